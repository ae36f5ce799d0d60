"""The hoops and crossties of one set as they lie in the section, and their legs."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.geometry.form import Bend, Form
from ifccheck.structure.places import CROSSTIE, HOOP, SPIRAL, STIRRUP

CUT_AT = 0.23
"""Legs are counted at this share of the core from each side."""


@dataclass(frozen=True, eq=False)
class Piece:
    """One hoop, stirrup, crosstie or turn of a spiral, as it lies in the section."""

    role: int
    db: float
    drawn: float
    form: Form
    """In the line's frame, but for x. Its `end_bends` are the hooks, and `after` is each one's tail."""
    path: Floats
    """(n, 2): the centreline in (y, z)."""
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)

    @property
    def area(self) -> float:
        return math.pi * self.db**2 / 4

    @cached_property
    def bounds(self) -> Floats:
        """Least y and z, then greatest y and z, of the centreline."""
        return np.concatenate([self.path.min(axis=0), self.path.max(axis=0)])

    @cached_property
    def round(self) -> bool:
        sizes, centre = self.bounds[2:] - self.bounds[:2], (self.bounds[:2] + self.bounds[2:]) / 2
        steps = np.linalg.norm(np.diff(self.path, axis=0), axis=1)
        radii = np.linalg.norm((self.path[:-1] + self.path[1:]) / 2 - centre, axis=1)
        on_circle = steps[np.abs(radii / sizes.max() - 0.5) < 0.03].sum()
        short_steps = np.sort(steps)[-3:].sum() < 1.2 * sizes.max()
        return self.role in (HOOP, SPIRAL) and bool(
            np.ptp(sizes) < 0.1 * sizes.max() and short_steps and on_circle > 0.6 * steps.sum()
        )

    @cached_property
    def hooks(self) -> tuple[Bend | None, Bend | None]:
        """At its two ends. None for a plain end, such as the leg of a bare U or the end of a lapped ring."""
        ends = self.form.end_bends
        if ends is None:
            return None, None
        size = float((self.bounds[2:] - self.bounds[:2]).max())
        longest_tail = max(16 * self.db, 200.0) if self.role == STIRRUP else math.inf
        one, other = (
            bend
            if (bend.radius or 0) < max(0.25 * size, 5 * self.db) and bend.angle > 30 and bend.after < longest_tail
            else None
            for bend in ends
        )
        return one, other

    @cached_property
    def sides(self) -> list[tuple[list[float], list[float], bool]]:
        """Each straight part from corner to corner, as if the bends were sharp, and whether it is a hook's tail."""
        line = self.form.centreline
        radii = np.where(line.curved & (line.radii < 10 * self.db), line.radii, 0.0)
        to_corner = np.pad(radii * np.tan(np.minimum(line.angles, math.pi / 2) / 2), 1)[:, None]
        starts = (line.points[:-1] - line.tangents[0] * to_corner[:-2])[:, 1:].tolist()
        ends = (line.points[1:] + line.tangents[1] * to_corner[2:])[:, 1:].tolist()
        tails = {row for row, hook in zip((0, len(starts) - 1), self.hooks, strict=True) if hook}
        return [(starts[row], ends[row], row in tails) for row in np.flatnonzero(~line.curved).tolist()]


@dataclass(frozen=True)
class Leg:
    piece: int
    offset: float
    """Where it meets the side of the core: its y for a leg along z, and its z for a leg along y."""
    area: float
    """The share that acts in that direction."""


@dataclass(frozen=True, eq=False)
class Pattern:
    """The pieces of a set. Equal sets share one pattern, so a `@fact` of it is worked out once."""

    pieces: tuple[Piece, ...]
    """The outermost first."""
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def db(self) -> float:
        """Of the smallest hoop or stirrup."""
        return min(piece.db for piece in self.pieces if piece.role != CROSSTIE)

    @cached_property
    def core(self) -> Floats:
        """Least y and z, then greatest y and z, of the hoops' centrelines. Add half of `drawn` for out to out."""
        bounds = np.array([piece.bounds for piece in self.pieces if piece.role != CROSSTIE])
        return np.concatenate([bounds[:, :2].min(axis=0), bounds[:, 2:].max(axis=0)])

    @property
    def round(self) -> bool:
        return self.pieces[0].round

    @property
    def spiral(self) -> bool:
        return self.pieces[0].role == SPIRAL

    @cached_property
    def closed(self) -> bool:
        """Whether the pieces go right round the core, as a hoop does, or a stirrup with its cap."""
        if self.pieces[0].role in (HOOP, SPIRAL):
            return True
        if len(self.pieces) == 1:
            return False
        paths = ((shapely.LineString(piece.form.without_tails(1.0)[:, 1:]), piece.drawn) for piece in self.pieces)
        steel = shapely.union_all([path.buffer(1.5 * drawn) for path, drawn in paths])
        held = sum(shapely.Polygon(part.exterior).area for part in shapely.get_parts(steel))
        return bool(held > 0.8 * (self.core[2:] - self.core[:2]).prod())

    @cached_property
    def legs(self) -> tuple[tuple[Leg, ...], tuple[Leg, ...]]:
        """Those that run along y, and those that run along z, in order of offset. Hook tails are not legs."""
        return self._legs(0), self._legs(1)

    def _legs(self, axis: int) -> tuple[Leg, ...]:
        """Those that cross the weaker of two cuts."""
        near, far = (self._cut(axis, share) for share in (CUT_AT, 1 - CUT_AT))
        return far if sum(leg.area for leg in far) < sum(leg.area for leg in near) - 1 else near

    def _cut(self, axis: int, share: float) -> tuple[Leg, ...]:
        size = float(self.core[2 + axis] - self.core[axis])
        cut = float(self.core[axis]) + share * size
        found: list[Leg] = []
        partial: list[Leg] = []
        for number, piece in enumerate(self.pieces):
            if piece.round:
                found += [Leg(number, float(piece.bounds[side + 1 - axis]), piece.area) for side in (0, 2)]
                continue
            for start, end, tail in piece.sides:
                low, high = sorted((start, end), key=lambda point: point[axis])
                reach = high[axis] - low[axis]
                # A loop drawn without hooks ends in two whole sides.
                if low[axis] <= cut < high[axis] and (not tail or reach > 0.9 * size):
                    offset, cosine = (low if share < 0.5 else high)[1 - axis], reach / math.dist(low, high)
                    short = reach < 0.9 * size and cosine > 0.98
                    (partial if short else found).append(Leg(number, offset, piece.area * cosine))
        # A side that stops short of the core's edge adds nothing to a leg that it lies along.
        for leg in partial:
            if all(abs(leg.offset - other.offset) > 2 * self.pieces[leg.piece].drawn for other in found):
                found.append(leg)
        return tuple(sorted(found, key=lambda leg: leg.offset))
