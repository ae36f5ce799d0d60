"""Couplers, heads, welds, anchor bolts and pipes, each reduced to one or more cylinders."""

from collections.abc import Iterator, Mapping

import numpy as np

from ifccheck.geometry import meshes
from ifccheck.geometry.arrays import Floats, cross, norm, split_by, unit
from ifccheck.geometry.meshes import Mesh
from ifccheck.geometry.tidy import NoPath, tidy
from ifccheck.ifc.curves import read_curves
from ifccheck.ifc.file import File
from ifccheck.ifc.model import Fitting, Problem
from ifccheck.ifc.rods import SWEPT_DISKS
from ifccheck.ifc.space import moved
from ifccheck.ifc.step import Damaged
from ifccheck.ifc.volumes import Volumes, to_mesh
from ifccheck.ifc.words import FittingKind

Cylinder = tuple[Floats, Floats, float]
"""Its two ends and its diameter."""


def read_fittings(file: File, kinds: Mapping[int, FittingKind], volumes: Volumes) -> Iterator[Fitting | Problem]:
    rows = list(kinds)
    bodies, placements = file.bodies(rows)
    found: dict[int, list[Cylinder]] = {}
    elements, _ = file.elements.steel(np.array(rows, np.int64), [()] * len(rows))
    for at, solids in enumerate(split_by(bodies.product, len(rows))):
        element, kind = elements[at], kinds[rows[at]]
        cylinders: list[Cylinder] = []
        try:
            if at in bodies.faults:
                raise Damaged(bodies.faults[at])
            for row, item in zip(solids.tolist(), bodies.item[solids].tolist(), strict=True):
                if item not in found:
                    found[item] = _cylinders(file, item, volumes)
                matrix = placements[at] @ bodies.matrix[row]
                scale = abs(float(np.linalg.det(matrix))) ** (1 / 3)
                cylinders += [(moved(matrix, a), moved(matrix, b), diameter * scale) for a, b, diameter in found[item]]
        except Damaged as fault:
            yield Problem("file", f"a {kind} cannot be read: {fault}", element, file.whereabouts(rows[at]))
            continue
        for start, end, diameter in cylinders if kind == "pipe" else _in_one_piece(cylinders, kind):
            yield Fitting(element, kind, start, end, round(diameter, 2))


def _cylinders(file: File, item: int, volumes: Volumes) -> list[Cylinder]:
    solid = file.step.entity(item)
    if solid.kind in SWEPT_DISKS:
        paths, diameter = read_curves(file.space, np.array([solid.ref(0)])), 2 * solid.number(1) * file.space.length
        if not (paths.sound()[0] and 0 < diameter < 1e5):
            raise Damaged(f"its solid #{item} has no valid centreline or radius")
        try:
            points = tidy(paths[0], diameter)[0].polyline(diameter / 10)
        except NoPath as fault:
            raise Damaged(f"its centreline {fault}") from None
        return [(points[at], points[at + 1], diameter) for at in range(len(points) - 1)]
    try:
        return [_cylinder(shell) for shell in meshes.shells(to_mesh(volumes.of(item)))]
    except Damaged:
        # An open mesh will do for a fitting.
        if (surface := volumes.surfaces.get(item)) is None:
            raise
        return [_cylinder(surface)]


def _cylinder(mesh: Mesh) -> Cylinder:
    """About the axis of symmetry: that along which the surface's normals differ most from the other two."""
    areas = mesh.area_vectors()
    weights, axes = np.linalg.eigh(areas.T @ unit(areas))
    axis = axes[:, 0 if weights[1] - weights[0] > weights[2] - weights[1] else 2]
    axis = axis * np.sign(axis[np.abs(axis).argmax()])
    centre = np.average(mesh.vertices[mesh.faces].mean(axis=1), axis=0, weights=norm(areas) + 1e-12)
    along = (mesh.vertices - centre) @ axis
    return (
        centre + along.min() * axis,
        centre + along.max() * axis,
        2 * float(norm(cross(mesh.vertices - centre, axis)).max()),
    )


def _in_one_piece(cylinders: list[Cylinder], kind: FittingKind) -> list[Cylinder]:
    """An element may hold a set of fittings, and a fitting may be several solids: a bolt's nuts, a coupler's halves."""
    whole: list[Cylinder] = []
    for start, end, diameter in sorted(cylinders, key=lambda one: -float(norm(one[1] - one[0]))):
        for at, (a, b, size) in enumerate(whole):
            axis, offsets = unit(b - a), np.array([start, end]) - a
            along, length = offsets @ axis, float(norm(b - a))
            if norm(cross(offsets, axis)).max() < size / 2 and along.min() < length + 1 and along.max() > -1:
                widest = size if kind == "anchor bolt" else max(size, diameter)
                whole[at] = (a + axis * min(along.min(), 0), a + axis * max(along.max(), length), widest)
                break
        else:
            whole.append((start, end, diameter))
    return whole
