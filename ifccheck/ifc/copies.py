"""Telling which meshes are moved copies of one another, many at a time and without building any of them."""

import hashlib

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.ifc import values
from ifccheck.ifc.faces import INDEXED, SHELLED
from ifccheck.ifc.space import Space

Print = tuple[bytes, Floats]
"""What copies have in common, and a corner by which to tell how far each was moved."""


def fingerprints(space: Space, kind: str, ids: Ints) -> list[Print | None]:
    """For solids of one kind. None for one that is damaged, or no mesh of flat faces."""
    if kind not in INDEXED + SHELLED:
        return [None] * len(ids)
    points, sizes, faces = _indexed(space, kind, ids) if kind in INDEXED else _shelled(space, ids)
    found: list[Print | None] = []
    for own, joins in zip(np.split(points, np.cumsum(sizes)[:-1]), faces, strict=True):
        sound = len(own) and np.isfinite(own.sum())
        found.append((digest(cells(own - own[0]), joins), own[0].copy()) if sound else None)
    return found


def cells(points: Floats) -> Ints:
    """Points to the nearest 0.02 mm. The odd offset keeps round figures off the cell walls."""
    return np.floor(points * 50 + 0.382).astype(np.int64)


def digest(numbers: Ints, text: bytes) -> bytes:
    return hashlib.sha256(numbers.tobytes() + text).digest()


def _indexed(space: Space, kind: str, ids: Ints) -> tuple[Floats, Ints, list[bytes]]:
    """The points end to end, how many each mesh has, and text that stands for its faces."""
    step = space.step
    lists, rests = step.arguments(ids).partition(b",")
    faces = rests.tolist()
    if kind == "IFCPOLYGONALFACESET":
        _, _, listed, renumbering = step.columns(ids, 4)
        each, owner = values.ref_lists(listed)
        texts, ends = step.arguments(each).tolist(), np.searchsorted(owner, np.arange(len(ids) + 1)).tolist()
        faces = [b";".join([*texts[ends[at] : ends[at + 1]], renumbering[at]]) for at in range(len(ids))]
    return *space.point_lists(values.refs(lists)), faces


def _shelled(space: Space, ids: Ints) -> tuple[Floats, Ints, list[bytes]]:
    found, mesh, counts = ids, np.arange(len(ids)), []
    # Down from solids through shells, faces, bounds and loops to points. Each level's lists tell how they are joined.
    for _ in range(5):
        below, owner = values.ref_lists(space.step.columns(found, 1)[0])
        counts.append(np.split(np.bincount(owner, minlength=len(found)), np.searchsorted(mesh, range(1, len(ids)))))
        found, mesh = below, mesh[owner]
    faces = [np.concatenate(levels).tobytes() for levels in zip(*counts, strict=True)]
    return space.points(found), np.bincount(mesh, minlength=len(ids)), faces
