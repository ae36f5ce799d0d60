"""Pipes and conduits that run within the concrete. Those that only pass through a member are left out."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ifccheck.geometry.arrays import Floats, dot, norm, unit
from ifccheck.geometry.boxes import around
from ifccheck.geometry.segments import between
from ifccheck.structure.body import GROWTH
from ifccheck.structure.locate import places_of
from ifccheck.structure.members import member_boxes
from ifccheck.structure.places import MAIN, MAT, TRANSVERSE, Panel, Place, Span, Structure, fact

_STATIONS = np.linspace(0.02, 0.98, 25)


@dataclass(frozen=True, eq=False)
class Pipe:
    diameter: float
    direction: Floats
    points: Floats
    """Along the part of its axis that lies in the place."""
    cover: float
    nearest: Floats
    on_face: Floats
    """The point of the axis with the least cover, and the face's point nearest to it."""


@fact
def _by_place(structure: Structure) -> dict[Place, list[Pipe]]:
    fittings = [fitting for fitting in structure.model.fittings if fitting.kind == "pipe"]
    found: dict[Place, list[Pipe]] = defaultdict(list)
    if not fittings or not structure.members:
        return found
    grid = structure.steel.grid
    start, end = np.array([pipe.start for pipe in fittings]), np.array([pipe.end for pipe in fittings])
    rows, members = around(start @ grid.T, end @ grid.T).pairs(member_boxes(structure.members, grid))
    # A pipe is one pipe, though its span or panel be cut into several elements.
    met = dict.fromkeys(
        (row, place)
        for row, index in zip(rows.tolist(), members.tolist(), strict=True)
        for place in places_of(structure, structure.members[index])
    )
    for row, place in met:
        points, direction = between(start[row], end[row], _STATIONS), unit(end[row] - start[row])
        local, along = place.frame.local(points), np.abs(place.frame.axes @ direction)
        within = points[((local > place.low) & (local < place.high)).all(axis=1)]
        runs = along[0] > 0.7 if isinstance(place, Span) else isinstance(place, Panel) and along[2] < 0.3
        if runs and len(within):
            within = within[np.any([member.shape.contains(within) for member in place.members], axis=0)]
            found[place] += [_pipe(structure, fittings[row].diameter, direction, within)] if len(within) else []
    return found


def _pipe(structure: Structure, diameter: float, direction: Floats, points: Floats) -> Pipe:
    on_face, _ = structure.body.nearest(points)
    distance = norm(on_face - points) - GROWTH
    # A pipe must leave the concrete somewhere; the face that it leaves by is no cover.
    sideways = np.abs(dot(unit(on_face - points), direction[None])) < 0.7
    row = int(np.where(sideways, distance, distance + 1e6).argmin())
    return Pipe(diameter, direction, points, float(distance[row]) - diameter / 2, points[row], on_face[row])


def pipes_in(place: Place) -> list[Pipe]:
    return _by_place(place.structure).get(place, [])


def steel_across(place: Place, pipe: Pipe) -> float:
    """The volume of the place's steel that lies across the pipe's direction, over that of its concrete."""
    structure = place.structure
    outline, bars = structure.steel.outline, place.steel
    legs = outline.of(bars[np.isin(structure.role[bars], (MAIN, MAT, *TRANSVERSE))])[0]
    start, end = (
        np.clip(place.frame.local(ends[legs]), place.low, place.high) for ends in (outline.start, outline.end)
    )
    across = np.abs(unit(end - start) @ (place.frame.axes @ pipe.direction)) < 0.3
    areas = np.pi * structure.model.bars.nominal[outline.bar[legs]] ** 2 / 4
    return float((areas * norm(end - start))[across].sum() / (place.high - place.low).prod())
