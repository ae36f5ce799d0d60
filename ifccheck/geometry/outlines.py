"""Where straight lines cross the outline of a flat shape."""

import numpy as np
import shapely

from ifccheck.geometry.arrays import Floats


def sides_of(shape: shapely.Geometry) -> Floats:
    """(n, 2, 2): the two ends of each side, holes included."""
    if isinstance(shape, shapely.Polygon) and not shapely.get_num_interior_rings(shape):
        points = shapely.get_coordinates(shape)
        return np.hstack([points[:-1], points[1:]]).reshape(-1, 2, 2)
    points, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(shape)), return_index=True)
    sides: Floats = np.stack([points[:-1], points[1:]], axis=1)[ring[1:] == ring[:-1]]
    return sides


def crossings(sides: Floats, origins: Floats, direction: Floats) -> Floats:
    """(origins, sides): how far along a unit `direction` each line meets each side, or NaN where it misses.

    A line that runs along a side meets the sides at its two ends.
    """
    x, y = direction.tolist()
    turned = (sides - origins[:, None, None]) @ np.array([[x, -y], [y, x]])
    along, aside = turned[..., 0], turned[..., 1]
    step = aside[..., 0] - aside[..., 1]
    meets = (aside[..., 0] * aside[..., 1] <= 0) & (step != 0)
    distances: Floats = along[..., 0] + (along[..., 1] - along[..., 0]) * aside[..., 0] / np.where(meets, step, np.nan)
    return distances
