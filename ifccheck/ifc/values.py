"""STEP attribute text to values: one at a time, or a whole column at once.

Nothing here raises on damaged text. A bad number becomes NaN, and a bad reference one that leads nowhere.
"""

import math
import re

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints
from ifccheck.ifc.column import FEW, Column
from ifccheck.ifc.numerals import MOST_DIGITS, at_once

UNSET = 0
"""The reference that `$` gives."""
BROKEN = -1

_ESCAPE = re.compile(
    r"\\X2\\((?:[0-9A-Fa-f]{4})*)\\X0\\|\\X4\\((?:[0-9A-Fa-f]{8})*)\\X0\\|\\X\\([0-9A-Fa-f]{2})|\\S\\(.)|\\P([A-I])\\|\\\\"
)
_UNSET_AS_ZERO = bytes.maketrans(b"$*", b"00")


def number(raw: bytes) -> float:
    """Also from a typed value such as `IFCLENGTHMEASURE(40.)`."""
    try:
        value = float(raw[raw.find(b"(") + 1 :].rstrip(b") "))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def ref(raw: bytes) -> int:
    digits = raw.translate(_UNSET_AS_ZERO, b"#() \t") or b"0"
    return int(digits) if digits.isdigit() and len(digits) <= MOST_DIGITS else BROKEN


def enum(raw: bytes) -> str:
    """`.MAIN.` gives "MAIN", and anything that is not an enumeration gives ""."""
    raw = raw.strip()
    return raw[1:-1].decode("latin-1").upper() if raw[:1] == b"." == raw[-1:] else ""


def text(raw: bytes) -> str:
    """Also from a typed value such as `IFCLABEL('C30/37')`. Anything that is not a string gives ""."""
    inner = raw[raw.find(b"'") + 1 : max(raw.rfind(b"'"), 0)].replace(b"''", b"'")
    try:
        decoded = inner.decode()
    except UnicodeDecodeError:
        decoded = inner.decode("cp1252", "replace")
    return (_unescaped(decoded) if "\\" in decoded else decoded).strip()


def _unescaped(escaped: str) -> str:
    page = 1

    def character(match: re.Match[str]) -> str:
        nonlocal page
        wide, widest, byte, shifted, new_page = match.groups()
        if wide is not None:
            return bytes.fromhex(wide).decode("utf-16-be", "replace")
        if widest is not None:
            return bytes.fromhex(widest).decode("utf-32-be", "replace")
        if byte:
            return chr(int(byte, 16))
        if shifted:
            return bytes([ord(shifted) & 127 | 128]).decode(f"iso8859-{page}", "replace")
        if new_page:
            page = ord(new_page) - ord("A") + 1
            return ""
        return "\\"

    return _ESCAPE.sub(character, escaped)


def texts(column: Column) -> list[str]:
    distinct, back = column.distinct()
    joined = b"\n".join(distinct)
    if joined.isascii() and b"\\" not in joined and b" '" not in joined and b"' " not in joined:
        # Each is `$` or a string with nothing to decode, as GlobalIds, tags and most names are.
        decoded = [raw[1:-1].replace("''", "'") if raw[:1] == "'" else "" for raw in joined.decode().split("\n")]
    else:
        decoded = [text(raw) for raw in distinct]
    return decoded if len(decoded) == len(back) else list(map(decoded.__getitem__, back.tolist()))


def unset(column: Column) -> Bools:
    distinct, back = column.distinct()
    return np.array([raw.strip() in (b"$", b"") for raw in distinct], bool)[back]


def false(column: Column) -> Bools:
    distinct, back = column.distinct()
    return np.array([b"F" in raw for raw in distinct], bool)[back]


def numbers(column: Column) -> Floats:
    distinct, back = column.distinct()
    found = at_once(b",".join(distinct))
    return (found if found is not None and len(found) == len(distinct) else _one_by_one(distinct))[back]


def number_list(raw: bytes) -> Floats:
    """The numbers in a list of any depth."""
    joined = raw.translate(None, b"()")
    return _one_by_one(joined.split(b",")) if (found := at_once(joined)) is None else found


def _one_by_one(raws: list[bytes]) -> Floats:
    return np.fromiter(map(number, raws), np.float64)


def number_lists(column: Column) -> tuple[Floats, Ints, Ints]:
    """The numbers in lists of any depth, end to end; how many each list gave; and how many brackets it opened."""
    if not len(column):
        return np.zeros(0), np.zeros(0, np.int64), np.zeros(0, np.int64)
    found = [
        (number_list(one.text), _count(one, b","), _count(one, b"(")) for one in map(Column.packed, column.batches())
    ]
    numbers, commas, brackets = map(np.concatenate, zip(*found, strict=True))
    return numbers, commas + 1, brackets


def _count(packed: Column, mark: bytes) -> Ints:
    places = np.flatnonzero(packed.characters == ord(mark))
    return np.searchsorted(places, packed.ends) - np.searchsorted(places, packed.starts)


def refs(column: Column) -> Ints:
    if len(column) <= FEW:
        return np.array([ref(raw) for raw in column], np.int64)
    found = whole_numbers(column.stripped(b"#( ", b") "))
    if len(rest := np.flatnonzero(found < 0)):
        distinct, back = column.take(rest).distinct()
        found[rest] = np.array([ref(raw) for raw in distinct])[back]
    return found


def ref_lists(column: Column) -> tuple[Ints, Ints]:
    """The references in lists, end to end, and the position in `column` that each came from."""
    if not len(column):
        return np.zeros(0, np.int64), np.zeros(0, np.int64)
    listed, owner = column.split()
    found = refs(listed)
    return found[found != UNSET], owner[found != UNSET]


def whole_numbers(column: Column) -> Ints:
    """BROKEN for a text that is anything but digits."""
    lengths = column.lengths
    width = int(np.clip(lengths.max(initial=1), 1, MOST_DIGITS))
    found, digits_seen = np.zeros(len(column), np.int64), np.zeros(len(column), np.uint8)
    # From left to right, in all texts at once. A place past a text's end leaves its number as it is.
    for digit in np.ascontiguousarray(column.padded(width).T) - ord("0"):
        is_digit = digit < 10
        found *= is_digit * np.uint8(9) + 1
        found += digit * is_digit
        digits_seen += is_digit
    return np.where((digits_seen == lengths) & (lengths > 0), found, BROKEN)
