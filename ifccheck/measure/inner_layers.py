"""How the inner layers of a beam's bars line up with its outer ones."""

import numpy as np

from ifccheck.measure.cage import section, stations
from ifccheck.measure.laps import laps_along
from ifccheck.structure.places import Span, fact


@fact
def inner_bars(span: Span) -> list[tuple[int, float, float, float, bool]]:
    """Each bar of a second or later layer, where it is, and whether a bar of the layer outside it is in line."""
    lapped = {bar for lap in laps_along(span.line) for bar in lap.bars}
    found = {}
    for cut in (section(span, x) for x in stations(span)[1:-1]):
        for steel, inward in ((cut.top, -1), (cut.bottom, 1)):
            rows, (y, z), db = cut.rows[steel], cut.yz[steel].T, cut.db[steel]
            depth = inward * z - (inward * z).min(initial=np.inf)
            outer = depth < db + 20
            if outer.all():
                continue
            # Side bars next to the outer layer are much smaller than it, and no layer of main steel.
            for i in np.flatnonzero(~outer & (db > 0.7 * db[outer].min(initial=np.inf))).tolist():
                # A lapped bar lies one diameter off its line.
                play = (db[i] + db[outer]) / 2 + db[outer] * (rows[i] in lapped or not lapped.isdisjoint(rows[outer]))
                in_line = bool((np.abs(y[outer] - y[i]) <= play).any())
                if rows[i] not in found or not in_line:
                    found[rows[i]] = (int(rows[i]), cut.x, float(y[i]), float(z[i]), in_line)
    return list(found.values())
