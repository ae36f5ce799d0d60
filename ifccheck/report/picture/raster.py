"""A figure as a PNG, with no GPU or display.

Marks are painted as ink numbers at twice the size. The four inks of each pixel then index a table of their blends
in one palette. That smooths the edges for a tenth of what true colour costs, and the file is a fifth the size.
"""

import struct
import zlib
from functools import lru_cache

import numpy as np
from isal import isal_zlib

from ifccheck.geometry.arrays import Bools
from ifccheck.report.picture.canvas import painted
from ifccheck.report.picture.figure import HEIGHT, WIDTH, Figure, Text
from ifccheck.report.picture.lettering import coverage_of
from ifccheck.report.picture.palette import Pixels, blends, palette, ramp

_BLOCKS = WIDTH // 4
"""In a row. The eight half pixels above, or below, the middle of four pixels are read as one number."""


def png(figure: Figure) -> bytes:
    # Each row of a PNG starts with the number of its filter. Flat colour packs best with none.
    rows = np.zeros((HEIGHT, WIDTH + 1), np.uint8)
    rows[:, 1:] = blended(painted(figure.marks))
    for mark in figure.marks:
        if type(mark) is Text:
            _letter(rows[:, 1:], mark)
    chunks = (
        (b"IHDR", struct.pack(">IIBBBBB", WIDTH, HEIGHT, 8, 3, 0, 0, 0)),
        (b"PLTE", palette(figure.review)),
        (b"IDAT", isal_zlib.compress(rows.data, 1)),
        (b"IEND", b""),
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data)) for name, data in chunks
    )


def blended(canvas: Pixels) -> Pixels:
    """The palette entry for each two by two of the canvas. Most blocks repeat the one before, and are not looked up."""
    blocks = canvas.view("<u8").ravel()
    differs = np.empty(len(blocks), bool)
    np.not_equal(blocks[1:], blocks[:-1], out=differs[1:])
    differs[::_BLOCKS] = True
    halves = differs.reshape(HEIGHT, 2, _BLOCKS)
    fresh = (halves[:, 0] | halves[:, 1]).ravel().nonzero()[0]
    above = fresh + fresh // _BLOCKS * _BLOCKS
    fours = blocks.take(above) | blocks.take(above + _BLOCKS) << 4
    repeats = np.append(fresh[1:], HEIGHT * _BLOCKS) - fresh
    pixels: Pixels = blends().take(fours.view("<u2")).view("<u4").repeat(repeats).view(np.uint8)
    return pixels.reshape(HEIGHT, WIDTH)


def _letter(pixels: Pixels, text: Text) -> None:
    entries, inked = _lettered(text.words, text.size, text.bold, text.ink, text.on)
    left, top = round(text.x) - text.size // 2, round(text.y) - text.size
    patch = pixels[max(top, 0) : max(top + entries.shape[0], 0), max(left, 0) : max(left + entries.shape[1], 0)]
    if patch.shape != entries.shape:
        seen = np.s_[max(-top, 0) : max(-top, 0) + patch.shape[0], max(-left, 0) : max(-left, 0) + patch.shape[1]]
        entries, inked = entries[seen], inked[seen]
    patch += (entries - patch) * inked


@lru_cache(maxsize=1024)
def _lettered(words: str, size: int, bold: bool, ink: int, on: int) -> tuple[Pixels, Bools]:
    """A line's palette entries, and which of its pixels the letters touch."""
    coverage = coverage_of(words, size, bold)
    return ramp(ink, on).take(coverage), coverage > 15
