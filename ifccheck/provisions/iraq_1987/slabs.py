"""5.7.5, 5.10, 11.9 and chapter 13, with chapters 8, 9 and 12 as they bear on slabs."""

from math import sqrt
from typing import Annotated

from ifccheck.provisions import Limit, Lost, Mm, Mm2, MPa, Nmm, Unresolved, at_least, at_most, provision, required
from ifccheck.provisions.common import plates as common
from ifccheck.provisions.common.beams import bottom_share, past_inflection
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.lost import on_lost
from ifccheck.provisions.common.plates import Part, Share
from ifccheck.provisions.iraq_1987.beam_shear import concrete_shear, counted
from ifccheck.provisions.iraq_1987.beams import beam_effective_depth

Scaled = Annotated[float, Lost("5.10.2", False, True)]
"""Whether the ratio falls as fy rises above 410."""
_ANALYSIS = "Concerns the analysis that gives the moments."
NOT_VISIBLE = {
    **dict.fromkeys(("13.1.2", "13.2.1", "13.3.1.3", "13.4.2", "13.4.3.2", "13.4.3.3", "11.10.2"), _ANALYSIS),
    **dict.fromkeys(("13.1.1", "13.5.1", "13.4.1.1", "13.4.1.2", "13.4.1.3"), "Gives the scope, or defines a term."),
    **dict.fromkeys(("13.3.2", "13.3.3", "13.5.4"), "Refers to other clauses."),
    "13.5.5.1": "Permits filler blocks to count for strength, which is not done.",
    "13.5.5.3": "Refers to 5.10.",
    "13.5.8": "Permits a higher shear strength, which is not taken.",
    "13.6.1": "Permits any opening that analysis justifies.",
}
NOT_CHECKED = {
    "13.4.3.1(b)": "Figure 13.4(c), which gives the lengths of a flat slab's bars, is missing from the text.",
    "11.9.4": "Steel shearheads are not read.",
}


@provision("5.7.5", "5.10.4", "8.2.4", "8.2.6", "13.1.3")
def slab_bar_spacing(part: Part, h: Mm) -> Limit:
    """Bars that resist bending are closer than those that only resist shrinkage."""
    return common.spacing("5.7.5", 2, h, 350) if part == "critical" else common.spacing("5.10.4", 3, h, 350)


@provision(
    "5.10.1", "5.10.2", "5.10.3", "8.2.5", "9.1.4.3", "13.1.4",
    caveat="The ratio for fy above 410 is lost. It is tried at 0.0022, and at 0.0022 × 410/fy.",
)  # fmt: skip
def slab_least_steel(h: Mm, fy: MPa, hot_weather: bool, scaled: Scaled) -> Limit:
    """Both faces together, and a third more in concrete cast above 45 °C."""
    ratio = 0.0025 if fy < 410 else max(0.0022 * (410 / fy if scaled else 1), 0.0017)
    hot = common.gross_ratio("5.10.3", 1.33 * ratio, h, "33% more, for hot weather")
    return on_lost(hot if hot_weather else common.gross_ratio("5.10.2", ratio, h), "the ratio for this fy", fy > 410)


@provision("5.10.5")
def slab_shrinkage_splices() -> Limit:
    """Shrinkage bars develop their yield strength throughout, so none stops in a panel without a splice."""
    return required("5.10.5")


@provision("8.1.6.2")
def slab_effective_depth(
    span: Mm, cantilever: bool, continuous_ends: int, rho_required: float, fy: MPa
) -> Limit | None:
    """As for a beam, on the shorter span."""
    limit = beam_effective_depth(span, cantilever, continuous_ends, rho_required, fy)
    return limit and under("8.1.6.2", limit)


@provision("9.1.5")
def slab_steel_ratio(fcu: MPa, fy: MPa) -> Limit:
    """The greatest tension steel. A slab's other face has no ties, so its bars earn nothing."""
    return at_most("9.1.5", {"0.23fcu/fy": 0.23 * fcu / fy}, "ratio")


@provision("9.2.2")
def slab_moment(strength: Nmm) -> Limit:
    """The factored moment is within the moment of resistance."""
    return at_most("9.2.2", {"the moment of resistance": strength}, "Nmm")


@provision("9.2.2")
def slab_required_steel(as_required: Mm2) -> Limit:
    """The steel is no less than analysis asks for."""
    return at_least("9.2.2", {"As required": as_required}, "mm2/m")


@provision("11.9.1.1", "15.5")
def slab_shear(b: Mm, d: Mm, rho: float, fcu: MPa) -> Limit:
    """One-way shear on the concrete alone."""
    return at_most("11.9.1.1", {"Vc": concrete_shear(b, d, rho, 0.0, fcu)}, "N")


@provision(
    "11.9.1.2", "11.9.2", "11.9.3", "11.9.5", "13.6.2.4",
    caveat="The page is damaged. Eq. (11-33) is read as (1 + 2/βc)√fcu bo d/8, up to 0.25√fcu bo d.",
)  # fmt: skip
def punching_shear(bo: Mm, d: Mm, h: Mm, beta: float, av_per_s: float, fcu: MPa, fyt: MPa) -> Limit:
    """Two-way shear at d/2 from the column. Stirrups count in a slab of 200 mm or more."""
    vc = min((1 + 2 / beta) / 8, 0.25) * sqrt(fcu) * bo * d
    with_steel = min(vc / 2 + av_per_s * 0.87 * counted(fyt) * d, 0.4 * sqrt(fcu) * bo * d)
    if h >= 200 and with_steel > vc:
        return at_most("11.9.3", {"Vc/2 + Vs": with_steel}, "N")
    return at_most("11.9.2", {"Vc": vc}, "N")


