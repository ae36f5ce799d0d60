"""Finding the entities in a STEP file's text: the number and class of each, and where its arguments lie."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.errors import CheckError
from ifccheck.geometry.arrays import Ints
from ifccheck.ifc import values
from ifccheck.ifc.attributes import split
from ifccheck.ifc.column import Column, numbered

_CHUNK = 1_000_000
_TAB_AS_SPACE = bytes.maketrans(b"\t", b" ")
# A string may be wrapped over lines, but a stray apostrophe must not swallow the entities below it.
_WRAPPED_STRING = rb"'[^'\r\n]*+(?:[\r\n](?!#\d+ ?=)[^'\r\n]*+)*+'"
_ARGUMENTS = rb"[^;'=]*+(?:" + _WRAPPED_STRING + rb"[^;'=]*+)*+(?=;)|[^\r\n;]*+"
_ENTITY = re.compile(rb"#(\d{1,18})\s*+=[\s\xc2\xa0]*+(?:(\w++)\s*+\()?(" + _ARGUMENTS + rb")")
_CLASS = re.compile(rb" *\w+ *")
# The section sign, whose escape ends in an apostrophe that need not be doubled.
_SECTION_SIGN = re.compile(rb"\\S\\'(?!\s*[,)]|'(?!\s*[,)]))")
_WRAP = re.compile(rb"[\r\n][\r\n]*+(?![ \t]*+#\d++\s*+=)")
_BETWEEN_LINES = re.compile(rb";[\r\n]+(?=#\d+ ?=)")
_COMMENT = re.compile(rb"(" + _WRAPPED_STRING + rb")|/\*.*?(?:\*/|\Z)", re.DOTALL)
_HEADER_TOKEN = re.compile(rb"(?is)" + _WRAPPED_STRING + rb"|/\*.*?(?:\*/|\Z)|(\bDATA\s*+(?:\([^;]{0,999}\))?;)")
_FILE_END = re.compile(rb"(?i)ENDSEC\s*;\s*END-ISO-10303-21[^']*\Z")


@dataclass(frozen=True, eq=False)
class Entities:
    """In the order of the file."""

    ids: Ints
    names: list[bytes]
    """The classes that occur, as they are spelt. An entity that cannot be made out has an empty one."""
    kinds: Ints
    """Each entity's class, among `names`."""
    arguments: Column
    """All that follows each entity's opening bracket."""


def scan(data: bytes, label: str) -> tuple[bytes, Entities]:
    """A file's header, on one line and without comments, and its entities."""
    token = next((token for token in _HEADER_TOKEN.finditer(data, 0, 1_000_000) if token[1]), None)
    if not token:
        raise CheckError(f"{label} is not an IFC file: it has no DATA section")
    start = token.end()
    header = _COMMENT.sub(rb"\1", data[:start]).translate(None, b"\r\n")
    if _holds(data, start, b"/*"):
        data, start = _COMMENT.sub(rb"\1", data[start:]), 0
    if _holds(data, start, b"\\S\\"):
        data, start = _SECTION_SIGN.sub(rb"\\X\\A7", data[start:]), 0
    return header, _joined(data, [_entities(data, *chunk) for chunk in _chunks(data, start)])


def _holds(data: bytes, start: int, mark: bytes) -> bool:
    """A search for one character is many times quicker than one for several, and clears most of a file."""
    stretches = ((at, at + _CHUNK + len(mark)) for at in range(start, len(data), _CHUNK))
    return any(data.find(mark[-1:], *stretch) >= 0 and data.find(mark, *stretch) >= 0 for stretch in stretches)


def _chunks(data: bytes, start: int) -> Iterator[tuple[int, int]]:
    """Stretches of whole entities, so that an odd line slows only its own stretch."""
    ending = _FILE_END.search(data, max(len(data) - 1000, start))
    end = ending.start() if ending else len(data)
    while boundary := _BETWEEN_LINES.search(data, start + _CHUNK, end):
        yield start, boundary.end()
        start = boundary.end()
    yield start, end


