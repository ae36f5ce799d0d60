"""A right-handed set of axes at a point."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import Floats


@dataclass(frozen=True, eq=False)
class Frame:
    origin: Floats
    axes: Floats
    """(3, 3): the rows are the unit x, y and z directions."""

    def local(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes.T

    def world(self, points: Floats) -> Floats:
        return points @ self.axes + self.origin

    def point(self, x: float, y: float = 0.0, z: float = 0.0) -> Floats:
        """One local point in world coordinates."""
        return np.array([origin + x * a + y * b + z * c for origin, a, b, c in self._columns])

    def x_of(self, point: Floats) -> float:
        """The local x of one world point."""
        (x0, a, _, _), (y0, b, _, _), (z0, c, _, _) = self._columns
        x, y, z = point.tolist()
        return float((x - x0) * a + (y - y0) * b + (z - z0) * c)

    @cached_property
    def _columns(self) -> list[list[float]]:
        """Plain numbers, which are quicker than arrays for one point."""
        columns: list[list[float]] = np.vstack([self.origin, self.axes]).T.tolist()
        return columns
