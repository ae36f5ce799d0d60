"""Bar spacing and steel per metre, from cuts across a panel's bars.

Each cut meets the bars and the panel's outline, so a beam, a wall or an opening ends a run of bars and is never a
gap. The cost grows with the length of the bars and of the outline.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats, Ints, ranges
from ifccheck.geometry.outlines import sides_of
from ifccheck.measure.mats import FACES, Face, Way
from ifccheck.structure.places import fact

STEP = 250.0
"""mm between cuts, at most."""
SHORT = 150.0
"""mm by which a bar may stop short of a cut and still count, as it does at the cover from an edge or on a kicker."""
WINDOW = 3000.0
"""mm. The width over which steel is averaged."""
WIDEST = 451.0
"""mm. No code allows a wider spacing in cast-in-place work."""

Stretch = tuple[float, float]
EVERYWHERE: Stretch = (-math.inf, math.inf)


@dataclass(frozen=True, eq=False)
class Gap:
    """Between the centres of two neighbouring bars, or from a bar to the panel's edge."""

    width: float
    ends: tuple[Floats, Floats]
    bars: tuple[int, ...]
    """Two; one beside an edge; none where the cut meets no bar."""


@dataclass(frozen=True, eq=False)
class Amount:
    """The steel across one width."""

    per_metre: float
    rows: Ints
    """Its legs in the way."""
    ends: tuple[Floats, Floats]


