"""Lines, fills and dots, painted as ink numbers at twice the page's size.

Pillow fills a wide line or a polygon row by row, and sorts its edges in each. It is several times quicker with a
rectangle or a hairline, so those are used wherever they paint the same.
"""

from collections.abc import Iterable

import numpy as np
from PIL import Image, ImageDraw

from ifccheck.report.picture.figure import HEIGHT, WIDTH, Dot, Fill, Line, Mark
from ifccheck.report.picture.palette import Pixels

_ROUND_CORNERS_FROM = 11
"""The width, in half pixels, from which the notch at a line's corner shows."""
_HAIRLINES_UP_TO = 4
_SQUARE = 0.01
"""A side that strays no more than this is upright or level."""


def painted(marks: Iterable[Mark]) -> Pixels:
    canvas = np.zeros((2 * HEIGHT, 2 * WIDTH), np.uint8)
    image = Image.frombuffer("L", (2 * WIDTH, 2 * HEIGHT), canvas, "raw", "L", 0, 1)
    # Pillow then paints into the array, and not into a copy.
    image.readonly = 0
    draw = ImageDraw.Draw(image)
    for mark in marks:
        if type(mark) is Line:
            ink, width, points = mark
            if len(points) == 4:
                _straight(draw, ink, round(2 * width) or 1, 2 * points[0], 2 * points[1], 2 * points[2], 2 * points[3])
            else:
                _bent(draw, ink, round(2 * width) or 1, [2 * value for value in points])
        elif type(mark) is Fill:
            _fill(draw, mark.ink, [2 * value for value in mark.points])
        elif type(mark) is Dot:
            x, y, reach = 2 * mark.x, 2 * mark.y, max(2 * mark.radius, 1) - 0.5
            draw.ellipse((x - reach, y - reach, x + reach, y + reach), mark.ink)
    return canvas


def _straight(draw: ImageDraw.ImageDraw, ink: int, width: int, x0: float, y0: float, x1: float, y1: float) -> None:
    across, down = abs(x1 - x0), abs(y1 - y0)
    if across < _SQUARE < down:
        left = int(x0) - width // 2
        draw.rectangle((left, min(y0, y1), left + width - 1, max(y0, y1)), ink)
    elif width > _HAIRLINES_UP_TO or 3 * down < across:
        draw.line((x0, y0, x1, y1), ink, width)
    else:
        # One path that runs to and fro.
        dx, dy = (1, 0) if down > across else (0, 1)
        path: list[float] = []
        for number in range(width):
            x, y = dx * (number - (width - 1) / 2), dy * (number - (width - 1) / 2)
            path += (x1 + x, y1 + y, x0 + x, y0 + y) if number % 2 else (x0 + x, y0 + y, x1 + x, y1 + y)
        draw.line(path, ink, 1)


def _bent(draw: ImageDraw.ImageDraw, ink: int, width: int, points: list[float]) -> None:
    if len(points) <= 26 and width <= _HAIRLINES_UP_TO and _is_square(points):
        for at in range(0, len(points) - 2, 2):
            _straight(draw, ink, width, *points[at : at + 4])
        return
    draw.line(points, ink, width)
    if width >= _ROUND_CORNERS_FROM:
        reach = (width - 1) / 2
        for x, y in zip(points[2:-2:2], points[3:-2:2], strict=True):
            draw.ellipse((x - reach, y - reach, x + reach, y + reach), ink)


def _fill(draw: ImageDraw.ImageDraw, ink: int, points: list[float]) -> None:
    if len(points) == 10 and points[:2] == points[8:] and _is_square(points):
        xs, ys = points[::2], points[1::2]
        draw.rectangle((min(xs), min(ys), max(xs), max(ys)), ink)
    else:
        draw.polygon(points, ink)


def _is_square(points: list[float]) -> bool:
    """Whether every side is upright or level."""
    for at in range(0, len(points) - 2, 2):
        if abs(points[at + 2] - points[at]) > _SQUARE < abs(points[at + 3] - points[at + 1]):
            return False
    return True
