"""What a topic says."""

from collections.abc import Sequence

from ifccheck.report.bcf.memory import signature_line
from ifccheck.report.naming import MOST_NAME, headline, one_line
from ifccheck.report.priority import PRIORITIES, priority
from ifccheck.report.trace import Trace
from ifccheck.rules.finding import Finding
from ifccheck.text import for_terminal

TYPES = {"fail": "Error", "review": "Warning"}


def fields(findings: Sequence[Finding], traces: Sequence[Trace]) -> dict[str, str]:
    """The texts of the topic for these findings, the worst first, under the names that a Topic gives them."""
    worst = findings[0]
    return {
        "title": headline(worst, len(findings) - 1),
        "description": _description(findings, traces),
        "priority": min(map(priority, findings), key=PRIORITIES.index),
        "type": TYPES[worst.status],
    }


def labels(finding: Finding) -> list[str]:
    names = (finding.code, finding.rule, finding.storey, finding.member_kind)
    return [one_line(name, MOST_NAME) for name in names if name.strip()]


def _description(findings: Sequence[Finding], traces: Sequence[Trace]) -> str:
    worst = findings[0]
    inputs = "; ".join(
        f"{used.name} = {f'{used.value:g}' if isinstance(used.value, float) else used.value} ({used.source})"
        for used in worst.inputs
    )
    paragraphs = [
        [worst.message],
        [f"{finding.place}: {finding.title}" for finding in findings] if len(findings) > 1 else [],
        [f"To fix: {worst.remedy}"] if worst.remedy else [],
        [f"Inputs: {inputs}"] if inputs else [],
        [signature_line(trace) for trace in traces],
    ]
    return "\n\n".join("\n".join(map(for_terminal, lines)) for lines in paragraphs if lines)
