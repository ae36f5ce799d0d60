"""18.3, 18.4, 18.7, 18.13 and 18.14: columns in an earthquake."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, Nmm, at_least, at_most, provision
from ifccheck.provisions.aci_318_19.beam_shear import spacing_for_shear
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.quantities import (
    bar_multiple,
    confining_fyt,
    so,
)
from ifccheck.provisions.common import columns as common
from ifccheck.provisions.common.beams import Duty
from ifccheck.provisions.common.columns import ELASTIC, LIKE_SPECIAL, Detailing, Part, Share, Splicing

NOT_CHECKED = {"18.13.5": "No source for the figures on deep foundations was available."}

OVERSTRENGTH = 3.0
"""Ωo of concrete moment frames, which comes from the loading code."""


def heavy(load_ratio: float, fc: MPa, ed: Edition) -> bool:
    """`load_ratio` is Pu/(Ag f'c)."""
    return load_ratio > 0.3 or fc > ed.stress(70, 10_000)


def lo(clause: str, depth: Mm, lu: Mm, ed: Edition) -> Limit:
    return common.end_zone(clause, depth, lu, ed.length(450, 18))


def _kf(fc: MPa, ed: Edition) -> float:
    return max(1.0, fc / ed.stress(175, 25_000) + 0.6)


@provision("18.14.3.2(b)", "18.14.3.2(c)", "18.14.3.3")
def column_detailing(duty: Duty, yields: bool, pu: N, po: N) -> Detailing:
    """Gravity columns have seismic clauses only where the frames are special."""
    if duty != "gravity in D":
        return "ordinary" if duty == "ordinary" else "none"
    return "yielding in D" if yields else "elastic and heavy" if pu > 0.35 * po else "elastic"


@provision("18.7.2.1")
def column_least_side(detailing: Detailing, ed: Edition) -> Limit | None:
    """The shortest dimension through the centroid."""
    return at_least("18.7.2.1", ed.length(300, 12)) if detailing == "special" else None


@provision("18.7.2.1")
def column_proportion(detailing: Detailing) -> Limit | None:
    """The shortest dimension over the one square to it."""
    return at_least("18.7.2.1", 0.4, "ratio") if detailing == "special" else None


@provision("18.7.3.1", "18.7.3.2")
def strong_column(beams: Nmm, pu: N, ag: Mm2, roof: bool, fc: MPa) -> Limit | None:
    """Columns outdo the beams by a fifth, but for a lightly loaded one that stops at the joint."""
    return None if roof and pu < ag * fc / 10 else at_least("18.7.3.2", {"1.2ΣMnb": 1.2 * beams}, "Nmm")


@provision("18.7.3.2")
def strong_column_basis() -> tuple[bool, bool]:
    """Nominal strengths at the joint's faces, with the slab's bars."""
    return False, True


@provision("18.7.4.3")
def column_bar_bond(detailing: Detailing, lu: Mm) -> Limit | None:
    """1.25 ld of a main bar fits into half of the clear height."""
    return at_most("18.7.4.3", {"lu/2.5": lu / 2.5}) if detailing in LIKE_SPECIAL else None


@provision("18.7.4.4")
def column_lap_position(detailing: Detailing, lu: Mm) -> Limit | None:
    """From either face to a lap, which must lie in the middle half."""
    return at_least("18.7.4.4", {"lu/4": lu / 4}) if detailing in LIKE_SPECIAL else None


@provision("18.2.7.2", "18.2.8")
def column_couplers(detailing: Detailing, depth: Mm, welded: bool, coupler_type: str, fy: MPa, ed: Edition) -> Splicing:
    """No weld or coupler within twice the depth of a face, but for Type 2 couplers on Grade 420 bars."""
    if detailing not in LIKE_SPECIAL or (not welded and coupler_type == "2" and ed.grade(fy) <= 60):
        return Splicing()
    return Splicing(from_face=at_least("18.2.8" if welded else "18.2.7.2", {"2h": 2 * depth}))


@provision("18.4.3.3", "18.7.5.1")
def column_end_zone(detailing: Detailing, depth: Mm, lu: Mm, ed: Edition) -> Limit | None:
    """lo, from each face."""
    if detailing not in ("intermediate", *LIKE_SPECIAL, *ELASTIC):
        return None
    return lo("18.4.3.3" if detailing == "intermediate" else "18.7.5.1", depth, lu, ed)


@provision("18.7.5.3")
def confined_spacing(side: Mm, db: Mm, hx: Mm, fy: MPa, ed: Edition) -> Limit:
    """Hoops wherever the core must be confined. Closer legs earn a wider spacing."""
    return at_most("18.7.5.3", {"least side/4": side / 4, **bar_multiple(db, fy, ed), "so": so(hx, ed)})


def intermediate_spacing(side: Mm, db: Mm, fy: MPa, ed: Edition) -> Limit:
    if ed.grade(fy) <= 60:
        return at_most("18.4.3.3", {"8db": 8 * db, "least side/2": side / 2, "cap": ed.length(200, 8)})
    return at_most("18.4.3.3", {"6db": 6 * db, "least side/2": side / 2, "cap": ed.length(150, 6)})


@provision("18.4.3.3", "18.4.3.5", "18.7.4.4", "18.7.5.3", "18.7.5.5", "18.14.3.2(b)")
def column_hoop_spacing(
    detailing: Detailing, part: Part, side: Mm, db: Mm, hx: Mm, d: Mm, spiral: bool, fy: MPa, ed: Edition
) -> Limit | None:
    """Close within lo and over laps, and wider between. A spiral frees an intermediate frame's column from this."""
    if detailing in ELASTIC:
        return at_most("18.14.3.2(b)", {"6db": 6 * db, "cap": ed.length(150, 6)})
    if detailing == "intermediate" and not spiral:
        between = spacing_for_shear("18.4.3.5", d, False, ed)
        return intermediate_spacing(side, db, fy, ed) if part == "end" else between
    if detailing not in LIKE_SPECIAL:
        return None
    if part == "middle":
        return at_most("18.7.5.5", {**bar_multiple(db, fy, ed), "cap": ed.length(150, 6)})
    confined = confined_spacing(side, db, hx, fy, ed)
    return confined if part == "end" else common.under("18.7.4.4", confined)


@provision("18.4.3.4")
def column_first_hoop(detailing: Detailing, so: Mm) -> Limit | None:
    """From the joint's face."""
    return common.half_spacing("18.4.3.4", "so", so) if detailing == "intermediate" else None


@provision("18.7.5.4", "18.14.3.2(c)")
def column_confinement(detailing: Detailing) -> Share | None:
    """Within lo. A heavily loaded gravity column needs half."""
    if detailing == "elastic and heavy":
        return Share(0.5, "18.14.3.2(c)")
    return Share() if detailing in LIKE_SPECIAL else None


@provision("18.7.5.4")
def confined_area(s: Mm, bc: Mm, ag: Mm2, ach: Mm2, pu: N, nl: int, fc: MPa, fyt: MPa, ed: Edition) -> Limit:
    """Ash of rectangular hoops. bc is out to out, and nl counts the bars in hoop corners or seismic hooks."""
    fyt = confining_fyt(fyt, ed)
    terms = common.hoop_area_terms(s, bc, "bc", ag, ach, fc, fyt, shell=True)
    if heavy(pu / (ag * fc), fc, ed):
        kn = max(nl, 4) / (max(nl, 4) - 2)
        terms["0.2 kf kn Pu s bc/(fyt Ach)"] = 0.2 * _kf(fc, ed) * kn * pu * s * bc / (fyt * ach)
    return at_least("18.7.5.4", terms, "mm2")


@provision("18.7.5.4")
def confined_ratio(ag: Mm2, ach: Mm2, pu: N, fc: MPa, fyt: MPa, ed: Edition) -> Limit:
    """ρs of a spiral or of circular hoops."""
    fyt = confining_fyt(fyt, ed)
    terms = {**common.spiral_term(ag, ach, fc, fyt), "0.12 f'c/fyt": 0.12 * fc / fyt}
    if heavy(pu / (ag * fc), fc, ed):
        terms["0.35 kf Pu/(fyt Ach)"] = 0.35 * _kf(fc, ed) * pu / (fyt * ach)
    return at_least("18.7.5.4", terms, "ratio")


@provision("18.7.5.2(e)")
def confined_leg_spacing(ed: Edition) -> Limit:
    """hx: between the bars that hoop corners and crossties hold."""
    return at_most("18.7.5.2(e)", ed.length(350, 14))


@provision("18.7.5.2(e)")
def legs_measured_at_bars() -> bool:
    """hx runs between the centres of bars, not of legs."""
    return True


@provision("18.7.5.2(e)")
def column_leg_spacing(detailing: Detailing, ed: Edition) -> Limit | None:
    """Within lo."""
    return confined_leg_spacing(ed) if detailing in (*LIKE_SPECIAL, *ELASTIC) else None


@provision("18.4.3.6", "18.7.5.6(a)")
def column_under_wall(detailing: Detailing, pu: N, ag: Mm2, magnified: bool, fc: MPa) -> str | None:
    """The clause that carries the hoops of lo over the whole height of a column below a discontinued wall."""
    if pu <= ag * fc / (4 if magnified else 10):
        return None
    return "18.7.5.6(a)" if detailing in LIKE_SPECIAL else "18.4.3.6" if detailing == "intermediate" else None


@provision("18.4.3.6", "18.7.5.6(b)", caveat="That 18.4.3.6 calls for this was read in the 2025 edition.")
def column_hoops_beyond(detailing: Detailing, footing: bool, ld: Mm, ed: Edition) -> Limit | None:
    """How far those hoops run on into the wall above, and into a wall or a footing below."""
    reach = at_least("18.7.5.6(b)", ed.length(300, 12) if footing else {"ld": ld})
    if detailing == "intermediate":
        return common.under("18.4.3.6", reach)
    return reach if detailing in LIKE_SPECIAL else None


@provision("18.7.5.7")
def column_shell(detailing: Detailing, ed: Edition) -> tuple[Limit, Limit] | None:
    """The cover to the outermost hoops, and the spacing of any that are added outside the confining ones."""
    if detailing not in LIKE_SPECIAL:
        return None
    return at_most("18.7.5.7", ed.length(100, 4)), at_most("18.7.5.7", ed.length(300, 12))


@provision("18.3.3", "18.4.3.1", "18.7.6.1.1", caveat=f"Ωo is taken as {OVERSTRENGTH:g}.")
def column_design_shear(detailing: Detailing, sway: N, vu: N, from_earthquake: N, lu: Mm, c1: Mm) -> Limit | None:
    """Ve from the probable end moments. In lesser frames, the shear at Mn or that from analysis with ΩoE."""
    if detailing in (*LIKE_SPECIAL, *ELASTIC):
        return common.capacity_shear("18.7.6.1.1", sway, vu)
    if detailing == "intermediate" or (detailing == "ordinary" and lu <= 5 * c1):
        amplified = vu + (OVERSTRENGTH - 1) * from_earthquake
        return common.lesser_shear("18.3.3" if detailing == "ordinary" else "18.4.3.1", sway, amplified, "Vu with ΩoE")
    return None


@provision("18.7.6.2.1")
def column_concrete_carries_shear(detailing: Detailing, sway: N, vu: N, pu: N, ag: Mm2, fc: MPa) -> bool:
    """Vc is lost within lo where sway gives half of the shear and the axial load is under Ag f'c/20."""
    return not (detailing in (*LIKE_SPECIAL, *ELASTIC) and sway >= vu / 2 and pu < ag * fc / 20)


@provision("18.13.2.4")
def column_hoops_at_footing_edge(frame: str, edge: Mm, depth: Mm, ld: Mm) -> Limit | None:
    """A column within half of a footing's depth of its edge carries its hoops down into it."""
    return at_least("18.13.2.4", {"ld": ld}) if frame == "special" and edge <= depth / 2 else None


@provision("18.7.4.4")
def column_laps_confined(detailing: Detailing) -> bool:
    """The hoops over a lap have the layout of those within lo."""
    return detailing in LIKE_SPECIAL
