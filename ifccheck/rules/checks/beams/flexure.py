"""How much top and bottom steel a beam has, and the moments that it can carry."""

from collections.abc import Iterator

from ifccheck.measure.beam_bars import Steel, along, at_end, at_middle, steel_at
from ifccheck.measure.beam_setting import centre_span, continuous_ends, is_cantilever, supported_ends
from ifccheck.provisions.common.beams import MOMENT_FRAMES
from ifccheck.provisions.limit import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams.demand import (
    ALL_ALONG,
    DEMAND,
    cases_for,
    greatest,
    hogging_ends,
    is_deep,
    required_steel,
    surplus,
    tension_steel,
    where_forces_act,
)
from ifccheck.rules.checks.beams.duty import DUTY, duty, hinge_ends, seismic
from ifccheck.rules.checks.beams.moments import SLAB_STEEL, design_strength, moment, slab_steel
from ifccheck.rules.checks.beams.wording import of_steel
from ifccheck.rules.checks.strength import STRENGTH, effective_overhangs
from ifccheck.rules.given import LoadCase
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Span, fact


@fact
def distinct(span: Span, top: bool) -> list[Steel]:
    """One section for each amount and depth of steel. The ends and midspan stand for their like."""
    found: dict[tuple[int, int, int], Steel] = {}
    for steel in (at_end(span, 0, top), at_end(span, 1, top), at_middle(span, top), *along(span, top)):
        other = steel_at(span, steel.x, not top)
        found.setdefault((round(steel.area), round((steel.d or 0) / 10), round(other.area)), steel)
    return list(found.values())


@rule(
    "beam-least-steel",
    title="Too little main steel in a beam",
    remedy="Add bars, or carry more of them through this section.",
    protects="strength",
    on=("beam",),
    provisions=("beam_least_steel_throughout", "beam_least_steel"),
    uses=DEMAND,
    forces="optional",
    view="section",
)
def beam_least_steel(span: Span, ask: Ask) -> Outcomes:
    """A beam has enough steel to stay stronger than it was before it cracked."""
    says, throughout = "{Side} steel of {measured} {where}", False
    for steel in (*distinct(span, True), *distinct(span, False)):
        limit = ask("beam_least_steel_throughout", **seismic(span, ask), bw=span.width, d=steel.d or 0.9 * steel.h)
        throughout = throughout or limit is not None
        yield of_steel(span, steel, steel.area, limit, says)
    if throughout or not ask.has("beam_least_steel"):
        return
    for steel, end in tension_steel(span, ask):
        limit = ask(
            "beam_least_steel",
            top=steel.top,
            deep=lambda: is_deep(span, ask),
            bw=span.width,
            d=steel.d or 0.9 * steel.h,
            tension_flange=span.width + sum(effective_overhangs(ask, span)) if is_cantilever(span) else 0.0,
            surplus=lambda steel=steel, end=end: surplus(span, ask, steel, end),
        )
        yield of_steel(span, steel, steel.area, limit, says)


def _with_slab(span: Span, ask: Ask, steel: Steel) -> float:
    """The area, with the slab bars that the code counts as top steel at a column."""
    ends = [end for end in (0, 1) if steel is at_end(span, end, True)]
    return steel.area + sum(float(slab_steel(span, ask, end)[1].sum()) for end in ends)


@rule(
    "beam-most-steel",
    title="Too much main steel in a beam",
    remedy="Enlarge the beam and use less steel, or add steel to its other face where the code credits it.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_steel_ratio", "beam_tension_strain"),
    uses=(*DEMAND, *SLAB_STEEL),
    view="section",
)
def beam_most_steel(span: Span, ask: Ask) -> Outcomes:
    """The bars yield well before the concrete crushes."""
    for top in (True, False):
        for steel in dict.fromkeys((*distinct(span, top), at_end(span, 1, top))):
            if steel.d:
                yield _ratio(span, ask, steel, steel.d)
    for steel, _ in tension_steel(span, ask) if ask.has("beam_tension_strain") else ():
        if steel.bars:
            strain = design_strength(span, ask, steel, slab_steel=False).steel_strain
            says = "The {side} bars {where} reach a strain of {measured} when the concrete crushes"
            yield of_steel(span, steel, strain, ask("beam_tension_strain"), says)


def _ratio(span: Span, ask: Ask, steel: Steel, d: float) -> Check:
    other = steel_at(span, steel.x, not steel.top)
    rho = _with_slab(span, ask, steel) / (span.width * d)
    limit = ask(
        "beam_steel_ratio",
        **seismic(span, ask),
        bw=span.width,
        b=lambda: span.width if steel.top else steel.bounds[2] - steel.bounds[0] + sum(effective_overhangs(ask, span)),
        d=d,
        rho=rho,
        rho_other=_with_slab(span, ask, other) / (span.width * d),
        d_other=other.h - other.d if other.d else d,
    )
    return of_steel(span, steel, rho, limit, "{Side} steel ratio of {measured} {where}")


