"""The table of distinct bar shapes, each tidied once however many bars have it."""

from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.geometry.centreline import Centreline
from ifccheck.geometry.congruence import Catalogue, own_frames
from ifccheck.geometry.paths import Paths
from ifccheck.geometry.tidy import NoPath, tidy
from ifccheck.ifc.space import identities

_LONGEST = 1e7
"""mm. A pile's spiral may be a kilometre long, but no bar is ten."""
_SHORTEST = 1.0
_PIECES_AT_ONCE = 8000
"""The arrays for so many stay in the processor's cache."""


@dataclass(frozen=True, eq=False)
class Placed:
    """Some paths, each as a shape in the table and a place."""

    shape: Ints
    """-1 for a path that makes no shape."""
    matrix: Floats
    faults: dict[int, str]
    """By path: what is wrong with it, to follow "its centreline"."""


class Shapes:
    def __init__(self) -> None:
        self.lines: list[Centreline] = []
        self.overlaps: list[float] = []
        self._catalogue = Catalogue()
        self._tidied: list[int | str] = []

    def become(self, grown: "Shapes") -> None:
        """Takes over from a copy of this table that another process has added to."""
        vars(self).update(vars(grown))

    def add(self, paths: Paths, diameters: Floats, fillets: Floats) -> Placed:
        """Paths that are not sound get no shape, and no fault either: the caller knows better what is wrong."""
        placed = Placed(np.full(len(diameters), -1), identities(len(diameters)), {})
        counts = np.where(paths.sound(), paths.counts, 0)
        for count in sorted(set(counts.tolist()) - {0}):
            alike = np.flatnonzero(counts == count)
            for rows in np.array_split(alike, min(len(alike) * count // _PIECES_AT_ONCE + 1, len(alike))):
                self._add_alike(paths.take(rows).pieces.reshape(-1, count, 3, 3), rows, diameters, fillets, placed)
        return placed

    def _add_alike(self, pieces: Floats, rows: Ints, diameters: Floats, fillets: Floats, placed: Placed) -> None:
        """`pieces` is (n, k, 3, 3): paths with the same number of pieces."""
        straight = np.isnan(pieces[:, :, 1, 0])
        pieces[:, :, 1] = np.where(straight[..., None], pieces[:, :, 0], pieces[:, :, 1])
        rotations, local = own_frames(pieces.reshape(len(rows), -1, 3))
        placed.matrix[rows, :3, :3], placed.matrix[rows, :3, 3] = rotations, pieces[:, 0, 0]
        # The diameter guides the fitting of bends, and so is part of a bent shape.
        sizes = np.column_stack([diameters[rows] * (pieces.shape[1] > 1), fillets[rows]]).round(1)
        tags = np.hstack([straight.view(np.uint8), sizes.view(np.uint8)])
        numbers = np.array(self._catalogue.numbers(local, tags.view(f"V{tags.shape[1]}").ravel().tolist()))
        distinct, first, back = np.unique(numbers, return_index=True, return_inverse=True)
        for number, at in zip(distinct.tolist(), first.tolist(), strict=True):
            if number == len(self._tidied):
                drawn = self._catalogue.shapes[number].reshape(-1, 3, 3).copy()
                drawn[straight[at], 1] = np.nan
                self._tidied.append(self._tidy(drawn, diameters[rows[at]], fillets[rows[at]]))
        outcomes = [self._tidied[number] for number in distinct.tolist()]
        placed.shape[rows] = np.array([-1 if isinstance(outcome, str) else outcome for outcome in outcomes])[back]
        for at in np.flatnonzero(placed.shape[rows] < 0).tolist():
            placed.faults[int(rows[at])] = str(outcomes[back[at]])

    def _tidy(self, pieces: Floats, diameter: float, fillet: float) -> int | str:
        if np.nanmax(np.abs(pieces)) > _LONGEST:
            return "is over 10 km long"
        try:
            line, overlap = tidy(pieces, diameter, fillet)
        except NoPath as fault:
            return str(fault)
        if not _SHORTEST <= line.length <= _LONGEST:
            return "has no length" if line.length < _SHORTEST else "is over 10 km long"
        self.lines.append(line)
        self.overlaps.append(overlap)
        return len(self.lines) - 1
