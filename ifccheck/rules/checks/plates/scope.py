"""Which panels these rules judge, and what they all ask of them."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.mat_spacing import Gap, Stretch
from ifccheck.measure.mats import Way, mat_of
from ifccheck.measure.slab_setting import Spanning, is_flat, is_ledge, spannings, uneven
from ifccheck.provisions import Limit
from ifccheck.provisions.common.plates import Share
from ifccheck.rules.ask import Ask
from ifccheck.rules.given import LoadCase
from ifccheck.rules.rule import Check, NotChecked
from ifccheck.structure.places import Member, Panel, Structure, fact

AT_FACE = 60.0
"""mm from a column's face, at which the bars of a strip are counted."""


@fact
def reinforced(structure: Structure, kind: str) -> list[Panel]:
    panels = (place for place in structure.places if isinstance(place, Panel) and place.kind == kind)
    return [p for p in panels if len(p.steel) and not p.beyond and not (kind == "slab" and is_ledge(p))]


def unreadable(panel: Panel) -> str:
    """Why these rules cannot judge it. The rules on spacing report that, once, and the others pass it by."""
    if panel.kind == "slab" and uneven(panel):
        return "the slab has ribs, steps, voids or falls"
    if panel.kind == "footing" and panel.thickness > (panel.high - panel.low)[:2].max():
        return "it is a block, deeper than it is wide"
    return mat_of(panel).beyond


def _readable(kind: str, wanted: Callable[[Panel], bool] = lambda _: True) -> Callable[[Structure], list[Panel]]:
    return lambda structure: [p for p in reinforced(structure, kind) if not unreadable(p) and wanted(p)]


SLABS, WALLS, FOOTINGS = _readable("slab"), _readable("wall"), _readable("footing")
FLAT_SLABS = _readable("slab", is_flat)


def spanning(panel: Panel, ask: Ask) -> Spanning | None:
    """None for a slab that lies on the ground, which the codes leave alone."""
    return None if ask.flag("on_ground") else ask.either("how the slab spans", *spannings(panel))


def is_special(ask: Ask) -> bool:
    return ask.word("frame") == "special" and not ask.flag("gravity_only")


def middle_third(way: Way) -> Stretch:
    u0, _, u1, _ = way.bounds
    return u0 + (u1 - u0) / 3, u1 - (u1 - u0) / 3


def gap_check(gap: Gap, limit: Limit | None, bars: str) -> Check:
    """`bars` names them, such as "bottom bars"."""
    says = (
        "No {bars} over a width of {measured}",
        "No {bars} within {measured} of the edge",
        f"{bars.capitalize()} at {{measured}}",
    )[len(gap.bars)]
    return Check(gap.width, limit, says, {"bars": bars}, bars=gap.bars, dimension=gap.ends)


def cited(ask: Ask, provision: str, share: Share, limit: Limit) -> Limit:
    """A limit worked out from a provision's share, under this edition's number for its clause."""
    return replace(limit, clause=ask.code.clause_for(provision, share.clause) if ask.code else share.clause)


def surplus(ask: Ask, per_metre: float) -> float:
    """The steel provided over the steel that analysis requires."""
    if needed := max(ask.force("as_required"), default=0.0):
        return max(per_metre / needed, 1.0)
    return ask.either("the steel provided over that required", 1.0, 4.0)


def through(panel: Panel) -> tuple[Floats, Floats]:
    """A dimension through the thickness."""
    inside = panel.outline.representative_point()
    return panel.frame.point(inside.x, inside.y, panel.low[2]), panel.frame.point(inside.x, inside.y, panel.high[2])


def cases_on(member: Member, ask: Ask) -> tuple[LoadCase, ...]:
    """The force table's rows for one element."""
    return ask.given.forces.get(member.element.guid, ())


def other_elements(panel: Panel, ask: Ask, counts: Callable[[LoadCase], object] = bool) -> Iterator[NotChecked]:
    """A panel is judged by the forces of its largest element, so a row that `counts` for any other is not judged."""
    for member in panel.members[1:]:
        if any(map(counts, cases_on(member, ask))):
            yield NotChecked(f"{member.label} has forces of its own, but shares this panel with a larger element")
