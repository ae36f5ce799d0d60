"""Precast beams with concrete cast on top."""

from itertools import pairwise

from ifccheck.measure.beam_bars import at_middle, web
from ifccheck.measure.beam_setting import topping
from ifccheck.measure.beam_stirrups import upright_area
from ifccheck.measure.hoops import sets_in
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.demand import greatest
from ifccheck.rules.checks.beams.wording import NO_SHEAR
from ifccheck.rules.checks.spans import bars_in
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Span


@rule(
    "beam-interface-ties",
    title="Too few ties into the concrete cast on a precast beam",
    remedy="Let more of the stirrups stand up into the topping.",
    protects="strength",
    on=("beam",),
    provisions=("beam_interface_ratio", "beam_interface_spacing"),
)
def beam_interface_ties(span: Span, ask: Ask) -> Outcomes:
    """Ties that make a precast beam act with its topping are spread along all of it."""
    thickness, top = topping(span), float(span.high[2])
    ties = [hoops for hoops in sets_in(span) if thickness and hoops.pattern.core[3] > top]
    if not ties:
        return
    rows, steel = bars_in(ties), at_middle(span, True)
    ratio = sum(upright_area(hoops.pattern) for hoops in ties) / (span.length * (steel.bounds[2] - steel.bounds[0]))
    at = drawing.point(span, steel.x, (sum(web(span)) / 2, top))
    yield Check(ratio, ask("beam_interface_ratio"), "The ties are {measured} of the area of contact", at=at, bars=rows)
    start, end = max(pairwise([span.start, *(hoops.x for hoops in ties), span.end]), key=lambda pair: pair[1] - pair[0])
    limit = ask("beam_interface_spacing", topping=thickness)
    dimension = drawing.between(span, start, end, (sum(web(span)) / 2, top))
    yield Check(end - start, limit, "Ties into the topping at {measured}", bars=rows, dimension=dimension)


@rule(
    "beam-interface-shear",
    title="Topping may slide on a precast beam",
    remedy="Roughen the top of the precast beam, and let its stirrups stand up into the topping.",
    protects="strength",
    on=("beam",),
    provisions=("beam_interface_shear",),
    forces="needed",
)
def beam_interface_shear(span: Span, ask: Ask) -> Outcomes:
    """The surface between a precast beam and its topping carries the shear, if the two are meant to act as one."""
    thickness, steel = topping(span), at_middle(span, False)
    if not thickness or not steel.d:
        return
    if (vu := greatest(ask, "vu")) is None:
        yield NotChecked(NO_SHEAR, needs=("Vu",))
        return
    top = float(span.high[2])
    tied = any(hoops.pattern.core[3] > top for hoops in sets_in(span))
    if tied or ask.either("composite action of the topping", False, True):
        limit = ask("beam_interface_shear", bv=steel.bounds[2] - steel.bounds[0], d=steel.d + thickness, tied=tied)
        yield Check(vu, limit, "The shear is {measured}", at=drawing.point(span, steel.x, (sum(web(span)) / 2, top)))
