"""Where part of a wall stands on its footing."""

from typing import NamedTuple

import numpy as np
import shapely

from ifccheck.measure.walls import at_base
from ifccheck.structure.locate import places_of
from ifccheck.structure.places import Panel, fact


class Seat(NamedTuple):
    edge: float
    """In plan, to the nearest edge of the footing."""
    depth: float
    """Of the footing."""


@fact
def seat_of(wall: Panel, start: float, end: float) -> Seat | None:
    """Of the stretch between two values of x. None above the lowest storey, or off any footing."""
    corners = [(x, wall.low[1], z) for x in (start, end) for z in (wall.low[2], wall.high[2])]
    touching = [member for member, _ in wall.borders if member.kind == "footing"] if at_base(wall) else []
    for footing in (place for member in touching for place in places_of(wall.structure, member)):
        plan = shapely.multipoints(footing.frame.local(wall.frame.world(np.array(corners)))[:, :2]).convex_hull
        if isinstance(footing, Panel) and footing.whole.intersects(plan):
            return Seat(float(plan.distance(footing.whole.boundary)), footing.thickness)
    return None
