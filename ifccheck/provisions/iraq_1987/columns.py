"""Chapter 10, and chapter 11 as it bears on columns."""

from typing import Annotated

from ifccheck.provisions import Limit, Lost, Mm, Mm2, MPa, N, Nmm, Unresolved, at_least, at_most, provision, required
from ifccheck.provisions.common import columns as common
from ifccheck.provisions.common.beams import tie_spacing
from ifccheck.provisions.common.lost import on_lost
from ifccheck.provisions.iraq_1987.beam_shear import LOST_SPACING, Strict, least_shear_steel, spacing_for_shear

MISSING = "The pages from 10.1.7.2 to 10.3.3.1 are lost. The strict figure is ACI's, from recall, not this code's."
NOT_THIS_CODES = "a bound on a lost clause, not this code's figure"
NO_TIE_SIZE = "The text gives no size for bars over 25 and up to 28 mm. Both neighbours are tried."
TieSize = Annotated[float, Lost("10.6.5.1", 8, 10)]

NOT_VISIBLE = {
    **dict.fromkeys(("10.1.1", "10.1.2", "10.1.3", "10.1.5", "10.1.6"), "Concerns the analysis that gives the forces."),
    **dict.fromkeys(
        ("10.1.7.1", "10.3.3.1", "10.3.3.2", "10.3.3.3", "10.3.3.4", "10.3.4", "10.3.5"),
        "Magnifies the moments of a slender column. The force table gives the magnified moments.",
    ),
    **dict.fromkeys(("10.4", "10.6.1", "10.6.2"), "Points to other clauses."),
    "10.6.3": "Rests on tests.",
    **dict.fromkeys(("10.6.4.1", "10.6.4.9", "10.6.4.10", "10.7.4"), "Site practice."),
}
NOT_CHECKED = {
    **dict.fromkeys(("10.1.8", "10.2", "10.3.1", "10.3.2"), "The section is lost from the text."),
    "10.8": "Structural steel cores and casings are not read.",
}


@provision("10.1.4", "10.1.7.2", caveat="The text breaks off before it defines b, which is taken as the least side.")
def column_slenderness(b: Mm, h: Mm, cantilever: bool) -> Limit:
    """The clear height."""
    if cantilever:
        return at_most("10.1.7.2(b)", {"25b": 25 * b, "100b²/h": 100 * b**2 / h})
    return at_most("10.1.7.2(a)", {"50b": 50 * b, "250b²/h": 250 * b**2 / h})


@provision("10.1.9", caveat=MISSING)
def column_least_steel(least: Annotated[float, Lost("10.1.9", 0.004, 0.01)]) -> Limit:
    """Main steel over the gross area: between the British figure and ACI's."""
    return at_least("10.1.9", least, "ratio", NOT_THIS_CODES)


@provision("10.1.9", caveat=MISSING)
def column_greatest_steel(most: Annotated[float, Lost("10.1.9", 0.10, 0.08)]) -> Limit:
    """Main steel over the gross area: between the British figure at laps and ACI's."""
    return at_most("10.1.9", most, "ratio", NOT_THIS_CODES)


@provision("10.1.9", caveat=MISSING)
def column_bar_count(spiral: bool, triangular: bool, as_aci: Annotated[float, Lost("10.1.9", 0, 1)]) -> Limit:
    """Three bars make a cage. ACI asks for four unless the ties are triangles, and for six in a spiral."""
    count = 3 if triangular or not as_aci else 6 if spiral else 4
    return at_least("10.1.9", count, "count", NOT_THIS_CODES)


@provision("10.1.9.3", caveat=MISSING)
def spiral_ratio(ag: Mm2, ach: Mm2, fcu: MPa, fyt: MPa, factor: Annotated[float, Lost("10.1.9.3", 0, 0.36)]) -> Limit:
    """The spiral makes up for the loss of the shell."""
    terms = {f"{factor:g}(Ag/Ac − 1) fcu/fy": factor * (ag / ach - 1) * fcu / fyt}
    return at_least("10.1.9.3", terms, "ratio", NOT_THIS_CODES)


@provision("7.3.1", caveat="Any cap that the lost pages put on the axial load is not applied.")
def column_axial_strength(ag: Mm2, ast: Mm2, fcu: MPa, fy: MPa) -> Limit:
    """The whole section at its design strengths."""
    return at_most("7.3.1", {"0.45fcu Ac + 0.87fy Ast": 0.67 * fcu / 1.5 * (ag - ast) + fy / 1.15 * ast}, "N")


@provision("7.3.1")
def column_tension_strength(ast: Mm2, fy: MPa) -> Limit:
    """The bars alone carry tension."""
    return at_most("7.3.1", {"0.87fy Ast": fy / 1.15 * ast}, "N")


@provision("7.3.1")
def column_moment(strength: Nmm) -> Limit:
    """The factored moment is within the design strength at the same axial load."""
    return at_most("7.3.1", {"the moment of resistance": strength}, "Nmm")


@provision("10.3.3.5", "10.3.3.6")
def column_least_eccentricity(h: Mm) -> Mm:
    """Every column is designed for its load this far off centre, about each axis in turn."""
    return max(0.05 * h, 20)


@provision("11.1.1")
def column_shear(strength: N) -> Limit:
    """The factored shear is within the strength."""
    return at_most("11.1.1", {"Vc + Vs": strength}, "N")


