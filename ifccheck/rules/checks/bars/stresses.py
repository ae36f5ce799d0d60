"""Whether a spliced bar is in tension, and how hard it works. Without forces, each possibility is tried."""

from ifccheck.measure.beam_setting import continuous_ends, is_bedded, is_cantilever
from ifccheck.measure.cage import section
from ifccheck.measure.lapping import LapCase
from ifccheck.rules.ask import FORCE_LABELS, Ask
from ifccheck.rules.checks.beams.duty import DUTY, duty
from ifccheck.rules.checks.spans import column_of
from ifccheck.structure.places import Joint, Place, Span

STRESSES = (*DUTY, "laps_in_tension", "low_column_stress", "spare_steel")

NEAR_SUPPORT = 0.2
"""Of the span, within which a continuous beam surely hogs. Beyond it, the beam surely sags."""


def upright_span(place: Place) -> Span | None:
    """The column or pile itself, or one that meets the joint."""
    return column_of(place) if isinstance(place, Span | Joint) and place.kind != "beam" else None


def _column_cases(span: Span, ask: Ask) -> list[tuple[float, float]]:
    """Pu and Mu of each load case; none unless every case has both."""
    cases = ask.of(span).load_cases
    found = [(case.pu, abs(case.mu)) for case in cases if case.pu is not None and case.mu is not None]
    return found if len(found) == len(cases) else []


def _kern(span: Span, size: float) -> float:
    return size / (6 if span.section == "rectangle" else 8)


def column_in_tension(span: Span, ask: Ask) -> bool:
    if span.kind == "column" and ask.value("laps_in_tension"):
        return True
    # The table does not say about which axis Mu acts, so the kern is taken each way.
    cases = _column_cases(span, ask)
    least, greatest = sorted((span.width, span.depth))
    if cases and all(mu <= pu * _kern(span, least) for pu, mu in cases):
        return False
    if any(mu > pu * greatest / 2 for pu, mu in cases):
        return True
    return ask.either("tension at the splice", False, True)


def low_column_stress(span: Span, ask: Ask) -> bool:
    """Bounded by a couple across the lesser side, whose tension falls on a quarter of the steel, or on half of it."""
    cases = _column_cases(span, ask)
    if not cases:
        return ask.either("low tension in the column", True, False)
    steel = float(section(span, (span.start + span.end) / 2).areas.sum())
    allowed = ask.value("low_column_stress") * ask.number("fy") * steel
    least, greatest = sorted((span.width, span.depth))
    if all(mu / (0.7 * least) - pu / 2 <= allowed / 4 for pu, mu in cases):
        return True
    if any(mu / greatest - pu / 2 > allowed / 2 for pu, mu in cases):
        return False
    return ask.either("low tension in the column", True, False)


def in_tension(place: Place, case: LapCase, ask: Ask) -> bool:
    if span := upright_span(place):
        return column_in_tension(span, ask)
    if isinstance(place, Span):
        if duty(place, ask) in ("special", "intermediate") or _bent_in_tension(place, case):
            return True
    elif place.kind != "wall" or case.lie != "upright" or ask.value("laps_in_tension"):
        return True
    return ask.either("tension at the splice", False, True)


def _bent_in_tension(span: Span, case: LapCase) -> bool:
    if is_bedded(span):
        return False
    if is_cantilever(span):
        return case.lie == "top"
    if case.lie == "top":
        return case.along < NEAR_SUPPORT and continuous_ends(span) == 2
    return case.along > NEAR_SUPPORT


def doubled(provided: float, ask: Ask) -> bool:
    """Whether the steel is twice what analysis requires. The table's greatest area is taken to apply at the lap."""
    needed = ask.force("as_required")
    if not needed:
        return ask.either(FORCE_LABELS["as_required"], "half of that provided", "all of that provided").startswith(
            "half"
        )
    return bool(provided >= ask.value("spare_steel") * max(needed))


def is_tension_tie(span: Span, ask: Ask) -> bool:
    """Pulled in every load case, and in one of them with no compression anywhere in the section."""
    cases = [(-case.pu, abs(case.mu or 0.0)) for case in ask.load_cases if case.pu is not None]
    return all(pull >= 0 for pull, _ in cases) and any(0 < pull >= mu / _kern(span, span.depth) for pull, mu in cases)
