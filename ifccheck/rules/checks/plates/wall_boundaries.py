"""The confined ends of special walls."""

from collections.abc import Iterator

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.measure.ends import end_of, heading
from ifccheck.measure.runs import last_of
from ifccheck.measure.wall_seat import seat_of
from ifccheck.measure.wall_sections import section_of
from ifccheck.measure.wall_ties import Boundary, boundary, end_bars, levels_of, ties_of, widest_step
from ifccheck.measure.walls import (
    WallEnd,
    at_base,
    horizontal,
    on_wall,
    openings,
    proportions,
    vertical,
    wall_ends,
)
from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, anchorage
from ifccheck.rules.checks.plates.anchoring import anchorage_check, least_anchored, relied_on
from ifccheck.rules.checks.plates.scope import WALLS, is_special
from ifccheck.rules.checks.plates.wall_forces import Compression, compression, in_hinge, wall_facts
from ifccheck.rules.checks.strength import STRENGTH
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.locate import whole_member
from ifccheck.structure.places import Panel, fact

BOUNDARY = (
    "wall_boundary_spacing", "wall_boundary_area", "wall_boundary_legs", "wall_boundary_hoop_length",
    "wall_boundary_length", "wall_boundary_load", "wall_boundary_width", "wall_boundary_in_footing",
    "wall_drift_width", "wall_web_bar_gap", "wall_web_anchorage", "wall_web_ties", "wall_floor_strength",
    "wall_boundary_overlap", "wall_boundary_goes_on",
)  # fmt: skip


def own_ends(panel: Panel) -> list[WallEnd]:
    """A column at a wall's end has a rule of its own."""
    return [end for end in wall_ends(panel) if end.kind != "column"]


def needs_boundary(panel: Panel, end: WallEnd, ask: Ask) -> tuple[Limit | None, Compression]:
    load = compression(panel, ask, end.inward)
    limit = ask(
        "wall_boundary_needed", **wall_facts(panel, ask), stress=load.stress, c=load.c, continuous=not openings(panel),
        in_hinge=lambda: in_hinge(panel, ask), drift=lambda: max(ask.force("drift", 0.0, 0.02)),
    )  # fmt: skip
    return limit or _goes_on(panel, load, ask), load


def _goes_on(panel: Panel, load: Compression, ask: Ask) -> Limit | None:
    """A boundary element stops only under a lower stress than starts it. The wall below may have forces of its own."""
    if at_base(panel) or not section_of(panel).lowest:
        return None
    limit = ask("wall_boundary_goes_on", **wall_facts(panel, ask), stress=load.stress, continuous=not openings(panel))
    return limit if limit and ask.either("a boundary element in the storey below", False, True) else None


def along_end(panel: Panel, end: WallEnd, length: float) -> tuple[Floats, Floats]:
    y = float(panel.low[1]) + 300
    return on_wall(panel, end.x, y), on_wall(panel, end.x + end.inward * length, y)


def tie_spacing(panel: Panel, x: float, levels: Floats, low: float, high: float) -> tuple[float, tuple[Floats, Floats]]:
    start, stop = widest_step(levels, low, high)
    return stop - start, (on_wall(panel, x, start), on_wall(panel, x, stop))


def _hoop_spacing(panel: Panel, end: WallEnd, hoops: Boundary, ask: Ask) -> tuple[float, tuple[Floats, Floats]]:
    """Over the storey, or over as much of it as the wall's hinge reaches."""
    whole, top = proportions(panel), float(panel.high[1])
    if ask.has("wall_hinge_height") and whole.base + whole.lw > panel.low[1]:
        top = min(top, max(whole.base + whole.lw, float(hoops.levels[-1])))
    return tie_spacing(panel, end.x + end.inward * hoops.length / 2, hoops.levels, float(panel.low[1]), top)


def _gross_area(panel: Panel, hoops: Boundary) -> float:
    """The concrete of a boundary reaches as far past its innermost leg as the cover at its sides."""
    return panel.thickness * (hoops.length + (panel.thickness - hoops.core[1]) / 2)


