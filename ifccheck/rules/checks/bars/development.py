"""The length that one end of any bar needs, for every rule that anchors a bar."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.bond import Bond, bond_of, home_of
from ifccheck.measure.confinement import confinement
from ifccheck.measure.cores import confining_sets
from ifccheck.measure.ends import End, Head, Heading, cross_wires, end_of, head_of, heading, pitch_of
from ifccheck.measure.tie_ends import tie_ends
from ifccheck.provisions import Limit
from ifccheck.provisions.common.bars import SEISMIC_TURN, Hook, bar_area, enclosing_spacing, scaled
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.limits import meets
from ifccheck.structure.places import Joint, Place, Span, Structure, fact

Way = Literal["straight", "hook", "head", "compression"]

LENGTHS = ("straight_length", "tension_development", "compression_development", "bundle_factor", "plain_bar_factor")
FABRIC = ("deformed_fabric_length", "plain_fabric_length", "fabric_counts_as_plain")
DEVELOPMENT = (
    *LENGTHS, *FABRIC, "deformed_fabric_development", "plain_fabric_development",
    "main_hook", "hook_development", "hook_tie_area", "head_conditions", "head_development", "head_tie_area",
)  # fmt: skip
"""For the `uses` of a rule that calls `anchorage` or `development`."""

_BOND_LENGTH = 40
"""Bar diameters from the section, over which cover and ties are measured where the bar runs on further."""


@dataclass(frozen=True, eq=False)
class Anchorage:
    provided: float
    """From the section to the tip, the outside of the hook, the head's face or the last cross wire."""
    limit: Limit
    kind: Way
    dimension: tuple[Floats, Floats]


def lengthened(ask: Ask, limit: Limit, bond: Bond) -> Limit:
    """For a bundle, and for a plain bar. `ask` is the bar's own."""
    if bond.bundle > 2:
        limit = scaled(limit, ask.value("bundle_factor", bundle=bond.bundle), f"in a bundle of {bond.bundle}")
    if not ask.flag("plain"):
        return limit
    if factor := ask.value("plain_bar_factor"):
        return scaled(limit, factor, "for a plain bar")
    return limit.noting("as for a deformed bar, since the code gives no length for a plain one")


@fact
def has_hoops(place: Place) -> bool:
    """Whether its ties are all closed, and end in hooks of 135°."""
    patterns = {hoops.pattern for hoops in confining_sets(place)} if isinstance(place, Span | Joint) else set()
    ends = (end for pattern in patterns for end in tie_ends(pattern).get(0, ()))
    return bool(patterns) and all(each.closed for each in patterns) and all(end.angle >= SEISMIC_TURN for end in ends)


def straight_length(ask: Ask, bond: Bond, **facts: float) -> Limit:
    """ld before its floor, under a code that has one."""
    limit: Limit = ask.value("straight_length", **bond._asdict(), **facts)
    return limit


def fabric_length(ask: Ask, bond: Bond) -> tuple[Limit, bool]:
    """ld of a welded wire before its floor, and whether it counts as plain."""
    plain = ask.flag("plain") or bool(ask.value("fabric_counts_as_plain", db=bond.db))
    if plain:
        return ask.value("plain_fabric_length", **bond._asdict()), True
    return ask.value("deformed_fabric_length", **bond._asdict(), ld=lambda: straight_length(ask, bond)), False


def needed_hook(ask: Ask, provision: str, **facts: object) -> Hook:
    """From a provision that the code has, under this edition's clause numbers."""
    hook: Hook = ask.value(provision, **facts)
    if ask.code is None or ask.code.base is None:
        return hook
    return Hook(*(replace(limit, clause=ask.code.clause_for(provision, limit.clause)) for limit in hook))


def standard_hook(ask: Ask, structure: Structure, bar: int, toward: Floats) -> bool:
    """Whether the end has the bend and tail of a standard hook. Its bend diameter is another rule's matter."""
    hook = end_of(structure, bar, heading(toward)).hook
    needed = hook and ask.value("main_hook", db=float(structure.model.bars.nominal[bar]), angle=hook.angle)
    if not hook or not needed:
        return False
    return meets(hook.angle, needed.angle, ask) and meets(hook.tail, needed.tail, ask)


