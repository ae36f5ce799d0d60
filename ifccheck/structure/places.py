"""The structure as an engineer sees it. A place is where one finding belongs: a span, a joint or a panel."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import TYPE_CHECKING, Any, Concatenate, Literal, ParamSpec, Protocol, TypeVar

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints
from ifccheck.geometry.frame import Frame
from ifccheck.ifc.model import Element, Model, Solid

if TYPE_CHECKING:
    from shapely import Geometry, Polygon

    from ifccheck.geometry.solids import Polyhedron
    from ifccheck.structure.body import Body, Crossings
    from ifccheck.structure.steel import Steel

Kind = Literal["beam", "column", "pile", "slab", "wall", "footing", "stair", "other"]
PlaceKind = Literal[Kind, "joint"]

ROLES = ("main", "hoop", "stirrup", "crosstie", "spiral", "mat", "other")
MAIN, HOOP, STIRRUP, CROSSTIE, SPIRAL, MAT, OTHER = range(len(ROLES))
"""Main bars run along a beam, column or pile, and mat bars lie in a panel's plane. A hoop is closed, a stirrup open."""
TRANSVERSE = (HOOP, STIRRUP, CROSSTIE, SPIRAL)

TIE_BREAK = 0.37
"""mm. A point midway between two places goes to the same one, whatever the rounding."""


def no_bars() -> Ints:
    return np.zeros(0, np.int64)


class Remembers(Protocol):
    @property
    def memo(self) -> dict[Hashable, Any]: ...


S = TypeVar("S", bound=Remembers)
T = TypeVar("T")
P = ParamSpec("P")


def fact(measure: Callable[Concatenate[S, P], T]) -> Callable[Concatenate[S, P], T]:
    """Measures once per subject (a structure, line, place or hoop pattern) and arguments, however many rules ask."""

    @wraps(measure)
    def remembered(subject: S, /, *args: P.args, **kwargs: P.kwargs) -> T:
        key, memo = (measure, args, *kwargs.items()) if kwargs else (measure, args) if args else measure, subject.memo
        if (value := memo.get(key, memo)) is memo:
            value = memo[key] = measure(subject, *args, **kwargs)
        return value  # type: ignore[no-any-return]

    return remembered


@dataclass(eq=False)
class Member:
    """One concrete element."""

    index: int
    """Into `Model.solids` and `Structure.members`."""
    solid: Solid
    shape: Polyhedron
    kind: Kind
    frame: Frame
    """Along x for a beam, column or pile; with z through the thickness for a slab, wall or footing."""
    low: Floats
    high: Floats
    """Its extent in that frame."""
    precast: bool = False
    near: list[Member] = field(default_factory=list, repr=False)
    """The members whose boxes touch, or all but touch, its own."""
    memo: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def element(self) -> Element:
        return self.solid.element

    @cached_property
    def name(self) -> str:
        element = self.element
        words = element.name.split(":")
        if not element.mark and len(words) > 2 and words[-1] == element.tag:
            # Revit writes "family:type:id".
            return f"{':'.join(words[1:-1])} [{element.tag}]"
        return element.mark or element.name.strip() or element.tag or element.guid

    @cached_property
    def label(self) -> str:
        """Such as "column C4"."""
        noun = "member" if self.kind == "other" else self.kind
        return self.name if self.name.lower().startswith(noun) else f"{noun} {self.name}"


