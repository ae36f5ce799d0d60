"""What a beam does in an earthquake, and so where it needs hoops."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import cast

from ifccheck.measure.beam_bars import depth_at_face, effective_depth
from ifccheck.measure.beam_setting import (
    FOUNDATIONS,
    columns_of,
    face,
    is_bedded,
    is_cantilever,
    is_coupling_beam,
    is_grade_beam,
    supported_ends,
    supports_unknown,
)
from ifccheck.measure.diagonals import diagonals
from ifccheck.measure.hoops import HoopSet
from ifccheck.provisions.common.beams import Duty
from ifccheck.provisions.limit import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams.moments import SLAB_STEEL, overstrength
from ifccheck.rules.checks.strength import STRENGTH
from ifccheck.structure.places import Span, fact

DUTY = ("grade_beam_duty", "coupling_as_frame_beam")
HINGES = (*DUTY, *STRENGTH, *SLAB_STEEL, "beam_hinge_length", "beam_hinge_stress_share", "beam_overstrength")
"""For the `uses` of a rule that calls `duty`, or `hinge_zones`."""


@fact
def _framed(span: Span) -> bool | None:
    if is_cantilever(span) or is_bedded(span):
        return False
    if columns_of(span):
        # A precast beam may be grouted into its columns, or may only sit on them.
        return None if span.member.precast else True
    return None if supports_unknown(span) else False


def _couples_in_bending(span: Span, ask: Ask) -> bool:
    """Whether the code treats it as a frame beam, with two walls for its columns."""
    if not is_coupling_beam(span) or is_bedded(span) or span.member.precast:
        return False
    return bool(ask.value("coupling_as_frame_beam", diagonal=lambda: len(diagonals(span)) > 1))


def sways(span: Span, ask: Ask) -> bool:
    """Whether a column bends it when the building sways. Secondary beams and cantilevers ride along unbent."""
    if (framed := _framed(span)) is None:
        return ask.either("a rigid joint with a column", False, True)
    return framed or _couples_in_bending(span, ask)


def duty(span: Span, ask: Ask) -> Duty:
    if not sways(span, ask):
        if not all(support and support.kind in FOUNDATIONS for support in span.supports):
            return "none"
        bent = lambda: ask.either("bending of the grade beam by columns", False, True)  # noqa: E731
        return cast(Duty, ask.value("grade_beam_duty", bent_by_columns=bent) or "none")
    frame = ask.word("frame")
    if frame != "none" and ask.flag("gravity_only"):
        return "gravity in D" if frame == "special" else "gravity"
    return cast(Duty, frame)


def is_tie_beam(span: Span, ask: Ask) -> bool:
    """Whether it ties two foundations together, under a code that has rules for that."""
    if not ask.has("grade_beam_side") or not is_grade_beam(span):
        return False
    return not columns_of(span) or ask.either("use of the beam as a tie between foundations", False, True)


def seismic(span: Span, ask: Ask) -> dict[str, object]:
    """The facts by which a provision tells whether it binds this beam. Each is worked out only if it is wanted."""
    return {
        "duty": lambda: duty(span, ask),
        "coupling": lambda: is_coupling_beam(span),
        "ductile": lambda: sways(span, ask) and not ask.flag("gravity_only"),
        "yields": lambda: (
            duty(span, ask) not in ("special", "intermediate", "none")
            and ask.either("yielding of the beam under drift", False, True)
        ),
    }


@fact
def hinge_ends(span: Span) -> list[int]:
    """The ends that a support can bend. An end that rests on another beam turns with it."""
    return [end for end, support in enumerate(span.supports) if support is None or support.kind != "beam"]


@dataclass(frozen=True, slots=True)
class HingeZone:
    start: float
    end: float
    """As x, the lower first."""
    side: int
    """The end of the span at which it lies: 0 or 1."""
    length: Limit

    def among(self, sets: Iterable[HoopSet]) -> list[HoopSet]:
        """Those that lie in it."""
        start, end = self.start - 1, self.end + 1
        return [hoops for hoops in sets if start <= hoops.x <= end]


def hinge_zones(span: Span, ask: Ask) -> list[HingeZone]:
    """The stretches where the code asks for close hoops."""
    zones = []
    for end in hinge_ends(span) if ask.has("beam_hinge_length") else ():
        h = depth_at_face(span, end)
        length = ask(
            "beam_hinge_length",
            **seismic(span, ask),
            h=h,
            d=effective_depth(span, face(span, end)) or 0.9 * h,
            stressed=lambda end=end, h=h: _stressed_length(span, ask, end, 2 * h),
        )
        if length:
            reach = min(length.value, span.length)
            start = span.end - reach if end else span.start
            zones.append(HingeZone(start, start + reach, end, length))
    return zones


def _stressed_length(span: Span, ask: Ask, end: int, enough: float) -> float:
    """How far from a face the bars are highly stressed, with both hinges at their overstrength.

    Without gravity load or diagonal cracking this is a lower bound, so a short length is only one possibility.
    """
    if len(supported_ends(span)) < 2:
        return enough
    over, share, fy = ask.value("beam_overstrength"), ask.value("beam_hinge_stress_share"), ask.number("fy")
    lengths = []
    for top in (True, False):
        here, there = (overstrength(span, ask, *hinge) for hinge in ((end, top), (1 - end, not top)))
        lengths.append(span.length * here * (1 - share * fy / over) / (here + there) if here else enough)
    return enough if max(lengths) >= enough else ask.either("the moment diagram", max(lengths), enough)
