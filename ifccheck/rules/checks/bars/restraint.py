"""Whether the corners and hooks of ties really hold the main bars."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Floats, unit
from ifccheck.measure.hoops import HoopSet
from ifccheck.measure.restraint import Holding, Restraint, restraints
from ifccheck.measure.unheld import Unheld, unheld
from ifccheck.provisions import Limit, required
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.hoop_ends import NOUNS
from ifccheck.rules.checks.bars.seismic_sets import (
    by_clause,
    from_face,
    load_ratio,
    nearest_first,
    point,
    rows_of,
    setting,
)
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import HOOP, STIRRUP, Joint, Span, fact


@fact
def arrangements(place: Span | Joint) -> list[tuple[Restraint, list[HoopSet]]]:
    """Each distinct holding once. Hoops beyond the ends of the bars hold nothing, and are no fault."""
    merged: dict[Holding, tuple[Restraint, list[HoopSet]]] = {}
    for found, sets in restraints(place):
        if len(found.bars) > (1 if place.kind == "beam" else 2):
            merged.setdefault(found.holding, (found, []))[1].extend(sets)
    return list(merged.values())


@dataclass(frozen=True, eq=False)
class Shown:
    """An arrangement, at one of its sets."""

    place: Span | Joint
    found: Restraint
    x: float

    def at(self, position: int) -> Floats:
        return point(self.place, self.x, self.found.centres[position])

    def fault(self, positions: list[int], clause: str, says: str) -> Check:
        at = self.at(positions[0]) if positions else None
        return Check(not positions, required(clause), says, at=at, bars=self.found.bars[positions])

    def apart(self, pair: tuple[float, int, int], limit: Limit | None, says: str, clear: bool = False) -> Check:
        distance, one, other = pair
        start, end = self.at(one), self.at(other)
        if clear:
            way, radius = unit(end - start), self.found.holding.radius
            start, end = start + way * radius[one], end - way * radius[other]
        return Check(distance, limit, says, bars=self.found.bars[[one, other]], dimension=(start, end))

    def faults(self, loose: Unheld, limit: Limit, ask: Ask) -> Iterator[Check]:
        """One check, so that a finding quotes a figure wherever there is one."""
        if loose.corners:
            yield self.fault(loose.corners, limit.clause, "A corner bar lies in no corner or hook of a tie")
        elif loose.furthest and (not meets(loose.furthest[0], limit, ask) or not loose.neighbours):
            says = "A bar that no tie holds is {measured} clear of a held bar"
            yield self.apart(loose.furthest, limit, says, clear=True)
        else:
            yield self.fault(loose.neighbours, limit.clause, "Two neighbouring bars lie in no corner or hook of a tie")


def _bound(place: Span | Joint, ask: Ask) -> Iterator[tuple[Shown, Limit]]:
    facts = setting(place, ask)
    for found, sets in arrangements(place):
        x = nearest_first(place, sets)[0].x
        if limit := ask("held_bars", from_face=from_face(place, x), **facts):
            yield Shown(place, found, x), limit


@fact
def _by_seismic_hooks(holding: Holding) -> tuple[list[int], tuple[float, int, int]]:
    """The bars round the core that no hoop's corner or seismic hook holds, and the widest gap between the others."""
    weak = [each for each in holding.perimeter.tolist() if not holding.by_seismic_hook[each]]
    return weak, holding.widest(holding.by_seismic_hook)


@rule(
    "column-bar-restraint",
    title="Main bars not held by ties",
    remedy="Add crossties or inner hoops, so that their hooks and corners hold these bars.",
    protects="ductility",
    on=("column", "joint"),
    provisions=("held_bars", "every_bar_held"),
    forces="optional",
    view="section",
)
def column_bar_restraint(place: Span | Joint, ask: Ask) -> Outcomes:
    """Every corner bar and every second bar sits in a tie's corner or hook, and no other is far from a held one."""
    if isinstance(place, Joint) and (ask.word("frame") != "special" or not ask.has("seismic_ties")):
        return
    for shown, limit in _bound(place, ask):
        holding = shown.found.holding
        if shown.found.hoops.pattern.round:
            yield Check(True, required(limit.clause), "")
            continue
        yield from shown.faults(unheld(holding, "all"), limit, ask)
        facts = {**setting(place, ask), "from_face": from_face(place, shown.x)}
        if (heavy := ask("every_bar_held", load_ratio=1.0, **facts)) is None:
            continue
        weak, widest = _by_seismic_hooks(holding)
        if (weak or widest[0] > heavy.value) and not ask("every_bar_held", load_ratio=load_ratio(place, ask), **facts):
            continue
        if weak:
            says = (
                "Under a high axial load or f'c, every bar needs a hoop's corner or a seismic hook, and some have none"
            )
            yield shown.fault(weak, heavy.clause, says)
        else:
            yield shown.apart(widest, heavy, "Under a high axial load or f'c, held bars are {measured} apart")


