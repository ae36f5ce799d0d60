"""From a verdict to a finding that an engineer can read and a picture can show."""

import hashlib
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ifccheck.geometry.arrays import UP, Floats, cross, unit
from ifccheck.ifc.model import Bars
from ifccheck.provisions.code import Code
from ifccheck.provisions.inputs import INPUTS, Value
from ifccheck.rules.finding import Finding, Sketch, UsedInput, View
from ifccheck.rules.rule import MODEL, Rule
from ifccheck.rules.verdict import Compared, Outcome, Verdict
from ifccheck.rules.wording import Wording
from ifccheck.structure.places import Place, fact
from ifccheck.text import in_words

_WORDING = {units: Wording(units) for units in ("si", "inch-pound")}
_UNIT_OF_LABEL = {entry.label: entry.unit for entry in INPUTS.values()} | {"Pu": "N", "Vu": "N", "Mu": "Nmm"}


class _Whereabouts(NamedTuple):
    """What every finding of one place says of it."""

    member: str | None
    name: str
    kind: str
    storey: str
    label: str
    identity: str


@fact
def _whereabouts(place: Place) -> _Whereabouts:
    element = place.element
    guid, name = (element.guid, element.name) if element else (None, "")
    name, kind = (place.member.name, place.kind) if place.members else (name, "")
    return _Whereabouts(guid, name, kind, place.storey, place.label, f"{guid or ''}\n{place.key}")


def describe(rule: Rule, code: Code | None, place: Place, verdict: Verdict, units: str) -> Finding:
    model, wording, outcome = place.structure.model, _WORDING[units], verdict.shown
    failed = outcome.failed
    worst = None if verdict.status == "review" and not failed else outcome.compared[0]

    if worst is None:
        first = outcome.unchecked[0]
        clause, caption, point = first.clause, "", first.at
        title, message = f"Not checked: {rule.name.replace('-', ' ')}", f"Not checked: {first.reason}."
        rows = _rows(item.bars for item in outcome.unchecked)
    else:
        clause, point = worst.limit.clause, worst.check.at
        if point is None and worst.check.dimension:
            point = (worst.check.dimension[0] + worst.check.dimension[1]) * 0.5
        title, caption, message = _words(rule, worst, wording)
        rows = _rows(item.check.bars for item in outcome.compared if item.failed) if failed else ()
    if code and clause:
        message += f" {code.cite} {clause}"
    if verdict.assumed and (conditions := _conditions(verdict, wording)):
        message = f"{message.rstrip('.')}. {conditions}"

    point = place.centre if point is None else point
    figures = worst if worst and worst.limit.unit else None
    code_id, where = code.id if code else MODEL, _whereabouts(place)
    identity = f"{model.project_guid}\n{code_id}\n{rule.name}\n{where.identity}"
    return Finding(
        id=hashlib.sha256(identity.encode(errors="replace")).hexdigest()[:16],
        rule=rule.name,
        code=code_id,
        clause=clause,
        status=verdict.status,
        title=title,
        message=message,
        remedy=rule.remedy,
        protects=rule.protects,
        member=where.member,
        member_name=where.name,
        member_kind=where.kind,
        storey=where.storey,
        place=where.label,
        bars=_guids(model.bars, rows, outcome) if rows or failed else (),
        measured=_rounded(figures.check.measured) if figures else None,
        required=_rounded(figures.limit.value) if figures else None,
        unit=("mm" if figures.limit.unit == "bar" else figures.limit.unit) if figures else "",
        sense=figures.limit.sense if figures else "",
        miss=worst.miss if worst else 0.0,
        location=model.in_metres(point),
        needs=verdict.needs,
        not_checked=worst is None,
        inputs=_inputs(tuple(outcome.trial.used.items())),
        sketch=None if verdict.status == "pass" else _sketch(rule, place, worst, point, rows, caption),
    )


def _guids(bars: Bars, rows: tuple[int, ...], outcome: Outcome) -> tuple[str, ...]:
    drawn = (bars.elements[index].guid for index in bars.element[list(rows)].tolist())
    unread = (guid for item in outcome.compared if item.failed for guid in item.check.guids)
    return tuple(dict.fromkeys((*drawn, *unread)))


@lru_cache(maxsize=1024)
def _inputs(used: tuple[tuple[str, tuple[Value, str]], ...]) -> tuple[UsedInput, ...]:
    return tuple(UsedInput(name, value, source) for name, (value, source) in used)