@provision("12.10.1", "13.3.1.1")
def slab_bottom_share(two_way: bool, simple: bool, lone: bool) -> Share:
    """The bottom steel that enters each support: half, in a two-way slab that is continuous nowhere."""
    return Share("13.3.1.1", 1 / 2) if two_way and lone else Share("12.10.1", bottom_share(simple))


@provision("12.11.1")
def slab_top_anchorage(ld: Limit, hogging: bool) -> Limit | None:
    """Top bars are anchored in or through a support that restrains the slab."""
    return under("12.11.1", ld) if hogging else None


@provision("12.11.1")
def flat_slab_edge_anchorage(top: bool, ld: Limit) -> Limit | None:
    """Top bars are anchored at an outer column."""
    return slab_top_anchorage(ld, top)


@provision("12.11.3", "13.3.1.2", caveat="13.3.1.2 is taken to measure from the support's centre.")
def slab_top_extension(
    inflection: Mm, d: Mm, db: Mm, ln: Mm, short: Mm, support: Mm, two_way: bool, continuous: bool, restrained: bool
) -> list[tuple[float, Limit]]:
    """From the support's face: each share of the top steel, with its length. `short` is the panel's shorter span."""
    if not two_way:
        return [(1 / 3, past_inflection("12.11.3", inflection, d, db, ln))] if continuous else []
    if not restrained:
        return []
    lengths = (("(e)", 1.0, 0.15), ("(e)", 0.5, 0.3)) if continuous else (("(f)", 1.0, 0.2),)
    return [
        (share, at_least(f"13.3.1.2{item}", {f"{times}l − half the support": times * short - support / 2}))
        for item, share, times in lengths
    ]


@provision("13.3.1.2")
def slab_corner_reach(outer_edges: int, restrained: bool, short: Mm) -> Limit | None:
    """Torsion steel at a corner with an outer edge, in a slab designed as held down there."""
    clause = "13.3.1.2(h)" if outer_edges == 2 else "13.3.1.2(i)"
    return at_least(clause, {"shorter span/5": short / 5}) if outer_edges and restrained else None


@provision("13.3.1.2")
def slab_corner_steel(outer_edges: int, midspan: float) -> Limit:
    """Its amount in each layer, from the steel that the span needs."""
    if outer_edges == 2:
        return at_least("13.3.1.2(h)", {"3/4 of the span's": 0.75 * midspan}, "mm2/m")
    return at_least("13.3.1.2(i)", {"3/8 of the span's": 0.375 * midspan}, "mm2/m")


@provision("13.4.1.4")
def drop_panel(h: Mm, short: Mm) -> tuple[Limit, Limit]:
    """Its projection, and its reach from the column's centre: half of a third of the shorter span."""
    return at_least("13.4.1.4(b)", {"h/4": h / 4}), at_least("13.4.1.4(a)", {"shorter span/6": short / 6})


@provision("13.4.1.5", caveat="The span's symbol is damaged in Table 13.4(a). The clear and the centre span are tried.")
def flat_slab_thickness(
    ln: Mm, span: Mm, drops: bool, fy: MPa, centres: Annotated[float, Lost("Table 13.4(a)", 0, 1)]
) -> Limit:
    """From the longer span."""
    ratio = common.between(fy, {250: 40, 340: 36, 410: 33} if drops else {250: 36, 340: 33, 410: 30})
    limit = at_least("13.4.1.5", {f"l/{ratio:.3g}": (span if centres else ln) / ratio, "floor": 125})
    return on_lost(limit, "which span l is")


@provision("13.4.1.5")
def flat_slab_thickness_is_firm() -> bool:
    """No calculation of deflection sets the thickness aside."""
    return True


@provision("13.4.3.1(a)")
def flat_slab_band(strip: Mm, column: Mm, outer: bool, surplus: float) -> tuple[Mm, Limit] | None:
    """Two thirds of the top steel that a column strip needs lies in its middle half."""
    return None if outer else (strip / 4 - column / 2, at_least("13.4.3.1(a)", 2 / 3 / surplus, "ratio"))


@provision("13.5.2", "13.5.3", "13.5.5.2", "13.5.6")
def joist_floor(
    rib: Mm, gap: Mm, fillers: Annotated[float, Unresolved("the use of strong permanent fillers", False, True)]
) -> dict[str, Limit]:
    """The proportions of a floor that is designed as joists. The slab may be thinner over strong fillers."""
    clause, floor = ("13.5.5.2", 40) if fillers else ("13.5.6(a)", 50)
    return {
        "rib": at_least("13.5.2", 100),
        "depth": at_most("13.5.2", {"3.5 × width": 3.5 * rib}),
        "gap": at_most("13.5.3", 800),
        "topping": at_least(clause, {"clear gap/12": gap / 12, "floor": floor}),
    }


@provision("13.6.2.1", "13.6.2.2", "13.6.2.3")
def flat_slab_opening(column_strips: int) -> Limit | None:
    """The share of a strip's width that an opening may take, by how many column strips it lies in."""
    return (None, at_most("13.6.2.3", 1 / 4, "ratio"), at_most("13.6.2.2", 1 / 8, "ratio"))[column_strips]
