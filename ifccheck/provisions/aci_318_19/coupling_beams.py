"""18.10.7: beams that join two special walls. `shear` is Vu/Acw."""

from dataclasses import replace

from ifccheck.provisions import Limit, Mm, Mm2, MPa, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.beam_shear import PHI
from ifccheck.provisions.aci_318_19.clauses import NUMBER_RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.wall_ends import wall_boundary_area
from ifccheck.provisions.aci_318_19.walls import root
from ifccheck.provisions.common.columns import under

NOT_CHECKED = {"18.10.7.1": "Not the beam's width, which a check of lateral stability may excuse."}


@provision("18.10.7.1", "18.10.7.3")
def coupling_as_frame_beam(frame: str, gravity_only: bool, diagonal: bool) -> bool:
    """One without diagonal bars has the steel, the hoops and the shear strength of a special frame's beam."""
    return frame == "special" and not gravity_only and not diagonal


@provision("18.10.7.2")
def coupling_diagonals(
    ed: Edition, special: bool, ln: Mm, h: Mm, shear: MPa, fc: MPa, lightweight: bool
) -> Limit | None:
    """A short coupling beam under high shear has two crossing groups of bars."""
    high = shear >= root(ed, 0.33, 4, fc, lightweight)
    return required("18.10.7.2", "ln/h < 2, under high shear") if special and ln < 2 * h and high else None


@provision("18.10.7.4")
def coupling_details(ed: Edition, db: Mm, bw: Mm) -> dict[str, Limit]:
    """Of each group of diagonal bars, and of the hoops round the whole section or round each group."""
    pitch = {"6db": 6 * db, "cap": ed.length(150, 6)}
    return {
        "bars": at_least("18.10.7.4(b)", 4, "count"),
        "layers": at_least("18.10.7.4(b)", 2, "count"),
        "pitch": at_most("18.10.7.4(d)", pitch),
        "legs": at_most("18.10.7.4(d)", ed.length(200, 8)),
        "cage pitch": at_most("18.10.7.4(c)", pitch),
        "cage width": at_least("18.10.7.4(c)", {"bw/2": bw / 2}),
        "cage height": at_least("18.10.7.4(c)", {"bw/5": bw / 5}),
        "cage legs": at_most("18.10.7.4(c)", ed.length(350, 14)),
        "skin pitch": at_most("18.10.7.4(c)", ed.length(300, 12)),
        "skin ratio": at_least("18.10.7.4(c)", 0.002, "ratio"),
    }


@provision("18.10.7.4", caveat="The formulas are from recall.")
def coupling_hoop_area(ed: Edition, caged: bool, s: Mm, bc: Mm, ag: Mm2, ach: Mm2, fc: MPa, fyt: MPa) -> Limit:
    """As in a boundary element, round each diagonal or round the whole section."""
    area = wall_boundary_area(ed, s, bc, ag, ach, fc, fyt)
    return replace(area, clause="18.10.7.4(c)" if caged else "18.10.7.4(d)")


@provision("18.10.2.5")
def coupling_anchorage(ld: Limit) -> Limit:
    """A coupling beam's bars are developed in the walls for 1.25 fy."""
    return under("18.10.2.5", ld)


@provision("18.10.7.4", "21.2.4.4", caveat="The formula is from recall.")
def coupling_shear(ed: Edition, upward_area: Mm2, acw: Mm2, fc: MPa, fy: MPa) -> Limit:
    """`upward_area` is Avd sin α of both groups together."""
    cap = {f"{ed.figure(0.83, 10):g}φAcw√f'c": 0.85 * acw * ed.root(0.83, 10, fc)}
    return at_most("18.10.7.4(a)", {"φ 2Avd fy sin α": 0.85 * upward_area * fy, **cap}, "N", "φ = 0.85")


@provision("18.10.4.5", caveat=NUMBER_RECALLED)
def coupling_shear_cap(ed: Edition, acw: Mm2, fc: MPa) -> Limit:
    """The most that a horizontal segment may carry, however it is reinforced."""
    cap = {f"{ed.figure(0.83, 10):g}φAcw√f'c": PHI * acw * ed.root(0.83, 10, fc)}
    return at_most("18.10.4.5", cap, "N", f"φ = {PHI}")
