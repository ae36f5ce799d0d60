"""Points, directions and placements as arrays in mm. Whatever is missing, cyclic or not finite comes out as NaN."""

from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, cross, dot, norm, ranges, unit
from ifccheck.ifc import values
from ifccheck.ifc.column import Column
from ifccheck.ifc.limits import too_deep
from ifccheck.ifc.step import Entity, Step

FARTHEST = 1e12
"""mm. No coordinate on Earth is larger, whatever the map projection."""
_X, _Y, _Z = np.eye(3)


def identities(count: int) -> Floats:
    return np.tile(np.eye(4), (count, 1, 1))


def moved(matrix: Floats, points: Floats) -> Floats:
    """(n, 3) points under one (4, 4) matrix."""
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def finite(matrices: Floats) -> Bools:
    return np.asarray((np.abs(matrices) < FARTHEST).all(axis=(-1, -2)))


class Space:
    def __init__(self, step: Step, length: float, angle: float, nesting: int) -> None:
        self.step = step
        self.length = length
        """The file's length unit in mm."""
        self.angle = angle
        """The file's angle unit in radians."""
        self.nesting = nesting
        self.world = np.eye(4)
        """From the file's placement coordinates to those of the whole structure."""

    def check_cyclic(self, ids: Ints, what: str) -> None:
        """For entities found past the limit on nesting. A cycle costs only its elements; mere depth is refused."""
        if len(ids) and not self.step.lead_to_a_cycle(ids):
            raise too_deep(what, self.nesting)

    @cached_property
    def _triples(self) -> tuple[Ints, Floats]:
        """Every point and direction, and a last row of NaN."""
        ids = self.step.all("IFCCARTESIANPOINT", "IFCDIRECTION")
        table = np.full((len(ids) + 1, 3), np.nan)
        numbers, counts, _ = values.number_lists(self.step.arguments(ids))
        starts = np.cumsum(counts) - counts
        for size in (2, 3):
            rows = np.flatnonzero(counts == size)
            table[rows, 2] = 0
            table[rows, :size] = numbers[starts[rows, None] + np.arange(size)]
        table[~(np.abs(table) < FARTHEST).all(axis=1)] = np.nan
        return ids, table

    def points(self, ids: Ints) -> Floats:
        return _look_up(self._triples, ids) * self.length

    def directions(self, ids: Ints, default: Floats) -> Floats:
        found = _look_up(self._triples, ids)
        found[ids == values.UNSET] = default
        found[norm(found) == 0] = np.nan
        return unit(found)

    def point_lists(self, ids: Ints) -> tuple[Floats, Ints]:
        """The points of IfcCartesianPointLists end to end, and the number in each: none if it is ill formed."""
        # Later schemas end with a list of names, or with `$`.
        lists = Column.of([text.partition(b"'")[0].rstrip(b"$,() ") for text in self.step.arguments(ids)])
        numbers, counts, brackets = values.number_lists(lists)
        width = np.where(self.step.is_a(ids, "IFCCARTESIANPOINTLIST2D"), 2, 3)
        sound = self.step.is_a(ids, "IFCCARTESIANPOINTLIST2D", "IFCCARTESIANPOINTLIST3D")
        sound &= counts == width * (brackets - 1)
        sizes = np.where(sound, counts // width, 0)
        if (sound & (width == 3)).all():
            points = numbers.reshape(-1, 3) * self.length
        else:
            number, owner = ranges(np.zeros(len(ids), np.int64), sizes)
            first = (np.cumsum(counts) - counts)[owner] + number * width[owner]
            points = np.append(numbers, 0.0)[first[:, None] + np.arange(3)] * self.length
            points[width[owner] == 2, 2] = 0
        points[~(np.abs(points) < FARTHEST)] = np.nan
        return points, sizes

    @cached_property
    def _axes(self) -> tuple[Ints, Floats]:
        """Every IfcAxis2Placement, and a last row of NaN."""
        ids = self.step.all("IFCAXIS2PLACEMENT2D", "IFCAXIS2PLACEMENT3D")
        table = np.full((len(ids) + 1, 4, 4), np.nan)
        for kind, rows in self.step.by_kind(ids):
            origin, *others = map(values.refs, self.step.columns(ids[rows], 3 if kind.endswith("3D") else 2))
            z = self.directions(others[0] if kind.endswith("3D") else np.zeros_like(origin), _Z)
            table[rows] = _matrices(self.points(origin), z, self.directions(others[-1], _X))
        return ids, table

    def axes(self, ids: Ints) -> Floats:
        """(n, 4, 4) for IfcAxis2Placements. One that is left out is the identity."""
        found = _look_up(self._axes, ids)
        found[ids == values.UNSET] = np.eye(4)
        return found

    def placements(self, ids: Ints, depth: int = 0) -> Floats:
        """(n, 4, 4) for IfcObjectPlacements, each taken through all its parents."""
        distinct, back = np.unique(ids, return_inverse=True)
        found = np.full((len(distinct), 4, 4), np.nan)
        found[distinct == values.UNSET] = self.world
        local = self.step.is_a(distinct, "IFCLOCALPLACEMENT")
        if depth >= self.nesting:
            self.check_cyclic(distinct[local], "placements")
            return found[back]
        if local.any():
            parents, own = map(values.refs, self.step.columns(distinct[local], 2))
            found[local] = self.placements(parents, depth + 1) @ self.axes(np.where(own, own, values.BROKEN))
        for row in np.flatnonzero(self.step.is_a(distinct, "IFCLINEARPLACEMENT", "IFCGRIDPLACEMENT")).tolist():
            found[row] = self._rare_placement(self.step.entity(int(distinct[row])), depth)
        return found.take(back, axis=0)

    def _rare_placement(self, placement: Entity, depth: int) -> Floats:
        """Along an alignment, by the Cartesian position given beside it; or where two straight grid axes cross."""
        step = self.step
        if placement.kind == "IFCLINEARPLACEMENT":
            parent = placement.ref(0) if step.kind(placement.ref(0)).endswith("PLACEMENT") else values.UNSET
            own = self.axes(np.array([placement.ref(len(placement.attributes) - 1) or values.BROKEN]))[0]
        else:
            location, towards = (step.entity(placement.ref(max(len(placement.attributes), 2) - at)) for at in (2, 1))
            parent = self._grids.get(next(iter(location.refs(0)), 0), values.BROKEN)
            origin = self._crossing(location)
            on_grid = towards.kind == location.kind
            x = self._crossing(towards) - origin if on_grid else self.directions(np.array([towards.id]), _X)[0]
            own = _matrices(origin[None], _Z[None], x[None])[0]
        matrix: Floats = self.placements(np.array([parent]), depth + 1)[0] @ own
        return matrix

    @cached_property
    def _grids(self) -> dict[int, int]:
        """The placement of the grid that each axis belongs to."""
        grids = self.step.entities("IFCGRID")
        return {axis: grid.ref(5) for grid in grids for position in (7, 8, 9) for axis in grid.refs(position)}

    def _crossing(self, intersection: Entity) -> Floats:
        offsets = np.append(np.nan_to_num(values.number_list(intersection.raw(1))), [0, 0]) * self.length
        sides, distances = [], []
        for axis, offset in zip(map(self.step.entity, intersection.refs(0)), offsets, strict=False):
            curve = self.step.entity(axis.ref(1))
            ids = np.array(curve.refs(0), np.int64)
            ends = self.points(ids) if curve.kind == "IFCPOLYLINE" else self.point_lists(ids)[0]
            if len(ends) == 2:
                sides.append(cross(_Z, unit(ends[1] - ends[0])) * (-1 if axis.enum(2) == "F" else 1))
                distances.append(sides[-1] @ ends[0] + offset)
        if len(sides) != 2 or not abs(cross(*sides)[2]) > 1e-6:
            return np.full(3, np.nan)
        return np.linalg.solve([*sides, _Z], [*distances, offsets[2]]).astype(np.float64)

    def operators(self, ids: Ints) -> Floats:
        """(n, 4, 4) for IfcCartesianTransformationOperators, which may mirror and scale."""
        found = np.full((len(ids), 4, 4), np.nan)
        for kind, rows in self.step.by_kind(ids):
            if kind.startswith("IFCCARTESIANTRANSFORMATIONOPERATOR"):
                found[rows] = self._operators(ids[rows], "3D" in kind, kind.endswith("NONUNIFORM"))
        return found

    def _operators(self, ids: Ints, solid: bool, stretched: bool) -> Floats:
        x, y, origin, scale, *rest = self.step.columns(ids, 4 + solid + stretched * (1 + solid))
        z = self.directions(values.refs(rest.pop(0)) if solid else np.zeros_like(ids), _Z)
        matrices = _matrices(self.points(values.refs(origin)), z, self.directions(values.refs(x), _X))
        # A second axis that is left out still points toward +y, so a reversed x or z alone is a mirror.
        side = dot(self.directions(values.refs(y), _Y), matrices[:, :3, 1])
        matrices[:, :3, 1] *= np.where(np.abs(side) < 1e-9, 1.0, np.sign(side))[:, None]
        scales = np.repeat(np.where(values.unset(scale), 1.0, values.numbers(scale))[:, None], 3, axis=1)
        for axis, column in enumerate(rest, 1):
            scales[:, axis] = np.where(values.unset(column), scales[:, 0], values.numbers(column))
        matrices[:, :3, :3] *= np.where(scales == 0, np.nan, scales)[:, None, :]
        return matrices


def _look_up(table: tuple[Ints, Floats], ids: Ints) -> Floats:
    known, rows = table
    at = np.searchsorted(known, ids)
    if len(known):
        at[known[np.minimum(at, len(known) - 1)] != ids] = len(known)
    return rows.take(at, axis=0)


def _matrices(origin: Floats, z: Floats, towards_x: Floats) -> Floats:
    x = towards_x - z * dot(towards_x, z)[:, None]
    along_z = norm(x) < 1e-9
    spare = np.where(np.abs(z[along_z, :1]) > 0.9, _Y, _X)
    x[along_z] = spare - z[along_z] * dot(spare, z[along_z])[:, None]
    matrices = identities(len(origin))
    matrices[:, :3, 0] = x = unit(x)
    matrices[:, :3, 1], matrices[:, :3, 2], matrices[:, :3, 3] = cross(z, x), z, origin
    return matrices
