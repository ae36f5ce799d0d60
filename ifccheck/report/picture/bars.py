"""Bars as lines on the page."""

from itertools import pairwise

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.report.picture.boxes import grown
from ifccheck.report.picture.figure import Ink, Line, Mark
from ifccheck.report.picture.framing import COARSE, FINE, ROUGH, WHOLE_UP_TO, Framing
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.strokes import Strokes, among

CONTEXT, OFFENDER, WORST = range(3)
"""How much a bar matters to the picture."""

LEAST_WIDTHS = np.array([1.0, 2.0, 3.0])
FILLS = (Ink.STEEL, Ink.FAULT_PALE, Ink.FAULT)
EDGES = (Ink.OUTLINE, Ink.FAULT, Ink.FAULT_DARK)
_FAIR_SHARE = 0.4


def strokes_in(stage: Stage, framing: Framing, box: Floats, worst_box: Floats, scale: float) -> Strokes:
    """The bars within a box of the drawing's frame, and the worst ones within their own. `scale` is in pixels a mm."""
    rows = stage.bars_in(framing.frame, box)
    worst = framing.worst[:32]
    sagitta = FINE if scale > 1.2 else COARSE if scale > 0.25 else ROUGH
    others = stage.strokes(rows[~among(rows, worst)], framing.frame, sagitta).clipped(box)
    own = stage.strokes(worst, framing.frame, FINE if scale > 0.4 else COARSE).clipped(worst_box)
    return others + own


def of_the_member(strokes: Strokes, framing: Framing) -> Ints:
    """The bars of which a fair share of what is drawn lies in the member concerned. The others are drawn faint."""
    if framing.member is None or not len(strokes):
        return strokes.bar
    box = grown(framing.member, 5)
    if framing.on_a_bar and framing.ends is not None and (box[1] - box[0])[:2].min() > WHOLE_UP_TO:
        # Face on to a slab or a wall, the other face's bars would seem to fill a gap in this one's.
        box[:, 2] = framing.core[:, 2] + (-30, 30)
    enter, leave = strokes.passage(box)
    first = strokes.first_of_each_bar().nonzero()[0]
    surplus = np.add.reduceat((np.maximum(leave - enter, 0) - _FAIR_SHARE) * strokes.lengths(), first)
    kept: Ints = strokes.bar[first[surplus > 0]]
    return kept


def ranks(framing: Framing, rows: Ints) -> Ints:
    rank: Ints = among(rows, framing.offenders).astype(np.int64) + among(rows, framing.worst)
    return rank


def polylines(start: Floats, end: Floats, first: Ints) -> list[list[float]]:
    """The points of each run, from the (n, 2) pixels of its strokes."""
    ends, edges = end.ravel().tolist(), pairwise([*(2 * first).tolist(), end.size])
    return [point + ends[low:high] for point, (low, high) in zip(start[first].tolist(), edges, strict=True)]


def inks(level: int, partner: bool) -> tuple[int, int]:
    """A bar's fill and edge. The second bar of a lap is darker, so that each can be followed to its end."""
    return (Ink.FAULT_DARK, Ink.TEXT) if partner else (FILLS[level], EDGES[level])


def bar_marks(points: list[float], width: float, fill: int, edge: int) -> list[Mark]:
    """A bar with an edge, if it is thick enough to have one."""
    if width < 4.5:
        return [Line(fill, width, points)]
    return [Line(edge, width, points), Line(fill, width - 2, points)]
