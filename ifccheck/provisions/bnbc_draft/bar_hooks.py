"""Hooks, bends, and the make-up of stirrups, ties and hoops."""

from typing import Annotated

from ifccheck.provisions import Limit, Mm, MPa, N, Unresolved, at_least, at_most, provision, required
from ifccheck.provisions.bnbc_draft.bar_development import root
from ifccheck.provisions.common.bars import HALF_TURN, SEISMIC_TURN, Hook, anchor_wires, bar_area, lightweight_factor

NOT_VISIBLE = {
    "8.1.3": "How and when a bar is bent is site practice.",
    "8.1.4": "The state of a bar's surface is seen on site.",
}


@provision("8.1.1(a)", "8.1.1(b)")
def main_hook(db: Mm, angle: float) -> Hook:
    """A standard hook on a main bar."""
    if angle >= HALF_TURN:
        return Hook(at_least("8.1.1(a)", 90, "deg"), at_least("8.1.1(a)", {"4db": 4 * db, "floor": 65}))
    return Hook(at_least("8.1.1(b)", 90, "deg"), at_least("8.1.1(b)", {"12db": 12 * db}))


@provision(
    "8.1.1(a)", "8.1.1(c)", "8.1.10.3", "8.2.10.2(a)", "8.2.10.2(e)",
    caveat="8.1.1(c) allows 90° hooks on ties in item i and asks 135° of closed ties in item iv. Both are tried.",
)  # fmt: skip
def tie_hook(db: Mm, angle: float, closed: bool) -> Hook:
    """A standard hook on a stirrup or a tie."""
    if closed:
        return Hook(at_least("8.1.1(c)iv", 135, "deg"), at_least("8.1.1(c)iv", {"6db": 6 * db, "floor": 75}))
    if angle >= HALF_TURN and (db > 25.5 or 6 * db > 65):
        return main_hook(db, angle)
    times = 6 if db <= 16 or (angle >= SEISMIC_TURN and db <= 25.5) else 12
    return Hook(at_least("8.1.1(c)", 90, "deg"), at_least("8.1.1(c)", {f"{times}db": times * db}))


@provision(
    "8.1.2.1",
    "8.1.2.2",
    "8.1.2.3",
    caveat="Bars under 10 mm take the first row of Table 8.1.1. The distance from a bend to a weld is not measured.",
)
def bend_diameter(db: Mm, angle: float, tie: bool, wire: bool, plain: bool) -> Limit | None:
    """Inside a hook or a tie's corner. The slight bends of a crank are neither."""
    if angle < 60 and not tie:
        return None
    if tie and wire:
        times = 4 if not plain and bar_area(db) > 40 else 2
        return at_least("8.1.2.3", {f"{times}db": times * db})
    if tie and db <= 16:
        return at_least("8.1.2.2", {"4db": 4 * db})
    times = 6 if db <= 25.5 else 8 if db <= 40 else 10
    return at_least("8.1.2.1", {f"{times}db": times * db})


@provision("8.3.4.3(c)", "8.3.5.4(a)iii", "8.3.7.2", "8.3.9.2(a)")
def seismic_ties(member: str, framed: bool, loaded: bool, frame: str, gravity_only: bool) -> str | None:
    """The clause that asks for seismic hooks here. `loaded` is an axial load above 0.1 Ag f'c."""
    if frame == "special" and framed and not gravity_only:
        return {"beam": "8.3.4.3(c)", "column": "8.3.5.4(a)iii", "joint": "8.3.7.2"}[member]
    if member == "column" and loaded and (frame == "ordinary" or (gravity_only and frame != "none")):
        return "8.3.9.2(a)"
    return None


@provision("8.1.1(d)", "8.3.2", "8.3.4.3(c)", "8.3.4.3(d)", "8.3.5.4(a)iii", "8.3.7.2", "8.3.9.2(a)")
def seismic_hook(clause: str, db: Mm, crosstie: bool) -> Hook:
    """Each end of a hoop or a seismic stirrup, and one end of a crosstie."""
    floor = 60 if clause == "8.3.9.2(a)" and not crosstie else 75
    return Hook(at_least(clause, 135, "deg"), at_least(clause, {"6db": 6 * db, "floor": floor}))


@provision("8.3.2", "8.3.4.3(c)", "8.3.5.4(a)iii", "8.3.7.2", "8.3.9.2(a)")
def crosstie_hook(clause: str, db: Mm) -> Hook:
    """The other end of a crosstie."""
    return Hook(at_least(clause, 90, "deg"), at_least(clause, {"6db": 6 * db}))


