"""How much to show round a fault, and what its sketch says of the bars."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, norm
from ifccheck.geometry.frame import Frame
from ifccheck.report.picture.boxes import box_round, corners, grown, middle
from ifccheck.report.picture.details import hook_tails, mandrels, required_ends
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.strokes import Strokes, among
from ifccheck.report.picture.subject import Subject
from ifccheck.rules.finding import Sketch

WHOLE_UP_TO = 1300.0
"""A member no larger than this one way is shown whole that way, in mm."""
FINE, COARSE, ROUGH = 0.2, 2.0, 30.0
"""How far a drawn bend may stray from the true one, in mm."""
_WORST_POINT = np.zeros((1, 3))


@dataclass(frozen=True, eq=False)
class Framing:
    """The subject in its drawing's own axes: x to the right, y up and z toward the viewer, from the worst point."""

    frame: Frame
    core: Floats
    """The box round the worst point and the dimension."""
    window: Floats
    """The box worth showing. In z it is the depth from which bars are drawn."""
    focus: Floats
    """The part of the window to fill a camera's view with: less of it, where the dimension would be lost in it."""
    member: Floats | None
    """The box round the concrete concerned."""
    ends: Floats | None
    """Of the dimension."""
    offenders: Ints
    worst: Ints
    """The offenders that the dimension is about; all of them, where there is none."""
    partner: int
    """The second bar of a lap or a clash: one that meets the worst bar at the fault. Otherwise -1."""
    on_a_bar: bool
    """The worst point lies on an offender, and is not merely the middle of its member."""
    along_a_bar: bool
    """The dimension would lie on top of an offender."""
    limit: Floats | None = None
    """The ends of the required length."""
    diameter: float = 0.0
    """Of the worst bar, as drawn."""
    tails: Strokes | None = None
    mandrels: Sequence[Floats] = ()

    @property
    def of_the_member(self) -> bool:
        """No bar or length is at fault, so the member itself is marked."""
        return self.ends is None and not len(self.offenders)


def framing_of(stage: Stage, subject: Subject) -> Framing:
    sketch = subject.sketch
    frame = Frame(sketch.point, sketch.axes)
    ends = frame.local(np.array(sketch.dimension)) if sketch.dimension else None
    core = box_round(np.concatenate([_WORST_POINT, ends])) if ends is not None else np.zeros((2, 3))
    solids = [stage.meshes[index].vertices for index in sketch.members]
    member = box_round(frame.local(np.concatenate(solids))) if solids else None
    if member is not None and sketch.extent is not None:
        member = box_round(np.vstack([member, sketch.extent]))
    offenders = np.array(sketch.bars, np.int64)
    strokes = stage.strokes(offenders[:30], frame, COARSE)
    distances = strokes.distances(np.zeros(3))
    on_a_bar = bool((distances < 70 + length_of(ends) / 2 * subject.measures).any())

    section = sketch.view == "section"
    if ends is None and not sketch.zones and not (on_a_bar and stage.meshes):
        window = _overview(stage, subject, frame, member)
    else:
        window = _with_context(_fault(sketch, frame, core, strokes), member, section)
    partner = _partner(stage, strokes[among(strokes.bar, offenders[:2])], ends) if len(offenders) > 1 else -1
    worst = offenders
    if partner >= 0:
        worst = offenders[:2]
    elif ends is not None and subject.measures and len(offenders) > 2:
        worst = _touching(stage, strokes.clipped(grown(window, 20)), int(offenders[0]), ends)
    elif ends is None and on_a_bar and offenders[0] in strokes.bar[distances < stage.bars.drawn[strokes.bar]]:
        worst = offenders[:1]
    focus = window
    if not sketch.zones and (partner >= 0 if ends is None else subject.measures):
        focus = window.clip(*grown(core, max(190.0, 6 * length_of(ends))))
    along = _along(strokes, ends)
    framing = Framing(frame, core, window, focus, member, ends, offenders, worst, partner, on_a_bar, along)
    return _with_details(stage, subject, framing)


def _with_details(stage: Stage, subject: Subject, framing: Framing) -> Framing:
    ends, required = framing.ends, subject.required
    if ends is not None and required:
        framing = replace(framing, limit=required_ends(ends, required, framing.member))
    if not framing.on_a_bar or framing.partner >= 0:
        return framing
    bar = subject.sketch.bars[0]
    shape, diameter = stage.bars.shapes[stage.bars.shape[bar]], float(stage.bars.drawn[bar])
    placed, local = stage.bars.centreline(bar), framing.frame.local
    tails = hook_tails(shape, local(placed.points), diameter, ends)
    circles = mandrels(shape, local(placed.middles), diameter, ends, required) if ends is not None and required else []
    return replace(framing, diameter=diameter, tails=tails, mandrels=circles)


