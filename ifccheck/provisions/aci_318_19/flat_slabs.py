"""Chapter 8 and 18.4.5: slabs without beams."""

from ifccheck.provisions import Limit, Mm, MPa, at_least, provision
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.common import plates as common
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.plates import Share


@provision("8.3.1.1", caveat="The ratios of span to thickness are from recall.")
def flat_slab_thickness(ed: Edition, ln: Mm, drops: bool, bare_edge: bool, fy: MPa) -> Limit:
    """That which spares a slab without beams a calculation of deflection. `bare_edge`: outer, with no edge beam."""
    ratios = ((33, 30, 27), (36, 33, 30), (40, 36, 33))[drops + (not bare_edge)]
    grades = ed.stress(280, 40_000), ed.stress(420, 60_000), ed.stress(550, 80_000)
    ratio = common.between(fy, dict(zip(grades, ratios, strict=True)))
    floor = ed.length(100, 4) if drops else ed.length(125, 5)
    return at_least("8.3.1.1", {f"ln/{ratio:.3g}": ln / ratio, "floor": floor})


@provision("8.2.4")
def drop_panel(h: Mm, span: Mm) -> tuple[Limit, Limit]:
    """Its projection, and its reach from the column's centre."""
    return at_least("8.2.4", {"h/4": h / 4}), at_least("8.2.4", {"span/6": span / 6})


@provision("8.4.2.2.3")
def flat_slab_margin(h: Mm) -> Mm:
    """bslab reaches this far on each side of the column."""
    return 1.5 * h


@provision("18.4.5.3")
def flat_slab_band(frame: str, h: Mm) -> tuple[Mm, Limit] | None:
    """Half of a column strip's top steel lies within bslab."""
    return (flat_slab_margin(h), at_least("18.4.5.3", 0.5, "ratio")) if frame == "intermediate" else None


@provision("8.7.4.2", "18.4.5.4", "18.4.5.5", "18.4.5.6")
def flat_slab_continuity(frame: str) -> dict[str, Share]:
    """Continuous steel: all of a column strip's bottom bars, and more in an intermediate frame."""
    shares = {"strip": Share("8.7.4.2", 1.0)}
    if frame == "intermediate":
        shares |= {"top": Share("18.4.5.4", 1 / 4), "bottom": Share("18.4.5.5", 1 / 3)}
        shares |= {"middle": Share("18.4.5.6", 1 / 2)}
    return shares


@provision("8.7.4.2")
def flat_slab_core_bars() -> Limit:
    """Bottom bars that pass within the column's bars, each way."""
    return at_least("8.7.4.2", 2, "count")


@provision("8.7.4.1.1", "18.4.5.7")
def flat_slab_edge_anchorage(ed: Edition, frame: str, top: bool, ld: Limit) -> Limit:
    """At an outer column the top bars are developed. The bottom bars are too in an intermediate frame."""
    if frame == "intermediate":
        return under("18.4.5.7", ld)
    return under("8.7.4.1.1", ld) if top else at_least("8.7.4.1.1", ed.length(150, 6))


@provision("8.7.4.1.3")
def flat_slab_top_extension(ln: Mm, d: Mm, drops: bool, column_strip: bool) -> list[tuple[float, Limit]]:
    """From the support's face: each share of the top steel, with its length."""
    if not column_strip:
        return [(1.0, at_least("8.7.4.1.3", {"0.22ln": 0.22 * ln}))]
    half = {"0.33ln": 0.33 * ln} if drops else {"0.30ln": 0.30 * ln}
    return [(0.5, at_least("8.7.4.1.3", {**half, "5d": 5 * d})), (1.0, at_least("8.7.4.1.3", {"0.20ln": 0.20 * ln}))]
