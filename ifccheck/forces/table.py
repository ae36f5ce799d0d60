"""From a force table's cells to load cases, in N and mm."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ifccheck.errors import CheckError
from ifccheck.forces.header import FORCES, KEYS, PER_WIDTH, Column, is_header, is_unit_row, read_header, score
from ifccheck.forces.sheets import TITLE_ROWS, Cell, Row, Sheet, read_sheets
from ifccheck.quantities import find_unit, readings
from ifccheck.rules.given import LoadCase
from ifccheck.settings.model import ForceOptions

_BLANK = {"", "-", "--", "–", "—", "n/a", "na", "n.a.", "null", "none"}
_SIZE_ONLY = ("vu", "tu", "wu", "drift", "vu_in_plane", "mu_in_plane")
"""Analysis programs sign these by their own axes."""
_LARGEST = 1e15


@dataclass(frozen=True)
class ForceRow:
    place: str
    keys: Mapping[str, str]
    """What the row gives of guid, mark and name, the surest first."""
    storey: str
    case: LoadCase
    per_width: Mapping[str, bool]
    """For its shear, moment and required steel, whether the unit is per width."""


@dataclass
class ForceTable:
    rows: list[ForceRow] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_forces(options: ForceOptions) -> ForceTable:
    table = ForceTable()
    for path in options.files:
        _read_file(path, options, table)
    return table


def _read_file(path: Path, options: ForceOptions, table: ForceTable) -> None:
    sheets = read_sheets(path, options.encoding, score)
    headed = [sheet for sheet in sheets if any(is_header(cells) for _, cells in sheet.rows[:TITLE_ROWS])]
    if not headed:
        raise CheckError(
            f'{path} has no header row: it needs a column GlobalId, Mark or Name, and one such as "Pu (kN)",'
            ' "Vu (kN)" or "Mu (kN·m)"'
        )
    before = len(table.rows)
    for sheet in sheets:
        if sheet in headed:
            _read_sheet(sheet, options.decimal, table)
        elif any(isinstance(cell, float) for _, cells in sheet.rows for cell in cells):
            table.warnings.append(f"{sheet.name.removesuffix(', row')} has no header row and was not read")
    if len(table.rows) == before:
        raise CheckError(f"{path} has no forces below its header")


def _read_sheet(sheet: Sheet, decimal: str | None, table: ForceTable) -> None:
    for (number, header), rows in _blocks(sheet.rows):
        place = f"{sheet.name} {number}"
        units = rows.pop(0)[1] if rows and is_unit_row(rows[0][1], header) else []
        columns = read_header(header, units, place)
        if unread := _unread(header, columns, rows):
            table.warnings.append(f"{place}: these columns hold figures but were not read: {', '.join(unread)}")
        mark = decimal or _decimal_mark(columns, rows, sheet.delimiter)
        # An unquoted decimal comma moves the figures after it along, even if only a blank falls off the end.
        widest = max(len(header), min((len(cells) for _, cells in rows if any(map(_figure, cells))), default=0))
        for number, cells in rows:
            place = f"{sheet.name} {number}"
            if sheet.delimiter and any(map(_figure, cells)) and (len(cells) > widest or any(cells[len(header) :])):
                raise CheckError(
                    f'{place} has more cells than the header: put a name or figure that holds "{sheet.delimiter}"'
                    " in quotes"
                )
            if row := _row(place, cells, columns, mark):
                table.rows.append(row)


def _blocks(rows: list[Row]) -> Iterator[tuple[Row, list[Row]]]:
    """Each header with the rows below it. A sheet may hold one table for beams and another for columns."""
    rows = [row for row in rows if any(cell != "" for cell in row[1])]
    starts = [index for index, (_, cells) in enumerate(rows) if not any(map(_figure, cells)) and is_header(cells)]
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=False):
        yield rows[start], rows[start + 1 : end]


def _figure(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(readings(cell))


def _at(cells: list[Cell], index: int) -> Cell:
    return cells[index] if index < len(cells) else ""


def _unread(header: list[Cell], columns: list[Column], rows: list[Row]) -> list[str]:
    read = {column.index for column in columns}
    return [
        f'"{heading}"'
        for index, heading in enumerate(header)
        if heading and index not in read and any(_figure(_at(cells, index)) for _, cells in rows)
    ]


def _decimal_mark(columns: list[Column], rows: list[Row], delimiter: str) -> str | None:
    """The mark that the table's own figures show, so that "1,500" can be read."""
    cells = [_at(cells, column.index) for _, cells in rows for column in columns if column.field in FORCES]
    texts = [cell.removesuffix("%") for cell in cells if isinstance(cell, str)]
    marks = {mark for text in texts if len(found := readings(text)) == 1 for mark in found}
    if not marks and delimiter == "," and not any("," in text for text in texts):
        return "."
    return marks.pop() if len(marks) == 1 else None


def _row(place: str, cells: list[Cell], columns: list[Column], mark: str | None) -> ForceRow | None:
    """None for a row with no figures, such as a subheading or a note."""
    words: dict[str, str] = {}
    values: dict[str, float] = {}
    per_width = {}
    for column in columns:
        cell = _at(cells, column.index)
        if column.field not in FORCES:
            words[column.field] = cell if isinstance(cell, str) else f"{cell:.15g}"
        elif str(cell).lower() not in _BLANK:
            if column.field in values:
                raise CheckError(f'{place}: "{column.heading}" is given both whole and per width')
            values[column.field] = _value(cell, column, mark, f'{place}, column "{column.heading}"')
            if column.field in PER_WIDTH:
                per_width[column.field] = column.per_width
    if not values:
        return None
    keys = {key: words[key] for key in KEYS if words.get(key)}
    if not keys:
        raise CheckError(f"{place} has forces but names no member")
    return ForceRow(place, keys, words.get("storey", ""), LoadCase(words.get("case", ""), **values), per_width)


def _value(cell: Cell, column: Column, mark: str | None, place: str) -> float:
    size = column.size
    if isinstance(cell, str):
        figure, _, last = cell.replace("%", " %").rpartition(" ")
        own = find_unit(last)
        if own and own[0] == (column.unit or "ratio"):
            cell, size = figure, own[1]
        cell = _number(cell, mark, place)
    value = cell * size * (1000 if column.per_width and column.unit == "N/mm" else 1)
    if not math.isfinite(value) or abs(value) > _LARGEST or (column.field == "as_required" and value < 0):
        raise CheckError(f"{place}: {cell:g} is not possible")
    if column.field == "drift" and abs(value) > 0.2:
        raise CheckError(f'{place}: a drift of {value:.0%} is not possible: head a column of percentages "Drift (%)"')
    return abs(value) if column.field in _SIZE_ONLY else value


def _number(text: str, mark: str | None, place: str) -> float:
    found = readings(text)
    if not found:
        raise CheckError(f'{place}: "{text[:60]}" is not a number')
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if mark is None:
        raise CheckError(
            f'{place}: "{text}" could be {found["."]:g} or {found[","]:g}: save the table as .xlsx,'
            ' or set decimal = "." or "," under [forces] in ifccheck.toml'
        )
    return found[mark]
