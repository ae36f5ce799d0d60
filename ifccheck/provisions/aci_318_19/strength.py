"""Chapters 21 and 22: the section at failure."""

from ifccheck.provisions import Mm, MPa, provision
from ifccheck.provisions.aci_318_19.clauses import RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.aci_318_19.quantities import steel_modulus, yield_strain
from ifccheck.provisions.common.strength import Phi, StressBlock, beta1


@provision("20.2.2.2", "22.2.2")
def stress_block(fc: MPa, ed: Edition) -> StressBlock:
    """0.85 f'c over β1 times the neutral axis depth, crushing at 0.003."""
    depth = 0.65 if fc >= ed.stress(55, 8000) else beta1(fc, ed.stress(28, 4000), ed.stress(7, 1000))
    return StressBlock(0.85 * fc, depth, 0.003, steel_modulus(ed))


@provision("21.2.2")
def flexure_phi(fy: MPa, spiral: bool, ed: Edition) -> Phi:
    """φ rises to 0.90 over the 0.003 of strain that follows yield."""
    yielding = yield_strain(fy, ed)
    return Phi(0.75 if spiral else 0.65, 0.90, yielding, yielding + 0.003)


@provision("6.3.2.1", caveat=RECALLED)
def flange_overhang(thickness: Mm, gap: Mm, ln: Mm, both_sides: bool) -> Mm:
    """The slab that works with a beam, on one side of its web. `gap` is the clear distance to the next web."""
    return min(8 * thickness, gap / 2, ln / 8) if both_sides else min(6 * thickness, gap / 2, ln / 12)
