"""A footing's depth and bottom bars."""

from collections.abc import Iterator
from functools import partial

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.ends import end_of, heading
from ifccheck.measure.footings import (
    Base,
    bases,
    bending_ways,
    depth_at,
    faces_along,
    form_of,
    piles,
)
from ifccheck.measure.mat_spacing import gap_between
from ifccheck.measure.mats import Way, mat_of
from ifccheck.measure.runs import last_of
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT
from ifccheck.rules.checks.limits import all_met
from ifccheck.rules.checks.plates.anchoring import anchorage_check, least_anchored, relied_on
from ifccheck.rules.checks.plates.scope import FOOTINGS
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Kind, Panel, fact


@rule(
    "footing-depth",
    title="Footing too shallow",
    remedy="Deepen the footing.",
    protects="strength",
    on=FOOTINGS,
    provisions=("footing_depth",),
    view="section",
)
def footing_depth(panel: Panel, ask: Ask) -> Outcomes:
    """There is a least depth above the bottom bars, and a greater one on piles."""
    limit = ask("footing_depth", on_piles=bool(piles(panel)))
    for way in bending_ways(panel):
        if len(rows := way.on("bottom")):
            d = min((depth_at(base, way) or 0.0 for base in bases(panel)), default=way.depth(rows, "bottom"))
            row = int(rows[len(rows) // 2])
            bar = way.point(float(way.start[row] + way.end[row]) / 2, float(way.v[row]), float(way.z[row]))
            dimension = bar, bar + d * panel.frame.axes[2]
            yield Check(
                d, limit, "The bottom bars are {measured} below the top", bars=way.bar[rows], dimension=dimension
            )


def _overhangs(panel: Panel) -> Iterator[tuple[Base, Way, float, int]]:
    """Each face of a column or wall beyond which the footing is a cantilever: its u, and the way outward."""
    for way in bending_ways(panel) if bases(panel) else ():
        across = [
            b for b in bases(panel) if b.member.kind == "column" or abs(float(way.along @ b.member.frame.axes[2])) > 0.9
        ]
        for side, sign in ((0, -1), (1, 1)) if across else ():
            base = max(across, key=lambda base: round(sign * faces_along(base, way)[side]))
            face, d = faces_along(base, way)[side], depth_at(base, way)
            # A ledge shorter than half the depth is a strut, and its bars take little stress at the face.
            if d and sign * (way.bounds[2 * side] - face) > d / 2:
                yield base, way, face, sign


@fact
def _bar_ends(panel: Panel) -> list[tuple[Kind, int, Floats, Floats, float, bool]]:
    """For each overhang that differs: what stands there, a bar, its point at the face, outward, the steel, and
    whether the bar is an odd one.
    """
    found = {}
    for base, way, face, sign in _overhangs(panel):
        _, low, _, high = way.bounds if form_of(panel) == "pad" else way.bounds_of(base.footprint.buffer(500))
        if len(rows := way.through(face, low, high, "bottom")):
            lengths, toward = way.end[rows] - face if sign > 0 else face - way.start[rows], sign * way.along
            for row, odd in least_anchored(way, rows, lengths, toward):
                at, bar = way.point(face, float(way.v[row])), last_of(panel.structure, int(way.bar[row]), toward)
                end = end_of(panel.structure, bar, heading(toward))
                like = way, bar, round(end.reach - float(at @ toward)), end.hook and round(end.hook.tail)
                found[like] = base.member.kind, bar, at, toward, way.per_metre(rows, high - low), odd
    return list(found.values())


@rule(
    "footing-bar-anchorage",
    title="A footing's bottom bars are not developed",
    remedy="Hook the bars, use smaller ones, or widen the footing.",
    protects="strength",
    on=FOOTINGS,
    provisions=("footing_bar_anchorage",),
    uses=DEVELOPMENT,
    forces="optional",
    view="section",
)
def footing_bar_anchorage(panel: Panel, ask: Ask) -> Outcomes:
    """Bottom bars develop the stress that they have at the face of the column or wall, within the overhang."""
    given = max(ask.force("as_required"), default=0.0)
    for kind, bar, at, toward, provided, odd in _bar_ends(panel):
        says = f"Bottom bars go {{measured}} past the face of the {kind}"
        judged = partial(anchorage_check, ask, panel, bar, at, toward, "footing_bar_anchorage", says)
        checks = judged(min(given / provided, 1.0) if given else 1.0)
        if not given and not all_met(checks, ask):
            checks = judged(ask.either("the steel required over that provided", 0.5, 1.0))
        yield from relied_on(ask, checks, odd)


@rule(
    "footing-band-steel",
    title="Too little of a footing's short steel lies under the column",
    remedy="Gather the short bars in a band as wide as the short side, or use the band's spacing throughout.",
    protects="strength",
    on=FOOTINGS,
    provisions=("footing_band_share",),
    uses=("slab_tension_steel",),
    forces="optional",
    view="plan",
)
def footing_band_steel(panel: Panel, ask: Ask) -> Outcomes:
    """An oblong footing bends most across its width near the column, so the short bars that it needs gather there."""
    if form_of(panel) != "pad" or piles(panel):
        return
    way = min(mat_of(panel).ways, key=lambda way: way.bounds[2] - way.bounds[0])
    u0, v0, u1, v1 = way.bounds
    short, long, rows = u1 - u0, v1 - v0, way.through((u0 + u1) / 2, v0, v1, "bottom")
    if long < 1.05 * short or len(rows) < 2:
        return
    centre = sum(way.bounds_of(bases(panel)[0].footprint)[1::2]) / 2
    low = min(max(centre - short / 2, v0), v1 - short)
    band, total = way.through((u0 + u1) / 2, low, low + short, "bottom"), float(way.area[rows].sum())
    in_band = max(float(way.area[band].sum()), way.per_metre(band, short) * short / 1000)
    # The share is of the steel that the moment needs, which even bars meet if there are some to spare.
    given = max(ask.force("as_required"), default=0.0) * long / 1000
    needed = min(given, total) if given else total * ask.either("the steel required over that provided", 0.5, 1.0)
    ends = gap_between(way, (u0 + u1) / 2, low, low + short, [int(rows[0])]).ends
    says = "The band under the column holds {measured} of the short steel needed"
    yield Check(
        in_band / needed, ask("footing_band_share", beta=long / short), says, bars=way.bar[rows], dimension=ends
    )
