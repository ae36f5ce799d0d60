"""Bars in the wrong place: outside the concrete, through each other, or missing."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifccheck.geometry.arrays import Ints, split_by
from ifccheck.measure.clashes import clashes
from ifccheck.measure.cover import protrusions
from ifccheck.provisions import at_most, required
from ifccheck.rules.ask import Ask
from ifccheck.rules.rule import EVERYWHERE, Check, NotChecked, rule
from ifccheck.structure.locate import places_at, shared_places, whole_member
from ifccheck.structure.places import ROLES, Place, Structure, fact

MET = required("")
CROSSING_ALLOWANCE = 12.0
ALONGSIDE_ALLOWANCE = 5.0
"""mm, where none is set. A light bar is sprung aside at a crossing on site, but not along its length."""


def _named(structure: Structure, bar: int) -> dict[str, object]:
    role = ROLES[structure.role[bar]]
    return {"db": structure.model.bars.nominal[bar], "role": "bar" if role in ("main", "mat", "other") else role}


@fact
def _strays(structure: Structure) -> list[Place]:
    """Each member, holding the bars that lie outside the concrete and nearest to it."""
    steel = structure.steel
    bars = np.flatnonzero(structure.host < 0) if structure.members else structure.host[:0]
    for problem in structure.model.problems:
        if problem.kind == "concrete" and problem.box is not None:
            # These may well lie in the member that could not be read, which is reported itself.
            bars = bars[~((steel.centre[bars] > problem.box[0]) & (steel.centre[bars] < problem.box[1])).all(axis=1)]
    nearest = structure.body.owner[structure.body.nearest(steel.centre[bars])[1]] if len(bars) else bars
    places = []
    for member, rows in zip(structure.members, split_by(nearest, len(structure.members)), strict=True):
        places.append(replace(whole_member(structure, member.index), bars=bars[rows], memo={}))
        places[-1].structure = structure
    return places


@rule(
    "bar-outside-concrete",
    title="Bars outside the concrete",
    remedy="Move or delete the bars, or export the member that they belong to.",
    protects="model",
    on=_strays,
)
def bar_outside_concrete(place: Place, ask: Ask) -> Iterator[Check]:
    """Every bar lies in concrete."""
    bars = place.bars
    yield Check(
        not len(bars),
        MET,
        "{count} wholly outside the concrete, nearest to {member}",
        {"count": "1 bar lies" if len(bars) == 1 else f"{len(bars)} bars lie", "member": place.label},
        at=place.structure.steel.samples(bars[:1], 1)[0, 0] if len(bars) else None,
        bars=bars,
    )


@fact
def _protrusions_by_place(structure: Structure) -> list[Ints]:
    out = protrusions(structure)
    return split_by(places_at(structure, out.bar, out.on_face), len(structure.places))


@rule(
    "bar-sticks-out",
    title="Bars stick out of the concrete",
    remedy="Shorten or move the bars, or export the member that they run into.",
    protects="durability",
    on=EVERYWHERE,
    view="section",
    any_shape=True,
)
def bar_sticks_out(place: Place, ask: Ask) -> Iterator[Check]:
    """No bar breaks through a face, but for starter bars."""
    out, rows = protrusions(place.structure), _protrusions_by_place(place.structure)[place.index].tolist()
    yield Check(True, MET, "")
    for row in sorted(rows, key=lambda row: -round(float(out.depth[row]), 1)):
        bar = int(out.bar[row])
        if not out.starter[row] or not ask.either("the projecting bars being starters", False, True):
            says, dimension = "A {db:bar} {role} stands {measured} out of the face", (out.on_face[row], out.tip[row])
            values, at = _named(place.structure, bar), out.on_face[row]
            yield Check(float(out.depth[row]), at_most("", 0), says, values, at, (bar,), dimension)


@fact
def _duplicates_by_place(structure: Structure) -> list[Ints]:
    return split_by(structure.place[structure.steel.duplicates[0]], len(structure.places))


@rule(
    "duplicate-bar",
    title="Bars drawn twice",
    remedy="Delete one of each pair.",
    protects="model",
    on=EVERYWHERE,
    any_shape=True,
)
def duplicate_bar(place: Place, ask: Ask) -> Iterator[Check]:
    """No two bars lie in the same place."""
    structure = place.structure
    rows = _duplicates_by_place(structure)[place.index]
    one, other = (side[rows] for side in structure.steel.duplicates)
    yield Check(
        not len(rows),
        MET,
        "{count} drawn twice in the same place",
        {"count": "1 bar is" if len(set(other)) == 1 else f"{len(set(other))} bars are"},
        at=structure.steel.samples(one[:1], 1)[0, 0] if len(rows) else None,
        bars=np.concatenate([other, one]),
    )


@fact
def _clashes_by_place(structure: Structure, crossing: float, alongside: float) -> list[Ints]:
    found = clashes(structure, crossing, alongside)
    return split_by(shared_places(structure, found.one, found.other, found.at), len(structure.places))


@rule(
    "bar-clash",
    title="Bars pass through each other",
    remedy="Move one of the bars, or crank it past the other.",
    protects="buildability",
    on=EVERYWHERE,
    view="section",
    any_shape=True,
)
def bar_clash(place: Place, ask: Ask) -> Iterator[Check]:
    """Bars overlap by no more than the allowance."""
    structure, allowance = place.structure, ask.given.clash_allowance
    alongside, crossing = (ALONGSIDE_ALLOWANCE, CROSSING_ALLOWANCE) if allowance is None else (allowance, allowance)
    found = clashes(structure, crossing, alongside)
    rows = _clashes_by_place(structure, crossing, alongside)[place.index]
    drawn = structure.model.bars.drawn
    allowed = np.where(found.alongside[rows], alongside, crossing)
    deep = found.depth[rows] > allowed + ask.given.tolerance
    yield Check(True, MET, "")
    if deep.any():
        rows, allowed = rows[deep], allowed[deep]
        order = np.argsort(-(found.depth[rows] - allowed).round(1), kind="stable")
        worst, pairs = rows[order[0]], np.column_stack([found.one[rows[order]], found.other[rows[order]]])
        one, other = (_named(structure, bar) for bar in sorted(pairs[0].tolist(), key=lambda bar: -drawn[bar]))
        yield Check(
            float(found.depth[worst]),
            at_most("", float(allowed[order[0]]), note="the clash allowance"),
            "A {db:bar} {role} and a {other_db:bar} {other_role} overlap by {measured}{more}",
            {
                **one,
                **{f"other_{key}": value for key, value in other.items()},
                "more": f", the worst of {len(rows)} clashes" * (len(rows) > 1),
            },
            found.at[worst],
            pairs.ravel(),
            view="elevation" if found.alongside[worst] else None,
        )


def _reported_places(structure: Structure) -> Iterator[Place]:
    """Spans and panels, but a member with no steel in any of them only once."""
    by_member: dict[int, list[Place]] = {}
    for place in structure.places:
        if place.kind != "joint":
            by_member.setdefault(place.member.index, []).append(place)
    for index, places in by_member.items():
        yield from places if any(place.reinforced for place in places) else [whole_member(structure, index)]


@rule(
    "member-without-steel",
    title="No reinforcement",
    remedy="Reinforce the member, or include its bars in the export.",
    protects="model",
    on=_reported_places,
)
def member_without_steel(place: Place, ask: Ask) -> Iterator[Check]:
    """Every concrete member has bars. One without any is checked no further."""
    bare = not place.reinforced
    if bare and (place.kind == "other" or ask.flag("on_ground")):
        bare = not ask.either("the member being plain concrete by design", False, True)
    yield Check(
        not bare, MET, "The model has no bars in {place}, so nothing else was checked there", {"place": place.label}
    )


@rule(
    "member-shape",
    title="Shape beyond the rules",
    remedy="Check the member's detailing by eye, or model it as straight or flat pieces.",
    protects="model",
    on=EVERYWHERE,
    any_shape=True,
)
def member_shape(place: Place, ask: Ask) -> Iterator[Check | NotChecked]:
    """The member has a straight axis or a flat plane for the rules to work along."""
    reason = place.beyond or {
        "stair": "it is a stair or ramp",
        "other": "it is no beam, column, slab, wall or footing",
    }.get(place.kind)
    if reason:
        yield NotChecked(f"{reason}, so only the rules for single bars, such as cover and bends, were applied")
    else:
        yield Check(True, MET, "")
