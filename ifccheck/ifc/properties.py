"""The properties of products, types and materials. Only those with names that somebody wants are parsed."""

import math
import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Ints
from ifccheck.ifc import values
from ifccheck.ifc.attributes import split
from ifccheck.ifc.column import numbered
from ifccheck.ifc.lookup import Lookup
from ifccheck.ifc.products import Products
from ifccheck.ifc.step import Step
from ifccheck.ifc.units import in_si

_KINDS = ("IFCPROPERTYSINGLEVALUE", "IFCPROPERTYENUMERATEDVALUE", "IFCPROPERTYLISTVALUE")
_QUANTITIES = ("IFCQUANTITYLENGTH", "IFCQUANTITYAREA", "IFCQUANTITYVOLUME", "IFCQUANTITYCOUNT", "IFCQUANTITYWEIGHT")
_SETS = {"IFCPROPERTYSET": (2, 4), "IFCELEMENTQUANTITY": (2, 5), "IFCMATERIALPROPERTIES": (0, 2)}
_SETS |= {"IFCEXTENDEDMATERIALPROPERTIES": (3, 1)}
"""The positions of a set's name and of its properties."""
_FIXED = {
    "IFCMECHANICALCONCRETEMATERIALPROPERTIES": {6: "CompressiveStrength", 7: "MaxAggregateSize"},
    "IFCMECHANICALSTEELMATERIALPROPERTIES": {6: "YieldStress"},
}
"""IFC2X3 has attributes where later schemas have properties."""
_LOGICAL = {b".T.": "true", b".F.": "false", b".U.": "unknown"}


@dataclass(frozen=True, slots=True)
class Property:
    group: str
    """The name of its set."""
    name: str
    text: str
    number: float
    """NaN unless the value is a number."""
    unit: float
    """Its own unit in metres or pascals; NaN if it has none."""


def key_of(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


class Properties:
    def __init__(self, products: Products, wanted: Callable[[str], bool]) -> None:
        step = self._step = products.step
        self._sets = self._read_sets(wanted)
        self._owned: defaultdict[int, tuple[Property, ...]] = defaultdict(tuple)
        if self._sets:
            self._attach(*products.relations.property_sets)
            types = np.array(sorted(set(products.relations.types.values.tolist())), np.int64)
            sets, of = values.ref_lists(step.columns(types, 6)[5])
            self._attach(types[of], sets)
            for kind, position in (("IFCMATERIALPROPERTIES", 3), ("IFCEXTENDEDMATERIALPROPERTIES", 0)):
                self._attach(values.refs(step.columns(step.all(kind), 4)[position]), step.all(kind))
        for entity in step.entities(*_FIXED):
            for position, name in _FIXED[entity.kind].items():
                self._owned[entity.ref(0)] += (Property("", name, "", entity.number(position), math.nan),)

    def of(self, id: int) -> tuple[Property, ...]:
        return self._owned.get(id, ())

    def alike(self, ids: Ints) -> Ints:
        """A number for each entity, which those with the same properties share."""
        _, numbers = numbered(tuple(map(id, found)) for found in self._owned.values())
        return Lookup(np.fromiter(self._owned, np.int64), numbers + 1).of(ids)

    def _attach(self, owners: Ints, sets: Ints) -> None:
        wanted = np.isin(sets, list(self._sets))
        for owner, id in zip(owners[wanted].tolist(), sets[wanted].tolist(), strict=True):
            self._owned[owner] += self._sets[id]

    def _read_sets(self, wanted: Callable[[str], bool]) -> dict[int, tuple[Property, ...]]:
        step = self._step
        ids = step.all(*_KINDS, *_QUANTITIES)
        names, rests = step.columns(ids, 1, rest=True)
        distinct, back = names.distinct()
        chosen = np.array([wanted(values.text(raw)) for raw in distinct], bool)[back]
        found = dict(zip(ids[chosen].tolist(), zip(names.take(chosen), rests.take(chosen), strict=True), strict=True))
        sets: defaultdict[int, tuple[Property, ...]] = defaultdict(tuple)
        parsed: dict[tuple[bytes, tuple[bytes, bytes]], tuple[Property]] = {}
        for kind, (name_at, list_at) in _SETS.items() if found else ():
            set_ids = step.all(kind)
            columns = step.columns(set_ids, max(name_at, list_at) + 1)
            members, owner = values.ref_lists(columns[list_at])
            kept = np.isin(members, ids[chosen])
            members, owner = members[kept], owner[kept]
            listed = zip(members.tolist(), columns[name_at].take(owner), set_ids[owner].tolist(), strict=True)
            for member, group, id in listed:
                key = (group, found[member])
                if key not in parsed:
                    parsed[key] = (_parse(step, values.text(group), step.kind(member), *key[1]),)
                sets[id] += parsed[key]
        return dict(sets)


def _parse(step: Step, group: str, kind: str, name: bytes, rest: bytes) -> Property:
    _, value, unit, *_ = [*split(rest), b"$", b"$", b"$"]
    if kind in _QUANTITIES:
        value, unit = unit, value
    listed = split(value[1:]) if value.startswith(b"(") else [value]
    number = values.number(listed[0]) if len(listed) == 1 and b"'" not in value else math.nan
    own_unit = in_si(step, step.entity(values.ref(unit)))
    return Property(group, values.text(name), ", ".join(map(_shown, listed)), number, own_unit)


def _shown(raw: bytes) -> str:
    if b"'" in raw:
        return values.text(raw)
    if not math.isnan(number := values.number(raw)):
        return f"{number:.12g}"
    return _LOGICAL.get(raw[raw.find(b"(") + 1 :].strip(b") ").upper(), "")
