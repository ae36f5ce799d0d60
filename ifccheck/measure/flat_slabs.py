"""The columns under a slab without beams, with the strips that run between them."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.geometry.outlines import sides_of
from ifccheck.measure.mat_spacing import Stretch
from ifccheck.measure.mats import Face, Way, faces_of, mat_of
from ifccheck.measure.slab_setting import LEDGE, bearers, is_flat, run_within, thickenings, unbroken
from ifccheck.structure.members import TOUCH
from ifccheck.structure.places import Member, Panel, fact

OFF_GRID = 0.2
"""A column this share of the span aside from a line of columns is still on it."""


@dataclass(frozen=True, eq=False)
class Head:
    """A column where it meets the slab."""

    column: Member
    footprint: shapely.Geometry
    drop: shapely.Polygon | None
    depth: float
    """Of the slab there, with its drop."""


@dataclass(frozen=True, eq=False)
class Strip:
    """A column strip, from one face of a column to the next support."""

    way: Way
    head: Head
    toward: int
    """1 or -1: where the span lies, along u."""
    face: float
    ln: float
    span: float
    """Clear, and between centres."""
    line: float
    """The v of the column's centre."""
    column: Stretch
    across: Stretch
    bay: Stretch
    """The v of the column, of the column strip, and of that with its halves of the middle strips."""
    outer: bool
    """The slab ends behind this column."""
    longer: float
    """The longer clear span on either side of the column."""
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)

    def at(self, distance: float) -> float:
        """The u at a distance from the face."""
        return self.face + self.toward * distance

    def legs(self, face: Face, distance: float, across: Stretch | None = None) -> Ints:
        return self.way.through(self.at(distance), *(across or self.across), face)

    def reach(self, rows: Ints) -> tuple[Floats, Floats]:
        """How far legs run into the span from the face, and how far back past it."""
        on, back = self.way.end[rows] - self.face, self.face - self.way.start[rows]
        return (on, back) if self.toward > 0 else (back, on)

    def line_across(self, distance: float, across: Stretch | None = None) -> tuple[Floats, Floats]:
        low, high = across or self.across
        return self.way.point(self.at(distance), low), self.way.point(self.at(distance), high)

    def round_column(self, margin: float) -> Stretch:
        return max(self.column[0] - margin, self.bay[0]), min(self.column[1] + margin, self.bay[1])


@fact
def heads(panel: Panel) -> list[Head]:
    """The columns of a flat slab, but for those that stand in a wall."""
    if not is_flat(panel):
        return []
    walls = shapely.STRtree([footprint for _, footprint in bearers(panel, "wall")])
    drops = thickenings(panel)
    tree, found = shapely.STRtree(drops), []
    for column, footprint in bearers(panel, "column"):
        if not len(walls.query(footprint, "dwithin", TOUCH)):
            drop = next((drops[index] for index in tree.query(footprint, "dwithin", TOUCH)), None)
            found.append(Head(column, footprint, drop, _depth_beside(panel, footprint) if drop else panel.thickness))
    return sorted(found, key=lambda head: np.round(head.footprint.bounds).tolist())


def _depth_beside(panel: Panel, footprint: shapely.Geometry) -> float:
    beside = footprint.buffer(50).difference(footprint.buffer(20)).intersection(panel.outline).representative_point()
    origin = panel.frame.point(beside.x, beside.y)
    found = [low for member in panel.members for low, _ in member.shape.stretches(origin, panel.frame.axes[2])]
    return float(panel.high[2]) - min(found, default=faces_of(panel)[0])


@fact
def strips(panel: Panel) -> list[Strip]:
    return [strip for way in mat_of(panel).ways for strip in strips_of(way)]


@fact
def strips_of(way: Way) -> list[Strip]:
    columns = heads(way.panel)
    boxes = np.array([way.bounds_of(head.footprint) for head in columns]).reshape(-1, 2, 2)
    found = []
    for number, head in enumerate(columns):
        (u0, v0), (u1, v1) = boxes[number].tolist()
        line = (v0 + v1) / 2
        along, aside = ([_next_support(way, boxes, number, axis, sign) for sign in (-1, 1)] for axis in (0, 1))
        halves = [span / 2 if clear else span for clear, span in aside]
        for side, (ln, span) in enumerate(along):
            if ln:
                widths = [min(span / 4, far / 4 if clear else far) for clear, far in aside]
                across, bay = (line - widths[0], line + widths[1]), (line - halves[0], line + halves[1])
                outer = not along[1 - side][0] and along[1 - side][1] < (u1 - u0) / 2 + LEDGE
                longer, face = max(clear for clear, _ in along), u1 if side else u0
                found.append(Strip(way, head, 2 * side - 1, face, ln, span, line, (v0, v1), across, bay, outer, longer))
    return found


def _next_support(way: Way, boxes: Floats, number: int, axis: int, sign: int) -> tuple[float, float]:
    """The clear and the centre distance to it. Where the slab's edge comes first, zero and the distance to that."""
    centres, halves = boxes.mean(axis=1), (boxes[:, 1, axis] - boxes[:, 0, axis]) / 2
    ahead, aside = sign * (centres - centres[number])[:, axis], np.abs((centres - centres[number])[:, 1 - axis])
    ahead = np.where(ahead > np.maximum(aside / OFF_GRID, 2 * halves[number]), ahead, np.inf)
    start, direction = centres[number] @ way.axes, way.axes[axis] * sign
    open_run = run_within(_sides(way.panel), start, direction)
    nearest = int(ahead.argmin())
    if ahead[nearest] - halves[nearest] <= open_run + LEDGE:
        return float(ahead[nearest] - halves[nearest] - halves[number]), float(ahead[nearest])
    end = shapely.Point(start + direction * open_run)
    held = open_run > halves[number] + LEDGE and len(_lines(way.panel).query(end, "dwithin", 2 * TOUCH))
    return float(open_run - halves[number]) if held else 0.0, max(open_run, float(halves[number]))


@fact
def _sides(panel: Panel) -> Floats:
    """Of the slab with its columns filled in."""
    footprints = [head.footprint.buffer(1.0, join_style="mitre") for head in heads(panel)]
    return sides_of(shapely.union_all([unbroken(panel), *footprints]))


@fact
def _lines(panel: Panel) -> shapely.STRtree:
    return shapely.STRtree([footprint for _, footprint in bearers(panel, "beam", "wall")])


def has_edge_beam(strip: Strip) -> bool:
    return bool(len(_lines(strip.way.panel).query(strip.head.footprint, "dwithin", TOUCH)))


@fact
def slab_openings(panel: Panel) -> list[shapely.Polygon]:
    """The holes that no support makes."""
    supports = shapely.STRtree([footprint for _, footprint in bearers(panel, "beam", "wall", "column")])
    holes = [shapely.Polygon(ring) for ring in panel.outline.interiors]
    return [hole for hole in holes if not len(supports.query(hole.representative_point(), "intersects"))]
