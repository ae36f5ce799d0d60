"""Hoop sets and hoop zones along a line of beams or columns."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.geometry.form import Form
from ifccheck.measure.patterns import Pattern, Piece
from ifccheck.structure.places import CROSSTIE, SPIRAL, TRANSVERSE, Joint, Line, Span, Structure, fact

SAME_SPACING = 3.0
"""mm by which the spacings of one zone may differ."""
STRAY = 150.0
"""mm. A crosstie further than this from any hoop belongs to no set."""


@dataclass(frozen=True, eq=False, slots=True)
class HoopSet:
    """The hoops and crossties at one station. Each turn of a spiral is a set."""

    x: float
    """Of the outermost hoop's centreline."""
    bars: tuple[int, ...]
    """In the order of the pattern's pieces."""
    pattern: Pattern


@dataclass(frozen=True, eq=False)
class HoopZone:
    """A run of sets at one spacing. Neighbouring zones share the set between them."""

    sets: tuple[HoopSet, ...]

    @property
    def start(self) -> float:
        return self.sets[0].x

    @property
    def end(self) -> float:
        return self.sets[-1].x

    @property
    def spacing(self) -> float | None:
        return (self.end - self.start) / (len(self.sets) - 1) if len(self.sets) > 1 else None


@dataclass(frozen=True, eq=False)
class Spiral:
    bar: int
    turns: Floats
    """x at its start, after each full turn, and at its end."""
    angle: Floats
    x: Floats
    """Along its path: the turns made so far, and x."""


@fact
def _piece(structure: Structure, key: bytes) -> Piece:
    shape, role, db, drawn, y, z, *turn = np.frombuffer(key).tolist()
    rotation = np.array(turn).reshape(3, 3)
    line = structure.model.bars.shapes[int(shape)].placed(rotation, np.array([0.0, y, z]))
    return Piece(int(role), db, drawn, Form(line), line.polyline(0.2)[:, 1:])


@fact
def _pattern(structure: Structure, pieces: tuple[Piece, ...]) -> Pattern:
    return Pattern(pieces)


@fact
def spirals(line: Line) -> list[Spiral]:
    found = []
    for bar in line.bars[line.structure.role[line.bars] == SPIRAL].tolist():
        path = line.frame.local(line.structure.model.bars.centreline(bar).polyline(1.0))
        path = path if path[-1, 0] > path[0, 0] else path[::-1]
        y, z = (path[:, 1:] - (path[:, 1:].min(axis=0) + path[:, 1:].max(axis=0)) / 2).T
        angle = np.unwrap(np.arctan2(z, y))
        made = np.maximum.accumulate((angle - angle[0]) * np.sign(angle[-1] - angle[0])) / (2 * np.pi)
        turns = np.interp(np.append(np.arange(0, made[-1] - 0.02), made[-1]), made, path[:, 0])
        found.append(Spiral(bar, turns, made, path[:, 0]))
    return found


@fact
def hoop_sets(line: Line) -> list[HoopSet]:
    """In order of x."""
    bars, xs, pieces, kind = _pieces_along(line)
    offsets = (xs - xs[:1]).round(3).tobytes()
    bars_in_order, at = bars.tolist(), xs.tolist()
    # A spiral's turns are told from their neighbours by its number, counted within the line so that lines can match.
    wound = line.structure.role[bars] == SPIRAL
    coils = np.where(wound, np.searchsorted(np.unique(bars[wound]), bars), -1).tobytes()
    return [
        HoopSet(at[rows[0]], tuple([bars_in_order[row] for row in rows]), pattern)
        for rows, pattern in _arranged(line.structure, pieces, kind.tobytes(), offsets, coils)
    ]