@provision("11.3.4.1", caveat=LOST_SPACING)
def column_shear_spacing(vu: N, concrete: N, d: Mm, strict: Strict) -> Limit | None:
    """Ties that carry shear."""
    return spacing_for_shear(vu, concrete, d, strict) if vu > concrete else None


@provision("10.5")
def joint_concrete(column: MPa) -> Limit:
    """The floor's concrete, unless the column's load is taken through it by special measures."""
    return at_least("10.5", {"the column's/1.4": column / 1.4}, "MPa")


@provision("11.10.1.2")
def joint_least_ties(
    surrounded: bool, bw: Mm, frame: str, gravity_only: bool, fyt: MPa,
    rigid: Annotated[float, Unresolved("the transfer of moment to the column", False, True)],
) -> Limit | None:  # fmt: skip
    """Av/s through a joint that passes moment, unless it is outside the seismic system and held on four sides."""
    if (frame == "none" or gravity_only) and (surrounded or not rigid):
        return None
    return least_shear_steel("11.10.1.2", bw, fyt)


@provision("10.6.4.2")
def spiral_size(precast: bool) -> Limit | None:
    """In cast-in-place work."""
    return None if precast else at_least("10.6.4.2", 6, "bar")


@provision("10.6.4.3")
def spiral_least_gap(aggregate: Mm) -> Limit:
    """Clear, between turns. The aggregate must pass, as 1.3.3 asks."""
    return at_least("10.6.4.3", {"4/3 aggregate": 4 / 3 * aggregate, "floor": 25})


@provision("10.6.4.3")
def spiral_greatest_gap() -> Limit:
    """Clear, between turns."""
    return at_most("10.6.4.3", 75)


@provision("10.6.4.4")
def spiral_end_turns() -> Limit:
    """Extra turns anchor each end."""
    return at_least("10.6.4.4", 1.5, "ratio")


@provision("10.6.4.5")
def spiral_lap(dt: Mm) -> Limit:
    """48 diameters."""
    return common.spiral_lap("10.6.4.5", dt, True, 300)


@provision("10.6.4.8")
def spiral_into_capital() -> Limit:
    """Under a capital, it need only reach the level at which that is twice as wide as the column."""
    return at_most("10.6.4.8", 0)


@provision("10.6.4.6", "10.6.4.7")
def spiral_extent(to_slab: bool, s: Mm) -> Limit:
    """A spiral reaches the floor below and the steel above. Ties go on to a slab that beams leave open."""
    return common.half_spacing("10.6.4.7", "s", s) if to_slab else at_most("10.6.4.6", 0)


@provision("10.6.5.1", caveat=NO_TIE_SIZE)
def column_tie_size(db: Mm, bundled: bool, between: TieSize) -> Limit:
    """By the size of the main bars."""
    size = 12 if bundled or db > 42 else 10 if db > 28 else between if db > 25 else 8 if db > 20 else 6
    return on_lost(at_least("10.6.5.1", size, "bar"), "the size for these bars", 25 < db <= 28 and not bundled)


@provision("10.6.5.1")
def column_bars_enclosed() -> Limit:
    """Every bar lies inside a tie."""
    return required("10.6.5.1")


@provision("10.6.5.2")
def column_tie_spacing(db: Mm, dt: Mm, side: Mm) -> Limit:
    """Along any tied column."""
    return tie_spacing("10.6.5.2", db, dt, side)


@provision("10.6.5.4")
def column_end_tie(s: Mm) -> Limit:
    """From the floor to the lowest tie, and from the highest tie to the lowest steel above."""
    return common.half_spacing("10.6.5.4", "s", s)


@provision("10.6.5.4")
def column_ties_stop_at_beams() -> bool:
    """Ties need reach only the lowest steel of any member above, not that of the slab."""
    return True


@provision("10.6.5.5")
def column_tie_under_beams() -> Limit:
    """With beams on four sides: from the highest tie to the lowest steel of the shallowest."""
    return at_most("10.6.5.5", 75)


@provision("10.7.1")
def offset_slope() -> Limit:
    """A crank is no steeper than 1 in 6."""
    return at_most("10.7.1", {"1/6": 1 / 6}, "ratio")


@provision("10.7.2")
def offset_parallel() -> Limit:
    """On either side of a crank the bar runs with the column."""
    return required("10.7.2")


@provision("10.7.3")
def offset_tie_distance() -> Limit:
    """From each bend of a crank to a tie."""
    return at_most("10.7.3", 100)


@provision("10.7.3")
def offset_tie_force(thrust: N) -> Limit:
    """The ties at a crank hold half as much again as its sideways thrust."""
    return at_least("10.7.3", {"1.5 × thrust": 1.5 * thrust}, "N")


@provision("10.7.5")
def offset_face(step: Mm) -> Limit | None:
    """Where the face steps by 75 mm or more, dowels replace cranks."""
    return required("10.7.5", "lap separate dowels instead") if step >= 75 else None


@provision("10.9", "10.9.1", "10.9.2")
def column_bearing(a1: Mm2, a2: Mm2, steel: Mm2, fcu: MPa, fy: MPa) -> Limit:
    """On the footing's concrete. The bars that cross the joint take the rest, as 15.8 allows."""
    concrete = 0.45 * fcu * a1 * min((a2 / a1) ** 0.5, 2)
    return at_most("10.9", {"0.45fcu A1 √(A2/A1) + 0.87fy As": concrete + fy / 1.15 * steel}, "N")
