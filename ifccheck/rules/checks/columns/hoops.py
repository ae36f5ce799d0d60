"""The spacing, size and extent of a column's ties and hoops."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from ifccheck.measure.columns import along, middle_section, outline_of
from ifccheck.measure.cores import confining_sets, core, core_area, highest, outer_cage, shell_thickness
from ifccheck.measure.hoops import HoopSet, sets_between
from ifccheck.measure.joints import floor_steel
from ifccheck.measure.spacing import bundled
from ifccheck.provisions import Limit
from ifccheck.provisions.common.columns import Detailing
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.duty import DUTY, detailing
from ifccheck.rules.checks.columns.joint_hoops import has_own_spacing
from ifccheck.rules.checks.columns.zones import (
    ZONES,
    end_zones,
    gaps_of,
    patterns,
    seismic_spacing,
    spacing_check,
    stretches,
    tie_spacing,
    whole,
)
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.checks.spans import bars_in, column_of, support_label
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Joint, Span, fact


@rule(
    "column-hoop-spacing",
    title="Column hoops too far apart",
    remedy="Close up the hoops, or carry the closer spacing further from the joint.",
    protects="ductility",
    on=("column",),
    provisions=("column_hoop_spacing", "column_tie_spacing"),
    uses=ZONES,
    forces="optional",
)
def column_hoop_spacing(span: Span, ask: Ask) -> Outcomes:
    """Ties keep a column's bars from buckling, and close hoops confine its ends, its laps and any other part that may
    yield."""
    kind = detailing(span, ask)
    if not confining_sets(span):
        limits = [seismic_spacing(span, ask, kind, stretch, None) for stretch in stretches(span, ask, kind)]
        for limit in (*limits, tie_spacing(span, ask, None)):
            says = "No tie in the clear height of {measured}"
            dimension = along(span, span.start, span.end)
            yield Check(span.length, limit, says, bars=span.steel, dimension=dimension, title="Column has no ties")
    for stretch in stretches(span, ask, kind):
        for gap in gaps_of(span, stretch):
            yield from spacing_check(span, ask, stretch, gap, seismic_spacing(span, ask, kind, stretch, gap.one))
    for gap in gaps_of(span, whole(span)):
        if kind == "intermediate":
            # A gap across the end of lo belongs to neither stretch, but cannot be wider than both allow.
            limits = [seismic_spacing(span, ask, kind, stretch, gap.one) for stretch in stretches(span, ask, kind)]
            widest = max(filter(None, limits), key=lambda limit: limit.value, default=None)
            if widest and not meets(gap.spacing, widest, ask):
                yield from spacing_check(span, ask, whole(span), gap, widest)
        if not (gap.one.pattern.spiral and gap.one.bars[0] == gap.other.bars[0]):
            yield from spacing_check(span, ask, whole(span), gap, tie_spacing(span, ask, gap.one))


@rule(
    "column-first-hoop",
    title="First hoop too far from the column's end",
    remedy="Add a hoop nearer to the floor or the soffit.",
    protects="ductility",
    on=("column",),
    provisions=("column_first_hoop", "column_end_tie", "spiral_extent"),
    uses=(*ZONES, "column_tie_spacing", "column_tie_from_floor_steel", "joint_hoop_spacing"),
    forces="optional",
)
def column_first_hoop(span: Span, ask: Ask) -> Outcomes:
    """A column's ends are its most strained parts, so its ties or its spiral start close to each."""
    sets, kind = confining_sets(span), detailing(span, ask)
    if not sets:
        return
    ends = end_zones(span, ask, kind)
    for end, hoops in enumerate((sets[0], sets[-1])):
        face = span.end if end else span.start
        if end < len(ends) and not ends[end].clause and (so := seismic_spacing(span, ask, kind, ends[end], hoops)):
            yield _from_level(span, end, face, hoops, ask("column_first_hoop", detailing=kind, so=so.value) or so)
        elif end:
            yield from _under_joint(span, ask, hoops)
        yield from _end_tie(span, ask, end, hoops)


