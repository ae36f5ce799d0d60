"""Text for the terminal, before it is coloured."""

import unicodedata
from collections.abc import Iterable, Sequence

from ifccheck.text import for_terminal

Line = tuple[str, str]
"""A style ("heading", "fail", "review", "pass", "dim" or none) and a text."""

BLANK: Line = ("", "")


def safe(lines: Iterable[Line]) -> list[Line]:
    return [(style, for_terminal(text).rstrip()) for style, text in lines]


def table(header: Sequence[str], rows: Iterable[Sequence[object]], left: int = 1, indent: str = "") -> list[Line]:
    """The first `left` columns are aligned left, and the others right."""
    cells = [[f"{cell:,}" if isinstance(cell, int) else for_terminal(str(cell)) for cell in row] for row in rows]
    cells.insert(0, list(header))
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]

    def padded(column: int, cell: str) -> str:
        gap = " " * (widths[column] - _width(cell))
        return cell + gap if column < left else gap + cell

    texts = [indent + "  ".join(padded(*cell) for cell in enumerate(row)) for row in cells]
    return [("dim", texts[0]), *(("", text) for text in texts[1:])]


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.category(letter) in ("Mn", "Cf") else 2 if unicodedata.east_asian_width(letter) in "WF" else 1
        for letter in text
    )
