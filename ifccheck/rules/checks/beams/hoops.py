"""Hoops in the hinge zones of frame beams."""

from collections.abc import Iterator

from ifccheck.measure.beam_bars import effective_depth, smallest_bar
from ifccheck.measure.beam_setting import face
from ifccheck.measure.beam_stirrups import Run, runs
from ifccheck.measure.hoops import first_hoop, sets_between
from ifccheck.provisions.limit import Limit, required
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.duty import HINGES, HingeZone, hinge_zones, seismic
from ifccheck.rules.checks.beams.wording import NO_MAIN_BARS
from ifccheck.rules.checks.limits import all_met, meets
from ifccheck.rules.checks.spans import bars_in, support_label
from ifccheck.rules.finding import Zone
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Span


def drawn(span: Span, zone: HingeZone) -> tuple[Zone, ...]:
    return (drawing.zone(span, zone.start, zone.end, "hoop zone"),)


def runs_in(span: Span, zone: HingeZone) -> list[Run]:
    """Those with a whole gap in the zone."""
    inner = (run for run in runs(span) if len(run.sets) > 1)
    return [run for run in inner if min(run.end, zone.end) - max(run.start, zone.start) > run.spacing - 5]


@rule(
    "beam-hoop-spacing",
    title="Beam hoops too far apart",
    remedy="Close up the hoops over the whole zone at this end of the beam.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_hoop_spacing",),
    uses=HINGES,
)
def beam_hoop_spacing(span: Span, ask: Ask) -> Outcomes:
    """Close hoops confine the concrete and hold the bars where a frame beam hinges, beside each support."""
    checks: list[Check] = []
    short: list[Check] = []
    for zone in hinge_zones(span, ask):
        d, db = effective_depth(span, face(span, zone.side)), smallest_bar(span, zone.start, zone.end)
        values = {"zone": zone.length.value, "support": support_label(span, zone.side)}
        if not sets_between(span.line, zone.start - 1, zone.end + 1):
            says, at = "No hoops within {zone:mm} of {support}", drawing.point(span, (zone.start + zone.end) / 2)
            limit = required(zone.length.clause)
            yield Check(False, limit, says, values, at, zones=drawn(span, zone), title="Beam hoops missing")
        elif d is None or db is None:
            yield NotChecked(NO_MAIN_BARS, zone.length.clause)
        else:
            inside = runs_in(span, zone)
            for run, limit in _limits(span, ask, zone, d, db):
                if run in inside:
                    checks.append(_spacing(span, zone, run, limit, values))
                else:
                    short.extend(_stops_short(span, ask, zone, run, limit))
    yield from checks
    # Hoops that are too far apart also end their zone badly, which is the same fault.
    if all_met(checks, ask):
        yield from short


def _limits(span: Span, ask: Ask, zone: HingeZone, d: float, db: float) -> Iterator[tuple[Run, Limit]]:
    for run in runs(span):
        # The gap at the zone's own face is the first hoop's.
        own_face = run.at_face and run is runs(span)[-zone.side]
        if run.end > zone.start and run.start < zone.end and not own_face:
            limit = ask("beam_hoop_spacing", **seismic(span, ask), d=d, db=db, dt=run.dt)
            yield from [(run, limit)] if limit else []


def _spacing(span: Span, zone: HingeZone, run: Run, limit: Limit, values: dict[str, object]) -> Check:
    inside = bars_in(zone.among(run.sets))
    dimension = drawing.between(span, *run.widest(zone.start + run.spacing - 5, zone.end - run.spacing + 5))
    says = "Hoops at {measured} within {zone:mm} of {support}"
    return Check(run.spacing, limit, says, values, bars=inside, dimension=dimension, zones=drawn(span, zone))


def _stops_short(span: Span, ask: Ask, zone: HingeZone, run: Run, limit: Limit) -> Iterator[Check]:
    """A wide gap that starts inside the zone. The last close hoop serves for half a spacing beyond itself."""
    last = run.sets[-zone.side]
    reach = abs(last.x - face(span, zone.side))
    if not meets(run.spacing, limit, ask) and reach + limit.value / 2 < zone.end - zone.start:
        yield Check(
            reach,
            zone.length,
            "Close hoops stop {measured} from {support}, and the next gap is {gap:mm} where {most:mm} is allowed",
            {"support": support_label(span, zone.side), "gap": run.spacing, "most": limit.value},
            drawing.point(span, last.x),
            last.bars,
            drawing.between(span, face(span, zone.side), last.x),
            drawn(span, zone),
            title="Beam hoop zone too short",
        )


@rule(
    "beam-first-hoop",
    title="First beam hoop too far from the support",
    remedy="Add a hoop beside the support's face, or shift the set toward it.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_first_hoop",),
    uses=HINGES,
)
def beam_first_hoop(span: Span, ask: Ask) -> Outcomes:
    """The first hoop stands close to the support's face, where the hinge starts."""
    for zone in hinge_zones(span, ask):
        first = first_hoop(span, zone.side)
        if first and zone.among(first[:1]):
            hoops, distance = first
            yield Check(
                distance,
                ask("beam_first_hoop", **seismic(span, ask)),
                "First hoop {measured} from the face of {support}",
                {"support": support_label(span, zone.side)},
                bars=hoops.bars,
                dimension=drawing.between(span, hoops.x + (distance if zone.side else -distance), hoops.x),
            )
