"""Laps between sheets of welded wire."""

import math

from ifccheck.measure.bond import bond_of
from ifccheck.measure.sheets import SheetLap, sheet_laps
from ifccheck.provisions import Limit
from ifccheck.provisions.common.bars import bar_area
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars import stresses
from ifccheck.rules.checks.bars.development import FABRIC, LENGTHS, fabric_length, straight_length
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Place


def _governing(place: Place, lap: SheetLap, ask: Ask) -> tuple[float, Limit | None, str]:
    """The overlap that the code measures, its limit and the words for it."""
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
            measured, limit, says = _governing(place, lap, ask)
            yield Check(measured, limit, says, bars=lap.wires, dimension=(lap.start, lap.end))
