"""The triangles of B-reps, face sets and surface models whose faces are flat."""

from functools import lru_cache

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, split_by
from ifccheck.geometry.meshes import Mesh, triangulated
from ifccheck.ifc import values
from ifccheck.ifc.column import Column
from ifccheck.ifc.space import Space
from ifccheck.ifc.step import Damaged, Entity

INDEXED = ("IFCTRIANGULATEDFACESET", "IFCTRIANGULATEDIRREGULARNETWORK", "IFCPOLYGONALFACESET")
SHELLED = ("IFCFACETEDBREP", "IFCFACETEDBREPWITHVOIDS", "IFCSHELLBASEDSURFACEMODEL", "IFCFACEBASEDSURFACEMODEL")
FACETED = INDEXED + SHELLED


def read_faces(space: Space, item: Entity) -> Mesh | None:
    """None if a face is curved, which is work for the kernel."""
    mesh = _indexed(space, item) if item.kind in INDEXED else _shelled(space, item)
    if mesh is not None and not len(mesh.faces):
        raise Damaged(f"its solid #{item.id} has no faces")
    return mesh


def _checked(item: Entity, points: Floats) -> Floats:
    if not len(points) or np.isnan(points).any():
        raise Damaged(f"its solid #{item.id} has a point that is missing or not a finite number")
    return points


def _positions(item: Entity, raws: list[bytes], size: int) -> tuple[Ints, Ints]:
    """Lists of indices, counted from 0, and the length of each."""
    found, counts, _ = values.number_lists(Column.of(raws))
    if not ((found >= 1) & (found <= size)).all():
        raise Damaged(f"its solid #{item.id} has a face that is missing or refers to a point that it lacks")
    return found.astype(np.int64) - 1, counts


def _indexed(space: Space, item: Entity) -> Mesh:
    points = _checked(item, space.point_lists(np.array([item.ref(0)]))[0])
    polygonal = item.kind == "IFCPOLYGONALFACESET"
    # The first edition of IFC4 has indices of normals, a list of lists, where later ones have those of points.
    renumbering = item.raw(3 if polygonal else 4)
    if renumbering.count(b"(") == 1 and renumbering.strip(b"() "):
        points = points[_positions(item, [renumbering], len(points))[0]]
    if not polygonal:
        corners = _triangles(item.raw(3))
        if corners is None or corners.max() >= len(points):
            raise Damaged(f"its solid #{item.id} has a face that is ill formed or refers to a point that it lacks")
        return Mesh(points, corners)
    outlines, holes = space.step.columns(np.array(item.refs(2), np.int64), 2)
    loops = [[outer, *inner.split(b")")[:-2]] for outer, inner in zip(outlines, holes, strict=True)]
    corners, counts = _positions(item, [loop.lstrip(b", ") for face in loops for loop in face], len(points))
    listed = iter(_split(corners, counts))
    return triangulated(points, [[next(listed) for _ in face] for face in loops])


@lru_cache(maxsize=64)
def _triangles(raw: bytes) -> Ints | None:
    """Cached, because the bars of one shape repeat the same long list."""
    found = values.number_list(raw)
    sound = len(found) == 3 * (raw.count(b"(") - 1) and ((found >= 1) & (found < 1e12)).all()
    return found.astype(np.int64).reshape(-1, 3) - 1 if sound else None


def _split(flat: Ints, counts: Ints) -> list[list[int]]:
    listed, ends = flat.tolist(), np.cumsum(counts).tolist()
    return [listed[end - count : end] for end, count in zip(ends, counts.tolist(), strict=True)]


def _shelled(space: Space, item: Entity) -> Mesh | None:
    step = space.step
    shells = np.array(item.refs(0) + item.refs(1), np.int64)
    faces, _ = values.ref_lists(step.columns(shells, 1)[0])
    bounds, face = values.ref_lists(step.columns(faces, 1)[0])
    listed, sense = step.columns(bounds, 2)
    loops = values.refs(listed)
    if step.is_a(np.concatenate([shells, faces, bounds, loops]), "").any():
        raise Damaged(f"its solid #{item.id} has a face that is not in the file")
    if not step.is_a(loops, "IFCPOLYLOOP").all():
        return None
    corners, loop = values.ref_lists(step.columns(loops, 1)[0])
    ids, corners = np.unique(corners, return_inverse=True)
    rings = _split(corners, np.bincount(loop, minlength=len(loops)))
    rings = [ring[::-1] if turned else ring for ring, turned in zip(rings, values.false(sense), strict=True)]
    polygons = [[rings[at] for at in rows.tolist()] for rows in split_by(face, len(faces)) if len(rows)]
    return triangulated(_checked(item, space.points(ids)), polygons)
