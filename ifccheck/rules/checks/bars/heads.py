"""Headed bars."""

from ifccheck.measure.bond import bond_of
from ifccheck.measure.ends import End, end_of, head_of, headed_ends
from ifccheck.rules.ask import Ask
from ifccheck.rules.rule import EVERYWHERE, Check, Outcomes, rule
from ifccheck.structure.places import Place, Span


@rule(
    "headed-bar",
    title="Head may not anchor this bar",
    remedy="Use a larger head, more cover or spacing, or a standard hook.",
    protects="strength",
    on=EVERYWHERE,
    provisions=("head_conditions", "column_over_heads"),
    any_shape=True,
)
def headed_bar(place: Place, ask: Ask) -> Outcomes:
    """A headed bar has the size, head, cover, spacing and materials for which heads are allowed."""
    structure = place.structure
    for bar, toward in headed_ends(place):
        end = end_of(structure, bar, toward)
        if (head := head_of(structure, end)) is None:
            continue
        bond = bond_of(structure, bar, toward, round(head.face - 200), round(head.face))
        facts = {
            "db": (bond.db, "{measured} bars are headed"),
            "bearing": (head.bearing, "The head of a {db:bar} bar bears on {measured}"),
            "cover": (bond.cover, "A headed {db:bar} bar has {measured} of cover"),
            "clear": (bond.clear, "Headed {db:bar} bars are {measured} clear of each other"),
            "barred": (False, "A {db:bar} bar is headed"),
        }
        for key, limit in ask.of_bar(bar).value("head_conditions", db=bond.db).items():
            measured, says = facts[key]
            yield Check(measured, limit, says, {"db": bond.db}, end.at(head.face), [bar])
        if isinstance(place, Span) and place.kind == "beam":
            yield from _column_above(place, end, ask)


def _column_above(span: Span, end: End, ask: Ask) -> Outcomes:
    x, _, z = span.frame.local(end.at(end.reach)).tolist()
    support = span.supports[x > span.start]
    if support is None or support.joint is None or span.start < x < span.end or 2 * z < span.low[2] + span.high[2]:
        return
    above = support.joint.above
    rise, limit = above.length if above else 0.0, ask("column_over_heads", joint_depth=abs(support.far - support.face))
    if limit and (rise >= limit.value or not ask.either("added vertical steel in the joint", True, False)):
        says = "The column rises {measured} above a joint in which top bars end in heads"
        yield Check(rise, limit, says, at=end.at(end.reach), bars=[end.bar], title="Headed top bars are not held down")
