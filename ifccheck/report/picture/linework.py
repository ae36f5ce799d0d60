"""The bars of a drawing: lines, and dots for those that are seen end on."""

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, unit
from ifccheck.report.picture import bars
from ifccheck.report.picture.bars import CONTEXT, EDGES, FILLS, LEAST_WIDTHS, OFFENDER, WORST
from ifccheck.report.picture.boxes import middle
from ifccheck.report.picture.figure import Dot, Ink, Line, Mark
from ifccheck.report.picture.page import Page
from ifccheck.report.picture.pane import Pane
from ifccheck.report.picture.strokes import Strokes, among

_CROWDED = 90
"""With more lines than this, the member's own bars are drawn faint too."""
_EDGED = 7.0
"""The width in pixels from which a bar that is not at fault gets an edge."""


def draw_bars(page: Page, pane: Pane) -> None:
    """The offenders go over the rest."""
    strokes = pane.strokes
    if not len(strokes):
        return
    length = strokes.lengths()
    end_on = (np.abs(strokes.end[:, 2] - strokes.start[:, 2]) > 0.9 * length) & (length > 40)
    if pane.subject.sketch.view == "section":
        cut = strokes.start[:, 2] * strokes.end[:, 2] <= 1
        dotted = end_on & (cut | among(strokes.bar, pane.framing.worst[: 1 + (pane.framing.partner >= 0)]))
    else:
        dotted = end_on & _mostly(strokes, end_on, length)
    own = bars.of_the_member(strokes, pane.framing)
    layers: list[list[Mark]] = [[], [], []]
    if not end_on.all():
        _lines(page, layers, pane, strokes[~end_on], own)
    if dotted.any():
        _dots(page, layers, pane, strokes[dotted], own)
    page.marks += [mark for layer in layers for mark in layer]


def _mostly(strokes: Strokes, chosen: Bools, length: Floats) -> Bools:
    """Whether most of each stroke's bar is chosen. Not so for the far leg of a hoop that is seen on edge."""
    bar = strokes.first_of_each_bar().cumsum()
    mostly: Bools = (np.bincount(bar, length * (chosen - 0.8)) > 0)[bar]
    return mostly


def _lines(page: Page, layers: list[list[Mark]], pane: Pane, strokes: Strokes, own: Ints) -> None:
    framing, first = pane.framing, strokes.first_of_each_run().nonzero()[0]
    start, end = _on_page(pane, strokes)
    rows = strokes.bar[first]
    rank, faint = bars.ranks(framing, rows), ~among(rows, own)
    widths = np.maximum(pane.stage.bars.drawn[rows] * pane.scale, LEAST_WIDTHS[rank])
    low, high = np.minimum.reduceat(np.minimum(start, end), first), np.maximum.reduceat(np.maximum(start, end), first)
    boxes, on_edge = np.concatenate([low, high], 1), (high - low).min(axis=1) < 0.7

    # Bars behind one another are drawn once, and one that is seen on edge as a single line.
    middles = np.add.reduceat(start + end, first) / 8 * ~on_edge[:, None]
    keys = np.column_stack([boxes, widths, middles, rank, rows == framing.partner]).round().tolist()
    order = np.lexsort((strokes.start[first, 2], ~faint)).tolist()
    shown = np.array(list({tuple(keys[run]): run for run in order}.values()))
    faint |= len(shown) > _CROWDED and len(framing.offenders) > 0
    runs = bars.polylines(start, end, first)
    columns = (shown, rank[shown], widths[shown], faint[shown], rows[shown], on_edge[shown], boxes[shown])
    for run, level, width, pale, row, straight, box in zip(*(column.tolist() for column in columns), strict=True):
        points = box if straight else runs[run]
        if level == CONTEXT and (pale or width < _EDGED):
            layers[level].append(Line(Ink.FAR if pale else Ink.STEEL, width, points))
        elif level == OFFENDER and framing.partner >= 0:
            # Other laps in line with the worst would hide where its bars end.
            layers[level].append(Line(Ink.FAULT_PALE, max(0.35 * width, 1.5), points))
        else:
            layers[level] += bars.bar_marks(points, width, *bars.inks(level, row == framing.partner))

    chief = shown[rank[shown].argsort(kind="stable")[-150:]]
    page.keep_all_clear(boxes[chief] + [-5, -5, 5, 5], np.where(rank[chief] == WORST, 0.6, 0.08))


def _on_page(pane: Pane, strokes: Strokes) -> tuple[Floats, Floats]:
    """Where one bar of a lap would hide the other, it is drawn beside it, as a draughtsman does."""
    start, end, framing = pane.pixels(strokes.start), pane.pixels(strokes.end), pane.framing
    if framing.partner < 0 or framing.ends is None:
        return start, end
    first, second = strokes.bar == framing.worst[0], strokes.bar == framing.partner
    if not first.any() or not second.any():
        return start, end
    ends = pane.pixels(framing.ends)
    across = unit(ends[1] - ends[0])[::-1] * [1, -1]
    distances, offsets = strokes.distances(middle(framing.ends)), (start + end) / 2 @ across
    gap = offsets[second][distances[second].argmin()] - offsets[first][distances[first].argmin()]
    least = max(float(pane.stage.bars.drawn[framing.partner]) * pane.scale, 3.5) + 0.5
    shift = second[:, None] * across * (np.copysign(max(abs(gap), least), gap) - gap)
    return start + shift, end + shift


def _dots(page: Page, layers: list[list[Mark]], pane: Pane, strokes: Strokes, own: Ints) -> None:
    step = strokes.end - strokes.start
    centres = pane.pixels(strokes.start + step * (-strokes.start[:, 2:] / step[:, 2:]).clip(0, 1))
    rank = bars.ranks(pane.framing, strokes.bar)
    radii = np.maximum(pane.stage.bars.drawn[strokes.bar] * pane.scale / 2, LEAST_WIDTHS[rank] + 0.5)
    plain = Ink.OUTLINE if pane.subject.sketch.view == "section" else Ink.STEEL
    dots = np.array([rank, among(strokes.bar, own), radii, *centres.T]).T.round(1).tolist()
    for level, mine, radius, x, y in dict.fromkeys(map(tuple, dots)):
        if level == CONTEXT:
            layers[CONTEXT].append(Dot(plain if mine else Ink.FAR, radius, x, y))
        else:
            layers[int(level)] += [Dot(EDGES[int(level)], radius, x, y), Dot(FILLS[int(level)], radius - 1, x, y)]
    boxes = np.concatenate([centres - radii[:, None], centres + radii[:, None]], 1)
    page.keep_all_clear(boxes[-80:], np.where(rank[-80:] == WORST, 8.0, 1.0))
