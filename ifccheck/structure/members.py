"""What kind of member each concrete element is. Its class and name count only where its shape agrees."""

import re

import numpy as np

from ifccheck.geometry.arrays import UP, Floats, cross, split_by, unit
from ifccheck.geometry.boxes import BoxTree, around
from ifccheck.geometry.frame import Frame
from ifccheck.geometry.solids import Polyhedron
from ifccheck.ifc.model import Element, Solid
from ifccheck.structure.places import Kind, Member
from ifccheck.structure.steel import Steel

TOUCH = 5.0
"""mm. Members nearer than this meet."""
SETBACK = 30.0
"""mm by which a beam may stop short of its support. Revit leaves 12.7 unless told otherwise."""
LONGEST_BLOCK = 2000.0
LINEAR: tuple[Kind, ...] = ("beam", "column", "pile")
FLAT: tuple[Kind, ...] = ("slab", "wall", "footing")

_BY_CLASS: dict[str, Kind] = {
    "ifcbeam": "beam",
    "ifccolumn": "column",
    "ifcpile": "pile",
    "ifcdeepfoundation": "pile",
    "ifccaissonfoundation": "pile",
    "ifcslab": "slab",
    "ifcroof": "slab",
    "ifcwall": "wall",
    "ifcfooting": "footing",
    "ifcstair": "stair",
    "ifcramp": "stair",
}
_FOOTING = re.compile(r"pile.?cap|pfahlkopf|footing|\braft\b|foundation slab|fundament|sapata|zapata|semelle", re.I)
_PILE = re.compile(r"\bpiles?\b|pfahl|estaca|\bpieu|pilote", re.I)


def members_of(solids: list[Solid]) -> list[Member]:
    members, axes_of = [], dict[bytes, Floats]()
    for index, solid in enumerate(solids):
        shape = Polyhedron(solid.vertices, solid.faces)
        # Moved copies of one solid have the same axes.
        form = (solid.vertices - solid.vertices[0]).round(6).tobytes() + solid.faces.tobytes()
        if form not in axes_of:
            axes_of[form] = shape.principal_axes()
        members.append(_framed(index, solid, shape, axes_of[form], _kind(solid.element, shape, axes_of[form])))
    return members


def _hint(element: Element) -> Kind | None:
    kind = next((kind for name, kind in _BY_CLASS.items() if element.ifc_class.lower().startswith(name)), None)
    if element.predefined_type == "FOOTING_BEAM":
        return "beam"
    if kind in (None, "slab") and (element.predefined_type == "BASESLAB" or _FOOTING.search(element.name)):
        return "footing"
    if kind in (None, "column") and _PILE.search(element.name):
        return "pile"
    return kind or (_hint(element.parent) if element.parent else None)


def _kind(element: Element, shape: Polyhedron, axes: Floats) -> Kind:
    sizes = np.ptp(shape.vertices @ axes.T, axis=0)
    upright = int(np.abs(axes[:, 2]).argmax())
    height = float(sizes[upright])
    narrow, long = sorted(np.delete(sizes, upright).tolist())
    solid = shape.volume > 0.6 * float(sizes.prod())
    wall_like = height > 4 * narrow and long > 4 * narrow
    by_shape: Kind = "other"
    if wall_like:
        by_shape = "wall"
    elif height > 1.5 * long:
        by_shape = "column"
    elif narrow > 4 * height and solid:
        by_shape = "slab"
    elif long > 2.5 * max(narrow, height):
        by_shape = "beam"
    contradicted = {
        "beam": height > 2.5 * long or (wall_like and height > 2000) or (by_shape == "slab" and narrow > 8 * height),
        "column": by_shape in ("beam", "slab") or (wall_like and long > 6 * narrow),
        "pile": by_shape in ("beam", "slab"),
        "slab": by_shape in ("wall", "column"),
        "wall": by_shape == "slab" or (by_shape == "column" and long < 1.5 * narrow and solid),
        "footing": by_shape == "column" and height > 4 * long,
    }
    hint = _hint(element)
    if hint and not contradicted.get(hint, False):
        return hint
    return "pile" if hint == "footing" else by_shape


