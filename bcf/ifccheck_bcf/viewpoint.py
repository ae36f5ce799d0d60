"""A camera with what it selects, hides, colours and clips. Lengths are in metres."""

import math
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, field
from functools import lru_cache
from html import escape

from ifccheck_bcf.tree import Node, add, add_unless_blank, clean, element, is_ifc_guid, serialise

Vector = tuple[float, float, float]

MOST_COMPONENTS = 1000
"""The standard's advice for each of selection, exceptions and colouring. Longer lists are cut."""

NOBODY = "0" * 22
"""An IFC GUID that no element has."""


@dataclass(frozen=True)
class Component:
    ifc_guid: str
    system: str = ""
    authoring_id: str = ""


@dataclass(frozen=True)
class Camera:
    position: Vector
    direction: Vector
    up: Vector
    field_of_view: float = 60
    """Horizontal, in degrees."""
    aspect: float = 4 / 3


@dataclass(frozen=True)
class ClippingPlane:
    location: Vector
    direction: Vector
    """Toward the half that is removed."""


@dataclass(frozen=True)
class Viewpoint:
    """Everything is visible but `hidden`: the one form of visibility that all the common readers apply."""

    camera: Camera
    selection: tuple[Component, ...] = ()
    hidden: tuple[Component, ...] = ()
    colours: tuple[tuple[str, tuple[Component, ...]], ...] = ()
    """Each colour as AARRGGBB, with its components."""
    clipping: tuple[ClippingPlane, ...] = ()
    _written: dict[str, bytes] = field(default_factory=dict, init=False, repr=False, compare=False)
    """By version, with a blank GUID. A viewpoint is stored again, under a new GUID, for each of its pictures."""

    def to_xml(self, guid: str, version: str) -> bytes:
        if version not in self._written:
            self._written[version] = serialise(self._tree(version))
        return self._written[version].replace(b'Guid=""', f'Guid="{escape(clean(guid))}"'.encode(), 1)

    def _tree(self, version: str) -> Node:
        root = element("VisualizationInfo", Guid="")
        self._add_components(add(root, "Components"), version)
        _add_camera(root, self.camera, version)
        if self.clipping:
            planes = add(root, "ClippingPlanes")
            for plane in self.clipping:
                node = add(planes, "ClippingPlane")
                _add_vector(node, "Location", plane.location)
                _add_vector(node, "Direction", plane.direction)
        return root

    def _add_components(self, parent: Node, version: str) -> None:
        if self.selection:
            add_components(add(parent, "Selection"), self.selection[:MOST_COMPONENTS])
        # BCFier fails on a Visibility with no exceptions, and every reader skips a GUID that it does not know.
        exceptions = add(add(parent, "Visibility", DefaultVisibility="true"), "Exceptions")
        add_components(exceptions, self.hidden[:MOST_COMPONENTS] or [Component(NOBODY)])
        colours = [(colour, components) for colour, components in self.colours if components]
        if colours:
            colouring = add(parent, "Coloring")
            for colour, components in colours:
                node = add(colouring, "Color", Color=colour.upper())
                share = components[: max(1, MOST_COMPONENTS // len(colours))]
                add_components(add(node, "Components") if version == "3.0" else node, share)


def add_components(parent: Node, components: Iterable[Component]) -> None:
    parent.extend([copy(_node_of(component)) for component in components])


@lru_cache(maxsize=20_000)
def _node_of(component: Component) -> Node:
    """To be copied. A bar is in many viewpoints, and lxml copies a node and its children faster than it builds them."""
    node = element("Component")
    if is_ifc_guid(component.ifc_guid):
        node.set("IfcGuid", component.ifc_guid)
    add_unless_blank(node, "OriginatingSystem", component.system)
    add_unless_blank(node, "AuthoringToolId", component.authoring_id)
    return node


def scaled_angle(degrees: float, factor: float) -> float:
    """The field of view across a picture side `factor` times as long. 2.1 gives it across, and 3.0 upward."""
    return math.degrees(2 * math.atan(math.tan(math.radians(degrees) / 2) * factor))


def number(value: float) -> str:
    return repr(round(float(value), 9) + 0.0)


def _add_camera(root: Node, camera: Camera, version: str) -> None:
    direction = _unit(camera.direction)
    along = sum(a * b for a, b in zip(direction, camera.up, strict=True))
    node = add(root, "PerspectiveCamera")
    _add_vector(node, "CameraViewPoint", camera.position)
    _add_vector(node, "CameraDirection", direction)
    # Bonsai takes the up vector as it comes, so one that is not square to the direction skews its view.
    _add_vector(node, "CameraUpVector", _unit([up - along * d for up, d in zip(camera.up, direction, strict=True)]))
    if version == "3.0":
        add(node, "FieldOfView", number(scaled_angle(camera.field_of_view, 1 / camera.aspect)))
        add(node, "AspectRatio", number(camera.aspect))
    else:
        add(node, "FieldOfView", number(camera.field_of_view))


def _unit(vector: Iterable[float]) -> list[float]:
    values = list(vector)
    length = math.hypot(*values)
    if not length > 1e-9:
        raise ValueError("a camera's direction and up vector may be neither zero nor parallel")
    return [value / length for value in values]


def _add_vector(parent: Node, tag: str, vector: Iterable[float]) -> None:
    node = add(parent, tag)
    for axis, value in zip("XYZ", vector, strict=True):
        add(node, axis, number(value))
