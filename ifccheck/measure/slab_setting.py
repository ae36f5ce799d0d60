"""What holds a slab panel up, and so how it spans."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, Ints, norm
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.outlines import crossings, sides_of
from ifccheck.geometry.solids import parts
from ifccheck.measure.mat_spacing import SHORT, Amount, Gap, gap_between
from ifccheck.measure.mats import Face, Way, faces_of, mat_of
from ifccheck.structure.members import TOUCH
from ifccheck.structure.places import Kind, Member, Panel, fact

LEDGE = 460.0
"""mm. A narrower panel is a ledge or a nib, which spans nothing."""
SHORTEST_EDGE = 500.0
LONGEST_CANTILEVER = 15
"""Thicknesses. A longer slab with a free end may rest on something that is not modelled, such as masonry."""
CANTILEVER = "as a cantilever"

Duty = Literal["span", "cantilever", "across"]
"""What the bars of one direction do. Those "across" the span only resist shrinkage."""


@dataclass(frozen=True)
class Spanning:
    duties: tuple[Duty, Duty]
    """In the order of the mat's ways."""
    name: str
    flat: bool = False

    @property
    def two_way(self) -> bool:
        return self.duties == ("span", "span")

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, eq=False)
class Edge:
    """A straight stretch of a panel's edge on a beam or wall, seen along the bars that cross it."""

    way: Way
    support: Member
    ends: Floats
    """(2, 2): its ends as (u, v), in order of v."""
    outward: int
    """1 where the support lies toward +u, and -1 otherwise."""
    span: float
    """Clear, from its middle to the far side of the panel."""
    opposed: bool
    """The far side is supported too."""
    width: float
    """Of the support."""
    continuous: bool
    """A slab goes on beyond the support."""
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def across(self) -> tuple[float, float]:
        return float(self.ends[0, 1]), float(self.ends[1, 1])

    @property
    def length(self) -> float:
        return self.across[1] - self.across[0]

    def face(self, v: Floats) -> Floats:
        """The u of the support's face."""
        return np.interp(v, self.ends[:, 1], self.ends[:, 0])

    def point(self, inward: float = 0.0, row: int | None = None) -> Floats:
        """At a distance from the face: on a leg's line, or else at the edge's middle."""
        v, z = (sum(self.across) / 2, None) if row is None else (float(self.way.v[row]), float(self.way.z[row]))
        return self.way.point(float(self.face(np.array(v))) - self.outward * inward, v, z)

    def reach(self, rows: Ints) -> tuple[Floats, Floats]:
        """How far legs run into the span from the face, and how far past the face into the support."""
        face = self.face(self.way.v[rows])
        back, on = face - self.way.start[rows], self.way.end[rows] - face
        return (back, on) if self.outward > 0 else (on, back)

    def into_span(self, rows: Ints) -> Floats:
        """How far legs run from the face. One that an opening stops has gone as far as it can: the whole span."""
        way, into = self.way, self.reach(rows)[0]
        beyond = np.column_stack([self.face(way.v[rows]) - self.outward * (into + SHORT), way.v[rows]]) @ way.axes
        # Bars that pass within their cover of an opening are stopped with it.
        stopped = (
            ~shapely.intersects_xy(_clear_of_edges(way.panel), *beyond.T) if way.panel.outline.interiors else False
        )
        return np.where(stopped, np.maximum(into, self.span), into)


@fact
def _clear_of_edges(panel: Panel) -> shapely.Geometry:
    return panel.outline.buffer(-75, join_style="mitre")


@fact
def legs_at(edge: Edge, face: Face, inward: float = 60.0) -> Ints:
    """The legs at a distance from the support's face, with a lapped pair once."""
    rows = edge.way.between(*edge.across, face)
    into, past = edge.reach(rows)
    return edge.way.once(rows[(into >= inward) & (past >= -inward)])


