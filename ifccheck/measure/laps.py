"""Laps: two near, parallel bars that overlap, each ending there."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats, Ints, dot, norm, split_by
from ifccheck.geometry.boxes import around
from ifccheck.geometry.centreline import Centreline
from ifccheck.structure.locate import layer_normals, shared_places
from ifccheck.structure.places import MAIN, MAT, OTHER, Joint, Line, Panel, Place, Span, Structure, fact

CONTACT = 20.0
"""mm clear. Lapped bars nearer than this are in contact; no code lets separate bars or layers lie so near."""
FURTHEST = 200.0
"""mm between centres, beyond which two bars are not a lap."""
LONGEST = 5000.0
WIDEST_BUTT = 150.0
"""mm between the ends of two bars in one coupler."""
_CRANK = float(np.cos(np.radians(25)))
_PARALLEL = float(np.cos(np.radians(6)))


@dataclass(frozen=True, eq=False)
class Tips:
    """Where the bars end. A hooked end has two rows: the tail's tip, and the outside of the hook along its leg."""

    bar: Ints
    point: Floats
    """On the centreline."""
    direction: Floats
    """Outward."""
    run: Floats
    """How far back the bar goes in that direction, through cranks."""
    hooked: Bools


@dataclass(frozen=True, eq=False)
class Lap:
    bars: tuple[int, int]
    start: Floats
    end: Floats
    """The overlap, midway between the bars. The first bar ends at `end`, and the second at `start`."""
    length: float
    apart: float
    """Between centres."""
    gap: float
    """Between surfaces; negative where they are drawn through each other."""
    hooked: tuple[bool, bool]
    place: Place
    """That of its middle."""
    in_support: bool
    """It lies wholly within a joint or over a support, where the bars may only be anchored side by side."""
    doubtful: bool
    """The bars are far enough apart that they may be two curtailed bars, not meant as a lap."""

    @property
    def contact(self) -> bool:
        return self.gap < CONTACT

    def along(self, line: Line) -> tuple[float, float]:
        """Its ends as x, the lower first."""
        one, other = line.frame.x_of(self.start), line.frame.x_of(self.end)
        return (one, other) if one < other else (other, one)


def _tips_of(shape: Centreline) -> Floats:
    """Rows of point, direction, run and hooked."""
    rows: list[list[float]] = []
    for points, lengths, curved in (
        (shape.points, shape.lengths, shape.curved),
        (shape.points[::-1], shape.lengths[::-1], shape.curved[::-1]),
    ):
        legs = np.flatnonzero(~curved & (lengths > 40))
        directions = (points[legs] - points[legs + 1]) / lengths[legs, None]
        if not len(legs):
            continue
        turns = np.flatnonzero(directions @ directions[0] < _CRANK)
        first = int(turns[0]) if len(turns) else len(legs)
        runs = [(0, first)]
        if first < len(legs):
            turns = np.flatnonzero(directions[first:] @ directions[first] < _CRANK)
            runs.append((first, first + int(turns[0]) if len(turns) else len(legs)))
        for number, (near, far) in enumerate(runs):
            direction, start = directions[near], points[legs[near]]
            outermost = float(((shape.polyline(0.5) - start) @ direction).max()) if legs[near] else 0.0
            outermost = min(outermost, float(lengths[: legs[near]].sum()))
            run = float((start - points[legs[far - 1] + 1]) @ direction) + outermost
            hooked = bool(number or (legs[near] and lengths[: legs[near]].sum() > 40))
            if not number or run > rows[-1][6]:
                rows.append([*(start + direction * outermost), *direction, run, hooked])
    return np.array(rows).reshape(-1, 8)


@fact
def tips(structure: Structure) -> Tips:
    steel = structure.steel
    bars = np.flatnonzero(np.isin(structure.role, (MAIN, MAT, OTHER)) & structure.counted)
    (point, direction, run, hooked), bar = steel.spread(bars, _tips_of, "pvnn")
    return Tips(bar, point, direction, run, hooked > 0)


@dataclass(frozen=True, eq=False)
class Overlaps:
    """Every pair of tips that pass each other, whether or not the two make a lap."""

    one: Ints
    other: Ints
    length: Floats
    aside: Floats
    """From the first bar's centreline to the second's."""
    gap: Floats


@fact
def overlaps(structure: Structure) -> Overlaps:
    ends, steel = tips(structure), structure.steel
    point = ends.point @ steel.grid.T
    back = point - (ends.direction * np.minimum(ends.run, LONGEST)[:, None]) @ steel.grid.T
    found = [(ends.bar[:0], ends.bar[:0])]
    for a, b in around(point, back).batches(around(point, margin=FURTHEST)):
        keep = (ends.bar[a] < ends.bar[b]) & (dot(ends.direction[a], ends.direction[b]) < -_PARALLEL)
        found.append((a[keep], b[keep]))
    a, b = (np.concatenate(side) for side in zip(*found, strict=True))
    length = dot(ends.point[a] - ends.point[b], ends.direction[a])
    aside = ends.point[b] - ends.point[a] + (ends.direction[a] - ends.direction[b]) * length[:, None] / 2
    aside -= ends.direction[a] * dot(aside, ends.direction[a])[:, None]
    # An added bar beside a through bar has nothing beyond the overlap.
    keep = (length > 20) & (length < np.minimum(ends.run[a], ends.run[b]) - 150) & (norm(aside) <= FURTHEST)
    gap = norm(aside) - steel.radius[ends.bar[a]] - steel.radius[ends.bar[b]]
    return Overlaps(a[keep], b[keep], length[keep], aside[keep], gap[keep])


