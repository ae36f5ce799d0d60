"""Chapter 11: shear and torsion in beams. Its pages are badly damaged."""

from math import sqrt
from typing import Annotated

from ifccheck.provisions import Limit, Lost, Mm, MPa, N, Nmm, at_least, at_most, provision
from ifccheck.provisions.common.lost import on_lost

NOT_VISIBLE = {
    "11.1.2": "Says where the shear is taken. The force table gives that shear.",
    "11.2.2": "Tension from creep and shrinkage comes from analysis.",
    "11.3.1": "Lists the forms that shear steel may take.",
    **dict.fromkeys(("11.3.3", "11.4.9.5"), "Refers to 12.12 for the anchorage of stirrups."),
    "11.3.5.2": "Rests on tests.",
    **dict.fromkeys(("11.4.4", "11.4.5", "11.4.6", "11.4.7"), "Concerns the analysis that gives the torsion."),
    "11.4.10.3": "Permits a detail and requires nothing.",
    "11.4.9.6": "Only analysis shows where torsion steel stops being needed. It is checked over the whole span.",
}
NOT_CHECKED = {
    "11.3.4.2": "Inclined stirrups and bent-up bars are not counted. A beam that needs its bent-up bars is a review.",
    "11.4.3": "Box sections are taken as solid.",
    "11.4.11.4": "Eq. (11-16) and Eq. (11-17), for the area of the longitudinal bars, are illegible.",
    **dict.fromkeys(("11.5", "11.6", "11.7"), "The section is lost from the text."),
}
LOST_SPACING = "The spacing in each band of Vs is lost. Only the 600 mm is the code's own."
Strict = Annotated[float, Lost("11.3.4.1", 0, 1)]


def counted(fyt: MPa) -> MPa:
    """As much of a stirrup's fy as counts for shear and torsion."""
    return min(fyt, 410)


def least_shear_steel(clause: str, bw: Mm, fyt: MPa) -> Limit:
    return at_least(clause, {"0.4bw/fy": 1000 * 0.4 * bw / counted(fyt)}, "mm2/m")


def spacing_for_shear(vu: N, vc: N, d: Mm, strict: float) -> Limit:
    """In three bands of Vs. Each band is tried at a lenient and at a strict spacing."""
    band = 0 if vu - vc < vc else 1 if vu - vc <= 2 * vc else 2
    share = ((1, 0.5), (0.75, 1 / 3), (0.5, 0.25))[band][int(strict)]
    terms = {f"{share:.2g}d": share * d, "cap": 600}
    return at_most("11.3.4.1", terms, note="the share of d is a bound on a lost figure")


def sum_x2y(bw: Mm, h: Mm, hf: Mm, flanges: int) -> float:
    return min(bw, h) ** 2 * max(bw, h) + flanges * hf**2 * 3 * hf


def concrete_shear(bw: Mm, d: Mm, rho: float, axial: MPa, fcu: MPa) -> N:
    """Vc. `axial` is Nu/Ag, with compression positive."""
    stress = min(0.05 + 7.5 * rho, 0.14) * sqrt(fcu)
    if axial >= 0:
        return stress * min(1 + 3.4 * axial / fcu, 1.5) * bw * d
    return 0.0 if -axial > 0.04 * sqrt(fcu) else stress * (1 + axial / (0.44 * sqrt(fcu))) * bw * d


@provision(
    "11.2.1",
    "11.2.3",
    "11.2.4",
    "11.3.2",
    "11.3.6",
    caveat="Vs = 0.87 fy Av d/s is taken from the clause on walls. The cap on Vs shows only a 4, read as 4Vc.",
)
def beam_shear_capacity(bw: Mm, d: Mm, rho: float, axial: MPa, av_per_s: float, fcu: MPa, fyt: MPa) -> N:
    """Vc + Vs."""
    vs = min(av_per_s * 0.87 * counted(fyt) * d, 4 * concrete_shear(bw, d, rho, 0.0, fcu))
    return concrete_shear(bw, d, rho, axial, fcu) + vs


@provision("11.1.1")
def beam_shear(strength: N) -> Limit:
    """The factored shear is within the strength."""
    return at_most("11.1.1", {"Vc + Vs": strength}, "N")


