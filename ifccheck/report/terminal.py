"""The summary of a check: the worst first, like faults folded, and short however much fails."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from pathlib import Path, PurePath
from typing import TYPE_CHECKING

from ifccheck.ifc.model import Model
from ifccheck.report.lines import BLANK, Line, safe, table
from ifccheck.report.naming import where
from ifccheck.report.tally import VERDICTS, by_rule
from ifccheck.rules.finding import Finding
from ifccheck.rules.result import Judgement
from ifccheck.rules.rule import MODEL
from ifccheck.text import counted, in_words, some

if TYPE_CHECKING:
    from ifccheck.report.bcf.options import TopicChanges
    from ifccheck.report.standing import Gate

MOST_CASES = 20
"""Failures shown with their working."""
MOST_ROWS = 10
"""Lines in each of the lesser lists."""

_HOW_TO_GIVE = {
    "f'c": "--fc",
    "fcu": "--fcu",
    "fy": "--fy",
    "aggregate size": "--aggregate",
    "exposure": "--exposure",
    "frame type": "--frame",
}


def check_summary(
    judgement: Judgement, gate: Gate, topics: TopicChanges | None, settings: Path | None, everything: bool = False
) -> list[Line]:
    """`everything` lists each finding in full."""
    counting = [finding for finding in judgement.findings if everything or not gate.excuse(finding.id)]
    failures = [finding for finding in counting if finding.status == "fail"]
    reviews = [finding for finding in judgement.findings if finding.status == "review"]
    lines = [("heading", model_line(judgement.model))]
    lines += [("dim", f"Code: {code.id}, {code.title}") for code in judgement.codes]
    lines += [("dim", f"Settings: {settings}")] if settings else []
    lines += _in_full(counting, gate) if everything else _failures(failures, gate)
    lines += _undecided([finding for finding in reviews if finding.needs])
    lines += _not_checked([finding for finding in reviews if not finding.needs])
    lines += _accepted(judgement, gate, topics, everything) if topics else []
    lines += _side_by_side(judgement) if len(judgement.codes) > 1 else []
    lines += [BLANK, *(("", note) for note in gate.notes()), _verdict(judgement, gate)]
    return safe(lines)


def model_line(model: Model) -> str:
    names = some([PurePath(file.path).name or model.name for file in model.files], 4, ", ")
    return f"{names}: {counted(len(model.solids), 'member')}, {counted(len(model.bars), 'bar')}"


def _grouped(findings: Iterable[Finding], key: Callable[[Finding], Hashable]) -> list[list[Finding]]:
    """In the order of each group's first finding, which is its worst."""
    groups: dict[Hashable, list[Finding]] = {}
    for finding in findings:
        groups.setdefault(key(finding), []).append(finding)
    return list(groups.values())


def _rules(findings: Iterable[Finding]) -> list[list[Finding]]:
    return _grouped(findings, lambda finding: (finding.status, finding.code, finding.rule))


def _failures(failures: list[Finding], gate: Gate) -> Iterator[Line]:
    rules = _rules(failures)
    # Every rule gets its worst case before any gets a second.
    cases = [_grouped(group, lambda finding: finding.title) for group in rules[:MOST_CASES]]
    each = max(n for n in (1, 2, 3, MOST_CASES) if sum(min(n, len(alike)) for alike in cases) <= MOST_CASES)
    for group, alike in zip(rules, cases, strict=False):
        yield from (BLANK, _rule_line(group))
        for worst, *same in alike[:each]:
            yield from _case(worst, gate)
            if same:
                yield "dim", f"    The same in {some([_where(finding) for finding in same], 1)}"
        if rest := sum(map(len, alike[each:])):
            yield "dim", f"  and {counted(rest, 'other place')}"
    if rules[MOST_CASES:]:
        yield BLANK
        yield from map(_rule_line, rules[MOST_CASES:])
    if len(failures) > sum(len(alike[:each]) for alike in cases):
        yield from (BLANK, ("dim", "--all lists every finding, as do --html and --json."))


def _in_full(findings: list[Finding], gate: Gate) -> Iterator[Line]:
    for group in _rules(findings):
        yield from (BLANK, _rule_line(group))
        for finding in group:
            yield from _case(finding, gate)
        yield "dim", f"  Remedy: {group[0].remedy}"


def _rule_line(group: list[Finding]) -> Line:
    first = group[0]
    return first.status, f"{first.status.upper()} {first.rule} ({first.code}), {counted(len(group), 'place')}"