@fact
def top_gap(edge: Edge) -> Gap | None:
    """The widest in the top bars at the support. Those over an outer support may be corner steel only."""
    way, rows = edge.way, legs_at(edge, "top")
    if not len(rows):
        return None
    v, legs = np.concatenate([[edge.across[0]], way.v[rows], [edge.across[1]]]), [-1, *rows.tolist(), -1]
    widths, middles = np.diff(v), (v[1:] + v[:-1]) / 2
    u = edge.face(middles) - edge.outward * min(400.0, edge.span / 2)
    counts = shapely.intersects_xy(way.panel.outline, *(np.column_stack([u, middles]) @ way.axes).T)
    if edge.opposed and not edge.continuous:
        counts &= widths < edge.length / 4
    if not counts.any():
        return None
    worst = int(np.where(counts, widths.round(1), 0).argmax())
    beside = [leg for leg in legs[worst : worst + 2] if leg >= 0]
    return gap_between(way, float(u[worst]), float(v[worst]), float(v[worst + 1]), beside)


@fact
def top_amount(edge: Edge) -> Amount:
    rows, way = legs_at(edge, "top"), edge.way
    ends = way.point(*edge.ends[0].tolist()), way.point(*edge.ends[1].tolist())
    return Amount(way.per_metre(rows, edge.length), rows, ends)


def bearers(panel: Panel, *kinds: Kind) -> list[tuple[Member, shapely.Geometry]]:
    """The neighbours of these kinds that hold the panel up, with their footprints."""
    middle = (panel.low[2] + panel.high[2]) / 2
    return [
        (member, footprint)
        for member, footprint in panel.borders
        if member.kind in kinds
        and (member.kind == "beam" or panel.frame.local(member.solid.vertices)[:, 2].min() < middle)
    ]


@fact
def is_ledge(panel: Panel) -> bool:
    return bool(panel.outline.buffer(-LEDGE / 2, join_style="mitre").is_empty)


@fact
def unbroken(panel: Panel) -> shapely.Polygon:
    """The outline with its openings filled. A hole that a support makes stays."""
    if not panel.outline.interiors:
        return panel.outline
    supports = shapely.STRtree([footprint for _, footprint in bearers(panel, "beam", "wall")])
    rings = list(panel.outline.interiors)
    held = np.unique(supports.query(rings, "dwithin", TOUCH)[0]).tolist()
    return shapely.Polygon(panel.outline.exterior, [rings[index] for index in held])


@fact
def edges(panel: Panel) -> list[Edge]:
    supports = bearers(panel, "beam", "wall")
    if not supports:
        return []
    footprints = np.array([footprint for _, footprint in supports], object)
    held = shapely.union_all(shapely.buffer(footprints, TOUCH, join_style="mitre"))
    sides = sides_of(shapely.orient_polygons(unbroken(panel).simplify(1.0)))
    sides = sides[norm(sides[:, 1] - sides[:, 0]) > SHORTEST_EDGE]
    pieces, side = shapely.get_parts(shapely.intersection(shapely.linestrings(sides), held), return_index=True)
    found, both = [], (sides_of(unbroken(panel)), sides_of(held))
    for row in np.flatnonzero(shapely.length(pieces) > SHORTEST_EDGE).tolist():
        ends, (x, y) = shapely.get_coordinates(pieces[row])[[0, -1]], sides[side[row], 1] - sides[side[row], 0]
        nearest = int(shapely.distance(footprints, shapely.points(ends.mean(axis=0))).argmin())
        found.append(_edge(panel, ends, np.array([y, -x]), supports[nearest][0], held, both))
    return sorted(found, key=lambda edge: (edge.way is not mat_of(panel).ways[0], edge.outward, edge.across))


def _edge(
    panel: Panel, ends: Floats, normal: Floats, support: Member, held: shapely.Geometry, sides: tuple[Floats, Floats]
) -> Edge:
    """`sides` are those of the panel and of `held`, the footprint of its supports."""
    way = max(mat_of(panel).ways, key=lambda way: abs(float(way.axes[0] @ normal)))
    outward = 1 if way.axes[0] @ normal > 0 else -1
    middle, out = ends.mean(axis=0), way.axes[0] * outward
    span = run_within(sides[0], middle, -out)
    width = run_within(sides[1], middle, out) - TOUCH
    beyond = middle + out * (width + LEDGE)
    continuous = bool(shapely.intersects_xy(panel.whole, *beyond)) or _slab_at(panel, support, beyond)
    opposed = bool(shapely.intersects_xy(held, *(middle - out * span)))
    uv = ends @ way.axes.T
    return Edge(way, support, uv[np.argsort(uv[:, 1])], outward, span, opposed, width, continuous)


