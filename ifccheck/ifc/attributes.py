"""Cutting an entity's arguments, `a,(b,c),'d')`, into its attributes: one entity at a time, or many at once."""

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ifccheck.geometry.arrays import Ints
from ifccheck.ifc.column import FEW, Column

STRING = rb"'[^']*+'"


def _attribute_pattern() -> bytes:
    inside = rb"[^()']*+(?:" + STRING + rb"[^()']*+)*+"
    for _ in range(3):
        inside = rb"[^()']*+(?:(?:\(" + inside + rb"\)|" + STRING + rb")[^()']*+)*+"
    return rb"([^,()']*+(?:(?:\(" + inside + rb"\)|" + STRING + rb")[^,()']*+)*+)"


_NEXT_ATTRIBUTE = re.compile(_attribute_pattern() + rb"[,)]")


def split(arguments: bytes) -> list[bytes]:
    """The attributes, as far as they are well formed."""
    return [match[1].strip() for match in _matches(arguments)]


def _matches(arguments: bytes) -> Iterator[re.Match[bytes]]:
    position = 0
    while match := _NEXT_ATTRIBUTE.match(arguments, position):
        yield match
        position = match.end()


def columns(arguments: Column, number: int) -> list[Column]:
    """The first `number` attributes of each entity, and a last column of whatever follows them.

    An attribute that is missing is empty. One that is ill formed runs on to the end of its entity.
    """
    batches = arguments.batches() if len(arguments) > FEW else [arguments]
    ends = np.hstack([_ends(batch, number) for batch in batches]) + arguments.starts
    starts = np.vstack([arguments.starts, np.minimum(ends + 1, arguments.ends)])
    return [Column(arguments.text, start, end) for start, end in zip(starts, [*ends, arguments.ends], strict=True)]


def _ends(arguments: Column, number: int) -> Ints:
    """(number, n): where each attribute ends in its entity's text. With the text, if it is missing or ill formed."""
    if len(arguments) > FEW and (found := _ends_at_once(arguments.packed(), number)) is not None:
        return found
    found = np.tile(arguments.lengths, (number, 1))
    for row, text in enumerate(arguments):
        ends = [match.end(1) for match in islice(_matches(text), number)]
        found[: len(ends), row] = ends
    return found


def _ends_at_once(packed: Column, number: int) -> Ints | None:
    """None unless every entity closes its strings and brackets, and itself with its last character."""
    characters = packed.characters
    # The apostrophe and the two brackets follow one another in ASCII.
    places = np.flatnonzero((characters - ord("'") < 3) | (characters == ord(",")))
    marks = characters[places]
    if b"'" in packed.text:
        outside = ~np.logical_xor.accumulate(marks == ord("'"))
        places, marks = places[outside], marks[outside]
    is_last = np.zeros(len(characters) + 1, bool)
    is_last[packed.ends - 1] = True
    closing = is_last[places] & (marks == ord(")"))
    depth = np.cumsum((marks == ord("(")).view(np.int8) - ((marks == ord(")")) & ~closing), dtype=np.int32)
    if closing.sum() != np.count_nonzero(packed.lengths) or depth[closing].any() or depth.min(initial=0) < 0:
        return None
    places = places[closing | ((marks == ord(",")) & (depth == 0))]
    wanted = np.searchsorted(places, packed.starts) + np.arange(number)[:, None]
    ends: Ints = np.append(places, len(characters)).take(wanted, mode="clip")
    np.minimum(ends, packed.ends, out=ends)
    return ends - packed.starts
