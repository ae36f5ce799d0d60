"""The main bars that end in a joint or run through it."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, cross, unit
from ifccheck.geometry.outlines import crossings, sides_of
from ifccheck.measure.butts import couplers_along
from ifccheck.measure.cage import MainBar, main_bars, section
from ifccheck.measure.columns import middle_section
from ifccheck.measure.cores import confining_sets, core
from ifccheck.measure.hoops import hoop_sets
from ifccheck.measure.joints import Framing, beam_steel_levels, framing
from ifccheck.measure.laps import laps_along
from ifccheck.measure.patterns import Pattern
from ifccheck.structure.places import Joint, Line, Span, fact

USUAL_COVER = 40.0
"""mm to the core of a column that has no hoops at all."""
UNDER_BEAM_BARS = 25.0
"""mm clear that may lie between the end of a column bar and the beams' bars."""
ENTERS = 2.0
"""mm past its face, from which a joint counts a bar as ending in it."""
FAR_PAST = 150
"""Bar diameters past a face, beyond which no anchorage could be short."""


@dataclass(frozen=True, eq=False)
class Anchor:
    """A bar's end past a joint's face. Lengths are along the bar, from that face."""

    bar: MainBar
    span: Span
    """The beam or the column that the bar comes from."""
    end: int
    face: Floats
    tip: Floats
    """World points on the bar's line."""
    embedment: float
    """To the tip, or to the outside of the hook."""
    straight: float
    """To where the hook begins."""
    in_core: float
    """To where the bar's line leaves the confined core; 0 if it misses the core."""
    far_face: float
    """The embedment that leaves only a hoop, a column bar and one more diameter before the far face of the core."""
    depth: float
    """Of the joint."""
    below: float
    """The fresh concrete under the bar."""
    turned_in: float
    """The cosine between the way its hook turns and the way to the middle of the joint."""

    @property
    def hooked(self) -> bool:
        hook = self.bar.ends[self.end].hook
        return hook is not None and hook.angle > 80

    @property
    def toward(self) -> Floats:
        return unit(self.tip - self.face)

    def dimension(self, length: float) -> tuple[Floats, Floats]:
        return self.face, self.face + self.toward * length

    @property
    def within(self) -> bool:
        return self.embedment <= self.depth + 1


@fact
def nearest_pattern(joint: Joint) -> Pattern | None:
    """The joint's own hoops, or failing those the nearest in the column."""
    middle = float(joint.low[0] + joint.high[0]) / 2
    sets = confining_sets(joint) or hoop_sets(joint.line)
    return min(sets, key=lambda hoops: abs(hoops.x - middle)).pattern if sets else None


@fact
def joint_core(joint: Joint) -> shapely.Geometry:
    pattern = nearest_pattern(joint)
    return core(pattern) if pattern else joint.outline.buffer(-USUAL_COVER, join_style="mitre")


@fact
def _sides(joint: Joint) -> tuple[Floats, Floats]:
    return sides_of(joint_core(joint)), sides_of(joint.outline)


@fact
def _spliced(line: Line) -> dict[tuple[int, int], bool]:
    """The ends of bars that another carries on, and whether it does so by a lap within a support."""
    found = {}
    middles = {bar.bar: (bar.start + bar.end) / 2 for bar in main_bars(line)}
    for butt in couplers_along(line):
        found.update({(bar, int(butt.along(line) > middles[bar])): False for bar in butt.bars if bar in middles})
    for lap in laps_along(line):
        rises = bool((lap.end - lap.start) @ line.frame.axes[0] > 0)
        if not lap.doubtful:
            found[lap.bars[0], int(rises)] = found[lap.bars[1], int(not rises)] = lap.in_support
    return found


