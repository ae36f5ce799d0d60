"""The narrow strips of special wall beside openings."""

from ifccheck.measure.mats import curtains
from ifccheck.measure.wall_ties import levels_of, ties_of
from ifccheck.measure.walls import horizontal, piers
from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.plates.scope import WALLS, is_special
from ifccheck.rules.checks.plates.wall_boundaries import tie_spacing
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel


def _hoops(panel: Panel, x0: float, x1: float, low: float, high: float, limit: Limit) -> Check:
    """Their widest spacing between two levels. In a single curtain, the horizontal bars stand for hoops."""
    low, high, x = max(low, float(panel.low[1])), min(high, float(panel.high[1])), (x0 + x1) / 2
    ties, way = ties_of(panel), horizontal(panel)
    rows = ties.within((x0, x1), (low, high))
    bars, heights = ties.bar[rows[ties.closed[rows]]], ties.y[rows[ties.closed[rows]]]
    if len(curtains(way)) == 1:
        rows = way.through(x, low, high)
        bars, heights = way.bar[rows], way.v[rows]
    s, line = tie_spacing(panel, x, levels_of(heights), low, high)
    says = "Hoops at {measured} in the pier" if len(bars) else "The pier has no hoops over {measured}"
    return Check(s, limit, says, bars=bars, dimension=line)


@rule(
    "wall-pier-hoops",
    title="A wall pier's hoops are missing or too far apart",
    remedy="Enclose the pier in close hoops, carried on above and below the opening.",
    protects="ductility",
    on=WALLS,
    provisions=("wall_pier_hoops", "wall_pier_as_column"),
)
def wall_pier_hoops(panel: Panel, ask: Ask) -> Outcomes:
    """A narrow strip of special wall beside an opening works as a column, and is hooped like one."""
    for x0, y0, x1, y1 in piers(panel):
        size = {"hw": y1 - y0, "lw": x1 - x0, "bw": panel.thickness}
        if not (found := ask.value("wall_pier_hoops", special=lambda: is_special(ask), **size)):
            continue
        limit, beyond = found
        if not (as_column := ask.value("wall_pier_as_column", **size)):
            yield _hoops(panel, x0, x1, y0 - beyond, y1 + beyond, limit)
            continue
        closer, lo = as_column
        for low, high, most in ((y0, y0 + lo, closer), (y1 - lo, y1, closer), (y0, y1, limit)):
            yield _hoops(panel, x0, x1, low, high, most)
        yield NotChecked("so stocky a pier must meet every clause on a special column's bars and hoops", limit.clause)
