"""Hoops that go on beyond a column's ends, into a wall or a footing."""

from collections.abc import Iterator

from ifccheck.measure.cage import MainBar, section
from ifccheck.measure.columns import (
    along,
    discontinued_wall,
    footing_plan,
    hoop_levels,
    middle_section,
    outline_of,
)
from ifccheck.measure.cores import confining_sets
from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, anchorage
from ifccheck.rules.checks.columns.duty import detailing
from ifccheck.rules.checks.columns.joint_anchorage import IN_JOINTS
from ifccheck.rules.checks.columns.zones import ZONES, spacing_limit, wall_clause
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Span


@rule(
    "column-hoop-extension",
    title="Hoops stop short of the wall or the footing",
    remedy="Carry the column's end hoops on into the member beyond.",
    protects="ductility",
    on=("column",),
    provisions=("column_hoops_beyond", "column_hoops_at_footing_edge"),
    uses=(*ZONES, *IN_JOINTS, *DEVELOPMENT, "confined_spacing"),
    forces="optional",
)
def column_hoop_extension(span: Span, ask: Ask) -> Outcomes:
    """Below a discontinued wall, and near a footing's edge, the hoops go on as far as the bars need to be anchored."""
    there, above, foot = middle_section(span), discontinued_wall(span), span.supports[0]
    if there is None or not confining_sets(span):
        return
    kind = detailing(span, ask)
    if above and wall_clause(span, ask, kind):
        largest = float(there.db.max())
        if above.column is span:
            limit = ask("column_hoops_beyond", detailing=kind, footing=False, ld=_ld(ask, largest))
            yield from _run_on(span, ask, above.base, 1, above.wall.label, limit)
        if foot and foot.kind in ("wall", "footing"):
            limit = ask("column_hoops_beyond", detailing=kind, footing=foot.kind == "footing", ld=_ld(ask, largest))
            yield from _run_on(span, ask, foot.face, -1, foot.label, limit)
    starters = [bar for bar in section(span, span.start).bars if bar.start < span.start - 20]
    if (
        foot
        and starters
        and kind == "special"
        and ask.has("column_hoops_at_footing_edge")
        and (plan := footing_plan(span))
    ):
        edge, depth = outline_of(span).distance(plan.boundary), foot.face - foot.far
        if edge <= depth:
            ld = _starter_length(span, ask, max(starters, key=lambda bar: bar.db))
            limit = ask("column_hoops_at_footing_edge", edge=edge, depth=depth, ld=ld)
            yield from _run_on(span, ask, foot.face, -1, foot.label, limit)


def _ld(ask: Ask, db: float) -> float:
    """Of a straight upright bar, as in a joint of a special frame."""
    hook = ask("joint_hook_length", detailing="special", db=db)
    limit = ask("joint_straight_length", hook=hook, below=0.0, in_core=float("inf"), crowded=False)
    return limit.value if limit else 0.0


def _starter_length(span: Span, ask: Ask, bar: MainBar) -> float:
    found = anchorage(ask, span, bar.bar, span.frame.point(span.start, *bar.at(span.start)), -span.frame.axes[0])
    return min(found.limit.value, found.provided) if found else 0.0


def _run_on(span: Span, ask: Ask, face: float, sign: int, member: str, limit: Limit | None) -> Iterator[Check]:
    """How far past a face the hoops go on without a break in the spacing of a confined length."""
    sets = confining_sets(span)
    last, kind = sets[-1 if sign > 0 else 0], detailing(span, ask)
    if kind == "intermediate":
        spacing = spacing_limit(span, ask, "column_hoop_spacing", last, detailing=kind, part="end")
    else:
        spacing = spacing_limit(span, ask, "confined_spacing", last)
    if limit is None or spacing is None:
        return
    reach = 0.0
    for past in sorted((sign * (hoop_levels(span) - face)).tolist()):
        reach = past if 0 < past - reach <= spacing.value + ask.given.tolerance else reach
    yield Check(
        reach,
        limit,
        "Hoops at {s:mm} or closer run {measured} into {member}",
        {"s": spacing.value, "member": member},
        bars=last.bars,
        dimension=along(span, face, face + sign * (reach or limit.value)),
    )
