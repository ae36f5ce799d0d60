"""Grades of concrete and steel."""

from ifccheck.provisions import Limit, MPa, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.edition import Edition
from ifccheck.provisions.inputs import FrameType

NOT_VISIBLE = {"20.2.2.5": "Mill tests."}


@provision("19.2.1.1", "18.2.5")
def least_fc(ed: Edition, resists: FrameType, in_wall: bool, fy: MPa) -> Limit:
    """In any member, and more in special frames and walls."""
    if resists != "special":
        return at_least("19.2.1.1", ed.stress(17, 2500), "MPa")
    if in_wall and ed.grade(fy) == 100:
        return at_least("19.2.1.1", ed.stress(35, 5000), "MPa", "special wall with bars of the highest grade")
    return at_least("19.2.1.1", ed.stress(21, 3000), "MPa", "special seismic system")


@provision("19.2.1.1")
def greatest_fc(ed: Edition, resists: FrameType, lightweight: bool) -> Limit | None:
    """Of lightweight concrete in special frames and walls, unless tests show more."""
    return (
        at_most("19.2.1.1", ed.stress(35, 5000), "MPa", "lightweight") if resists == "special" and lightweight else None
    )


@provision("20.2.2.4", "18.2.6", caveat="Outside special systems, the inch-pound figure is from recall.")
def greatest_fy(ed: Edition, resists: FrameType, in_wall: bool) -> Limit | None:
    """Of main bars that resist earthquake."""
    if resists == "none" or (in_wall and resists != "special"):
        return None
    return at_most("20.2.2.4", ed.stress(690, 100_000) if in_wall else ed.stress(550, 80_000), "MPa")


@provision("20.2.1.1")
def deformed_bars() -> Limit:
    """Only spirals may be plain."""
    return required("20.2.1.1")


@provision("18.14.3.3")
def gravity_member_materials(yields: bool) -> bool:
    """Whether a gravity beam or column in categories D to F has the materials of a special frame."""
    return yields
