"""The make-up of seismic hoop sets: the turn and size of their crossties."""

from ifccheck.measure.tie_ends import lopsided_ties, set_pairs, sets_by_pattern, successive
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.seismic_sets import by_clause, point, rows_of
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import CROSSTIE, Joint, Span


def _slab_side(place: Span | Joint) -> int:
    """-1 or 1 for a beam with a slab on one side only, and otherwise 0."""
    return bool(place.flanges[1]) - bool(place.flanges[0]) if isinstance(place, Span) else 0


@rule(
    "crosstie-alternation",
    title="Crossties do not alternate",
    remedy="Turn every second crosstie end for end, or give both ends 135° hooks.",
    protects="ductility",
    on=("beam", "column", "joint"),
    provisions=("crossties_alternate", "cap_ties_toward_slab"),
    uses=("seismic_ties",),
    forces="optional",
)
def crosstie_alternation(place: Span | Joint, ask: Ask) -> Outcomes:
    """The 90° hooks of successive crossties lie at opposite ends, or all beside the slab of an edge beam."""
    side = _slab_side(place)
    for (first, second), pairs in set_pairs(place).items():
        if not successive(first, second):
            continue
        zones = by_clause(place, ask, [one for one, _ in pairs])
        bound = {hoops for clause, sets in zones.items() if clause for hoops in sets}
        pairs = [pair for pair in pairs if pair[0] in bound]
        for one, other, turned in successive(first, second) if pairs else ():
            if not (one.cap and side):
                yield Check(
                    turned,
                    ask("crossties_alternate", member=place.kind),
                    "Successive crossties have their 90° hooks on the same bar",
                    at=point(place, pairs[0][0].x, one.weak),
                    bars=[row for a, b in pairs for row in (a.bars[one.piece], b.bars[other.piece])],
                )
    for pattern, every in sets_by_pattern(place).items() if side else ():
        for tie in (tie for tie in lopsided_ties(pattern) if tie.cap):
            for sets in (sets for clause, sets in by_clause(place, ask, every).items() if clause):
                yield Check(
                    (tie.weak[0] - tie.strong[0]) * side > 0,
                    ask("cap_ties_toward_slab"),
                    "Crossties that close the stirrups have their 90° hooks on the side with no slab",
                    at=point(place, sets[0].x, tie.weak),
                    bars=rows_of(sets, tie.piece),
                    view="section",
                    title="Cap ties face away from the slab",
                )


@rule(
    "crosstie-size",
    title="Crossties smaller than the hoops",
    remedy="Use the hoops' bar size for the crossties.",
    protects="ductility",
    on=("column", "joint"),
    provisions=("crosstie_size",),
    view="section",
)
def crosstie_size(place: Span | Joint, ask: Ask) -> Outcomes:
    """The crossties of a special column are of the same bar as its hoops."""
    for pattern, sets in sets_by_pattern(place).items():
        for number, piece in enumerate(pattern.pieces):
            if piece.role == CROSSTIE:
                at = point(place, sets[0].x, (piece.bounds[:2] + piece.bounds[2:]) / 2)
                limit = ask("crosstie_size", dt=pattern.db)
                yield Check(piece.db, limit, "Crossties are {measured}", at=at, bars=rows_of(sets, number))
