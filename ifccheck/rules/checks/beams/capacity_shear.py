"""The shear in a frame beam whose ends have both yielded."""

import math
from functools import cache

from ifccheck.measure.beam_bars import at_end, at_middle, depth_at_face
from ifccheck.measure.beam_setting import face
from ifccheck.measure.beam_stirrups import Run, runs
from ifccheck.measure.strength import Materials
from ifccheck.provisions.common.beams import Duty
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams.demand import greatest, gross_area, heavily_loaded, shear_in
from ifccheck.rules.checks.beams.duty import DUTY, duty, hinge_ends, seismic
from ifccheck.rules.checks.beams.moments import nominal_moment
from ifccheck.rules.checks.beams.shear import capacity, web_at
from ifccheck.rules.checks.beams.wording import of_run
from ifccheck.rules.checks.strength import STRENGTH, materials
from ifccheck.rules.rule import Outcomes, rule
from ifccheck.structure.places import Span, fact


@rule(
    "beam-capacity-shear",
    title="Frame beam fails in shear before it yields",
    remedy="Use larger or closer hoops, or less main steel.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_design_shear", "beam_analysis_shear", "beam_hinge_stress", "beam_concrete_shear_lost"),
    uses=(*DUTY, *STRENGTH, "beam_shear_capacity"),
    forces="optional",
)
def beam_capacity_shear(span: Span, ask: Ask) -> Outcomes:
    """A frame beam carries the shear that comes with both its ends hinging, and the gravity load as well."""
    stress = ask.value("beam_hinge_stress", **seismic(span, ask))
    if stress is None:
        return
    sways, like = _sway_shears(span, materials(ask, stress=stress)), _like_runs(span)
    strengths = {run: capacity(span, ask, run) for run in set(like.values())}
    if ask.has("beam_analysis_shear") and (shear := shear_in(span, ask)):
        for run in runs(span):
            limit = ask("beam_analysis_shear", **seismic(span, ask), vu=shear(run.start, run.end))
            yield of_run(span, run, strengths[like[run]], limit, "The shear strength {where} is {measured}")
    kind, in_hinges = duty(span, ask), cache(lambda: _hinge_strengths(span, ask))
    for end, sway in sways:
        gravity = _gravity_shear(span, ask, sway)
        bare = in_hinges() if _concrete_is_lost(span, ask, kind, sway, gravity) else {}
        found = [
            (bare.get(run, strengths[like[run]]), gravity * share, run) for run, share in _gravity_shares(span, end)
        ]
        strength, gravity, run = min(found, key=lambda item: (round(item[0] - item[1]), item[2].at_face))
        limit = ask("beam_design_shear", duty=kind, sway=sway, gravity=gravity, **_analysis_shears(ask, kind))
        says = "The end moments give a shear of {sway:N}. The strength {where} is {measured}"
        yield of_run(span, run, strength, limit, says + ", with Vc = 0" * (run in bare), sway=sway)


@fact
def _like_runs(span: Span) -> dict[Run, Run]:
    """For each run, the first that has its section and its stirrups, and so its strength."""
    first: dict[tuple[float, ...], Run] = {}
    return {run: first.setdefault((round(run.av_per_s, 9), *web_at(span, run).values()), run) for run in runs(span)}


@fact
def _sway_shears(span: Span, made_of: Materials) -> list[tuple[int, float]]:
    """Each end that a sway can hog, with the shear of the two end moments."""

    def hinge(end: int, top: bool) -> float:
        return nominal_moment(span, at_end(span, end, top), made_of) if end in hinge_ends(span) else 0.0

    return [(end, sway) for end in (0, 1) if (sway := (hinge(end, True) + hinge(1 - end, False)) / span.length)]


@fact
def _gravity_shares(span: Span, end: int) -> list[tuple[Run, float]]:
    """Of wu ln/2, where each run comes nearest to this end. Past midspan it works against the sway."""
    return [(run, 1 - 2 * (span.end - run.end if end else run.start - span.start) / span.length) for run in runs(span)]


def _gravity_shear(span: Span, ask: Ask, sway: float) -> float:
    """wu ln/2. Unknown, it is nil, just enough to let Vc count, or the most that the beam can carry in bending."""
    if (wu := greatest(ask, "wu")) is not None:
        return wu * span.length / 2
    guess = ask.either("the gravity load", "none", "moderate", "all that the beam can carry")
    if guess != "all that the beam can carry":
        return 1.001 * sway if guess == "moderate" else 0.0
    return _heaviest_shear(span, materials(ask))


@fact
def _heaviest_shear(span: Span, made_of: Materials) -> float:
    ends = sum(nominal_moment(span, at_end(span, end, True), made_of) for end in (0, 1)) / 2
    return 4 * (ends + nominal_moment(span, at_middle(span, False), made_of)) / span.length


def _concrete_is_lost(span: Span, ask: Ask, kind: Duty, sway: float, gravity: float) -> bool:
    pu = min(ask.force("pu"), default=0.0)
    return bool(
        ask.value("beam_concrete_shear_lost", duty=kind, sway=sway, gravity=gravity, pu=pu, ag=gross_area(span))
    )


def _hinge_strengths(span: Span, ask: Ask) -> dict[Run, float]:
    """Of the stirrups alone, in the runs that reach within twice the depth of a face that hinges."""
    # A beam outside the seismic system has no zones of close hoops, but yields at the same places.
    reaches = [(face(span, end), 2 * depth_at_face(span, end)) for end in hinge_ends(span)]
    return {
        run: capacity(span, ask, run, concrete=False)
        for x, reach in reaches
        for run in runs(span)
        if min(x + reach, run.end) - max(x - reach, run.start) > run.spacing / 2
    }


def _analysis_shears(ask: Ask, kind: Duty) -> dict[str, object]:
    """Those that an intermediate frame may be designed for instead: as given, and with the earthquake doubled."""
    if kind != "intermediate":
        return {"vu": math.inf, "vu_doubled": math.inf}
    vu = greatest(ask, "vu")
    return {
        "vu": lambda: vu if vu is not None else math.inf if heavily_loaded(ask) else 0.0,
        "vu_doubled": lambda: (2 * vu if vu else math.inf) if heavily_loaded(ask) else vu or 0.0,
    }
