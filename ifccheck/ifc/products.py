"""A file's products, in columns."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifccheck.geometry.arrays import Bools, Ints
from ifccheck.ifc import values
from ifccheck.ifc.attributes import split
from ifccheck.ifc.column import Column
from ifccheck.ifc.lookup import Lookup
from ifccheck.ifc.relations import DEEPEST_WHOLE, Relations
from ifccheck.ifc.step import Step

BAR_CLASSES = ("IfcReinforcingBar", "IfcReinforcingMesh", "IfcReinforcingElement")
STRUCTURAL_CLASSES = (
    "IfcBeam", "IfcBeamStandardCase", "IfcColumn", "IfcColumnStandardCase", "IfcSlab", "IfcSlabStandardCase",
    "IfcSlabElementedCase", "IfcWall", "IfcWallStandardCase", "IfcWallElementedCase", "IfcFooting", "IfcPile",
    "IfcCaissonFoundation", "IfcDeepFoundation", "IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight",
)  # fmt: skip
PROXY_CLASSES = ("IfcBuildingElementProxy", "IfcBuildingElementPart", "IfcProxy", "IfcBuiltElement", "IfcMember")
OTHER_BUILT_CLASSES = (
    "IfcElementAssembly", "IfcMemberStandardCase", "IfcPlate", "IfcPlateStandardCase", "IfcRoof", "IfcChimney",
    "IfcCivilElement", "IfcPavement", "IfcCourse", "IfcKerb", "IfcBearing", "IfcRailing", "IfcShadingDevice",
    "IfcTrackElement", "IfcDistributionChamberElement", "IfcTank", "IfcCovering",
)  # fmt: skip
FASTENER_CLASSES = ("IfcMechanicalFastener", "IfcFastener", "IfcDiscreteAccessory")
PIPE_CLASSES = ("IfcPipeSegment", "IfcCableCarrierSegment", "IfcFlowSegment", "IfcDuctSegment", "IfcTendonConduit")
_BUILT_CLASSES = STRUCTURAL_CLASSES + PROXY_CLASSES + OTHER_BUILT_CLASSES
_CLASSES = {name.upper(): name for name in BAR_CLASSES + _BUILT_CLASSES + FASTENER_CLASSES + PIPE_CLASSES}


class Product(NamedTuple):
    id: int
    guid: str
    ifc_class: str
    name: str
    description: bytes
    object_type: str
    tag: str
    rest: tuple[bytes, ...]
    """The attributes after Tag, which differ by class."""

    @property
    def predefined_type(self) -> str:
        return _predefined_type(self.ifc_class, self.rest)


@lru_cache(maxsize=1024)
def _predefined_type(ifc_class: str, rest: tuple[bytes, ...]) -> str:
    position = {"IfcElementAssembly": 1, "IfcReinforcingBar": 4}.get(ifc_class)
    found = next(filter(None, map(values.enum, rest if position is None else rest[position : position + 1])), "")
    return "" if found == "NOTDEFINED" else found


class Products:
    """Every product that may be a bar, concrete or a fitting, in order of GlobalId. `products[row]` is one of them."""

    def __init__(self, step: Step) -> None:
        self.step, self.relations = step, Relations(step)
        ids = step.all(*_CLASSES)
        classes = np.empty(len(ids), object)
        for kind, at in step.by_kind(ids):
            classes[at] = _CLASSES[kind]
        guid, _, name, description, object_type, placement, shape, tag, rest = step.columns(ids, 8, rest=True)
        guids, names = values.texts(guid), values.texts(name)
        order = _in_order(guids, names, classes)
        self.ids, self.classes, self._descriptions = ids[order], classes[order], description.take(order)
        self.placements, self.shapes = values.refs(placement)[order], values.refs(shape)[order]
        self.guids, self.names, self.object_types, self.tags = (
            np.fromiter(texts, object)[order] for texts in (guids, names, values.texts(object_type), values.texts(tag))
        )
        self.rests = _attributes(rest)[order]
        self._rows = Lookup(ids, np.argsort(order), missing=-1)

    def __getitem__(self, row: int) -> Product:
        return Product(
            int(self.ids[row]),
            self.guids[row],
            self.classes[row],
            self.names[row],
            self._descriptions[row],
            self.object_types[row],
            self.tags[row],
            self.rests[row],
        )

    def are(self, *classes: str) -> Bools:
        return self.step.is_a(self.ids, *(name.upper() for name in classes))

    def ancestors(self, id: int) -> list[Product]:
        """The wholes that a product is part of, nearest first."""
        found: list[Product] = []
        while (id := self.relations.wholes[id]) and (row := self._rows[id]) >= 0 and len(found) < DEEPEST_WHOLE:
            found.append(self[row])
        return found


def _in_order(guids: list[str], names: list[str], classes: NDArray[np.object_]) -> Ints:
    """By GlobalId, and where one is repeated by name and class, so that the order in the file decides nothing."""
    keys = guids
    if len(set(guids)) < len(guids):
        keys = [f"{guid} {name}\0{kind.upper()}" for guid, name, kind in zip(guids, names, classes, strict=True)]
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), np.int64)


def _attributes(arguments: Column) -> NDArray[np.object_]:
    distinct, back = arguments.distinct()
    return np.fromiter((tuple(split(raw)) for raw in distinct), object)[back]
