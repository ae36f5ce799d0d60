"""A wall's web: its bars, curtains, thickness, openings and strength."""

from collections.abc import Iterator
from functools import partial
from itertools import product

import numpy as np

from ifccheck.measure.mat_spacing import total_amount, widest_gap
from ifccheck.measure.mats import FACES, Way, curtains, mat_of
from ifccheck.measure.runs import last_of
from ifccheck.measure.strength import strength
from ifccheck.measure.wall_sections import is_plain, section_of
from ifccheck.measure.wall_ties import ties_of
from ifccheck.measure.walls import (
    Box,
    horizontal,
    is_buried,
    on_wall,
    openings,
    proportions,
    trimmers,
    vertical,
    wall_ends,
)
from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT
from ifccheck.rules.checks.plates.anchoring import anchorage_check
from ifccheck.rules.checks.plates.scope import WALLS, gap_check, other_elements, reinforced, through, unreadable
from ifccheck.rules.checks.plates.wall_forces import (
    bending_shapes,
    cases_of,
    given_shear,
    is_wire,
    overstrength,
    ratio_of,
    wall_facts,
)
from ifccheck.rules.checks.strength import STRENGTH, materials, reduction
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel

DIRECTIONS = ("horizontal", "vertical")


def _named(panel: Panel) -> Iterator[tuple[str, Way]]:
    return zip(DIRECTIONS, mat_of(panel).ways, strict=True)


def _retains(panel: Panel, ask: Ask) -> bool:
    """Whether it is a basement or a retaining wall, which its exposure tells."""
    return (
        is_buried(panel)
        and ask.word("exposure_side") not in ("interior", "mild")
        and ask.either("earth against the wall", False, True)
    )


@rule(
    "wall-bar-spacing",
    title="Wall bars too far apart",
    remedy="Add bars in the gap, or use smaller bars at a closer spacing.",
    protects="strength",
    on=lambda structure: reinforced(structure, "wall"),
    provisions=("wall_bar_spacing",),
    forces="optional",
)
def wall_bar_spacing(panel: Panel, ask: Ask) -> Outcomes:
    """Each curtain's bars are close enough, each way, to cross every crack."""
    if why := unreadable(panel):
        yield NotChecked(f"{why}, so the rules for walls do not fit it")
        return
    for direction, way in _named(panel):
        limit = ask("wall_bar_spacing", **wall_facts(panel, ask), vertical=direction == "vertical")
        # No bars at all is a lack of steel, which has a rule of its own where the code sets a least amount.
        faces = curtains(way) or (() if _least_ratio(panel, way, ask) else ("both",))
        yield from (gap_check(gap, limit, f"{direction} bars") for face in faces if (gap := widest_gap(way, face)))


def _least_ratio(panel: Panel, way: Way, ask: Ask) -> Limit | None:
    rows = total_amount(way).rows
    db = float(np.median(way.db[rows])) if len(rows) else 0.0
    return ask("wall_least_steel", **wall_facts(panel, ask), vertical=way is vertical(panel), db=db, wire=is_wire(way))


@rule(
    "wall-least-steel",
    title="Too little steel in a wall",
    remedy="Use larger bars or a closer spacing.",
    protects="strength",
    on=WALLS,
    provisions=("wall_least_steel",),
    forces="optional",
)
def wall_least_steel(panel: Panel, ask: Ask) -> Outcomes:
    """A wall's web has a least ratio of steel each way, with its curtains taken together."""
    for direction, way in _named(panel):
        amount, says = total_amount(way), f"The ratio of {direction} steel is {{measured}}"
        yield Check(
            ratio_of(way), _least_ratio(panel, way, ask), says, bars=way.bar[amount.rows], dimension=amount.ends
        )


@rule(
    "wall-curtains",
    title="A wall's curtains are too few or misplaced",
    remedy="Place a curtain of bars near each face.",
    protects="strength",
    on=WALLS,
    provisions=("wall_curtains",),
    uses=("wall_curtain_depth",),
    forces="optional",
    view="section",
)
def wall_curtains(panel: Panel, ask: Ask) -> Outcomes:
    """A thick or hard-working wall has a curtain of bars near each face."""
    facts, earth = wall_facts(panel, ask), partial(_retains, panel, ask)
    limit = ask("wall_curtains", **facts, basement=earth, retaining=lambda: proportions(panel).storeys == 1 and earth())
    for direction, way in _named(panel):
        if count := len(curtains(way)):
            yield Check(
                count,
                limit,
                f"The {direction} bars lie in {{measured}} curtain",
                bars=way.bar,
                dimension=through(panel),
            )
        if count == 2 and limit:
            yield from _curtain_depths(panel, direction, way, ask)


