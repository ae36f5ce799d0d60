"""Beams of any structure: ties, integrity steel, and bars at supports and cut-offs."""

from dataclasses import replace

from ifccheck.provisions import Limit, Mm, Mm2, N, Nmm, at_least, at_most, provision, required
from ifccheck.provisions.bnbc_draft.columns import column_tie_size
from ifccheck.provisions.common import beams as common
from ifccheck.provisions.common.beams import MOMENT_FRAMES, Duty

NOT_VISIBLE = {
    "8.1.12.1": "States the aim of the clauses that follow.",
    "8.1.12.3": "Ties between precast pieces have no figure here, and are mostly steelwork.",
    "8.2.7.1": "Permits a detail and requires nothing.",
    "8.2.7.6": "Asks for adequate anchorage and gives no figure.",
}


@provision("8.1.10.1")
def beam_compression_tie_spacing(db: Mm, dt: Mm, side: Mm) -> Limit:
    """Ties round compression bars are spaced as in a column."""
    return common.tie_spacing("8.1.10.1", db, dt, side)


@provision("8.1.10.1")
def beam_compression_tie_size(db: Mm) -> Limit:
    """Ties round compression bars are sized as in a column."""
    return replace(column_tie_size(db, bundled=False), clause="8.1.10.1")


@provision("8.1.10.2", "8.3.4.3(a)", "8.3.8.2(b)")
def beam_closed_stirrups(hinge: bool, duty: Duty, twisted: bool) -> Limit | None:
    """Stirrups are closed at the ends of a beam whose moments reverse, and wherever it is twisted."""
    if hinge and duty == "special":
        return required("8.3.4.3(a)", "hoops are required within 2h of the support")
    if hinge and duty == "intermediate":
        return required("8.1.10.2", "the moments reverse here")
    return required("8.1.10.2", "the beam resists torsion") if twisted else None


@provision("8.1.12.2(b)", "8.1.12.2(c)")
def beam_integrity_steel(top: bool, greatest: Mm2, perimeter: bool, closed: bool, precast: bool) -> Limit | None:
    """Continuous steel: top and bottom in a perimeter beam, and bottom in any other that lacks closed stirrups."""
    if precast or (not perimeter and (top or closed)):
        return None
    return common.integrity_steel("8.1.12.2(b)" if perimeter else "8.1.12.2(c)", top, greatest)


@provision("8.1.12.2(b)")
def beam_integrity_stirrups(perimeter: bool, precast: bool) -> Limit | None:
    """A perimeter beam has closed stirrups."""
    return required("8.1.12.2(b)", "a perimeter beam needs closed ones") if perimeter and not precast else None


@provision("8.2.7.3", "8.2.9.2")
def beam_bar_extension(point: Mm, d: Mm, db: Mm) -> Limit:
    """A bar runs on past the point where it is last needed."""
    return common.past_need("8.2.7.3", point, d, db)


@provision("8.2.7.2", "8.2.7.4", "8.2.9.2")
def beam_bar_embedment(point: Mm, ld: Mm) -> Limit:
    """A bar is developed beyond the point where it is fully stressed."""
    return at_least("8.2.7.4", {"peak stress + ld": point + ld})


@provision("8.2.7.5")
def beam_cutoff_shear(strength: N, doubled: bool, db: Mm) -> Limit:
    """Shear where a bar stops in a tension zone. More is allowed where the bars that go on are twice what is needed."""
    if doubled and db <= 36:
        return at_most("8.2.7.5(c)", {"3/4 φVn": 0.75 * strength}, "N")
    return at_most("8.2.7.5(a)", {"2/3 φVn": 2 / 3 * strength}, "N")


@provision("8.2.7.5")
def beam_cutoff_stirrups(bw: Mm, d: Mm, share_cut: float) -> tuple[float, Mm]:
    """The alternative of extra stirrups: their yield force per mm of beam, and their greatest spacing."""
    return 0.41 * bw, d / (8 * share_cut)


@provision("8.2.8.1")
def beam_bottom_share(simple_member: bool) -> float:
    """The share of the bottom steel that enters each support."""
    return common.bottom_share(simple_member)


@provision("8.2.8.1")
def beam_bottom_embedment() -> Limit:
    """How far that share enters it."""
    return at_least("8.2.8.1", 150)


@provision("8.2.8.2", "8.2.8.4", "8.1.12.2(c)")
def beam_bottom_anchorage(
    length: Mm, duty: Duty, deep: bool, ends: bool, perimeter: bool, closed: bool, precast: bool
) -> Limit | None:
    """That share develops fy at the face in a frame, in a deep beam, and at the end of integrity steel."""
    if duty in MOMENT_FRAMES:
        return at_least("8.2.8.2", length)
    if deep:
        return at_least("8.2.8.4", length)
    return at_least("8.1.12.2(c)", length) if ends and not (closed or perimeter or precast) else None


@provision("8.2.8.3")
def beam_end_development(moment: Nmm, vu: N, la: Mm, confined: bool) -> Limit:
    """At a simple support, straight bottom bars are small enough to develop as fast as the moment grows."""
    return common.developed_within("8.2.8.3", moment, vu, la, confined)


@provision("8.2.8.3")
def beam_inflection_development(moment: Nmm, vu: N, past: Mm, d: Mm, db: Mm) -> Limit:
    """The same at a point of inflection, beyond which the bars run on by `past`."""
    return common.developed_at_inflection("8.2.8.3", moment, vu, past, d, db)


@provision("8.2.9.1", "8.2.9.4")
def beam_top_anchorage(length: Mm, deep: bool, ends: bool) -> Limit:
    """Top bars are anchored in or through the support."""
    return at_least("8.2.9.4" if deep and not ends else "8.2.9.1", length)


@provision("8.2.9.3")
def beam_top_extension(point: Mm, d: Mm, db: Mm, ln: Mm) -> tuple[float, Limit]:
    """A third of the top steel runs on past the point of inflection."""
    return 1 / 3, common.past_inflection("8.2.9.3", point, d, db, ln)


@provision("8.2.8.4", caveat="A deep beam is defined in chapter 6, which was not seen; 4h is ACI's figure.")
def beam_is_deep(ln: Mm, h: Mm) -> bool:
    """A deep beam spans no more than four times its depth."""
    return ln <= 4 * h
