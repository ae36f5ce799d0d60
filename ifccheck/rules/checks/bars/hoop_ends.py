"""The ends of hoops, stirrups and crossties."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import unit
from ifccheck.measure.bond import Bond, bond_of
from ifccheck.measure.ends import heading
from ifccheck.measure.hoops import HoopSet
from ifccheck.measure.patterns import Pattern, Piece
from ifccheck.measure.restraint import restraint
from ifccheck.measure.tie_ends import TieEnd, is_loop, ring_overlap, sets_by_pattern, tie_ends
from ifccheck.provisions import Limit, required
from ifccheck.provisions.common.bars import Hook
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import LENGTHS, lengthened, needed_hook, straight_length
from ifccheck.rules.checks.bars.seismic_sets import by_clause, point, rows_of
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import CROSSTIE, HOOP, STIRRUP, Joint, Span, fact

NOUNS = {HOOP: "hoops", STIRRUP: "stirrups", CROSSTIE: "crossties"}
FULL_DEPTH = 4
"""Diameters from the far side of the core, within which a lapped leg runs the full depth."""


@dataclass(frozen=True, eq=False)
class _Ties:
    """One end of one piece, in all the sets that have it."""

    place: Span | Joint
    pattern: Pattern
    sets: list[HoopSet]
    end: TieEnd

    @property
    def piece(self) -> Piece:
        return self.pattern.pieces[self.end.piece]

    @cached_property
    def rows(self) -> list[int]:
        return rows_of(self.sets, self.end.piece)

    def check(self, measured: float, limit: Limit | None, fact: str, title: str = "", shown: bool = False) -> Check:
        """`shown` draws the length measured, back from the tip."""
        x, end = self.sets[0].x, self.end
        drawn = (end.tip + unit(end.root - end.tip) * measured, end.tip) if shown else None
        return Check(
            measured,
            limit,
            f"{{db:bar}} {NOUNS[self.piece.role]} {fact}",
            {"db": self.piece.db, "angle": end.angle},
            at=point(self.place, x, end.hook.middle[1:] if end.hook else end.tip),
            bars=self.rows,
            dimension=drawn and (point(self.place, x, drawn[0]), point(self.place, x, drawn[1])),
            title=title,
        )

    def against(self, hook: Hook, ask: Ask, title: str = "") -> Check:
        """The angle, or if that is right the tail."""
        end = self.end
        if not meets(end.angle, hook.angle, ask):
            fact = "have hooks of {measured}" if end.hook else "end with no hook ({measured})"
            return self.check(end.angle, hook.angle, fact, title)
        fact = "have {angle:deg} hooks with tails of {measured}"
        return self.check(end.tail, hook.tail, fact, "Tie hook's tail too short", shown=True)

    def has(self, hook: Hook, ask: Ask) -> bool:
        return meets(self.end.angle, hook.angle, ask) and meets(self.end.tail, hook.tail, ask)

    @cached_property
    def bond(self) -> Bond:
        """Of a leg, whose neighbours are the sets on either side."""
        bar, structure = self.rows[0], self.place.structure
        toward = heading(structure.steel.direction[bar])
        middle = round(float(structure.steel.centre[bar] @ toward))
        measured = bond_of(structure, bar, toward, middle - 50, middle + 50)
        xs = sorted(hoops.x for sets in sets_by_pattern(self.place).values() for hoops in sets)
        spacing = float(np.diff(xs).min()) if len(xs) > 1 else measured.spacing
        clear, cb = spacing - self.piece.drawn, min(measured.cover + self.piece.drawn / 2, spacing / 2)
        return measured._replace(clear=clear, spacing=spacing, cb=cb, below=0.0, tie_share=0.0, spiral=False)

    def ld(self, ask: Ask) -> Limit:
        own = ask.of_bar(self.rows[0])
        return lengthened(own, straight_length(own, self.bond, fy=own.number("fyt")), self.bond)


def _seismic(ties: _Ties, clause: str, weaker: bool, ask: Ask) -> Outcomes:
    piece, end = ties.piece, ties.end
    facts = {"clause": clause, "db": piece.db, "angle": end.angle}
    crosstie = piece.role == CROSSTIE
    if weaker:
        yield ties.against(needed_hook(ask, "crosstie_hook", **facts), ask)
        return
    hook = needed_hook(ask, "seismic_hook", **facts, circular=piece.round, crosstie=crosstie)
    yield ties.against(hook, ask, "Seismic hooks missing")
    if not end.inward and ties.has(hook, ask):
        yield ties.check(False, required(hook.angle.clause), "have hooks that point out of the core")


def _standard(ties: _Ties, ask: Ask) -> Outcomes:
    piece, end, place = ties.piece, ties.end, ties.place
    strict, lenient = (
        needed_hook(ask, "tie_hook", db=piece.db, angle=end.angle, closed=closed)
        for closed in (piece.role == HOOP, False)
    )
    if ties.has(strict, ask):
        yield ties.against(strict, ask)
    elif end.hook is None and end.lap > 0 and not (piece.round and ask.has("circular_tie_overlap")):
        low, high = ties.pattern.core[[1, 3]].tolist()
        overall = place.depth if isinstance(place, Span) else float(place.high[2] - place.low[2])
        shortfall = high - end.tip[1] if end.tip[1] > end.root[1] else end.tip[1] - low
        full = shortfall < FULL_DEPTH * piece.db and end.lap > (high - low) / 2
        facts = {"db": piece.db, "depth": overall, "full_depth": full and not piece.round}
        limit = ask.of_bar(ties.rows[0])("stirrup_lap", ld=lambda: ties.ld(ask), **facts)
        yield ties.check(end.lap, limit, "are closed by a lap of {measured}", "Stirrup lap too short", not piece.round)
    elif end.hook is None and place.kind == "beam" and ask.has("straight_stirrup_leg"):
        limit = ask("straight_stirrup_leg", ld=ties.ld(ask), db=piece.db)
        yield ties.check(
            _past_middle(place, end.tip[1]), limit, "run {measured} past mid-depth, with no hook", shown=True
        )
    elif strict != lenient and ties.has(lenient, ask):
        closed = ask.either("the need for 135° hooks on every closed tie", False, True)
        yield ties.against(strict if closed else lenient, ask)
    else:
        yield ties.against(lenient, ask)


def _past_middle(place: Span | Joint, z: float) -> float:
    return abs(float(z - (place.low[2] + place.high[2]) / 2))


@rule(
    "hoop-hooks",
    title="Tie's end is not anchored",
    remedy="End each hoop and stirrup in 135° hooks with tails of 6 diameters and at least 75 mm.",
    protects="ductility",
    on=("beam", "column", "joint"),
    provisions=("tie_hook", "seismic_hook", "crosstie_hook", "stirrup_lap", "straight_stirrup_leg"),
    uses=(*LENGTHS, "seismic_ties"),
    forces="optional",
    view="section",
)
def hoop_hooks(place: Span | Joint, ask: Ask) -> Outcomes:
    """Hoops, stirrups and crossties end in seismic hooks where the frame needs them, or else in hooks or laps."""
    met = set()
    for pattern, every in sets_by_pattern(place).items():
        for number, piece in enumerate(pattern.pieces):
            if is_loop(piece):
                at, rows = point(place, every[0].x, piece.path[0]), rows_of(every, number)
                yield NotChecked("the hoops are drawn as closed loops, without their ends", at=at, bars=rows)
        for clause, sets in by_clause(place, ask, every).items() if tie_ends(pattern) else ():
            for end, weaker, kind in _kinds(pattern):
                if (clause, kind) in met:
                    continue
                outcomes = list(_outcomes(_Ties(place, pattern, sets, end), clause, weaker, ask))
                if end.hook and all(
                    isinstance(each, Check) and meets(each.measured, each.limit, ask) for each in outcomes
                ):
                    met.add((clause, kind))
                yield from outcomes


@fact
def _kinds(pattern: Pattern) -> list[tuple[TieEnd, bool, Hashable]]:
    """Each end, whether it is the lesser of its piece's two, and all that its hook is judged by."""
    found: list[tuple[TieEnd, bool, Hashable]] = []
    for number, pair in tie_ends(pattern).items():
        piece = pattern.pieces[number]
        for weaker, end in zip((True, False), sorted(pair, key=lambda end: round(end.angle)), strict=True):
            lesser = weaker and piece.role == CROSSTIE
            shape = round(end.angle, 1), round(end.tail, 1), end.inward
            found.append((end, lesser, (piece.role, piece.db, piece.round, lesser, shape)))
    return found


