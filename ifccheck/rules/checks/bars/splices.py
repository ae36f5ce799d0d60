"""Bars that meet end to end, and the splices of tension ties."""

from itertools import combinations

import shapely

from ifccheck.geometry.arrays import norm
from ifccheck.measure.butts import Butt, butts_in
from ifccheck.measure.cage import section
from ifccheck.measure.hoops import sets_in
from ifccheck.measure.laps import laps_in
from ifccheck.provisions.common.bars import bar_area
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars import stresses
from ifccheck.rules.checks.beams.splices import is_meant
from ifccheck.rules.rule import EVERYWHERE, Check, Outcomes, rule
from ifccheck.structure.places import Joint, Panel, Place, Span

SAME_SECTION = 100.0
"""mm within which two butts lie at one section."""


def _in_a_support(place: Place, butt: Butt) -> bool:
    x, y, _ = place.frame.local(butt.at).tolist()
    if isinstance(place, Panel):
        return place.kind == "slab" and not shapely.intersects_xy(place.outline, x, y)
    return isinstance(place, Span) and place.kind == "beam" and not place.start < x < place.end


@rule(
    "butt-joint",
    title="Bars meet end to end with no splice",
    remedy="Lap the bars, or model their couplers or welds.",
    protects="strength",
    on=EVERYWHERE,
    provisions=("end_bearing", "bars_past_end_bearing"),
    uses=stresses.STRESSES,
    forces="optional",
    any_shape=True,
)
def butt_joint(place: Place, ask: Ask) -> Outcomes:
    """Bars that meet end to end are coupled or welded, or else bear on each other in a tied column's compression."""
    butts = [butt for butt in butts_in(place) if not _in_a_support(place, butt)]
    bare = [butt for butt in butts if butt.kind == "bare"]
    if butts and not bare:
        yield Check(True, ask("end_bearing"), "")
    # A model that shows no coupler anywhere may simply leave them out.
    shown = any(fitting.kind in ("coupler", "weld") for fitting in place.structure.model.fittings) if bare else False
    if not bare or (not shown and not ask.either("the absence of couplers that are not modelled", False, True)):
        return
    span, rows = stresses.upright_span(place), [bar for butt in bare for bar in butt.bars]
    tied = isinstance(place, Span | Joint) and any(hoops.pattern.closed for hoops in sets_in(place))
    bearing = span is not None and tied and not stresses.column_in_tension(span, ask)
    yield Check(bearing, ask("end_bearing"), "Bars meet with no lap, coupler or weld", at=bare[0].at, bars=rows)
    if span and bearing:
        size, xs = place.structure.model.bars.nominal, [butt.along(span.line) for butt in bare]
        for butt, x in zip(bare, xs, strict=True):
            cut = sum(
                bar_area(size[each.bars[0]]) for each, at in zip(bare, xs, strict=True) if abs(at - x) < SAME_SECTION
            )
            whole = max(float(section(span, round(x) - SAME_SECTION).areas.sum()), cut)
            says = "The share of the steel that runs past bars which bear end on end is {measured}"
            yield Check(1 - cut / whole, ask("bars_past_end_bearing"), says, at=butt.at, bars=butt.bars)


@rule(
    "tension-tie-splice",
    title="Unsafe splice in a tension tie",
    remedy="Use full couplers or welds, and stagger those of neighbouring bars.",
    protects="strength",
    on=("beam", "column"),
    provisions=("tension_tie_lap", "tension_tie_stagger"),
    forces="needed",
)
def tension_tie_splice(span: Span, ask: Ask) -> Outcomes:
    """A member that the force table shows wholly in tension has no laps, and its couplers are staggered."""
    if not stresses.is_tension_tie(span, ask):
        return
    for lap in laps_in(span):
        if (lap.in_support and span.kind == "beam") or not is_meant(lap, ask):
            continue
        says = "Bars are lapped in a member that is wholly in tension"
        yield Check(False, ask("tension_tie_lap"), says, bars=lap.bars, dimension=(lap.start, lap.end))
    couplers = {butt: span.frame.local(butt.at) for butt in butts_in(span)}
    aside = {pair: float(norm((couplers[pair[0]] - couplers[pair[1]])[1:])) for pair in combinations(couplers, 2)}
    centres = section(span, (span.start + span.end) / 2).yz
    for (one, other), distance in aside.items():
        # Two bars are neighbours if no third lies nearer to both of them.
        to_one, to_other = (norm(centres - couplers[each][1:]) for each in (one, other))
        if distance > 10 and not ((to_one < distance - 10) & (to_other < distance - 10)).any():
            stagger = abs(float(couplers[one][0] - couplers[other][0]))
            says = "Neighbouring splices are {measured} apart"
            yield Check(
                stagger, ask("tension_tie_stagger"), says, bars=one.bars + other.bars, dimension=(one.at, other.at)
            )
