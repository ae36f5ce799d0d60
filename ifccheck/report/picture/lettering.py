"""Text in the font that is installed with the package, so that every machine draws the same picture."""

import re
import unicodedata
from functools import cache, lru_cache
from importlib import resources
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

Coverage = NDArray[np.uint8]

_BREAK = re.compile(r"(?<!\d) | (?!mm|MPa|kN|in\b|in²|psi|kip)")
"""Any space but that between a figure and its unit."""


class _Glyph(NamedTuple):
    coverage: Coverage
    left: int
    top: int
    advance: float


@cache
def _font(size: int, bold: bool) -> ImageFont.FreeTypeFont:
    file = resources.files("font_source_sans_pro") / "files" / f"SourceSansPro-{'Semibold' if bold else 'Regular'}.ttf"
    # Opened here, since FreeType cannot open every path that Windows allows.
    with file.open("rb") as stream:
        return ImageFont.truetype(stream, size, layout_engine=ImageFont.Layout.BASIC)  # type: ignore[arg-type]


@cache
def _glyph(letter: str, size: int, bold: bool) -> _Glyph:
    font = _font(size, bold)
    left, top, right, bottom = (int(edge) for edge in font.getbbox(letter, anchor="ls"))
    image = Image.new("L", (max(right - left, 1), max(bottom - top, 1)))
    ImageDraw.Draw(image).text((-left, -top), letter, 255, font, anchor="ls")
    return _Glyph(np.asarray(image), left, top, font.getlength(letter))


@cache
def _drawable(letter: str) -> bool:
    if unicodedata.category(letter).startswith("C"):
        return False
    return not np.array_equal(_glyph(letter, 14, False).coverage, _glyph("\U0010ffff", 14, False).coverage)


def legible(words: str) -> str:
    """One line, with an ellipsis for each run of words in a script that the font lacks."""
    kept: list[str] = []
    for shown in map(_legible_word, unicodedata.normalize("NFC", words).split()):
        if shown != "…" or kept[-1:] != ["…"]:
            kept.append(shown)
    return " ".join(kept)


@lru_cache(maxsize=4096)
def _legible_word(word: str) -> str:
    marked = "".join(letter if _drawable(letter) else "\n" for letter in word)
    return "…".join(filter(None, f" {marked} ".split("\n"))).strip()


@lru_cache(maxsize=4096)
def width_of(words: str, size: int, bold: bool = False) -> float:
    return sum(_glyph(letter, size, bold).advance for letter in words)


def shortened(words: str, room: float, size: int, bold: bool = False) -> str:
    if width_of(words, size, bold) <= room:
        return words
    ends = np.cumsum([_glyph(letter, size, bold).advance for letter in words])
    return words[: int(np.searchsorted(ends, room - width_of("…", size, bold)))].rstrip() + "…"


@lru_cache(maxsize=4096)
def wrapped(words: str, room: float, size: int, bold: bool = False, most: int = 3) -> tuple[str, ...]:
    """At most `most` legible lines, none wider than `room`."""
    lines: list[str] = []
    used, space = 0.0, width_of(" ", size, bold)
    for word in _BREAK.split(legible(words[:400])):
        width = width_of(word, size, bold)
        if lines and (len(lines) == most or used + space + width <= room):
            lines[-1] += f" {word}"
            used += space + width
        else:
            lines.append(word)
            used = width
    return tuple(shortened(line, room, size, bold) for line in lines if line)


def coverage_of(words: str, size: int, bold: bool) -> Coverage:
    """The line as 0 to 255. It starts half of `size` from the left, on a baseline `size` from the top."""
    strip = _blank_for(words, size, bold)
    pen = 0.0
    # Lines seldom repeat, but their words do.
    for word in words.split(" "):
        _lay(_word(word, size, bold), strip, round(pen), 0)
        pen += width_of(word, size, bold) + width_of(" ", size, bold)
    return strip


@lru_cache(maxsize=4096)
def _word(word: str, size: int, bold: bool) -> Coverage:
    strip = _blank_for(word, size, bold)
    pen = float(size // 2)
    for letter in word:
        coverage, left, top, advance = _glyph(letter, size, bold)
        _lay(coverage, strip, max(round(pen) + left, 0), max(size + top, 0))
        pen += advance
    return strip


def _blank_for(words: str, size: int, bold: bool) -> Coverage:
    return np.zeros((size * 3 // 2, int(width_of(words, size, bold)) + size), np.uint8)


def _lay(coverage: Coverage, strip: Coverage, x: int, y: int) -> None:
    patch = strip[y : y + coverage.shape[0], x : x + coverage.shape[1]]
    np.maximum(patch, coverage[: patch.shape[0], : patch.shape[1]], out=patch)