@rule(
    "beam-bar-restraint",
    title="Main bars not held by hoops",
    remedy="Add upright crossties or inner hoops in the hinge zones, so that their hooks and corners hold these bars.",
    protects="ductility",
    on=("beam",),
    provisions=("held_beam_bar_centres", "side_bars_held"),
    uses=("held_bars",),
    forces="optional",
    view="section",
)
def beam_bar_restraint(span: Span, ask: Ask) -> Outcomes:
    """Where a beam needs hoops, its corner bars and every second bar sit in a hoop's corner or a crosstie's hook."""
    for shown, limit in _bound(span, ask):
        faces, sides = (unheld(shown.found.holding, part) for part in ("faces", "all"))
        yield from shown.faults(faces, limit, ask)
        if faces.widest:
            yield shown.apart(faces.widest, ask("held_beam_bar_centres"), "Held bars are {measured} apart")
        # An inner layer lies close to a corner. Only a bar far from every held one is a side-face bar.
        stray = sides.stray
        if (
            stray
            and stray[0] > max(limit.value, faces.furthest[0] if faces.furthest else 0)
            and ask.value("side_bars_held")
        ):
            yield shown.apart(stray, limit, "A side-face bar is {measured} clear of a held bar", clear=True)


@rule(
    "tie-engagement",
    title="Tie goes round no bar",
    remedy="Put a main bar in each bend and hook, or move the tie to the bars.",
    protects="strength",
    on=("beam", "column", "joint"),
    provisions=("hook_round_bar", "bend_round_bar", "stirrup_reach"),
    uses=("seismic_ties",),
    forces="optional",
    view="section",
)
def tie_engagement(place: Span | Joint, ask: Ask) -> Outcomes:
    """The hooks of stirrups, hoops and crossties, and the bends of stirrups, go round main bars."""
    beam = place.kind == "beam"
    for found, every in arrangements(place):
        pattern, empty = found.hoops.pattern, [grip for grip in found.holding.grips if grip.bar < 0]
        if beam:
            yield _reach(place, found, every, ask)
        if not empty and found.holding.grips:
            yield Check(True, ask("hook_round_bar", clause=None), "")
        for clause, sets in by_clause(place, ask, every).items() if empty else ():
            for grip in empty:
                piece = pattern.pieces[grip.piece]
                if grip.hook and (clause or beam):
                    limit, part = ask("hook_round_bar", clause=clause), "hook"
                else:
                    limit, part = ask("bend_round_bar") if beam and piece.role in (HOOP, STIRRUP) else None, "bend"
                says = f"A {part} of the {{db:bar}} {NOUNS.get(piece.role, 'spirals')} has no main bar in it"
                at = point(place, sets[0].x, grip.bend.middle[1:])
                yield Check(False, limit, says, {"db": piece.db}, at, rows_of(sets, grip.piece))


def _reach(place: Span | Joint, found: Restraint, sets: list[HoopSet], ask: Ask) -> Check:
    low, high = found.hoops.pattern.core[[1, 3]]
    z = found.centres[:, 1]
    beyond = np.flatnonzero(np.maximum(low - z, z - high) > 3 * found.holding.radius + found.hoops.pattern.db)
    return Check(
        not len(beyond),
        ask("stirrup_reach"),
        "The stirrups stop short of the outer main bars",
        at=point(place, sets[0].x, found.centres[beyond[0]]) if len(beyond) else None,
        bars=rows_of(sets, 0),
        title="Stirrups too shallow",
    )
