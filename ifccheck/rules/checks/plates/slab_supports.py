"""How a slab's bars meet the beams and walls that carry it."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.measure.mats import mat_of
from ifccheck.measure.runs import run_past
from ifccheck.measure.slab_corners import corners
from ifccheck.measure.slab_setting import Edge, Spanning, edges, edges_of, legs_at
from ifccheck.measure.support_ends import last_to_support, overlap_in_support
from ifccheck.provisions import Limit, at_least, required
from ifccheck.provisions.common.plates import Share
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, anchorage, development, standard_hook
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.checks.plates.anchoring import AMPLE, anchorage_check, least_anchored, reached_by, relied_on
from ifccheck.rules.checks.plates.scope import SLABS, cited, spanning, surplus
from ifccheck.rules.checks.plates.slab_spacing import hogs, span_amounts
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel, fact

ENTERS = 25.0
"""mm past a support's face, at which a bar is in the support and not merely touching it."""
INFLECTION = (0.1, 0.25)
"""The plausible shares of a clear span from a continuous support to the point of inflection."""


def carrying_edges(panel: Panel, ask: Ask) -> Iterator[tuple[Spanning, Edge]]:
    """Those toward which the slab spans."""
    if spans := spanning(panel, ask):
        for way, duty in zip(mat_of(panel).ways, spans.duties, strict=True):
            if duty != "across":
                yield from ((spans, edge) for edge in edges_of(way) if edge.opposed or duty == "cantilever")


def _outward(edge: Edge) -> Floats:
    return edge.way.along * edge.outward


def _line(edge: Edge) -> tuple[Floats, Floats]:
    return edge.way.point(*edge.ends[0].tolist()), edge.way.point(*edge.ends[1].tolist())


def inflection(ask: Ask, ln: float) -> float:
    return ln * ask.either("the point of inflection, as a share of the span", *INFLECTION)


@rule(
    "slab-bottom-bars-into-support",
    title="Too few bottom bars enter a slab's support",
    remedy="Run more of the bottom bars on into the support.",
    protects="strength",
    on=SLABS,
    provisions=("slab_bottom_share",),
    view="plan",
)
def slab_bottom_bars_into_support(panel: Panel, ask: Ask) -> Outcomes:
    """A share of the mid-span steel runs along the soffit into each support."""
    lone = not any(edge.continuous for edge in edges(panel))
    for spans, edge in carrying_edges(panel, ask):
        way, middle = edge.way, legs_at(edge, "bottom", edge.span / 2)
        if edge.opposed and len(middle):
            simple = not any(other.continuous for other in edges_of(way))
            facts = {"two_way": spans.two_way, "simple": simple, "continuous": edge.continuous, "lone": lone}
            share: Share = ask.value("slab_bottom_share", **facts)
            depth = max(share.reach - ask.given.tolerance, ENTERS)
            entering = legs_at(edge, "bottom", -depth)
            if share.share == 1 and len(entering) and panel.outline.interiors and _trimmed(ask):
                continue
            label = "As" if share.share == 1 else f"As/{round(1 / share.share)}"
            needed = {label: share.share * float(way.area[middle].sum())}
            limit = cited(ask, "slab_bottom_share", share, at_least("", needed, "mm2"))
            says = "Bottom bars of {measured} go " + ("{reach:mm} " if share.reach else "") + "into {support}"
            values = {"reach": share.reach, "support": edge.support.label}
            bars = way.bar[sorted(set(middle.tolist()) - set(entering.tolist()))]
            yield Check(float(way.area[entering].sum()), limit, says, values, bars=bars, dimension=_line(edge))


def _trimmed(ask: Ask) -> bool:
    """A bar that an opening cuts cannot reach the support, and others may stand in for it."""
    return ask.either("the replacement of bars that an opening cuts", False, True)


@fact
def _carried_over(edge: Edge) -> Ints:
    """The bottom legs that pass over an inner support, whole or spliced."""
    way, rows = edge.way, legs_at(edge, "bottom")
    through = edge.reach(rows)[1] > edge.width + 200
    for position in np.flatnonzero(~through).tolist():
        row = int(rows[position])
        past = run_past(way.panel.structure, int(way.bar[row]), edge.point(0, row), _outward(edge))
        through[position] = past > edge.width + 600
    carried: Ints = rows[through]
    return carried


def _continuous(edge: Edge, ask: Ask) -> Ints:
    """No other rule judges a lap that lies wholly within the support, so one shorter than ld joins nothing."""
    way, rows, toward = edge.way, _carried_over(edge), _outward(edge)
    long_enough: dict[tuple[float, int], bool] = {}

    def joined(row: int) -> bool:
        bar = int(way.bar[row])
        lap = overlap_in_support(way.panel.structure, bar, toward)
        if lap is None or any(lap.hooked):
            return True
        if (like := (float(way.db[row]), round(lap.length))) not in long_enough:
            long_enough[like] = meets(
                lap.length, development(ask, way.panel, bar, edge.point(0, row), toward=toward), ask
            )
        return long_enough[like]

    return np.compress([joined(row) for row in rows.tolist()], rows)


