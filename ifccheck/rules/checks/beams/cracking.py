"""Bars that keep a beam's cracks fine: at the tension face, up the sides and in the flange."""

from collections.abc import Iterator
from itertools import pairwise

from ifccheck.measure.beam_bars import Steel, at_middle, side_bars, steel_at, web
from ifccheck.measure.beam_setting import steel_across_flange
from ifccheck.measure.bending import slab_bars
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.demand import DEMAND, cases_for, surplus, tension_steel
from ifccheck.rules.checks.beams.moments import moment
from ifccheck.rules.checks.beams.wording import of_steel, position
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import MAT, Member, Span, Structure, fact

USUAL_SLAB_SPACING = 300.0
"""mm. A strip of flange narrower than this may hold no bar by chance."""


@rule(
    "beam-bar-spacing",
    title="Tension bars of a beam too far apart",
    remedy="Use more bars of a smaller size.",
    protects="serviceability",
    on=("beam",),
    provisions=("beam_bar_spacing",),
    uses=DEMAND,
    view="section",
)
def beam_bar_spacing(span: Span, ask: Ask) -> Outcomes:
    """Closely spaced bars at the tension face keep its cracks fine."""
    for steel, _ in tension_steel(span, ask):
        if not steel.bars:
            continue
        layer = [(steel.bars[i], float(steel.yz[i, 0]), float(steel.yz[i, 1])) for i in steel.layers[0]]
        cc = min(abs(steel.face - z) - bar.drawn / 2 for bar, _, z in layer)
        low, high = max(pairwise(y for _, y, _ in layer), key=lambda pair: pair[1] - pair[0], default=web(span))
        says = (
            "{Side} bars at {measured} {where}"
            if len(layer) > 1
            else "One {side} bar in a face {measured} wide {where}"
        )
        check = of_steel(span, steel, high - low, ask("beam_bar_spacing", cc=cc), says)
        check.dimension = drawing.across(span, steel.x, low, high, layer[0][2])
        yield check


@rule(
    "beam-crack-width",
    title="Cracks too wide",
    remedy="Use more bars of a smaller size, or more steel.",
    protects="serviceability",
    on=("beam",),
    provisions=("beam_crack_stress", "beam_service_stress"),
    uses=DEMAND,
    forces="optional",
    view="section",
)
def beam_crack_width(span: Span, ask: Ask) -> Outcomes:
    """The calculated crack width suits the exposure. It is judged by the steel stress that gives that width."""
    for steel, end in tension_steel(span, ask):
        if steel.d:
            dc = min(abs(steel.face - z) for z in steel.yz[:, 1].tolist())
            per_bar = 2 * (steel.h - steel.d) * span.width * max(bar.area for bar in steel.bars) / steel.area
            exposure = ask.word(f"exposure_{steel.side}")
            limit = ask("beam_crack_stress", dc=dc, area_per_bar=per_bar, exposure=exposure)
            stress = ask.value("beam_service_stress", surplus=max(surplus(span, ask, steel, end), 1.0))
            yield of_steel(span, steel, stress, limit, "The {side} bars {where} work at {measured} in service")


@rule(
    "beam-skin-steel",
    title="Deep web lacks side-face bars",
    remedy="Add bars along both side faces, on the tension side of the beam.",
    protects="serviceability",
    on=("beam",),
    provisions=("beam_skin_depth", "beam_skin_spacing", "beam_skin_steel"),
    uses=DEMAND,
    view="section",
)
def beam_skin_steel(span: Span, ask: Ask) -> Outcomes:
    """In a deep web, cracks are widest away from the main bars unless side bars hold them."""
    if ask.value("beam_skin_depth", h=span.depth) is None:
        return
    for steel, _ in tension_steel(span, ask):
        depth = ask.value("beam_skin_depth", h=steel.h)
        if depth and steel.bars:
            yield from _skin_spacing(span, ask, steel, depth)
            main = {*steel.bars, *steel_at(span, steel.x, not steel.top).bars}
            placed = (item for side in side_bars(span, steel.x) for item in side)
            area = sum(bar.area for bar, _, z in placed if bar not in main and abs(z - steel.face) <= depth + bar.db)
            limit = ask("beam_skin_steel", tension=steel.area)
            yield of_steel(span, steel, area, limit, "Side-face steel of {measured} {where}")


