"""What each column of a force table holds, and in what unit."""

import re
import unicodedata
from dataclasses import dataclass

from ifccheck.errors import CheckError
from ifccheck.forces.sheets import Cell
from ifccheck.quantities import find_unit

KEYS = ("guid", "mark", "name")
"""The columns that name a member, the surest first."""
FORCES = {
    # The kinds of unit that each may have, and an example.
    "pu": (("N",), "kN"),
    "vu": (("N", "N/mm"), "kN"),
    "mu": (("Nmm", "Nmm/m"), "kN·m"),
    "tu": (("Nmm",), "kN·m"),
    "wu": (("N/mm",), "kN/m"),
    "as_required": (("mm2", "mm2/m"), "mm²"),
    "drift": (("ratio",), "%"),
    "pu_in_plane": (("N",), "kN"),
    "vu_in_plane": (("N",), "kN"),
    "mu_in_plane": (("Nmm",), "kN·m"),
}
PER_WIDTH = {"vu": "Vu", "mu": "Mu", "as_required": "required steel"}
"""The forces that may be given per width, as messages call them."""
_HEADINGS = {
    "guid": "globalid guid ifcguid ifcglobalid memberglobalid memberguid",
    "mark": "mark membermark label",
    "name": "name member membername element elementname id memberid beam column",
    "storey": "storey story level floor",
    "case": "case loadcase combo combination loadcombo loadcombination outputcase loadcasecombo lc",
    "pu": "pu nu axial axialload axialforce",
    "vu": "vu shear shearforce",
    "mu": "mu moment bendingmoment",
    "tu": "tu torsion torque",
    "wu": "wu gravity gravityload",
    "as_required": "as asreq asreqd asrequired requiredas requiredsteel steelrequired",
    "drift": "drift driftratio",
    "pu_in_plane": "diaphragmpu diaphragmaxial",
    "vu_in_plane": "diaphragmvu diaphragmshear",
    "mu_in_plane": "diaphragmmu diaphragmmoment",
}
_FIELD = {heading: name for name, headings in _HEADINGS.items() for heading in headings.split()}


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    field: str
    unit: str = ""
    """A key of `UNITS`."""
    size: float = 1.0

    @property
    def per_width(self) -> bool:
        return self.unit in ("Nmm/m", "mm2/m") or (self.field, self.unit) == ("vu", "N/mm")


def split_heading(cell: Cell) -> tuple[str, str]:
    """The field and the unit in "Pu (kN)", "Pu [kN]", "Pu, kN" or "Pu_kN". The field is empty if unknown."""
    text = unicodedata.normalize("NFKC", str(cell)[:100]).strip("\"' #")
    cuts = [len(text), *(found.start() for found in reversed(list(re.finditer(r"[\s(\[{,_:/]", text))))]
    for cut in cuts:
        field = _FIELD.get(re.sub(r"[\s_.,:/'-]", "", text[:cut].lower()), "")
        rest = text[cut:].strip()
        unit = rest.strip("()[]{},_:/ ").removeprefix("in ")
        # "Mu top (kN·m)" is not Mu in an unknown unit, but "Mu (tons)" is.
        if field and (not unit or (field in FORCES and (find_unit(unit) or re.fullmatch(r"[(\[].*[)\]]", rest)))):
            return field, unit
    return "", ""


def score(cells: list[Cell]) -> int:
    return len({split_heading(cell)[0] for cell in cells} - {""})


def is_header(cells: list[Cell]) -> bool:
    fields = {split_heading(cell)[0] for cell in cells}
    return not fields.isdisjoint(KEYS) and not fields.isdisjoint(FORCES)


def is_unit_row(cells: list[Cell], header: list[Cell]) -> bool:
    """Analysis programs put the units in a row of their own."""
    return any(
        split_heading(heading)[0] in FORCES and find_unit(str(cell).strip("()[] "))
        for cell, heading in zip(cells, header, strict=False)
    )


def read_header(cells: list[Cell], units: list[Cell], place: str) -> list[Column]:
    columns: dict[tuple[str, bool], Column] = {}
    for index, cell in enumerate(cells):
        field, unit = split_heading(cell)
        if field:
            unit = unit or (str(units[index]).strip("()[] ") if index < len(units) else "")
            heading = " ".join(str(cell).split())
            column = _force(index, heading, field, unit, place) if field in FORCES else Column(index, heading, field)
            other = columns.setdefault((field, column.per_width), column)
            if other is not column:
                raise CheckError(f'{place}: the columns "{other.heading}" and "{heading}" mean the same: keep one')
    return list(columns.values())


def _force(index: int, heading: str, field: str, unit: str, place: str) -> Column:
    kinds, example = FORCES[field]
    if field == "drift" and unit in ("", "-", "ratio"):
        return Column(index, heading, field)
    if not unit:
        raise CheckError(f'{place}: the column "{heading}" has no unit: write it as "{heading} ({example})"')
    # A code page that lacks the dot of kN·m or the ² of mm² leaves a question mark.
    found = find_unit(re.sub(r"\?(?=/|$)", "2", unit).replace("?", ""))
    if found is None or found[0] not in kinds:
        garbled = ". If it looks garbled, save the table as CSV UTF-8 or .xlsx" if not unit.isascii() else ""
        raise CheckError(
            f'{place}: "{unit}" is not a known unit for the column "{heading}": use one such as {example}{garbled}'
        )
    return Column(index, heading, field, *found)
