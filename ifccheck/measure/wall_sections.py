"""A wall's level section, with its vertical bars, ready for `strength`."""

import numpy as np
import shapely

from ifccheck.measure.mats import FACES
from ifccheck.measure.strength import Profile, profile
from ifccheck.measure.walls import ElementSection, element_section, openings, proportions, vertical, wall_ends
from ifccheck.structure.places import Panel, fact


def section_of(panel: Panel) -> ElementSection:
    return element_section(panel, panel.member)


def is_plain(panel: Panel) -> bool:
    """Whether the element is a lone rectangle, with no flange, column or other wall to share its forces."""
    whole = abs(proportions(panel).lw - section_of(panel).length) < 50
    return whole and [end.kind for end in wall_ends(panel)] == ["free", "free"]


@fact
def wall_profile(panel: Panel, inward: int, level: float | None = None) -> Profile:
    """The element's level section, compressed at the end that faces `inward`. Lapped bars count once.

    It is a rectangle with the bars of mid-height, or what is really there at a `level`.
    """
    section, t = section_of(panel), panel.thickness
    y = float(panel.low[1] + 0.5 * (panel.high[1] - panel.low[1])) if level is None else level
    xs, sizes = [np.zeros(0)], [np.zeros(0)]
    for other in panel.siblings:
        for face in FACES if other.low[1] < y < other.high[1] else ():
            way = vertical(other)
            rows = way.through(y, -section.end, -section.start, face)
            xs, sizes = [*xs, -way.v[rows]], [*sizes, way.db[rows]]
    x = np.concatenate(xs)
    outline = shapely.box(section.start, 0, section.end, t)
    for left, bottom, right, top in openings(panel) if level is not None else ():
        outline = outline.difference(shapely.box(left, -1, right, t + 1)) if bottom < y < top else outline
    return profile(outline, np.column_stack([x, np.full(len(x), t / 2)]), np.concatenate(sizes), (-inward, 0))
