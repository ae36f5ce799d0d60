"""The diameter of bends."""

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.bends import bends_in
from ifccheck.rules.ask import Ask
from ifccheck.rules.finding import View
from ifccheck.rules.rule import EVERYWHERE, Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Joint, Place, Span


def _facing(place: Place, normal: Floats) -> View:
    """The view that shows a bend in its own plane."""
    x, _, z = abs(place.frame.axes @ normal).tolist()
    if isinstance(place, Span | Joint):
        return "section" if x > 0.7 else "plan" if z > 0.7 and place.kind == "beam" else "elevation"
    return "section" if z < 0.7 else "elevation" if place.kind == "wall" else "plan"


@rule(
    "bend-diameter",
    title="Bend too tight",
    remedy="Bend the bar round a larger former.",
    protects="strength",
    on=EVERYWHERE,
    provisions=("bend_diameter",),
    any_shape=True,
)
def bend_diameter(place: Place, ask: Ask) -> Outcomes:
    """Hooks and bends are wide enough not to crack the bar or crush the concrete inside them."""
    for bends in bends_in(place):
        own = ask.of_bar(int(bends.bars[0])) if bends.wire else ask
        limit = own("bend_diameter", db=bends.db, angle=bends.angle, tie=bends.tie, wire=bends.wire)
        if limit is None:
            continue
        says, values = f"{{db:bar}} {'ties' if bends.tie else 'bars'} are bent to {{measured}} inside", {"db": bends.db}
        if bends.inside is not None and bends.inside >= limit.value:
            yield Check(bends.inside, limit, says, values, bars=bends.bars[:1])
            continue
        near, far, normal = bends.first(place.structure)
        if bends.inside is None:
            yield NotChecked("the bars are drawn with sharp corners", limit.clause, at=near, bars=bends.bars)
        else:
            view = _facing(place, normal)
            yield Check(bends.inside, limit, says, values, bars=bends.bars, dimension=(near, far), view=view)
