"""Chapters 7 and 8, and 24.4: any slab, and slabs on beams or walls."""

from dataclasses import replace

from ifccheck.provisions import Limit, Mm, Mm2, MPa, Nmm, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.beam_shear import PHI, concrete_stress
from ifccheck.provisions.aci_318_19.beams import crack_spacing
from ifccheck.provisions.aci_318_19.clauses import INCH_POUND_RECALLED, NUMBER_RECALLED, RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.flat_slabs import flat_slab_thickness
from ifccheck.provisions.aci_318_19.quantities import (
    depth_factor,
)
from ifccheck.provisions.common import plates as common
from ifccheck.provisions.common.beams import bottom_share, past_inflection
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.plates import Part, Share

NOT_VISIBLE = {"7.7.3.3": "Where a slab's bar stops being needed comes from its moment diagram."}
NOT_CHECKED = {"8.7.4.2": "In a slab on beams or walls, only that a quarter of the bottom steel enters the support."}


@provision("7.7.2.2", "7.7.2.3", "7.7.2.4", "7.7.6.2", "8.7.2.2", "24.4.3.3")
def slab_bar_spacing(ed: Edition, two_way: bool, part: Part, h: Mm) -> Limit:
    """Closest where the moment is greatest, and widest for shrinkage bars."""
    cap = ed.length(450, 18)
    if part == "across":
        return common.spacing("24.4.3.3", 5, h, cap)
    if two_way:
        return common.spacing("8.7.2.2", 2 if part == "critical" else 3, h, cap, "two-way slab")
    return common.spacing("7.7.2.3", 3, h, cap, "one-way slab")


@provision("7.7.2.2", "24.3.2")
def slab_crack_spacing(ed: Edition, two_way: bool, cc: Mm, fy: MPa) -> Limit | None:
    """The bars at a one-way slab's tension face."""
    return None if two_way else crack_spacing("24.3.2", ed, cc, fy)


@provision("24.4.3.2")
def slab_least_steel(h: Mm) -> Limit:
    """Shrinkage steel, in both faces together."""
    return common.gross_ratio("24.4.3.2", 0.0018, h)


@provision("7.6.1.1", "8.6.1.1", "13.3.4.4")
def slab_tension_steel(two_way: bool, h: Mm) -> Limit:
    """Bars that resist bending, at the tension face alone."""
    return common.gross_ratio("8.6.1.1" if two_way else "7.6.1.1", 0.0018, h)


@provision("7.3.3.1", "8.3.3.1")
def slab_least_strain(two_way: bool, yield_strain: float) -> Limit:
    """A slab is tension-controlled."""
    return at_least("8.3.3.1" if two_way else "7.3.3.1", {"εty + 0.003": yield_strain + 0.003}, "ratio")


@provision("7.3.1.1", "7.3.1.1.1")
def slab_thickness(
    ed: Edition, two_way: bool, span: Mm, cantilever: bool, continuous_ends: int, fy: MPa
) -> Limit | None:
    """That which spares a one-way slab a calculation of deflection."""
    ratio = 10 if cantilever else (20, 24, 28)[continuous_ends]
    factor = depth_factor(fy, ed)
    note = "" if factor == 1 else f"× {factor:.2f} for the grade"
    return None if two_way else at_least("7.3.1.1", {f"l/{ratio}": factor * span / ratio}, note=note)


@provision("8.3.1.2", caveat=INCH_POUND_RECALLED)
def slab_on_beams_thickness(ed: Edition, ln: Mm, beta: float, alpha: float, weak_edge: float, fy: MPa) -> Limit:
    """`alpha` is αfm, and `weak_edge` the least αf of the beams at which the slab ends."""
    if alpha <= 0.2:
        return replace(flat_slab_thickness(ed, ln, False, weak_edge < 0.8, fy), clause="8.3.1.2")
    grade = (0.8 + fy / ed.stress(1400, 200_000)) * (1.1 if weak_edge < 0.8 else 1.0)
    note = f"k = {grade:.2f}, αfm = {alpha:.1f}" + "; k has 1.1 for a slender edge beam" * (weak_edge < 0.8)
    if alpha > 2:
        return at_least(
            "8.3.1.2", {"k ln/(36 + 9β)": ln * grade / (36 + 9 * beta), "floor": ed.length(90, 3.5)}, note=note
        )
    terms = {"k ln/(36 + 5β(αfm − 0.2))": ln * grade / (36 + 5 * beta * (alpha - 0.2)), "floor": ed.length(125, 5)}
    return at_least("8.3.1.2", terms, note=note)


