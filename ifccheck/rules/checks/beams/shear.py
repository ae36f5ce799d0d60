"""Stirrups along a beam, and the shear that they carry."""

import math
from collections.abc import Iterator
from functools import cache

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.beam_bars import along, at_end, at_middle, has_bent_up_bars, smallest_bar
from ifccheck.measure.beam_setting import face, flange_thickness, is_bedded, is_cantilever, is_coupling_beam
from ifccheck.measure.beam_stirrups import Run, open_sets, runs, widest_legs
from ifccheck.measure.hoops import sets_in
from ifccheck.measure.strength import Materials
from ifccheck.provisions.common.beams import MOMENT_FRAMES, Duty
from ifccheck.provisions.limit import Limit, required
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.demand import DEMAND, greatest, gross_area, shear_in, twisted, twisted_section
from ifccheck.rules.checks.beams.duty import HINGES, duty, hinge_ends, hinge_zones, is_tie_beam, seismic
from ifccheck.rules.checks.beams.flexure import position
from ifccheck.rules.checks.beams.moments import nominal_moment
from ifccheck.rules.checks.strength import materials
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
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


def of_run(span: Span, run: Run, measured: float, limit: Limit | None, says: str, **values: object) -> Check:
    """A check of one run of stirrups. `says` may use {where}."""
    if limit is None:
        return Check(measured, None, says)
    values["where"] = position(span, run.x)
    return Check(measured, limit, says, values, bars=run.rows, dimension=_dimension(span, run, limit.unit == "mm"))


@fact
def _dimension(span: Span, run: Run, spacing: bool) -> tuple[Floats, Floats]:
    """The run's widest gap. For an amount of steel at a face, the gap beyond the first stirrup says more."""
    if run.at_face and not spacing:
        run = next((other for other in runs(span) if run.sets[0] in other.sets and not other.at_face), run)
    return drawing.between(span, *run.widest())


def spacing_of(span: Span, run: Run, limit: Limit | None, why: str = "") -> Check:
    if not run.sets:
        return of_run(span, run, run.spacing, limit, f"No stirrups in a length of {{measured}}{why}")
    what = "A gap of {measured} before the first stirrup" if run.at_face else "Stirrups at {measured}"
    return of_run(span, run, run.spacing, limit, f"{what} {{where}}{why}")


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
    return ask(provision, **web, vu=capacity(span, ask, run)) if _heavily_loaded(ask) else None


def _heavily_loaded(ask: Ask) -> bool:
    return ask.either("Vu", "slight", "high") == "high"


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
            limits = (
                ask("beam_stirrup_spacing", **facts, **web_at(span, run), db=db),
                _shear_spacing(span, ask, run, "beam_shear_spacing"),
            )
            limit = min(filter(None, (*limits, ties)), key=lambda limit: limit.value, default=None)
            yield spacing_of(span, run, limit)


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
    if not shear and (is_bedded(span) or not (_heavily_loaded(ask) or twisted(span, ask))):
        return
    # Without Vu, only the lightest stirrups can decide.
    for run in runs(span) if shear else [min(runs(span), key=lambda run: (round(run.av_per_s, 3), run.at_face))]:
        web = web_at(span, run)
        vu = shear(run.start, run.end) if shear else math.inf if _heavily_loaded(ask) else 0.0
        limit = ask("beam_least_stirrups", **web, vu=vu, twisted=lambda vu=vu: vu < math.inf and twisted(span, ask))
        yield of_run(span, run, 1000 * run.av_per_s, limit, "Stirrup legs of {measured} {where}")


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
        yield NotChecked("the force table gives no shear for this beam", needs=("Vu",))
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


@rule(
    "beam-capacity-shear",
    title="Frame beam fails in shear before it yields",
    remedy="Use larger or closer hoops, or less main steel.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_design_shear", "beam_analysis_shear", "beam_hinge_stress", "beam_concrete_shear_lost"),
    uses=(*HINGES, "beam_shear_capacity"),
    forces="optional",
)
def beam_capacity_shear(span: Span, ask: Ask) -> Outcomes:
    """A frame beam carries the shear that comes with both its ends hinging, and the gravity load as well."""
    stress = ask.value("beam_hinge_stress", **seismic(span, ask))
    if stress is None or is_coupling_beam(span):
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
    """Of the stirrups alone, in the runs that reach into a hinge zone."""
    return {
        run: capacity(span, ask, run, concrete=False)
        for zone in hinge_zones(span, ask)
        for run in runs(span)
        if min(zone.end, run.end) - max(zone.start, run.start) > run.spacing / 2
    }


def _analysis_shears(ask: Ask, kind: Duty) -> dict[str, object]:
    """Those that an intermediate frame may be designed for instead: as given, and with the earthquake doubled."""
    if kind != "intermediate":
        return {"vu": math.inf, "vu_doubled": math.inf}
    vu = greatest(ask, "vu")
    return {
        "vu": lambda: vu if vu is not None else math.inf if _heavily_loaded(ask) else 0.0,
        "vu_doubled": lambda: (2 * vu if vu else math.inf) if _heavily_loaded(ask) else vu or 0.0,
    }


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
            bars = [bar for hoops in faulty for bar in hoops.bars]
            yield Check(not faulty, limit, "{count} stirrups are open", {"count": len(faulty)}, at, bars)