@fact
def laps(structure: Structure) -> list[Lap]:
    ends, passing = tips(structure), overlaps(structure)
    rows = paired(passing, np.flatnonzero(_may_be_laps(structure, ends, passing)))
    a, b = passing.one[rows], passing.other[rows]
    end = ends.point[a] + passing.aside[rows] / 2
    start = end - ends.direction[a] * passing.length[rows, None]
    places = shared_places(structure, ends.bar[a], ends.bar[b], (start + end) / 2)
    within = np.zeros(len(rows), bool)
    for place, here in zip(structure.places, split_by(places, len(structure.places)), strict=True):
        if len(here):
            within[here] = _in_support(place, np.stack([start[here], end[here]], axis=1))
    bars, hooks = (np.column_stack([column[a], column[b]]).tolist() for column in (ends.bar, ends.hooked))
    figures = np.column_stack([passing.length[rows], norm(passing.aside[rows]), passing.gap[rows]]).tolist()
    found = []
    for index, in_support, pair, hooked, first, last, (length, apart, gap) in zip(
        places.tolist(), within.tolist(), bars, hooks, start, end, figures, strict=True
    ):
        place = structure.places[index]
        # A bar hooked within a support is anchored there, whatever lies beside it.
        if (in_support and any(hooked)) or (gap >= CONTACT and (in_support or any(hooked))):
            continue
        doubtful = gap >= CONTACT and (apart > 150 or (gap > 50 and not isinstance(place, Span)))
        found.append(Lap(tuple(pair), first, last, length, apart, gap, tuple(hooked), place, in_support, doubtful))
    return found


def _may_be_laps(structure: Structure, ends: Tips, passing: Overlaps) -> Bools:
    """Bars in contact, and like bars of one layer that have no other splice."""
    steel, role = structure.steel, structure.role
    one, other = ends.bar[passing.one], ends.bar[passing.other]
    slab_and_beam = (role[one] != role[other]) & (role[one] != OTHER) & (role[other] != OTHER)
    contact = passing.gap < np.where(slab_and_beam, 3.0, CONTACT)

    through = layer_normals(structure)[structure.place[one]]
    one_layer = np.abs(dot(passing.aside, through)) < steel.radius[one] + steel.radius[other] + 3
    kinds = np.array([place.kind.replace("joint", "column") for place in structure.places])
    akin = (role[one] == role[other]) & (role[one] != OTHER)
    akin &= (role[one] == MAT) | (kinds[structure.place[one]] == kinds[structure.place[other]])
    # Overlaps far longer than any lap are curtailed bars that happen to pass each other.
    lap_sized = passing.length < 100 * np.maximum(steel.bars.nominal[one], steel.bars.nominal[other])
    butted = np.zeros(len(ends.bar), bool)
    butted[np.concatenate(facing_tips(structure)[:2])] = True
    result: Bools = contact | (akin & one_layer & lap_sized & ~butted[passing.one] & ~butted[passing.other])
    return result


@fact
def facing_tips(structure: Structure) -> tuple[Ints, Ints, Floats]:
    """Pairs of tips that meet end to end, as in a coupler, and the gap between them."""
    ends, steel = tips(structure), structure.steel
    a, b = around(ends.point @ steel.grid.T, margin=WIDEST_BUTT / 2).pairs()
    step = ends.point[b] - ends.point[a]
    gap = dot(step, ends.direction[a])
    in_line = norm(step - ends.direction[a] * gap[:, None]) < steel.radius[ends.bar[a]]
    meet = in_line & (gap > -20) & (dot(ends.direction[a], ends.direction[b]) < -_PARALLEL)
    return a[meet], b[meet], gap[meet]


def paired(passing: Overlaps, rows: Ints) -> Ints:
    """Each tip laps with one other at most, the nearest pairs first."""
    taken: set[int] = set()
    chosen = []
    for row in rows[np.lexsort((-passing.length[rows].round(), passing.gap[rows].round(1)))].tolist():
        if taken.isdisjoint(pair := (int(passing.one[row]), int(passing.other[row]))):
            taken.update(pair)
            chosen.append(row)
    return np.array(chosen, np.int64)


def _in_support(place: Place, overlaps: Floats) -> Bools:
    """`overlaps` is (n, 2, 3): the two ends of each."""
    ends, clear = place.frame.local(overlaps), np.full(len(overlaps), np.inf)
    if isinstance(place, Span | Joint):
        starts, stops = np.array([(span.start, span.end) for span in place.line.spans]).T[..., None]
        clear = (np.minimum(ends[..., 0].max(axis=1), stops) - np.maximum(ends[..., 0].min(axis=1), starts)).max(axis=0)
    elif isinstance(place, Panel):
        lines = shapely.linestrings(ends[..., :2])
        shapely.prepare(place.outline)
        cut = ~shapely.contains(place.outline, lines)
        lines[cut] = shapely.intersection(place.outline, lines[cut])
        clear = shapely.length(lines)
    return clear < 20


@fact
def _by_place(structure: Structure) -> list[list[Lap]]:
    found = laps(structure)
    rows = split_by(np.array([lap.place.index for lap in found], np.int64), len(structure.places))
    return [[found[row] for row in group.tolist()] for group in rows]


def laps_in(place: Place) -> list[Lap]:
    """Those whose middle lies in the place."""
    return _by_place(place.structure)[place.index]


@fact
def laps_along(line: Line) -> list[Lap]:
    places: list[Place] = [*line.spans, *line.joints]
    return sorted((lap for place in places for lap in laps_in(place)), key=lambda lap: lap.along(line))
