"""18.10.2.3, 18.10.2.4, 18.10.6 and 18.10.8: the ends, boundary elements and piers of special walls."""

from math import sqrt

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, Nmm, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.frame_columns import lo
from ifccheck.provisions.aci_318_19.quantities import (
    confining_fyt,
    so,
)
from ifccheck.provisions.aci_318_19.walls import root
from ifccheck.provisions.common.columns import hoop_area_terms, under

NOT_VISIBLE = {"18.10.2.3(a)": "Where a wall's bars stop being needed comes from its moment diagram."}


@provision("18.10.2.3(b)")
def wall_hinge_length(special: bool, ld: Limit) -> Limit | None:
    """Where a wall yields, lengths are those for 1.25 fy."""
    return under("18.10.2.3(b)", ld) if special else None


@provision("18.10.2.3(c)")
def wall_lap_height(ed: Edition, special: bool, storey: Mm) -> Limit | None:
    """The end bars are not lapped within this height of the critical section."""
    return at_least("18.10.2.3(c)", min(storey, ed.length(6000, 240)), note="the storey's height") if special else None


@provision("18.10.2.4(a)")
def wall_end_steel(ed: Edition, special: bool, slenderness: float, fc: MPa, fy: MPa) -> tuple[float, Limit] | None:
    """The vertical steel of a slender wall, within this share of its length from each end."""
    ratio = {f"{ed.figure(0.5, 6):g}√f'c/fy": ed.root(0.5, 6, fc) / fy}
    return (0.15, at_least("18.10.2.4(a)", ratio, "ratio")) if special and slenderness >= 2 else None


@provision("18.10.2.4(b)")
def wall_end_steel_height(lw: Mm, mu: Nmm, vu: N) -> Mm:
    """The height above the base over which that steel runs."""
    return max(lw, mu / (3 * vu) if vu else 0.0)


@provision("18.10.2.4(c)")
def wall_end_steel_stopped() -> Limit:
    """The share of that steel which may stop at one level."""
    return at_most("18.10.2.4(c)", 0.5, "ratio")


@provision("18.10.6.2(b)")
def wall_hinge_height(lw: Mm, mu: Nmm, vu: N) -> Mm:
    """The height above the base over which a slender wall yields."""
    return max(lw, mu / (4 * vu) if vu else 0.0)


@provision("18.10.6.2(a)", "18.10.6.3")
def wall_boundary_needed(
    special: bool, stress: MPa, continuous: bool, slenderness: float, in_hinge: bool, c: Mm, lw: Mm, drift: float,
    fc: MPa,
) -> Limit | None:  # fmt: skip
    """By the stress, or in a slender wall by the neutral axis, whichever asks for less."""
    if not special or stress <= 0.2 * fc:
        return None
    if not continuous or slenderness < 2:
        return required("18.10.6.3", "the stress exceeds 0.2f'c")
    deep = in_hinge and 1.5 * max(drift, 0.005) >= lw / (600 * max(c, 1.0))
    return required("18.10.6.2(a)", "1.5δu/hwcs ≥ lw/(600c), and the stress exceeds 0.2f'c") if deep else None


@provision("18.10.6.3")
def wall_boundary_goes_on(continuous: bool, slenderness: float, stress: MPa, fc: MPa) -> Limit | None:
    """Above a storey that needs one, in a wall that only the stress method fits, until the stress has fallen."""
    if (continuous and slenderness >= 2) or stress < 0.15 * fc:
        return None
    return required("18.10.6.3", "one from below may stop only under 0.15f'c")


@provision("18.10.6.4(a)", "18.10.6.4(d)")
def wall_boundary_length(ed: Edition, c: Mm, lw: Mm, flange: Mm) -> Limit:
    """From the wall's end."""
    terms, web = {"c − 0.1lw": c - 0.1 * lw, "c/2": c / 2}, flange + ed.length(300, 12)
    return at_least("18.10.6.4(d)", web) if flange and web > max(terms.values()) else at_least("18.10.6.4(a)", terms)


@provision("18.10.6.4(b)", "18.10.6.4(c)")
def wall_boundary_width(ed: Edition, hu: Mm, c: Mm, lw: Mm, slenderness: float) -> Limit:
    """The compression zone must not buckle."""
    if slenderness >= 2 and c >= 3 / 8 * lw and hu / 16 < ed.length(300, 12):
        return at_least("18.10.6.4(c)", ed.length(300, 12), note="c/lw ≥ 3/8")
    return at_least("18.10.6.4(b)", {"hu/16": hu / 16})


@provision("18.10.6.2(b)")
def wall_drift_width(c: Mm, lw: Mm) -> Limit:
    """The width that spares a calculation of the wall's drift capacity. It holds in either edition's unit."""
    return at_least("18.10.6.2(b)", {"√(0.025 c lw)": sqrt(0.025 * c * lw)})


def _bar_multiple(ed: Edition, db: Mm, fy: MPa) -> dict[str, float]:
    times = {80: 5, 100: 4}.get(ed.grade(fy), 6)
    return {f"{times}db": times * db}


