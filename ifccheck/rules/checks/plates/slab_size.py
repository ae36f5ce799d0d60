"""The thickness of slabs, their drops and ribs, and the openings in flat slabs."""

from collections.abc import Iterator

import numpy as np

from ifccheck.measure.flat_slabs import Strip, has_edge_beam, heads, slab_openings, strips, strips_of
from ifccheck.measure.mat_spacing import Stretch
from ifccheck.measure.mats import Way, faces_of, mat_of
from ifccheck.measure.ribs import ribs_of
from ifccheck.measure.slab_beams import on_four_beams
from ifccheck.measure.slab_setting import Spanning, chief_edge, edges_of, top_amount, uneven
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams.wording import BRITTLE
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.checks.plates.scope import FLAT_SLABS, SLABS, reinforced, spanning, surplus, through
from ifccheck.rules.checks.plates.slab_spacing import span_amounts
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel


def _on_lines(panel: Panel, spans: Spanning, ask: Ask) -> Iterator[Check | NotChecked]:
    """By the shortest of the spans that carry it."""
    ways = [way for way, duty in zip(mat_of(panel).ways, spans.duties, strict=True) if duty != "across"]
    edge = min((edge for way in ways if (edge := chief_edge(way))), key=lambda edge: edge.span, default=None)
    if edge is None:
        yield NotChecked("its supports are not modelled, so its span is unknown")
        return
    way, cantilever = edge.way, not edge.opposed
    span = edge.span + (0 if cantilever else min(edge.width, panel.thickness))
    ends = len({other.outward for other in edges_of(way) if other.continuous})
    facts = {"span": span, "cantilever": cantilever, "continuous_ends": ends, "two_way": spans.two_way}
    says = "The slab is {measured} thick over a span of {span:mm}"
    least = ask("slab_thickness", **facts)
    if (least or ask.has("slab_effective_depth")) and ask.flag("brittle_finishes"):
        yield NotChecked(BRITTLE)
        return
    yield Check(panel.thickness, least, says, facts, dimension=through(panel))
    if spans.two_way and ask.has("slab_on_beams_thickness") and (beams := on_four_beams(panel)):
        says = "The slab is {measured} thick over a clear span of {ln:mm}"
        limit = ask("slab_on_beams_thickness", **beams)
        yield Check(panel.thickness, limit, says, beams, dimension=through(panel))
    amount = top_amount(edge) if cantilever else span_amounts(way, False)[0]
    if ask.has("slab_effective_depth") and len(amount.rows):
        d = way.depth(amount.rows, "top" if cantilever else "bottom")
        rho = amount.per_metre / (1000 * d) / surplus(ask, amount.per_metre)
        if limit := ask("slab_effective_depth", **facts, rho_required=rho):
            yield Check(d, limit, "d is {measured} over a span of {span:mm}", facts, dimension=through(panel))
        else:
            yield NotChecked("the span is too long for the table, so its deflection must be calculated")


def _drop_checks(strip: Strip, ask: Ask) -> list[Check]:
    head, panel = strip.head, strip.way.panel
    if head.drop is None:
        return []
    short = min(other.span for other in strips(panel) if other.head is head)
    projection, reach = ask.value("drop_panel", h=panel.thickness, span=strip.span, short=short)
    centre, side = strip.at(strip.ln / 2 - strip.span / 2), strip.way.bounds_of(head.drop)[1 + strip.toward]
    soffit = float(panel.high[2]) - head.depth
    ends = strip.way.point(centre, strip.line, soffit), strip.way.point(side, strip.line, soffit)
    values, upright = {"column": head.column.label}, (ends[1], strip.way.point(side, strip.line, float(panel.low[2])))
    deep, wide = "The drop at {column} projects {measured}", "The drop reaches {measured} from the centre of {column}"
    return [
        Check(head.depth - panel.thickness, projection, deep, values, dimension=upright),
        Check(abs(side - centre), reach, wide, values, dimension=ends),
    ]


def _has_drops(panel: Panel, ask: Ask) -> bool:
    checks = [check for strip in strips(panel) for check in _drop_checks(strip, ask)]
    sound = all(check.limit and meets(check.measured, check.limit, ask) for check in checks)
    return sound and all(head.drop for head in heads(panel))


