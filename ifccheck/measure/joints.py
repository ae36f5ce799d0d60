"""What frames into a joint, the area that carries its shear, and the levels of the floor's steel."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, norm, split_by, unit
from ifccheck.measure.cage import Section, section
from ifccheck.measure.columns import size_of
from ifccheck.structure.locate import legs_near
from ifccheck.structure.places import MAIN, MAT, Joint, Span, Structure, Support, fact

MOST_OF = 0.75
"""The share of a face that a beam must cover to confine it, in every code."""
LEAST_SHARE = 0.25
"""The cosine below which a skew beam is left out of the sway in a direction."""


@dataclass(frozen=True, eq=False)
class Framing:
    """A beam as the column sees it."""

    span: Span
    end: int
    support: Support
    toward: Floats
    """From the column along the beam, in the column's (y, z)."""
    through: Floats
    """Where the beam's axis comes nearest to the column's, likewise."""
    face: int
    """0 to 3, anticlockwise from the first of the joint's `axes`."""
    bottom: float
    top: float
    """As the column's x."""

    @property
    def depth(self) -> float:
        return self.top - self.bottom

    @property
    def section(self) -> Section:
        return section(self.span, self.support.face)

    @property
    def stub(self) -> bool:
        """It projects less than its own depth."""
        return self.span.cantilever and self.span.length < self.depth - 1


@fact
def axes(joint: Joint) -> Floats:
    """(2, 2): the two directions of sway, in (y, z). A round column takes them from its deepest beam."""
    if not (size_of(joint).round and joint.beams):
        return np.eye(2)
    span, _ = max(joint.beams, key=lambda beam: (round(beam[0].depth), beam[0].member.element.guid))
    y, z = unit((joint.frame.axes @ span.frame.axes[0])[1:]).tolist()
    return np.array([[y, z], [-z, y]])


@fact
def framing(joint: Joint) -> list[Framing]:
    found = []
    for span, end in joint.beams:
        support = span.supports[end]
        assert support is not None
        y0, z0, y1, z1 = span.outline(support.face).bounds
        soffit, top = joint.frame.local(
            span.frame.world(np.array([(support.face, (y0 + y1) / 2, z) for z in (z0, z1)]))
        )
        toward = unit((joint.frame.axes @ span.frame.axes[0])[1:]) * (-1 if end else 1)
        face = int(np.concatenate([axes(joint) @ toward, -axes(joint) @ toward]).round(3).argmax())
        through = top[1:] - toward * ((top[1:] - (joint.low + joint.high)[1:] / 2) @ toward)
        found.append(Framing(span, end, support, toward, through, face, float(soffit[0]), float(top[0])))
    return found


@fact
def extent(joint: Joint, axis: int) -> tuple[float, float]:
    """Of the column along one of the joint's axes. A round column counts as the square of equal area."""
    reach = shapely.get_coordinates(joint.outline) @ axes(joint)[axis]
    middle, half = float(reach.max() + reach.min()) / 2, float(np.ptp(reach)) / 2
    half = math.sqrt(joint.outline.area) / 2 if size_of(joint).round else half
    return middle - half, middle + half


def depth_along(joint: Joint, axis: int) -> float:
    low, high = extent(joint, axis)
    return high - low


@fact
def face_cover(joint: Joint) -> Floats:
    """(4, 2): the share of each face's width, and of its area, that beams cover."""
    shares = np.zeros((4, 2))
    for beam in framing(joint):
        low, high = extent(joint, 1 - beam.face % 2)
        middle = float(beam.through @ axes(joint)[1 - beam.face % 2])
        width = max(min(middle + beam.span.width / 2, high) - max(middle - beam.span.width / 2, low), 0) / (high - low)
        shares[beam.face] += width, width * beam.depth / float(joint.high[0] - joint.low[0])
    return shares


def beams_all_round(joint: Joint) -> bool:
    return len({beam.face for beam in framing(joint)}) == 4


@fact
def wide_beams_all_round(joint: Joint) -> bool:
    return bool((face_cover(joint)[:, 0] >= MOST_OF - 1e-3).all())


@fact
def surrounded(joint: Joint) -> bool:
    """Whether beams, or a flat slab, lie on all four sides."""
    if joint.beams:
        return beams_all_round(joint)
    middle, half = (joint.low + joint.high) / 2, (joint.high - joint.low) / 2 + 100
    probes = middle + np.array([(0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)]) * half
    return bool(joint.structure.body.contains(joint.frame.world(probes)).all())


