"""The ends of special walls: their steel, ties and hooks."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifccheck.measure.mats import FACES
from ifccheck.measure.wall_edges import EdgeLap, edge_bars
from ifccheck.measure.wall_ties import boundary, end_bars, end_concentration
from ifccheck.measure.walls import (
    WallEnd,
    horizontal,
    on_wall,
    proportions,
    vertical,
    wall_ends,
)
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, development
from ifccheck.rules.checks.plates.anchoring import relies_on_odd_bars
from ifccheck.rules.checks.plates.scope import WALLS, is_special
from ifccheck.rules.checks.plates.wall_boundaries import along_end, tie_spacing
from ifccheck.rules.checks.plates.wall_forces import hinge_height, in_hinge, wall_facts
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel

SIDE_STEP = 20.0
"""mm below and above a level, at which the bars are counted."""


@rule(
    "wall-end-ties",
    title="Heavy bars at a wall's end are not tied closely enough",
    remedy="Enclose the end bars in hoops at a closer spacing.",
    protects="ductility",
    on=WALLS,
    provisions=("wall_end_ties",),
    uses=("wall_hinge_height",),
    forces="optional",
)
def wall_end_ties(panel: Panel, ask: Ask) -> Outcomes:
    """Bars gathered at a special wall's end are tied against buckling, even where no boundary element is needed."""
    way = vertical(panel)
    for end in (end for end in wall_ends(panel) if end.kind == "free"):
        ratio, length, rows = end_concentration(panel, end)
        facts = {"ratio": ratio, "db": float(way.db[rows].min(initial=60.0)), "in_hinge": lambda: in_hinge(panel, ask)}
        if limit := ask("wall_end_ties", special=lambda: is_special(ask), **facts):
            hoops = boundary(panel, end)
            levels = hoops.levels if hoops else np.zeros(0)
            s, line = tie_spacing(
                panel, end.x + end.inward * length / 2, levels, float(panel.low[1]), float(panel.high[1])
            )
            says = (
                "Ties at {measured}" if hoops else "No ties over {measured}"
            ) + " round end bars with a ratio of {ratio:ratio}"
            yield Check(s, limit, says, facts, bars=way.bar[rows], dimension=line)


def _u_bar_lap(panel: Panel, end: WallEnd, lap: EdgeLap, clause: str, ask: Ask) -> Iterator[Check]:
    """No class of tension lap is shorter than ld."""
    line = on_wall(panel, lap.start, lap.level), on_wall(panel, lap.end, lap.level)
    # Measured toward the web, where the U-bar is not taken for a close neighbour.
    inward = end.inward * horizontal(panel).along
    if ld := development(ask, panel, lap.bars[0], line[end.inward > 0], toward=inward):
        says, limit = "Horizontal bars lap onto U-bars by {measured}", replace(ld, clause=clause)
        yield Check(lap.end - lap.start, limit, says, bars=lap.bars, dimension=line, view="elevation")


@rule(
    "wall-edge-hooks",
    title="A wall's horizontal bars are not anchored at its edge",
    remedy="Hook the horizontal bars round the edge bars, or lap them onto U-bars.",
    protects="strength",
    on=WALLS,
    provisions=("wall_edge_hooks",),
    uses=DEVELOPMENT,
    forces="optional",
    view="section",
)
def wall_edge_hooks(panel: Panel, ask: Ask) -> Outcomes:
    """Horizontal bars that carry shear grip the bars at a special wall's free edge."""
    for end in wall_ends(panel):
        if (
            end.kind == "free"
            and (limit := ask("wall_edge_hooks", **wall_facts(panel, ask)))
            and not boundary(panel, end)
        ):
            found = edge_bars(panel, end)
            loose, count = found.loose, found.count
            at = on_wall(panel, end.x, float(panel.low[1] + panel.high[1]) / 2)
            says = "{loose} of the {count} horizontal bars end straight at the wall's edge"
            line = at, at + end.inward * 300 * horizontal(panel).along
            # The bars that trim an opening may run to the edge too, and they need no hook.
            sound = not len(loose) or (len(loose) <= 0.2 * count and not relies_on_odd_bars(ask))
            yield Check(sound, limit, says, {"loose": len(loose), "count": count}, at, loose, line)
            if found.shortest_lap:
                yield from _u_bar_lap(panel, end, found.shortest_lap, limit.clause, ask)


@rule(
    "wall-end-steel",
    title="Too little vertical steel at a slender wall's end",
    remedy="Add vertical bars near each end, over the height of the hinge.",
    protects="ductility",
    on=WALLS,
    provisions=("wall_end_steel", "wall_end_steel_height", "wall_end_steel_stopped"),
    forces="optional",
    view="section",
)
def wall_end_steel(panel: Panel, ask: Ask) -> Outcomes:
    """A slender wall's ends have enough steel to open many cracks at its base, not one."""
    way, found = vertical(panel), ask.value("wall_end_steel", **wall_facts(panel, ask))
    top = proportions(panel).base + hinge_height(panel, ask, "wall_end_steel_height")
    for end in wall_ends(panel) if found and panel.low[1] < top else ():
        length = found[0] * proportions(panel).lw
        if end.kind == "free":
            rows = end_bars(panel, end, length)
            says = "The ratio of vertical steel within {length:mm} of the end is {measured}"
            ratio = float(way.area[rows].sum()) / (length * panel.thickness)
            yield Check(
                ratio, found[1], says, {"length": length}, bars=way.bar[rows], dimension=along_end(panel, end, length)
            )
            yield from _stopped_together(panel, ask, end, length, found[1].value * length * panel.thickness)
        else:
            yield NotChecked("the wall ends in a column or a flange, whose bars are not counted", found[1].clause)


def _stopped_together(panel: Panel, ask: Ask, end: WallEnd, length: float, needed: float) -> Outcomes:
    """Of the steel that is `needed`, the share that does not go on past each level at which bars stop."""
    way, (x0, x1), whole = vertical(panel), end.stretch(length), proportions(panel)
    below_top = min(float(panel.high[1]), whole.base + whole.hw - 0.1 * whole.lw)

    def area(y: float) -> float:
        return sum(float(way.area[way.through(y, -x1, -x0, face)].sum()) for face in FACES)

    rows = way.between(-x1, -x0)
    for y in np.unique(way.end[rows].round()).tolist():
        if panel.low[1] + SIDE_STEP < y < below_top:
            stopped = max(min(area(y - SIDE_STEP), needed) - area(y + SIDE_STEP), 0.0) / needed
            says, bars = "A share of {measured} of the end steel stops at one level", way.bar[rows]
            at, title = on_wall(panel, (x0 + x1) / 2, y), "Too much of a wall's end steel stops at one level"
            yield Check(stopped, ask("wall_end_steel_stopped"), says, at=at, bars=bars, view="elevation", title=title)
