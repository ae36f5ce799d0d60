"""Laps, couplers and welds: 25.5 and 10.7.5.

`share` is the part of the steel that is lapped at the section, `doubled` that the steel is at least twice what
analysis requires, and `larger` the development length of the larger bar, or zero for bars of one size.
"""

from ifccheck.provisions import Limit, Mm, MPa, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.clauses import INCH_POUND_RECALLED, RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition, up_to
from ifccheck.provisions.common.bars import Yields, column_lap_factor, factors, with_larger

NOT_VISIBLE = {"25.5.7.1": "The strength of a weld or a coupler is shown by test."}


@provision("25.5.1.1", "25.5.5.3")
def largest_lapped_bar(smaller: Mm, compression: bool) -> Limit | None:
    """Bars above No. 36 (No. 11) are not lapped, but in compression onto a smaller bar."""
    return None if compression and up_to(smaller, 11) else at_most("25.5.1.1", 36, "bar")


@provision("25.6.1.7")
def bundle_laps_apart() -> Limit:
    """The bars of a bundle are lapped one at a time."""
    return required("25.6.1.7", "laps within a bundle may not overlap")


@provision("25.5.1.3")
def lap_offset(lap: Mm, ed: Edition) -> Limit:
    """Between the two bars of a non-contact lap in a flexural member. `lap` is the length required."""
    return at_most("25.5.1.3", {"lap/5": lap / 5, "cap": ed.length(150, 6)})


@provision("18.7.4.4", "18.14.3.3")
def laps_in_tension(frame: str, gravity_only: bool, yields: Yields) -> bool:
    """The laps of special columns and walls, and of gravity columns that may yield, are tension laps."""
    return frame == "special" and (not gravity_only or bool(yields))


@provision("10.7.5.2.2")
def low_column_stress() -> float:
    """The tension in a column's bars, over fy, up to which class A may serve."""
    return 0.5


@provision("25.5.2.1")
def spare_steel() -> float:
    """The steel provided over that required, from which it counts as doubled."""
    return 2.0


@provision("25.5.2.1")
def lap_class(share: float, doubled: bool) -> str:
    """Of a tension lap."""
    return "A" if doubled and share <= 0.5 else "B"


@provision("10.7.5.2.2")
def column_lap_class(share: float, stagger: Mm, ld: Limit, low_stress: bool) -> str:
    """Of a tension lap in a column. `low_stress` is tension of no more than 0.5fy."""
    return "A" if low_stress and share <= 0.5 and stagger >= ld.value else "B"


@provision("25.5.2.1", "25.5.2.2")
def tension_lap(ld: Limit, larger: Mm, grade: str, ed: Edition) -> Limit:
    """A lap of class `grade`, from the smaller bar's ld before its floor."""
    factor = 1.0 if grade == "A" else 1.3
    terms = with_larger({f"{factor}ld": factor * ld.value, "floor": ed.length(300, 12)}, larger)
    return at_least("25.5.2.1", terms, note=f"class {grade}; {ld.note}")


@provision("25.5.7.4")
def tension_tie_lap() -> Limit:
    """A member wholly in tension is spliced by welds or couplers."""
    return required("25.5.7.4", "use full welded or mechanical splices")


@provision("25.5.7.4", caveat=INCH_POUND_RECALLED)
def tension_tie_stagger(ed: Edition) -> Limit:
    """Between the splices of neighbouring bars in a member wholly in tension."""
    return at_least("25.5.7.4", ed.length(750, 30))


@provision("25.5.5.1", "25.5.5.4", "10.7.5.2.1")
def compression_lap(
    db: Mm, larger: Mm, in_tension: Mm, tie_ratio: float, spiral: bool, fy: MPa, fc: MPa, ed: Edition
) -> Limit:
    """A lap that is never in tension. `tie_ratio` and `spiral` are those of a column."""
    if ed.grade(fy) <= 60:
        terms = {f"{ed.figure(0.071, 0.0005)} fy db": fy * db / ed.stress(1 / 0.071, 1 / 0.0005)}
    else:
        terms = {f"({ed.figure(0.13, 0.0009)} fy − 24) db": (fy / ed.stress(1 / 0.13, 1 / 0.0009) - 24) * db}
    if ed.grade(fy) == 100:
        terms["tension lap"] = in_tension
    weak = 4 / 3 if fc < ed.stress(21, 3000) - 1e-6 else 1.0
    confined = column_lap_factor(tie_ratio, spiral)
    terms = {label: length * weak * confined for label, length in terms.items()}
    terms["floor"] = ed.length(300, 12) * max(weak * confined, 1)
    note = "in compression" + factors({"weak concrete": weak, "ties": confined})
    return at_least("25.5.5.1", with_larger(terms, larger * confined), note=note)


@provision("25.5.6", caveat=RECALLED)
def end_bearing() -> Limit:
    """Bars may bear end on end only in compression, within closed ties or a spiral."""
    return required("25.5.6", "end bearing serves only in compression, within closed ties or a spiral")


@provision("10.7.5.3", caveat=RECALLED)
def bars_past_end_bearing() -> Limit:
    """The share of a column's steel that runs on where other bars bear end on end."""
    return at_least("10.7.5.3", 0.25, "ratio")


@provision("25.5.3.1", caveat=INCH_POUND_RECALLED)
def deformed_fabric_lap(ld: Limit, ed: Edition) -> tuple[Limit, Limit]:
    """Between the ends of the sheets, and between their outermost cross wires."""
    ends = at_least("25.5.3.1", {"1.3ld": 1.3 * ld.value, "floor": ed.length(200, 8)}, note=ld.note)
    return ends, at_least("25.5.3.1", ed.length(50, 2))


@provision("25.5.4.1", "25.5.4.2", caveat=f"{INCH_POUND_RECALLED} The shorter lap for doubled steel is from recall.")
def plain_fabric_lap(ld: Limit, pitch: Mm, doubled: bool, ed: Edition) -> Limit:
    """Between the outermost cross wires of the sheets."""
    if doubled:
        return at_least("25.5.4.2", {"1.5ld": 1.5 * ld.value, "floor": ed.length(50, 2)}, note=ld.note)
    terms = {"1.5ld": 1.5 * ld.value, "two cross wires": pitch + ed.length(50, 2), "floor": ed.length(150, 6)}
    return at_least("25.5.4.1", terms, note=ld.note)