def _rounded(value: float) -> float:
    return float(f"{value:.4g}") if abs(value) < 1 else round(float(value), 2)


def _rows(groups: Iterable[Any]) -> tuple[int, ...]:
    return tuple(dict.fromkeys(int(bar) for group in groups for bar in group))


def _words(rule: Rule, worst: Compared, wording: Wording) -> tuple[str, str, str]:
    """The title, the picture's caption and the message."""
    check, limit = worst.check, worst.limit
    fault = (check.title or rule.title) if worst.failed else rule.name.replace("-", " ").capitalize()
    if not limit.unit:
        if not worst.failed:
            return fault, "", f"Met: {rule.purpose}"
        return fault, fault, wording.fill(check.says, check.values) + (f"; {limit.note}." if limit.note else ".")
    measured, needed = wording.pair(float(check.measured), limit, worst.failed)
    caption = f"{measured}, {limit.sense} {needed}"
    found = wording.fill(check.says, {**check.values, "measured": measured})
    slack = f", with a placing tolerance of {wording.figure(check.slack, limit.unit)}" if check.slack else ""
    return f"{fault} ({caption})", caption, f"{found}; {limit.sense} {needed}{wording.working(limit)}{slack}."


def _conditions(verdict: Verdict, wording: Wording) -> str:
    """Such as "It fails with f'c = 17 MPa, but not with f'c = 70 MPa". Empty if there is nothing to say."""

    def assumed(outcome: Outcome) -> dict[str, str]:
        trial = outcome.trial
        chosen = {unknown[0]: options[trial.choices[unknown]] for unknown, options in trial.options.items()}
        values = ((label, chosen[label]) for label in verdict.assumed if label in chosen)
        return {
            label: f"{label} = {_value(label, value, wording)}" for label, value in values if type(value) is not bool
        }

    failing = assumed(verdict.shown)
    if verdict.passing is None:
        return f"That is at best, with {in_words(failing.values())}." if failing else ""
    otherwise = [words for label, words in assumed(verdict.passing).items() if failing.get(label) != words]
    if otherwise and failing.keys() >= set(verdict.needs):
        return f"It fails with {in_words(failing.values())}, but not with {in_words(otherwise)}."
    figures = f"That is with {in_words(failing.values())}. " if failing else ""
    return f"{figures}The verdict turns on {in_words(verdict.needs)}."


def _value(label: str, value: object, wording: Wording) -> str:
    return wording.figure(value, _UNIT_OF_LABEL.get(label, "")) if isinstance(value, int | float) else str(value)


def _sketch(
    rule: Rule, place: Place, worst: Compared | None, point: Floats, rows: tuple[int, ...], caption: str
) -> Sketch:
    check = worst.check if worst else None
    view = (check.view if check else None) or rule.view
    dimension = check.dimension if check else None
    members = tuple(member.index for member in place.members)
    axes = _drawing_axes(place, view, dimension)
    middle, half = (place.centre - point) @ axes.T, (place.high - place.low) / 2 @ np.abs(place.frame.axes @ axes.T)
    extent = np.array([middle - half, middle + half]) if members else None
    return Sketch(point, axes, view, rows, members, dimension, caption, check.zones if check else (), extent)


def _drawing_axes(place: Place, view: View, dimension: tuple[Floats, Floats] | None) -> Floats:
    """Right, up and toward the viewer: the axis of the place that suits the view and leaves the dimension true."""
    x, y, z = place.frame.axes
    if place.kind in ("beam", "column", "pile", "joint"):
        candidates = {"section": [x, y, z], "elevation": [y, z, x], "plan": [z, y] if place.kind == "beam" else [x]}
    else:
        candidates = {"section": [x, y], "elevation": [z] if place.kind == "wall" else [y, x], "plan": [z, y, x]}
    along = unit(dimension[1] - dimension[0]) if dimension else np.zeros(3)
    toward = min(candidates[view], key=lambda axis: round(abs(float(axis @ along)) / 1.2))
    toward = -toward if toward[2] < -0.5 else toward
    up = UP if abs(toward[2]) < 0.9 else (y if abs(y[2]) < 0.9 else z)
    right = unit(cross(up, toward))
    return np.array([right, cross(toward, right), toward])
