"""Which of a place's hoop sets a seismic clause binds."""

import math
from collections.abc import Sequence

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.columns import size_of
from ifccheck.measure.embedding import walls_of
from ifccheck.measure.hoops import HoopSet
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams.duty import duty, hinge_ends, sways
from ifccheck.rules.checks.spans import column_of
from ifccheck.structure.places import Joint, Span, fact

LOADED = 0.1
"""Of Ag f'c: the axial load from which a member counts as a column."""


def point(place: Span | Joint, x: float, yz: Floats) -> Floats:
    return place.frame.point(x, *yz.tolist())


def from_face(place: Span | Joint, x: float) -> float:
    """To the nearer end at which a hinge may form."""
    if isinstance(place, Joint):
        return 0.0
    start, end = _faces(place)
    return min(x - start, end - x)


def nearest_first(place: Span | Joint, sets: Sequence[HoopSet]) -> list[HoopSet]:
    """In order of `from_face`."""
    if isinstance(place, Joint):
        return list(sets)
    start, end = _faces(place)
    return sorted(sets, key=lambda hoops: min(hoops.x - start, end - hoops.x))


@fact
def _faces(span: Span) -> tuple[float, float]:
    ends = hinge_ends(span) if span.kind == "beam" else (0, 1)
    return span.start if 0 in ends else -math.inf, span.end if 1 in ends else math.inf


def load_ratio(place: Span | Joint, ask: Ask) -> float:
    """The greatest Pu over Ag f'c. Without forces, none and then nearly the most that a column can carry."""
    span = column_of(place)
    loads = ask.of(span).force("pu") if span else ()
    if loads:
        return max(loads) / (size_of(place).area * ask.number("fc"))
    return 0.0 if ask.either("Pu", "low", "high") == "low" else 0.6


def setting(place: Span | Joint, ask: Ask) -> dict[str, object]:
    """The facts by which a provision tells whether it binds this place."""
    if isinstance(place, Joint):
        return {"member": "joint", "depth": 0.0, "length": 0.0, "framed": True, "loaded": False}
    beam = place.kind == "beam"
    return {
        "member": place.kind,
        "depth": place.depth if beam else max(place.width, place.depth),
        "length": place.length,
        "framed": _hinges(place, ask) if beam else place.kind != "column" or not _only_in_a_wall(place, ask),
        "loaded": lambda: not beam and _loaded(place, ask),
    }


def _hinges(beam: Span, ask: Ask) -> bool:
    """A grade beam that takes the columns' moments is a frame beam, though it meets only their footings."""
    return sways(beam, ask) or duty(beam, ask) == "special"


def _only_in_a_wall(column: Span, ask: Ask) -> bool:
    """Its ties are then hoops only if the wall needs a boundary element there."""
    return bool(walls_of(column)) and ask.either("the column acting only as part of its wall", False, True)


def _loaded(span: Span, ask: Ask) -> bool:
    # No other member's hooks turn on the load, so no other is asked for it.
    return (ask.word("frame") == "ordinary" or ask.flag("gravity_only")) and load_ratio(span, ask) > LOADED


def by_clause(place: Span | Joint, ask: Ask, sets: Sequence[HoopSet]) -> dict[str | None, list[HoopSet]]:
    """The sets under the clause that asks for seismic hooks where they lie, or under None."""
    facts = setting(place, ask)

    def split(part: list[HoopSet]) -> list[tuple[str | None, list[HoopSet]]]:
        first, last = (ask.value("seismic_ties", from_face=from_face(place, part[i].x), **facts) for i in (0, -1))
        half = len(part) // 2
        return [(first, part)] if first == last else split(part[:half]) + split(part[half:])

    found: dict[str | None, list[HoopSet]] = {}
    for clause, part in split(nearest_first(place, sets)):
        found.setdefault(clause, []).extend(part)
    return found


def rows_of(sets: Sequence[HoopSet], piece: int) -> list[int]:
    return [hoops.bars[piece] for hoops in sets]
