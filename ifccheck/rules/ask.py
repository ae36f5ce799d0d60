"""A rule's window on the code and on the inputs. What is missing is tried at each plausible value."""

from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeVar

from ifccheck.ifc.model import Element
from ifccheck.provisions.code import Code, Provision
from ifccheck.provisions.inputs import INPUTS, Value
from ifccheck.provisions.limit import Limit
from ifccheck.rules.given import Given, LoadCase
from ifccheck.rules.sources import Scope, Sources
from ifccheck.structure.places import Place

T = TypeVar("T")

Force = Literal["pu", "vu", "mu", "tu", "wu", "as_required", "drift"]
FORCE_LABELS: dict[Force, str] = {
    "pu": "Pu",
    "vu": "Vu",
    "mu": "Mu",
    "tu": "Tu",
    "wu": "the gravity load",
    "as_required": "the required steel",
    "drift": "the drift",
}

Unknown = tuple[str, Hashable]
"""A missing input's label, and what tells it from others of that label."""


@dataclass(eq=False, slots=True)
class Trial:
    """One run of a rule, with one choice for each missing input that it meets."""

    choices: dict[Unknown, int]
    options: dict[Unknown, tuple[Any, ...]] = field(default_factory=dict)
    used: dict[str, tuple[Value, str]] = field(default_factory=dict)
    """Each input's value and source."""

    def choose(self, unknown: Unknown, options: tuple[T, ...]) -> T:
        if len(options) == 1:
            return options[0]
        self.options.setdefault(unknown, options)
        return options[self.choices.setdefault(unknown, 0)]


def trials(run: Callable[[Trial], T], most: int) -> list[T]:
    """Runs once for each combination of the missing inputs that the run turns out to ask for, up to `most` times."""
    waiting: list[dict[Unknown, int]] = [{}]
    results: list[T] = []
    while waiting and len(results) < most:
        settled = waiting.pop()
        trial = Trial(dict(settled), {}, {})
        results.append(run(trial))
        for unknown, options in trial.options.items():
            if unknown not in settled:
                waiting.extend({**settled, unknown: other} for other in range(1, len(options)))
                settled = {**settled, unknown: 0}
    return results


class _Open(NamedTuple):
    """A missing input, or a point that a text leaves open, with the values to try."""

    label: str
    options: tuple[Value, ...]
    input: str = ""
    source: str = ""


class _Fork(NamedTuple):
    on: _Open
    branches: tuple[Any, ...]


def _answers(provision: Callable[..., Any], *arguments: object) -> Any:
    """What a provision returns for every open argument, forking only on those that change it.

    A rule is then run again for no input that makes no difference to it.
    """
    for position, argument in enumerate(arguments):
        if type(argument) is _Open:
            before, after = arguments[:position], arguments[position + 1 :]
            branches = tuple(_answers(provision, *before, option, *after) for option in argument.options)
            return branches[0] if all(branch == branches[0] for branch in branches) else _Fork(argument, branches)
    return provision(*arguments)


_remembered_answers = lru_cache(maxsize=4096)(_answers)


class _Call(NamedTuple):
    """How to call a provision in one scope, given which facts the rule passes."""

    fixed: tuple[object, ...]
    """Its arguments, with None for each fact."""
    facts: tuple[tuple[int, str], ...]
    """Their positions and names."""
    used: dict[str, tuple[Value, str]]
    open: bool


def _call(provision: Provision, facts: Collection[str], scope: Scope, code: Code) -> _Call:
    fixed: dict[str, object] = dict.fromkeys(provision.parameters)
    used = {}
    for name in (name for name in provision.parameters if name not in facts):
        if name in INPUTS:
            values, source = scope[name]
            if len(values) > 1:
                fixed[name] = _Open(INPUTS[name].label, values, name, source)
            elif values:
                fixed[name], used[name] = values[0], (values[0], source)
        elif name in provision.lost:
            fixed[name] = _Open(provision.lost[name].name, provision.lost[name].readings)
        elif name in code.all_constants:
            fixed[name] = code.all_constants[name]
        else:
            offered = ", ".join(facts) or "none"
            raise TypeError(f"{provision.function.__name__} asks for {name}; the facts on offer are {offered}")
    wanted = tuple((position, name) for position, name in enumerate(provision.parameters) if name in facts)
    return _Call(tuple(fixed.values()), wanted, used, any(type(value) is _Open for value in fixed.values()))