def _anchored(edge: Edge, ask: Ask, hook_will_do: bool) -> Ints:
    """The bottom legs that are developed in an outer support. Like bars are judged once."""
    way, rows, panel = edge.way, legs_at(edge, "bottom", -ENTERS), edge.way.panel
    kinds = np.column_stack(
        [edge.reach(rows)[1].round(-1), way.db[rows], panel.structure.model.bars.shape[way.bar[rows]]]
    )
    _, firsts, kind = np.unique(kinds, axis=0, return_index=True, return_inverse=True)
    good = []
    for row in rows[firsts].tolist():
        bar, toward = int(way.bar[row]), _outward(edge)
        found = anchorage(ask, panel, bar, edge.point(0, row), toward)
        developed = found is not None and meets(found.provided, found.limit, ask)
        good.append(developed or (hook_will_do and standard_hook(ask, panel.structure, bar, toward)))
    anchored: Ints = rows[np.array(good, bool)[kind.ravel()]]
    return anchored


@rule(
    "slab-integrity-steel",
    title="A one-way slab's bottom bars are not tied over a support",
    remedy="Lap bottom bars over inner supports, and hook them into outer ones.",
    protects="strength",
    on=SLABS,
    provisions=("slab_integrity",),
    uses=("slab_integrity_hook", *DEVELOPMENT),
    view="plan",
)
def slab_integrity_steel(panel: Panel, ask: Ask) -> Outcomes:
    """Some bottom bars of a one-way slab are continuous, so that it can hang from them if a support is lost."""
    for spans, edge in carrying_edges(panel, ask):
        way, middle = edge.way, legs_at(edge, "bottom", edge.span / 2)
        share: Share | None = ask.value("slab_integrity", two_way=spans.two_way)
        if share is None or not edge.opposed or not len(middle) or ask.flag("precast"):
            continue
        # A cantilever beyond the support has no bottom steel to join.
        tied = _continuous(edge, ask) if edge.continuous else middle[:0]
        if not edge.continuous or (not len(tied) and not _spans_beyond(edge)):
            tied = _anchored(edge, ask, bool(ask.value("slab_integrity_hook")))
        verb = "are continuous over" if edge.continuous else "are anchored in"
        values, bars = {"support": edge.support.label}, way.bar[np.setdiff1d(middle, tied)]
        if share.share:
            needed = at_least("", {f"As/{round(1 / share.share)}": share.share * float(way.area[middle].sum())}, "mm2")
            measured, says = float(way.area[tied].sum()), f"Bottom bars of {{measured}} {verb} {{support}}"
        else:
            measured, needed, says = len(tied) > 0, required(""), f"No bottom bars {verb} {{support}}"
        yield Check(
            measured, cited(ask, "slab_integrity", share, needed), says, values, bars=bars, dimension=_line(edge)
        )


def _spans_beyond(edge: Edge) -> bool:
    others = (panel for panel in edge.way.panel.siblings if panel is not edge.way.panel)
    beside = (panel for panel in others if any(member is edge.support for member, _ in panel.borders))
    return any(other.opposed and other.support is edge.support for panel in beside for other in edges(panel))


@fact
def _top_ends(edge: Edge) -> list[tuple[int, int, bool]]:
    """For the least anchored top legs: how many diameters each goes past the face, its row, and whether it is odd."""
    way, rows = edge.way, legs_at(edge, "top")
    if not len(rows):
        return []
    past = edge.reach(rows)[1]
    found = least_anchored(way, rows, past, _outward(edge), last_to_support)
    return [(round(float(past[rows == row][0] / way.db[row])), row, odd) for row, odd in found]


@rule(
    "slab-top-anchorage",
    title="A slab's top bars are not anchored at a support",
    remedy="Hook the top bars into the support, or run them on into the next span.",
    protects="strength",
    on=SLABS,
    provisions=("slab_top_anchorage",),
    uses=DEVELOPMENT,
    view="section",
)
def slab_top_anchorage(panel: Panel, ask: Ask) -> Outcomes:
    """Top bars develop their strength beyond the face of a support that restrains the slab."""
    ends = [(*end, spans, edge) for spans, edge in carrying_edges(panel, ask) for end in _top_ends(edge)]
    for number, (diameters, row, odd, spans, edge) in enumerate(sorted(ends, key=lambda end: (end[2], end[0]))):
        if not number or diameters < AMPLE:
            toward = _outward(edge)
            bar = last_to_support(panel.structure, int(edge.way.bar[row]), toward)
            facts = {"two_way": spans.two_way, "hogging": lambda edge=edge: hogs(edge, ask)}
            says = "Top bars go {measured} past the face of the support"
            checks = anchorage_check(ask, panel, bar, edge.point(0, row), toward, "slab_top_anchorage", says, **facts)
            yield from relied_on(ask, checks, odd)


