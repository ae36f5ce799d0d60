"""Long runs of numbers between commas, by numpy's own parsers."""

import numpy as np

from ifccheck.geometry.arrays import Floats

_DIGITS_APART = bytes(
    code if code in b"0123456789+-," else ord("," if code == ord("E") else "?") for code in range(256)
)
"""Makes an exponent a number of its own, and whatever belongs in no number a question mark."""
_TENS = np.array([float(10**power) for power in range(80)])
_LONG = 4000
"""Characters. Shorter lists of numbers are not worth the quicker way."""
MOST_DIGITS = 18
"""So many always fit in 64 bits."""


def at_once(joined: bytes) -> Floats | None:
    """None unless each is a well-formed number or `$`. That, and one that is not finite, gives NaN."""
    if b" " in joined:
        joined = joined.replace(b", ", b",").replace(b" ,", b",").strip()
    if len(joined) > _LONG and (found := _from_digits(joined)) is not None:
        return found
    return _as_floats(joined.replace(b"$", b"nan"))


def _as_floats(joined: bytes) -> Floats | None:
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
    if len(whole) != len(ends) or not -(10**MOST_DIGITS) < whole.min() <= whole.max() < 10**MOST_DIGITS:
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
    if (
        len(points) != len(ends)
        or ((points > ends) | (points <= starts)).any()
        or characters[points - 1].min() < ord("0")
    ):
        return None
    places = ends - points - 1 - exponents
    if np.abs(places).max() >= len(_TENS):
        return None
    found: Floats = whole / _TENS.take(places, mode="clip")
    return found if places.min() >= 0 else found * _TENS.take(-places, mode="clip")
