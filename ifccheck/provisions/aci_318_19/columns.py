"""Chapter 10, 25.7.2 and 25.7.3: every column."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, Nmm, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19 import beam_shear
from ifccheck.provisions.aci_318_19.clauses import INCH_POUND_RECALLED, NUMBER_RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.quantities import confining_fyt, least_tie, squash_load
from ifccheck.provisions.common import columns as common
from ifccheck.provisions.common.beams import tie_spacing
from ifccheck.provisions.common.columns import ELASTIC, LIKE_SPECIAL, Detailing

NOT_VISIBLE = {
    "22.5.1.10": "Needs the shear in each of two directions. The force table gives one.",
    "22.5.1.11": "Needs the shear in each of two directions. The force table gives one.",
}


@provision("10.3.1.2", "10.6.1.1", "18.7.4.1")
def column_least_steel(detailing: Detailing, oversized: bool) -> Limit:
    """Main steel over the gross area. An oversized column may count half of it, unless 18.7.4.1 binds it."""
    if detailing in (*LIKE_SPECIAL, *ELASTIC):
        return at_least("18.7.4.1", 0.01, "ratio")
    return at_least("10.3.1.2", 0.005, "ratio") if oversized else at_least("10.6.1.1", 0.01, "ratio")


@provision("10.6.1.1", "18.7.4.1")
def column_greatest_steel(detailing: Detailing) -> Limit:
    """Main steel over the gross area."""
    if detailing in (*LIKE_SPECIAL, *ELASTIC):
        return at_most("18.7.4.1", 0.06, "ratio")
    return at_most("10.6.1.1", 0.08, "ratio")


@provision("10.7.3.1", "18.7.4.2")
def column_bar_count(detailing: Detailing, spiral: bool, circular: bool, triangular: bool) -> Limit:
    """Three bars in triangular ties, six in a spiral or a special column's circular hoops, and otherwise four."""
    if circular and detailing in LIKE_SPECIAL:
        return at_least("18.7.4.2", 6, "count")
    return at_least("10.7.3.1", 6 if spiral else 3 if triangular else 4, "count")


@provision("10.7.4.1")
def offset_slope() -> Limit:
    """A crank is no steeper than 1 in 6."""
    return at_most("10.7.4.1", {"1/6": 1 / 6}, "ratio")


@provision("10.7.4.1")
def offset_parallel() -> Limit:
    """On either side of a crank the bar runs with the column."""
    return required("10.7.4.1")


@provision("10.7.4.2", caveat=INCH_POUND_RECALLED)
def offset_face(step: Mm, ed: Edition) -> Limit | None:
    """Where the face steps far, dowels replace cranks."""
    return required("10.7.4.2", "lap separate dowels instead") if step >= ed.length(75, 3) else None


@provision("10.7.6.4", caveat=INCH_POUND_RECALLED)
def offset_tie_distance(ed: Edition) -> Limit:
    """From each bend of a crank to a tie."""
    return at_most("10.7.6.4", ed.length(150, 6))


@provision("10.7.6.4")
def offset_tie_force(thrust: N) -> Limit:
    """The ties at a crank hold half as much again as its sideways thrust."""
    return at_least("10.7.6.4", {"1.5 × thrust": 1.5 * thrust}, "N")


@provision("10.7.6.1.5", caveat=INCH_POUND_RECALLED)
def anchor_bolt_zone(ed: Edition) -> Mm:
    """The depth below a column's top within which ties round anchor bolts count."""
    return ed.length(125, 5)


@provision("10.7.6.1.5")
def anchor_bolt_ties(dt: Mm) -> Limit | None:
    """Two No. 13 ties or three No. 10. Thinner ones do not count."""
    if dt < 9.45:
        return None
    return at_least("10.7.6.1.5", 2 if dt >= 12.65 else 3, "count", "two No. 13 (#4) or three No. 10 (#3)")


@provision("10.7.6.2")
def column_end_tie(s: Mm) -> Limit:
    """From the floor to the lowest tie, and from the highest tie to the steel of the slab above."""
    return common.half_spacing("10.7.6.2", "s", s)


@provision("10.7.6.2.2")
def column_tie_under_beams(ed: Edition) -> Limit:
    """With beams on four sides: from the highest tie to the lowest steel of the shallowest."""
    return at_most("10.7.6.2.2", ed.length(75, 3))


@provision("10.7.6.3")
def spiral_into_capital() -> Limit:
    """Under a capital, it need only reach the level at which that is twice as wide as the column."""
    return at_most("10.7.6.3", 0)


@provision("10.7.6.3")
def spiral_extent(to_slab: bool, s: Mm) -> Limit:
    """A spiral reaches the floor below and the steel above. Ties go on to a slab that beams leave open."""
    return common.half_spacing("10.7.6.3", "s", s) if to_slab else at_most("10.7.6.3", 0)


