"""Walls: where the gazette differs from the draft."""

from dataclasses import replace

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, Nmm, at_least, at_most, provision, required
from ifccheck.provisions.bnbc_draft import frame_columns as draft_columns
from ifccheck.provisions.bnbc_draft import walls as draft
from ifccheck.provisions.bnbc_draft.strength import shear_yield
from ifccheck.provisions.common.columns import so, under

RENUMBERED = {
    "8.3.6.3(e)": "8.3.6.6(d)(v)",
    "8.3.6.3(f)": "8.3.6.6(e)(ii)",
    "8.3.6.3(b)": "8.3.6.6(d)(iii)",
    "8.3.6.2(c)": "8.3.11.3(d)",
    "8.3.6.4": "8.3.6.9",
    "8.3.6.5": "8.3.6.10",
}
NOT_VISIBLE = {
    "8.3.6.3": "Says that the shear comes from analysis. The force table gives it.",
    "8.3.6.8(b)": "A force table gives a wall's shear, not that of each pier.",
}
NOT_CHECKED = {
    "8.3.6.5(a)": "Not the bending of a wall with skew flanges, or with both flanges and openings.",
    "8.3.6.6(c)": "Not above and below an opening, where the table gives no stress.",
    "8.3.6.6(d)(iv)": "Not the hoops that go on into a support other than a footing.",
    "8.3.6.6(d)(v)": "Not that the hoops are as strong as the web bars, where those end straight.",
    "8.3.6.6(e)(i)": "Only the spacing of the ties, not that of their legs.",
}


@provision("8.3.6.2(c)")
def wall_bar_length() -> None:
    """Bars are developed by 8.2, not by the lengths of joints."""


@provision("8.3.6.2(c)")
def wall_hinge_length(special: bool, ld: Limit) -> Limit | None:
    """Where a wall yields, lengths are those for 1.25 fy."""
    return under("8.3.6.2(c)", ld) if special else None


@provision(
    "8.3.6.4",
    "8.3.8.3",
    caveat=f"The lower cap is used: 0.66 of 8.3.6.4(d), not 0.67 of 8.3.8.3(f). {draft.SHEAR_CAVEAT}",
)
def wall_shear(
    special: bool, acv: Mm2, slenderness: float, rho_t: float, one_of_many: bool, fc: MPa, fy: MPa,
    wire: bool, plain: bool, lightweight: bool, phi: draft.ShearPhi,
) -> Limit | None:  # fmt: skip
    """In the wall's plane."""
    cap, fy = 0.83 if one_of_many else 0.66, shear_yield(fy, wire and not plain)
    return draft.shear_strength("8.3.6.4", cap, acv, slenderness, rho_t, fc, fy, lightweight, phi) if special else None


@provision("8.3.6.5(a)")
def wall_moment(special: bool, strength: Nmm) -> Limit | None:
    """In the wall's plane, with its axial load."""
    return at_most("8.3.6.5(a)", {"φMn": strength}, "Nmm") if special else None


@provision("8.3.6.5(b)")
def wall_flange_overhang(hw: Mm, gap: Mm) -> Mm:
    """The width of a cross wall that works with the web, on one side. `gap` is the clear distance to the next web."""
    return min(gap / 2, hw / 4)


@provision("8.3.6.6(b)")
def wall_hinge_height(lw: Mm, mu: Nmm, vu: N) -> Mm:
    """The height above the base over which a slender wall yields."""
    return max(lw, mu / (4 * vu) if vu else 0.0)


@provision("8.3.6.6(a)", "8.3.6.6(b)", "8.3.6.6(c)")
def wall_boundary_needed(
    special: bool, stress: MPa, continuous: bool, in_hinge: bool, c: Mm, lw: Mm, drift: float, fc: MPa
) -> Limit | None:
    """By the stress, or in a wall with one critical section by the neutral axis, whichever asks for less."""
    if not special or stress <= 0.2 * fc:
        return None
    if not continuous:
        return required("8.3.6.6(c)", "the stress exceeds 0.2f'c")
    deep = in_hinge and c >= lw / (600 * max(drift, 0.007))
    return required("8.3.6.6(b)", "c ≥ lw/(600 δu/hw), and the stress exceeds 0.2f'c") if deep else None


@provision("8.3.6.6(c)")
def wall_boundary_goes_on(continuous: bool, stress: MPa, fc: MPa) -> Limit | None:
    """As in the draft, in a wall that only the stress method fits."""
    limit = None if continuous else draft.wall_boundary_goes_on(stress, fc)
    return limit and replace(limit, clause="8.3.6.6(c)")


@provision("8.3.6.6(d)(i)", "8.3.6.6(d)(ii)")
def wall_boundary_length(c: Mm, lw: Mm, flange: Mm) -> Limit:
    """From the wall's end."""
    terms = {"c − 0.1lw": c - 0.1 * lw, "c/2": c / 2}
    if flange and flange + 300 > max(terms.values()):
        return at_least("8.3.6.6(d)(ii)", {"flange + 300": flange + 300})
    return at_least("8.3.6.6(d)(i)", terms)


@provision("8.3.6.6(d)(iii)")
def wall_boundary_spacing(side: Mm, db: Mm, hx: Mm) -> Limit:
    """As in a column's end, with a third of the least side."""
    return at_most("8.3.6.6(d)(iii)", {"least side/3": side / 3, "6db": 6 * db, "so": so(hx, 100, 150, 350)})


@provision("8.3.6.6(d)(iii)")
def wall_boundary_area(s: Mm, bc: Mm, dt: Mm, ag: Mm2, ach: Mm2, fc: MPa, fyt: MPa) -> Limit:
    """As in a column's end, without the term for spalled cover."""
    return under("8.3.6.6(d)(iii)", draft_columns.confined_area(s, bc, dt, ag, ach, True, fc, fyt))


@provision()
def wall_boundary_load() -> None:
    """The wall is designed as a whole."""


@provision("8.3.6.6(d)(iv)")
def wall_boundary_in_footing() -> Limit:
    """How far the hoops go on into a footing."""
    return at_least("8.3.6.6(d)(iv)", 300)


@provision("8.3.6.6(d)(v)")
def wall_web_bar_gap() -> Limit:
    """From the end of the horizontal bars to the end of the wall."""
    return at_most("8.3.6.6(d)(v)", 150)


@provision("8.3.6.6(e)(i)")
def wall_end_ties(special: bool, ratio: float, fy: MPa) -> Limit | None:
    """Ties keep heavy end bars from buckling."""
    return at_most("8.3.6.6(e)(i)", 200, note="the end ratio exceeds 2.8/fy") if special and ratio > 2.8 / fy else None


@provision("8.3.6.8(a)", caveat="The text does not define a wall pier. It is taken from ACI 318, from recall.")
def wall_pier_hoops(special: bool, hw: Mm, lw: Mm, bw: Mm) -> tuple[Limit, Mm] | None:
    """The hoops of a narrow pier, and how far they go on above and below it."""
    return (at_most("8.3.6.8(a)", 150), 300) if special and hw >= 2 * lw and lw <= 6 * bw else None
