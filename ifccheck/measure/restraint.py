"""Which main bars a hoop set really holds, and by which corner or hook."""

from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats, Ints, components, norm, unit
from ifccheck.geometry.form import Bend
from ifccheck.measure.hoops import HoopSet, sets_in
from ifccheck.measure.laps import CONTACT
from ifccheck.measure.patterns import Pattern, Piece
from ifccheck.structure.places import CROSSTIE, MAIN, Joint, Line, Span, fact

LEAST_TURN = 44.0
"""Degrees. A flatter bend is no corner."""
SEISMIC_TURN = 134.0
LOOSE = 25.0
"""mm clear, or one bar diameter if more, by which a bar may be drawn short of the bend that holds it."""


class Grip(NamedTuple):
    """One corner or hook of a piece."""

    piece: int
    bend: Bend
    hook: bool
    bar: int
    """The position that it holds, or -1 where it is empty."""


@dataclass(frozen=True, eq=False)
class Holding:
    """A pattern round a layout of bars. A lapped pair or a bundle is one position, at its outermost bar."""

    position: Ints
    """Of each bar."""
    first: Ints
    """For each position, the bar that stands for it."""
    centres: Floats
    """(n, 2), in (y, z)."""
    radius: Floats
    perimeter: Ints
    """The positions along the outer hoop, in order round it."""
    grips: tuple[Grip, ...]
    held: Bools
    by_seismic_hook: Bools
    """Held by a hoop's corner, a ring or a hook of 135° or more."""
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def corner(self) -> Bools:
        """For each of `perimeter`, whether the row of bars turns there."""
        points = self.centres[self.perimeter]
        into, out = unit(points - np.roll(points, 1, axis=0)), unit(np.roll(points, -1, axis=0) - points)
        sharp = (into * out).sum(axis=1) < np.cos(np.radians(60))
        outward = into[:, 0] * out[:, 1] - into[:, 1] * out[:, 0] > -1e-6
        corner: Bools = sharp & outward
        return corner

    def widest(self, held: Bools) -> tuple[float, int, int]:
        """The greatest centre distance between held neighbours round the perimeter, and those two positions."""
        ring = self.perimeter[held[self.perimeter]]
        if len(ring) < 2:
            return np.inf, 0, 0
        apart = norm(self.centres[np.roll(ring, -1)] - self.centres[ring])
        worst = int(apart.round(2).argmax())
        return float(apart[worst]), int(ring[worst]), int(ring[(worst + 1) % len(ring)])

    @cached_property
    def hx(self) -> float:
        """Endless where fewer than two bars are held."""
        return self.widest(self.held)[0]

    @cached_property
    def nl(self) -> int:
        return int(self.by_seismic_hook[self.perimeter].sum())


@dataclass(frozen=True, eq=False)
class Restraint:
    """A `Holding` at one hoop set, with the model's rows."""

    hoops: HoopSet
    bars: Ints
    """The row of each position's outermost bar."""
    holding: Holding

    @property
    def centres(self) -> Floats:
        return self.holding.centres

    @property
    def perimeter(self) -> Ints:
        return self.holding.perimeter

    @property
    def held(self) -> Bools:
        return self.holding.held

    @property
    def by_seismic_hook(self) -> Bools:
        return self.holding.by_seismic_hook

    @property
    def hx(self) -> float:
        return self.holding.hx

    @property
    def nl(self) -> int:
        return self.holding.nl


