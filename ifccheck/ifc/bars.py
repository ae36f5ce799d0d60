"""A file's bars: its rods with their elements and diameters, and the problems that they have."""

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints
from ifccheck.ifc import words
from ifccheck.ifc.diameters import THICKEST, THINNEST, Sizes, diameters
from ifccheck.ifc.drawn import Drawn
from ifccheck.ifc.file import File
from ifccheck.ifc.model import Bars, Element, Problem
from ifccheck.ifc.revit import set_guids
from ifccheck.ifc.shapes import Shapes

Described = dict[int, tuple[Element, Sizes]]
"""By row of the file's products."""


def describe(file: File, rows: list[int]) -> Described:
    at = np.array(rows, np.int64)
    return dict(zip(rows, zip(*file.elements.steel(at, set_guids(file.products, at)), strict=True), strict=True))


def bars_of(
    file: File, drawn: Drawn, faults: dict[int, str], shapes: Shapes, said: Described
) -> tuple[Bars, list[Problem]]:
    """`faults` are by product."""
    rows = np.flatnonzero(np.bincount(np.append(drawn.product, np.array(list(faults), np.int64))))
    described = [said[row] for row in rows.tolist()]
    elements, element = [one for one, _ in described], np.searchsorted(rows, drawn.product)
    wire, solid = np.array([_is_mesh(one) for one in elements], bool)[element], drawn.diameter.round(4)
    nominal, for_cover, disputed = _diameters(file, solid, [sizes for _, sizes in described], element, wire)
    keep = (for_cover >= THINNEST) & (for_cover <= THICKEST)
    faults = {
        int(drawn.product[bar]): f"it is drawn {solid[bar]:.3g} mm thick, which is no bar's size"
        for bar in np.flatnonzero(~keep).tolist()
    } | faults
    problems = []
    for row, fault in sorted(faults.items()):
        first, end = np.searchsorted(drawn.product, [row, row + 1]).tolist()
        box = _box(drawn, shapes, [first, end - 1]) if end > first else file.whereabouts(row)
        problems.append(Problem("bar", fault, elements[int(np.searchsorted(rows, row))], box))
    wrong = np.flatnonzero(keep & (disputed > 0))
    for bar in wrong[np.unique(element[wrong], return_index=True)[1]].tolist():
        stated, size = float(disputed[bar]), float(solid[bar])
        reason = f"it is stated as {stated:g} mm but drawn at {size:.4g} mm"
        problems.append(Problem("diameter", reason, elements[element[bar]], _box(drawn, shapes, [bar]), stated, size))
    used, element = np.unique(element[keep], return_inverse=True)
    bars = Bars(
        shapes=shapes.lines,
        elements=[elements[at] for at in used.tolist()],
        shape=drawn.shape[keep],
        rotation=drawn.matrix[keep, :3, :3],
        position=drawn.matrix[keep, :3, 3],
        element=element,
        index=np.arange(len(element)) - np.searchsorted(element, element),
        drawn=for_cover[keep],
        nominal=nominal[keep],
        wire=wire[keep],
        modelled=solid[keep],
        overlap=np.array(shapes.overlaps)[drawn.shape[keep]],
    )
    return bars, problems


def _diameters(file: File, solid: Floats, sizes: list[Sizes], element: Ints, wire: Bools) -> Floats:
    """(3, n): each bar's nominal diameter, that for cover, and a stated one that is in dispute or else 0."""
    ribbed = "tekla" in file.description.application.lower()
    statement = np.unique(np.array([id(one) for one in sizes], np.int64), return_inverse=True)[1][element]
    case = (np.unique(solid, return_inverse=True)[1] * len(sizes) + statement) * 2 + wire
    _, examples, back = np.unique(case, return_index=True, return_inverse=True)
    found = [
        diameters(float(solid[bar]), sizes[element[bar]], file.space.length, wire=bool(wire[bar]), ribbed=ribbed)
        for bar in examples.tolist()
    ]
    return np.array([(one.nominal, one.drawn, one.disputed or 0.0) for one in found]).reshape(-1, 3)[back].T


def _is_mesh(element: Element) -> bool:
    if element.ifc_class == "IfcReinforcingBar":
        return False
    return element.ifc_class == "IfcReinforcingMesh" or words.names_mesh(f"{element.name} {element.type_name}")


def _box(drawn: Drawn, shapes: Shapes, rows: list[int]) -> Floats:
    points = np.vstack([drawn.pieces(shapes, row).reshape(-1, 3) for row in rows])
    return np.array([np.nanmin(points, axis=0), np.nanmax(points, axis=0)])
