"""Bars that pass through each other. A bar drawn twice is not a clash."""

from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, dot, least_by, norm, unit
from ifccheck.geometry.boxes import BoxTree
from ifccheck.geometry.segments import between, closest_on_segments
from ifccheck.structure.places import Structure, fact
from ifccheck.structure.steel import PARALLEL, Steel

SHORTEST_RUN = 310.0
"""mm. A bar that lies along the side of a hoop for less is only crossing it."""


@dataclass(frozen=True, eq=False)
class Clashes:
    """A row for each two bars, where they overlap most: one for crossing, and one for running together."""

    one: Ints
    other: Ints
    depth: Floats
    """How far they would have to part."""
    at: Floats
    alongside: Bools
    """They run together there, rather than crossing."""


@fact
def clashes(structure: Structure, crossing: float, together: float) -> Clashes:
    """Those deeper than `crossing` where two bars cross, and than `together` where they run together."""
    steel, outline = structure.steel, structure.steel.outline
    sheet = np.where(steel.bars.wire, steel.bars.element, -1 - np.arange(len(steel.radius)))
    radius, thinnest = steel.radius[outline.bar], steel.radius.min(initial=np.inf)
    none = np.zeros(0, np.int64)
    found = [(none, none, np.zeros(0), np.zeros((0, 3)), np.zeros(0, bool))]

    def cores(legs: Ints, allowed: float) -> BoxTree:
        # Bars that only touch, as most neighbours do, never become a pair.
        return steel.boxes_round(legs, radius[legs] - min(allowed / 2, thinnest))

    def look_at(a: Ints, b: Ints, allowed: float, running: bool) -> None:
        keep = sheet[outline.bar[a]] != sheet[outline.bar[b]]
        one, other, depth, at, alongside = _overlapping(steel, a[keep], b[keep], allowed)
        keep = alongside == running
        found.append((one[keep], other[keep], depth[keep], at[keep], alongside[keep]))

    # Two thin bars cannot cross by more than the allowance, and short legs cannot run together.
    thick, every = np.flatnonzero(2 * radius > crossing), np.arange(len(radius))
    for a, b in cores(thick, crossing).batches(cores(every, crossing)) if len(thick) else ():
        look_at(thick[a], b, crossing, running=False)
    long = np.flatnonzero(outline.length > SHORTEST_RUN)
    for a, b in cores(long, together).batches():
        look_at(long[a], long[b], together, running=True)
    one, other, depth, at, alongside = (np.concatenate(column) for column in zip(*found, strict=True))
    count = len(steel.radius)
    pair = np.minimum(one, other) * count + np.maximum(one, other)
    rows = least_by(2 * pair + alongside, -depth.round(2))
    twins = steel.duplicates
    rows = rows[~np.isin(pair[rows], twins[0] * count + twins[1])]
    in_hook = _in_sharp_hook(steel, one[rows], at[rows]) | _in_sharp_hook(steel, other[rows], at[rows])
    rows = rows[alongside[rows] | ~in_hook]
    return Clashes(pair[rows] // count, pair[rows] % count, depth[rows], at[rows], alongside[rows])


def _in_sharp_hook(steel: Steel, bars: Ints, points: Floats) -> Bools:
    """The tail of a hook drawn with a sharp corner cannot but pass through the bar that it holds."""
    outline = steel.outline
    sharp = np.array([any(bend.radius is None and bend.angle > 100 for bend in form.bends) for form in steel.forms])
    first, last = outline.end[outline.first[bars]], outline.start[outline.first[bars + 1] - 1]
    near = np.minimum(norm(points - first), norm(points - last)) < 10 * steel.radius[bars]
    result: Bools = sharp[steel.bars.shape[bars]] & near
    return result


def _overlapping(steel: Steel, a: Ints, b: Ints, deeper_than: float) -> tuple[Ints, Ints, Floats, Floats, Bools]:
    outline = steel.outline
    reach = steel.radius[outline.bar[a]] + steel.radius[outline.bar[b]]
    a0, a1, b0, b1 = (points.take(rows, axis=0) for rows in (a, b) for points in (outline.start, outline.end))
    s, t = closest_on_segments(a0, a1, b0, b1)
    apart = norm(between(a0, a1, s) - between(b0, b1, t))
    maybe = reach - apart + outline.height[a] + outline.height[b] > deeper_than
    a, b = a[maybe], b[maybe]
    a0, a1, pair = outline.refined(a, 0.4)
    b0, b1, row = outline.refined(b[pair], 0.4)
    a0, a1, one, other = a0[row], a1[row], outline.bar[a[pair[row]]], outline.bar[b[pair[row]]]
    s, t = closest_on_segments(a0, a1, b0, b1)
    on_a, on_b = between(a0, a1, s), between(b0, b1, t)
    along_a, along_b, toward = unit(a1 - a0), unit(b1 - b0), unit(on_b - on_a)
    parallel = np.abs(dot(along_a, along_b)) > PARALLEL
    # A bar's end is flat, so two bars that butt do not overlap.
    girth_a, girth_b = (np.sqrt(np.maximum(1 - dot(along, toward) ** 2, 0)) for along in (along_a, along_b))
    depth = steel.radius[one] * girth_a + steel.radius[other] * girth_b - norm(on_b - on_a)
    ends = np.sort([dot(b0 - a0, along_a), dot(b1 - a0, along_a)], axis=0)
    shared = np.minimum(ends[1], norm(a1 - a0)) - np.maximum(ends[0], 0)
    depth = np.where(parallel, np.minimum(depth, shared), depth)
    keep = depth > deeper_than
    return (
        one[keep],
        other[keep],
        depth[keep],
        (on_a[keep] + on_b[keep]) / 2,
        (parallel & (shared > SHORTEST_RUN))[keep],
    )
