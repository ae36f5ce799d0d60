"""Gives each bar its member, its place and its role, from geometry alone."""

from dataclasses import fields

import numpy as np
import shapely

from ifccheck.geometry.arrays import Bools, Ints, least_by, norm, split_by
from ifccheck.geometry.boxes import BoxTree, around
from ifccheck.structure.claims import Claims, are_stirrups, claims_of, prisms, slab_bars
from ifccheck.structure.locate import outlines, panels_at
from ifccheck.structure.members import FLAT, LINEAR, member_boxes
from ifccheck.structure.panels import Plate
from ifccheck.structure.places import (
    CROSSTIE,
    HOOP,
    MAIN,
    MAT,
    OTHER,
    STIRRUP,
    TIE_BREAK,
    Panel,
    Structure,
    no_bars,
)
from ifccheck.structure.steel import Steel

SAMPLES = 9


def assign_bars(structure: Structure, plates: list[Plate]) -> None:
    steel = structure.steel
    everything = np.arange(len(steel.bars))
    embedded = structure.body.holds(steel.samples(everything, 1)[:, 0], structure.members)
    embedded[structure.crossings.bar] = True
    structure.role[:] = np.where(steel.closed, HOOP, OTHER)
    in_line, of_slabs = _assign_to_lines(structure, embedded)
    _assign_by_containment(structure, np.flatnonzero(embedded & ~in_line))
    _hand_to_slabs(structure, of_slabs)
    _place_in_members(structure, plates, in_line)
    for place, bars in zip(structure.places, split_by(structure.place, len(structure.places)), strict=True):
        place.bars = bars
        if isinstance(place, Panel):
            place.passing = place.passing[structure.counted[place.passing]]
    for line in structure.lines:
        line.bars = line.bars[structure.counted[line.bars]]


def _assign_to_lines(structure: Structure, embedded: Bools) -> tuple[Bools, Ints]:
    """Which bars the lines take, and the slab bars that only run along within a beam."""
    steel = structure.steel
    lines = [line for line in structure.lines if not all(span.beyond for span in line.spans)]
    in_line = np.zeros(len(embedded), bool)
    if not lines:
        return in_line, no_bars()
    corners = []
    for line in lines:
        low, high = prisms(line)
        box = np.stack(np.meshgrid(*zip(low.min(axis=0), high.max(axis=0), strict=True)), axis=-1).reshape(-1, 3)
        corners.append(line.frame.world(box) @ steel.grid.T)
    row, near = around(*np.array(corners).transpose(1, 0, 2)).pairs(steel.boxes)
    row, near = row[embedded[near]], near[embedded[near]]
    claims = [claims_of(line, steel, near[rows]) for line, rows in zip(lines, split_by(row, len(lines)), strict=True)]
    claimant = np.repeat(np.arange(len(lines)), [len(claim.bar) for claim in claims])
    columns = ([getattr(claim, column.name) for claim in claims] for column in fields(Claims))
    bar, role, score, x, light, outside = map(np.concatenate, columns)
    won = np.zeros(len(bar), bool)
    won[least_by(bar, -score)] = True
    in_line[bar[won & (score > 0)]] = True
    main, free = won & (role == MAIN) & (score > 0), np.flatnonzero(embedded & ~in_line & ~steel.closed)
    of_slabs = np.union1d(slab_bars(steel, bar[main], light[main], free), bar[main & outside])
    in_line[of_slabs] = False
    structure.role[bar[won & in_line[bar]]] = role[won & in_line[bar]]
    # A main bar also reinforces any other line that it runs along.
    counts = in_line[bar] & (won | ((role == MAIN) & (structure.role[bar] == MAIN)))
    for line, rows in zip(lines, split_by(np.where(counts, claimant, -1), len(lines)), strict=True):
        line.bars = bar[rows]
        structure.place[bar[rows[won[rows]]]] = line.place_at(x[rows[won[rows]]])
    chiefs = np.array([place.member.index for place in structure.places])
    structure.host[in_line] = chiefs[structure.place[in_line]]
    return in_line, of_slabs


def _hand_to_slabs(structure: Structure, bars: Ints) -> None:
    """Where the beam was cut out of the slab, no slab contains the bars that run within it."""
    for bar in bars.tolist():
        host, point = structure.members[structure.host[bar]], structure.steel.centre[bar]
        slabs = [other for other in host.near if other.kind in ("slab", "footing")]
        if slabs and host.kind not in FLAT:
            gaps = [norm((np.abs(slab.frame.local(point + TIE_BREAK)) - slab.high).clip(0)) for slab in slabs]
            structure.host[bar] = slabs[int(np.argmin(gaps))].index


