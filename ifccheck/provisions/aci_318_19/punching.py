"""22.6, 8.6.1.2, 8.7.6 and 18.14.5: two-way shear round a column, and the steel that resists it."""

from ifccheck.provisions import Limit, Mm, MPa, N, at_least, at_most, provision
from ifccheck.provisions.aci_318_19.beam_shear import PHI, counted
from ifccheck.provisions.aci_318_19.clauses import RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.quantities import capped, size_effect
from ifccheck.provisions.common.bars import lightweight_factor

NOT_CHECKED = {"8.7.7.1.2": "Headed studs are not read as shear steel."}


def punching_stress(ed: Edition, bo: Mm, d: Mm, beta: float, sides: int, fc: MPa, lightweight: bool) -> MPa:
    """vc, before the size effect. `sides` is 4 for an inner column, 3 at an edge and 2 at a corner."""
    fc = capped(fc, ed)
    shapes = ed.root(0.17, 2, fc) * (1 + 2 / beta), ed.root(0.083, 1, fc) * (2 + 10 * sides * d / bo)
    return lightweight_factor(lightweight) * min(ed.root(0.33, 4, fc), *shapes)


@provision("22.6.5.2", "22.6.6", caveat=RECALLED)
def punching_shear(
    ed: Edition, bo: Mm, d: Mm, beta: float, sides: int, av_per_s: float, footing: bool, fc: MPa, fyt: MPa,
    lightweight: bool,
) -> Limit:  # fmt: skip
    """Two-way shear at d/2 from the column, by the concrete alone or with stirrups, whichever is more."""
    size = 1.0 if footing else size_effect(d, ed)
    alone = size * punching_stress(ed, bo, d, beta, sides, fc, lightweight)
    concrete = size * lightweight_factor(lightweight) * ed.root(0.17, 2, fc)
    with_steel = min(concrete + av_per_s * counted(ed, fyt) / bo, ed.root(0.5, 6, fc))
    if with_steel > alone:
        return at_most("22.6.6", {"φ(vc + vs) bo d": PHI * with_steel * bo * d}, "N")
    return at_most("22.6.5.2", {"φvc bo d": PHI * alone * bo * d}, "N")


@provision("8.6.1.2", caveat="The SI coefficient is from recall.")
def punching_top_steel(
    ed: Edition, vu: N, bo: Mm, d: Mm, sides: int, width: Mm, fc: MPa, fy: MPa, lightweight: bool
) -> Limit | None:
    """Under high shear, the top steel over a column must not yield before the slab punches."""
    vuv = vu / (bo * d)
    if vuv <= PHI * size_effect(d, ed) * lightweight_factor(lightweight) * ed.root(0.17, 2, fc):
        return None
    return at_least("8.6.1.2", {"5 vuv bslab bo/(φ αs fy)": 5 * vuv * width * bo / (PHI * 10 * sides * fy)}, "mm2")


@provision("8.7.6.3")
def punching_stirrups(d: Mm) -> dict[str, Limit]:
    """The first line from the column's face, the pitch outward, and the legs along the face."""
    half = at_most("8.7.6.3", {"d/2": d / 2})
    return {"first": half, "pitch": half, "legs": at_most("8.7.6.3", {"2d": 2 * d})}


@provision("18.14.5", caveat="vc is from recall.")
def flat_slab_drift_steel(
    ed: Edition, frame: str, drift: float, vu: N, bo: Mm, d: Mm, h: Mm, beta: float, sides: int, fc: MPa,
    lightweight: bool,
) -> tuple[Limit, Limit] | None:  # fmt: skip
    """The strength and the reach of the shear steel that a connection needs to survive the drift."""
    strength = PHI * size_effect(d, ed) * punching_stress(ed, bo, d, beta, sides, fc, lightweight) * bo * d
    if frame != "special" or drift <= 0.005 or drift < 0.035 - 0.05 * vu / strength:
        return None
    stress = at_least("18.14.5.3", {f"{ed.figure(0.29, 3.5)}√f'c": ed.root(0.29, 3.5, fc)}, "MPa")
    return stress, at_least("18.14.5.3", {"4h": 4 * h})
