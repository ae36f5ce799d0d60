"""A beam's bars at its supports."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ifccheck.measure.beam_bars import along, at_end, last_of_run
from ifccheck.measure.beam_setting import (
    columns_of,
    continuous_ends,
    face,
    is_cantilever,
    is_continuous,
    supported_ends,
)
from ifccheck.measure.cage import MainBar
from ifccheck.measure.joint_bars import ENTERS, FAR_PAST, past_face
from ifccheck.measure.support_ends import ends_in_supports
from ifccheck.provisions.common.beams import INTEGRITY_BARS
from ifccheck.provisions.limit import Limit, at_least
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, Anchorage, anchorage, development, standard_hook
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.continuity import integrity_facts
from ifccheck.rules.checks.beams.demand import DEMAND, greatest, hogs, is_deep, loaded_ends, surplus
from ifccheck.rules.checks.beams.duty import duty, is_tie_beam, seismic
from ifccheck.rules.checks.beams.moments import moment
from ifccheck.rules.checks.beams.splices import coupled_unseen
from ifccheck.rules.checks.beams.wording import NO_SHEAR
from ifccheck.rules.checks.columns import duty as columns
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.checks.spans import support_label
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Span, fact


def _past_face(span: Span, bar: MainBar, end: int) -> float:
    return past_face(bar, face(span, end), end)


@fact
def _heading_for(span: Span, end: int, top: bool) -> tuple[MainBar, ...]:
    """The bars that head for a support: top ones from beside it, and bottom ones from the best section if need be."""
    steel = at_end(span, end, top)
    return (steel if top or steel.bars else max(along(span, False), key=lambda each: each.area)).bars


def _furthest_first(span: Span, ask: Ask, end: int, top: bool) -> list[MainBar]:
    """The last bar of each run that heads for a support."""
    stopped = ends_in_supports(span.line)

    def last(bar: MainBar) -> MainBar:
        butted = stopped.get((bar.bar, end))
        goes_on = butted is None or (butted and coupled_unseen(ask))
        return last_of_run(span.line, bar, end) if goes_on else bar

    lasts = dict.fromkeys(map(last, _heading_for(span, end, top)))
    return sorted(lasts, key=lambda bar: -round(_past_face(span, bar, end)))


@fact
def _support_facts(span: Span, end: int) -> dict[str, object]:
    support = span.supports[end]
    simple = not is_continuous(span, end) and (span.member.precast or not support or support.kind != "column")
    alone = not continuous_ends(span) and (span.member.precast or not columns_of(span))
    return {"simple": simple, "simple_member": alone, "ends": not is_continuous(span, end)}


def _bottom_share(span: Span, ask: Ask, end: int) -> float:
    share: float = ask.value("beam_bottom_share", **_support_facts(span, end))
    return share * max(steel.area for steel in along(span, False))


def _enough(bars: list[MainBar], area: float) -> list[MainBar]:
    """The first of these that add up to the area; all of them, if they fall short."""
    total = 0.0
    for count, bar in enumerate(bars, 1):
        total += bar.area
        if total >= 0.999 * area:
            return bars[:count]
    return bars


@rule(
    "beam-bottom-bars-at-support",
    title="Too little bottom steel enters the support",
    remedy="Carry more of the bottom bars into the support.",
    protects="strength",
    on=("beam",),
    provisions=("beam_bottom_embedment", "beam_bottom_share"),
)
def beam_bottom_bars_at_support(span: Span, ask: Ask) -> Outcomes:
    """A share of the bottom bars runs into each support, against moments that shift and cracks at the bearing."""
    for end, support in () if is_cantilever(span) else supported_ends(span):
        needed, limit = _bottom_share(span, ask, end), ask("beam_bottom_embedment", **_support_facts(span, end))
        if not needed or limit is None:
            continue
        if span.member.precast and ask.either("a bearing that is not modelled", False, True):
            return
        bars, at = _enough(_furthest_first(span, ask, end, False), needed), face(span, end)
        last, area = bars[-1], sum(bar.area for bar in bars)
        values = {"support": support.label, "needed": needed}
        rows, yz = [bar.bar for bar in bars], last.at(at)
        if area < 0.999 * needed:
            limit = at_least(limit.clause, needed, "mm2", "a share of the steel in the span")
            yield Check(
                area, limit, "{measured} of bottom steel reaches {support}", values, drawing.point(span, at, yz), rows
            )
            continue
        reach = _past_face(span, last, end)
        says = "The {needed:mm2} of bottom steel that must enter {support} " + (
            "runs {measured} into it" if reach > 0 else "stops short of its face"
        )
        tip = last.ends[end].x if abs(reach) < 1000 else at + math.copysign(1000, 2 * end - 1)
        yield Check(max(reach, 0.0), limit, says, values, bars=rows, dimension=drawing.between(span, at, tip, yz))


def _anchored(span: Span, ask: Ask, bar: MainBar, end: int, stress: float = 1.0) -> Anchorage | None:
    at = face(span, end)
    toward = span.frame.axes[0] * (2 * end - 1)
    return anchorage(ask, span, bar.bar, drawing.point(span, at, bar.at(at)), toward, stress=stress)


def _left_to_the_joint(span: Span, ask: Ask, bars: list[MainBar], end: int) -> list[MainBar]:
    """Those that end in a joint which has anchorage rules of its own. A column of a lesser frame has none."""
    support = span.supports[end]
    if not (support and support.joint):
        return []
    within = [bar for bar in bars if ENTERS < _past_face(span, bar, end) <= abs(support.far - support.face)]
    if not within or not ask.value("beam_joint_anchors", **seismic(span, ask)):
        return []
    return within if columns.detailing(support.joint, ask.of(support.joint)) in ("special", duty(span, ask)) else []


def _anchorage_check(span: Span, bar: MainBar, end: int, found: Anchorage, cited: Limit, side: str) -> Check:
    limit = replace(found.limit, clause=cited.clause).noting(f"by {found.limit.clause}")
    values = {"db": bar.db, "support": support_label(span, end)}
    how = {"hook": "hooked", "head": "headed"}.get(found.kind, "straight")
    says = f"A {how} {{db:bar}} {side} bar is anchored {{measured}} beyond the face of {{support}}"
    return Check(max(found.provided, 0.0), limit, says, values, bars=[bar.bar], dimension=found.dimension)


def _best_first(
    span: Span, ask: Ask, end: int, top: bool, stress: float, needed: float
) -> list[tuple[MainBar, Anchorage | None]]:
    """The best runs that make up an area. An anchorage is None where it is beyond doubt or is the joint's to judge."""
    found: dict[MainBar, Anchorage | None] = {}
    bars, anchored = _furthest_first(span, ask, end, top), 0.0
    in_joint = _left_to_the_joint(span, ask, bars, end)
    for bar in bars:
        settled = bar in in_joint or _past_face(span, bar, end) > FAR_PAST * bar.db
        found[bar] = None if settled else _anchored(span, ask, bar, end, stress)
        anchored += bar.area * (_shortfall(found[bar]) <= 0)
        if anchored >= needed:
            break
    return [(bar, found[bar]) for bar in _enough(sorted(found, key=lambda bar: _shortfall(found[bar])), needed)]


