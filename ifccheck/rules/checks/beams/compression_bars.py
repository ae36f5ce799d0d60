"""Ties round the bars that a beam relies on in compression."""

import math

from ifccheck.measure.beam_bars import Steel, steel_at
from ifccheck.measure.beam_stirrups import runs
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams.demand import DEMAND, cases_for, hogging_ends, tension_steel
from ifccheck.rules.checks.beams.moments import without_compression_bars
from ifccheck.rules.checks.beams.wording import of_run, spacing_of
from ifccheck.rules.rule import Outcomes, rule
from ifccheck.structure.places import Span

SHALLOW_AXIS = 0.3
"""A share of d. With the neutral axis above this, compression bars add next to nothing and cannot be required."""


def _relies_on_compression_bars(span: Span, ask: Ask, steel: Steel, end: int | None) -> bool:
    shallow, middle = SHALLOW_AXIS * (steel.d or 0.0), steel.bounds[1] + steel.h / 2
    alone = without_compression_bars(span, ask, steel, flange=False)
    # A slab on top can only raise the axis, so it is not measured where the web alone settles the matter.
    slab_on_top = all(flange.bottom >= middle for flange in span.flanges if flange)
    if not steel.top and (alone.neutral_axis >= shallow or not slab_on_top):
        alone = without_compression_bars(span, ask, steel, flange=True)
    if alone.neutral_axis < shallow:
        return False
    if not (cases := cases_for(ask, steel.top)):
        return ask.flag("compression_steel")
    return any(abs(case.mu or 0.0) > alone.moment for case in cases) and (end is None or end in hogging_ends(span, ask))


@rule(
    "beam-compression-ties",
    title="Compression bars of a beam not tied",
    remedy="Use larger or closer stirrups where the beam relies on its compression bars.",
    protects="strength",
    on=("beam",),
    provisions=("beam_compression_tie_spacing", "beam_compression_tie_size"),
    uses=DEMAND,
    forces="optional",
)
def beam_compression_ties(span: Span, ask: Ask) -> Outcomes:
    """Bars that are needed in compression are tied against buckling, as in a column."""
    for steel, end in tension_steel(span, ask):
        pressed = steel_at(span, steel.x, not steel.top)
        if not (steel.d and pressed.bars and _relies_on_compression_bars(span, ask, steel, end)):
            continue
        sizes = [bar.db for bar in pressed.bars]
        for run in (run for run in runs(span) if run.start < steel.x + steel.d and run.end > steel.x - steel.d):
            dt = run.dt if run.sets else math.inf
            limit = ask("beam_compression_tie_spacing", db=min(sizes), dt=dt, side=min(span.width, span.depth))
            yield spacing_of(span, run, limit, ", round compression bars")
            if run.sets:
                yield of_run(span, run, dt, ask("beam_compression_tie_size", db=max(sizes)), "{measured} ties {where}")
