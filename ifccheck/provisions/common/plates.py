"""What the codes' clauses on slabs, walls and footings have in common."""

from itertools import pairwise
from typing import Annotated, Literal, NamedTuple

from ifccheck.provisions.code import Unresolved
from ifccheck.provisions.limit import Limit, Mm, MPa, at_least, at_most

Part = Literal["critical", "elsewhere", "across"]
"""Of a slab's bars: where the moment is greatest, in the rest of the span, or the shrinkage steel across it."""


AsSlab = Annotated[float, Unresolved("whether a slab's least steel binds a footing", False, True)]


class Share(NamedTuple):
    """A share of some steel, and how far it must reach."""

    clause: str
    share: float
    reach: Mm = 0.0


def spacing(clause: str, times: float, h: Mm, cap: Mm, note: str = "") -> Limit:
    return at_most(clause, {f"{times:g}h": times * h, "cap": cap}, note=note)


def gross_ratio(clause: str, ratio: float, h: Mm, note: str = "") -> Limit:
    """A ratio of the gross section, as steel per metre."""
    return at_least(clause, {f"{ratio:.3g}Ag": ratio * 1000 * h}, "mm2/m", note)


def between(x: float, points: dict[float, float]) -> float:
    """From a table, in straight lines between its entries and level beyond them."""
    xs = sorted(points)
    for low, high in pairwise(xs):
        if x <= high:
            return points[low] + (points[high] - points[low]) * max(x - low, 0) / (high - low)
    return points[xs[-1]]


def alpha_c(slenderness: float, squat: float = 0.25, slender: float = 0.17) -> float:
    """The concrete's share of a wall's shear strength, by hw/lw."""
    return between(slenderness, {1.5: squat, 2.0: slender})


def low_shear_ratio(vertical: bool, db: Mm, wire: bool, fy: MPa) -> float:
    """The least steel of a lightly loaded wall. Grade 60 bars count as Grade 420."""
    fine = db <= 16.2 and (wire or fy >= 413)
    if vertical:
        return 0.0012 if fine else 0.0015
    return 0.0020 if fine else 0.0025


def band_share(clause: str, beta: float) -> Limit:
    return at_least(clause, {"2/(β + 1)": 2 / (beta + 1)}, "ratio", f"β = {beta:.2f}")