def _case(finding: Finding, gate: Gate) -> Iterator[Line]:
    standing = gate.excuse(finding.id) or gate.standings.get(finding.id, "")
    note = f"  {standing}" if standing not in ("", "new") else ""
    yield "heading", f"  {_where(finding)}  [{finding.id}]{note}"
    yield "", f"    {finding.message}"


def _where(finding: Finding) -> str:
    return where(finding) or "the model"


def _undecided(reviews: list[Finding]) -> Iterator[Line]:
    if not reviews:
        return
    yield from (BLANK, ("review", f"REVIEW {counted(len(reviews), 'check')} that the model alone cannot settle"))
    groups = sorted(_grouped(reviews, lambda finding: finding.needs), key=lambda group: -len(group))
    for group in groups[:MOST_ROWS]:
        needs = group[0].needs
        flags = dict.fromkeys(filter(None, map(_how_to_give, needs)))
        how = f" ({', '.join(flags)})" if flags else ""
        yield "", f"  {in_words(needs)} would decide {counted(len(group), 'check')}{how}"
    if rest := sum(map(len, groups[MOST_ROWS:])):
        yield "dim", f"  other inputs would decide {rest:,} more"


def _how_to_give(label: str) -> str:
    from ifccheck.provisions.inputs import INPUTS
    from ifccheck.rules.ask import FORCE_LABELS

    if label in FORCE_LABELS.values():
        return "--forces"
    return _HOW_TO_GIVE.get(label) or next((f"--set {key}=..." for key in INPUTS if INPUTS[key].label == label), "")


def _not_checked(reviews: list[Finding]) -> Iterator[Line]:
    if not reviews:
        return
    yield from (BLANK, ("review", f"NOT CHECKED {counted(len(reviews), 'check')}"))
    groups = sorted(_rules(reviews), key=lambda group: -len(group))
    for group in groups[:MOST_ROWS]:
        first = group[0]
        places = _where(first) if len(group) == 1 else f"{len(group):,} places, such as {_where(first)}"
        yield "", f"  {first.rule}, {places}: {first.message.removeprefix('Not checked: ')}"
    if rest := sum(map(len, groups[MOST_ROWS:])):
        yield "dim", f"  and {rest:,} more"


def _accepted(judgement: Judgement, gate: Gate, topics: TopicChanges, everything: bool) -> Iterator[Line]:
    ids = topics.accepted_findings()
    accepted = [finding for finding in judgement.findings if finding.id in ids]
    if not accepted:
        return
    yield from (BLANK, ("review", f"ACCEPTED {counted(len(accepted), 'finding')}: closed in the BCF, and no worse"))
    shown = accepted if everything else accepted[:MOST_ROWS]
    yield from (("", f"  {_where(finding)}: {finding.title}  [{finding.id}]") for finding in shown)
    if rest := len(accepted) - len(shown):
        yield "dim", f"  and {rest:,} more"
    if not ids.isdisjoint(gate.failing):
        yield "dim", "  Closing a topic does not pass the run. A waiver in the settings or a --baseline does."


def _side_by_side(judgement: Judgement) -> list[Line]:
    counts = by_rule(judgement)
    ids = [code.id for code in judgement.codes]
    failing = sorted({rule for (code, rule), verdicts in counts.items() if code != MODEL and verdicts["fail"]})
    rows: list[Sequence[object]] = [[rule, *(_cell(counts.get((code, rule))) for code in ids)] for rule in failing]
    for verdict in VERDICTS:
        totals = [sum(verdicts[verdict] for (of, _), verdicts in counts.items() if of == code) for code in ids]
        rows.append([f"all rules: {verdict}", *totals])
    return [BLANK, *table(["Codes side by side", *ids], rows)]


def _cell(verdicts: Counter[str] | None) -> str:
    """The worst that a rule came to under one code."""
    if verdicts is None:
        return "no such rule"
    return next((f"{verdicts[name]:,} {name}" for name in VERDICTS if verdicts[name]), "-")


def _verdict(judgement: Judgement, gate: Gate) -> Line:
    failures = [finding for finding in judgement.findings if finding.status == "fail"]
    excused = sum(bool(gate.excuse(finding.id)) for finding in failures)
    reviews = len(judgement.findings) - len(failures)
    aside = f" (not counted: {excused:,})" if excused else ""
    counts = f"{len(failures):,} fail{aside}, {reviews:,} to review, {len(judgement.passes):,} pass"
    if gate.failed:
        return "fail", f"Failed: {counts}"
    return ("review", f"Nothing fails the run: {counts}") if judgement.findings else ("pass", f"Passed: {counts}")
