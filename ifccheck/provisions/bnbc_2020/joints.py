"""Joints: where the gazette differs from the draft."""

from math import sqrt

from ifccheck.provisions import Limit, Mm, MPa, at_least, provision, required
from ifccheck.provisions.bnbc_2020.columns import confined_spacing
from ifccheck.provisions.bnbc_draft import joints as draft
from ifccheck.provisions.common import columns as common
from ifccheck.provisions.common.columns import CONFINED, LIKE_SPECIAL, Detailing


@provision("8.3.7.1(d)")
def joint_depth_for_bars(detailing: Detailing, db: Mm, lightweight: bool) -> Limit | None:
    """The column's size along beam bars that run through it."""
    terms = {"26db": 26 * db} if lightweight else {"20db": 20 * db}
    return at_least("8.3.7.1(d)", terms) if detailing in LIKE_SPECIAL else None


@provision("8.3.7.2(a)", "8.3.7.2(b)")
def joint_hoop_spacing(detailing: Detailing, four_beams: bool, side: Mm, db: Mm, hx: Mm) -> Limit | None:
    """As in the column's end, or 150 mm between four beams that are each 3/4 as wide as the column."""
    if detailing in CONFINED and not four_beams:
        return common.under("8.3.7.2(a)", confined_spacing(side, db, hx))
    return draft.joint_hoop_spacing(detailing, four_beams, side)


@provision("8.3.7.4(a)")
def joint_hook_length(detailing: Detailing, db: Mm, fc: MPa, fy: MPa, lightweight: bool) -> Limit | None:
    """ldh, which is longer in lightweight concrete."""
    if not lightweight or detailing not in LIKE_SPECIAL:
        return draft.joint_hook_length(detailing, db, fc, fy)
    formula = 1.25 * fy * db / (5.4 * sqrt(fc))
    return at_least("8.3.7.4(a)", {"1.25 fy db/(5.4√f'c)": formula, "10db": 10 * db, "floor": 190})


@provision("8.3.7.4(a)")
def joint_hook_in_core(detailing: Detailing) -> Limit | None:
    """The hook lies within the confined core."""
    return required("8.3.7.4(a)") if detailing in LIKE_SPECIAL else None
