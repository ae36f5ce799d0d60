"""Shear and torsion in beams, and ties round their compression bars."""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, N, Nmm, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.clauses import INCH_POUND_RECALLED, RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.quantities import capped, least_tie, size_effect
from ifccheck.provisions.common import beams as common
from ifccheck.provisions.common.bars import lightweight_factor
from ifccheck.provisions.common.beams import Duty

PHI = 0.75


def least_web_stress(ed: Edition, fc: MPa) -> MPa:
    """Av,min fyt / (bw s)."""
    return max(ed.root(0.062, 0.75, fc), ed.stress(0.35, 50))


def counted(ed: Edition, fyt: MPa, duty: Duty = "none") -> MPa:
    return min(fyt, ed.stress(550, 80_000) if duty == "special" else ed.stress(420, 60_000))


def concrete_stress(ed: Edition, d: Mm, rho: float, axial: MPa, stirrups: bool, fc: MPa, lightweight: bool) -> MPa:
    """Vc / (bw d), by the best of the expressions that the stirrups allow."""
    strength = fc if stirrups else capped(fc, ed)
    lam = lightweight_factor(lightweight)
    by_steel = lam * rho ** (1 / 3) * ed.root(0.66, 8, strength)
    stress = max(lam * ed.root(0.17, 2, strength), by_steel) if stirrups else size_effect(d, ed) * by_steel
    return min(max(stress + min(axial / 6, 0.05 * fc), 0.0), lam * ed.root(0.42, 5, strength))


@provision(
    "21.2.1", "22.5.1.2", "22.5.3", "22.5.5.1", "22.5.8.5", caveat="The cap on fyt in special frames is from recall."
)
def beam_shear_capacity(
    ed: Edition,
    duty: Duty,
    bw: Mm,
    d: Mm,
    rho: float,
    axial: MPa,
    av_per_s: float,
    concrete: bool,
    fc: MPa,
    fyt: MPa,
    lightweight: bool,
) -> N:
    """φ(Vc + Vs)."""
    steel = av_per_s * counted(ed, fyt, duty) / bw
    vc = concrete_stress(ed, d, rho, axial, steel >= least_web_stress(ed, fc), fc, lightweight) if concrete else 0.0
    return PHI * (vc + min(steel, ed.root(0.66, 8, fc))) * bw * d


@provision("9.5.1.1")
def beam_shear(strength: N) -> Limit:
    """The factored shear is within the design strength."""
    return at_most("9.5.1.1", {"φ(Vc + Vs)": strength}, "N")


@provision("9.6.3.1", "9.6.3.4", "9.6.4.2", caveat="The inch-pound depths of shallow beams are from recall.")
def beam_least_stirrups(
    ed: Edition, vu: N, twisted: bool, bw: Mm, d: Mm, h: Mm, hf: Mm, rho: float, fc: MPa, fyt: MPa, lightweight: bool
) -> Limit | None:
    """Av/s, once the shear passes a threshold. For a shallow beam the threshold is φVc."""
    if h <= ed.length(250, 10) or (hf > 0 and h <= min(max(2.5 * hf, 0.5 * bw), ed.length(600, 24))):
        threshold = concrete_stress(ed, d, rho, 0.0, False, fc, lightweight)
    else:
        threshold = lightweight_factor(lightweight) * ed.root(0.083, 1, fc)
    sheared = vu > PHI * threshold * bw * d
    if not (sheared or twisted):
        return None
    label = f"max({ed.figure(0.062, 0.75):g}√f'c, {ed.figure(0.35, 50):g}) bw/fyt"
    per_metre = 1000 * least_web_stress(ed, fc) * bw / counted(ed, fyt)
    return at_least("9.6.3.4" if sheared else "9.6.4.2", {label: per_metre}, "mm2/m")


def spacing_for_shear(clause: str, d: Mm, high: bool, ed: Edition) -> Limit:
    """Of stirrups or ties along a member."""
    if high:
        return at_most(clause, {"d/4": d / 4, "cap": ed.length(300, 12)}, note="high shear")
    return at_most(clause, {"d/2": d / 2, "cap": ed.length(600, 24)})


def high_shear(ed: Edition, vu: N, bw: Mm, d: Mm, rho: float, fc: MPa, lightweight: bool) -> bool:
    """Whether the stirrups must carry so much that their spacing limits halve."""
    return vu / PHI / (bw * d) - concrete_stress(ed, d, rho, 0.0, True, fc, lightweight) > ed.root(0.33, 4, fc)


@provision("9.7.6.2.2")
def beam_shear_spacing(ed: Edition, vu: N, bw: Mm, d: Mm, rho: float, fc: MPa, lightweight: bool) -> Limit:
    """Stirrups along the beam."""
    return spacing_for_shear("9.7.6.2.2", d, high_shear(ed, vu, bw, d, rho, fc, lightweight), ed)


