"""What the rules for beams, columns and bars all ask of a span or a joint."""

from ifccheck.measure.hoops import HoopSet
from ifccheck.structure.places import Joint, Span


def support_label(span: Span, end: int) -> str:
    if support := span.supports[end]:
        return support.label
    return "the beam's end" if span.kind == "beam" else ("the foot", "the top")[end]


def column_of(place: Span | Joint) -> Span | None:
    """The clear height whose load passes through a place."""
    return place if isinstance(place, Span) else place.below or place.above


def bars_in(sets: list[HoopSet]) -> list[int]:
    return [bar for hoops in sets for bar in hoops.bars]
