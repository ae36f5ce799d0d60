"""Beams that join two special walls."""

from collections.abc import Iterator

import numpy as np

from ifccheck.measure.beam_bars import side_bars
from ifccheck.measure.beam_setting import is_coupling_beam
from ifccheck.measure.cage import bars_of
from ifccheck.measure.cores import core_area, cuts
from ifccheck.measure.diagonals import Diagonal, diagonals, outer_stirrups
from ifccheck.measure.hoops import sets_in
from ifccheck.measure.walls import openings
from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars.development import DEVELOPMENT
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.checks.plates.anchoring import anchorage_check
from ifccheck.rules.checks.plates.scope import WALLS, is_special
from ifccheck.rules.checks.plates.wall_forces import HIGHEST_SHEAR
from ifccheck.rules.checks.spans import bars_in
from ifccheck.rules.checks.strength import PROBABLE
from ifccheck.rules.rule import Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Panel, Place, Span, Structure

COVER = 40.0
"""mm round a diagonal's cage, for its gross area: that of a beam indoors."""


def _coupling_beams(structure: Structure) -> list[Span]:
    beams = (place for place in structure.places if isinstance(place, Span) and place.kind == "beam")
    return [span for span in beams if not span.beyond and len(span.steel) and is_coupling_beam(span)]


def _beams_and_lintels(structure: Structure) -> list[Place]:
    return [*_coupling_beams(structure), *(panel for panel in WALLS(structure) if openings(panel))]


def _cage_checks(span: Span, group: Diagonal, limits: dict[str, Limit], ask: Ask) -> Outcomes:
    """The hoops round one diagonal, as a column's with the least cover round them."""
    sides, dt = (group.cage_width, group.cage_height), float(span.structure.model.bars.nominal[group.cage].min())
    yield Check(sides[1], limits["cage height"], "A diagonal's cage is {measured} deep", bars=group.cage)
    if max(sides) - dt > limits["cage legs"].value:
        yield NotChecked("the crossties of so large a cage round a diagonal are not read", limits["cage legs"].clause)
        return
    s, ag = min(group.cage_pitch, limits["cage pitch"].value), (sides[0] + 2 * COVER) * (sides[1] + 2 * COVER)
    limit = ask("coupling_hoop_area", caged=True, s=s, bc=max(sides), dt=dt, ag=ag, ach=sides[0] * sides[1])
    yield Check(np.pi * dt**2 / 2, limit, "The legs round a diagonal give {measured}", bars=group.cage)


def _skin_checks(span: Span, limits: dict[str, Limit]) -> Iterator[Check]:
    """The light cage round a beam whose diagonals have their own."""
    bars, xs = outer_stirrups(span)
    pitch = float(np.diff([span.start, *xs, span.end]).max())
    legs = float(np.pi * span.structure.model.bars.nominal[bars].min() ** 2 / 2) if len(bars) else 0.0
    yield Check(pitch, limits["skin pitch"], "The stirrups round the beam are at {measured}", bars=bars)
    yield Check(legs / (span.width * pitch), limits["skin ratio"], "Stirrups give a ratio of {measured}", bars=bars)
    level = [
        [(bar, z) for bar, _, z in side if np.ptp(bar.path[:, 2]) < span.depth / 4]
        for side in side_bars(span, (span.start + span.end) / 2)
    ]
    rows = [bar.bar for side in level for bar, _ in side]
    gap = max(float(np.diff([z for _, z in side]).max()) if len(side) > 1 else span.depth for side in level)
    ratio = sum(min((bar.area for bar, _ in side), default=0.0) for side in level) / (span.width * gap)
    yield Check(gap, limits["skin pitch"], "The bars along the beam's sides are at {measured}", bars=rows)
    yield Check(ratio, limits["skin ratio"], "The bars along the beam's sides give a ratio of {measured}", bars=rows)


def _section_hoops(span: Span, s: float, ask: Ask) -> Iterator[Check]:
    for pattern in dict.fromkeys(hoops.pattern for hoops in sets_in(span)):
        bars = bars_in([hoops for hoops in sets_in(span) if hoops.pattern is pattern])
        for cut in cuts(pattern):
            facts = {
                "s": s,
                "bc": cut.width,
                "dt": pattern.db,
                "ag": span.width * span.depth,
                "ach": core_area(pattern),
            }
            limit, says = ask("coupling_hoop_area", caged=False, **facts), "Ash = {measured} across a core of {bc:mm}"
            yield Check(cut.steel, limit, says, facts, bars=bars, view="section")


