"""The bars in a panel's plane, by direction and face."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats, Ints, norm
from ifccheck.geometry.frame import Frame
from ifccheck.structure.places import Panel, fact

Face = Literal["bottom", "top", "both"]
"""Of a wall, "bottom" is the curtain toward -z."""
FACES: tuple[Face, Face] = ("bottom", "top")

LEAST_LEG = 120.0
"""mm. A shorter straight is a hook's tail or a tie."""
FAN = math.radians(15)
"""Bars within this of a direction run in it."""
STEEPEST = 0.17
"""The slope out of the plane beyond which a leg is a crank."""
REGULAR = 0.6
"""The share of a panel's steel that must run in two directions for it to be a mat."""


@dataclass(frozen=True, eq=False)
class Way:
    """The straight legs that run in one direction, in order of v. u runs along them, and v across."""

    panel: Panel
    axes: Floats
    """(2, 2): u and v in the panel's (x, y)."""
    bar: Ints
    db: Floats
    start: Floats
    end: Floats
    """As u, with the bend at either end."""
    v: Floats
    z: Floats
    """Both at the leg's middle."""
    drift: Floats
    """dv/du, for fanned bars."""
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def area(self) -> Floats:
        return np.pi * self.db**2 / 4

    @cached_property
    def top(self) -> Bools:
        """A lone layer near mid-depth counts as bottom steel."""
        above = self.z - (self.panel.low[2] + self.panel.high[2]) / 2
        margin = 0.1 * self.panel.thickness
        top: Bools = above > (0.0 if (above < -margin).any() else margin)
        return top

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """The panel's least u and v, then its greatest."""
        return self.bounds_of(self.panel.outline)

    @property
    def name(self) -> str:
        """Of a slab's or footing's bars: "long" or "short". In a square panel the first way is the long one."""
        first, second = mat_of(self.panel).ways
        sizes = [way.bounds[2] - way.bounds[0] for way in (first, second)]
        return "long" if (self is first) == (sizes[0] > sizes[1] - 1) else "short"

    @property
    def along(self) -> Floats:
        """u, as a direction in the world."""
        direction: Floats = self._frame.axes[0]
        return direction

    def bounds_of(self, shape: shapely.Geometry) -> tuple[float, float, float, float]:
        corners = shapely.get_coordinates(shape) @ self.axes.T
        (u0, v0), (u1, v1) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
        return u0, v0, u1, v1

    def point(self, u: float, v: float, z: float | None = None) -> Floats:
        """In the world; at mid-depth without `z`."""
        return self._frame.point(u, v, float(self.panel.low[2] + self.panel.high[2]) / 2 if z is None else z)

    @cached_property
    def _frame(self) -> Frame:
        frame = self.panel.frame
        return Frame(frame.origin, np.vstack([self.axes @ frame.axes[:2], frame.axes[2]]))

    def on(self, face: Face, rows: Ints | None = None) -> Ints:
        """The legs, or those of `rows`, in one face."""
        rows = np.arange(len(self.bar)) if rows is None else rows
        return rows if face == "both" else rows[self.top[rows] == (face == "top")]

    def between(self, low: float, high: float, face: Face = "both") -> Ints:
        """The legs within a stretch of v."""
        return self.on(face, np.arange(*np.searchsorted(self.v, [low, high]).tolist()))

    def through(self, u: float, low: float, high: float, face: Face = "both") -> Ints:
        """The legs that cross a section, with a lapped pair counted once."""
        rows = self.between(low, high, face)
        return self.once(rows[(self.start[rows] <= u) & (self.end[rows] >= u)])

    def lapped(self, one: Ints, other: Ints) -> Bools:
        """Whether legs that lie side by side at a section touch, and run off in opposite directions."""
        apart = np.hypot(self.v[one] - self.v[other], self.z[one] - self.z[other])
        starts, ends = self.start[one] - self.start[other], self.end[one] - self.end[other]
        onward = (starts * ends > 0) & (np.minimum(np.abs(starts), np.abs(ends)) > LEAST_LEG)
        return np.logical_and(onward, apart < self.db[one] + self.db[other] + 10)

    def once(self, rows: Ints) -> Ints:
        """Legs at one section, in order of v, less the second of each lapped pair."""
        return np.concatenate([rows[:1], rows[1:][~self.lapped(rows[:-1], rows[1:])]])

    def per_metre(self, rows: Ints, width: float) -> float:
        """The steel of some legs over a width. Where they fill it, that is their area over their spacing."""
        if len(rows) > 1:
            spread = float(self.v[rows[-1]] - self.v[rows[0]]) * len(rows) / (len(rows) - 1)
            width = spread if width < spread * (1 + 2 / len(rows)) else width
        return 1000 * float(self.area[rows].sum()) / width

    def inset(self, rows: Ints, face: Face) -> float:
        """From a face of the panel to the centroid of these legs."""
        level = float(self.z[rows] @ self.area[rows] / self.area[rows].sum())
        return float(self.panel.high[2] - level if face == "top" else level - self.panel.low[2])

    def depth(self, rows: Ints, face: Face) -> float:
        """The effective depth of these legs."""
        return self.panel.thickness - self.inset(rows, face)


