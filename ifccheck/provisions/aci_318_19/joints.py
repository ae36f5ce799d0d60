"""Chapter 15, 18.3.4, 18.4.4 and 18.8: joints."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19 import beam_shear
from ifccheck.provisions.aci_318_19.beams import least_steel
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.frame_columns import confined_spacing, intermediate_spacing
from ifccheck.provisions.common import columns as common
from ifccheck.provisions.common.bars import lightweight_factor
from ifccheck.provisions.common.columns import Detailing, Share

INTERMEDIATE = ("intermediate", "yielding in D")
"""18.14.3.3 sends the joints of gravity columns that may yield to 18.4.4.1: the details of an intermediate joint,
but not its shear strength."""

SEISMIC_SHEAR = ((0.7, 8), (1.0, 12), (1.2, 15), (1.7, 20))
OTHER_SHEAR = ((1.0, 12), (1.3, 15), (1.7, 20), (2.0, 24))
"""Vn / (λ√f'c Aj) in each edition, by how many hold of: continuous column, continuous beam, confined."""


@provision("15.3.1.1", "15.3.1.4", "18.4.4.4", "18.8.3.1", "18.8.3.2", "18.14.3.2(d)")
def joint_hoop_spacing(
    detailing: Detailing, four_beams: bool, exempt: bool, side: Mm, db: Mm, hx: Mm, fy: MPa, ed: Edition
) -> Limit | None:
    """`four_beams` are each 3/4 as wide as the column. A joint between such beams is `exempt` if it has no sway."""
    if detailing == "special":
        confined = common.under("18.8.3.1", confined_spacing(side, db, hx, fy, ed))
        return at_most("18.8.3.2", ed.length(150, 6)) if four_beams else confined
    if detailing in INTERMEDIATE:
        return common.under("18.4.4.4", intermediate_spacing(side, db, fy, ed))
    return None if exempt and detailing == "none" else at_most("15.3.1.4", ed.length(200, 8))


@provision("15.3.2")
def joint_ties_through_slab(surrounded: bool, ties: Limit) -> Limit | None:
    """The column's ties run through a flat slab that does not lie on all four sides."""
    return None if surrounded else common.under("15.3.2", ties)


@provision("15.3.1.3")
def joint_tie_layers(detailing: Detailing, exempt: bool) -> Limit | None:
    """Within the depth of the shallowest beam."""
    return None if exempt and detailing == "none" else at_least("15.3.1.3", 2, "count")


@provision("18.8.3.1", "18.8.3.2")
def joint_confinement(detailing: Detailing, four_beams: bool) -> Share | None:
    """As in the column's end, or half of that between four beams that are each 3/4 as wide as the column."""
    if detailing != "special":
        return None
    return Share(0.5, "18.8.3.2") if four_beams else Share(1.0, "18.8.3.1")


@provision("18.8.3.1", "18.8.3.2")
def joint_legs_between_beams() -> bool:
    """Four wide beams relax the amount and the pitch of a joint's hoops, but not the spacing of their legs."""
    return True


@provision("18.8.3.3")
def joint_outside_bars(detailing: Detailing) -> Limit | None:
    """Beam bars that pass outside the column's core are confined by a cross beam or by hoops through the joint."""
    return required("18.8.3.3") if detailing == "special" else None


@provision("18.8.2.3(a)", "18.8.2.3(b)")
def joint_depth_for_bars(detailing: Detailing, db: Mm, fy: MPa, lightweight: bool, ed: Edition) -> Limit | None:
    """The column's size along beam bars that run through it."""
    if detailing != "special":
        return None
    if ed.grade(fy) > 60:
        return at_least("18.8.2.3(b)", {"26db": 26 * db})
    return at_least("18.8.2.3(a)", {"20db/λ": 20 * db / lightweight_factor(lightweight)})


@provision("15.2.5", "18.8.2.3(c)")
def joint_depth_for_beam(detailing: Detailing, h: Mm, strut_and_tie: bool) -> Limit | None:
    """The column is half as deep as the beam. Outside special frames a strut-and-tie design may stand in for that."""
    if detailing == "special":
        return at_least("18.8.2.3(c)", {"h/2": h / 2})
    return None if strut_and_tie else at_least("15.2.5", {"h/2": h / 2}, note="or design the joint by strut and tie")


@provision("18.8.2.3.1")
def joint_normalweight(detailing: Detailing, fy: MPa, ed: Edition) -> Limit | None:
    """Joints with Grade 550 bars are of normalweight concrete."""
    return required("18.8.2.3.1") if detailing == "special" and ed.grade(fy) > 60 else None


@provision("15.5.1")
def joint_concrete(column: MPa) -> Limit:
    """The floor's concrete, unless the column's load is taken through it by special measures."""
    return at_least("15.5.1", {"0.7 × the column's": 0.7 * column}, "MPa")


@provision("18.3.4", "18.4.4.7", "18.8.2.1", "18.8.4.1")
def joint_bar_stress(detailing: Detailing) -> float:
    """The stress in the beams' bars at the joint's faces, over fy."""
    return 1.25 if detailing == "special" else 1.0


@provision("15.2.8")
def joint_confining_beam(
    bw: Mm, d: Mm, bars: int, steel: Mm2, dt: Mm, av: Mm2, s: Mm, fc: MPa, fy: MPa, fyt: MPa, ed: Edition
) -> bool:
    """Whether a cross beam has the steel to confine a joint. `bars` and `steel` are those of its lighter face."""
    least = least_steel("9.6.1.2", ed, bw, d, fc, fy).value
    widest = beam_shear.spacing_for_shear("9.7.6.2.2", d, False, ed).value
    least_av = beam_shear.least_web_stress(ed, fc) * bw * s / beam_shear.counted(ed, fyt)
    return bars >= 2 and steel >= least and dt >= 9.45 and av >= least_av and s <= widest


@provision(
    "15.2.6", "15.2.7", "15.4.2.3", "15.4.2.4", "18.8.4.3", "21.2.4.4",
    caveat="The inch-pound figures of Table 15.4.2.3 are from recall.",
)  # fmt: skip
def joint_shear(
    detailing: Detailing,
    aj: Mm2,
    column_continues: bool,
    beam_continues: bool,
    confined: bool,
    fc: MPa,
    lightweight: bool,
    ed: Edition,
) -> Limit:
    """φVn, by the eight cases of Table 18.8.4.3, or of Table 15.4.2.3."""
    seismic = detailing in ("special", "intermediate")
    factors = (SEISMIC_SHEAR if seismic else OTHER_SHEAR)[column_continues + beam_continues + confined]
    phi = 0.85 if detailing == "special" else 0.75
    strength = phi * lightweight_factor(lightweight) * ed.root(*factors, fc) * aj
    case = (
        f"φ = {phi}, column {'continuous' if column_continues else 'ends'},"
        f" beam {'continuous' if beam_continues else 'ends'}, {'confined' if confined else 'not confined'}"
    )
    return at_most("18.8.4.3" if seismic else "15.4.2.3", {f"φ {ed.figure(*factors)}λ√f'c Aj": strength}, "N", case)


@provision(
    "18.4.4.3", "18.8.2.2",
    caveat="In compression only the straight part before a hook counts, and that often governs. Ø16 bars of Grade 420 "
    "need about 300 mm of it, which a 400 mm column lacks, or three quarters of that within hoops at 100 mm.",
)  # fmt: skip
def joint_far_face(detailing: Detailing) -> Limit | None:
    """A bar that ends in the joint reaches the far face of the core, and is developed in compression too."""
    if detailing == "special":
        return required("18.8.2.2")
    return required("18.4.4.3") if detailing in INTERMEDIATE else None


@provision("18.8.5.1", "18.8.5.5")
def joint_hook_length(
    detailing: Detailing, db: Mm, fc: MPa, fy: MPa, lightweight: bool, coating: str, ed: Edition
) -> Limit | None:
    """ldh, from the joint's face to the outside of the hook."""
    if detailing not in ("special", *INTERMEDIATE):
        return None
    epoxy = 1.2 if coating == "epoxy" else 1.0
    formula = {f"fy db/({ed.figure(5.4, 65)}λ√f'c)": fy * db / (lightweight_factor(lightweight) * ed.root(5.4, 65, fc))}
    light, normal = {"10db": 10 * db, "floor": ed.length(190, 7.5)}, {"8db": 8 * db, "floor": ed.length(150, 6)}
    terms = {name: epoxy * length for name, length in (formula | (light if lightweight else normal)).items()}
    return at_least("18.8.5.1", terms, note="each × ψe = 1.2" if coating == "epoxy" else "")


@provision("18.8.5.1")
def joint_hook_in_core(detailing: Detailing) -> Limit | None:
    """The hook lies within the confined core."""
    return required("18.8.5.1") if detailing in ("special", *INTERMEDIATE) else None


@provision("15.3.3", "18.8.5.1")
def joint_hook_direction(detailing: Detailing) -> Limit:
    """The tail turns into the joint."""
    return required("18.8.5.1" if detailing in ("special", *INTERMEDIATE) else "15.3.3")


@provision("18.8.5.2")
def joint_headed_stress() -> tuple[str, float]:
    """A headed bar is developed as elsewhere, but for this multiple of fy."""
    return "18.8.5.2", 1.25


@provision("18.8.5.3", "18.8.5.4", "18.8.5.5")
def joint_straight_length(hook: Limit, below: Mm, in_core: Mm, crowded: bool, coating: str, ed: Edition) -> Limit:
    """2.5 ldh, or 3.25 ldh over deep fresh concrete. On a `crowded` epoxy bar ψe is 1.5, not the 1.2 within ldh."""
    factor = (3.25 if below > ed.length(300, 12) else 2.5) * (1.5 / 1.2 if coating == "epoxy" and crowded else 1.0)
    return common.straight_in_joint("18.8.5.3", hook, factor, in_core)
