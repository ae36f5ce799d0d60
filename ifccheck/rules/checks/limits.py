"""For a rule that chooses between limits, or goes on to another check once one is met."""

from collections.abc import Iterable

from ifccheck.provisions import Limit
from ifccheck.rules import verdict
from ifccheck.rules.ask import Ask
from ifccheck.rules.rule import Check


def meets(measured: float, limit: Limit | None, ask: Ask) -> bool:
    """With the allowance that the verdict will make."""
    return verdict.meets(measured, limit, ask.given.tolerance)


def all_met(checks: Iterable[Check], ask: Ask) -> bool:
    return all(meets(check.measured, check.limit, ask) for check in checks)


def tightest(*limits: Limit | None) -> Limit | None:
    """Of several upper limits."""
    return min(filter(None, limits), key=lambda limit: limit.value, default=None)
