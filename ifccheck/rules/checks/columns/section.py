"""A column's size and its main bars."""

import numpy as np
import shapely

from ifccheck.measure.columns import across, along, caged_sections, middle_section, size_of
from ifccheck.measure.cores import confining_sets, core
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, development
from ifccheck.rules.checks.columns.duty import DUTY, detailing, is_pedestal, least_side
from ifccheck.rules.checks.columns.forces import is_spiral, shrunk_section_suffices
from ifccheck.rules.checks.strength import STRENGTH
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Span


@rule(
    "column-size",
    title="Column too thin",
    remedy="Thicken the column, or design it as a wall or as a gravity column.",
    protects="ductility",
    on=("column",),
    provisions=("column_least_side", "column_proportion"),
    uses=DUTY,
    forces="optional",
    view="section",
    unreinforced=True,
)
def column_size(span: Span, ask: Ask) -> Outcomes:
    """A column of a special frame needs a core that is thick enough, and square enough, to be confined."""
    kind, size = detailing(span, ask), size_of(span)
    least, proportion = ask("column_least_side", detailing=kind), ask("column_proportion", detailing=kind)
    if least or proportion:
        side = least_side(span, ask)
        dimension = across(span, (span.start + span.end) / 2, int(span.depth < span.width))
        values = {"side": side, "other": size.greatest}
        yield Check(side, least, "Least side of {measured}", dimension=dimension)
        says = "Sides of {side:mm} and {other:mm}, in the ratio {measured}"
        yield Check(side / size.greatest, proportion, says, values, dimension=dimension, title="Column too flat")


@rule(
    "column-slenderness",
    title="Column too slender",
    remedy="Thicken the column, or brace it.",
    protects="strength",
    on=("column",),
    provisions=("column_slenderness",),
    unreinforced=True,
)
def column_slenderness(span: Span, ask: Ask) -> Outcomes:
    """A very slender column buckles before its section fails."""
    # Steel or timber, which is not read, may hold a top that looks free.
    cantilever = span.supports[1] is None and not ask.either("restraint of the column's top", True, False)
    limit = ask("column_slenderness", b=size_of(span).least, h=size_of(span).greatest, cantilever=cantilever)
    yield Check(span.length, limit, "Clear height of {measured}", dimension=along(span, span.start, span.end))


@rule(
    "column-steel-ratio",
    title="Too little main steel in the column",
    remedy="Change the number or the size of the main bars, or the size of the column.",
    protects="strength",
    on=("column",),
    provisions=("column_least_steel", "column_greatest_steel"),
    uses=(*DUTY, *STRENGTH),
    forces="optional",
    view="section",
)
def column_steel_ratio(span: Span, ask: Ask) -> Outcomes:
    """Too little steel yields under creep and cracking, and too much leaves no room for concrete. A lapped pair counts
    once."""
    kind = detailing(span, ask)
    ratios = [(float(there.areas.sum()) / there.outline.area, there) for there in caged_sections(span)]
    # A capital or a corbel is more concrete than the column needs.
    shaft = [pair for pair in ratios if pair[1].outline.area < 1.02 * size_of(span).area] or ratios
    least, most = min(shaft, key=lambda pair: round(pair[0], 6)), max(ratios, key=lambda pair: round(pair[0], 6))
    scale = min(least[0] / 0.01, 1.0) ** 0.5

    def oversized() -> bool:
        return scale < 1 and (scale**2 < 0.5 or shrunk_section_suffices(span, ask, scale=scale))

    for (ratio, there), limit, title in (
        (least, ask("column_least_steel", detailing=kind, oversized=oversized), ""),
        (most, ask("column_greatest_steel", detailing=kind), "Too much main steel in the column"),
    ):
        says = "{count} bars of {area:mm2} in all give a ratio of {measured}"
        values = {"count": len(there.bars), "area": float(there.areas.sum())}
        at = span.frame.point(there.x, *there.outline.centroid.coords[0])
        yield Check(ratio, limit, says, values, at, there.rows, title=title)


@rule(
    "column-bar-count",
    title="Too few bars in the column",
    remedy="Use more, smaller bars.",
    protects="strength",
    on=("column",),
    provisions=("column_bar_count",),
    uses=DUTY,
    forces="optional",
    view="section",
)
def column_bar_count(span: Span, ask: Ask) -> Outcomes:
    """A cage needs a bar in each corner, and a spiral enough bars to keep its shape."""
    there, sets = middle_section(span), confining_sets(span)
    if there is None:
        return
    pattern = sets[len(sets) // 2].pattern if sets else None
    shape = core(pattern) if pattern else there.outline
    limit = ask(
        "column_bar_count",
        detailing=lambda: detailing(span, ask),
        spiral=is_spiral(span),
        circular=bool(pattern and pattern.round),
        triangular=len(there.bars) == 3 and shape.convex_hull.area < 0.7 * shapely.oriented_envelope(shape).area,
    )
    at = span.frame.point(there.x, *there.yz.mean(axis=0))
    yield Check(len(there.bars), limit, "{measured} main bars", at=at, bars=there.rows)


@rule(
    "column-bar-size",
    title="Column bars too large for the clear height",
    remedy="Use more, smaller bars, or more hoops round them.",
    protects="ductility",
    on=("column",),
    provisions=("column_bar_bond",),
    uses=(*DUTY, *DEVELOPMENT),
    forces="optional",
)
def column_bar_size(span: Span, ask: Ask) -> Outcomes:
    """A bar that yields in tension at one end and in compression at the other must not split the column between."""
    there = middle_section(span)
    limit = ask("column_bar_bond", detailing=detailing(span, ask), lu=span.length)
    if there is None or limit is None or is_pedestal(span, ask):
        return
    # Of the largest bars, the one furthest out has the least cover.
    out = np.linalg.norm(there.yz - there.yz.mean(axis=0), axis=1).round()
    row = int(np.lexsort((out, there.db))[-1])
    bar = there.bars[row]
    toward = span.frame.axes[0] * (1 if bar.end - there.x > there.x - bar.start else -1)
    if ld := development(ask, span, bar.bar, span.frame.point(there.x, *there.yz[row]), toward=toward):
        says = "ld = {measured} for {db:bar} bars in a clear height of {lu:mm}"
        values = {"db": bar.db, "lu": span.length}
        dimension = along(span, span.start, span.start + ld.value)
        yield Check(ld.value, limit, says, values, bars=there.rows[there.db == bar.db], dimension=dimension)