def _curtain_depths(panel: Panel, direction: str, way: Way, ask: Ask) -> Iterator[Check]:
    """The model does not say which face is outside, so it is taken to be that of the deeper curtain."""
    facts = wall_facts(panel, ask)
    if not (outside := ask.value("wall_curtain_depth", **facts)):
        return
    inside = ask.value("wall_curtain_depth", **facts | {"indoors": True})
    # The web's own bars are the usual ones; trimmers lie further in.
    middle, reach = (panel.low[2] + panel.high[2]) / 2, (panel.thickness - np.median(way.db)) / 2
    covers = sorted(float(reach - np.median(np.abs(way.z[way.on(face)] - middle))) for face in FACES)
    says = f"A curtain's {direction} bars are {{measured}} from the face"
    for cover, limits in zip(covers, (inside, outside), strict=True):
        yield from (Check(cover, limit, says, dimension=through(panel)) for limit in limits)


@rule(
    "wall-thickness",
    title="Wall too thin",
    remedy="Thicken the wall, or design it as a slender compression member.",
    protects="strength",
    on=WALLS,
    provisions=("wall_thickness",),
    view="section",
)
def wall_thickness(panel: Panel, ask: Ask) -> Outcomes:
    """A wall that is not analysed for slenderness is thick enough for the distance between its supports."""
    length, height = (panel.high - panel.low)[:2].tolist()
    unsupported = height if any(end.kind == "free" for end in wall_ends(panel)) else min(length, height)
    empirical = partial(ask.either, "design by the empirical method", False, True)
    limit = ask("wall_thickness", unsupported=unsupported, empirical=empirical, basement=partial(_retains, panel, ask))
    says = "The wall is {measured} thick, and unsupported over {length:mm}"
    yield Check(panel.thickness, limit, says, {"length": unsupported}, dimension=through(panel))


@rule(
    "wall-vertical-ties",
    title="Heavy vertical steel in a wall has no ties",
    remedy="Tie the vertical bars across the wall, or do not count on them in compression.",
    protects="strength",
    on=WALLS,
    provisions=("wall_untied_steel",),
)
def wall_vertical_ties(panel: Panel, ask: Ask) -> Outcomes:
    """Vertical bars that work in compression are tied against buckling, once there are many of them."""
    way = vertical(panel)
    ties = ties_of(panel).within((panel.low[0], panel.high[0]), (panel.low[1], panel.high[1]))
    tied = len(ties) * 600**2 >= panel.outline.area
    if not tied and ask.either("the design's use of the bars in compression", False, True):
        amount, says = total_amount(way), "The ratio of untied vertical steel is {measured}"
        yield Check(ratio_of(way), ask("wall_untied_steel"), says, bars=way.bar[amount.rows], dimension=amount.ends)


def _side_checks(panel: Panel, way: Way, opening: Box, side: int, ask: Ask) -> Iterator[Check]:
    count, least = ask.value("wall_opening_bars", curtains=max(len(curtains(way)), 1))
    rows, v, u0, u1 = trimmers(way, opening, side, least)
    # A door has no sill to trim.
    if not way.bounds[1] + 100 < v < way.bounds[3] - 100:
        return
    says = "{measured} bars of {size:bar} or more run along a side of the opening"
    yield Check(
        len(rows),
        count,
        says,
        {"size": round(least)},
        bars=way.bar[rows],
        dimension=(way.point(u0, v), way.point(u1, v)),
    )
    if len(rows) >= count.value:
        row = int(rows[int(count.value) - 1])
        for corner, sign, edge in ((u0, -1, way.bounds[0]), (u1, 1, way.bounds[2])):
            if abs(edge - corner) > 100:
                at, toward = way.point(corner, float(way.v[row])), sign * way.along
                bar = last_of(panel.structure, int(way.bar[row]), toward)
                says = "A bar goes {measured} past the opening's corner"
                yield from anchorage_check(ask, panel, bar, at, toward, "wall_opening_extension", says)


