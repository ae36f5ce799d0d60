"""What stands on a footing and what it stands on, and the bars that cross into it."""

from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, Ints, norm
from ifccheck.measure.mats import Way, faces_of, mat_of
from ifccheck.structure.locate import places_of
from ifccheck.structure.members import TOUCH
from ifccheck.structure.places import TRANSVERSE, Member, Panel, Place, fact

Form = Literal["pad", "strip", "raft", "unloaded"]
"""Under one column, under one line of wall, under anything more, or under nothing that is modelled."""


@dataclass(frozen=True, eq=False)
class Base:
    """A column or wall where it stands on a footing."""

    footing: Panel
    member: Member
    footprint: shapely.Geometry
    level: float
    """The z of the footing's top there."""
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)

    @property
    def centre(self) -> Floats:
        middle = self.footprint.centroid
        return self.footing.frame.point(middle.x, middle.y, self.level)


@dataclass(frozen=True, eq=False)
class Starters:
    """The upright bars that cross the top of a footing within a base, whichever member they belong to."""

    bars: Ints
    xy: Floats
    db: Floats

    @property
    def area(self) -> float:
        return float((np.pi * self.db**2 / 4).sum())


@fact
def bases(panel: Panel) -> list[Base]:
    found = []
    for member, _ in panel.borders:
        levels = panel.frame.local(member.solid.vertices)[:, 2]
        if member.kind in ("column", "wall") and levels.max() > faces_of(panel)[1] + 100:
            level = float(panel.high[2]) if panel.uniform else _top_under(panel, member)
            footprint = member.shape.shadow(panel.frame, (level - TOUCH, level + 50)).intersection(panel.outline)
            if footprint.area > 1e4:
                found.append(Base(panel, member, footprint, level))
    return sorted(found, key=lambda base: np.round(base.footprint.bounds).tolist())


def _top_under(panel: Panel, member: Member) -> float:
    x, y, _ = panel.frame.local(member.frame.origin).tolist()
    found = (each.shape.stretches(panel.frame.point(x, y), panel.frame.axes[2]) for each in panel.members)
    return max((high for stretches in found for _, high in stretches), default=faces_of(panel)[1])


@fact
def piles(panel: Panel) -> list[shapely.Geometry]:
    """Their footprints."""
    return [footprint for member, footprint in panel.borders if member.kind == "pile"]


@fact
def form_of(panel: Panel) -> Form:
    standing = bases(panel)
    if not standing:
        return "unloaded"
    if all(base.member.kind == "wall" for base in standing):
        narrow = panel.outline.buffer(-1500).is_empty
        return "strip" if len(standing) == 1 or narrow else "raft"
    return "pad" if len(standing) == 1 else "raft"


@fact
def bending_ways(panel: Panel) -> tuple[Way, ...]:
    """Those whose bars resist bending. The bars along a straight strip on soil only resist shrinkage."""
    ways = mat_of(panel).ways
    if form_of(panel) != "strip" or piles(panel):
        return ways
    normals = [base.member.frame.axes[2] for base in bases(panel)]
    return tuple(way for way in ways if any(abs(float(way.along @ normal)) > 0.5 for normal in normals))


def depth_at(base: Base, way: Way) -> float | None:
    """The effective depth of the bottom bars at the base's faces."""
    rows = way.on("bottom")
    return way.depth(rows, "bottom") + base.level - float(base.footing.high[2]) if len(rows) else None


def faces_along(base: Base, way: Way) -> tuple[float, float]:
    """The u of its two faces. A round column is taken as a square of the same area."""
    u0, v0, u1, v1 = way.bounds_of(base.footprint)
    if base.member.kind == "column" and shapely.get_num_coordinates(base.footprint.convex_hull.simplify(0.1)) > 8:
        half = base.footprint.area**0.5 / 2
        return ((u0 + u1) / 2 - half, (u0 + u1) / 2 + half) if abs((u1 - u0) / (v1 - v0) - 1) < 0.05 else (u0, u1)
    return u0, u1


@fact
def standing_place(base: Base) -> Place | None:
    """The lowest clear height or storey of what stands there."""
    places = [place for place in places_of(base.footing.structure, base.member) if place.kind != "joint"]
    return min(places, key=lambda place: round(float(place.centre[2])), default=None)


