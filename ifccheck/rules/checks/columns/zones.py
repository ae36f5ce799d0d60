"""The stretches of a column or a joint that the codes name, and the hoop spacing that each allows."""

import math
from dataclasses import dataclass, replace

from ifccheck.measure.columns import along, discontinued_wall, least_depth, middle_section, size_of
from ifccheck.measure.cores import bars_beside, confining_sets, counts_against, cuts, gaps_within, held_bars
from ifccheck.measure.hoops import Gap, HoopSet
from ifccheck.measure.laps import laps_in
from ifccheck.measure.patterns import Pattern
from ifccheck.provisions import Limit
from ifccheck.provisions.common.columns import Detailing, Part, under
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.duty import DUTY, greatest_load, least_side
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.checks.spans import support_label
from ifccheck.rules.finding import Zone
from ifccheck.rules.rule import Check
from ifccheck.structure.places import Joint, Span, fact

ZONES = (*DUTY, "column_end_zone", "column_under_wall", "column_hoop_spacing", "legs_measured_at_bars")
"""For the `uses` of a rule that calls `stretches`."""


@dataclass(frozen=True)
class Stretch:
    start: float
    end: float
    part: Part
    where: str
    """Completes "Hoops at 190 mm ...", as a template that may name {reach} and {support}."""
    label: str = ""
    support: str = ""
    clause: str = ""
    """The clause that brings the end zone's hoops here, if this is not an end."""

    @property
    def values(self) -> dict[str, object]:
        return {"reach": self.end - self.start, "support": self.support}

    def zones(self, place: Span | Joint) -> tuple[Zone, ...]:
        return (Zone(*along(place, self.start, self.end), self.label),) if self.label else ()


def whole(place: Span | Joint, where: str = "along the column") -> Stretch:
    return Stretch(float(place.low[0]), float(place.high[0]), "middle", where)


def end_zones(span: Span, ask: Ask, kind: Detailing) -> list[Stretch]:
    """lo from each face, or the whole height below a discontinued wall. A free top has none."""
    lo = ask("column_end_zone", detailing=kind, depth=size_of(span).greatest, lu=span.length)
    if lo is None:
        return []
    reach, where = min(lo.value, span.length), "within {reach:mm} of {support}"
    found = [Stretch(span.start, span.start + reach, "end", where, "end zone lo", support_label(span, 0))]
    if span.supports[1]:
        found.append(Stretch(span.end - reach, span.end, "end", where, "end zone lo", support_label(span, 1)))
    if (above := discontinued_wall(span)) and (clause := wall_clause(span, ask, kind)):
        where = "below {support}, which stops there"
        found.append(Stretch(span.start, span.end, "end", where, "full height", above.wall.label, clause))
    return found


def wall_clause(span: Span, ask: Ask, kind: Detailing) -> str | None:
    """The clause that confines a column below a discontinued wall, if its load calls for that."""
    clause: str | None = ask.value(
        "column_under_wall",
        detailing=kind,
        pu=lambda: greatest_load(span, ask),
        ag=size_of(span).area,
        magnified=lambda: ask.either("overstrength in the forces", False, True),
    )
    return clause


@fact
def _laps(span: Span) -> list[Stretch]:
    extents = {tuple(round(x) for x in lap.along(span.line)) for lap in laps_in(span) if not lap.doubtful}
    return [Stretch(start, end, "lap", "over a lap", "lap") for start, end in sorted(extents)]


def stretches(span: Span, ask: Ask, kind: Detailing) -> list[Stretch]:
    """They overlap, and the last is the whole clear height, except in an intermediate frame. Its laps have no hoops of
    their own, and its spacing outside lo may be the closer one."""
    if kind == "none":
        return []
    ends = end_zones(span, ask, kind)
    if kind != "intermediate" or not ends:
        return [*ends, *_laps(span), whole(span)]
    start, end = ends[0].end, min((zone.start for zone in ends[1:]), default=span.end)
    return [*ends, Stretch(start, end, "middle", "outside the end zones")] if start < end else ends


@fact
def smallest_bar(place: Span | Joint) -> float:
    """Where no cage is drawn, the limits that turn on a bar's size fall away."""
    there = middle_section(place)
    return float(there.db.min()) if there else math.inf


def leg_spacing(place: Span | Joint, ask: Ask, hoops: HoopSet) -> float:
    """hx, as the code measures it. Circular hoops hold every bar."""
    if hoops.pattern.round:
        return 0.0
    at_legs, at_bars = max(cut.widest for cut in cuts(hoops.pattern)), held_bars(place, hoops).hx
    if not math.isfinite(at_bars):
        return at_legs
    if ask.value("legs_measured_at_bars"):
        return at_bars
    # The legs of a diamond or an L hold the bars far more closely than any one cut shows.
    round_the_bars = smallest_bar(place) + hoops.pattern.db
    return at_legs if at_legs < at_bars + 3 * round_the_bars else at_bars + round_the_bars


def _hoop_facts(place: Span | Joint, ask: Ask, hoops: HoopSet | None) -> dict[str, object]:
    """What any code's limit on spacing may turn on."""
    return {
        "side": lambda: least_side(place, ask),
        "db": smallest_bar(place),
        "dt": hoops.pattern.db if hoops else math.inf,
        "hx": lambda: leg_spacing(place, ask, hoops) if hoops else 0.0,
        "d": lambda: least_depth(place) if isinstance(place, Span) else 0.0,
        "spiral": bool(hoops and hoops.pattern.spiral),
    }


def spacing_limit(
    place: Span | Joint, ask: Ask, provision: str, hoops: HoopSet | None, **facts: object
) -> Limit | None:
    """Without the terms that turn on a bar which is not drawn."""
    limit = ask(provision, **_hoop_facts(place, ask, hoops), **facts)
    if limit is None or (hoops and middle_section(place)):
        return limit
    return replace(limit, terms=tuple(term for term in limit.terms if math.isfinite(term[1])))


def seismic_spacing(span: Span, ask: Ask, kind: Detailing, stretch: Stretch, hoops: HoopSet | None) -> Limit | None:
    limit = spacing_limit(span, ask, "column_hoop_spacing", hoops, detailing=kind, part=stretch.part)
    return under(stretch.clause, limit) if limit and stretch.clause else limit


def tie_spacing(place: Span | Joint, ask: Ask, hoops: HoopSet | None) -> Limit | None:
    """The limit for any tied column."""
    return spacing_limit(place, ask, "column_tie_spacing", hoops)


def spacing_check(place: Span | Joint, ask: Ask, stretch: Stretch, gap: Gap, limit: Limit | None) -> list[Check]:
    if limit is None or not counts_against(gap, limit.value):
        return []
    wide = not meets(gap.spacing, limit, ask)
    noun = "Spiral" if gap.one.pattern.spiral else "Hoops"
    return [
        Check(
            gap.spacing,
            limit,
            f"{noun} at {{measured}} {stretch.where}",
            stretch.values,
            bars=bars_beside(place, stretch.start, stretch.end, limit.value) if wide else gap.one.bars,
            dimension=along(place, gap.one.x, gap.other.x),
            zones=stretch.zones(place) if wide else (),
        )
    ]


def gaps_of(place: Span | Joint, stretch: Stretch) -> list[Gap]:
    return gaps_within(place, stretch.start, stretch.end)


@fact
def patterns(place: Span | Joint) -> dict[Pattern, list[HoopSet]]:
    found: dict[Pattern, list[HoopSet]] = {}
    for hoops in confining_sets(place):
        found.setdefault(hoops.pattern, []).append(hoops)
    return found
