"""Chapter 15: footings, and the bars that cross into them."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, at_least, at_most, provision
from ifccheck.provisions.common import plates as common
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.plates import Part
from ifccheck.provisions.iraq_1987.slabs import Scaled, slab_bar_spacing, slab_least_steel
from ifccheck.provisions.iraq_1987.walls import least_ratio

NOT_VISIBLE = {
    "15.1": "Gives the scope.",
    **dict.fromkeys(("15.2", "15.10"), "Rests on the soil, the piles' capacity and the service loads."),
    **dict.fromkeys(("15.8.1.1", "15.8.1.3", "15.8.1.4", "15.8.2.5", "15.9.1"), "Refers to other clauses."),
    "15.8.3": "A model does not give the strength of bolts and connectors.",
    "15.9.2": "Concerns how the footing is cast.",
    "15.11": "A plain footing cannot be told from one whose bars are not drawn. Both are reported as having no steel.",
}


@provision("5.7.5", "5.10.4", "15.4.3", "15.4.4.1", caveat="5.7.5 names slabs. A footing is taken as one.")
def footing_bar_spacing(part: Part, h: Mm) -> Limit:
    """As in a slab, over the footing's whole width."""
    return slab_bar_spacing(part, h)


@provision("15.4.4.2")
def footing_band_share(beta: float) -> Limit:
    """The short bars gather in a band as wide as the short side."""
    return common.band_share("15.4.4.2", beta)


@provision("15.3", "15.4.1", "15.4.2", "15.6")
def footing_bar_anchorage(ld: Limit) -> Limit:
    """Bottom bars are developed beyond the face of the column or wall."""
    return under("15.6", ld)


@provision("15.7")
def footing_depth(on_piles: bool) -> Limit:
    """The depth above the bottom bars."""
    return at_least("15.7", 300 if on_piles else 150)


@provision("15.8.2.1", "15.8.2.2")
def starter_area(wall: bool, ag: Mm2, fy: MPa) -> Limit:
    """The steel that crosses from a column or wall into its footing."""
    ratio = least_ratio(True, fy) if wall else 0.005
    return at_least("15.8.2.2" if wall else "15.8.2.1", {f"{ratio}Ag": ratio * ag}, "mm2")


@provision("15.8.2.3", "15.8.2.4")
def starter_size(db: Mm) -> Limit:
    """A dowel is little larger than the bars that it laps."""
    return at_most("15.8.2.3", {"the bar + 4": db + 4}, "bar")


@provision("15.8.1.2")
def starter_compression(ldc: Limit) -> Limit:
    """Starter bars are developed in compression within the footing."""
    return under("15.8.1.2", ldc)


@provision("5.10.2", caveat="The clause names slabs, so a footing that misses it is sent for review.")
def footing_least_steel(h: Mm, fy: MPa, hot_weather: bool, scaled: Scaled, as_slab: common.AsSlab) -> Limit | None:
    """As in a slab."""
    return slab_least_steel(h, fy, hot_weather, scaled) if as_slab else None
