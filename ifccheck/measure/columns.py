"""A column's section, its cranked bars, its anchor bolts and what lies above and below it."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, norm
from ifccheck.measure.bending import Toward, bare_profile
from ifccheck.measure.butts import butts_in
from ifccheck.measure.cage import Course, MainBar, Section, main_bars, section, stations
from ifccheck.measure.laps import WIDEST_BUTT
from ifccheck.structure.places import HOOP, Joint, Line, Member, Span, Structure, fact
from ifccheck.structure.spans import section_kind

BOTH_WAYS: tuple[tuple[Toward, Toward], ...] = (((1.0, 0.0), (-1.0, 0.0)), ((0.0, 1.0), (0.0, -1.0)))
"""For bending along y and along z: the two faces that may be in compression."""
LEAST_SLOPE = 0.02
LEAST_SHIFT = 4.0
"""mm. A bar that leans or steps aside by less is straight."""
LOWEST_WALL = 2000.0
"""mm. Anything lower is an upstand or a parapet, not a stiff member."""


@dataclass(frozen=True)
class Size:
    area: float
    least: float
    """The least overall dimension."""
    thinnest: float
    """The same, but for an L, T or hollow section, where it is the thickness of the thinnest leg."""
    greatest: float
    round: bool


@fact
def outline_of(place: Span | Joint) -> shapely.Polygon:
    """At mid-height, clear of any capital."""
    return place.outline if isinstance(place, Joint) else place.outline((place.start + place.end) / 2)


@fact
def size_of(place: Span | Joint) -> Size:
    return _size(shapely.to_wkb(outline_of(place)))


@lru_cache(maxsize=1024)
def _size(shape: bytes) -> Size:
    outline = shapely.from_wkb(shape)
    if section_kind(outline) == "round":
        diameter = 2 * float(shapely.minimum_bounding_radius(outline))
        return Size(outline.area, diameter, diameter, diameter, True)
    corners = shapely.get_coordinates(shapely.oriented_envelope(outline))
    least, greatest = sorted(norm(np.diff(corners[:3], axis=0)).tolist())
    solid = outline.area > 0.97 * outline.convex_hull.area
    return Size(outline.area, least, least if solid else min(_thinnest(outline), least), greatest, False)


def _thinnest(outline: shapely.Polygon) -> float:
    """The least depth of concrete behind the middle of any face."""
    points = shapely.get_coordinates(shapely.orient_polygons(outline).exterior)
    edges = np.diff(points, axis=0)
    faces = norm(edges) >= min(100.0, norm(edges).max() / 2)
    middles, inward = (points[:-1] + edges / 2)[faces], (edges[:, ::-1] * (-1, 1) / norm(edges)[:, None])[faces]
    rays = shapely.linestrings(np.stack([middles + inward, middles + inward * outline.length], axis=1))
    return float(shapely.distance(shapely.points(middles), shapely.intersection(rays, outline.boundary)).min())


@fact
def across(place: Span | Joint, x: float, axis: int) -> tuple[Floats, Floats]:
    """A dimension over the section at x, along y (0) or z (1)."""
    one, other = ((place.low + place.high) / 2 for _ in range(2))
    one[0] = other[0] = x
    one[axis + 1], other[axis + 1] = place.low[axis + 1], place.high[axis + 1]
    return place.frame.world(one), place.frame.world(other)


@fact
def along(place: Span | Joint, start: float, end: float) -> tuple[Floats, Floats]:
    """A dimension on the axis."""
    _, y, z = ((place.low + place.high) / 2).tolist()
    return place.frame.point(start, y, z), place.frame.point(end, y, z)


@fact
def middle_section(place: Span | Joint) -> Section | None:
    """The bars at mid-height, or those that enter a joint. None where fewer than three are drawn there."""
    if isinstance(place, Span):
        sections = [section(place, _middle(place))]
    else:
        sections = [section(span, x) for span, x in ((place.below, place.low[0]), (place.above, place.high[0])) if span]
    return next((there for there in sections if len(there.bars) >= 3), None)


@fact
def caged_sections(span: Span) -> list[Section]:
    """Every distinct section, but for those in the cover beyond the bars at an end that nothing holds."""
    start = span.start if span.supports[0] else span.start + 150
    end = span.end if span.supports[1] else span.end - 150
    xs = [x for x in stations(span) if start <= x <= end and not _at_butt(span, x)]
    return [section(span, x) for x in xs or [_middle(span)]]


def _at_butt(span: Span, x: float) -> bool:
    """Between two bars that meet end to end, a section would find neither."""
    return any(abs(butt.along(span.line) - x) < WIDEST_BUTT / 2 for butt in butts_in(span))


def _middle(span: Span) -> float:
    middle = (span.start + span.end) / 2
    return middle - WIDEST_BUTT if _at_butt(span, middle) else middle


@fact
def end_sections(span: Span) -> list[Section]:
    """At each held end. A free end's bars stop in its cover."""
    ends = [section(span, x) for x, support in zip((span.start, span.end), span.supports, strict=True) if support]
    middle = middle_section(span)
    return [there for there in ends if len(there.bars) >= 3] or ([middle] if middle else [])


