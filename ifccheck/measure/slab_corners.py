"""The corners of a slab panel where two supports meet, and the bars there."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, norm
from ifccheck.measure.mats import FACES, Face, mat_of
from ifccheck.measure.runs import run_past
from ifccheck.measure.slab_beams import stiffness_of
from ifccheck.measure.slab_setting import Edge, edges_of, legs_at
from ifccheck.structure.places import Panel, fact

NOTCH = 900.0
"""mm by which a column may part two edges that make a corner."""


@dataclass(frozen=True, eq=False)
class CornerLayer:
    face: Face
    reach: float
    """Of most of its bars, from the support's face."""
    per_metre: float
    bars: Ints
    dimension: tuple[Floats, Floats] | None


@dataclass(frozen=True, eq=False)
class Corner:
    sides: tuple[tuple[Edge, int], tuple[Edge, int]]
    """Each edge, and which of its ends is here."""
    at: Floats
    diagonal: bool
    """Bars cross the corner at an angle to the mat."""

    @property
    def outer_edges(self) -> int:
        return sum(not edge.continuous for edge, _ in self.sides)

    @property
    def short(self) -> float:
        return min(edge.span for edge, _ in self.sides)

    @property
    def long(self) -> float:
        return max(edge.span for edge, _ in self.sides)

    @property
    def stiffness(self) -> float:
        """The greater αf of its two supports."""
        return max(stiffness_of(edge) for edge, _ in self.sides)

    def layers(self, size: float) -> list[CornerLayer]:
        """The four layers within a square of this size."""
        return [_layer(edge, end, face, size) for (edge, end), face in product(self.sides, FACES)]


@fact
def _layer(edge: Edge, end: int, face: Face, size: float) -> CornerLayer:
    way, rows = edge.way, legs_at(edge, face)
    rows = rows[np.abs(way.v[rows] - edge.across[end]) <= size]
    if not len(rows):
        return CornerLayer(face, 0.0, 0.0, way.bar[rows], None)
    reaches = np.minimum(edge.into_span(rows), edge.span)
    # The leg that stands for a lapped pair may be the one that ends just past the support.
    for position in np.flatnonzero(reaches < size).tolist():
        row = int(rows[position])
        spliced = run_past(way.panel.structure, int(way.bar[row]), edge.point(0, row), -edge.outward * way.along)
        reaches[position] = min(max(reaches[position], spliced), edge.span)
    middle = int(np.argsort(reaches.round(1), kind="stable")[len(rows) // 2])
    row, reach = int(rows[middle]), float(reaches[middle])
    return CornerLayer(
        face, reach, way.per_metre(rows, size), way.bar[rows], (edge.point(0, row), edge.point(reach, row))
    )


@fact
def corners(panel: Panel) -> list[Corner]:
    mat, found = mat_of(panel), []
    ends = [[(edge, end) for edge in edges_of(way) if edge.opposed for end in (0, 1)] for way in mat.ways]
    for one, other in product(*ends):
        points = np.array([edge.ends[end] @ edge.way.axes for edge, end in (one, other)])
        # At a re-entrant corner each edge runs away from the other's span.
        onward = (one[0].ends[1 - one[1]] @ one[0].way.axes - points[0]) @ other[0].way.axes[0] * other[0].outward
        if norm(points[0] - points[1]) < NOTCH and onward < 0:
            x, y = points.mean(axis=0).tolist()
            near = norm(mat.others[:, :2] - (x, y)) < max(one[0].span, other[0].span) / 4
            found.append(Corner((one, other), panel.frame.point(x, y, panel.high[2]), int(near.sum()) > 3))
    return found
