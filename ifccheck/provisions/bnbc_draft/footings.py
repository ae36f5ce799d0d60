"""Footings, of which the chapter says nothing but what it says of slabs and of any bar."""

from ifccheck.provisions import Limit, Mm, MPa, provision
from ifccheck.provisions.bnbc_draft.slabs import slab_bar_spacing, slab_least_steel
from ifccheck.provisions.common import plates as common
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.plates import Part

AS_A_SLAB = "The chapter names slabs. A footing is taken as one."


@provision("8.1.6.5", "8.1.6.6", "8.1.6.7", caveat=AS_A_SLAB)
def footing_bar_spacing(two_way: bool, part: Part, h: Mm) -> Limit:
    """As in a slab."""
    return slab_bar_spacing(two_way, part, h)


@provision("8.1.11.2", caveat="The clause names slabs, so a footing that misses it is sent for review.")
def footing_least_steel(h: Mm, fy: MPa, brick_aggregate: bool, as_slab: common.AsSlab) -> Limit | None:
    """As in a slab."""
    return slab_least_steel(h, fy, brick_aggregate) if as_slab else None


@provision("8.2.7.2")
def footing_bar_anchorage(ld: Limit) -> Limit:
    """Bottom bars are developed beyond the face of the column or wall, where they are most stressed."""
    return under("8.2.7.2", ld)


@provision("8.2.4.1")
def starter_compression(ldc: Limit) -> Limit:
    """Starter bars are developed in compression within the footing."""
    return under("8.2.4.1", ldc)
