"""Chapter 18: beams of moment frames, beams outside the seismic system, and ties between foundations."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.beams import least_steel
from ifccheck.provisions.aci_318_19.clauses import INCH_POUND_RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.quantities import bar_multiple
from ifccheck.provisions.common import beams as common
from ifccheck.provisions.common.beams import Duty

STEEL_CLAUSE = {"special": "18.6.3.1", "gravity in D": "18.14.3.2(a)"}
CONTINUITY_CLAUSE = {"ordinary": "18.3.2", "intermediate": "18.4.2.1"}


@provision("18.4.2.6", "18.6.4.7", "18.14.3.2(a)")
def beam_column_like(duty: Duty, pu: N, ag: Mm2, fc: MPa) -> str | None:
    """The clause by which a beam in heavy compression needs a column's ties."""
    clauses = {"special": "18.6.4.7", "intermediate": "18.4.2.6", "gravity in D": "18.14.3.2(a)"}
    return clauses.get(duty) if pu > ag * fc / 10 else None


@provision("18.6.2.1(a)")
def beam_clear_span(duty: Duty, coupling: bool, d: Mm) -> Limit | None:
    """The clear span is at least four effective depths, but a coupling beam may be shorter."""
    return at_least("18.6.2.1(a)", {"4d": 4 * d}) if duty == "special" and not coupling else None


@provision("18.6.2.1(b)")
def beam_width(ed: Edition, duty: Duty, coupling: bool, h: Mm) -> Limit | None:
    """The width is at least the lesser of 0.3h and 250 mm."""
    if duty != "special" or coupling:
        return None
    enough = ed.length(250, 10)
    return at_least("18.6.2.1(b)", {"0.3h": 0.3 * h} if 0.3 * h < enough else enough)


@provision("18.6.2.1(c)")
def beam_overhang(duty: Duty, c1: Mm, c2: Mm) -> Limit | None:
    """How far the beam may stand out beyond each side of its column."""
    return at_most("18.6.2.1(c)", {"c2": c2, "0.75c1": 0.75 * c1}) if duty == "special" else None


@provision("18.6.3.1", "18.14.3.2(a)")
def beam_least_steel_throughout(ed: Edition, duty: Duty, bw: Mm, d: Mm, fc: MPa, fy: MPa) -> Limit | None:
    """Top and bottom, at every section."""
    return least_steel(STEEL_CLAUSE[duty], ed, bw, d, fc, fy) if duty in STEEL_CLAUSE else None


@provision("18.6.3.1", "18.14.3.2(a)")
def beam_steel_ratio(ed: Edition, duty: Duty, fy: MPa) -> Limit | None:
    """The greatest ratio of top or of bottom steel."""
    return at_most(STEEL_CLAUSE[duty], 0.025 if ed.grade(fy) <= 60 else 0.02, "ratio") if duty in STEEL_CLAUSE else None


@provision("18.3.2", "18.4.2.1", "18.6.3.1", "18.14.3.2(a)")
def beam_continuous_bars(duty: Duty) -> Limit | None:
    """Two bars run the whole span, top and bottom."""
    clause = STEEL_CLAUSE.get(duty) or CONTINUITY_CLAUSE.get(duty)
    return at_least(clause, 2, "count") if clause else None


@provision("18.3.2", "18.4.2.1")
def beam_continuous_steel(duty: Duty, top: bool, greatest: Mm2) -> Limit | None:
    """A quarter of the bottom steel runs the whole span."""
    clause = None if top else CONTINUITY_CLAUSE.get(duty)
    return at_least(clause, {"As/4": greatest / 4}, "mm2") if clause else None


@provision("18.4.2.2", "18.6.3.2")
def beam_moment_ratio(duty: Duty, at_face: bool) -> Limit | None:
    """Sagging over hogging strength at a face; and either strength anywhere, over the greatest at a face."""
    if duty == "special":
        return at_least("18.6.3.2", 1 / 2 if at_face else 1 / 4, "ratio")
    return at_least("18.4.2.2", 1 / 3 if at_face else 1 / 5, "ratio") if duty == "intermediate" else None


@provision("18.6.3.3")
def beam_lap_distance(duty: Duty, h: Mm) -> Limit | None:
    """No lap in a joint or within twice the depth of its face."""
    return at_least("18.6.3.3", {"2h": 2 * h}) if duty == "special" else None


@provision("18.6.3.3")
def beam_lap_hoop_spacing(ed: Edition, duty: Duty, d: Mm) -> Limit | None:
    """Hoops enclose every lap."""
    return at_most("18.6.3.3", {"d/4": d / 4, "cap": ed.length(100, 4)}) if duty == "special" else None


@provision("18.2.7.2", "18.2.8")
def beam_coupler_distance(
    ed: Edition, duty: Duty, yields: bool, h: Mm, welded: bool, coupler_type: str, fy: MPa
) -> Limit | None:
    """No weld or coupler within twice the depth of a face, but for Type 2 couplers on Grade 420 bars."""
    if duty != "special" and not (duty == "gravity in D" and yields):
        return None
    if welded:
        return at_least("18.2.8", {"2h": 2 * h})
    return None if coupler_type == "2" and ed.grade(fy) <= 60 else at_least("18.2.7.2", {"2h": 2 * h})


