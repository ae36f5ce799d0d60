"""The concrete where a drawing's plane cuts it."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats, Ints
from ifccheck.geometry.frame import Frame
from ifccheck.report.picture.framing import Framing
from ifccheck.report.picture.mesh import Mesh
from ifccheck.report.picture.stage import Stage
from ifccheck.report.picture.subject import Subject

_NOTHING = shapely.Polygon()
_OFF_ANY_VERTEX = 0.0137
_SEAM = 0.2
"""Members that touch are grown by this much, so that no line is left between them."""


@dataclass(frozen=True, eq=False)
class Concrete:
    own: shapely.Geometry
    """The cut through the members concerned."""
    whole: shapely.Geometry
    """With whatever joins them."""
    supports: shapely.Geometry
    """In a plan, whatever stands just under or over them."""


def concrete_in(stage: Stage, subject: Subject, framing: Framing, box: Floats) -> Concrete:
    members = subject.sketch.members
    depth = 0.0
    if framing.member is not None:
        # A plane along a face would cut the member or miss it by chance.
        near, far = framing.member[:, 2].tolist()
        thin = far - near < 1300 and subject.sketch.view == "elevation"
        depth = (near + far) / 2 if thin or far - near < 10 else min(max(depth, near + 5), far - 5)

    def others_at(z: float) -> list[shapely.Geometry]:
        nearby = stage.solids_in(framing.frame, np.column_stack([box[:, :2], [z - 1, z + 1]]))
        return cuts([stage.meshes[index] for index in nearby if index not in members], framing.frame, z)

    own = cuts([stage.meshes[index] for index in members], framing.frame, depth)
    levels = framing.member[:, 2] + (-20, 20) if subject.sketch.view == "plan" and framing.member is not None else ()
    supports = [area for z in levels for area in others_at(z)]
    whole = joined(own + others_at(depth))
    return Concrete(_to_full_depth(joined(own), whole, subject.sketch.extent, depth), whole, joined(supports))


def _to_full_depth(
    own: shapely.Geometry, whole: shapely.Geometry, place: Floats | None, depth: float
) -> shapely.Geometry:
    """A beam whose element stops under the slab takes in the slab above it."""
    if place is None or own.is_empty or not place[0, 2] < depth < place[1, 2] or place[1, 1] < own.bounds[3] + 2:
        return own
    return joined([own, shapely.intersection(shapely.make_valid(whole), shapely.box(*place[:, :2].ravel()))])


def cuts(meshes: list[Mesh], frame: Frame, depth: float) -> list[shapely.Geometry]:
    """Each solid's section at z = `depth` of the frame, in its x and y."""
    return [_section(mesh, frame, depth + _OFF_ANY_VERTEX) for mesh in meshes]


def _section(mesh: Mesh, frame: Frame, depth: float) -> shapely.Geometry:
    points = frame.local(mesh.vertices)
    above = points[:, 2] > depth
    if np.count_nonzero(above) in (0, len(above)):
        return _NOTHING
    if mesh.is_convex and len(corners := _crossings(points, mesh.folds[0], above, depth)) > 2:
        return shapely.convex_hull(shapely.linestrings(corners))
    pieces = _crossings(points, mesh.sides, above, depth).reshape(-1, 2, 2)
    return shapely.build_area(shapely.multilinestrings(pieces)) if len(pieces) else _NOTHING


def _crossings(points: Floats, edges: Ints, above: Bools, depth: float) -> Floats:
    """Both faces of an edge work out the very same point, since each has the edge's ends in the same order."""
    first, second = above.take(edges.T)
    start, end = points.take(edges.compress(first != second, 0).T, 0)
    step = end - start
    crossings: Floats = start[:, :2] + step[:, :2] * ((depth - start[:, 2:]) / step[:, 2:])
    return crossings


def joined(areas: list[shapely.Geometry]) -> shapely.Geometry:
    areas = [area for area in areas if area is not _NOTHING]
    if len(areas) < 2:
        return areas[0] if areas else _NOTHING
    return shapely.union_all(shapely.buffer(areas, _SEAM, join_style="mitre"))


def rings_of(area: shapely.Geometry, box: Floats) -> list[tuple[Floats, bool]]:
    """Each ring's corners and whether it is a hole, the outer rings before what lies within them."""
    if area is _NOTHING:
        return []
    try:
        area = shapely.clip_by_rect(area, *box[:, :2].ravel().tolist())
    except shapely.errors.GEOSException:
        # The quick clip refuses a sliver that lies along the box.
        area = shapely.intersection(shapely.make_valid(area), shapely.box(*box[:, :2].ravel()))
    polygons = [part for part in getattr(area, "geoms", [area]) if isinstance(part, shapely.Polygon) and part]
    if len(polygons) == 1 and not shapely.get_num_interior_rings(polygons[0]):
        return [(shapely.get_coordinates(polygons[0]), False)]
    polygons.sort(key=lambda part: -part.envelope.area)
    return [
        (shapely.get_coordinates(ring), number > 0)
        for polygon in polygons
        for number, ring in enumerate([polygon.exterior, *polygon.interiors])
    ]
