"""The GUID by which Revit knows a set of bars, which is not that of any bar in it."""

import re
from functools import cache
from itertools import islice

import numpy as np

from ifccheck.geometry.arrays import Ints, split_by
from ifccheck.ifc.column import numbered
from ifccheck.ifc.products import Products

_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
_GUID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_HASHED_FROM = 1020
_WITNESSES = 3


def element_guid(guid: str, name: str) -> str | None:
    """The exporter makes bar n's GUID by turning over the bits of n + 4 in its element's, from bit 32 up."""
    _, colon, place = name.rpartition(": ")
    if not (colon and len(place) < 5 and place.isascii() and place.isdigit() and _GUID.fullmatch(guid)):
        return None
    if int(place) >= _HASHED_FROM:
        return None
    # Bits 30 to 47 are these three characters.
    a, b, c = map(_DIGITS.index, guid[14:17])
    bits = (a << 12 | b << 6 | c) ^ (int(place) + 4) << 2
    return guid[:14] + "".join(_DIGITS[bits >> shift & 63] for shift in (12, 6, 0)) + guid[17:]


def set_guids(products: Products, rows: Ints) -> list[tuple[str, ...]]:
    """For each of some bars: its Revit element's GUID where its set bears that out, and its group's."""
    guids, names, groups = products.guids[rows], products.names[rows], products.relations.groups.of(products.ids[rows])
    stems = [name.rpartition(": ")[0] for name in names]
    if not any(stems) and not groups.any():
        return [()] * len(rows)
    sets, set_of = numbered(zip(products.tags[rows], stems, groups.tolist(), strict=True))
    guid_of = cache(lambda id: products.step.entity(id).text(0))
    found = np.empty(len(sets), object)
    for at, ((_, stem, group), bars) in enumerate(zip(sets, split_by(set_of, len(sets)), strict=True)):
        derived = list(islice(filter(None, map(element_guid, guids[bars], names[bars])), _WITNESSES)) if stem else []
        agreed = derived[0] if len(derived) > 1 and len(set(derived)) == 1 else ""
        found[at] = tuple(dict.fromkeys(filter(None, (agreed, guid_of(group)))))
    listed: list[tuple[str, ...]] = found[set_of].tolist()
    return listed
