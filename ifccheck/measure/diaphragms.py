"""A slab element as a beam that lies flat. A section runs along one of its ways, and its chords along the other."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.mats import FACES, Way, mat_of
from ifccheck.measure.walls import solid_at
from ifccheck.structure.locate import places_of
from ifccheck.structure.places import Panel, Span, fact

AT_EDGE = 300.0
"""mm from the slab's edge within which a beam is an edge beam."""
CHORD = 0.25
"""The share of the depth, at each edge, whose bars may work as a chord."""


@fact
def panels_of(chief: Panel) -> list[Panel]:
    """Of the element, with bars that can be read."""
    places = places_of(chief.structure, chief.member)
    return [p for p in places if isinstance(p, Panel) and p.reinforced and not p.beyond and not mat_of(p).beyond]


def way_like(panel: Panel, way: Way) -> Way:
    return max(mat_of(panel).ways, key=lambda other: abs(float(other.along @ way.along)))


@dataclass(frozen=True, eq=False)
class Plan:
    """In the (u, v) of the way along which the sections run."""

    bounds: tuple[float, float, float, float]
    lengths: tuple[float, float]
    """Of the shortest and the longest section, less openings."""

    @property
    def depth(self) -> float:
        return self.bounds[2] - self.bounds[0]


@fact
def plan_of(way: Way) -> Plan:
    panel = way.panel
    shape = shapely.transform(panel.member.shape.shadow(panel.frame), lambda xy: xy @ way.axes.T)
    _, v0, _, v1 = shape.bounds
    lengths = [sum(b - a for a, b in solid_at(shape, v)) for v in np.linspace(v0, v1, 41)[1:-1].tolist()]
    return Plan(shape.bounds, (max(min(lengths), panel.thickness), max(lengths)))


@dataclass(frozen=True, eq=False)
class Chord:
    """One of the two edges at which the sections end."""

    beams: list[Span]
    slab_steel: float
    """Along the edge and near it, in the panel that has most."""
    line: tuple[Floats, Floats]


@fact
def chord_of(way: Way, side: int) -> Chord:
    plan, structure = plan_of(way), way.panel.structure
    edge, inward = plan.bounds[2 * side], 1 - 2 * side
    beams: dict[Span, None] = {}
    areas = [0.0]
    for panel in panels_of(way.panel):
        for member, footprint in panel.borders:
            u0, v0, u1, v1 = way.bounds_of(footprint)
            if member.kind == "beam" and v1 - v0 > u1 - u0 and u0 - AT_EDGE < edge < u1 + AT_EDGE:
                beams |= {span: None for span in places_of(structure, member) if isinstance(span, Span)}
        chord = next(other for other in mat_of(panel).ways if other is not way_like(panel, way))
        middle = (chord.bounds[0] + chord.bounds[2]) / 2
        for_faces = np.concatenate([chord.through(middle, -np.inf, np.inf, face) for face in FACES])
        u = (middle * chord.axes[0] + chord.v[for_faces, None] * chord.axes[1]) @ way.axes[0]
        areas.append(float(chord.area[for_faces][inward * (u - edge) < CHORD * plan.depth].sum()))
    return Chord(list(beams), max(areas), (way.point(edge, plan.bounds[1]), way.point(edge, plan.bounds[3])))