def _from_level(span: Span, end: int, level: float, hoops: HoopSet, limit: Limit | None, of: str = "") -> Check:
    says = f"{'Highest' if end else 'Lowest'} hoop {{measured}} from {of}{{support}}"
    values = {"support": support_label(span, end)}
    distance = max((level - hoops.x) * (1 if end else -1), 0.0)
    return Check(distance, limit, says, values, bars=hoops.bars, dimension=along(span, level, hoops.x))


def _under_joint(span: Span, ask: Ask, hoops: HoopSet) -> Iterator[Check]:
    """Ties that stop short of a joint whose rule looks only at its own hoops."""
    joint, s = span.supports[1] and span.supports[1].joint, tie_spacing(span, ask, hoops)
    if joint and not meets(span.end - hoops.x, s, ask) and has_own_spacing(joint, ask.of(joint)):
        yield _from_level(span, 1, span.end, hoops, s)


def _end_tie(span: Span, ask: Ask, end: int, hoops: HoopSet) -> Iterator[Check]:
    """What every code asks of any column. Ties that stop in or under a joint are the joint's matter."""
    support, s = span.supports[end], tie_spacing(span, ask, hoops)
    face = span.end if end else span.start
    if s is None or (end and support and support.joint):
        return
    if support is None:
        yield _from_level(span, end, face, hoops, s)
        return
    beyond = (face, hoops.x + s.value + 0.5) if end else (hoops.x - s.value - 0.5, face)
    if any(other is not hoops for other in sets_between(span.line, *beyond)):
        yield _from_level(span, end, face, hoops, s)
    elif hoops.pattern.spiral:
        # Its last turn is level only on average, so it is measured to its outside.
        edge = face + hoops.pattern.pieces[0].drawn * (-1 if end else 1)
        limit = ask("spiral_extent", to_slab=False, s=s.value)
        check = _from_level(span, end, edge, highest(span.line, hoops) if end else hoops, limit)
        check.says, check.title = "Spiral stops {measured} short of {support}", "Spiral stops short"
        yield check
    else:
        steel = floor_steel(support.joint)[1] if support.joint and ask.value("column_tie_from_floor_steel") else None
        limit = ask("column_end_tie", s=s.value)
        yield _from_level(span, end, steel or face, hoops, limit, "the top steel of " if steel else "")


