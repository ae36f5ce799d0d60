"""Many paths of lines and arcs in one array, just as they were drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, ranges


@dataclass(frozen=True, eq=False)
class Paths:
    pieces: Floats
    """(m, 3, 3): each piece's start, a point on it if it is an arc (else NaN), and its end."""
    counts: Ints
    """The number of pieces in each path."""

    @classmethod
    def empty(cls, count: int) -> "Paths":
        return cls(np.zeros((0, 3, 3)), np.zeros(count, np.int64))

    @classmethod
    def through(cls, points: Floats, owner: Ints, count: int) -> "Paths":
        """Polylines, from their points end to end and the path that each point belongs to."""
        first = np.flatnonzero(owner[1:] == owner[:-1])
        pieces = np.stack([points[first], np.full((len(first), 3), np.nan), points[first + 1]], axis=1)
        return cls(pieces, np.bincount(owner[first], minlength=count))

    @classmethod
    def listed(cls, paths: Sequence[Floats]) -> "Paths":
        """From the pieces of each of one or more paths."""
        return cls(np.concatenate(paths), np.array([len(pieces) for pieces in paths]))

    @classmethod
    def joined(cls, parts: Sequence["Paths"]) -> "Paths":
        if len(parts) == 1:
            return parts[0]
        return cls(np.concatenate([part.pieces for part in parts]), np.concatenate([part.counts for part in parts]))

    @cached_property
    def starts(self) -> Ints:
        return np.cumsum(self.counts) - self.counts

    @cached_property
    def owner(self) -> Ints:
        return np.repeat(np.arange(len(self.counts)), self.counts)

    def __getitem__(self, path: int) -> Floats:
        return self.pieces[self.starts[path] : self.starts[path] + self.counts[path]]

    def sound(self) -> Bools:
        """The paths that have pieces, all with finite ends."""
        broken = ~(np.abs(np.einsum("ij->i", self.pieces[:, 0] + self.pieces[:, 2])) < 1e13)
        result: Bools = (self.counts > 0) & (np.bincount(self.owner[broken], minlength=len(self.counts)) == 0)
        return result

    def take(self, paths: Ints, backwards: Bools | None = None) -> "Paths":
        starts, counts = self.starts[paths], self.counts[paths]
        rows, owner = ranges(starts, counts)
        if backwards is None or not backwards.any():
            return Paths(self.pieces.take(rows, axis=0), counts)
        turned = backwards[owner]
        pieces = self.pieces[np.where(turned, (2 * starts + counts - 1)[owner] - rows, rows)]
        pieces[turned] = pieces[turned, ::-1]
        return Paths(pieces, counts)