@provision("8.3.2", "8.3.4.3(d)", "8.3.5.4(a)iii")
def crossties_alternate(member: str) -> Limit:
    """Successive crossties on the same bars have their 90° hooks at opposite ends."""
    return required("8.3.4.3(d)" if member == "beam" else "8.3.5.4(a)iii", "they must alternate end for end")


@provision("8.3.4.3(d)")
def cap_ties_toward_slab() -> Limit:
    """With a slab on one side of a beam, the crossties that close its hoops have their 90° hooks on that side."""
    return required("8.3.4.3(d)", "all of them belong on the slab's side")


@provision("8.3.5.4(a)iii")
def crosstie_size(dt: Mm, frame: str, gravity_only: bool) -> Limit | None:
    """A special column's crossties are of its hoops' size."""
    return at_least("8.3.5.4(a)iii", {"the hoop": dt}, "bar") if frame == "special" and not gravity_only else None


@provision("8.2.10.2(a)", "8.3.4.3(c)", "8.3.5.4(a)iii", "8.3.7.2", "8.3.9.2(a)")
def hook_round_bar(clause: str | None) -> Limit:
    """A stirrup's or a crosstie's hook goes round a main bar. `clause` is that of `seismic_ties`."""
    return required(clause or "8.2.10.2(a)")


@provision("8.2.10.3")
def bend_round_bar() -> Limit:
    """Each bend between a stirrup's ends has a main bar in it."""
    return required("8.2.10.3")


@provision("8.2.10.1", caveat="The clause has no figure. A stirrup passes if it reaches the outer main bars each way.")
def stirrup_reach() -> Limit:
    """A beam's stirrups reach its top and bottom bars."""
    return required("8.2.10.1")


@provision("8.2.10.2(b)")
def stirrup_embedment(db: Mm, fyt: MPa, fc: MPa, lightweight: bool) -> Limit | None:
    """From mid-height to the outside of the hook of a large, strong stirrup."""
    if db <= 16 or fyt <= 280:
        return None
    length = 0.17 * db * fyt / (lightweight_factor(lightweight) * root(fc))
    return at_least("8.2.10.2(b)", {"0.17 db fyt/(λ√f'c)": length})


@provision("8.2.10.5")
def stirrup_lap(ld: Limit, db: Mm, depth: Mm, full_depth: bool, fyt: MPa) -> Limit | None:
    """Legs lapped to close a stirrup. Light legs that run the full depth of a deep member need no more."""
    force: N = bar_area(db) * fyt
    if full_depth and depth >= 450 and force <= 40e3:
        return None
    return at_least("8.2.10.5", {"1.3ld": 1.3 * ld.value}, note=ld.note)


@provision("8.3.4.3(c)", caveat='"On the perimeter" may or may not take in side-face bars. Both readings are tried.')
def side_bars_held(reading: Annotated[float, Unresolved("the need to hold side-face bars", False, True)]) -> bool:
    """Whether a beam's side-face bars need lateral support too."""
    return bool(reading)


@provision("8.1.9.4(c)", "8.3.4.3(c)")
def held_bars(member: str, from_face: Mm, depth: Mm, framed: bool, frame: str, gravity_only: bool) -> Limit | None:
    """Corner and alternate bars sit in a tie's corner, and this is the clear distance from any other to one of them."""
    if member != "beam":
        return at_most("8.1.9.4(c)", 150)
    hoops = frame == "special" and framed and not gravity_only and from_face <= 2 * depth
    return at_most("8.3.4.3(c)", 150, note="as 8.1.9.4(c)") if hoops else None


@provision(
    "8.2.10.2(c)",
    "8.2.10.2(d)",
    caveat="The top of a U is taken as within d/4 of the face.",
)
def wire_stirrup_anchorage(d: Mm, single_leg: bool) -> tuple[Limit, Limit]:
    """Two wires welded along the beam anchor a leg: the distance between them, and that from d/2 to the inner one."""
    return anchor_wires("8.2.10.2(d)" if single_leg else "8.2.10.2(c)", d)


@provision("8.2.10.4")
def bent_up_bar_anchorage(ld: Limit) -> Limit:
    """A bar that is bent to carry shear is developed on each side of mid-depth."""
    return at_least("8.2.10.4", {"ld": ld.value}, note=ld.note)
