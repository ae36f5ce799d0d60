"""Every bar's lines and arcs in world coordinates, as columns of arrays."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, cross, dot, norm, ranges, split_by, unit
from ifccheck.geometry.boxes import BoxTree, around
from ifccheck.geometry.centreline import Centreline
from ifccheck.geometry.form import Form
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.segments import between
from ifccheck.ifc.model import Bars

PARALLEL = float(np.cos(np.radians(3)))
"""The cosine above which two bars, or a bar and an axis, are parallel."""
ROUGH = 8.0
"""mm by which a bar's outline may cut its bends."""
SAME_PLACE = 1.0
"""mm within which two bars are one bar drawn twice."""


@dataclass(frozen=True, eq=False)
class Chords:
    """Bars as straight segments, each bar's together and in order."""

    bar: Ints
    start: Floats
    end: Floats
    bulge: Floats
    """From a segment's middle to the middle of the arc that it cuts; zero for a straight leg."""
    first: Ints
    """(bars + 1,): where each bar's segments begin."""

    def of(self, bars: Ints) -> tuple[Ints, Ints]:
        """The segments of these bars, and for each its bar's position in `bars`."""
        return ranges(self.first[bars], self.first[bars + 1] - self.first[bars])

    def seen_in(self, frame: Frame, rows: Ints) -> tuple[Floats, Floats]:
        """(3, n) twice: the starts and the ends of these segments in a frame. Long rows are quick to work along."""
        origin = (frame.axes @ frame.origin)[:, None]
        start, end = (frame.axes @ points.take(rows, axis=0).T - origin for points in (self.start, self.end))
        return start, end

    @cached_property
    def length(self) -> Floats:
        return norm(self.end - self.start)

    @cached_property
    def height(self) -> Floats:
        return norm(self.bulge)

    def refined(self, rows: Ints, sagitta: float = 0.15) -> tuple[Floats, Floats, Ints]:
        """These segments with their arcs cut finer: the starts, the ends, and each one's position in `rows`."""
        counts = np.ceil(np.sqrt(self.height[rows] / sagitta)).clip(1, None).astype(np.int64)
        step, owner = ranges(np.zeros(len(rows), np.int64), counts)
        start, end = self.start.take(rows[owner], axis=0), self.end.take(rows[owner], axis=0)
        bent = np.flatnonzero(counts[owner] > 1)
        row = rows[owner[bent]]
        first, last, bulge = start.take(bent, axis=0), end.take(bent, axis=0), self.bulge.take(row, axis=0)
        angle = 2 * np.arctan2(self.height[row], self.length[row] / 2)
        at = angle * (2 * step[bent] / counts[owner[bent]] - 1)
        rise = (np.cos(at) - np.cos(angle)) / (1 - np.cos(angle))
        points = between(first, last, (1 + np.sin(at) / np.sin(angle)) / 2) + bulge * rise[:, None]
        # Each part of an arc ends where the next begins.
        inner = step[bent] > 0
        start[bent], end[bent[inner] - 1] = points, points[inner]
        return start, end, owner


