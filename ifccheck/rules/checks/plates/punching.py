"""Punching of flat slabs at their columns, and the stirrups that resist it."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ifccheck.measure.flat_slabs import Head, heads, strips
from ifccheck.measure.punching import Stirrups, along_faces, outward, perimeter, stirrups
from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.plates.scope import AT_FACE, FLAT_SLABS, cases_on
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel

MOMENT_TRANSFER = {4: 1.15, 3: 1.4, 2: 1.5}
"""By the sides of the critical section: how much a column's unbalanced moment may plausibly raise the shear stress."""


def reaction(panel: Panel, head: Head, ask: Ask) -> float | None:
    """What the slab puts on a column: its Pu, less that of the column above in the same load case."""
    if panel.frame.local(head.column.solid.vertices)[:, 2].max() > panel.high[2] + 300:
        return None
    uppers = [
        m
        for m, footprint in panel.borders
        if m.kind == "column" and m is not head.column and footprint.intersects(head.footprint)
    ]
    loads = [{c.name: c.pu for c in cases_on(m, ask) if c.pu is not None} for m in (head.column, *uppers)]
    shared = [name for name in loads[0] if all(name in above for above in loads[1:])]
    return max((loads[0][name] - sum(above[name] for above in loads[1:]) for name in shared), default=None)


def _head_depth(panel: Panel, head: Head) -> float:
    """The mean effective depth of the top bars over it."""
    tops = ((strip.way, strip.legs("top", AT_FACE)) for strip in strips(panel) if strip.head is head)
    insets = [way.inset(rows, "top") for way, rows in tops if len(rows)]
    return head.depth - (sum(insets) / len(insets) if insets else 0.2 * panel.thickness)


def _punching(panel: Panel, head: Head, vu: float, ask: Ask) -> Iterator[Check]:
    d, links = _head_depth(panel, head), stirrups(panel, head.footprint)
    sections = [(head.footprint, d, links.area / links.pitch if links else 0.0)]
    sections += [(head.drop, d - head.depth + panel.thickness, 0.0)] if head.drop else []
    values, at = {"column": head.column.label}, panel.frame.point(*head.footprint.centroid.coords[0])
    for loaded, depth, steel in sections:
        cut = perimeter(panel, loaded, depth)
        facts = {"bo": max(cut.length, 1.0), "d": depth, "beta": cut.beta, "sides": cut.sides, "h": panel.thickness}
        factor = MOMENT_TRANSFER[cut.sides] if ask.either("unbalanced moment at the column", False, True) else 1.0
        says = "The punching shear round " + ("{column}" if loaded is head.footprint else "the drop of {column}")
        limit = ask("punching_shear", **facts, av_per_s=steel, footing=False)
        left, front, right, _ = cut.enclosed.intersection(panel.outline.envelope).bounds
        side = panel.frame.point(left, front), panel.frame.point(right, front)
        yield Check(factor * vu, limit, says + " is {measured}", values, at, dimension=side)
    cut = perimeter(panel, head.footprint, d)
    for strip in (strip for strip in strips(panel) if strip.head is head and ask.has("punching_top_steel")):
        band = strip.round_column(ask.value("flat_slab_margin", h=head.depth))
        rows, way = strip.legs("top", AT_FACE, band), strip.way
        limit = ask("punching_top_steel", vu=vu, bo=max(cut.length, 1.0), d=d, sides=cut.sides, width=band[1] - band[0])
        says, line = "The top bars over {column} give {measured}", strip.line_across(AT_FACE, band)
        yield Check(float(way.area[rows].sum()), limit, says, values, bars=way.bar[rows], dimension=line)


@rule(
    "flat-slab-punching",
    title="Column may punch through the slab",
    remedy="Add a drop, shear steel or top steel, or enlarge the column.",
    protects="strength",
    on=FLAT_SLABS,
    provisions=("punching_shear",),
    uses=("punching_top_steel", "flat_slab_margin"),
    forces="needed",
    view="plan",
)
def flat_slab_punching(panel: Panel, ask: Ask) -> Outcomes:
    """A slab carries the load that it puts on each column, which is the difference of Pu below and above it."""
    if ask("punching_shear", bo=1.0, d=1.0, h=1.0, beta=1.0, sides=4, av_per_s=0.0, footing=False) is None:
        return
    for head in heads(panel):
        if (vu := reaction(panel, head, ask)) is None:
            yield NotChecked(
                "Pu is not given for the columns below and above the slab, storey by storey", needs=("Pu",)
            )
        else:
            yield from _punching(panel, head, vu, ask)


def _stirrup_layout(panel: Panel, head: Head, links: Stirrups, limits: dict[str, Limit]) -> Iterator[Check]:
    values = {"column": head.column.label}
    widest = max(pairwise(links.lines.tolist()), key=lambda pair: round(pair[1] - pair[0], 1))
    for (start, end), name, says in (
        ((0.0, float(links.lines[0])), "first", "The first stirrups are {measured} from {column}"),
        (widest, "pitch", "The stirrups round {column} are at {measured}"),
    ):
        line = outward(panel, head.footprint, links, start, end)
        yield Check(end - start, limits[name], says, values, bars=links.bars, dimension=line)
    for one, other in along_faces(head.footprint, links):
        says = "Legs are {measured} apart along a face of {column}"
        line = (panel.frame.point(*one), panel.frame.point(*other))
        yield Check(math.dist(one, other), limits.get("legs"), says, values, bars=links.bars, dimension=line)


@rule(
    "flat-slab-stirrups",
    title="A flat slab's shear steel is missing or too open",
    remedy="Place stirrups round the column at half the effective depth, out to four times the thickness.",
    protects="strength",
    on=FLAT_SLABS,
    provisions=("punching_stirrups", "flat_slab_drift_steel"),
    forces="optional",
    view="plan",
)
def flat_slab_stirrups(panel: Panel, ask: Ask) -> Outcomes:
    """Stirrups round a column cross every crack. A slab needs them under a large drift."""
    for head in heads(panel):
        d, links = _head_depth(panel, head), stirrups(panel, head.footprint)
        cut, at = perimeter(panel, head.footprint, d), panel.frame.point(*head.footprint.centroid.coords[0])
        where = {"column": head.column.label}, at, links.bars if links else ()
        if links and (limits := ask.value("punching_stirrups", d=d)):
            yield from _stirrup_layout(panel, head, links, limits)
        given, bo = reaction(panel, head, ask), max(cut.length, 1.0)
        needed = ask.value(
            "flat_slab_drift_steel", drift=lambda: max(ask.force("drift", 0.0, 0.025)), bo=bo, d=d, h=panel.thickness,
            vu=lambda given=given: ask.either("Pu", 0.0, 5e6) if given is None else given,
            beta=cut.beta, sides=cut.sides,
        )  # fmt: skip
        if needed:
            stress = links.area / links.pitch * ask.number("fyt") / bo if links else 0.0
            yield Check(stress, needed[0], "The stirrups round {column} give vs = {measured}", *where)
            # Stirrups that are missing are one fault, not two.
            if links:
                line = outward(panel, head.footprint, links, 0.0, links.lines[-1])
                yield Check(links.lines[-1], needed[1], "Stirrups reach {measured} from {column}", *where, line)
