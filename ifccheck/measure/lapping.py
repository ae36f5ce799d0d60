"""What decides the length of each lap: the bond of its two bars, and how much of the steel is lapped with it."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats, Ints, dot, least_by, norm, unit
from ifccheck.geometry.boxes import around
from ifccheck.geometry.segments import between, closest_on_segments
from ifccheck.measure.bond import Abreast, Bond, Legs, abreast, bonds, family_legs
from ifccheck.measure.laps import Lap, laps, laps_in
from ifccheck.measure.spacing import bundles
from ifccheck.structure.locate import family
from ifccheck.structure.places import Panel, Place, Span, Structure, fact

WINDOW = 1500.0
"""mm to each side of a lap in a panel, within which the lapped share is counted."""
_BATCH = 200
_BONDS = 128
"""Measured in one go, whichever places they lie in. It is even, so that a lap's two bars stay together."""

Lie = Literal["top", "bottom", "upright", "level"]


class LapCase(NamedTuple):
    """Laps of one case need the same length."""

    smaller: Bond
    larger: Bond
    share: float
    """Of the steel of its face, its layer or its column that is lapped within this lap's length."""
    provided: float
    """That steel's area; per metre in a panel."""
    stagger: float
    """In a column, from its middle to that of the nearest lap which it does not overlap."""
    lie: Lie
    along: float
    """In a beam, the distance from the nearer end over the span; negative within a support."""
    over_support: bool
    unsure: bool
    """The bars lie apart or end in hooks, and may not be meant as a lap."""


@fact
def _by_family(structure: Structure) -> dict[Place, list[Lap]]:
    """In an order in which laps that follow each other lie near each other."""
    every, found = laps(structure), defaultdict(list)
    for row in around(np.array([lap.start for lap in every]).reshape(-1, 3) @ structure.steel.grid.T).order.tolist():
        found[family(every[row].place)].append(every[row])
    return dict(found)


