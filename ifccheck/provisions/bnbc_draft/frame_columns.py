"""8.3.5, 8.3.8, 8.3.9 and 8.3.10: columns in an earthquake."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, Nmm, at_least, at_most, provision
from ifccheck.provisions.bnbc_draft.frame_beams import HINGES_ONLY
from ifccheck.provisions.bnbc_draft.strength import CHAPTER_6, SHEAR_PHI, one_way_vc
from ifccheck.provisions.common import columns as common
from ifccheck.provisions.common.beams import GRAVITY, Duty
from ifccheck.provisions.common.columns import CONFINED, LIKE_SPECIAL, Detailing, Part, Share, Splicing

TIED = {"ordinary": "8.3.9.2", "intermediate": "8.3.10.5"}


@provision("8.3.9.1", "8.3.9.2")
def column_detailing(duty: Duty, yields: bool, pu: N, ag: Mm2, fc: MPa) -> Detailing:
    """Outside special and intermediate frames, only a column loaded beyond 0.1 Ag f'c has seismic ties."""
    if pu <= 0.1 * ag * fc:
        return "none"
    return "yielding" if duty in GRAVITY and yields else "ordinary"


@provision("8.3.5.1(a)")
def column_least_side(detailing: Detailing) -> Limit | None:
    """The shortest dimension through the centroid."""
    return at_least("8.3.5.1(a)", 300) if detailing == "special" else None


@provision("8.3.5.1(b)")
def column_proportion(detailing: Detailing) -> Limit | None:
    """The shortest dimension over the one square to it."""
    return at_least("8.3.5.1(b)", 0.4, "ratio") if detailing == "special" else None


@provision("8.3.5.2(a)", "8.3.5.2(b)", "8.3.5.2(c)")
def strong_column(beams: Nmm, pu: N, ag: Mm2, confined_throughout: bool, fc: MPa) -> Limit | None:
    """Columns outdo the beams by a fifth, unless lightly loaded or confined over their whole height."""
    if pu <= 0.1 * ag * fc or confined_throughout:
        return None
    return at_least("8.3.5.2(b)", {"1.2ΣMg": 1.2 * beams}, "Nmm", "or confine the column over its whole height")


@provision("8.3.5.2(b)")
def strong_column_basis() -> tuple[bool, bool]:
    """Whether the strengths are design strengths at the joint's centre, and whether the slab's bars count."""
    return True, False


@provision("8.3.5.3(a)")
def column_least_steel(detailing: Detailing) -> Limit | None:
    """Main steel over the gross area."""
    return at_least("8.3.5.3(a)", 0.01, "ratio") if detailing in (*LIKE_SPECIAL, *common.ELASTIC) else None


@provision("8.3.5.3(a)")
def column_greatest_steel(detailing: Detailing) -> Limit | None:
    """Main steel over the gross area."""
    return at_most("8.3.5.3(a)", 0.06, "ratio") if detailing in (*LIKE_SPECIAL, *common.ELASTIC) else None


@provision("8.3.5.3(b)")
def column_lap_position(detailing: Detailing, lu: Mm) -> Limit | None:
    """From either face to a lap, which must lie in the middle half."""
    return at_least("8.3.5.3(b)", {"lu/4": lu / 4}) if detailing in LIKE_SPECIAL else None


@provision("8.3.5.3(b)")
def column_couplers(detailing: Detailing) -> Splicing:
    """Couplers and welds may be anywhere, if those of neighbouring bars are 600 mm apart."""
    return Splicing(stagger=at_least("8.3.5.3(b)", 600)) if detailing in LIKE_SPECIAL else Splicing()


@provision("8.3.5.4(d)", "8.3.9.2(b)", "8.3.10.5(a)")
def column_end_zone(detailing: Detailing, depth: Mm, lu: Mm) -> Limit | None:
    """lo, from each face."""
    clauses = dict.fromkeys((*CONFINED, *common.ELASTIC), "8.3.5.4(d)")
    clause = {**clauses, "ordinary": "8.3.9.2(b)", "intermediate": "8.3.10.5(a)"}.get(detailing)
    return common.end_zone(clause, depth, lu, 450) if clause else None


@provision("8.3.5.4(b)")
def confined_spacing(side: Mm) -> Limit:
    """Hoops wherever the core must be confined."""
    return at_most("8.3.5.4(b)", {"least side/4": side / 4, "cap": 100})


@provision("8.3.5.4(b)", "8.3.5.4(f)", "8.3.9.2(b)", "8.3.9.2(d)", "8.3.10.2", "8.3.10.5(a)", "8.3.10.5(d)")
def column_hoop_spacing(detailing: Detailing, part: Part, side: Mm, db: Mm, dt: Mm, spiral: bool) -> Limit | None:
    """Close within lo, and wider between. A spiral frees an intermediate frame's column from this."""
    if detailing in CONFINED:
        return confined_spacing(side) if part == "end" else at_most("8.3.5.4(f)", {"6db": 6 * db, "cap": 150})
    if detailing not in TIED or (spiral and detailing == "intermediate"):
        return None
    terms = {"8db": 8 * db, "24dt": 24 * dt, "least side/2": side / 2}
    so = at_most("8.3.9.2(b)", terms) if detailing == "ordinary" else at_most("8.3.10.5(a)", {**terms, "cap": 300})
    return so if part == "end" else at_most(f"{TIED[detailing]}(d)", {"2so": 2 * so.value})


