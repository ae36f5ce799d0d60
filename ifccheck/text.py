"""A user's text: decoded however it was saved, and kept as mere text wherever it is shown."""

import codecs
import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from ifccheck.errors import CheckError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Control characters, lone surrogates, and the marks that make a line read backwards.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\u2028-\u202e\u2066-\u2069]")
_SURROGATE = re.compile("[\ud800-\udfff]")
_RAW_BYTES = re.compile("[\udc80-\udcff]+")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """The text of a typed file, with "\\n" for every line end. `name` is for the error.

    Unicode is told by its byte-order mark or its bytes. Anything else is read as `encoding`, or as Windows-1252.
    """
    unicode = unicode_codec(data)
    try:
        text = data.decode(unicode or "utf-8")
    except UnicodeDecodeError as error:
        if unicode:
            raise CheckError(f"{name} is damaged: byte {error.start} is not {unicode.upper()}") from error
        text = _legacy(data, name, encoding)
    if "\0" in text:
        raise CheckError(f"{name} is not a text file")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def unicode_codec(data: bytes) -> str | None:
    """By the byte-order mark, or by the zeros of UTF-16. None where neither shows it."""
    return next((codec for mark, codec in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) < max(1, min(len(data), 2000) / 8):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _legacy(data: bytes, name: str, encoding: str | None) -> str:
    try:
        return data.decode(encoding or "cp1252")
    except UnicodeDecodeError as error:
        if encoding:
            raise CheckError(f"{name} is not in {encoding}: see byte {error.start}") from error
        return data.decode("latin-1")


def for_terminal(text: str) -> str:
    """One line that cannot move the cursor or change the colours. What could is spelt out, as in "\\x1b"."""
    return _UNSAFE.sub(lambda found: " " if found[0] in "\t\n\r" else ascii(found[0])[1:-1], _mended(text))


def for_csv(text: str) -> str:
    """A cell that no spreadsheet takes for a formula."""
    text = for_terminal(text)
    return f"'{text}" if _FORMULA.match(text) else text


def utf8(text: str) -> bytes:
    """Also where the text holds a lone surrogate, as a file name in the wrong encoding does."""
    return _SURROGATE.sub("\ufffd", _mended(text)).encode()


def _mended(text: str) -> str:
    """Under an ASCII locale, Python keeps the UTF-8 of a file's name as a surrogate for each byte."""
    return _RAW_BYTES.sub(lambda run: run[0].encode(errors="surrogateescape").decode(errors="surrogateescape"), text)


def counted(number: int, noun: str, plural: str = "") -> str:
    """Such as "1 bar" or "12,064 bars"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def some(names: Sequence[str], most: int, separator: str = "; ") -> str:
    """The first few, and how many more there are."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return separator.join(names[:most]) + more


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.5) -> str | None:
    """The choice that a mistyped word most resembles, whatever its letter case."""
    lowered = {choice.lower(): choice for choice in choices}
    found = get_close_matches(word.lower()[:200], lowered, n=1, cutoff=cutoff)
    return lowered[found[0]] if found else None


def suggestion(word: str, choices: Iterable[str]) -> str:
    """To follow a refusal: the nearest choice, and all of them where they are few."""
    choices = list(choices)
    best = nearest(word, choices, 0.5 if len(choices) <= 12 else 0.0)
    listed = f"The choices are {', '.join(choices)}" if len(choices) <= 12 else ""
    return " ".join(filter(None, [f"Did you mean {best}?" if best else "", listed]))


def in_words(items: Iterable[str]) -> str:
    """Such as "Mu, Pu and fy"."""
    *others, last = list(items) or [""]
    return f"{', '.join(others)} and {last}" if others else last
