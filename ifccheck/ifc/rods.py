"""The centreline and diameter of each round solid that may be a bar, whichever way it is drawn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields

import numpy as np

from ifccheck.geometry import meshes
from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.geometry.meshes import Mesh
from ifccheck.geometry.paths import Paths
from ifccheck.geometry.tubes import Tube, tube_of
from ifccheck.ifc import values
from ifccheck.ifc.column import firsts, numbered
from ifccheck.ifc.copies import Print, cells, digest, fingerprints
from ifccheck.ifc.curves import between_parameters, needs_kernel, why_unreadable, wordings
from ifccheck.ifc.lookup import Lookup
from ifccheck.ifc.shapes import Shapes
from ifccheck.ifc.space import Space
from ifccheck.ifc.step import Damaged
from ifccheck.ifc.sweeps import SWEPT_CIRCLES, swept_circles
from ifccheck.ifc.volumes import Volumes

SWEPT_DISKS = ("IFCSWEPTDISKSOLID", "IFCSWEPTDISKSOLIDPOLYGONAL")
_SWEEPS_AT_ONCE, _MESHES_AT_ONCE = 40_000, 200
_DISKS_AT_ONCE = 2500
"""Of those sweeps that differ. The arrays for more would each need fresh memory from the system."""
_DEFLECTION = 0.05


@dataclass(frozen=True, eq=False)
class Rods:
    """A row for each rod. A mesh may hold several."""

    item: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    shape: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    matrix: Floats = field(default_factory=lambda: np.zeros((0, 4, 4)))
    """From the shape's coordinates to the item's."""
    diameter: Floats = field(default_factory=lambda: np.zeros(0))

    @staticmethod
    def joined(parts: Sequence["Rods"]) -> "Rods":
        """In order of item."""
        columns = [np.concatenate([getattr(part, one.name) for part in parts]) for one in fields(Rods)]
        order = np.argsort(columns[0], kind="stable")
        return Rods(*(column.take(order, axis=0) for column in columns))

    def copied(self, items: Ints, originals: Ints) -> "Rods":
        """For each of some items, the one rod of its original, where that has one."""
        rows = Lookup(self.item, np.arange(len(self.item)), missing=-1).of(originals)
        items, rows = items[rows >= 0], rows[rows >= 0]
        return Rods(items, self.shape[rows], self.matrix[rows], self.diameter[rows])


class RodReader:
    def __init__(self, space: Space, volumes: Volumes, shapes: Shapes) -> None:
        self._space, self._volumes, self._shapes = space, volumes, shapes
        self._tubes: dict[bytes, list[Tube] | None] = {}
        self._copied: dict[bytes, list[Tube]] = {}
        self.faults: dict[int, str] = {}
        """By item."""

    def read(self, items: Ints, done: Callable[[float], None]) -> Rods:
        """The rods in some distinct solids, in order of item. `done` is told the part of the work that is done."""
        found, count = [Rods()], 0
        for kind, rows in self._space.step.by_kind(items):
            batch = _SWEEPS_AT_ONCE if kind in SWEPT_DISKS + SWEPT_CIRCLES else _MESHES_AT_ONCE
            for first in range(0, len(rows), batch):
                done(count / len(items))
                ids = items[rows[first : first + batch]]
                count += len(ids)
                if kind in SWEPT_DISKS + SWEPT_CIRCLES:
                    rods, ids = self._swept_disks(ids) if kind in SWEPT_DISKS else self._swept_circles(kind, ids)
                    found.append(rods)
                found.append(self._meshes(kind, ids))
        return Rods.joined(found)

    def _placed(self, items: Ints, paths: Paths, diameters: Floats, fillets: Floats | None = None) -> Rods:
        sized = (diameters > 1e-6) & (diameters < 1e6)
        diameters = np.where(sized, diameters, 1.0)
        placed = self._shapes.add(paths, diameters, np.zeros(len(items)) if fillets is None else fillets)
        keep = sized & (placed.shape >= 0)
        for row in np.flatnonzero(~keep).tolist():
            fault = f"its centreline {placed.faults.get(row, 'has a part that is missing or not a finite number')}"
            self.faults.setdefault(
                int(items[row]), fault if sized[row] else "its radius is zero or not a finite number"
            )
        return Rods(items[keep], placed.shape[keep], placed.matrix[keep], diameters[keep])

    def _swept_disks(self, ids: Ints) -> tuple[Rods, Ints]:
        """And those whose curves are left to the kernel. Of sound disks that are written alike, only one is read."""
        step = self._space.step
        curves, rests = step.arguments(ids).partition(b",")
        _, alike = numbered(zip(wordings(step, values.refs(curves)), rests, strict=True))
        originals = ids[firsts(alike)]
        read = [self._each_disk(some) for some in np.array_split(originals, len(originals) // _DISKS_AT_ONCE + 1)]
        rods = Rods.joined([rods for rods, _ in read]).copied(ids, originals[alike])
        left = np.concatenate([left for _, left in read])
        # A fault names the solid's own curve.
        if len(unread := ids[(ids != originals[alike]) & np.isin(originals, list(self.faults) + left.tolist())[alike]]):
            left = np.append(left, self._each_disk(unread)[1])
        return rods, left

    def _each_disk(self, ids: Ints) -> tuple[Rods, Ints]:
        space, step = self._space, self._space.step
        polygonal = step.kind(int(ids[0])) == "IFCSWEPTDISKSOLIDPOLYGONAL"
        curve, radius, _, start, end, *fillet = step.columns(ids, 5 + polygonal)
        curves = values.refs(curve)
        paths = between_parameters(space, curves, np.column_stack([values.numbers(start), values.numbers(end)]))
        for row in np.flatnonzero(~paths.sound()).tolist():
            self.faults[int(ids[row])] = why_unreadable(step, int(curves[row]), "centreline")
        fillets = np.nan_to_num(values.numbers(fillet[0])).clip(0, 1e9) * space.length if fillet else None
        rods = self._placed(ids, paths, 2 * values.numbers(radius) * space.length, fillets)
        rows = [row for row in np.flatnonzero(paths.counts == 0).tolist() if needs_kernel(step, int(curves[row]))]
        for id in ids[rows].tolist():
            del self.faults[id]
        return rods, ids[rows]

    def _swept_circles(self, kind: str, ids: Ints) -> tuple[Rods, Ints]:
        """And those whose profile is not a circle."""
        is_round, paths, diameters = swept_circles(self._space, kind, ids)
        return self._placed(ids[is_round], paths.take(np.flatnonzero(is_round)), diameters[is_round]), ids[~is_round]

    def _meshes(self, kind: str, ids: Ints) -> Rods:
        found: list[tuple[int, Tube]] = []
        for id, known in zip(ids.tolist(), fingerprints(self._space, kind, ids), strict=True):
            try:
                found += [(id, tube) for tube in self._tubes_of(id, known)]
            except Damaged as fault:
                self.faults[id] = str(fault)
        if not found:
            return Rods()
        paths = Paths.listed([tube.pieces for _, tube in found])
        return self._placed(np.array([id for id, _ in found]), paths, np.array([tube.diameter for _, tube in found]))

    def _tubes_of(self, id: int, known: Print | None) -> list[Tube]:
        """A plain copy of a mesh that has been read is not even built."""
        if known and known[0] in self._copied:
            return _shifted(self._copied[known[0]], known[1])
        tubes = self._tubes_in(self._volumes.surface(id, _DEFLECTION))
        if known:
            self._copied[known[0]] = _shifted(tubes, -known[1])
        return tubes

    def _tubes_in(self, mesh: Mesh) -> list[Tube]:
        """Worked out once for all meshes that differ only in place and in the order of their vertices."""
        corner = mesh.vertices.min(axis=0)
        rounded = cells(mesh.vertices - corner)
        key = digest(rounded[np.lexsort(rounded.T)], b"%d" % len(mesh.faces))
        if key not in self._tubes:
            self._tubes[key] = _tubes(Mesh(mesh.vertices - corner, mesh.faces))
        if not (tubes := self._tubes[key]):
            raise Damaged("its solid is not shaped like a round bar")
        return _shifted(tubes, corner)


def _shifted(tubes: list[Tube], shift: Floats) -> list[Tube]:
    return [Tube(tube.pieces + shift, round(tube.diameter, 2)) for tube in tubes]


def _tubes(mesh: Mesh) -> list[Tube] | None:
    # Welding would fuse a bar to itself where it touches, so it is kept for meshes that come in loose faces.
    found = [tube_of(shell) for shell in meshes.shells(mesh if meshes.is_closed(mesh) else meshes.welded(mesh))]
    tubes = [tube for tube in found if tube]
    return sorted(tubes, key=lambda tube: tube.pieces[0, 0].round(1).tolist()) if len(tubes) == len(found) else None
