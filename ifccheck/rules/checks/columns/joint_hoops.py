"""The hoops and ties of a joint."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from ifccheck.measure.columns import along
from ifccheck.measure.cores import confining_sets, highest, legs_area
from ifccheck.measure.embedding import capital_level
from ifccheck.measure.hoops import HoopSet, hoop_sets, sets_between
from ifccheck.measure.joint_bars import beam_anchors, column_anchors, flexural_bars
from ifccheck.measure.joints import (
    Framing,
    beam_steel_levels,
    beams_all_round,
    floor_steel,
    framing,
    slab_soffit,
    surrounded,
    wide_beams_all_round,
)
from ifccheck.measure.laps import laps_in
from ifccheck.provisions import Limit
from ifccheck.provisions.common.columns import Detailing, under
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.confinement import AMOUNTS, amount_checks, leg_checks, without_echoes
from ifccheck.rules.checks.columns.duty import DUTY, detailing
from ifccheck.rules.checks.columns.joint_strength import confined
from ifccheck.rules.checks.columns.zones import Stretch, gaps_of, spacing_check, spacing_limit, tie_spacing
from ifccheck.rules.checks.spans import bars_in
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Joint, fact

NONE = "Joint has no hoops"


@fact
def _shallowest(joint: Joint) -> tuple[float, float]:
    """The stretch that every beam covers."""
    return max(beam.bottom for beam in framing(joint)), min(beam.top for beam in framing(joint))


@fact
def _parts(joint: Joint) -> list[tuple[Stretch, bool]]:
    """The joint's stretches, each with whether four wide beams cover it. Hoops end under a roof's top bars."""
    low, high = float(joint.low[0]), float(joint.high[0])
    if joint.above is None and joint.beams:
        high = min(top for _, top in beam_steel_levels(joint))
    if joint.below is None and joint.beams:
        low = max(lowest for lowest, _ in beam_steel_levels(joint)) + 50
    if not wide_beams_all_round(joint):
        return [(Stretch(low, high, "end", "in the joint", "joint"), False)]
    start, end = max(_shallowest(joint)[0], low), min(_shallowest(joint)[1], high)
    parts = [(start, end, True), (low, start, False), (end, high, False)]
    return [(Stretch(a, b, "end", "in the joint", "joint"), four) for a, b, four in parts if b - a > 1]


def _exempt(joint: Joint, ask: Ask) -> bool:
    return wide_beams_all_round(joint) and confined(joint, ask, 0) and confined(joint, ask, 1)


@fact
def _nearest(joint: Joint) -> HoopSet | None:
    middle = float(joint.low[0] + joint.high[0]) / 2
    return min(hoop_sets(joint.line), key=lambda hoops: abs(hoops.x - middle), default=None)


def _spacing(joint: Joint, ask: Ask, kind: Detailing, four_beams: bool, hoops: HoopSet | None) -> Limit | None:
    facts = {"detailing": kind, "four_beams": four_beams, "exempt": lambda: _exempt(joint, ask)}
    return spacing_limit(joint, ask, "joint_hoop_spacing", hoops, **facts)


def has_own_spacing(joint: Joint, ask: Ask) -> bool:
    """Whether the code spaces hoops through it. If not, the ties of the column below are followed up into it."""
    kind = detailing(joint, ask)
    return bool(joint.beams) and any(_spacing(joint, ask, kind, four, _nearest(joint)) for _, four in _parts(joint))


def _bare_stretches(joint: Joint, stretch: Stretch, limit: Limit | None) -> Iterator[Check]:
    """From each end of a stretch to the joint's first hoop, or right through it."""
    sets = confining_sets(joint)
    if not sets:
        says, dimension = "No hoop in the {measured} of the joint", along(joint, stretch.start, stretch.end)
        bars, zones = joint.steel, stretch.zones(joint)
        yield Check(stretch.end - stretch.start, limit, says, {}, None, bars, dimension, zones, title=NONE)
        return
    for start, end, hoops in ((stretch.start, sets[0].x, sets[0]), (sets[-1].x, stretch.end, sets[-1])):
        start, end = max(start, stretch.start), min(end, stretch.end)
        if end > start:
            says, dimension = "No hoop for {measured} at one end of the joint", along(joint, start, end)
            yield Check(end - start, limit, says, bars=hoops.bars, dimension=dimension, zones=stretch.zones(joint))


