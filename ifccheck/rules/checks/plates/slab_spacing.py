"""The spacing and the amount of the bars in slabs and footings."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.measure.flat_slabs import strips_of
from ifccheck.measure.footings import bases, bending_ways, faces_along, form_of
from ifccheck.measure.mat_spacing import (
    EVERYWHERE,
    WINDOW,
    Amount,
    Gap,
    gap_between,
    least_amount,
    loose_end,
    total_amount,
    widest_gap,
)
from ifccheck.measure.mats import FACES, Face, Way, mat_of
from ifccheck.measure.slab_setting import Duty, Edge, Spanning, chief_edge, edges_of, legs_at, top_amount, top_gap
from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.limits import tightest
from ifccheck.rules.checks.plates.scope import (
    AT_FACE,
    FOOTINGS,
    SLABS,
    gap_check,
    middle_third,
    reinforced,
    spanning,
    unreadable,
)
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel, fact


@fact
def _critical_gaps(way: Way, duty: Duty, flat: bool) -> list[tuple[Face, Gap]]:
    """The widest where the moments are greatest: at the bottom in mid-span, and at the top over the supports."""
    found: list[tuple[Face, Gap | None]] = [("top", top_gap(edge)) for edge in edges_of(way)]
    if flat:
        for strip in strips_of(way):
            middle, face = (
                sorted((strip.at(near), strip.at(far))) for near, far in ((0.4 * strip.ln, 0.6 * strip.ln), (0, 300))
            )
            found.append(("bottom", widest_gap(way, "bottom", (middle[0], middle[1]), strip.bay)))
            if len(strip.legs("top", AT_FACE)):
                found.append(("top", widest_gap(way, "top", (face[0], face[1]), strip.across, False)))
    elif duty == "span":
        found.append(("bottom", widest_gap(way, "bottom", middle_third(way))))
    elif (edge := chief_edge(way)) and not len(legs_at(edge, "top")):
        found.append(("top", gap_between(way, float(edge.ends[0, 0]), *edge.across, [])))
    return [(face, gap) for face, gap in found if gap]


@fact
def _shrinkage_gap(way: Way) -> Gap | None:
    """In the better face. One face may take over from the other, as it does where the main bars are bent up."""
    faces = [gap for face in FACES if (gap := widest_gap(way, face, EVERYWHERE, EVERYWHERE, False))]
    gaps = [min(faces, key=lambda gap: gap.width, default=None), widest_gap(way, "both")]
    return max((gap for gap in gaps if gap), key=lambda gap: round(gap.width, 1), default=None)


@fact
def _clear_cover(way: Way, face: Face) -> float:
    rows = way.on(face)
    return way.inset(rows, face) - float(way.db[rows].mean()) / 2 if len(rows) else 0.0


@rule(
    "slab-bar-spacing",
    title="Slab bars too far apart",
    remedy="Add bars in the gap, or use smaller bars at a closer spacing.",
    protects="strength",
    on=lambda structure: reinforced(structure, "slab"),
    provisions=("slab_bar_spacing",),
    uses=("slab_crack_spacing",),
    view="plan",
)
def slab_bar_spacing(panel: Panel, ask: Ask) -> Outcomes:
    """Bars are close enough to share the load: in mid-span, over the supports and across the span."""
    if (spans := spanning(panel, ask)) is None:
        return
    if why := unreadable(panel):
        yield NotChecked(f"{why}, so the rules for slabs do not fit it")
        return
    facts = {"two_way": spans.two_way, "h": panel.thickness}
    # A direction without any bars is a lack of steel, which has a rule of its own.
    for way, duty in zip(mat_of(panel).ways, spans.duties, strict=True):
        if len(way.bar) and duty == "across" and (gap := _shrinkage_gap(way)):
            yield gap_check(gap, ask("slab_bar_spacing", **facts, part="across"), "bars across the span")
        elif len(way.bar):
            general = ask("slab_bar_spacing", **facts, part="critical")
            for face, gap in _critical_gaps(way, duty, spans.flat):
                # The gap to an edge is no spacing that a crack could follow.
                crack = ask("slab_crack_spacing", **facts, cc=_clear_cover(way, face)) if len(gap.bars) == 2 else None
                if len(way.on(face)) or not ask.has("slab_tension_steel"):
                    limit = general if general and gap.width > general.value + 1 else tightest(general, crack)
                    yield gap_check(gap, limit, f"{face} bars")
            if gap := widest_gap(way, "both"):
                yield gap_check(gap, ask("slab_bar_spacing", **facts, part="elsewhere"), "bars in either face")


@rule(
    "footing-bar-spacing",
    title="Footing bars too far apart",
    remedy="Spread the bars over the footing's whole width, at a closer spacing.",
    protects="strength",
    on=lambda structure: reinforced(structure, "footing"),
    provisions=("footing_bar_spacing",),
    view="plan",
)
def footing_bar_spacing(panel: Panel, ask: Ask) -> Outcomes:
    """A footing's bottom bars cover its whole width at a slab's spacing, and so do a raft's top bars."""
    if why := unreadable(panel):
        yield NotChecked(f"{why}, so the rules for footings do not fit it")
        return
    bending = bending_ways(panel)
    for way in (way for way in mat_of(panel).ways if len(way.bar)):
        part = "critical" if way in bending else "across"
        limit = ask("footing_bar_spacing", two_way=len(bending) == 2, part=part, h=panel.thickness)
        if way not in bending:
            gaps = [("bars", _shrinkage_gap(way))]
        elif form_of(panel) == "raft":
            under = [
                widest_gap(way, "bottom", faces_along(base, way), way.bounds_of(base.footprint.buffer(1500))[1::2])
                for base in bases(panel)
            ]
            gaps = [("bars", _shrinkage_gap(way)), *(("bottom bars", gap) for gap in under)]
        else:
            gaps = [("bottom bars", widest_gap(way, "bottom", _footing_section(panel, way)))]
        yield from (gap_check(gap, limit, name) for name, gap in gaps if gap)