@provision("9.7.6.2.2")
def beam_leg_spacing(ed: Edition, vu: N, bw: Mm, d: Mm, rho: float, fc: MPa, lightweight: bool) -> Limit:
    """Their legs across its width."""
    if high_shear(ed, vu, bw, d, rho, fc, lightweight):
        return at_most("9.7.6.2.2", {"d/2": d / 2, "cap": ed.length(300, 12)}, note="high shear")
    return at_most("9.7.6.2.2", {"d": d, "cap": ed.length(600, 24)})


@provision("9.6.4.2", caveat="The threshold torsion is from recall.")
def beam_torsion_threshold(ed: Edition, bw: Mm, h: Mm, fc: MPa, lightweight: bool) -> Nmm:
    """φTth of the web, below which torsion is ignored."""
    return PHI * lightweight_factor(lightweight) * ed.root(0.083, 1, fc) * (bw * h) ** 2 / (2 * (bw + h))


@provision("9.7.6.3.2", "9.7.6.3.3")
def beam_torsion_stirrup_spacing(ed: Edition, x1: Mm, y1: Mm) -> Limit:
    """Closed stirrups that resist torsion."""
    return at_most("9.7.6.3.3", {"ph/8": 2 * (x1 + y1) / 8, "cap": ed.length(300, 12)})


@provision("9.7.5.1", caveat=INCH_POUND_RECALLED)
def beam_torsion_bar_spacing(ed: Edition) -> Limit:
    """Bars round the inside of the stirrups, centre to centre."""
    return at_most("9.7.5.1", ed.length(300, 12))


@provision("9.7.5.2", caveat=INCH_POUND_RECALLED)
def beam_torsion_bar_size(ed: Edition, s: Mm) -> Limit:
    """Their diameter."""
    return at_least("9.7.5.2", {"0.042s": 0.042 * s, "floor": ed.length(10, 0.375)}, "bar")


@provision("9.6.4.3", caveat=INCH_POUND_RECALLED)
def beam_torsion_steel(
    ed: Edition, bw: Mm, h: Mm, x1: Mm, y1: Mm, at_per_s: float, fc: MPa, fy: MPa, fyt: MPa
) -> Limit:
    """The least area of all the bars round the section."""
    web = max(at_per_s * counted(ed, fyt), ed.stress(0.175, 25) * bw)
    area = (ed.root(0.42, 5, fc) * bw * h - web * 2 * (x1 + y1)) / counted(ed, fy)
    return at_least("9.6.4.3", {"Al,min": max(area, 0.0)}, "mm2")


@provision("9.5.1.1", caveat="Tn is from recall: a thin tube with struts at 45° and Ao = 0.85 Aoh.")
def beam_torsion(ed: Edition, x1: Mm, y1: Mm, at_per_s: float, al: Mm2, fy: MPa, fyt: MPa) -> Limit:
    """The factored torsion is within what the stirrups, and the bars, can carry."""
    tube = PHI * 2 * 0.85 * x1 * y1
    terms = {
        "φTn of stirrups": tube * at_per_s * counted(ed, fyt),
        "φTn of bars": tube * al * counted(ed, fy) / (2 * (x1 + y1)),
    }
    return at_most("9.5.1.1", terms, "Nmm")


@provision("22.7.7.1", caveat=RECALLED)
def beam_torsion_crushing(ed: Edition, x1: Mm, y1: Mm, vu: N, bw: Mm, d: Mm, fc: MPa, lightweight: bool) -> Limit:
    """The torsion that a solid section can take beside its shear, however it is reinforced."""
    most = PHI * (lightweight_factor(lightweight) * ed.root(0.17, 2, fc) + ed.root(0.66, 8, fc))
    left = max(most**2 - (vu / (bw * d)) ** 2, 0.0) ** 0.5
    return at_most("22.7.7.1", {"the web's crushing": left * 1.7 * (x1 * y1) ** 2 / (2 * (x1 + y1))}, "Nmm")


@provision("9.7.6.3.1", "18.4.2.4", "18.6.4.1")
def beam_closed_stirrups(hinge: bool, duty: Duty, twisted: bool) -> Limit | None:
    """Stirrups are closed at the ends of a frame beam, and wherever it is twisted."""
    if hinge:
        return required("18.6.4.1" if duty == "special" else "18.4.2.4", "hoops are required within 2h of the support")
    return required("9.7.6.3.1", "the beam resists torsion") if twisted else None


@provision("9.7.6.4")
def beam_compression_tie_spacing(db: Mm, dt: Mm, side: Mm) -> Limit:
    """Ties round compression bars are spaced as in a column."""
    return common.tie_spacing("9.7.6.4.3", db, dt, side)


@provision("9.7.6.4")
def beam_compression_tie_size(ed: Edition, db: Mm) -> Limit:
    """They are sized as in a column too."""
    return at_least("9.7.6.4.2", least_tie(db, False, ed), "bar")