def run_within(sides: Floats, start: Floats, direction: Floats) -> float:
    """How far a ray from a point on, or in, a shape with these sides goes before it first leaves it."""
    return min((at for at in crossings(sides, start[None], direction)[0].tolist() if at > 2 * TOUCH), default=0.0)


def _slab_at(panel: Panel, support: Member, xy: Floats) -> bool:
    """Whether a slab of another thickness lies there, level with this one."""
    point = panel.frame.point(xy[0], xy[1], panel.high[2] - 40)[None]
    others = (other for other in support.near if other.kind == "slab" and other not in panel.members)
    return any(other.shape.contains(point)[0] for other in others)


def edges_of(way: Way) -> list[Edge]:
    return [edge for edge in edges(way.panel) if edge.way is way]


@fact
def chief_edge(way: Way) -> Edge | None:
    """The longest that these bars cross, if between them such edges hold up a fair part of the panel."""
    own = edges_of(way)
    if sum(edge.length * edge.span for edge in own) < 0.3 * way.panel.outline.area:
        return None
    return max(own, key=lambda edge: (round(edge.length / 50), edge.opposed))


@fact
def is_flat(panel: Panel) -> bool:
    """Whether it rests on a column that no beam or wall meets."""
    lines = shapely.STRtree([footprint for _, footprint in bearers(panel, "beam", "wall")])
    return any(not len(lines.query(footprint, "dwithin", TOUCH)) for _, footprint in bearers(panel, "column"))


@fact
def spannings(panel: Panel) -> tuple[Spanning, ...]:
    """The ways in which it may span: one, where its supports settle it."""
    both = Spanning(("span", "span"), "both ways")
    if is_flat(panel):
        return (Spanning(both.duties, both.name, flat=True),)
    chiefs = [chief_edge(way) for way in mat_of(panel).ways]
    spans = [edge.span if edge and edge.opposed else None for edge in chiefs]
    reaches = [edge.span if edge and not edge.opposed else None for edge in chiefs]
    if spans[0] and spans[1]:
        short = int(spans[1] < spans[0])
        ratios = [[edge.span + edge.width * share for edge in chiefs if edge] for share in (0, 1)]
        return tuple(dict.fromkeys(both if max(pair) <= 2 * min(pair) + 1 else _only(panel, short) for pair in ratios))
    for number, span in enumerate(spans):
        if span:
            reach = reaches[1 - number]
            if not reach or reach > span:
                return (_only(panel, number),)
            return _only(panel, number), both if reach > span / 2 else _only(panel, 1 - number, "cantilever")
    first, second = (bool(reach and reach <= LONGEST_CANTILEVER * panel.thickness) for reach in reaches)
    if first or second:
        return (Spanning(("cantilever" if first else "across", "cantilever" if second else "across"), CANTILEVER),)
    return _only(panel, 0), _only(panel, 1), both


def _only(panel: Panel, number: int, duty: Duty = "span") -> Spanning:
    name = f"the {mat_of(panel).ways[number].name} way" if duty == "span" else CANTILEVER
    return Spanning(("across", duty) if number else (duty, "across"), name)


@fact
def thickenings(panel: Panel) -> list[shapely.Polygon]:
    """Where the slab's own concrete hangs below its usual soffit."""
    lowest = faces_of(panel)[0]
    if lowest > panel.low[2] - TOUCH:
        return []
    below = lowest - 1, float(panel.low[2]) - TOUCH
    shadows = shapely.union_all([member.shape.shadow(panel.frame, below) for member in panel.members])
    return [part for part in parts(shadows) if part.intersection(panel.outline).area > 1e4]


@fact
def uneven(panel: Panel) -> bool:
    """Whether a slab has ribs, steps, voids or falls. Drops at its columns leave it even."""
    if panel.uniform:
        return False
    columns = shapely.STRtree([footprint for _, footprint in bearers(panel, "column")])
    if any(not len(columns.query(part, "dwithin", TOUCH)) for part in thickenings(panel)):
        return True
    flipped = Frame(panel.frame.origin, panel.frame.axes[[2, 0, 1]])
    for level in (panel.low[2] + TOUCH, (panel.low[2] + panel.high[2]) / 2, panel.high[2] - TOUCH):
        solid = shapely.union_all([member.shape.section(flipped, float(level)) for member in panel.members])
        if solid.intersection(panel.outline).area < 0.9 * panel.outline.area:
            return True
    return False
