"""What a drawing says beside the fault: its scale, the member's size, the run of spacings and the bar's size."""

from itertools import pairwise

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.provisions.units import INCH
from ifccheck.report.picture.annotate import as_figure
from ifccheck.report.picture.boxes import box_round
from ifccheck.report.picture.cut import Concrete
from ifccheck.report.picture.figure import HEIGHT, WIDTH, Fill, Ink, Line, rectangle
from ifccheck.report.picture.framing import Framing
from ifccheck.report.picture.lettering import width_of
from ifccheck.report.picture.page import FOOT, Block, Page, spots
from ifccheck.report.picture.pane import Pane
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.strokes import Strokes
from ifccheck.rules.wording import Wording

_ROUND_FIGURES = [figure * 10**power for power in range(6) for figure in (1, 2, 5)]
_WORDINGS = {False: Wording("si"), True: Wording("inch-pound")}
"""By whether they are in inches."""


def draw_footer(page: Page, pane: Pane) -> None:
    inches, y = pane.subject.inches, FOOT + 14
    page.marks.append(Fill(Ink.PAPER, rectangle(0, FOOT, WIDTH, HEIGHT)))
    page.note(f"{pane.subject.sketch.view.capitalize()}, in {'inches' if inches else 'mm'}", complex(18, y), align=0)
    scale = pane.scale * (INCH if inches else 1)
    figure = max((figure for figure in _ROUND_FIGURES if figure * scale < 130), default=1)
    left, right = 170, 170 + figure * scale
    page.marks.append(Line(Ink.GREY, 1.2, [left, y - 3, left, y + 3, right, y + 3, right, y - 3]))
    page.note(str(figure), complex(right + 7, y), align=0)


def draw_spacings(page: Page, pane: Pane) -> bool:
    """A chain of dimensions along the run of bars, if there is one, with equal spacings counted together."""
    run = _stations(pane.stage, pane.framing, pane.strokes)
    if run is None:
        return False
    axis, places = run
    low, high = (pane.box if pane.framing.member is None else pane.framing.member.clip(*pane.box))[:, axis]
    places = places[(places > low) & (places < high)]
    if len(places) < 2:
        return False
    points = np.full((len(places), 2), pane.framing.window[0, 1 - axis] - 24 / pane.scale)
    points[:, axis] = places
    ticks, gaps, outward = spots(pane.pixels(points)), np.diff(places), (1j, -1)[axis]
    page.line(Ink.OUTLINE, 1, ticks[0], ticks[-1])
    page.keep_line_clear(ticks[0], ticks[-1], 1)
    changes = [0, *(np.flatnonzero(np.abs(np.diff(gaps)) > 1.5) + 1).tolist(), len(gaps)]
    for number, tick in enumerate(ticks):
        reach = outward * (8 if number in changes else 3)
        page.line(Ink.OUTLINE, 1, tick - reach, tick + reach)
    for first, last in pairwise(changes):
        figure = as_figure(float(places[last] - places[first]) / (last - first), pane.subject.inches)
        words = figure if last == first + 1 else f"{last - first} × {figure}"
        if abs(ticks[last] - ticks[first]) > (width_of(words, 14) + 3, 15)[axis]:
            page.note(words, (ticks[first] + ticks[last]) / 2 + outward * 16, Ink.TEXT, (0.5, 1)[axis])
    return True


def _stations(stage: Stage, framing: Framing, strokes: Strokes) -> tuple[int, Floats] | None:
    """The drawing's axis and the places along it of the run of like bars that the dimension spaces, if it does."""
    if framing.ends is None or not len(framing.offenders) or not len(strokes):
        return None
    step = np.abs(framing.ends[1] - framing.ends[0])
    axis = int(step.argmax())
    if axis == 2 or step[1 - axis] > 0.05 * step[axis]:
        return None
    first = strokes.first_of_each_bar().nonzero()[0]
    low = np.minimum.reduceat(np.minimum(strokes.start, strokes.end), first)
    high = np.maximum.reduceat(np.maximum(strokes.start, strokes.end), first)
    worst = np.flatnonzero(strokes.bar[first] == framing.offenders[0])[:1]
    diameter = stage.bars.drawn[framing.offenders[0]]
    flat = high[:, axis] - low[:, axis] < 3 * diameter
    if not flat[worst].any():
        return None
    others = [1 - axis, 2]
    like = flat & (np.maximum(np.abs(low - low[worst]), np.abs(high - high[worst]))[:, others] < diameter).all(axis=1)
    places = np.sort((low + high)[like, axis] / 2)
    places = places[np.diff(places, prepend=-np.inf) > 2.5 * diameter]
    # Figures that disagreed with the dimension would do harm, so the run must start or end on it.
    marked = box_round(framing.ends)[:, axis]
    if len(places) < 3 or np.abs(places[:, None] - marked).min() > 2.5 * diameter:
        return None
    return axis, places


def draw_sizes(page: Page, pane: Pane, concrete: Concrete) -> None:
    """The width and depth of the cut, where the whole of either is in view."""
    if concrete.own.is_empty:
        return
    cut = shapely.bounds(concrete.own).reshape(2, 2)
    seen = cut.clip(pane.framing.window[0, :2] - 1, pane.framing.window[1, :2] + 1)
    corner, opposite = spots(pane.pixels(seen))
    sides = (
        (corner + 30j, complex(opposite.real, corner.imag + 30)),
        (corner - 34, complex(corner.real - 34, opposite.imag)),
    )
    wanted = (seen == cut).all(axis=0)
    if pane.framing.ends is not None:
        # A long dimension of the fault takes that side for itself.
        wanted &= np.abs(pane.framing.ends[1] - pane.framing.ends[0])[:2] * pane.scale < 100
    for (start, end), size, whole in zip(sides, (cut[1] - cut[0]).tolist(), wanted, strict=True):
        if whole and abs(end - start) > 40:
            page.arrows(start, end, Ink.GREY, 1)
            page.note(as_figure(size, pane.subject.inches), (start + end) / 2)


def draw_bar_size(page: Page, pane: Pane) -> None:
    """Of the worst bar, unless the caption gives it."""
    if not len(pane.framing.worst) or "Ø" in pane.subject.fact or "No. " in pane.subject.fact:
        return
    bar = pane.framing.worst[0]
    strokes = pane.strokes[pane.strokes.bar == bar]
    if len(strokes):
        longest = np.abs(strokes.end - strokes.start).sum(axis=1).argmax()
        [anchor] = spots(pane.pixels(0.3 * strokes.start[longest] + 0.7 * strokes.end[longest]))
        size = _WORDINGS[pane.subject.inches].figure(float(pane.stage.bars.nominal[bar]), "bar")
        page.label(Block([(size, Ink.OUTLINE)], 14), anchor)
