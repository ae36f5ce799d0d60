"""The length of laps, and which bars may be lapped."""

from collections.abc import Iterator

from ifccheck.geometry.arrays import cross, unit
from ifccheck.measure.lapping import LapCase, bundled_laps, lap_cases
from ifccheck.measure.laps import Lap, laps_in
from ifccheck.provisions import Limit
from ifccheck.provisions.common.bars import ktr
from ifccheck.rules.ask import Ask
from ifccheck.rules.checks.bars import stresses
from ifccheck.rules.checks.bars.development import LENGTHS, has_hoops, lengthened, straight_length
from ifccheck.rules.checks.bars.stresses import STRESSES
from ifccheck.rules.checks.beams.duty import duty
from ifccheck.rules.checks.limits import meets
from ifccheck.rules.rule import EVERYWHERE, Check, NotChecked, Outcomes, rule
from ifccheck.structure.places import Place, Span

LAPS = (*LENGTHS, *STRESSES, "lap_class", "column_lap_class")


def _cases(place: Place, counted: bool = False) -> Iterator[tuple[LapCase, list[Lap]]]:
    """Bars that overlap only within a support are anchored there side by side, but in a column."""
    for case, laps in lap_cases(place, counted).items():
        if kept := laps if case.lie == "upright" else [lap for lap in laps if not lap.in_support]:
            yield case, kept


def _meant(place: Place, case: LapCase, ask: Ask) -> bool:
    """Whether the overlap is a splice. Ask only of one that would fail."""
    if case.unsure:
        return ask.either("lapping of bars that lie apart or are hooked", False, True)
    if case.over_support and case.lie == "bottom" and not (isinstance(place, Span) and duty(place, ask) == "special"):
        return ask.either("continuity of the bottom bars over the support", False, True)
    return True


def _in_tension(case: LapCase, ask: Ask, column: bool, spare: bool) -> Limit:
    """`spare` is steel that is doubled, or a column's at low stress."""
    ld = straight_length(ask, case.smaller)
    larger = 0.0
    if case.larger.db > case.smaller.db:
        larger = ask.value("tension_development", ld=straight_length(ask, case.larger), stress=1.0).value
    facts = {"share": case.share, "stagger": case.stagger, "ld": ld, "doubled": spare, "low_stress": spare}
    grade = ask.value("column_lap_class" if column else "lap_class", **facts)
    limit = ask("tension_lap", ld=ld, larger=larger, grade=grade)
    assert limit
    return lengthened(ask, limit.noting(f"{case.share:.0%} lapped here") if case.provided else limit, case.smaller)


def _in_compression(place: Place, case: LapCase, ask: Ask, column: bool, in_tension: float) -> Limit:
    bond, facts = case.smaller, {"hoops": lambda: has_hoops(place), "stress": 1.0}
    small, large = (ask.value("compression_development", **each._asdict(), **facts) for each in (bond, case.larger))
    limit = ask(
        "compression_lap",
        db=bond.db,
        ldc=small.value,
        larger=large.value if case.larger.db > bond.db else 0.0,
        in_tension=in_tension,
        tie_ratio=bond.tie_ratio,
        spiral=column and bond.spiral,
    )
    assert limit
    return lengthened(ask, limit, bond)


def needed_lap(place: Place, case: LapCase, lap: Lap, ask: Ask) -> Limit:
    """A lap that is long enough whatever the forces asks for none of them."""
    own, span = ask.of_bar(lap.bars[0]), stresses.upright_span(place)
    column = span is not None
    strict = _in_tension(case, own, column, spare=False)
    if lap.length >= strict.value:
        return strict
    lenient = _in_tension(case, own, column, spare=True)
    if not stresses.in_tension(place, case, ask):
        # A lap that would serve in tension serves in compression too.
        return min(_in_compression(place, case, own, column, strict.value), lenient, key=lambda limit: limit.value)
    if lenient.value < strict.value:
        spare = stresses.low_column_stress(span, ask) if span else stresses.doubled(case.provided, ask)
        return lenient if spare else strict
    return strict


def _bars(laps: list[Lap]) -> list[int]:
    return [bar for lap in laps for bar in lap.bars]


def _sizes(case: LapCase) -> tuple[str, dict[str, object]]:
    lie = f"{case.lie} " if case.lie in ("top", "bottom") else ""
    both = "{small:bar}" if case.smaller.db == case.larger.db else "{large:bar} and {small:bar}"
    return f"{both} {lie}bars", {"small": case.smaller.db, "large": case.larger.db}


