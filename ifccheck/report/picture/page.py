"""A picture in the making: its marks, its heading, and labels that keep out of each other's way.

A spot on the page is the complex number x + yj, in pixels, so that 1j turns a direction through a right angle.
"""

import cmath
from collections.abc import Iterable, Sequence

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.report.picture.figure import HEIGHT, WIDTH, Dot, Figure, Fill, Ink, Line, Mark, Text, rectangle
from ifccheck.report.picture.lettering import width_of, wrapped
from ifccheck.report.picture.subject import Subject

HEADING = 58
"""The height of the strip that holds the title."""
FOOT = HEIGHT - 28

_ROOM = np.array([[6.0, HEADING + 6], [WIDTH - 6, FOOT]])[..., None]
"""The corners of the space for labels."""
_SIDES = np.tile([[1, -1], [-1, -1], [1, 1], [-1, 1], [0, -1], [1, 0], [-1, 0], [0, 1]], (4, 1))
_REACHES = np.repeat([26.0, 60, 110, 170], 8)
_OFFSETS = _SIDES * (_REACHES / np.hypot(*_SIDES.T))[:, None]
"""Where a label may go, from the spot that it is about."""
_ROUND = [cmath.rect(1, step * cmath.pi / 12) for step in range(25)]


def spots(pixels: Floats) -> list[complex]:
    return [complex(x, y) for x, y in pixels.reshape(-1, 2).tolist()]


def heading_of(step: complex) -> complex:
    """Its direction, or to the right if it has none."""
    return step / abs(step) if abs(step) > 1e-9 else 1


def _flat(points: Iterable[complex]) -> list[float]:
    flat: list[float] = []
    for point in points:
        flat += point.real, point.imag
    return flat


def _within(spot: complex, low: complex, high: complex) -> complex:
    return complex(min(max(spot.real, low.real), high.real), min(max(spot.imag, low.imag), high.imag))


class Block:
    """White words on blocks of ink, one under the other."""

    def __init__(self, parts: Sequence[tuple[str, int]], size: int, room: float = 270) -> None:
        self.rows = [(line, ink) for words, ink in parts for line in wrapped(words, room, size, True, 5)]
        self.size, self.pitch = size, size + 8
        widest = max((width_of(line, size, True) for line, _ in self.rows), default=0)
        self.half = complex(widest / 2 + 8, self.pitch * len(self.rows) / 2)


