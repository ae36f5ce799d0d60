"""Floors in their own plane: 8.3.6.2(d), 8.3.6.3 and 8.3.8.3.

Any floor needs the strength, but only a building of special frames needs the laps and the confined edges.
"""

from ifccheck.provisions import Limit, Mm, Mm2, MPa, at_most, provision, required
from ifccheck.provisions.bnbc_draft import walls
from ifccheck.provisions.bnbc_draft.strength import CHAPTER_6, shear_yield
from ifccheck.provisions.common.columns import under


@provision("8.3.8.3", caveat=walls.SHEAR_CAVEAT)
def diaphragm_shear(
    acv: Mm2, slenderness: float, rho_t: float, fc: MPa, fy: MPa, wire: bool, plain: bool, lightweight: bool,
    phi: walls.ShearPhi,
) -> Limit:  # fmt: skip
    """As in a wall. The cap is on wall piers, so it is that of a lone one."""
    fy = shear_yield(fy, wire and not plain)
    return walls.shear_strength("8.3.8.3", 0.83, acv, slenderness, rho_t, fc, fy, lightweight, phi)


@provision("8.3.8.3(e)")
def diaphragm_cross_steel() -> Limit:
    """Steel is spread both ways."""
    return required("8.3.8.3(e)")


@provision("8.3.6.2(d)")
def diaphragm_bar_length(frame: str, db: Mm, below: Mm, fc: MPa, fy: MPa) -> Limit | None:
    """Laps follow 8.3.7.4. `below` is the depth of concrete under the bar."""
    return walls.wall_bar_length(frame == "special", db, False, below > 300, fc, fy)


@provision("8.3.6.3(a)")
def diaphragm_boundary_needed(frame: str, stress: MPa, fc: MPa) -> Limit | None:
    """Where the elastic stress at the floor's edge is high."""
    return walls.wall_boundary_needed(frame == "special", stress, fc)


@provision("8.3.6.3(d)", caveat=f"φ: {CHAPTER_6}")
def diaphragm_chord(ast: Mm2, fy: MPa) -> Limit:
    """In tension, a chord carries the axial force and the moment over the floor's depth."""
    return at_most("8.3.6.3(d)", {"φAs fy": 0.9 * ast * fy}, "N", "φ = 0.9")


@provision("8.3.6.3(d)", caveat=CHAPTER_6)
def diaphragm_boundary_load(ag: Mm2, ast: Mm2, fc: MPa, fy: MPa) -> Limit:
    """In compression it carries them as a tied column."""
    return under("8.3.6.3(d)", walls.wall_boundary_load(ag, ast, fc, fy))
