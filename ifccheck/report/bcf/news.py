"""The comment that tells what has changed in a topic since the last run."""

from ifccheck.report.bcf.memory import CONFIRMED, FIXED, RETURNED, UNCONFIRMED, WORSE
from ifccheck.report.bcf.plan import Entry
from ifccheck.text import for_terminal

_MOST_NAMED = 10


def news_of(entries: list[Entry]) -> str:
    """A line for each finding whose state has changed."""
    settled = all(entry.now.state in ("fixed", "waived") for entry in entries)
    lines = list(dict.fromkeys(line for entry in entries if (line := _line(entry, len(entries) > 1))))
    if fixed := sum(entry.became("fixed") for entry in entries):
        partly = f"Partly fixed: {fixed:,} of the {len(entries):,} places here."
        lines.append(f"{FIXED} the check no longer finds this fault." if settled else partly)
    rest = [f"And {len(lines) - _MOST_NAMED:,} more."] if len(lines) > _MOST_NAMED else []
    return "\n".join(map(for_terminal, [*lines[:_MOST_NAMED], *rest]))


def _line(entry: Entry, folded: bool) -> str:
    finding = entry.finding
    fault = "" if finding is None else f"{finding.place}: {finding.message}" if folded else finding.message
    if entry.before is None:
        return f"Also in {fault}"
    if entry.returned:
        return f"{RETURNED} {'its waiver has ended. ' if entry.before.state == 'waived' else ''}{fault}"
    if entry.worse:
        return f"{WORSE} {fault}"
    if entry.became("open"):
        return f"{CONFIRMED} {fault}"
    if entry.became("unconfirmed"):
        return f"{UNCONFIRMED} {entry.note}."
    return entry.note if entry.became("waived") else ""
