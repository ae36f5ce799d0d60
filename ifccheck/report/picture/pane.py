"""One view to scale: the cut concrete and the bars, in a rectangle of the page."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.report.picture.bars import strokes_in
from ifccheck.report.picture.boxes import grown, middle
from ifccheck.report.picture.cut import Concrete, rings_of
from ifccheck.report.picture.figure import Fill, Ink, Line
from ifccheck.report.picture.framing import Framing
from ifccheck.report.picture.page import Page
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.strokes import Strokes
from ifccheck.report.picture.subject import Subject


@dataclass(frozen=True, eq=False)
class Pane:
    stage: Stage
    subject: Subject
    framing: Framing
    area: Floats
    """(2, 2): its top left and bottom right, in pixels."""
    centre: Floats
    """The x and y that lie in its middle."""
    scale: float
    """Pixels to the millimetre."""

    @cached_property
    def _placing(self) -> tuple[Floats, Floats]:
        factors = np.array([self.scale, -self.scale])
        return factors, middle(self.area) - self.centre * factors

    def pixels(self, points: Floats) -> Floats:
        factors, shift = self._placing
        return points[..., :2] * factors + shift

    @cached_property
    def box(self) -> Floats:
        """What it shows, in the drawing's frame."""
        half = (self.area[1] - self.area[0]) / 2 / self.scale
        return np.column_stack([[self.centre - half, self.centre + half], self.framing.window[:, 2]])

    @cached_property
    def strokes(self) -> Strokes:
        box = grown(self.box, np.array([20, 20, 0]))
        # In a section, the far hooks of a bar would hide its dot.
        deep = grown(box, np.array([0, 0, 30 if self.subject.sketch.view == "section" else 1500]))
        return strokes_in(self.stage, self.framing, box, deep, self.scale)

    def draw_concrete(self, page: Page, concrete: Concrete) -> list[Line]:
        """Fills it, and returns its outline, to be drawn over the zones."""
        box = grown(self.box, 3 / self.scale)
        whole, own, supports = (
            [(self.pixels(ring).ravel().tolist(), hole) for ring, hole in rings_of(area, box)]
            for area in (concrete.whole, concrete.own, concrete.supports)
        )
        for rings, ink in ((whole, Ink.GHOST), (own, Ink.CONCRETE)):
            page.marks += [Fill(Ink.PAPER if hole else ink, ring) for ring, hole in rings]
        for ring, _ in own:
            page.keep_clear(complex(min(ring[::2]), min(ring[1::2])), complex(max(ring[::2]), max(ring[1::2])), 0.12)
        seams, faces = ([ring for ring, _ in rings] for rings in (own, whole))
        lines = [Line(Ink.STEEL, 1, seam) for seam in seams] + [Line(Ink.OUTLINE, 1.5, face) for face in faces]
        lines += [Line(Ink.OUTLINE, 2, ring) for ring, _ in supports]
        marked = [Line(Ink.FAULT, 3, seam) for seam in seams if self.framing.of_the_member]
        return ([] if own else self._beyond()) + lines + marked

    def _beyond(self) -> list[Line]:
        """The edges of the members concerned, where the plane misses them."""
        lines: list[Line] = []
        frame = self.framing.frame
        for index in self.subject.sketch.members[:4]:
            mesh = self.stage.meshes[index]
            edges = frame.local(mesh.vertices)[mesh.outline(mesh.normals @ frame.axes[2] > 1e-6)[:200]]
            seen = Strokes.between(edges).clipped(grown(self.box, np.array([0, 0, 1e6])))
            ends = np.hstack([self.pixels(seen.start), self.pixels(seen.end)]).tolist()
            lines += [Line(Ink.STEEL, 1, points) for points in ends]
        return lines
