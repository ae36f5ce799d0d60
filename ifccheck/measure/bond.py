"""What a bar's bond turns on: its cover, its neighbours, the ties round it and the concrete cast under it."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import UP, Bools, Floats, Ints, cross, dot, norm, split_by, unit
from ifccheck.geometry.boxes import BoxTree, around
from ifccheck.measure.depths import REACH, Depths
from ifccheck.measure.ends import Heading, end_of
from ifccheck.measure.hoops import sets_between
from ifccheck.measure.patterns import Pattern
from ifccheck.measure.spacing import TOUCHING, bundled
from ifccheck.structure.locate import families
from ifccheck.structure.places import TRANSVERSE, Line, Place, Span, Structure, fact

WIDEST_TIES = 600.0
"""mm. A wider gap between ties is a stretch without any."""
_LOOSE_END = 150.0
"""mm of a length that may lie beyond its last tie."""


class Bond(NamedTuple):
    """Rounded, so that bars which lie alike are equal."""

    db: float
    de: float
    """Of the bundle taken as one bar."""
    bundle: int
    cover: float
    clear: float
    """To the nearest bar of its layer."""
    spacing: float
    """Between their centres."""
    cb: float
    edge: float
    """The side cover of its layer's outer bar."""
    below: float
    """The concrete cast under it, or zero for an upright bar."""
    tie_share: float
    """Atr/(s n); zero unless ties run throughout."""
    tie_ratio: float
    """The legs' area over h s, the lesser of the two ways."""
    dt: float
    tie_spacing: float
    spiral: bool
    wire: bool
    layer: int
    """How many bars, or lapped pairs, share its plane of splitting."""


@dataclass(frozen=True, eq=False)
class Legs:
    """Straight stretches of bar."""

    group: Ints
    """The legs of one group are not each other's neighbours."""
    radius: Floats
    middle: Floats
    direction: Floats
    half: Floats
    """Half the length."""

    def take(self, rows: Ints | slice) -> "Legs":
        return Legs(self.group[rows], self.radius[rows], self.middle[rows], self.direction[rows], self.half[rows])

    @cached_property
    def boxes(self) -> BoxTree:
        reach = self.direction * self.half[:, None]
        return around(self.middle - reach, self.middle + reach)


class Ties(NamedTuple):
    """The ties along a stretch of a line."""

    along_y: float
    along_z: float
    """The area of the legs that run that way, per mm of length."""
    dt: float = 0.0
    spacing: float = math.inf
    """The widest."""
    spiral: bool = False
    round: bool = False


@fact
def _leg_areas(pattern: Pattern) -> tuple[float, float]:
    along_y, along_z = (sum(leg.area for leg in legs) for legs in pattern.legs)
    return along_y, along_z


@fact
def ties_between(line: Line, start: float, end: float) -> Ties:
    sets = sets_between(line, start - WIDEST_TIES, end + WIDEST_TIES)
    gaps = [(a, b.x - a.x, min(b.x, end) - max(a.x, start)) for a, b in pairwise(sets) if b.x - a.x <= WIDEST_TIES]
    gaps = [gap for gap in gaps if gap[2] > 0]
    covered = sum(inside for _, _, inside in gaps)
    if not gaps or covered < end - start - _LOOSE_END:
        return Ties(0.0, 0.0)
    along_y, along_z = (
        sum(_leg_areas(hoops.pattern)[axis] * inside / spacing for hoops, spacing, inside in gaps) / covered
        for axis in (0, 1)
    )
    patterns = {hoops.pattern for hoops, _, _ in gaps}
    widest = max((spacing for _, spacing, inside in gaps if inside > spacing / 2), default=gaps[0][1])
    kinds = all(pattern.spiral for pattern in patterns), all(pattern.round for pattern in patterns)
    return Ties(along_y, along_z, min(pattern.db for pattern in patterns), round(widest), *kinds)


@fact
def _by_family(structure: Structure) -> list[Ints]:
    return split_by(np.where(np.isin(structure.role, TRANSVERSE), -1, families(structure)), len(structure.places))


@fact
def family_legs(first: Place) -> Legs:
    """The straight legs of the bars of a line, or of coplanar panels, grouped by bar."""
    steel = first.structure.steel
    rows = steel.outline.of(_by_family(first.structure)[first.index])[0]
    start, end = steel.outline.start[rows], steel.outline.end[rows]
    keep = (steel.outline.height[rows] < 0.5) & (norm(end - start) > 40)
    bar, start, end = steel.outline.bar[rows[keep]], start[keep], end[keep]
    return Legs(bar, steel.radius[bar], (start + end) / 2, unit(end - start), norm(end - start) / 2)


