"""A file's concrete: each element as one closed mesh with its openings cut."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np
from manifold3d import Manifold

from ifccheck.geometry.arrays import Floats, split_by
from ifccheck.geometry.meshes import Mesh
from ifccheck.ifc import values
from ifccheck.ifc.bodies import Bodies
from ifccheck.ifc.file import File
from ifccheck.ifc.layers import concrete_layers, other_constituents
from ifccheck.ifc.model import Problem, Solid
from ifccheck.ifc.products import Product
from ifccheck.ifc.space import FARTHEST, moved
from ifccheck.ifc.step import Damaged, missing
from ifccheck.ifc.volumes import Volumes, overcut, to_mesh, united

_LARGEST = 1e7
"""mm. Nothing of concrete is ten kilometres across."""
_SLIVER = 0.002
_WITH_FINISHES = "its finishes cannot be told from its concrete, so its cover may be less than measured"


def read_concrete(
    file: File, rows: Sequence[int], volumes: Volumes, done: Callable[[int], None]
) -> Iterator[Solid | Problem]:
    """A solid, a problem or both for each of some products."""
    products = [file.products[row] for row in rows]
    bodies, placements = file.bodies(rows)
    openings = _Features(file, volumes, "opening", {one.id: _openings(file, one) for one in products})
    projections = _Features(file, volumes, "projection", file.products.relations.projections)
    others = other_constituents(file)
    for at, (product, solids) in enumerate(zip(products, split_by(bodies.product, len(rows)), strict=True)):
        done(at)
        element = file.elements.concrete(product)
        try:
            parts = [row for row in solids.tolist() if bodies.item[row] not in others] or solids.tolist()
            body = _body(bodies, at, parts, volumes)
            first = int(bodies.item[parts[0]]), bodies.matrix[parts[0]]
            core = concrete_layers(file, rows[at], body, *first) if len(parts) == len(solids) else body
            added = [one.transform(matrix) for one, matrix in projections.of(product, placements[at])]
            volume = united([body if core is None else core, *added])
            if cutters := [overcut(one).transform(matrix) for one, matrix in openings.of(product, placements[at])]:
                volume -= united(cutters)
            mesh = _finished(volume.simplify(_SLIVER) if cutters or added or len(parts) > 1 else volume)
        except Damaged as fault:
            yield Problem("concrete", str(fault), element, _box(file, rows[at], bodies, solids.tolist(), volumes))
        else:
            vertices = moved(placements[at], mesh.vertices)
            yield Solid(element, vertices, mesh.faces, placements[at, :3, :3].T.copy())
            if core is None:
                yield Problem("concrete", _WITH_FINISHES, element, np.array([vertices.min(0), vertices.max(0)]))


def _body(bodies: Bodies, product: int, rows: list[int], volumes: Volumes) -> Manifold:
    if product in bodies.faults:
        raise Damaged(bodies.faults[product])
    if not rows:
        raise Damaged("it has no solid geometry")
    return united([volumes.of(int(bodies.item[row])).transform(bodies.matrix[row, :3]) for row in rows])


def _finished(volume: Manifold) -> Mesh:
    mesh = to_mesh(volume)
    if not len(mesh.faces) or not mesh.volume() > 1:
        raise Damaged("nothing is left of it once its cuts and openings are taken out")
    if not (np.ptp(mesh.vertices, axis=0).max() < _LARGEST and np.abs(mesh.vertices).max() < FARTHEST):
        raise Damaged("it is over 10 km across")
    return mesh


def _box(file: File, row: int, bodies: Bodies, solids: list[int], volumes: Volumes) -> Floats | None:
    """Round as much of a damaged element as can be made out."""
    placement = file.space.placements(file.products.placements[row : row + 1])[0]
    seen = [moved(placement @ bodies.matrix[at], volumes.glimpse(int(bodies.item[at]))) for at in solids]
    points = np.vstack([*seen, np.zeros((0, 3))])
    if not len(points) or not np.ptp(points, axis=0).max() < _LARGEST:
        return file.whereabouts(row)
    return np.array([points.min(axis=0), points.max(axis=0)])


def _openings(file: File, product: Product) -> list[int]:
    """An opening in a whole goes through its parts too."""
    line = (product, *file.products.ancestors(product.id))
    return [id for one in line for id in file.products.relations.openings.get(one.id, ())]


class _Features:
    """Openings or projections, given by the product that they change."""

    def __init__(self, file: File, volumes: Volumes, what: str, listed: Mapping[int, list[int]]) -> None:
        self._file, self._volumes, self._what, self._listed = file, volumes, what, listed
        ids = sorted({id for some in listed.values() for id in some})
        self._rows = {id: row for row, id in enumerate(ids)}
        guids, *_, placements, shapes = file.step.columns(np.array(ids, np.int64), 7)
        self._guids = values.texts(guids)
        self._bodies, self._placements = file.bodies_of(values.refs(shapes), values.refs(placements))
        self._solids = split_by(self._bodies.product, len(ids))

    def of(self, product: Product, placement: Floats) -> list[tuple[Manifold, Floats]]:
        """Their solids, each with the (3, 4) matrix that takes it to the product's own coordinates."""
        found = []
        for id in sorted(self._listed.get(product.id, ()), key=lambda id: self._guids[self._rows[id]]):
            row = self._rows[id]
            if not self._file.step.kind(id):
                raise Damaged(missing(self._what, id))
            try:
                if row in self._bodies.faults:
                    raise Damaged(self._bodies.faults[row])
                for at in self._solids[row].tolist():
                    matrix = np.linalg.solve(placement, self._placements[row]) @ self._bodies.matrix[at]
                    found.append((self._volumes.of(int(self._bodies.item[at])), matrix[:3]))
            except Damaged as fault:
                raise Damaged(f"its {self._what} {self._guids[row]} cannot be read: {fault}") from None
        return found
