"""Boxes as (2, 3) arrays of their low and high corners, and an index that finds those which meet another."""

from itertools import product

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, norm

_CORNERS = np.array(list(product((0, 3), repeat=3))) + np.arange(3)
_OUTWARD = np.array([[-1.0], [1.0]])
_BATCH = 32
_CELL = 2000.0
"""Boxes are batched with those that start in the same cube of this size, in mm."""


def corners(box: Floats) -> Floats:
    """(8, 3)."""
    points: Floats = box.take(_CORNERS)
    return points


def box_round(points: Floats) -> Floats:
    return np.array((np.minimum.reduce(points), np.maximum.reduce(points)))


def grown(box: Floats, margin: float | Floats) -> Floats:
    larger: Floats = box + _OUTWARD * margin
    return larger


def middle(ends: Floats) -> Floats:
    """Of a box, or of a line."""
    point: Floats = (ends[0] + ends[1]) / 2
    return point


class BoxIndex:
    """Made for one small query at a time: it looks at the box round each batch of neighbours, and then inside a few."""

    def __init__(self, boxes: Floats) -> None:
        self.boxes = boxes
        order = np.lexsort((boxes[:, 0] // _CELL).T)
        # With its high corner negated, a box meets another if none of its six sides is beyond the other's reach.
        sides = np.full((6, -(-len(boxes) // _BATCH) * _BATCH), np.inf)
        sides[:, : len(boxes)] = (boxes[order] * -_OUTWARD).reshape(-1, 6).T
        self._sides = sides.reshape(6, -1, _BATCH)
        self._rows = np.resize(order, self._sides.shape[1:])
        self._batch_sides = np.fmin.reduce(self._sides, axis=2)

    def meeting(self, box: Floats, centre: Floats, most: int) -> Ints:
        """In order of row. If there are too many, those nearest `centre`."""
        reach = (box * _OUTWARD)[::-1].reshape(6, 1)
        batches = np.logical_and.reduce(self._batch_sides <= reach).nonzero()[0]
        rows: Ints = self._rows.take(batches, 0)[np.logical_and.reduce(self._sides.take(batches, 1) <= reach[:, None])]
        rows.sort()
        if len(rows) > most:
            gaps = norm(np.clip(centre, self.boxes[rows, 0], self.boxes[rows, 1]) - centre)
            rows = np.sort(rows[np.argsort(gaps, kind="stable")[:most]])
        return rows
