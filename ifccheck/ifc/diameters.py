"""A bar's nominal diameter, from the size at which it is drawn and the sizes that its element states."""

import math
import re
from dataclasses import dataclass

THINNEST, THICKEST = 2.0, 120.0
"""mm. Outside these a solid is plainly not drawn at a bar's size."""
REAL_SIZES = (4, 58)
"""mm. The thinnest and the thickest bars that are made."""
_COMMON = (8, 10, 12, 16, 20, 25, 32, 40, 50)
"""A bar drawn at one of these sizes is that size, not a smaller one with its ribs."""
_OTHER_UNITS = (1.0, 1000.0, 10.0, 25.4, 304.8)
_INCH_SIZES = {9: 28.65, 10: 32.26, 11: 35.81, 14: 43.0, 18: 57.33}


@dataclass(frozen=True, slots=True)
class Sizes:
    """What a bar's element says of its diameter, in whatever unit the exporter wrote."""

    stated: tuple[float, ...] = ()
    """One for a bar, and one each way for a mesh."""
    named: float = math.nan
    """A size by name, which Tekla gives beside a diameter over the ribs."""


@dataclass(frozen=True, slots=True)
class Diameters:
    nominal: float
    drawn: float
    """For cover and clear distances."""
    disputed: float | None = None
    """A stated diameter in mm that does not fit the solid."""


def size_by_name(name: str) -> float:
    """In mm, for `16`, `T16`, `Ø16` or `#5`."""
    if inch := re.fullmatch(r"#([3-9]|1[0148])", name):
        return _INCH_SIZES.get(int(inch[1]), int(inch[1]) * 25.4 / 8)
    match = re.fullmatch(r"\D{0,3}(\d{1,2}(?:\.\d{1,3})?) ?(?:mm)?", name, re.ASCII)
    return float(match[1]) if match else math.nan


def diameters(solid: float, sizes: Sizes, length_unit: float, *, wire: bool, ribbed: bool) -> Diameters:
    """`solid` is the diameter in the file, in mm. `ribbed` says that the exporter draws bars over their ribs."""
    readings = [size * unit for unit in (length_unit, *_OTHER_UNITS) for size in sizes.stated]
    ribbed = ribbed or _fits(sizes.named, solid, ribbed=True)
    # In a unit other than the file's own a size must fit closely, or too many wrong ones would fit in some unit.
    own = [size for size in readings[: 2 * len(sizes.stated)] if _fits(size, solid, ribbed)]
    fitting = own or [size for size in readings if abs(size - solid) < 0.02 * solid]
    nominal = min(fitting, key=lambda size: abs(size - solid), default=solid)
    if _fits(sizes.named, solid, ribbed) and sizes.named < nominal:
        nominal = sizes.named
    if fitting or not readings:
        return Diameters(round(nominal, 2), solid)
    believable = [size for size in readings if 3 <= size <= 65]
    stated = round(min(believable[: len(sizes.stated)] or readings[:1], key=lambda size: abs(size - solid)), 2)
    # Revit has written a mesh wire's diameter as its radius.
    if wire and any(abs(2 * size - solid) < 0.01 for size in believable):
        return Diameters(round(solid / 2, 2), solid / 2, round(solid / 2, 2))
    if believable and not THINNEST <= solid <= THICKEST:
        return Diameters(stated, stated, stated)
    return Diameters(round(nominal, 2), solid, stated)


def _fits(size: float, solid: float, ribbed: bool) -> bool:
    if abs(size - solid) <= max(0.03 * solid, 0.35):
        return True
    if ribbed:
        return size < solid <= max(1.2 * size, size + 2) + 0.1
    if any(abs(solid - common) < 0.05 for common in _COMMON):
        return False
    # Some tools round the radius to a whole millimetre.
    return size < solid <= 1.2 * size or (solid % 2 == 0 and abs(size - solid) <= 1)