@rule(
    "column-tie-size",
    title="Column ties too thin",
    remedy="Use a larger bar for the ties.",
    protects="strength",
    on=("column", "joint"),
    provisions=("column_tie_size", "spiral_size"),
    view="section",
)
def column_tie_size(place: Span | Joint, ask: Ask) -> Outcomes:
    """A tie or a spiral must be stiff enough to hold the bars that it encloses."""
    there = middle_section(place)
    if there is None:
        return
    db, in_bundle = float(there.db.max()), bool((bundled(place.structure)[0][there.rows] > 1).any())
    # A joint's ties that are the column's own are reported with the column.
    column = column_of(place) if isinstance(place, Joint) else None
    reported = {piece.db for pattern in patterns(column) for piece in pattern.pieces} if column else set()
    for pattern, sets in patterns(place).items():
        row = min(range(len(pattern.pieces)), key=lambda row: pattern.pieces[row].db)
        if pattern.pieces[row].db in reported:
            continue
        spiral = pattern.spiral and row == 0
        yield Check(
            pattern.pieces[row].db,
            ask("spiral_size") if spiral else ask("column_tie_size", db=db, bundled=in_bundle),
            f"{{measured}} {'spiral' if spiral else 'ties'} round {'bundled ' * in_bundle}{{db:bar}} bars",
            {"db": db},
            at=place.frame.point(sets[len(sets) // 2].x, *pattern.pieces[row].path[0]),
            bars=[hoops.bars[row] for hoops in sets],
            title="Spiral too thin" if spiral else "",
        )


@rule(
    "column-tie-gap",
    title="Column ties too close for the aggregate",
    remedy="Use larger ties further apart, or a smaller aggregate.",
    protects="buildability",
    on=("column",),
    provisions=("column_tie_gap",),
)
def column_tie_gap(span: Span, ask: Ask) -> Outcomes:
    """Concrete must pass between one tie and the next."""
    if tightest := _tightest(span):
        gap, one, other = tightest
        middle = (one.x + other.x) / 2
        dimension = along(span, middle - gap / 2, middle + gap / 2)
        says = "{measured} clear between ties"
        yield Check(gap, ask("column_tie_gap"), says, bars=bars_in([one, other]), dimension=dimension)


@fact
def _tightest(span: Span) -> tuple[float, HoopSet, HoopSet] | None:
    """The closest run of three ties. One odd tie where two zones meet leaves the concrete other ways in."""
    sets = [hoops for hoops in confining_sets(span) if not hoops.pattern.spiral]
    gaps = [(other.x - one.x - one.pattern.pieces[0].drawn, one, other) for one, other in pairwise(sets)]
    runs = (max(pair, key=lambda gap: gap[0]) for pair in pairwise(gaps))
    return min(runs, key=lambda gap: round(gap[0], 1), default=None)


@rule(
    "column-bar-outside-ties",
    title="Column bar outside its ties",
    remedy="Move the bar inside the ties, or enlarge them.",
    protects="strength",
    on=("column",),
    provisions=("column_bars_enclosed",),
    view="section",
)
def column_bar_outside_ties(span: Span, ask: Ask) -> Outcomes:
    """Nothing but the cover keeps a bar outside the ties from buckling."""
    there, sets = middle_section(span), confining_sets(span)
    if there is None or not sets:
        return
    nearest = sorted(sets, key=lambda hoops: abs(hoops.x - there.x))[:3] + outer_cage(span)[:1]
    inside = np.any([shapely.contains_xy(core(hoops.pattern), *there.yz.T) for hoops in nearest], axis=0)
    yield Check(
        bool(inside.all()),
        ask("column_bars_enclosed"),
        "The ties enclose only {inside} of {all} bars",
        {"inside": int(inside.sum()), "all": len(inside)},
        at=span.frame.point(there.x, *there.yz[inside.argmin()]),
        bars=there.rows[~inside],
    )
    if not any(hoops.pattern.closed for hoops in nearest):
        says, at = "The ties do not go right round the bars", along(span, nearest[0].x, nearest[0].x)[0]
        yield Check(False, ask("column_bars_enclosed"), says, at=at, bars=bars_in(sets), title="Column ties are open")


@rule(
    "column-outer-cage",
    title="Thick cover without its own ties",
    remedy="Add ties in the shell, or enlarge the cage.",
    protects="ductility",
    on=("column", "joint"),
    provisions=("column_shell",),
    uses=DUTY,
    forces="optional",
    view="section",
)
def column_outer_cage(place: Span | Joint, ask: Ask) -> Outcomes:
    """A thick unreinforced shell can spall and fall in an earthquake."""
    limits = ask.value("column_shell", detailing=_shell_duty(place, ask))
    outer, inner = outer_cage(place), confining_sets(place)
    if not limits or not inner:
        return
    cover, spacing = limits
    sets = outer or inner
    hoops = sets[len(sets) // 2]
    thickness, line = shell_thickness(outline_of(place), hoops.pattern)
    ends = place.frame.point(hoops.x, *line[0]), place.frame.point(hoops.x, *line[1])
    yield Check(thickness, cover, "{measured} of concrete outside the outermost hoops", bars=hoops.bars, dimension=ends)
    if outer and shell_thickness(outline_of(place), inner[len(inner) // 2].pattern)[0] > cover.value:
        levels = [float(place.low[0]), *(hoops.x for hoops in outer), float(place.high[0])]
        start, end = max(pairwise(levels), key=lambda pair: round(pair[1] - pair[0], 1))
        says, title = "Ties in the shell at {measured}", "Ties in a thick shell too far apart"
        dimension = along(place, start, end)
        yield Check(end - start, spacing, says, bars=bars_in(outer), dimension=dimension, view="elevation", title=title)


def _shell_duty(place: Span | Joint, ask: Ask) -> Detailing:
    """A joint has a shell of its own only in a special frame, and where its core is not that of the column."""
    kind = detailing(place, ask)
    if isinstance(place, Span):
        return kind
    column = column_of(place)
    cores = {round(core_area(pattern), -3) for pattern in patterns(column)} if column else set()
    return (
        kind
        if kind == "special" and any(round(core_area(each), -3) not in cores for each in patterns(place))
        else "none"
    )