def _pieces_along(line: Line) -> tuple[Ints, Floats, tuple[Piece, ...], Ints]:
    """Each hoop, crosstie and turn of a spiral in order of x: its bar, its x, and which of the pieces it is."""
    structure = line.structure
    bars = structure.model.bars
    across = np.isin(structure.role[line.bars], TRANSVERSE)
    rows = line.bars[across]
    xs = (line.bar_extents[0][across, 0] + line.bar_extents[1][across, 0]) / 2
    keys = np.column_stack(
        [
            *(column[rows] for column in (bars.shape, structure.role, bars.nominal, bars.drawn)),
            line.frame.local(bars.position[rows])[:, 1:].round(1),
            (line.frame.axes @ bars.rotation[rows]).reshape(-1, 9).round(4),
        ]
    )
    distinct, kind = np.unique(
        np.ascontiguousarray(keys + 0.0).view(f"V{keys.shape[1] * 8}").ravel(), return_inverse=True
    )
    if coils := spirals(line):
        single, counts = structure.role[rows] != SPIRAL, [len(coil.turns) for coil in coils]
        xs = np.concatenate([xs[single], *(coil.turns for coil in coils)])
        rows, kind = (np.append(column[single], np.repeat(column[~single], counts)) for column in (rows, kind))
    order = np.lexsort((kind, xs.round(3)))
    return rows[order], xs[order], tuple(_piece(structure, key.tobytes()) for key in distinct), kind[order]


class _Placed(NamedTuple):
    x: float
    row: int
    piece: Piece
    spiral: int
    """Which of the line's spirals it is a turn of, or -1."""


@fact
def _arranged(
    structure: Structure, pieces: tuple[Piece, ...], kinds: bytes, offsets: bytes, coils: bytes
) -> list[tuple[list[int], Pattern]]:
    """The rows of each set, the outermost first, and its pattern. Repeated lines are arranged once."""
    kind, spiral = (np.frombuffer(column, np.int64).tolist() for column in (kinds, coils))
    placed = [_Placed(x, row, pieces[kind[row]], spiral[row]) for row, x in enumerate(np.frombuffer(offsets).tolist())]
    stacks = _stacks([item for item in placed if item.piece.role != CROSSTIE])
    _add_crossties(stacks, [item for item in placed if item.piece.role == CROSSTIE])
    outermost_first = {piece: _outermost_first(piece) for piece in pieces}
    for stack in stacks:
        stack.sort(key=lambda item: outermost_first[item.piece])
    stacks.sort(key=lambda stack: stack[0].x)
    stacks = [stack for row, stack in enumerate(stacks) if not _lacks_its_hoop(stacks, row)]
    return [
        ([item.row for item in stack], _pattern(structure, tuple(item.piece for item in stack))) for stack in stacks
    ]


@fact
def _outermost_first(piece: Piece) -> tuple[bool, int, list[float]]:
    return (
        piece.role == CROSSTIE,
        -round(float((piece.bounds[2:] - piece.bounds[:2]).prod()) / 100),
        piece.bounds.round().tolist(),
    )


def _alike(one: Piece, other: Piece) -> bool:
    return one is other or bool(np.abs(one.bounds - other.bounds).max() < 2 * one.db)


def _lacks_its_hoop(stacks: list[list[_Placed]], row: int) -> bool:
    """Whether only an inner hoop of the sets beside it is there, so that nothing goes round the section."""
    own, beside = stacks[row][0].piece, [stacks[at] for at in (row - 1, row + 1) if 0 <= at < len(stacks)]

    def is_inner(outer: Piece, *inner: Piece) -> bool:
        # One that stands clear all round is a cage of its own, within a shell.
        touches = not _alike(own, outer) and np.abs(own.bounds - outer.bounds).min() < 2 * own.db
        return bool(touches and any(piece.role != CROSSTIE and _alike(own, piece) for piece in inner))

    return bool(beside) and all(is_inner(*(item.piece for item in stack)) for stack in beside)


