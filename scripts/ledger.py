"""What becomes of each clause of a code, from what its provisions, its tables and the rules declare."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Literal

from ifccheck.provisions.code import Code
from ifccheck.rules.rule import Rule, all_rules

Status = Literal["checked", "checked given forces", "not visible in a model", "not checked"]
STATUSES: tuple[Status, ...] = ("checked", "checked given forces", "not visible in a model", "not checked")


@dataclass(frozen=True)
class Entry:
    clause: str
    status: Status
    rules: tuple[Rule, ...] = ()
    reason: str = ""
    """Why it is not checked. For a clause that is, the part that is left out."""


@cache
def parts(clause: str) -> tuple[str, ...]:
    """8.3.5.4(a)iii and 8.3.5.4(a)(iii) are both 8, 3, 5, 4, a, iii."""
    return tuple(re.findall(r"\d+|[a-z]+", clause))


def within(clause: str, other: str) -> bool:
    """Whether a clause is the other, or a part of it."""
    return parts(clause)[: len(parts(other))] == parts(other)


def in_order(clauses: Iterable[str]) -> list[str]:
    """Each once, with 8.2.9 before 8.2.10."""
    return sorted(set(clauses), key=lambda clause: [p.zfill(3) if p.isdigit() else p for p in parts(clause)])


def remarks(code: Code, name: str) -> dict[str, str]:
    """A code's `NOT_VISIBLE` or `NOT_CHECKED` table, with what it inherits under its own numbers."""
    if code.base is None:
        return code.table(name)
    # A clause that this edition has dropped takes its remark with it.
    gone = {clause for clause in declared(code.base) if code.renumber(clause) not in declared(code)}
    kept = {clause: text for clause, text in remarks(code.base, name).items() if clause not in gone}
    return {code.renumber(clause): text for clause, text in kept.items()} | code.table(name)


@cache
def declared(code: Code) -> dict[str, list[str]]:
    """The names of the provisions that declare each clause."""
    found: dict[str, list[str]] = {}
    for name, provision in code.provisions.items():
        for clause in provision.clauses:
            found.setdefault(code.clause_for(name, clause), []).append(name)
    return found


def rules_under(code: Code) -> list[Rule]:
    return [rule for rule in all_rules().values() if rule.runs_under(code)]


def _judges(names: list[str], rules: list[Rule]) -> tuple[Rule, ...]:
    """The rules that judge by these provisions, or else those that consult them."""
    judging = tuple(rule for rule in rules if set(names) & set(rule.provisions))
    return judging or tuple(rule for rule in rules if set(names) & set(rule.uses))


def ledger(code: Code) -> list[Entry]:
    """Every clause, in order."""
    rules = rules_under(code)
    unseen, unchecked = remarks(code, "NOT_VISIBLE"), remarks(code, "NOT_CHECKED")
    entries = {clause: Entry(clause, "not visible in a model", (), why) for clause, why in unseen.items()}
    entries |= {clause: Entry(clause, "not checked", (), why) for clause, why in unchecked.items()}
    for clause, names in declared(code).items():
        judges = _judges(names, rules)
        status: Status = "checked given forces" if all(rule.forces == "needed" for rule in judges) else "checked"
        entries[clause] = Entry(clause, status, judges, unchecked.get(clause, ""))
    return [entries[clause] for clause in in_order(entries)]
