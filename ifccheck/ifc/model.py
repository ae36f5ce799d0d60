"""What the reader gives: plain data, in mm and MPa, about a local origin, with z up."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints
from ifccheck.geometry.centreline import Centreline

Stated = Mapping[str, float | bool | str | tuple[str, ...] | tuple[float, ...]]
"""What the model says of an element, under the names in `provisions.inputs`. A tuple means one of some words, or
a figure between two."""


@dataclass(slots=True, eq=False)
class Element:
    """One IFC product. It is never changed, but is not frozen: that would make it five times as slow to build."""

    guid: str
    ifc_class: str
    name: str = ""
    tag: str = ""
    mark: str = ""
    storey: str = ""
    material: str = ""
    predefined_type: str = ""
    stated: Stated = field(default_factory=dict)
    properties: Mapping[str, str] = field(default_factory=dict)
    """Only those that the reader was asked for, under the names asked for."""
    set_guids: tuple[str, ...] = ()
    """The GUIDs by which the authoring tool knows a bar's set, or a part's assembly."""
    file: int = 0
    type_name: str = ""
    """The name of its IFC type, or else its ObjectType."""
    parent: "Element | None" = None
    """For concrete that is part of an assembly or of another element: that whole, whose class and name are hints."""


@dataclass(frozen=True, eq=False)
class Solid:
    """One concrete element with its openings cut, as a closed triangle mesh that faces outward."""

    element: Element
    vertices: Floats
    faces: Ints
    axes: Floats
    """(3, 3): the rows are the directions of the element's own placement."""


@dataclass(frozen=True, eq=False)
class Bars:
    """A row for each physical bar or wire. Bars of one shape share its centreline."""

    shapes: list[Centreline]
    elements: list[Element]
    shape: Ints
    rotation: Floats
    """(n, 3, 3), orthonormal and possibly mirrored: a shape's point `p` lies at `rotation @ p + position`."""
    position: Floats
    element: Ints
    index: Ints
    """The bar's number within its element, from 0."""
    drawn: Floats
    """The diameter for cover and clear distances."""
    nominal: Floats
    """The diameter for areas and multiples of db."""
    wire: Bools
    """Part of a welded mesh."""
    modelled: Floats | None = None
    """The diameter of the solid in the file. It differs from `drawn` only where it is plainly not the bar's size."""
    overlap: Floats | None = None
    """The length by which the file's lines and arcs overlap one another, as in Tekla's rings. Centrelines lack it."""

    def __len__(self) -> int:
        return len(self.shape)

    def centreline(self, bar: int) -> Centreline:
        return self.shapes[int(self.shape[bar])].placed(self.rotation[bar], self.position[bar])

    def element_of(self, bar: int) -> Element:
        return self.elements[int(self.element[bar])]

    def lengths(self) -> Floats:
        """As modelled: the sum of each bar's lines and arcs, without any that step backwards."""
        lengths = np.array([shape.length for shape in self.shapes])[self.shape]
        return lengths if self.overlap is None else lengths + self.overlap


@dataclass(frozen=True, eq=False)
class Fitting:
    """Something cast in that is not a bar, reduced to a cylinder."""

    element: Element
    kind: Literal["coupler", "weld", "head", "anchor bolt", "pipe"]
    start: Floats
    end: Floats
    diameter: float


@dataclass(frozen=True, eq=False)
class Problem:
    """Something that could not be read, or that disagrees with itself."""

    kind: Literal["bar", "concrete", "diameter", "identity", "file"]
    """An unreadable bar or member, a stated diameter that is not the drawn one, a repeated GlobalId, a file's fault."""
    reason: str
    element: Element | None = None
    box: Floats | None = None
    """(2, 3): the corners of a box round it, where that much is known."""
    stated: float | None = None
    drawn: float | None = None


@dataclass(frozen=True)
class SourceFile:
    path: str
    name: str
    """From the header, as BCF wants it."""
    date: str
    schema: str
    application: str
    project_guid: str


@dataclass(frozen=True, eq=False)
class Model:
    """One structure, from one file or several."""

    name: str
    project_guid: str
    files: tuple[SourceFile, ...]
    origin: Floats
    """The local origin in the IFC's placement coordinates, in mm."""
    to_shared: Floats
    """(4, 4): from placement to shared (map) coordinates, both in mm."""
    solids: list[Solid]
    bars: Bars
    fittings: list[Fitting]
    problems: list[Problem]
    storeys: tuple[tuple[str, float], ...] = ()
    """Each storey's name and level, rising."""

    def in_metres(self, point: Floats) -> tuple[float, float, float]:
        """A local point in placement coordinates."""
        x, y, z = (point + self.origin).tolist()
        return round(x * 10) / 1e4, round(y * 10) / 1e4, round(z * 10) / 1e4