@fact
def _table(line: Line) -> tuple[Ints, Floats]:
    """The main bars' pieces that run along the line: each one's row, then its two x, its two (y, z) and its size.

    Both legs of a hairpin count. A hook counts as its bar running straight on, since ties may be set round it.
    """
    steel = line.structure.steel
    rows = steel.outline.of(line.bars[line.structure.role[line.bars] == MAIN])[0]
    bars = steel.outline.bar[rows]
    if not len(bars):
        return bars, np.zeros((0, 7))
    start, end = line.frame.local(steel.outline.start[rows]), line.frame.local(steel.outline.end[rows])
    backward = (end[:, 0] < start[:, 0])[:, None]
    start, end = np.where(backward, end, start), np.where(backward, start, end)
    run, size = end[:, 0] - start[:, 0], 2 * steel.radius[bars]
    along = run > 0.8 * norm(end - start)
    joined = bars[1:] == bars[:-1]
    turns_before, turns_after = np.append(False, joined & ~along[:-1]), np.append(joined & ~along[1:], False)
    leg = np.cumsum(np.append(True, ~joined) | turns_before)
    tail = np.bincount(leg, run * along)[leg] < 12 * size
    hooked_low, hooked_high = np.where(backward.T, [turns_after, turns_before], [turns_before, turns_after])
    start[:, 0] -= 3.5 * size * hooked_low
    end[:, 0] += 3.5 * size * hooked_high
    keep = along & ~tail & (run > 0.01)
    return bars[keep], np.column_stack([start[:, 0], end[:, 0], start[:, 1:], end[:, 1:], size])[keep]


@fact
def _breaks(line: Line) -> list[float]:
    """Where a bar starts, stops or bends: between two of these, the layout is one."""
    breaks: list[float] = np.unique(_table(line)[1][:, :2].round()).tolist()
    return breaks


def _positions(line: Line, xs: list[float]) -> list[tuple[Ints, bytes]]:
    """At each x: the bars in order of position, and their y, z and size."""
    bars, table = _table(line)
    at = np.array(xs)
    cut, row = np.nonzero((table[:, 0] <= at[:, None]) & (at[:, None] < table[:, 1]))
    table = table.take(row, axis=0)
    share = (at[cut, None] - table[:, :1]) / (table[:, 1:2] - table[:, :1])
    rows = np.column_stack([table[:, 2:4] + (table[:, 4:6] - table[:, 2:4]) * share, table[:, 6]]).round(1) + 0.0
    order = np.lexsort((*rows.T, cut))
    bars, rows, edges = bars[row[order]], rows.take(order, axis=0), np.searchsorted(cut, np.arange(len(xs) + 1))
    return [(bars[first:last], rows[first:last].tobytes()) for first, last in pairwise(edges.tolist())]


@fact
def _outer_ring(pattern: Pattern) -> shapely.Geometry:
    """The centreline round the outside of the set, anticlockwise. Overlapping hoops make an L or a T."""
    hulls = [shapely.MultiPoint(piece.path).convex_hull for piece in pattern.pieces if piece.role != CROSSTIE]
    whole = shapely.union_all(hulls).buffer(0.1)
    whole = whole if isinstance(whole, shapely.Polygon) else whole.convex_hull
    return shapely.orient_polygons(whole).exterior


@fact
def corners_of(piece: Piece) -> list[tuple[Bend, bool]]:
    """Its bends, each with whether it is a hook. Hooks face their own ends. A ring has only its hooks."""
    bends, hooks = piece.form.bends, piece.hooks
    inner = bends[bool(hooks[0]) : len(bends) - bool(hooks[1])]
    size = float((piece.bounds[2:] - piece.bounds[:2]).max())
    corners = [bend for bend in inner if bend.angle >= LEAST_TURN and not piece.round and (bend.radius or 0) < size / 3]
    ends, (leaving, arriving) = piece.form.centreline.points[[0, -1]], piece.form.centreline.tangents
    if corners and norm(ends[0] - ends[1]) < 3 * piece.db and abs(arriving[-1] @ leaving[0]) < 0.7:
        # A loop drawn from a corner round to that corner has no bend there, but holds the bar.
        at, normal = ends[0], corners[0].normal
        corners.append(Bend(90.0, None, at, at, at, normal, 0.0, 0.0, arriving[-1], leaving[0]))
    return [(bend, False) for bend in corners] + [(hook, True) for hook in hooks if hook]


