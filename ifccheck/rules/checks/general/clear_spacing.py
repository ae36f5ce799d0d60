"""Room for the concrete between bars."""

from collections.abc import Iterator

import numpy as np

from ifccheck.geometry.arrays import Ints
from ifccheck.measure.inner_layers import inner_bars
from ifccheck.measure.sheets import sheet_laps
from ifccheck.measure.spacing import bundled, gaps, gaps_in
from ifccheck.measure.wall_ties import boundary
from ifccheck.measure.walls import vertical, wall_ends
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.plates.scope import unreadable
from ifccheck.rules.rule import EVERYWHERE, Check, rule
from ifccheck.structure.places import Panel, Place, Span, Structure, fact


@fact
def _lapped_sheets(structure: Structure) -> set[frozenset[int]]:
    """The two bar elements of each lap of welded wire."""
    element = structure.model.bars.element
    return {frozenset(element[lap.wires].tolist()) for place in structure.places for lap in sheet_laps(place)}


def _gaps_to_judge(place: Place) -> Ints:
    """The wires of two lapped sheets nest within each other, as the bars of a contact lap do."""
    structure, rows = place.structure, gaps_in(place)
    if not (lapped := _lapped_sheets(structure)):
        return rows
    found, element = gaps(structure), structure.model.bars.element
    pairs = zip(element[found.one[rows]].tolist(), element[found.other[rows]].tolist(), strict=True)
    return np.compress([frozenset(pair) not in lapped for pair in pairs], rows)


@fact
def _boundary_bars(wall: Panel) -> list[int]:
    """The upright bars within the hoops at its ends."""
    found: list[int] = []
    for end in () if wall.beyond or unreadable(wall) else wall_ends(wall):
        if hoops := boundary(wall, end):
            way, (x0, x1) = vertical(wall), end.stretch(hoops.length)
            found += way.bar[way.between(-x1, -x0)].tolist()
    return found


@fact
def _like_gaps(place: Place, with_boundaries: bool) -> list[tuple[bool, float, bool, Ints]]:
    """Its gaps, each lot with whether it is spaced as in a column. `with_boundaries` counts a wall's ends as such."""
    found, rows = gaps(place.structure), _gaps_to_judge(place)
    if with_boundaries and isinstance(place, Panel) and (inside := _boundary_bars(place)):
        within = np.isin(found.one[rows], inside) & np.isin(found.other[rows], inside)
        parts = [(True, rows[within]), (False, rows[~within])]
    else:
        parts = [(place.kind in ("column", "joint", "pile"), rows)]
    return [(in_column, *like) for in_column, part in parts for like in _grouped(place, part)]


def _grouped(place: Place, rows: Ints) -> list[tuple[float, bool, Ints]]:
    """Gaps by bar size and by whether they lie between layers, the narrowest first."""
    found = gaps(place.structure)
    rows = rows[np.argsort(found.clear[rows].round(2), kind="stable")]
    diameter = bundled(place.structure)[1]
    db, layered = np.maximum(diameter[found.one[rows]], diameter[found.other[rows]]).round(1), found.layered[rows]
    kinds = sorted(set(zip(db.tolist(), layered.tolist(), strict=True)))
    return [(size, between, rows[(db == size) & (layered == between)]) for size, between in kinds]


@rule(
    "clear-spacing",
    title="Bars too close together",
    remedy="Use fewer and larger bars, a second layer, or a wider section.",
    protects="buildability",
    on=EVERYWHERE,
    provisions=("clear_spacing",),
    uses=("boundary_spaced_as_column",),
    view="section",
    any_shape=True,
)
def clear_spacing(place: Place, ask: Ask) -> Iterator[Check]:
    """Parallel bars leave room for the concrete to pass. A contact lap or a bundle counts as one bar, and two
    lapped sheets of welded wire as one layer."""
    found, with_boundaries = gaps(place.structure), place.kind == "wall" and ask.has("boundary_spaced_as_column")
    for in_column, db, layered, rows in _like_gaps(place, with_boundaries):
        limit = ask("clear_spacing", db=db, in_column=in_column, layered=layered)
        narrow = rows[found.clear[rows] < limit.value - ask.given.tolerance] if limit else rows[:0]
        yield Check(
            float(found.clear[rows[0]]),
            limit,
            "{measured} clear between layers of {db:bar} bars" if layered else "{measured} clear between {db:bar} bars",
            {"db": db},
            bars=np.column_stack([found.one, found.other])[narrow].ravel() if len(narrow) else (),
            dimension=found.dimension(int(rows[0]), place.structure.steel.radius),
        )


@rule(
    "layer-alignment",
    title="Second layer blocks the gaps of the first",
    remedy="Put each bar of the inner layer straight over or under a bar of the outer layer.",
    protects="buildability",
    on=("beam",),
    provisions=("layers_aligned",),
    view="section",
)
def layer_alignment(span: Span, ask: Ask) -> Iterator[Check]:
    """The bars of a beam's inner layers are in line with those of its outer layer, so that concrete can pass."""
    for bar, x, y, z, in_line in inner_bars(span):
        says = "A bar of an inner layer lies over a gap in the outer layer"
        yield Check(in_line, ask("layers_aligned"), says, at=span.frame.point(x, y, z), bars=(bar,))
