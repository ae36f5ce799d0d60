"""What chapter 8 takes from chapter 6: a section's strength in bending and in shear."""

from math import sqrt

from ifccheck.provisions import Mm, MPa, N, provision
from ifccheck.provisions.common.bars import lightweight_factor
from ifccheck.provisions.common.strength import Phi, StressBlock, beta1

CHAPTER_6 = "Chapter 6 was not seen. Its figures are taken to be those of ACI 318M-08, from recall."
SHEAR_PHI = 0.75


def shear_yield(fy: MPa, deformed_wire: bool = False) -> MPa:
    """The most that shear steel counts for, by 6.4.3.2."""
    return min(fy, 550 if deformed_wire else 420)


def one_way_vc(bw: Mm, d: Mm, fc: MPa, lightweight: bool) -> N:
    return 0.17 * lightweight_factor(lightweight) * sqrt(fc) * bw * d


def two_way_vc(bo: Mm, d: Mm, beta: float, sides: int, fc: MPa, lightweight: bool) -> N:
    """Round a column, on a perimeter of two, three or four sides."""
    factor = min(0.33, 0.17 * (1 + 2 / beta), 0.083 * (10 * sides * d / bo + 2))
    return factor * lightweight_factor(lightweight) * sqrt(fc) * bo * d


@provision(caveat=CHAPTER_6)
def stress_block(fc: MPa) -> StressBlock:
    """0.85 f'c over β1 times the neutral axis depth, crushing at 0.003."""
    return StressBlock(0.85 * fc, beta1(fc, 28, 7), 0.003)


@provision("8.3.3.3", caveat=CHAPTER_6)
def flexure_phi(fy: MPa, spiral: bool) -> Phi:
    """φ rises to 0.90 between yield and a strain of 0.005."""
    return Phi(0.75 if spiral else 0.65, 0.90, 0.002 if 400 < fy <= 420 else min(fy / 200_000, 0.004), 0.005)


@provision(caveat=CHAPTER_6)
def flange_overhang(thickness: Mm, gap: Mm, ln: Mm, bw: Mm, both_sides: bool) -> Mm:
    """The slab that works with a beam, on one side of its web. `gap` is the clear distance to the next web."""
    if both_sides:
        return max(min(8 * thickness, gap / 2, (ln / 4 - bw) / 2), 0)
    return min(6 * thickness, gap / 2, ln / 12)
