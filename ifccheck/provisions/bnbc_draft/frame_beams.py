"""Beams of special, intermediate and ordinary moment frames."""

from math import sqrt

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, at_least, at_most, provision
from ifccheck.provisions.bnbc_draft.strength import SHEAR_PHI, one_way_vc, shear_yield
from ifccheck.provisions.common import beams as common
from ifccheck.provisions.common.beams import GRAVITY, Duty

NOT_VISIBLE = {
    "8.3.10.1": "Says which buildings have intermediate frames. The user gives the frame type or the category.",
    "8.3.4.3(a)ii": "Only analysis shows a hinge within the span. The rules take hinges at the supports.",
}
HINGES_ONLY = "The clause names no length over which Vc is nil. It is applied at the ends, as in ACI 318."


def steel_clause(duty: Duty) -> str | None:
    """Ordinary frames, and beams outside the seismic system, borrow the special frame's limits on steel."""
    if duty == "special":
        return "8.3.4.2(a)"
    return "8.3.9.1" if duty == "ordinary" or duty in GRAVITY else None


@provision("8.3.4.1(a)", "8.3.10.2")
def beam_axial_load(duty: Duty, ag: Mm2, fc: MPa) -> Limit | None:
    """Above this compression the member must be detailed as a column."""
    clause = {"special": "8.3.4.1(a)", "intermediate": "8.3.10.2"}.get(duty)
    return at_most(clause, {"0.1 Ag f'c": 0.1 * ag * fc}, "N") if clause else None


@provision("8.3.4.1(b)")
def beam_clear_span(duty: Duty, d: Mm) -> Limit | None:
    """The clear span is at least four effective depths."""
    return at_least("8.3.4.1(b)", {"4d": 4 * d}) if duty == "special" else None


@provision("8.3.4.1(c)", "8.3.4.1(d)")
def beam_width(duty: Duty, h: Mm) -> Limit | None:
    """The width is at least 0.3 of the depth, and 250 mm."""
    clause = "8.3.4.1(c)" if 0.3 * h > 250 else "8.3.4.1(d)"
    return at_least(clause, {"0.3h": 0.3 * h, "floor": 250}) if duty == "special" else None


@provision("8.3.4.1(d)")
def beam_overhang(duty: Duty, h: Mm) -> Limit | None:
    """How far the beam may stand out beyond each side of its support."""
    return at_most("8.3.4.1(d)", {"0.75h": 0.75 * h}) if duty == "special" else None


@provision("8.3.4.2(a)", "8.3.9.1")
def beam_least_steel_throughout(duty: Duty, bw: Mm, d: Mm, fy: MPa) -> Limit | None:
    """Top and bottom, at every section."""
    clause = steel_clause(duty)
    return at_least(clause, {"1.4 bw d/fy": 1.4 * bw * d / fy}, "mm2") if clause else None


@provision("8.3.4.2(a)", "8.3.9.1")
def beam_steel_ratio(duty: Duty) -> Limit | None:
    """The greatest ratio of top or of bottom steel."""
    clause = steel_clause(duty)
    return at_most(clause, 0.025, "ratio") if clause else None


@provision("8.3.4.2(a)", "8.3.9.1")
def beam_continuous_bars(duty: Duty) -> Limit | None:
    """Two bars run the whole span, top and bottom."""
    clause = steel_clause(duty)
    return at_least(clause, 2, "count") if clause else None


@provision("8.3.4.2(b)", "8.3.10.4(a)")
def beam_moment_ratio(duty: Duty, at_face: bool) -> Limit | None:
    """Sagging over hogging strength at a face; and either strength anywhere, over the greatest at a face."""
    if duty == "special":
        return at_least("8.3.4.2(b)", 1 / 2 if at_face else 1 / 4, "ratio")
    return at_least("8.3.10.4(a)", 1 / 3 if at_face else 1 / 5, "ratio") if duty == "intermediate" else None


@provision("8.3.4.2(c)")
def beam_lap_distance(duty: Duty, h: Mm) -> Limit | None:
    """No lap in a joint or within twice the depth of its face."""
    return at_least("8.3.4.2(c)", {"2h": 2 * h}) if duty == "special" else None


@provision("8.3.4.2(c)")
def beam_lap_hoop_spacing(duty: Duty, d: Mm) -> Limit | None:
    """Hoops enclose every lap."""
    return at_most("8.3.4.2(c)", {"d/4": d / 4, "cap": 100}) if duty == "special" else None


@provision("8.3.4.2(d)")
def beam_coupler_distance(duty: Duty, h: Mm, welded: bool, coupler_type: str) -> Limit | None:
    """No weld or Type 1 coupler within twice the depth of a face."""
    return at_least("8.3.4.2(d)", {"2h": 2 * h}) if duty == "special" and (welded or coupler_type == "1") else None


