"""Cuts a line into spans at its supports, and gives each span its section."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely

from ifccheck.geometry.solids import parts
from ifccheck.structure.members import TOUCH
from ifccheck.structure.places import Kind, Line, Member, Span, Support

SHORTEST_SPAN = 100.0
SHORTEST_OVERHANG = 300.0
"""mm. A shorter piece beyond the last support is a stub for anchorage, not a cantilever."""
_RANK: tuple[Kind, ...] = ("column", "wall", "pile", "footing", "beam", "slab")


@dataclass(eq=False)
class Bearing:
    """A stretch of a line that lies in or on something that supports it."""

    member: Member
    start: float
    end: float
    low: float
    high: float
    """Across the line, as y."""
    splays: tuple[float, float] = (0.0, 0.0)


def merged(bearings: list[Bearing], shortest: float = SHORTEST_SPAN) -> list[list[Bearing]]:
    """Bearings with no span between them, grouped in order of x, with the chief of each group first."""
    found: list[list[Bearing]] = []
    for bearing in sorted(bearings, key=lambda bearing: bearing.start):
        if found and bearing.start < max(other.end for other in found[-1]) + shortest:
            found[-1].append(bearing)
        else:
            found.append([bearing])
    return [sorted(group, key=_precedence) for group in found]


def _precedence(bearing: Bearing) -> tuple[int, int, str]:
    return _RANK.index(bearing.member.kind), round(bearing.start - bearing.end), bearing.member.element.guid


def cut_into_spans(line: Line, bearings: list[list[Bearing]]) -> None:
    start, end = min(low[0] for low, _ in line.extents), max(high[0] for _, high in line.extents)
    for before, after in pairwise([None, *bearings, None]):
        left, right = _support(before, at_start=True), _support(after, at_start=False)
        x0, x1 = left.face if left else float(start), right.face if right else float(end)
        if x1 - x0 >= (SHORTEST_SPAN if left and right else SHORTEST_OVERHANG) and x1 > start and x0 < end:
            span = _span(line, x0, x1, (left, right))
            if left and line.spans and (shared := line.spans[-1].supports[1]) and shared.face == left.far:
                left.beyond, shared.beyond = line.spans[-1], span
            line.spans.append(span)
    if not line.spans:
        # It lies wholly in or on something, as a beam along the top of a wall does.
        line.spans.append(_span(line, float(start), float(end), (None, None)))


def _support(group: list[Bearing] | None, at_start: bool) -> Support | None:
    if not group:
        return None
    chief = group[0]
    start, end = min(bearing.start for bearing in group), max(bearing.end for bearing in group)
    face, far = (end, start) if at_start else (start, end)
    return Support(chief.member.kind, chief.member, face, far, chief.low, chief.high, chief.splays[at_start])


def _span(line: Line, start: float, end: float, supports: tuple[Support | None, Support | None]) -> Span:
    shares = [min(high[0], end) - max(low[0], start) for low, high in line.extents]
    order = sorted(range(len(shares)), key=lambda i: (-round(shares[i]), line.members[i].element.guid))
    inside = [i for i in order if shares[i] > min(50.0, 0.2 * (end - start))] or order[:1]
    members = tuple(line.members[i] for i in inside)
    # Keep clear of the ends, which may be cut on the skew or round a column.
    margin = min(0.2 * (end - start), max(10.0, *(support.splay + 10 for support in supports if support), 0.0))

    @cache
    def cut(x: float) -> shapely.Polygon:
        return _section(line, inside, min(max(x, start + margin), end - margin))

    middle = (start + end) / 2
    plain = len(inside) == 1 and (_is_box(line, inside[0]) or _is_shaft(line, inside[0]))
    inset = min(0.15 * (end - start), 250.0)
    stations = [middle] if plain else [middle, start + inset, (start + middle) / 2, (middle + end) / 2, end - inset]
    sections = [section for x in stations if not (section := cut(x)).is_empty]
    usual = sorted(sections, key=lambda section: section.area)[len(sections) // 2] if sections else shapely.Polygon()
    if usual.is_empty:
        (_, y0, z0), (_, y1, z1) = line.extents[inside[0]]
        usual = shapely.box(y0, z0, y1, z1)
    bounds = shapely.bounds([usual, *sections])
    prismatic = float(np.ptp(bounds, axis=0).max()) < 2.0
    drift = np.ptp((bounds[:, :2] + bounds[:, 2:]) / 2, axis=0)
    bent = drift[0] > max(25.0, float(np.ptp(bounds[:, 2] - bounds[:, 0]))) or drift[1] > max(
        25.0, float(np.ptp(bounds[:, 3] - bounds[:, 1]))
    )
    low, high = bounds[:, :2].min(axis=0), bounds[:, 2:].max(axis=0)
    return Span(
        kind=line.kind,
        members=members,
        frame=line.frame,
        low=np.array([start, *low]),
        high=np.array([end, *high]),
        beyond="its axis is curved or cranked" if bent or not sections else _oddity(line, inside[0], middle),
        line=line,
        supports=supports,
        outline=(lambda x: usual) if prismatic else (lambda x: usual if cut(x).is_empty else cut(x)),
        prismatic=prismatic,
        width=float(web_of(usual).length) if line.kind == "beam" else float(bounds[0, 2] - bounds[0, 0]),
        depth=float((bounds[:, 3] - bounds[:, 1]).max()),
        section=section_kind(usual),
    )


def _oddity(line: Line, index: int, x: float) -> str:
    """Why the element is no plain bar of concrete along the line, if it is not."""
    if not (pieces := parts(own_section(line, index, x))):
        return ""
    if line.kind != "beam":
        if len(pieces) > 1:
            return "it is several separate pieces in one element"
        askew = np.abs(line.frame.axes[1:] @ line.members[index].frame.axes[1]).min() > 0.1
        return "it is turned against the rest of its column" if askew and section_kind(pieces[0]) != "round" else ""
    # The chords beside a web opening lie one above the other, and so are as wide as the beam.
    low, high = line.extents[index]
    widest = max(piece.bounds[2] - piece.bounds[0] for piece in pieces)
    return "it turns a corner or branches, in one element" if high[1] - low[1] > max(3 * widest, 1500) else ""


def _is_box(line: Line, index: int) -> bool:
    low, high = line.extents[index]
    return line.members[index].shape.volume > 0.9999 * float((high - low).prod())


def _is_shaft(line: Line, index: int) -> bool:
    """Whether a column or pile has one section from end to end."""
    member, (low, high) = line.members[index], line.extents[index]
    xs = line.frame.local(member.solid.vertices)[:, 0]
    if line.kind == "beam" or np.minimum(xs - low[0], high[0] - xs).max() > 0.01:
        return False
    slopes = np.abs(member.shape.normals @ line.frame.axes[0])
    return bool(np.minimum(slopes, 1 - slopes).max() < 1e-6)


def own_section(line: Line, index: int, x: float) -> shapely.Geometry:
    """The section of one of the line's elements, at x or at its nearer end."""
    low, high = line.extents[index]
    if _is_box(line, index):
        return shapely.box(low[1], low[2], high[1], high[2])
    return line.members[index].shape.section(line.frame, min(max(x, low[0] + 1), high[0] - 1))


