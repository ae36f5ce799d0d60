"""Boundary elements beside the openings of special walls."""

from collections.abc import Iterator

from ifccheck.measure.wall_sections import section_of
from ifccheck.measure.wall_ties import Boundary, boundary, end_bars
from ifccheck.measure.walls import Box, WallEnd, on_wall, openings, piers, vertical
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.plates.scope import WALLS, is_special
from ifccheck.rules.checks.plates.wall_boundaries import hoop_checks, tie_spacing
from ifccheck.rules.checks.plates.wall_forces import compression, given_shear, wall_facts
from ifccheck.rules.checks.strength import STRENGTH
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Panel


def _stress(panel: Panel, opening: Box, jamb: WallEnd, ask: Ask) -> float:
    """That of the whole section, and then with the pier bending by itself under its share of the shear."""
    section = section_of(panel)
    share = abs(2 * jamb.x - section.start - section.end) / section.length
    stress = compression(panel, ask, jamb.inward).stress_at(share)
    widths = [right - left for left, _, right, _ in piers(panel) if min(abs(left - jamb.x), abs(right - jamb.x)) < 1]
    if widths and (vu := given_shear(panel, ask)) and ask.either("bending of the piers by themselves", False, True):
        stress += 3 * vu * (opening[3] - opening[1]) / (panel.thickness * section.net * min(widths))
    return stress


def _confinement(panel: Panel, opening: Box, jamb: WallEnd, hoops: Boundary, ask: Ask) -> Iterator[Check]:
    s, line = tie_spacing(panel, jamb.x + jamb.inward * hoops.length / 2, hoops.levels, opening[1], opening[3])
    db = float(vertical(panel).db[end_bars(panel, jamb, hoops.length)].min(initial=60.0))
    y = (opening[1] + opening[3]) / 2
    across = on_wall(panel, jamb.x, y), on_wall(panel, jamb.x + jamb.inward * hoops.length, y)
    yield from hoop_checks(panel, hoops, db, s, line, across, ask)


@rule(
    "wall-opening-boundary",
    title="The edge of a wall's opening is not confined",
    remedy="Confine the wall beside the opening with close hoops, over the opening's height.",
    protects="ductility",
    on=lambda structure: [panel for panel in WALLS(structure) if openings(panel)],
    provisions=("wall_boundary_needed",),
    uses=("wall_boundary_spacing", "wall_boundary_area", "wall_boundary_legs", *STRENGTH),
    forces="optional",
)
def wall_opening_boundary(panel: Panel, ask: Ask) -> Outcomes:
    """Where the stress beside an opening in a special wall is high, hoops confine it as they do the wall's end."""
    for opening in openings(panel) if is_special(ask) else ():
        for jamb in (WallEnd(opening[0], -1, "free"), WallEnd(opening[2], 1, "free")):
            stress = _stress(panel, opening, jamb, ask)
            facts = {"stress": stress, "continuous": False, "in_hinge": False, "c": 0.0, "drift": 0.0}
            if not (needed := ask("wall_boundary_needed", **wall_facts(panel, ask), **facts)):
                continue
            if hoops := boundary(panel, jamb):
                yield from _confinement(panel, opening, jamb, hoops, ask)
            else:
                line = on_wall(panel, jamb.x, opening[1]), on_wall(panel, jamb.x, opening[3])
                says = "The opening's edge has no hoops, under a stress of {stress:MPa}"
                yield Check(False, needed, says, facts, dimension=line)