def _upright_at(panel: Panel, bars: Ints, level: float) -> tuple[Ints, Floats]:
    structure = panel.structure
    outline = structure.steel.outline
    rows, _ = outline.of(bars[~np.isin(structure.role[bars], TRANSVERSE)])
    start, end = panel.frame.local(outline.start[rows]), panel.frame.local(outline.end[rows])
    rise = end[:, 2] - start[:, 2]
    crosses = ((start[:, 2] > level) != (end[:, 2] > level)) & (np.abs(rise) > 0.8 * norm(end - start))
    share = (level - start[crosses, 2]) / rise[crosses]
    return outline.bar[rows[crosses]], (start[crosses] + (end - start)[crosses] * share[:, None])[:, :2]


@fact
def _own_starters(panel: Panel, level: float) -> tuple[Ints, Floats]:
    return _upright_at(panel, panel.bars, level)


@fact
def starters(base: Base) -> Starters:
    """A bar that only stands on the footing does not cross into it."""
    panel, level = base.footing, base.level - 30
    above = [place.steel for place in places_of(panel.structure, base.member)]
    found = _own_starters(panel, level), _upright_at(panel, np.concatenate([panel.bars[:0], *above]), level)
    bars, first = np.unique(np.concatenate([bars for bars, _ in found]), return_index=True)
    xy = np.concatenate([xy for _, xy in found])[first]
    within = np.flatnonzero(shapely.intersects_xy(base.footprint, *xy.T))
    within = within[np.lexsort(xy[within].round().T)]
    return Starters(bars[within], xy[within], panel.structure.model.bars.nominal[bars[within]])


@fact
def largest_bar_above(base: Base) -> float | None:
    """Of the member's own bars, half way up its lowest storey."""
    place = standing_place(base)
    if place is None:
        return None
    bars, _ = _upright_at(base.footing, place.steel, float(base.footing.frame.local(place.centre)[2]))
    return float(base.footing.structure.model.bars.nominal[bars].max()) if len(bars) else None


def distances_to_edge(base: Base) -> Floats:
    """From each starter to the footing's side."""
    distances: Floats = shapely.distance(base.footing.outline.boundary, shapely.points(starters(base).xy))
    return distances


@dataclass(frozen=True, eq=False)
class Bearings:
    """Where the ground pushes back: at each pile, or at each cell of a fine grid under the footing."""

    xy: Floats
    size: float
    """Of a pile or a cell. A section that cuts one takes a share of its force."""

    def forces(self, way: Way, at: float, pu: float, mu: float) -> Floats:
        """Under a load at u = `at`, and a moment that presses toward +u. The footing is rigid."""
        arms = self.xy @ way.axes[0]
        centre, spread = float(arms.mean()), float(arms.var()) * len(arms)
        slope = (mu + pu * (at - centre)) / spread if spread > 1 else 0.0
        forces: Floats = pu / len(arms) + slope * (arms - centre)
        return forces

    def beyond(self, distances: Floats) -> Floats:
        """The share of each that lies outside a section, from its centre's distance outside it."""
        return np.clip(distances / self.size + 0.5, 0.0, 1.0)


@fact
def bearings(panel: Panel) -> Bearings:
    if piles(panel):
        centres = shapely.get_coordinates(shapely.centroid(piles(panel)))
        return Bearings(centres, 2 * float(shapely.minimum_bounding_radius(piles(panel)).min()))
    x0, y0, x1, y1 = panel.outline.bounds
    size = max(min(x1 - x0, y1 - y0) / 60, (panel.outline.envelope.area / 20_000) ** 0.5)
    counts = (max(round((high - low) / size), 1) for low, high in ((x0, x1), (y0, y1)))
    xs, ys = ((np.arange(count) + 0.5) / count for count in counts)
    xy = np.stack(np.meshgrid(x0 + xs * (x1 - x0), y0 + ys * (y1 - y0)), axis=-1).reshape(-1, 2)
    return Bearings(xy[shapely.intersects_xy(panel.outline, *xy.T)], size)
