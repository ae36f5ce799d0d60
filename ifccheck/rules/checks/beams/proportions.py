"""The size and position of a beam's concrete."""

from ifccheck.measure.beam_bars import along, at_end, at_middle, effective_depth, web
from ifccheck.measure.beam_setting import (
    between_columns,
    centre_span,
    columns_of,
    continuous_ends,
    face,
    is_bedded,
    is_cantilever,
    supported_ends,
    topping,
)
from ifccheck.provisions.limit import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.demand import DEMAND, surplus
from ifccheck.rules.checks.beams.duty import DUTY, is_tie_beam, seismic, sways
from ifccheck.rules.checks.beams.wording import BRITTLE, NO_MAIN_BARS
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Span

MOST_SURPLUS = 4.0
"""A beam is taken to need at least a quarter of its main steel."""


def _clear_span(span: Span, limit: Limit | None, title: str = "") -> Check:
    dimension = drawing.between(span, span.start, span.end)
    return Check(span.length, limit, "The clear span is {measured}", dimension=dimension, title=title)


@rule(
    "beam-clear-span",
    title="Frame beam too short for its depth",
    remedy="Make the beam shallower, or take it out of the moment frame.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_clear_span",),
    uses=DUTY,
)
def beam_clear_span(span: Span, ask: Ask) -> Outcomes:
    """A frame beam is long enough to yield in bending rather than fail in shear."""
    depths = [steel.d for top in (True, False) for steel in along(span, top) if steel.d]
    limit = ask("beam_clear_span", **seismic(span, ask), d=max(depths, default=span.depth))
    yield _clear_span(span, limit) if depths or not limit else NotChecked(NO_MAIN_BARS, limit.clause)


@rule(
    "beam-width",
    title="Frame beam too narrow",
    remedy="Widen the beam.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_width",),
    uses=DUTY,
    view="section",
)
def beam_width(span: Span, ask: Ask) -> Outcomes:
    """A frame beam is wide enough to hold a confined core."""
    dimension = drawing.across(span, (span.start + span.end) / 2, *web(span))
    limit = ask("beam_width", **seismic(span, ask), h=span.depth)
    yield Check(span.width, limit, "The web is {measured} wide and {h:mm} deep", {"h": span.depth}, dimension=dimension)


@rule(
    "beam-overhang",
    title="Frame beam stands out too far beyond its column",
    remedy="Narrow the beam, centre it on the column, or widen the column.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_overhang", "beam_greatest_width", "beam_eccentricity"),
    uses=DUTY,
    view="plan",
)
def beam_overhang(span: Span, ask: Ask) -> Outcomes:
    """A frame beam lies close enough to its column's core to pass its moment into the joint."""
    low, high = web(span)
    for end, column in columns_of(span):
        x, h, c1 = face(span, end), at_end(span, end, True).h, abs(column.far - column.face)
        facts = {**seismic(span, ask), "h": h, "c1": c1, "c2": column.high - column.low}
        facts["h_or_c1"] = lambda h=h, c1=c1: ask.either("the meaning of c1", h, c1)
        values = {"support": column.label}
        start, stop = max((low, column.low), (column.high, high), key=lambda pair: pair[1] - pair[0])
        says = "The beam stands out {measured} beyond the side of {support}"
        dimension = drawing.across(span, x, start, stop)
        yield Check(max(stop - start, 0.0), ask("beam_overhang", **facts), says, values, dimension=dimension)
        if limit := ask("beam_greatest_width", **facts):
            says, dimension = "The beam is {measured} wide at {support}", drawing.across(span, x, low, high)
            yield Check(
                span.width, limit, says, values, dimension=dimension, title="Frame beam too wide for its column"
            )
        if limit := ask("beam_eccentricity", **facts):
            middle, centre = (low + high) / 2, (column.low + column.high) / 2
            says = "The beam is {measured} off the centre of {support}"
            dimension = drawing.across(span, x, middle, centre)
            yield Check(abs(middle - centre), limit, says, values, dimension=dimension, title="Frame beam off centre")