@dataclass(eq=False, kw_only=True)
class Place:
    kind: PlaceKind
    members: tuple[Member, ...]
    """The elements that make it up, the chief one first."""
    frame: Frame
    low: Floats
    high: Floats
    """Its extent in `frame`."""
    key: str = ""
    """Which part of the chief member this is, such as "span 2". Empty if there is only one."""
    beyond: str = ""
    """Why its shape is beyond the rules that need an axis or a plane. They are not run on it."""
    bars: Ints = field(default_factory=no_bars)
    """The bars that belong here. Each bar belongs to one place, though it may run through several."""
    index: int = -1
    structure: Structure = field(init=False, repr=False)
    memo: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    @staticmethod
    def whole_of(member: Member) -> Place:
        return Place(kind=member.kind, members=(member,), frame=member.frame, low=member.low, high=member.high)

    @cached_property
    def member(self) -> Member:
        return self.members[0]

    @property
    def element(self) -> Element | None:
        return self.member.element

    @property
    def label(self) -> str:
        return f"{self.member.label}, {self.key}" if self.key else self.member.label

    @cached_property
    def storey(self) -> str:
        """The element's own, unless it runs through several and so says little."""
        own = self.element.storey if self.element else ""
        if not self.key or self.kind not in ("column", "joint", "wall"):
            return own
        levels = self.member.solid.vertices[:, 2]
        storeys = self.structure.model.storeys
        if not any(levels.min() + 1000 < level < levels.max() - 1000 for _, level in storeys):
            return own
        foot = min(self.frame.world(self.low)[2], self.frame.world(self.high)[2])
        return next((name for name, level in reversed(storeys) if level < foot + 100), own)

    @cached_property
    def centre(self) -> Floats:
        return self.frame.world((self.low + self.high) / 2)

    @property
    def steel(self) -> Ints:
        """Every bar that reinforces this place, its own and those that run through from its neighbours."""
        return self.bars

    @property
    def reinforced(self) -> bool:
        return len(self.steel) > 0


@dataclass(eq=False)
class Support:
    """What a span meets at one end."""

    kind: Kind
    """A beam meets a column, wall, beam, pile or footing. A column meets a beam, slab, wall or footing."""
    member: Member
    face: float
    """Where the span ends, as x along its line."""
    far: float
    """Where the support's concrete ends."""
    low: float
    high: float
    """The support's extent across the span, as y."""
    splay: float = 0.0
    """How much further into the span a skewed face reaches at the beam's side than at its axis."""
    joint: Joint | None = None
    beyond: Span | None = None
    """The span of the same line on the other side."""

    @property
    def label(self) -> str:
        return self.member.label


@dataclass(eq=False)
class Line:
    """A straight run of beams, a stack of columns or a pile, with the joints between, however it was cut.

    x runs along it (upward in a column), and sections are drawn in (y, z). In a beam z is up and y is level.
    """

    kind: Kind
    frame: Frame
    members: tuple[Member, ...]
    extents: list[tuple[Floats, Floats]]
    """The low and high corner of each member, in `frame`."""
    spans: list[Span] = field(default_factory=list)
    joints: list[Joint] = field(default_factory=list)
    """Of a column only."""
    bars: Ints = field(default_factory=no_bars)
    structure: Structure = field(init=False, repr=False)
    memo: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def bar_extents(self) -> tuple[Floats, Floats]:
        """The low and high corner of each of `bars`, in `frame`."""
        return self.structure.steel.extents(self.bars, self.frame)

    def bars_between(self, start: float, end: float) -> Ints:
        low, high = self.bar_extents
        return self.bars[(high[:, 0] >= start) & (low[:, 0] <= end)]

    def place_at(self, x: Floats) -> Ints:
        """The index of the span or joint that holds, or is nearest to, each x."""
        indices, low, high = self._stretches
        x = x + TIE_BREAK
        found: Ints = indices[np.maximum(low - x, x - high).argmin(axis=0)]
        return found

    @cached_property
    def _stretches(self) -> tuple[Ints, Floats, Floats]:
        places: list[Place] = [*self.spans, *self.joints]
        low, high = np.array([(place.low[:1], place.high[:1]) for place in places]).transpose(1, 0, 2)
        return np.array([place.index for place in places]), low, high


@dataclass(frozen=True)
class Flange:
    """A slab cast with a beam, on one side of it."""

    member: Member
    top: float
    bottom: float
    """As z in the beam's frame."""
    reach: float
    """From the web's face to the next parallel beam or wall, or to the slab's edge."""
    shared: bool
    """There is another beam or wall at that reach."""

    @property
    def thickness(self) -> float:
        return self.top - self.bottom


