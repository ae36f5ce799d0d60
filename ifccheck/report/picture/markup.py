"""The marking-up that both kinds of picture share: zones, the dimension and its limit, and the caption."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.report.picture.annotate import as_figure, dimension_aside, zone_corners
from ifccheck.report.picture.figure import HEIGHT, Ink
from ifccheck.report.picture.framing import Framing, length_of
from ifccheck.report.picture.page import HEADING, Block, Page, heading_of, spots
from ifccheck.report.picture.subject import Subject

_MOST_ZONES = 12
_ALONG_A_BRACKET = np.array([0.5, 0.3, 0.7, 0.12, 0.88])
"""Where a zone's name may go."""


@dataclass(eq=False)
class Markup:
    page: Page
    subject: Subject
    framing: Framing
    pixels: Callable[[Floats], Floats]
    """Places points of the drawing's frame on the page."""
    scale: float
    """Pixels to the millimetre, at the fault."""
    _brackets: list[tuple[Block, complex, complex, complex]] = field(default_factory=list)

    def _spots(self, points: Floats) -> list[complex]:
        return spots(self.pixels(points))

    def zones(self, bounds: Floats) -> None:
        """Tints and brackets them, before the bars are drawn. They are named when the dimension has its place."""
        for zone in self.subject.sketch.zones[:_MOST_ZONES]:
            band = zone_corners(zone, self.framing, bounds)
            if band is None:
                continue
            ink, tint = (Ink.BAN, Ink.BAN_TINT) if zone.forbidden else (Ink.LIMIT, Ink.LIMIT_TINT)
            a, b, c, d = self._spots(band)
            outward = heading_of(a - d)
            start, end = a + 12 * outward, b + 12 * outward
            self.page.fill(tint, a, b, c, d)
            self.page.line(ink, 1.5, d, start, end, c)
            self.page.line(ink, 3, start, end)
            self.page.keep_line_clear(start, end, 4)
            self._brackets.append(
                (Block([(zone.label, ink)], 14, max(abs((b - a).real) - 20, 170)), start, end, outward)
            )

    def shape(self) -> None:
        """What a fault of a bar's own shape needs: its hooks picked out, or the circles of its bend."""
        if tails := self.framing.tails:
            for ends in zip(self._spots(tails.start), self._spots(tails.end), strict=True):
                self.page.line(Ink.FAULT_DARK, max(self.framing.diameter * self.scale, 3), *ends)
        for circle, ink in zip(self.framing.mandrels, (Ink.FAULT_DARK, Ink.LIMIT), strict=False):
            points = self._spots(circle)
            self.page.line(ink, 1.5, *points)
            self.page.keep_clear(points[len(points) // 8], points[5 * len(points) // 8], 4, 8)

    def fault(self) -> None:
        """The dimension with the required length beside it, or else a ring; the zones' names; and the caption."""
        subject, framing = self.subject, self.framing
        [point], ends = self._spots(np.zeros(3)), [] if framing.ends is None else self._spots(framing.ends)
        if ends and abs(ends[1] - ends[0]) > 2:
            point = self._dimension(*ends) if subject.measures else self._other_length(*ends)
        elif ends or framing.on_a_bar or (framing.member is None and not subject.whole):
            self.page.ring(point, 24, Ink.FAULT_DARK)
            point += 17 - 17j
        self._name_zones()
        caption = [(subject.fact, Ink.FAULT), (subject.limit, Ink.LIMIT)]
        self.page.label(Block(caption, 20 if len(subject.fact) < 16 else 16), point)

    def _set_off(self, start: complex, end: complex, ink: int) -> tuple[complex, complex]:
        """Draws the extension lines, if any. Returns the step to the dimension line, and the direction beyond it."""
        [aside], across = self._spots(dimension_aside(self.framing, self.scale)), heading_of(end - start) * 1j
        reach = ((aside - start) / across).real
        if reach < -1 or (reach < 1 and across.real + across.imag < 0):
            across = -across
        for tip in (start, end) if abs(reach) > 4 else ():
            self.page.line(ink, 1.2, tip, tip + across * abs(reach))
        return across * abs(reach), across

    def _dimension(self, start: complex, end: complex) -> complex:
        """Returns the middle of the dimension line."""
        offset, across = self._set_off(start, end, Ink.FAULT_DARK)
        if self.framing.limit is not None:
            datum, far = (tip + offset + across * 17 for tip in self._spots(self.framing.limit))
            self.page.arrows(datum, far, Ink.LIMIT)
        self.page.arrows(start + offset, end + offset, Ink.FAULT_DARK)
        return (start + end) / 2 + offset

    def _other_length(self, start: complex, end: complex) -> complex:
        """A dimension that carries its own figure, since the caption's is another. Returns a spot on it."""
        offset, _ = self._set_off(start, end, Ink.TEXT)
        start, end = start + offset, end + offset
        self.page.arrows(start, end, Ink.TEXT, 1.5)
        level = abs((end - start).real) > abs((end - start).imag)
        words = as_figure(length_of(self.framing.ends), self.subject.inches)
        self.page.note(words, (start + end) / 2 + (-17j if level else 10), Ink.TEXT, 0.5 if level else 0)
        return 0.75 * start + 0.25 * end

    def _name_zones(self) -> None:
        for block, start, end, outward in self._brackets:
            if block.rows and max(start.imag, end.imag) > HEADING and min(start.imag, end.imag) < HEIGHT:
                clear = block.half.real * abs(outward.real) + block.half.imag * abs(outward.imag)
                centres = start + (end - start) * _ALONG_A_BRACKET + outward * clear
                costs = 400 * np.abs(_ALONG_A_BRACKET - 0.5)
                self.page.place(block, self.page.clearest(block, np.column_stack([centres.real, centres.imag]), costs))
