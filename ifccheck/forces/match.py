"""Which members each row of a force table is for."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ifccheck.errors import CheckError
from ifccheck.forces.header import PER_WIDTH
from ifccheck.forces.table import ForceRow
from ifccheck.ifc.model import Element
from ifccheck.rules.given import LoadCase
from ifccheck.settings.members import folded
from ifccheck.text import counted, nearest

Member = tuple[Element, str]
"""An element and its kind."""

_LOOKS = {"guid": ("guid",), "mark": ("mark", "name", "tag", "guid"), "name": ("guid", "name", "mark", "tag")}
"""Exporters put a mark in any of these, so a column that does not match its own is tried against the others."""
_BY_THE_METRE = dict.fromkeys(("slab", "footing", "stair"), tuple(PER_WIDTH)) | {"wall": ("as_required",)}
"""What the rules take per metre of width. A wall's forces are in its plane, and on the whole of it."""


class _Index:
    def __init__(self, members: Sequence[Member]) -> None:
        self.members = members
        self._by: dict[tuple[str, str], list[Member]] = defaultdict(list)
        for member in members:
            for attribute in _LOOKS["mark"]:
                self._by[attribute, folded(getattr(member[0], attribute))].append(member)

    def named(self, row: ForceRow) -> list[Member]:
        key, word = next(iter(row.keys.items()))
        for attribute in _LOOKS[key]:
            found = self._by.get((attribute, folded(word)), [])
            if attribute == "guid" and len(found) > 1:
                # Consecutive GlobalIds often differ in letter case alone.
                found = [member for member in found if member[0].guid == word]
            if found:
                return found
        return []

    def find(self, row: ForceRow) -> list[Member]:
        anywhere = not row.storey or "guid" in row.keys
        return [member for member in self.named(row) if anywhere or folded(member[0].storey) == folded(row.storey)]


def match_forces(
    rows: Sequence[ForceRow], members: Sequence[Member], skip_unmatched: bool = False
) -> tuple[dict[str, tuple[LoadCase, ...]], list[str]]:
    """The load cases by GlobalId, and warnings. A name or mark stands for every member that bears it."""
    index = _Index(members)
    pairs = [(row, index.find(row)) for row in rows]
    warnings = []
    if unmatched := [row for row, found in pairs if not found]:
        message = _unmatched(unmatched, index)
        if not skip_unmatched:
            # A mistyped row may be the one that governs, so going on without it could give a false pass.
            raise CheckError(f"{message} To go on without, set skip_unmatched = true under [forces] in ifccheck.toml")
        warnings.append(message)
    cases: dict[str, list[LoadCase]] = defaultdict(list)
    for row, found in pairs:
        _refuse_misfit(row, found)
        for element, _ in found:
            cases[element.guid].append(row.case)
    return {guid: tuple(found) for guid, found in cases.items()}, warnings + _doubts(pairs)


def _unmatched(rows: list[ForceRow], index: _Index) -> str:
    row = rows[0]
    key, word = next(iter(row.keys.items()))
    if named := index.named(row):
        storeys = sorted({f'"{element.storey}"' for element, _ in named})
        reason = f'"{word}" is not on the storey "{row.storey}" but on {", ".join(storeys[:6])}.'
    elif key == "guid":
        reason = f'no concrete member has the GlobalId "{word[:80]}".'
    else:
        best = nearest(word, sorted({name for element, _ in index.members for name in (element.mark, element.name)}))
        reason = f'no concrete member is called "{word[:80]}".' + (f' Did you mean "{best}"?' if best else "")
        if re.search("[?\x80-\xff]{2}", word):
            reason += " If the name looks garbled, save the table as CSV UTF-8 or .xlsx."
    others = f" Nor do {counted(len(rows) - 1, 'more row')} match." if len(rows) > 1 else ""
    return f"{row.place}: {reason}{others.replace('do 1 ', 'does 1 ')}"


def _refuse_misfit(row: ForceRow, found: list[Member]) -> None:
    kinds = sorted({kind for _, kind in found})
    word = next(iter(row.keys.values()))
    if len(kinds) > 1 and len({element.ifc_class for element, _ in found}) > 1:
        raise CheckError(f'{row.place}: "{word}" is both a {kinds[0]} and a {kinds[1]}: name the member by GlobalId')
    for name, per_width in row.per_width.items():
        if per_width and kinds and name not in _BY_THE_METRE.get(kinds[0], ()):
            raise CheckError(f'{row.place}: "{word}" is a {kinds[0]}, so its {PER_WIDTH[name]} cannot be per width')


def _doubts(pairs: list[tuple[ForceRow, list[Member]]]) -> list[str]:
    """What was read as it stands, but is probably not what was meant."""
    doubts = []
    kinds = [(row, found[0][1]) for row, found in pairs if found]
    axial = [row for row, kind in kinds if kind == "column" and row.case.pu]
    if axial and all((row.case.pu or 0) < 0 for row in axial):
        doubts.append(f"{axial[0].place}: every column is in tension. Pu must be positive in compression")
    whole: dict[str, str] = {}
    for row, kind in kinds:
        if names := [PER_WIDTH[name] for name in _BY_THE_METRE.get(kind, ()) if row.per_width.get(name) is False]:
            whole.setdefault(kind, f"{row.place}: a {kind}'s {' and '.join(names)} is taken as per metre of width")
    return [*doubts, *whole.values()]
