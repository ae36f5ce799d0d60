"""A wall's level section with the columns and the cross walls that it meets."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.columns import middle_section, outline_of
from ifccheck.measure.embedding import columns_in
from ifccheck.measure.mats import FACES
from ifccheck.measure.strength import Profile, profile
from ifccheck.measure.walls import element_section, vertical
from ifccheck.structure.locate import places_of
from ifccheck.structure.places import Member, Panel, fact


def _level(panel: Panel) -> float:
    return float(panel.low[1] + panel.high[1]) / 2


def _plan(panel: Panel, points: Floats) -> Floats:
    """World points as (x, z), with z from the middle of the web."""
    found: Floats = panel.frame.local(points)[:, [0, 2]] - (0.0, float(panel.low[2] + panel.high[2]) / 2)
    return found


@dataclass(frozen=True, eq=False)
class CrossWall:
    member: Member
    bounds: tuple[float, float, float, float]
    gaps: tuple[float, float]
    """Clear, to the next web toward -z and toward +z."""


def _bounds(panel: Panel, member: Member) -> tuple[float, float, float, float]:
    corners = _plan(panel, member.solid.vertices)
    (x0, z0), (x1, z1) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
    return x0, z0, x1, z1


def _at_level(panel: Panel, member: Member) -> bool:
    y = panel.frame.local(member.solid.vertices)[:, 1]
    return bool(member.kind == "wall" and y.min() < _level(panel) < y.max())


def _cosine(panel: Panel, member: Member) -> float:
    return abs(float(member.frame.axes[2] @ panel.frame.axes[2]))


@fact
def cross_walls(panel: Panel) -> list[CrossWall] | None:
    """Those that the element meets. None if one is skew."""
    found, half = [], panel.thickness / 2
    for member in (other for other in panel.member.near if _at_level(panel, other) and _cosine(panel, other) < 0.99):
        if _cosine(panel, member) > 0.1:
            return None
        webs = [_bounds(panel, web) for web in member.near if _at_level(panel, web) and _cosine(panel, web) > 0.9]
        below = min((-z1 - half for _, _, _, z1 in webs if z1 < -half), default=math.inf)
        above = min((z0 - half for _, z0, _, _ in webs if z0 > half), default=math.inf)
        found.append(CrossWall(member, _bounds(panel, member), (below, above)))
    return found


def _upright_bars(panel: Panel, member: Member) -> dict[int, Floats]:
    """Where the vertical bars of a wall cross the panel's mid-height. A lapped pair counts once."""
    found = {}
    for other in (place for place in places_of(panel.structure, member) if isinstance(place, Panel)):
        y = float(other.frame.local(panel.frame.point(0.0, _level(panel), 0.0))[1])
        for face in FACES if other.low[1] < y < other.high[1] and not other.beyond else ():
            way = vertical(other)
            for row in way.through(y, -math.inf, math.inf, face).tolist():
                found[int(way.bar[row])] = way.point(y, float(way.v[row]), float(way.z[row]))
    return found


@fact
def flanged_profiles(panel: Panel, overhangs: tuple[tuple[float, float], ...]) -> list[Profile]:
    """Compressed at each end in turn. `overhangs` has the width that counts on each side of each cross wall."""
    web, half = element_section(panel, panel.member), panel.thickness / 2
    shapes, bars = [shapely.box(web.start, -half, web.end, half)], _upright_bars(panel, panel.member)
    for wall, (below, above) in zip(cross_walls(panel) or (), overhangs, strict=True):
        x0, z0, x1, z1 = wall.bounds
        shapes.append(shapely.box(x0, max(z0, -half - below), x1, min(z1, half + above)))
        bars |= _upright_bars(panel, wall.member)
    beside = [other for other in panel.siblings if other.member is panel.member and other.low[1] < _level(panel)]
    for other in (other for other in beside if other.high[1] > _level(panel)):
        for column in (
            span for member, _ in other.borders if member.kind == "column" for span in columns_in(other, member)
        ):
            ring = shapely.get_coordinates(outline_of(column).exterior).tolist()
            shapes.append(shapely.Polygon(_plan(panel, np.array([column.frame.point(0.0, y, z) for y, z in ring]))))
            if there := middle_section(column):
                bars |= {int(row): column.frame.point(0.0, *yz) for row, yz in zip(there.rows, there.yz, strict=True)}
    outline = shapely.union_all(shapely.set_precision(shapes, 0.1))
    centres = _plan(panel, np.array(list(bars.values())).reshape(-1, 3))
    inside = shapely.contains_xy(outline, *centres.T)
    sizes = panel.structure.model.bars.nominal[np.array(list(bars), np.int64)]
    return [profile(outline, centres[inside], sizes[inside], (toward, 0)) for toward in (-1, 1)]
