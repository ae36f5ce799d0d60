"""Many short texts as places in one long one, so that a million of them need not be a million objects."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ifccheck.geometry.arrays import Bools, Ints

Characters = NDArray[np.uint8]
Key = TypeVar("Key", bound=Hashable)

FEW = 24
"""So few texts are quicker done one by one than in arrays."""
_SHORT = 64
_BATCH = 400_000
"""Characters. The arrays for so much text stay in the processor's cache."""


@dataclass(frozen=True, eq=False, slots=True)
class Column:
    """One attribute of many entities, say, as it stands in the file."""

    text: bytes
    starts: Ints
    ends: Ints

    @classmethod
    def of(cls, texts: Sequence[bytes]) -> "Column":
        lengths = np.fromiter(map(len, texts), np.int64, len(texts))
        ends = np.cumsum(lengths + 1) - 1
        return cls(b",".join(texts), ends - lengths, ends)

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, row: int) -> bytes:
        return self.text[self.starts[row] : self.ends[row]]

    def __iter__(self) -> Iterator[bytes]:
        return iter(self.tolist())

    @property
    def characters(self) -> Characters:
        return np.frombuffer(self.text, np.uint8)

    @property
    def lengths(self) -> Ints:
        return self.ends - self.starts

    def take(self, rows: Ints | Bools | slice) -> "Column":
        return Column(self.text, self.starts[rows], self.ends[rows])

    def tolist(self) -> list[bytes]:
        if len(self) > FEW and 0 < (width := int(self.lengths.max())) <= _SHORT:
            padded = self.padded(width)
            # numpy drops the zeros at the end of each, and would drop a text's own with them.
            if np.count_nonzero(padded) == self.lengths.sum():
                found: list[bytes] = padded.view(f"S{width}").ravel().tolist()
                return found
        text = self.text
        return [text[start:end] for start, end in zip(self.starts.tolist(), self.ends.tolist(), strict=True)]

    def distinct(self) -> tuple[list[bytes], Ints]:
        return numbered(self.tolist())

    def padded(self, width: int) -> Characters:
        """(n, width): the first characters of each text, and zeros after its end."""
        text = self.text.ljust(width)
        last = len(text) - width
        every_stretch = np.ndarray(last + 1, f"V{width}", text, strides=1)
        found = every_stretch[np.minimum(self.starts, last)].view(np.uint8).reshape(-1, width)
        for row in np.flatnonzero(self.starts > last).tolist():
            found[row] = np.frombuffer(self[row].ljust(width), np.uint8)
        found *= np.tri(width + 1, width, -1, np.uint8).take(np.minimum(self.lengths, width), axis=0)
        return found

    def packed(self) -> "Column":
        """The same texts in a text of their own, with a comma between each and the next."""
        lengths = self.lengths
        ends = np.cumsum(lengths + 1) - 1
        return Column(b",".join(self.tolist()), ends - lengths, ends)

    def batches(self) -> Iterator["Column"]:
        """In order, and at least one."""
        cuts = np.flatnonzero(np.diff(np.cumsum(self.lengths + 1) // _BATCH)) + 1
        return (self.take(slice(first, end)) for first, end in pairwise([0, *cuts.tolist(), len(self)]))

    def stripped(self, before: bytes, after: bytes) -> "Column":
        """Without any of these characters at the start, or of those at the end."""
        starts = _past(self.characters, self.starts, self.ends, before, 1)
        return Column(self.text, starts, _past(self.characters, self.ends - 1, starts - 1, after, -1) + 1)

    def partition(self, mark: bytes) -> tuple["Column", "Column"]:
        """What is before and after a character that comes early in each text. Without it, the whole and nothing."""
        at = np.minimum(self.starts + (self.padded(_SHORT) == ord(mark)).argmax(axis=1), self.ends)
        at = np.where(self.characters.take(at, mode="clip") == ord(mark), at, self.ends) if self.text else at
        return Column(self.text, self.starts, at), Column(self.text, np.minimum(at + 1, self.ends), self.ends)

    def split(self) -> tuple["Column", Ints]:
        """What lies between the commas of one or more texts, and the row that each part came from."""
        packed = self.packed()
        ends = np.append(np.flatnonzero(packed.characters == ord(",")), len(packed.text))
        counts = np.diff(np.searchsorted(ends, packed.ends), prepend=-1)
        return Column(packed.text, np.append(0, ends[:-1] + 1), ends), np.repeat(np.arange(len(self)), counts)


def _past(characters: Characters, places: Ints, limits: Ints, skipped: bytes, step: int) -> Ints:
    """Each place, moved on toward its limit while it is at one of the skipped characters."""
    if not skipped or not len(characters):
        return places
    skip = np.zeros(256, bool)
    skip[list(skipped)] = True
    places = places.copy()
    # A long run of them is left: whoever reads the text then takes the slow way.
    for _ in range(_SHORT):
        moving = skip.take(characters.take(places, mode="clip")) & (places != limits)
        if not moving.any():
            break
        places += step * moving
    return places


def numbered(keys: Iterable[Key]) -> tuple[list[Key], Ints]:
    """The distinct keys in order of first use, and the number of each key among those."""
    numbers: defaultdict[Key, int] = defaultdict(count().__next__)
    back = np.fromiter(map(numbers.__getitem__, keys), np.int64)
    return list(numbers), back


def firsts(numbers: Ints) -> Ints:
    """Where each of the numbers from `numbered` is first used."""
    return np.flatnonzero(np.diff(np.maximum.accumulate(numbers), prepend=-1))