@provision("18.4.2.4", "18.6.4.1")
def beam_hinge_length(duty: Duty, h: Mm) -> Limit | None:
    """Close hoops run for twice the depth from each face."""
    clause = {"special": "18.6.4.1", "intermediate": "18.4.2.4"}.get(duty)
    return at_least(clause, {"2h": 2 * h}) if clause else None


@provision("18.4.2.4", "18.6.4.4")
def beam_first_hoop(ed: Edition, duty: Duty) -> Limit:
    """From the support's face."""
    return at_most("18.6.4.4" if duty == "special" else "18.4.2.4", ed.length(50, 2))


@provision("18.4.2.4", "18.6.4.4")
def beam_hoop_spacing(ed: Edition, duty: Duty, d: Mm, db: Mm, dt: Mm, fy: MPa) -> Limit:
    """Hoops within twice the depth of a support's face."""
    if duty == "special":
        return at_most("18.6.4.4", {"d/4": d / 4, **bar_multiple(db, fy, ed), "cap": ed.length(150, 6)})
    return common.hoop_spacing("18.4.2.4", d, db, dt, ed.length(300, 12))


@provision("18.4.2.5", "18.6.4.6", "18.6.4.7", "18.14.3.2(a)", caveat="The spacing of 18.6.4.7 is from recall.")
def beam_stirrup_spacing(ed: Edition, duty: Duty, d: Mm, db: Mm, column_like: bool, fy: MPa) -> Limit | None:
    """Stirrups along the rest of the span, closer in a beam under heavy compression."""
    if column_like and duty == "special":
        return at_most("18.6.4.7", {**bar_multiple(db, fy, ed), "cap": ed.length(150, 6)})
    if column_like and duty == "gravity in D":
        return at_most("18.14.3.2(a)", {"6db": 6 * db, "cap": ed.length(150, 6)})
    clause = {"special": "18.6.4.6", "intermediate": "18.4.2.5", "gravity in D": "18.14.3.2(a)"}.get(duty)
    return at_most(clause, {"d/2": d / 2}) if clause else None


@provision("18.4.2.3", "18.6.5.1", "18.14.3.3")
def beam_hinge_stress(duty: Duty, yields: bool, fy: MPa) -> MPa | None:
    """The stress in the bars from which the end moments are found: 1.25 fy for Mpr, and fy for Mn."""
    if duty == "special" or (duty == "gravity in D" and yields):
        return 1.25 * fy
    return fy if duty == "intermediate" else None


@provision("18.4.2.3", "18.6.5.1", "18.14.3.3")
def beam_design_shear(duty: Duty, sway: N, gravity: N, vu_doubled: N) -> Limit:
    """The shear of the end moments plus that of gravity. An intermediate frame may use the analysis with 2E."""
    if duty == "intermediate" and vu_doubled < sway + gravity:
        return at_least("18.4.2.3", {"Vu with 2E": vu_doubled}, "N")
    clause = {"special": "18.6.5.1", "intermediate": "18.4.2.3"}.get(duty, "18.14.3.3")
    return at_least(clause, {"(M1 + M2)/ln + wu ln/2": sway + gravity}, "N")


@provision("18.6.5.2")
def beam_concrete_shear_lost(duty: Duty, sway: N, gravity: N, pu: N, ag: Mm2, fc: MPa) -> bool:
    """Vc is nil at a hinge where the earthquake gives half the shear and the axial load is small."""
    return duty != "intermediate" and sway >= gravity and pu < ag * fc / 20


@provision("18.13.4")
def grade_beam_continuity(frame: str) -> Limit | None:
    """A tie between foundations has continuous bars, anchored at its ends."""
    return required("18.13.4") if frame == "special" else None


@provision("18.13.4", caveat=INCH_POUND_RECALLED)
def grade_beam_side(ed: Edition, frame: str, ln: Mm) -> Limit | None:
    """Its least side is a twentieth of the clear span, and need not pass 450 mm."""
    return common.tie_beam_side("18.13.4", ln, ed.length(450, 18)) if frame == "special" else None


@provision("18.13.4", caveat=INCH_POUND_RECALLED)
def grade_beam_tie_spacing(ed: Edition, frame: str, side: Mm) -> Limit | None:
    """It has closed ties all along."""
    return at_most("18.13.4", {"least side/2": side / 2, "cap": ed.length(300, 12)}) if frame == "special" else None


@provision("25.4.10")
def beam_bars_yield(duty: Duty) -> bool:
    """Whether all its bars are anchored for fy, however much steel there is to spare."""
    return duty == "special"


@provision("9.7.7.4", "18.3.2", "18.4.2.1")
def beam_continuous_top_anchorage(length: Mm, duty: Duty, ends: bool, perimeter: bool, precast: bool) -> Limit | None:
    """Two top bars develop fy at the face whatever the moment: in a frame, and where a perimeter beam ends."""
    if duty in CONTINUITY_CLAUSE:
        return at_least(CONTINUITY_CLAUSE[duty], length)
    return at_least("9.7.7.4", length) if ends and perimeter and not precast else None


@provision()
def beam_joint_anchors(duty: Duty) -> bool:
    """Whether a bar that ends in a column is anchored by the clauses on joints, not by those on beams."""
    return duty in ("special", "intermediate")
