"""A product with its type, material and properties, as an `Element`."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from ifccheck.geometry.arrays import Ints
from ifccheck.ifc import values
from ifccheck.ifc.column import firsts, numbered
from ifccheck.ifc.diameters import Sizes, size_by_name
from ifccheck.ifc.grades import without_marks
from ifccheck.ifc.materials import Material, Materials
from ifccheck.ifc.model import Element, Stated
from ifccheck.ifc.products import Product, Products
from ifccheck.ifc.properties import Properties, Property
from ifccheck.ifc.stated import meaning_of, stated
from ifccheck.ifc.units import Units

_REVIT_NUMBERS = re.compile(r":\d{5,12}(?:: \d{1,6})?$")
_SIZE_ATTRIBUTES = {"IfcReinforcingBar": slice(1, 2), "IfcReinforcingMesh": slice(3, 5)}
"""Among the attributes after Tag."""


@dataclass(frozen=True, slots=True)
class _Description:
    """All that the many bars of one set have in common."""

    material: str
    predefined_type: str
    type_name: str
    mark: str
    stated: Stated
    properties: Mapping[str, str]
    sizes: Sizes


class Elements:
    def __init__(self, products: Products, units: Units, file: int, asked: Collection[str]) -> None:
        self._products, self._units, self._file, self._asked = products, units, file, asked
        self._relations = products.relations
        ends = tuple(f".{name}".casefold() for name in asked)
        self._properties = Properties(
            products, lambda name: bool(meaning_of(name)) or any(end.endswith(f".{name.casefold()}") for end in ends)
        )
        self.materials = Materials(products.step)
        self._entity = cache(products.step.entity)
        self._concretes: dict[tuple[object, ...], _Description] = {}

    def material_id(self, product: Product) -> int:
        materials = self._relations.materials
        return materials[product.id] or materials[self._relations.types[product.id]]

    def material(self, product: Product) -> Material:
        """Its own or its type's, or else that of the whole that it is part of."""
        for holder in (product, *self._products.ancestors(product.id)):
            if (found := self.materials.main(self.material_id(holder))).id:
                return found
        return Material()

    def type_name(self, product: Product) -> str:
        return self._entity(self._relations.types[product.id]).text(2) or product.object_type

    def hints(self, product: Product) -> str:
        """All the free text that may say what it is."""
        kind = self._entity(self._relations.types[product.id])
        named = [found.text for found in self._properties.of(product.id) if meaning_of(found.name).endswith("grade")]
        return " | ".join([product.name, product.object_type, kind.text(2), values.text(product.description), *named])

    def steel(self, rows: Ints, set_guids: Sequence[tuple[str, ...]]) -> tuple[list[Element], list[Sizes]]:
        """For bars and fittings, by their rows among the products."""
        products = self._products
        alike = self._alike(rows)
        distinct = [self._describe_steel(products[row]) for row in rows[firsts(alike)].tolist()]
        found = list(map(distinct.__getitem__, alike.tolist()))
        own = (column[rows].tolist() for column in (products.guids, products.classes, products.names, products.tags))
        elements = map(self._element, *own, self._relations.storeys(products.ids[rows]), found, set_guids)
        return list(elements), [one.sizes for one in found]

    def _alike(self, rows: Ints) -> Ints:
        """A number for each product, which those share whose attributes, type, material and properties agree."""
        products, relations = self._products, self._relations
        ids = products.ids[rows]
        names, name = numbered(products.names[rows])
        # Revit ends a bar's name with its element's id and its place in the set.
        _, stem = numbered(_REVIT_NUMBERS.sub("", one) for one in names)
        said, rest = numbered(
            zip(products.classes[rows], products.object_types[rows], products.rests[rows], strict=True)
        )
        _, used = numbered((kind, label, _without_length(kind, attributes)) for kind, label, attributes in said)
        keys = (
            stem[name],
            used[rest],
            relations.types.of(ids),
            relations.materials.of(ids),
            self._properties.alike(ids),
        )
        return numbered(zip(*(key.tolist() for key in keys), strict=True))[1]

    def _describe_steel(self, product: Product) -> _Description:
        kind = self._entity(self._relations.types[product.id])
        material = self.materials.main(self.material_id(product))
        properties = tuple(found for id in (product.id, kind.id, material.id) for found in self._properties.of(id))
        grade = values.text(product.rest[0]) if product.rest else ""
        surface = values.enum(b"".join(product.rest[5:6])) or kind.enum(13)
        names = [f"grade {grade}" if grade.isdigit() else grade, material.name, self.type_name(product), product.name]
        facts = dict(stated(properties, names, self._units, steel=True))
        if surface in ("PLAIN", "TEXTURED"):
            facts["plain"] = surface == "PLAIN"
        of_type = {"IFCREINFORCINGBARTYPE": (10,), "IFCREINFORCINGMESHTYPE": (12, 13)}.get(kind.kind, ())
        candidates = (
            [values.number(raw) for raw in product.rest[_SIZE_ATTRIBUTES.get(product.ifc_class, slice(0))]],
            [found.number for found in properties if meaning_of(found.name) == "diameter"][:1],
            [kind.number(position) for position in of_type],
        )
        diameters = next(filter(None, (tuple(size for size in sizes if size > 0) for sizes in candidates)), ())
        sizes = Sizes(diameters, size_by_name(_first(properties, "size")))
        return self._description(product, material.name or grade, properties, facts, sizes)

    def concrete(self, product: Product) -> Element:
        """A part takes what it does not state itself from the wholes that it belongs to."""
        line = [product, *self._products.ancestors(product.id)]
        element = None
        for at in reversed(range(len(line))):
            material = self.material(line[at])
            holders = [id for one in line[at:] for id in (one.id, self._relations.types[one.id])]
            properties = tuple(found for id in (*holders, material.id) for found in self._properties.of(id))
            names = (material.name, *map(without_marks, (self.type_name(line[at]), line[at].name)))
            key = (names, line[at].predefined_type, holders[1], *map(id, properties))
            if (found := self._concretes.get(key)) is None:
                facts = stated(properties, names, self._units, steel=False)
                found = self._concretes[key] = self._description(line[at], material.name, properties, facts, Sizes())
            one, wholes = line[at], tuple(whole.guid for whole in line[at + 1 :])
            storey = self._relations.storey(one.id)
            element = self._element(one.guid, one.ifc_class, one.name, one.tag, storey, found, wholes, element)
        assert element
        return element

    def _description(
        self, product: Product, material: str, properties: tuple[Property, ...], facts: Stated, sizes: Sizes
    ) -> _Description:
        asked = {
            name: found.text
            for found in reversed(properties)
            for name in self._asked
            if name.casefold() in (found.name.casefold(), f"{found.group}.{found.name}".casefold())
        }
        return _Description(
            material, product.predefined_type, self.type_name(product), _first(properties, "mark"), facts, asked, sizes
        )

    def _element(
        self,
        guid: str,
        ifc_class: str,
        name: str,
        tag: str,
        storey: str,
        found: _Description,
        set_guids: tuple[str, ...],
        parent: Element | None = None,
    ) -> Element:
        return Element(
            guid,
            ifc_class,
            name,
            tag,
            found.mark,
            storey,
            found.material,
            found.predefined_type,
            found.stated,
            found.properties,
            set_guids,
            self._file,
            found.type_name,
            parent,
        )


def _without_length(ifc_class: str, rest: tuple[bytes, ...]) -> tuple[bytes, ...]:
    """A bar's area and length differ from bar to bar, and tell nothing that is used."""
    return rest[:2] + rest[4:6] if ifc_class == "IfcReinforcingBar" else rest


def _first(properties: tuple[Property, ...], meaning: str) -> str:
    return next((found.text for found in properties if found.text and meaning_of(found.name) == meaning), "")
