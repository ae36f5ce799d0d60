"""How much concrete lies round points inside it, as far as bond can feel."""

import math

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, dot
from ifccheck.structure.body import GROWTH
from ifccheck.structure.places import Structure, fact

REACH = 400.0
"""mm. More concrete than this changes no development length."""
_SMALLEST_CELL, _LARGEST_CELL = 1000.0, 64_000.0

_Cell = tuple[int, float]
"""Along one axis: its number and its size. It holds the boxes that meet it or the next."""


class Nearby:
    """Finds the boxes near a few points. Questions share the boxes of their cell, which come from a larger cell's."""

    def __init__(self, low: Floats, high: Floats, grid: Floats) -> None:
        self._all, self._grid = (np.arange(len(low)), np.vstack([low.T, -high.T])), grid
        self._found: dict[tuple[_Cell, ...], tuple[Ints, Floats]] = {}

    def around(self, points: Floats, reach: float) -> Ints:
        """The boxes within `reach` of the box round the points."""
        on_grid = points @ self._grid.T
        low, high = (on_grid.min(axis=0) - reach).tolist(), (on_grid.max(axis=0) + reach).tolist()
        rows, boxes = self._within(tuple(map(_cell_of, low, high)))
        near: Ints = rows[_meeting(boxes, low, high)]
        return near

    def _within(self, cell: tuple[_Cell, ...]) -> tuple[Ints, Floats]:
        if min(size for _, size in cell) >= _LARGEST_CELL:
            return self._all
        if cell not in self._found:
            rows, boxes = self._within(tuple((number // 4, 4 * size) for number, size in cell))
            meets = _meeting(boxes, *([(number + step) * size for number, size in cell] for step in (0, 2)))
            self._found[cell] = rows[meets], boxes.take(meets, axis=1)
        return self._found[cell]


def _cell_of(low: float, high: float) -> _Cell:
    size = _SMALLEST_CELL
    while size < high - low:
        size *= 4
    return math.floor(low / size), size


def _meeting(boxes: Floats, low: list[float], high: list[float]) -> Ints:
    """Each column of `boxes` is (low, -high)."""
    return np.flatnonzero((boxes <= np.array([*high, *(-value for value in low)])[:, None]).all(axis=0))


@fact
def _faces(structure: Structure) -> Nearby:
    corners = structure.body.corners
    return Nearby(corners.min(axis=0), corners.max(axis=0), structure.body.grid)


class Depths:
    """From each of some points to the free faces. Every answer is at most `REACH`."""

    def __init__(self, structure: Structure, points: Floats) -> None:
        mesh = structure.body.shape
        faces = _faces(structure).around(points, REACH)
        self._count, normals = len(points), mesh.normals.take(faces, axis=0)
        depth = mesh.offsets[faces] - points @ normals.T
        row, column = np.nonzero((depth >= 0) & (depth < REACH + GROWTH) & (mesh.areas[faces] > 1e-6))
        planes = mesh.edge_planes.take(faces[column], axis=0)
        inside = np.vecdot(planes[..., :3], points.take(row, axis=0)[:, None]) + planes[..., 3]
        # A face may be near in its plane, and yet lie too far to one side.
        keep = np.flatnonzero(np.minimum(np.minimum(inside[:, 0], inside[:, 1]), inside[:, 2]) > -REACH - 1)
        self._row, column = row[keep], column[keep]
        self._depth, self._normals = depth[self._row, column], normals.take(column, axis=0)
        self._inside, self._inward = inside.take(keep, axis=0).T, planes[keep, :, :3]

    def _least(self, distance: Floats, inside: Floats, counts: Bools) -> Floats:
        """`distance` and `counts` are (pairs, ways), and `inside` is how far each hit lies within each of 3 edges."""
        pair, way = np.nonzero(counts & (inside > -0.01).all(axis=0))
        least = np.full((self._count, distance.shape[1]), REACH)
        np.minimum.at(least, (self._row[pair], way), distance[pair, way] - GROWTH)
        return least

    def beside(self, along: Floats) -> Floats:
        """To the nearest face that runs beside a bar. `along` is its direction at each point."""
        runs_beside = np.abs(dot(self._normals, along.take(self._row, axis=0))) < 0.7
        return self._least(self._depth[:, None], self._inside[..., None], runs_beside[:, None])[:, 0]

    def toward(self, ways: Floats) -> Floats:
        """(points, ways): to the first face in each of the directions `ways`, which is (points, ways, 3)."""
        ways = ways.take(self._row, axis=0)
        facing = dot(self._normals[:, None], ways)
        distance = self._depth[:, None] / np.maximum(facing, 1e-3)
        drift = (ways @ self._inward.transpose(0, 2, 1)).transpose(2, 0, 1)
        return self._least(distance, self._inside[..., None] + distance * drift, facing > 1e-3)
