"""The amount and the makeup of the hoops that confine a core."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ifccheck.geometry.arrays import Floats, unit
from ifccheck.measure.columns import across, middle_section, size_of
from ifccheck.measure.cores import (
    Makeup,
    confining_sets,
    core_area,
    counts_against,
    cuts,
    gaps_within,
    held_bars,
    makeup,
    volume_ratio,
)
from ifccheck.measure.hoops import Gap, HoopSet
from ifccheck.provisions import Limit
from ifccheck.provisions.common.columns import Share
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.duty import detailing, greatest_load
from ifccheck.rules.checks.columns.forces import shrunk_section_suffices
from ifccheck.rules.checks.columns.zones import ZONES, Stretch, end_zones, leg_spacing, seismic_spacing, stretches
from ifccheck.rules.checks.limits import all_met, meets
from ifccheck.rules.checks.spans import bars_in, column_of
from ifccheck.rules.checks.strength import STRENGTH
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Joint, Span, fact

AMOUNTS = ("confined_area", "confined_ratio", *STRENGTH)
"""For the `uses` of a rule that calls `amount_checks`."""


def amount_checks(
    place: Span | Joint, ask: Ask, stretch: Stretch, share: Share, spacing: Callable[[HoopSet], Limit | None]
) -> Iterator[Check | None]:
    """None stands for a shortfall that is only the spacing's fault, which another rule reports."""
    for hoops, gaps in _by_makeup(place, stretch.start, stretch.end):
        allowed = spacing(hoops)
        s = allowed and next((gap.spacing for gap in gaps if counts_against(gap, allowed.value)), None)
        if not allowed or not s:
            continue
        checks = list(_amounts(place, ask, stretch, share, hoops, s))
        too_wide = not meets(s, allowed, ask) and not all_met(checks, ask)
        echo = too_wide and all_met(_amounts(place, ask, stretch, share, hoops, allowed.value), ask)
        yield from [None] if echo else checks


@fact
def _by_makeup(place: Span | Joint, start: float, end: float) -> list[tuple[HoopSet, list[Gap]]]:
    """A set of each makeup in a stretch, with the gaps beside sets of that makeup, the widest first."""
    found: dict[Makeup, tuple[HoopSet, list[Gap]]] = {}
    for gap in sorted(gaps_within(place, start, end), key=lambda gap: -round(gap.spacing, 1)):
        # A set beyond the stretch may be a lighter one, which is no part of it.
        for hoops in (hoops for hoops in (gap.one, gap.other) if start - 1 <= hoops.x <= end + 1):
            found.setdefault(makeup(hoops.pattern), (hoops, []))[1].append(gap)
    return list(found.values())


def without_echoes(ask: Ask, checks: list[Check | None], others: Sequence[Check] = ()) -> list[Check]:
    """Where the spacing is at fault the rule must not pass either, so only its own failures are kept."""
    real = [check for check in (*checks, *others) if check]
    return real if all(checks) else [check for check in real if not meets(check.measured, check.limit, ask)]


def _amounts(
    place: Span | Joint, ask: Ask, stretch: Stretch, share: Share, hoops: HoopSet, s: float
) -> Iterator[Check]:
    pattern, column = hoops.pattern, column_of(place)
    ag, ach = size_of(place).area, core_area(pattern)
    facts = {
        "ag": ag,
        "ach": ach,
        "pu": lambda: greatest_load(place, ask),
        "nl": lambda: held_bars(place, hoops).nl,
        "core_suffices": lambda: column is not None and shrunk_section_suffices(column, ask, core=pattern),
    }
    values = {**stretch.values, "s": s, "dt": pattern.db}
    bars = bars_in(_sets_by_makeup(place, stretch.start, stretch.end)[makeup(pattern)])
    if pattern.round:
        says = f"ρs = {{measured}} from {{dt:bar}} at {{s:mm}} {stretch.where}"
        limit = _shared(ask("confined_ratio", **facts), share, stretch)
        yield Check(volume_ratio(pattern, s), limit, says, values, bars=bars, dimension=across(place, hoops.x, 0))
        return
    for cut in cuts(pattern):
        limit = ask("confined_area", s=s, bc=cut.width, dt=pattern.db, **facts)
        says = f"Ash = {{measured}} at {{s:mm}} across a core of {{core:mm}} {stretch.where}"
        dimension = across(place, hoops.x, 1 - cut.axis)
        yield Check(
            cut.steel,
            _shared(limit, share, stretch),
            says,
            {**values, "core": cut.width},
            bars=bars,
            dimension=dimension,
        )