def hoop_checks(
    panel: Panel,
    hoops: Boundary,
    db: float,
    s: float,
    gap: tuple[Floats, Floats],
    line: tuple[Floats, Floats],
    ask: Ask,
) -> Iterator[Check]:
    """The spacing, legs and area of a boundary's hoops. `gap` is their widest, and `line` runs along the core."""
    t, ag, ach = panel.thickness, _gross_area(panel, hoops), hoops.core[0] * hoops.core[1]
    spacing = ask("wall_boundary_spacing", side=min(t, hoops.length), db=db, hx=hoops.hx)
    yield Check(s, spacing, "Boundary hoops at {measured}", bars=hoops.bars, dimension=gap)
    says = "The boundary's bars are held at {measured}"
    yield Check(hoops.hx, ask("wall_boundary_legs", b=t), says, bars=hoops.bars, dimension=line, view="section")
    for bc, area in zip(hoops.core, hoops.areas, strict=True):
        limit = ask("wall_boundary_area", s=min(s, spacing.value) if spacing else s, bc=bc, dt=hoops.dt, ag=ag, ach=ach)
        says = "The boundary's hoop legs give {measured}"
        yield Check(area, limit, says, bars=hoops.bars, dimension=line, view="section")


def _confinement(panel: Panel, end: WallEnd, hoops: Boundary, load: Compression, ask: Ask) -> Iterator[Check]:
    way, t, whole = vertical(panel), panel.thickness, proportions(panel)
    rows = end_bars(panel, end, hoops.length)
    s, gap = _hoop_spacing(panel, end, hoops, ask)
    line = along_end(panel, end, hoops.length)
    db, ast = float(way.db[rows].min(initial=60.0)), float(way.area[rows].sum())
    flange = float(min(abs(end.x - panel.low[0]), abs(end.x - panel.high[0]))) if end.kind == "wall" else 0.0
    yield from hoop_checks(panel, hoops, db, s, gap, line, ask)
    ag = _gross_area(panel, hoops)
    size = {"c": load.c, "lw": whole.lw, "slenderness": whole.slenderness, "hu": float(panel.high[1] - panel.low[1])}
    checks = [
        (hoops.longest_leg, ask("wall_boundary_hoop_length", b=t), "A boundary hoop is {measured} long"),
        (hoops.length, ask("wall_boundary_length", **size, flange=flange), "The boundary element is {measured} long"),
        (load.force, ask("wall_boundary_load", ag=ag, ast=ast), "The boundary member must carry {measured}"),
    ]
    if hoops.overlap < hoops.length:
        checks.append((hoops.overlap, ask("wall_boundary_overlap", b=t), "The boundary's hoops overlap by {measured}"))
    if end.kind == "free":
        checks.append((t, ask("wall_boundary_width", **size), "The compression zone is {measured} wide"))
        if whole.slenderness >= 2 and not ask.either("a calculation of drift capacity", False, True):
            checks.append((t, ask("wall_drift_width", **size), "The compression zone is {measured} wide"))
    if at_base(panel) and any(member.kind == "footing" for member, _ in panel.borders):
        depth = max(float(panel.low[1] - hoops.levels[0]), 0.0)
        checks.append((depth, ask("wall_boundary_in_footing"), "The boundary's hoops go {measured} into the footing"))
    yield from (Check(measured, limit, says, bars=hoops.bars, dimension=line) for measured, limit, says in checks)


@fact
def _web_bars(panel: Panel, end: WallEnd, length: float) -> Ints:
    """The horizontal legs that come from the web into a length at the wall's end."""
    way = horizontal(panel)
    rows = way.through(end.x + end.inward * (length + 150), panel.low[1], panel.high[1])
    return rows[~panel.structure.steel.closed[way.bar[rows]]]


