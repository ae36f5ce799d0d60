"""The web steel of deep beams."""

from itertools import pairwise

from ifccheck.measure.beam_bars import at_middle, side_bars, steel_at, web
from ifccheck.measure.beam_stirrups import runs
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.demand import is_deep
from ifccheck.rules.checks.beams.wording import of_run, spacing_of
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Span


@rule(
    "deep-beam-web-steel",
    title="Deep beam lacks web steel",
    remedy="Add upright and level bars over both side faces.",
    protects="strength",
    on=("beam",),
    provisions=("deep_beam_web_ratio", "deep_beam_web_spacing"),
    uses=("beam_is_deep",),
)
def deep_beam_web_steel(span: Span, ask: Ask) -> Outcomes:
    """A deep beam carries its load by struts, which a grid of web bars keeps from splitting."""
    if not is_deep(span, ask):
        return
    steel = at_middle(span, False)
    spacing = ask("deep_beam_web_spacing", d=steel.d or steel.h)
    for run in runs(span):
        limit = ask("deep_beam_web_ratio", upright=True)
        yield of_run(span, run, run.av_per_s / span.width, limit, "Upright web steel ratio of {measured} {where}")
        yield spacing_of(span, run, spacing)
    main = {*steel.bars, *steel_at(span, steel.x, True).bars}
    area_per_mm, rows = 0.0, []
    for side, edge in zip(side_bars(span, steel.x), web(span), strict=True):
        skin = [(bar, z) for bar, _, z in side if bar not in main]
        middle = (steel.bounds[1] + steel.bounds[3]) / 2
        low = max((z for bar, _, z in side if bar in main and z < middle), default=steel.bounds[1])
        high = min((z for bar, _, z in side if bar in main and z > middle), default=steel.bounds[3])
        # n bars between the main steel leave n + 1 spaces.
        area_per_mm += sum(bar.area for bar, _ in skin) * (1 + 1 / max(len(skin), 1)) / (high - low)
        rows += [bar.bar for bar, _ in skin]
        low, high = max(pairwise([low, *(z for _, z in skin), high]), key=lambda pair: pair[1] - pair[0])
        dimension = drawing.upright(span, steel.x, low, high, edge)
        yield Check(high - low, spacing, "Level web bars at {measured}", bars=rows, dimension=dimension, view="section")
    limit = ask("deep_beam_web_ratio", upright=False)
    yield Check(area_per_mm / span.width, limit, "Level web steel ratio of {measured}", bars=rows, view="section")
