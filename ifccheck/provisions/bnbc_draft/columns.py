"""8.1.8 and 8.1.9: offset bars, spirals and ties in every column."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, at_least, at_most, provision, required
from ifccheck.provisions.bnbc_draft.strength import CHAPTER_6
from ifccheck.provisions.common import columns as common
from ifccheck.provisions.common.beams import tie_spacing

NOT_VISIBLE = {
    "8.1.8.1(d)": "When the bars are bent is site practice.",
    "8.1.8.2": "Concerns the finish and the design of structural steel cores, which are not read.",
    "8.1.9.1": "Points to the clauses that follow, and to chapter 6.",
    "8.1.9.2": "Points to chapter 6 for composite columns, whose steel cores are not read.",
    "8.1.9.3(a)": "Stiffness for handling is site practice.",
    "8.1.9.3(i)": "Holding the spiral in place is site practice.",
}


@provision("8.1.8.1(a)")
def offset_slope() -> Limit:
    """A crank is no steeper than 1 in 6."""
    return at_most("8.1.8.1(a)", {"1/6": 1 / 6}, "ratio")


@provision("8.1.8.1(b)")
def offset_parallel() -> Limit:
    """On either side of a crank the bar runs with the column."""
    return required("8.1.8.1(b)")


@provision("8.1.8.1(c)")
def offset_tie_distance() -> Limit:
    """From each bend of a crank to a tie."""
    return at_most("8.1.8.1(c)", 150)


@provision("8.1.8.1(c)")
def offset_tie_force(thrust: N) -> Limit:
    """The ties at a crank hold half as much again as its sideways thrust."""
    return at_least("8.1.8.1(c)", {"1.5 × thrust": 1.5 * thrust}, "N")


@provision("8.1.8.1(e)")
def offset_face(step: Mm) -> Limit | None:
    """Where the face steps by 75 mm or more, dowels replace cranks."""
    return required("8.1.8.1(e)", "lap separate dowels instead") if step >= 75 else None


@provision("8.1.9.3", caveat=CHAPTER_6)
def spiral_ratio(ag: Mm2, ach: Mm2, fc: MPa, fyt: MPa) -> Limit:
    """The spiral makes up for the loss of the shell."""
    return at_least("8.1.9.3", common.spiral_term(ag, ach, fc, min(fyt, 700)), "ratio", "by 6.3.9.3")


@provision("8.1.9.3(b)")
def spiral_size(precast: bool) -> Limit | None:
    """In cast-in-place work."""
    return None if precast else at_least("8.1.9.3(b)", 10, "bar")


@provision("8.1.9.3(c)")
def spiral_least_gap() -> Limit:
    """Clear, between turns."""
    return at_least("8.1.9.3(c)", 25)


@provision("8.1.9.3(c)")
def spiral_greatest_gap() -> Limit:
    """Clear, between turns."""
    return at_most("8.1.9.3(c)", 75)


@provision("8.1.9.3(d)")
def spiral_end_turns() -> Limit:
    """Extra turns anchor each end."""
    return at_least("8.1.9.3(d)", 1.5, "ratio")


@provision("8.1.9.3(e)")
def spiral_lap(dt: Mm, plain: bool, coating: str) -> Limit:
    """48 diameters for bare deformed bar, and otherwise 72."""
    return common.spiral_lap("8.1.9.3(e)", dt, not plain and coating == "none", 300)


@provision("8.1.9.3(h)")
def spiral_into_capital() -> Limit:
    """Under a capital, it need only reach the level at which that is twice as wide as the column."""
    return at_most("8.1.9.3(h)", 0)


@provision("8.1.9.3(f)", "8.1.9.3(g)")
def spiral_extent(to_slab: bool, s: Mm) -> Limit:
    """A spiral reaches the floor below and the steel above. It, or ties, go on to a slab that beams leave open."""
    return common.half_spacing("8.1.9.3(g)", "s", s) if to_slab else at_most("8.1.9.3(f)", 0)


@provision("8.1.9.4(a)")
def column_tie_size(db: Mm, bundled: bool) -> Limit:
    """10 mm round bars up to 32 mm, and 12 mm round larger bars and bundles."""
    return at_least("8.1.9.4(a)", 12 if bundled or db > 32.5 else 10, "bar")


@provision("8.1.9.4(a)")
def column_bars_enclosed() -> Limit:
    """Every bar lies inside a tie."""
    return required("8.1.9.4(a)")


@provision("8.1.9.4(b)", "8.1.9.4(g)")
def column_tie_spacing(db: Mm, dt: Mm, side: Mm) -> Limit:
    """Along any tied column."""
    return tie_spacing("8.1.9.4(b)", db, dt, side)


@provision("8.1.9.4(d)")
def column_end_tie(s: Mm) -> Limit:
    """From the floor's steel to the lowest tie, and from the highest tie to the steel of the slab above."""
    return common.half_spacing("8.1.9.4(d)", "s", s)


@provision("8.1.9.4(d)")
def column_tie_from_floor_steel() -> bool:
    """The lowest tie is measured from the floor's top steel, not from its face."""
    return True


@provision("8.1.9.4(e)")
def column_tie_under_beams() -> Limit:
    """With beams on four sides: from the highest tie to the lowest steel of the shallowest."""
    return at_most("8.1.9.4(e)", 75)


@provision("8.1.9.4(f)")
def anchor_bolt_zone() -> Mm:
    """The depth below a column's top within which ties round anchor bolts count."""
    return 125


@provision("8.1.9.4(f)")
def anchor_bolt_ties(dt: Mm) -> Limit | None:
    """Two ties of 12 mm or three of 10 mm. Thinner ones do not count."""
    return None if dt < 9.95 else at_least("8.1.9.4(f)", 2 if dt >= 11.95 else 3, "count", "two Ø12 or three Ø10")
