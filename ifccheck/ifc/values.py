"""STEP attribute text to values: one at a time, or a whole column at once.

Nothing here raises on damaged text. A bad number becomes NaN, and a bad reference one that leads nowhere.
"""

import math
import re

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints
from ifccheck.ifc.column import FEW, Column

UNSET = 0
"""The reference that `$` gives."""
BROKEN = -1

_ESCAPE = re.compile(
    r"\\X2\\((?:[0-9A-Fa-f]{4})*)\\X0\\|\\X4\\((?:[0-9A-Fa-f]{8})*)\\X0\\|\\X\\([0-9A-Fa-f]{2})|\\S\\(.)|\\P([A-I])\\|\\\\"
)
_DIGITS_APART = bytes(
    code if code in b"0123456789+-," else ord("," if code == ord("E") else "?") for code in range(256)
)
"""Makes an exponent a number of its own, and whatever belongs in no number a question mark."""
_TENS = np.array([float(10**power) for power in range(80)])
_LONG = 4000
"""Characters. Shorter lists of numbers are not worth the quicker way."""
_MOST_DIGITS = 18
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
    return int(digits) if digits.isdigit() and len(digits) <= _MOST_DIGITS else BROKEN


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
    found = _all_numbers(b",".join(distinct))
    return (found if len(found) == len(distinct) else np.array([number(raw) for raw in distinct]))[back]


def number_list(raw: bytes) -> Floats:
    """The numbers in a list of any depth."""
    return _all_numbers(raw.translate(None, b"()"))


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
    width = int(np.clip(lengths.max(initial=1), 1, _MOST_DIGITS))
    found, digits_seen = np.zeros(len(column), np.int64), np.zeros(len(column), np.uint8)
    for digit in np.ascontiguousarray(column.padded(width).T) - ord("0"):
        is_digit = digit < 10
        found *= is_digit * np.uint8(9) + 1
        found += digit * is_digit
        digits_seen += is_digit
    return np.where((digits_seen == lengths) & (lengths > 0), found, BROKEN)


def _all_numbers(joined: bytes) -> Floats:
    """From between commas."""
    if b" " in joined:
        joined = joined.replace(b", ", b",").replace(b" ,", b",").strip()
    if len(joined) > _LONG and (found := _from_digits(joined)) is not None:
        return found
    found = _by_numpy(joined.replace(b"$", b"nan"))
    return np.fromiter(map(number, joined.split(b",")), np.float64) if found is None else found


def _by_numpy(joined: bytes) -> Floats | None:
    """None unless every number is well formed."""
    if not joined or joined.translate(None, b"0123456789.E+-e,na"):
        return None
    try:
        found = np.fromstring(joined, np.float64, sep=",")
    except ValueError:
        return None
    return np.where(np.isinf(found), np.nan, found) if len(found) == joined.count(b",") + 1 else None


def _from_digits(joined: bytes) -> Floats | None:
    """By way of whole numbers, which numpy parses five times as fast. None unless all are of the form `-1.5E-3`."""
    digits = joined.translate(_DIGITS_APART, b".")
    try:
        whole = np.zeros(0, np.int64) if b"?" in digits else np.fromstring(digits, np.int64, sep=",")
    except ValueError:
        return None
    characters = np.frombuffer(joined + b",", np.uint8)
    ends = np.flatnonzero((characters == ord(",")) | (characters == ord("E")))
    if len(whole) != len(ends) or not -(10**_MOST_DIGITS) < whole.min() <= whole.max() < 10**_MOST_DIGITS:
        return None
    points, exponents = np.flatnonzero(characters == ord(".")), np.int64(0)
    starts = np.append(0, ends[:-1] + 1)
    if b"E" in joined:
        raised = characters[ends] == ord("E")
        if (raised[1:] & raised[:-1]).any():
            return None
        rows = np.flatnonzero(np.append(True, ~raised[:-1]))
        exponents = whole.take(rows + 1, mode="clip") * raised[rows]
        whole, starts, ends = whole[rows], starts[rows], ends[rows]
    elif not len(points):
        return whole.astype(np.float64)
    # Each point must follow a digit of its own number.
    if len(points) != len(ends) or ((points > ends) | (points <= starts)).any() or characters[points - 1].min() < 48:
        return None
    places = ends - points - 1 - exponents
    if np.abs(places).max() >= len(_TENS):
        return None
    found: Floats = whole / _TENS.take(places, mode="clip")
    return found if places.min() >= 0 else found * _TENS.take(-places, mode="clip")