@provision("25.7.2.1")
def column_tie_spacing(db: Mm, dt: Mm, side: Mm) -> Limit:
    """Along any tied column."""
    return tie_spacing("25.7.2.1", db, dt, side)


@provision("25.7.2.1")
def column_tie_gap(aggregate: Mm) -> Limit:
    """Clear, between one set of ties and the next."""
    return at_least("25.7.2.1", {"4/3 aggregate": 4 / 3 * aggregate})


@provision("25.7.2.2")
def column_tie_size(db: Mm, bundled: bool, ed: Edition) -> Limit:
    """Larger round the largest bars, and round bundles."""
    return at_least("25.7.2.2", least_tie(db, bundled, ed), "bar")


@provision("25.7.2.1")
def column_bars_enclosed() -> Limit:
    """Every bar lies inside a tie."""
    return required("25.7.2.1")


@provision("25.7.3.1", caveat=INCH_POUND_RECALLED)
def spiral_least_gap(aggregate: Mm, ed: Edition) -> Limit:
    """Clear, between turns."""
    return at_least("25.7.3.1", {"4/3 aggregate": 4 / 3 * aggregate, "floor": ed.length(25, 1)})


@provision("25.7.3.1", caveat=INCH_POUND_RECALLED)
def spiral_greatest_gap(ed: Edition) -> Limit:
    """Clear, between turns."""
    return at_most("25.7.3.1", ed.length(75, 3))


@provision("25.7.3.2", caveat=INCH_POUND_RECALLED)
def spiral_size(precast: bool, ed: Edition) -> Limit | None:
    """In cast-in-place work."""
    return None if precast else at_least("25.7.3.2", ed.length(9.5, 0.375), "bar")


@provision("25.7.3.3")
def spiral_ratio(ag: Mm2, ach: Mm2, fc: MPa, fyt: MPa, ed: Edition) -> Limit:
    """The spiral makes up for the loss of the shell."""
    return at_least("25.7.3.3", common.spiral_term(ag, ach, fc, confining_fyt(fyt, ed)), "ratio")


@provision("25.7.3.4")
def spiral_end_turns() -> Limit:
    """Extra turns anchor each end."""
    return at_least("25.7.3.4", 1.5, "ratio")


@provision("25.7.3.6", caveat=INCH_POUND_RECALLED)
def spiral_lap(dt: Mm, hooked: bool, plain: bool, coating: str, ed: Edition) -> Limit:
    """48 diameters for deformed bar without epoxy, or with hooks; otherwise 72."""
    return common.spiral_lap("25.7.3.6", dt, hooked or not (plain or coating == "epoxy"), ed.length(300, 12))


@provision("22.4.2")
def column_axial_strength(ag: Mm2, ast: Mm2, spiral: bool, fc: MPa, fy: MPa, ed: Edition) -> Limit:
    """φPn,max."""
    po = squash_load(ag, ast, fc, fy, ed)
    return at_most("22.4.2", {"0.75 × 0.85Po": 0.75 * 0.85 * po} if spiral else {"0.65 × 0.80Po": 0.65 * 0.8 * po}, "N")


@provision("10.5.1.1", caveat=NUMBER_RECALLED)
def column_tension_strength(ast: Mm2, fy: MPa) -> Limit:
    """The bars alone carry tension."""
    return at_most("10.5.1.1", {"0.9 fy Ast": 0.9 * fy * ast}, "N")


@provision("10.5.1.1", caveat=NUMBER_RECALLED)
def column_moment(strength: Nmm) -> Limit:
    """The factored moment is within the design strength at the same axial load."""
    return at_most("10.5.1.1", {"φMn": strength}, "Nmm")


@provision("10.5.1.1", "22.5.2.2", caveat=NUMBER_RECALLED)
def column_shear(strength: N) -> Limit:
    """The factored shear is within the design strength."""
    return at_most("10.5.1.1", {"φ(Vc + Vs)": strength}, "N")


@provision("10.6.2", caveat=INCH_POUND_RECALLED)
def column_least_ties(vu: N, concrete: N, bw: Mm, fc: MPa, fyt: MPa, ed: Edition) -> Limit | None:
    """Av/s, once the shear passes half of φVc, which is `concrete`."""
    least = 1000 * beam_shear.least_web_stress(ed, fc) * bw / beam_shear.counted(ed, fyt)
    return at_least("10.6.2", {"Av,min/s": least}, "mm2/m") if vu > concrete / 2 else None


@provision("10.7.6.5.2", caveat=INCH_POUND_RECALLED)
def column_shear_spacing(vu: N, concrete: N, bw: Mm, d: Mm, fc: MPa, ed: Edition) -> Limit | None:
    """Ties that carry shear, closer where they carry much."""
    if vu <= concrete / 2:
        return None
    high = (vu - concrete) / beam_shear.PHI > ed.root(0.33, 4, fc) * bw * d
    return beam_shear.spacing_for_shear("10.7.6.5.2", d, high, ed)
