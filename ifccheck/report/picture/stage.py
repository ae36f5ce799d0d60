"""A model's geometry, indexed so that a picture pays only for what lies in its own small box."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, norm
from ifccheck.geometry.centreline import Centreline
from ifccheck.geometry.frame import Frame
from ifccheck.ifc.model import Bars, Model
from ifccheck.report.picture.boxes import BoxIndex, box_round, corners, grown
from ifccheck.report.picture.mesh import Mesh
from ifccheck.report.picture.strokes import Strokes

MOST_BARS = 500
"""In one picture. Those nearest the fault are kept."""
_MOST_PLACED = 30_000


def _with_fittings(model: Model) -> Bars:
    """The bars' geometry alone, and after them each coupler, head, bolt or pipe as a short thick bar."""
    bars, fittings, count = model.bars, model.fittings, len(model.fittings)
    diameters = [fitting.diameter for fitting in fittings]
    return replace(
        bars,
        elements=[],
        shapes=[*bars.shapes, *(Centreline.through(np.array([f.start, f.end]) - f.start) for f in fittings)],
        shape=np.append(bars.shape, len(bars.shapes) + np.arange(count)),
        rotation=np.concatenate([bars.rotation, np.broadcast_to(np.eye(3), (count, 3, 3))]),
        position=np.vstack([bars.position, *(fitting.start for fitting in fittings)]),
        drawn=np.append(bars.drawn, diameters),
        nominal=np.append(bars.nominal, diameters),
    )


@dataclass(eq=False)
class Stage:
    """Holds arrays only, so that it is quick to hand to another process."""

    meshes: list[Mesh]
    bars: Bars
    _paths: dict[tuple[int, float], Floats] = field(default_factory=dict)
    _placed: dict[float, dict[int, Floats]] = field(default_factory=dict)
    _groups: dict[tuple[int, ...], Mesh] = field(default_factory=dict)

    @classmethod
    def of(cls, model: Model) -> "Stage":
        return cls([Mesh(solid.vertices, solid.faces) for solid in model.solids], _with_fittings(model))

    def __reduce__(self) -> tuple[type["Stage"], tuple[list[Mesh], Bars]]:
        return Stage, (self.meshes, self.bars)

    @cached_property
    def _solid_index(self) -> BoxIndex:
        return BoxIndex(np.array([box_round(mesh.vertices) for mesh in self.meshes]).reshape(-1, 2, 3))

    @cached_property
    def _bar_index(self) -> BoxIndex:
        bars = self.bars
        if not len(bars):
            return BoxIndex(np.zeros((0, 2, 3)))
        # No point of an arc is farther from its chord than its middle is.
        counts = np.array([len(shape.middles) for shape in bars.shapes])
        starts = np.concatenate([shape.points[:-1] for shape in bars.shapes])
        ends = np.concatenate([shape.points[1:] for shape in bars.shapes])
        middles = np.concatenate([shape.middles for shape in bars.shapes])
        bulge = np.nan_to_num(norm(middles - (starts + ends) / 2))[:, None]
        first = np.cumsum(counts) - counts
        low = np.minimum.reduceat(np.minimum(starts, ends) - bulge, first)[bars.shape]
        high = np.maximum.reduceat(np.maximum(starts, ends) + bulge, first)[bars.shape]
        centre = np.einsum("nij,nj->ni", bars.rotation, (low + high) / 2) + bars.position
        half = np.einsum("nij,nj->ni", np.abs(bars.rotation), (high - low) / 2) + bars.drawn[:, None] / 2
        return BoxIndex(np.stack([centre - half, centre + half], axis=1))

    @cached_property
    def extent(self) -> Floats:
        """The box round everything."""
        points = np.concatenate([self._solid_index.boxes, self._bar_index.boxes]).reshape(-1, 3)
        return box_round(points) if len(points) else grown(np.zeros((2, 3)), 500)

    def solids_in(self, frame: Frame, box: Floats, most: int = 24) -> list[int]:
        """The solids that may reach into a box given in `frame`."""
        rows: list[int] = self._solid_index.meeting(box_round(frame.world(corners(box))), frame.origin, most).tolist()
        return rows

    def together(self, solids: tuple[int, ...]) -> Mesh:
        """As one mesh, in the order given."""
        if solids not in self._groups:
            if len(self._groups) > 500:
                self._groups.clear()
            meshes = [self.meshes[index] for index in solids]
            firsts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
            faces = np.concatenate([mesh.faces + first for mesh, first in zip(meshes, firsts, strict=True)])
            self._groups[solids] = Mesh(np.concatenate([mesh.vertices for mesh in meshes]), faces)
        return self._groups[solids]

    def bars_in(self, frame: Frame, box: Floats) -> Ints:
        return self._bar_index.meeting(box_round(frame.world(corners(box))), frame.origin, MOST_BARS)

    def strokes(self, rows: Ints, frame: Frame, sagitta: float) -> Strokes:
        """The bars' centrelines, in `frame`."""
        if not len(rows):
            return Strokes(np.zeros((2, 3, 0)), rows)
        placed, wanted = self._placed.setdefault(sagitta, {}), rows.tolist()
        if len(placed) > _MOST_PLACED:
            placed.clear()
        if missing := [row for row in wanted if row not in placed]:
            placed.update(self._place(missing, sagitta))
        tips = [placed[row] for row in wanted]
        local = frame.axes @ (np.concatenate(tips, 2) - frame.origin[:, None])
        return Strokes(local, rows.repeat([bar.shape[2] for bar in tips]))

    def _place(self, rows: list[int], sagitta: float) -> Iterator[tuple[int, Floats]]:
        """Each bar's tips in the model, to be kept, since a bar is in many pictures."""
        bars = self.bars
        for shape, group in groupby(sorted(rows, key=bars.shape.item), bars.shape.item):
            alike = list(group)
            turn, shift = bars.rotation.take(alike, 0)[:, None], bars.position.take(alike, 0)[:, None, :, None]
            yield from zip(alike, turn @ self._path(shape, sagitta) + shift, strict=True)

    def _path(self, shape: int, sagitta: float) -> Floats:
        """As the tips of `Strokes`."""
        if (shape, sagitta) not in self._paths:
            line = self.bars.shapes[shape]
            # Facets show more on a round hoop than on a bend.
            wide = (line.radii[line.curved] > 130).any()
            points = line.polyline(sagitta / 4 if wide else sagitta, largest_turn=1.6)
            self._paths[shape, sagitta] = np.array((points[:-1].T, points[1:].T))
        return self._paths[shape, sagitta]
