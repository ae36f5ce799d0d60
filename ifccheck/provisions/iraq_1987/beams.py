"""Chapters 8, 9, 12 and 17 as they bear on beams."""

from typing import Annotated

from ifccheck.provisions import Limit, Lost, Mm, Mm2, MPa, N, Nmm, Unresolved, at_least, at_most, provision, required
from ifccheck.provisions.common import beams as common
from ifccheck.provisions.common.beams import MOMENT_FRAMES, Duty
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.cover import AGGRESSIVE, SHELTERED
from ifccheck.provisions.common.lost import on_lost
from ifccheck.provisions.iraq_1987.columns import NO_TIE_SIZE, TieSize, column_tie_size
from ifccheck.provisions.iraq_1987.walls import least_ratio

_DEFLECTION = "Deflection is calculated from the service loads and their history."
NOT_VISIBLE = {
    **dict.fromkeys(("8.1.1", "8.1.2", "8.1.3", "8.1.4", "8.1.5"), _DEFLECTION),
    "8.2.2": "Calls for a special study of very aggressive exposure.",
    "9.1.1": "Defines the span for analysis. The rule on span and depth uses it.",
    "9.2.1.8": "Refers to 6.4 for the moduli of elasticity.",
    "9.2.1.9": "Permits compression steel, which the strength counts.",
    "9.2.1.10": "Permits a small axial load to be ignored. The strength counts any that the force table gives.",
    "9.2.3": "Refers to 8.2.",
    "9.2.4.4": "Refers to chapter 11.",
    "9.2.5.6": "Refers to the section on shear in deep beams, which is lost from the text.",
    "9.2.6": "Refers to chapter 12.",
    "12.9.1": "Permits a detail and requires nothing.",
    "12.9.2": "Names the sections at which the other clauses apply.",
    "12.9.6": "Asks for adequate anchorage and gives no figure.",
    "17.6.2": "Lists the forms that a tie may take.",
    "17.6.3": "Refers to 12.12 for the anchorage of the ties.",
}


@provision("8.1.6.1")
def beam_effective_depth(
    span: Mm, cantilever: bool, continuous_ends: int, rho_required: float, fy: MPa
) -> Limit | None:
    """The effective depth that spares a calculation of deflection, on spans of up to 10 m."""
    if span > 10_000:
        return None
    basic = 7 if cantilever else 23 if continuous_ends else 18
    ratio = basic * (0.75 + 0.0025 / rho_required) * (1.0 if fy == 410 else 0.3 + 290 / fy)
    return at_least("8.1.6.1", {f"l/{ratio:.1f}": span / ratio}, note=f"basic ratio {basic}")


@provision("8.2.1", "8.2.3", caveat="The width for damp air and soil is lost. It lies between the other two.")
def beam_crack_stress(
    dc: Mm, area_per_bar: Mm2, exposure: str, damp: Annotated[float, Lost("Table 8.2", 0.15, 0.40)]
) -> Limit:
    """The steel stress at which Eq. (8-3) gives the greatest crack width allowed."""
    dry, aggressive = exposure in SHELTERED, exposure in AGGRESSIVE
    width = 0.40 if dry else 0.15 if aggressive else damp
    stress = width / (13e-6 * (dc * area_per_bar) ** (1 / 3))
    limit = at_most("8.2.1", {"w/(13e-6 ∛(dc A))": stress}, "MPa", f"for cracks of w = {width:g} mm")
    return on_lost(limit, "w", not (dry or aggressive))


@provision("8.2.3")
def beam_service_stress(surplus: float, fy: MPa) -> MPa:
    """The steel stress under service load."""
    return 0.6 * fy / surplus


@provision("8.2.7", "8.2.8")
def beam_flange_spread(ln: Mm) -> tuple[Mm, Limit]:
    """Some top steel lies in a flange in tension, within this overall width."""
    return ln / 10, required("8.2.8")


@provision("8.2.9")
def beam_skin_depth(h: Mm) -> Mm | None:
    """A deep web has side bars over two thirds of its depth from the tension face."""
    return 2 / 3 * h if h > 750.5 else None


@provision("8.2.9")
def beam_skin_spacing(bw: Mm) -> Limit:
    """Their spacing."""
    return at_most("8.2.9", {"bw": bw, "cap": 300})


@provision("8.2.9")
def beam_skin_steel(tension: Mm2) -> Limit:
    """Their area, both sides together."""
    return at_least("8.2.9", {"0.1As": 0.1 * tension}, "mm2")


