"""Chapter 9: the proportions and the longitudinal bars of any beam."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, Nmm, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.clauses import INCH_POUND_RECALLED, NUMBER_RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition, up_to
from ifccheck.provisions.aci_318_19.quantities import depth_factor, yield_strain
from ifccheck.provisions.common import beams as common
from ifccheck.provisions.common.beams import MOMENT_FRAMES, Duty

NOT_VISIBLE = {"9.8.1": "Says which ribs may be designed as joists. Others are beams, and every rib is checked as one."}


def least_steel(clause: str, ed: Edition, bw: Mm, d: Mm, fc: MPa, fy: MPa) -> Limit:
    per_stress = bw * d / min(fy, ed.stress(550, 80_000))
    terms = {
        f"{ed.figure(0.25, 3):g}√f'c bw d/fy": ed.root(0.25, 3, fc) * per_stress,
        f"{ed.figure(1.4, 200):g} bw d/fy": ed.stress(1.4, 200) * per_stress,
    }
    return at_least(clause, terms, "mm2")


def crack_spacing(clause: str, ed: Edition, cc: Mm, fy: MPa) -> Limit:
    stress = ed.stress(280, 40_000) / (2 / 3 * fy)
    ratio = f"({ed.figure(280, 40_000):g}/fs)"
    terms = {
        f"{ed.figure(380, 15):g}{ratio} − 2.5cc": ed.length(380, 15) * stress - 2.5 * cc,
        f"{ed.figure(300, 12):g}{ratio}": ed.length(300, 12) * stress,
    }
    return at_most(clause, terms, note="fs = 2/3 fy")


@provision("9.2.3.1")
def beam_unbraced_length(b: Mm, braced: bool) -> Limit | None:
    """Between lateral supports."""
    return None if braced else at_most("9.2.3.1", {"50b": 50 * b})


@provision("9.3.1.1", caveat=INCH_POUND_RECALLED)
def beam_depth(ed: Edition, span: Mm, cantilever: bool, continuous_ends: int, fy: MPa) -> Limit:
    """The overall depth that spares a calculation of deflection."""
    ratio = 8 if cantilever else (16, 18.5, 21)[continuous_ends]
    factor = depth_factor(fy, ed)
    return at_least("9.3.1.1", {f"l/{ratio:g}": span / ratio * factor}, note=f"× {factor:.2f} for fy")


@provision("9.3.3.1")
def beam_tension_strain(ed: Edition, fy: MPa) -> Limit:
    """A beam is tension-controlled."""
    return at_least("9.3.3.1", {"εty + 0.003": yield_strain(fy, ed) + 0.003}, "ratio")


@provision("9.5.1.1")
def beam_moment(strength: Nmm) -> Limit:
    """The factored moment is within the design strength."""
    return at_most("9.5.1.1", {"φMn": strength}, "Nmm")


@provision("9.5.1.1")
def beam_required_steel(as_required: Mm2) -> Limit:
    """The steel is no less than analysis asks for."""
    return at_least("9.5.1.1", {"As required": as_required}, "mm2")


@provision("9.6.1.2", "9.6.1.3")
def beam_least_steel(ed: Edition, bw: Mm, d: Mm, tension_flange: Mm, surplus: float, fc: MPa, fy: MPa) -> Limit | None:
    """Where steel is needed in tension, unless it has a third to spare. A cantilever's flange counts, up to 2bw."""
    width = max(bw, min(tension_flange, 2 * bw))
    return None if surplus >= 4 / 3 else least_steel("9.6.1.2", ed, width, d, fc, fy)


@provision("9.7.2.2", "24.3.2", "24.3.3")
def beam_bar_spacing(ed: Edition, cc: Mm, fy: MPa) -> Limit:
    """Bars nearest the tension face. With one bar, this limits the face's width."""
    return crack_spacing("24.3.2", ed, cc, fy)


@provision("24.3.4")
def beam_flange_spread(ln: Mm) -> tuple[Mm, Limit]:
    """Some top steel lies in a flange in tension, within this overall width."""
    return ln / 10, required("24.3.4")


@provision("9.7.2.3")
def beam_skin_depth(ed: Edition, h: Mm) -> Mm | None:
    """A deep web has skin bars over half its depth from the tension face."""
    return h / 2 if h > ed.length(900, 36) + 0.5 else None


@provision("9.7.2.3")
def beam_skin_spacing(ed: Edition, cc: Mm, fy: MPa) -> Limit:
    """They are spaced as for crack control."""
    return crack_spacing("9.7.2.3", ed, cc, fy)


@provision("9.7.3.3")
def beam_bar_extension(point: Mm, d: Mm, db: Mm) -> Limit:
    """A bar runs on past the point where it is last needed."""
    return common.past_need("9.7.3.3", point, d, db)


@provision("9.7.3.4")
def beam_bar_embedment(point: Mm, ld: Mm) -> Limit:
    """A bar is developed beyond the point where it is fully stressed."""
    return at_least("9.7.3.4", {"peak stress + ld": point + ld})