@fact
def _top_reach(edge: Edge, share: float) -> list[tuple[int, float, bool]]:
    """The legs that stand for that share of the top steel: each one's row, its reach, and whether it is odd."""
    way, rows = edge.way, legs_at(edge, "top")
    lengths, found = edge.into_span(rows), []
    for position, odd in reached_by(way, rows, lengths, share):
        row = int(rows[position])
        spliced = run_past(way.panel.structure, int(way.bar[row]), edge.point(0, row), -_outward(edge))
        found.append((row, max(spliced, float(lengths[position])), odd))
    return found


def _restrained(panel: Panel, ask: Ask) -> bool:
    """A two-way panel that is continuous nowhere may be designed as simply supported."""
    two_way = (spans := spanning(panel, ask)) is not None and spans.two_way
    lone = two_way and not any(edge.continuous for edge in edges(panel))
    return not lone or ask.either("restraint at the slab's edge", False, True)


@rule(
    "slab-top-extension",
    title="A slab's top bars stop too near the support",
    remedy="Run the top bars further into the span.",
    protects="strength",
    on=SLABS,
    provisions=("slab_top_extension",),
    view="section",
)
def slab_top_extension(panel: Panel, ask: Ask) -> Outcomes:
    """Top bars cover the length over which the slab hogs."""
    short = min((edge.span + edge.width for edge in edges(panel) if edge.opposed), default=0.0)
    restrained = partial(_restrained, panel, ask)
    for spans, edge in carrying_edges(panel, ask):
        way, rows = edge.way, legs_at(edge, "top")
        if not edge.opposed or not len(rows) or spans.flat:
            continue
        lengths: list[tuple[float, Limit]] = ask.value(
            "slab_top_extension", inflection=lambda edge=edge: inflection(ask, edge.span), d=way.depth(rows, "top"),
            db=float(way.db[rows].max()), ln=edge.span, short=short, support=edge.width, two_way=spans.two_way,
            continuous=edge.continuous, restrained=restrained,
        )  # fmt: skip
        for share, limit in lengths:
            says = "{share} top bars reach {measured} from {support}"
            values = {"share": share_in_words(share), "support": edge.support.label}
            for row, reach, odd in _top_reach(edge, share):
                bars = way.bar[[row] if odd else [row, *rows.tolist()]]
                dimension = (edge.point(0, row), edge.point(reach, row))
                yield from relied_on(ask, [Check(reach, limit, says, values, bars=bars, dimension=dimension)], odd)


def share_in_words(share: float) -> str:
    return "The" if share == 1 else f"The longest {share:.0%} of the"


@rule(
    "slab-corner-steel",
    title="A slab's corner lacks torsion steel",
    remedy="Add top and bottom bars both ways at the corner, over a fifth of the span.",
    protects="serviceability",
    on=SLABS,
    provisions=("slab_corner_reach",),
    uses=("slab_corner_steel",),
    forces="optional",
    view="plan",
)
def slab_corner_steel(panel: Panel, ask: Ask) -> Outcomes:
    """A two-way slab whose corner is held down has steel in both faces there, against the twist."""
    spans = spanning(panel, ask)
    for corner in corners(panel) if spans and spans.two_way and not spans.flat else ():
        limit = ask(
            "slab_corner_reach", outer_edges=corner.outer_edges, stiffness=corner.stiffness, short=corner.short,
            long=corner.long, restrained=lambda: ask.either("restraint at the slab's edge", False, True),
        )  # fmt: skip
        if limit is None:
            continue
        if corner.diagonal:
            yield NotChecked("the corner has diagonal bars", limit.clause, at=corner.at)
            continue
        for layer in corner.layers(limit.value):
            values, says = {"face": layer.face}, "The {face} bars at the corner reach {measured} from the support"
            yield Check(layer.reach, limit, says, values, corner.at, layer.bars, layer.dimension)
            if layer.reach and ask.has("slab_corner_steel"):
                span = max(amount.per_metre for way in mat_of(panel).ways for amount in span_amounts(way, False))
                amount = ask("slab_corner_steel", outer_edges=corner.outer_edges, midspan=span / surplus(ask, span))
                yield Check(
                    layer.per_metre,
                    amount,
                    "The {face} bars at the corner give {measured}",
                    values,
                    corner.at,
                    layer.bars,
                )