@provision("9.1.2", caveat="Every beam takes the narrower width of a continuous one, on its clear span.")
def flange_overhang(thickness: Mm, gap: Mm, ln: Mm, both_sides: bool) -> Mm:
    """The slab that works with a beam, on one side of its web. `gap` is the clear distance to the next web."""
    return min(ln / 14, gap / 2, 8 * thickness) if both_sides else min(ln / 14, gap / 2)


@provision("9.1.3")
def beam_unbraced_length(b: Mm, d: Mm, cantilever: bool, braced: bool) -> Limit | None:
    """Between lateral supports, or from the support to a cantilever's tip."""
    if braced:
        return None
    if cantilever:
        return at_most("9.1.3.2", {"25b": 25 * b, "100b²/d": 100 * b**2 / d})
    return at_most("9.1.3.1", {"50b": 50 * b, "250b²/d": 250 * b**2 / d})


@provision("9.1.4.1", "9.1.4.2", "9.2.5.3")
def beam_least_steel(top: bool, deep: bool, bw: Mm, d: Mm, surplus: float, fy: MPa) -> Limit | None:
    """Where sagging steel is needed, unless it has a third to spare. A deep beam has no such relief."""
    if top or (surplus >= 4 / 3 and not deep):
        return None
    return at_least("9.2.5.3" if deep else "9.1.4.1", {"1.4 bw d/fy": 1.4 * bw * d / fy}, "mm2")


@provision("9.1.4.4")
def beam_flange_ratio() -> Limit:
    """Steel across the flange, over the flange's section along the beam."""
    return at_least("9.1.4.4", 0.003, "ratio")


@provision("9.1.5")
def beam_steel_ratio(bw: Mm, b: Mm, d: Mm, rho_other: float, d_other: Mm, fcu: MPa, fy: MPa) -> Limit:
    """The greatest tension steel, as a ratio of the web. The neutral axis is then at d/2."""
    stress = max(min(0.87 * fy, 700 * (1 - d_other / (d / 2))), 0.0)
    most = 0.23 * fcu / fy * b / bw + stress / (0.87 * fy) * rho_other
    return at_most("9.1.5", {"0.23fcu/fy + ρ' f's/0.87fy": most}, "ratio")


@provision("9.2.1.11", "9.2.2")
def beam_moment(strength: Nmm) -> Limit:
    """The factored moment is within the moment of resistance."""
    return at_most("9.2.2", {"the moment of resistance": strength}, "Nmm")


@provision("9.2.2")
def beam_required_steel(as_required: Mm2) -> Limit:
    """The steel is no less than analysis asks for."""
    return at_least("9.2.2", {"As required": as_required}, "mm2")


@provision("9.2.4.1")
def beam_compression_tie_spacing(db: Mm, dt: Mm, side: Mm) -> Limit:
    """Ties round compression bars are spaced as in a column."""
    return common.tie_spacing("9.2.4.1", db, dt, side)


@provision("9.2.4.1", caveat=NO_TIE_SIZE)
def beam_compression_tie_size(db: Mm, between: TieSize) -> Limit:
    """Ties round compression bars are sized as in a column."""
    return under("9.2.4.1", column_tie_size(db, False, between))


@provision("9.2.4.2", "11.4.9.3")
def beam_closed_stirrups(reverses: bool, twisted: bool) -> Limit | None:
    """Stirrups are closed where the moments reverse, and wherever the beam is twisted."""
    if reverses:
        return required("9.2.4.2", "the moments reverse here")
    return required("9.2.4.2", "the beam resists torsion") if twisted else None


@provision("9.2.5.1")
def beam_is_deep(ln: Mm, h: Mm, continuous_ends: int) -> bool:
    """A deep beam spans less than twice its depth, or 2.5 times if it is continuous."""
    return ln < (2.5 if continuous_ends else 2) * h


@provision(
    "9.2.5.2", caveat="A minus sign is restored in the formula for continuous beams, so that its two parts meet."
)
def deep_beam_moment(steel: Mm2, span: Mm, h: Mm, continuous_ends: int, fy: MPa) -> Limit:
    """A deep beam's moment of resistance."""
    if continuous_ends:
        arm = 0.44 * h * (1.8 - h / span) if h < span else 0.35 * span
    else:
        arm = 0.25 * h * (3 - h / span) if h < span else 0.5 * span
    return at_most("9.2.5.2", {"z As fy": arm * steel * fy}, "Nmm")