@rule(
    "beam-slenderness",
    title="Beam too slender",
    remedy="Widen the beam, or brace its compression face.",
    protects="strength",
    on=("beam",),
    provisions=("beam_unbraced_length", "beam_slenderness"),
    view="plan",
)
def beam_slenderness(span: Span, ask: Ask) -> Outcomes:
    """A long, narrow beam can buckle sideways."""
    if is_bedded(span):
        return
    cantilever, flanged, steel = is_cantilever(span), any(span.flanges), at_middle(span, False)
    facts = {"bw": span.width, "h": span.depth, "cantilever": cantilever, "flanged": flanged}
    in_frame = lambda: (bool(columns_of(span)) or sways(span, ask)) and not ask.flag("gravity_only")  # noqa: E731
    yield _clear_span(span, ask("beam_slenderness", **facts, sways=in_frame))
    edges = [span.start, *(x for stretch in span.carries for x in stretch), span.end]
    start, end = max(zip(edges[::2], edges[1::2], strict=True), key=lambda pair: pair[1] - pair[0])
    b = span.width if cantilever else steel.bounds[2] - steel.bounds[0]
    d = effective_depth(span, steel.x) or span.depth
    limit = ask("beam_unbraced_length", **facts, b=b, d=d, braced=flanged or topping(span) > 0)
    yield Check(end - start, limit, "The beam is unbraced for {measured}", dimension=drawing.between(span, start, end))


@rule(
    "beam-span-to-depth",
    title="Beam too shallow to skip a check of deflection",
    remedy="Deepen the beam, or show by calculation that its deflection is acceptable.",
    protects="serviceability",
    on=("beam",),
    provisions=("beam_depth", "beam_effective_depth"),
    uses=DEMAND,
    forces="optional",
)
def beam_span_to_depth(span: Span, ask: Ask) -> Outcomes:
    """A beam of this depth needs no calculation of deflection."""
    if not supported_ends(span) or ask.flag("deflection_checked"):
        return
    if ask.flag("brittle_finishes"):
        yield NotChecked(BRITTLE)
        return
    cantilever = is_cantilever(span)
    end = supported_ends(span)[0][0] if cantilever else None
    steel = at_middle(span, False) if end is None else at_end(span, end, True)
    values = {"span": centre_span(span)}
    facts = {**values, "cantilever": cantilever, "continuous_ends": continuous_ends(span)}
    says = "The beam is {measured} deep over a span of {span:mm}"
    dimension = drawing.upright(span, steel.x, *steel.bounds[1::2])
    yield Check(steel.h, ask("beam_depth", **facts), says, values, dimension=dimension)
    if ask.has("beam_effective_depth") and steel.d:
        rho = steel.area / (span.width * steel.d) / min(max(surplus(span, ask, steel, end), 1.0), MOST_SURPLUS)
        if limit := ask("beam_effective_depth", **facts, rho_required=rho):
            yield Check(steel.d, limit, "d is {measured} over a span of {span:mm}", values, dimension=dimension)
        else:
            yield NotChecked("the span is too long for the table, so its deflection must be calculated")


@rule(
    "grade-beam-size",
    title="Grade beam too slender",
    remedy="Enlarge the beam.",
    protects="strength",
    on=("beam",),
    provisions=("grade_beam_side",),
    view="section",
)
def grade_beam_size(span: Span, ask: Ask) -> Outcomes:
    """A beam that ties two foundations together is stocky enough to act as a strut."""
    if is_tie_beam(span, ask):
        steel = at_middle(span, False)
        wide = span.width > steel.h
        dimension = (
            drawing.upright(span, steel.x, *steel.bounds[1::2]) if wide else drawing.across(span, steel.x, *web(span))
        )
        says, values = "Its least side is {measured}, and it ties over {ln:mm} clear", {"ln": between_columns(span)}
        yield Check(min(span.width, steel.h), ask("grade_beam_side", **values), says, values, dimension=dimension)
