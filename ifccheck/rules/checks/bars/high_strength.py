"""Ties along the development lengths of high-strength bars."""

from collections.abc import Iterator

from ifccheck.measure.bond import bond_of
from ifccheck.measure.cage import bars_of
from ifccheck.measure.ends import Heading, end_of, heading
from ifccheck.measure.laps import laps_along
from ifccheck.measure.mats import FACES, mat_of
from ifccheck.provisions.common.bars import ktr
from ifccheck.rules.ask import Ask
from ifccheck.rules.rule import Check, Outcomes, rule
from ifccheck.structure.places import Panel, Span, fact

DEVELOPED = 40
"""Bar diameters from a bar's end, over which its ties are measured."""
Tip = tuple[int, Heading, float]
"""A bar, the direction toward its end, and the distance of that end along it."""


@fact
def _cut_offs(span: Span) -> list[Tip]:
    """One bar of each size at each point where bars stop within the span, other than in a lap."""
    lapped = {bar for lap in laps_along(span.line) for bar in lap.bars}
    found: dict[object, Tip] = {}
    for bar in (bar for bar in bars_of(span) if bar.bar not in lapped):
        for end, sign in zip(bar.ends, (-1, 1), strict=True):
            if end.hook is None and span.start < end.x - sign * DEVELOPED * bar.db < span.end > end.x > span.start:
                toward = heading(sign * span.frame.axes[0])
                tip = float(span.frame.point(end.x, end.y, end.z) @ toward)
                found.setdefault((bar.db, round(end.x / 50), round(end.z / 50), sign), (bar.bar, toward, tip))
    return list(found.values())


def _layers(panel: Panel) -> Iterator[Tip]:
    """A bar from the middle of each layer."""
    steel = panel.structure.steel
    for way in mat_of(panel).ways:
        for rows in filter(len, (way.on(face) for face in FACES)):
            bar, toward = int(way.bar[rows[way.v[rows].argsort()[len(rows) // 2]]]), heading(way.along)
            yield bar, toward, float(steel.centre[bar] @ toward)


@rule(
    "development-confinement",
    title="Too few ties where high-strength bars are developed",
    remedy="Add ties along the bars' ends, or in a slab or wall space the bars more widely.",
    protects="strength",
    on=("beam", "column", "slab", "wall", "footing"),
    provisions=("least_ktr_at_end",),
)
def development_confinement(place: Span | Panel, ask: Ask) -> Outcomes:
    """Grade 550 and stronger bars have ties across their plane of splitting where they stop, or lie well apart."""
    structure = place.structure
    for bar, toward, tip in _cut_offs(place) if isinstance(place, Span) else _layers(place):
        own, db = ask.of_bar(bar), float(structure.model.bars.nominal[bar])
        if structure.model.bars.wire[bar] or not own("least_ktr_at_end", member=place.kind, db=db, spacing=0.0):
            continue
        bond = bond_of(structure, bar, toward, round(tip - DEVELOPED * db), round(tip))
        limit = own("least_ktr_at_end", member=place.kind, db=db, spacing=bond.spacing + ask.given.tolerance)
        says, values = "Ktr is {measured} along {db:bar} bars at {s:mm}", {"db": db, "s": bond.spacing}
        yield Check(ktr(bond.tie_share), limit, says, values, end_of(structure, bar, toward).at(tip), [bar])
