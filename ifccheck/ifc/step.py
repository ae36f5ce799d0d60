"""An index of a STEP file's entities, whose attributes are parsed only when asked for, many entities at a time.

A large model has a million entities and few kinds of them, so reading a column of one kind in a single call is
several times quicker than building an object for each. The positions of the attributes that the reader uses are the
same in every IFC schema.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

import numpy as np

from ifccheck.geometry.arrays import Bools, Ints
from ifccheck.ifc import values
from ifccheck.ifc.attributes import STRING, columns, split
from ifccheck.ifc.column import Column
from ifccheck.ifc.scan import scan

STRING_OR_REFERENCE = re.compile(STRING + rb"|#(\d{1,18})")


class Damaged(Exception):
    """Something in the file cannot be read. The message ends the sentence "It cannot be read, because"."""


@dataclass(frozen=True, slots=True)
class Entity:
    id: int
    kind: str
    """The class in capitals, or "" for an entity that is not in the file."""
    attributes: list[bytes]

    def raw(self, position: int) -> bytes:
        return self.attributes[position] if position < len(self.attributes) else b"$"

    def ref(self, position: int) -> int:
        return values.ref(self.raw(position))

    def refs(self, position: int) -> list[int]:
        return [found for raw in self.raw(position).split(b",") if (found := values.ref(raw))]

    def number(self, position: int) -> float:
        return values.number(self.raw(position))

    def text(self, position: int) -> str:
        return values.text(self.raw(position))

    def enum(self, position: int) -> str:
        return values.enum(self.raw(position))


class Step:
    def __init__(self, data: bytes, label: str) -> None:
        self._header, found = scan(data, label)
        names = [name.decode().upper() for name in found.names]
        self._names = sorted({"", *names})
        self._codes = {name: code for code, name in enumerate(self._names)}
        kinds = np.array([self._codes[name] for name in names], np.int32)[found.kinds]
        # Row 0 stands for every entity that is not in the file.
        ids = np.append(values.BROKEN, found.ids)
        order = np.argsort(ids, kind="stable")
        self._ids: Ints = ids[order]
        self._kinds = np.insert(kinds, 0, self._codes[""])[order]
        places = (np.append(0, side)[order] for side in (found.arguments.starts, found.arguments.ends))
        self._arguments = Column(found.arguments.text, *places)
        self._drop_repeats()

    def _drop_repeats(self) -> None:
        kinds, arguments = self._kinds, self._arguments
        repeats = np.append(False, self._ids[1:] == self._ids[:-1])
        again = np.flatnonzero(repeats).tolist()
        differing = [row for row in again if (kinds[row], arguments[row]) != (kinds[row - 1], arguments[row - 1])]
        self.ambiguous: list[int] = sorted(set(self._ids[differing].tolist()))
        """Entity numbers that the file gives to two different things."""
        if again:
            self._ids, self._kinds, self._arguments = self._ids[~repeats], kinds[~repeats], arguments.take(~repeats)

    @cached_property
    def _row_of(self) -> Ints | None:
        """By entity number, unless the numbers are too far apart."""
        if not 0 < self._ids[-1] < 8 * len(self._ids):
            return None
        # The first and the last stay 0, for numbers out of range.
        rows = np.zeros(self._ids[-1] + 2, np.int64)
        rows[self._ids[1:]] = np.arange(1, len(self._ids))
        rows[values.UNSET] = 0
        return rows

    def classless(self) -> list[int]:
        """Entities with a GlobalId, and so perhaps elements, whose class cannot be made out."""
        ids = self.all("")[1:]
        return [id for id, text in zip(ids.tolist(), self.arguments(ids), strict=True) if b"'" in text]

    def header(self, name: str) -> Entity:
        found = re.search(rb"(?i)\b" + name.encode() + rb"\s*\(", self._header)
        return Entity(0, name, split(self._header[found.end() :]) if found else [])

    def _rows(self, ids: Ints) -> Ints:
        if self._row_of is not None:
            return self._row_of.take(ids, mode="clip")
        rows = np.minimum(np.searchsorted(self._ids, ids), len(self._ids) - 1)
        return np.where(self._ids[rows] == ids, rows, 0)

    def _row(self, id: int) -> int:
        if self._row_of is not None:
            return int(self._row_of[id]) if 0 < id < len(self._row_of) else 0
        return int(self._rows(np.array([id]))[0])

    def _wanted(self, classes: tuple[str, ...]) -> Bools:
        wanted = np.zeros(len(self._names), bool)
        wanted[[self._codes[name] for name in classes if name in self._codes]] = True
        return wanted

    def all(self, *classes: str) -> Ints:
        """The entities of exactly these classes, in order."""
        wanted = self._wanted(classes)
        return self._ids[wanted.take(self._kinds)] if wanted.any() else self._ids[:0]

    def is_a(self, ids: Ints, *classes: str) -> Bools:
        found: Bools = self._wanted(classes)[self._kinds[self._rows(ids)]]
        return found

    def kind(self, id: int) -> str:
        return self._names[int(self._kinds[self._row(id)])]

    def by_kind(self, ids: Ints) -> Iterator[tuple[str, Ints]]:
        """Each class among `ids`, with its positions there."""
        kinds = self._kinds[self._rows(ids)]
        for code in np.flatnonzero(np.bincount(kinds)).tolist():
            yield self._names[code], np.flatnonzero(kinds == code)

    def columns(self, ids: Ints, number: int, rest: bool = False) -> list[Column]:
        """The first `number` attributes of each entity, and with `rest` a last column of whatever follows them.

        An attribute that is missing is empty, which reads as `$` does.
        """
        return columns(self.arguments(ids), number)[: number + rest]

    def arguments(self, ids: Ints) -> Column:
        """All that follows each entity's opening bracket."""
        return self._arguments.take(self._rows(ids))

    def entity(self, id: int) -> Entity:
        row = self._row(id)
        return Entity(id, self._names[int(self._kinds[row])], split(self._arguments[row]))

    def entities(self, *classes: str) -> list[Entity]:
        return [self.entity(id) for id in self.all(*classes).tolist()]

    def lead_to_a_cycle(self, ids: Ints) -> bool:
        """Whether following references from some entities would never end."""
        graph: dict[int, list[int]] = {}
        waiting = ids.tolist()
        while waiting:
            if (id := waiting.pop()) not in graph:
                graph[id] = [
                    int(found) for found in STRING_OR_REFERENCE.findall(self._arguments[self._row(id)]) if found
                ]
                waiting += graph[id]
        try:
            TopologicalSorter(graph).prepare()
        except CycleError:
            return True
        return False

    def require(self, id: int, what: str) -> Entity:
        entity = self.entity(id)
        if not entity.kind:
            raise Damaged(missing(what, id))
        return entity


def missing(what: str, id: int) -> str:
    return f"its {what} #{id} is not in the file" if id > 0 else f"its {what} is missing"
