"""Joints: 8.1.13 in any frame, 8.3.10.5(c) in an intermediate one, and 8.3.7 in a special one."""

from math import sqrt

from ifccheck.provisions import Limit, Mm, Mm2, MPa, at_least, at_most, provision, required
from ifccheck.provisions.bnbc_draft.frame_columns import confined_spacing
from ifccheck.provisions.bnbc_draft.strength import CHAPTER_6, shear_yield
from ifccheck.provisions.common import columns as common
from ifccheck.provisions.common.columns import CONFINED, LIKE_SPECIAL, Detailing, Share

JOINT_PHI = 0.85


def hook_length(clause: str, db: Mm, fc: MPa, fy: MPa) -> Limit:
    """ldh of 8.3.7.4(a), which walls and floors borrow."""
    return at_least(clause, {"fy db/(5.4√f'c)": fy * db / (5.4 * sqrt(fc)), "8db": 8 * db, "floor": 150})


def straight_factor(top_cast: bool) -> float:
    """A straight bar's length over ldh, by 8.3.7.4(b)."""
    return 3.5 if top_cast else 2.5


@provision("8.1.13.1", "8.1.13.2")
def joint_enclosure(surrounded: bool) -> Limit | None:
    """Bars that end or are spliced in a joint are enclosed by ties, or by concrete on every side."""
    return None if surrounded else required("8.1.13.1")


@provision("8.3.7.2(a)", "8.3.7.2(b)")
def joint_hoop_spacing(detailing: Detailing, four_beams: bool, side: Mm) -> Limit | None:
    """As in the column's end, or 150 mm between four beams that are each 3/4 as wide as the column."""
    if detailing not in CONFINED:
        return None
    return at_most("8.3.7.2(b)", 150) if four_beams else common.under("8.3.7.2(a)", confined_spacing(side))


@provision("8.3.7.2(a)", "8.3.7.2(b)")
def joint_confinement(detailing: Detailing, four_beams: bool) -> Share | None:
    """As in the column's end, or half of that between four such beams."""
    if detailing not in CONFINED:
        return None
    return Share(0.5, "8.3.7.2(b)") if four_beams else Share(1.0, "8.3.7.2(a)")


@provision("8.3.10.5(c)", caveat=CHAPTER_6)
def joint_least_ties(detailing: Detailing, surrounded: bool, bw: Mm, fc: MPa, fyt: MPa) -> Limit | None:
    """Av/s through a joint of an intermediate frame that beams do not surround."""
    if detailing != "intermediate" or surrounded:
        return None
    least = 1000 * max(0.062 * sqrt(fc), 0.35) * bw / shear_yield(fyt)
    return at_least("8.3.10.5(c)", {"max(0.062√f'c, 0.35) bw/fyt": least}, "mm2/m", "by 6.4.9")


@provision("8.3.7.2(c)")
def joint_outside_bars(detailing: Detailing) -> Limit | None:
    """Beam bars that pass outside the column's core are confined by a cross beam or by hoops through the joint."""
    return required("8.3.7.2(c)") if detailing == "special" else None


@provision("8.3.7.1(a)")
def joint_bar_stress(detailing: Detailing) -> float | None:
    """The stress in the beams' bars at the joint's faces, over fy."""
    return 1.25 if detailing in LIKE_SPECIAL else None


@provision("8.3.7.1(b)", "8.3.7.3", caveat=f"φ = {JOINT_PHI}: {CHAPTER_6}")
def joint_shear(aj: Mm2, covered_faces: int, opposite: bool, fc: MPa) -> Limit:
    """A face is confined where a beam covers three quarters of it."""
    factor = 1.7 if covered_faces == 4 else 1.2 if covered_faces == 3 or opposite else 1.0
    note = f"φ = {JOINT_PHI}, {covered_faces} faces confined"
    return at_most("8.3.7.3", {f"φ {factor:.1f}√f'c Aj": JOINT_PHI * factor * sqrt(fc) * aj}, "N", note)


@provision("8.3.7.1(c)")
def joint_far_face(detailing: Detailing, beam: bool) -> Limit | None:
    """A beam's bar that ends in the joint reaches the far face of the core, and is developed in compression too."""
    return required("8.3.7.1(c)") if beam and detailing in LIKE_SPECIAL else None


@provision("8.3.7.4(a)")
def joint_hook_length(detailing: Detailing, db: Mm, fc: MPa, fy: MPa) -> Limit | None:
    """ldh, from the joint's face to the outside of the hook."""
    return hook_length("8.3.7.4(a)", db, fc, fy) if detailing in LIKE_SPECIAL else None


@provision("8.3.7.4(b)", "8.3.7.4(c)")
def joint_straight_length(hook: Limit, below: Mm, in_core: Mm) -> Limit:
    """2.5 ldh, or 3.5 ldh over more than 300 mm of fresh concrete."""
    return common.straight_in_joint("8.3.7.4(b)", hook, straight_factor(below > 300), in_core)
