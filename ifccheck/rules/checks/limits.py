"""Whether a limit is met, for a rule that goes on to something else if it is or is not."""

from collections.abc import Iterable

from ifccheck.provisions import Limit
from ifccheck.rules.ask import Ask
from ifccheck.rules.rule import Check
from ifccheck.rules.verdict import ANGLE_TOLERANCE, RELATIVE_TOLERANCE


def meets(measured: float, limit: Limit | None, ask: Ask) -> bool:
    """With the allowance that the verdict will make."""
    if limit is None:
        return True
    short = limit.value - measured if limit.sense == "at least" else measured - limit.value
    if limit.unit == "mm":
        return short <= ask.given.tolerance
    return short <= (ANGLE_TOLERANCE if limit.unit == "deg" else RELATIVE_TOLERANCE * abs(limit.value))


def all_met(checks: Iterable[Check], ask: Ask) -> bool:
    return all(meets(check.measured, check.limit, ask) for check in checks)
