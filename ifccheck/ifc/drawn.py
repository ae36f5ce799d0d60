"""The rods in a file's products, each a shape under a rigid motion: one to a physical bar."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, cross, dot, norm, ranges
from ifccheck.geometry.centreline import Centreline
from ifccheck.geometry.meshes import coincident
from ifccheck.geometry.paths import Paths
from ifccheck.geometry.tidy import pieces_of
from ifccheck.ifc.bodies import check_count
from ifccheck.ifc.file import File
from ifccheck.ifc.rods import RodReader
from ifccheck.ifc.shapes import Shapes
from ifccheck.ifc.space import finite

_TOUCHING = 0.15


@dataclass(frozen=True, eq=False)
class Drawn:
    """Rods in the file's placement coordinates, in order of product."""

    product: Ints
    """The row among the file's products."""
    shape: Ints
    matrix: Floats
    diameter: Floats

    def take(self, rows: Ints | Bools) -> "Drawn":
        return Drawn(self.product[rows], self.shape[rows], self.matrix[rows], self.diameter[rows])

    @staticmethod
    def joined(parts: Sequence["Drawn"]) -> "Drawn":
        whole = Drawn(*(np.concatenate([getattr(part, one.name) for part in parts]) for one in fields(Drawn)))
        return whole.take(np.argsort(whole.product, kind="stable"))

    def turned(self, shapes: Shapes, vector: Callable[[Centreline], Floats]) -> Floats:
        """A vector that belongs to a shape, as each rod has it."""
        used, back = np.unique(self.shape, return_inverse=True)
        local = np.array([vector(shapes.lines[shape]) for shape in used.tolist()]).reshape(-1, 3)
        found: Floats = np.einsum("nij,nj->ni", self.matrix[:, :3, :3], local[back])
        return found

    def middles(self, shapes: Shapes) -> Floats:
        """A point on each rod, well away from its ends."""
        return self.turned(shapes, _middle) + self.matrix[:, :3, 3]

    def pieces(self, shapes: Shapes, row: int) -> Floats:
        found: Floats = pieces_of(shapes.lines[self.shape[row]]) @ self.matrix[row, :3, :3].T + self.matrix[row, :3, 3]
        return found

    def reshape(self, shapes: Shapes, rows: Ints, pieces: list[Floats]) -> None:
        placed = shapes.add(Paths.listed(pieces), self.diameter[rows], np.zeros(len(rows)))
        self.shape[rows], self.matrix[rows] = placed.shape, placed.matrix


def _middle(line: Centreline) -> Floats:
    longest = int(line.lengths.argmax())
    middle: Floats = line.middles[longest] if line.curved[longest] else line.points[longest : longest + 2].mean(axis=0)
    return middle


def draw(
    file: File, rows: Sequence[int], reader: RodReader, shapes: Shapes, done: Callable[[int], None]
) -> tuple[Drawn, dict[int, str]]:
    """The rods in some products, and why any of those products could not be read in full."""
    products = np.array(rows, np.int64)
    bodies, placements = file.bodies(products)
    faults = {rows[at]: fault for at, fault in bodies.faults.items()}
    # In order of first use, so that the order of the entities in the file decides nothing.
    items = bodies.item[np.sort(np.unique(bodies.item, return_index=True)[1])]
    rods = reader.read(items, lambda part: done(int(part * len(rows))))
    first, last = np.searchsorted(rods.item, bodies.item), np.searchsorted(rods.item, bodies.item, "right")
    for at in np.flatnonzero(np.isin(bodies.item, list(reader.faults))).tolist():
        faults.setdefault(rows[bodies.product[at]], reader.faults[int(bodies.item[at])])
    check_count(int((last - first).sum()), file.limits.bars)
    rod, body = ranges(first, last - first)
    matrix = placements.take(bodies.product[body], 0) @ bodies.matrix.take(body, 0) @ rods.matrix.take(rod, 0)
    drawn = Drawn(products[bodies.product[body]], rods.shape[rod], matrix, rods.diameter[rod])
    drawn.shape[~finite(matrix)] = -1
    _apply_scales(drawn, shapes)
    drawn = _end_to_end(drawn, shapes)
    for product in drawn.product[drawn.shape < 0].tolist():
        faults.setdefault(product, "it is scaled or moved beyond any real size or place")
    for product in products[~np.isin(products, drawn.product)].tolist():
        if file.products.ids[product] not in file.products.relations.with_parts:
            faults.setdefault(product, "it has no solid geometry")
    return drawn.take(drawn.shape >= 0), faults


