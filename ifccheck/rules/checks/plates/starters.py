"""The bars that cross from a column or a wall into its footing."""

from collections.abc import Iterator

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.ends import end_of, heading
from ifccheck.measure.footings import Base, bases, distances_to_edge, largest_bar_above, standing_place, starters
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, anchorage, development, standard_hook
from ifccheck.rules.checks.plates.anchoring import anchorage_check
from ifccheck.rules.checks.plates.scope import is_special
from ifccheck.rules.checks.strength import PROBABLE
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel, Structure, fact


@fact
def _bearing(structure: Structure) -> list[Panel]:
    """The footings on which something reinforced stands, whether or not their own bars are drawn."""
    footings = (place for place in structure.places if isinstance(place, Panel) and place.kind == "footing")
    return [panel for panel in footings if not panel.beyond and _cast_on(panel)]


@fact
def _cast_on(panel: Panel) -> list[Base]:
    cast = (base for base in bases(panel) if not base.member.precast and not panel.member.precast)
    return [base for base in cast if (place := standing_place(base)) and len(place.steel)]


def above(base: Base, ask: Ask) -> Ask:
    """With the inputs and forces of what stands there."""
    return ask.of(standing_place(base) or base.footing)


@rule(
    "footing-starter-steel",
    title="Too little steel crosses into the footing",
    remedy="Add starter bars to match the bars above.",
    protects="strength",
    on=_bearing,
    provisions=("starter_area",),
    uses=("starter_size",),
    view="section",
)
def footing_starter_steel(panel: Panel, ask: Ask) -> Outcomes:
    """A column or wall is tied to its footing by a least area of bars, of about the size of its own."""
    for base in _cast_on(panel):
        found, wall = starters(base), base.member.kind == "wall"
        db, where = float(found.db.max(initial=0.0)), ({"member": base.member.label}, base.centre, found.bars)
        limit = above(base, ask)("starter_area", wall=wall, ag=base.footprint.area, db=db)
        yield Check(found.area, limit, "Bars of {measured} cross from {member}", *where)
        if db and (largest := largest_bar_above(base)):
            yield Check(db, ask("starter_size", db=largest), "The dowels of {member} are {measured}", *where)


@fact
def _starter_kinds(base: Base) -> list[tuple[int, Floats]]:
    """One bar of each size, depth and shape, with the point where it enters. Of like ones, that nearest an edge."""
    panel, found = base.footing, starters(base)
    depths = panel.structure.steel.extents(found.bars, panel.frame)[0][:, 2].round(-1)
    order = np.argsort(distances_to_edge(base).round(), kind="stable")
    kinds = np.column_stack([found.db, depths, panel.structure.steel.turning[found.bars].round(-1)])[order]
    rows = order[np.unique(kinds, axis=0, return_index=True)[1]].tolist()
    return [(int(found.bars[row]), panel.frame.point(found.xy[row, 0], found.xy[row, 1], base.level)) for row in rows]


def _starter_checks(base: Base, bar: int, at: Floats, ask: Ask) -> Iterator[Check]:
    panel, special = base.footing, is_special(above(base, ask))
    down, says = -panel.frame.axes[2], f"The {base.member.kind}'s bars go {{measured}} into the footing"
    stress = PROBABLE if special and base.member.kind == "wall" and ask.has("wall_hinge_length") else 1.0
    checks = anchorage_check(ask, panel, bar, at, down, "starter_tension", says, stress, special=special)
    if base.member.kind == "wall" and checks:
        db, hooked = float(panel.structure.model.bars.nominal[bar]), standard_hook(ask, panel.structure, bar, down)
        if limit := ask.of_bar(bar)("wall_bar_length", special=special, db=db, hooked=hooked, top_cast=False):
            reach = end_of(panel.structure, bar, heading(down)).reach - float(at @ down)
            checks = [Check(reach, limit, says, bars=[bar], dimension=(at, at + reach * down))]
    if any(check.limit for check in checks):
        yield from checks
        return
    stress = ask.either("the starters' stress, as a share of fy", 0.25, 1.0)
    if found := anchorage(ask, panel, bar, at, down, stress=stress, compression=True):
        says = f"The {base.member.kind}'s bars go straight for {{measured}} into the footing"
        yield Check(
            found.provided, ask("starter_compression", ldc=found.limit), says, bars=[bar], dimension=found.dimension
        )


@rule(
    "footing-starter-anchorage",
    title="Starter bars are not developed in the footing",
    remedy="Carry the bars down to the bottom mat and hook them, use smaller bars, or deepen the footing.",
    protects="strength",
    on=_bearing,
    provisions=("starter_compression",),
    uses=("starter_tension", "wall_bar_length", *DEVELOPMENT),
    view="section",
)
def footing_starter_anchorage(panel: Panel, ask: Ask) -> Outcomes:
    """The bars of a column or wall are developed within the footing: in tension, if they resist earthquakes."""
    for base in _cast_on(panel):
        if not len(starters(base).bars) and not ask.has("starter_area"):
            yield NotChecked("no bars are drawn from the footing into what stands on it", at=base.centre)
        for bar, at in _starter_kinds(base):
            yield from _starter_checks(base, bar, at, ask)


@fact
def _turned_outward(base: Base) -> list[int]:
    panel, found = base.footing, starters(base)
    down, turned = heading(-panel.frame.axes[2]), []
    for bar, (x, y) in zip(found.bars.tolist(), found.xy.tolist(), strict=True):
        end = end_of(panel.structure, bar, down)
        if end.hook and float(end.outer.axes[2] @ (base.centre - panel.frame.point(x, y, base.level))) < -1:
            turned.append(bar)
    return turned


@rule(
    "footing-starter-hooks",
    title="Starter hooks turn away from the column",
    remedy="Turn the hooks toward the column's centre.",
    protects="ductility",
    on=_bearing,
    provisions=("starter_hooks_inward",),
    uses=DEVELOPMENT,
    view="section",
)
def footing_starter_hooks(panel: Panel, ask: Ask) -> Outcomes:
    """Hooks that anchor a fixed column turn inward, so that they bear on the strut within the footing."""
    for base in (base for base in _cast_on(panel) if base.member.kind == "column"):
        special = is_special(above(base, ask))
        down = heading(-panel.frame.axes[2])
        hooked = any(end_of(panel.structure, bar, down).hook for bar, _ in _starter_kinds(base))
        if special and hooked and not _straight_will_do(base, ask):
            limit = ask(
                "starter_hooks_inward",
                special=special,
                fixed=lambda: ask.either("fixity of the column's base", False, True),
            )
            bars, values = _turned_outward(base), {"member": base.member.label}
            yield Check(not bars, limit, "The hooks under {member} turn outward", values, base.centre, bars)


def _straight_will_do(base: Base, ask: Ask) -> bool:
    panel, down = base.footing, -base.footing.frame.axes[2]
    for bar, at in _starter_kinds(base):
        ld, end = development(ask, panel, bar, at, toward=down), end_of(panel.structure, bar, heading(down))
        if ld and end.reach - float(at @ down) < ld.value:
            return False
    return True
