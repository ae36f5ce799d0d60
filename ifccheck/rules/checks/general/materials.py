"""Grades of concrete and steel, and the size of aggregate."""

from collections.abc import Iterator

import numpy as np

from ifccheck.geometry.arrays import Ints
from ifccheck.measure.cover import FACES
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.general.cover import exposure_of
from ifccheck.rules.rule import Check, rule
from ifccheck.rules.sources import kinds_of_steel
from ifccheck.structure.locate import thickness
from ifccheck.structure.places import SPIRAL, TRANSVERSE, Place, Span, Structure, fact


@fact
def _one_place_each(structure: Structure) -> list[Place]:
    """A material belongs to the element, so one of its reinforced places speaks for all."""
    chosen: dict[int, Place] = {}
    for place in sorted(structure.places, key=lambda place: (not _in_frame(place), place.key)):
        if place.kind != "joint" and place.reinforced:
            chosen.setdefault(place.member.index, place)
    return list(chosen.values())


def _in_frame(place: Place) -> bool:
    if isinstance(place, Span) and place.kind == "beam":
        return all(support and support.kind in ("column", "wall") for support in place.supports)
    return place.kind in ("column", "wall")


def _resists(place: Place, ask: Ask) -> str:
    if not _in_frame(place):
        return "none"
    frame = ask.word("frame")
    if not ask.flag("gravity_only"):
        return frame
    yields = lambda: ask.either(f"yielding of the {place.kind} under drift", False, True)  # noqa: E731
    swayed = frame == "special" and place.kind != "wall"
    return frame if swayed and ask.value("gravity_member_materials", yields=yields) else "none"


@rule(
    "concrete-strength",
    title="Concrete too weak",
    remedy="Specify a grade within the limits, or correct the grade or exposure that is stated.",
    protects="strength",
    on=_one_place_each,
    provisions=("least_fc", "greatest_fc", "least_fc_for_exposure", "least_fcu_for_exposure"),
    uses=("gravity_member_materials",),
)
def concrete_strength(place: Place, ask: Ask) -> Iterator[Check]:
    """The grade of concrete suits the member's exposure and its part in the seismic system."""
    facts = {"resists": lambda: _resists(place, ask), "in_wall": place.kind == "wall"}
    limits = [ask("least_fc", **facts), ask("greatest_fc", **facts)]
    for face in dict.fromkeys(exposure_of(face, ask) for face in FACES):
        limits.append(ask("least_fc_for_exposure", face=face))
        if cube := ask("least_fcu_for_exposure", face=face):
            yield Check(ask.number("fcu"), cube, "fcu is {measured}")
    for limit in filter(None, limits):
        title = "" if limit.sense == "at least" else "Lightweight concrete too strong"
        yield Check(ask.number("fc"), limit, "f'c is {measured}", title=title)


@rule(
    "steel-grade",
    title="Steel grade too high",
    remedy="Use deformed bars of a grade that the code allows here.",
    protects="ductility",
    on=_one_place_each,
    provisions=("greatest_fy", "deformed_bars"),
    uses=("gravity_member_materials",),
)
def steel_grade(place: Place, ask: Ask) -> Iterator[Check]:
    """The bars are deformed, and of a grade that the member's duty allows."""
    limit = ask("greatest_fy", resists=lambda: _resists(place, ask), in_wall=place.kind == "wall")
    for bars, transverse in _by_grade(place):
        of_bars = ask.of_bar(int(bars[0]))
        if limit and not transverse:
            yield Check(of_bars.number("fy"), limit, "fy is {measured}", bars=bars)
        if not place.structure.model.bars.wire[bars[0]] and of_bars.flag("plain"):
            yield Check(False, ask("deformed_bars"), "The bars are plain", bars=bars, title="Plain bars")


@fact
def _sorts_of_bar(structure: Structure) -> Ints:
    """For each bar, a number shared by those of its grade, as wire or not. It is odd for a tie, and -1 for a spiral."""
    sort = (kinds_of_steel(structure)[1] * 2 + structure.model.bars.wire) * 2 + np.isin(structure.role, TRANSVERSE)
    return np.where(structure.role == SPIRAL, -1, sort)


@fact
def _by_grade(place: Place) -> list[tuple[Ints, bool]]:
    """The bars of each sort, and whether they are ties."""
    sorts = _sorts_of_bar(place.structure)[place.steel]
    return [(place.steel[sorts == sort], bool(sort % 2)) for sort in sorted(set(sorts.tolist()) - {-1})]


@rule(
    "aggregate-size",
    title="Aggregate too coarse for the member",
    remedy="Specify a smaller aggregate, or thicken the member.",
    protects="buildability",
    on=("beam", "column", "pile", "slab", "wall", "footing"),
    provisions=("aggregate_size",),
    view="section",
)
def aggregate_size(place: Place, ask: Ask) -> Iterator[Check]:
    """The coarse aggregate is small beside the member."""
    limit = ask("aggregate_size", narrowest=thickness(place), in_slab=place.kind in ("slab", "footing"))
    yield Check(ask.number("aggregate"), limit, "The aggregate is {measured}")