@rule(
    "wall-opening-bars",
    title="A wall's opening is not trimmed",
    remedy="Add bars along each side of the opening, developed past its corners.",
    protects="serviceability",
    on=WALLS,
    provisions=("wall_opening_bars",),
    uses=("wall_opening_extension", *DEVELOPMENT),
)
def wall_opening_bars(panel: Panel, ask: Ask) -> Outcomes:
    """Bars round each door and window hold the cracks that start at its corners."""
    for opening, way, side in product(openings(panel), mat_of(panel).ways, (0, 1)):
        yield from _side_checks(panel, way, opening, side, ask)


@rule(
    "wall-shear",
    title="Wall too weak in shear",
    remedy="Add horizontal steel, or thicken the wall.",
    protects="strength",
    on=WALLS,
    provisions=("wall_shear",),
    uses=("wall_shear_factor", *STRENGTH),
    forces="needed",
)
def wall_shear(panel: Panel, ask: Ask) -> Outcomes:
    """A wall carries the shear in its plane, on its length less its openings."""
    facts, section, whole = wall_facts(panel, ask), section_of(panel), proportions(panel)
    shared = section.length < whole.lw - 50 and ask.either(
        "the shear on the wall's other segments being low", False, True
    )
    acv, wire = section.net * panel.thickness, is_wire(horizontal(panel))
    limit = ask("wall_shear", **facts, acv=acv, wire=wire, one_of_many=shared)
    if limit and (vu := given_shear(panel, ask)) is None:
        yield NotChecked("no shear is given for the wall", limit.clause, ("Vu",))
    elif limit and vu is not None:
        yield from other_elements(panel, ask)
        over = partial(overstrength, panel, ask)
        factor = ask.value("wall_shear_factor", **facts, hw=whole.hw, storeys=whole.storeys, overstrength=over) or 1.0
        says = "The shear is {measured}" + (f", which is {factor:.2f} Vu" if factor > 1 else "")
        ends = (on_wall(panel, x, float(panel.low[1]) + 100) for x in (section.start, section.end))
        yield Check(factor * vu, limit, says, dimension=(next(ends), next(ends)))


@rule(
    "wall-strength",
    title="Wall too weak for its axial load and moment",
    remedy="Add vertical steel at the wall's ends, or thicken it.",
    protects="strength",
    on=WALLS,
    provisions=("wall_moment",),
    uses=("wall_axial", "wall_flange_overhang", *STRENGTH),
    forces="needed",
)
def wall_strength(panel: Panel, ask: Ask) -> Outcomes:
    """A wall, with its flanges and columns, carries each load case's axial load and the moment in its plane."""
    facts = wall_facts(panel, ask)
    if (applies := ask("wall_moment", **facts, strength=0.0)) is None:
        return
    cases = [case for case in cases_of(panel, ask) if case.pu is not None]
    if not cases:
        yield NotChecked("no axial load is given for the wall", applies.clause, ("Pu",))
        return
    yield from other_elements(panel, ask)
    shapes, known = bending_shapes(panel, ask)
    axial = {
        "ag": shapes[0].area if known else section_of(panel).net * panel.thickness,
        "ast": shapes[0].steel_area,
        "lc": float(panel.high[1] - panel.low[1]),
    }
    yield Check(max(case.pu or 0.0 for case in cases), ask("wall_axial", **facts, **axial), "Pu is {measured}")
    for case in (case for case in cases if case.mu):
        if not known or not shapes[0].layers:
            yield NotChecked("the section that resists its moment could not be worked out", applies.clause)
            return
        moments = [strength(shape, materials(ask), case.pu or 0.0, reduction(ask)).moment for shape in shapes]
        lopsided = not is_plain(panel) or bool(openings(panel))
        stronger = lopsided and ask.either("the sense of Mu being the stronger", False, True)
        capacity = max(moments) if stronger else min(moments)
        says = "Mu is {measured} with Pu = {pu:N}"
        yield Check(abs(case.mu or 0.0), ask("wall_moment", **facts, strength=capacity), says, {"pu": case.pu})
