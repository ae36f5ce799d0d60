"""The 256 colours of a PNG: the inks, and their blends for the edges of marks and letters."""

from functools import cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from ifccheck.geometry.arrays import Floats
from ifccheck.report.picture.figure import Ink, colours

Pixels = NDArray[np.uint8]


@cache
def palette(review: bool) -> bytes:
    """Red, green and blue by turns. An ink's number is its own entry."""
    return _entries(review).round().astype(np.uint8).tobytes()


@cache
def blends() -> Pixels:
    """The entry for any four inks, packed four bits each."""
    codes = _inks(False).astype(np.int64) @ [1 << 20, 1 << 10, 1]
    pair_sums, pair = np.unique(np.add.outer(codes, codes).ravel(), return_inverse=True)
    sums, which = np.unique(np.add.outer(pair_sums, pair_sums), return_inverse=True)
    return _nearest(((sums[:, None] >> [20, 10, 0]) & 1023) / 4)[which[pair[:, None], pair].ravel()]


@cache
def ramp(ink: int, on: int) -> Pixels:
    """The entry for each of 256 steps from the ink behind a letter to its own."""
    inks = _inks(False)
    return _nearest(inks[on] + np.linspace(0, 1, 256)[:, None] * (inks[ink] - inks[on]))


def _inks(review: bool) -> Floats:
    return np.array([list(bytes.fromhex(colour[1:])) for colour in colours(review)], float)


@cache
def _entries(review: bool) -> Floats:
    """The inks, every pair half and half, and finer steps between those that meet most."""
    inks = _inks(review)
    steps = [(a, b, 0.5) for a, b in combinations(Ink, 2)]
    for ink in (Ink.TEXT, Ink.FAULT, Ink.LIMIT, Ink.BAN):
        steps += [(Ink.PAPER, ink, eighths / 8) for eighths in (1, 2, 3, 5, 6, 7)]
    for ground in (Ink.CONCRETE, Ink.LIMIT_TINT, Ink.BAN_TINT, Ink.FAULT):
        for ink in (Ink.STEEL, Ink.OUTLINE, Ink.FAULT, Ink.FAULT_DARK, Ink.FAULT_PALE, Ink.LIMIT, Ink.BAN):
            steps += [(ground, ink, 0.25), (ground, ink, 0.75)]
    return np.vstack([inks, *(inks[a] + (inks[b] - inks[a]) * share for a, b, share in steps)])


def _nearest(wanted: Floats) -> Pixels:
    entries = _entries(False)
    nearest: Pixels = ((entries**2).sum(axis=1) - 2 * wanted @ entries.T).argmin(axis=1).astype(np.uint8)
    return nearest