@fact
def _lap_legs(home: Place) -> tuple[dict[Lap, int], Ints, Legs]:
    """The laps of a line or plate, numbered; and two rows for each, the smaller bar first: the bars and their legs."""
    steel, mine = home.structure.steel, _by_family(home.structure)[home]
    size = steel.bars.nominal
    bars = np.array([sorted(lap.bars, key=size.__getitem__) for lap in mine]).ravel()
    start, end = (np.repeat([getattr(lap, side) for lap in mine], 2, axis=0) for side in ("start", "end"))
    rows, owner = steel.outline.of(bars)
    middle, tails, heads = ((start + end) / 2)[owner], steel.outline.start[rows], steel.outline.end[rows]
    on_bar = between(tails, heads, closest_on_segments(middle, middle, tails, heads)[1])
    on_bar = on_bar[least_by(owner, norm(on_bar - middle))]
    legs = Legs(np.arange(len(bars)) // 2, steel.radius[bars], on_bar, unit(end - start), norm(end - start) / 2)
    return {lap: number for number, lap in enumerate(mine)}, bars, legs


@fact
def _batch_of_bonds(home: Place, number: int) -> list[Bond]:
    _, bars, lapped = _lap_legs(home)
    rows = slice(number * _BONDS, (number + 1) * _BONDS)
    return bonds(home, bars[rows], lapped.take(rows), lapped, per_group=2)


def _same_steel(place: Place, near: Abreast, radius: Floats) -> Bools:
    """Which legs resist the same force: all of a column's, one face of a beam's, or one layer of a panel's."""
    if place.kind in ("column", "pile", "joint"):
        return np.ones(len(near.row), bool)
    rise = np.abs(near.aside @ place.frame.axes[2])
    same: Bools = rise < (0.3 * place.depth if isinstance(place, Span) else 3 * radius[near.row] + 3)
    return same & (norm(near.aside) < WINDOW)


def _shares(place: Place, mine: Legs, lapped: Legs, lapped_bars: Ints) -> tuple[Floats, Floats]:
    """The lapped share and the steel provided, at each of `mine`."""
    size, count = place.structure.model.bars.nominal, len(mine.half)

    def total(legs: Legs, bars: Ints, reach: Floats | float = 0.0) -> tuple[Floats, Abreast, Bools]:
        near = abreast(mine.middle, mine.direction, legs, reach)
        keep = _same_steel(place, near, mine.radius)
        return np.bincount(near.row[keep], np.pi / 4 * size[bars[near.leg[keep]]] ** 2, count).astype(float), near, keep

    everything, pairs = family_legs(family(place)), lapped.take(slice(0, None, 2))
    passing, near, keep = total(everything, everything.group)
    own = np.pi / 4 * size[lapped_bars[1::2][mine.group]] ** 2
    provided = np.maximum(passing - total(pairs, lapped_bars[::2])[0], own)
    spliced = total(pairs, lapped_bars[1::2], mine.half - 20)[0]
    if not isinstance(place, Panel):
        return np.minimum(spliced / provided, 1.0), provided
    # Leaving out the lap itself makes alternate bars one half, whether their number is odd or even.
    others = provided - own
    offset = dot(near.aside, np.cross(place.frame.axes[2], mine.direction)[near.row])[keep]
    low, high = np.zeros(count), np.zeros(count)
    np.minimum.at(low, near.row[keep], offset)
    np.maximum.at(high, near.row[keep], offset)
    share = np.where(others > 1, np.minimum((spliced - own) / np.maximum(others, 1), 1.0), 1.0)
    return share, 1000 * others / np.maximum(high - low, 100.0)


def _staggers(place: Place, xs: Floats, half: Floats) -> Floats:
    if place.kind not in ("column", "pile", "joint"):
        return np.full(len(xs), math.inf)
    apart = np.abs(xs[:, None] - xs)
    nearest: Floats = np.where(apart >= half[:, None] + half - 20, apart, math.inf).min(axis=1)
    return nearest


def _positions(place: Place, mine: Legs) -> tuple[list[Lie], Floats, Bools]:
    local, count = place.frame.local(mine.middle), len(mine.half)
    upright = (np.abs(mine.direction[:, 2]) > 0.7).tolist()
    if place.kind not in ("beam", "slab", "footing"):
        return ["upright" if each else "level" for each in upright], np.zeros(count), np.zeros(count, bool)
    lies: list[Lie] = ["top" if z > (place.low[2] + place.high[2]) / 2 else "bottom" for z in local[:, 2].tolist()]
    if isinstance(place, Span):
        along = np.minimum(local[:, 0] - place.start, place.end - local[:, 0]) / place.length
        return lies, along.round(2), along < 0
    clear = shapely.intersects_xy(place.outline, local[:, 0], local[:, 1]) if isinstance(place, Panel) else True
    return lies, np.zeros(count), ~(np.ones(count, bool) & clear)


@fact
def lap_cases(place: Place, counted: bool) -> dict[LapCase, list[Lap]]:
    """The laps of bars in a place, the shortest first. Laps between sheets of welded wire are left out.

    Counting the steel beside each lap is costly. Unless `counted`, all of it is taken as lapped.
    """
    wire = place.structure.model.bars.wire
    mine = [lap for lap in laps_in(place) if not (wire[lap.bars[0]] and wire[lap.bars[1]])]
    mine.sort(key=lambda lap: (round(lap.length, 1), lap.start.round().tolist()))
    cases = defaultdict(list)
    for first in range(0, len(mine), _BATCH):
        batch, home = mine[first : first + _BATCH], family(place)
        numbers, bars, lapped = _lap_legs(home)
        rows = [2 * numbers[lap] for lap in batch]
        one = lapped.take(np.array(rows))
        shares, provided = _shares(place, one, lapped, bars) if counted else (np.ones(len(batch)), np.zeros(len(batch)))
        staggers = _staggers(place, place.frame.local(one.middle)[:, 0], one.half)
        lies, along, over = _positions(place, one)
        steel = zip(shares.round(3).tolist(), map(round, provided.tolist()), staggers.round().tolist(), strict=True)
        positions = zip(lies, along.tolist(), over.tolist(), strict=True)
        for lap, row, figures, position in zip(batch, rows, steel, positions, strict=True):
            number, at = divmod(row, _BONDS)
            smaller, larger = _batch_of_bonds(home, number)[at : at + 2]
            if smaller.db == larger.db:
                smaller = larger = _poorer(smaller, larger)
            cases[LapCase(smaller, larger, *figures, *position, _unsure(lap))].append(lap)
    return dict(cases)


def _unsure(lap: Lap) -> bool:
    """A U-bar at a panel's edge is spliced to bars of its own size. A larger one that reaches it may be a trimmer."""
    if lap.doubtful or any(lap.hooked):
        return True
    if not isinstance(lap.place, Panel):
        return False
    steel = lap.place.structure.steel
    small, large = sorted(lap.bars, key=steel.bars.nominal.__getitem__)
    differ = steel.bars.nominal[small] < steel.bars.nominal[large]
    return bool(differ and steel.turning[small] > 170 and steel.lengths[small] < 3000)


def _poorer(one: Bond, other: Bond) -> Bond:
    """The pair as one bar. It lies in the layer, and so among the ties, of the bar with less cover."""
    outer = min(one, other, key=lambda bond: bond.cover)
    return outer._replace(
        bundle=max(one.bundle, other.bundle),
        de=max(one.de, other.de),
        clear=min(one.clear, other.clear),
        cb=min(one.cb, other.cb),
        below=max(one.below, other.below),
    )


@dataclass(frozen=True, eq=False)
class BundledLaps:
    one: Lap
    overlapping: Lap | None
    """Another lap of the same bundle that lies beside it."""


@fact
def _bundle_mates(structure: Structure) -> dict[int, set[int]]:
    mates: dict[int, set[int]] = defaultdict(set)
    for bundle in bundles(structure):
        for bar in bundle.bars:
            mates[bar].update(bundle.bars)
    return dict(mates)


@fact
def bundled_laps(place: Place) -> list[BundledLaps]:
    mates, found = _bundle_mates(place.structure), []
    for lap in laps_in(place) if mates else ():
        beside = set().union(*(mates.get(bar, ()) for bar in lap.bars)) - set(lap.bars)
        if beside:
            others = (other for other in _by_family(place.structure)[family(place)] if beside & set(other.bars))
            found.append(BundledLaps(lap, next((other for other in others if _overlap(lap, other)), None)))
    return found


def _overlap(one: Lap, other: Lap) -> bool:
    apart = abs(float((one.start + one.end - other.start - other.end) @ unit(one.end - one.start))) / 2
    return apart < (one.length + other.length) / 2 - 20