def _shortfall(found: Anchorage | None) -> float:
    return round(found.limit.value - found.provided, 1) if found else -math.inf


@rule(
    "beam-bar-anchorage",
    title="Beam bars not anchored at the support",
    remedy="Lengthen or hook the bars, or use more bars of a smaller size.",
    protects="strength",
    on=("beam",),
    provisions=("beam_top_anchorage", "beam_continuous_top_anchorage", "beam_bottom_anchorage"),
    uses=(
        *DEMAND,
        *DEVELOPMENT,
        *columns.DUTY,
        "beam_bottom_share",
        "beam_bottom_embedment",
        "beam_bars_yield",
        "beam_joint_anchors",
        "grade_beam_continuity",
    ),
    forces="optional",
)
def beam_bar_anchorage(span: Span, ask: Ask) -> Outcomes:
    """Bars that are in tension at a support's face can develop that tension beyond it."""
    if span.cantilever and not is_cantilever(span):
        yield NotChecked(
            "one end has no support in the model, yet the main steel is in the bottom, unlike a cantilever's"
        )
    for end, _ in supported_ends(span):
        facts = {**seismic(span, ask), **_support_facts(span, end), "deep": lambda: is_deep(span, ask), "length": 0.0}
        tie = ask("grade_beam_continuity") if is_tie_beam(span, ask) else None
        full = bool(tie or ask.value("beam_bars_yield", **facts))
        if hogging := bool(tie or hogs(span, ask, end)):
            yield from _top_bars(span, ask, end, tie or ask("beam_top_anchorage", **facts), full)
        if is_cantilever(span):
            continue
        facts |= integrity_facts(span, ask)
        if not (hogging and full):
            yield from _continuous_top_bars(span, ask, end, ask("beam_continuous_top_anchorage", **facts))
        yield from _bottom_bars(span, ask, end, tie or ask("beam_bottom_anchorage", **facts))


