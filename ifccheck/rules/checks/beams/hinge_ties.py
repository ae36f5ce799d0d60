"""The ties that keep each bar of a hinge from buckling."""

from collections.abc import Iterator
from itertools import pairwise

from ifccheck.measure.beam_bars import Steel, at_end, steel_at
from ifccheck.measure.beam_stirrups import Run
from ifccheck.measure.hoops import HoopSet
from ifccheck.measure.restraint import restraint
from ifccheck.provisions.limit import required
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.beams import drawing
from ifccheck.rules.checks.beams.duty import HINGES, hinge_zones
from ifccheck.rules.checks.beams.hoops import runs_in
from ifccheck.rules.checks.beams.moments import design_strength
from ifccheck.rules.checks.beams.wording import of_run
from ifccheck.rules.checks.spans import support_label
from ifccheck.rules.checks.strength import materials
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Span, fact


def _arrangements(span: Span, ask: Ask) -> Iterator[tuple[Run, HoopSet, int]]:
    """In each hinge zone, the set nearest the support of each run and pattern; with the end of the span."""
    for zone in hinge_zones(span, ask):
        for run in runs_in(span, zone):
            inside = [hoops for hoops in run.sets if zone.start <= hoops.x <= zone.end]
            nearest = {hoops.pattern: hoops for hoops in (inside if zone.side else inside[::-1])}
            yield from ((run, hoops, zone.side) for hoops in nearest.values())


@fact
def _held(span: Span, hoops: HoopSet, top: bool) -> tuple[Steel, dict[int, float]]:
    """The bars of one face, and the area of tie that holds each bar of its outer layer, by index."""
    steel, holding = steel_at(span, hoops.x, top), restraint(span, hoops).holding
    # The two hooks of a hoop may close on one bar, but a single leg runs from it.
    grips = {(grip.piece, grip.bar) for grip in holding.grips if grip.bar >= 0 and grip.bend.angle > 89}
    areas: dict[int, float] = {}
    for piece, position in sorted(grips) if steel.bars else ():
        apart = {index: float(abs(steel.yz[index] - holding.centres[position]).max()) for index in steel.layers[0]}
        index = min(apart, key=apart.__getitem__)
        if apart[index] < 1.5 * steel.bars[index].db:
            areas[index] = areas.get(index, 0.0) + hoops.pattern.pieces[piece].area
    return steel, areas


@rule(
    "beam-hinge-bar-restraint",
    title="Bars of a hinge zone not held by ties",
    remedy="Add ties so that a bend holds each of these bars, and level ties across a deep cage.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_held_bar_spacing", "beam_unheld_bars", "beam_level_ties"),
    uses=HINGES,
    view="section",
)
def beam_hinge_bar_restraint(span: Span, ask: Ask) -> Outcomes:
    """Each top and bottom bar of a hinge lies in a tie's bend, or between two that do and are close together."""
    for _, hoops, end in _arrangements(span, ask):
        for top in (True, False):
            steel, held = _held(span, hoops, top)
            if steel.bars:
                yield from _unheld(span, ask, hoops, steel, held)
        faces = [steel for top in (True, False) if (steel := at_end(span, end, top)).bars]
        block = max((design_strength(span, ask, steel).neutral_axis for steel in faces), default=0.0)
        layers = max((len(steel.layers) for steel in faces), default=0)
        if limit := ask("beam_level_ties", layers=layers, block=block * materials(ask).block_depth):
            says, values = "No level tie crosses the web at {support}", {"support": support_label(span, end)}
            yield Check(len(hoops.pattern.legs[0]) > 2, limit, says, values, drawing.point(span, hoops.x), hoops.bars)


def _unheld(span: Span, ask: Ask, hoops: HoopSet, steel: Steel, held: dict[int, float]) -> Iterator[Check]:
    layer, values, at = steel.layers[0], {"side": steel.side}, drawing.at_steel(span, steel)
    most = ask("beam_unheld_bars")
    loose = [steel.bars[index].bar for index in dict.fromkeys((layer[0], layer[-1])) if index not in held]
    yield Check(
        not loose, most and required(most.clause), "A {side} corner bar lies in no bend of a tie", values, at, loose
    )
    for one, other in pairwise(place for place, index in enumerate(layer) if index in held):
        if rows := [steel.bars[index].bar for index in layer[one + 1 : other]]:
            (low, z), (high, _) = steel.yz[[layer[one], layer[other]]].tolist()
            limit = ask("beam_held_bar_spacing", dt=hoops.pattern.db)
            dimension = drawing.across(span, steel.x, low, high, z)
            says = "Held {side} bars are {measured} apart, with loose bars between them"
            yield Check(high - low, limit, says, values, bars=rows, dimension=dimension)
            yield Check(len(rows), most, "{measured} loose {side} bars side by side", values, at, rows)


@rule(
    "beam-hinge-tie-area",
    title="Ties of a hinge zone too light for their bars",
    remedy="Use larger or closer ties, or more legs.",
    protects="ductility",
    on=("beam",),
    provisions=("beam_tie_area", "beam_tie_size"),
    uses=(*HINGES, "beam_tie_reach"),
    view="section",
)
def beam_hinge_tie_area(span: Span, ask: Ask) -> Outcomes:
    """Each leg is strong enough to stop the bars that lean on it from buckling."""
    for run, hoops, _ in _arrangements(span, ask):
        yield of_run(
            span, run, min(piece.db for piece in hoops.pattern.pieces), ask("beam_tie_size"), "{measured} ties {where}"
        )
        for top in (True, False):
            steel, held = _held(span, hoops, top)
            for index, leaning in _leaning(steel, held, hoops, ask.value("beam_tie_reach")).items():
                yield Check(
                    held[index],
                    ask("beam_tie_area", held=leaning, s=run.spacing),
                    "A tie leg of {measured} at {s:mm} holds {leaning:mm2} of {side} bars",
                    {"s": run.spacing, "leaning": leaning, "side": steel.side},
                    drawing.point(span, steel.x, tuple(steel.yz[index].tolist())),
                    hoops.bars,
                )


def _leaning(steel: Steel, held: dict[int, float], hoops: HoopSet, reach: float) -> dict[int, float]:
    """The area that leans on each held bar's leg. A bar between two legs leans on each by the lever rule."""
    legs = sorted((float(steel.yz[index, 0]), index) for index in held)
    areas: dict[int, float] = dict.fromkeys(held, 0.0)
    tie = float(hoops.pattern.core[3 if steel.top else 1])
    for bar, (y, z) in zip(steel.bars, steel.yz.tolist(), strict=True) if legs else ():
        if abs(z - tie) + hoops.pattern.db / 2 <= reach:
            left = max((leg for leg in legs if leg[0] <= y), default=legs[0])
            right = min((leg for leg in legs if leg[0] >= y), default=legs[-1])
            share = (y - left[0]) / (right[0] - left[0]) if right[0] > left[0] else 0.0
            areas[left[1]] += bar.area * (1 - share)
            areas[right[1]] += bar.area * share
    return areas
