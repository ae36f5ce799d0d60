"""Bars that meet another only within a support. Nothing shows that they are spliced, so each is anchored there."""

from ifccheck.geometry.arrays import Floats
from ifccheck.measure.beam_bars import butts, lap_splices
from ifccheck.measure.laps import Lap, laps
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
def _side_by_side(structure: Structure) -> dict[int, list[tuple[int, Lap]]]:
    found: dict[int, list[tuple[int, Lap]]] = {}
    for lap in (lap for lap in laps(structure) if lap.in_support):
        for bar, other in (lap.bars, lap.bars[::-1]):
            found.setdefault(bar, []).append((other, lap))
    return found


def overlap_in_support(structure: Structure, bar: int, toward: Floats) -> Lap | None:
    """That of a bar's end with the next bar in a direction, if it lies wholly within a support."""
    beside = _side_by_side(structure).get(bar, ())
    onward = (lap for other, lap in beside if furthest(structure, other, toward) > furthest(structure, bar, toward))
    return next(onward, None)


def last_to_support(structure: Structure, bar: int, toward: Floats) -> int:
    """As `last_of`, for a bar that enters a support: it ends there if it only overlaps the next within it."""
    return bar if overlap_in_support(structure, bar, toward) else last_of(structure, bar, toward)