@dataclass(frozen=True, eq=False)
class _Embedded:
    """A bar from a critical section to its end."""

    ask: Ask
    structure: Structure
    end: End
    toward: Heading
    section: float
    stress: float

    @property
    def length(self) -> float:
        return self.end.reach - self.section

    @cached_property
    def bond(self) -> Bond:
        db = float(self.structure.model.bars.nominal[self.end.bar])
        stop = min(self.section + _BOND_LENGTH * db, float(self.end.path[-1, 0]))
        return bond_of(self.structure, self.end.bar, self.toward, round(min(self.section, stop - db)), round(stop))

    def limit(self, way: Way) -> Limit | None:
        ask, bond = self.ask, self.bond
        if way == "straight":
            limit = ask("tension_development", ld=straight_length(ask, bond), stress=self.stress)
        elif way == "compression":
            hoops = partial(has_hoops, home_of(self.structure, self.end.bar))
            limit = ask("compression_development", **bond._asdict(), hoops=hoops, stress=self.stress)
        else:
            name = "hook_development" if way == "hook" else "head_development"
            limit = ask(name, **bond._asdict(), **self._end_facts(bond), stress=self.stress)
        return limit and lengthened(ask, limit, bond)

    def _end_facts(self, bond: Bond) -> dict[str, object]:
        ask, db, hook = self.ask, bond.db, self.end.hook
        round_it = confinement(self.structure, self.end.bar, self.toward)
        steel = bond.layer * bar_area(db)
        # The middle of a joint is on the side with more ties.
        sides = round_it.beside, tuple((-at, area) for at, area in round_it.beside)
        bend = (hook.bend_diameter or 0.0) / 2 + db + hook.tail if hook else 0.0
        return {
            "angle": hook.angle if hook else 90.0,
            "side_cover": round_it.side_cover,
            "face_cover": round_it.face_cover,
            "tail_cover": round_it.tail_cover,
            "in_core": round_it.in_core,
            "ties_along": lambda: enclosing_spacing([at for at, _ in round_it.across], self.length, db),
            "ties_on_tail": lambda: enclosing_spacing([at + db / 2 for at, _ in round_it.beside], bend, db),
            "hook_ties": lambda: (
                ask.value("hook_tie_area", db=db, across=round_it.across, beside=sides[0], embedded=self.length) / steel
            ),
            "head_ties": lambda: max(ask.value("head_tie_area", db=db, beside=side) for side in sides) / steel,
        }

    def head_counts(self, head: Head) -> bool:
        limits = self.ask.value("head_conditions", db=self.bond.db)
        if not limits or "barred" in limits:
            return False
        bond, slack = self.bond, self.ask.given.tolerance
        least = {"bearing": head.bearing * 1.001, "cover": bond.cover + slack, "clear": bond.clear + slack}
        return bond.db <= limits["db"].value and all(value >= limits[key].value for key, value in least.items())

    def ways(self) -> Iterator[tuple[float, Limit | None, Way]]:
        """Each way in which the end may develop tension: the length that it has, and the length that it needs."""
        ask, structure, end = self.ask, self.structure, self.end
        yield self.length, self.limit("straight"), "straight"
        if end.hook and standard_hook(ask, structure, end.bar, end.toward):
            yield self.length, self.limit("hook"), "hook"
        if (head := head_of(structure, end)) and self.head_counts(head):
            yield head.face - self.section, self.limit("head"), "head"
        if self.bond.wire and len(wires := cross_wires(structure, end.bar, self.toward)):
            ld, plain = fabric_length(ask, self.bond)
            last, facts = float(wires[-1]), {"ld": ld, "stress": self.stress}
            if not plain:
                yield self.length, ask("deformed_fabric_development", last_wire=end.reach - last, **facts), "straight"
            elif math.isfinite(pitch := pitch_of(wires)):
                yield last - self.section, ask("plain_fabric_development", pitch=pitch, **facts), "straight"


def _embedded(ask: Ask, place: Place, bar: int, section: Floats, toward: Floats, stress: float) -> _Embedded | None:
    structure = place.structure
    if not ask.has("straight_length") or structure.place[bar] < 0:
        return None
    way = heading(toward)
    end = end_of(structure, bar, way)
    return _Embedded(ask.of_bar(bar), structure, end, way, float(section @ end.toward), stress)


def anchorage(
    ask: Ask, place: Place, bar: int, section: Floats, toward: Floats, *, stress: float = 1.0, compression: bool = False
) -> Anchorage | None:
    """The best that a bar's end earns beyond a section, or None under a code with no development lengths.

    `section` is a world point on the critical section, `toward` the direction from there to the end meant, and `stress`
    the share of fy to develop. The concrete is that of `ask`.
    """
    part = _embedded(ask, place, int(bar), section, toward, stress)
    if part is None:
        return None
    end = part.end
    if compression:
        # A hook carries no compression, so only the straight part counts.
        straight = float(end.path[-1, 0]) - part.section
        ways: list[tuple[float, Limit | None, Way]] = [(straight, part.limit("compression"), "compression")]
    else:
        ways = list(part.ways())
    provided, limit, kind = max(
        ((has, limit, kind) for has, limit, kind in ways if limit), key=lambda way: way[0] - way[1].value
    )
    return Anchorage(provided, limit, kind, (end.at(part.section), end.at(part.section + provided)))


def development(
    ask: Ask,
    place: Place,
    bar: int,
    at: Floats,
    *,
    way: Way = "straight",
    toward: Floats | None = None,
    stress: float = 1.0,
) -> Limit | None:
    """The length that a bar would need in one way from the world point `at`, by default toward its further end."""
    if toward is None:
        steel = place.structure.steel
        toward = steel.direction[bar] * math.copysign(1.0, (steel.centre[bar] - at) @ steel.direction[bar])
    part = _embedded(ask, place, int(bar), at, toward, stress)
    return part.limit(way) if part else None
