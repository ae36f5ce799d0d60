"""Bars that were exported as general solids, with nothing but their shape and place to say what they are."""

from collections.abc import Sequence

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.geometry.meshes import Mesh, encloses
from ifccheck.ifc.diameters import REAL_SIZES
from ifccheck.ifc.drawn import Drawn, draw
from ifccheck.ifc.file import File
from ifccheck.ifc.model import Solid
from ifccheck.ifc.rods import RodReader
from ifccheck.ifc.shapes import Shapes

_SLENDER = 10
"""Diameters in the length of the shortest bar."""
_PAIRS_AT_ONCE = 500_000


def round_proxies(file: File, rows: Sequence[int], reader: RodReader, shapes: Shapes) -> Drawn:
    """The rods of those products that consist of nothing but rods of a bar's size."""
    drawn, faults = draw(file, rows, reader, shapes, lambda _: None)
    lengths = np.array([shapes.lines[shape].length for shape in drawn.shape.tolist()])
    unlike = (drawn.diameter < REAL_SIZES[0]) | (drawn.diameter > REAL_SIZES[1]) | (lengths < _SLENDER * drawn.diameter)
    return drawn.take(~np.isin(drawn.product, [*drawn.product[unlike].tolist(), *faults]))


def embedded(points: Floats, solids: Sequence[Solid]) -> Bools:
    """Whether each point lies in one of the solids."""
    inside = np.zeros(len(points), bool)
    order = np.argsort(points[:, 0])
    x = points[order, 0]
    for solid in solids:
        low, high = solid.vertices.min(axis=0), solid.vertices.max(axis=0)
        near = order[np.searchsorted(x, low[0]) : np.searchsorted(x, high[0])]
        near = near[((points[near] > low) & (points[near] < high)).all(axis=1) & ~inside[near]]
        step = _PAIRS_AT_ONCE // len(solid.faces) + 1
        for first in range(0, len(near), step):
            rows = near[first : first + step]
            inside[rows] = encloses(Mesh(solid.vertices, solid.faces), points[rows])
    return inside
