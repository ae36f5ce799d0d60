"""Where a beam's bars may stop within the span."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ifccheck.measure.beam_bars import Cutoff, Steel, along, cutoffs, steel_at
from ifccheck.measure.beam_setting import face, is_cantilever, is_continuous, supported_ends
from ifccheck.measure.beam_stirrups import runs
from ifccheck.provisions.common.beams import MOMENT_FRAMES
from ifccheck.provisions.limit import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, development
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.demand import DEMAND, cases_for, greatest, shear_in, surplus, tension_steel
from ifccheck.rules.checks.beams.duty import HINGES, duty, hinge_zones
from ifccheck.rules.checks.beams.moments import moment, overstrength
from ifccheck.rules.checks.beams.shear import capacity
from ifccheck.rules.checks.beams.wording import NO_SHEAR, of_steel
from ifccheck.rules.checks.spans import support_label
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Span


@dataclass(frozen=True, eq=False)
class Peak:
    """A peak of moment, the bars that carry it, and where they stop on one side of it."""

    steel: Steel
    end: int | None
    """The end of the span, or None at midspan."""
    origin: float
    toward: int
    cuts: list[Cutoff]


def _peaks(span: Span, ask: Ask) -> Iterator[Peak]:
    for steel, end in tension_steel(span, ask):
        origin = steel.x if end is None else face(span, end)
        for toward in (0, 1) if end is None else (1 - end,):
            if cuts := cutoffs(span, steel, origin, toward):
                yield Peak(steel, end, origin, toward, cuts)


def _diagram(span: Span, ask: Ask, peak: Peak) -> Callable[[float], float]:
    """How far from the peak the moment has fallen to a share of itself: as soon, or as late, as it plausibly can."""
    ln, late = span.length, ask.either("the moment diagram", "steep", "flat") == "flat"
    mu, wu = max((abs(case.mu or 0) for case in cases_for(ask, peak.steel.top)), default=0.0), greatest(ask, "wu")
    if is_cantilever(span):
        return lambda share: ln * (1 - (share if late else math.sqrt(share)))
    if not (mu and wu) or span.carries:
        if peak.end is None:
            return lambda share: late * ln / 2 * math.sqrt(1 - share)
        return lambda share: late * ln * (0.5 if duty(span, ask) in MOMENT_FRAMES else 0.25) * (1 - share)
    if peak.end is None:
        return lambda share: min(math.sqrt(2 * mu * (1 - share) / wu), ln / 2)
    # The far end hogs as much, or else is free to turn or, in a frame, sags as much.
    shear = wu * ln / 2 + (0.0 if late else (2 if duty(span, ask) in MOMENT_FRAMES else 1) * mu / ln)
    return lambda share: (shear - math.sqrt(max(shear**2 - 2 * wu * mu * (1 - share), 0.0))) / wu


def _stops(span: Span, peak: Peak, cut: Cutoff, limit: Limit | None) -> Check:
    origin = "midspan" if peak.end is None else f"the face of {support_label(span, peak.end)}"
    return Check(
        cut.reach,
        limit,
        "{Side} bars stop {measured} from {origin}",
        {"Side": peak.steel.side.capitalize(), "origin": origin},
        drawing.point(span, cut.x, cut.bars[0].at(cut.x)),
        [bar.bar for bar in cut.bars],
        drawing.between(span, peak.origin, cut.x, cut.bars[0].at(cut.x)),
    )


@rule(
    "beam-bar-cutoff",
    title="Beam bars stop too soon",
    remedy="Carry the bars further along the span.",
    protects="strength",
    on=("beam",),
    provisions=("beam_bar_extension", "beam_bar_embedment", "beam_top_extension"),
    uses=(*DEMAND, *DEVELOPMENT),
    forces="optional",
)
def beam_bar_cutoff(span: Span, ask: Ask) -> Outcomes:
    """A bar runs on past the point where it is last needed, and is developed past the point where it is needed most."""
    for peak in _peaks(span, ask):
        steel, falls_to, d = peak.steel, _diagram(span, ask, peak), peak.steel.d or 0.0
        needed, stressed = steel.area / max(surplus(span, ask, steel, peak.end), 1.0), 0.0
        for cut in peak.cuts:
            if cut.remaining and cut.remaining >= needed:
                continue
            bar = max(cut.bars, key=lambda bar: bar.db)
            point = falls_to(cut.remaining / needed if cut.remaining else 0.0)
            yield _stops(span, peak, cut, ask("beam_bar_extension", point=point, d=d, db=bar.db))
            at = drawing.point(span, peak.origin, bar.at(peak.origin))
            toward, stress = span.frame.axes[0] * (2 * peak.toward - 1), min(needed / (cut.remaining + cut.area), 1.0)
            if ld := development(ask, span, bar.bar, at, toward=toward, stress=max(stress, 0.01)):
                hooked = all(each.ends[peak.toward].hook for each in cut.bars)
                yield _stops(
                    span, peak, cut, None if hooked else ask("beam_bar_embedment", point=stressed, ld=ld.value)
                )
            if steel.top and not is_cantilever(span):
                share, limit = ask.value("beam_top_extension", point=falls_to(0.0), d=d, db=bar.db, ln=span.length)
                if cut.remaining < 0.999 * share * steel.area <= cut.remaining + cut.area:
                    yield _stops(span, peak, cut, limit)
            stressed = point


@rule(
    "beam-cutoff-shear",
    title="Beam bars stop in tension where the shear is high",
    remedy="Carry the bars out of the tension zone, or add stirrups at the cut-off.",
    protects="strength",
    on=("beam",),
    provisions=("beam_cutoff_shear", "beam_cutoff_stirrups"),
    uses=(*DEMAND, "beam_shear_capacity"),
    forces="needed",
)
def beam_cutoff_shear(span: Span, ask: Ask) -> Outcomes:
    """A crack opens where a bar stops in tension, so the beam needs shear strength to spare there."""
    for peak in _peaks(span, ask):
        falls_to = _diagram(span, ask, peak)
        for cut in (cut for cut in peak.cuts if cut.reach < falls_to(0.0)):
            shear, rows = shear_in(span, ask), [bar.bar for bar in cut.bars]
            if shear is None:
                yield NotChecked(NO_SHEAR, needs=("Vu",), bars=rows)
                return
            vu, run = shear(cut.x, cut.x), next(run for run in runs(span) if run.end >= cut.x)
            share_cut = cut.area / (cut.area + cut.remaining)
            force, spacing = ask.value("beam_cutoff_stirrups", bw=span.width, d=peak.steel.d, share_cut=share_cut)
            spare = run.av_per_s - force / ask.number("fyt")
            says, at = "A shear of {measured} where {side} bars stop", drawing.point(span, cut.x, cut.bars[0].at(cut.x))
            needed = peak.steel.area / max(surplus(span, ask, peak.steel, peak.end), 1.0)
            doubled = falls_to(min(cut.remaining / 2 / needed, 1.0)) <= cut.reach if needed else True
            limit = ask("beam_cutoff_shear", strength=capacity(span, ask, run), doubled=doubled, db=cut.bars[0].db)
            if not (run.spacing <= spacing and spare > 0 and vu <= capacity(span, ask, run, av_per_s=spare)):
                yield Check(vu, limit, says, {"side": peak.steel.side}, at, rows)


@rule(
    "beam-yield-outside-hinge",
    title="Beam yields outside its hinge zones",
    remedy="Carry the bars further along the span, or extend the close ties to cover this section.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_yield_outside_hinges",),
    uses=HINGES,
    forces="needed",
)
def beam_yield_outside_hinge(span: Span, ask: Ask) -> Outcomes:
    """With both ends hinging, the bars yield only where there are ties to restrain them."""
    zones = hinge_zones(span, ask)
    if len(zones) < 2 or len(supported_ends(span)) < 2 or zones[0].end >= zones[1].start:
        return
    loads = ask.force("wu")
    if not loads:
        yield NotChecked("the force table gives no gravity load for this beam", needs=("the gravity load",))
        return
    first, last = zones[0].end, zones[1].start
    xs = [first + (last - first) * step / 12 for step in range(13)]
    for top in (True, False):
        sign, wu = (-1, min(loads)) if top else (1, max(loads))
        for end in (0, 1):
            here, there = overstrength(span, ask, end, top), overstrength(span, ask, 1 - end, not top)
            for x in (*xs, *(steel.x for steel in along(span, top) if first < steel.x < last)):
                a, steel = abs(x - face(span, end)), steel_at(span, x, top)
                acting = here - (here + there) * a / span.length + sign * wu * a * (span.length - a) / 2
                limit = ask("beam_yield_outside_hinges", yield_moment=moment(span, ask, steel, slab=True))
                yield of_steel(span, steel, acting, limit, "A moment of {measured} pulls the {side} bars {where}")


@rule(
    "beam-inflection-development",
    title="Bottom bars too large to develop at a point of inflection",
    remedy="Use more bars of a smaller size, or carry more of them on toward the support.",
    protects="strength",
    on=("beam",),
    provisions=("beam_inflection_development",),
    uses=(*DEMAND, *DEVELOPMENT),
    forces="needed",
)
def beam_inflection_development(span: Span, ask: Ask) -> Outcomes:
    """From a point of inflection the sagging moment grows fast, and the bottom bars must gain their force as fast."""
    ends = [] if is_cantilever(span) else [end for end in (0, 1) if is_continuous(span, end)]
    mu, wu = max((case.mu or 0.0 for case in cases_for(ask, False)), default=0.0), greatest(ask, "wu")
    if ends and not (mu and wu):
        needs = ("Mu",) * (not mu) + ("the gravity load",) * (not wu)
        yield NotChecked("it needs this beam's sagging moment and gravity load", needs=needs)
    for end in ends if mu and wu else ():
        # Under an even load, the moment falls from its peak as a parabola.
        sign, reach = 2 * end - 1, math.sqrt(2 * mu / (wu or 1.0))
        steel = steel_at(span, (span.start + span.end) / 2 + sign * min(reach, span.length / 2 - 1), False)
        if not (steel.bars and steel.d):
            continue
        bar = max(steel.bars, key=lambda bar: (bar.db, -sign * bar.ends[end].x))
        at = drawing.point(span, steel.x, bar.at(steel.x))
        facts = {"vu": 2 * mu / reach, "past": abs(bar.ends[end].x - steel.x), "d": steel.d, "db": bar.db}
        limit = ask("beam_inflection_development", moment=moment(span, ask, steel, ask.number("fy")), **facts)
        if ld := development(ask, span, bar.bar, at, toward=-sign * span.frame.axes[0]):
            says = "ld of the {db:bar} bottom bars at the point of inflection is {measured}"
            yield Check(ld.value, limit, says, {"db": bar.db}, at, steel.rows)
