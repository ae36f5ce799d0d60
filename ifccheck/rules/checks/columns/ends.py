"""Hoops beyond a column's ends, and ties round its anchor bolts."""

from collections.abc import Iterator

import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.cage import MainBar, section
from ifccheck.measure.columns import (
    along,
    anchor_bolts,
    discontinued_wall,
    footing_plan,
    hoop_levels,
    middle_section,
    outline_of,
)
from ifccheck.measure.cores import confining_sets, core
from ifccheck.measure.patterns import Pattern, Piece
from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, anchorage
from ifccheck.rules.checks.columns.duty import detailing
from ifccheck.rules.checks.columns.joint_anchorage import IN_JOINTS
from ifccheck.rules.checks.columns.zones import ZONES, bars_in, spacing_limit, wall_clause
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


@rule(
    "column-anchor-bolt-ties",
    title="Too few ties round the anchor bolts",
    remedy="Add ties near the top that enclose both the bolts and the column's bars.",
    protects="strength",
    on=("column",),
    provisions=("anchor_bolt_ties", "anchor_bolt_zone"),
)
def column_anchor_bolt_ties(span: Span, ask: Ask) -> Outcomes:
    """Ties near the top of a column or a pedestal keep its anchor bolts from splitting it."""
    if not len(bolts := anchor_bolts(span)):
        return
    zone, there = ask.value("anchor_bolt_zone"), middle_section(span)
    near = [hoops for hoops in confining_sets(span) if hoops.x >= span.end - zone - ask.given.tolerance]
    sets = [hoops for hoops in near if there and _encloses(hoops.pattern, bolts, there.yz)]
    # Two like hoops that touch are one set, but two ties.
    sizes = [piece.db for hoops in sets for piece in hoops.pattern.pieces if _is_outer(piece, hoops.pattern)]
    ways = [(sum(db >= dt for db in sizes), ask("anchor_bolt_ties", dt=dt)) for dt in sorted({10.0, *sizes})]
    count, limit = max(((count, limit) for count, limit in ways if limit), key=lambda way: way[0] - way[1].value)
    says = "{measured} ties that count enclose the bolts within {zone:mm} of the top"
    yield Check(
        count, limit, says, {"zone": zone}, bars=bars_in(near), dimension=along(span, span.end - zone, span.end)
    )


def _encloses(pattern: Pattern, bolts: Floats, bars: Floats) -> bool:
    """Every bolt, and at least four of the column's bars."""
    inside = core(pattern)
    return bool(shapely.contains_xy(inside, *bolts.T).all() and shapely.contains_xy(inside, *bars.T).sum() >= 4)


def _is_outer(piece: Piece, pattern: Pattern) -> bool:
    return bool(abs(piece.bounds - pattern.pieces[0].bounds).max() < 2 * piece.db)
