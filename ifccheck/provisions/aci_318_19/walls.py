"""Chapter 11 and 18.10: a wall's web and strength. `shear` is Vu/Acv, and `special` marks a special wall."""

from typing import Annotated

from ifccheck.provisions import Limit, Mm, Mm2, MPa, Nmm, Unresolved, at_least, at_most, provision
from ifccheck.provisions.aci_318_19.beam_shear import PHI
from ifccheck.provisions.aci_318_19.clauses import NUMBER_RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.quantities import squash_load
from ifccheck.provisions.common import plates as common
from ifccheck.provisions.common.bars import lightweight_factor
from ifccheck.provisions.common.columns import under


def root(ed: Edition, si: float, inch_pound: float, fc: MPa, lightweight: bool) -> MPa:
    """The stress "coefficient × λ√f'c"."""
    return lightweight_factor(lightweight) * ed.root(si, inch_pound, fc)


def _counted(ed: Edition, special: bool, fy: MPa) -> MPa:
    """As much of fy as counts for shear."""
    return min(fy, ed.stress(690, 100_000) if special else ed.stress(420, 60_000))


def _concrete(ed: Edition, slenderness: float, fc: MPa, lightweight: bool) -> MPa:
    """αc λ√f'c."""
    return root(ed, common.alpha_c(slenderness), common.alpha_c(slenderness, 3, 2), fc, lightweight)


@provision("11.7.2.1", "11.7.2.2", "11.7.3.1", "11.7.3.2", "18.10.2.1")
def wall_bar_spacing(
    ed: Edition, vertical: bool, h: Mm, lw: Mm, shear: MPa, slenderness: float, indoors: bool, special: bool,
    precast: bool, fc: MPa, lightweight: bool,
) -> Limit:  # fmt: skip
    """Closer where the bars must carry shear, and wider in a precast wall where they need not."""
    section = "11.7.2" if vertical else "11.7.3"
    terms = {"3h": 3 * h, "cap": ed.length(450, 18)}
    if shear > PHI * _concrete(ed, slenderness, fc, lightweight):
        return at_most(f"{section}.1", {**terms, **({"lw/3": lw / 3} if vertical else {"lw/5": lw / 5})})
    if precast and not special:
        return common.spacing(f"{section}.2", 5, h, ed.length(750, 30) if indoors else ed.length(450, 18))
    return at_most(f"{section}.1", terms)


@provision("11.6.1", "11.6.2", "18.10.2.1", "18.10.4.3")
def wall_least_steel(
    ed: Edition, special: bool, vertical: bool, shear: MPa, slenderness: float, rho_t: float, db: Mm, wire: bool,
    precast: bool, fc: MPa, fy: MPa, lightweight: bool,
) -> Limit:  # fmt: skip
    """Web steel, by the shear. A squat wall needs vertical steel to match its horizontal steel."""
    concrete = _concrete(ed, slenderness, fc, lightweight)
    if special and shear > root(ed, 0.083, 1, fc, lightweight):
        if vertical and slenderness <= 2 and rho_t > 0.0025:
            return at_least("18.10.4.3", {"ρt": rho_t}, "ratio", "hw/lw ≤ 2")
        return at_least("18.10.2.1", 0.0025, "ratio")
    if special and vertical:
        return at_least("18.10.2.1", 0.0025, "ratio")
    if shear <= 0.5 * PHI * concrete:
        ratio = 0.0010 if precast else common.low_shear_ratio(vertical, db, wire, fy)
        return at_least("11.6.1", ratio, "ratio", "under low shear")
    needed = (shear / PHI - concrete) / _counted(ed, special, fy)
    matching = min(0.0025 + 0.5 * (2.5 - slenderness) * (rho_t - 0.0025), needed, rho_t)
    return at_least("11.6.2", max(0.0025, matching) if vertical else 0.0025, "ratio")


