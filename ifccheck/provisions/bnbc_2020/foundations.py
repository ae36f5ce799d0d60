"""8.3.11, which the draft lacks: footings, grade beams and piles in design category D."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, at_least, at_most, provision, required
from ifccheck.provisions.bnbc_draft.slabs import shrinkage_ratio
from ifccheck.provisions.bnbc_draft.strength import CHAPTER_6
from ifccheck.provisions.common.beams import Duty, tie_beam_side
from ifccheck.provisions.common.columns import under
from ifccheck.provisions.common.plates import gross_ratio

NOT_VISIBLE = {
    "8.3.11.1": "Gives the scope.",
    "8.3.11.3(d)": "Sends a slab on the ground to 8.3.6, which is about walls, and concerns the drawings.",
    "8.3.11.4(a)": "Gives the scope.",
    "8.3.11.4(c)": "Rests on tests of the grout.",
    "8.3.11.4(d)(ii)": "Which soil cannot hold a pile sideways comes from the ground investigation.",
    "8.3.11.4(e)": "How far a driven pile's tip may stray is known on site.",
    "8.3.11.4(f)": "Exempts stud wall houses. Set their piles' frame type to none.",
    "8.3.11.4(g)": "Gives the forces for which a cap on batter piles is designed.",
}


@provision("8.3.11.2(a)")
def starter_tension(special: bool, ld: Limit) -> Limit | None:
    """The bars of columns and walls are developed in tension within the footing."""
    return under("8.3.11.2(a)", ld) if special else None


@provision("8.3.11.2(b)")
def starter_hooks_inward(special: bool, fixed: bool) -> Limit | None:
    """At a fixed base, the hooks that the bars rely on turn toward the column's centre."""
    return required("8.3.11.2(b)") if special and fixed else None


@provision("8.3.11.2(c)")
def column_hoops_at_footing_edge(frame: str, edge: Mm, depth: Mm, ld: Mm) -> Limit | None:
    """A column within half of a footing's depth of its edge carries its hoops down into it."""
    return at_least("8.3.11.2(c)", {"ld": ld}) if frame == "special" and edge <= depth / 2 else None


@provision("8.3.11.2(d)", caveat=f"The least amount, of 6.3.5: {CHAPTER_6}")
def footing_top_steel(special: bool, uplift: bool, h: Mm, fy: MPa) -> Limit | None:
    """Under a column or wall that lifts."""
    return gross_ratio("8.3.11.2(d)", shrinkage_ratio(fy), h) if special and uplift else None


@provision("8.3.11.3(a)")
def grade_beam_continuity(frame: str) -> Limit | None:
    """A tie between foundations has continuous bars, anchored at its ends."""
    return required("8.3.11.3(a)") if frame == "special" else None


@provision("8.3.11.3(b)")
def grade_beam_side(frame: str, ln: Mm) -> Limit | None:
    """Its least side is a twentieth of the clear distance between the columns, and need not pass 450 mm."""
    return tie_beam_side("8.3.11.3(b)", ln, 450) if frame == "special" else None


@provision("8.3.11.3(b)")
def grade_beam_tie_spacing(frame: str, side: Mm) -> Limit | None:
    """It has closed ties all along."""
    return at_most("8.3.11.3(b)", {"least side/2": side / 2, "cap": 300}) if frame == "special" else None


@provision("8.3.11.3(c)")
def grade_beam_duty(frame: str, bent_by_columns: bool) -> Duty:
    """One that takes the columns' moments is a beam of the special frame."""
    return "special" if frame == "special" and bent_by_columns else "none"


@provision("8.3.11.4(b)")
def pile_tension(frame: str, anchored: Mm2, fy: MPa) -> Limit | None:
    """Uplift is carried by the bars that are anchored in the cap."""
    return at_most("8.3.11.4(b)", {"0.9 As fy": 0.9 * anchored * fy}, "N") if frame == "special" else None


@provision("8.3.11.4(d)(i)")
def pile_head_zone(frame: str, size: Mm) -> Limit | None:
    """The length below the cap that is confined like a column's end."""
    return at_least("8.3.11.4(d)(i)", {"5 × size": 5 * size, "floor": 1800}) if frame == "special" else None
