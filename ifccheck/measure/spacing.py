"""Clear spacing between parallel bars that run side by side, and the bundles that touching bars make."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, components, dot, least_by, norm, split_by, unit
from ifccheck.geometry.boxes import around
from ifccheck.geometry.segments import between, closest_on_segments
from ifccheck.measure.laps import CONTACT, Overlaps, overlaps, paired, tips
from ifccheck.structure.locate import families, layer_normals, places_at
from ifccheck.structure.places import MAIN, MAT, Place, Structure, fact
from ifccheck.structure.steel import PARALLEL

TOUCHING = 3.0
"""mm clear. Nearer bars are a bundle; ribs alone hold them this far apart."""
REACH = 250.0
"""mm clear, beyond which bars are not neighbours."""
MAT_REACH = 100.0
SHORTEST_RUN = 150.0


@dataclass(frozen=True, eq=False)
class Gaps:
    """A row for each two neighbouring bars, at their nearest. The two bars of a contact lap have none."""

    one: Ints
    other: Ints
    clear: Floats
    on_one: Floats
    on_other: Floats
    """Points of the two centrelines."""
    run: Floats
    """The length over which they lie side by side, centred on those points."""
    layered: Bools
    """One lies above the other, in a beam or a panel."""
    place: Ints

    def dimension(self, row: int, radius: Floats) -> tuple[Floats, Floats]:
        toward = unit(self.on_other[row] - self.on_one[row])
        return self.on_one[row] + toward * radius[self.one[row]], self.on_other[row] - toward * radius[self.other[row]]


@dataclass(frozen=True, eq=False)
class Bundle:
    bars: tuple[int, ...]
    at: Floats
    place: Place
    diameter: float
    """Of one bar with the same area."""


@fact
def gaps(structure: Structure) -> Gaps:
    """Bundled bars are included, with a clear distance of `TOUCHING` or less."""
    steel, outline = structure.steel, structure.steel.outline
    legs = outline.of(np.flatnonzero(np.isin(structure.role, (MAIN, MAT)) & structure.counted))[0]
    chords = outline.end[legs] - outline.start[legs]
    # Hook tails crowd together in every joint, but are not bars of a layer.
    along = np.abs(dot(chords, steel.direction[outline.bar[legs]]))
    legs = legs[(along > SHORTEST_RUN) & (along > 0.85 * norm(chords))]
    start, end, bar = outline.start[legs], outline.end[legs], outline.bar[legs]
    direction, family = unit(end - start), families(structure)[bar]
    reach = np.where(structure.role[bar] == MAIN, REACH, MAT_REACH) / 2 + steel.radius[bar]
    found = [(bar[:0], bar[:0])]
    for a, b in around(start @ steel.grid.T, end @ steel.grid.T, margin=reach).batches():
        keep = (family[a] == family[b]) & (bar[a] != bar[b])
        a, b = a[keep], b[keep]
        keep = np.abs(dot(direction[a], direction[b])) > PARALLEL
        found.append((np.minimum(a, b)[keep], np.maximum(a, b)[keep]))
    a, b = (np.concatenate(side) for side in zip(*found, strict=True))

    ends = np.sort([dot(start[b] - start[a], direction[a]), dot(end[b] - start[a], direction[a])], axis=0)
    first, last = np.maximum(ends[0], 0), np.minimum(ends[1], norm(end[a] - start[a]))
    on_one = start[a] + direction[a] * ((first + last) / 2)[:, None]
    on_other = between(start[b], end[b], closest_on_segments(on_one, on_one, start[b], end[b])[1])
    one, other, count = bar[a], bar[b], len(structure.role)
    clear = norm(on_other - on_one) - steel.radius[one] - steel.radius[other]

    passing, tip_of = overlaps(structure), tips(structure).bar
    lapped = (tip_of[passing.one] * count + tip_of[passing.other])[_in_contact(passing)]
    # The legs of a U-bar at a panel's edge are spliced to the bars that they touch, over their whole length.
    u_bar = (structure.role == MAT) & (steel.turning > 170) & (steel.lengths < 3000)
    spliced = np.isin(one * count + other, lapped) | ((u_bar[one] != u_bar[other]) & (clear < CONTACT))
    keep = np.flatnonzero((last - first > SHORTEST_RUN) & (clear < reach[a] + reach[b]) & ~spliced)
    keep = keep[least_by((one * count + other)[keep], clear[keep].round(2))]
    one, other, on_one, on_other = one[keep], other[keep], on_one[keep], on_other[keep]
    place = places_at(structure, one, (on_one + on_other) / 2)
    rise = np.abs(dot(on_other - on_one, layer_normals(structure)[place]))
    layered = rise > steel.radius[one] + steel.radius[other]
    return Gaps(one, other, clear[keep], on_one, on_other, (last - first)[keep], layered, place)


def _in_contact(passing: Overlaps) -> Bools:
    """Two bars that each lap a nearer one are neighbouring laps, which need clear space between them."""
    near = passing.gap < CONTACT
    laps = paired(passing, np.flatnonzero(near))
    taken = np.concatenate([passing.one[laps], passing.other[laps]])
    near &= ~(np.isin(passing.one, taken) & np.isin(passing.other, taken)) | (passing.gap <= TOUCHING)
    near[laps] = True
    return near


@fact
def _rows_by_place(structure: Structure) -> list[Ints]:
    found = gaps(structure)
    return split_by(np.where(found.clear > TOUCHING, found.place, -1), len(structure.places))


def gaps_in(place: Place) -> Ints:
    """The rows of `gaps` that lie in the place, but for those within a bundle."""
    return _rows_by_place(place.structure)[place.index]


@fact
def bundles(structure: Structure) -> list[Bundle]:
    found, steel = gaps(structure), structure.steel
    # Bars drawn one within the other are a clash or a duplicate, not a bundle.
    smaller = np.minimum(steel.radius[found.one], steel.radius[found.other])
    rows = np.flatnonzero((found.clear <= TOUCHING) & (found.clear > -smaller))
    chains = defaultdict(list)
    for row, label in zip(
        rows.tolist(),
        components(len(steel.radius), found.one[rows], found.other[rows])[found.one[rows]].tolist(),
        strict=True,
    ):
        chains[label].append(row)
    result: dict[tuple[int, ...], Bundle] = {}
    for chain in map(np.array, chains.values()):
        # A bar may touch one neighbour here and another further on, so count them station by station.
        stations = found.on_one[chain] @ steel.direction[found.one[chain[0]]]
        for row, station in zip(chain.tolist(), stations.tolist(), strict=True):
            there = chain[np.abs(stations - station) <= found.run[chain] / 2]
            bars, pairs = np.unique([found.one[there], found.other[there]], return_inverse=True)
            label = components(len(bars), *pairs.reshape(2, -1))
            bars = bars[label == label[np.searchsorted(bars, found.one[row])]]
            diameter = float(norm(steel.bars.nominal[bars]))
            key = tuple(bars.tolist())
            result.setdefault(key, Bundle(key, found.on_one[row], structure.places[found.place[row]], diameter))
    return list(result.values())


@fact
def bundles_by_place(structure: Structure) -> dict[Place, list[Bundle]]:
    found = defaultdict(list)
    for bundle in bundles(structure):
        found[bundle.place].append(bundle)
    return dict(found)


@fact
def bundled(structure: Structure) -> tuple[Ints, Floats]:
    """For each bar: how many bars its largest bundle has, and that bundle's equivalent diameter. Alone, 1 and db."""
    count, diameter = np.ones(len(structure.role), np.int64), structure.model.bars.nominal.copy()
    for bundle in bundles(structure):
        bars = list(bundle.bars)
        count[bars], diameter[bars] = np.maximum(count[bars], len(bars)), np.maximum(diameter[bars], bundle.diameter)
    return count, diameter
