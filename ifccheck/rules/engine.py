"""Runs the rules over a structure."""

import warnings
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property, partial

import numpy as np

from ifccheck.geometry.arrays import split_by
from ifccheck.ifc.model import Element, Model
from ifccheck.provisions.code import Code
from ifccheck.rules.ask import Ask, Trial, trials
from ifccheck.rules.describe import describe
from ifccheck.rules.finding import Finding
from ifccheck.rules.given import Given
from ifccheck.rules.result import Judgement
from ifccheck.rules.rule import MODEL, NotChecked, Rule, all_rules
from ifccheck.rules.sources import Sources
from ifccheck.rules.verdict import Outcome, Verdict, compare, decide
from ifccheck.structure.build import build_structure
from ifccheck.structure.places import Place, Structure
from ifccheck.workers import can_fork, share_out

MOST_TRIALS = 512
BARS_WORTH_A_FORK = 1000
BARS_WORTH_A_PROCESS = 8000
BANDS = 32
MOST_HELPERS = 3
"""Each helper measures for itself, so more would mostly repeat each other."""

_WEIGHT = {
    "strength": 3.0,
    "ductility": 3.0,
    "durability": 2.0,
    "model": 1.5,
    "serviceability": 1.0,
    "buildability": 1.0,
}

_Task = tuple[tuple[tuple[int | None, str], ...], int | None]
"""Rules, each with its code's number, and the band of places to run them on. None is all places."""


class RuleFault(RuntimeWarning):
    """A rule or a provision raised an error. The place is reported as not checked."""


def judge(
    structure: Structure,
    codes: Sequence[Code],
    given: Given,
    select: Collection[str] | None = None,
    *,
    jobs: int = 1,
    progress: Callable[[str, int, int], None] | None = None,
) -> Judgement:
    """`select` holds the names of the rules to run; None runs all."""
    rules = [rule for name, rule in all_rules().items() if select is None or name in select]
    pairs = [
        (number, rule.name)
        for rule in rules
        for number in ([n for n, code in enumerate(codes) if rule.runs_under(code)] if rule.provisions else [None])
    ]
    # Each process measures for itself, so they share out the building by height. Rules that measure the whole
    # of it at once go to one process.
    whole = tuple(pair for pair in pairs if all_rules()[pair[1]].at_once)
    banded = tuple(pair for pair in pairs if pair not in whole)
    tasks: list[_Task] = [(whole, None), *((banded, band) for band in range(BANDS))]
    worth = len(structure.model.bars) // (BARS_WORTH_A_FORK if can_fork() else BARS_WORTH_A_PROCESS)
    told = partial(progress, "Checking") if progress else None
    done = share_out(_apply, _Hearing(structure, codes, given), tasks, min(jobs - 1, worth, MOST_HELPERS), 1, told)
    findings = sorted((finding for found in done for finding in found), key=_worst_first)
    return Judgement(
        structure.model,
        tuple(member.kind for member in structure.members),
        tuple(codes),
        frozenset((MODEL if number is None else codes[number].id, name) for number, name in pairs),
        tuple(finding for finding in findings if finding.status != "pass"),
        tuple(finding for finding in findings if finding.status == "pass"),
    )


class _Hearing:
    """What every rule is run against. A spawned helper gets the model, and builds the structure again."""

    def __init__(self, structure: Structure, codes: Sequence[Code], given: Given) -> None:
        self.structure, self.codes, self.given = structure, codes, given
        self.sources = {code: Sources(given, code.cylinder_per_cube if code else None) for code in (None, *codes)}
        self._chosen: dict[object, list[Place]] = {}

    def places(self, rule: Rule, band: int | None) -> Iterable[Place]:
        if not callable(rule.on):
            return [
                place
                for place in (self.structure.places if band is None else self._banded[band])
                if place.kind in rule.on
                and (rule.any_shape or not place.beyond)
                and (rule.unreinforced or place.reinforced)
            ]
        if rule.on not in self._chosen:
            self._chosen[rule.on] = list(rule.on(self.structure))
        return [place for place in self._chosen[rule.on] if band in (None, self._band_of[place.index])]

    @cached_property
    def _band_of(self) -> list[int]:
        """Of each place, from the lowest up; and last, of a place made for one rule."""
        heights = [round(float(place.centre[2]), -3) for place in self.structure.places]
        ranks = np.argsort(np.argsort(heights, kind="stable"))
        return [*(ranks * BANDS // max(len(heights), 1)).tolist(), 0]

    @cached_property
    def _banded(self) -> list[list[Place]]:
        bands = split_by(np.array(self._band_of[:-1], np.int64), BANDS)
        return [[self.structure.places[index] for index in band.tolist()] for band in bands]

    def __reduce__(self) -> tuple[Callable[..., "_Hearing"], tuple[object, ...]]:
        precast = {member.element for member in self.structure.members if member.precast}
        return _rebuilt, (self.structure.model, precast, self.codes, self.given)


def _rebuilt(model: Model, precast: set[Element], codes: Sequence[Code], given: Given) -> _Hearing:
    return _Hearing(build_structure(model, lambda element, kind: element in precast), codes, given)


def _apply(hearing: _Hearing, task: _Task) -> list[Finding]:
    pairs, band = task
    return [found for number, name in pairs for found in _findings(hearing, number, all_rules()[name], band)]


def _findings(hearing: _Hearing, number: int | None, rule: Rule, band: int | None) -> list[Finding]:
    codes = hearing.codes
    code = None if number is None else codes[number]
    units = (code or codes[0]).units if codes else "si"
    findings, sources = [], hearing.sources[code]
    for place in hearing.places(rule, band):
        try:
            if verdict := _verdict(rule, code, place, hearing.given, sources):
                findings.append(describe(rule, code, place, verdict, units))
        except Exception as error:
            # One odd member must not cost the whole run, nor pass.
            warnings.warn(f"{rule.name} on {place.label!r}: {error!r}", RuleFault, stacklevel=1)
            failure = _unchecked(f"the rule met an error ({type(error).__name__}: {error})")
            findings.append(describe(rule, code, place, failure, units))
    return findings


def _verdict(rule: Rule, code: Code | None, place: Place, given: Given, sources: Sources) -> Verdict | None:
    def run(trial: Trial) -> Outcome:
        outcomes = rule.function(place, Ask(code, given, sources, trial, place))
        return compare(trial, outcomes, given.tolerance, given.tightened.get(rule.name))

    outcomes = trials(run, MOST_TRIALS + 1)
    if len(outcomes) > MOST_TRIALS:
        missing = sorted({unknown[0] for outcome in outcomes for unknown in outcome.trial.options})
        return _unchecked("too many of its inputs are missing", tuple(missing))
    return decide(outcomes)


def _unchecked(reason: str, needs: tuple[str, ...] = ()) -> Verdict:
    return Verdict("review", Outcome(Trial({}), [], [NotChecked(reason)]), needs)


def _worst_first(finding: Finding) -> tuple[bool, bool, float, str]:
    severity = _WEIGHT[finding.protects] * min(finding.miss, 1.0)
    return finding.status != "fail", finding.not_checked, -round(severity, 2), finding.id