def _shared(limit: Limit | None, share: Share, stretch: Stretch) -> Limit | None:
    clause = share.clause or stretch.clause
    if limit is None or not clause:
        return limit
    terms = tuple(
        (label if share.share == 1 else f"{share.share:g} × {label}", share.share * x) for label, x in limit.terms
    )
    return replace(limit, clause=clause, value=share.share * limit.value, terms=terms).noting(f"by {limit.clause}")


def leg_checks(place: Span | Joint, ask: Ask, stretch: Stretch, limit: Limit | None) -> Iterator[Check]:
    if limit is None or middle_section(place) is None:
        return
    for sets in _sets_by_makeup(place, stretch.start, stretch.end).values():
        hoops = sets[len(sets) // 2]
        if not hoops.pattern.round:
            says, title = f"Hoop legs {{measured}} apart {stretch.where}", "Hoop legs too far apart"
            measured, (one, other) = leg_spacing(place, ask, hoops), _widest(place, hoops)
            # Legs lie a little outside the bars that they hold.
            middle, half = (one + other) / 2, unit(other - one) * measured / 2
            dimension = middle - half, middle + half
            yield Check(measured, limit, says, stretch.values, None, bars_in(sets), dimension, title=title)


@fact
def _widest(place: Span | Joint, hoops: HoopSet) -> tuple[Floats, Floats]:
    """Between the two held bars that are furthest apart."""
    held = held_bars(place, hoops)
    _, one, other = held.holding.widest(held.held)
    if one == other:
        return across(place, hoops.x, 0)
    return place.frame.point(hoops.x, *held.centres[one]), place.frame.point(hoops.x, *held.centres[other])


@fact
def _sets_by_makeup(place: Span | Joint, start: float, end: float) -> dict[Makeup, list[HoopSet]]:
    found: dict[Makeup, list[HoopSet]] = {}
    for hoops in confining_sets(place):
        if start - 1 <= hoops.x <= end + 1:
            found.setdefault(makeup(hoops.pattern), []).append(hoops)
    return found


@rule(
    "column-confinement",
    title="Too little confining steel in the column",
    remedy="Add crossties, use a larger hoop bar, or close up the hoops.",
    protects="ductility",
    on=("column",),
    provisions=("column_confinement",),
    uses=(*ZONES, *AMOUNTS),
    forces="optional",
    view="section",
)
def column_confinement(span: Span, ask: Ask) -> Outcomes:
    """Where a column may yield, its hoops must let the core carry the load once the cover has spalled."""
    kind = detailing(span, ask)
    share = ask.value("column_confinement", detailing=kind)
    checks: list[Check | None] = []
    for zone in end_zones(span, ask, kind) if share else ():
        checks += amount_checks(span, ask, zone, share, partial(seismic_spacing, span, ask, kind, zone))
    return without_echoes(ask, checks)


@rule(
    "column-leg-spacing",
    title="Hoop legs too far apart",
    remedy="Add crossties or an inner hoop.",
    protects="ductility",
    on=("column",),
    provisions=("column_leg_spacing",),
    uses=(*ZONES, "column_laps_confined"),
    forces="optional",
    view="section",
)
def column_leg_spacing(span: Span, ask: Ask) -> Outcomes:
    """A hoop confines the concrete only near its corners and crossties, so these must be close together."""
    kind = detailing(span, ask)
    parts = ("end", "lap") if ask.value("column_laps_confined", detailing=kind) else ("end",)
    for stretch in stretches(span, ask, kind):
        if stretch.part in parts:
            yield from leg_checks(span, ask, stretch, ask("column_leg_spacing", detailing=kind))