@fact
def swaying(joint: Joint, axis: int) -> list[tuple[Framing, float]]:
    """The beams that bend when the frame sways along an axis, each with its cosine to it. Cantilevers do not."""
    beams = ((beam, float(beam.toward @ axes(joint)[axis])) for beam in framing(joint) if not beam.span.cantilever)
    return [(beam, cosine) for beam, cosine in beams if abs(cosine) > LEAST_SHARE]


@fact
def shear_area(joint: Joint, axis: int) -> float:
    """Aj: the column within a width about the beam's axis. With a beam on each side, the mean of the two."""
    low, high = extent(joint, 1 - axis)
    depth, areas = depth_along(joint, axis), []
    for beam, _ in swaying(joint, axis):
        middle = float(beam.through @ axes(joint)[1 - axis])
        half = min((beam.span.width + depth) / 2, middle - low, high - middle)
        if beam.span.width >= high - low or beam.face % 2 != axis:
            middle, half = (low + high) / 2, (high - low) / 2
        if size_of(joint).round:
            areas.append(depth * 2 * max(half, 0.0))
        else:
            corners = [
                (end, middle + side * max(half, 0.5)) for end, side in zip(extent(joint, axis), (-1, 1), strict=True)
            ]
            strip = shapely.box(*(value for corner in corners for value in (corner[::-1] if axis else corner)))
            areas.append(joint.outline.intersection(strip).area)
    return float(np.mean(areas))


@fact
def beam_steel_levels(joint: Joint) -> list[tuple[float, float]]:
    """For each of `framing`: the undersides of its lowest bar and of its top steel, as the column's x."""
    found = []
    for beam in framing(joint):
        there = beam.section
        under = beam.bottom + there.yz[:, 1] - there.db / 2 - there.layout.bounds[1]
        lowest = under[there.bottom].min() if there.bottom.any() else beam.bottom
        found.append((float(lowest), float(under[there.top].min()) if there.top.any() else beam.top - 100))
    return found


@fact
def slab_soffit(joint: Joint) -> float | None:
    """As x; None where the floor has no slab."""
    if not joint.beams:
        return float(joint.low[0])
    soffits = [
        beam.bottom + flange.bottom - beam.section.layout.bounds[1]
        for beam in framing(joint)
        for flange in beam.span.flanges
        if flange
    ]
    return min(soffits, default=None)


def floor_steel(joint: Joint) -> tuple[float | None, float | None]:
    """The underside of the slab's lowest bar beside a joint, and the top of the floor's highest, as x."""
    return _floor_steel(joint.structure)[joint]


@fact
def _floor_steel(structure: Structure) -> dict[Joint, tuple[float | None, float | None]]:
    steel, joints = structure.steel, [joint for line in structure.lines for joint in line.joints]
    margin = np.array([0, 400, 400])
    boxes = [np.meshgrid(*zip(joint.low - margin, joint.high + margin, strict=True)) for joint in joints]
    corners = [joint.frame.world(np.reshape(box, (3, 8)).T) for joint, box in zip(joints, boxes, strict=True)]
    row, legs = np.hstack([legs_near(structure, role, np.array(corners)) for role in (MAIN, MAT)])
    step, role = steel.outline.end[legs] - steel.outline.start[legs], structure.role[steel.outline.bar[legs]]
    level = (np.abs(step[:, 2]) < 0.05 * norm(step)) & (norm(step) > 400)
    found = {}
    for joint, rows in zip(joints, split_by(np.where(level, row, -1), len(joints)), strict=True):
        x = joint.frame.local(steel.outline.start[legs[rows]])[:, 0]
        radius, within = steel.radius[steel.outline.bar[legs[rows]]], (x > joint.low[0]) & (x < joint.high[0])
        in_slab = (x - radius)[within & (role[rows] == MAT) & (x > (slab_soffit(joint) or joint.low[0]))]
        found[joint] = (
            float(in_slab.min()) if len(in_slab) else None,
            float((x + radius)[within].max()) if within.any() else None,
        )
    return found


@fact
def dimension_along(joint: Joint, axis: int) -> tuple[Floats, Floats]:
    """A dimension through the joint, in the direction of sway."""
    x, aside = float(joint.low[0] + joint.high[0]) / 2, axes(joint)[1 - axis] * sum(extent(joint, 1 - axis)) / 2
    one, other = (joint.frame.point(x, *(aside + axes(joint)[axis] * reach)) for reach in extent(joint, axis))
    return one, other