def _overview(stage: Stage, subject: Subject, frame: Frame, member: Floats | None) -> Floats:
    if member is None:
        everything = subject.whole or not stage.meshes
        return box_round(frame.local(corners(stage.extent))) if everything else grown(np.zeros((2, 3)), 1000)
    if subject.whole:
        return member
    section = subject.sketch.view == "section"
    reach = np.array([1, 1, 0]) * (700 if section else 1100 if subject.sketch.bars else 3000)
    place = member if subject.sketch.extent is None else box_round(np.vstack([subject.sketch.extent, np.zeros(3)]))
    return _with_context(place.clip(-reach, reach), member, section)


def _fault(sketch: Sketch, frame: Frame, core: Floats, offenders: Strokes) -> Floats:
    """The core, with as much of the zones and of the shorter offenders as explains it."""
    points = [core]
    stretches = [frame.local(np.array([zone.start, zone.end])) for zone in sketch.zones]
    gaps = [
        float(norm(np.maximum(core[0] - zone.max(axis=0), zone.min(axis=0) - core[1]).clip(0))) for zone in stretches
    ]
    nearest = min([*gaps, 2400]) + 150
    points += [np.clip(zone, *grown(core, 2400)) for zone, gap in zip(stretches, gaps, strict=True) if gap < nearest]
    if len(offenders) and not sketch.dimension:
        long = offenders.bar[offenders.lengths() > 1.5 * WHOLE_UP_TO]
        short = offenders[~among(offenders.bar, long)].clipped(grown(core, 900))
        points += [short.start, short.end]
    fault = box_round(np.vstack(points))
    fault[:, 2] = core[:, 2]
    return fault


def _with_context(fault: Floats, member: Floats | None, section: bool) -> Floats:
    size = float((fault[1] - fault[0]).max())
    window = grown(fault, np.array([*[max(380.0, 0.14 * size)] * 2, 200.0]))
    if member is None:
        return window
    for axis in range(2 if section else 3):
        if member[1, axis] - member[0, axis] <= max(WHOLE_UP_TO, 1.3 * size if axis < 2 else 0):
            window[:, axis] = min(member[0, axis], fault[0, axis]), max(member[1, axis], fault[1, axis])
    if section and member[0, 2] - 5 < 0 < member[1, 2] + 5:
        # A section near a support must not take in the support's cage.
        window[:, 2] = np.clip(window[:, 2], min(member[0, 2], -5), max(member[1, 2], 5))
    return window


def _partner(stage: Stage, pair: Strokes, ends: Floats | None) -> int:
    """`pair` holds the two worst bars. They meet if they lap along the dimension, or touch at the point."""
    if not len(pair):
        return -1
    if ends is None:
        near = pair.distances(np.zeros(3)) < 1.1 * stage.bars.drawn[pair.bar]
        return int(pair.bar[-1]) if len(set(pair.bar[near].tolist())) == 2 else -1
    along = pair[pair.parallel_to(ends)]
    first, second = (along[along.bar == bar] for bar in pair.bar[[0, -1]])
    if pair.bar[0] == pair.bar[-1] or not len(first) or not len(second):
        return -1
    # Bars side by side in a layer stop together. In a lap, each stops beside the other and goes on the other way.
    tips = [np.array([bar.start[0], bar.end[-1]]) for bar in (first, second)]
    beside = [
        [other.distances(tip).min() < 70 for tip in own] for own, other in zip(tips, (second, first), strict=True)
    ]
    return int(pair.bar[-1]) if all(sum(flags) == 1 for flags in beside) else -1


def _along(offenders: Strokes, ends: Floats | None) -> bool:
    if ends is None:
        return False
    parallel = offenders.parallel_to(ends)
    return bool((parallel & (offenders.distances(middle(ends), 2) < 25)).any())


def _touching(stage: Stage, strokes: Strokes, worst: int, ends: Floats) -> Ints:
    """The worst bar, and any other that an end of the dimension lands on in the drawing."""
    reach = stage.bars.drawn[strokes.bar] * 1.1 + 3
    touching = [worst]
    for end in ends:
        on = strokes[strokes.distances(end, 2) < reach]
        if len(on) and set(touching).isdisjoint(on.bar.tolist()):
            touching.append(int(on.bar[on.distances(end).argmin()]))
    return np.array(touching)


def length_of(ends: Floats | None) -> float:
    return 0.0 if ends is None else math.dist(*ends.tolist())
