"""A footing's depth and bottom bars, and the bars that cross into it."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.ends import end_of, heading
from ifccheck.measure.footings import (
    Base,
    bases,
    bending_ways,
    depth_at,
    distances_to_edge,
    faces_along,
    form_of,
    largest_bar_above,
    piles,
    standing_place,
    starters,
)
from ifccheck.measure.mat_spacing import gap_between
from ifccheck.measure.mats import Way, mat_of
from ifccheck.measure.runs import last_of
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, anchorage, development, standard_hook
from ifccheck.rules.checks.limits import all_met
from ifccheck.rules.checks.plates.anchoring import anchorage_check, least_anchored, relied_on
from ifccheck.rules.checks.plates.scope import FOOTINGS, is_special
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Kind, Panel, Structure, fact


@rule(
    "footing-depth",
    title="Footing too shallow",
    remedy="Deepen the footing.",
    protects="strength",
    on=FOOTINGS,
    provisions=("footing_depth",),
    view="section",
)
def footing_depth(panel: Panel, ask: Ask) -> Outcomes:
    """There is a least depth above the bottom bars, and a greater one on piles."""
    limit = ask("footing_depth", on_piles=bool(piles(panel)))
    for way in bending_ways(panel):
        if len(rows := way.on("bottom")):
            d = min((depth_at(base, way) or 0.0 for base in bases(panel)), default=way.depth(rows, "bottom"))
            row = int(rows[len(rows) // 2])
            bar = way.point(float(way.start[row] + way.end[row]) / 2, float(way.v[row]), float(way.z[row]))
            dimension = bar, bar + d * panel.frame.axes[2]
            yield Check(
                d, limit, "The bottom bars are {measured} below the top", bars=way.bar[rows], dimension=dimension
            )


def _overhangs(panel: Panel) -> Iterator[tuple[Base, Way, float, int]]:
    """Each face of a column or wall beyond which the footing is a cantilever: its u, and the way outward."""
    for way in bending_ways(panel) if bases(panel) else ():
        across = [
            b for b in bases(panel) if b.member.kind == "column" or abs(float(way.along @ b.member.frame.axes[2])) > 0.9
        ]
        for side, sign in ((0, -1), (1, 1)) if across else ():
            base = max(across, key=lambda base: round(sign * faces_along(base, way)[side]))
            face, d = faces_along(base, way)[side], depth_at(base, way)
            # A ledge shorter than half the depth is a strut, and its bars take little stress at the face.
            if d and sign * (way.bounds[2 * side] - face) > d / 2:
                yield base, way, face, sign


@fact
def _bar_ends(panel: Panel) -> list[tuple[Kind, int, Floats, Floats, float, bool]]:
    """For each overhang that differs: what stands there, a bar, its point at the face, outward, the steel, and
    whether the bar is an odd one.
    """
    found = {}
    for base, way, face, sign in _overhangs(panel):
        _, low, _, high = way.bounds if form_of(panel) == "pad" else way.bounds_of(base.footprint.buffer(500))
        if len(rows := way.through(face, low, high, "bottom")):
            lengths, toward = way.end[rows] - face if sign > 0 else face - way.start[rows], sign * way.along
            for row, odd in least_anchored(way, rows, lengths, toward):
                at, bar = way.point(face, float(way.v[row])), last_of(panel.structure, int(way.bar[row]), toward)
                end = end_of(panel.structure, bar, heading(toward))
                like = way, bar, round(end.reach - float(at @ toward)), end.hook and round(end.hook.tail)
                found[like] = base.member.kind, bar, at, toward, way.per_metre(rows, high - low), odd
    return list(found.values())


@rule(
    "footing-bar-anchorage",
    title="A footing's bottom bars are not developed",
    remedy="Hook the bars, use smaller ones, or widen the footing.",
    protects="strength",
    on=FOOTINGS,
    provisions=("footing_bar_anchorage",),
    uses=DEVELOPMENT,
    forces="optional",
    view="section",
)
def footing_bar_anchorage(panel: Panel, ask: Ask) -> Outcomes:
    """Bottom bars develop the stress that they have at the face of the column or wall, within the overhang."""
    given = max(ask.force("as_required"), default=0.0)
    for kind, bar, at, toward, provided, odd in _bar_ends(panel):
        says = f"Bottom bars go {{measured}} past the face of the {kind}"
        judged = partial(anchorage_check, ask, panel, bar, at, toward, "footing_bar_anchorage", says)
        checks = judged(min(given / provided, 1.0) if given else 1.0)
        if not given and not all_met(checks, ask):
            checks = judged(ask.either("the steel required over that provided", 0.5, 1.0))
        yield from relied_on(ask, checks, odd)


@rule(
    "footing-band-steel",
    title="Too little of a footing's short steel lies under the column",
    remedy="Gather the short bars in a band as wide as the short side, or use the band's spacing throughout.",
    protects="strength",
    on=FOOTINGS,
    provisions=("footing_band_share",),
    uses=("slab_tension_steel",),
    forces="optional",
    view="plan",
)
def footing_band_steel(panel: Panel, ask: Ask) -> Outcomes:
    """An oblong footing bends most across its width near the column, so the short bars that it needs gather there."""
    if form_of(panel) != "pad" or piles(panel):
        return
    way = min(mat_of(panel).ways, key=lambda way: way.bounds[2] - way.bounds[0])
    u0, v0, u1, v1 = way.bounds
    short, long, rows = u1 - u0, v1 - v0, way.through((u0 + u1) / 2, v0, v1, "bottom")
    if long < 1.05 * short or len(rows) < 2:
        return
    centre = sum(way.bounds_of(bases(panel)[0].footprint)[1::2]) / 2
    low = min(max(centre - short / 2, v0), v1 - short)
    band, total = way.through((u0 + u1) / 2, low, low + short, "bottom"), float(way.area[rows].sum())
    in_band = max(float(way.area[band].sum()), way.per_metre(band, short) * short / 1000)
    # The share is of the steel that the moment needs, which even bars meet if there are some to spare.
    given = max(ask.force("as_required"), default=0.0) * long / 1000
    needed = min(given, total) if given else total * ask.either("the steel required over that provided", 0.5, 1.0)
    ends = gap_between(way, (u0 + u1) / 2, low, low + short, [int(rows[0])]).ends
    says = "The band under the column holds {measured} of the short steel needed"
    yield Check(
        in_band / needed, ask("footing_band_share", beta=long / short), says, bars=way.bar[rows], dimension=ends
    )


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
    stress = 1.25 if special and base.member.kind == "wall" and ask.has("wall_hinge_length") else 1.0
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
