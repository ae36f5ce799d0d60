"""Room for the concrete between bars, and the make-up of bundles."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from ifccheck.geometry.arrays import Ints
from ifccheck.measure.cage import bars_of, section, stations
from ifccheck.measure.hoops import sets_in
from ifccheck.measure.laps import laps_along
from ifccheck.measure.sheets import sheet_laps
from ifccheck.measure.spacing import bundled, bundles_by_place, gaps, gaps_in
from ifccheck.rules.ask import Ask
from ifccheck.rules.rule import EVERYWHERE, Check, rule
from ifccheck.structure.places import Joint, Place, Span, Structure, fact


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
def _like_gaps(place: Place) -> list[tuple[float, bool, Ints]]:
    """The place's gaps by bar size and by whether they lie between layers, the narrowest first."""
    found, rows = gaps(place.structure), _gaps_to_judge(place)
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
    view="section",
    any_shape=True,
)
def clear_spacing(place: Place, ask: Ask) -> Iterator[Check]:
    """Parallel bars leave room for the concrete to pass. A contact lap or a bundle counts as one bar, and two
    lapped sheets of welded wire as one layer."""
    found = gaps(place.structure)
    for db, layered, rows in _like_gaps(place):
        limit = ask("clear_spacing", db=db, in_column=place.kind in ("column", "joint", "pile"), layered=layered)
        narrow = rows[found.clear[rows] < limit.value - ask.given.tolerance] if limit else rows[:0]
        yield Check(
            float(found.clear[rows[0]]),
            limit,
            "{measured} clear between layers of {db:bar} bars" if layered else "{measured} clear between {db:bar} bars",
            {"db": db},
            bars=np.column_stack([found.one, found.other])[narrow].ravel() if len(narrow) else (),
            dimension=found.dimension(int(rows[0]), place.structure.steel.radius),
        )


@fact
def _inner_bars(span: Span) -> list[tuple[int, float, float, float, bool]]:
    """Each bar of a second or later layer, where it is, and whether a bar of the layer outside it is in line."""
    lapped = {bar for lap in laps_along(span.line) for bar in lap.bars}
    found = {}
    for cut in (section(span, x) for x in stations(span)[1:-1]):
        for steel, inward in ((cut.top, -1), (cut.bottom, 1)):
            rows, (y, z), db = cut.rows[steel], cut.yz[steel].T, cut.db[steel]
            depth = inward * z - (inward * z).min(initial=np.inf)
            outer = depth < db + 20
            if outer.all():
                continue
            # Side bars next to the outer layer are much smaller than it, and no layer of main steel.
            for i in np.flatnonzero(~outer & (db > 0.7 * db[outer].min(initial=np.inf))).tolist():
                # A lapped bar lies one diameter off its line.
                play = (db[i] + db[outer]) / 2 + db[outer] * (rows[i] in lapped or not lapped.isdisjoint(rows[outer]))
                in_line = bool((np.abs(y[outer] - y[i]) <= play).any())
                if rows[i] not in found or not in_line:
                    found[rows[i]] = (int(rows[i]), cut.x, float(y[i]), float(z[i]), in_line)
    return list(found.values())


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
    for bar, x, y, z, in_line in _inner_bars(span):
        says = "A bar of an inner layer lies over a gap in the outer layer"
        yield Check(in_line, ask("layers_aligned"), says, at=span.frame.point(x, y, z), bars=(bar,))


@rule(
    "bundle",
    title="Bundle not allowed",
    remedy="Part the bars, or use fewer or smaller ones inside ties.",
    protects="strength",
    on=EVERYWHERE,
    provisions=("bundle_count", "bundled_bar_size", "bundle_enclosed"),
    view="section",
    any_shape=True,
)
def bundle(place: Place, ask: Ask) -> Iterator[Check]:
    """Bars that touch along their length are few and small enough to act as one, and lie within ties."""
    for each in bundles_by_place(place.structure).get(place, ()):
        at, bars = each.at, each.bars
        yield Check(
            len(bars), ask("bundle_count"), "{measured} bars in one bundle", {}, at, bars, title="Bundle too large"
        )
        if place.kind == "beam":
            largest = float(place.structure.model.bars.nominal[list(bars)].max())
            says, title = "{measured} bars are bundled", "Bars too large to bundle"
            yield Check(largest, ask("bundled_bar_size"), says, {}, at, bars, title=title)
        if isinstance(place, Span | Joint):
            enclosed = bool(sets_in(place)) or isinstance(place, Joint) or bool(place.beyond)
        else:
            enclosed = not ask.either("touching mat bars being meant as a bundle", False, True)
        yield Check(
            enclosed,
            ask("bundle_enclosed"),
            "Bundled bars have no ties round them",
            {},
            at,
            bars,
            title="Bundle without ties",
        )


@rule(
    "bundle-cut-off",
    title="Bundled bars stop together",
    remedy="Stagger the points at which the bars of the bundle stop.",
    protects="strength",
    on=("beam",),
    provisions=("bundle_stagger",),
)
def bundle_cut_off(span: Span, ask: Ask) -> Iterator[Check]:
    """The bars of a bundle that stop within a span do so at different points."""
    own = {bar.bar: bar for bar in bars_of(span)}
    for each in (each for other in span.line.spans for each in bundles_by_place(span.structure).get(other, ())):
        for one, other in combinations([own[bar] for bar in each.bars if bar in own], 2):
            for a, b in zip(one.ends, other.ends, strict=True):
                # Bars that run to a free end have nowhere else to stop.
                start = span.start + (0 if span.supports[0] else span.depth)
                end = span.end - (0 if span.supports[1] else span.depth)
                if start < a.x < end and start < b.x < end:
                    yield Check(
                        abs(a.x - b.x),
                        ask("bundle_stagger", db=max(one.db, other.db)),
                        "Two bars of a bundle stop {measured} apart",
                        bars=(one.bar, other.bar),
                        dimension=(span.frame.point(a.x, a.y, a.z), span.frame.point(b.x, a.y, a.z)),
                    )
