"""docs/rules.md: each rule's purpose, remedy, clauses and caveats."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ifccheck.provisions.code import Code
from ifccheck.report.explain import caveats, clauses_of
from ifccheck.rules.rule import Rule, all_rules
from scripts.ledger import in_order
from scripts.markdown import page, plain, table

GROUPS = {
    "model": "The model",
    "general": "Cover, spacing and materials",
    "bars": "Hooks, ties, laps and splices",
    "beams": "Beams",
    "columns": "Columns, joints and piles",
    "plates": "Slabs, walls and footings",
}
"""By the package that holds the rule."""

HEAD = """\
# Rules

`ifccheck rules` lists the rules, and `ifccheck explain RULE` shows one with its formulas. For the same seen from the
codes' side, with the clauses that are not checked, see {codes}.

Under each rule are the clauses that it judges by. A code that is not named has no such requirement, and a rule that
names none needs no code. The numbered [notes](#notes) say where a figure that the rule uses rests on a secondary
source or on recall, could not be compared with the gazette, or is lost from the text.

A rule that **needs forces** neither passes nor fails without a [force table](forces.md). One that **uses forces**
judges what it can without, and leaves the rest for review."""

FORCES = {"": "", "optional": " Uses forces.", "needed": " Needs forces."}
MOST_CLAUSES = 60
"""A note that bears on more says "most clauses" instead of listing them."""


class Notes:
    """Numbered in order of first use, since most of them serve many rules."""

    def __init__(self) -> None:
        self.clauses: dict[tuple[str, str], list[str]] = {}
        """Those that each note bears on, by the code's name and the note's text."""

    def of(self, rule: Rule, code: Code) -> str:
        """The numbers of those that bear on a rule."""
        cite, keys = "ACI" if code.id.startswith("aci") else code.cite, set()
        for name in (name for name in (*rule.provisions, *rule.uses) if name in code.provisions):
            for text, clauses in caveats(name, code).items():
                self.clauses.setdefault((cite, text), []).extend(clauses)
                keys.add((cite, text))
        return ", ".join(str(number) for number, key in enumerate(self.clauses, 1) if key in keys)

    def listed(self) -> str:
        return "\n".join(
            f"{number}. **{cite}{_some(in_order(clauses))}.** {plain(text)}"
            for number, ((cite, text), clauses) in enumerate(self.clauses.items(), 1)
        )


def _some(clauses: list[str]) -> str:
    return ", most clauses" if len(clauses) > MOST_CLAUSES else f" {', '.join(clauses)}".rstrip()


def _group(rule: Rule) -> str:
    """The key in `GROUPS`."""
    return rule.function.__module__.removeprefix("ifccheck.rules.checks.").partition(".")[0]


def _section(rule: Rule, codes: Sequence[Code], notes: Notes) -> Iterator[str]:
    yield f"### {rule.name}"
    yield f"**{plain(rule.title)}.** {plain(rule.purpose)}{FORCES[rule.forces]} *Remedy:* {plain(rule.remedy)}"
    alike: dict[tuple[str, str], list[str]] = {}
    for code in filter(rule.runs_under, codes):
        alike.setdefault((", ".join(in_order(clauses_of(rule, code))), notes.of(rule, code)), []).append(code.id)
    yield "\n".join(
        f"- {', '.join(ids)}: {clauses}" + (f" (note{'s' * (',' in numbers)} {numbers})" if numbers else "")
        for (clauses, numbers), ids in alike.items()
    )


def rule_page(codes: Sequence[Code]) -> str:
    order, notes = list(GROUPS), Notes()
    rules = sorted(all_rules().values(), key=lambda rule: order.index(_group(rule)))
    groups = {GROUPS[group]: list(members) for group, members in groupby(rules, _group)}
    blocks = [HEAD.format(codes=", ".join(f"[{code.id}](codes/{code.id}.md)" for code in codes))]
    contents = (
        (title, ", ".join(f"[{rule.name}](#{rule.name})" for rule in members)) for title, members in groups.items()
    )
    blocks.append(table(("Subject", "Rules"), contents))
    for title, members in groups.items():
        blocks += [f"## {title}", *(block for rule in members for block in _section(rule, codes, notes))]
    return page(*blocks, "## Notes", notes.listed())
