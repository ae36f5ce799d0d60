"""Findings, passes and members as rows for the page's script. Text is held once, in a table of words."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ifccheck.provisions.inputs import INPUTS
from ifccheck.report.html.packing import Table
from ifccheck.report.naming import located
from ifccheck.rules.finding import Finding, UsedInput
from ifccheck.rules.result import Judgement

STATES = {"fail": "Fails", "review": "To review", "unchecked": "Not checked", "excused": "Excused", "pass": "Passes"}
"""From the worst to the best."""

MOST_LISTED_BARS = 12

_WORDS = ("rule", "code", "clause", "title", "message", "remedy", "member_name", "storey", "place")


def state_of(finding: Finding, excused: Mapping[str, str]) -> str:
    if finding.id in excused and finding.status != "pass":
        return "excused"
    return "unchecked" if finding.not_checked else finding.status


def records(judgement: Judgement, findings: Sequence[Finding], excused: Mapping[str, str]) -> dict[str, object]:
    """Columns of equal length. Those under "text" are numbers into "words", and those under "lists" lists of them."""
    words: Table[str] = Table()
    lists: Table[tuple[int, ...]] = Table()
    solid: dict[str | None, int] = {s.element.guid: index for index, s in enumerate(judgement.model.solids)}
    text = {name: [words(getattr(finding, name)) for finding in findings] for name in _WORDS}
    text["state"] = [words(state_of(finding, excused)) for finding in findings]
    text["excuse"] = [words(excused.get(finding.id, "")) for finding in findings]
    listed: dict[str, Sequence[Sequence[str]]] = {
        "needs": [finding.needs for finding in findings],
        **{name: [_inputs(finding.inputs)[name] for finding in findings] for name in ("given", "assumed", "open")},
        "bars": [() if finding.status == "pass" else finding.bars[:MOST_LISTED_BARS] for finding in findings],
    }
    return {
        "text": text,
        "lists": {name: [lists(tuple(map(words, row))) for row in rows] for name, rows in listed.items()},
        "plain": {
            "id": ["" if finding.status == "pass" else finding.id for finding in findings],
            "member": [solid.get(finding.member, -1) for finding in findings],
            "miss": [_percent(finding) for finding in findings],
            "barCount": [len(finding.bars) for finding in findings],
            "location": [None if finding.status == "pass" else located(finding) for finding in findings],
        },
        "words": words.values,
        "wordLists": lists.values,
    }


def _percent(finding: Finding) -> int | None:
    known = finding.measured is not None and finding.required and math.isfinite(finding.miss)
    return round(100 * finding.miss) if known else None


@lru_cache(maxsize=1024)
def _inputs(inputs: tuple[UsedInput, ...]) -> dict[str, list[str]]:
    """Those that were given, those left at a stated default, and those whose plausible values were all tried."""
    worded: dict[str, list[str]] = {"given": [], "assumed": [], "open": []}
    for used in inputs:
        if used.source != "not given":
            worded["given"].append(f"{_setting(used)} ({used.source})")
        elif used.name in INPUTS and len(INPUTS[used.name].plausible) == 1:
            worded["assumed"].append(_setting(used))
        else:
            worded["open"].append(INPUTS[used.name].label if used.name in INPUTS else used.name)
    return worded


def _setting(used: UsedInput) -> str:
    known = INPUTS.get(used.name)
    if isinstance(used.value, bool):
        value = "yes" if used.value else "no"
    else:
        value = used.value if isinstance(used.value, str) else f"{used.value:g} {known.unit if known else ''}".strip()
    return f"{used.name} = {value}"


def members(judgement: Judgement) -> list[tuple[str, ...]]:
    """The name, kind, storey, GlobalId and material of each solid."""
    elements = (solid.element for solid in judgement.model.solids)
    return [
        (
            element.mark or element.name.strip() or element.tag or element.guid,
            kind,
            element.storey,
            element.guid,
            element.material,
        )
        for element, kind in zip(elements, judgement.kinds, strict=True)
    ]