@rule(
    "joint-hoop-spacing",
    title="Joint hoops too far apart",
    remedy="Carry the column's hoops through the joint.",
    protects="ductility",
    on=("joint",),
    provisions=(
        "joint_hoop_spacing", "joint_tie_layers", "joint_least_ties", "joint_ties_through_slab", "joint_enclosure",
        "column_end_tie", "column_tie_under_beams", "spiral_extent", "spiral_into_capital",
    ),
    uses=(*DUTY, "column_tie_spacing", "column_ties_stop_at_beams", "joint_confining_beam", "legs_measured_at_bars"),
    forces="optional",
)  # fmt: skip
def joint_hoop_spacing(joint: Joint, ask: Ask) -> Outcomes:
    """The column's ties go on into the floor until beams hold its bars, and in an earthquake frame right through."""
    kind, ruled = detailing(joint, ask), False
    for stretch, four_beams in _parts(joint) if joint.beams else ():
        if limit := _spacing(joint, ask, kind, four_beams, _nearest(joint)):
            ruled = True
            yield from _bare_stretches(joint, stretch, limit)
            for gap in gaps_of(joint, stretch):
                yield from spacing_check(joint, ask, stretch, gap, _spacing(joint, ask, kind, four_beams, gap.one))
    if joint.beams and (sets := confining_sets(joint)):
        shallowest = min(framing(joint), key=lambda beam: round(beam.depth))
        start, end = shallowest.bottom, shallowest.top
        layers = [hoops for hoops in sets if start <= hoops.x <= end]
        limit = ask("joint_tie_layers", detailing=kind, exempt=lambda: _exempt(joint, ask))
        says, title = "{measured} layers of ties within the shallowest beam", "Too few ties in the joint"
        yield Check(len(layers), limit, says, {}, None, bars_in(sets), along(joint, start, end), title=title)
    if not ruled:
        yield from _ties_reach(joint, ask)
        yield from _least_ties(joint, ask, kind)


def _least_ties(joint: Joint, ask: Ask, kind: Detailing) -> Iterator[Check]:
    low, high = float(joint.low[0]), float(joint.high[0])
    sets, dimension = confining_sets(joint), along(joint, low, high)
    anchors = (*beam_anchors(joint), *column_anchors(joint)) if ask.has("joint_enclosure") else ()
    if joint.beams and (any(anchor.within for anchor in anchors) or laps_in(joint)):
        says = "Bars end or are spliced in a joint that has no ties, and no beam on some side"
        limit = ask("joint_enclosure", surrounded=surrounded(joint))
        yield Check(bool(sets), limit, says, bars=joint.steel, dimension=dimension, title=NONE)
    for axis in (0, 1) if joint.beams else ():
        width = float((joint.high - joint.low)[2 - axis])
        limit = ask("joint_least_ties", detailing=kind, surrounded=surrounded(joint), bw=width)
        per_metre = 1000 * sum(legs_area(hoops.pattern, axis) for hoops in sets) / (high - low)
        title = "Too few ties in the joint" if sets else NONE
        yield Check(
            per_metre, limit, "Ties of {measured} in the joint", {}, None, bars_in(sets), dimension, title=title
        )
    ties = tie_spacing(joint, ask, _nearest(joint))
    if not joint.beams and joint.above and joint.below and ties:
        limit = ask("joint_ties_through_slab", surrounded=surrounded(joint), ties=ties)
        under_it, over_it = sets_between(joint.line, -np.inf, low)[-1:], sets_between(joint.line, high, np.inf)[:1]
        for one, other in pairwise([*under_it, *sets, *over_it]):
            says, ends = "Ties at {measured} through the slab", along(joint, one.x, other.x)
            yield Check(other.x - one.x, limit, says, bars=bars_in([one, other]), dimension=ends)


def _ties_reach(joint: Joint, ask: Ask) -> Iterator[Check]:
    """The ties of the column below run up to the steel of the floor."""
    below = confining_sets(joint.below) if joint.below else []
    if not below or not (ties := tie_spacing(joint, ask, below[-1])):
        return
    s, last, soffit = ties.value, below[-1], slab_soffit(joint)
    beams = [lowest for lowest, _ in beam_steel_levels(joint)]
    slab = None if soffit is None else floor_steel(joint)[0] or soffit
    if last.pattern.spiral and joint.below and (capital := capital_level(joint.below)) is not None:
        edge, name = capital - last.pattern.pieces[0].drawn, "the level where the capital is twice as wide"
        yield from _reach(joint, last, edge, name, s, ask("spiral_into_capital"))
    elif last.pattern.spiral:
        edge = min([*beams, *([slab] if slab else [])]) - last.pattern.pieces[0].drawn
        yield from _reach(joint, last, edge, "the lowest steel above", s, ask("spiral_extent", to_slab=False, s=s))
        if soffit is not None and joint.beams and not beams_all_round(joint):
            yield from _reach(joint, last, soffit, "the slab", s, ask("spiral_extent", to_slab=True, s=s))
    elif beams_all_round(joint):
        name = "the lowest steel of the shallowest beam"
        depths = (round(beam.depth) for beam in framing(joint))
        yield from _reach(joint, last, min(zip(depths, beams, strict=True))[1], name, s, ask("column_tie_under_beams"))
    elif slab is None or (beams and ask.value("column_ties_stop_at_beams")):
        yield from _reach(joint, last, min(beams), "the beams' lowest steel", s, ask("column_end_tie", s=s))
    else:
        yield from _reach(joint, last, slab, "the slab's lowest steel", s, ask("column_end_tie", s=s))