@dataclass(frozen=True, eq=False)
class Abreast:
    """A row for each point and each parallel leg that passes it."""

    row: Ints
    leg: Ints
    aside: Floats
    """From the point to the leg."""


def abreast(points: Floats, along: Floats, legs: Legs, reach: Floats | float = 0.0) -> Abreast:
    """`reach` is how far short of a point a leg may stop."""
    passed = np.abs(along @ legs.middle.T - dot(points, along)[:, None]) <= legs.half + np.reshape(reach, (-1, 1))
    return _abreast(points, along, legs, *np.nonzero(passed & (np.abs(along @ legs.direction.T) > 0.97)))


def _abreast(points: Floats, along: Floats, legs: Legs, row: Ints, leg: Ints) -> Abreast:
    offset, direction = legs.middle.take(leg, axis=0) - points.take(row, axis=0), legs.direction.take(leg, axis=0)
    along = along.take(row, axis=0)
    return Abreast(row, leg, offset - direction * (dot(offset, along) / dot(direction, along))[:, None])


def _neighbours(home: Place, mine: Legs, others: Legs) -> Abreast:
    """In a raft a bar is abreast of thousands, of which only the near ones bear on its bond."""
    if isinstance(home, Span):
        return abreast(mine.middle, mine.direction, others)
    if len(others.half) < 2000:
        near = abreast(mine.middle, mine.direction, others)
    else:
        row, leg = around(mine.middle, margin=2 * REACH).pairs(others.boxes)
        along, offset = mine.direction[row], others.middle[leg] - mine.middle[row]
        keep = (np.abs(dot(offset, along)) <= others.half[leg]) & (np.abs(dot(along, others.direction[leg])) > 0.97)
        near = _abreast(mine.middle, mine.direction, others, row[keep], leg[keep])
    keep = norm(near.aside) < 2 * REACH - 1
    return Abreast(near.row[keep], near.leg[keep], near.aside[keep])


def _least(rows: Ints, values: Floats, count: int) -> Floats:
    least = np.full(count, np.inf)
    np.minimum.at(least, rows, values)
    return least


def _below(home: Place, bars: Ints, mine: Legs, downward: Floats) -> Floats:
    """What stands under a member, such as a column under a beam's end, was cast before it."""
    structure = home.structure
    if isinstance(home, Span) and home.kind == "beam":
        hosts = [span.member.index for span in _spans_at(home.line, home.frame.local(mine.middle)[:, 0])]
    else:
        hosts = structure.host[bars].tolist()
    above_soffit = mine.middle[:, 2] - _soffits(structure)[hosts]
    return np.where(np.abs(mine.direction[:, 2]) < 0.7, np.minimum(downward, above_soffit) - mine.radius, 0.0)


def _spans_at(line: Line, xs: Floats) -> list[Span]:
    starts, ends = np.array([(span.start, span.end) for span in line.spans]).T[..., None]
    return [line.spans[nearest] for nearest in np.maximum(starts - xs, xs - ends).argmin(axis=0).tolist()]


@fact
def _soffits(structure: Structure) -> Floats:
    return np.array([member.solid.vertices[:, 2].min() for member in structure.members])


def _concrete(home: Place, mine: Legs) -> tuple[Floats, Floats, Floats, Floats]:
    """The clear cover; the direction across the layer; the depth each way in that direction; and the depth below."""
    depths = Depths(home.structure, mine.middle)
    through = home.frame.axes[2]
    side = unit(cross(through, mine.direction) + 1e-9 * home.frame.axes[1])
    over = cross(mine.direction, side)
    rays = depths.toward(np.stack([side, -side, over, -over, np.broadcast_to(-UP, side.shape)], axis=1))
    cover = np.minimum(depths.beside(mine.direction), rays[:, :4].min(axis=1)) - mine.radius
    return np.maximum(cover, 0.0), side, rays[:, :2], rays[:, 4]


def _layers(home: Place, near: Abreast, thick: Floats) -> tuple[Bools, Bools, Bools]:
    """Which legs lie in a point's layer along y, in its layer along z, and near enough to its plane to count."""
    if home.kind in ("stair", "other"):
        everything = np.ones(len(thick), bool)
        return everything, everything, everything
    along_y, along_z = (np.abs(near.aside @ home.frame.axes[axis]) < thick for axis in (2, 1))
    return along_y, along_z, along_y | (home.kind in ("column", "pile"))


