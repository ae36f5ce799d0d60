"""Splices other than laps of bars: welded wire, bars that meet end to end, and those of tension ties."""

import math
from itertools import combinations

import shapely

from ifccheck.geometry.arrays import norm
from ifccheck.measure.bond import bond_of
from ifccheck.measure.butts import Butt, butts_in
from ifccheck.measure.cage import section
from ifccheck.measure.hoops import sets_in
from ifccheck.measure.laps import laps_in
from ifccheck.measure.sheets import SheetLap, sheet_laps
from ifccheck.provisions import Limit
from ifccheck.provisions.common.bars import bar_area
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars import stresses
from ifccheck.rules.checks.bars.development import FABRIC, LENGTHS, fabric_length, straight_length
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.rule import EVERYWHERE, Check, Outcomes, rule
from ifccheck.structure.places import Joint, Panel, Place, Span

SAME_SECTION = 100.0
"""mm within which two butts lie at one section."""


def _sheet_checks(place: Place, lap: SheetLap, ask: Ask) -> tuple[float, Limit | None, str]:
    wire = int(lap.wires[0])
    start, end = (round(float(point @ lap.toward)) for point in (lap.start, lap.end))
    own, bond = ask.of_bar(wire), bond_of(place.structure, wire, lap.toward, min(start, end - 50), end)
    ld, plain = fabric_length(own, bond)
    if plain:
        facts = {"ld": ld, "pitch": lap.pitch if math.isfinite(lap.pitch) else 0.0}
        limit = own("plain_fabric_lap", doubled=False, **facts)
        if limit and lap.between_wires < limit.value and stresses.doubled(1000 * bar_area(bond.db) / bond.spacing, ask):
            limit = own("plain_fabric_lap", doubled=True, **facts)
        return lap.between_wires, limit, "The outermost cross wires of two sheets overlap by {measured}"
    between_ends, between_wires = own.value("deformed_fabric_lap", ld=ld)
    says = "Two sheets lap by {measured}"
    if meets(lap.between_wires, between_wires, ask):
        return lap.length, between_ends, says
    # Without the help of their cross wires, the wires are lapped as bars are.
    ld = straight_length(own, bond)
    strict, lenient = (own.value("lap_class", share=1.0, doubled=doubled) for doubled in (False, True))
    spare = strict != lenient and stresses.doubled(1000 * bar_area(bond.db) / bond.spacing, ask)
    limit = own("tension_lap", ld=ld, larger=0.0, grade=lenient if spare else strict)
    return lap.length, limit, says + ", with too little overlap of their cross wires"


@rule(
    "mesh-lap",
    title="Mesh lap too short",
    remedy="Overlap the sheets further, or add loose splice bars.",
    protects="strength",
    on=("slab", "wall", "footing"),
    provisions=("deformed_fabric_lap", "plain_fabric_lap"),
    uses=(*LENGTHS, *FABRIC, "lap_class", "tension_lap", "spare_steel"),
    forces="optional",
    view="plan",
)
def mesh_lap(place: Place, ask: Ask) -> Outcomes:
    """Sheets of welded wire overlap far enough, between their ends and between their cross wires."""
    for lap in sheet_laps(place):
        if lap.length > 0 or ask.either("the absence of laps that are not drawn", False, True):
            measured, limit, says = _sheet_checks(place, lap, ask)
            yield Check(measured, limit, says, bars=lap.wires, dimension=(lap.start, lap.end))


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
        says = "Bars are lapped in a member that is wholly in tension"
        yield Check(False, ask("tension_tie_lap"), says, bars=lap.bars, dimension=(lap.start, lap.end))
    couplers = {butt: span.frame.local(butt.at) for butt in butts_in(span)}
    aside = {pair: float(norm((couplers[pair[0]] - couplers[pair[1]])[1:])) for pair in combinations(couplers, 2)}
    centres = section(span, (span.start + span.end) / 2).yz
    for (one, other), distance in aside.items():
        # Two bars are neighbours if no third lies nearer to both of them.
        to_one, to_other = (norm(centres - couplers[each][1:]) for each in (one, other))
        if distance > 10 and not ((to_one < distance - 10) & (to_other < distance - 10)).any():
            stagger, says = (
                abs(float(couplers[one][0] - couplers[other][0])),
                "Neighbouring splices are {measured} apart",
            )
            yield Check(
                stagger, ask("tension_tie_stagger"), says, bars=one.bars + other.bars, dimension=(one.at, other.at)
            )
