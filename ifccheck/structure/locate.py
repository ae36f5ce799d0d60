"""Which place a point of a bar lies in. A long bar belongs to one place but runs through several."""

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, Ints, split_by
from ifccheck.geometry.boxes import BoxTree, around
from ifccheck.structure.places import MAIN, TIE_BREAK, TRANSVERSE, Joint, Member, Panel, Place, Span, Structure, fact


def family(place: Place) -> Place:
    """The first place of the line, or of the coplanar panels, that this one is part of."""
    if isinstance(place, Span | Joint):
        return place.line.spans[0]
    return place.siblings[0] if isinstance(place, Panel) else place


def places_of(structure: Structure, member: Member) -> list[Place]:
    """Those that a member makes up, or helps to."""
    return _by_member(structure).get(member, [])


@fact
def _by_member(structure: Structure) -> dict[Member, list[Place]]:
    found: dict[Member, list[Place]] = {}
    for place in structure.places:
        for member in place.members:
            found.setdefault(member, []).append(place)
    return found


@fact
def families(structure: Structure) -> Ints:
    """For each bar, the index of its place's `family`, or -1."""
    return np.array([*(family(place).index for place in structure.places), -1], np.int64)[structure.place]


def places_at(structure: Structure, bars: Ints, points: Floats) -> Ints:
    """The place of each point, among those that its bar's own place runs on into."""
    found = structure.place[bars].copy()
    firsts, group = np.unique(families(structure)[bars], return_inverse=True)
    for index, rows in zip(firsts.tolist(), split_by(group, len(firsts)), strict=True):
        first = structure.places[index] if index >= 0 else None
        if isinstance(first, Span):
            found[rows] = first.line.place_at(first.frame.local(points[rows])[:, 0])
        elif isinstance(first, Panel) and len(first.siblings) > 1:
            found[rows] = panels_at(first, points[rows])
    return found


def shared_places(structure: Structure, one: Ints, other: Ints, points: Floats) -> Ints:
    """The place of each point where two bars meet, whichever comes first. A line's bar outranks a panel's."""
    a, b = places_at(structure, one, points), places_at(structure, other, points)
    # The place of the shorter bar is the more telling, as a hoop lies in one place only.
    lengths, in_line = structure.steel.lengths.round(), np.isin(structure.role, (MAIN, *TRANSVERSE))
    lead = np.where(in_line[one] == in_line[other], lengths[other] - lengths[one], np.where(in_line[one], 1, -1))
    return np.where((lead > 0) | ((lead == 0) & (a < b)), a, b)


@fact
def layer_normals(structure: Structure) -> Floats:
    """For each place, the direction from one layer of bars to the next; zero in columns, which have no layers."""
    upright = ("column", "pile", "joint")
    return np.array([place.frame.axes[2] * (place.kind not in upright) for place in structure.places]).reshape(-1, 3)


def panels_at(first: Panel, points: Floats) -> Ints:
    """The index of the nearest panel to each point, among the siblings of this one."""
    plan = first.frame.local(points)[:, :2] + (TIE_BREAK, TIE_BREAK / 2)
    tree, spots, found = outlines(first), shapely.points(plan), np.full(len(plan), -1)
    row, panel = tree.query(spots)
    inside = shapely.contains_xy(tree.geometries[panel], *plan[row].T)
    found[row[inside]] = panel[inside]
    found[found < 0] = tree.nearest(spots[found < 0])
    indices: Ints = np.array([panel.index for panel in first.siblings])[found]
    return indices


@fact
def outlines(first: Panel) -> shapely.STRtree:
    tree = shapely.STRtree([panel.outline for panel in first.siblings])
    shapely.prepare(tree.geometries)
    return tree


def legs_near(structure: Structure, role: int, corners: Floats) -> tuple[Ints, Ints]:
    """Pairs of a box, given by (n, k, 3) world `corners`, and a leg of a bar with this role that may enter it."""
    legs, tree = _legs_with(structure, role)
    box, row = around(*(corners @ structure.steel.grid.T).transpose(1, 0, 2)).pairs(tree)
    return box, legs[row]


@fact
def _legs_with(structure: Structure, role: int) -> tuple[Ints, BoxTree]:
    legs = structure.steel.outline.of(np.flatnonzero(structure.role == role))[0]
    return legs, structure.steel.boxes_round(legs)


@fact
def whole_member(structure: Structure, index: int) -> Place:
    """A member as one place, for what concerns the element rather than a span or panel of it."""
    place = Place.whole_of(structure.members[index])
    place.structure = structure
    return place


def thickness(place: Place) -> float:
    """The least overall size of its section."""
    if isinstance(place, Span):
        return min(place.width, place.depth)
    return place.thickness if isinstance(place, Panel) else float((place.high - place.low).min())
