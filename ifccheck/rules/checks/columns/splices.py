"""Where a column's bars are lapped, coupled or welded."""

from collections.abc import Iterator

import numpy as np

from ifccheck.measure.butts import Butt, butts_in
from ifccheck.measure.cage import section
from ifccheck.measure.columns import along, middle_section, size_of
from ifccheck.measure.laps import Lap, laps_in
from ifccheck.provisions import Limit
from ifccheck.provisions.common.columns import Splicing
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.duty import DUTY, detailing
from ifccheck.rules.checks.spans import support_label
from ifccheck.rules.finding import Zone
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import MAIN, Joint, Span, fact


def _own_joints(span: Span) -> list[Joint]:
    """A splice within a joint is reported with the column above it, or at the roof with the one below."""
    return [joint for joint in span.line.joints if (joint.above or joint.below) is span]


@fact
def _laps(span: Span) -> list[tuple[Lap, float, float]]:
    """With its extent. Laps that lie wholly within a footing or a wall are not the column's."""
    own = [lap for lap in laps_in(span) if not lap.in_support]
    found = [*own, *(lap for joint in _own_joints(span) for lap in laps_in(joint))]
    role = span.structure.role
    main = (lap for lap in found if not lap.doubtful and any(role[bar] == MAIN for bar in lap.bars))
    return [(lap, *lap.along(span.line)) for lap in main]


def _nearer_end(span: Span, start: float, end: float) -> tuple[int, float, float]:
    """Which face a splice is nearer to, the x of that face, and that of the splice's near end."""
    if span.supports[1] is None or start - span.start <= span.end - end:
        return 0, span.start, max(start, span.start)
    return 1, span.end, min(end, span.end)


def _kept_clear(span: Span, limit: Limit, label: str) -> tuple[Zone, ...]:
    reach = min(limit.value, span.length / 2)
    ends = (span.start, span.start + reach), (span.end - reach, span.end)
    return tuple(Zone(*along(span, *extent), label, forbidden=True) for extent in ends)


@rule(
    "column-lap-position",
    title="Column lap too near a joint",
    remedy="Move the lap into the middle half of the clear height, or use couplers.",
    protects="ductility",
    on=("column",),
    provisions=("column_lap_position",),
    uses=DUTY,
    forces="optional",
)
def column_lap_position(span: Span, ask: Ask) -> Outcomes:
    """A lap loses its grip where the cover spalls, so it must keep out of a column's ends."""
    limit = ask("column_lap_position", detailing=detailing(span, ask), lu=span.length) if _laps(span) else None
    if limit is None:
        return
    groups: dict[tuple[int, int], list[Lap]] = {}
    for lap, start, end in _laps(span):
        groups.setdefault((round(start * 10), round(end * 10)), []).append(lap)
    zones = _kept_clear(span, limit, "no laps")
    for group in groups.values():
        start, end = group[0].along(span.line)
        side, face, near = _nearer_end(span, start, end)
        yield Check(
            abs(near - face),
            limit,
            "Lap of {length:mm} comes within {measured} of {support}",
            {"length": group[0].length, "support": support_label(span, side)},
            at=group[0].start if (group[0].start[2] < group[0].end[2]) != bool(side) else group[0].end,
            bars=[bar for lap in group for bar in lap.bars],
            dimension=along(span, face, near) if abs(near - face) > 20 else (group[0].start, group[0].end),
            zones=zones,
        )


@rule(
    "column-lap-share",
    title="Too many column bars lapped together",
    remedy="Stagger the laps of alternate bars.",
    protects="ductility",
    on=("column",),
    provisions=("column_lap_share",),
    uses=DUTY,
    forces="optional",
)
def column_lap_share(span: Span, ask: Ask) -> Outcomes:
    """Staggered laps leave whole bars at every section."""
    laps = _laps(span)
    for x in sorted({round((start + end) / 2) for _, start, end in laps}):
        together, count = [lap for lap, start, end in laps if start < x < end], len(section(span, x).bars)
        yield Check(
            min(len(together) / max(count, 1), 1.0),
            ask("column_lap_share", detailing=detailing(span, ask)),
            "{lapped} of {count} bars are lapped at one level, a share of {measured}",
            {"lapped": len(together), "count": count},
            bars=[bar for lap in together for bar in lap.bars],
            dimension=(together[0].start, together[0].end),
        )


@fact
def _couplers(span: Span) -> list[Butt]:
    places: list[Span | Joint] = [span, *_own_joints(span)]
    return [butt for place in places for butt in butts_in(place) if butt.kind != "bare"]


@rule(
    "column-coupler-position",
    title="Column coupler too near a joint",
    remedy="Move the couplers or welds toward mid-height, and stagger those of neighbouring bars.",
    protects="ductility",
    on=("column",),
    provisions=("column_couplers",),
    uses=DUTY,
    forces="optional",
)
def column_coupler_position(span: Span, ask: Ask) -> Outcomes:
    """A coupler or a weld may be less ductile than its bar, so it keeps clear of hinges or of its neighbours."""
    for welded in sorted({butt.kind == "weld" for butt in _couplers(span)}):
        limits: Splicing = ask.value(
            "column_couplers", detailing=detailing(span, ask), depth=size_of(span).greatest, welded=welded
        )
        for butt in _couplers(span):
            if limits.from_face and (butt.kind == "weld") == welded:
                side, face, near = _nearer_end(span, butt.along(span.line), butt.along(span.line))
                yield Check(
                    abs(near - face),
                    limits.from_face,
                    f"{butt.kind.capitalize()} {{measured}} from {{support}}",
                    {"support": support_label(span, side)},
                    butt.at,
                    butt.bars,
                    along(span, face, near),
                    _kept_clear(span, limits.from_face, "no couplers"),
                )
        for one, other in _neighbours(span) if limits.stagger else ():
            yield Check(
                abs(one.along(span.line) - other.along(span.line)),
                limits.stagger,
                "Splices of neighbouring bars {measured} apart",
                bars=[*one.bars, *other.bars],
                dimension=(one.at, other.at),
                title="Column couplers not staggered",
            )


def _neighbours(span: Span) -> Iterator[tuple[Butt, Butt]]:
    """Each two splices on bars that are next to each other round the cage."""
    there = middle_section(span)
    if there is None:
        return
    y, z = (there.yz - there.yz.mean(axis=0)).T
    ring = there.yz[np.argsort(np.arctan2(z, y))]
    couplers = _couplers(span)
    seats = [int(np.linalg.norm(ring - span.frame.local(butt.at)[1:], axis=1).argmin()) for butt in couplers]
    for one, seat in zip(couplers, seats, strict=True):
        yield from ((one, other) for other, its in zip(couplers, seats, strict=True) if its == (seat + 1) % len(ring))