def bonds(home: Place, bars: Ints, mine: Legs, others: Legs, per_group: int = 1) -> list[Bond]:
    """Of `bars`, over the stretches `mine`, among `others`. `home` is the first place of their line or plate."""
    structure, count = home.structure, len(bars)
    db = structure.model.bars.nominal[bars]
    bundle, de = (column[bars] for column in bundled(structure))
    cover, side, sideways, downward = _concrete(home, mine)

    near = _neighbours(home, mine, others)
    radii = mine.radius[near.row] + others.radius[near.leg]
    gap = norm(near.aside) - radii
    along_y, along_z, counts = _layers(home, near, 1.5 * radii)
    apart = (mine.group[near.row] != others.group[near.leg]) & (gap > np.where(bundle > 1, db, TOUCHING)[near.row])
    clear = np.minimum(_least(near.row[counts & apart], gap[counts & apart], count), 2 * REACH)
    in_y, in_z = (
        np.maximum(np.ceil(np.bincount(near.row[layer], minlength=count) / per_group), 1).tolist()
        for layer in (along_y, along_z)
    )
    if home.kind == "beam":
        of, offset = near.row[along_y], dot(near.aside, side[near.row])[along_y]
        sideways += np.minimum(np.column_stack([_least(of, -offset, count), _least(of, offset, count)]), 0.0)
    edge = cover if home.kind in ("column", "pile") else sideways.min(axis=1) - mine.radius
    # Cover and clear distances are to the drawn surface; centres are where they are drawn.
    extra = mine.radius + (de - db) / 2
    lengths = (
        de, cover, clear, clear + 2 * extra, np.minimum(cover, clear / 2) + extra,
        edge, _below(home, bars, mine, downward),
    )  # fmt: skip
    rows = np.column_stack(lengths).round(1).tolist()
    xs = home.frame.local(mine.middle)[:, 0]
    stretches = zip((xs - mine.half).round().tolist(), (xs + mine.half).round().tolist(), in_y, in_z, strict=True)
    wires = structure.model.bars.wire[bars].tolist()
    found = []
    for size, together, (whole, *rest), stretch, wire in zip(
        db.tolist(), bundle.tolist(), rows, stretches, wires, strict=True
    ):
        *tied, layer = _tied(home, *stretch)
        found.append(Bond(size, whole, together, *rest, *tied, wire, layer))  # type: ignore[call-arg]
    return found


@fact
def _tied(home: Place, start: float, end: float, in_y: float, in_z: float) -> tuple[float, ...]:
    """A `Bond`'s fields from `tie_share` to `spiral`, and its `layer`."""
    ties = ties_between(home.line, start, end) if isinstance(home, Span) else Ties(0.0, 0.0)
    share, layer = _tie_share(home, ties, in_y, in_z)
    return share, _tie_ratio(home, ties, start), ties.dt, ties.spacing, ties.spiral, layer


def _tie_share(home: Place, ties: Ties, in_y: float, in_z: float) -> tuple[float, int]:
    """Atr/(s n) and n. A ring crosses each bar's own radial crack once."""
    if ties.round:
        return round(ties.along_y / 2, 4), 1
    planes = [(ties.along_z / in_y, in_y), (ties.along_y / in_z, in_z)][: 2 if home.kind in ("column", "pile") else 1]
    share, count = max(planes, key=lambda plane: (plane[1], -plane[0]))
    return round(share, 4), int(count)


def _tie_ratio(home: Place, ties: Ties, x: float) -> float:
    if home.kind != "column" or not isinstance(home, Span) or not ties.dt:
        return 0.0
    [span] = _spans_at(home.line, np.array([x]))
    return round(min(ties.along_y / span.depth, ties.along_z / span.width), 6)


def home_of(structure: Structure, bar: int) -> Place:
    return structure.places[int(families(structure)[bar])]


@fact
def bond_of(structure: Structure, bar: int, toward: Heading, start: float, end: float) -> Bond:
    """Of one bar between two distances along a direction."""
    point = end_of(structure, bar, toward).at((start + end) / 2)
    bars, home = np.array([bar]), home_of(structure, bar)
    mine = Legs(bars, structure.steel.radius[bars], point[None], np.array([toward]), np.array([(end - start) / 2]))
    return bonds(home, bars, mine, family_legs(home))[0]
