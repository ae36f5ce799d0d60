"""A beam's shear strength."""

from ifccheck.measure.beam_bars import along, has_bent_up_bars
from ifccheck.measure.beam_setting import face, flange_thickness, is_cantilever
from ifccheck.measure.beam_stirrups import Run, runs
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams.demand import DEMAND, greatest, shear_in, twisted, twisted_section
from ifccheck.rules.checks.beams.duty import duty
from ifccheck.rules.checks.beams.wording import NO_SHEAR, of_run
from ifccheck.rules.rule import NotChecked, Outcomes, rule
from ifccheck.structure.places import Span, fact


@fact
def web_at(span: Span, run: Run) -> dict[str, float]:
    """The section's facts, with the bars that are in tension there: top ones near a fixed end, else bottom ones."""
    end = round((run.x - span.start) / span.length)
    support = span.supports[end]
    fixed = support is not None and (support.beyond is not None or support.kind == "column")
    top = is_cantilever(span) or (fixed and abs(run.x - face(span, end)) < span.length / 4)
    nearest = [min(along(span, side), key=lambda steel: abs(steel.x - run.x)) for side in (top, not top)]
    steel = next((each for each in nearest if each.d), nearest[0])
    d = steel.d or 0.9 * steel.h
    return {"bw": span.width, "d": d, "h": steel.h, "hf": flange_thickness(span), "rho": steel.area / (span.width * d)}


def capacity(span: Span, ask: Ask, run: Run, *, concrete: bool = True, av_per_s: float | None = None) -> float:
    """The design shear strength, under the least axial load of the force table."""
    web = web_at(span, run)
    strength: float = ask.value(
        "beam_shear_capacity",
        **web,
        duty=lambda: duty(span, ask),
        axial=min(ask.force("pu"), default=0.0) / (web["bw"] * web["h"]),
        av_per_s=run.av_per_s if av_per_s is None else av_per_s,
        concrete=concrete,
    )
    return strength


@rule(
    "beam-shear-strength",
    title="Beam too weak in shear",
    remedy="Use larger or closer stirrups, or enlarge the web.",
    protects="strength",
    on=("beam",),
    provisions=("beam_shear",),
    uses=(*DEMAND, "beam_shear_capacity", "beam_twisted_concrete_share"),
    forces="needed",
)
def beam_shear_strength(span: Span, ask: Ask) -> Outcomes:
    """The concrete and the stirrups carry the shear of the force table."""
    shear = shear_in(span, ask)
    if shear is None:
        yield NotChecked(NO_SHEAR, needs=("Vu",))
        return
    if has_bent_up_bars(span) and ask.either("reliance on bent-up bars", False, True):
        return
    for run in runs(span):
        vu = shear(run.start, run.end)
        limit = ask("beam_shear", strength=capacity(span, ask, run) - lost_to_torsion(span, ask, run, vu))
        yield of_run(span, run, vu, limit, "A shear of {measured} {where}")


def lost_to_torsion(span: Span, ask: Ask, run: Run, vu: float) -> float:
    """The part of Vc that a code takes away from a twisted beam."""
    tu = greatest(ask, "tu")
    if not (tu and vu and ask.has("beam_twisted_concrete_share") and twisted(span, ask)):
        return 0.0
    share: float = ask.value(
        "beam_twisted_concrete_share", **twisted_section(span), d=web_at(span, run)["d"], tu=tu, vu=vu
    )
    return (1 - share) * capacity(span, ask, run, av_per_s=0.0)
