"""What a fault's dimension and point mean for the worst bar, all in the drawing's frame."""

import numpy as np

from ifccheck.geometry.arrays import Floats, norm, unit
from ifccheck.geometry.centreline import Centreline
from ifccheck.report.picture.strokes import Strokes

_TURNS = np.linspace(0, 2 * np.pi, 41)
_CIRCLE = np.column_stack([np.cos(_TURNS), np.sin(_TURNS), 0 * _TURNS])


def required_ends(ends: Floats, required: float, member: Floats | None) -> Floats:
    """The required length, laid off along the dimension from its start; or from the face, as a cover is."""
    start, end = ends
    if member is not None:
        inside = np.minimum(ends - member[0], member[1] - ends)[:, np.abs(end - start).argmax()]
        if abs(inside[1]) < 1 < abs(inside[0]):
            start, end = end, start
    return np.array([start, start + unit(end - start) * required])


def mandrels(shape: Centreline, middles: Floats, diameter: float, ends: Floats, required: float) -> list[Floats]:
    """If the dimension is a bend's diameter: the circle that the bar was bent round, and the least that it may be."""
    length = float(norm(ends[1] - ends[0]))
    bends = middles[np.abs(2 * shape.radii - diameter - length) < 1.5]
    gaps = norm(bends[:, None] - ends).min(axis=0, initial=np.inf)
    if gaps.min() > diameter:
        return []
    touch, opposite = ends[gaps.argsort()]
    return [touch + (unit(opposite - touch) + _CIRCLE) * across / 2 for across in (length, abs(required))]


def hook_tails(shape: Centreline, points: Floats, diameter: float, ends: Floats | None) -> Strokes | None:
    """The two ends of a hoop, where the fault is at one. They would be lost against the legs that they lie along."""
    if len(points) < 7 or norm(points[0] - points[-1]) > 350 or shape.curved[0] or shape.curved[-1]:
        return None
    tails = Strokes.between(np.array((points[:2], points[-2:])))
    along = ends is None or tails.parallel_to(ends).any()
    return tails if along and tails.distances(np.zeros(3)).min() < 3 * diameter else None
