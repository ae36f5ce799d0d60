"""Spirals in columns. Their size and extent are judged with the ties'."""

import math
from itertools import pairwise

import numpy as np

from ifccheck.measure.columns import across, along, size_of
from ifccheck.measure.cores import core_area, volume_ratio
from ifccheck.measure.spiral_turns import extra_turns, full_turns, spirals_in
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.columns.zones import gaps_of, whole
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Span


@rule(
    "column-spiral-pitch",
    title="Spiral's turns too far apart",
    remedy="Change the spiral's pitch.",
    protects="ductility",
    on=("column",),
    provisions=("spiral_least_gap", "spiral_greatest_gap"),
)
def column_spiral_pitch(span: Span, ask: Ask) -> Outcomes:
    """A spiral's turns are close enough to confine the core, and open enough to let the concrete through."""
    for coil, hoops in spirals_in(span):
        turns = [(start, end) for start, end in full_turns(coil) if end > span.start and start < span.end]
        for pick, name, title in (
            (max, "spiral_greatest_gap", ""),
            (min, "spiral_least_gap", "Spiral's turns too close"),
        ):
            if turns:
                start, end = pick(turns, key=lambda turn: round(turn[1] - turn[0], 1))
                drawn, says = hoops.pattern.pieces[0].drawn, "{measured} clear between the turns"
                clear = along(span, start + drawn / 2, end - drawn / 2)
                yield Check(end - start - drawn, ask(name), says, bars=[coil.bar], dimension=clear, title=title)


@rule(
    "column-spiral-ratio",
    title="Spiral too light",
    remedy="Use a larger bar or a closer pitch, or design the column as a tied one.",
    protects="ductility",
    on=("column",),
    provisions=("spiral_ratio",),
    view="section",
)
def column_spiral_ratio(span: Span, ask: Ask) -> Outcomes:
    """A column that is designed as a spiral column needs a spiral that makes up for the loss of its cover."""
    for gap in gaps_of(span, whole(span)):
        pattern = gap.one.pattern
        if pattern.spiral and pattern.round and gap.one.bars[0] == gap.other.bars[0]:
            if ask.either("the column's design", "tied", "spiral") == "tied":
                return
            yield Check(
                volume_ratio(pattern, gap.spacing),
                ask("spiral_ratio", ag=size_of(span).area, ach=core_area(pattern)),
                "ρs = {measured} from {dt:bar} at a pitch of {s:mm}",
                {"dt": pattern.db, "s": gap.spacing},
                bars=gap.one.bars,
                dimension=across(span, gap.one.x, 0),
            )


@rule(
    "column-spiral-anchorage",
    title="Spiral not anchored",
    remedy="Wind one and a half extra turns at each end, and lengthen any lap.",
    protects="ductility",
    on=("column",),
    provisions=("spiral_end_turns", "spiral_lap"),
)
def column_spiral_anchorage(span: Span, ask: Ask) -> Outcomes:
    """A spiral works in tension, so each end needs extra turns or a lap onto the next length."""
    coils = spirals_in(span)
    lapped = set()
    for (one, hoops), (other, _) in pairwise(coils):
        piece = hoops.pattern.pieces[0]
        if other.x[0] < one.x[-1] + piece.drawn:
            lapped |= {(one.bar, 1), (other.bar, 0)}
            turns = float(one.angle[-1] - np.interp(other.x[0] - piece.drawn, one.x, one.angle))
            turns = min(turns, float(np.interp(one.x[-1] + piece.drawn, other.x, other.angle)))
            yield Check(
                turns * math.pi * float((piece.bounds[2:] - piece.bounds[:2]).mean()),
                ask.of_bar(one.bar)("spiral_lap", dt=piece.db, hooked=bool(piece.hooks[0] or piece.hooks[1])),
                "Two lengths of spiral lap by {measured}",
                at=along(span, float(other.x[0]), float(one.x[-1]))[0],
                bars=[one.bar, other.bar],
                title="Spiral's lap too short",
            )
    for coil, _ in coils:
        for end, face in enumerate((span.start, span.end)):
            x, support = float(coil.x[-end]), span.supports[end]
            beyond = support and (x > support.far if end else x < support.far)
            if (coil.bar, end) not in lapped and not beyond:
                says = f"{{measured}} extra turns at the spiral's {'top' if end else 'foot'}"
                turns = round(extra_turns(coil, end, face) * 10) / 10
                yield Check(turns, ask("spiral_end_turns"), says, at=along(span, x, x)[0], bars=[coil.bar])