class Steel:
    def __init__(self, bars: Bars, grid: Floats) -> None:
        self.bars = bars
        self.grid = grid
        """Turns world points so that boxes round them fit closely."""
        self.forms = [Form(shape) for shape in bars.shapes]
        """By shape, in the shape's own coordinates."""
        self.radius = bars.drawn / 2

    def form(self, bar: int) -> Form:
        return self.forms[int(self.bars.shape[bar])]

    def spread(self, bars: Ints, rows_of: Callable[[Centreline], Floats], columns: str) -> tuple[list[Floats], Ints]:
        """Rows worked out once per shape and laid in each of these bars, as columns; and the bar of each row.

        `columns` says what a row holds: "p" for a point, "v" for a vector and "n" for a number.
        """
        shapes, shape = np.unique(self.bars.shape[bars], return_inverse=True)
        per_shape = [rows_of(self.bars.shapes[index]) for index in shapes.tolist()]
        counts = np.array([len(rows) for rows in per_shape], np.int64)[shape]
        first, total = np.cumsum(counts) - counts, int(counts.sum())
        laid = [np.empty(total if kind == "n" else (total, 3)) for kind in columns]
        for rows, alike in zip(per_shape, split_by(shape, len(shapes)), strict=True):
            turns, at = self.bars.rotation[bars[alike]].reshape(-1, 3), first[alike, None] + np.arange(len(rows))
            for kind, column in zip(columns, laid, strict=True):
                if kind == "n":
                    column[at], rows = rows[:, 0], rows[:, 1:]
                    continue
                turned, rows = (turns @ rows[:, :3].T).reshape(len(alike), 3, -1), rows[:, 3:]
                if kind == "p":
                    turned += self.bars.position[bars[alike], :, None]
                for axis in range(3):
                    column[at, axis] = turned[:, axis]
        return laid, np.repeat(bars, counts)

    def turned(self, bar: Ints, vectors: Floats) -> Floats:
        """Directions in the shapes' coordinates, as they lie in these bars."""
        result: Floats = np.einsum("nij,nj->ni", self.bars.rotation.take(bar, axis=0), vectors)
        return result

    def placed(self, bar: Ints, points: Floats) -> Floats:
        return self.turned(bar, points) + self.bars.position.take(bar, axis=0)

    @cached_property
    def outline(self) -> Chords:
        """Every bar to within `ROUGH`, with a segment for each straight leg."""
        (start, end, bulge), bar = self.spread(np.arange(len(self.bars)), lambda shape: shape.chords(ROUGH, 2.5), "ppv")
        return Chords(bar, start, end, bulge, np.searchsorted(bar, np.arange(len(self.bars) + 1)))

    def boxes_round(self, legs: Ints, margin: Floats | float = 0.0) -> BoxTree:
        """The boxes of some of the outline's segments with their arcs, on the grid."""
        low, high = self._leg_bounds
        grown = margin[:, None] if isinstance(margin, np.ndarray) else margin
        return BoxTree(low.take(legs, axis=0) - grown, high.take(legs, axis=0) + grown)

    @cached_property
    def _leg_bounds(self) -> tuple[Floats, Floats]:
        outline = self.outline
        start, end, bulge = (points @ self.grid.T for points in (outline.start, outline.end, outline.bulge))
        return np.minimum(start, end) + np.minimum(bulge, 0), np.maximum(start, end) + np.maximum(bulge, 0)

    @cached_property
    def lengths(self) -> Floats:
        return self.bars.lengths()

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        """Each bar's box, on the grid."""
        (low, high), first, radius = self._leg_bounds, self.outline.first[:-1], self.radius[:, None]
        return np.minimum.reduceat(low, first) - radius, np.maximum.reduceat(high, first) + radius

    @cached_property
    def boxes(self) -> BoxTree:
        return BoxTree(*self.bounds)

    @cached_property
    def centre(self) -> Floats:
        return (self.bounds[0] + self.bounds[1]) / 2 @ self.grid

    @cached_property
    def direction(self) -> Floats:
        """Of each bar's longest piece."""
        chords = [np.diff(shape.points, axis=0) for shape in self.bars.shapes]
        longest = np.array([unit(pieces[norm(pieces).argmax()]) for pieces in chords])
        return self.turned(np.arange(len(self.bars)), longest[self.bars.shape])

    @cached_property
    def normal(self) -> Floats:
        """The axis about which each bar bends most; zero for a straight one."""
        axes = np.zeros((len(self.forms), 3))
        for row, form in enumerate(self.forms):
            if form.bends:
                normals = np.array([bend.normal * bend.angle for bend in form.bends])
                axes[row] = unit(np.sign(normals @ normals[norm(normals).argmax()]) @ normals)
        return self.turned(np.arange(len(self.bars)), axes[self.bars.shape])

    @cached_property
    def turning(self) -> Floats:
        """Degrees turned along each bar."""
        return np.array([form.turning for form in self.forms])[self.bars.shape]

    @cached_property
    def closed(self) -> Bools:
        """Whether each bar comes round to meet or pass itself."""
        return np.array([_closed(form) for form in self.forms])[self.bars.shape]

    @cached_property
    def duplicates(self) -> tuple[Ints, Ints]:
        """Pairs of bars of one size that lie on the same line, the lower row first."""
        one, other = around(self.centre @ self.grid.T, margin=SAME_PLACE).pairs()
        alike = np.abs(self.radius[one] - self.radius[other]) < 0.05
        alike &= np.abs(self.lengths[one] - self.lengths[other]) < 2 * SAME_PLACE
        one, other = one[alike], other[alike]
        a, b = self.samples(one, 7), self.samples(other, 7)
        same = np.minimum(norm(a - b).max(axis=1), norm(a - b[:, ::-1]).max(axis=1)) < SAME_PLACE
        return one[same], other[same]

    def samples(self, bars: Ints, count: int) -> Floats:
        """(n, count, 3): points evenly along each bar, none at its very end."""

        def evenly(shape: Centreline) -> Floats:
            path = shape.polyline(2.0)
            along = np.concatenate([[0.0], np.cumsum(norm(np.diff(path, axis=0)))])
            at = (np.arange(count) + 0.5) / count * along[-1]
            return np.column_stack([np.interp(at, along, path[:, axis]) for axis in range(3)])

        return self.spread(bars, evenly, "p")[0][0].reshape(-1, count, 3)

    def extents(self, bars: Ints, frame: Frame) -> tuple[Floats, Floats]:
        """(n, 3) twice: the low and high corner of each bar's outline in a frame."""
        if not len(bars):
            return np.zeros((0, 3)), np.zeros((0, 3))
        rows, owner = self.outline.of(bars)
        start, end = self.outline.seen_in(frame, rows)
        first = np.searchsorted(owner, np.arange(len(bars)))
        low = np.minimum.reduceat(np.minimum(start, end), first, axis=1)
        return low.T, np.maximum.reduceat(np.maximum(start, end), first, axis=1).T


def _closed(form: Form) -> bool:
    if form.turning < 265:
        return False
    path = form.without_tails(2.0)
    centre = (path.min(axis=0) + path.max(axis=0)) / 2
    normal = max(form.bends, key=lambda bend: bend.angle).normal
    flat = path - centre - np.outer((path - centre) @ normal, normal)
    doubled_areas = cross(flat[:-1], flat[1:]) @ normal
    swept = np.cumsum(np.arctan2(doubled_areas, dot(flat[:-1], flat[1:])))
    # A schematic loop may stop just short of its own corner.
    meets = np.ptp(np.append(swept, 0.0)) > np.radians(359) or (form.turning < 300 and norm(flat[0] - flat[-1]) < 30)
    # A crosstie's hooks curl round its box's centre too, but enclose nothing.
    return bool(meets and abs(doubled_areas.sum()) / 2 > 8.0 * norm(np.diff(flat, axis=0)).sum())