@provision("9.7.3.5")
def beam_cutoff_shear(strength: N, doubled: bool, db: Mm) -> Limit:
    """Shear where a bar stops in a tension zone. More is allowed where the bars that go on are twice what is needed."""
    if doubled and up_to(db, 11):
        return at_most("9.7.3.5(b)", {"3/4 φVn": 0.75 * strength}, "N")
    return at_most("9.7.3.5(a)", {"2/3 φVn": 2 / 3 * strength}, "N")


@provision("9.7.3.5", caveat=INCH_POUND_RECALLED)
def beam_cutoff_stirrups(ed: Edition, bw: Mm, d: Mm, share_cut: float) -> tuple[float, Mm]:
    """The alternative of extra stirrups: their yield force per mm of beam, and their greatest spacing."""
    return ed.stress(0.41, 60) * bw, d / (8 * share_cut)


@provision("9.7.3.8.1", "9.7.3.8.2")
def beam_bottom_share(simple: bool) -> float:
    """The share of the bottom steel that enters a support."""
    return common.bottom_share(simple)


@provision("9.7.3.8.1", "9.7.3.8.2", caveat=INCH_POUND_RECALLED)
def beam_bottom_embedment(ed: Edition, simple: bool) -> Limit:
    """How far that share enters it."""
    return at_least("9.7.3.8.1" if simple else "9.7.3.8.2", ed.length(150, 6))


@provision("9.7.3.8.2", "9.7.7.4")
def beam_bottom_anchorage(
    length: Mm, duty: Duty, ends: bool, perimeter: bool, closed: bool, precast: bool
) -> Limit | None:
    """That share develops fy at the face in a frame, and where integrity steel ends."""
    if duty in MOMENT_FRAMES:
        return at_least("9.7.3.8.2", length)
    return at_least("9.7.7.4", length) if ends and (perimeter or not closed) and not precast else None


@provision("9.7.3.8.3")
def beam_end_development(moment: Nmm, vu: N, la: Mm, confined: bool) -> Limit:
    """At a simple support, straight bottom bars are small enough to develop as fast as the moment grows."""
    return common.developed_within("9.7.3.8.3", moment, vu, la, confined)


@provision("9.7.3.8.3")
def beam_inflection_development(moment: Nmm, vu: N, past: Mm, d: Mm, db: Mm) -> Limit:
    """The same at a point of inflection, beyond which the bars run on by `past`."""
    return common.developed_at_inflection("9.7.3.8.3", moment, vu, past, d, db)


@provision("9.7.3.1", caveat=NUMBER_RECALLED)
def beam_top_anchorage(length: Mm) -> Limit:
    """Top bars are developed on the support's side of its face."""
    return at_least("9.7.3.1", length)


@provision("9.7.3.8.4")
def beam_top_extension(point: Mm, d: Mm, db: Mm, ln: Mm) -> tuple[float, Limit]:
    """A third of the top steel runs on past the point of inflection."""
    return 1 / 3, common.past_inflection("9.7.3.8.4", point, d, db, ln)


@provision("9.7.7.1", "9.7.7.2")
def beam_integrity_steel(top: bool, greatest: Mm2, perimeter: bool, closed: bool, precast: bool) -> Limit | None:
    """Continuous steel: top and bottom in a perimeter beam, and bottom in any other that lacks closed stirrups."""
    if precast or (not perimeter and (top or closed)):
        return None
    return common.integrity_steel("9.7.7.1" if perimeter else "9.7.7.2", top, greatest)


@provision("9.7.7.1")
def beam_integrity_stirrups(perimeter: bool, precast: bool) -> Limit | None:
    """A perimeter beam has closed stirrups."""
    return required("9.7.7.1", "a perimeter beam needs closed ones") if perimeter and not precast else None


@provision(
    "9.7.7.3", "9.7.7.5", "9.7.7.6", caveat="Near a support, or near midspan, is read as within a third of the span."
)
def beam_integrity_splice(duty: Duty, top: bool, from_support: float) -> bool:
    """Whether a spliced bar counts: top bars are spliced near midspan, and bottom bars near a support.

    `from_support` is a share of the clear span. A special frame has its own rule for laps.
    """
    return duty == "special" or (from_support >= 1 / 6 if top else from_support <= 1 / 3)


@provision("9.9.1.1")
def beam_is_deep(ln: Mm, h: Mm) -> bool:
    """A deep beam spans no more than four times its depth."""
    return ln <= 4 * h


@provision("9.9.3.1")
def deep_beam_web_ratio() -> Limit:
    """Web steel, each way."""
    return at_least("9.9.3.1", 0.0025, "ratio")


@provision("9.9.4.3", caveat=INCH_POUND_RECALLED)
def deep_beam_web_spacing(ed: Edition, d: Mm) -> Limit:
    """Its spacing, each way."""
    return at_most("9.9.4.3", {"d/5": d / 5, "cap": ed.length(300, 12)})