@provision("9.2.5.4", "9.2.5.5")
def beam_continuous_steel(deep: bool, top: bool, greatest: Mm2) -> Limit | None:
    """All of a deep beam's bottom steel runs the whole span, and half of its top steel."""
    if not deep:
        return None
    return at_least("9.2.5.5", {"As/2": greatest / 2}, "mm2") if top else at_least("9.2.5.4", {"As": greatest}, "mm2")


@provision(
    "9.2.5.7", caveat="The ratios are those of walls. The clause also cites 11.6.3, which is lost from the text."
)
def deep_beam_web_ratio(upright: bool, fy: MPa) -> Limit:
    """Web steel, each way."""
    return at_least("9.2.5.7", least_ratio(upright, fy), "ratio")


@provision("12.9.3", "12.11.2")
def beam_bar_extension(point: Mm, d: Mm, db: Mm) -> Limit:
    """A bar runs on past the point where it is last needed."""
    return common.past_need("12.9.3", point, d, db)


@provision("12.9.4", "12.11.2")
def beam_bar_embedment(point: Mm, ld: Mm) -> Limit:
    """A bar is developed beyond the point where it is fully stressed."""
    return at_least("12.9.4", {"peak stress + ld": point + ld})


@provision("12.9.5")
def beam_cutoff_shear(strength: N, doubled: bool, db: Mm) -> Limit:
    """Shear where a bar stops in a tension zone. More is allowed where the bars that go on are twice what is needed."""
    if doubled and db <= 35:
        return at_most("12.9.5(c)", {"3/4 (Vc + Vs)": 0.75 * strength}, "N")
    return at_most("12.9.5(a)", {"2/3 (Vc + Vs)": 2 / 3 * strength}, "N")


@provision("12.9.5")
def beam_cutoff_stirrups(bw: Mm, d: Mm, share_cut: float) -> tuple[float, Mm]:
    """The alternative of extra stirrups: their yield force per mm of beam, and their greatest spacing."""
    return 0.4 * bw, d / (8 * share_cut)


@provision("12.10.1")
def beam_bottom_share(simple_member: bool) -> float:
    """The share of the bottom steel that enters each support."""
    return common.bottom_share(simple_member)


@provision("12.10.1")
def beam_bottom_embedment() -> Limit:
    """How far that share enters it."""
    return at_least("12.10.1", 150)


@provision("12.10.2")
def beam_bottom_anchorage(length: Mm, duty: Duty) -> Limit | None:
    """That share develops fy at the face in a frame that resists lateral load."""
    return at_least("12.10.2", length) if duty in MOMENT_FRAMES else None


@provision("12.10.3")
def beam_end_development(moment: Nmm, vu: N, la: Mm, confined: bool) -> Limit:
    """At a simple support, straight bottom bars are small enough to develop as fast as the moment grows."""
    return common.developed_within("12.10.3", moment, vu, la, confined)


@provision("12.10.3")
def beam_inflection_development(moment: Nmm, vu: N, past: Mm, d: Mm, db: Mm) -> Limit:
    """The same at a point of inflection, beyond which the bars run on by `past`."""
    return common.developed_at_inflection("12.10.3", moment, vu, past, d, db)


@provision("12.11.1")
def beam_top_anchorage(length: Mm) -> Limit:
    """Top bars are anchored in or through the support."""
    return at_least("12.11.1", length)


@provision("12.11.3")
def beam_top_extension(point: Mm, d: Mm, db: Mm, ln: Mm) -> tuple[float, Limit]:
    """A third of the top steel runs on past the point of inflection."""
    return 1 / 3, common.past_inflection("12.11.3", point, d, db, ln)


@provision("17.6.1")
def beam_interface_ratio() -> Limit:
    """Ties from a precast beam into the concrete cast on it, over the area of contact."""
    return at_least("17.6.1", 0.0015, "ratio")


@provision("17.6.1")
def beam_interface_spacing(topping: Mm) -> Limit:
    """Their spacing."""
    return at_most("17.6.1", {"4 × the topping": 4 * topping, "cap": 600})


@provision("17.5.2")
def beam_interface_shear(
    bv: Mm, d: Mm, tied: bool, rough: Annotated[float, Unresolved("the roughness of the contact surface", 1, 0)]
) -> Limit:
    """Vh, between the roughest surface and the smoothest. `tied` is with the ties of 17.6."""
    stress = (2.2 if rough else 0.4) if tied else (0.5 if rough else 0.0)
    return at_most("17.5.2", {f"{stress:g} bv d": stress * bv * d}, "N", "or design it for shear friction")