@provision("8.3.4.2(d)")
def beam_coupler_stagger(duty: Duty) -> Limit | None:
    """Couplers and welds of neighbouring bars are staggered."""
    return at_least("8.3.4.2(d)", 600) if duty == "special" else None


@provision("8.3.4.3(a)", "8.3.10.4(b)")
def beam_hinge_length(duty: Duty, h: Mm) -> Limit | None:
    """Close hoops run for twice the depth from each face."""
    clause = {"special": "8.3.4.3(a)", "intermediate": "8.3.10.4(b)"}.get(duty)
    return at_least(clause, {"2h": 2 * h}) if clause else None


@provision("8.3.4.3(b)", "8.3.10.4(b)")
def beam_first_hoop(duty: Duty) -> Limit:
    """From the support's face."""
    return at_most("8.3.4.3(b)" if duty == "special" else "8.3.10.4(b)", 50)


@provision("8.3.4.3(b)", "8.3.10.4(b)")
def beam_hoop_spacing(duty: Duty, d: Mm, db: Mm, dt: Mm) -> Limit:
    """Hoops within twice the depth of a support's face."""
    return common.hoop_spacing("8.3.4.3(b)" if duty == "special" else "8.3.10.4(b)", d, db, dt, 300)


@provision("8.3.4.3(c)", "8.3.10.4(c)")
def beam_stirrup_spacing(duty: Duty, d: Mm) -> Limit | None:
    """Stirrups along the rest of the span."""
    clause = {"special": "8.3.4.3(c)", "intermediate": "8.3.10.4(c)"}.get(duty)
    return at_most(clause, {"d/2": d / 2}) if clause else None


@provision("8.3.8.1(a)", "8.3.9.1", "8.3.10.3")
def beam_hinge_stress(duty: Duty, yields: bool, fy: MPa) -> MPa | None:
    """The stress in the bars from which the end moments are found: 1.25 fy for Mpr, and fy for Mn."""
    if duty == "special" or (yields and (duty == "ordinary" or duty in GRAVITY)):
        return 1.25 * fy
    return fy if duty == "intermediate" else None


@provision("8.3.8.1(a)", "8.3.9.1", "8.3.10.3")
def beam_design_shear(duty: Duty, sway: N, gravity: N, vu: N) -> Limit:
    """The shear of the end moments plus that of gravity. An intermediate frame may use the analysis instead."""
    if duty == "intermediate" and vu < sway + gravity:
        return at_least("8.3.10.3", {"Vu": vu}, "N")
    clause = {"special": "8.3.8.1(a)", "intermediate": "8.3.10.3"}.get(duty, "8.3.9.1")
    return at_least(clause, {"(M1 + M2)/ln + wu ln/2": sway + gravity}, "N")


@provision(
    "8.3.8.1(a)", "8.3.10.3", caveat="That the shear of analysis is a floor comes from chapter 6, which was not seen."
)
def beam_analysis_shear(duty: Duty, vu: N) -> Limit | None:
    """A frame beam is never weaker than analysis asks."""
    clause = {"special": "8.3.8.1(a)", "intermediate": "8.3.10.3"}.get(duty)
    return at_least(clause, {"Vu": vu}, "N") if clause else None


@provision("8.3.8.2(a)", caveat=HINGES_ONLY)
def beam_concrete_shear_lost(duty: Duty, sway: N, gravity: N, pu: N, ag: Mm2, fc: MPa) -> bool:
    """Vc is nil in a hinge zone where the earthquake gives half the shear and the axial load is small."""
    return duty == "special" and sway >= gravity and pu < 0.05 * ag * fc


@provision("8.3.8.2(a)", caveat="Vc, Vs and φ are in chapter 6, which was not seen. They are taken as in ACI 318M-08.")
def beam_shear_capacity(bw: Mm, d: Mm, av_per_s: float, concrete: bool, fc: MPa, fyt: MPa, lightweight: bool) -> N:
    """φ(Vc + Vs)."""
    vc = one_way_vc(bw, d, fc, lightweight) if concrete else 0.0
    vs = min(av_per_s * shear_yield(fyt) * d, 0.66 * sqrt(fc) * bw * d)
    return SHEAR_PHI * (vc + vs)


@provision("8.2.3.5")
def beam_bars_yield(duty: Duty) -> bool:
    """Whether its bars are anchored for fy, however much steel there is to spare."""
    return duty == "special"


@provision()
def beam_joint_anchors(duty: Duty) -> bool:
    """Whether a bar that ends in a column is anchored by the clauses on joints, not by those on beams."""
    return duty == "special"
