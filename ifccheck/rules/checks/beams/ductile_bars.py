"""The grade, size and anchorage of a ductile beam's bars, and their way through the column."""

import math
from collections.abc import Iterator

from ifccheck.measure.beam_bars import at_end, last_of_run, smallest_bar
from ifccheck.measure.beam_setting import column_core, columns_of, face, flange_thickness
from ifccheck.measure.cage import MainBar, bars_of
from ifccheck.measure.hoops import sets_in
from ifccheck.provisions.limit import Limit, required
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.duty import seismic
from ifccheck.rules.checks.beams.moments import SLAB_STEEL, slab_bars_at, slab_steel
from ifccheck.rules.checks.beams.wording import of_steel
from ifccheck.rules.checks.spans import bars_in
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Span, Support


@rule(
    "beam-steel-grade",
    title="Steel unfit for a ductile beam",
    remedy="Use deformed main bars and stirrups of the milder grade.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_bar_grade", "beam_deformed_bars", "beam_stirrup_grade"),
)
def beam_steel_grade(span: Span, ask: Ask) -> Outcomes:
    """Mild steel yields over a long plateau, and bends tightly round the main bars."""
    limit, rows = ask("beam_bar_grade", **seismic(span, ask)), [bar.bar for bar in bars_of(span)]
    if limit and rows:
        yield Check(ask.number("fy"), limit, "fy of the main bars is {measured}", bars=rows)
        yield Check(not ask.flag("plain"), ask("beam_deformed_bars"), "The main bars are plain", bars=rows)
        if sets := sets_in(span):
            dt, db = max(hoops.pattern.db for hoops in sets), smallest_bar(span, span.start, span.end) or math.inf
            says, rows = "fy of the {dt:bar} stirrups is {measured}", bars_in(sets)
            yield Check(ask.number("fyt"), ask("beam_stirrup_grade", dt=dt, db=db), says, {"dt": dt}, bars=rows)


def _largest(bars: list[MainBar], limit: Limit | None, says: str, **values: object) -> Iterator[Check]:
    if bars and limit:
        rows = [bar.bar for bar in bars if bar.db > limit.value]
        yield Check(max(bar.db for bar in bars), limit, says, values, bars=rows)


@rule(
    "beam-bar-size",
    title="Beam bars too large",
    remedy="Use more bars of a smaller size.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_bar_size_for_span", "beam_bar_size_for_column", "beam_bar_size_for_slab"),
    uses=SLAB_STEEL,
)
def beam_bar_size(span: Span, ask: Ask) -> Outcomes:
    """A bar that yields both ways needs a length in which to bond: along the span, through a column, and in a slab."""
    facts = seismic(span, ask)
    limit = ask("beam_bar_size_for_span", **facts, ln=span.length)
    yield from _largest(bars_of(span), limit, "{measured} bars in a clear span of {ln:mm}", ln=span.length)
    for end, column in columns_of(span):
        at, c1 = drawing.point(span, face(span, end)), abs(column.far - column.face)
        if column.beyond:
            bars = [bar for top in (True, False) for bar in at_end(span, end, top).bars]
            limit = ask("beam_bar_size_for_column", **facts, c1=c1)
            for check in _largest(
                bars, limit, "{measured} bars enter {support}, {c1:mm} deep", support=column.label, c1=c1
            ):
                check.at = at
                yield check
        if len(sizes := slab_bars_at(span, ask, end)[1]):
            limit = ask("beam_bar_size_for_slab", **facts, hf=flange_thickness(span))
            yield Check(float(sizes.max()), limit, "{measured} slab bars at {support}", {"support": column.label}, at)


@rule(
    "beam-core-steel",
    title="Too little of the top steel passes through the column's core",
    remedy="Move top steel from the slab, or from the beam's sides, to within the column's bars.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_core_share",),
    uses=SLAB_STEEL,
    view="section",
)
def beam_core_steel(span: Span, ask: Ask) -> Outcomes:
    """Bars outside the core reach the column only by twisting the cross beams, so most of them lie inside it."""
    limit = ask("beam_core_share", **seismic(span, ask))
    for end, column in columns_of(span) if limit else ():
        steel, core = at_end(span, end, True), column_core(span, end)
        if core is None:
            yield NotChecked("the column has no bars from which to find its core", "E4.4.2")
        elif steel.bars:
            ys, areas = slab_steel(span, ask, end)
            placed = [
                *zip(steel.yz[:, 0].tolist(), (bar.area for bar in steel.bars), strict=True),
                *zip(ys, areas, strict=True),
            ]
            inside, total = sum(area for y, area in placed if core[0] <= y <= core[1]), sum(area for _, area in placed)
            says = "{inside:mm2} of {total:mm2} of top steel is in the core of {support}, a share of {measured}"
            check = of_steel(span, steel, inside / total, limit, says, inside=inside, total=total, support=column.label)
            check.dimension = drawing.across(span, steel.x, *core, float(steel.yz[0, 1]))
            yield check


@rule(
    "beam-hook-in-column",
    title="Beam bar ends too near the column's face",
    remedy="End the bar in a hook at the far side of the column's core, or in a stub beyond the column.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_hook_reach", "beam_bend_start", "beam_core_anchorage"),
)
def beam_hook_in_column(span: Span, ask: Ask) -> Outcomes:
    """Yield spreads into the joint, so a bar that ends there is hooked far in, and anchored from well inside."""
    for end, column in columns_of(span):
        c1 = abs(column.far - column.face)
        reach = ask("beam_hook_reach", **seismic(span, ask), c1=c1)
        for top in (True, False) if reach else ():
            for bar in at_end(span, end, top).bars:
                # A bar that is spliced on, or that leaves the far side, does not end here.
                if (
                    reach
                    and last_of_run(span.line, bar, end) is bar
                    and (2 * end - 1) * (bar.ends[end].x - column.face) <= c1
                ):
                    yield from _hook(span, ask, bar, end, column, top, reach)


def _hook(span: Span, ask: Ask, bar: MainBar, end: int, column: Support, top: bool, reach: Limit) -> Iterator[Check]:
    tip, sign, c1 = bar.ends[end], 2 * end - 1, abs(column.far - column.face)
    values, yz = {"db": bar.db, "support": column.label}, (tip.y, tip.z)
    if tip.hook is None or tip.hook.angle < 89:
        says, at = "A {db:bar} bar ends at {support} without a hook", drawing.point(span, tip.x, yz)
        yield Check(False, required(reach.clause), says, values, at, [bar.bar], title="Beam bar ends without a hook")
        return
    embedded = sign * (tip.x - column.face)
    # A corner that is drawn sharp is bent to the usual six diameters.
    radius = ((tip.hook.bend_diameter or 6 * bar.db) + bar.db) / 2
    tail = tip.hook.tail - (0.0 if tip.hook.bend_diameter else radius)
    straight, hook = embedded - bar.db / 2 - radius, math.radians(tip.hook.angle) * radius + tail
    anchored = ask("beam_core_anchorage", c1=c1, db=bar.db, area=bar.area, hook=hook, top=top)
    bend = max(filter(None, (ask("beam_bend_start", c1=c1), anchored)), key=lambda limit: limit.value)
    for length, limit, what in ((embedded, reach, "hook reaches"), (straight, bend, "bend starts")):
        dimension = drawing.between(span, column.face, column.face + sign * length, yz)
        says = f"A {{db:bar}} bar's {what} {{measured}} into {{support}}"
        yield Check(length, limit, says, values, bars=[bar.bar], dimension=dimension)
