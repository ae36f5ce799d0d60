"""Stirrups and bars that resist torsion."""

from collections.abc import Iterator

from ifccheck.measure.beam_bars import steel_at
from ifccheck.measure.beam_perimeter import widest_round
from ifccheck.measure.beam_stirrups import Run, runs
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.demand import ALL_ALONG, DEMAND, greatest, twisted, twisted_section, where_forces_act
from ifccheck.rules.checks.beams.flexure import distinct
from ifccheck.rules.checks.beams.moments import design_strength
from ifccheck.rules.checks.beams.shear import capacity, lost_to_torsion, web_at
from ifccheck.rules.checks.beams.stirrups import spaced_runs
from ifccheck.rules.checks.beams.wording import of_run, position, spacing_of
from ifccheck.rules.given import LoadCase
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Span


def _tube(run: Run) -> dict[str, float]:
    """The outer stirrup: its sides, centre to centre, and one leg's area per mm of beam."""
    outer = run.patterns[0].pieces[0]
    x1, y1 = sorted((outer.bounds[2:] - outer.bounds[:2]).tolist())
    return {"x1": x1, "y1": y1, "at_per_s": run.av_per_s * outer.area / max(run.av, outer.area)}


@rule(
    "beam-torsion-stirrups",
    title="Stirrups unfit for torsion",
    remedy="Use closer or larger closed stirrups.",
    protects="strength",
    on=("beam",),
    provisions=("beam_torsion_stirrup_spacing", "beam_torsion", "beam_torsion_crushing"),
    uses=(*DEMAND, "beam_shear_capacity", "beam_twisted_concrete_share"),
    forces="optional",
)
def beam_torsion_stirrups(span: Span, ask: Ask) -> Outcomes:
    """Torsion cracks spiral round a beam, and close stirrups cross them on every face."""
    if not twisted(span, ask):
        return
    tu, stirrups = greatest(ask, "tu"), [run for run in spaced_runs(span, ask) if run.sets]
    for run in stirrups:
        yield spacing_of(span, run, ask("beam_torsion_stirrup_spacing", **_tube(run)), ", in a beam under torsion")
    if tu is None or not stirrups:
        return
    strongest = max(stirrups, key=lambda run: run.av_per_s)
    for run in stirrups if where_forces_act(ask) == ALL_ALONG else [strongest]:
        for case in (case for case in ask.load_cases if case.tu):
            yield from _twist_checks(span, ask, run, case)
    missing = [name for name in ("Vu", "Mu") if any(c.tu and getattr(c, name.lower()) is None for c in ask.load_cases)]
    if missing:
        yield NotChecked("the same steel also carries shear and bending, which a row leaves out", needs=tuple(missing))


def _left_by_shear(span: Span, ask: Ask, run: Run, vu: float) -> float:
    """The share of the outer stirrup that shear leaves. Inner legs, which resist no torsion, take the shear first."""
    steel = capacity(span, ask, run, concrete=False)
    concrete = capacity(span, ask, run) - steel - lost_to_torsion(span, ask, run, vu)
    used = max(vu - concrete, 0.0) / max(steel, 1.0)
    return min(max((1 - used) * run.av / (2 * run.patterns[0].pieces[0].area), 0.0), 1.0)


def _left_by_bending(span: Span, ask: Ask, run: Run, case: LoadCase) -> float:
    """The longitudinal steel, less the share of one face's that the moment uses."""
    area = float(steel_at(span, run.x, True).section.areas.sum())
    if not case.mu:
        return area
    # The moment acts where its face is strongest, or the rule on bending has a fault of its own to report.
    steel = max(distinct(span, case.mu < 0), key=lambda steel: round(steel.area))
    moment = design_strength(span, ask, steel, case.pu or 0.0).moment if steel.bars else 0.0
    used = steel.area * min(abs(case.mu) / moment, 1.0) if moment > 0 else 0.0
    return min(area, float(steel.section.areas.sum()) - used)


def _twist_checks(span: Span, ask: Ask, run: Run, case: LoadCase) -> Iterator[Check]:
    tu, vu, tube = abs(case.tu or 0.0), abs(case.vu or 0.0), _tube(run)
    tube["at_per_s"] *= _left_by_shear(span, ask, run, vu)
    limits = (
        ask("beam_torsion", **tube, **twisted_section(span), al=_left_by_bending(span, ask, run, case)),
        ask("beam_torsion_crushing", **tube, **web_at(span, run), vu=vu),
    )
    for limit in limits:
        check = of_run(span, run, tu, limit, "A torsion of {measured} {where}" + ", with Vu = {vu:N}" * (vu > 0), vu=vu)
        check.title = "Beam too weak in torsion"
        yield check


@rule(
    "beam-torsion-bars",
    title="Longitudinal bars unfit for torsion",
    remedy="Add bars round the inside of the stirrups, with one in each corner.",
    protects="strength",
    on=("beam",),
    provisions=("beam_torsion_bar_spacing", "beam_torsion_bar_size", "beam_torsion_steel"),
    uses=DEMAND,
    forces="optional",
    view="section",
)
def beam_torsion_bars(span: Span, ask: Ask) -> Outcomes:
    """Torsion pulls every face of a beam lengthwise, so bars are spread all round it."""
    for x in [steel.x for steel in distinct(span, True)] if twisted(span, ask) else ():
        apart, one, other, bars = widest_round(span, x)
        if not bars:
            continue
        values, db, rows = {"where": position(span, x)}, min(bar.db for bar in bars), [bar.bar for bar in bars]
        dimension = drawing.point(span, x, one), drawing.point(span, x, other)
        says = "Bars {measured} apart round the section {where}, in a beam under torsion"
        yield Check(apart, ask("beam_torsion_bar_spacing", db=db), says, values, bars=rows, dimension=dimension)
        run, at = next(run for run in runs(span) if run.end >= x), drawing.point(span, x)
        if run.sets:
            yield Check(db, ask("beam_torsion_bar_size", s=run.spacing), "{measured} bars {where}", values, at, rows)
            limit = ask("beam_torsion_steel", bw=span.width, h=span.depth, **_tube(run))
            area = float(steel_at(span, x, True).section.areas.sum())
            yield Check(area, limit, "Longitudinal steel of {measured} {where}", values, at, rows)