def _gripped(piece: Piece, bend: Bend, centres: Floats, radius: Floats) -> int:
    """The nearest bar on the inner side of a bend, or -1."""
    turn = np.sign(bend.normal[0])
    sides = [(bend.start[1:], bend.into[1:] * turn)]
    if bend.angle < 100:
        sides.append((bend.end[1:], bend.out[1:] * turn))
    # A bar drawn through the tie's steel is a clash, but is meant to be in the bend.
    inside = (centres - bend.middle[1:]) @ unit(bend.out - bend.into)[1:] > -radius / 2
    for point, (y, z) in sides:
        inside &= (centres - point) @ np.array([-z, y]) > -radius / 2
    arc = np.array([bend.start, bend.middle, bend.end])[:, 1:]
    gap = norm(centres[:, None] - arc).min(axis=1) - radius - piece.drawn / 2
    # A sharp corner lies about a diameter beyond the bend that it stands for.
    gap -= piece.drawn if bend.radius is None else 0.0
    # A lapped bar is cranked inward by its diameter and a little play.
    near = np.flatnonzero(inside & (gap <= np.maximum(2 * radius + 3, LOOSE + 0.5)))
    return int(near[norm(centres[near] - bend.middle[1:]).argmin()]) if len(near) else -1


@fact
def _holding(pattern: Pattern, positions: bytes) -> Holding:
    rows = np.frombuffer(positions).reshape(-1, 3)
    centres, radius = rows[:, :2], rows[:, 2] / 2
    ring, points = _outer_ring(pattern), shapely.points(centres)
    inset = shapely.distance(ring, points) - radius - pattern.pieces[0].drawn / 2
    clear = norm(centres[:, None] - centres) - radius[:, None] - radius
    _, position = np.unique(components(len(rows), *np.nonzero(clear < CONTACT / 2)), return_inverse=True)
    outermost = np.lexsort(
        (-norm(centres - (pattern.core[:2] + pattern.core[2:]) / 2).round(), inset.round(), position)
    )
    first = outermost[np.flatnonzero(np.diff(position[outermost], prepend=-1))]

    grips = []
    held, firmly = np.zeros(len(first), bool), np.zeros(len(first), bool)
    for number, piece in enumerate(pattern.pieces):
        if piece.round and len(rows):
            gap = shapely.distance(shapely.LineString(piece.path), points) - radius - piece.drawn / 2
            firmly[position[gap <= np.maximum(2 * radius, LOOSE) + 0.5]] = True
        for bend, hook in corners_of(piece):
            bar = _gripped(piece, bend, centres, radius)
            grips.append(Grip(number, bend, hook, int(position[bar]) if bar >= 0 else -1))
            if bar >= 0:
                (held if hook and piece.role == CROSSTIE and bend.angle < SEISMIC_TURN else firmly)[position[bar]] = (
                    True
                )

    # Bars drawn well inside their hoop are still its perimeter.
    outer = inset[first] <= np.maximum(2 * radius[first], LOOSE) + max(inset.min(initial=np.inf), 0.0)
    around = np.flatnonzero(outer)
    around = around[np.argsort(shapely.line_locate_point(ring, points[first[around]]), kind="stable")]
    return Holding(position, first, centres[first], radius[first], around, tuple(grips), held | firmly, firmly)


def restraint(place: Span | Joint, hoops: HoopSet) -> Restraint:
    return _restraints_of(place.line, [hoops])[0]


def _restraints_of(line: Line, sets: list[HoopSet]) -> list[Restraint]:
    found = []
    for hoops, (bars, positions) in zip(sets, _positions(line, [hoops.x for hoops in sets]), strict=True):
        holding = _holding(hoops.pattern, positions)
        found.append(Restraint(hoops, bars[holding.first], holding))
    return found


@fact
def restraints(place: Span | Joint) -> list[tuple[Restraint, list[HoopSet]]]:
    """Each distinct arrangement of the place, with the sets that have it."""
    breaks = _breaks(place.line)
    groups: dict[tuple[Pattern, int], list[HoopSet]] = {}
    for hoops in sets_in(place):
        groups.setdefault((hoops.pattern, bisect_right(breaks, hoops.x)), []).append(hoops)
    middles = [sets[len(sets) // 2] for sets in groups.values()]
    return list(zip(_restraints_of(place.line, middles), groups.values(), strict=True))