class Ask:
    __slots__ = ("_place", "_scope", "_sources", "_trial", "code", "given")

    def __init__(
        self, code: Code | None, given: Given, sources: Sources, trial: Trial, place: Place, bar: Element | None = None
    ) -> None:
        self.code, self.given = code, given
        self._sources, self._trial, self._place, self._scope = sources, trial, place, sources.at(place, bar)

    def __call__(self, provision: str, /, **facts: object) -> Limit | None:
        """The code's limit, or None where it has none. Pass every fact that any code may want."""
        limit: Limit | None = self._answer(provision, facts)
        if limit is None or self.code is None or self.code.base is None:
            return limit
        return replace(limit, clause=self.code.clause_for(provision, limit.clause))

    def value(self, provision: str, /, **facts: object) -> Any:
        """Whatever the provision returns, or None if the code lacks it.

        A fact that is costly, or that asks for inputs itself, may be passed as a lambda: only a code that wants it
        calls it.
        """
        return self._answer(provision, facts)

    def _answer(self, provision: str, facts: dict[str, object]) -> Any:
        if self.code is None or (found := self.code.provisions.get(provision)) is None:
            return None
        key, calls = (found, *facts), self._scope.calls
        fixed, wanted, used, is_open = calls.get(key) or calls.setdefault(
            key, _call(found, facts, self._scope, self.code)
        )
        arguments = [*fixed]
        for position, name in wanted:
            fact = facts[name]
            arguments[position] = fact() if callable(fact) else fact
        if used:
            self._trial.used.update(used)
        if not is_open:
            return found.function(*arguments)
        try:
            answer = _remembered_answers(found.function, *arguments)
        except TypeError:
            # A fact that cannot be hashed. A TypeError of the provision's own is raised again here.
            answer = _answers(found.function, *arguments)
        while type(answer) is _Fork:
            answer = answer.branches[answer.on.options.index(self._settle(answer.on))]
        return answer

    def _settle(self, point: _Open) -> Value:
        if not point.input:
            return self.either(point.label, *point.options)
        value = self._trial.choose((point.label, point.options), point.options)
        self._trial.used.setdefault(point.input, (value, point.source))
        return value

    def has(self, provision: str) -> bool:
        return self.code is not None and provision in self.code.provisions

    def input(self, name: str) -> Value | None:
        """None only for an optional input that nobody gave."""
        values, source = self._scope[name]
        if len(values) > 1:
            return self._settle(_Open(INPUTS[name].label, values, name, source))
        if not values:
            return None
        self._trial.used[name] = values[0], source
        return values[0]

    def number(self, name: str) -> float:
        return self.input(name)  # type: ignore[return-value]

    def word(self, name: str) -> str:
        return self.input(name)  # type: ignore[return-value]

    def flag(self, name: str) -> bool:
        return bool(self.input(name))

    def either(self, label: str, *options: T) -> T:
        """Something that the model cannot tell. Asks with one label and as many options move in step."""
        return self._trial.choose((label, len(options)), options)

    @property
    def load_cases(self) -> tuple[LoadCase, ...]:
        """The force table's rows for this place; empty without any."""
        if not (forces := self.given.forces):
            return ()
        return tuple(case for member in self._place.members for case in forces.get(member.element.guid, ()))

    def force(self, name: Force, *bounds: float) -> tuple[float, ...]:
        """The table's values over all load cases. Without any: each of `bounds` in turn, or else nothing."""
        values = tuple(value for case in self.load_cases if (value := getattr(case, name)) is not None)
        return values or ((self.either(FORCE_LABELS[name], *bounds),) if bounds else ())

    def of(self, place: Place) -> "Ask":
        """With the inputs and forces of another place."""
        return Ask(self.code, self.given, self._sources, self._trial, place)

    def of_bar(self, bar: int) -> "Ask":
        """With the grade, coating and surface of one bar."""
        element = self._place.structure.model.bars.element_of(bar)
        return Ask(self.code, self.given, self._sources, self._trial, self._place, element)