@provision("8.3.9.2(c)", "8.3.10.5(b)")
def column_first_hoop(detailing: Detailing, so: Mm) -> Limit | None:
    """From the joint's face."""
    clause = {"ordinary": "8.3.9.2(c)", "intermediate": "8.3.10.5(b)"}.get(detailing)
    return common.half_spacing(clause, "so", so) if clause else None


@provision("8.3.5.4(a)")
def column_confinement(detailing: Detailing) -> Share | None:
    """Within lo."""
    return Share() if detailing in CONFINED else None


@provision("8.3.5.4(a)")
def confined_area(s: Mm, bc: Mm, dt: Mm, ag: Mm2, ach: Mm2, core_suffices: bool, fc: MPa, fyt: MPa) -> Limit:
    """Ash of rectangular hoops. hc runs between the hoop's centrelines, and bc is out to out."""
    terms = common.hoop_area_terms(s, bc - dt, "hc", ag, ach, fc, min(fyt, 700), shell=not core_suffices)
    return at_least("8.3.5.4(a)", terms, "mm2")


@provision("8.3.5.4(a)", caveat=f"Eq. (6.3.6): {CHAPTER_6}")
def confined_ratio(ag: Mm2, ach: Mm2, core_suffices: bool, fc: MPa, fyt: MPa) -> Limit:
    """ρs of a spiral or of circular hoops."""
    fyt = min(fyt, 700)
    spalling = {} if core_suffices else common.spiral_term(ag, ach, fc, fyt)
    return at_least("8.3.5.4(a)", {**spalling, "0.12 f'c/fyt": 0.12 * fc / fyt}, "ratio")


@provision("8.3.5.4(c)")
def confined_leg_spacing() -> Limit:
    """Between the legs of hoops and crossties, across the section."""
    return at_most("8.3.5.4(c)", 350)


@provision("8.3.5.4(c)")
def column_leg_spacing(detailing: Detailing) -> Limit | None:
    """Within lo."""
    return confined_leg_spacing() if detailing in (*CONFINED, *common.ELASTIC) else None


@provision("8.3.5.4(e)")
def column_under_wall(detailing: Detailing, pu: N, ag: Mm2, fc: MPa) -> str | None:
    """The clause that carries the hoops of lo over the whole height of a column below a discontinued wall."""
    return "8.3.5.4(e)" if detailing in CONFINED and pu > 0.1 * ag * fc else None


@provision("8.3.5.4(e)")
def column_hoops_beyond(detailing: Detailing, footing: bool, ld: Mm) -> Limit | None:
    """How far those hoops run on into the wall above, and into a wall or a footing below."""
    return at_least("8.3.5.4(e)", 300 if footing else {"ld": ld}) if detailing in CONFINED else None


@provision("8.3.8.1(b)", "8.3.10.3")
def column_design_shear(detailing: Detailing, sway: N, vu: N) -> Limit | None:
    """Ve from the probable end moments. In an intermediate frame, the shear at Mn or that from analysis."""
    if detailing == "intermediate":
        return common.lesser_shear("8.3.10.3", sway, vu, "Vu")
    return common.capacity_shear("8.3.8.1(b)", sway, vu) if detailing in CONFINED else None


@provision("8.3.8.1(b)", "8.3.10.3", caveat=f"In an intermediate frame, this floor is that of chapter 6. {CHAPTER_6}")
def column_analysis_shear(detailing: Detailing, vu: N) -> Limit | None:
    """A frame column is never weaker than analysis asks."""
    clause = {**dict.fromkeys(CONFINED, "8.3.8.1(b)"), "intermediate": "8.3.10.3"}.get(detailing)
    return at_least(clause, {"Vu": vu}, "N") if clause else None


@provision("8.3.8.2(a)", caveat=HINGES_ONLY)
def column_concrete_carries_shear(detailing: Detailing, sway: N, vu: N, pu: N, ag: Mm2, fc: MPa) -> bool:
    """Vc is lost within lo where sway gives half of the shear and the axial load is under 0.05 Ag f'c."""
    return not (detailing in CONFINED and sway >= vu / 2 and pu < 0.05 * ag * fc)


@provision(caveat=CHAPTER_6)
def column_axial_gain(axial: MPa, bw: Mm, d: Mm, fc: MPa, lightweight: bool) -> N:
    """What an axial stress adds to φVc. Tension takes away from it."""
    return SHEAR_PHI * one_way_vc(bw, d, fc, lightweight) * (axial / 14 if axial >= 0 else max(0.29 * axial, -1))