@dataclass(frozen=True)
class Web:
    """A column's section as it resists shear along one axis."""

    bw: float
    d: float
    h: float
    rho: float
    """Of the bars in the far third."""


@fact
def web(span: Span, axis: int) -> Web:
    """At an end, clear of the cranks of a lap. A round column is as wide as its diameter, and d is 0.8 of that."""
    size = size_of(span)
    shaft = [there for there in end_sections(span) if there.outline.area < 1.02 * size.area]
    shapes = [bare_profile(span, shaft[0].x if shaft else (span.start + span.end) / 2, way) for way in BOTH_WAYS[axis]]
    h = shapes[0].depth
    d = min(shape.layers[-1][0] if shape.layers else h for shape in shapes)
    bw = size.thinnest if size.thinnest < size.least - 1 else size.area / h
    bw, d = (size.least, 0.8 * size.least) if size.round else (bw, d)
    far = min(sum(n * np.pi * db**2 / 4 for depth, db, n in shape.layers if depth > 2 * h / 3) for shape in shapes)
    return Web(bw, d, h, far / (bw * d))


@fact
def least_depth(span: Span) -> float:
    """d the weaker way, to the bars in their usual places: at an end they may be cranked inward for a lap."""
    at_end = min(web(span, axis).d for axis in (0, 1))
    shapes = [bare_profile(span, (span.start + span.end) / 2, way) for ways in BOTH_WAYS for way in ways]
    if size_of(span).round or not all(shape.layers for shape in shapes):
        return at_end
    return max(at_end, min(shape.layers[-1][0] for shape in shapes))


@dataclass(frozen=True, eq=False, slots=True)
class Crank:
    bar: MainBar
    start: Floats
    end: Floats
    """Its two bends, in the line's frame."""
    shift: Floats
    """From the first to the second, in (y, z)."""
    slope: float
    straightens: bool
    """The bar runs with the axis on both sides of it."""


@fact
def _cranks(line: Line) -> dict[int, list[Crank]]:
    cranks = [
        Crank(bar, start + bar.position, end + bar.position, *form)
        for bar in main_bars(line)
        for start, end, form in _cranks_of(bar.course)
    ]
    middles = np.array([crank.start[0] + crank.end[0] for crank in cranks]) / 2
    found: dict[int, list[Crank]] = {}
    for crank, place in zip(cranks, line.place_at(middles).tolist(), strict=True):
        found.setdefault(place, []).append(crank)
    return found


@fact
def _cranks_of(course: Course) -> list[tuple[Floats, Floats, tuple[Floats, float, bool]]]:
    steps = np.diff(course.path, axis=0)
    slopes = norm(steps[:, 1:]) / np.maximum(steps[:, 0], 1e-6)
    leaning = (slopes > LEAST_SLOPE).tolist()
    found = []
    for leans, run in groupby(range(len(steps)), leaning.__getitem__):
        rows = list(run)
        start, end = course.path[rows[0]], course.path[rows[-1] + 1]
        if leans and not all(leaning) and norm(shift := end[1:] - start[1:]) > LEAST_SHIFT:
            slope = float(slopes[rows[int(steps[rows, 0].argmax())]])
            found.append((start, end, (shift, slope, rows[0] > 0 and rows[-1] < len(steps) - 1)))
    return found


def cranks_in(place: Span | Joint) -> list[Crank]:
    """Those whose middle lies here. A bar that follows a tapering face has none."""
    return _cranks(place.line).get(place.index, []) if isinstance(place, Joint) or place.prismatic else []


def face_step(line: Line, crank: Crank) -> float:
    """How far the column's face steps in where this crank follows it; 0 for the small crank of a lap."""
    start, end = float(crank.start[0]), float(crank.end[0])
    below = next((span for span in reversed(line.spans) if span.start < start), None)
    above = next((span for span in line.spans if span.end > end and span is not below), None)
    if not below or not above:
        return 0.0
    shifts = zip(crank.shift.tolist(), *_steps_in(below, above), strict=True)
    steps = ((abs(shift), low if shift > 0 else high) for shift, low, high in shifts)
    return round(max(step if shift > step / 2 else 0.0 for shift, step in steps), 1)