def _assign_by_containment(structure: Structure, bars: Ints) -> None:
    steel, members = structure.steel, structure.members
    if not len(bars):
        return
    points = steel.samples(bars, SAMPLES)
    low, high = steel.bounds
    host, row = member_boxes(members, steel.grid).pairs(BoxTree(low[bars], high[bars]))
    score = np.zeros(len(row))
    for member, pairs in zip(members, split_by(host, len(members)), strict=True):
        if len(pairs):
            rows = row[pairs]
            inside = member.shape.contains(points[rows].reshape(-1, 3)).reshape(-1, SAMPLES).sum(axis=1)
            # A slab bar that crosses a beam is still a slab bar.
            in_plane = np.abs(steel.direction[bars[rows]] @ member.frame.axes[2]) < 0.3
            weight = np.where(in_plane, 4.0, 1.0) if member.kind in FLAT else 1.0 if member.kind in LINEAR else 2.0
            score[pairs] = inside * weight * (1 + 1e-3 / np.log(member.shape.volume + 3))
    crossings = structure.crossings
    unhosted = structure.host[crossings.bar] < 0
    structure.host[crossings.bar[unhosted]] = structure.body.owner[crossings.face[unhosted]]
    best = least_by(row, -score)
    best = best[score[best] > 0]
    structure.host[bars[row[best]]] = host[best]
    # What is left lies in the hairline between two members.
    left = structure.host[bars] < 0
    structure.host[bars[left]] = structure.body.owner[structure.body.nearest(points[left, SAMPLES // 2])[1]]


def _place_in_members(structure: Structure, plates: list[Plate], in_line: Bools) -> None:
    steel = structure.steel
    hosted = split_by(np.where(in_line, -1, structure.host), len(structure.members))
    for line in structure.lines:
        bars = np.concatenate([hosted[member.index] for member in line.members])
        structure.place[bars] = line.place_at(line.frame.local(steel.centre[bars])[:, 0])
        if all(span.beyond for span in line.spans):
            line.bars = bars
            structure.role[bars[~steel.closed[bars] & (steel.turning[bars] < 265)]] = MAIN
    for place in structure.places:
        if place.kind in ("stair", "other"):
            structure.place[hosted[place.member.index]] = place.index
    loose = np.flatnonzero((structure.host >= 0) & ~in_line)
    flat = [member for plate in plates for member in plate.members]
    member, row = member_boxes(flat, steel.grid).pairs(BoxTree(steel.bounds[0][loose], steel.bounds[1][loose]))
    plate_of = np.repeat(np.arange(len(plates)), [len(plate.members) for plate in plates])
    for plate, pairs in zip(plates, split_by(plate_of[member], len(plates)), strict=True):
        own = np.concatenate([hosted[member.index] for member in plate.members])
        _place_in_plate(structure, plate, own, np.unique(loose[row[pairs]]))


def _place_in_plate(structure: Structure, plate: Plate, own: Ints, near: Ints) -> None:
    if not plate.panels:
        return
    steel, first = structure.steel, plate.panels[0]
    structure.place[own] = panels_at(first, steel.centre[own]) if len(plate.panels) > 1 else first.index
    structure.role[own] = _roles_in(first, steel, own)

    rows, owner = steel.outline.of(near)
    ends = first.frame.local(np.stack([steel.outline.start[rows], steel.outline.end[rows]], axis=1))
    levels = first.frame.local(np.concatenate([member.solid.vertices for member in plate.members]))[:, 2]
    within = ((ends[..., 2] > levels.min()) & (ends[..., 2] < levels.max())).all(axis=1)
    within &= norm(ends[:, 1, :2] - ends[:, 0, :2]) > 150
    lines, tree = shapely.linestrings(ends[within, :, :2]), outlines(first)
    leg, crossed = tree.query(lines)
    # The outlines are prepared, which counts only where they come first.
    crossed[~shapely.intersects(tree.geometries[crossed], lines[leg])] = -1
    for place, legs in zip(plate.panels, split_by(crossed, len(plate.panels)), strict=True):
        place.passing = np.union1d(own[structure.place[own] == place.index], near[owner[within][leg[legs]]])


def _roles_in(panel: Panel, steel: Steel, bars: Ints) -> Ints:
    in_plane = np.abs(steel.direction[bars] @ panel.frame.axes[2]) < 0.3
    roles = np.where(steel.closed[bars], HOOP, np.where(in_plane, MAT, OTHER))
    rows = np.flatnonzero((steel.turning[bars] > 170) & ~steel.closed[bars])
    bent, flat = bars[rows], in_plane[rows]
    two_legs, hooked_back = are_stirrups(steel, bent), steel.turning[bent] > 200
    # A boundary element's crossties may lie in the plane. Unlike a short bar of the mat, they hook back.
    short = steel.lengths[bent] < np.where(flat, 800, panel.thickness + 500)
    roles[rows[short & ~two_legs & (hooked_back | ~flat)]] = CROSSTIE
    # A chair turns through four right angles; a hooked stirrup through more.
    roles[rows[two_legs & ~flat & (steel.turning[bent] > 370)]] = STIRRUP
    if panel.kind == "footing":
        # A U or a hooked L that stays in the footing is a bar of the mat, however tall its legs.
        low, high = steel.extents(bent, panel.frame)
        level_leg = ((high - low)[:, :2].max(axis=1) > 200) & (high[:, 2] < panel.high[2])
        roles[rows[level_leg & ~flat & (steel.turning[bent] < 280)]] = MAT
    return roles
