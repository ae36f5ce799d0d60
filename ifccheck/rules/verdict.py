"""From a rule's trials to pass, fail or review."""

import math
from dataclasses import dataclass, replace

from ifccheck.provisions.limit import Limit
from ifccheck.rules.ask import Trial
from ifccheck.rules.finding import Status
from ifccheck.rules.given import Tighter
from ifccheck.rules.rule import Check, NotChecked, Outcomes

ANGLE_TOLERANCE = 1.0
"""Degrees. Bends recovered from meshes are no truer."""
SIZE_TOLERANCE = 0.05
"""mm, between nominal bar sizes."""
RELATIVE_TOLERANCE = 1e-3
"""For areas, ratios and forces, which inherit the rounding of the lengths that they come from."""
_ALLOWANCES = {"deg": ANGLE_TOLERANCE, "bar": SIZE_TOLERANCE, "count": 1e-9, "": 1e-9}


@dataclass(slots=True, eq=False)
class Compared:
    check: Check
    limit: Limit
    miss: float
    failed: bool

    @property
    def badness(self) -> tuple[bool, float, float]:
        """Once nothing at all is provided, a share says no more, and the shortfall itself does."""
        if not self.failed:
            return False, self.miss, 0.0
        return True, min(self.miss, 1.0), round(abs(self.limit.value - self.check.measured), 1)


@dataclass(slots=True, eq=False)
class Outcome:
    """What one trial came to."""

    trial: Trial
    compared: list[Compared]
    """The worst first."""
    unchecked: list[NotChecked]

    @property
    def failed(self) -> bool:
        return bool(self.compared) and self.compared[0].failed

    @property
    def miss(self) -> float:
        return self.compared[0].miss if self.compared else -math.inf


@dataclass(slots=True, eq=False)
class Verdict:
    status: Status
    shown: Outcome
    """The most lenient trial of a failure, and the strictest of anything else."""
    needs: tuple[str, ...] = ()
    passing: Outcome | None = None
    """For a review, a trial that does not fail."""
    assumed: tuple[str, ...] = ()
    """The missing inputs on which the figures shown depend."""


def compare(trial: Trial, outcomes: Outcomes, tolerance: float, own: Tighter | None) -> Outcome:
    """`own` is the firm's limit for this rule, if it has one."""
    outcome = Outcome(trial, [], [])
    for check in outcomes:
        if isinstance(check, NotChecked):
            outcome.unchecked.append(check)
        elif check.limit is not None:
            limit = _tightened(check.limit, own) if own else check.limit
            measured = float(check.measured)
            if not (math.isfinite(measured) and math.isfinite(limit.value)):
                outcome.unchecked.append(NotChecked("it could not be measured", limit.clause, (), check.at, check.bars))
                continue
            short = _shortfall(measured, limit)
            failed = short > _allowance(limit, tolerance) + check.slack
            miss = short / (abs(limit.value) or abs(measured) or 1.0)
            outcome.compared.append(
                Compared(check, limit, round((miss if failed else min(miss, 0.0)) * 1e4) / 1e4, failed)
            )
    if len(outcome.compared) > 1:
        outcome.compared.sort(key=lambda compared: compared.badness, reverse=True)
    return outcome


def meets(measured: float, limit: Limit | None, tolerance: float) -> bool:
    """The test that `compare` makes, for a rule that chooses between checks. Where there is no limit, it is met."""
    return limit is None or _shortfall(measured, limit) <= _allowance(limit, tolerance)


def _shortfall(measured: float, limit: Limit) -> float:
    return limit.value - measured if limit.sense == "at least" else measured - limit.value


def _tightened(limit: Limit, own: Tighter) -> Limit:
    value, unit = own.value, "mm" if limit.unit == "bar" else limit.unit
    fits = unit and own.unit in ("", unit) and own.sense == limit.sense
    if not fits or (value <= limit.value) == (own.sense == "at least"):
        return limit
    terms = limit.terms or (("the code", limit.value),)
    return replace(limit, value=value, terms=(*terms, ("own limit", value)))


def _allowance(limit: Limit, tolerance: float) -> float:
    return tolerance if limit.unit == "mm" else _ALLOWANCES.get(limit.unit, RELATIVE_TOLERANCE * abs(limit.value))


def decide(outcomes: list[Outcome]) -> Verdict | None:
    """None where the rule does not apply under any plausible input."""
    if len(outcomes) == 1 and not ((only := outcomes[0]).failed or only.unchecked):
        return Verdict("pass", only) if only.compared else None
    failing = [outcome for outcome in outcomes if outcome.failed]
    if len(failing) == len(outcomes):
        shown = min(failing, key=lambda outcome: outcome.compared[0].badness)
        return Verdict("fail", shown, assumed=tuple(sorted(_relied_on(shown, outcomes))))
    if failing:
        shown = max(failing, key=lambda outcome: outcome.compared[0].badness)
        others = [outcome for outcome in outcomes if not outcome.failed]
        needs = _deciding(failing, others)
        nearest = min(others, key=lambda other: len(_differences(shown, other)))
        assumed = _relied_on(shown, outcomes) | {*_differences(shown, nearest)}
        return Verdict("review", shown, needs, nearest, tuple(sorted(assumed)))
    if unchecked := [outcome for outcome in outcomes if outcome.unchecked]:
        named = (need for outcome in unchecked for item in outcome.unchecked for need in item.needs)
        return Verdict("review", unchecked[0], tuple(dict.fromkeys(named)))
    shown = max(outcomes, key=lambda outcome: outcome.miss)
    return Verdict("pass", shown) if shown.compared else None


def _differences(one: Outcome, other: Outcome) -> list[str]:
    theirs = other.trial.choices
    return [unknown[0] for unknown, choice in one.trial.choices.items() if theirs.get(unknown, choice) != choice]


def _relied_on(shown: Outcome, outcomes: list[Outcome]) -> set[str]:
    """The missing inputs that change the figures shown when they alone change."""
    worst = shown.compared[0].badness
    others = (other for other in outcomes if not other.failed or other.compared[0].badness != worst)
    return {change[0] for other in others if len(change := _differences(shown, other)) == 1}


def _deciding(failing: list[Outcome], others: list[Outcome]) -> tuple[str, ...]:
    """The inputs that turn a failure into something else with the fewest others changed."""
    changes = [_differences(one, other) for one in failing for other in others]
    fewest = min(map(len, changes))
    return tuple(sorted({label for change in changes if len(change) == fewest for label in change}))
