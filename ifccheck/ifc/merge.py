"""The contents of several files as one model, about one local origin."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.geometry.arrays import Floats
from ifccheck.ifc.model import Bars, Element, Fitting, Model, Problem, Solid, SourceFile

_NEAR = 1e6
"""mm. A model that lies within a kilometre of its origin keeps it."""


@dataclass(frozen=True)
class Contents:
    """Of one file, in its placement coordinates. The bars of all files share one list of shapes."""

    file: SourceFile
    solids: list[Solid]
    bars: Bars
    fittings: list[Fitting]
    problems: list[Problem]
    storeys: dict[str, float]


def merged(name: str, project_guid: str, to_shared: Floats, contents: Sequence[Contents]) -> Model:
    solids = _without_repeats([solid for one in contents for solid in one.solids])
    bars = _joined([one.bars for one in contents])
    problems = [problem for one in contents for problem in one.problems]
    problems += _repeated_guids([solid.element for solid in solids] + bars.elements)
    origin = _origin(np.vstack([bars.position, *(solid.vertices[:1] for solid in solids)]))
    storeys = {name: level for one in reversed(contents) for name, level in one.storeys.items()}
    return Model(
        name,
        project_guid,
        tuple(one.file for one in contents),
        origin,
        to_shared,
        [replace(solid, vertices=solid.vertices - origin) for solid in solids],
        replace(bars, position=bars.position - origin),
        [replace(it, start=it.start - origin, end=it.end - origin) for one in contents for it in one.fittings],
        [one if one.box is None else replace(one, box=one.box - origin) for one in problems],
        tuple(sorted(((name, z - float(origin[2])) for name, z in storeys.items()), key=lambda storey: storey[::-1])),
    )


def _origin(points: Floats) -> Floats:
    middle = np.median(points, axis=0) if len(points) else np.zeros(3)
    return np.where(np.abs(middle) < _NEAR, 0.0, middle.round(-3))


def _without_repeats(solids: list[Solid]) -> list[Solid]:
    """A file of bars often carries the same members as the file of concrete."""
    first: dict[str, Solid] = {}
    return [solid for solid in solids if not _same(first.setdefault(solid.element.guid, solid), solid)]


def _same(one: Solid, other: Solid) -> bool:
    if one.element.file == other.element.file:
        return False
    boxes = [np.array([solid.vertices.min(axis=0), solid.vertices.max(axis=0)]) for solid in (one, other)]
    return bool(np.abs(boxes[0] - boxes[1]).max() < 0.5)


def _joined(parts: Sequence[Bars]) -> Bars:
    used, shape = np.unique(np.concatenate([part.shape for part in parts]), return_inverse=True)
    firsts = np.cumsum([0] + [len(part.elements) for part in parts[:-1]])
    alike = ("rotation", "position", "index", "drawn", "nominal", "wire", "modelled", "overlap")
    return Bars(
        shapes=[parts[0].shapes[at] for at in used.tolist()],
        elements=[element for part in parts for element in part.elements],
        shape=shape,
        element=np.concatenate([part.element + first for part, first in zip(parts, firsts, strict=True)]),
        **{name: np.concatenate([getattr(part, name) for part in parts]) for name in alike},
    )


def _repeated_guids(elements: list[Element]) -> list[Problem]:
    guids = [element.guid for element in elements]
    if all(guids) and len(set(guids)) == len(guids):
        return []
    counts = Counter(guids)
    repeated = {element.guid: element for element in reversed(elements) if counts[element.guid] > 1 or not element.guid}
    return [
        Problem("identity", f"{counts[guid]} elements have the GlobalId {guid}" if guid else "it has no GlobalId", one)
        for guid, one in sorted(repeated.items())
    ]