@fact
def _steps_in(below: Span, above: Span) -> tuple[list[float], list[float]]:
    """Of the low and of the high faces, in (y, z)."""
    return (above.low - below.low)[1:].tolist(), (below.high - above.high)[1:].tolist()


@fact
def _bolt_ends(structure: Structure) -> Floats:
    bolts = [(bolt.start, bolt.end) for bolt in structure.model.fittings if bolt.kind == "anchor bolt"]
    return np.array(bolts).reshape(-1, 2, 3)


@fact
def anchor_bolts(span: Span) -> Floats:
    """(n, 2): the (y, z) of each bolt that is cast into a column's free top."""
    if span.supports[1] or not len(_bolt_ends(span.structure)):
        return np.zeros((0, 2))
    ends = span.frame.local(_bolt_ends(span.structure))
    yz = ends[:, :, 1:].mean(axis=1)
    at_top = (ends[:, :, 0].min(axis=1) < span.end - 20) & (ends[:, :, 0].max(axis=1) > span.end - 50)
    bolts: Floats = yz[at_top & shapely.contains_xy(span.outline(span.end), *yz.T)]
    return bolts


@dataclass(frozen=True)
class WallAbove:
    wall: Member
    base: float
    """Its underside, as x."""
    column: Span
    """The clear height next beneath it."""


@fact
def discontinued_wall(span: Span) -> WallAbove | None:
    """The nearest wall above that stops on this column, or on a beam that frames into it."""
    above = (_wall_on(other) for other in span.line.spans if other.start >= span.start)
    return next((wall for wall in above if wall), None)


@fact
def _wall_on(span: Span) -> WallAbove | None:
    top = span.supports[1]
    if top is None:
        return None
    beams = [member for beam, _ in top.joint.beams for member in beam.members] if top.joint else []
    carriers = [*span.line.members, *beams]
    near = (other for member in (*carriers, top.member) for other in (member, *member.near) if other.kind == "wall")
    for wall in dict.fromkeys(near):
        corners = span.frame.local(wall.solid.vertices)
        base = float(corners[:, 0].min())
        floor = float(top.joint.high[0]) if top.joint else top.face if top.kind == "wall" else top.far
        if not top.face - 50 <= base <= floor + 50 or np.ptp(corners[:, 0]) < LOWEST_WALL:
            continue
        plan = shapely.multipoints(corners[:, 1:]).convex_hull
        on_beam = any(wall in beam.near for beam in beams) and plan.distance(outline_of(span)) < 3000
        if (plan.distance(outline_of(span)) < 50 or on_beam) and not _carries_on_down(span, plan):
            return WallAbove(wall, base, span)
    return None


def _carries_on_down(span: Span, plan: shapely.Polygon) -> bool:
    """Whether there is concrete under most of a wall's length, in the storey below."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(plan))[:4]
    if norm(corners[1] - corners[0]) > norm(corners[2] - corners[1]):
        corners = np.roll(corners, 1, axis=0)
    probes = np.linspace(corners[:2].mean(axis=0), corners[2:].mean(axis=0), 9)[1:-1]
    points = np.column_stack([np.full(len(probes), (span.start + span.end) / 2), probes])
    return bool(span.structure.body.contains(span.frame.world(points)).mean() > 0.5)


@fact
def hoop_levels(span: Span) -> Floats:
    """The x of every closed hoop above or below the column's section, whatever member it lies in."""
    structure = span.structure
    rows = np.flatnonzero(structure.role == HOOP)
    rows = rows[np.abs(structure.steel.normal[rows] @ span.frame.axes[0]) > 0.9]
    centres = span.frame.local(structure.steel.centre[rows])
    return np.sort(centres[shapely.contains_xy(outline_of(span), centres[:, 1], centres[:, 2]), 0])


@fact
def footing_plan(span: Span) -> shapely.Geometry | None:
    """The top of the footing that a column stands on, with those that adjoin it."""
    foot = span.supports[0]
    if foot is None or foot.kind != "footing":
        return None
    footings = [foot.member, *(other for other in foot.member.near if other.kind == "footing")]
    level = (foot.face + foot.far) / 2
    cuts = [member.shape.section(span.frame, level).buffer(1, join_style="mitre") for member in footings]
    plan = shapely.union_all(cuts).buffer(-1, join_style="mitre")
    # The footing may be cut out where the column enters it.
    return None if plan.is_empty else plan.union(outline_of(span).buffer(2, join_style="mitre"))