def _top_bars(span: Span, ask: Ask, end: int, cited: Limit | None, full: bool) -> Iterator[Check]:
    steel = at_end(span, end, True)
    if cited is None or not steel.bars:
        return
    spare = 1.0 if full else surplus(span, ask, steel, end)
    stress, needed = (0.01, 1.0) if math.isinf(spare) else (1 / max(spare, 1.0), steel.area)
    for bar, found in _best_first(span, ask, end, True, stress, needed):
        yield from [_anchorage_check(span, bar, end, found, cited, "top")] if found else []


def _continuous_top_bars(span: Span, ask: Ask, end: int, cited: Limit | None) -> Iterator[Check]:
    if cited is None or not (areas := sorted(bar.area for bar in at_end(span, end, True).bars)):
        return
    for bar, found in _best_first(span, ask, end, True, 1.0, sum(areas[:INTEGRITY_BARS])):
        yield from [_anchorage_check(span, bar, end, found, cited, "top")] if found else []


def _bottom_bars(span: Span, ask: Ask, end: int, cited: Limit | None) -> Iterator[Check]:
    needed, least = _bottom_share(span, ask, end), ask("beam_bottom_embedment", **_support_facts(span, end))
    if cited is None or least is None or not needed:
        return
    for bar, found in _best_first(span, ask, end, False, 1.0, needed):
        # A bar that hardly enters the support is the fault of another rule.
        if found and meets(_past_face(span, bar, end), least, ask):
            yield _anchorage_check(span, bar, end, found, cited, "bottom")


@rule(
    "beam-end-development",
    title="Bottom bars too large to develop at a simple support",
    remedy="Hook the bars beyond the support's centre, or use more bars of a smaller size.",
    protects="strength",
    on=("beam",),
    provisions=("beam_end_development",),
    uses=(*DEMAND, *DEVELOPMENT),
    forces="needed",
)
def beam_end_development(span: Span, ask: Ask) -> Outcomes:
    """Near a simple support the moment grows fast, and straight bars must gain their force as fast."""
    for end, support in () if is_cantilever(span) else supported_ends(span):
        if not _support_facts(span, end)["simple"]:
            continue
        steel, centre = at_end(span, end, False), min(abs(support.far - support.face) / 2, span.depth)
        toward = span.frame.axes[0] * (2 * end - 1)
        straight = [
            bar
            for bar in steel.bars
            if _past_face(span, bar, end) < centre or not standard_hook(ask, span.structure, bar.bar, toward)
        ]
        if not straight:
            continue
        vu = greatest(ask, "vu")
        if vu is None:
            yield NotChecked(NO_SHEAR, needs=("Vu",), bars=steel.rows)
        elif vu and end in loaded_ends(span, ask):
            bar = max(straight, key=lambda bar: (bar.db, -_past_face(span, bar, end)))
            at = drawing.point(span, steel.x, bar.at(steel.x))
            ld = development(ask, span, bar.bar, at, toward=-toward)
            facts = {"vu": vu, "la": max(_past_face(span, bar, end) - centre, 0.0), "confined": support.kind != "beam"}
            limit = ask("beam_end_development", moment=moment(span, ask, steel, ask.number("fy")), **facts)
            says = "ld of the {db:bar} bottom bars at {support} is {measured}"
            values = {"db": bar.db, "support": support.label}
            yield from [Check(ld.value, limit, says, values, at, [bar.bar for bar in straight])] if ld else []
