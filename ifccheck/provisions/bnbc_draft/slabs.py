"""Any slab: 8.1.6, 8.1.11, 8.1.12, 8.2.8 and 8.2.9."""

from ifccheck.provisions import Limit, Mm, MPa, provision, required
from ifccheck.provisions.bnbc_draft.strength import CHAPTER_6
from ifccheck.provisions.common import plates as common
from ifccheck.provisions.common.beams import bottom_share, past_inflection
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.plates import Part, Share


@provision(
    "8.1.6.5", "8.1.6.6", "8.1.6.7", "8.1.11.2(c)",
    caveat="2h and 3h are applied where the moments are greatest. Elsewhere 5h is, so that bars may be curtailed.",
)  # fmt: skip
def slab_bar_spacing(two_way: bool, part: Part, h: Mm) -> Limit:
    """Bars that resist bending are closer than those that only resist shrinkage."""
    if part != "critical":
        return common.spacing("8.1.6.7", 5, h, 450)
    if two_way:
        return common.spacing("8.1.6.6", 2, h, 450, "two-way slab")
    return common.spacing("8.1.6.5", 3, h, 450, "one-way slab")


def shrinkage_ratio(fy: MPa) -> float:
    """Grade 60 bars count as Grade 420."""
    return 0.0020 if fy < 413 else max(0.0018 * min(420 / fy, 1), 0.0014)


@provision(
    "8.1.11.1", "8.1.11.2",
    caveat=f"The same ratios are applied along the span, as chapter 6 asks. {CHAPTER_6}",
)  # fmt: skip
def slab_least_steel(h: Mm, fy: MPa, brick_aggregate: bool) -> Limit:
    """Both faces together. Brick aggregate shrinks more, and needs half as much again."""
    ratio = shrinkage_ratio(fy)
    if brick_aggregate:
        return common.gross_ratio("8.1.11.2(b)", 1.5 * ratio, h, "1.5 times, for brick aggregate")
    return common.gross_ratio("8.1.11.2(a)", ratio, h)


@provision("8.1.12.2(a)")
def slab_integrity(two_way: bool) -> Share | None:
    """At least one bottom bar of a one-way slab runs on over each support, and is anchored in the last."""
    return None if two_way else Share("8.1.12.2(a)", 0.0)


@provision("8.1.12.2(a)")
def slab_integrity_hook() -> bool:
    """At the last support a standard hook is enough, whatever its length."""
    return True


@provision("8.2.8.1")
def slab_bottom_share(simple: bool) -> Share:
    """The bottom steel that enters each support. The 150 mm is for beams only."""
    return Share("8.2.8.1", bottom_share(simple))


@provision("8.2.9.1")
def slab_top_anchorage(ld: Limit, hogging: bool) -> Limit | None:
    """Top bars are anchored in or through a support that restrains the slab."""
    return under("8.2.9.1", ld) if hogging else None


@provision("8.2.9.2", "8.2.9.3")
def slab_top_extension(inflection: Mm, d: Mm, db: Mm, ln: Mm, continuous: bool) -> list[tuple[float, Limit]]:
    """A third of the top steel runs on past the point of inflection."""
    return [(1 / 3, past_inflection("8.2.9.3", inflection, d, db, ln))] if continuous else []


@provision("8.1.11.2(d)")
def slab_shrinkage_splices() -> Limit:
    """Shrinkage bars develop their yield strength throughout, so none stops in a panel without a splice."""
    return required("8.1.11.2(d)")
