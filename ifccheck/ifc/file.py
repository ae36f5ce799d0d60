"""One IFC file, opened: its entities, units, products and placements."""

from collections.abc import Collection, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from ifccheck.errors import CheckError
from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.ifc.bodies import Bodies, BodyReader
from ifccheck.ifc.elements import Elements
from ifccheck.ifc.guesses import angle_unit, length_unit
from ifccheck.ifc.limits import Limits
from ifccheck.ifc.materials import lost_materials
from ifccheck.ifc.model import Problem, SourceFile
from ifccheck.ifc.products import Products
from ifccheck.ifc.source import Source, load, path_of
from ifccheck.ifc.space import FARTHEST, Space, finite
from ifccheck.ifc.step import Step
from ifccheck.ifc.units import Units, read_units
from ifccheck.text import some


def _some(names: list[str]) -> str:
    return some(names, 3, ", ")


class File:
    def __init__(self, source: Source, number: int, properties: Collection[str], limits: Limits) -> None:
        self.path, self.limits = path_of(source), limits
        self.label = self.path or f"open model {number + 1}"
        self.step = step = Step(load(source, self.label, limits), self.label)
        self.schema = step.header("FILE_SCHEMA").text(0).upper()
        if not self.schema.startswith("IFC"):
            raise CheckError(f"{self.label} is a STEP file, but not IFC: its schema is {self.schema[:40]!r}")
        self.problems: list[Problem] = []
        if twice := [f"#{id}" for id in step.ambiguous]:
            self.note(f"gives one number to two entities, of which the first is used: {_some(twice)}")
        if classless := [f"#{id}" for id in step.classless()]:
            self.note(f"has entities that are not well formed: {_some(classless)}")
        self.products = Products(step)
        units = read_units(step)
        if not units.length:
            length, name = length_unit(step)
            units = Units(length, units.angle, units.pressure)
            self.note(f"states no length unit; {name} were assumed from the sizes in it")
        self.space = Space(step, units.length or 1.0, units.angle or 1.0, limits.nesting)
        self.space.angle = angle_unit(self.space)
        self._bodies = BodyReader(self.space, limits.bars)
        self.elements = Elements(self.products, units, number, properties)
        if lost := sorted({*self.products.relations.lost(), *lost_materials(step)}):
            named = _some([f"#{id}" if id > 0 else "one that is ill formed" for id in lost])
            self.note(f"refers to elements, types, materials or properties that are not in it: {named}")
        if loose := self.products.relations.loose_openings():
            self.note(f"has openings that belong to no element: {_some(loose)}")

    def note(self, fault: str) -> None:
        self.problems.append(Problem("file", f"{Path(self.label).name} {fault}"))

    @cached_property
    def project(self) -> tuple[str, str]:
        """Its GlobalId and name."""
        found = [(project.text(0), project.text(2) or project.text(5)) for project in self.step.entities("IFCPROJECT")]
        return min(found, default=("", ""))

    @cached_property
    def description(self) -> SourceFile:
        header = self.step.header("FILE_NAME")
        application = next((one.text(2) for one in self.step.entities("IFCAPPLICATION")), "") or header.text(5)
        name = header.text(0) or Path(self.path).name
        return SourceFile(self.path, name, header.text(1), self.schema, application, self.project[0])

    def storeys(self) -> dict[str, float]:
        """Their levels by name: from their placements, or from their elevations if all are placed at one level."""
        storeys = sorted(self.step.entities("IFCBUILDINGSTOREY"), key=lambda storey: storey.text(0))
        levels = self.space.placements(np.array([storey.ref(5) for storey in storeys], np.int64))[:, 2, 3]
        elevations = np.nan_to_num([storey.number(9) * self.space.length for storey in storeys])
        if len(storeys) > 1 and np.ptp(levels) == 0:
            levels += elevations
        named = zip((storey.text(2) or storey.text(7) for storey in storeys), levels.tolist(), strict=True)
        return {name: level for name, level in named if abs(level) < FARTHEST}

    def bodies(self, rows: Sequence[int] | Ints) -> tuple[Bodies, Floats]:
        """The solids of some products, and each product's (4, 4) placement."""
        at = np.asarray(rows, np.int64)
        return self.bodies_of(self.products.shapes[at], self.products.placements[at])

    def bodies_of(self, shapes: Ints, placements: Ints) -> tuple[Bodies, Floats]:
        bodies = self._bodies.read(shapes)
        matrices = self.space.placements(placements)
        lost = ~finite(matrices)
        for row in np.flatnonzero(lost & (shapes != 0)).tolist():
            kind = self.step.kind(int(placements[row]))
            bodies.faults[row] = (
                f"its placement is an {kind}, whose position cannot be worked out"
                if kind.endswith("PLACEMENT") and kind != "IFCLOCALPLACEMENT"
                else "its placement is missing, cyclic or not a finite number"
            )
        return bodies.take(~lost[bodies.product]), matrices

    def whereabouts(self, row: int) -> Floats | None:
        """A box of no size at a product's placement, for one whose geometry cannot be read."""
        matrix = self.space.placements(self.products.placements[row : row + 1])[0]
        return np.tile(matrix[:3, 3], (2, 1)) if finite(matrix) else None
