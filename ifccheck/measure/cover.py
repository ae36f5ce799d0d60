"""Cover: the least distance from a bar's surface to the free faces of the concrete, face by face."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, cross, dot, least_by, norm, split_by, unit
from ifccheck.geometry.boxes import BoxTree, around
from ifccheck.geometry.centreline import Centreline
from ifccheck.geometry.form import LEAST_KINK
from ifccheck.geometry.segments import between, closest_on_segments, over_triangles
from ifccheck.structure.body import GROWTH, Body
from ifccheck.structure.locate import places_at
from ifccheck.structure.places import Place, Structure, fact
from ifccheck.structure.steel import Steel

FACES = ("top", "bottom", "side")
REACH = 90.0
"""mm. Every face this near to a bar is listed; no code asks for more. A bar's nearest face is listed however far."""
SHORTEST_STARTER = 200.0
LONG_LEG = 1000.0


@dataclass(frozen=True, eq=False)
class Covers:
    """A row for each bar and each top, bottom or side of a member that it comes near."""

    bar: Ints
    member: Ints
    face: Ints
    """An index into `FACES`."""
    distance: Floats
    """Negative where the bar's surface breaks through, though its centreline stays inside."""
    on_face: Floats
    outward: Floats

    def __len__(self) -> int:
        return len(self.bar)

    def take(self, rows: Ints | Bools) -> Self:
        at = np.flatnonzero(rows) if rows.dtype == bool else rows
        return type(self)(*[column.take(at, axis=0) for column in vars(self).values()])

    def dimension(self, row: int) -> tuple[Floats, Floats]:
        """From the face, as cover is laid off, to the bar."""
        return self.on_face[row], self.on_face[row] - self.outward[row] * self.distance[row]


@dataclass(frozen=True, eq=False)
class Protrusions:
    """A row for each bar that is partly in the concrete and partly out of it."""

    bar: Ints
    depth: Floats
    tip: Floats
    """The point of the bar that is furthest out."""
    on_face: Floats
    starter: Bools
    """It leaves square to the face and stands well clear of it, as a bar for the next pour would."""


@fact
def face_covers(structure: Structure) -> Covers:
    """Of a bar that sticks out, these are the covers of the part within."""
    steel, embedded = structure.steel, np.flatnonzero(structure.host >= 0)
    found = [_near(structure.body, steel, embedded, REACH)]
    if precast := [member for member in structure.members if member.precast]:
        inside = embedded[np.isin(structure.host[embedded], [member.index for member in precast])]
        own = _near(Body.apart(precast, steel.grid), steel, inside, REACH)
        own = own.take(own.member == structure.host[own.bar])
        found.append(own.take(_in_hosts(structure, own)))
    crossing = np.isin(found[0].bar, structure.crossings.bar)
    centres = _centres(steel, found[0].take(crossing))
    crossing[crossing] = ~structure.body.contains(centres)
    found[0] = found[0].take(~crossing)

    reach, size = REACH, float(np.ptp(structure.body.shape.vertices)) if len(embedded) else 0.0
    left = np.setdiff1d(embedded, np.concatenate([structure.crossings.bar, *(covers.bar for covers in found)]))
    while len(left) and reach < size:
        reach *= 4
        further = _near(structure.body, steel, left, reach)
        found.append(further.take(least_by(further.bar, further.distance)))
        left = np.setdiff1d(left, further.bar)
    return _nearest_of(found)


def _centres(steel: Steel, covers: Covers) -> Floats:
    """Points on the centrelines, near enough."""
    return covers.on_face - covers.outward * np.maximum(covers.distance + steel.radius[covers.bar], 0.5)[:, None]


def _in_hosts(structure: Structure, covers: Covers) -> Bools:
    centres, inside = _centres(structure.steel, covers), np.zeros(len(covers), bool)
    for member, rows in zip(structure.members, split_by(covers.member, len(structure.members)), strict=True):
        if len(rows):
            inside[rows] = member.shape.contains(centres[rows])
    return inside


@fact
def least_cover(structure: Structure) -> Floats:
    """For each bar: negative where it sticks out, and NaN where it is wholly outside."""
    covers, out = face_covers(structure), protrusions(structure)
    least = np.full(len(structure.host), np.inf)
    np.minimum.at(least, covers.bar, covers.distance)
    least[out.bar] = -out.depth
    # An end drawn flush with a face has no cover, but does not stick out.
    least[(least < 0) & (least >= -GROWTH)] = 0.0
    return np.where(np.isfinite(least), least, np.nan)


def covers_in(place: Place) -> Covers:
    """The rows of `face_covers` whose nearest point lies in this place."""
    return face_covers(place.structure).take(_rows_by_place(place.structure)[place.index])


@fact
def _rows_by_place(structure: Structure) -> list[Ints]:
    covers = face_covers(structure)
    return split_by(places_at(structure, covers.bar, covers.on_face), len(structure.places))


