"""The bars in perspective, cut away round the fault."""

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, norm, ranges
from ifccheck.report.picture import bars
from ifccheck.report.picture.bars import CONTEXT, FILLS, LEAST_WIDTHS, WORST
from ifccheck.report.picture.boxes import box_round, grown
from ifccheck.report.picture.camera import FOCAL, Shot, before_camera, on_page
from ifccheck.report.picture.figure import HEIGHT, WIDTH, Ink, Line, Mark
from ifccheck.report.picture.framing import WHOLE_UP_TO, Framing
from ifccheck.report.picture.page import Page
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.strokes import Strokes, among
from ifccheck.report.picture.subject import Subject

_DENSE = 420
"""With more strokes in view than this, or a lap to follow, the other bars are drawn thin and pale."""
_BEYOND_THE_PAGE = np.array([WIDTH + 20.0, HEIGHT + 20.0])
_RUN = 400.0
"""Otherwise bars are cut into runs of about this length in mm, and painted from the back to the front."""


def cutaway(subject: Subject, framing: Framing, shot: Shot) -> Floats:
    """The box of the cage that is drawn: the member's own thickness, and little that would stand before the fault."""
    focus = framing.focus
    if subject.whole or (framing.member is None and framing.ends is None):
        return framing.window
    box = grown(focus, 0.3 * float((focus[1] - focus[0]).max()))
    toward = float(framing.frame.axes[2] @ shot.direction) < 0
    behind = 330 if (framing.window[1] - framing.window[0])[:2].min() > 450 else 600
    box[:, 2] = framing.core[:, 2] + ((-behind, 50) if toward else (-50, behind))
    if framing.member is not None:
        thin = framing.member[1] - framing.member[0] <= WHOLE_UP_TO
        thin[2] &= subject.sketch.view != "section"
        box = np.where(thin, framing.window, box)
        if framing.member[0, 2] < 0 < framing.member[1, 2]:
            box[:, 2] = np.clip(box[:, 2], *framing.member[:, 2])
            if not thin[2] and box[1, 2] - box[0, 2] < 250:
                # The member ends just behind the fault, so its cage is shown before it.
                box[int(toward), 2] += 220 if toward else -220
    return box


def draw_cage(page: Page, stage: Stage, framing: Framing, shot: Shot, box: Floats) -> None:
    distance = float(norm(shot.position - framing.frame.origin))
    strokes = bars.strokes_in(stage, framing, box, grown(box, np.array([2500, 2500, 260])), FOCAL / distance)
    own = bars.of_the_member(strokes, framing)
    strokes = _seen(strokes, framing, shot)
    if not len(strokes):
        return
    dense = len(strokes) > _DENSE or framing.partner >= 0
    strokes, first = _runs(strokes, (bars.ranks(framing, strokes.bar) == WORST) | (not dense))
    start, end = on_page(strokes.start), on_page(strokes.end)
    last = np.append(first[1:], len(strokes)) - 1
    rows = strokes.bar[first]
    depths = -np.add.reduceat(strokes.start[:, 2] + strokes.end[:, 2], first) / (2 * (last + 1 - first))
    rank = bars.ranks(framing, rows)
    bar = strokes.first_of_each_bar()[first].cumsum() - 1
    far = (np.bincount(bar, depths) / np.bincount(bar))[bar] > distance + min(0.15 * distance, 200)
    faint = far | ~among(rows, own)
    widths = stage.bars.drawn[rows] * FOCAL / depths * np.where((dense | faint) & (rank != WORST), 0.6, 1)
    widths = np.maximum(widths, LEAST_WIDTHS[rank]).tolist()

    pens = zip(bars.polylines(start, end, first), widths, rank.tolist(), faint.tolist(), rows.tolist(), strict=True)
    marks = [
        _marks(points, width, level, pale, dense, row == framing.partner) for points, width, level, pale, row in pens
    ]
    for run in np.lexsort((-depths, rank if dense else rank == WORST)).tolist():
        page.marks += marks[run]
    worst = np.flatnonzero(rank == WORST)[:40]
    a, b = start[first[worst]], end[last[worst]]
    page.keep_all_clear(np.concatenate([np.minimum(a, b) - 7, np.maximum(a, b) + 7], 1), 1.0)
    page.keep_all_clear(box_round(start).reshape(1, 4), 0.1)


def _marks(points: list[float], width: float, level: int, faint: bool, dense: bool, partner: bool) -> list[Mark]:
    if level != WORST and (faint or dense):
        return [Line(Ink.FAR if level == CONTEXT and faint else FILLS[level], width, points)]
    return bars.bar_marks(points, width, *bars.inks(level, partner and level == WORST))


def _seen(strokes: Strokes, framing: Framing, shot: Shot) -> Strokes:
    """In the camera's frame, without those that are off the page."""
    turn, shift = shot.frame.axes @ framing.frame.axes.T, shot.frame.local(framing.frame.origin)
    strokes = before_camera(Strokes(turn @ strokes.tips + shift[:, None], strokes.bar))
    start, end = on_page(strokes.start), on_page(strokes.end)
    on = (np.maximum(start, end) > -20) & (np.minimum(start, end) < _BEYOND_THE_PAGE)
    return strokes[on[:, 0] & on[:, 1]]


def _runs(strokes: Strokes, cut: Bools) -> tuple[Strokes, Ints]:
    """Shorter strokes where `cut`, and the first of each run. Runs meet on straights, where no joint shows."""
    length = strokes.lengths()
    long = (cut & (length > 150)).nonzero()[0]
    if not len(long):
        return strokes, strokes.first_of_each_run().nonzero()[0]
    near, far = strokes.tips[:, 2].take(long, 1)
    counts = np.ones(len(strokes), np.int64)
    counts[long] = np.ceil(length[long] / _RUN + 10 * np.abs(np.log(far / near))).clip(2, 12)
    part, owner = ranges(np.zeros(len(counts), np.int64), counts)
    start, end = strokes.tips.take(owner, 2)
    shares = np.array((part, part + 1)) / counts[owner]
    parts = Strokes(start + (end - start) * shares[:, None], strokes.bar[owner])
    return parts, (parts.first_of_each_run() | (part > 0)).nonzero()[0]