def _section(line: Line, inside: list[int], x: float) -> shapely.Polygon:
    index = min(inside, key=lambda i: max(line.extents[i][0][0] - x, x - line.extents[i][1][0], 0.0))
    own = own_section(line, index, x)
    member = line.members[index]
    if own.is_empty:
        return shapely.Polygon()
    y0, z0, y1, z1 = own.bounds
    if line.kind == "beam" and not member.precast:
        for y in (y0 + 0.25 * (y1 - y0), y0 + 0.75 * (y1 - y0)):
            for _, bottom, top in slabs_at(line, member, x, y):
                adds = top > z1 + 1 or bottom < z0 - 1 or own.area < 0.999 * (y1 - y0) * (z1 - z0)
                if adds and bottom < z1 + TOUCH and top > z0 - TOUCH:
                    own = own.union(shapely.box(y0, min(bottom, z1 - 1), y1, max(top, z0 + 1)))
    # A web opening parts the section into two chords, which are still one beam.
    pieces = parts(own)
    return (pieces[0] if len(pieces) == 1 else own.convex_hull).simplify(0.05)


def slabs_at(line: Line, member: Member, x: float, y: float) -> list[tuple[Member, float, float]]:
    """The cast-in-place slabs beside a member that lie over or under a point, with their bottom and top as z."""
    origin = line.frame.point(x, y)
    slabs = (other for other in member.near if other.kind == "slab" and not other.precast)
    return [(slab, *stretch) for slab in slabs for stretch in slab.shape.stretches(origin, line.frame.axes[2])]


def web_of(section: shapely.Polygon) -> shapely.Geometry:
    """A level cut through a beam's section where it is narrowest."""
    y0, z0, y1, z1 = section.bounds
    if section_kind(section) != "other":
        return shapely.LineString([(y0, z0), (y1, z0)])
    levels = (z0 + share * (z1 - z0) for share in (0.25, 0.5, 0.75))
    cuts = (section.intersection(shapely.LineString([(y0, z), (y1, z)])) for z in levels)
    return min(cuts, key=lambda cut: cut.length)


def section_kind(section: shapely.Polygon) -> Literal["rectangle", "round", "other"]:
    """Small chamfers leave a rectangle a rectangle."""
    y0, z0, y1, z1 = section.bounds
    if section.area > 0.97 * (y1 - y0) * (z1 - z0):
        return "rectangle"
    return "round" if 4 * np.pi * section.area > 0.96 * section.length**2 else "other"