@fact
def protrusions(structure: Structure) -> Protrusions:
    steel, body, crossings = structure.steel, structure.body, structure.crossings
    bars = np.unique(crossings.bar)
    legs = steel.outline.of(bars)[0]
    start, end, leg = steel.outline.refined(legs)
    of_chord = steel.outline.bar[legs[leg]]
    # A straight bar that passes through a void is furthest out between its crossings, not at a corner.
    order = np.lexsort((dot(crossings.point, steel.direction[crossings.bar]), crossings.bar))
    same = crossings.bar[order][:-1] == crossings.bar[order][1:]
    paired = (crossings.point[order][:-1] + crossings.point[order][1:])[same] / 2
    straight = steel.turning[crossings.bar[order][:-1][same]] < 200
    points = np.concatenate([start, end, paired[straight], crossings.point])
    bar = np.concatenate([of_chord, of_chord, crossings.bar[order][:-1][same][straight], crossings.bar])
    along = np.concatenate([*2 * [unit(end - start)], steel.direction[bar[2 * len(of_chord) :]]])
    outside = ~body.contains(points)
    outside[len(outside) - len(crossings.bar) :] = True
    points, bar, along = points[outside], bar[outside], along[outside]
    on_face, face = body.nearest(points)
    away = norm(points - on_face)
    outward = np.where(away[:, None] > 1e-3, unit(points - on_face), body.shape.normals[face])
    depth = away + GROWTH + steel.radius[bar] * np.sqrt(np.maximum(1 - dot(along, outward) ** 2, 0))
    worst = least_by(bar, -depth.round(2))
    square = np.ones(len(structure.host), bool)
    square[crossings.bar[np.abs(dot(crossings.along, body.shape.normals[crossings.face])) < 0.7]] = False

    # Concrete is cast from the bottom up, so only a precast piece has starters that point down.
    precast = np.array([member.precast for member in structure.members], bool)[body.owner[crossings.face]]
    square[crossings.bar[(body.shape.normals[crossings.face, 2] < -0.7) & ~precast]] = False

    covers = face_covers(structure)
    least = least_by(covers.bar, covers.distance)
    square[covers.bar[covers.distance < -GROWTH]] = False
    grazing = covers.take(least[(covers.distance[least] < -GROWTH) & ~np.isin(covers.bar[least], bars)])
    on_faces = np.concatenate([on_face[worst] - outward[worst] * GROWTH, grazing.on_face])
    depths = np.concatenate([depth[worst], -grazing.distance])
    return Protrusions(
        np.concatenate([bars, grazing.bar]),
        depths,
        on_faces + np.concatenate([outward[worst], grazing.outward]) * depths[:, None],
        on_faces,
        np.concatenate([square[bars] & (depth[worst] > SHORTEST_STARTER), np.zeros(len(grazing), bool)]),
    )


def _nearest_of(found: list[Covers]) -> Covers:
    joined = Covers(*(np.concatenate([getattr(covers, column.name) for covers in found]) for column in fields(Covers)))
    key = (joined.bar * (joined.member.max(initial=0) + 1) + joined.member) * len(FACES) + joined.face
    return joined.take(least_by(key, joined.distance))


def _near(body: Body, steel: Steel, bars: Ints, reach: float) -> Covers:
    """From inside, the nearest surface is square over a face, or else on a re-entrant edge."""
    to_faces = _nearest_of(_to_faces(body, steel, bars, reach))
    least = np.full(len(steel.radius), reach)
    np.minimum.at(least, to_faces.bar, to_faces.distance)
    return _nearest_of([to_faces, *_to_edges(body, steel, bars, reach, least)])


def _covers(body: Body, bar: Ints, face: Ints, distance: Floats, on_face: Floats, outward: Floats) -> Covers:
    side = np.where(outward[:, 2] > 0.6, 0, np.where(outward[:, 2] < -0.6, 1, 2))
    return Covers(bar, body.owner[face], side, distance - GROWTH, on_face - outward * GROWTH, outward)


def _extremes(shape: Centreline) -> Floats:
    """The parts of a shape that can be nearest to a plane: its arcs, and its ends and corners as arcs of no size.

    A row is the middle point, the outward direction and the tangent there, the radius and half the angle.
    """
    starts, ends = shape.tangents
    arcs = np.flatnonzero(shape.curved & (shape.angles > 0))
    along = unit(shape.points[arcs + 1] - shape.points[arcs])
    outward = cross(along, shape.normals[arcs])
    rows = [np.column_stack([shape.middles[arcs], outward, along, shape.radii[arcs], shape.angles[arcs] / 2])]
    straight = ~np.isin(np.arange(len(starts)), arcs)
    kinked = dot(ends[:-1], starts[1:]) < np.cos(LEAST_KINK)
    corners = np.flatnonzero((straight[:-1] & straight[1:]) | kinked) + 1
    # A bar's end is a flat disc; a corner is taken as round.
    tangents = np.vstack([starts[0], ends[-1], np.zeros((len(corners), 3))])
    points = shape.points[np.concatenate([[0, -1], corners])]
    rows.append(np.column_stack([points, np.zeros_like(points), tangents, np.zeros((len(points), 2))]))
    return np.vstack(rows)


