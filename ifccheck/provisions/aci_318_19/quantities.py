"""Quantities that several chapters share. Nothing here is published as a provision."""

from math import sqrt

from ifccheck.provisions import Mm, Mm2, MPa, N
from ifccheck.provisions.aci_318_19.edition import Edition, up_to
from ifccheck.provisions.common import columns


def capped(fc: MPa, ed: Edition) -> MPa:
    """f'c within the cap that bond and shear set on its root."""
    return min(fc, ed.stress(8.3**2, 100**2))


def confining_fyt(fyt: MPa, ed: Edition) -> MPa:
    """As much of fyt as counts for confinement."""
    return min(fyt, ed.stress(690, 100_000))


def steel_modulus(ed: Edition) -> MPa:
    return ed.stress(200_000, 29_000_000)


def _is_grade_420(fy: MPa) -> bool:
    """Or Grade 60, which is 413.7 MPa."""
    return 413 <= fy <= 420.01


def yield_strain(fy: MPa, ed: Edition) -> float:
    """εty."""
    return 0.002 if _is_grade_420(fy) else fy / steel_modulus(ed)


def depth_factor(fy: MPa, ed: Edition) -> float:
    """On the depth that spares a beam or a one-way slab a calculation of deflection."""
    return 1.0 if _is_grade_420(fy) else 0.4 + fy / ed.stress(700, 100_000)


def size_effect(d: Mm, ed: Edition) -> float:
    """λs."""
    return min(1.0, sqrt(2 / (1 + d / ed.length(250, 10))))


def squash_load(ag: Mm2, ast: Mm2, fc: MPa, fy: MPa, ed: Edition) -> N:
    """Po."""
    return 0.85 * fc * (ag - ast) + min(fy, ed.stress(550, 80_000)) * ast


def least_tie(db: Mm, bundled: bool, ed: Edition) -> Mm:
    """No. 10 (#3) round bars up to No. 32 (#10), and No. 13 (#4) round larger bars and bundles."""
    return ed.length(9.5, 0.375) if up_to(db, 10) and not bundled else ed.length(12.7, 0.5)


def bar_multiple(db: Mm, fy: MPa, ed: Edition) -> dict[str, Mm]:
    """The term of a special frame's hoop spacing that keeps its bars from buckling."""
    return {"6db": 6 * db} if ed.grade(fy) <= 60 else {"5db": 5 * db}


def so(hx: Mm, ed: Edition) -> Mm:
    """The hoop spacing that legs hx apart earn."""
    return columns.so(hx, ed.length(100, 4), ed.length(150, 6), ed.length(350, 14))
