"""Walls: 8.1.6.5, 8.3.6 and 8.3.8.3. `shear` is Vu/Acv, and `special` marks a wall of a special seismic system."""

from math import sqrt
from typing import Annotated

from ifccheck.provisions import Limit, Mm, Mm2, MPa, Unresolved, at_least, at_most, provision, required
from ifccheck.provisions.bnbc_draft import frame_columns as columns
from ifccheck.provisions.bnbc_draft.joints import hook_length, straight_factor
from ifccheck.provisions.bnbc_draft.strength import CHAPTER_6, shear_yield
from ifccheck.provisions.common import plates as common
from ifccheck.provisions.common.bars import lightweight_factor
from ifccheck.provisions.common.columns import under

NOT_VISIBLE = {
    "8.3.6.1": "Gives the scope.",
    "8.3.6.2(c)": "A model does not say which members are struts, ties or collectors.",
    "8.3.6.4": "Concerns how construction joints are made.",
    "8.3.6.5": "Refers to 8.3.5.4(e).",
    "8.3.8.1(c)": "Says that the shear comes from analysis. The force table gives it.",
}
SHEAR_CAVEAT = f"φ, and the cap on fy that 6.4.3.2 sets for shear steel: {CHAPTER_6}"
ShearPhi = Annotated[float, Unresolved("φ for shear, which is lower where shear fails before bending", 0.60, 0.75)]


def low_shear(shear: MPa, fc: MPa, lightweight: bool) -> bool:
    return shear <= 0.083 * lightweight_factor(lightweight) * sqrt(fc)


@provision("8.1.6.5", "8.3.6.2(a)")
def wall_bar_spacing(h: Mm) -> Limit:
    """Each way, in each curtain. The 450 mm of special walls is the same."""
    return common.spacing("8.1.6.5", 3, h, 450)


@provision("8.3.6.2(a)", "8.3.8.3(e)", caveat="The ratios of 6.6.3, for low shear, are those that BNBC 2020 prints.")
def wall_least_steel(
    special: bool, vertical: bool, shear: MPa, slenderness: float, rho_t: float, db: Mm, wire: bool,
    fc: MPa, fy: MPa, lightweight: bool,
) -> Limit | None:  # fmt: skip
    """Web steel. A squat wall has no less vertical steel than horizontal."""
    if not special:
        return None
    if low_shear(shear, fc, lightweight):
        return at_least("8.3.6.2(a)", common.low_shear_ratio(vertical, db, wire, fy), "ratio", "under low shear")
    if vertical and slenderness <= 2 and rho_t > 0.0025:
        return at_least("8.3.8.3(e)", {"the horizontal ratio": rho_t}, "ratio", "hw/lw ≤ 2")
    return at_least("8.3.6.2(a)", 0.0025, "ratio")


@provision("8.3.6.2(b)")
def wall_curtains(special: bool, shear: MPa, fc: MPa, lightweight: bool) -> Limit | None:
    """Two curtains, once the shear is high."""
    high = shear > 0.17 * lightweight_factor(lightweight) * sqrt(fc)
    return at_least("8.3.6.2(b)", 2, "count", "Vu > 0.17 Acv λ√f'c") if special and high else None


@provision("8.3.6.2(d)")
def wall_bar_length(special: bool, db: Mm, hooked: bool, top_cast: bool, fc: MPa, fy: MPa) -> Limit | None:
    """Bars are anchored and lapped by the lengths of 8.3.7.4."""
    if not special:
        return None
    ldh = hook_length("8.3.6.2(d)", db, fc, fy)
    times = straight_factor(top_cast)
    return ldh if hooked else at_least("8.3.6.2(d)", {f"{times}ldh": times * ldh.value})


@provision("8.3.6.3(a)")
def wall_boundary_needed(special: bool, stress: MPa, fc: MPa) -> Limit | None:
    """Where the elastic stress at the wall's edge is high."""
    return required("8.3.6.3(a)", "the stress exceeds 0.2f'c") if special and stress > 0.2 * fc else None


@provision("8.3.6.3(a)")
def wall_boundary_goes_on(stress: MPa, fc: MPa) -> Limit | None:
    """Above a storey that needs one, until the stress has fallen further."""
    return required("8.3.6.3(a)", "one from below may stop only under 0.15f'c") if stress >= 0.15 * fc else None


@provision("8.3.6.3(b)")
def wall_boundary_spacing(side: Mm) -> Limit:
    """As in a column's end."""
    return under("8.3.6.3(b)", columns.confined_spacing(side))


@provision("8.3.6.3(b)")
def wall_boundary_area(s: Mm, bc: Mm, dt: Mm, ag: Mm2, ach: Mm2, fc: MPa, fyt: MPa) -> Limit:
    """As in a column's end."""
    return under("8.3.6.3(b)", columns.confined_area(s, bc, dt, ag, ach, False, fc, fyt))


@provision("8.3.6.3(b)")
def wall_boundary_legs() -> Limit:
    """As in a column's end."""
    return under("8.3.6.3(b)", columns.confined_leg_spacing())


@provision("8.3.6.3(c)", caveat=CHAPTER_6)
def wall_boundary_load(ag: Mm2, ast: Mm2, fc: MPa, fy: MPa) -> Limit:
    """A boundary member carries all the gravity load and the overturning, as a tied column."""
    return at_most("8.3.6.3(c)", {"0.8φPo": 0.8 * 0.65 * (0.85 * fc * (ag - ast) + fy * ast)}, "N")


@provision("8.3.6.3(e)")
def wall_web_anchorage(ld: Limit) -> Limit:
    """Horizontal bars are developed within the boundary's core."""
    return under("8.3.6.3(e)", ld)


@provision("8.3.6.3(f)")
def wall_edge_hooks(special: bool, shear: MPa, fc: MPa, lightweight: bool) -> Limit | None:
    """Without a boundary member, horizontal bars hook round the edge bars or lap onto U-bars."""
    return required("8.3.6.3(f)") if special and not low_shear(shear, fc, lightweight) else None


def shear_strength(
    clause: str, cap: float, acv: Mm2, slenderness: float, rho_t: float, fc: MPa, fy: MPa, lightweight: bool, phi: float
) -> Limit:
    web = common.alpha_c(slenderness) * lightweight_factor(lightweight) * sqrt(fc) + rho_t * fy
    terms = {"φAcv(αc λ√f'c + ρn fy)": phi * acv * web, f"{cap}φAcv√f'c": phi * cap * acv * sqrt(fc)}
    return at_most(clause, terms, "N", f"φ = {phi}")


@provision("8.3.8.3", caveat=SHEAR_CAVEAT)
def wall_shear(
    special: bool, acv: Mm2, slenderness: float, rho_t: float, one_of_many: bool, fc: MPa, fy: MPa,
    wire: bool, plain: bool, lightweight: bool, phi: ShearPhi,
) -> Limit | None:  # fmt: skip
    """In the wall's plane. One pier among others that share the shear has a higher cap."""
    cap, fy = 0.83 if one_of_many else 0.67, shear_yield(fy, wire and not plain)
    return shear_strength("8.3.8.3", cap, acv, slenderness, rho_t, fc, fy, lightweight, phi) if special else None


@provision("8.3.8.3(g)", caveat=f"φ: {CHAPTER_6}")
def coupling_shear_cap(acw: Mm2, fc: MPa, phi: ShearPhi) -> Limit:
    """The most that a horizontal segment may carry, however it is reinforced."""
    return at_most("8.3.8.3(g)", {"0.83φAcp√f'c": phi * 0.83 * acw * sqrt(fc)}, "N", f"φ = {phi}")