def _web_checks(panel: Panel, end: WallEnd, hoops: Boundary, ask: Ask) -> Iterator[Check]:
    way, rows, inner = horizontal(panel), _web_bars(panel, end, hoops.length), end.x + end.inward * hoops.length
    lengths, toward = inner - way.start[rows] if end.inward > 0 else way.end[rows] - inner, -end.inward * way.along
    for row, odd in least_anchored(way, rows, lengths, toward) if len(rows) else ():
        bar, at = last_of(panel.structure, int(way.bar[row]), toward), way.point(inner, float(way.v[row]))
        gap = hoops.length - (end_of(panel.structure, bar, heading(toward)).reach - float(at @ toward))
        says = "Horizontal bars stop {measured} from the wall's end"
        checks = [Check(gap, ask("wall_web_bar_gap"), says, at=at, bars=[bar])]
        says = "Horizontal bars go {measured} into the boundary's core"
        checks += anchorage_check(ask, panel, bar, at, toward, "wall_web_anchorage", says)
        yield from relied_on(ask, checks, odd)
    if ask.has("wall_web_ties") and in_hinge(panel, ask):
        whole, ties, middle = proportions(panel), ties_of(panel), float(panel.low[0] + panel.high[0]) / 2
        low, high = float(panel.low[1]), min(float(panel.high[1]), whole.base + whole.lw)
        web = ties.within(
            (min(inner + 50, middle), middle + 300) if end.inward > 0 else (middle - 300, max(inner - 50, middle)),
            (low, high),
        )
        if high > low and abs(middle - inner) > 300:
            s, gap_line = tie_spacing(panel, (inner + middle) / 2, levels_of(ties.y[web]), low, high)
            yield Check(s, ask("wall_web_ties"), "The web's vertical bars are tied at {measured}", dimension=gap_line)


def _at_footing_edge(panel: Panel, end: WallEnd, hoops: Boundary, ask: Ask) -> Iterator[Check]:
    """Near an edge of the footing, its concrete does not confine the bars, so the hoops go on down."""
    way, rows = vertical(panel), end_bars(panel, end, hoops.length)
    seat = seat_of(panel, *end.stretch(hoops.length))
    if not (len(rows) and seat and ask.has("column_hoops_at_footing_edge")):
        return
    row = rows[way.db[rows].argmax()]
    at = way.point(float(panel.low[1]), float(way.v[row]))
    found = anchorage(ask, panel, last_of(panel.structure, int(way.bar[row]), -way.along), at, -way.along)
    limit = ask("column_hoops_at_footing_edge", **seat._asdict(), ld=found.limit.value) if found else None
    depth = max(float(panel.low[1] - hoops.levels[0]), 0.0)
    says = "Near its edge, the boundary's hoops go {measured} into the footing"
    yield Check(depth, limit, says, bars=hoops.bars, dimension=(at, at - depth * way.along))


def _floor_checks(panel: Panel, ask: Ask) -> Iterator[Check]:
    for floor in (member for member, _ in panel.borders if member.kind == "slab" and ask.has("wall_floor_strength")):
        fc = ask.of(whole_member(panel.structure, floor.index)).number("fc")
        yield Check(
            fc, ask("wall_floor_strength"), "The concrete of {floor} has f'c = {measured}", {"floor": floor.label}
        )


@rule(
    "wall-boundary-element",
    title="A wall's boundary element is missing or too weak",
    remedy="Confine the wall's end with close hoops over the depth of its compression zone.",
    protects="ductility",
    on=WALLS,
    provisions=("wall_boundary_needed",),
    uses=(*BOUNDARY, "wall_hinge_height", "column_hoops_at_footing_edge", *STRENGTH, *DEVELOPMENT),
    forces="optional",
)
def wall_boundary_element(panel: Panel, ask: Ask) -> Outcomes:
    """Where an earthquake would crush a special wall's end, hoops confine it as they do a column's."""
    for end in own_ends(panel) if is_special(ask) else ():
        needed, load = needs_boundary(panel, end, ask)
        if needed and (hoops := boundary(panel, end)):
            yield from _confinement(panel, end, hoops, load, ask)
            yield from _web_checks(panel, end, hoops, ask)
            yield from _floor_checks(panel, ask)
            yield from _at_footing_edge(panel, end, hoops, ask)
        elif needed:
            says = "The wall's end has no hoops, under a stress of {stress:MPa}"
            line = along_end(panel, end, max(load.c / 2, 300))
            yield Check(False, needed, says, {"stress": load.stress}, dimension=line)
