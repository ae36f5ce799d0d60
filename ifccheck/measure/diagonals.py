"""The crossing groups of bars in a coupling beam."""

from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, norm, unit
from ifccheck.structure.locate import places_of
from ifccheck.structure.places import Span, fact

SLOPES = (0.08, 0.8)
"""The sines between which a bar is a diagonal."""


@dataclass(frozen=True, eq=False)
class Diagonal:
    bars: Ints
    db: Floats
    direction: Floats
    """In the world, toward the span's high end."""
    sine: float
    layers: int
    cage: Ints
    """The hoops square to it, in order along it."""
    cage_pitch: float
    cage_width: float
    cage_height: float
    """Both out to out."""


@fact
def diagonals(span: Span) -> list[Diagonal]:
    """The rising group and the falling group, where there are any. Their bars may belong to the walls."""
    structure, steel = span.structure, span.structure.steel
    walls = [place.bars for support in span.supports if support for place in places_of(structure, support.member)]
    bars = np.unique(np.concatenate([span.steel, span.bars, *walls]))
    centres, directions = span.frame.local(steel.centre[bars]), steel.direction[bars] @ span.frame.axes.T
    directions *= np.where(directions[:, :1] < 0, -1, 1)
    inside = ((centres > span.low) & (centres < span.high)).all(axis=1)
    long = inside & ~steel.closed[bars] & (steel.lengths[bars] > span.length) & (np.abs(directions[:, 1]) < 0.1)
    found = []
    for sign in (1, -1):
        rows = np.flatnonzero(long & (sign * directions[:, 2] > SLOPES[0]) & (sign * directions[:, 2] < SLOPES[1]))
        if len(rows):
            along = unit(directions[rows].mean(axis=0))
            offsets = np.sort(centres[rows] @ np.array([-along[2], 0.0, along[0]]))
            direction, db = along @ span.frame.axes, structure.model.bars.nominal[bars[rows]]
            layers = 1 + int((np.diff(offsets) > db.min()).sum())
            hoops = bars[inside & steel.closed[bars] & (norm(np.cross(steel.normal[bars], direction)) < 0.05)]
            hoops = hoops[np.argsort(steel.centre[hoops] @ direction)]
            low, high = steel.extents(hoops, span.frame)
            pitch = float(np.diff(steel.centre[hoops] @ direction).max(initial=0.0))
            width = float((high[:, 1] - low[:, 1] + 2 * steel.radius[hoops]).min(initial=span.width))
            height = float(((high[:, 2] - low[:, 2]) / along[0] + 2 * steel.radius[hoops]).min(initial=span.depth))
            sine = abs(float(along[2]))
            found.append(Diagonal(bars[rows], db, direction, sine, layers, hoops, pitch, width, height))
    return found


@fact
def outer_stirrups(span: Span) -> tuple[Ints, Floats]:
    """The upright stirrups round the whole beam, and their x in order. Hoop sets would mix them with the cages."""
    steel, bars = span.structure.steel, span.steel
    low, high = steel.extents(bars, span.frame)
    x, size = (low[:, 0] + high[:, 0]) / 2, high - low
    keep = (size[:, 0] < 80) & (size[:, 1] > span.width / 3) & (size[:, 2] > span.depth / 2)
    keep &= (x > span.start) & (x < span.end)
    return bars[keep], np.sort(x[keep])