def _group_checks(span: Span, group: Diagonal, ask: Ask) -> Outcomes:
    limits, bars = ask.value("coupling_details", db=float(group.db.min()), bw=span.width), group.bars
    yield Check(len(bars), limits["bars"], "A diagonal has {measured} bars", bars=bars)
    yield Check(group.layers, limits["layers"], "A diagonal's bars lie in {measured} layer", bars=bars)
    if len(group.cage) > 2:
        yield Check(group.cage_pitch, limits["cage pitch"], "Hoops round a diagonal at {measured}", bars=group.cage)
        yield Check(group.cage_width, limits["cage width"], "A diagonal's cage is {measured} wide", bars=group.cage)
        yield from _cage_checks(span, group, limits, ask)
        yield from _skin_checks(span, limits)
        return
    sets = sets_in(span)
    pitch = float(np.diff([span.start, *(hoops.x for hoops in sets), span.end]).max())
    hoops = bars_in(sets)
    yield Check(
        pitch, limits["pitch"], "The diagonals have no cages, and the beam's hoops are at {measured}", bars=hoops
    )
    if meets(pitch, limits["pitch"], ask):
        yield from _section_hoops(span, pitch, ask)
    legs = (np.diff([leg.offset for leg in way]) for pattern in {each.pattern for each in sets} for way in pattern.legs)
    if widest := max((float(gaps.max(initial=0.0)) for gaps in legs), default=0.0):
        yield Check(
            widest, limits["legs"], "The diagonals have no cages, and the hoops' legs are at {measured}", bars=hoops
        )


@rule(
    "coupling-beam-diagonals",
    title="A coupling beam's diagonals are missing or too weak",
    remedy="Use two crossing groups of at least four bars, confined by close hoops.",
    protects="ductility",
    on=_beams_and_lintels,
    provisions=("coupling_diagonals",),
    uses=("coupling_details", "coupling_hoop_area", "coupling_shear"),
    forces="optional",
)
def coupling_beam_diagonals(span: Span | Panel, ask: Ask) -> Outcomes:
    """A short beam between special walls slides apart under high shear, unless confined diagonal bars carry it."""
    if not is_special(ask):
        return
    if isinstance(span, Panel):
        yield NotChecked("the wall above an opening is judged as a coupling beam only where it is modelled as a beam")
        return
    acw, groups = span.width * span.depth, diagonals(span)
    if len(groups) < 2:
        shear = max(map(abs, ask.force("vu", 0.0, HIGHEST_SHEAR * acw))) / acw
        limit = ask("coupling_diagonals", special=True, ln=span.length, h=span.depth, shear=shear)
        yield Check(False, limit, "The beam has no crossing diagonal bars")
        return
    for group in groups:
        yield from _group_checks(span, group, ask)
    upward = 2 * min(group.sine * float((np.pi * group.db**2 / 4).sum()) for group in groups)
    limit = ask("coupling_shear", upward_area=upward, acw=acw)
    if shears := ask.force("vu"):
        yield Check(
            max(map(abs, shears)), limit, "The shear is {measured}", bars=np.concatenate([g.bars for g in groups])
        )
    else:
        yield NotChecked("no shear is given for the beam", limit.clause if limit else "", ("Vu",))


@rule(
    "coupling-beam-anchorage",
    title="A coupling beam's bars are not developed in the wall",
    remedy="Run the bars further into the walls.",
    protects="ductility",
    on=_coupling_beams,
    provisions=("coupling_anchorage",),
    uses=DEVELOPMENT,
)
def coupling_beam_anchorage(span: Span, ask: Ask) -> Outcomes:
    """The bars that yield in a coupling beam are developed in the walls for more than their yield strength."""
    if not is_special(ask):
        return
    groups, centres = diagonals(span), span.structure.steel.centre
    # Beside diagonals, the straight bars only hold the hoops.
    bars = [(int(bar), group.direction) for group in groups for bar in group.bars]
    largest = max((bar.db for bar in bars_of(span)), default=0.0)
    for bar, along in bars or [(bar.bar, span.frame.axes[0]) for bar in bars_of(span) if bar.db == largest]:
        x = float(span.frame.local(centres[bar])[0])
        for face, sign in ((span.start, -1), (span.end, 1)):
            at = centres[bar] + along * (face - x) / float(along @ span.frame.axes[0])
            says = f"A {'diagonal ' * bool(groups)}bar goes {{measured}} into the wall"
            yield from anchorage_check(
                ask, span, bar, at, sign * along, "coupling_anchorage", says, PROBABLE, diagonal=bool(groups)
            )


@rule(
    "coupling-beam-shear",
    title="Coupling beam too small for its shear",
    remedy="Enlarge the beam, or use stronger concrete.",
    protects="strength",
    on=_coupling_beams,
    provisions=("coupling_shear_cap",),
    forces="needed",
)
def coupling_beam_shear(span: Span, ask: Ask) -> Outcomes:
    """No amount of steel keeps a beam between special walls from crushing under too high a shear."""
    # The strength of diagonals has this cap within it, with a φ of its own.
    if not is_special(ask) or (ask.has("coupling_shear") and len(diagonals(span)) > 1):
        return
    if shears := ask.force("vu"):
        limit = ask("coupling_shear_cap", acw=span.width * span.depth)
        yield Check(max(map(abs, shears)), limit, "The shear is {measured}")
    else:
        yield NotChecked("no shear is given for the beam", needs=("Vu",))