def _skin_spacing(span: Span, ask: Ask, steel: Steel, depth: float) -> Iterator[Check]:
    sign = -1 if steel.top else 1
    for side, edge in zip(side_bars(span, steel.x), web(span), strict=True):
        within = [(bar, y, abs(z - steel.face)) for bar, y, z in side if abs(z - steel.face) <= depth]
        levels = sorted(level for _, _, level in within) or [steel.h - (steel.d or 0.0)]
        # The top bar of the zone serves for one spacing beyond itself.
        low, high = max(pairwise([*levels, depth]), key=lambda pair: pair[1] - pair[0])
        cc = min((abs(y - edge) - bar.drawn / 2 for bar, y, _ in within), default=levels[0])
        yield Check(
            high - low,
            ask("beam_skin_spacing", cc=cc, bw=span.width),
            "{measured} of side face without a bar, within {depth:mm} of the {side} face {where}",
            {"depth": depth, "side": steel.side, "where": position(span, steel.x)},
            bars=[bar.bar for bar, _, _ in within],
            dimension=drawing.upright(span, steel.x, steel.face + sign * low, steel.face + sign * high, edge),
        )


@fact
def _slabs_with_bars(structure: Structure) -> set[Member]:
    return {structure.members[host] for host in set(structure.host[structure.role == MAT].tolist()) if host >= 0}


@rule(
    "beam-flange-steel",
    title="Too little steel in a beam's flange",
    remedy="Add bars to the slab beside the beam.",
    protects="serviceability",
    on=("beam",),
    provisions=("beam_flange_spread", "beam_flange_ratio"),
    uses=DEMAND,
    forces="optional",
    view="plan",
)
def beam_flange_steel(span: Span, ask: Ask) -> Outcomes:
    """A flange in tension has bars along the beam, and a flange in compression is tied to the web by bars across it."""
    flanges = [
        (side, flange) for side, flange in enumerate(span.flanges) if flange and flange.reach > USUAL_SLAB_SPACING
    ]
    if any(flange.member not in _slabs_with_bars(span.structure) for _, flange in flanges):
        yield NotChecked("the slab beside the beam has no bars in the model")
        return
    for side, flange in flanges:
        width, limit = ask.value("beam_flange_spread", ln=span.length)
        edge, reach = web(span)[side], max((width - span.width) / 2, USUAL_SLAB_SPACING)
        for steel, _ in tension_steel(span, ask) if width > span.width else ():
            if steel.top and flange.bottom > steel.face - steel.h / 2:
                beside = (slab_bars(span, steel.x)[0][:, 0] - edge) * (2 * side - 1)
                says = "No slab bar runs along the beam within {reach:mm} of its web {where}"
                yield of_steel(span, steel, bool(((beside > 0) & (beside <= reach)).any()), limit, says, reach=reach)
        if ask.has("beam_flange_ratio") and _needs_flange(span, ask):
            area, rows = steel_across_flange(span, side)
            says = "Steel across the flange is {measured} of its section"
            at = drawing.point(span, at_middle(span, False).x)
            yield Check(area / (span.length * flange.thickness), ask("beam_flange_ratio"), says, at=at, bars=rows)


def _needs_flange(span: Span, ask: Ask) -> bool:
    cases = cases_for(ask, False)
    if cases and max(case.mu or 0.0 for case in cases) > moment(span, ask, at_middle(span, False)):
        return True
    return ask.either("design of the beam as flanged", False, True)
