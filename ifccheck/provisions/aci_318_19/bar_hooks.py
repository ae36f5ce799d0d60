"""Hooks, bends, and the make-up of stirrups, ties and hoops."""

from ifccheck.provisions import Limit, Mm, MPa, at_least, at_most, provision, required
from ifccheck.provisions.aci_318_19.clauses import INCH_POUND_RECALLED
from ifccheck.provisions.aci_318_19.edition import Edition, up_to
from ifccheck.provisions.aci_318_19.frame_columns import heavy, lo
from ifccheck.provisions.aci_318_19.quantities import (
    capped,
)
from ifccheck.provisions.common.bars import HALF_TURN, SEISMIC_TURN, Hook, bar_area, lightweight_factor
from ifccheck.provisions.units import POUND

HOOPS = ("18.4.2.4", "18.4.3.3", "18.6.4.1", "18.6.4.6", "18.7.5.2", "18.7.5.5", "18.8.3.1", "18.14.3.2(b)")
"""The clauses that ask for hoops or for stirrups with seismic hooks."""


@provision("25.3.1")
def main_hook(db: Mm, angle: float, ed: Edition) -> Hook:
    """A standard hook on a main bar."""
    tail = {"4db": 4 * db, "floor": ed.length(65, 2.5)} if angle >= HALF_TURN else {"12db": 12 * db}
    return Hook(at_least("25.3.1", 90, "deg"), at_least("25.3.1", tail))


@provision("25.3.2", "25.7.1.3(a)")
def tie_hook(db: Mm, angle: float, ed: Edition) -> Hook:
    """A standard hook on a stirrup or a tie."""
    if angle >= HALF_TURN:
        tail = {"4db": 4 * db, "floor": ed.length(65, 2.5)}
    elif up_to(db, 8 if angle >= SEISMIC_TURN else 5):
        tail = {"6db": 6 * db, "floor": ed.length(75, 3)}
    else:
        tail = {"12db": 12 * db}
    return Hook(at_least("25.3.2", 90, "deg"), at_least("25.3.2", tail))


@provision("25.3.1", "25.3.2", "25.3.3", caveat="Welded wire is from recall; its welds are not located.")
def bend_diameter(db: Mm, angle: float, tie: bool, wire: bool, plain: bool) -> Limit | None:
    """Inside a hook or a tie's corner. The slight bends of a crank are neither."""
    if angle < 60 and not tie:
        return None
    if tie and wire:
        times = 4 if not plain and bar_area(db) > 40 else 2
        return at_least("25.3.3", {f"{times}db": times * db})
    times = 4 if tie and up_to(db, 5) else 6 if up_to(db, 8) else 8 if up_to(db, 11) else 10
    return at_least("25.3.2" if tie else "25.3.1", {f"{times}db": times * db})


@provision(*HOOPS)
def seismic_ties(
    member: str, from_face: Mm, depth: Mm, length: Mm, framed: bool, frame: str, gravity_only: bool, ed: Edition
) -> str | None:
    """The clause that asks for seismic hooks here. `depth` is a beam's depth or a column's greater side."""
    if frame == "special" and gravity_only:
        return "18.14.3.2(b)" if member == "column" else None
    if gravity_only or not framed:
        return None
    if frame == "special" and member == "beam":
        return "18.6.4.1" if from_face <= 2 * depth else "18.6.4.6"
    if frame == "special" and member == "column":
        return "18.7.5.2" if from_face <= lo("18.7.5.1", depth, length, ed).value else "18.7.5.5"
    if frame == "special":
        return "18.8.3.1"
    if frame == "intermediate" and member == "beam":
        return "18.4.2.4" if from_face <= 2 * depth else None
    if frame == "intermediate" and member == "column":
        return "18.4.3.3" if from_face <= lo("18.4.3.3", depth, length, ed).value else None
    return None


@provision("2.3", "25.3.4", "25.7.4", "18.6.4.3")
def seismic_hook(clause: str, db: Mm, circular: bool, ed: Edition) -> Hook:
    """Each end of a hoop or a seismic stirrup, and one end of a crosstie."""
    note = f"a seismic hook, for {clause}"
    tail = at_least("25.3.4", {"6db": 6 * db, "floor": ed.length(75, 3)}, note=note)
    return Hook(at_least("25.3.4", 90 if circular else 135, "deg", note), tail)


@provision("25.3.5")
def crosstie_hook(db: Mm, angle: float, ed: Edition) -> Hook:
    """The other end of a crosstie."""
    return Hook(at_least("25.3.5", 90, "deg"), at_least("25.3.5", dict(tie_hook(db, angle, ed).tail.terms)))


