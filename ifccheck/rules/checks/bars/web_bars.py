"""The anchorage of bent-up bars and of welded stirrups, and the hooks of stirrups that must stay closed."""

from ifccheck.measure.beam_bars import at_middle
from ifccheck.measure.tie_ends import TieEnd, sets_by_pattern, tie_ends
from ifccheck.measure.web_bars import bent_up_bars, welded_levels
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT, development
from ifccheck.rules.checks.bars.seismic_sets import by_clause, point, rows_of
from ifccheck.rules.checks.beams.continuity import integrity_facts
from ifccheck.rules.checks.beams.demand import twisted
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import HOOP, Span


@rule(
    "bent-up-bar-anchorage",
    title="Bent-up bar stops too soon",
    remedy="Run the bar on along the face of the beam, or hook it.",
    protects="strength",
    on=("beam",),
    provisions=("bent_up_bar_anchorage",),
    uses=DEVELOPMENT,
)
def bent_up_bar_anchorage(span: Span, ask: Ask) -> Outcomes:
    """A bar that is bent across the web to carry shear is developed on each side of mid-depth."""
    for found in bent_up_bars(span):
        bar, at = found.bar, span.frame.world(found.crossing)
        for length, end, sign in zip(found.lengths, bar.ends, (-1, 1), strict=True):
            toward = sign * span.frame.axes[0]
            ld = development(ask, span, bar.bar, at, way="hook" if end.hook else "straight", toward=toward)
            if ld and (length >= ld.value or ask.either("reliance on bent-up bars", False, True)):
                says = "A bent-up {db:bar} bar runs {measured} past mid-depth"
                line = at, span.frame.point(end.x, end.y, end.z)
                limit = ask("bent_up_bar_anchorage", ld=ld)
                yield Check(length, limit, says, {"db": bar.db}, bars=[bar.bar], dimension=line)


@rule(
    "wire-stirrup-anchorage",
    title="Stirrups of welded wire are not anchored",
    remedy="Weld two wires along the beam near each end of the legs, or hook the legs round a main bar.",
    protects="strength",
    on=("beam",),
    provisions=("wire_stirrup_anchorage",),
    view="section",
)
def wire_stirrup_anchorage(span: Span, ask: Ask) -> Outcomes:
    """A leg of welded wire that has no hook is anchored by two wires welded along the beam near its end."""
    bars = span.structure.model.bars
    for pattern, sets in sets_by_pattern(span).items():
        for number, pair in tie_ends(pattern).items():
            rows = rows_of(sets, number)
            for end in (end for end in pair if end.hook is None and bars.wire[rows[0]]):
                single = bool((pair[0].tip[1] > pair[0].root[1]) != (pair[1].tip[1] > pair[1].root[1]))
                yield from _anchor_wires(span, ask, end, sets[0].x, rows, single)


def _anchor_wires(span: Span, ask: Ask, end: TieEnd, x: float, rows: list[int], single: bool) -> Outcomes:
    d, upward = at_middle(span, False).d or 0.9 * span.depth, bool(end.tip[1] > end.root[1])
    middle, y = float(span.high[2]) - d / 2, float(end.tip[0])
    levels = welded_levels(span, int(span.structure.model.bars.element[rows[0]]), y) - middle
    beyond = sorted(level for level in (levels if upward else -levels).tolist() if level > 0)
    facts = {"d": d, "single_leg": single}
    apart, inner = ask.value("wire_stirrup_anchorage", **facts)
    at = point(span, x, end.tip)
    # The inner wire of the pair is the outermost one that is far enough from the last.
    paired = [level for level in beyond if meets(beyond[-1] - level, apart, ask)]
    if paired:
        yield Check(paired[-1], inner, "The inner of two anchor wires is {measured} from d/2", at=at, bars=rows)
    else:
        spread = beyond[-1] - beyond[0] if beyond else 0.0
        yield Check(spread, apart, "The wires welded along a leg's end span {measured}", at=at, bars=rows)


def _under_slab(span: Span, end: TieEnd) -> bool:
    """Whether a slab lies beside the corner at which this end is hooked."""
    _, y, z = end.hook.middle.tolist() if end.hook else (0.0, *end.tip.tolist())
    flange = span.flanges[y > float(span.low[1] + span.high[1]) / 2]
    return flange is not None and flange.bottom < z < flange.top


@rule(
    "closed-stirrup-hooks",
    title="Closed stirrups would open if their corners spalled",
    remedy="End the stirrups in 135° hooks, or put their 90° hooks beside the slab.",
    protects="strength",
    on=("beam",),
    provisions=("closed_stirrup_hook",),
    uses=("beam_torsion_threshold", "seismic_ties"),
    forces="optional",
    view="section",
)
def closed_stirrup_hooks(span: Span, ask: Ask) -> Outcomes:
    """Stirrups that resist torsion, or that tie a perimeter beam together, are anchored within the core."""
    facts = {"twisted": lambda: twisted(span, ask), "perimeter": integrity_facts(span, ask)["perimeter"]}
    for pattern, every in sets_by_pattern(span).items():
        ends = tie_ends(pattern).get(0, ()) if pattern.pieces[0].role == HOOP else ()
        # Where seismic hooks are due, another rule asks for them.
        sets = by_clause(span, ask, every).get(None, []) if ends else []
        for end in ends if sets else ():
            limit = ask("closed_stirrup_hook", **facts, under_slab=_under_slab(span, end))
            at, rows = point(span, sets[0].x, end.tip), rows_of(sets, 0)
            yield Check(end.angle, limit, "Stirrups end in hooks of {measured}", at=at, bars=rows)
