"""The main bars of a line of beams or columns, in the line's frame, and the bars at any section."""

import math
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from shapely import Polygon

from ifccheck.geometry.arrays import Bools, Floats, Ints, norm
from ifccheck.geometry.centreline import Centreline
from ifccheck.geometry.form import Bend, Form
from ifccheck.measure.laps import laps_along
from ifccheck.measure.layouts import Layout, layout_in
from ifccheck.structure.places import MAIN, Line, Span, Structure, fact

PRECAST_END = 100.0
"""mm. The bars of a precast piece stop within this of its end, for their cover."""
_ONWARD = math.cos(math.radians(62))
"""A bar runs on through cranks and bent-up parts; a sharper turn is its hook."""


@dataclass(frozen=True, eq=False)
class Hook:
    angle: float
    bend_diameter: float | None
    """Inside the bar. None where the corner is drawn sharp."""
    tail: float
    """The straight length after the bend; from the corner, where that is sharp."""
    direction: Floats
    """Of the tail."""
    normal: Floats
    """Of the hook's plane."""


class BarEnd(NamedTuple):
    x: float
    """The furthest that the bar reaches: its tip, or the outside of its hook."""
    y: float
    z: float
    """Of the leg that leads there."""
    hook: Hook | None


@dataclass(frozen=True, eq=False)
class Course:
    """The run of a shape along x, about the shape's own origin. Bars that lie alike share one."""

    path: Floats
    """(n, 3): the centreline in order of x, without its hooks."""
    ends: tuple[BarEnd, BarEnd]
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def points(self) -> list[list[float]]:
        points: list[list[float]] = self.path.tolist()
        return points


class MainBar:
    __slots__ = ("area", "bar", "course", "db", "drawn", "end", "ends", "position", "start")

    def __init__(self, bar: int, db: float, drawn: float, course: Course, position: list[float]) -> None:
        self.bar, self.course, self.position = bar, course, position
        self.db, self.drawn, self.area = db, drawn, math.pi * db**2 / 4
        x, y, z = position
        low, high = (BarEnd(end.x + x, end.y + y, end.z + z, end.hook) for end in course.ends)
        self.ends, self.start, self.end = (low, high), low.x, high.x

    @property
    def path(self) -> Floats:
        """(n, 3): the centreline in order of x, without its hooks."""
        return self.course.path + self.position

    def at(self, x: float) -> tuple[float, float]:
        """(y, z) at x."""
        points, (along, y, z) = self.course.points, self.position
        x -= along
        after = bisect_left(points, [x], 1, len(points) - 1)
        (x0, y0, z0), (x1, y1, z1) = points[after - 1], points[after]
        share = 0.0 if x <= x0 or x1 <= x0 else 1.0 if x >= x1 else (x - x0) / (x1 - x0)
        return y + y0 + share * (y1 - y0), z + z0 + share * (z1 - z0)


@dataclass(frozen=True, eq=False, slots=True)
class Section:
    """The main bars at one station, with a lapped pair counted once."""

    x: float
    bars: tuple[MainBar, ...]
    layout: Layout

    @property
    def rows(self) -> Ints:
        """The bars' rows in the model."""
        return np.array([bar.bar for bar in self.bars], np.int64)

    @property
    def outline(self) -> Polygon:
        return self.layout.outline

    @property
    def yz(self) -> Floats:
        return self.layout.yz

    @property
    def db(self) -> Floats:
        return self.layout.db

    @property
    def areas(self) -> Floats:
        return self.layout.areas

    @property
    def top(self) -> Bools:
        return self.layout.top

    @property
    def bottom(self) -> Bools:
        return self.layout.bottom

    @property
    def d(self) -> float | None:
        return self.layout.d


@fact
def main_bars(line: Line) -> list[MainBar]:
    """In order of their start. A hairpin comes twice, once for each leg."""
    structure = line.structure
    bars = structure.model.bars
    rows = line.bars[structure.role[line.bars] == MAIN]
    rotations, positions = line.frame.axes @ bars.rotation[rows], line.frame.local(bars.position[rows])
    turns = [turn.tobytes() for turn in rotations.round(7) + 0.0]
    sizes = (column[rows].tolist() for column in (bars.shape, bars.nominal, bars.drawn))
    found = [
        MainBar(bar, db, drawn, course, position)
        for bar, turn, position, shape, db, drawn in zip(rows.tolist(), turns, positions.tolist(), *sizes, strict=True)
        for course in courses(structure, shape, turn, drawn)
    ]
    return sorted(found, key=lambda bar: (round(bar.start), round(bar.ends[0].z), round(bar.ends[0].y)))


@fact
def courses(structure: Structure, shape: int, turn: bytes, drawn: float) -> list[Course]:
    """Of a shape that is turned into a line's frame, the longest first.

    A hairpin has two legs that are both main steel. A hook's tail is too short to be one.
    """
    line = structure.model.bars.shapes[shape].placed(np.frombuffer(turn).reshape(3, 3), np.zeros(3))
    steps = np.diff(line.points[:, 0])
    chief = int(np.abs(steps).argmax())
    back = int((-np.sign(steps[chief]) * steps).argmax())
    returns = steps[back] * steps[chief] < 0 and abs(steps[back]) > max(400, 25 * drawn)
    return [_course(line, piece, drawn) for piece in ([chief, back] if returns else [chief])]


