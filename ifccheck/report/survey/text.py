"""The measurements for the terminal, by member."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ifccheck.report.lines import BLANK, Line, safe, table
from ifccheck.report.survey.records import (
    MeasuredBar,
    MeasuredHook,
    MeasuredHoopZone,
    MeasuredLap,
    MeasuredMember,
    MeasuredPlace,
)
from ifccheck.text import counted, some

MOST_MEMBERS = 60


def measure_summary(
    heading: str, members: Sequence[MeasuredMember], bars: Sequence[MeasuredBar], everything: bool
) -> list[Line]:
    lines: list[Line] = [("heading", heading), ("dim", "Lengths are in mm, from the face at which a span starts.")]
    members = sorted(members, key=lambda member: (_natural(member.storey), member.kind, _natural(member.name)))
    shown = members if everything else members[:MOST_MEMBERS]
    for member in shown:
        lines += _member(member)
    if rest := len(members) - len(shown):
        lines += [
            BLANK,
            ("dim", f"and {counted(rest, 'more member')}: --all prints them, as do --json and --member-csv."),
        ]
    lines += [BLANK, *_schedule(bars)]
    outside = sum(bar.cover is None for bar in bars)
    sticking = sum(bar.cover is not None and bar.cover < 0 for bar in bars)
    if outside or sticking:
        lines += [BLANK, ("review", f"Bars outside the concrete: {outside:,}. Sticking out of it: {sticking:,}.")]
    return safe(lines)


def _natural(name: str) -> str:
    """Puts B2 before B10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold())


def _mm(value: float) -> str:
    return f"{round(value, 0 if abs(value) >= 100 else 1):.10g}"


def _member(member: MeasuredMember) -> Iterator[Line]:
    storey = f"{member.storey}, " if member.storey else ""
    yield from (BLANK, ("heading", f"{storey}{member.name} ({member.kind}, {counted(member.bar_count, 'bar')})"))
    if not member.places:
        yield "dim", "  measured with the member that it continues"
    for place in member.places:
        yield from _place(place)


def _place(place: MeasuredPlace) -> Iterator[Line]:
    facts = [f"{_mm(place.length)} long, {_mm(place.width)} × {_mm(place.depth)}"]
    facts += [] if place.cover is None else [f"cover {_mm(place.cover)}"]
    facts += [] if place.clear_spacing is None else [f"clear spacing {_mm(place.clear_spacing)}"]
    yield "", f"  {place.name}: {'; '.join(facts)}"
    if place.not_measured:
        yield "review", f"    not measured: {place.not_measured}"
    for layer in place.layers:
        spacing = f" at up to {_mm(layer.spacing)}" if layer.spacing and layer.count > 1 else ""
        yield "", f"    bars   {layer.name}: {layer.count} {_sizes(layer.diameters)}{spacing}"
    yield from (("", f"    hoops  {_zone(zone)}") for zone in place.hoop_zones)
    if place.laps:
        yield "", f"    laps   {some([f'{n} × {lap}' for lap, n in Counter(map(_lap, place.laps)).items()], 6)}"
    if place.hooks:
        yield "", f"    hooks  {_hooks(place.hooks)}"


def _sizes(diameters: Iterable[float]) -> str:
    return "/".join(f"Ø{_mm(size)}" for size in sorted(set(diameters)))


def _zone(zone: MeasuredHoopZone) -> str:
    where = (
        f"at {_mm(zone.spacing)} from {_mm(zone.start)} to {_mm(zone.end)}" if zone.spacing else f"at {zone.start:g}"
    )
    make = f"{zone.legs[0]} × {zone.legs[1]} legs" + ("" if zone.closed else ", open")
    return f"{zone.sets} Ø{_mm(zone.diameter)} {where}, {make}; {_hooks(zone.hooks) or 'no hooks'}"


def _lap(lap: MeasuredLap) -> str:
    start = "" if lap.start is None else f" from {_mm(lap.start)}"
    return f"{_sizes(lap.diameters)}, {_mm(lap.length)} long{start}"


def _hooks(hooks: Sequence[MeasuredHook]) -> str:
    def words(hook: MeasuredHook) -> str:
        bend = "drawn sharp" if hook.diameter is None else f"bend Ø{_mm(hook.diameter)}"
        return f"{hook.angle:.0f}° ({bend}, tail {_mm(hook.tail)})"

    return some(list(dict.fromkeys(map(words, hooks))), 3, ", ")


def _schedule(bars: Sequence[MeasuredBar]) -> list[Line]:
    by_size = defaultdict(list)
    for bar in bars:
        by_size[round(bar.diameter, 1)].append(bar)
    rows = []
    for size, group in sorted(by_size.items()):
        cover = min((bar.cover for bar in group if bar.cover is not None), default=None)
        length = f"{sum(bar.length for bar in group) / 1000:,.1f}"
        rows.append([f"Ø{size:g}", len(group), length, "" if cover is None else _mm(cover)])
    return table(["Size", "Bars", "Length (m)", "Least cover"], rows)
