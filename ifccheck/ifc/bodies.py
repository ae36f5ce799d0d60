"""The solids that make up each product's body, with mapped items followed to what they map."""

from dataclasses import dataclass

import numpy as np

from ifccheck.errors import CheckError
from ifccheck.geometry.arrays import Bools, Floats, Ints, least_by, ranges
from ifccheck.ifc import values
from ifccheck.ifc.column import numbered
from ifccheck.ifc.space import Space, finite, identities
from ifccheck.ifc.step import Step, missing

_NOT_BODY = {"axis", "footprint", "box", "annotation", "profile", "clearance", "reference", "cog", "lighting", "plan"}
_NOT_SOLID = {"curve", "curve2d", "curve3d", "boundingbox", "geometriccurveset", "annotation2d", "point", "pointcloud"}
_DRAWING = (
    "IFCGEOMETRICCURVESET", "IFCPOLYLINE", "IFCINDEXEDPOLYCURVE", "IFCCOMPOSITECURVE", "IFCTRIMMEDCURVE",
    "IFCCARTESIANPOINT", "IFCBOUNDINGBOX", "IFCTEXTLITERAL", "IFCTEXTLITERALWITHEXTENT", "IFCSTYLEDITEM",
)  # fmt: skip
_NEVER = 9


@dataclass(frozen=True)
class Bodies:
    """A row for each solid, by product and then in the order of the product's own lists."""

    product: Ints
    item: Ints
    matrix: Floats
    """(n, 4, 4): from the item's coordinates to the product's."""
    faults: dict[int, str]
    """By product. A product with a fault may still have some sound rows."""

    def take(self, rows: Bools) -> "Bodies":
        return Bodies(self.product[rows], self.item[rows], self.matrix[rows], self.faults)


class BodyReader:
    """Knows the file's maps and how many solids each stands for, so that a cycle or a flood is seen before it grows."""

    def __init__(self, space: Space, most: int) -> None:
        self._space, self._most, step = space, most, space.step
        self._mapped = step.all("IFCMAPPEDITEM")
        sources, self._targets = map(values.refs, step.columns(self._mapped, 2))
        maps, self._map_of = np.unique(sources, return_inverse=True)
        self._origins, representations = map(values.refs, step.columns(maps, 2))
        self._inner, owner = _items(step, representations, most)
        self._counts = np.bincount(owner, minlength=len(maps))
        # A map's size is known once those of the maps within it are. In a cycle it never is.
        self._sizes = np.full(len(maps), np.nan)
        for _ in range(space.nesting):
            unknown = np.isnan(self._sizes).sum()
            self._sizes = np.bincount(owner, self._solids_in(self._inner), len(maps)).astype(np.float64)
            if np.isnan(self._sizes).sum() == unknown:
                break

    def _solids_in(self, items: Ints) -> Floats:
        sizes, mapped = np.ones(len(items)), self._space.step.is_a(items, "IFCMAPPEDITEM")
        sizes[mapped] = np.maximum(self._sizes[self._map_of[np.searchsorted(self._mapped, items[mapped])]], 1)
        return sizes

    def read(self, shapes: Ints) -> Bodies:
        """For the IfcProductDefinitionShapes of some products."""
        space, step = self._space, self._space.step
        faults: dict[int, str] = {}
        representations, product = _body_representations(step, shapes, faults)
        item, owner = _items(step, representations, self._most)
        sizes = self._solids_in(item)
        check_count(np.nansum(sizes), self._most)
        endless = np.isnan(sizes)
        space.check_cyclic(item[endless], "mapped items")
        faults |= dict.fromkeys(product[owner[endless]].tolist(), "its mapped items contain themselves")
        bodies = Bodies(product[owner[~endless]], item[~endless], identities(int((~endless).sum())), faults)
        while (mapped := step.is_a(bodies.item, "IFCMAPPEDITEM")).any():
            bodies = self._unmapped(bodies, mapped)
        absent, astray = step.is_a(bodies.item, ""), ~finite(bodies.matrix)
        for row in np.flatnonzero(absent | astray).tolist():
            reason = missing("solid", int(bodies.item[row])) if absent[row] else "a mapped item has no valid position"
            faults[int(bodies.product[row])] = reason
        return bodies.take(~(absent | astray | step.is_a(bodies.item, *_DRAWING)))

    def _unmapped(self, bodies: Bodies, mapped: Bools) -> Bodies:
        """With each mapped item replaced by the items of its map."""
        at = np.searchsorted(self._mapped, bodies.item[mapped])
        maps = self._map_of[at]
        empty = bodies.product[mapped][self._counts[maps] == 0]
        bodies.faults.update(dict.fromkeys(empty.tolist(), "a mapped item leads to nothing"))
        bodies.matrix[mapped] @= self._space.operators(self._targets[at]) @ self._space.axes(self._origins[maps])
        starts, counts = np.arange(len(mapped)) + len(self._inner), np.ones(len(mapped), np.int64)
        starts[mapped], counts[mapped] = (np.cumsum(self._counts) - self._counts)[maps], self._counts[maps]
        picked, row = ranges(starts, counts)
        items = np.concatenate([self._inner, bodies.item])[picked]
        return Bodies(bodies.product[row], items, bodies.matrix[row], bodies.faults)


def check_count(count: float, most: int) -> None:
    if count > most:
        raise CheckError(f"the model holds more bars or solids than the limit of {most:,} (bars)")


def _items(step: Step, representations: Ints, most: int) -> tuple[Ints, Ints]:
    distinct, back = np.unique(representations, return_inverse=True)
    items, owner = values.ref_lists(step.columns(distinct, 4)[3])
    sizes = np.bincount(owner, minlength=len(distinct))
    check_count(int(sizes[back].sum()), most)
    picked, owner = ranges((np.cumsum(sizes) - sizes)[back], sizes[back])
    return items[picked], owner


def _body_representations(step: Step, shapes: Ints, faults: dict[int, str]) -> tuple[Ints, Ints]:
    sound = step.is_a(shapes, "IFCPRODUCTDEFINITIONSHAPE", "IFCPRODUCTREPRESENTATION")
    for row in np.flatnonzero(~sound & (shapes != values.UNSET)).tolist():
        faults[row] = missing("shape", int(shapes[row]))
    representations, product = values.ref_lists(step.columns(np.where(sound, shapes, values.BROKEN), 3)[2])
    contexts, identifiers, types = step.columns(representations, 3)
    labels, label = numbered(zip(identifiers, types, strict=True))
    rank = np.array([_rank(*(values.text(raw).lower() for raw in one)) for one in labels], np.float64)[label]
    absent = ~step.is_a(representations, "IFCSHAPEREPRESENTATION")
    rank[absent] = _NEVER
    # Bodies in other contexts show the same thing again.
    context = values.refs(contexts)
    best = least_by(product, rank)[np.unique(product, return_inverse=True)[1]]
    for row in np.flatnonzero(absent & (rank[best] > 0)).tolist():
        faults[int(product[row])] = missing("representation", int(representations[row]))
    keep = (rank < _NEVER) & (rank == rank[best]) & (context == context[best])
    return representations[keep], product[keep]


def _rank(identifier: str, kind: str) -> int:
    if identifier in _NOT_BODY or kind in _NOT_SOLID:
        return _NEVER
    return {"body": 0, "surface": 2}.get(identifier, 1)
