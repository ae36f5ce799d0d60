"""What holds each beam up, and the slab that acts with it."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.geometry.arrays import UP, Floats, cross, unit
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solids import parts
from ifccheck.structure.members import SETBACK, TOUCH
from ifccheck.structure.places import Flange, Line, Member, Span, fact
from ifccheck.structure.spans import Bearing, cut_into_spans, merged, slabs_at

WIDEST_FLANGE = 20000.0


@dataclass(eq=False)
class _Junction:
    """Two beams that meet away from any column or wall, with the stretch of each that the other takes up."""

    lines: tuple[Line, Line]
    stretches: tuple[Bearing, Bearing]


def find_beam_spans(lines: list[Line], bare_walls: set[Member]) -> None:
    line_of = {member: line for line in lines for member in line.members}
    beams = [line for line in lines if line.kind == "beam"]
    bearings: dict[Line, list[Bearing]] = {}
    carried: dict[Line, list[Bearing]] = {}
    for line in beams:
        holding, carried[line] = _upright_bearings(line, line_of)
        bearings[line] = [held for held in holding if held.member not in bare_walls or not _is_infill(held, holding)]
    _settle(_junctions(beams, line_of, bearings), bearings, carried)
    for line in beams:
        # A capping beam does not span between piles that stand closer than half its depth.
        cut_into_spans(line, merged(bearings[line], float(line.members[0].high[2])))
        for span in line.spans:
            loads = (load for load in carried[line] if load.end > span.start and load.start < span.end)
            span.carries = sorted({(load.start, load.end) for load in loads})
            span.flanges = _flange(span, -1), _flange(span, 1)


def _meetings(line: Line, index: int, other: Member) -> list[Bearing]:
    """The stretches of a beam's line that another member takes up, seen in plan at the beam's level."""
    x, y, _ = line.frame.axes
    level = unit(x - UP * x[2])
    plan = Frame(line.frame.origin, np.array([level, y, cross(level, y)]))
    slope, stretch = float(x[2] / (x @ level)), float(1 / (x @ level))
    low, high = line.extents[index]
    corners = plan.local(other.solid.vertices)
    (x0, y0, z0), (x1, y1, z1) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
    rise = sorted(slope * min(max(at, low[0]), high[0]) for at in (x0, x1))
    bottom, top = low[2] * stretch + rise[0] - TOUCH, high[2] * stretch + rise[1] + TOUCH
    if z0 > top or z1 < bottom or y0 > high[1] - TOUCH or y1 < low[1] + TOUCH:
        return []
    lean = abs(slope) * float(high[2] - low[2]) / 2
    if other.shape.volume > 0.9999 * (x1 - x0) * (y1 - y0) * (z1 - z0):
        found = [Bearing(other, x0 * stretch, x1 * stretch, y0, y1, (lean, lean))]
    else:
        shadow = other.shape.shadow(plan, (bottom, top))
        strip = shapely.box(x0 - 1, low[1] + 1, x1 + 1, high[1] - 1)
        axis = shapely.LineString([(x0 - 1, (low[1] + high[1]) / 2), (x1 + 1, (low[1] + high[1]) / 2)])
        found = []
        for part in parts(shadow.intersection(strip)):
            first, _, last, _ = part.bounds
            start, _, end, _ = on_axis.bounds if (on_axis := part.intersection(axis)).length else part.bounds
            widening = float((high[1] - low[1]) / (high[1] - low[1] - 2))
            splays = ((start - first) * widening + lean, (last - end) * widening + lean)
            found.append(Bearing(other, start * stretch, end * stretch, shadow.bounds[1], shadow.bounds[3], splays))
    reach = SETBACK + lean
    return [
        met for met in found if met.end + met.splays[1] > low[0] - reach and met.start - met.splays[0] < high[0] + reach
    ]


def _upright_bearings(line: Line, line_of: dict[Member, Line]) -> tuple[list[Bearing], list[Bearing]]:
    """The columns, walls and foundations that hold the line up, and those that stand on it."""
    holding: list[Bearing] = []
    standing: list[Bearing] = []
    beneath: list[Bearing] = []
    for index, member in enumerate(line.members):
        low, high = line.extents[index]
        for other in member.near:
            if other.kind not in ("column", "wall", "pile", "footing"):
                continue
            foot = _foot(line_of[other]) if other in line_of else float(other.solid.vertices[:, 2].min())
            for met in _meetings(line, index, other):
                x = min(max((met.start + met.end) / 2, low[0]), high[0])
                soffit, top = line.frame.point(x, 0, low[2])[2], line.frame.point(x, 0, high[2])[2]
                under = other.solid.vertices[:, 2].max() < soffit + TOUCH
                if other.kind == "footing" and under:
                    beneath += [met] if met.end - met.start < 0.8 * (high[0] - low[0]) else []
                else:
                    (holding if foot < (soffit + top) / 2 else standing).append(met)
    # A ground beam laid over a pad spans to the column on the pad, where there is one.
    holding += [pad for pad in beneath if not any(_overlap(pad, other) for other in holding)]
    return holding, standing


@fact
def _foot(stack: Line) -> float:
    return min(float(part.solid.vertices[:, 2].min()) for part in stack.members)


def _is_infill(wall: Bearing, holding: list[Bearing]) -> bool:
    """Whether the wall runs along under the beam, between two columns."""
    columns = [held for held in holding if held.member.kind == "column"]
    between = any(held.start < wall.start + TOUCH for held in columns) and any(
        held.end > wall.end - TOUCH for held in columns
    )
    return between and wall.end - wall.start > 2 * (wall.high - wall.low)


def _overlap(one: Bearing, other: Bearing) -> bool:
    return one.start < other.end + TOUCH and other.start < one.end + TOUCH


def _junctions(beams: list[Line], line_of: dict[Member, Line], bearings: dict[Line, list[Bearing]]) -> list[_Junction]:
    met: dict[tuple[Line, Line], Bearing] = {}
    for line in beams:
        for index, member in enumerate(line.members):
            for other in member.near:
                if other.kind != "beam" or abs(other.frame.axes[0] @ line.frame.axes[0]) > 0.95:
                    continue
                if (line, line_of[other]) not in met and (stretch := _crossing(line, index, other)):
                    met[line, line_of[other]] = stretch
    order = {line: number for number, line in enumerate(beams)}
    return [
        _Junction((one, other), (stretch, met[other, one]))
        for (one, other), stretch in met.items()
        if order[one] < order[other]
        and (other, one) in met
        and not any(_overlap(stretch, held) for held in bearings[one])
        and not any(_overlap(met[other, one], held) for held in bearings[other])
    ]


def _crossing(line: Line, index: int, other: Member) -> Bearing | None:
    """The stretch of the line that another beam would take up if it ran right across."""
    low, high = line.extents[index]
    x, y, z = line.frame.local(other.frame.origin)
    dx, dy, dz = line.frame.axes @ other.frame.axes[0]
    if abs(dy) < 0.1:
        return None
    along = ((low[1] + high[1]) / 2 - y) / dy
    centre, half, level = x + along * dx, other.high[1] / abs(dy), z + along * dz
    splay = (high[1] - low[1]) / 2 * abs(dx / dy)
    reaches = abs(along) < other.high[0] + (high[1] - low[1]) / 2 / abs(dy) + other.high[1] * abs(dx / dy) + SETBACK
    within = low[0] - half - splay - SETBACK < centre < high[0] + half + splay + SETBACK
    if not (reaches and within and level - other.high[2] < high[2] + TOUCH and level + other.high[2] > low[2] - TOUCH):
        return None
    ends = sorted((y - dy * other.high[0], y + dy * other.high[0]))
    return Bearing(other, float(centre - half), float(centre + half), ends[0], ends[1], (splay, splay))


def _settle(
    junctions: list[_Junction], bearings: dict[Line, list[Bearing]], carried: dict[Line, list[Bearing]]
) -> None:
    """Decides at each junction which beam holds the other, from the firmest evidence down."""

    def spans_past(line: Line, at: Bearing) -> bool:
        return any(held.end < at.end for held in bearings[line]) and any(
            held.start > at.start for held in bearings[line]
        )

    def is_held(line: Line, at: Bearing) -> bool:
        return bool(bearings[line])

    def runs_past(line: Line, at: Bearing) -> bool:
        return bool(line.extents[0][0][0] < at.start - 100 and max(high[0] for _, high in line.extents) > at.end + 100)

    while junctions:
        for firm in (spans_past, is_held, runs_past):
            votes = [[firm(*pair) for pair in zip(at.lines, at.stretches, strict=True)] for at in junctions]
            if any(one != other for one, other in votes):
                break
        else:
            break
        undecided = []
        for junction, (one, other) in zip(junctions, votes, strict=True):
            if one == other:
                undecided.append(junction)
            else:
                holder, held = (0, 1) if one else (1, 0)
                bearings[junction.lines[held]].append(junction.stretches[held])
                carried[junction.lines[holder]].append(junction.stretches[holder])
        junctions = undecided
    for junction in junctions:
        for line, stretch in zip(junction.lines, junction.stretches, strict=True):
            carried[line].append(stretch)


def _flange(span: Span, side: int) -> Flange | None:
    line, member = span.line, span.member
    if member.precast:
        return None
    face = float((span.high if side > 0 else span.low)[1])
    for share in (0.5, 0.25, 0.75):
        x = span.start + share * span.length
        for slab, bottom, top in slabs_at(line, member, x, face + side * 20):
            if bottom < span.high[2] - 1 and top > span.low[2] + 1:
                return Flange(slab, top, bottom, *_reach(span, slab, x, face, side, (top, bottom)))
    return None


def _reach(
    span: Span, slab: Member, x: float, face: float, side: int, levels: tuple[float, float]
) -> tuple[float, bool]:
    across = side * span.frame.axes[1]
    within, beneath = span.frame.point(x, face, sum(levels) / 2), span.frame.point(x, face, levels[1] - 2 * TOUCH)
    edge = max((end for start, end in slab.shape.stretches(within, across) if start < 25), default=0.0)
    others, origins, axes, halves = _under(slab)
    # Where the probe enters and leaves each one's box. Only the nearest need be probed themselves.
    start, heading = np.einsum("nij,nj->ni", axes, beneath - origins), axes @ across
    faces = (np.array([-halves, halves]) - start) / np.where(np.abs(heading) < 1e-9, 1e-9, heading)
    enters, leaves = faces.min(axis=0).max(axis=1), faces.max(axis=0).min(axis=1)
    nearest = WIDEST_FLANGE
    for row in sorted(np.flatnonzero((leaves > enters) & (leaves > 25)).tolist(), key=enters.__getitem__):
        if enters[row] < min(nearest, edge + TOUCH) and others[row] not in span.line.members:
            nearest = min([nearest, *(at for at, _ in others[row].shape.stretches(beneath, across) if at > 25)])
    return (nearest, True) if nearest < edge + TOUCH else (edge, False)


@fact
def _under(slab: Member) -> tuple[list[Member], Floats, Floats, Floats]:
    """The beams and walls that a slab meets, with the centre, axes and half sizes of each one's box."""
    others = [other for other in slab.near if other.kind in ("beam", "wall")]
    origins, axes = np.array([other.frame.origin for other in others]), np.array([other.frame.axes for other in others])
    return (
        others,
        origins.reshape(-1, 3),
        axes.reshape(-1, 3, 3),
        np.array([other.high for other in others]).reshape(-1, 3),
    )