def _to_faces(body: Body, steel: Steel, bars: Ints, reach: float) -> list[Covers]:
    (middle, out, along, radius, half), bar = steel.spread(bars, _extremes, "pvvnn")
    chord = middle - out * (radius * (1 - np.cos(half)))[:, None]
    aside = along * (radius * np.sin(half))[:, None]
    corners = (points @ steel.grid.T for points in (middle, chord + aside, chord - aside))
    parts = around(*corners, margin=radius * (1 - np.cos(half / 2)))
    mesh = body.shape
    behind = body.corners - (mesh.normals @ steel.grid.T) * (reach + steel.radius.max(initial=0) + GROWTH)
    found = [_covers(body, bar[:0], bar[:0], radius[:0], middle[:0], middle[:0])]
    for part, face in parts.batches(around(*body.corners, *behind, margin=0.02)):
        normal = mesh.normals.take(face, axis=0)
        u, v = out.take(part, axis=0), along.take(part, axis=0)
        facing_u, facing_v = dot(normal, u), dot(normal, v)
        # The bias settles an arc that is parallel to the face on its middle, for every triangle alike.
        angle = np.clip(np.arctan2(facing_v, facing_u + 1e-4), -half[part], half[part])
        cos, sin = np.cos(angle), np.sin(angle)
        point = middle.take(part, axis=0) + (u * (cos - 1)[:, None] + v * sin[:, None]) * radius[part, None]
        depth = mesh.offsets[face] - dot(normal, point)
        distance = depth - steel.radius[bar[part]] * np.sqrt(np.maximum(1 - (facing_v * cos - facing_u * sin) ** 2, 0))
        keep = np.flatnonzero((depth >= 0) & (distance <= reach + GROWTH) & (mesh.areas[face] > 1e-6))
        keep = keep[over_triangles(point.take(keep, axis=0), mesh.edge_planes.take(face[keep], axis=0))]
        normal = normal.take(keep, axis=0)
        on_face = point.take(keep, axis=0) + normal * depth[keep, None]
        found.append(_nearest_of([_covers(body, bar[part[keep]], face[keep], distance[keep], on_face, normal)]))
    return found


def _to_edges(body: Body, steel: Steel, bars: Ints, reach: float, least: Floats) -> list[Covers]:
    tails, heads, faces = body.hollows
    outline = steel.outline
    edges, (low, high) = around(tails @ steel.grid.T, heads @ steel.grid.T), steel.bounds
    # A long leg may pass faces that its ends are nowhere near. A short one matters only where it is nearer than them.
    long = outline.length > LONG_LEG
    nearer = least - 0.1 + GROWTH
    margin = np.maximum(np.where(np.logical_or.reduceat(long, outline.first[:-1]), reach + GROWTH, nearer), 0)[
        bars, None
    ]
    rows = outline.of(bars[np.unique(BoxTree(low[bars] - margin, high[bars] + margin).pairs(edges)[0])])[0]
    reaches = np.where(long[rows], reach + GROWTH, nearer[outline.bar[rows]])
    legs = steel.boxes_round(rows, np.maximum(reaches + steel.radius[outline.bar[rows]], 0))
    found = []
    for leg, edge in legs.batches(edges):
        start, end, pair = outline.refined(rows[leg])
        leg, edge = leg[pair], edge[pair]
        bar = outline.bar[rows[leg]]
        tail, head = tails.take(edge, axis=0), heads.take(edge, axis=0)
        s, t = closest_on_segments(start, end, tail, head)
        on_edge = between(tail, head, t)
        gap = on_edge - between(start, end, s)
        apart = norm(gap)
        # Beyond a leg's end the bar either bends on, which another leg measures, or stops flat.
        axial = np.abs(dot(gap, unit(end - start)))
        radial = np.sqrt(np.maximum(apart**2 - axial**2, 0)) - steel.radius[bar]
        distance = np.where(axial > 1e-3, np.hypot(axial, np.maximum(radial, 0)), radial)
        keep = np.flatnonzero(distance <= reaches[leg])
        outward, sides = unit(gap[keep]), faces[edge[keep]]
        facing = dot(body.shape.normals[sides], outward[:, None]) + 1e-3 * (body.shape.areas[sides] > 1e3)
        face = sides[np.arange(len(keep)), facing.argmax(axis=1)]
        found.append(_nearest_of([_covers(body, bar[keep], face, distance[keep], on_edge[keep], outward)]))
    return found


@fact
def protruding(structure: Structure) -> Bools:
    """For each bar, whether it sticks out other than as a starter bar. Such a bar has no cover to speak of."""
    out, found = protrusions(structure), np.zeros(len(structure.host), bool)
    found[out.bar[~out.starter]] = True
    return found
