"""Chapter 13, 16.3 and 18.13.2: footings, and the bars that cross into them."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, at_least, provision, required
from ifccheck.provisions.aci_318_19.clauses import NUMBER_RECALLED, RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.slabs import slab_bar_spacing, slab_least_steel
from ifccheck.provisions.common import plates as common
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.plates import Part


@provision("13.3.2", "13.3.3")
def footing_bar_spacing(ed: Edition, two_way: bool, part: Part, h: Mm) -> Limit:
    """As in a slab, over the footing's whole width."""
    return under("13.3.3" if two_way else "13.3.2", slab_bar_spacing(ed, two_way, part, h))


@provision("13.3.1.2", "13.4.6.1")
def footing_depth(ed: Edition, on_piles: bool) -> Limit:
    """The effective depth of the bottom bars."""
    return at_least("13.4.6.1", ed.length(300, 12)) if on_piles else at_least("13.3.1.2", ed.length(150, 6))


@provision("13.2.7.1", "13.2.8")
def footing_bar_anchorage(ld: Limit) -> Limit:
    """Bottom bars are developed beyond the face of the column or wall."""
    return under("13.2.8", ld)


@provision("13.3.3.3")
def footing_band_share(beta: float) -> Limit:
    """The short bars gather in a band as wide as the short side."""
    return common.band_share("13.3.3.3", beta)


@provision("16.3.4.1", "16.3.4.2")
def starter_area(wall: bool, ag: Mm2, db: Mm, fy: MPa) -> Limit:
    """The steel that crosses from a column or wall into its footing."""
    ratio = common.low_shear_ratio(True, db, False, fy) if wall else 0.005
    return at_least("16.3.4.2" if wall else "16.3.4.1", {f"{ratio}Ag": ratio * ag}, "mm2")


@provision("16.3.5.1", caveat=NUMBER_RECALLED)
def starter_compression(ldc: Limit) -> Limit:
    """Starter bars are developed in compression within the footing."""
    return under("16.3.5.1", ldc)


@provision("18.13.2.2")
def starter_tension(special: bool, ld: Limit) -> Limit | None:
    """The bars of columns and walls are developed in tension within the footing."""
    return under("18.13.2.2", ld) if special else None


@provision("18.13.2.3")
def starter_hooks_inward(special: bool, fixed: bool) -> Limit | None:
    """At a fixed base, the hooks that the bars rely on turn toward the column's centre."""
    return required("18.13.2.3") if special and fixed else None


@provision("18.13.2.5", caveat=RECALLED)
def footing_top_steel(special: bool, uplift: bool, h: Mm) -> Limit | None:
    """Under a column or wall that lifts."""
    return common.gross_ratio("18.13.2.5", 0.0018, h) if special and uplift else None


@provision("24.4.3.2")
def footing_least_steel(h: Mm) -> Limit:
    """Along a strip footing."""
    return slab_least_steel(h)