@dataclass(frozen=True, eq=False)
class Cuts:
    """A row for each gap, in order of cut and then of v."""

    way: Way
    u: Floats
    low: Floats
    high: Floats
    one: Ints
    other: Ints
    """The legs at `low` and `high`, or -1 for an edge."""
    run: Ints
    """Numbers the unbroken stretches of concrete."""

    @cached_property
    def inner(self) -> Bools:
        return np.logical_and(self.one >= 0, self.other >= 0)

    @cached_property
    def usual(self) -> float | None:
        """The spacing that fills most of the width. The pairs of a lap fill almost none."""
        widths = np.sort((self.high - self.low)[self.inner])
        filled = np.cumsum(np.minimum(widths, WIDEST))
        return float(widths[np.searchsorted(filled, filled[-1] / 2)]) if len(widths) else None

    def rows(self, along: Stretch) -> Ints:
        """The gaps of the cuts within a stretch of u, or of the nearest cut."""
        first, last = np.searchsorted(self.u, along).tolist()
        if first == last and len(self.u):
            near = self.u[max(first - 1, 0) : first + 1]
            u = near[np.abs(near - sum(along) / 2).argmin()]
            first, last = np.searchsorted(self.u, [u - 0.1, u + 0.1]).tolist()
        return np.arange(first, last)

    def middlemost(self, rows: Ints) -> int:
        """Of equally bad gaps, one of the cut in the middle, so that a finding lies within its fault."""
        return int(rows[np.searchsorted(self.u[rows], self.u[rows[len(rows) // 2]])])


def _crossings(stations: Floats, start: Floats, end: Floats) -> tuple[Ints, Ints]:
    """Each station that lies within each stretch, and that stretch."""
    first = np.searchsorted(stations, start)
    return ranges(first, np.searchsorted(stations, end) - first)


@fact
def _edge_crossings(way: Way) -> tuple[Floats, Ints, Floats]:
    """The u of the cuts; and each meeting of a cut and the outline, as the cut's number and v."""
    u0, _, u1, _ = way.bounds
    count = max(math.ceil((u1 - u0) / STEP - 1e-3), 3)
    stations = u0 + (np.arange(count) + 0.5) / count * (u1 - u0)
    a, b = (sides_of(way.panel.outline) @ way.axes.T).transpose(1, 0, 2)
    cut, edge = _crossings(stations, np.minimum(a[:, 0], b[:, 0]), np.maximum(a[:, 0], b[:, 0]))
    a, b = a[edge], b[edge]
    return stations, cut, a[:, 1] + (b[:, 1] - a[:, 1]) * (stations[cut] - a[:, 0]) / (b[:, 0] - a[:, 0])


@fact
def cuts(way: Way, face: Face) -> Cuts:
    stations, edge_cut, edge_v = _edge_crossings(way)
    rows = way.on(face)
    bar_cut, leg = _crossings(stations, way.start[rows] - SHORT, way.end[rows] + SHORT)
    leg = rows[leg]
    bar_v = way.v[leg] + way.drift[leg] * (stations[bar_cut] - (way.start[leg] + way.end[leg]) / 2)
    cut, v = np.concatenate([edge_cut, bar_cut]), np.concatenate([edge_v, bar_v])
    order = np.lexsort((v, cut))
    cut, v, leg = cut[order], v[order], np.concatenate([np.full(len(edge_cut), -1), leg])[order]
    edges = np.cumsum((leg < 0).astype(np.int64))
    inside = np.flatnonzero(edges[:-1] % 2)
    return Cuts(way, stations[cut[inside]], v[inside], v[inside + 1], leg[inside], leg[inside + 1], edges[inside])


@fact
def widest_gap(
    way: Way, face: Face, along: Stretch = EVERYWHERE, across: Stretch = EVERYWHERE, edges: bool = True
) -> Gap | None:
    """Of those whose middle lies in these stretches of u and v. Without `edges`, only between two bars."""
    found = cuts(way, face)
    rows = found.rows(along)
    middle = (found.low[rows] + found.high[rows]) / 2
    rows = rows[(middle >= across[0]) & (middle <= across[1]) & (found.inner[rows] | edges)]
    if not len(rows):
        return None
    widths = found.high[rows] - found.low[rows]
    row = found.middlemost(rows[widths > widths.max() - 0.05])
    legs = [int(leg) for leg in (found.one[row], found.other[row]) if leg >= 0]
    return gap_between(way, float(found.u[row]), float(found.low[row]), float(found.high[row]), legs)


def gap_between(way: Way, u: float, low: float, high: float, legs: list[int]) -> Gap:
    z = float(way.z[legs[0]]) if legs else None
    return Gap(high - low, (way.point(u, low, z), way.point(u, high, z)), tuple(way.bar[legs].tolist()))


@fact
def least_amount(way: Way, face: Face, along: Stretch = EVERYWHERE, window: float = WINDOW) -> Amount:
    """The leanest width: bar area over spacing, so that even bars give the figure on the drawing.

    A lapped pair counts once. A hole of missing bars is left out, since it is a fault of spacing.
    """
    found = cuts(way, face)
    rows = found.rows(along)
    rows = rows[found.inner[rows]]
    one, other, widths = found.one[rows], found.other[rows], found.high[rows] - found.low[rows]
    steel = (way.area[one] + way.area[other]) / 2 * ~way.lapped(one, other)
    keep = widths <= max(WIDEST, 1.9 * (found.usual or 0))
    rows, widths, steel = rows[keep], widths[keep], steel[keep]
    if widths.sum() < 1:
        return _few_bars(way, face, along)
    reached, held = np.cumsum(np.append(0.0, widths)), np.cumsum(np.append(0.0, steel))
    run, first = found.run[rows], np.arange(len(rows))
    last = np.minimum(np.searchsorted(reached, reached[:-1] + window), np.searchsorted(run, run, "right"))
    width = reached[last] - reached[first]
    # A window cut short by an edge counts only where it is the whole run, and a fair sample.
    fair = (width >= window) | ((np.diff(run, prepend=-1) > 0) & (width >= min(600.0, width.max())))
    first, last = first[fair], last[fair]
    amounts = 1000 * (held[last] - held[first]) / width[fair]
    leanest = np.flatnonzero(amounts < amounts.min() * 1.0001)
    best = leanest[len(leanest) // 2]
    gaps = rows[first[best] : last[best]]
    legs = np.append(found.one[gaps], found.other[gaps[-1]])
    line = gap_between(way, float(found.u[gaps[0]]), float(found.low[gaps[0]]), float(found.high[gaps[-1]]), [legs[0]])
    return Amount(float(amounts[best]), legs, line.ends)


def _few_bars(way: Way, face: Face, along: Stretch) -> Amount:
    u0, v0, u1, v1 = way.bounds
    u = (max(along[0], u0) + min(along[1], u1)) / 2
    rows = way.through(u, v0, v1, face)
    return Amount(1000 * float(way.area[rows].sum()) / (v1 - v0), rows, (way.point(u, v0), way.point(u, v1)))


@fact
def total_amount(way: Way, along: Stretch = EVERYWHERE, window: float = WINDOW) -> Amount:
    """Both faces together, at the leanest cut. Top steel counts only at the cuts that it reaches."""
    spread = [face for face in FACES if _everywhere(way, face, along)]
    if len(spread) < 2:
        return least_amount(way, "both", along, window)
    one, other = (least_amount(way, face, along, window) for face in FACES)
    return Amount(one.per_metre + other.per_metre, np.concatenate([one.rows, other.rows]), one.ends)


def _everywhere(way: Way, face: Face, along: Stretch) -> bool:
    """Whether a face has bars across every cut, so that its own spacing gives its share."""
    found = cuts(way, face)
    rows = found.rows(along)
    widths = found.high[rows] - found.low[rows]
    return found.usual is not None and bool(widths.max() < max(4 * found.usual, 2 * WIDEST))


@fact
def loose_end(way: Way) -> tuple[float, Ints]:
    """A line on which the legs stop, with others starting just beyond and almost none crossing; and those legs."""
    u0, _, u1, _ = way.bounds
    starts, ends = np.sort(way.start), np.sort(way.end)
    at = np.unique(ends[(ends > u0 + 2 * SHORT) & (ends < u1 - 2 * SHORT)].round(1)) + 0.1
    before, there, after = (
        np.searchsorted(starts, at + step) - np.searchsorted(ends, at + step) for step in (-2 * SHORT, 0, 2 * SHORT)
    )
    there = there - (np.searchsorted(starts, at) - np.searchsorted(starts, at - 25))
    for u in at[there < 0.25 * np.minimum(before, after)].tolist():
        rows = np.flatnonzero(np.abs(way.end - u) < 25)
        xy = np.column_stack([np.full(len(rows), u + SHORT), way.v[rows]]) @ way.axes
        if shapely.intersects_xy(way.panel.outline, *xy.T).mean() > 0.5:
            return u, rows
    return 0.0, np.zeros(0, np.int64)
