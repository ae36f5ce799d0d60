"""The bars round the outside of a beam's section."""

import math
from itertools import pairwise

from ifccheck.measure.beam_bars import side_bars, steel_at
from ifccheck.measure.cage import MainBar
from ifccheck.structure.places import Span, fact


@fact
def widest_round(span: Span, x: float) -> tuple[float, tuple[float, float], tuple[float, float], list[MainBar]]:
    """The greatest centre distance between neighbouring bars round a section, its two ends, and all those bars."""
    rows = [[(bar, (y, z)) for bar, y, z in side] for side in side_bars(span, x)]
    for steel in (steel_at(span, x, top) for top in (True, False)):
        outermost = steel.layers[0] if steel.bars else []
        rows.append([(steel.bars[index], tuple(steel.yz[index].tolist())) for index in outermost])
    gaps = [(abs(a[1] - b[1]), (a[0], a[1]), (a[0], b[1])) for row in rows[:2] for (_, a), (_, b) in pairwise(row)]
    gaps += [(math.dist(a, b), a, b) for row in rows[2:] for (_, a), (_, b) in pairwise(row)]
    if any(len(row) < 2 for row in rows):
        y0, z0, y1, z1 = steel_at(span, x, True).bounds
        gaps.append((max(z1 - z0, y1 - y0), ((y0 + y1) / 2, z0), ((y0 + y1) / 2, z1)))
    apart, one, other = max(gaps, key=lambda gap: round(gap[0], 1))
    return apart, one, other, [bar for row in rows for bar, _ in row]
