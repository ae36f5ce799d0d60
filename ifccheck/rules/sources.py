"""Where an input's value comes from: a `[[members]]` entry, the model, or the flags and defaults."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ifccheck.geometry.arrays import Ints
from ifccheck.ifc.model import Element
from ifccheck.provisions.inputs import INPUTS, Value
from ifccheck.rules.given import Given
from ifccheck.structure.places import TRANSVERSE, Member, Place, Structure, fact

NOT_GIVEN = "not given"

FRAME_OF_CATEGORY = {"A": "none", "B": "ordinary", "C": "intermediate", "D": "special", "E": "special", "F": "special"}
CYLINDER_PER_CUBE = (0.75, 0.87)
"""The plausible range, for a code that gives no ratio of its own."""
IN_THE_GROUND = ("buried", "earth")

_Level = Mapping[str, tuple[Value | tuple[Value, ...], str]]
_Said = tuple[tuple[str, tuple[Value | tuple[Value, ...], str]], ...]
"""A level's items, which can be compared and hashed."""


class Known(NamedTuple):
    """An input's one value, or the plausible ones."""

    values: tuple[Value, ...]
    source: str


class Sources:
    """Hands out scopes. Most places of a building are told the same, and so share one."""

    def __init__(self, given: Given, cylinder_per_cube: float | None) -> None:
        self._given = given
        self._ratios = (cylinder_per_cube,) if cylinder_per_cube else CYLINDER_PER_CUBE
        self._at: dict[tuple[Place, Element | None], Scope] = {}
        self._alike: dict[Hashable, Scope] = {}
        self._overrides: dict[Member, _Said] = {}

    def at(self, place: Place, bar: Element | None = None) -> "Scope":
        """Steel's inputs are those of `bar`, or else of all the place's bars of each kind."""
        if (scope := self._at.get((place, bar))) is None:
            chief = place.member if place.members else None
            if chief and chief not in self._overrides:
                self._overrides[chief] = tuple(self._given.overrides(chief.element, chief.kind).items())
            main, hoops = ((_stated(bar),),) * 2 if bar else _grades(place)
            key = (self._overrides[chief] if chief else (), _stated(chief.element) if chief else (), main, hoops)
            grounded = place.kind in ("footing", "pile")
            if (key, grounded) not in self._alike:
                stated = {"concrete": (key[1],), "main bars": main, "hoops": hoops}
                self._alike[key, grounded] = Scope(dict(key[0]), stated, self._given.defaults, grounded, self._ratios)
            scope = self._at[place, bar] = self._alike[key, grounded]
        return scope


@dataclass(eq=False)
class Scope(dict[str, Known]):
    """The inputs of a place by name, each looked up when it is first asked for."""

    overrides: _Level
    stated: Mapping[str, tuple[_Said, ...]]
    """By `Input.of`: what the model says of each distinct element of that sort."""
    defaults: _Level
    grounded: bool
    ratios: tuple[float, ...]
    calls: dict[Hashable, Any] = field(default_factory=dict)
    """How to call each provision here."""

    def __missing__(self, name: str) -> Known:
        # A member may state the grade of its steel, where its bars do not.
        host = {key: said for key, said in self.stated["concrete"][0] if key == "fy"}
        found = [self._from_levels(name, host | dict(said)) for said in self.stated[INPUTS[name].of] or ((),)]
        values = tuple(sorted({value for each in found for value in each.values}, key=str))
        known = self[name] = found[0] if len(found) == 1 else Known(values, found[0].source)
        return known

    def _from_levels(self, name: str, stated: _Level) -> Known:
        offers = [known for level in (self.overrides, stated, self.defaults) for known in self._offers(name, level)]
        if not offers and name.startswith("exposure"):
            return Known(IN_THE_GROUND if self.grounded else INPUTS["exposure"].plausible, NOT_GIVEN)
        if not offers:
            return Known(INPUTS[name].plausible, NOT_GIVEN)
        # Where the first source leaves a choice, a later one may settle it.
        first = offers[0]
        return next((known for known in offers if len(known.values) == 1 and _admits(first, known.values[0])), first)

    def _offers(self, name: str, level: _Level) -> Iterator[Known]:
        """What one source says of the input, directly or through another that implies it."""
        other = {"fc": "fcu", "fcu": "fc", "fyt": "fy", "frame": "sdc"}.get(name, name.partition("_")[0])
        if name in level or (other in level and (name == "fyt" or other == "exposure")):
            value, source = level[name if name in level else other]
            yield Known(value if isinstance(value, tuple) else (value,), source)
        elif other in level and name == "frame":
            value, source = level[other]
            yield Known((FRAME_OF_CATEGORY[str(value)],), f"{source}, from category {value}")
        elif other in level and name in ("fc", "fcu"):
            value, source = level[other]
            if isinstance(value, int | float):
                strengths = (value * ratio if name == "fc" else value / ratio for ratio in self.ratios)
                yield Known(tuple(sorted(strengths)), f"{source}, from {INPUTS[other].label} = {value:g} MPa")


def _admits(known: Known, value: Value) -> bool:
    low, high = known.values[0], known.values[-1]
    if isinstance(value, str) or isinstance(low, str) or isinstance(high, str):
        return value in known.values
    return low <= value <= high


def _stated(element: Element) -> _Said:
    return tuple((name, (value, "the model")) for name, value in element.stated.items())


@fact
def kinds_of_steel(structure: Structure) -> tuple[list[_Said], Ints]:
    """The distinct things that the model says of bars, in an order of their own, and which it says of each bar."""
    bars = structure.model.bars
    keys = [tuple(element.stated.items()) for element in bars.elements]
    examples = sorted(dict(zip(keys, bars.elements, strict=True)).items(), key=lambda pair: repr(pair[0]))
    number = {key: index for index, (key, _) in enumerate(examples)}
    return [_stated(element) for _, element in examples], np.array([number[key] for key in keys], np.int64)[
        bars.element
    ]


@fact
def _grades(place: Place) -> tuple[tuple[_Said, ...], tuple[_Said, ...]]:
    """The kinds of steel among the place's other bars, and among its hoops."""
    kinds, kind = kinds_of_steel(place.structure)
    if len(kinds) == 1:
        return (kinds[0],), (kinds[0],)
    across = np.isin(place.structure.role[place.steel], TRANSVERSE)
    main, hoops = (tuple(kinds[i] for i in np.unique(kind[place.steel[which]])) for which in (~across, across))
    return main, hoops