def _entities(data: bytes, start: int, end: int) -> Entities:
    """Line breaks mean nothing, even in a number or a string."""
    if found := _plain(data, start, end):
        return found
    text = _WRAP.sub(b"", data[start:end]).translate(_TAB_AS_SPACE)
    return _plain(text, 0, len(text)) or _searched(text)


def _plain(text: bytes, start: int, end: int) -> Entities | None:
    """By the equals signs and semicolons alone. None unless all is `#1=NAME(...);`, with each entity on one line."""
    characters = np.frombuffer(text, np.uint8)
    part = characters[start:end]
    quotes, equals, semicolons = (np.flatnonzero(part == mark) + start for mark in b"'=;")
    equals, ends = (places[np.searchsorted(quotes, places) % 2 == 0] for places in (equals, semicolons))
    if not len(ends) or len(equals) != len(ends) or text[ends[-1] + 1 : end].strip():
        return None
    after = np.append(start, ends[:-1] + 1)
    if (equals < after).any() or (equals > ends).any():
        return None
    numbers = Column(text, after, equals).stripped(b" \r\n", b" ")
    ids = values.whole_numbers(Column(text, numbers.starts + 1, numbers.ends))
    names, arguments = Column(text, equals + 1, ends).partition(b"(")
    spelt, kinds = names.distinct()
    breaks = np.flatnonzero(part < ord(" ")) + start
    sound = (
        (characters[numbers.starts] == ord("#")).all()
        and (ids >= 0).all()
        and all(map(_CLASS.fullmatch, spelt))
        and (characters[ends - 1] == ord(")")).all()
        and np.array_equal(np.searchsorted(breaks, numbers.starts), np.searchsorted(breaks, ends))
    )
    return Entities(ids, [name.strip() for name in spelt], kinds, arguments) if sound else None


def _searched(text: bytes) -> Entities:
    """Whatever can be made out in text of any form."""
    found = _ENTITY.findall(text)
    arguments = [_closed(one[2].translate(None, b"\r\n").strip()) for one in found]
    names, kinds = numbered(one[1] if closed else b"" for one, closed in zip(found, arguments, strict=True))
    return Entities(np.array([int(one[0]) for one in found], np.int64), names, kinds, Column.of(arguments))


def _closed(arguments: bytes) -> bytes:
    """One that stops short or leaves a string open counts as missing, lest what it lacks be read as left out.

    An entity that begins with a GlobalId stays, so that it can be named.
    """
    if arguments.endswith(b")") and not arguments.count(b"'") % 2:
        return arguments
    return b",".join([*split(arguments), *[b"?"] * 20]) + b")" if arguments.startswith(b"'") else b""


def _joined(data: bytes, parts: list[Entities]) -> Entities:
    """The file's text is copied only if some part of it had to be written anew."""
    columns = [part.arguments for part in parts]
    if any(column.text is not data for column in columns):
        data, columns = _in_one_text(columns)
    names = sorted({name for part in parts for name in part.names})
    codes = {name: code for code, name in enumerate(names)}
    return Entities(
        np.concatenate([part.ids for part in parts]),
        names,
        np.concatenate([np.array([codes[name] for name in part.names], np.int64)[part.kinds] for part in parts]),
        Column(data, np.concatenate([one.starts for one in columns]), np.concatenate([one.ends for one in columns])),
    )


def _in_one_text(columns: list[Column]) -> tuple[bytes, list[Column]]:
    stretches, moved, size = [], [], 0
    for column in columns:
        first, last = (int(column.starts[0]), int(column.ends[-1])) if len(column) else (0, 0)
        stretches.append(memoryview(column.text)[first:last])
        moved.append(replace(column, starts=column.starts + size - first, ends=column.ends + size - first))
        size += last - first
    return b"".join(stretches), moved
