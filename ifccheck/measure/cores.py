"""The core that a column's hoops confine, and the legs that cross it."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.hoops import Gap, HoopSet, sets_in, spirals
from ifccheck.measure.patterns import Pattern, Piece
from ifccheck.measure.restraint import Restraint, restraint
from ifccheck.structure.places import CROSSTIE, Joint, Line, Span, fact

SHELL = 30.0
"""mm by which an outer cage stands clear of the confining hoops, at the least."""


@dataclass(frozen=True)
class Cut:
    """A plane through the core, and the legs that cross it."""

    axis: int
    """The legs run along y (0) or z (1)."""
    steel: float
    width: float
    """Of the core, out to out of the hoops."""
    widest: float
    """Between the centres of neighbouring legs."""


@fact
def core(pattern: Pattern) -> shapely.Geometry:
    """Out to out of the hoops, with square corners."""
    rings = [piece for piece in pattern.pieces if piece.role != CROSSTIE]
    if not any(piece.form.turning > 300 for piece in rings):
        # Open pieces make a hoop only together.
        return _enclosed(np.vstack([piece.path for piece in pattern.pieces]), rings[0].drawn)
    return shapely.union_all([_within(piece) for piece in rings]).simplify(0.5)


def _within(piece: Piece) -> shapely.Geometry:
    if piece.round:
        return shapely.Point((piece.bounds[:2] + piece.bounds[2:]) / 2).buffer(_outside(piece) / 2, quad_segs=24)
    hull = _enclosed(piece.path, piece.drawn)
    # An L-shaped hoop holds less than its hull.
    steel = shapely.LineString(piece.path).buffer(piece.drawn)
    held = shapely.Polygon(steel.exterior).buffer(-piece.drawn / 2)
    return held if 0.4 * hull.area < held.area < 0.93 * hull.area else hull


def _enclosed(points: Floats, drawn: float) -> shapely.Geometry:
    hull = shapely.multipoints(points).convex_hull
    box = hull.envelope
    return (box if hull.area > 0.9 * box.area else hull).buffer(drawn / 2, join_style="mitre")


def _outside(piece: Piece) -> float:
    return float((piece.bounds[2:] - piece.bounds[:2]).mean()) + piece.drawn


@fact
def core_area(pattern: Pattern) -> float:
    return np.pi * _outside(pattern.pieces[0]) ** 2 / 4 if pattern.round else float(core(pattern).area)


def volume_ratio(pattern: Pattern, s: float) -> float:
    """ρs of a spiral or of circular hoops."""
    rings = [piece for piece in pattern.pieces if piece.round]
    return sum(np.pi * (_outside(piece) - piece.drawn) * piece.area for piece in rings) / (core_area(pattern) * s)


@fact
def cuts(pattern: Pattern) -> tuple[Cut, ...]:
    """One each way through a rectangular or round core, and one through each leg of an L or a T."""
    shape = core(pattern)
    low, high = np.reshape(shape.bounds, (2, 2))
    if pattern.round or shape.area > 0.97 * shape.convex_hull.area:
        return tuple(
            _cut(axis, [(leg.offset, leg.area) for leg in legs], float((high - low)[1 - axis]))
            for axis, legs in enumerate(pattern.legs)
        )
    found = []
    for axis in (0, 1):
        for start, end in pairwise(np.unique(shapely.get_coordinates(shape)[:, axis].round())):
            if end - start > 100:
                ends = np.array([low, high])
                ends[:, axis] = at = float(start + 0.503 * (end - start))
                found.append(
                    _cut(axis, _crossing(pattern, axis, at), shape.intersection(shapely.LineString(ends)).length)
                )
    return tuple(found)


def _cut(axis: int, legs: list[tuple[float, float]], width: float) -> Cut:
    offsets = sorted(offset for offset, _ in legs)
    widest = max((other - one for one, other in pairwise(offsets)), default=width)
    return Cut(axis, sum(area for _, area in legs), width, widest)


def _crossing(pattern: Pattern, axis: int, at: float) -> list[tuple[float, float]]:
    """The offset and area of each leg that crosses a plane. A hook's tail is too short to be one."""
    found = []
    for piece in pattern.pieces:
        for start, end in pairwise(piece.path):
            length, reach = float(np.linalg.norm(end - start)), float(end[axis] - start[axis])
            if length > 10.5 * piece.db and (start[axis] < at) != (end[axis] < at):
                offset = start[1 - axis] + (end - start)[1 - axis] * (at - start[axis]) / reach
                found.append((float(offset), piece.area * abs(reach) / length))
    return found


Makeup = tuple[float, ...]


@fact
def makeup(pattern: Pattern) -> Makeup:
    """The same for two patterns that differ only in which way round their hooks lie."""
    figures = (figure for cut in cuts(pattern) for figure in (cut.steel, cut.width, cut.widest))
    return (pattern.db, len(pattern.pieces), *map(round, figures))


