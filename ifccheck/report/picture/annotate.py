"""The geometry of what is marked on the bars: the dimension line, the zones and the run of spacings."""

import numpy as np

from ifccheck.geometry.arrays import Floats, norm, unit
from ifccheck.provisions.units import INCH
from ifccheck.report.picture.boxes import middle
from ifccheck.report.picture.framing import Framing
from ifccheck.report.picture.strokes import Strokes
from ifccheck.rules.finding import Zone


def as_figure(length: float, inches: bool) -> str:
    return f"{round(length / INCH, 2):g}" if inches else f"{length:.0f}"


def dimension_aside(framing: Framing, scale: float) -> Floats:
    """A point on the dimension line. A long one is set off from the bars, and clear of the member if that is near."""
    if framing.ends is None:
        return np.zeros(3)
    centre, step = middle(framing.ends), framing.ends[1] - framing.ends[0]
    if norm(step) * scale < 100 and not framing.along_a_bar:
        return centre
    across = unit(np.array([-step[1], step[0], 0.0]))
    if framing.member is not None and np.abs(across).max() > 0.99:
        across *= 1 if (centre - middle(framing.member)) @ across >= 0 else -1
        to_face = max(float(((framing.member - centre) @ across).max()), 0)
        if to_face * scale < 60:
            return centre + across * (to_face + 32 / scale)
    return centre + across * (28 / scale if framing.along_a_bar else 0)


def zone_corners(zone: Zone, framing: Framing, bounds: Floats) -> Floats | None:
    """(4, 3): the band that a zone makes across the member, within `bounds`. Its first side runs along the zone."""
    stretch = framing.frame.local(np.array([zone.start, zone.end]))
    stretch[:, 2] = 0
    seen = Strokes.between(stretch[None]).clipped(bounds * [1, 1, 0] + [[0, 0, -1], [0, 0, 1]])
    if not len(seen) or seen.lengths()[0] < 1:
        return None
    start, end = seen.start[0], seen.end[0]
    along = unit(end - start)
    across = np.array([-along[1], along[0], 0.0])
    across *= 1 if across[0] + across[1] > 0 else -1
    low, high = -60.0, 60.0
    if framing.member is not None and np.abs(across).max() > 0.99:
        low, high = (np.clip(framing.member, bounds[0], bounds[1]) - start) @ across
    return np.array([start + high * across, end + high * across, end + low * across, start + low * across])
