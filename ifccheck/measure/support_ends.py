"""Bars that meet another only within a support. Nothing shows that they are spliced, so each is anchored there."""

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.beam_bars import butts, lap_splices
from ifccheck.measure.laps import laps
from ifccheck.measure.runs import furthest, last_of
from ifccheck.structure.places import Line, Structure, fact


@fact
def ends_in_supports(line: Line) -> dict[tuple[int, int], bool]:
    """For a beam bar's row and such an end, whether it meets the other end to end, where a coupler could join them."""
    side_by_side = [splice for splice in lap_splices(line) if splice.lap and splice.lap.in_support]
    bare = [butt for butt in butts(line) if not butt.fitting]
    end_to_end = [butt for butt in bare if not any(span.start < butt.x < span.end for span in line.spans)]
    return {
        (bar.bar, end): splice.lap is None
        for splice in (*side_by_side, *end_to_end)
        if len(splice.bars) == 2
        for bar, end in zip(splice.bars, (1, 0), strict=True)
    }


@fact
def _side_by_side(structure: Structure) -> dict[int, list[int]]:
    found: dict[int, list[int]] = {}
    for one, other in (lap.bars for lap in laps(structure) if lap.in_support):
        found.setdefault(one, []).append(other)
        found.setdefault(other, []).append(one)
    return found


def last_to_support(structure: Structure, bar: int, toward: Floats) -> int:
    """As `last_of`, for a bar that enters a support: it ends there if it only overlaps the next within it."""
    beside = _side_by_side(structure).get(bar, ())
    ends_here = any(furthest(structure, other, toward) > furthest(structure, bar, toward) for other in beside)
    return bar if ends_here else last_of(structure, bar, toward)
