"""Checks of one section's bars or one run of stirrups, with the words that say where they are."""

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.beam_bars import Steel
from ifccheck.measure.beam_stirrups import Run, runs
from ifccheck.provisions.limit import Limit
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.spans import support_label
from ifccheck.rules.rule import Check
from ifccheck.structure.places import Span, fact

NO_MAIN_BARS = "the beam has no top or bottom bars from which to find d"


BRITTLE = "it carries brittle finishes, for which the table does not serve, so its deflection must be calculated"
NO_SHEAR = "the force table gives no shear for this beam"


@fact
def position(span: Span, x: float) -> str:
    share = (x - span.start) / span.length
    if 0.35 < share < 0.65:
        return "near midspan"
    return f"{'at' if min(share, 1 - share) < 0.1 else 'toward'} {support_label(span, round(share))}"


def of_steel(span: Span, steel: Steel, measured: float, limit: Limit | None, says: str, **values: object) -> Check:
    """A check of one section's top or bottom bars. `says` may use {side}, {Side} and {where}."""
    if limit is None:
        return Check(measured, None, says)
    values |= {"side": steel.side, "Side": steel.side.capitalize(), "where": position(span, steel.x)}
    return Check(measured, limit, says, values, drawing.at_steel(span, steel), steel.rows)


def of_run(span: Span, run: Run, measured: float, limit: Limit | None, says: str, **values: object) -> Check:
    """A check of one run of stirrups. `says` may use {where}."""
    if limit is None:
        return Check(measured, None, says)
    values["where"] = position(span, run.x)
    return Check(measured, limit, says, values, bars=run.rows, dimension=_dimension(span, run, limit.unit == "mm"))


@fact
def _dimension(span: Span, run: Run, spacing: bool) -> tuple[Floats, Floats]:
    """The run's widest gap. For an amount of steel at a face, the gap beyond the first stirrup says more."""
    if run.at_face and not spacing:
        run = next((other for other in runs(span) if run.sets[0] in other.sets and not other.at_face), run)
    return drawing.between(span, *run.widest())


def spacing_of(span: Span, run: Run, limit: Limit | None, why: str = "") -> Check:
    if not run.sets:
        return of_run(span, run, run.spacing, limit, f"No stirrups in a length of {{measured}}{why}")
    what = "A gap of {measured} before the first stirrup" if run.at_face else "Stirrups at {measured}"
    return of_run(span, run, run.spacing, limit, f"{what} {{where}}{why}")
