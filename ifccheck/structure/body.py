"""The concrete as one solid. Its surface is the free faces."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, dot, least_by, norm, unit
from ifccheck.geometry.boxes import BoxTree, around
from ifccheck.geometry.segments import between, closest_on_triangles, over_triangles
from ifccheck.geometry.solids import Polyhedron, union
from ifccheck.structure.members import member_bounds
from ifccheck.structure.places import Member
from ifccheck.structure.steel import Steel

GROWTH = 0.5
"""mm. Each solid grows by this before the union, so that members drawn to meet leave no sliver of free face."""


@dataclass(frozen=True, eq=False)
class Crossings:
    """The points where bars' centrelines pass through a free face."""

    bar: Ints
    face: Ints
    point: Floats
    along: Floats
    """The bar's direction there."""


@dataclass(frozen=True, eq=False)
class Body:
    shape: Polyhedron
    """Larger than the concrete by `GROWTH` all round."""
    owner: Ints
    """The member that each face belongs to."""
    grid: Floats

    @classmethod
    def joining(cls, members: list[Member], grid: Floats) -> "Body":
        if not members:
            return cls(Polyhedron(np.zeros((0, 3)), np.zeros((0, 3), np.int64)), np.zeros(0, np.int64), grid)
        shape, source = union([member.shape.grown(GROWTH) for member in members])
        return cls(shape, np.array([member.index for member in members])[source], grid)

    @classmethod
    def apart(cls, members: list[Member], grid: Floats) -> "Body":
        """Each member with all its own faces."""
        shapes = [member.shape.grown(GROWTH) for member in members]
        starts = np.cumsum([0, *(len(shape.vertices) for shape in shapes)])
        faces = np.concatenate([shape.faces + start for shape, start in zip(shapes, starts, strict=False)])
        owner = np.repeat([member.index for member in members], [len(shape.faces) for shape in shapes])
        return cls(Polyhedron(np.concatenate([shape.vertices for shape in shapes]), faces), owner, grid)

    @cached_property
    def corners(self) -> Floats:
        """(3, n, 3): each face's corners, on the grid."""
        return (self.shape.triangles @ self.grid.T).transpose(1, 0, 2)

    def contains(self, points: Floats) -> Bools:
        return self.shape.contains(points) if len(self.owner) and len(points) else np.zeros(len(points), bool)

    def holds(self, points: Floats, members: list[Member]) -> Bools:
        """As `contains`, for the many points of a whole model. Most lie in a member that is a plain box on the grid."""
        low, high = member_bounds(members, self.grid)
        boxes = np.array([member.shape.volume for member in members]) > (1 - 1e-6) * (high - low).prod(axis=1)
        inside = np.zeros(len(points), bool)
        # The tree rounds outward, so points near a face are left to the exact test.
        for rows, _ in around(points @ self.grid.T).batches(BoxTree(low[boxes] + 1, high[boxes] - 1)):
            inside[rows] = True
        inside[~inside] = self.contains(points[~inside])
        return inside

    @cached_property
    def hollows(self) -> tuple[Floats, Floats, Ints]:
        """The re-entrant edges: their two ends, and (n, 2) the faces that meet there.

        Seen from inside, the nearest point of the surface is on a face or on one of these.
        """
        faces, count = self.shape.faces, len(self.shape.vertices)
        tail, head = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
        order = np.argsort(np.minimum(tail, head) * count + np.maximum(tail, head), kind="stable")
        one, other = order[0:-1:2], order[1::2]
        normals, vertices = self.shape.normals, self.shape.vertices
        turn = dot(np.cross(normals[one // 3], normals[other // 3]), vertices[head[one]] - vertices[tail[one]])
        length = norm(vertices[head[one]] - vertices[tail[one]])
        doubtful = dot(normals[one // 3], normals[other // 3]) < -0.999
        doubtful |= np.minimum(self.shape.areas[one // 3], self.shape.areas[other // 3]) < 1e-6
        keep = ((turn < -1e-4 * length) | doubtful) & (length > 1e-3)
        return vertices[tail[one[keep]]], vertices[head[one[keep]]], np.column_stack([one, other])[keep] // 3

    def crossings(self, steel: Steel) -> Crossings:
        surface = around(*self.corners)
        legs = steel.outline.of(np.unique(steel.boxes.pairs(surface)[0]))[0]
        near, face = steel.boxes_round(legs).pairs(surface)
        legs = legs[near]
        start, end, pair = steel.outline.refined(legs)
        face = face[pair]
        normals, offsets = self.shape.normals[face], self.shape.offsets[face]
        before, after = dot(start, normals) - offsets, dot(end, normals) - offsets
        row = np.flatnonzero((before > 0) != (after > 0))
        face = face[row]
        point = between(start[row], end[row], before[row] / (before - after)[row])
        over = over_triangles(point, self.shape.edge_planes[face], 1e-6)
        return Crossings(
            steel.outline.bar[legs[pair[row[over]]]], face[over], point[over], unit(end - start)[row[over]]
        )

    def nearest(self, points: Floats) -> tuple[Floats, Ints]:
        """The nearest point of the surface to each point, and its face."""
        found, faces = np.zeros_like(points), np.full(len(points), -1)
        surface, reach = around(*self.corners), 100.0
        while len(self.owner) and len(left := np.flatnonzero(faces < 0)):
            row, face = around(points[left] @ self.grid.T, margin=reach).pairs(surface)
            closest = closest_on_triangles(points[left[row]], self.shape.triangles[face], self.shape.normals[face])
            distance = norm(closest - points[left[row]])
            best = least_by(row, distance)
            best = best[distance[best] <= reach]
            found[left[row[best]]], faces[left[row[best]]] = closest[best], face[best]
            reach *= 2
        return found, faces
