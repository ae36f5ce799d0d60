"""Which of a file's products are bars, concrete and fittings, by class, material and name."""

from dataclasses import dataclass, field

import numpy as np

from ifccheck.ifc import products as classes
from ifccheck.ifc import words
from ifccheck.ifc.file import File
from ifccheck.ifc.products import Product
from ifccheck.ifc.words import FittingKind

_BY_TYPE: dict[str, FittingKind] = {"COUPLER": "coupler", "WELD": "weld", "ANCHORBOLT": "anchor bolt"}
_FINISHES = ("IfcCovering", "IfcRailing")


@dataclass
class Sorted:
    """Rows of the file's products."""

    bars: list[int] = field(default_factory=list)
    bars_if_round: list[int] = field(default_factory=list)
    """Proxies that are bars if they are shaped like bars and lie in concrete."""
    concrete: list[int] = field(default_factory=list)
    concrete_if_reinforced: list[int] = field(default_factory=list)
    fittings: dict[int, FittingKind] = field(default_factory=dict)


def sort_products(file: File) -> Sorted:
    found, products = Sorted(), file.products
    is_bar = products.are(*classes.BAR_CLASSES)
    for row in np.flatnonzero(~is_bar).tolist():
        product, shape = products[row], products.shapes[row]
        if kind := _fitting_kind(file, product):
            found.fittings[row] = kind
        elif product.ifc_class not in classes.FASTENER_CLASSES and (shape or _needs_a_body(file, product)):
            _sort_built(file, product, row, found)
    found.bars = sorted(found.bars + np.flatnonzero(is_bar).tolist())
    return found


def _needs_a_body(file: File, product: Product) -> bool:
    """A member that has neither a shape nor parts has been lost on the way."""
    return product.ifc_class in classes.STRUCTURAL_CLASSES and product.id not in file.products.relations.with_parts


def _fitting_kind(file: File, product: Product) -> FittingKind | None:
    if product.ifc_class in classes.PIPE_CLASSES:
        return "pipe"
    fastener = product.ifc_class in classes.FASTENER_CLASSES
    if not fastener and product.ifc_class not in classes.PROXY_CLASSES:
        return None
    hints = file.elements.hints(product)
    if not fastener and "concrete" in (file.elements.material(product).substance, words.substance(hints)):
        return None
    kind = words.fitting_kind(hints)
    if not fastener and kind in ("head", "weld") and (words.names_mesh(hints) or not words.names_rebar(hints)):
        return None
    # Revit exports an end anchor as a coupler.
    return kind if kind == "head" else _BY_TYPE.get(product.predefined_type, kind)


def _sort_built(file: File, product: Product, row: int, found: Sorted) -> None:
    material, hints = file.elements.material(product), file.elements.hints(product)
    by_name = words.substance(hints)
    made_of = by_name if material.substance == "unknown" or by_name == "lean" else material.substance
    proxy = product.ifc_class in classes.PROXY_CLASSES
    wholes = file.products.ancestors(product.id)
    structural = any(one.ifc_class in classes.STRUCTURAL_CLASSES for one in (product, *wholes))
    if proxy and words.names_accessory(hints) and made_of != "concrete":
        return
    # A part may take the material of its whole, which says nothing of a bar in it.
    if proxy and (words.names_rebar(hints) or words.names_rebar(material.name)):
        (found.bars if made_of != "concrete" else found.bars_if_round).append(row)
    elif proxy and made_of in ("steel", "unknown") and product.ifc_class != "IfcMember":
        found.bars_if_round.append(row)
    if found.bars[-1:] == [row]:
        return
    if product.ifc_class not in _FINISHES and (made_of == "concrete" or (made_of == "unknown" and structural)):
        found.concrete.append(row)
    elif made_of in ("concrete", "lean") or (material.substance == "unknown" and product.ifc_class not in _FINISHES):
        found.concrete_if_reinforced.append(row)
