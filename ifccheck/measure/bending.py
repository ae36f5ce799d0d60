"""A beam's or column's section at a station, with the bars actually there, ready for `strength`."""

from collections import defaultdict

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats, Ints, split_by
from ifccheck.measure.cage import section
from ifccheck.measure.layouts import Layout
from ifccheck.measure.strength import Profile, profile
from ifccheck.structure.locate import legs_near
from ifccheck.structure.places import MAT, Span, Structure, fact

Toward = tuple[float, float]
"""The direction of the compression face, in (y, z)."""

WIDEST_OVERHANG = 8
"""Slab thicknesses: the most that any code counts."""
_ALONG = 0.7
"""The cosine above which a slab bar runs with the beam."""


def bare_profile(span: Span, x: float, toward: Toward) -> Profile:
    """The member alone."""
    return _bare(section(span, x).layout, toward)


@fact
def _bare(layout: Layout, toward: Toward) -> Profile:
    return profile(layout.outline, layout.yz, layout.db, toward)


@fact
def flanged_profile(span: Span, x: float, sagging: bool, overhangs: tuple[float, float]) -> Profile:
    """A beam with this much slab toward -y and +y, and the slab's bars within that width."""
    there = section(span, x)
    low, _, high, _ = there.layout.bounds
    left, right = low - overhangs[0], high + overhangs[1]
    middle = (low + high) / 2
    slabs = [
        shapely.box(min(edge, middle), flange.bottom, max(edge, middle), flange.top)
        for flange, edge, width in zip(span.flanges, (left, right), overhangs, strict=True)
        if flange and width > 0
    ]
    yz, db = slab_bars(span, x)
    within = (yz[:, 0] >= left) & (yz[:, 0] <= right)
    centres, diameters = np.vstack([there.yz, yz[within]]), np.concatenate([there.db, db[within]])
    outline = shapely.union_all([there.outline, *slabs]) if slabs else there.outline
    return profile(outline, centres, diameters, (0.0, 1.0 if sagging else -1.0))


@fact
def slab_bars(span: Span, x: float) -> tuple[Floats, Floats]:
    """The (y, z) and diameter of each slab bar that crosses the section over or beside a beam, a lapped pair once.

    A skew bar is given the diameter of the share that acts along the beam.
    """
    structure = span.structure
    outline, legs = structure.steel.outline, _slab_legs(structure)[span]
    x = min(max(x, span.start + 2), span.end - 2)
    start, end = span.frame.local(outline.start[legs]), span.frame.local(outline.end[legs])
    step = end - start
    cosine = np.abs(step[:, 0]) / np.maximum(np.linalg.norm(step, axis=1), 1e-9)
    rows = np.flatnonzero(((start[:, 0] <= x) != (end[:, 0] <= x)) & (cosine > _ALONG))
    yz = (start[rows] + step[rows] * ((x - start[rows, 0]) / step[rows, 0])[:, None])[:, 1:]
    db = structure.model.bars.nominal[outline.bar[legs[rows]]] * np.sqrt(cosine[rows])
    flanges = [flange for flange in span.flanges if flange]
    keep = (yz[:, 1] > min((f.bottom for f in flanges), default=np.inf)) & (
        yz[:, 1] < max((f.top for f in flanges), default=-np.inf)
    )
    touching = np.linalg.norm(yz[:, None] - yz, axis=2) < 2 * db
    keep &= ~np.triu(touching, 1).any(axis=0)
    return yz[keep], db[keep]


@fact
def _slab_legs(structure: Structure) -> dict[Span, Ints]:
    """For each beam, the legs of slab bars that come near enough to count."""
    spans = [span for line in structure.lines if line.kind == "beam" for span in line.spans if any(span.flanges)]
    found: dict[Span, Ints] = defaultdict(lambda: np.zeros(0, np.int64))
    if spans:
        corners = np.array([_flange_corners(span) for span in spans])
        row, legs = legs_near(structure, MAT, corners)
        found.update((span, legs[rows]) for span, rows in zip(spans, split_by(row, len(spans)), strict=True))
    return found


def _flange_corners(span: Span) -> Floats:
    flanges = [flange for flange in span.flanges if flange]
    reach = WIDEST_OVERHANG * max(flange.thickness for flange in flanges)
    levels = min(flange.bottom for flange in flanges), max(flange.top for flange in flanges)
    sides = span.low[1] - reach, span.high[1] + reach
    return span.frame.world(np.array([(x, y, z) for x in (span.start, span.end) for y in sides for z in levels]))
