"""A summary short enough for mail or chat. It has no tables or HTML, so it also reads as plain text."""

import re
from collections import Counter
from collections.abc import Sequence

from ifccheck.report.bcf.options import TopicChanges
from ifccheck.report.naming import headline, one_line
from ifccheck.report.standing import Gate
from ifccheck.report.tally import missing_inputs
from ifccheck.rules.finding import Finding
from ifccheck.rules.result import Judgement
from ifccheck.text import counted

_MOST_LINES = 10
_MOST_CHARACTERS = 300
_MARKUP = re.compile(r"[\\`*_\[\]|~#$]")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
# A name must not call up a whole channel, or become a link.
_LIVE = re.compile(r"(@|://|www(?=\.))", re.IGNORECASE)


def markdown_report(judgement: Judgement, gate: Gate, topics: TopicChanges | None = None) -> str:
    findings, model = judgement.findings, judgement.model
    failures = sum(finding.status == "fail" for finding in findings)
    codes = ", ".join(code.id for code in judgement.codes) or "the model checks alone"
    size = f"{counted(len(model.solids), 'member')} and {counted(len(model.bars), 'bar')}"
    lines = [
        f"# {_text(model.name)}: {'failed' if gate.failed else 'passed'}",
        "",
        f"{size}, checked against {_text(codes)}: "
        f"{counted(failures, 'failure')}, {counted(len(findings) - failures, 'review')}, "
        f"{counted(len(judgement.passes), 'pass', 'passes')}.",
    ]
    notes = [*([f"BCF topics: {topics.summary()}."] if topics else []), *gate.notes()]
    lines += _listed("", [_text(note) for note in notes], 2 * _MOST_LINES)
    for heading, group in _groups(judgement, gate, topics):
        lines += _listed(heading, [_line(finding, gate) for finding in group])
    fixed = Counter(trace.rule for trace in gate.fixed if trace.status == "fail")
    lines += _listed("Fixed, by rule", [f"{_text(rule)}: {count:,}" for rule, count in fixed.most_common()])
    lines += _listed("Reviews", _reviews(findings))
    return "\n".join(lines) + "\n"


def _groups(judgement: Judgement, gate: Gate, topics: TopicChanges | None) -> list[tuple[str, list[Finding]]]:
    failing = set(gate.failing)
    shown = [finding for finding in judgement.findings if finding.status == "fail" or finding.id in failing]
    headings = {"new": "New", "returned": "Came back", "worse": "Worse", "known": "Known", "waived": "Waived"}
    if not gate.has_baseline:
        headings["new"] = "Findings"
    groups = [(title, [item for item in shown if gate.standings[item.id] == key]) for key, title in headings.items()]
    if topics:
        accepted = topics.accepted_findings()
        groups.append(("Accepted in BCF", [item for item in shown if item.id in accepted]))
    return [(f"{title} ({len(group):,})", group) for title, group in groups]


def _line(finding: Finding, gate: Gate) -> str:
    why = gate.waived.get(finding.id) or f"{finding.code} {finding.clause}".strip()
    return f"{_text(headline(finding))}. {_text(why)} (`{finding.id}`)"


def _reviews(findings: Sequence[Finding]) -> list[str]:
    unchecked = sum(finding.not_checked for finding in findings)
    return [
        *([f"{counted(unchecked, 'check')} could not be made"] if unchecked else []),
        *(f"{_text(name)} would decide {counted(count, 'check')}" for name, count in missing_inputs(findings).items()),
    ]


def _listed(heading: str, items: list[str], most: int = _MOST_LINES) -> list[str]:
    if not items:
        return []
    rest = [f"and {len(items) - most:,} more"] if len(items) > most else []
    return [*(["", f"## {heading}"] if heading else []), "", *(f"- {item}" for item in (*items[:most], *rest))]


def _text(text: str) -> str:
    line = one_line(text, _MOST_CHARACTERS)
    line = _LIVE.sub(lambda found: f"{found[0][0]}\u2060{found[0][1:]}", _MARKUP.sub(r"\\\g<0>", line))
    # At the start of a list item, these would open a list inside it.
    return re.sub(r"^(\d*)([-+.)])(?= )", r"\1\\\2", line.translate(_ENTITIES))
