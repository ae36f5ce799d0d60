"""The bars that run the whole of a beam: for earthquakes, and to tie the building together."""

from collections.abc import Iterator
from dataclasses import replace

from ifccheck.measure.beam_bars import (
    Steel,
    along,
    at_end,
    at_middle,
    last_of_run,
    steel_at,
)
from ifccheck.measure.beam_setting import at_perimeter, column_core, is_cantilever, is_continuous, supported_ends
from ifccheck.measure.beam_stirrups import open_sets
from ifccheck.measure.cage import MainBar
from ifccheck.measure.hoops import sets_in
from ifccheck.provisions.common.beams import INTEGRITY_BARS
from ifccheck.provisions.limit import Limit, at_least
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.demand import DEMAND, is_deep
from ifccheck.rules.checks.beams.duty import DUTY, is_tie_beam, seismic
from ifccheck.rules.checks.beams.splices import coupled_unseen, owned_splices
from ifccheck.rules.checks.beams.wording import of_steel
from ifccheck.rules.checks.spans import bars_in
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Span, fact


def keeping(steel: Steel, bars: list[MainBar]) -> Steel:
    """The same section with only some of its bars."""
    kept = [index for index, bar in enumerate(steel.bars) if bar in bars]
    return replace(steel, bars=tuple(bars), yz=steel.yz[kept], area=sum(bar.area for bar in bars))


def _sections(span: Span, ask: Ask, top: bool) -> list[Steel]:
    """Every distinct section, and those where bars meet end to end with nothing to join them."""
    bare = [splice for splice, side in owned_splices(span, False) if side == top and not splice.fitting]
    if not bare or coupled_unseen(ask):
        return along(span, top)
    broken = []
    for x in {round(splice.x) for splice in bare if span.start < splice.x < span.end}:
        steel, stopped = steel_at(span, x - 100, top), {splice.bars[0] for splice in bare if abs(splice.x - x) < 100}
        broken.append(keeping(steel, [bar for bar in steel.bars if bar not in stopped]))
    return [*along(span, top), *broken]


@rule(
    "beam-continuous-bars",
    title="Too few bars run the whole beam",
    remedy="Carry bars through the whole span, or lap them, so that no section is without them.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_continuous_bars", "beam_continuous_steel", "beam_continuous_bar_size", "grade_beam_continuity"),
    uses=DEMAND,
)
def beam_continuous_bars(span: Span, ask: Ask) -> Outcomes:
    """Moments can fall where analysis did not put them, so some top and bottom bars never stop."""
    facts = seismic(span, ask)
    for top in (True, False):
        sections = _sections(span, ask, top)
        fewest, least = min(sections, key=lambda steel: len(steel.bars)), min(sections, key=lambda steel: steel.area)
        says = "The number of {side} bars falls to {measured} {where}"
        yield of_steel(span, fewest, len(fewest.bars), ask("beam_continuous_bars", **facts), says)
        most = max(steel.area for steel in sections)
        limit = ask("beam_continuous_steel", **facts, deep=lambda: is_deep(span, ask), top=top, greatest=most)
        yield of_steel(span, least, least.area, limit, "{Side} steel falls to {measured} {where}")
        if len(fewest.bars) > 1 and (limit := ask("beam_continuous_bar_size", **facts)):
            size, steel = min(
                ((sorted(bar.db for bar in each.bars)[-2], each) for each in sections), key=lambda p: p[0]
            )
            check = of_steel(span, steel, size, limit, "The second largest {side} bar {where} is {measured}")
            yield replace(check, title="Continuous beam bars too small")
        if is_tie_beam(span, ask):
            says = "The {side} bars are not continuous {where}"
            yield of_steel(span, fewest, bool(fewest.bars), ask("grade_beam_continuity"), says)


def integrity_facts(span: Span, ask: Ask) -> dict[str, object]:
    known = at_perimeter(span)
    return {
        "perimeter": lambda: ask.either("the beam's place on the perimeter", False, True) if known is None else known,
        "closed": bool(sets_in(span)) and not open_sets(span),
        "precast": span.member.precast or ask.flag("precast"),
    }


@fact
def _tied_through(span: Span, end: int, top: bool) -> Steel:
    """The bars at a support that pass inside the column's bars and, if the beam goes on, go on or are hooked."""
    steel, support, core = at_end(span, end, top), span.supports[end], column_core(span, end)
    kept = []
    for bar, y in zip(steel.bars, steel.yz[:, 0].tolist(), strict=True):
        tip = last_of_run(span.line, bar, end).ends[end]
        passes = support is None or not is_continuous(span, end) or tip.hook or (tip.x > support.far) == bool(end)
        if passes and (core is None or core[0] <= y <= core[1]):
            kept.append(bar)
    return keeping(steel, kept)


@rule(
    "beam-integrity",
    title="Beam lacks integrity steel",
    remedy="Make these bars continuous or lap them, pass them inside the column's bars, and close the stirrups.",
    protects="strength",
    on=("beam",),
    provisions=("beam_integrity_steel", "beam_integrity_stirrups"),
    uses=(*DUTY, "beam_integrity_splice"),
)
def beam_integrity(span: Span, ask: Ask) -> Outcomes:
    """Continuous bars let a floor hang together when one support is damaged."""
    if not supported_ends(span) or is_cantilever(span):
        return
    facts = integrity_facts(span, ask)
    for top in (True, False):
        most = max(at_end(span, end, True).area for end in (0, 1)) if top else at_middle(span, False).area
        if limit := ask("beam_integrity_steel", **facts, top=top, greatest=most):
            yield from _integrity_bars(span, ask, top, limit)
    if limit := ask("beam_integrity_stirrups", **facts):
        unclosed = open_sets(span)
        at = drawing.point(span, unclosed[len(unclosed) // 2].x) if unclosed else None
        says = "The stirrups are open" if unclosed else "The beam has no stirrups"
        rows = bars_in(unclosed)
        yield Check(bool(facts["closed"]), limit, says, at=at, bars=rows, view="section" if unclosed else None)


def _integrity_bars(span: Span, ask: Ask, top: bool, limit: Limit) -> Iterator[Check]:
    places = [(steel, "") for steel in _sections(span, ask, top)]
    places += [(_tied_through(span, end, top), " and tied through the support") for end, _ in supported_ends(span)]
    places += [(steel, " and not spliced there") for steel in _badly_spliced(span, ask, top)]
    steel, how = min(places, key=lambda place: place[0].area)
    yield of_steel(span, steel, steel.area, limit, f"{{measured}} of {{side}} steel is continuous {{where}}{how}")
    steel, how = min(places, key=lambda place: len(place[0].bars))
    says = f"The number of {{side}} bars that are continuous {{where}}{how} is {{measured}}"
    yield of_steel(span, steel, len(steel.bars), at_least(limit.clause, INTEGRITY_BARS, "count"), says)


def _badly_spliced(span: Span, ask: Ask, top: bool) -> Iterator[Steel]:
    """The sections where bars are lapped in the wrong part of the span, without those bars."""
    wrong = []
    for splice, side in owned_splices(span, True) if ask.has("beam_integrity_splice") else ():
        share = min(splice.x - span.start, span.end - splice.x) / span.length
        if side == top and not ask.value("beam_integrity_splice", **seismic(span, ask), top=top, from_support=share):
            wrong.append(splice)
    spliced = {bar for splice in wrong for bar in splice.bars}
    for x in {round(splice.x) for splice in wrong}:
        steel = steel_at(span, x, top)
        yield keeping(steel, [bar for bar in steel.bars if bar not in spliced])