def _reach(joint: Joint, last: HoopSet, level: float, name: str, s: float, limit: Limit | None) -> Iterator[Check]:
    """How far below a level the ties stop, counting only those that follow on within one spacing."""
    for hoops in sets_between(joint.line, last.x, level + s):
        last = hoops if hoops.x - last.x <= s + 0.5 else last
    last = highest(joint.line, last)
    noun = "Spiral stops" if last.pattern.spiral else "Ties stop"
    says, dimension = f"{noun} {{measured}} below {name}", along(joint, last.x, level)
    yield Check(
        max(level - last.x, 0.0), limit, says, bars=last.bars, dimension=dimension, title=f"{noun} short of the floor"
    )


@rule(
    "joint-confinement",
    title="Too little confining steel in the joint",
    remedy="Carry the column's crossties through the joint, use a larger hoop bar, or close up the hoops.",
    protects="ductility",
    on=("joint",),
    provisions=("joint_confinement",),
    uses=(
        *DUTY,
        *AMOUNTS,
        "joint_hoop_spacing",
        "confined_leg_spacing",
        "joint_legs_between_beams",
        "legs_measured_at_bars",
        "joint_confining_beam",
    ),
    forces="optional",
    view="section",
)
def joint_confinement(joint: Joint, ask: Ask) -> Outcomes:
    """Hoops hold a cracked joint together, so that it keeps its shear strength and carries the column's load."""
    kind = detailing(joint, ask)
    checks: list[Check | None] = []
    legs: list[Check] = []
    for stretch, four in _parts(joint) if joint.beams else ():
        if share := ask.value("joint_confinement", detailing=kind, four_beams=four):
            checks += amount_checks(joint, ask, stretch, share, partial(_spacing, joint, ask, kind, four))
            if (not four or ask.value("joint_legs_between_beams")) and (limit := ask("confined_leg_spacing")):
                clause = ask.value("joint_confinement", detailing=kind, four_beams=False).clause
                legs += leg_checks(joint, ask, stretch, under(clause, limit))
    return without_echoes(ask, checks, legs)


@rule(
    "joint-outside-bars",
    title="Beam bars pass outside the column's core unconfined",
    remedy="Carry the beam's hoops through the joint round those bars, or move the bars inside the core.",
    protects="ductility",
    on=("joint",),
    provisions=("joint_outside_bars",),
    uses=DUTY,
    forces="optional",
    view="plan",
)
def joint_outside_bars(joint: Joint, ask: Ask) -> Outcomes:
    """The bars of a wide or an offset beam that miss the column's core need hoops or a cross beam to hold them."""
    limit = ask("joint_outside_bars", detailing=detailing(joint, ask))
    for beam in framing(joint) if limit else ():
        outside = [(bar, yz) for bar, yz, in_core, _ in flexural_bars(joint, beam) if not in_core]
        loose = [(bar, yz) for bar, yz in outside if not _held(joint, beam, float(yz[0]))]
        x = (beam.support.face + beam.support.far) / 2
        yield Check(
            not loose,
            limit,
            "{count} bars of {beam} pass outside the core, with no cross beam and no hoops there",
            {"count": len(loose), "beam": beam.span.member.label},
            at=beam.span.frame.point(x, *loose[0][1]) if loose else None,
            bars=[bar.bar for bar, _ in loose],
        )


def _held(joint: Joint, beam: Framing, y: float) -> bool:
    """By a cross beam on the bar's side of the column, or by the beam's own hoops within the joint."""
    start, end = sorted((beam.support.face, beam.support.far))
    aside = joint.frame.local(beam.span.frame.point((start + end) / 2, y))[1:] - joint.outline.centroid.coords[0]
    crossing = (other for other in framing(joint) if other.face % 2 != beam.face % 2)
    return any(other.toward @ aside > 0 for other in crossing) or bool(
        sets_between(beam.span.line, start + 10, end - 10)
    )
