"""A beam's top and bottom steel: how much there is at each section, and where it is lapped, coupled and cut off."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.butts import butts_in
from ifccheck.measure.cage import MainBar, Section, bars_of, main_bars, section, stations
from ifccheck.measure.laps import WIDEST_BUTT, Lap, laps_along
from ifccheck.measure.layouts import Layout
from ifccheck.structure.places import Line, Span, fact
from ifccheck.structure.spans import web_of

END_MARGIN = 120.0
"""mm. Sections are taken this far inside a span's ends: a bar that stops at the end cover is a matter of anchorage."""


@dataclass(frozen=True, eq=False)
class Steel:
    """The top or the bottom bars at one section."""

    section: Section
    top: bool
    bars: tuple[MainBar, ...]
    yz: Floats
    area: float
    d: float | None

    @property
    def x(self) -> float:
        return self.section.x

    @property
    def side(self) -> str:
        return "top" if self.top else "bottom"

    @property
    def rows(self) -> list[int]:
        return [bar.bar for bar in self.bars]

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Of the concrete: least y and z, then greatest y and z."""
        return self.section.layout.bounds

    @property
    def h(self) -> float:
        _, low, _, high = self.section.layout.bounds
        return high - low

    @property
    def face(self) -> float:
        """The z of the concrete face that these bars lie by."""
        return self.bounds[3 if self.top else 1]

    @cached_property
    def layers(self) -> list[list[int]]:
        """Indices into `bars`, the outermost layer first and each in order of y."""
        ys, inward = self.yz[:, 0].tolist(), np.abs(self.yz[:, 1] - self.face).tolist()
        layers: list[list[int]] = []
        for index in sorted(range(len(ys)), key=inward.__getitem__):
            # A bar that is cranked in beside its lap is still of the same layer.
            if not layers or inward[index] - inward[layers[-1][0]] > self.bars[index].db + 5:
                layers.append([])
            layers[-1].append(index)
        return [sorted(layer, key=ys.__getitem__) for layer in layers]


@fact
def steel_at(span: Span, x: float, top: bool) -> Steel:
    cut = section(span, x)
    which, yz, area, d = _side(cut.layout, top)
    return Steel(cut, top, tuple([cut.bars[index] for index in which]), yz, area, d)


@fact
def _side(layout: Layout, top: bool) -> tuple[list[int], Floats, float, float | None]:
    which, d = (layout.top, layout.d_top) if top else (layout.bottom, layout.d_bottom)
    return np.flatnonzero(which).tolist(), layout.yz[which], sum(layout.areas[which].tolist()), d


def end_station(span: Span, end: int) -> float:
    margin = min(END_MARGIN, span.length / 4)
    return span.end - margin if end else span.start + margin


@fact
def depth_at_face(span: Span, end: int) -> float:
    _, low, _, high = span.outline(span.end if end else span.start).bounds
    return float(high - low)


@fact
def at_end(span: Span, end: int, top: bool) -> Steel:
    return steel_at(span, end_station(span, end), top)


@fact
def at_middle(span: Span, top: bool) -> Steel:
    """Where bars end at midspan, the better of the sections just either side of it."""
    middle = (span.start + span.end) / 2
    if not any(abs(x - middle) < WIDEST_BUTT for bar in bars_of(span) for x in (bar.start, bar.end)):
        return steel_at(span, middle, top)
    return max((steel_at(span, middle + side * WIDEST_BUTT, top) for side in (-1, 1)), key=lambda steel: steel.area)


@fact
def _sections(span: Span) -> list[float]:
    first, last = end_station(span, 0), end_station(span, 1)
    gaps = [butt.x for butt in butts(span.line)]
    inner = [x for x in stations(span) if first < x < last and all(abs(x - gap) > WIDEST_BUTT / 2 for gap in gaps)]
    return sorted({first, last, at_middle(span, False).x, *inner})


@fact
def along(span: Span, top: bool) -> list[Steel]:
    """Every distinct section, in order of x."""
    return [steel_at(span, x, top) for x in _sections(span)]


@fact
def effective_depth(span: Span, x: float) -> float | None:
    """The lesser of the two near x, or else the span's least; None if the span has no top or bottom bars."""
    nearest = min(_sections(span), key=lambda at: abs(at - x))
    depths = [d for top in (True, False) if (d := steel_at(span, nearest, top).d)]
    return min(depths or [steel.d for top in (True, False) for steel in along(span, top) if steel.d], default=None)


@fact
def smallest_bar(span: Span, start: float, end: float) -> float | None:
    """Of the top and bottom bars in a stretch. Side-face bars do not count."""
    cuts = [steel for top in (True, False) for steel in along(span, top)]
    sizes = [
        bar.db
        for steel in cuts
        for bar in steel.bars
        if start <= steel.x <= end or min(bar.end, end) - max(bar.start, start) > END_MARGIN
    ]
    return min(sizes or [bar.db for steel in cuts for bar in steel.bars], default=None)


