"""What the loads ask of a beam. The force table says how much, but not where, so each likely place is tried."""

import math
from collections.abc import Callable

from ifccheck.measure.beam_bars import Steel, at_end, at_middle
from ifccheck.measure.beam_setting import (
    continuous_ends,
    face,
    flange_thickness,
    is_bedded,
    is_cantilever,
    is_continuous,
    is_coupling_beam,
    supported_ends,
)
from ifccheck.provisions.common.beams import MOMENT_FRAMES
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams.duty import DUTY, duty
from ifccheck.rules.checks.beams.moments import design_strength
from ifccheck.rules.checks.strength import STRENGTH
from ifccheck.rules.given import LoadCase
from ifccheck.structure.places import Span, fact

DEMAND = (*DUTY, *STRENGTH, "beam_is_deep", "beam_torsion_threshold")
"""For the `uses` of a rule that calls this module."""

ALL_ALONG = "all along"


@fact
def gross_area(span: Span) -> float:
    return float(at_middle(span, False).section.outline.area)


def hogs(span: Span, ask: Ask, end: int) -> bool:
    """Whether the top is in tension at one end. Outside a frame, a beam may be designed as pinned to its column."""
    support = span.supports[end]
    if support is None:
        return False
    if is_continuous(span, end) or is_cantilever(span):
        return True
    if support.kind != "column" or span.member.precast:
        return False
    return duty(span, ask) in MOMENT_FRAMES or ask.either("fixity of the beam's end", False, True)


def tension_steel(span: Span, ask: Ask) -> list[tuple[Steel, int | None]]:
    """The bars that gravity load pulls hardest: top bars, with their end of the span, and bottom bars at midspan."""
    if is_bedded(span):
        return []
    found: list[tuple[Steel, int | None]] = [(at_end(span, end, True), end) for end in (0, 1) if hogs(span, ask, end)]
    return found if is_cantilever(span) else [(at_middle(span, False), None), *found]


def where_forces_act(ask: Ask) -> str:
    return ask.either("where the forces act", "at the start", "at the end", ALL_ALONG)


def loaded_ends(span: Span, ask: Ask) -> tuple[int, ...]:
    """The ends at which the table's shear and hogging moment act, in this trial."""
    if is_cantilever(span):
        return (supported_ends(span)[0][0],)
    return {"at the start": (0,), "at the end": (1,)}.get(where_forces_act(ask), (0, 1))


def cases_for(ask: Ask, top: bool) -> list[LoadCase]:
    """Those whose moment pulls this face."""
    return [case for case in ask.load_cases if case.mu and (case.mu < 0) == top]


def required_steel(span: Span, ask: Ask, top: bool) -> float | None:
    """The table's, for one face. Without a moment to give its sign, it is that of the main steel."""
    unsigned = [case for case in ask.load_cases if not case.mu] if top == is_cantilever(span) else []
    return max((case.as_required for case in cases_for(ask, top) + unsigned if case.as_required), default=None)


def surplus(span: Span, ask: Ask, steel: Steel, end: int | None) -> float:
    """The steel provided over the steel required. It is endless where the face may need next to none."""
    if not steel.bars:
        return 0.0
    needed, cases = required_steel(span, ask, steel.top), cases_for(ask, steel.top)
    if needed is None and not cases:
        return 1.0 if ask.either("the required steel", "far less", "as provided") == "as provided" else math.inf
    if end is not None and end not in hogging_ends(span, ask):
        return math.inf
    if needed:
        return steel.area / needed
    return min(design_strength(span, ask, steel, case.pu or 0.0).moment / abs(case.mu or 1.0) for case in cases)


def hogging_ends(span: Span, ask: Ask) -> tuple[int, ...]:
    """As `loaded_ends`, but an end that is simply supported takes no hogging moment if the other can."""
    fixed = [end for end, support in supported_ends(span) if support.kind == "column" or is_continuous(span, end)]
    return (fixed[0],) if len(fixed) == 1 else loaded_ends(span, ask)


def greatest(ask: Ask, name: str) -> float | None:
    """Of one of the table's columns, whatever its sign."""
    return max((abs(value) for case in ask.load_cases if (value := getattr(case, name)) is not None), default=None)


def shear_in(span: Span, ask: Ask) -> Callable[[float, float], float] | None:
    """The greatest shear between two values of x, in this trial; None if the table has no Vu.

    Vu acts for a depth from the face. Beyond that it falls with the gravity load, or without one by all or nothing.
    """
    case = max((case for case in ask.load_cases if case.vu is not None), key=lambda c: abs(c.vu or 0), default=None)
    if case is None:
        return None
    vu, strict, ends = abs(case.vu or 0.0), where_forces_act(ask) == ALL_ALONG, loaded_ends(span, ask)
    wu, near = case.wu or greatest(ask, "wu"), 0.85 * span.depth

    def between(start: float, stop: float) -> float:
        away = min(max(face(span, 1) - stop if end else start - face(span, 0), 0.0) for end in ends)
        if away < near:
            return vu
        if wu is None or span.carries:
            return vu if strict else 0.0
        return max(vu - wu * (away - near if strict else away), 0.0)

    return between


def twisted_section(span: Span) -> dict[str, float]:
    return {"bw": span.width, "h": span.depth, "hf": flange_thickness(span), "flanges": sum(map(bool, span.flanges))}


def twisted(span: Span, ask: Ask) -> bool:
    tu = greatest(ask, "tu")
    if tu is None:
        return ask.flag("torsion")
    threshold = ask.value("beam_torsion_threshold", **twisted_section(span))
    return tu > 0 and ask.flag("torsion") if threshold is None else bool(tu > threshold)


def is_deep(span: Span, ask: Ask) -> bool:
    """Struts need a bearing at each end, which a beam that hangs from other beams lacks."""
    if is_coupling_beam(span) or not all(support and support.kind != "beam" for support in span.supports):
        return False
    return bool(ask.value("beam_is_deep", ln=span.length, h=span.depth, continuous_ends=continuous_ends(span)))


def heavily_loaded(ask: Ask) -> bool:
    """Where the table gives no Vu."""
    return ask.either("Vu", "slight", "high") == "high"