@provision("11.3.4.1", caveat=LOST_SPACING)
def beam_shear_spacing(vu: N, bw: Mm, d: Mm, rho: float, fcu: MPa, strict: Strict) -> Limit:
    """Stirrups along the beam."""
    return spacing_for_shear(vu, concrete_shear(bw, d, rho, 0.0, fcu), d, strict)


@provision("11.3.5.1", "11.3.5.3", "11.3.5.4", "11.4.9.4", "11.4.11.3")
def beam_least_stirrups(
    vu: N, twisted: bool, bw: Mm, d: Mm, h: Mm, hf: Mm, rho: float, fcu: MPa, fyt: MPa
) -> Limit | None:
    """Av/s, once the shear passes half of Vc in any but a shallow beam, or the beam is twisted."""
    sheared = vu > concrete_shear(bw, d, rho, 0.0, fcu) / 2 and h > max(250, 2.5 * hf, bw / 2)
    if not (sheared or twisted):
        return None
    return least_shear_steel("11.3.5.3" if sheared else "11.3.5.4", bw, fyt)


@provision("11.4.1", "11.4.2")
def beam_torsion_threshold(bw: Mm, h: Mm, hf: Mm, flanges: int, fcu: MPa) -> Nmm:
    """Below this, torsion is ignored. A flange counts for three times its thickness."""
    return 0.025 * sqrt(fcu) * sum_x2y(bw, h, hf, flanges)


@provision("11.2.5", caveat="Eq. (11-6) is tried as the scan shows it, and with the square and root of ACI's rule.")
def beam_twisted_concrete_share(
    tu: Nmm, vu: N, bw: Mm, d: Mm, h: Mm, hf: Mm, flanges: int, as_scanned: Annotated[float, Lost("11.2.5", 0, 1)]
) -> float:
    """The share of Vc that is left in a beam under torsion."""
    twist = 2.8 * tu / vu * bw * d / sum_x2y(bw, h, hf, flanges)
    return 1 / (1 + twist) if as_scanned else 1 / sqrt(1 + twist**2)


@provision(
    "11.4.8", "11.4.9.1", "11.4.9.2", "11.4.11.1", "11.4.11.2", "11.4.11.5",
    caveat="The page is damaged. Ts is read as αt At x1 y1 0.87fy/s, and Tc as no more than 0.05√fcu Σx²y.",
)  # fmt: skip
def beam_torsion(
    x1: Mm, y1: Mm, at_per_s: float, bw: Mm, h: Mm, hf: Mm, flanges: int, fcu: MPa, fyt: MPa,
    share: Annotated[float, Lost("11.4.8", 1.0, 0.0)],
) -> Limit:  # fmt: skip
    """Tc + Ts. `share` is what shear leaves of Tc."""
    tc = 0.05 * sqrt(fcu) * sum_x2y(bw, h, hf, flanges)
    ts = min((2 + y1 / x1) / 3, 1.5) * at_per_s * x1 * y1 * 0.87 * counted(fyt)
    return on_lost(at_most("11.4.11.1", {"Tc + Ts": share * tc + min(ts, 4 * tc)}, "Nmm"), "the formula for Tc")


@provision("11.4.10.1", caveat="The spacing is lost. ACI's rule and the British one are both tried.")
def beam_torsion_stirrup_spacing(x1: Mm, y1: Mm, british: Annotated[float, Lost("11.4.10.1", 0, 1)]) -> Limit:
    """Closed stirrups that resist torsion."""
    if british:
        return at_most("11.4.10.1", {"x1": x1, "y1/2": y1 / 2, "cap": 200}, note="the British rule, for a lost figure")
    return at_most("11.4.10.1", {"(x1 + y1)/4": (x1 + y1) / 4, "cap": 300}, note="ACI's rule, for a lost figure")


@provision("11.4.10.2")
def beam_torsion_bar_spacing(db: Mm) -> Limit:
    """Bars round the inside of the stirrups are 300 mm apart in the clear."""
    return at_most("11.4.10.2", {"300 + db": 300 + db})


@provision("11.4.10.2", caveat="The figure is damaged; 10 mm is the best reading.")
def beam_torsion_bar_size() -> Limit:
    """Their diameter."""
    return at_least("11.4.10.2", 10, "bar")
