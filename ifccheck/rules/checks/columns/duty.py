"""Which clauses bind a column or a joint, and the axial loads that it may carry."""

from typing import cast

from ifccheck.measure.beam_setting import is_bedded
from ifccheck.measure.columns import middle_section, size_of
from ifccheck.measure.embedding import clear_heights, is_crossed, walls_of
from ifccheck.provisions.common.columns import Detailing
from ifccheck.rules.ask import Ask
from ifccheck.rules.rule import NotChecked
from ifccheck.structure.places import Joint, Span, fact

DUTY = ("column_detailing",)
"""For the `uses` of a rule that calls `detailing`."""

MOST_LOAD = 0.52
"""Of Po: the most that a tied column may be designed for, and so the strictest plausible load."""


@fact
def _main_steel(place: Span | Joint) -> float:
    there = middle_section(place)
    return float(there.areas.sum()) if there else 0.0


def squash(place: Span | Joint, ask: Ask) -> float:
    """Po."""
    steel = _main_steel(place)
    return 0.85 * ask.number("fc") * (size_of(place).area - steel) + ask.number("fy") * steel


def given_loads(ask: Ask) -> tuple[float, ...]:
    return ask.force("pu")


def crushed(span: Span, ask: Ask) -> NotChecked | None:
    """A column that cannot carry its given load has no moment strength, and must not pass on that account."""
    loads = given_loads(ask)
    if loads and max(loads) > squash(span, ask):
        return NotChecked(f"the axial load given for {span.member.label} is more than its section can carry")
    return None


def greatest_load(place: Span | Joint, ask: Ask) -> float:
    """From the force table. Without one: no load, and the most that the column could carry, in turn."""
    return max(given_loads(ask) or ask.force("pu", 0.0, MOST_LOAD * squash(place, ask)))


def _in_a_frame(place: Span | Joint) -> bool:
    """A flat slab makes no frame joint, and a column's stump below its footing does not sway."""
    if isinstance(place, Joint):
        return bool(place.beams)
    return not ((top := place.supports[1]) and top.kind == "footing")


def _part_of_a_wall(place: Span | Joint, ask: Ask) -> bool:
    """A column built into a structural wall bends with the wall. Only a special wall's rules take over from its own."""
    spans = clear_heights(place)
    walls = [[wall for wall in walls_of(span) if not ask.of(wall).flag("gravity_only")] for span in spans]
    if not walls or not all(walls):
        return False
    special = all(ask.of(wall).word("frame") == "special" for each in walls for wall in each)
    # A beam that spans from the wall still hinges at the joint, and is anchored in it.
    hinging = isinstance(place, Joint) and not all(is_bedded(beam) for beam, _ in place.beams)
    if special and not hinging and not any(map(is_crossed, spans)):
        return True
    return ask.either("the column acting only as part of its wall", False, True)


def is_pedestal(span: Span, ask: Ask) -> bool:
    """A stump between a footing and a plinth beam or a ground slab may be designed not to hinge."""
    foot = span.supports[0]
    if foot is None or foot.kind != "footing" or span.length > 3 * size_of(span).least:
        return False
    return ask.either("design of the stump as a pedestal", False, True)


def detailing(place: Span | Joint, ask: Ask) -> Detailing:
    """A column of a special or intermediate frame is held to that frame's clauses however lightly it is loaded."""
    if not ask.has("column_detailing") or not _in_a_frame(place):
        return "none"
    frame = ask.word("frame")
    if frame != "none" and _part_of_a_wall(place, ask):
        return "none"
    gravity = frame != "none" and ask.flag("gravity_only")
    if frame != "ordinary" and not gravity:
        return cast(Detailing, frame)
    found: Detailing = ask.value(
        "column_detailing",
        duty=("gravity in D" if frame == "special" else "gravity") if gravity else frame,
        yields=gravity and ask.either("yielding of the column under drift", False, True),
        pu=lambda: greatest_load(place, ask),
        ag=size_of(place).area,
        po=lambda: squash(place, ask),
    )
    return found


def least_side(place: Span | Joint, ask: Ask) -> float:
    """No code says whether that of an L or a T is its leg's thickness or its overall size."""
    size = size_of(place)
    if size.thinnest > size.least - 1:
        return size.least
    return ask.either("the least side of the section", size.thinnest, size.least)
