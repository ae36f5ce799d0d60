"""The laps of special walls."""

import numpy as np

from ifccheck.measure.laps import Lap, laps_in
from ifccheck.measure.wall_ties import boundary
from ifccheck.measure.walls import at_base, on_wall, proportions, trimming_bars
from ifccheck.provisions.common.bars import scaled
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, development
from ifccheck.rules.checks.plates.scope import WALLS, is_special
from ifccheck.rules.checks.plates.wall_boundaries import own_ends
from ifccheck.rules.checks.strength import PROBABLE
from ifccheck.rules.finding import Zone
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Panel, fact


@fact
def _laps(panel: Panel) -> list[tuple[Lap, bool, float, float]]:
    """Each with whether it is upright, its x, and the y of its lower end."""
    found = []
    wire = panel.structure.model.bars.wire
    for lap in (lap for lap in laps_in(panel) if not (lap.doubtful or any(lap.hooked) or wire[lap.bars[0]])):
        if trimming_bars(panel).intersection(lap.bars):
            continue
        (x0, y0, _), (x1, y1, _) = panel.frame.local(np.array([lap.start, lap.end])).tolist()
        found.append((lap, abs(y1 - y0) > abs(x1 - x0), (x0 + x1) / 2, min(y0, y1)))
    return found


@rule(
    "wall-lap-position",
    title="End bars lapped where a wall yields",
    remedy="Run the end bars unbroken through the lowest storey, or use couplers.",
    protects="ductility",
    on=WALLS,
    provisions=("wall_lap_height",),
)
def wall_lap_position(panel: Panel, ask: Ask) -> Outcomes:
    """The bars at the ends of a slender special wall are not lapped in the storey where it yields."""
    whole = proportions(panel)
    if not at_base(panel) or not (
        limit := ask("wall_lap_height", special=is_special(ask), storey=panel.high[1] - panel.low[1])
    ):
        return
    if whole.slenderness < 2 and not ask.either("yielding of a squat wall in bending", False, True):
        return
    for end in own_ends(panel):
        hoops = boundary(panel, end)
        low, high = end.stretch(hoops.length if hoops else 0.15 * whole.lw)
        inside = [(y - whole.base, lap) for lap, upright, x, y in _laps(panel) if upright and low <= x <= high]
        height, x = max(min((y for y, _ in inside), default=limit.value), 0.0), (low + high) / 2
        zone = Zone(on_wall(panel, x, whole.base), on_wall(panel, x, whole.base + limit.value), "no laps", True)
        bars, at = [bar for _, lap in inside for bar in lap.bars], on_wall(panel, x, whole.base + height)
        yield Check(
            height, limit, "End bars are lapped from {measured} above the base", at=at, bars=bars, zones=(zone,)
        )


@rule(
    "wall-lap-length",
    title="Lap too short for a special wall",
    remedy="Lengthen the lap.",
    protects="strength",
    on=WALLS,
    provisions=("wall_bar_length", "wall_hinge_length"),
    uses=("wall_hinge_height", *DEVELOPMENT),
)
def wall_lap_length(panel: Panel, ask: Ask) -> Outcomes:
    """The laps of a special wall are long enough for bars that yield."""
    sizes = panel.structure.model.bars.nominal
    kinds = {
        (upright, float(sizes[list(lap.bars)].min()), round(lap.length)): lap for lap, upright, _, _ in _laps(panel)
    }
    for (upright, db, _), lap in sorted(kinds.items(), key=lambda item: item[0]) if is_special(ask) else ():
        bar = min(lap.bars, key=lambda bar: sizes[bar])
        limit = ask.of_bar(bar)("wall_bar_length", special=True, db=db, hooked=False, top_cast=not upright)
        if upright and ask.has("wall_hinge_length") and at_base(panel):
            ld = development(ask, panel, bar, (lap.start + lap.end) / 2, stress=PROBABLE)
            class_b = ld and ask.either("a lap of class B", False, True)
            limit = ld and ask("wall_hinge_length", special=True, ld=scaled(ld, 1.3, "for class B") if class_b else ld)
        yield Check(
            lap.length,
            limit,
            "{size:bar} bars are lapped by {measured}",
            {"size": db},
            bars=lap.bars,
            dimension=(lap.start, lap.end),
        )
