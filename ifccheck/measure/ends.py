"""One end of any bar, seen along a direction: how far it reaches, and its hook, head or cross wires."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.geometry.arrays import UP, Floats, Ints, cross, norm, split_by, unit
from ifccheck.geometry.boxes import around
from ifccheck.geometry.frame import Frame
from ifccheck.ifc.model import Fitting
from ifccheck.measure.cage import Hook, courses
from ifccheck.measure.laps import tips
from ifccheck.structure.locate import places_at
from ifccheck.structure.places import Place, Structure, fact

Heading = tuple[float, float, float]
"""A unit direction, rounded so that it can key a fact."""


def heading(direction: Floats) -> Heading:
    x, y, z = direction.tolist()
    size = math.hypot(x, y, z)
    return round(x / size, 7) + 0.0, round(y / size, 7) + 0.0, round(z / size, 7) + 0.0


@dataclass(frozen=True, eq=False)
class End:
    bar: int
    frame: Frame
    """About the world's origin, with x toward this end."""
    path: Floats
    """(n, 3): the centreline in `frame`, in order of x and without its hooks."""
    reach: float
    """The x of the tip, or of the outside of the hook."""
    hook: Hook | None
    """With its directions in `frame`."""

    @property
    def toward(self) -> Floats:
        direction: Floats = self.frame.axes[0]
        return direction

    def at(self, x: float) -> Floats:
        """The world point of the bar's line at x."""
        path = self.path
        return self.frame.point(x, np.interp(x, path[:, 0], path[:, 1]), np.interp(x, path[:, 0], path[:, 2]))

    @cached_property
    def outer(self) -> Frame:
        """At the end of the bar's line, with x outward and z the way that its hook turns."""
        if self.hook is None:
            return Frame(self.at(self.reach), self.frame.axes)
        turn = unit(cross(self.hook.normal @ self.frame.axes, self.toward))
        return Frame(self.at(self.reach), np.array([self.toward, cross(turn, self.toward), turn]))


@fact
def _frame(structure: Structure, toward: Heading) -> Frame:
    x = np.array(toward)
    y = unit(cross(UP if abs(x[2]) < 0.9 else structure.steel.grid[0], x))
    return Frame(np.zeros(3), np.array([x, y, cross(x, y)]))


@fact
def end_of(structure: Structure, bar: int, toward: Heading) -> End:
    bars, frame = structure.model.bars, _frame(structure, toward)
    turn = (frame.axes @ bars.rotation[bar]).round(7) + 0.0
    course = courses(structure, int(bars.shape[bar]), turn.tobytes(), float(bars.drawn[bar]))[0]
    position, last = frame.axes @ bars.position[bar], course.ends[1]
    return End(bar, frame, course.path + position, last.x + float(position[0]), last.hook)


@dataclass(frozen=True, eq=False)
class Head:
    face: float
    """The x of its bearing face."""
    bearing: float
    """Its area, less the bar's."""


@fact
def _heads(structure: Structure) -> tuple[list[Fitting], Floats]:
    heads = [fitting for fitting in structure.model.fittings if fitting.kind == "head"]
    return heads, np.array([(head.start + head.end) / 2 for head in heads]).reshape(-1, 3)


def head_of(structure: Structure, end: End) -> Head | None:
    heads, centres = _heads(structure)
    if not heads or end.hook:
        return None
    db = float(structure.model.bars.nominal[end.bar])
    offsets = end.outer.local(centres)
    for row in np.flatnonzero(norm(offsets[:, 1:]) < db / 2).tolist():
        head = heads[row]
        near, far = sorted((float(head.start @ end.toward), float(head.end @ end.toward)))
        if near - db < end.reach < far + db:
            return Head(min(near, end.reach), math.pi / 4 * (head.diameter**2 - db**2))
    return None


@fact
def _headed(structure: Structure) -> dict[int, list[tuple[int, Heading]]]:
    found: dict[int, list[tuple[int, Heading]]] = {}
    if len(centres := _heads(structure)[1]):
        ends = tips(structure)
        rows = np.unique(around(ends.point).pairs(around(centres, margin=100.0))[0])
        for row, place in zip(rows, places_at(structure, ends.bar[rows], ends.point[rows]).tolist(), strict=True):
            found.setdefault(place, []).append((int(ends.bar[row]), heading(ends.direction[row])))
    return found


def headed_ends(place: Place) -> list[tuple[int, Heading]]:
    """The bar ends that lie near a head."""
    return _headed(place.structure).get(place.index, [])


@fact
def sheets(structure: Structure) -> list[Ints]:
    """For each bar element, its welded wires."""
    bars = structure.model.bars
    return split_by(np.where(bars.wire, bars.element, -1), len(bars.elements))


@fact
def _crossing(structure: Structure, element: int, toward: Heading) -> Floats:
    steel, wires = structure.steel, sheets(structure)[element]
    across = wires[np.abs(steel.direction[wires] @ toward) < 0.2]
    return np.unique((steel.centre[across] @ toward).round(1))


def cross_wires(structure: Structure, wire: int, toward: Heading) -> Floats:
    """The x, in order, of the wires welded across this one."""
    return _crossing(structure, int(structure.model.bars.element[wire]), toward)


def pitch_of(stations: Floats) -> float:
    """Between the last two cross wires; endless with fewer than two."""
    return float(stations[-1] - stations[-2]) if len(stations) > 1 else math.inf