@fact
def held_bars(place: Span | Joint, hoops: HoopSet) -> Restraint:
    return restraint(place, hoops)


@fact
def legs_area(pattern: Pattern, axis: int) -> float:
    """Av: the least that crosses any cut."""
    return min((cut.steel for cut in cuts(pattern) if cut.axis == axis), default=0.0)


@fact
def _girth(piece: Piece) -> tuple[int, ...]:
    return tuple((piece.bounds / 5).round().astype(int).tolist())


@fact
def _without_outermost(pattern: Pattern) -> Pattern | None:
    rest = pattern.pieces[1:]
    return Pattern(rest) if rest and rest[0].role != CROSSTIE else None


def _without_stiffeners(sets: list[HoopSet]) -> list[HoopSet]:
    """A ring between two turns of a spiral only keeps the cage round."""
    inner = zip(sets, sets[1:], sets[2:], strict=False)
    rings = {
        ring for one, ring, other in inner if one.pattern.spiral and other.pattern.spiral and not ring.pattern.spiral
    }
    return [hoops for hoops in sets if hoops not in rings] if rings else sets


@fact
def _cages(place: Span | Joint) -> tuple[list[HoopSet], list[HoopSet]]:
    sets = _without_stiffeners(sets_in(place))
    counts = Counter(_girth(hoops.pattern.pieces[0]) for hoops in sets)
    if len(counts) < 2:
        return sets, []
    outer = max(counts, key=lambda girth: girth[2] - girth[0] + girth[3] - girth[1])
    inner = max((girth for girth in counts if girth != outer), key=counts.__getitem__)
    clear = 5 * min(inner[0] - outer[0], inner[1] - outer[1], outer[2] - inner[2], outer[3] - inner[3])
    shell = [hoops for hoops in sets if _girth(hoops.pattern.pieces[0]) == outer]
    if clear < SHELL or counts[inner] < counts[outer] or len(shell) < 2:
        return sets, []
    confining = []
    for hoops in sets:
        if hoops not in shell:
            confining.append(hoops)
        elif rest := _without_outermost(hoops.pattern):
            x = float(place.frame.local(place.structure.steel.centre[hoops.bars[1]])[0])
            confining.append(HoopSet(x, hoops.bars[1:], rest))
    return confining, shell


def confining_sets(place: Span | Joint) -> list[HoopSet]:
    """The place's hoops, without any sparser cage that only holds a thick shell."""
    return _cages(place)[0]


def outer_cage(place: Span | Joint) -> list[HoopSet]:
    return _cages(place)[1]


@fact
def gaps_within(place: Span | Joint, start: float, end: float) -> list[Gap]:
    """The widest gap of each pair of makeups in a stretch of x, and those that reach into it at its ends."""
    widest: dict[object, Gap] = {}
    for one, other in pairwise(confining_sets(place)):
        if other.x > start and one.x < end:
            gap = Gap(one, other, min(other.x, end) - max(one.x, start))
            kind = (makeup(one.pattern), makeup(other.pattern)) if wholly(gap) else one
            if kind not in widest or gap.spacing > widest[kind].spacing + 0.01:
                widest[kind] = gap
    return list(widest.values())


def highest(line: Line, hoops: HoopSet) -> HoopSet:
    """A set, or for a turn of a spiral the same moved to the spiral's very top."""
    tops = [float(unit.x[-1]) for unit in spirals(line) if unit.bar == hoops.bars[0]]
    return HoopSet(tops[0], hoops.bars, hoops.pattern) if tops else hoops


def wholly(gap: Gap) -> bool:
    return gap.inside > gap.spacing - 1


def counts_against(gap: Gap, spacing: float) -> bool:
    """A gap that only pokes into a zone is its fault if it leaves more than one spacing of the zone bare."""
    return wholly(gap) or gap.inside > spacing + 1


def bars_beside(place: Span | Joint, start: float, end: float, spacing: float) -> list[int]:
    """The hoops on either side of every gap in a stretch that is wider than `spacing`."""
    pairs = ((one, other) for one, other in pairwise(confining_sets(place)) if other.x > start and one.x < end)
    return [bar for one, other in pairs if other.x - one.x > spacing + 0.5 for bar in (*one.bars, *other.bars)]


def shell_thickness(outline: shapely.Polygon, pattern: Pattern) -> tuple[float, Floats]:
    """The greatest cover to a set's hoops at the middle of any face, and (2, 2) the line that shows it."""
    corners = shapely.get_coordinates(outline.exterior)
    lines = shapely.shortest_line(shapely.points((corners[:-1] + corners[1:]) / 2), core(pattern))
    thickest = lines[shapely.length(lines).argmax()]
    return float(thickest.length), shapely.get_coordinates(thickest)