@rule(
    "lap-length",
    title="Lap too short",
    remedy="Lengthen the lap, stagger it, or use couplers.",
    protects="strength",
    on=EVERYWHERE,
    provisions=("tension_lap", "compression_lap"),
    uses=LAPS,
    forces="optional",
    any_shape=True,
)
def lap_length(place: Place, ask: Ask) -> Outcomes:
    """A lap is long enough for its class, from the cover, spacing, ties and position that its bars really have."""
    cases = [(case, laps, _in_tension(case, ask.of_bar(laps[0].bars[0]), False, False)) for case, laps in _cases(place)]
    if any(laps[0].length < limit.value for _, laps, limit in cases):
        cases = [(case, laps, needed_lap(place, case, laps[0], ask)) for case, laps in _cases(place, counted=True)]
    for case, laps, limit in cases:
        lap = laps[0]
        short = [each for each in laps if not meets(each.length, limit, ask)]
        if short and not _meant(place, case, ask):
            continue
        if not short and ask.of_bar(lap.bars[0]).flag("plain") and not ask.has("plain_bar_factor"):
            yield NotChecked("the code gives no lap length for plain bars", at=lap.start, bars=_bars(laps))
            continue
        words, values = _sizes(case)
        yield Check(
            lap.length,
            limit,
            f"{words} lap by {{measured}}",
            values,
            bars=_bars(short or laps[:1]),
            dimension=(lap.start, lap.end),
            view="plan" if place.kind in ("slab", "footing") else None,
        )


@rule(
    "lap-bar-size",
    title="Bars too large to lap",
    remedy="Use couplers or welded splices, or smaller bars.",
    protects="strength",
    on=EVERYWHERE,
    provisions=("largest_lapped_bar",),
    uses=STRESSES,
    forces="optional",
    any_shape=True,
)
def lap_bar_size(place: Place, ask: Ask) -> Outcomes:
    """Large bars are not lapped, except in compression onto smaller ones."""
    for case, laps in _cases(place):
        small, large = case.smaller.db, case.larger.db
        limit = ask("largest_lapped_bar", smaller=small, compression=False)
        if limit and large > limit.value:
            if not _meant(place, case, ask):
                continue
            if small < large and not stresses.in_tension(place, case, ask):
                limit = ask("largest_lapped_bar", smaller=small, compression=True)
        lap = laps[0]
        yield Check(large, limit, "{measured} bars are lapped", bars=_bars(laps), dimension=(lap.start, lap.end))


@rule(
    "lap-offset",
    title="Lapped bars too far apart",
    remedy="Move the bars together, or add a splice bar beside each.",
    protects="strength",
    on=("beam", "slab", "footing", "stair"),
    provisions=("lap_offset",),
    uses=(*LAPS, "tension_lap", "compression_lap"),
    forces="optional",
    view="section",
    any_shape=True,
)
def lap_offset(place: Place, ask: Ask) -> Outcomes:
    """The two bars of a non-contact lap in a flexural member lie close enough to pass force to each other."""
    for case, laps in _cases(place, counted=True) if not all(lap.contact for lap in laps_in(place)) else ():
        lap = max(laps, key=lambda lap: round(lap.apart, 1))
        if lap.contact:
            continue
        limit = ask("lap_offset", lap=needed_lap(place, case, lap, ask).value)
        wide = [each for each in laps if limit and not meets(each.apart, limit, ask)]
        if not wide or _meant(place, case, ask):
            middle = (lap.start + lap.end) / 2
            half = unit(cross(place.frame.axes[2], lap.end - lap.start)) * lap.apart / 2
            words, values = _sizes(case)
            says = f"Lapped {words} lie {{measured}} apart"
            yield Check(lap.apart, limit, says, values, bars=_bars(wide), dimension=(middle - half, middle + half))


@rule(
    "lap-in-bundle",
    title="Laps overlap within a bundle",
    remedy="Stagger the laps, so that the bundle's bars are spliced one at a time.",
    protects="strength",
    on=EVERYWHERE,
    provisions=("bundle_laps_apart",),
    any_shape=True,
)
def lap_in_bundle(place: Place, ask: Ask) -> Outcomes:
    """The bars of a bundle are lapped one at a time."""
    for found in bundled_laps(place):
        lap, other = found.one, found.overlapping
        yield Check(
            other is None,
            ask("bundle_laps_apart"),
            "Two bars of one bundle are lapped side by side",
            bars=_bars([lap, other] if other else [lap]),
            dimension=(lap.start, lap.end),
        )


@rule(
    "lap-confinement",
    title="Too few ties over a lap of high-strength bars",
    remedy="Add tie legs, or close up the ties over the lap.",
    protects="strength",
    on=("beam", "column", "slab", "wall", "footing"),
    provisions=("least_ktr",),
    uses=STRESSES,
)
def lap_confinement(place: Place, ask: Ask) -> Outcomes:
    """Laps of Grade 550 and stronger bars have ties across their plane of splitting."""
    for case, laps in _cases(place):
        bond, lap = case.larger, laps[0]
        limit = ask.of_bar(lap.bars[0])("least_ktr", member=place.kind, db=bond.db, spacing=bond.spacing)
        if limit and (ktr(bond.tie_share) >= limit.value or _meant(place, case, ask)):
            words, values = _sizes(case)
            says = f"Ktr is {{measured}} over a lap of {words}"
            yield Check(ktr(bond.tie_share), limit, says, values, (lap.start + lap.end) / 2, _bars(laps))
