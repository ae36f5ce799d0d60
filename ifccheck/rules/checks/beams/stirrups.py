"""The spacing, legs, least amount and closure of a beam's stirrups."""

import math
from collections.abc import Iterator

from ifccheck.measure.beam_bars import smallest_bar
from ifccheck.measure.beam_setting import face, is_bedded
from ifccheck.measure.beam_stirrups import Run, open_sets, runs, widest_legs
from ifccheck.measure.hoops import sets_in
from ifccheck.provisions.common.beams import MOMENT_FRAMES
from ifccheck.provisions.limit import Limit, required
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.demand import DEMAND, gross_area, heavily_loaded, shear_in, twisted
from ifccheck.rules.checks.beams.duty import HINGES, duty, hinge_ends, hinge_zones, is_tie_beam, seismic
from ifccheck.rules.checks.beams.shear import capacity, web_at
from ifccheck.rules.checks.beams.wording import of_run, spacing_of
from ifccheck.rules.checks.limits import tightest
from ifccheck.rules.checks.spans import bars_in
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Span


def spaced_runs(span: Span, ask: Ask) -> Iterator[Run]:
    """Without the gap, if any, that a crossing beam's own stirrups may fill."""
    for run in runs(span):
        crossed = len(run.sets) == 2 and any(run.start < (low + high) / 2 < run.end for low, high in span.carries)
        if not crossed or ask.either("the need for stirrups where another beam crosses", False, True):
            yield run


def _shear_spacing(span: Span, ask: Ask, run: Run, provision: str) -> Limit | None:
    """The limit holds where stirrups are needed. Without Vu, the shear is nil or all that they can carry."""
    if not ask.has(provision) or not run.sets or is_bedded(span):
        return None
    web = web_at(span, run)
    if shear := shear_in(span, ask):
        vu = shear(run.start, run.end)
        return ask("beam_least_stirrups", **web, vu=vu, twisted=False) and ask(provision, **web, vu=vu)
    return ask(provision, **web, vu=capacity(span, ask, run)) if heavily_loaded(ask) else None


@rule(
    "beam-stirrup-spacing",
    title="Stirrups too far apart",
    remedy="Close up the stirrups along this stretch.",
    protects="strength",
    on=("beam",),
    provisions=("beam_stirrup_spacing", "beam_shear_spacing", "grade_beam_tie_spacing"),
    uses=(*HINGES, *DEMAND, "beam_column_like", "beam_least_stirrups", "beam_shear_capacity"),
    forces="optional",
)
def beam_stirrup_spacing(span: Span, ask: Ask) -> Outcomes:
    """Every shear crack crosses a stirrup. Hinge zones have a stricter rule of their own."""
    zones, facts = hinge_zones(span, ask), seismic(span, ask)
    if zones and not sets_in(span):
        return
    pu, ag = max(ask.force("pu"), default=0.0), gross_area(span)
    facts["column_like"] = lambda: pu > 0 and bool(ask.value("beam_column_like", **facts, pu=pu, ag=ag))
    ties = ask("grade_beam_tie_spacing", side=min(span.width, span.depth)) if is_tie_beam(span, ask) else None
    db = smallest_bar(span, span.start, span.end) or math.inf
    for run in spaced_runs(span, ask):
        # The stretch in which close hoops run on a little past their zone is theirs too.
        if not any(
            zone.start - run.spacing / 2 <= run.start and run.end <= zone.end + run.spacing / 2 for zone in zones
        ):
            in_frame = ask("beam_stirrup_spacing", **facts, **web_at(span, run), db=db)
            for_shear = _shear_spacing(span, ask, run, "beam_shear_spacing")
            yield spacing_of(span, run, tightest(in_frame, for_shear, ties))


@rule(
    "beam-stirrup-legs",
    title="Stirrup legs too far apart across the beam",
    remedy="Add a crosstie or an inner stirrup.",
    protects="strength",
    on=("beam",),
    provisions=("beam_leg_spacing",),
    uses=(*DEMAND, "beam_least_stirrups", "beam_shear_capacity"),
    forces="optional",
    view="section",
)
def beam_stirrup_legs(span: Span, ask: Ask) -> Outcomes:
    """In a wide beam, legs across the width gather the shear from all of it."""
    for run in runs(span)[1:-1]:
        pairs = [legs for pattern in run.patterns if (legs := widest_legs(pattern))]
        if pairs and (limit := _shear_spacing(span, ask, run, "beam_leg_spacing")):
            low, high = max(pairs, key=lambda pair: pair[1] - pair[0])
            dimension = drawing.across(span, run.sets[len(run.sets) // 2].x, low, high)
            yield Check(high - low, limit, "Legs {measured} apart across the web", bars=run.rows, dimension=dimension)


@rule(
    "beam-least-stirrups",
    title="Too little shear steel",
    remedy="Use larger or closer stirrups.",
    protects="strength",
    on=("beam",),
    provisions=("beam_least_stirrups",),
    uses=DEMAND,
    forces="optional",
)
def beam_least_stirrups(span: Span, ask: Ask) -> Outcomes:
    """A beam with more than a small shear has enough stirrups to survive its first diagonal crack."""
    shear = shear_in(span, ask)
    if not shear and (is_bedded(span) or not (heavily_loaded(ask) or twisted(span, ask))):
        return
    # Without Vu, only the lightest stirrups can decide.
    for run in runs(span) if shear else [min(runs(span), key=lambda run: (round(run.av_per_s, 3), run.at_face))]:
        web = web_at(span, run)
        vu = shear(run.start, run.end) if shear else math.inf if heavily_loaded(ask) else 0.0
        limit = ask("beam_least_stirrups", **web, vu=vu, twisted=lambda vu=vu: vu < math.inf and twisted(span, ask))
        yield of_run(span, run, 1000 * run.av_per_s, limit, "Stirrup legs of {measured} {where}")


@rule(
    "beam-stirrup-closed",
    title="Open stirrups where closed ones are needed",
    remedy="Use closed hoops, or cap each stirrup with a crosstie where the code allows it.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_closed_stirrups",),
    uses=(*HINGES, *DEMAND, "grade_beam_tie_spacing"),
    forces="optional",
    view="section",
)
def beam_stirrup_closed(span: Span, ask: Ask) -> Outcomes:
    """Only a closed stirrup confines a hinge, holds both faces when the moment reverses, or resists torsion."""
    zones, unclosed = hinge_zones(span, ask), open_sets(span)
    ties = ask("grade_beam_tie_spacing", side=span.width) if is_tie_beam(span, ask) else None
    hinged = {hoops for zone in zones for hoops in zone.among(sets_in(span))}
    for hinge in (True, False):
        sets = [hoops for hoops in sets_in(span) if (hoops in hinged) == hinge]
        faulty = [hoops for hoops in unclosed if (hoops in hinged) == hinge]
        near = [
            hoops for hoops in faulty if any(abs(hoops.x - face(span, e)) < 2 * span.depth for e in hinge_ends(span))
        ]
        limit = sets and ask(
            "beam_closed_stirrups",
            **seismic(span, ask),
            hinge=hinge,
            reverses=lambda faulty=faulty, near=near: (near or not faulty) and duty(span, ask) in MOMENT_FRAMES,
            twisted=lambda: twisted(span, ask),
        )
        if limit := limit or (ties and required(ties.clause, "a grade beam needs closed ties")):
            at = drawing.point(span, (near or faulty)[0].x) if faulty else None
            bars = bars_in(faulty)
            yield Check(not faulty, limit, "{count} stirrups are open", {"count": len(faulty)}, at, bars)