def _footing_section(panel: Panel, way: Way) -> tuple[float, float]:
    """Under a lone column or wall, where the moment is greatest."""
    standing = bases(panel)
    return faces_along(standing[0], way) if len(standing) == 1 else middle_third(way) if not standing else EVERYWHERE


def amount_check(way: Way, amount: Amount, limit: Limit | None, bars: str) -> Check:
    says = f"{bars.capitalize()} give {{measured}}" if amount.per_metre else f"There are no {bars} ({{measured}})"
    return Check(amount.per_metre, limit, says, bars=way.bar[amount.rows], dimension=amount.ends)


def hogs(edge: Edge, ask: Ask) -> bool:
    """Whether the slab's top is in tension there. One drawn without top bars may be designed as simply supported."""
    if not edge.opposed or (edge.continuous and len(legs_at(edge, "top"))):
        return True
    return ask.either("restraint at the slab's edge", False, True)


@fact
def span_amounts(way: Way, flat: bool) -> list[Amount]:
    """The bottom steel in mid-span: of the panel, or of each column strip and middle strip of a flat slab."""
    if not flat:
        return [least_amount(way, "bottom", middle_third(way))]
    middles = {round(strip.at(strip.ln / 2), -1) for strip in strips_of(way)}
    return [least_amount(way, "bottom", (u - 200, u + 200)) for u in sorted(middles)]


@fact
def column_amounts(way: Way) -> list[Amount]:
    """The top steel of each column strip, at the column's face."""
    found = []
    for strip in strips_of(way):
        rows = strip.legs("top", AT_FACE)
        spread = strip.across[1] - strip.across[0]
        found.append(Amount(way.per_metre(rows, spread), rows, strip.line_across(AT_FACE)))
    return found


def _tension_steel(way: Way, duty: Duty, spans: Spanning, ask: Ask) -> Iterator[Check]:
    limit = ask("slab_tension_steel", two_way=spans.two_way, h=way.panel.thickness)
    if duty == "span":
        yield from (
            amount_check(way, amount, limit, "bottom bars in mid-span") for amount in span_amounts(way, spans.flat)
        )
    if spans.flat:
        yield from (amount_check(way, amount, limit, "top bars over a column") for amount in column_amounts(way))
    for edge in edges_of(way):
        if (edge.continuous if duty == "span" else edge is chief_edge(way)) and hogs(edge, ask):
            yield amount_check(way, top_amount(edge), limit, "top bars over a support")


@rule(
    "slab-least-steel",
    title="Too little steel in a slab",
    remedy="Use larger bars or a closer spacing.",
    protects="strength",
    on=SLABS,
    provisions=("slab_least_steel",),
    uses=("slab_tension_steel",),
    view="plan",
)
def slab_least_steel(panel: Panel, ask: Ask) -> Outcomes:
    """A slab has enough steel each way to spread the cracks of shrinkage, and not to fail when it first cracks."""
    if (spans := spanning(panel, ask)) is None:
        return
    for way, duty in zip(mat_of(panel).ways, spans.duties, strict=True):
        if duty != "across" and ask.has("slab_tension_steel"):
            yield from _tension_steel(way, duty, spans, ask)
        else:
            along = middle_third(way) if duty != "across" else EVERYWHERE
            bars = "bars across the span" if duty == "across" else "bars along the span"
            yield amount_check(way, total_amount(way, along), ask("slab_least_steel", h=panel.thickness), bars)


@rule(
    "footing-least-steel",
    title="Too little steel in a footing",
    remedy="Use larger bars or a closer spacing.",
    protects="strength",
    on=FOOTINGS,
    provisions=("footing_least_steel",),
    uses=("slab_tension_steel",),
    view="plan",
)
def footing_least_steel(panel: Panel, ask: Ask) -> Outcomes:
    """A footing has a slab's least steel each way. A raft may share it between its faces."""
    bending, raft = bending_ways(panel), form_of(panel) == "raft"
    for way in mat_of(panel).ways:
        along = _footing_section(panel, way) if way in bending else EVERYWHERE
        window, h = WINDOW if raft else math.inf, panel.thickness
        flexural = ask("slab_tension_steel", two_way=len(bending) == 2, h=h) if way in bending else None
        if flexural and form_of(panel) in ("pad", "strip"):
            yield amount_check(way, least_amount(way, "bottom", along, window), flexural, "bottom bars one way")
        else:
            limit = flexural or ask("footing_least_steel", h=h)
            yield amount_check(way, total_amount(way, along, window), limit, "bars one way")


@rule(
    "slab-shrinkage-splice",
    title="Shrinkage bars meet without a lap",
    remedy="Lap the bars, or run them on unbroken.",
    protects="serviceability",
    on=SLABS,
    provisions=("slab_shrinkage_splices",),
    view="plan",
)
def slab_shrinkage_splice(panel: Panel, ask: Ask) -> Outcomes:
    """The bars across a one-way span are continuous, so that no line through the panel is left without steel."""
    if (spans := spanning(panel, ask)) is None:
        return
    for way, duty in zip(mat_of(panel).ways, spans.duties, strict=True):
        if duty == "across" and len(way.bar):
            u, rows = loose_end(way)
            at = way.point(u, float(np.median(way.v[rows]))) if len(rows) else None
            says = "Most bars across the span stop on one line, and the next bars do not overlap them"
            yield Check(not len(rows), ask("slab_shrinkage_splices"), says, at=at, bars=way.bar[rows])
