"""Frame beams that carry a column's axial load."""

from ifccheck.measure.cage import bars_of
from ifccheck.measure.unheld import unheld
from ifccheck.provisions.common.columns import Share, under
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.restraint import Shown, arrangements
from ifccheck.rules.checks.bars.seismic_sets import setting
from ifccheck.rules.checks.beams.demand import greatest, gross_area
from ifccheck.rules.checks.beams.duty import DUTY, HINGES, duty, hinge_zones, seismic
from ifccheck.rules.checks.columns.confinement import AMOUNTS, amount_checks, leg_checks
from ifccheck.rules.checks.columns.zones import Stretch, gaps_of, spacing_check, spacing_limit, whole
from ifccheck.rules.checks.spans import support_label
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Span

AS_IN_A_COLUMN = ("held_bars", "column_tie_size", "confined_leg_spacing", "confined_spacing", "legs_measured_at_bars")


@rule(
    "beam-column-ties",
    title="Beam in compression lacks a column's hoops",
    remedy="Hold the bars all round the section with hoops and crossties, as in a column, or enlarge the beam.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_column_like",),
    uses=(*HINGES, *AMOUNTS, *AS_IN_A_COLUMN),
    forces="needed",
    view="section",
)
def beam_column_ties(span: Span, ask: Ask) -> Outcomes:
    """A frame beam under heavy compression is tied like a column. It is judged where the force table gives Pu."""
    pu, ag = max(ask.force("pu"), default=0.0), gross_area(span)
    if pu <= 0 or not (clause := ask.value("beam_column_like", **seismic(span, ask), pu=pu, ag=ag)):
        return
    yield from _tied(span, ask, clause)
    if duty(span, ask) != "intermediate" and (legs := ask("confined_leg_spacing")):
        yield from leg_checks(span, ask, whole(span, "along the beam"), under(clause, legs))
    for zone in hinge_zones(span, ask) if duty(span, ask) == "special" else ():
        where, support = "within {reach:mm} of {support}", support_label(span, zone.side)
        yield from _confined(span, ask, Stretch(zone.start, zone.end, "end", where, "hinge zone", support), clause)


def _tied(span: Span, ask: Ask, clause: str) -> Outcomes:
    largest = max((bar.db for bar in bars_of(span)), default=0.0)
    size = ask("column_tie_size", db=largest, bundled=False)
    clear = ask("held_bars", **setting(span, ask) | {"member": "column"}, from_face=0.0)
    assert size and clear
    for found, sets in arrangements(span):
        yield from Shown(span, found, sets[0].x).faults(unheld(found.holding, "all"), under(clause, clear), ask)
        yield Check(sets[0].pattern.db, under(clause, size), "The stirrups are {measured}", bars=sets[0].bars)


def _confined(span: Span, ask: Ask, stretch: Stretch, clause: str) -> Outcomes:
    for gap in gaps_of(span, stretch):
        limit = spacing_limit(span, ask, "confined_spacing", gap.one)
        yield from spacing_check(span, ask, stretch, gap, limit and under(clause, limit))
    allowed = lambda hoops: spacing_limit(span, ask, "confined_spacing", hoops)  # noqa: E731
    yield from filter(None, amount_checks(span, ask, stretch, Share(1.0, clause), allowed))


@rule(
    "beam-axial-load",
    title="Frame beam carries a column's axial load",
    remedy="Detail the member as a column, or enlarge it.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_axial_load",),
    uses=DUTY,
    forces="needed",
)
def beam_axial_load(span: Span, ask: Ask) -> Outcomes:
    """The rules for frame beams hold only under a small axial load. It is judged where the force table gives Pu."""
    if greatest(ask, "pu") is None:
        return
    pu, ag = max(max(ask.force("pu")), 0.0), gross_area(span)
    yield Check(pu, ask("beam_axial_load", **seismic(span, ask), ag=ag), "Pu is {measured}")