def _framed(index: int, solid: Solid, shape: Polyhedron, axes: Floats, kind: Kind) -> Member:
    sizes = np.ptp(shape.vertices @ axes.T, axis=0)
    upright = int(np.abs(axes[:, 2]).argmax())
    up = axes[upright] * np.sign(axes[upright, 2])
    # Signs and ties follow the element's own placement, so that turning the model changes nothing.
    own = np.array([1.0, 0.1, 0.01]) @ solid.axes
    narrow, long = sorted(
        (axis for axis in range(3) if axis != upright),
        key=lambda axis: (round(sizes[axis]), round(abs(float(axes[axis] @ own)), 3)),
    )
    along = axes[long] * (1 if axes[long] @ own >= 0 else -1)
    if kind in ("column", "pile"):
        if len(shape.faces) > 40 and abs(sizes[long] / sizes[narrow] - 1) < 0.02 and _fill(shape, sizes) < 0.8:
            along = max(solid.axes, key=lambda axis: round(float(np.linalg.norm(cross(axis, up))), 3))
            along = unit(along - up * (along @ up))
        chosen = [up, along, cross(up, along)]
    elif kind == "wall":
        through = axes[narrow] * (1 if axes[narrow] @ own >= 0 else -1)
        level = unit(cross(UP, through))
        chosen = [level, cross(through, level), through]
    elif kind == "beam":
        across = unit(cross(UP, along))
        chosen = [along, across, cross(along, across)]
    else:
        chosen = [along, cross(up, along), up]
    local = shape.vertices @ np.array(chosen).T
    low, high = local.min(axis=0), local.max(axis=0)
    frame = Frame((low + high) / 2 @ np.array(chosen), np.array(chosen))
    return Member(index, solid, shape, kind, frame, (low - high) / 2, (high - low) / 2)


def _fill(shape: Polyhedron, sizes: Floats) -> float:
    return shape.volume / float(sizes.prod())


def building_grid(members: list[Member]) -> Floats:
    """(3, 3): the turn about the vertical that lines most members up with the axes, so that boxes fit them closely."""
    level = np.array([member.frame.axes[1 if member.kind in ("column", "pile") else 0] for member in members])
    angles = np.arctan2(level[:, 1], level[:, 0]) % (np.pi / 2) if members else np.zeros(1)
    _, first, counts = np.unique(angles.round(3), return_index=True, return_counts=True)
    cos, sin = np.cos(angles[first[counts.argmax()]]), np.sin(angles[first[counts.argmax()]])
    return np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])


def member_bounds(members: list[Member], grid: Floats) -> tuple[Floats, Floats]:
    turned = [member.solid.vertices @ grid.T for member in members]
    low = np.array([points.min(axis=0) for points in turned]).reshape(-1, 3)
    return low, np.array([points.max(axis=0) for points in turned]).reshape(-1, 3)


def member_boxes(members: list[Member], grid: Floats, margin: float = 0.0) -> BoxTree:
    low, high = member_bounds(members, grid)
    return BoxTree(low - margin, high + margin)


def walls_without(steel: Steel, members: list[Member], grid: Floats) -> set[Member]:
    """The walls with no bars in them. They may be masonry that the model does not name."""
    walls = [member for member in members if member.kind == "wall"]
    if not walls:
        return set()
    middles = steel.samples(np.arange(len(steel.bars)), 1)[:, 0]
    reinforced, _ = member_boxes(walls, grid).pairs(around(middles @ grid.T))
    return set(walls) - {walls[row] for row in np.unique(reinforced).tolist()}


def link_neighbours(members: list[Member], grid: Floats) -> None:
    boxes = member_boxes(members, grid, SETBACK / 2)
    a, b = boxes.pairs(boxes)
    for member, rows in zip(members, split_by(a, len(members)), strict=True):
        member.near = [members[other] for other in b[rows].tolist() if other != member.index]