@fact
def flexural_bars(joint: Joint, beam: Framing) -> list[tuple[MainBar, Floats, float, float]]:
    """A beam's top and bottom bars at the face: each with its (y, z), and how far its line runs on to the far side
    of the core and of the concrete."""
    there = beam.section
    rows = np.flatnonzero(there.top | there.bottom)
    world = beam.span.frame.world(np.column_stack([np.full(len(rows), beam.support.face), there.yz[rows]]))
    origins = joint.frame.local(world)[:, 1:]
    exits = (
        np.fmax.reduce(crossings(sides, origins, -beam.toward), axis=1, initial=0.0).tolist() for sides in _sides(joint)
    )
    return list(zip([there.bars[row] for row in rows.tolist()], there.yz[rows], *exits, strict=True))


def past_face(bar: MainBar, face: float, end: int) -> float:
    return bar.end - face if end else face - bar.start


def runs_through(beam: Framing, bar: MainBar) -> bool:
    """Into a span on the far side."""
    past = past_face(bar, beam.support.face, beam.end) - abs(beam.support.far - beam.support.face)
    return past > 50 and beam.support.beyond is not None


def _anchor(
    span: Span, end: int, bar: MainBar, face: float, inward: Floats, in_core: float, spare: float, depth: float
) -> Anchor:
    """`inward` is in the span's (y, z), and `spare` is what may lie between the bar's end and the core's far face."""
    tip, sign = bar.ends[end], 1 if end else -1
    turn = cross(tip.hook.normal, np.array([sign, 0.0, 0.0]))[1:] if tip.hook else np.zeros(2)
    return Anchor(
        bar=bar,
        span=span,
        end=end,
        face=span.frame.point(face, tip.y, tip.z),
        tip=span.frame.point(tip.x, tip.y, tip.z),
        embedment=past_face(bar, face, end),
        straight=sign * (bar.course.points[-end][0] + bar.position[0] - face),
        in_core=in_core,
        far_face=(in_core or depth - USUAL_COVER) - spare,
        depth=depth,
        below=tip.z - bar.drawn / 2 - span.outline(face).bounds[1] if span.kind == "beam" else 0.0,
        turned_in=float(turn @ unit(inward)),
    )


@fact
def beam_anchors(joint: Joint) -> list[Anchor]:
    """But for ends that are coupled, or lapped beyond the joint."""
    column, pattern = middle_section(joint), nearest_pattern(joint)
    behind = (pattern.pieces[0].drawn if pattern else 10.0) + (max(bar.drawn for bar in column.bars) if column else 0.0)
    found = []
    for beam in framing(joint):
        span, end, face = beam.span, beam.end, beam.support.face
        bars = flexural_bars(joint, beam)
        middle = sum(beam.section.layout.bounds[1::2]) / 2
        for bar, (_, z), in_core, depth in bars:
            spliced = _spliced(span.line).get((bar.bar, end)) is False
            if spliced or not ENTERS < past_face(bar, face, end) < FAR_PAST * bar.db:
                continue
            # The hooks of an inner layer nest within those of the outer one, as far in as the layers lie apart.
            nesting = max(float((other[1] - z) * np.sign(z - middle)) for _, other, _, _ in bars)
            spare = behind + bar.drawn + (nesting if nesting > bar.db else 0.0)
            depth = depth or abs(beam.support.far - face)
            found.append(_anchor(span, end, bar, face, np.array([0.0, middle - z]), in_core, spare, depth))
    return found


@fact
def column_anchors(joint: Joint) -> list[Anchor]:
    """The column bars that stop within the joint, unlapped. Their far face is the beams' steel."""
    low, high = float(joint.low[0]), float(joint.high[0])
    levels = beam_steel_levels(joint)
    centre = np.array(joint.outline.centroid.coords[0])
    found = []
    for span, end, face in ((joint.below, 1, low), (joint.above, 0, high)):
        if span is None or not levels:
            continue
        to_steel = min(top for _, top in levels) - low if end else high - min(lowest for lowest, _ in levels) - 50
        there = section(span, face)
        for bar, yz in zip(there.bars, there.yz, strict=True):
            carried_on = (bar.bar, end) in _spliced(joint.line)
            if ENTERS < past_face(bar, face, end) <= high - low and not carried_on:
                spare = high - low - to_steel + UNDER_BEAM_BARS + bar.drawn
                found.append(_anchor(span, end, bar, face, centre - yz, high - low, spare, high - low))
    return found
