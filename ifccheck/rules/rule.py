"""How a rule is written: a function that looks at one place and yields what it compared."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from ifccheck.provisions.code import Code, modules_in
from ifccheck.provisions.limit import Limit

if TYPE_CHECKING:
    from ifccheck.geometry.arrays import Floats, Ints
    from ifccheck.rules.ask import Ask
    from ifccheck.rules.finding import Protects, View, Zone
    from ifccheck.structure.places import Place, PlaceKind, Structure

MODEL = "model"
"""Stands for the code of the checks that need none."""

EVERYWHERE: tuple[PlaceKind, ...] = ("beam", "column", "pile", "joint", "slab", "wall", "footing", "stair", "other")

Forces = Literal["", "optional", "needed"]
"""What a rule does with a force table. Without an optional one it judges within bounds, or leaves out the cases that
turn on forces. Without a needed one it neither passes nor fails."""


@dataclass(slots=True, eq=False)
class Check:
    """One fact against one limit."""

    measured: float
    """In the limit's unit. True or False against `required(...)`."""
    limit: Limit | None
    """None where the clause does not apply."""
    says: str
    """The fact in words, as a template: "Hoops at {measured} within {zone:mm} of {support}".

    A field may name its unit, so that it reads in the code's own. Names from the model go in `values`, never here.
    Against `required(...)` it states the fault, and is shown only when there is one.
    """
    values: Mapping[str, object] = field(default_factory=dict)
    at: Floats | None = None
    """The worst point, in world mm. By default the middle of `dimension`, or of the place."""
    bars: Sequence[int] | Ints = ()
    dimension: tuple[Floats, Floats] | None = None
    zones: tuple[Zone, ...] = ()
    view: View | None = None
    """Overrides the rule's own."""
    title: str = ""
    """Overrides the rule's own."""
    slack: float = 0.0
    """A placing tolerance that the code allows here."""
    guids: tuple[str, ...] = ()
    """Bar elements concerned that have no row, because they could not be read."""


@dataclass(slots=True, eq=False)
class NotChecked:
    """The clause applies, but could not be judged."""

    reason: str
    """Completes "Not checked: ...". Plain text."""
    clause: str = ""
    needs: tuple[str, ...] = ()
    """The inputs that would allow it, where it has no plausible bounds without them."""
    at: Floats | None = None
    bars: Sequence[int] | Ints = ()


Outcomes = Iterable[Check | NotChecked]
R = TypeVar("R", bound=Callable[..., Outcomes])


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    title: str
    remedy: str
    protects: Protects
    on: tuple[PlaceKind, ...] | Callable[[Structure], Iterable[Place]]
    provisions: tuple[str, ...]
    uses: tuple[str, ...]
    forces: Forces
    view: View
    any_shape: bool
    unreinforced: bool
    function: Callable[[Any, Ask], Outcomes]
    at_once: bool = False

    @cached_property
    def purpose(self) -> str:
        return " ".join((self.function.__doc__ or "").split())

    def runs_under(self, code: Code) -> bool:
        return any(name in code.provisions for name in self.provisions)


_RULES: dict[str, Rule] = {}


def rule(
    name: str,
    *,
    title: str,
    remedy: str,
    protects: Protects,
    on: tuple[PlaceKind, ...] | Callable[[Structure], Iterable[Place]],
    provisions: tuple[str, ...] = (),
    uses: tuple[str, ...] = (),
    forces: Forces = "",
    view: View = "elevation",
    any_shape: bool = False,
    unreinforced: bool = False,
    at_once: bool = False,
) -> Callable[[R], R]:
    """Registers `function(place, ask)`. Its docstring is the rule's purpose, and `title` names the fault.

    It runs under each code that has one of `provisions`; with none it is a model check. `uses` lists the provisions
    that it only consults, and a rule that reads the force table says so in `forces`. It is run again for each
    plausible value of any missing input that it asks for, so it must be pure, and leave the geometry to `measure`.
    Places of an unknown shape, or with no steel, are reported once by the model checks and skipped, unless
    `any_shape` or `unreinforced` is set. `at_once` marks a rule whose facts are measured for the whole building
    together, as those of the model checks are, so that one process runs it everywhere.
    """

    def register(function: R) -> R:
        if name in _RULES:
            raise TypeError(f"two rules are named {name}")
        manner = forces, view, any_shape, unreinforced
        _RULES[name] = Rule(
            name, title, remedy, protects, on, provisions, uses, *manner, function, at_once or not provisions
        )
        return function

    return register


@cache
def all_rules() -> dict[str, Rule]:
    """By name, in order of name."""
    list(modules_in("ifccheck.rules.checks"))
    return dict(sorted(_RULES.items()))
