"""Slabs: where the gazette differs from the draft."""

from math import sqrt

from ifccheck.provisions import Limit, Mm, MPa, N, at_least, provision, required
from ifccheck.provisions.bnbc_2020.clauses import NOT_COMPARED
from ifccheck.provisions.bnbc_draft.strength import CHAPTER_6, SHEAR_PHI, two_way_vc

CAVEATS = dict.fromkeys(("8.1.6.5", "8.1.6.6", "8.1.6.7"), NOT_COMPARED)
NOT_VISIBLE = {
    "8.3.10.6(h)": "Says which bars count toward the moment passed to an edge column, which comes from analysis.",
}


@provision("8.3.2(b)")
def flat_slab_barred(frame: str, resists: bool) -> Limit | None:
    """A slab without beams is no part of a special frame."""
    return required("8.3.2(b)") if frame == "special" and resists else None


@provision()
def punching_shear() -> None:
    """Its 8.3.10.3 no longer names slabs."""


@provision("8.3.12.4", caveat=f"The waiver by analysis, item (i), is not credited. φVc: {CHAPTER_6}")
def flat_slab_drift_steel(
    frame: str, drift: float, vu: N, bo: Mm, d: Mm, h: Mm, beta: float, sides: int, fc: MPa, lightweight: bool
) -> tuple[Limit, Limit] | None:
    """The strength and the reach of the shear steel that a connection needs to survive the drift."""
    vc = two_way_vc(bo, d, beta, sides, fc, lightweight)
    if frame != "special" or drift <= max(0.005, 0.035 - 0.05 * vu / (SHEAR_PHI * vc)):
        return None
    return at_least("8.3.12.4", {"0.29√f'c": 0.29 * sqrt(fc)}, "MPa"), at_least("8.3.12.4", {"4h": 4 * h})