@provision("7.7.3.8", "8.7.4.1.1", "8.7.4.2")
def slab_bottom_share(ed: Edition, two_way: bool, simple: bool, continuous: bool) -> Share:
    """The bottom steel that enters each support.

    In a two-way slab that is all of it at an outer edge, and at an inner one that of the column strips, which are at
    least a quarter of the panel's width.
    """
    if two_way:
        return Share("8.7.4.2", 1 / 4) if continuous else Share("8.7.4.1.1", 1.0, ed.length(150, 6))
    return Share("7.7.3.8", bottom_share(simple), 0.0 if simple else ed.length(150, 6))


@provision("7.7.7")
def slab_integrity(two_way: bool) -> Share | None:
    """A quarter of a one-way slab's bottom steel runs on over each support, and is developed in the last."""
    return None if two_way else Share("7.7.7", 1 / 4)


@provision("7.7.3.1", "8.7.4.1.1", caveat="The number 7.7.3.1 is from recall.")
def slab_top_anchorage(ld: Limit, two_way: bool, hogging: bool) -> Limit | None:
    """Top bars are developed at the face of the support."""
    return under("8.7.4.1.1", ld) if two_way else under("7.7.3.1", ld) if hogging else None


@provision("7.7.3.8.4")
def slab_top_extension(
    inflection: Mm, d: Mm, db: Mm, ln: Mm, two_way: bool, continuous: bool
) -> list[tuple[float, Limit]]:
    """A third of a one-way slab's top steel runs on past the point of inflection."""
    return [(1 / 3, past_inflection("7.7.3.8.4", inflection, d, db, ln))] if continuous and not two_way else []


@provision("8.7.3.1")
def slab_corner_reach(outer_edges: int, stiffness: float, long: Mm) -> Limit | None:
    """Top and bottom steel at an outer corner that walls or stiff beams hold down."""
    return at_least("8.7.3.1", {"longer span/5": long / 5}) if outer_edges == 2 and stiffness > 1 else None


@provision("7.5.1.1", "8.5.1.1", caveat=NUMBER_RECALLED)
def slab_moment(two_way: bool, strength: Nmm) -> Limit:
    """The factored moment is within the design strength."""
    return at_most("8.5.1.1" if two_way else "7.5.1.1", {"φMn": strength}, "Nmm")


@provision("7.5.1.1", "8.5.1.1", caveat=NUMBER_RECALLED)
def slab_required_steel(two_way: bool, as_required: Mm2) -> Limit:
    """The steel is no less than analysis asks for."""
    return at_least("8.5.1.1" if two_way else "7.5.1.1", {"As required": as_required}, "mm2/m")


@provision("7.6.3.1", "13.2.6.2")
def slab_shear(ed: Edition, b: Mm, d: Mm, rho: float, footing: bool, fc: MPa, lightweight: bool) -> Limit:
    """One-way shear on the concrete alone. A footing is spared the size effect."""
    stress = concrete_stress(ed, 0.0 if footing else d, rho, 0.0, False, fc, lightweight)
    return at_most("13.2.6.2" if footing else "7.6.3.1", {"φVc": PHI * stress * b * d}, "N")


@provision("24.4.3.4", caveat=RECALLED)
def slab_shrinkage_splices() -> Limit:
    """Shrinkage bars develop their yield strength throughout, so none stops in a panel without a splice."""
    return required("24.4.3.4")
