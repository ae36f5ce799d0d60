"""Bar spacing, between centres, in the layers of a place."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, Ints, norm
from ifccheck.measure.cage import Section, section
from ifccheck.measure.mat_spacing import cuts
from ifccheck.measure.mats import FACES, curtains, mat_of
from ifccheck.structure.places import Panel, Place, Span


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    """Such as "bottom, short way"."""
    bars: Ints
    spacing: float | None
    """The greatest between two bars. The open middle between two bands of top steel is not a spacing."""


def layers(place: Place) -> list[Layer]:
    """At the middle of a span, or throughout a panel."""
    if isinstance(place, Span) and (middle := section(place, (place.start + place.end) / 2)).bars:
        return _across_beam(middle) if place.kind == "beam" else [_round_column(middle)]
    return _in_panel(place) if isinstance(place, Panel) else []


def _layer(name: str, bars: Ints, spacings: Floats) -> Layer:
    return Layer(name, bars, float(spacings.max()) if len(spacings) else None)


def _in_panel(panel: Panel) -> list[Layer]:
    found = []
    for number, way in enumerate(mat_of(panel).ways):
        wall = panel.kind == "wall"
        for face in curtains(way) if wall else FACES:
            across = cuts(way, face)
            legs = np.concatenate([across.one, across.other])
            widths = (across.high - across.low)[across.inner]
            if face == "top" and not wall:
                widths = widths[widths < 6 * max(across.usual or 0, 200)]
            side = {"bottom": "back", "top": "front", "both": "single curtain"}[face] if wall else face
            direction = ("horizontal", "vertical")[number] if wall else f"{way.name} way"
            if len(bars := np.unique(way.bar[legs[legs >= 0]])):
                found.append(_layer(f"{side}, {direction}", bars, widths))
    return found


def _across_beam(cut: Section) -> list[Layer]:
    found = []
    for face, which, inward in (("top", cut.top, -cut.yz[:, 1]), ("bottom", cut.bottom, cut.yz[:, 1])):
        rows = np.flatnonzero(which)[np.argsort(inward[which])]
        levels = np.split(rows, np.flatnonzero(np.diff(inward[rows]) > cut.db[rows[1:]]) + 1) if len(rows) else []
        for number, layer in enumerate(levels, 1):
            name = face if number == 1 else f"{face}, layer {number}"
            found.append(_layer(name, cut.rows[layer], np.diff(np.sort(cut.yz[layer, 0]))))
    if (side := ~(cut.top | cut.bottom)).any():
        found.append(_layer("sides", cut.rows[side], np.zeros(0)))
    return found


def _round_column(cut: Section) -> Layer:
    """Neighbours are the bars that follow each other round the section's outline."""
    outline, points = cut.outline.exterior, shapely.points(cut.yz)
    inward = shapely.distance(outline, points)
    outer = inward < inward.min() + 60
    ring = cut.yz[outer][np.argsort(shapely.line_locate_point(outline, points[outer]))]
    spacings = norm(ring - np.roll(ring, 1, axis=0)) if len(ring) > 1 else np.zeros(0)
    return _layer("main", cut.rows, spacings)
