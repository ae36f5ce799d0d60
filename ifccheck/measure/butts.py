"""Bars that meet end to end: in a coupler, at a weld, or with nothing modelled between them."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ifccheck.geometry.arrays import Floats, dot, norm
from ifccheck.geometry.boxes import around
from ifccheck.measure.laps import WIDEST_BUTT, facing_tips, laps, tips
from ifccheck.structure.locate import families, places_at
from ifccheck.structure.places import Line, Place, Structure, fact

BARE = 50.0
"""mm between two ends with no coupler, beyond which the bars simply stop."""


@dataclass(frozen=True, eq=False)
class Butt:
    bars: tuple[int, int]
    at: Floats
    kind: Literal["coupler", "weld", "bare"]
    place: Place

    def along(self, line: Line) -> float:
        return line.frame.x_of(self.at)


@fact
def butts(structure: Structure) -> list[Butt]:
    ends, steel = tips(structure), structure.steel
    a, b, gap = facing_tips(structure)
    one, other, family = ends.bar[a], ends.bar[b], families(structure)
    keep = (dot(ends.direction[a], ends.direction[b]) < -0.995) & ~ends.hooked[a] & ~ends.hooked[b]
    keep &= (one != other) & (np.minimum(ends.run[a], ends.run[b]) > 300)
    # The tails of a top and a bottom hook may point at each other.
    keep &= np.abs(dot(ends.direction[a], steel.direction[one])) > 0.5
    one, other, gap, at = one[keep], other[keep], gap[keep], ((ends.point[a] + ends.point[b]) / 2)[keep]

    kinds: list[Literal["coupler", "weld", "bare"]] = ["bare"] * len(one)
    fittings = [fitting for fitting in structure.model.fittings if fitting.kind in ("coupler", "weld")]
    if fittings and len(one):
        start, end = (np.array([getattr(each, side) for each in fittings]) @ steel.grid.T for side in ("start", "end"))
        for row, number in zip(*around(at @ steel.grid.T).pairs(around(start, end, margin=15.0)), strict=True):
            kinds[row] = "weld" if fittings[number].kind == "weld" else "coupler"
    # Two bars that meet beside a third, which laps both, are spliced by it.
    bridged = _lap_points(structure) if "bare" in kinds else {}
    found = []
    for row, place in enumerate(places_at(structure, one, at).tolist()):
        pair = int(one[row]), int(other[row])
        lapped = all(any(norm(point - at[row]) < WIDEST_BUTT for point in bridged.get(bar, ())) for bar in pair)
        if kinds[row] != "bare" or (gap[row] <= BARE and family[pair[0]] == family[pair[1]] and not lapped):
            found.append(Butt(pair, at[row], kinds[row], structure.places[place]))
    return found


def _lap_points(structure: Structure) -> dict[int, list[Floats]]:
    """For each lapped bar, where it ends."""
    points = defaultdict(list)
    for lap in laps(structure):
        points[lap.bars[0]].append(lap.end)
        points[lap.bars[1]].append(lap.start)
    return points


@fact
def _by_place(structure: Structure) -> dict[Place, list[Butt]]:
    found = defaultdict(list)
    for butt in butts(structure):
        found[butt.place].append(butt)
    return dict(found)


def butts_in(place: Place) -> list[Butt]:
    return _by_place(place.structure).get(place, [])


@fact
def couplers_along(line: Line) -> list[Butt]:
    """The couplers and welds of a line, in order of x."""
    places: list[Place] = [*line.spans, *line.joints]
    found = (butt for place in places for butt in butts_in(place) if butt.kind != "bare")
    return sorted(found, key=lambda butt: butt.along(line))
