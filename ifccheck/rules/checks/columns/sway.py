"""The moments that a joint's beams can bring to it when the frame sways."""

from ifccheck.measure.joints import Framing, swaying
from ifccheck.measure.strength import NOMINAL, strength
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.strength import beam_profile, effective_overhangs, materials, reduction
from ifccheck.structure.places import Joint, Span


def frame_beams(joint: Joint, ask: Ask, axis: int) -> list[tuple[Framing, float]]:
    """The seismic system's beams along an axis, each with its cosine to it. In a gravity frame, all the beams."""
    beams = swaying(joint, axis)
    if ask.flag("gravity_only"):
        return beams
    return [(beam, cosine) for beam, cosine in beams if not ask.of(beam.span).flag("gravity_only")]


def face_moments(
    beam: Framing, ask: Ask, *, overstrength: float = 1.0, slab: bool = False, design: bool = False
) -> tuple[float, float]:
    """Hogging and sagging: Mn, or φMn for `design`. `slab` adds the code's width of flange, and its bars."""
    if not beam.section.bars:
        return 0.0, 0.0
    span, x, own = beam.span, beam.support.face, ask.of(beam.span)
    overhangs = effective_overhangs(own, span) if slab else None
    steel, phi = materials(own, overstrength=overstrength), reduction(own) if design else NOMINAL
    hogging, sagging = (strength(beam_profile(span, x, sags, overhangs), steel, 0.0, phi) for sags in (False, True))
    return hogging.moment, sagging.moment


def to_centre(span: Span, support: float) -> float:
    """Carries a moment at the face to the middle of a support this deep, along a line that is zero at midspan."""
    return 1 + abs(float(support)) / span.length


def beam_moments(
    beams: list[tuple[Framing, float]],
    ask: Ask,
    *,
    overstrength: float = 1.0,
    slab: bool = False,
    at_centre: bool = False,
) -> tuple[float, float]:
    """For each sense of sway, the sum at the faces: one beam sags while the one opposite hogs.

    `at_centre` sums the design strengths at the middle of the joint instead.
    """
    one = other = 0.0
    for beam, cosine in beams:
        moments = face_moments(beam, ask, overstrength=overstrength, slab=slab, design=at_centre)
        lever = to_centre(beam.span, beam.support.far - beam.support.face) if at_centre else 1.0
        one += abs(cosine) * moments[cosine > 0] * lever
        other += abs(cosine) * moments[cosine <= 0] * lever
    return one, other
