"""Where to stand to see a fault, and which concrete is in the way from there."""

import math
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate

import numpy as np

from ifccheck.geometry.arrays import UP, Floats, cross, unit
from ifccheck.geometry.frame import Frame
from ifccheck.report.picture.boxes import box_round, corners, grown, middle
from ifccheck.report.picture.figure import HEIGHT, WIDTH
from ifccheck.report.picture.framing import Framing, length_of
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.strokes import Strokes
from ifccheck.report.picture.subject import Subject

FIELD_OF_VIEW = 60.0
"""From left to right, in degrees. It is the widest that BCF 2.1 allows."""

FOCAL = WIDTH / 2 / math.tan(math.radians(FIELD_OF_VIEW / 2))
"""In pixels."""

NEAR = 120.0
"""Nothing closer to the camera than this is drawn, in mm."""
_BEFORE_CAMERA = np.array([[-1e9, -1e9, -1e9], [1e9, 1e9, -NEAR]])

_TO_PIXELS, _MIDDLE = np.array([-FOCAL, FOCAL]), np.array([WIDTH / 2, HEIGHT / 2])
_BITS = 1 << np.arange(6)
_FILLED = np.array([0.42 * WIDTH, 0.38 * HEIGHT]) / FOCAL
"""How far from the middle the subject may reach. The rest is for the title and the labels."""


@dataclass(frozen=True, eq=False)
class Shot:
    """A perspective camera, in the model's local mm."""

    position: Floats
    direction: Floats
    up: Floats
    """A unit vector, square to `direction`."""
    aspect: float
    hidden: tuple[int, ...]
    """Indices into `Model.solids` of the concrete that holds the fault or stands before it."""
    box: Floats
    """(2, 3): the low and high corners of a box round the fault."""
    field_of_view: float = FIELD_OF_VIEW

    @cached_property
    def frame(self) -> Frame:
        """x to the right, y up and z toward the viewer."""
        return Frame(self.position, np.array([cross(self.direction, self.up), self.up, -self.direction]))


def on_page(points: Floats) -> Floats:
    """Pixels, from points in a camera's frame that lie before it."""
    pixels: Floats = points[..., :2] / points[..., 2:] * _TO_PIXELS + _MIDDLE
    return pixels


def before_camera(strokes: Strokes) -> Strokes:
    """The parts that can be drawn, of strokes in a camera's frame."""
    return strokes if strokes.tips[:, 2].max(initial=-np.inf) < -NEAR else strokes.clipped(_BEFORE_CAMERA)


def shoot(stage: Stage, subject: Subject, framing: Framing, hide: bool = True) -> Shot:
    focus = framing.frame.world(corners(framing.focus))
    target = (focus[0] + focus[-1]) / 2
    back = _viewpoint(stage, subject, framing)
    right = unit(cross(UP, back)) if abs(back[2]) < 0.999 else framing.frame.axes[0]
    axes = np.array([right, cross(back, right), back])
    seen = (focus - target) @ axes.T
    distance = max(float((np.abs(seen[:, :2]) / _FILLED + seen[:, 2:]).max()), 750.0)
    camera = Frame(target + distance * back, axes)
    hidden = () if subject.whole or not hide else _in_the_way(stage, subject, framing, camera, focus)
    return Shot(camera.origin, -back, axes[1], WIDTH / HEIGHT, hidden, grown(box_round(focus), 100))


def _viewpoint(stage: Stage, subject: Subject, framing: Framing) -> Floats:
    """The unit vector toward the camera: a little off the drawing's own view, on the side with least in the way."""
    from_above = bool(abs(framing.frame.axes[2, 2]) > 0.9)
    options, cost = _directions(subject.sketch.view, subject.whole, from_above)
    if framing.member is not None and not subject.whole:
        # Better from the side of the member on which the fault lies.
        size = np.maximum(framing.member[1] - framing.member[0], 1)
        off_centre = (middle(framing.member) / size * (size < 2000)).clip(-0.5, 0.5)
        cost = cost + 1.5 * options @ off_centre + _obstacles(stage, subject, framing, options)
    back: Floats = options[cost.argmin()] @ framing.frame.axes
    return back


@cache
def _directions(view: str, whole: bool, from_above: bool) -> tuple[Floats, Floats]:
    """Those to choose from, in the drawing's frame, and how much each is disliked."""
    if from_above:
        # Seen from straight above, a column would be no more than its cut.
        leans = [(0.0, 0.55)] if view == "plan" else [(0.55, 1.1), (-0.55, 1.1)]
        options = np.array([[x, y * lean, z] for z in (1, -1) for y in (-1, 1) for x, lean in leans])
    else:
        aside, above = (0.7, 0.5) if whole else {"section": (0.62, 0.3), "elevation": (0.3, 0.22)}.get(view, (0, 0.6))
        options = np.array([[x * aside, y * above, z] for z in (1, -1) for y in (1, -1) for x in (1, -1)])
    return unit(options), 0.3 * (options[:, 2] < 0) + 0.02 * np.arange(len(options))


def _obstacles(stage: Stage, subject: Subject, framing: Framing, options: Floats) -> Floats:
    """How many other members each line of sight passes through. A viewer hides them, but not their bars."""
    reach = 1.6 * length_of(framing.focus)
    nearby = stage.solids_in(framing.frame, grown(np.zeros((2, 3)), reach), 12)
    others = [stage.meshes[index].vertices for index in nearby if index not in subject.sketch.members]
    if not others:
        return np.zeros(len(options))
    local, starts = framing.frame.local(np.concatenate(others)), [0, *accumulate(map(len, others[:-1]))]
    steps = np.where(options == 0, 1e-9, options)[:, None] * reach
    low, high = np.minimum.reduceat(local, starts) / steps, np.maximum.reduceat(local, starts) / steps
    enter, leave = np.minimum(low, high).max(axis=2), np.maximum(low, high).min(axis=2)
    count: Floats = (np.maximum(enter, 0.05) < np.minimum(leave, 1)).sum(axis=1).astype(float)
    return count


def _in_the_way(stage: Stage, subject: Subject, framing: Framing, camera: Frame, focus: Floats) -> tuple[int, ...]:
    """The solids that reach into the pyramid from the camera to the far side of the fault."""
    seen = camera.local(focus)
    slopes = box_round(seen[:, :2] / -seen[:, 2:])
    depth = -float(camera.local(framing.frame.world(corners(framing.core)))[:, 2].min()) + 60
    (left, bottom), (right, top) = slopes.tolist()
    planes = np.array([[1, 0, left], [-1, 0, -right], [0, 1, bottom], [0, -1, -top], [0, 0, -1], [0, 0, 1]])
    limits = np.array([0, 0, 0, 0, 0, -depth])
    reach = np.array([[min(left, 0), min(bottom, 0), -1], [max(right, 0), max(top, 0), 0]]) * depth
    hidden = set(subject.sketch.members)
    for index in set(stage.solids_in(camera, reach, 200)) - hidden:
        mesh = stage.meshes[index]
        # For each vertex, a bit for each plane that it lies outside.
        outside = (camera.local(mesh.vertices) @ planes.T < limits) @ _BITS
        if np.bitwise_and.reduce(outside):
            continue
        # A pyramid that no face cuts is either wholly inside the solid or wholly outside it.
        if not np.bitwise_and.reduce(outside.take(mesh.faces.T)).all() or mesh.holds(camera.origin):
            hidden.add(index)
    return tuple(sorted(hidden))
