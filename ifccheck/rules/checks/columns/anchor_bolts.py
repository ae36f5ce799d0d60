"""Ties round the anchor bolts in the top of a column."""

import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.columns import along, anchor_bolts, middle_section
from ifccheck.measure.cores import confining_sets, core
from ifccheck.measure.patterns import Pattern, Piece
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.spans import bars_in
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Span


@rule(
    "column-anchor-bolt-ties",
    title="Too few ties round the anchor bolts",
    remedy="Add ties near the top that enclose both the bolts and the column's bars.",
    protects="strength",
    on=("column",),
    provisions=("anchor_bolt_ties", "anchor_bolt_zone"),
)
def column_anchor_bolt_ties(span: Span, ask: Ask) -> Outcomes:
    """Ties near the top of a column or a pedestal keep its anchor bolts from splitting it."""
    if not len(bolts := anchor_bolts(span)):
        return
    zone, there = ask.value("anchor_bolt_zone"), middle_section(span)
    near = [hoops for hoops in confining_sets(span) if hoops.x >= span.end - zone - ask.given.tolerance]
    sets = [hoops for hoops in near if there and _encloses(hoops.pattern, bolts, there.yz)]
    # Two like hoops that touch are one set, but two ties.
    sizes = [piece.db for hoops in sets for piece in hoops.pattern.pieces if _is_outer(piece, hoops.pattern)]
    ways = [(sum(db >= dt for db in sizes), ask("anchor_bolt_ties", dt=dt)) for dt in sorted({10.0, *sizes})]
    count, limit = max(((count, limit) for count, limit in ways if limit), key=lambda way: way[0] - way[1].value)
    says = "{measured} ties that count enclose the bolts within {zone:mm} of the top"
    yield Check(
        count, limit, says, {"zone": zone}, bars=bars_in(near), dimension=along(span, span.end - zone, span.end)
    )


def _encloses(pattern: Pattern, bolts: Floats, bars: Floats) -> bool:
    """Every bolt, and at least four of the column's bars."""
    inside = core(pattern)
    return bool(shapely.contains_xy(inside, *bolts.T).all() and shapely.contains_xy(inside, *bars.T).sum() >= 4)


def _is_outer(piece: Piece, pattern: Pattern) -> bool:
    return bool(abs(piece.bounds - pattern.pieces[0].bounds).max() < 2 * piece.db)
