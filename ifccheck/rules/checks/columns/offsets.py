"""Cranked bars in columns."""

from collections import defaultdict

from ifccheck.measure.columns import Crank, along, cranks_in, face_step
from ifccheck.measure.cores import legs_area
from ifccheck.measure.hoops import hoop_sets, sets_between, sets_in
from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Joint, Span, fact


@fact
def _alike(place: Span | Joint) -> list[list[Crank]]:
    """Cranks at one level with one shape."""
    groups = defaultdict(list)
    for crank in cranks_in(place):
        start, end, step = float(crank.start[0]), float(crank.end[0]), face_step(place.line, crank)
        groups[round(start), round(end), round(crank.slope, 3), crank.straightens, step].append(crank)
    return list(groups.values())


@rule(
    "column-offset-bar",
    title="Column bar cranked too steeply",
    remedy="Lengthen the crank, or lap separate dowels where the face steps far.",
    protects="strength",
    on=("column", "joint"),
    provisions=("offset_slope", "offset_parallel", "offset_face"),
)
def column_offset_bar(place: Span | Joint, ask: Ask) -> Outcomes:
    """A crank turns a bar's force, and a steep or a large one bursts the concrete beside it."""
    for group in _alike(place):
        crank, bars = group[0], [crank.bar.bar for crank in group]
        ends, step = (place.frame.world(crank.start), place.frame.world(crank.end)), face_step(place.line, crank)
        says = "Crank at a slope of {measured}, or 1 in {run:.1f}"
        yield Check(crank.slope, ask("offset_slope"), says, {"run": 1 / crank.slope}, bars=bars, dimension=ends)
        says, title = "The bar does not straighten again after its crank", "Cranked bar not parallel to the column"
        yield Check(crank.straightens, ask("offset_parallel"), says, bars=bars, dimension=ends, title=title)
        says, title = "Bars are cranked where the column's face steps {step:mm}", "Bars cranked at a large step"
        yield Check(False, ask("offset_face", step=step), says, {"step": step}, bars=bars, dimension=ends, title=title)


@rule(
    "column-offset-ties",
    title="No tie near a crank",
    remedy="Add ties at both bends of the crank.",
    protects="strength",
    on=("column",),
    provisions=("offset_tie_distance", "offset_tie_force"),
)
def column_offset_ties(span: Span, ask: Ask) -> Outcomes:
    """Ties hold the sideways thrust at each bend of a crank. Within a floor, the floor does."""
    reach = ask("offset_tie_distance")
    if reach is None or not sets_in(span):
        return
    for group in _alike(span):
        bars, turned = [crank.bar.bar for crank in group], [_turned_area(group, axis) for axis in (0, 1)]
        for x in (float(bend[0]) for bend in (group[0].start, group[0].end) if span.start < bend[0] < span.end):
            near = sets_between(span.line, x - reach.value - 0.5, x + reach.value + 0.5)
            _, nearest = min((abs(hoops.x - x), hoops.x) for hoops in near or hoop_sets(span.line))
            says, dimension = "Nearest tie {measured} from the bend of a crank", along(span, x, nearest)
            yield Check(abs(nearest - x), reach, says, bars=bars, dimension=dimension)
            for axis in (0, 1) if near else ():
                held = sum(legs_area(hoops.pattern, axis) for hoops in near) * ask.number("fyt")
                limit, says = _thrust(ask, held, turned[axis]), "Ties at a crank hold {measured}"
                yield Check(held, limit, says, at=dimension[0], bars=bars, title="Ties at a crank too weak")


def _thrust(ask: Ask, held: float, turned: float) -> Limit | None:
    """The bars' force is known only from analysis, but cannot pass yield. Ties that hold that much settle it."""
    fy = ask.number("fy")
    at_yield = ask("offset_tie_force", thrust=fy * turned)
    if meets(held, at_yield, ask) or ask.either("the stress in the cranked bars", 0.0, fy):
        return at_yield
    return ask("offset_tie_force", thrust=0.0)


def _turned_area(cranks: list[Crank], axis: int) -> float:
    """Bar area times slope along an axis, for the face that has more of it."""
    shares = [crank.bar.area * float(crank.shift[axis] / (crank.end[0] - crank.start[0])) for crank in cranks]
    return max(sum(share for share in shares if share > 0), -sum(share for share in shares if share < 0))
