"""How bars lie in a section. Repeated members share their layouts, so a `@fact` of one is worked out once."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Floats
from ifccheck.structure.places import Span, Structure, fact

_PLACES = 7
"""Decimals of a mm. Sections that agree to these differ only by the rounding of their arithmetic."""


@dataclass(frozen=True, eq=False)
class Layout:
    outline: shapely.Polygon
    yz: Floats
    """(n, 2)."""
    db: Floats
    haunch: float
    """How far the soffit lies below that at midspan."""
    memo: dict[Any, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """Of the concrete: least y and z, then greatest y and z."""
        y0, z0, y1, z1 = self.outline.bounds
        return y0, z0, y1, z1

    @cached_property
    def areas(self) -> Floats:
        return np.pi * self.db**2 / 4

    @cached_property
    def top(self) -> Bools:
        """Which bars are a beam's top steel, in any layer. Side-face bars are neither top nor bottom."""
        return self._layers(self.bounds[3] - self.yz[:, 1])

    @cached_property
    def bottom(self) -> Bools:
        """In a haunch, the span's own bottom bars count, and so do those that follow the soffit."""
        rise = self.yz[:, 1] - self.bounds[1]
        lowest = self._layers(rise)
        if self.haunch > 1:
            lowest |= self._layers(np.where(rise > self.haunch, rise - self.haunch, np.inf)) & ~self.top
        return lowest

    def _layers(self, inward: Floats) -> Bools:
        height = self.bounds[3] - self.bounds[1]
        reach, first = None, inward.min(initial=np.inf)
        if first > max(200.0, 0.3 * height) and (inward < first + 25).sum() <= 2:
            # This face has no bars, and the nearest are those of the two sides.
            return np.zeros(len(inward), bool)
        for depth, db in sorted(zip(inward.tolist(), self.db.tolist(), strict=True)):
            if depth > 0.45 * height or (reach is not None and depth > reach + max(75.0, 3.5 * db)):
                break
            reach = depth
        return inward <= (-np.inf if reach is None else reach)

    @cached_property
    def d_top(self) -> float | None:
        """From the soffit to the centroid of the top steel; None without any."""
        return self._centroid(self.top) - self.bounds[1] if self.top.any() else None

    @cached_property
    def d_bottom(self) -> float | None:
        """From the top face to the centroid of the bottom steel; None without any."""
        return self.bounds[3] - self._centroid(self.bottom) if self.bottom.any() else None

    @cached_property
    def d(self) -> float | None:
        """The lesser of the two effective depths."""
        return min((d for d in (self.d_top, self.d_bottom) if d is not None), default=None)

    def _centroid(self, which: Bools) -> float:
        return float(self.yz[which, 1] @ self.areas[which] / self.areas[which].sum())


def layout_in(span: Span, x: float, bars: list[tuple[float, float, float]]) -> Layout:
    """Of bars at x, each given as y, z and db."""
    key = (np.array(bars).round(_PLACES) + 0.0).tobytes()
    return _layout(span.structure, *_concrete(span, span.start if span.prismatic else x), key)


@fact
def _concrete(span: Span, x: float) -> tuple[bytes, float]:
    """The outline and the haunch."""
    outline = span.outline(x)
    haunch = 0.0 if span.prismatic else span.outline((span.start + span.end) / 2).bounds[1] - outline.bounds[1]
    return shapely.transform(outline, lambda points: points.round(_PLACES) + 0.0).wkb, haunch


@fact
def _layout(structure: Structure, outline: bytes, haunch: float, bars: bytes) -> Layout:
    rows = np.frombuffer(bars).reshape(-1, 3)
    return Layout(shapely.from_wkb(outline), rows[:, :2], rows[:, 2], haunch)