@rule(
    "slab-thickness",
    title="Slab too thin for its span",
    remedy="Thicken the slab, or show by calculation that its deflection is acceptable.",
    protects="serviceability",
    on=SLABS,
    provisions=("slab_thickness", "slab_effective_depth", "flat_slab_thickness", "slab_on_beams_thickness"),
    uses=("drop_panel", "flat_slab_thickness_is_firm"),
    forces="optional",
    view="section",
)
def slab_thickness(panel: Panel, ask: Ask) -> Outcomes:
    """A slab of this thickness needs no calculation of deflection."""
    spans = spanning(panel, ask)
    if spans is None:
        return
    firm = spans.flat and ask.value("flat_slab_thickness_is_firm")
    if not firm and ask.flag("deflection_checked"):
        return
    if not spans.flat:
        yield from _on_lines(panel, spans, ask)
        return
    drops = _has_drops(panel, ask)
    for strip in strips(panel):
        bare = strip.outer and not has_edge_beam(strip)
        limit = ask("flat_slab_thickness", ln=strip.ln, span=strip.span, drops=drops, bare_edge=bare)
        ends = strip.way.point(strip.face, strip.line), strip.way.point(strip.at(strip.ln), strip.line)
        says = "The slab is {measured} thick over a clear span of {span:mm}"
        yield Check(panel.thickness, limit, says, {"span": strip.ln}, (ends[0] + ends[1]) / 2)


@rule(
    "drop-panel-size",
    title="Drop too small to count as a drop panel",
    remedy="Enlarge the drop, or design the slab without it and count it for shear only.",
    protects="strength",
    on=FLAT_SLABS,
    provisions=("drop_panel",),
    view="section",
)
def drop_panel_size(panel: Panel, ask: Ask) -> Outcomes:
    """A drop that the design counts on for moment is deep and wide enough. A smaller one is a shear cap."""
    if any(head.drop for head in heads(panel)) and ask.either("the design's use of the drop for moment", False, True):
        yield from (check for strip in strips(panel) for check in _drop_checks(strip, ask))


@rule(
    "joist-proportions",
    title="Ribs do not qualify as joists",
    remedy="Change the ribs or the topping, or design the floor as a slab on beams.",
    protects="strength",
    on=lambda structure: [panel for panel in reinforced(structure, "slab") if uneven(panel)],
    provisions=("joist_floor",),
    view="section",
)
def joist_proportions(panel: Panel, ask: Ask) -> Outcomes:
    """A ribbed floor that is designed as joists has ribs that are stocky and close, under a thick enough topping."""
    if (ribs := ribs_of(panel)) and ask.either("design of the ribs as joists", False, True):
        limits = ask.value("joist_floor", rib=ribs.width, gap=ribs.gap)
        depth = float(np.ptp(faces_of(panel))) - ribs.topping
        yield Check(ribs.width, limits["rib"], "The ribs are {measured} wide")
        yield Check(depth, limits["depth"], "The ribs are {measured} deep")
        yield Check(ribs.gap, limits["gap"], "The ribs are {measured} apart, clear")
        yield Check(ribs.topping, limits["topping"], "The topping is {measured} thick")


def _strips_met(way: Way, hole: tuple[float, float, float, float]) -> list[tuple[bool, float, Stretch]]:
    """The strips along this way that a hole cuts: whether each is a column strip, its width, and the cut."""
    u0, v0, u1, v1 = hole
    nearest = min(
        strips_of(way), key=lambda s: abs(s.at(s.ln / 2) - (u0 + u1) / 2) + abs(s.line - (v0 + v1) / 2), default=None
    )
    if nearest is None:
        return []
    (low, high), found = nearest.across, []
    if min(v1, high) - max(v0, low) > 1:
        found.append((True, high - low, (max(v0, low), min(v1, high))))
    if v0 < low - 1 and low > nearest.bay[0]:
        found.append((False, 2 * (low - nearest.bay[0]), (v0, min(v1, low))))
    if v1 > high + 1 and high < nearest.bay[1]:
        found.append((False, 2 * (nearest.bay[1] - high), (max(v0, high), v1)))
    return found


@rule(
    "flat-slab-opening",
    title="Opening takes too much of a flat slab's strip",
    remedy="Move the opening toward the middle of the panel, or justify it by analysis.",
    protects="strength",
    on=FLAT_SLABS,
    provisions=("flat_slab_opening",),
    view="plan",
)
def flat_slab_opening(panel: Panel, ask: Ask) -> Outcomes:
    """An opening that no analysis justifies takes only a small share of the strips near the columns."""
    if not slab_openings(panel) or ask.either("an analysis of the openings", False, True):
        return
    for hole in slab_openings(panel):
        met = {way: _strips_met(way, way.bounds_of(hole)) for way in mat_of(panel).ways}
        for way, other in (mat_of(panel).ways, mat_of(panel).ways[::-1]):
            u = sum(way.bounds_of(hole)[::2]) / 2
            for in_column, width, (low, high) in met[way]:
                limit = ask("flat_slab_opening", column_strips=in_column + any(cut[0] for cut in met[other]))
                says = f"The opening takes {{measured}} of a {'column' if in_column else 'middle'} strip's width"
                yield Check((high - low) / width, limit, says, dimension=(way.point(u, low), way.point(u, high)))