class Page:
    def __init__(self) -> None:
        self.marks: list[Mark] = []
        self._taken: list[float] = []
        self._crowds: list[Floats] = []

    def line(self, ink: int, width: float, *points: complex) -> None:
        self.marks.append(Line(ink, width, _flat(points)))

    def fill(self, ink: int, *points: complex) -> None:
        self.marks.append(Fill(ink, _flat(points)))

    def keep_clear(self, a: complex, b: complex, weight: float, margin: float = 0) -> None:
        """Labels avoid the box between two spots, the more the greater its weight."""
        left, right = (a.real, b.real) if a.real < b.real else (b.real, a.real)
        top, bottom = (a.imag, b.imag) if a.imag < b.imag else (b.imag, a.imag)
        self._taken += (left - margin, top - margin, right + margin, bottom + margin, weight)

    def keep_line_clear(self, start: complex, end: complex, weight: float) -> None:
        step = end - start
        parts = 4 if abs(step.real) > 20 < abs(step.imag) else 1
        for part in range(parts):
            self.keep_clear(start + step * part / parts, start + step * (part + 1) / parts, weight, 7)

    def keep_all_clear(self, boxes: Floats, weights: Floats | float) -> None:
        """For (n, 4) boxes: left, top, right and bottom."""
        rows = np.empty((len(boxes), 5))
        rows[:, :4], rows[:, 4] = boxes, weights
        self._crowds.append(rows)

    def note(self, words: str, at: complex, ink: int = Ink.GREY, align: float = 0.5) -> None:
        """Plain text on paper. `align` is the share of it that lies left of the spot."""
        width = width_of(words, 14)
        left = min(max(at.real - align * width, 4), WIDTH - 4 - width)
        self.marks.append(Fill(Ink.PAPER, rectangle(left - 2, at.imag - 8, left + width + 2, at.imag + 8)))
        self.marks.append(Text(ink, Ink.PAPER, 14, False, left, at.imag + 5, words))
        self.keep_clear(complex(left, at.imag), complex(left + width, at.imag), 30, 8)

    def label(self, block: Block, anchor: complex) -> None:
        """In the clearest place near the spot that it is about, with a leader."""
        if not block.rows:
            return
        anchor = _within(anchor, complex(4, HEADING + 4), complex(WIDTH - 4, FOOT))
        self.keep_clear(anchor, anchor, 30, 12)
        centres = _OFFSETS + _SIDES * _flat([block.half]) + _flat([anchor])
        centre, ink = self.clearest(block, centres, 4 * _REACHES), block.rows[0][1]
        self.line(ink, 1.5, anchor, _within(anchor, centre - block.half + 2 + 2j, centre + block.half - 2 - 2j))
        self.marks.append(Dot(ink, 2.5, anchor.real, anchor.imag))
        self.place(block, centre)
        self.keep_line_clear(anchor, centre, 2)

    def clearest(self, block: Block, centres: Floats, costs: Floats) -> complex:
        """Of (n, 2) centres, each moved onto the page, the one at which the block covers least."""
        half = np.array([[block.half.real], [block.half.imag]])
        places = np.minimum(np.maximum(centres.T, _ROOM[0] + half), _ROOM[1] - half)
        taken = np.concatenate([np.array(self._taken).reshape(-1, 5), *self._crowds]).T.copy()
        overlap = np.minimum((places + half)[..., None], taken[2:4, None])
        overlap -= np.maximum((places - half)[..., None], taken[:2, None])
        across, down = np.maximum(overlap, 0.0, out=overlap)
        return complex(*places[:, ((across * down) @ taken[4] + costs).round(3).argmin()].tolist())

    def place(self, block: Block, centre: complex) -> None:
        left, top, right, _ = map(round, _flat([centre - block.half, centre + block.half]))
        for number, (line, ink) in enumerate(block.rows):
            y = top + number * block.pitch
            self.marks.append(Fill(ink, rectangle(left, y, right, y + block.pitch)))
            baseline = y + block.pitch / 2 + block.size / 3
            self.marks.append(Text(Ink.PAPER, ink, block.size, True, left + 8, baseline, line))
        self.keep_clear(centre - block.half, centre + block.half, 30, 4)

    def arrows(self, start: complex, end: complex, ink: int, width: float = 2.0) -> None:
        """A dimension line between two ticks. Where there is no room between them, the arrows point in from outside."""
        along, roomy = heading_of(end - start), abs(end - start) > 14 * width
        head, tail = along * width * (5 if roomy else -5), along * width * (0 if roomy else 9)
        barb, tick = along * 1j * (1.5 * width + 1), along * 7j
        self.line(Ink.PAPER, width + 2.5, start - tail, end + tail)
        self.line(ink, width, start - tail, end + tail)
        for tip, back in ((start, start + head), (end, end - head)):
            self.fill(ink, tip, back + barb, back - barb)
            self.line(ink, 1.2, tip + tick, tip - tick)
        self.keep_line_clear(start - tail, end + tail, 12)

    def ring(self, centre: complex, radius: float, ink: int) -> None:
        self.line(ink, 2, *[centre + radius * turn for turn in _ROUND])
        self.keep_clear(centre, centre, 12, radius)

    def finished(self, subject: Subject) -> Figure:
        self.marks.append(Fill(Ink.PAPER, rectangle(0, 0, WIDTH, HEADING)))
        self.marks.append(Fill(Ink.FAULT, rectangle(0, 0, 6, HEADING)))
        self.marks.append(Line(Ink.FAR, 1, [0, HEADING, WIDTH, HEADING]))
        for line in wrapped(subject.title, WIDTH - 30, 19, True, 1):
            self.marks.append(Text(Ink.TEXT, Ink.PAPER, 19, True, 18, 25, line))
        for line in wrapped(subject.place, WIDTH - 30, 15, False, 1):
            self.marks.append(Text(Ink.GREY, Ink.PAPER, 15, False, 18, 47, line))
        return Figure(self.marks, subject.review)