def _apply_scales(drawn: Drawn, shapes: Shapes) -> None:
    """Gives each scaled rod a shape of its own, so that every matrix is a rigid motion."""
    linear = drawn.matrix[:, :3, :3]
    scaled = np.abs(linear.transpose(0, 2, 1) @ linear - np.eye(3)).max(axis=(1, 2)) > 1e-6
    if len(rows := np.flatnonzero(scaled & (drawn.shape >= 0))):
        # A shape lies along its own x axis, more or less, so y and z span its cross-section.
        drawn.diameter[rows] *= np.sqrt(norm(cross(linear[rows, :, 1], linear[rows, :, 2])))
        drawn.reshape(shapes, rows, [drawn.pieces(shapes, row) for row in rows.tolist()])


def _end_to_end(drawn: Drawn, shapes: Shapes) -> Drawn:
    """Makes one bar of the solids of a product that run on from one another, such as legs and bends."""
    rows = np.flatnonzero((np.bincount(drawn.product)[drawn.product] > 1) & (drawn.shape >= 0))
    meets = _meeting_ends(drawn.take(rows), shapes) if len(rows) else {}
    if not meets:
        return drawn
    keep, firsts, joined = np.ones(len(drawn.shape), bool), [], []
    # Chains with a free end come first, so that only closed loops are entered in the middle.
    for end in [end ^ 1 for end in sorted(meets) if end ^ 1 not in meets] + sorted(meets):
        chain = []
        while end >= 0 and keep[rows[end // 2]]:
            row = int(rows[end // 2])
            keep[row] = False
            chain.append((row, drawn.pieces(shapes, row)[::-1, ::-1] if end % 2 else drawn.pieces(shapes, row)))
            end = meets.get(end ^ 1, -1)
        if chain:
            firsts.append(chain[0][0])
            joined.append(np.concatenate([pieces for _, pieces in chain]))
    keep[firsts] = True
    drawn.reshape(shapes, np.array(firsts), joined)
    return drawn.take(keep)


def _meeting_ends(rods: Drawn, shapes: Shapes) -> dict[int, int]:
    """Rod i has the ends 2i and 2i + 1. Each end that just one other runs on from, with that other."""
    ends = [rods.turned(shapes, lambda line: line.points[0]), rods.turned(shapes, lambda line: line.points[-1])]
    points = (np.stack(ends, axis=1) + rods.matrix[:, None, :3, 3]).reshape(-1, 3)
    place = coincident(points, _TOUCHING) * (rods.product.max() + 1) + rods.product.repeat(2)
    order = np.argsort(place, kind="stable")
    _, starts, counts = np.unique(place[order], return_index=True, return_counts=True)
    one, other = order[starts[counts == 2]], order[starts[counts == 2] + 1]
    if not len(one):
        return {}
    headings = [rods.turned(shapes, lambda it: it.tangents[0][0]), -rods.turned(shapes, lambda it: it.tangents[1][-1])]
    inward = np.stack(headings, axis=1).reshape(-1, 3)
    runs_on = (one // 2 != other // 2) & (dot(inward[one], inward[other]) < 0.8)
    runs_on &= np.abs(rods.diameter[one // 2] - rods.diameter[other // 2]) < 0.1
    pairs = list(zip(one[runs_on].tolist(), other[runs_on].tolist(), strict=True))
    return dict(pairs) | {b: a for a, b in pairs}
