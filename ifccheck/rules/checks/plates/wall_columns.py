"""Columns at the ends of special walls, which are their boundary elements."""

from collections.abc import Iterator
from itertools import pairwise

from ifccheck.measure.columns import across, along, middle_section, size_of
from ifccheck.measure.cores import confining_sets, core_area, cuts
from ifccheck.measure.embedding import columns_in
from ifccheck.measure.wall_ties import END_COVER
from ifccheck.measure.walls import WallEnd, proportions, wall_ends
from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.zones import leg_spacing, patterns, smallest_bar
from ifccheck.rules.checks.plates.scope import WALLS, is_special
from ifccheck.rules.checks.plates.wall_boundaries import needs_boundary
from ifccheck.rules.checks.plates.wall_forces import Compression, in_hinge
from ifccheck.rules.checks.spans import bars_in
from ifccheck.rules.checks.strength import STRENGTH
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel, Span, fact


@fact
def _columns_at(panel: Panel, end: WallEnd) -> list[Span]:
    members = (m for m, shape in panel.borders if m.kind == "column" and abs(shape.bounds[1 - end.inward] - end.x) < 1)
    return list(dict.fromkeys(span for member in members for span in columns_in(panel, member)))


@fact
def widest_pitch(span: Span) -> tuple[float, float]:
    """The ends of the longest stretch without a hoop. At a free end, the cover needs none."""
    start, end = (END_COVER * (1 if support else 2) for support in span.supports)
    levels = [span.start + start, *(hoops.x for hoops in confining_sets(span)), span.end - end]
    return max(pairwise(levels), key=lambda pair: round(pair[1] - pair[0], 1))


def pitch_check(span: Span, limit: Limit | None) -> Check:
    (start, end), sets = widest_pitch(span), confining_sets(span)
    says = "Hoops at {measured} in {member}" if sets else "No hoops over {measured} of {member}"
    values = {"member": span.member.label}
    return Check(end - start, limit, says, values, bars=bars_in(sets), dimension=along(span, start, end))


def confined_throughout(span: Span, ask: Ask) -> Iterator[Check]:
    """A column or a beam that serves as a boundary member."""
    size, values, (start, end) = size_of(span), {"member": span.member.label}, widest_pitch(span)
    hx = max((leg_spacing(span, ask, sets[0]) for sets in patterns(span).values()), default=0.0)
    spacing = ask("wall_boundary_spacing", side=size.least, db=min(smallest_bar(span), 60.0), hx=hx)
    yield pitch_check(span, spacing)
    s = min(end - start, spacing.value) if spacing else end - start
    for pattern, sets in patterns(span).items():
        bars, line = bars_in(sets), across(span, sets[0].x, 0)
        says, limit = "The bars of {member} are held at {measured}", ask("wall_boundary_legs", b=size.least)
        yield Check(hx, limit, says, values, bars=bars, dimension=line, view="section")
        for cut in cuts(pattern):
            limit = ask("wall_boundary_area", s=s, bc=cut.width, dt=pattern.db, ag=size.area, ach=core_area(pattern))
            says, line = "The hoop legs of {member} give {measured}", across(span, sets[0].x, 1 - cut.axis)
            yield Check(cut.steel, limit, says, values, bars=bars, dimension=line, view="section")


def _boundary_checks(panel: Panel, column: Span, load: Compression, ask: Ask) -> Outcomes:
    there, whole, size = middle_section(column), proportions(panel), size_of(column)
    yield from confined_throughout(column, ask.of(column))
    limit = ask.of(column)("wall_boundary_load", ag=size.area, ast=float(there.areas.sum()) if there else 0.0)
    line = across(column, (column.start + column.end) / 2, 0)
    yield Check(load.force, limit, "{member} must carry {measured}", {"member": column.member.label}, dimension=line)
    facts = {"c": load.c, "lw": whole.lw, "flange": 0.0}
    if (length := ask("wall_boundary_length", **facts)) and length.value > size.greatest:
        yield NotChecked("the compression zone may reach past the column into the web", length.clause)


@rule(
    "wall-end-column",
    title="The column at a wall's end is not confined as a boundary element",
    remedy="Close up the column's hoops over its whole height, or add legs.",
    protects="ductility",
    on=WALLS,
    provisions=("wall_boundary_needed",),
    uses=(
        "wall_boundary_spacing", "wall_boundary_area", "wall_boundary_legs", "wall_boundary_load",
        "wall_boundary_length", "wall_end_ties", "wall_hinge_height", "legs_measured_at_bars", *STRENGTH,
        "wall_boundary_goes_on",
    ),
    forces="optional",
)  # fmt: skip
def wall_end_column(panel: Panel, ask: Ask) -> Outcomes:
    """A column that is built into the end of a special wall is confined wherever the wall needs a boundary element."""
    for end in wall_ends(panel):
        for column in _columns_at(panel, end) if end.kind == "column" and is_special(ask) else ():
            needed, load = needs_boundary(panel, end, ask)
            if needed:
                yield from _boundary_checks(panel, column, load, ask)
            elif there := middle_section(column):
                facts = {"ratio": float(there.areas.sum()) / there.outline.area, "db": float(there.db.min())}
                limit = ask("wall_end_ties", special=True, **facts, in_hinge=lambda: in_hinge(panel, ask))
                yield pitch_check(column, limit)