@provision("25.3.5", "18.6.4.3", "18.7.5.2(c)")
def crossties_alternate(member: str) -> Limit:
    """Successive crossties on the same bars have their 90° hooks at opposite ends."""
    return required("18.6.4.3" if member == "beam" else "18.7.5.2(c)", "they must alternate end for end")


@provision("18.6.4.3")
def cap_ties_toward_slab() -> Limit:
    """With a slab on one side of a beam, the crossties that close its hoops have their 90° hooks on that side."""
    return required("18.6.4.3", "all of them belong on the slab's side")


@provision("25.7.1.3", "25.3.4", "18.7.5.2(b)")
def hook_round_bar(clause: str | None) -> Limit:
    """A stirrup's or a crosstie's hook goes round a main bar. `clause` is that of `seismic_ties`."""
    return required("18.7.5.2(b)" if clause == "18.7.5.2" else "25.3.4" if clause else "25.7.1.3")


@provision("25.7.1.2")
def bend_round_bar() -> Limit:
    """Each bend between a stirrup's ends has a main bar in it."""
    return required("25.7.1.2")


@provision("25.7.1.1")
def stirrup_reach() -> Limit:
    """A beam's stirrups reach its top and bottom bars."""
    return required("25.7.1.1")


@provision("25.7.1.3(b)", caveat=INCH_POUND_RECALLED)
def stirrup_embedment(db: Mm, fyt: MPa, fc: MPa, lightweight: bool, ed: Edition) -> Limit | None:
    """From mid-height to the outside of the hook of a large, strong stirrup."""
    if up_to(db, 5) or ed.grade(fyt) == 40:
        return None
    length = db * fyt / (lightweight_factor(lightweight) * ed.root(1 / 0.17, 1 / 0.014, capped(fc, ed)))
    return at_least("25.7.1.3(b)", {f"{ed.figure(0.17, 0.014)} db fyt/(λ√f'c)": length})


@provision("25.7.1.7", caveat=INCH_POUND_RECALLED)
def stirrup_lap(ld: Limit, db: Mm, depth: Mm, full_depth: bool, fyt: MPa, ed: Edition) -> Limit | None:
    """Legs lapped to close a stirrup. Light legs that run the full depth of a deep member need no more."""
    if full_depth and depth >= ed.length(450, 18) and bar_area(db) * fyt <= ed.figure(40e3, 9000 * POUND):
        return None
    return at_least("25.7.1.7", {"1.3ld": 1.3 * ld.value}, note=ld.note)


@provision("25.7.2.4.1")
def circular_tie_overlap(ed: Edition) -> Limit:
    """Of the hooked ends of a circular tie."""
    return at_least("25.7.2.4.1", ed.length(150, 6))


@provision("25.7.2.3", "18.6.4.2", "18.7.5.2(d)")
def held_bars(
    member: str, from_face: Mm, depth: Mm, framed: bool, frame: str, gravity_only: bool, ed: Edition
) -> Limit | None:
    """Corner and alternate bars sit in a tie's corner, and this is the clear distance from any other to one of them."""
    if member != "beam":
        return at_most("25.7.2.3", ed.length(150, 6))
    hoops = frame == "special" and framed and not gravity_only and from_face <= 2 * depth
    return at_most("18.6.4.2", ed.length(150, 6), note="as 25.7.2.3") if hoops else None


@provision("18.6.4.2")
def held_beam_bar_centres(ed: Edition) -> Limit:
    """Between the held bars of a beam's top or bottom, wherever `held_bars` applies."""
    return at_most("18.6.4.2", ed.length(350, 14))


@provision("18.7.5.2(f)")
def every_bar_held(
    load_ratio: float, from_face: Mm, depth: Mm, length: Mm, framed: bool,
    fc: MPa, frame: str, gravity_only: bool, ed: Edition,
) -> Limit | None:  # fmt: skip
    """In a heavily loaded or high-strength column, a corner or a seismic hook holds every bar, at these centres."""
    if frame != "special" or gravity_only or not framed or not heavy(load_ratio, fc, ed):
        return None
    return at_most("18.7.5.2(f)", ed.length(200, 8)) if from_face <= lo("18.7.5.1", depth, length, ed).value else None


@provision("25.7.1.6")
def closed_stirrup_hook(under_slab: bool, twisted: bool, perimeter: bool, precast: bool) -> Limit | None:
    """Stirrups for torsion or integrity end in 135° hooks, or in 90° ones where a slab stops spalling."""
    if not (twisted or (perimeter and not precast)):
        return None
    return at_least("25.7.1.6", 90 if under_slab else 135, "deg", "for torsion" if twisted else "in a perimeter beam")
