"""What the file's relations tie to each product: its type, material, whole, group, storey, properties and openings."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Ints, ranges
from ifccheck.ifc import values
from ifccheck.ifc.column import Column
from ifccheck.ifc.lookup import Lookup
from ifccheck.ifc.step import Step

DEEPEST_WHOLE = 16


class Relations:
    def __init__(self, step: Step) -> None:
        self._step = step
        self.types = Lookup(*self._links("IFCRELDEFINESBYTYPE", 4, 5))
        self.materials = Lookup(*self._links("IFCRELASSOCIATESMATERIAL", 4, 5))
        self.wholes = Lookup(*np.hstack([self._links("IFCRELNESTS", 5, 4), self._links("IFCRELAGGREGATES", 5, 4)]))
        self.groups = Lookup(*self._links("IFCRELASSIGNSTOGROUP", 4, 6))
        self._containers = Lookup(*self._links("IFCRELCONTAINEDINSPATIALSTRUCTURE", 4, 5))
        self.property_sets = self._links("IFCRELDEFINESBYPROPERTIES", 4, 5)
        """Owners and their sets, in pairs."""
        self.openings = self._features("IFCRELVOIDSELEMENT")
        self.projections = self._features("IFCRELPROJECTSELEMENT")
        """Corbels and nibs that are added to an element, as openings are cut from it."""
        self._storeys = {one.id: one.text(2) or one.text(7) for one in step.entities("IFCBUILDINGSTOREY")}

    def _links(self, relation: str, many: int, one: int) -> tuple[Ints, Ints]:
        """Pairs of related and relating entities, from the positions of those two attributes."""
        ids = self._step.all(relation)
        if not len(ids):
            return ids, ids
        columns = self._step.columns(ids, max(many, one) + 1)
        related, owner = values.ref_lists(columns[many])
        if (single := values.refs(columns[one])).min() > 0:
            return related, single[owner]
        # Several property sets come as one typed list: IFCPROPERTYSETDEFINITIONSET((#1,#2)).
        relating, of = values.ref_lists(Column.of([raw[max(raw.find(b"("), 0) :] for raw in columns[one]]))
        sizes = np.bincount(of, minlength=len(ids))
        picked, back = ranges((np.cumsum(sizes) - sizes)[owner], sizes[owner])
        return related[back], relating[picked]

    def _features(self, relation: str) -> dict[int, list[int]]:
        found = defaultdict(list)
        for feature, host in zip(*(ids.tolist() for ids in self._links(relation, 5, 4)), strict=True):
            found[host].append(feature)
        return dict(found)

    @cached_property
    def with_parts(self) -> set[int]:
        return set(self.wholes.values.tolist())

    def storey(self, id: int) -> str:
        for _ in range(DEEPEST_WHOLE):
            if not (id := self._containers[id] or self.wholes[id]) or id in self._storeys:
                break
        return self._storeys.get(id, "")

    def storeys(self, ids: Ints) -> list[str]:
        """Worked out once for all that lie in the same thing."""
        containers = self._containers.of(ids)
        above = np.where(containers, containers, self.wholes.of(ids))
        _, first, back = np.unique(above, return_index=True, return_inverse=True)
        found: list[str] = np.array([self.storey(id) for id in ids[first].tolist()], object)[back].tolist()
        return found

    def lost(self) -> list[int]:
        """The entities that relations name but that are not in the file. A lost opening is its host's fault."""
        lookups = (self._containers, self.wholes, self.groups, self.types, self.materials)
        related = [side for one in lookups for side in (one.keys, one.values)]
        ids = np.concatenate([*related, np.fromiter(self.openings, np.int64), *self.property_sets])
        return sorted(set(ids[self._step.is_a(ids, "")].tolist()))

    def loose_openings(self) -> list[str]:
        """The GlobalIds of openings that have a shape but are cut from nothing."""
        cut = {id for ids in self.openings.values() for id in ids}
        ids = self._step.all("IFCOPENINGELEMENT", "IFCOPENINGSTANDARDCASE").tolist()
        loose = (self._step.entity(id) for id in ids if id not in cut)
        return sorted(opening.text(0) for opening in loose if opening.ref(6))
