"""Shear in columns: that from the force table, and that which the end moments can cause."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.measure.bending import bare_profile
from ifccheck.measure.cage import section
from ifccheck.measure.columns import BOTH_WAYS, along, middle_section, size_of, web
from ifccheck.measure.cores import counts_against, legs_area
from ifccheck.measure.hoops import Gap
from ifccheck.measure.joints import axes
from ifccheck.measure.strength import greatest_strength
from ifccheck.provisions.common.columns import Detailing
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.duty import DUTY, MOST_LOAD, crushed, detailing, given_loads, is_pedestal, squash
from ifccheck.rules.checks.columns.forces import force_axis
from ifccheck.rules.checks.columns.sway import beam_moments, frame_beams
from ifccheck.rules.checks.columns.zones import ZONES, Stretch, end_zones, gaps_of, whole
from ifccheck.rules.checks.limits import all_met
from ifccheck.rules.checks.strength import PROBABLE, STRENGTH, materials
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Joint, Span, fact


@fact
def _lightest(span: Span, start: float, end: float, axis: int) -> tuple[float, Gap] | None:
    """The least Av/s in a stretch, and where."""
    gaps = gaps_of(span, Stretch(start, end, "middle", ""))
    ratios = [
        (min(legs_area(hoops.pattern, axis) for hoops in (gap.one, gap.other)) / gap.spacing, gap)
        for gap in gaps
        if counts_against(gap, gap.spacing / 2) and gap.spacing > 0
    ]
    return min(ratios, key=lambda pair: round(pair[0], 4), default=None)


def _capacity(span: Span, ask: Ask, axis: int, av_per_s: float, pu: float, concrete: bool = True) -> float:
    there = web(span, axis)
    strength: float = ask.value(
        "beam_shear_capacity",
        duty=lambda: "special" if detailing(span, ask) == "special" else "none",
        bw=there.bw,
        d=there.d,
        rho=there.rho,
        axial=pu / size_of(span).area,
        av_per_s=av_per_s,
        concrete=concrete,
    )
    gain = ask.value("column_axial_gain", axial=pu / size_of(span).area, bw=there.bw, d=there.d) if concrete else 0.0
    return strength + (gain or 0.0)


def _load_range(span: Span, ask: Ask) -> tuple[float, float]:
    """Without a force table: each load at which the verdict may turn, and then the whole range."""
    if loads := given_loads(ask):
        return min(loads), max(loads)
    most = MOST_LOAD * squash(span, ask)
    light = 0.05 * size_of(span).area * ask.number("fc")
    ranges = {"none": (0.0, 0.0), "light": (light, light), "the greatest": (most, most), "anything": (0.0, most)}
    return ranges[ask.either("Pu", *ranges)]


def _column_share(joint: Joint, span: Span, ask: Ask, axis: int) -> float:
    """Of the beams' moments: between what its stiffness draws and, where the other column is slack, all."""
    other = joint.above if span is joint.below else joint.below
    if other is None or other.cantilever:
        return 1.0
    mine, theirs = (size_of(each).area * (each.width, each.depth)[axis] ** 2 / each.length for each in (span, other))
    return ask.either("the column's share of the beams' moment", min(mine / (mine + theirs), 0.5), 1.0)


@fact
def _hinges(span: Span) -> list[tuple[int, float]]:
    """Each end that can carry a moment, with its x. A foot with no footing drawn is taken to be fixed."""
    foot = span.start if span.supports[0] else span.start + 150
    ends = [(0, foot), (1, span.end)] if span.supports[1] else [(0, foot)]
    return [(end, x) for end, x in ends if len(section(span, x).bars) >= 3]


def _beams_give(span: Span, ask: Ask, axis: int, end: int) -> float:
    """The most that the beams at one end can bend the column with."""
    support = span.supports[end]
    if not (support and support.joint):
        return math.inf
    sway = int(np.abs(axes(support.joint)[:, axis]).argmax())
    beams = max(beam_moments(frame_beams(support.joint, ask, sway), ask, overstrength=PROBABLE, slab=True))
    if beams:
        return beams * _column_share(support.joint, span, ask, axis)
    return math.inf if ask.either("bending of the column where no beam sways with it", False, True) else 0.0


def _sway_shear(span: Span, ask: Ask, axis: int, loads: tuple[float, float], probable: bool, by_beams: bool) -> float:
    """With hinges at both ends, in the worse sense. `by_beams` lets the beams yield first."""
    steel, sums = materials(ask, overstrength=PROBABLE if probable else 1.0), [0.0, 0.0]
    for end, x in _hinges(span):
        cap = _beams_give(span, ask, axis, end) if by_beams else math.inf
        for sense in (0, 1):
            shape = bare_profile(span, x, BOTH_WAYS[axis][sense ^ end])
            sums[sense] += min(greatest_strength(shape, steel, *loads).moment, cap)
    return max(sums) / span.length


@rule(
    "column-capacity-shear",
    title="Column may fail in shear before it yields",
    remedy="Add hoop legs or close up the hoops, or use less main steel.",
    protects="ductility",
    on=("column",),
    provisions=("column_design_shear", "column_analysis_shear"),
    uses=(*ZONES, *STRENGTH, "beam_shear_capacity", "column_axial_gain", "column_concrete_carries_shear"),
    forces="optional",
)
def column_capacity_shear(span: Span, ask: Ask) -> Outcomes:
    """A column must be able to carry the shear that goes with the moments at its ends, so that it bends before it
    breaks."""
    kind = detailing(span, ask)
    if kind == "none" or middle_section(span) is None:
        return
    if beyond := crushed(span, ask):
        yield beyond
        return
    yield from _analysis_shear(span, ask, kind)
    # Most columns pass under any load and with no relief from the beams, and need no more thought.
    loads = given_loads(ask) or (0.0, MOST_LOAD * squash(span, ask))
    checks = [c for axis in (0, 1) for c in _capacity_checks(span, ask, kind, axis, (min(loads), max(loads)), False)]
    if all_met(checks, ask):
        yield from checks
        return
    for axis in () if is_pedestal(span, ask) else (0, 1):
        yield from _capacity_checks(span, ask, kind, axis, _load_range(span, ask), True)


