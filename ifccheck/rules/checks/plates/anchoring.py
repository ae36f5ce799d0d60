"""Which bars of a layer stand for it when their ends are judged, and what a few short ones mean."""

from collections.abc import Callable, Iterator

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints
from ifccheck.measure.mats import Way
from ifccheck.measure.runs import last_of
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import anchorage
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.rule import Check
from ifccheck.structure.places import Place, Structure

AMPLE = 250
"""Diameters: longer than any development length, so that a bar which runs on so far needs no closer look."""
FEW = 0.1
"""The share of a layer's bars that may be trimmers or spacers, on which the design does not rely."""


def anchorage_check(
    ask: Ask, place: Place, bar: int, at: Floats, toward: Floats, provision: str, says: str, stress: float = 1.0, /,
    **facts: object,
) -> list[Check]:  # fmt: skip
    """One bar's end beyond a section, against a provision that takes its development length as `ld`."""
    found = anchorage(ask, place, bar, at, toward, stress=stress)
    if found is None:
        return []
    limit = ask(provision, ld=found.limit, **facts)
    return [Check(max(found.provided, 0.0), limit, says, bars=[bar], dimension=found.dimension)]


def least_anchored(
    way: Way, rows: Ints, lengths: Floats, toward: Floats, last: Callable[[Structure, int, Floats], int] = last_of
) -> list[tuple[int, bool]]:
    """The legs with the least length for their size, each with whether it is one of a few odd bars.

    Straight and bent bars are ranked apart, since a hook makes up for length. A leg that is spliced onward, as
    `last` follows it, comes last.
    """
    structure, diameters = way.panel.structure, (lengths / way.db[rows]).round(1)
    order, few = np.argsort(diameters, kind="stable"), int(FEW * len(rows))
    if diameters[order[0]] >= AMPLE:
        return [(int(rows[order[0]]), False)]
    bent, found = structure.steel.turning[way.bar[rows[order]]] > 80, []
    for group in (order[~bent], order[bent]):
        ending = []
        for position, bar in zip(group.tolist(), way.bar[rows[group]].tolist(), strict=True):
            if diameters[position] >= AMPLE or last(structure, bar, toward) == bar:
                ending.append(position)
                if len(ending) > few:
                    found.append((int(rows[position]), False))
                    break
        if ending and (len(ending) <= few or diameters[ending[0]] < diameters[ending[-1]]):
            found.append((int(rows[ending[0]]), True))
    if all(odd for _, odd in found):
        found.append((int(rows[order[-1]]), False))
    return found


def relies_on_odd_bars(ask: Ask) -> bool:
    return ask.either("the design's reliance on a few short bars", False, True)


def relied_on(ask: Ask, checks: list[Check], odd: bool) -> Iterator[Check]:
    """A fault in a few odd bars is one only if the design counts on them, which makes it a review."""
    for check in checks:
        if not odd or (not meets(check.measured, check.limit, ask) and relies_on_odd_bars(ask)):
            yield check


def reached_by(way: Way, rows: Ints, lengths: Floats, share: float) -> list[tuple[int, bool]]:
    """The position of the leg whose length that share of the steel reaches, and of an odd one if all must reach."""
    order = np.argsort(-lengths.round(1), kind="stable")
    held = np.cumsum(way.area[rows[order]])
    usual, last = int(order[np.searchsorted(held, min(share, 1 - FEW) * held[-1] * 0.95)]), int(order[-1])
    return [(usual, False), *([(last, True)] if share == 1 and lengths[last] < lengths[usual] - 1 else [])]