@dataclass(frozen=True, eq=False)
class Mat:
    ways: tuple[Way, Way]
    """The one nearer the panel's x first: in a wall, the horizontal bars and then the vertical. Either may be empty."""
    others: Floats
    """(n, 3): the middles of the legs that run in neither, such as diagonal bars."""
    beyond: str
    """Why the steel cannot be read as a mat."""


@fact
def mat_of(panel: Panel) -> Mat:
    bar, ends, reach, straight = _legs(panel)
    steps = ends[:, 1, :2] - ends[:, 0, :2]
    angles, lengths = np.arctan2(steps[:, 1], steps[:, 0]), norm(steps)
    ways, left = [], straight
    for angle in (0.0, math.pi / 2) if panel.kind == "wall" else _directions(angles[straight], lengths[straight]):
        rows = left & (np.abs(_turn(angles - angle)) <= FAN)
        ways.append(_way(panel, angle, bar[rows], ends[rows], reach[rows]))
        left = left & ~rows
    stray = left | ~straight
    beyond = "its bars are radial or curved" if lengths[stray].sum() > (1 - REGULAR) * lengths.sum() else ""
    return Mat((ways[0], ways[1]), ends[stray].mean(axis=1), beyond if len(bar) else "no bars lie in its plane")


def _legs(panel: Panel) -> tuple[Ints, Floats, Floats, Bools]:
    """The legs in the plane: each one's bar, (n, 2, 3) its ends, its ends with their bends, and if it is straight."""
    outline = panel.structure.steel.outline
    rows, owner = outline.of(panel.steel)
    ends = panel.frame.local(np.stack([outline.start[rows], outline.end[rows]], axis=1))
    bent = outline.height[rows] > 0.5
    reach = ends.copy()
    same = owner[1:] == owner[:-1]
    after, before = np.flatnonzero(same & bent[1:]), np.flatnonzero(same & bent[:-1])
    reach[after, 1], reach[before + 1, 0] = ends[after + 1, 1], ends[before, 0]
    steps, levels = ends[:, 1] - ends[:, 0], ends[:, :, 2].mean(axis=1)
    lengths = norm(steps)
    keep = (lengths > LEAST_LEG) & (np.abs(steps[:, 2]) < STEEPEST * lengths)
    if panel.uniform or panel.kind == "slab":
        keep &= (levels > panel.low[2]) & (levels < panel.high[2])
    if panel.kind == "footing":
        # The feet of starter bars are no part of a footing's mat.
        keep &= ~np.isin(owner, owner[ends[:, :, 2].max(axis=1) > faces_of(panel)[1] + 50])
    return panel.steel[owner[keep]], ends[keep], reach[keep], ~bent[keep]


@fact
def faces_of(panel: Panel) -> tuple[float, float]:
    """The least and the greatest z of its concrete."""
    levels = np.concatenate([panel.frame.local(member.solid.vertices)[:, 2] for member in panel.members])
    return float(levels.min()), float(levels.max())


def _turn(angles: Floats) -> Floats:
    """Between lines, within a quarter turn either way."""
    return (angles + np.pi / 2) % np.pi - np.pi / 2


def _directions(angles: Floats, lengths: Floats) -> list[float]:
    """The two in which most steel runs. Where no real second one is drawn, it is square to the first."""
    found: list[float] = []
    for _ in range(2):
        if not len(angles):
            break
        degrees = np.round(np.degrees(angles)).astype(np.int64) % 180
        chief = np.flatnonzero(degrees == np.bincount(degrees, lengths).round().argmax())
        found.append(float(angles[chief[lengths[chief].argmax()]]))
        apart = np.abs(_turn(angles - found[-1])) > 2 * FAN
        angles, lengths = angles[apart], lengths[apart]
    first = found[0] if found else 0.0
    pair = [first, found[1] if len(found) > 1 else first + math.pi / 2]
    return sorted(((angle + 0.7) % math.pi - 0.7 for angle in pair), key=lambda angle: abs(math.sin(angle)))


def _way(panel: Panel, angle: float, bar: Ints, ends: Floats, reach: Floats) -> Way:
    cos, sin = math.cos(angle), math.sin(angle)
    axes = np.array([[cos, sin], [-sin, cos]])
    u, v, full = ends[..., :2] @ axes[0], ends[..., :2] @ axes[1], reach[..., :2] @ axes[0]
    columns = (
        panel.structure.model.bars.nominal[bar],
        np.minimum(u, full).min(axis=1),
        np.maximum(u, full).max(axis=1),
        v.mean(axis=1),
        ends[..., 2].mean(axis=1),
        (v[:, 1] - v[:, 0]) / (u[:, 1] - u[:, 0]),
    )
    order = np.lexsort((columns[1].round(), columns[4].round(), columns[3]))
    db, first, last, across, z, drift = (column[order] for column in columns)
    return Way(panel, axes, bar[order], db, first, last, across, z, drift)


@fact
def curtains(way: Way) -> tuple[Face, ...]:
    """The faces that hold a mat in this direction. A few trimming bars beside a single curtain are not a second."""
    lengths = [float((way.end - way.start)[way.on(face)].sum()) for face in FACES]
    if not any(lengths):
        return ()
    sparse = min(lengths) < 0.35 * max(lengths) and min(lengths) * 900 < way.panel.outline.area
    return ("both",) if sparse else FACES
