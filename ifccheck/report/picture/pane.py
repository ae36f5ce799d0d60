"""One view to scale: the cut concrete and the bars, in a rectangle of the page."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.report.picture.bars import strokes_in
from ifccheck.report.picture.boxes import grown, middle
from ifccheck.report.picture.cut import cuts, joined, rings_of
from ifccheck.report.picture.figure import Fill, Ink, Line
from ifccheck.report.picture.framing import Framing
from ifccheck.report.picture.page import Page
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.strokes import Strokes
from ifccheck.report.picture.subject import Subject


@dataclass(frozen=True, eq=False)
class Concrete:
    own: shapely.Geometry
    """The cut through the members concerned."""
    whole: shapely.Geometry
    """With whatever joins them."""
    supports: shapely.Geometry
    """In a plan, whatever stands just under or over them."""


def concrete_in(stage: Stage, subject: Subject, framing: Framing, box: Floats) -> Concrete:
    members = subject.sketch.members
    depth = 0.0
    if framing.member is not None:
        # A plane along a face would cut the member or miss it by chance.
        near, far = framing.member[:, 2].tolist()
        thin = far - near < 1300 and subject.sketch.view == "elevation"
        depth = (near + far) / 2 if thin or far - near < 10 else min(max(depth, near + 5), far - 5)

    def others_at(z: float) -> list[shapely.Geometry]:
        nearby = stage.solids_in(framing.frame, np.column_stack([box[:, :2], [z - 1, z + 1]]))
        return cuts([stage.meshes[index] for index in nearby if index not in members], framing.frame, z)

    own = cuts([stage.meshes[index] for index in members], framing.frame, depth)
    levels = framing.member[:, 2] + (-20, 20) if subject.sketch.view == "plan" and framing.member is not None else ()
    supports = [area for z in levels for area in others_at(z)]
    whole = joined(own + others_at(depth))
    return Concrete(_to_full_depth(joined(own), whole, subject.sketch.extent, depth), whole, joined(supports))


def _to_full_depth(
    own: shapely.Geometry, whole: shapely.Geometry, place: Floats | None, depth: float
) -> shapely.Geometry:
    """A beam whose element stops under the slab takes in the slab above it."""
    if place is None or own.is_empty or not place[0, 2] < depth < place[1, 2] or place[1, 1] < own.bounds[3] + 2:
        return own
    return joined([own, shapely.intersection(shapely.make_valid(whole), shapely.box(*place[:, :2].ravel()))])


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
