"""The section, elevation or plan that an engineer would draw of a fault."""

from dataclasses import replace

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.report.picture.boxes import box_round, middle
from ifccheck.report.picture.cut import Concrete, concrete_in
from ifccheck.report.picture.figure import HEIGHT, WIDTH, Figure, Fill, Ink, Line, rectangle
from ifccheck.report.picture.framing import Framing, length_of
from ifccheck.report.picture.linework import draw_bars
from ifccheck.report.picture.markup import Markup
from ifccheck.report.picture.notes import draw_bar_size, draw_footer, draw_sizes, draw_spacings
from ifccheck.report.picture.page import FOOT, HEADING, Page
from ifccheck.report.picture.pane import Pane
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.subject import Subject

_SHEET = np.array([[0.0, HEADING], [WIDTH, FOOT]])
_LEFT = np.array([[0.0, HEADING], [430, FOOT]])
_DETAIL = np.array([[444.0, HEADING + 62], [WIDTH - 14, FOOT - 62]])
_MARGIN = np.array([64.0, 62.0])
_LEGIBLE = 36
"""A dimension of fewer pixels than this gets an enlarged detail."""


def drawing(stage: Stage, subject: Subject, framing: Framing) -> Figure:
    page = Page()
    limit = framing.limit
    shown = framing.window if limit is None else box_round(np.vstack([framing.window, limit.clip(-4000, 4000)]))
    pane, detail = _fitted(stage, subject, framing, shown, _SHEET), None
    if _needs_detail(pane):
        pane = _fitted(stage, subject, framing, shown, _LEFT)
        detail = _enlarged(pane)
    concrete = concrete_in(stage, subject, framing, pane.box)

    markup = _draw(page, pane, concrete)
    if detail:
        markup = _inset(page, pane, detail, concrete)
    draw_footer(page, pane)
    if not draw_spacings(page, pane) and (subject.sketch.view == "section" or not framing.on_a_bar):
        draw_sizes(page, pane, concrete)
    markup.fault()
    draw_bar_size(page, pane)
    return page.finished(subject)


def _fitted(stage: Stage, subject: Subject, framing: Framing, shown: Floats, area: Floats) -> Pane:
    room = area[1] - area[0] - 2 * _MARGIN
    scale = float((room / np.maximum(shown[1] - shown[0], 120)[:2]).min())
    return Pane(stage, subject, framing, area, middle(shown)[:2], scale)


def _needs_detail(pane: Pane) -> bool:
    subject, framing = pane.subject, pane.framing
    if subject.sketch.zones or pane.scale > 1.1:
        return False
    if framing.ends is None:
        return (framing.partner >= 0 and subject.sketch.view == "section") or framing.tails is not None
    least = 2 * _LEGIBLE if framing.mandrels else _LEGIBLE
    return subject.measures and length_of(framing.ends) * pane.scale < least


def _enlarged(pane: Pane) -> Pane:
    limit, tails = pane.framing.limit, pane.framing.tails
    points = [pane.framing.core, *([] if limit is None else [limit]), *([tails.start, tails.end] if tails else [])]
    low, high = box_round(np.vstack(points))[:, :2]
    scale = max(min(2.6, 210 / max(float((high - low).max()), 1)), 1.8 * pane.scale)
    return replace(pane, area=_DETAIL, centre=(low + high) / 2, scale=scale)


def _draw(page: Page, pane: Pane, concrete: Concrete) -> Markup:
    markup = Markup(page, pane.subject, pane.framing, pane.pixels, pane.scale)
    outline = pane.draw_concrete(page, concrete)
    markup.zones(pane.box)
    page.marks += outline
    draw_bars(page, pane)
    markup.shape()
    return markup


def _inset(page: Page, pane: Pane, detail: Pane, concrete: Concrete) -> Markup:
    """The enlarged detail, framed, with the part of the whole that it shows."""
    (left, top), (right, bottom) = detail.area.tolist()
    whole, page.marks = page.marks, []
    markup = _draw(page, detail, concrete)
    # Marks are not clipped, so each view is trimmed by painting paper round it.
    margins = (0, 0, left, HEIGHT), (left, 0, WIDTH, top), (left, bottom, WIDTH, HEIGHT), (right, 0, WIDTH, HEIGHT)
    page.marks += [Fill(Ink.PAPER, rectangle(*margin)) for margin in margins]
    page.marks += [*whole, Fill(Ink.PAPER, rectangle(float(pane.area[1, 0]), 0, left, HEIGHT))]
    (x0, y1), (x1, y0) = pane.pixels(detail.box).tolist()
    page.marks += [Line(Ink.TEXT, 1, rectangle(*box)) for box in ((x0, y0, x1, y1), (left, top, right, bottom))]
    page.marks += [Line(Ink.STEEL, 1, [x1, y0, left, top]), Line(Ink.STEEL, 1, [x1, y1, left, bottom])]
    page.note(f"Detail, {detail.scale / pane.scale:.0f}× larger", complex(right, bottom + 14), align=1)
    return markup