def _analysis_shear(span: Span, ask: Ask, kind: Detailing) -> Iterator[Check]:
    """Whatever its end moments, a frame column is never weaker than the force table asks."""
    for case in (case for case in ask.load_cases if case.vu is not None):
        limit = ask("column_analysis_shear", detailing=kind, vu=abs(case.vu or 0.0))
        if limit and (lightest := _lightest(span, span.start, span.end, axis := force_axis(ask))):
            av_per_s, gap = lightest
            pu = ask.either("Pu", 0.0, MOST_LOAD * squash(span, ask)) if case.pu is None else case.pu
            yield Check(
                _capacity(span, ask, axis, av_per_s, pu),
                limit,
                "φ(Vc + Vs) = {measured} from hoops at {s:mm}",
                {"s": gap.spacing},
                bars=(*gap.one.bars, *gap.other.bars),
                dimension=along(span, gap.one.x, gap.other.x),
            )


def _capacity_checks(
    span: Span, ask: Ask, kind: Detailing, axis: int, loads: tuple[float, float], by_beams: bool
) -> Iterator[Check]:
    probable = kind not in ("intermediate", "ordinary")
    sway = _sway_shear(span, ask, axis, loads, probable, by_beams and probable)
    if shears := ask.force("vu"):
        vu = max(map(abs, shears)) * (axis == force_axis(ask))
    else:
        # The moments from analysis are within the column's strength, so its shear is within the sway shear.
        vu = 0.0 if probable else sway * ask.either("Vu reaching the shear at Mn", False, True)
    limit = ask(
        "column_design_shear",
        detailing=kind,
        sway=sway,
        vu=vu,
        from_earthquake=lambda: vu if probable or not shears else vu * ask.either("the earthquake's share of Vu", 0, 1),
        lu=span.length,
        c1=web(span, axis).h,
    )
    if limit is None:
        return
    facts = {"detailing": kind, "sway": sway, "vu": vu, "pu": loads[0], "ag": size_of(span).area}
    for stretch in (*end_zones(span, ask, kind)[:2], whole(span)):
        if lightest := _lightest(span, stretch.start, stretch.end, axis):
            av_per_s, gap = lightest
            concrete = stretch.part != "end" or ask.value("column_concrete_carries_shear", **facts)
            strength = "φ(Vc + Vs)" if concrete else "With Vc = 0, φVs"
            yield Check(
                _capacity(span, ask, axis, av_per_s, loads[0], concrete),
                limit,
                f"{strength} = {{measured}} from hoops at {{s:mm}} {stretch.where}",
                {**stretch.values, "s": gap.spacing},
                bars=(*gap.one.bars, *gap.other.bars),
                dimension=along(span, gap.one.x, gap.other.x),
            )


@rule(
    "column-shear",
    title="Column too weak in shear",
    remedy="Add tie legs, close up the ties, or enlarge the column.",
    protects="strength",
    on=("column",),
    provisions=("column_shear", "column_least_ties", "column_shear_spacing"),
    uses=(*DUTY, "beam_shear_capacity", "column_axial_gain"),
    forces="needed",
)
def column_shear(span: Span, ask: Ask) -> Outcomes:
    """The concrete and the ties carry each load case's shear, with enough ties where the concrete is hard pressed."""
    cases = [case for case in ask.load_cases if case.vu is not None]
    if not cases:
        yield NotChecked("the column's shear is not given", needs=("Vu",))
        return
    axis = force_axis(ask)
    lightest = _lightest(span, span.start, span.end, axis)
    if middle_section(span) is None or lightest is None:
        yield NotChecked("the column has no cage of bars and ties")
        return
    (av_per_s, gap), there = lightest, web(span, axis)
    widest = max(gaps_of(span, whole(span)), key=lambda gap: round(gap.spacing, 1))
    bars, dimension = (*gap.one.bars, *gap.other.bars), along(span, gap.one.x, gap.other.x)
    for case in cases:
        vu = abs(case.vu or 0.0)
        pu = ask.either("Pu", 0.0, MOST_LOAD * squash(span, ask)) if case.pu is None else case.pu
        values = {"vu": vu, "case": f" in load case {case.name}" if case.name else ""}
        limit = ask("column_shear", strength=_capacity(span, ask, axis, av_per_s, pu))
        yield Check(vu, limit, "Vu = {measured}{case}", values, bars=bars, dimension=dimension)
        facts = {"vu": vu, "concrete": _capacity(span, ask, axis, 0.0, pu), "bw": there.bw, "d": there.d}
        says, title = "Ties of {measured} under Vu = {vu:N}{case}", "Too few ties for the column's shear"
        limit = ask("column_least_ties", **facts)
        yield Check(1000 * av_per_s, limit, says, values, bars=bars, dimension=dimension, title=title)
        says, limit = "Ties at {measured} under Vu = {vu:N}{case}", ask("column_shear_spacing", **facts)
        ends = along(span, widest.one.x, widest.other.x)
        yield Check(widest.spacing, limit, says, values, bars=widest.one.bars, dimension=ends, title=title)
