"""docs/codes/ID.md: what becomes of each of a code's clauses."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from ifccheck.provisions.code import Code
from ifccheck.rules.rule import Rule
from scripts.code_heads import HEADS
from scripts.ledger import STATUSES, Entry, Status, ledger, parts
from scripts.markdown import page, plain, table

MEANINGS: dict[Status, str] = {
    "checked": "Judged from the model and the settings. Under a rule marked †, forces settle some cases that are "
    "otherwise left for review.",
    "checked given forces": "Judged only with a [force table](../forces.md).",
    "not visible in a model": "Site practice, tests and analysis, and clauses that set no limit of their own.",
    "not checked": "No rule judges it, though a model might show it. The reason is given.",
}
MOST_LINKS = 5
"""The most rules named for one clause, since development lengths and the like serve dozens."""


def _link(rule: Rule) -> str:
    return f"[{rule.name}](../rules.md#{rule.name}){'†' * (rule.forces == 'optional')}"


def _detail(entry: Entry) -> str:
    if not entry.rules:
        return plain(entry.reason)
    links = ", ".join(map(_link, entry.rules[:MOST_LINKS]))
    more = f" and {len(entry.rules) - MOST_LINKS} more" if len(entry.rules) > MOST_LINKS else ""
    return links + more + (f". **In part.** {plain(entry.reason)}" if entry.reason else "")


def _rows(entries: list[Entry]) -> Iterator[tuple[str, str, str]]:
    """Neighbours that fare alike share a row."""
    for alike, group in groupby(entries, lambda entry: replace(entry, clause="")):
        yield ", ".join(entry.clause for entry in group), alike.status, _detail(alike)


def _heading(code: Code, entry: Entry) -> str:
    """A code of one chapter is divided by section."""
    if code.id.startswith("bnbc"):
        return "Section " + ".".join(parts(entry.clause)[:2])
    return "Clauses" if code.id.startswith("nznsee") else f"Chapter {parts(entry.clause)[0]}"


def code_page(code: Code) -> str:
    entries = ledger(code)
    counts = Counter(entry.status for entry in entries)
    summary = ((status, str(counts[status]), MEANINGS[status]) for status in STATUSES if counts[status])
    blocks = [
        f"# {code.title}",
        f"`--code {code.id}`",
        HEADS[code.id],
        table(("Status", "Entries", "Meaning"), summary),
        "An entry stands for a clause with all its parts, but for any part that has an entry of its own.",
    ]
    for heading, group in groupby(entries, lambda entry: _heading(code, entry)):
        blocks += [f"## {heading}", table(("Clause", "Status", "Rules, or the reason"), _rows(list(group)))]
    return page(*blocks)
