"""From the facts of `measure` to plain records."""

import math
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

import numpy as np

from ifccheck.geometry.form import Bend
from ifccheck.measure.cage import bars_of
from ifccheck.measure.cover import covers_in, least_cover
from ifccheck.measure.hoops import HoopZone, zones
from ifccheck.measure.laps import Lap, laps_in
from ifccheck.measure.layers import Layer, layers
from ifccheck.measure.spacing import TOUCHING, gaps, gaps_in
from ifccheck.report.survey.records import (
    MeasuredBar,
    MeasuredBend,
    MeasuredHook,
    MeasuredHoopZone,
    MeasuredLap,
    MeasuredLayer,
    MeasuredMember,
    MeasuredPlace,
    Unread,
)
from ifccheck.structure.places import ROLES, Joint, Panel, Place, Span, Structure


def measured_bars(structure: Structure) -> tuple[MeasuredBar, ...]:
    bars, found = structure.model.bars, gaps(structure)
    clear = np.full(len(bars), np.inf)
    apart = found.clear > TOUCHING
    for side in (found.one, found.other):
        np.minimum.at(clear, side[apart], found.clear[apart])
    hosts = [*(member.element.guid for member in structure.members), None]

    @cache
    def bends(shape: int, drawn: float) -> tuple[MeasuredBend, ...]:
        return tuple(
            MeasuredBend(_mm(bend.angle), _inside(bend, drawn), _mm(bend.before), _mm(bend.after))
            for bend in structure.steel.forms[shape].bends
        )

    whole = (bars.element, bars.index, bars.shape, structure.role, structure.host)
    modelled = bars.drawn if bars.modelled is None else bars.modelled
    figures = (bars.nominal.round(3), modelled.round(3), bars.lengths(), least_cover(structure), clear)
    return tuple(
        MeasuredBar(
            guid=bars.elements[element].guid,
            index=index,
            name=bars.elements[element].name,
            diameter=nominal,
            drawn_diameter=drawn,
            length=_mm(length),
            role=ROLES[role],
            host=hosts[host],
            cover=_known(cover),
            clear_spacing=_known(gap),
            bends=bends(shape, used),
        )
        for element, index, shape, role, host, nominal, drawn, length, cover, gap, used in zip(
            *(column.tolist() for column in (*whole, *figures, bars.drawn)), strict=True
        )
    )


def measured_members(structure: Structure) -> tuple[MeasuredMember, ...]:
    places = defaultdict(list)
    for place in structure.places:
        places[place.member.index].append(_place(place))
    hosted = structure.host >= 0
    counts = np.bincount(structure.host[hosted], minlength=len(structure.members))
    covers = np.full(len(structure.members), np.inf)
    np.fmin.at(covers, structure.host[hosted], least_cover(structure)[hosted])
    return tuple(
        MeasuredMember(
            member.element.guid,
            member.kind,
            member.name,
            member.element.storey,
            int(counts[member.index]),
            _known(covers[member.index]),
            tuple(places[member.index]),
        )
        for member in structure.members
    )


def unread(structure: Structure) -> tuple[Unread, ...]:
    problems = (problem for problem in structure.model.problems if problem.kind in ("bar", "concrete"))
    return tuple(Unread(problem.element.guid if problem.element else None, problem.reason) for problem in problems)


def _mm(value: float) -> float:
    return round(float(value), 1) + 0.0


def _known(value: float | None) -> float | None:
    return _mm(value) if value is not None and math.isfinite(value) else None


def _inside(bend: Bend, drawn: float) -> float | None:
    return None if bend.radius is None else _mm(2 * bend.radius - drawn)


def _place(place: Place) -> MeasuredPlace:
    length, width, depth = (place.high - place.low).tolist()
    if isinstance(place, Span):
        width, depth = place.width, place.depth
    elif isinstance(place, Panel):
        depth = place.thickness
    caged = place if isinstance(place, Span | Joint) and not place.beyond else None
    return MeasuredPlace(
        name=place.label,
        kind=place.kind,
        members=tuple(member.element.guid for member in place.members),
        length=_mm(length),
        width=_mm(width),
        depth=_mm(depth),
        cover=_known(covers_in(place).distance.min(initial=np.inf)),
        clear_spacing=_known(gaps(place.structure).clear[gaps_in(place)].min(initial=np.inf)),
        layers=() if place.beyond else tuple(_layer(place.structure, layer) for layer in layers(place)),
        laps=tuple(sorted((_lap(lap) for lap in laps_in(place)), key=lambda lap: (lap.start or 0, lap.location))),
        hoop_zones=tuple(_zone(zone, float(place.low[0])) for zone in zones(caged)) if caged else (),
        hooks=_main_hooks(caged) if isinstance(caged, Span) else (),
        not_measured=place.beyond,
    )


def _lap(lap: Lap) -> MeasuredLap:
    place, model = lap.place, lap.place.structure.model
    one, other = lap.bars
    return MeasuredLap(
        bars=(model.bars.element_of(one).guid, model.bars.element_of(other).guid),
        diameters=(round(float(model.bars.nominal[one]), 3), round(float(model.bars.nominal[other]), 3)),
        length=_mm(lap.length),
        gap=_mm(lap.gap),
        start=_mm(lap.along(place.line)[0] - place.low[0]) if isinstance(place, Span | Joint) else None,
        location=model.in_metres((lap.start + lap.end) / 2),
    )


def _zone(zone: HoopZone, face: float) -> MeasuredHoopZone:
    patterns = list(dict.fromkeys(hoops.pattern for hoops in zone.sets))
    across, up = (min(len(pattern.legs[axis]) for pattern in patterns) for axis in (0, 1))
    return MeasuredHoopZone(
        start=_mm(zone.start - face),
        end=_mm(zone.end - face),
        sets=len(zone.sets),
        spacing=_known(zone.spacing),
        diameter=round(min(pattern.db for pattern in patterns), 3),
        legs=(across, up),
        closed=all(pattern.closed for pattern in patterns),
        hooks=_distinct(
            (bend.angle, _inside(bend, piece.drawn), bend.after)
            for pattern in patterns
            for piece in pattern.pieces
            for bend in piece.hooks
            if bend
        ),
    )


def _main_hooks(span: Span) -> tuple[MeasuredHook, ...]:
    low, high = (support.far if support else end for support, end in zip(span.supports, (-np.inf, np.inf), strict=True))
    hooks = (end.hook for bar in bars_of(span) for end in bar.ends if end.hook and low - 1 <= end.x <= high + 1)
    return _distinct((hook.angle, hook.bend_diameter, hook.tail) for hook in hooks)


def _distinct(hooks: Iterable[tuple[float, float | None, float]]) -> tuple[MeasuredHook, ...]:
    found = {MeasuredHook(_mm(angle), _known(diameter), _mm(tail)) for angle, diameter, tail in hooks}
    return tuple(sorted(found, key=lambda hook: (hook.angle, hook.tail, hook.diameter or 0)))


def _layer(structure: Structure, layer: Layer) -> MeasuredLayer:
    sizes = tuple(sorted(set(structure.model.bars.nominal[layer.bars].round(3).tolist())))
    return MeasuredLayer(layer.name, len(layer.bars), sizes, None if layer.spacing is None else round(layer.spacing, 1))