@dataclass(eq=False, kw_only=True)
class Span(Place):
    """A beam's clear span, a column's clear height or a pile. `frame` is its line's, and x runs from face to face."""

    line: Line
    supports: tuple[Support | None, Support | None]
    """At the low and the high end of x. None is a free end."""
    outline: Callable[[float], Polygon]
    """The concrete at x, in (y, z). A beam has its full depth, with the slab above it but not the slab beside it."""
    prismatic: bool
    width: float
    """A beam's web. For a column, its size along y."""
    depth: float
    """Overall, along z; the greatest, where it varies."""
    section: Literal["rectangle", "round", "other"]
    flanges: tuple[Flange | None, Flange | None] = (None, None)
    """Toward -y and +y."""
    carries: list[tuple[float, float]] = field(default_factory=list)
    """The stretches of x where another beam or a column frames into a beam without supporting it."""

    @cached_property
    def start(self) -> float:
        return float(self.low[0])

    @cached_property
    def end(self) -> float:
        return float(self.high[0])

    @cached_property
    def length(self) -> float:
        return self.end - self.start

    @property
    def cantilever(self) -> bool:
        return self.supports.count(None) == 1

    @cached_property
    def steel(self) -> Ints:
        return self.line.bars_between(self.start, self.end)

    @cached_property
    def reinforced(self) -> bool:
        """The ends of a neighbour's bars, or starter bars, do not make it so."""
        low, high = (corner[:, 0] for corner in self.line.bar_extents)
        inside = np.minimum(high, self.end) - np.maximum(low, self.start)
        return bool((inside > 0.4 * self.length).any() or ((low > self.start) & (high < self.end)).any())


@dataclass(eq=False, kw_only=True)
class Joint(Place):
    """The part of a column within the depth of the beams, or the slab, that it meets. `frame` is the column's."""

    line: Line
    outline: Polygon
    below: Span | None
    above: Span | None
    beams: list[tuple[Span, int]] = field(default_factory=list)
    """Each span that frames in, and which of its ends does: 0 or 1."""

    @property
    def label(self) -> str:
        return f"{self.member.label}, {self.key}"

    @cached_property
    def steel(self) -> Ints:
        return self.line.bars_between(float(self.low[0]), float(self.high[0]))


@dataclass(eq=False, kw_only=True)
class Panel(Place):
    """A slab between its beams and walls, a storey of a wall, or a footing. It lies in the (x, y) of `frame`.

    z runs through the thickness: upward, but for a wall, in which x is level and y is up.
    """

    outline: Polygon
    """Clear of its supports, with openings as holes."""
    whole: Geometry
    """The outline of all the coplanar concrete that it is part of, over the supports too."""
    thickness: float
    """The usual one. `low[2]` and `high[2]` are the faces there."""
    uniform: bool
    """False for drops, steps, slopes and ribs."""
    borders: list[tuple[Member, Geometry]] = field(default_factory=list)
    """The beams, columns, walls, piles and slabs that touch it, with the footprint of each in (x, y)."""
    siblings: list[Panel] = field(default_factory=list, repr=False)
    """All the panels of the same coplanar concrete, itself included. They share `frame`."""
    passing: Ints = field(default_factory=no_bars)

    @property
    def steel(self) -> Ints:
        return self.passing


@dataclass(eq=False)
class Structure:
    model: Model
    members: list[Member]
    lines: list[Line]
    places: list[Place]
    body: Body
    steel: Steel
    crossings: Crossings
    role: Ints
    """For each bar, an index into `ROLES`."""
    host: Ints
    """For each bar, its member, or -1 outside the concrete."""
    place: Ints
    """For each bar, its place, or -1."""
    memo: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def counted(self) -> Bools:
        """The bars that reinforce something: those in the concrete, and of two drawn in one place, the first."""
        counted = self.host >= 0
        counted[self.steel.duplicates[1]] = False
        return counted