def _stacks(hoops: list[_Placed]) -> list[list[_Placed]]:
    """Different hoops a few diameters apart are one set. Like ones are, only where they touch."""
    stacks: list[list[_Placed]] = []
    for item in hoops:
        x, _, piece, spiral = item
        stack = stacks[-1] if stacks else []
        if stack and x - stack[-1].x < 4.2 * piece.drawn:
            twins = [other for other in stack if _alike(other.piece, piece)]
            if twins and twins[-1].spiral == spiral >= 0 and x - twins[-1].x < 1.3 * piece.drawn:
                continue
            if not twins or (len(twins) == 1 and x - twins[0].x < 1.3 * piece.drawn):
                stack.append(item)
                continue
        stacks.append([item])
    return stacks


def _add_crossties(stacks: list[list[_Placed]], ties: list[_Placed]) -> None:
    xs = np.array([stack[0].x for stack in stacks])
    if not len(xs) or not ties:
        return
    at = np.array([tie.x for tie in ties])
    nearest = np.searchsorted((xs[:-1] + xs[1:]) / 2, at - 0.01)
    distance = np.abs(xs[nearest] - at)
    order = np.argsort(distance, kind="stable")
    for row, station, apart in zip(order.tolist(), nearest[order].tolist(), distance[order].tolist(), strict=True):
        stack, piece = stacks[station], ties[row].piece
        # The crossties of a missing hoop must not double the legs of the next one.
        if apart < 4.2 * piece.drawn or (apart < STRAY and not any(_alike(other.piece, piece) for other in stack)):
            stack.append(ties[row])


@fact
def _stations(line: Line) -> list[float]:
    return [hoops.x for hoops in hoop_sets(line)]


def sets_between(line: Line, start: float, end: float) -> list[HoopSet]:
    xs = _stations(line)
    return hoop_sets(line)[bisect_left(xs, start) : bisect_right(xs, end)]


@fact
def sets_in(place: Span | Joint) -> list[HoopSet]:
    """A set that lies on a face counts for the span and for the joint."""
    return sets_between(place.line, float(place.low[0]) - 1, float(place.high[0]) + 1)


@fact
def zones(place: Span | Joint) -> list[HoopZone]:
    sets = sets_in(place)
    runs: list[list[HoopSet]] = []
    for one, other in pairwise(sets):
        if runs and abs(other.x - one.x - (runs[-1][1].x - runs[-1][0].x)) <= SAME_SPACING:
            runs[-1].append(other)
        else:
            runs.append([one, other])
    return [HoopZone(tuple(run)) for run in runs or [sets] if run]


def _outer_stations(line: Line, hoops: HoopSet) -> list[float]:
    """Where a set has two outer hoops of one size, doubled or overlapping, either may be nearest to the face."""
    sizes = [_outermost_first(piece)[:2] for piece in hoops.pattern.pieces]
    twins = [bar for bar, size in zip(hoops.bars, sizes, strict=True) if size == sizes[0]]
    if len(twins) == 1 or hoops.pattern.spiral:
        return [hoops.x]
    low, high = line.structure.steel.extents(np.array(twins), line.frame)
    return [float(x) for x in (low[:, 0] + high[:, 0]) / 2]


def first_hoop(span: Span, end: int) -> tuple[HoopSet, float] | None:
    """The set nearest to one end (0 or 1), and its distance from the nearest part of the support's face."""
    sets, support = sets_in(span), span.supports[end]
    if not sets:
        return None
    xs = _outer_stations(span.line, sets[-end])
    distance = span.end - max(xs) if end else min(xs) - span.start
    if support and support.splay:
        # A hoop that leans with the face is as far from it everywhere.
        lean = float(np.ptp(sets[-end].pattern.pieces[0].form.centreline.points[:, 0])) / 2
        distance -= max(support.splay - lean, 0.0)
    return sets[-end], max(distance, 0.0)


@dataclass(frozen=True, eq=False)
class Gap:
    """Between two neighbouring sets."""

    one: HoopSet
    other: HoopSet
    inside: float
    """How much of it lies in the stretch that was asked about. A gap that only pokes into a zone is no fault of it."""

    @property
    def spacing(self) -> float:
        return self.other.x - self.one.x