def settle_blocks(members: list[Member]) -> None:
    """A short block has no axis of its own. One that carries on a column or a beam, with its section, is more of it."""
    blocks = {member for member in members if member.high.max() < LONGEST_BLOCK / 2 and member.kind != "footing"}
    for kind in ("column", "beam"):
        runs = [member for member in members if member.kind == kind and member.high[0] > 1.5 * member.high[1:].max()]
        blocks.difference_update(runs)
        while runs:
            run = runs.pop()
            for block in (other for other in run.near if other in blocks):
                local = run.frame.local(block.solid.vertices)
                low, high = local.min(axis=0), local.max(axis=0)
                if np.abs([low - run.low, high - run.high])[:, 1:].max() < TOUCH:
                    block.kind, block.frame = kind, Frame(run.frame.world((low + high) / 2), run.frame.axes)
                    block.low, block.high = (low - high) / 2, (high - low) / 2
                    blocks.remove(block)
                    runs.append(block)
    for block in blocks:
        columns = [other for other in block.near if other.kind == "column"]
        if block.kind == "beam" and block.high[0] < 2 * block.high[1] and len(columns) == 1:
            _point_at(block, columns[0])


def _point_at(stub: Member, column: Member) -> None:
    """A stub or a corbel runs out from its column, though it be wider than it is long."""
    along, across, _ = np.abs(stub.frame.local(column.frame.origin)) / stub.high
    if across > max(along, 1.0):
        x, y, z = stub.frame.axes
        stub.frame, stub.high = Frame(stub.frame.origin, np.array([y, -x, z])), stub.high[[1, 0, 2]]
        stub.low = -stub.high


def settle_foundations(members: list[Member]) -> None:
    """Footings are often exported as slabs, and piles as columns. What stands on what tells them apart."""
    levels = {member: (member.solid.vertices[:, 2].min(), member.solid.vertices[:, 2].max()) for member in members}

    def meeting(member: Member, kinds: tuple[Kind, ...], below: bool) -> list[Member]:
        bottom, top = levels[member]
        near = (other for other in member.near if other.kind in kinds)
        return [other for other in near if (levels[other][0] < bottom - 50 if below else levels[other][1] > top + 50)]

    for member in members:
        # A beam wider than it is deep, with nothing under it and a column or wall on it, is a strip footing.
        if member.kind == "beam" and member.high[1] > max(1.2 * member.high[2], 300):
            bottom = levels[member][0]
            held = any(levels[other][0] < bottom - 50 for other in member.near)
            if not held and meeting(member, ("column", "wall"), False):
                member.kind = "footing"
        if member.kind not in ("slab", "other") or meeting(member, ("wall", "beam", "footing"), True):
            continue
        thickness, across = 2 * member.high[2], 2 * member.high[:2].min()
        block = member.kind == "other" or across < 15 * thickness
        loaded = thickness >= 250 and (block or thickness >= 450) and meeting(member, ("column", "wall"), False)
        # Under a block with no floor beside it, a column that stands on nothing is a pile.
        legs = meeting(member, ("column",), True)
        piled = block and not any(other.kind == "slab" for other in member.near)
        piled = piled and not any(meeting(leg, (*FLAT, *LINEAR), True) for leg in legs)
        if (meeting(member, ("pile",), True) and not legs) or (loaded and (piled or not legs)):
            member.kind = "footing"
    for member in members:
        if member.kind == "column" and meeting(member, ("footing",), False) and not meeting(member, FLAT, True):
            member.kind = "pile"
    heads = [levels[member][1] for member in members if member.kind == "pile"]
    for member in members if heads else ():
        # Among piles, a shaft that no class names and that stands on nothing is one too.
        if member.kind == "column" and not _hint(member.element) and levels[member][0] < max(heads) - 1000:
            member.kind = "column" if meeting(member, (*FLAT, "beam"), True) else "pile"
