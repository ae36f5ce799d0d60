"""Array types and the smallest vector helpers."""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

UP: Floats = np.array([0.0, 0.0, 1.0])
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def dot(a: Floats, b: Floats) -> Floats:
    """Dot products along the last axis."""
    # Each is the quicker at its own size.
    result: Floats = np.vecdot(a, b) if a.size < 300 > b.size else np.einsum("...i,...i->...", a, b)
    return result


def norm(vectors: Floats) -> Floats:
    """Lengths along the last axis."""
    return np.sqrt(dot(vectors, vectors))


def unit(vectors: Floats) -> Floats:
    """Unit vectors along the last axis. A zero vector stays zero."""
    if vectors.ndim == 1:
        return vectors / max(math.hypot(*vectors.tolist()), 1e-300)
    result: Floats = vectors / np.maximum(norm(vectors), 1e-300)[..., None]
    return result


def cross(a: Floats, b: Floats) -> Floats:
    """Cross products along the last axis, without the set-up cost of `np.cross`."""
    if a.ndim == b.ndim == 1:
        (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
        return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx], np.float64)
    result: Floats = a.take(_NEXT, -1) * b.take(_LAST, -1) - a.take(_LAST, -1) * b.take(_NEXT, -1)
    return result


def ranges(starts: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """Every `range(start, start + count)` end to end, and the range that each value came from."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(owner)) + (starts - (np.cumsum(counts) - counts))[owner], owner


def least_by(group: Ints, values: Floats) -> Ints:
    """The position of the least value in each group, in order of group. Of equals, the first; NaN is greatest."""
    order = np.argsort(group, kind="stable")
    starts, ranked = np.flatnonzero(np.diff(group[order], prepend=-1)), np.fmin(values[order], np.inf)
    least = np.repeat(np.minimum.reduceat(ranked, starts), np.diff(starts, append=len(order)))
    hits = np.flatnonzero(ranked == least)
    return order[hits[np.searchsorted(hits, starts)]]


def split_by(group: Ints, count: int) -> list[Ints]:
    """The positions that belong to each of the groups `0..count-1`. Negative groups are left out."""
    order = np.argsort(group, kind="stable")
    edges = np.searchsorted(group[order], np.arange(count + 1)).tolist()
    return [order[edges[i] : edges[i + 1]] for i in range(count)]


def components(count: int, a: Ints, b: Ints) -> Ints:
    """For each of `count` items, the least item that the links (a, b) join it to."""
    label = np.arange(count)
    while (label[a] != label[b]).any():
        least = np.minimum(label[a], label[b])
        np.minimum.at(label, label[a], least)
        np.minimum.at(label, label[b], least)
        while (label[label] != label).any():
            label = label[label]
    return label


def groups(count: int, links: list[tuple[int, int]]) -> list[list[int]]:
    """The items that the links join, in order of each group's first item."""
    a, b = np.array(links, np.int64).reshape(-1, 2).T
    found: dict[int, list[int]] = {}
    for item, label in enumerate(components(count, a, b).tolist()):
        found.setdefault(label, []).append(item)
    return list(found.values())