@rule(
    "beam-moment-ratio",
    title="Frame beam too weak in one direction",
    remedy="Add bars to the weaker face, or carry more of them through.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_moment_ratio", "beam_compression_steel"),
    uses=(*DUTY, *STRENGTH, *SLAB_STEEL),
)
def beam_moment_ratio(span: Span, ask: Ask) -> Outcomes:
    """An earthquake reverses and shifts the moments, so each face has a share of the greatest strength everywhere."""
    yield from _compression_steel(span, ask) if ask.has("beam_compression_steel") else ()
    at_face = ask("beam_moment_ratio", **seismic(span, ask), at_face=True)
    if at_face is None:
        return
    most = 0.0
    for end in hinge_ends(span):
        bottom = at_end(span, end, False)
        hogging, sagging = moment(span, ask, at_end(span, end, True)), moment(span, ask, bottom)
        most = max(most, hogging, sagging)
        if hogging:
            says = "Sagging strength {where} is {own:Nmm}, {measured} of the hogging strength of {most:Nmm}"
            yield of_steel(span, bottom, sagging / hogging, at_face, says, own=sagging, most=hogging)
    anywhere = ask("beam_moment_ratio", **seismic(span, ask), at_face=False)
    for top in (True, False) if most else ():
        steel = min(distinct(span, top), key=lambda steel: steel.area * (steel.d or 0))
        own = moment(span, ask, steel)
        says = "The {side} bars {where} give {own:Nmm}, {measured} of the {most:Nmm} at a joint"
        yield of_steel(span, steel, own / most, anywhere, says, own=own, most=most)


def _compression_steel(span: Span, ask: Ask) -> Iterator[Check]:
    for end in hinge_ends(span):
        faces = [(_with_slab(span, ask, steel), steel) for steel in (at_end(span, end, top) for top in (False, True))]
        (less, steel), (more, _) = sorted(faces, key=lambda pair: pair[0])
        limit = ask("beam_compression_steel", **seismic(span, ask), tension=more)
        yield of_steel(span, steel, less, limit, "{Side} steel of {measured} {where}, against {more:mm2}", more=more)


@rule(
    "beam-flexural-strength",
    title="Beam too weak in bending",
    remedy="Add main bars, or deepen the beam.",
    protects="strength",
    on=("beam",),
    provisions=("beam_moment", "beam_required_steel", "deep_beam_moment"),
    uses=DEMAND,
    forces="needed",
)
def beam_flexural_strength(span: Span, ask: Ask) -> Outcomes:
    """The bars that are there carry the moments of the force table, and give the steel that it requires."""
    if greatest(ask, "mu") is None and (greatest(ask, "as_required") is None or not ask.has("beam_required_steel")):
        yield NotChecked("the force table gives no moment for this beam", needs=("Mu",))
        return
    for top in (True, False):
        cases, needed = cases_for(ask, top), required_steel(span, ask, top)
        for steel in _critical(span, ask, top) if cases or needed else ():
            for case in cases:
                says = f"A {'hogging' if top else 'sagging'} moment of {{measured}} {{where}}"
                yield of_steel(span, steel, abs(case.mu or 0.0), _moment_limit(span, ask, steel, case), says)
            if needed:
                limit = ask("beam_required_steel", as_required=needed)
                yield of_steel(span, steel, steel.area, limit, "{Side} steel of {measured} {where}")


def _critical(span: Span, ask: Ask, top: bool) -> list[Steel]:
    """Where the moment acts in this trial. A sagging one is at the strongest section, or wherever it may be."""
    if top and supported_ends(span):
        return [at_end(span, end, True) for end in hogging_ends(span, ask)]
    if where_forces_act(ask) != ALL_ALONG:
        return [max(at_middle(span, top), *distinct(span, top), key=lambda steel: round(steel.area * (steel.d or 0)))]
    ends = hinge_ends(span) if duty(span, ask) in MOMENT_FRAMES else []
    return [at_middle(span, top), *(at_end(span, end, top) for end in ends)]


def _moment_limit(span: Span, ask: Ask, steel: Steel, case: LoadCase) -> Limit | None:
    if ask.has("deep_beam_moment") and is_deep(span, ask):
        facts = {"span": centre_span(span), "h": steel.h, "continuous_ends": continuous_ends(span)}
        return ask("deep_beam_moment", steel=steel.area, **facts)
    return ask("beam_moment", strength=design_strength(span, ask, steel, case.pu or 0.0).moment)
