"""The heads of piles in an earthquake."""

from functools import partial

from ifccheck.measure.cage import section
from ifccheck.measure.columns import along, size_of
from ifccheck.measure.cores import confining_sets
from ifccheck.measure.hoops import HoopSet
from ifccheck.provisions import Limit
from ifccheck.provisions.common.columns import Share, under
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, anchorage
from ifccheck.rules.checks.columns.confinement import AMOUNTS, amount_checks, leg_checks, without_echoes
from ifccheck.rules.checks.columns.duty import given_loads
from ifccheck.rules.checks.columns.zones import Stretch, gaps_of, spacing_check, spacing_limit
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.checks.spans import support_label
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Span

HEAD = ("confined_spacing", "legs_measured_at_bars")


def _head(pile: Span, ask: Ask) -> Stretch | None:
    zone = ask("pile_head_zone", size=size_of(pile).greatest)
    if zone is None or pile is not pile.line.spans[-1]:
        return None
    start, where = max(pile.end - zone.value, pile.start), "within {reach:mm} of {support}"
    return Stretch(start, pile.end, "end", where, "pile head", support_label(pile, 1), zone.clause)


def _spacing(pile: Span, ask: Ask, head: Stretch, hoops: HoopSet | None) -> Limit | None:
    limit = spacing_limit(pile, ask, "confined_spacing", hoops)
    return limit and under(head.clause, limit)


@rule(
    "pile-hoop-spacing",
    title="Hoops too far apart in the pile's head",
    remedy="Close up the hoops or the spiral below the cap.",
    protects="ductility",
    on=("pile",),
    provisions=("pile_head_zone",),
    uses=HEAD,
)
def pile_hoop_spacing(pile: Span, ask: Ask) -> Outcomes:
    """A pile may yield just below its cap, where it cannot be inspected, so it has a column's close hoops there."""
    head, sets = _head(pile, ask), confining_sets(pile)
    if head is None:
        return
    for gap in gaps_of(pile, head):
        yield from spacing_check(pile, ask, head, gap, _spacing(pile, ask, head, gap.one))
    bare = [(max(sets[-1].x, head.start), head.end), (head.start, min(sets[0].x, head.end))] if sets else []
    for start, end in bare or [(head.start, head.end)]:
        if end > start:
            limit = _spacing(pile, ask, head, sets[-1] if sets else None)
            says = f"No hoop for {{measured}} {head.where}"
            yield Check(
                end - start, limit, says, head.values, dimension=along(pile, start, end), zones=head.zones(pile)
            )


@rule(
    "pile-confinement",
    title="Too little confining steel in the pile's head",
    remedy="Use a larger bar or a closer pitch for the hoops or the spiral below the cap.",
    protects="ductility",
    on=("pile",),
    provisions=("pile_head_zone",),
    uses=(*HEAD, *AMOUNTS, "confined_leg_spacing"),
    forces="optional",
    view="section",
)
def pile_confinement(pile: Span, ask: Ask) -> Outcomes:
    """The hoops in a pile's head confine its core as those in a column's end do."""
    head, legs = _head(pile, ask), ask("confined_leg_spacing")
    if head is None or legs is None:
        return []
    checks = list(amount_checks(pile, ask, head, Share(), partial(_spacing, pile, ask, head)))
    return without_echoes(ask, checks, list(leg_checks(pile, ask, head, under(head.clause, legs))))


@rule(
    "pile-uplift",
    title="Pile's bars cannot carry its uplift",
    remedy="Add bars, or anchor them further into the cap.",
    protects="strength",
    on=("pile",),
    provisions=("pile_tension",),
    uses=DEVELOPMENT,
    forces="needed",
)
def pile_uplift(pile: Span, ask: Ask) -> Outcomes:
    """A pile in tension hangs from its cap by the bars that are anchored there."""
    if pile is not pile.line.spans[-1] or ask("pile_tension", anchored=0.0) is None:
        return
    if not (loads := given_loads(ask)):
        yield NotChecked("the pile's loads are not given", needs=("Pu",))
        return
    there, anchored = section(pile, pile.end), 0.0
    for bar, yz in zip(there.bars, there.yz, strict=True) if min(loads) < 0 else ():
        if found := anchorage(ask, pile, bar.bar, pile.frame.point(pile.end, *yz), pile.frame.axes[0]):
            anchored += bar.area * meets(found.provided, found.limit, ask)
    says, at = "Uplift of {measured} on {area:mm2} of anchored bars", along(pile, pile.end, pile.end)[0]
    yield Check(max(-min(loads), 0.0), ask("pile_tension", anchored=anchored), says, {"area": anchored}, at, there.rows)
