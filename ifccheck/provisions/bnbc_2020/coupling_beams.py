"""8.3.6.7, which the draft lacks: beams that join two special walls."""

from math import sqrt

from ifccheck.provisions import Limit, Mm, Mm2, MPa, at_least, at_most, provision, required
from ifccheck.provisions.bnbc_draft import frame_columns as draft_columns
from ifccheck.provisions.common.bars import lightweight_factor
from ifccheck.provisions.common.columns import under

NOT_VISIBLE = {"8.3.6.7(c)": "Offers a choice and requires nothing."}
NOT_CHECKED = {
    "8.3.6.7(a)": "It sends a slender coupling beam to 8.3.7, which is about joints. Its hoops are not judged.",
}


@provision("8.3.6.7(b)")
def coupling_diagonals(special: bool, ln: Mm, h: Mm, shear: MPa, fc: MPa, lightweight: bool) -> Limit | None:
    """A short coupling beam under high shear has two crossing groups of bars."""
    high = shear > 0.33 * lightweight_factor(lightweight) * sqrt(fc)
    return required("8.3.6.7(b)", "ln/h < 2 and Vu > 0.33λ√f'c Acw") if special and ln < 2 * h and high else None


@provision("8.3.6.7(d)")
def coupling_details(db: Mm, bw: Mm) -> dict[str, Limit]:
    """Of each group of diagonal bars, and of the hoops round the whole section or round each group."""
    return {
        "bars": at_least("8.3.6.7(d)(ii)", 4, "count"),
        "layers": at_least("8.3.6.7(d)(ii)", 2, "count"),
        "pitch": at_most("8.3.6.7(d)(iv)", {"6db": 6 * db, "cap": 150}),
        "legs": at_most("8.3.6.7(d)(iv)", 200),
        "cage pitch": at_most("8.3.6.7(d)(iii)", {"6db": 6 * db, "cap": 150}),
        "cage width": at_least("8.3.6.7(d)(iii)", {"bw/2": bw / 2}),
        "cage height": at_least("8.3.6.7(d)(iii)", {"bw/5": bw / 5}),
        "cage legs": at_most("8.3.6.7(d)(iii)", 350),
        "skin pitch": at_most("8.3.6.7(d)(iii)", 300),
        "skin ratio": at_least("8.3.6.7(d)(iii)", 0.002, "ratio"),
    }


@provision("8.3.6.7(d)")
def coupling_hoop_area(caged: bool, s: Mm, bc: Mm, dt: Mm, ag: Mm2, ach: Mm2, fc: MPa, fyt: MPa) -> Limit:
    """As in a column's end, round each diagonal or round the whole section."""
    area = draft_columns.confined_area(s, bc, dt, ag, ach, False, fc, fyt)
    return under("8.3.6.7(d)(iii)" if caged else "8.3.6.7(d)(iv)", area)


@provision("8.3.6.7(d)")
def coupling_anchorage(ld: Limit, diagonal: bool) -> Limit | None:
    """Diagonal bars are developed in the walls for 1.25 fy."""
    return under("8.3.6.7(d)(ii)", ld) if diagonal else None


@provision("8.3.6.4(e)", "8.3.6.7(d)", caveat="φ = 0.85 is from ACI 318, as chapter 6 was not seen.")
def coupling_shear(upward_area: Mm2, acw: Mm2, fc: MPa, fy: MPa) -> Limit:
    """`upward_area` is Avd sin α of both groups together."""
    terms = {"φ 2Avd fy sin α": 0.85 * upward_area * fy, "0.83φAcw√f'c": 0.85 * 0.83 * acw * sqrt(fc)}
    return at_most("8.3.6.7(d)(i)", terms, "N", "φ = 0.85")