def _outcomes(ties: _Ties, clause: str | None, weaker: bool, ask: Ask) -> Outcomes:
    if ties.end.hook is None and ties.place.structure.model.bars.wire[ties.rows[0]]:
        anchored_by_wires = ties.place.kind == "beam" and not clause and ask.has("wire_stirrup_anchorage")
        return [] if anchored_by_wires else [NotChecked("stirrups of welded wire end without hooks", bars=ties.rows)]
    return _seismic(ties, clause, weaker, ask) if clause else _standard(ties, ask)


@rule(
    "circular-tie-overlap",
    title="Circular tie's ends overlap too little",
    remedy="Carry the ends further round before hooking them.",
    protects="ductility",
    on=("column", "joint"),
    provisions=("circular_tie_overlap",),
    view="section",
)
def circular_tie_overlap(place: Span | Joint, ask: Ask) -> Outcomes:
    """The ends of a circular tie pass each other."""
    for pattern, sets in sets_by_pattern(place).items():
        for number, (one, _) in tie_ends(pattern).items():
            if (piece := pattern.pieces[number]).round:
                ties = _Ties(place, pattern, sets, one)
                yield ties.check(max(ring_overlap(piece), 0.0), ask("circular_tie_overlap"), "overlap by {measured}")


@rule(
    "stirrup-embedment",
    title="Stirrup's leg too short to anchor it",
    remedy="Use smaller stirrups at closer spacing, or close them round the main bars.",
    protects="strength",
    on=("beam",),
    provisions=("stirrup_embedment", "stirrup_leg"),
    uses=LENGTHS,
    view="section",
)
def stirrup_embedment(span: Span, ask: Ask) -> Outcomes:
    """An open stirrup has enough leg between the beam's mid-depth and its hook."""
    for pattern, sets in sets_by_pattern(span).items():
        for number, pair in tie_ends(pattern).items():
            piece = pattern.pieces[number]
            for end in pair if piece.role == STIRRUP else ():
                if (hook := end.hook) is None or abs(hook.into[2]) < 0.7:
                    continue
                ties, own = _Ties(span, pattern, sets, end), ask.of_bar(sets[0].bars[number])
                outside = _past_middle(span, piece.bounds[3 if hook.into[2] > 0 else 1]) + piece.drawn / 2
                yield ties.check(outside, own("stirrup_embedment", db=piece.db), "reach {measured} past mid-height")
                if own.has("stirrup_leg"):
                    grips = restraint(span, sets[0]).holding.grips
                    round_bar = any(grip.bend is hook and grip.bar >= 0 for grip in grips)
                    limit = own("stirrup_leg", ld=ties.ld(ask), angle=hook.angle, round_bar=round_bar)
                    yield ties.check(
                        _past_middle(span, hook.start[2]), limit, "start their hooks {measured} past mid-depth"
                    )