def _course(line: Centreline, chief: int, drawn: float) -> Course:
    steps = np.diff(line.points[:, 0])
    if steps[chief] < 0:
        line = Centreline(line.points[::-1], line.middles[::-1])
        steps, chief = -steps[::-1], len(steps) - 1 - chief
    leaving, arriving = line.tangents
    onward = (leaving[:, 0] > _ONWARD) & (arriving[:, 0] > _ONWARD)
    first = last = chief
    while first and onward[first - 1]:
        first -= 1
    while last + 1 < len(steps) and onward[last + 1]:
        last += 1
    path = Centreline(line.points[first : last + 2], line.middles[first : last + 1]).polyline(0.5)
    bends = Form(line).bends
    before = [bend.reversed() for bend in bends if norm(bend.end - path[0]) < 1] if first else []
    after = [bend for bend in bends if norm(bend.start - path[-1]) < 1] if last + 1 < len(steps) else []
    return Course(path, (_end(path[0], before, bends, drawn, -1), _end(path[-1], after, bends, drawn, 1)))


def _end(point: Floats, leading: list[Bend], bends: tuple[Bend, ...], drawn: float, sign: int) -> BarEnd:
    x, y, z = point.tolist()
    if not leading:
        return BarEnd(x, y, z, None)
    bend = leading[0]
    angle, tail, direction = bend.angle, bend.after, bend.out
    # A half turn is often drawn as two quarter turns with a short leg between.
    for other in (each if sign > 0 else each.reversed() for each in bends):
        follows = bend.after < 8 * drawn and norm(other.start - bend.end - bend.out * bend.after) < 1
        if follows and other.normal @ bend.normal > 0.9 and norm(other.start - bend.start) > 1:
            angle, tail, direction = angle + other.angle, other.after, other.out
    rise = (bend.radius or 0.0) * math.sin(math.radians(min(bend.angle, 90)))
    reach = max(rise + drawn / 2, sign * float(bend.end[0] + bend.out[0] * bend.after - x) if bend.angle < 89 else 0.0)
    diameter = None if bend.radius is None else 2 * bend.radius - drawn
    return BarEnd(x + sign * reach, y, z, Hook(angle, diameter, tail, direction, bend.normal))


@fact
def bars_of(span: Span) -> list[MainBar]:
    """The main bars that lie in the span for some length."""
    return [bar for bar in main_bars(span.line) if bar.end > span.start + 1 and bar.start < span.end - 1]


@fact
def _lapped(line: Line) -> list[tuple[MainBar, MainBar, float, float]]:
    legs = defaultdict(list)
    for bar in main_bars(line):
        legs[bar.bar].append(bar)
    found = []
    for lap in laps_along(line):
        if not lap.doubtful and all(bar in legs for bar in lap.bars):
            x, *yz = line.frame.local(lap.start).tolist()
            one, other = (_nearest(legs[bar], x, yz) for bar in lap.bars)
            found.append((one, other, *lap.along(line)))
    return found


@fact
def _lapped_in(span: Span) -> list[tuple[MainBar, MainBar, float, float]]:
    return [pair for pair in _lapped(span.line) if pair[3] > span.start - 2 and pair[2] < span.end + 2]


def _nearest(legs: list[MainBar], x: float, yz: list[float]) -> MainBar:
    return legs[0] if len(legs) == 1 else min(legs, key=lambda leg: math.dist(leg.at(x), yz))


def _idler(one: MainBar, other: MainBar, x: float) -> MainBar:
    """Of a lapped pair, the bar further from its own end carries the force; mid-lap, the inner one, to be safe."""
    lead = min(x - one.start, one.end - x) - min(x - other.start, other.end - x)
    if abs(lead) < 5:
        lead = math.hypot(*other.at(x)) - math.hypot(*one.at(x))
    return other if lead > 0 else one


@fact
def section(span: Span, x: float) -> Section:
    """At a face, the bars that enter the span there."""
    inset = min(PRECAST_END, span.length / 2) if span.member.precast else 2
    within = min(max(x, span.start + inset), span.end - inset)
    there = dict.fromkeys(bar for bar in bars_of(span) if bar.start <= within <= bar.end)
    for one, other, start, end in _lapped_in(span):
        if start - 1 <= within <= end + 1 and one in there and other in there:
            del there[_idler(one, other, within)]
    return Section(x, tuple(there), layout_in(span, within, [(*bar.at(within), bar.db) for bar in there]))


@fact
def stations(span: Span) -> list[float]:
    """Both faces, and the middle of each stretch between two bar ends: every distinct section of the span."""
    ends = (x for bar in bars_of(span) for x in (bar.start, bar.end) if span.start < x < span.end)
    cuts = np.array(sorted({span.start, span.end, *ends}))
    return [span.start, *((cuts[:-1] + cuts[1:]) / 2)[np.diff(cuts) > 20].tolist(), span.end]