@provision("18.10.6.4(e)")
def wall_boundary_spacing(ed: Edition, side: Mm, db: Mm, hx: Mm, fy: MPa) -> Limit:
    """As in a column's end, with a third of the least side."""
    return at_most("18.10.6.4(e)", {"least side/3": side / 3, **_bar_multiple(ed, db, fy), "so": so(hx, ed)})


@provision("18.10.6.4(f)")
def wall_boundary_legs(ed: Edition, b: Mm) -> Limit:
    """hx."""
    return at_most("18.10.6.4(f)", {"2b/3": 2 * b / 3, "cap": ed.length(350, 14)})


@provision("18.10.6.4(f)")
def wall_boundary_hoop_length(b: Mm) -> Limit:
    """A longer core needs overlapping hoops."""
    return at_most("18.10.6.4(f)", {"2b": 2 * b})


@provision("18.10.6.4(f)")
def wall_boundary_overlap(ed: Edition, b: Mm) -> Limit:
    """Of neighbouring hoops. The lesser figure governs."""
    return at_least("18.10.6.4(f)", min(ed.length(150, 6), 2 * b / 3))


@provision("18.10.6.4(g)")
def wall_boundary_area(ed: Edition, s: Mm, bc: Mm, ag: Mm2, ach: Mm2, fc: MPa, fyt: MPa) -> Limit:
    """Ash."""
    terms = hoop_area_terms(s, bc, "bc", ag, ach, fc, confining_fyt(fyt, ed), shell=True)
    return at_least("18.10.6.4(g)", terms, "mm2")


@provision("18.10.6.4(h)")
def wall_floor_strength(fc: MPa) -> Limit:
    """The concrete of a floor that a boundary element passes through."""
    return at_least("18.10.6.4(h)", {"0.7 × the wall's f'c": 0.7 * fc}, "MPa")


@provision("18.10.6.4(i)")
def wall_web_ties(ed: Edition) -> Limit:
    """Crossties hold the web's vertical bars over the height of the hinge."""
    return at_most("18.10.6.4(i)", ed.length(300, 12))


@provision("18.10.6.4(j)")
def wall_boundary_in_footing(ed: Edition) -> Limit:
    """How far the hoops go on into a footing."""
    return at_least("18.10.6.4(j)", ed.length(300, 12))


@provision("18.10.6.4(k)")
def wall_web_bar_gap(ed: Edition) -> Limit:
    """From the end of the horizontal bars to the end of the wall."""
    return at_most("18.10.6.4(k)", ed.length(150, 6))


@provision("18.10.6.4(k)")
def wall_web_anchorage(ld: Limit) -> Limit:
    """Horizontal bars are developed within the boundary's core."""
    return under("18.10.6.4(k)", ld)


@provision("18.10.6.5(a)")
def wall_edge_hooks(ed: Edition, special: bool, shear: MPa, fc: MPa, lightweight: bool) -> Limit | None:
    """Without a boundary element, horizontal bars hook round the edge bars or lap onto U-bars."""
    return required("18.10.6.5(a)") if special and shear >= root(ed, 0.083, 1, fc, lightweight) else None


@provision("18.10.6.5(b)")
def wall_end_ties(ed: Edition, special: bool, ratio: float, db: Mm, in_hinge: bool, fy: MPa) -> Limit | None:
    """Ties keep heavy end bars from buckling."""
    if not special or ratio <= ed.stress(2.8, 400) / fy:
        return None
    if in_hinge:
        return at_most("18.10.6.5(b)", {**_bar_multiple(ed, db, fy), "cap": ed.length(150, 6)})
    if ed.grade(fy) <= 60:
        return at_most("18.10.6.5(b)", {"8db": 8 * db, "cap": ed.length(200, 8)})
    return at_most("18.10.6.5(b)", {"6db": 6 * db, "cap": ed.length(150, 6)})


@provision("18.10.8.1", caveat="What counts as a wall pier is from recall.")
def wall_pier_hoops(ed: Edition, special: bool, hw: Mm, lw: Mm, bw: Mm) -> tuple[Limit, Mm] | None:
    """The hoops of a narrow pier, and how far they go on above and below it."""
    pier = special and hw >= 2 * lw and lw <= 6 * bw
    return (at_most("18.10.8.1", ed.length(150, 6)), ed.length(300, 12)) if pier else None


@provision("18.10.8.1")
def wall_pier_as_column(ed: Edition, hw: Mm, lw: Mm, bw: Mm) -> tuple[Limit, Mm] | None:
    """A stocky pier is a special column instead: the closer spacing at its ends, and the length of each."""
    if lw > 2.5 * bw:
        return None
    terms = {"least side/4": min(lw, bw) / 4, "cap": ed.length(150, 6)}
    return at_most("18.10.8.1", terms, note="as 18.7.5.3"), lo("18.7.5.1", max(lw, bw), hw, ed).value
