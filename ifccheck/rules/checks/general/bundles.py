"""The make-up of bundles, and where their bars stop."""

from collections.abc import Iterator
from itertools import combinations

from ifccheck.measure.cage import bars_of
from ifccheck.measure.hoops import sets_in
from ifccheck.measure.spacing import bundles_by_place
from ifccheck.rules.ask import Ask
from ifccheck.rules.rule import EVERYWHERE, Check, rule
from ifccheck.structure.places import Joint, Place, Span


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
