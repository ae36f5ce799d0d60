"""Columns that are built into walls, and columns that widen into capitals."""

import numpy as np
import shapely

from ifccheck.measure.columns import outline_of
from ifccheck.measure.mats import mat_of
from ifccheck.structure.locate import places_of
from ifccheck.structure.places import Joint, Member, Panel, Span, fact

SHORTEST_WEB = 1000.0
"""mm. A shorter wall is a nib, and does not stop the column from bending."""
JOINED = 0.9
"""The share of a column's clear height along which a wall must touch it."""


@fact
def walls_of(column: Span) -> list[Panel]:
    """The reinforced walls that are joined to it over its clear height."""
    walls = dict.fromkeys(other for member in column.members for other in member.near if other.kind == "wall")
    panels = (place for wall in walls for place in places_of(column.structure, wall) if isinstance(place, Panel))
    return [panel for panel in dict.fromkeys(panels) if _joins(panel, column)]


def _joins(wall: Panel, column: Span) -> bool:
    if wall.beyond or not wall.reinforced or wall.high[0] - wall.low[0] < SHORTEST_WEB or mat_of(wall).beyond:
        return False
    ends = wall.frame.local(column.frame.world(np.array([column.low, column.high])))
    bottom, top = sorted(ends[:, 1].tolist())
    beside = shapely.union_all([footprint for member, footprint in wall.borders if member in column.members])
    if beside.is_empty:
        return False
    x0, _, x1, _ = beside.bounds
    touching = wall.outline.intersection(shapely.box(x0 - 100, bottom, x1 + 100, top))
    return bool(touching.area > JOINED * 100 * (top - bottom))


@fact
def is_crossed(column: Span) -> bool:
    """Whether a beam comes to it from a direction in which no wall holds it, so that it may bend as in a frame."""
    joints = [support.joint for support in column.supports if support and support.joint]
    normals = [wall.frame.axes[2] for wall in walls_of(column)]
    beams = [beam for joint in joints for beam, _ in joint.beams if not beam.cantilever]
    return any(all(abs(beam.frame.axes[0] @ normal) > 0.3 for normal in normals) for beam in beams)


def clear_heights(place: Span | Joint) -> list[Span]:
    return [place] if isinstance(place, Span) else [span for span in (place.below, place.above) if span]


def columns_in(wall: Panel, member: Member) -> list[Span]:
    """The clear heights of a column that are built into this panel."""
    spans = (place for place in places_of(wall.structure, member) if isinstance(place, Span))
    return [span for span in spans if wall in walls_of(span)]


@fact
def capital_level(column: Span) -> float | None:
    """The x at which a capital has grown to twice the width of the shaft, if it does."""

    def doubled(x: float) -> bool:
        return bool(column.outline(x).area >= 4 * outline_of(column).area)

    low, high = (column.start + column.end) / 2, column.end - 1
    if column.prismatic or not doubled(high):
        return None
    while high - low > 0.25:
        middle = (low + high) / 2
        low, high = (low, middle) if doubled(middle) else (middle, high)
    return low
