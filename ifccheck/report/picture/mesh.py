"""A solid's triangles, and the edges and faces to draw of them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, cross, dot, norm, unit

_CREASE = np.cos(np.radians(32))


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats
    faces: Ints

    @cached_property
    def normals(self) -> Floats:
        a, b, c = self.vertices[self.faces.T]
        return unit(cross(b - a, c - a))

    @cached_property
    def sides(self) -> Ints:
        """The two vertices of each side of each face, the lower number first."""
        return np.sort(self.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)

    @cached_property
    def _twins(self) -> tuple[Ints, Ints, Bools]:
        """For each edge: its two vertices, its number among the sides of each of its faces, and whether it is flat."""
        ends = self.sides
        order = np.lexsort(ends.T)
        twin = np.flatnonzero((ends[order[1:]] == ends[order[:-1]]).all(axis=1))
        sides = np.column_stack([order[twin], order[twin + 1]])
        return ends[sides[:, 0]], sides, dot(self.normals[sides[:, 0] // 3], self.normals[sides[:, 1] // 3]) > 0.9999

    @cached_property
    def folds(self) -> tuple[Ints, Ints]:
        """The two vertices and the two faces of each edge at which the surface turns."""
        ends, sides, flat = self._twins
        return ends[~flat], sides[~flat] // 3

    @cached_property
    def quads(self) -> tuple[Ints, Ints]:
        """The surface in half as many polygons, each with a face of its own. A lone triangle repeats a corner."""
        _, sides, flat = self._twins
        corners = self.vertices[self.faces]
        longest = norm(corners[:, [1, 2, 0]] - corners).argmax(axis=1)
        faces, side = np.divmod(sides[flat & (longest[sides // 3] == sides % 3).all(axis=1)], 3)
        halves = self.faces[faces[..., None], (side[..., None] + [1, 2]) % 3].reshape(-1, 4)
        alone = np.flatnonzero(np.bincount(faces.ravel(), minlength=len(self.faces)) == 0)
        quads, faces = np.vstack([halves, self.faces[alone][:, [0, 1, 2, 2]]]), np.append(faces[:, 0], alone)
        return quads[np.argsort(faces)], np.sort(faces)

    @cached_property
    def creased(self) -> Bools:
        """Which of the folds are corners, and not facets of a round face."""
        sides = self.folds[1]
        sharp: Bools = dot(self.normals[sides[:, 0]], self.normals[sides[:, 1]]) < _CREASE
        return sharp

    @cached_property
    def _offsets(self) -> Floats:
        return dot(self.normals, self.vertices[self.faces[:, 0]])

    @cached_property
    def is_convex(self) -> bool:
        """Closed, and with every vertex behind every face. A large mesh is not worth the test."""
        if not 0 < len(self.faces) <= 200 or 2 * len(self._twins[0]) != len(self.sides):
            return False
        return bool((self.vertices @ self.normals.T - self._offsets).max() < 0.01)

    def facing(self, point: Floats) -> Bools:
        """Which faces look toward it."""
        toward: Bools = self.normals @ point > self._offsets
        return toward

    def holds(self, point: Floats) -> bool:
        """By the solid angle that the faces make round the point."""
        a, b, c = unit(self.vertices - point)[self.faces.T]
        return bool(abs(np.arctan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a)).sum()) > np.pi)

    def outline(self, facing: Bools) -> Ints:
        """The edges that a draughtsman would draw, given which faces look toward the viewer."""
        ends, sides = self.folds
        left, right = facing.take(sides.T)
        drawn: Ints = ends.compress(self.creased | (left != right), 0)
        return drawn
