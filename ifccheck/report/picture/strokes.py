"""Straight pieces of bars."""

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, unit


def among(rows: Ints, chosen: Ints) -> Bools:
    """As `np.isin`, without its cost on small arrays."""
    if len(chosen) < 2:
        return np.equal(rows, chosen[0] if len(chosen) else -1)
    ordered = chosen.copy()
    ordered.sort()
    found: Bools = ordered.take(ordered.searchsorted(rows), mode="clip") == rows
    return found


class Strokes:
    """Straight pieces, bar after bar and in order along each."""

    __slots__ = ("bar", "tips")

    def __init__(self, tips: Floats, bar: Ints) -> None:
        """`tips` is (2, 3, n): the starts and the ends, by coordinate, since numpy is slow along a short last axis."""
        self.tips, self.bar = tips, bar

    @classmethod
    def between(cls, ends: Floats, bar: Ints | None = None) -> "Strokes":
        """From (n, 2, 3) starts and ends. Each is a bar of its own, unless `bar` says otherwise."""
        return cls(ends.transpose(1, 2, 0).copy(), np.arange(len(ends)) if bar is None else bar)

    @property
    def start(self) -> Floats:
        """(n, 3)."""
        start: Floats = self.tips[0].T
        return start

    @property
    def end(self) -> Floats:
        end: Floats = self.tips[1].T
        return end

    def __len__(self) -> int:
        return len(self.bar)

    def __getitem__(self, chosen: Bools) -> "Strokes":
        return Strokes(self.tips.compress(chosen, 2), self.bar[chosen])

    def __add__(self, more: "Strokes") -> "Strokes":
        return Strokes(np.concatenate((self.tips, more.tips), 2), np.concatenate((self.bar, more.bar)))

    def lengths(self) -> Floats:
        return _lengths(self.tips[1] - self.tips[0])

    def first_of_each_bar(self) -> Bools:
        first = np.empty(len(self.bar), bool)
        first[:1] = True
        np.not_equal(self.bar[1:], self.bar[:-1], out=first[1:])
        return first

    def first_of_each_run(self) -> Bools:
        """Those that do not carry on from the one before."""
        first = self.first_of_each_bar()
        first[1:] |= np.add.reduce(np.abs(self.tips[0, :, 1:] - self.tips[1, :, :-1])) > 1e-6
        return first

    def passage(self, box: Floats) -> tuple[Floats, Floats]:
        """The shares of its length at which each enters a box and leaves it. One that misses it leaves first."""
        start = self.tips[0]
        # The nudge spares a division by zero.
        low, high = (box[:, :, None] - start) / (self.tips[1] - start + 1e-9)
        return np.maximum.reduce(np.minimum(low, high), initial=0), np.minimum.reduce(np.maximum(low, high), initial=1)

    def clipped(self, box: Floats) -> "Strokes":
        enter, leave = self.passage(box)
        kept = (enter < leave).nonzero()[0]
        start, end = self.tips.take(kept, 2)
        return Strokes(start + (end - start) * np.array((enter, leave)).take(kept, 1)[:, None], self.bar.take(kept))

    def parallel_to(self, ends: Floats) -> Bools:
        step = self.tips[1] - self.tips[0]
        parallel: Bools = np.abs(unit(ends[1] - ends[0]) @ step) > 0.95 * _lengths(step)
        return parallel

    def distances(self, point: Floats, axes: int = 3) -> Floats:
        """From a point, in the first `axes` coordinates."""
        start, end = self.tips[:, :axes]
        step, reach = end - start, point[:axes, None] - start
        share = np.add.reduce(reach * step) / (np.add.reduce(step * step) + 1e-12)
        return _lengths(reach - step * np.minimum(np.maximum(share, 0), 1))


def _lengths(steps: Floats) -> Floats:
    lengths: Floats = np.sqrt(np.add.reduce(steps * steps))
    return lengths
