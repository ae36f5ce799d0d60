"""11.8 and chapter 14: walls. `shear` is Vu over the wall's gross section."""

from math import sqrt
from typing import Annotated

from ifccheck.provisions import Limit, Lost, Mm, Mm2, MPa, Nmm, Unresolved, at_least, at_most, provision
from ifccheck.provisions.common import plates as common
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.lost import on_lost
from ifccheck.provisions.iraq_1987.beam_shear import counted
from ifccheck.provisions.iraq_1987.columns import column_axial_strength

NOT_VISIBLE = {
    "14.1": "Gives the scope.",
    **dict.fromkeys(("14.2.1.1", "14.2.1.2"), "Concerns the loads and the analysis."),
    **dict.fromkeys(("14.2.1.3", "14.2.1.4", "14.2.1.5", "14.2.2.1", "14.2.6"), "Refers to other clauses."),
    "14.2.1.6": "Asks for anchorage and gives no figure.",
    "14.2.1.7": "Permits less where analysis justifies it. Waive the finding, giving that analysis as the reason.",
    "14.3": "A plain wall cannot be told from one whose bars are not drawn. Both are reported as having no steel.",
}
LOST_VC = "The formulas for a wall's Vc are illegible. It is tried over the range of Eq. (11-3), with d = 0.8lw."
Concrete = Annotated[float, Lost("11.8", 0.05, 0.14)]
"""vc/√fcu."""
Flexural = Annotated[float, Unresolved("whether the vertical bars are the main steel for bending", False, True)]


def least_ratio(vertical: bool, fy: MPa, wire: bool = False) -> float:
    """Of 14.2.2.2 and 14.2.2.3, which ask for more of mild steel."""
    if wire or fy >= 410:
        return 0.0015 if vertical else 0.0025
    return 0.0020 if vertical else 0.0030


def _needs_shear_steel(shear: MPa, vc: float, fcu: MPa) -> bool:
    return shear > 0.8 * vc * sqrt(fcu) / 2


@provision("5.7.5", "11.8.7", "11.8.8.3", "11.8.8.5", "14.2.2.5", caveat=LOST_VC)
def wall_bar_spacing(vertical: bool, h: Mm, lw: Mm, shear: MPa, fcu: MPa, vc: Concrete, flexural: Flexural) -> Limit:
    """Closer in a short wall whose bars must carry shear."""
    general = common.spacing("14.2.2.5", 3, h, 350)
    if vertical and flexural and 2 * h < general.value:
        general = common.spacing("5.7.5", 2, h, 350)
    short = at_most("11.8.8.5", {"lw/3": lw / 3}) if vertical else at_most("11.8.8.3", {"lw/5": lw / 5})
    return (
        on_lost(short, "the formula for Vc")
        if short.value < general.value and _needs_shear_steel(shear, vc, fcu)
        else general
    )


@provision("11.8.8.2", "11.8.8.4", "14.2.2.2", "14.2.2.3", caveat=f"{LOST_VC} Of Eq. (11-32) only the floor is used.")
def wall_least_steel(vertical: bool, wire: bool, shear: MPa, fy: MPa, fcu: MPa, vc: Concrete) -> Limit:
    """More of mild steel, and more vertical steel under shear."""
    if vertical and _needs_shear_steel(shear, vc, fcu):
        return on_lost(at_least("11.8.8.4", 0.0025, "ratio", "Vu > Vc/2"), "the formula for Vc")
    return at_least("14.2.2.2" if vertical else "14.2.2.3", least_ratio(vertical, fy, wire), "ratio")


@provision("14.2.2.4")
def wall_curtains(h: Mm, basement: bool) -> Limit | None:
    """Two curtains in a thick wall."""
    return at_least("14.2.2.4", 2, "count") if h > 200.5 and not basement else None


@provision("14.2.2.4")
def wall_curtain_depth(h: Mm, indoors: bool) -> tuple[Limit, Limit] | None:
    """The most from a face to a curtain, and the least from an outside face."""
    return (at_most("14.2.2.4", {"h/3": h / 3}), at_least("14.2.2.4", 20 if indoors else 50)) if h > 200.5 else None


@provision("14.2.2.6")
def wall_untied_steel() -> Limit:
    """The most vertical steel that may work in compression without ties."""
    return at_most("14.2.2.6", 0.01, "ratio")


@provision("14.2.2.7")
def wall_opening_bars() -> tuple[Limit, Mm]:
    """The number of bars along each side of an opening, and their least size."""
    return at_least("14.2.2.7", 2, "count"), 15.8


@provision("14.2.2.7")
def wall_opening_extension(ld: Limit) -> Limit:
    """They are developed beyond the corners, by no less than 600 mm."""
    return under("14.2.2.7", ld) if ld.value > 600 else at_least("14.2.2.7", 600)


@provision("14.2.4.3", "14.2.5")
def wall_thickness(unsupported: Mm, empirical: bool, basement: bool, bearing: bool) -> Limit | None:
    """A bearing wall is bound only if it is designed by the empirical method."""
    if not bearing:
        return at_least("14.2.5", {"L/30": unsupported / 30, "floor": 100})
    return at_least("14.2.4.3", {"L/25": unsupported / 25, "floor": 200 if basement else 120}) if empirical else None


@provision("14.2.3", "14.2.4.1", "14.2.4.2", caveat="The values of k are lost. It is tried at 0.8 and at 2.0.")
def wall_axial(
    ag: Mm2, ast: Mm2, h: Mm, lc: Mm, fcu: MPa, fy: MPa, k: Annotated[float, Lost("14.2.4.2", 0.8, 2.0)],
    empirical: Annotated[float, Unresolved("design by the empirical method", False, True)],
) -> Limit:  # fmt: skip
    """The empirical strength, unless the wall is designed as a column."""
    if not empirical:
        return under("14.2.3", column_axial_strength(ag, ast, fcu, fy))
    strength = 0.3 * fcu * ag * max(1 - (k * lc / (32 * h)) ** 2, 0)
    return on_lost(at_most("14.2.4.2", {"0.3 fcu Ag (1 − (k lc/32h)²)": strength}, "N"), "k")


@provision("14.2.3")
def wall_moment(strength: Nmm) -> Limit:
    """In the wall's plane, with its axial load."""
    return at_most("14.2.3", {"the moment of resistance": strength}, "Nmm")


@provision("11.8.8.1", caveat=LOST_VC)
def wall_shear(acv: Mm2, rho_t: float, fcu: MPa, fy: MPa, vc: Concrete) -> Limit:
    """In the wall's plane."""
    limit = at_most("11.8.8.1", {"Vc + Vs": 0.8 * acv * (vc * sqrt(fcu) + 0.87 * counted(fy) * rho_t)}, "N")
    return on_lost(limit, "the formula for Vc")
