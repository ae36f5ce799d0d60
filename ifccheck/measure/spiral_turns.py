"""The lengths of spiral in a column, their turns and their ends."""

import math
from itertools import pairwise

import numpy as np

from ifccheck.measure.hoops import HoopSet, Spiral, hoop_sets, spirals
from ifccheck.structure.places import Span, fact

TIGHT = 0.5
"""Of the usual pitch. Turns that are closer than this at a spiral's end are its anchorage."""


@fact
def spirals_in(span: Span) -> list[tuple[Spiral, HoopSet]]:
    """The spirals that reach into the clear height, the lowest first, each with one of its turns."""
    turn = {bar: hoops for hoops in hoop_sets(span.line) if hoops.pattern.spiral for bar in hoops.bars}
    return [
        (spiral, turn[spiral.bar])
        for spiral in sorted(spirals(span.line), key=lambda spiral: spiral.turns[0])
        if spiral.bar in turn and spiral.turns[0] < span.end - 50 and spiral.turns[-1] > span.start + 50
    ]


def full_turns(spiral: Spiral) -> list[tuple[float, float]]:
    """The ends of each full turn, but for the two at each end, which may be wound tight."""
    turns = spiral.turns[:-1].tolist()
    return list(pairwise(turns[2:-2] if len(turns) > 6 else turns))


def extra_turns(spiral: Spiral, end: int, face: float) -> float:
    """The turns at one end beyond those that the pitch needs to reach there, or to reach the face."""
    pitch = float(np.median([high - low for low, high in full_turns(spiral)] or [math.inf]))
    made = spiral.angle[-1] - spiral.angle[::-1] if end else spiral.angle
    rise = spiral.x[-1] - spiral.x[::-1] if end else spiral.x - spiral.x[0]
    past = float(spiral.x[-1] - face if end else face - spiral.x[0])
    # Tight turns still rise by the bar's own thickness, so they are counted whole.
    steps = np.diff(rise) < TIGHT * pitch * np.diff(made) + 1e-9
    tight = float(made[len(steps) if steps.all() else int(steps.argmin())])
    return max(tight, float(np.interp(past, rise, made)) if past > 0 else 0.0)