@provision("11.7.2.3", "18.10.2.2")
def wall_curtains(
    ed: Edition, special: bool, h: Mm, shear: MPa, slenderness: float, retaining: bool, fc: MPa, lightweight: bool
) -> Limit | None:
    """Two curtains in a thick wall, and in a special wall that is slender or highly sheared."""
    if special and (slenderness >= 2 or shear > root(ed, 0.17, 2, fc, lightweight)):
        return at_least("18.10.2.2", 2, "count", "hw/lw ≥ 2" if slenderness >= 2 else "under high shear")
    return at_least("11.7.2.3", 2, "count") if h > ed.length(250, 10) + 0.5 and not retaining else None


@provision("11.3.1.1")
def wall_thickness(ed: Edition, unsupported: Mm, empirical: bool, basement: bool, bearing: bool) -> Limit | None:
    """A bearing wall is bound only if it is designed by the simplified method."""
    if not bearing:
        return at_least("11.3.1.1", {"L/30": unsupported / 30, "floor": ed.length(100, 4)})
    floor = ed.length(190, 7.5) if basement else ed.length(100, 4)
    return at_least("11.3.1.1", {"L/25": unsupported / 25, "floor": floor}) if empirical else None


@provision("11.7.4.1")
def wall_untied_steel() -> Limit:
    """The most vertical steel that may work in compression without ties."""
    return at_most("11.7.4.1", 0.01, "ratio")


@provision("11.7.5.1")
def wall_opening_bars(curtains: int) -> tuple[Limit, Mm]:
    """The number of bars along each side of an opening, and their least size."""
    return at_least("11.7.5.1", min(curtains, 2), "count"), 15.8


@provision("11.7.5.1")
def wall_opening_extension(ld: Limit) -> Limit:
    """They are developed beyond the corners."""
    return under("11.7.5.1", ld)


@provision("18.10.3.1")
def wall_shear_factor(
    ed: Edition, special: bool, slenderness: float, hw: Mm, storeys: int, overstrength: float
) -> float:
    """Ve/Vu, for the wall's overstrength and its higher modes."""
    if not special or slenderness <= 1.5:
        return 1.0
    ns = max(storeys, ed.figure(0.00028, 0.007) * hw / ed.length(1, 1))
    dynamic = 1.0 if slenderness < 2 else 0.9 + ns / 10 if ns <= 6 else min(1.3 + ns / 30, 1.8)
    return min(max(overstrength, 1.5) * dynamic, 3.0)


@provision("11.5.4.2", "11.5.4.3", "18.10.4.1", "18.10.4.4", "21.2.4.1")
def wall_shear(
    ed: Edition, special: bool, acv: Mm2, slenderness: float, rho_t: float, one_of_many: bool, fc: MPa, fy: MPa,
    lightweight: bool, low: Annotated[float, Unresolved("whether shear fails before bending", 0.60, 0.75)],
) -> Limit:  # fmt: skip
    """In the wall's plane. One pier among others that share the shear has a higher cap."""
    phi, cap = low if special else PHI, (0.83, 10) if special and one_of_many else (0.66, 8)
    steel = rho_t * _counted(ed, special, fy)
    terms = {
        "φAcv(αc λ√f'c + ρt fyt)": phi * acv * (_concrete(ed, slenderness, fc, lightweight) + steel),
        f"{ed.figure(*cap):g}φAcv√f'c": phi * acv * ed.root(*cap, fc),
    }
    return at_most("18.10.4.1" if special else "11.5.4.3", terms, "N", f"φ = {phi}")


@provision("11.5.1.1", caveat=NUMBER_RECALLED)
def wall_moment(strength: Nmm) -> Limit:
    """In the wall's plane, with its axial load."""
    return at_most("11.5.1.1", {"φMn": strength}, "Nmm")


@provision("11.5.1.1", caveat=NUMBER_RECALLED)
def wall_axial(ed: Edition, ag: Mm2, ast: Mm2, fc: MPa, fy: MPa) -> Limit:
    """The most that the section can carry, before any loss from slenderness."""
    return at_most("11.5.1.1", {"0.80φPo": 0.8 * 0.65 * squash_load(ag, ast, fc, fy, ed)}, "N")


@provision("18.10.5.2", caveat="From recall. It is used for ordinary walls too.")
def wall_flange_overhang(hw: Mm, gap: Mm) -> Mm:
    """The width of a cross wall that works with the web, on one side. `gap` is the clear distance to the next web."""
    return min(gap / 2, hw / 4)
