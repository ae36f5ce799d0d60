"""Slabs without beams: 8.2.9, 8.3.10.3 and 8.3.10.6."""

from math import sqrt

from ifccheck.provisions import Limit, Mm, MPa, at_least, at_most, provision
from ifccheck.provisions.bnbc_draft.slabs import slab_top_extension
from ifccheck.provisions.bnbc_draft.strength import CHAPTER_6, SHEAR_PHI, one_way_vc, shear_yield, two_way_vc
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.plates import Share

NOT_VISIBLE = {
    "8.3.10.6(a)": "The moment that the slab passes to a column comes from analysis.",
    "8.3.10.6(b)": "The moment that the slab passes to a column comes from analysis.",
}


@provision("8.3.10.3", caveat=f"Vc, Vs and φ: {CHAPTER_6}")
def punching_shear(
    bo: Mm, d: Mm, beta: float, sides: int, av_per_s: float, frame: str, gravity_only: bool, fc: MPa, fyt: MPa,
    lightweight: bool,
) -> Limit | None:  # fmt: skip
    """A slab without beams, in an intermediate frame, carries the shear of analysis round each column."""
    if frame != "intermediate" or gravity_only:
        return None
    alone = two_way_vc(bo, d, beta, sides, fc, lightweight)
    with_stirrups = min(one_way_vc(bo, d, fc, lightweight) + av_per_s * shear_yield(fyt) * d, 0.5 * sqrt(fc) * bo * d)
    return at_most("8.3.10.3", {"φVn": SHEAR_PHI * max(alone, with_stirrups)}, "N", f"φ = {SHEAR_PHI}")


@provision("8.3.10.6(c)", caveat=f"The effective width is the column and 1.5h on each side. {CHAPTER_6}")
def flat_slab_band(frame: str, h: Mm) -> tuple[Mm, Limit] | None:
    """Half of a column strip's top steel lies within this margin of the column."""
    return (1.5 * h, at_least("8.3.10.6(c)", 0.5, "ratio")) if frame == "intermediate" else None


@provision("8.3.10.6(d)", "8.3.10.6(e)", "8.3.10.6(f)")
def flat_slab_continuity(frame: str) -> dict[str, Share]:
    """Continuous steel: top and bottom as shares of the top steel at the support, and of all the bottom steel."""
    if frame != "intermediate":
        return {}
    return {
        "top": Share("8.3.10.6(d)", 1 / 4),
        "bottom": Share("8.3.10.6(e)", 1 / 3),
        "bay": Share("8.3.10.6(f)", 1 / 2),
    }


@provision("8.2.9.1", "8.3.10.6(g)")
def flat_slab_edge_anchorage(frame: str, top: bool, ld: Limit) -> Limit | None:
    """At an outer column the top bars are developed, and in an intermediate frame the bottom bars too."""
    if frame == "intermediate":
        return under("8.3.10.6(g)", ld)
    return under("8.2.9.1", ld) if top else None


@provision("8.2.9.3")
def flat_slab_top_extension(inflection: Mm, d: Mm, db: Mm, ln: Mm, column_strip: bool) -> list[tuple[float, Limit]]:
    """As in any slab."""
    return slab_top_extension(inflection, d, db, ln, column_strip)