@fact
def side_bars(span: Span, x: float) -> tuple[list[tuple[MainBar, float, float]], ...]:
    """The bars along the -y and the +y face, corner bars included: each with its y and z, from the bottom up."""
    cut = section(span, x)
    low, high = web(span)
    reach = min((high - low) / 2, 160.0)
    placed = sorted(zip(cut.bars, *cut.yz.T.tolist(), strict=True), key=lambda item: item[2])
    return [item for item in placed if low < item[1] < low + reach], [i for i in placed if high - reach < i[1] < high]


@fact
def web(span: Span) -> tuple[float, float]:
    """The y of the web's two faces."""
    y0, _, y1, _ = web_of(span.outline((span.start + span.end) / 2)).bounds
    return y0, y1


@fact
def has_bent_up_bars(span: Span) -> bool:
    """Whether any bar crosses from one face toward the other within the span."""
    rises = (
        abs(bar.at((span.start + span.end) / 2)[1] - bar.at(x)[1])
        for bar in bars_of(span)
        for x in (span.start, span.end)
    )
    return span.prismatic and any(rise > span.depth / 2 for rise in rises)


@fact
def bar_by_row(line: Line) -> dict[int, MainBar]:
    return {bar.bar: bar for bar in main_bars(line)}


@dataclass(frozen=True, eq=False)
class Splice:
    """A lap, or two bars end to end."""

    bars: tuple[MainBar, ...]
    """In order of x. A lap with a bar of another member has only one."""
    start: float
    end: float
    lap: Lap | None = None
    fitting: str = ""
    """What joins two butted bars, if the model shows anything: "coupler" or "weld"."""

    @property
    def x(self) -> float:
        return (self.start + self.end) / 2

    @property
    def rows(self) -> list[int]:
        return list(self.lap.bars) if self.lap else [bar.bar for bar in self.bars]

    @cached_property
    def yz(self) -> tuple[float, float]:
        return self.bars[0].at(self.x)


@fact
def lap_splices(line: Line) -> list[Splice]:
    known = bar_by_row(line)
    found = []
    for lap in laps_along(line):
        bars = sorted((known[row] for row in lap.bars if row in known), key=lambda bar: bar.start)
        start, end = lap.along(line)
        # The tails of two hooks may pass each other in a joint, which splices nothing.
        if bars and end - start > lap.length / 2:
            found.append(Splice(tuple(bars), start, end, lap))
    return found


@fact
def butts(line: Line) -> list[Splice]:
    known = bar_by_row(line)
    found = []
    for butt in (butt for span in line.spans for butt in butts_in(span)):
        bars = sorted((known[row] for row in butt.bars if row in known), key=lambda bar: bar.start)
        x = butt.along(line)
        found += [Splice(tuple(bars), x, x, fitting="" if butt.kind == "bare" else butt.kind)] if bars else []
    return found


def face_of(span: Span, splice: Splice) -> bool | None:
    """True for a splice of top bars, False for one of bottom bars, None for one of side bars."""
    rows = splice.rows
    for top in (True, False):
        if any(row in _rows_of(span, top) for row in rows):
            return top
    return None


@fact
def _rows_of(span: Span, top: bool) -> set[int]:
    return {row for steel in along(span, top) for row in steel.rows}


@fact
def _onward(line: Line) -> dict[tuple[int, int], MainBar]:
    """For a bar's row and one of its ends, the bar that is spliced on there."""
    found = {}
    for splice in (*lap_splices(line), *butts(line)):
        if len(splice.bars) == 2:
            one, other = splice.bars
            found[one.bar, 1], found[other.bar, 0] = other, one
    return found


def last_of_run(line: Line, bar: MainBar, end: int) -> MainBar:
    """Follows a bar through its splices, toward low (0) or high (1) x."""
    onward, sign = _onward(line), 2 * end - 1
    while (following := onward.get((bar.bar, end))) and sign * (following.ends[end].x - bar.ends[end].x) > 0:
        bar = following
    return bar


@dataclass(frozen=True, eq=False)
class Cutoff:
    """Bars of one face that stop together within the span."""

    bars: tuple[MainBar, ...]
    reach: float
    """From the section where they were counted."""
    x: float
    remaining: float
    """The area of that section's bars that goes further."""

    @property
    def area(self) -> float:
        return sum(bar.area for bar in self.bars)


@fact
def cutoffs(span: Span, steel: Steel, origin: float, toward: int) -> list[Cutoff]:
    """Where the bars of a section stop short of the span's start (0) or end (1), the nearest to `origin` first."""
    sign, stop = 2 * toward - 1, end_station(span, toward)
    lasts = [(last_of_run(span.line, bar, toward), bar.area) for bar in steel.bars]
    found: list[Cutoff] = []
    remaining = steel.area
    for bar, area in sorted(lasts, key=lambda pair: sign * pair[0].ends[toward].x):
        x = bar.ends[toward].x
        if sign * (stop - x) > 0:
            remaining = remaining - area if remaining - area > 1 else 0.0
            group = found.pop() if found and abs(found[-1].x - x) < 25 else Cutoff((), sign * (x - origin), x, 0.0)
            found.append(Cutoff((*group.bars, bar), group.reach, group.x, remaining))
    return found
