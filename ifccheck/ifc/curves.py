"""IFC curves as tables of lines and arcs, many curves at a time."""

import math
import re
from collections.abc import Callable, Hashable

import numpy as np

from ifccheck.geometry.arrays import Bools, Floats, Ints, dot, norm, ranges
from ifccheck.geometry.facets import straight_pieces
from ifccheck.geometry.paths import Paths
from ifccheck.ifc import values
from ifccheck.ifc.attributes import split
from ifccheck.ifc.column import Column, numbered
from ifccheck.ifc.space import Space
from ifccheck.ifc.splines import SPLINES, read_splines
from ifccheck.ifc.step import Step, missing

_SEGMENT = re.compile(rb"(?i)IFC(LINE|ARC)INDEX\s*\(\s*\(([^()]*)\)")
_PARAMETER = re.compile(rb"(?i)IFCPARAMETERVALUE\s*\(([^()]*)\)")
_REFERENCE = re.compile(rb"#\d+")
_MOST_PIECES = 1_000_000
"""In one curve, which could otherwise double at each level of nesting."""
_NO_POINT = -1
_RARE = ("IFCOFFSETCURVE2D", "IFCOFFSETCURVE3D", "IFCOFFSETCURVEBYDISTANCES", "IFCPCURVE", "IFCGRADIENTCURVE")


def read_curves(space: Space, ids: Ints, depth: int = 0) -> Paths:
    """A path for each id. One that cannot be read has no pieces, or has NaN among its ends."""
    distinct, back = np.unique(ids, return_inverse=True)
    if depth > space.nesting:
        space.check_cyclic(distinct, "curves")
        return Paths.empty(len(ids))
    found, rows = [], []
    for kind, of_kind in space.step.by_kind(distinct):
        if kind in _READERS:
            found.append(_READERS[kind](space, distinct[of_kind], depth))
        else:
            found.append(Paths.empty(len(of_kind)))
        rows.append(of_kind)
    if not rows:
        return Paths.empty(0)
    return Paths.joined(found).take(np.argsort(np.concatenate(rows))[back])


def wordings(step: Step, ids: Ints) -> list[Hashable]:
    """For each curve, something that is equal only for curves that are written alike, points and all."""
    found: list[Hashable] = ids.tolist()
    rows = np.flatnonzero(step.is_a(ids, "IFCINDEXEDPOLYCURVE"))
    lists, segments = step.arguments(ids[rows]).partition(b",")
    points = values.refs(lists)
    in_space = step.is_a(points, "IFCCARTESIANPOINTLIST3D")
    texts = zip(step.arguments(points[in_space]), segments.take(in_space), strict=True)
    for row, text in zip(rows[in_space].tolist(), texts, strict=True):
        found[row] = text
    return found


def needs_kernel(step: Step, id: int) -> bool:
    """Whether a curve that could not be read is of a rarer kind, or has a part that is, rather than damaged."""
    curve = step.entity(id)
    if curve.kind == "IFCTRIMMEDCURVE":
        return step.kind(curve.ref(0)) in (*_RARE, *SPLINES, "IFCCOMPOSITECURVE", "IFCINDEXEDPOLYCURVE")
    if curve.kind == "IFCCOMPOSITECURVE":
        segments = [step.entity(segment) for segment in curve.refs(0)]
        parents = [one.ref(2) for one in segments if step.kind(one.ref(2)) != curve.kind]
        return any(one.kind == "IFCCURVESEGMENT" for one in segments) or any(needs_kernel(step, id) for id in parents)
    return curve.kind in _RARE


def why_unreadable(step: Step, id: int, what: str) -> str:
    kind = step.kind(id)
    if not kind:
        return missing(what, id)
    return f"its {what} #{id} has a part that is missing, cyclic or not a finite number"


def _polylines(space: Space, ids: Ints, depth: int) -> Paths:
    points, owner = values.ref_lists(space.step.columns(ids, 1)[0])
    return Paths.through(space.points(points), owner, len(ids))


def _indexed(space: Space, ids: Ints, depth: int) -> Paths:
    lists, segments = space.step.arguments(ids).partition(b",")
    points, sizes = space.point_lists(values.refs(lists))
    keys, pattern = numbered(zip(segments, sizes.tolist(), strict=True))
    patterns = [_corners(*key) for key in keys]
    lengths = np.array([len(one) for one in patterns], np.int64)
    counts = lengths[pattern]
    rows, owner = ranges((np.cumsum(lengths) - lengths)[pattern], counts)
    corners = np.concatenate(patterns).take(rows, axis=0)
    corners = np.where(corners == _NO_POINT, _NO_POINT, corners + (np.cumsum(sizes) - sizes)[owner, None])
    pieces = np.vstack([points, np.full(3, np.nan)]).take(corners, axis=0)
    if np.isnan(points).any():
        pieces[(corners[:, 1] != _NO_POINT) & np.isnan(pieces[:, 1]).any(axis=1)] = np.nan
    return Paths(pieces, counts)


def _corners(rest: bytes, size: int) -> Ints:
    """(k, 3): the start, middle and end of each piece, as positions in a list of `size` points."""
    rows: list[tuple[int, ...]] = []
    segments = next(iter(split(rest)), b"damaged")
    found = _SEGMENT.findall(segments)
    if not segments.strip(b"$() "):
        rows = [(first, _NO_POINT, first + 1) for first in range(size - 1)]
    elif len(found) == segments.count(b"(") // 2:
        for kind, listed in found:
            points = [values.ref(raw) - 1 for raw in listed.split(b",")]
            if min(points) < 0 or max(points) >= size or (kind.upper() == b"ARC" and len(points) != 3):
                return np.zeros((0, 3), np.int64)
            if kind.upper() == b"ARC":
                rows.append(tuple(points))
            else:
                rows += [(points[at], _NO_POINT, points[at + 1]) for at in range(len(points) - 1)]
    return np.array(rows, np.int64).reshape(-1, 3)


def _composites(space: Space, ids: Ints, depth: int) -> Paths:
    segments, owner = values.ref_lists(space.step.columns(ids, 1)[0])
    _, same_sense, parents = space.step.columns(segments, 3)
    distinct, back = np.unique(values.refs(parents), return_inverse=True)
    parts = read_curves(space, distinct, depth + 1)
    counts = np.bincount(owner, parts.counts[back], len(ids)).astype(np.int64)
    counts[counts > _MOST_PIECES] = 0
    counts[owner[parts.counts[back] == 0]] = 0
    keep = counts[owner] > 0
    return Paths(parts.take(back[keep], values.false(same_sense)[keep]).pieces, counts)


def _trimmed(space: Space, ids: Ints, depth: int) -> Paths:
    bases, first, second, sense = space.step.columns(ids, 4)
    basis, forward = values.refs(bases), ~values.false(sense)
    parameters = np.column_stack([values.numbers(_picked(_PARAMETER, trims, 1)) for trims in (first, second)])
    points = np.stack([space.points(values.refs(_picked(_REFERENCE, trims, 0))) for trims in (first, second)], axis=1)
    return _cut(space, basis, parameters, points, forward)


def _cut(space: Space, basis: Ints, parameters: Floats, points: Floats, forward: Bools) -> Paths:
    found, rows = [], []
    for kind, at in space.step.by_kind(basis):
        if kind == "IFCLINE":
            found.append(_lines(space, basis[at], parameters[at], points[at]))
        elif kind in ("IFCCIRCLE", "IFCELLIPSE"):
            found.append(_conics(space, basis[at], parameters[at], points[at], forward[at], kind == "IFCELLIPSE"))
        elif kind == "IFCPOLYLINE":
            found.append(_parts_of(_polylines(space, basis[at], 0), parameters[at], points[at]))
        else:
            found.append(Paths.empty(len(at)))
        rows.append(at)
    return Paths.joined(found).take(np.argsort(np.concatenate(rows)))


def _parts_of(polylines: Paths, parameters: Floats, points: Floats) -> Paths:
    """Polylines between two points on each or, where those are NaN, two parameters, which count segments."""
    parts = []
    for row in range(len(parameters)):
        start, chord = polylines[row][:, 0], polylines[row][:, 2] - polylines[row][:, 0]
        if not len(start):
            parts.append(polylines[row])
            continue
        part = np.clip(dot(points[row, :, None] - start, chord) / dot(chord, chord), 0, 1)
        nearest = np.nan_to_num(norm(start + part[..., None] * chord - points[row, :, None]), nan=np.inf).argmin(axis=1)
        ends = np.where(np.isnan(points[row, :, 0]), parameters[row], nearest + part[[0, 1], nearest])
        corners = np.arange(1, len(start))
        at = np.clip([ends.min(), *corners[(corners > ends.min()) & (corners < ends.max())], ends.max()], 0, len(start))
        piece = np.minimum(np.nan_to_num(at).astype(np.int64), len(start) - 1)
        parts.append(
            straight_pieces((start[piece] + (at - piece)[:, None] * chord[piece])[:: 1 if ends[0] < ends[1] else -1])
        )
    return Paths.listed(parts)


def _picked(pattern: re.Pattern[bytes], column: Column, group: int) -> Column:
    distinct, back = column.distinct()
    return Column.of([match[group] if (match := pattern.search(raw)) else b"nan" for raw in distinct]).take(back)


def _lines(space: Space, ids: Ints, parameters: Floats, points: Floats) -> Paths:
    """IfcLines between (n, 2, 3) points or, where those are NaN, between (n, 2) parameters."""
    origin, vector = map(values.refs, space.step.columns(ids, 2))
    direction, magnitude = space.step.columns(vector, 2)
    stride = space.directions(values.refs(direction), np.full(3, np.nan)) * values.numbers(magnitude)[:, None]
    ends = space.points(origin)[:, None] + parameters[:, :, None] * stride[:, None] * space.length
    ends = np.where(np.isnan(points), ends, points)
    return Paths.through(ends.reshape(-1, 3), np.repeat(np.arange(len(ids)), 2), len(ids))


def _conics(space: Space, ids: Ints, parameters: Floats, points: Floats, forward: Bools, oval: bool) -> Paths:
    position, *sizes = space.step.columns(ids, 2 + oval)
    matrix = space.axes(values.refs(position))
    a, b = (values.numbers(size)[:, None] * space.length for size in (sizes[0], sizes[-1]))
    a, b = np.where(a > 0, a, np.nan), np.where(b > 0, b, np.nan)
    centre, x, y = matrix[:, None, :3, 3], matrix[:, None, :3, 0], matrix[:, None, :3, 1]
    angles = np.arctan2(dot(points - centre, y) / b, dot(points - centre, x) / a)
    angles = np.where(np.isnan(angles), parameters * space.angle, angles)
    sign = np.where(forward, 1.0, -1.0)
    sweep = (sign * (angles[:, 1] - angles[:, 0])) % math.tau
    sweep[(sweep < 1e-9) | (sweep > math.tau - 1e-9)] = math.tau
    # An ellipse becomes short arcs, and a circle that nearly closes becomes two.
    counts = np.ceil(np.nan_to_num(sweep, nan=1.0) / (0.1 if oval else 5.0)).astype(np.int64)
    number, of = ranges(np.zeros_like(counts), counts)
    at = angles[of, :1] + (sign * sweep / counts)[of, None] * (number[:, None] + [0, 0.5, 1])
    return Paths(centre[of] + (a[of] * np.cos(at))[..., None] * x[of] + (b[of] * np.sin(at))[..., None] * y[of], counts)


def between_parameters(space: Space, ids: Ints, parameters: Floats) -> Paths:
    """Directrices, cut to a sweep's (n, 2) parameters only where those cannot be an exporter's noise.

    Exporters mean the whole of a polyline or a composite curve by 0 and any second figure, and of a circle by 0 and 1.
    """
    step, given = space.step, ~np.isnan(parameters).any(axis=1)
    late = given & (parameters[:, 0] > 0) & (parameters[:, 1] > parameters[:, 0])
    turned = given & (parameters[:, 0] != parameters[:, 1]) & (parameters != (0, 1)).any(axis=1)
    turned &= np.abs(parameters[:, 1] - parameters[:, 0]) * space.angle < math.tau - 0.01
    cut = step.is_a(ids, "IFCLINE") | (late & step.is_a(ids, "IFCPOLYLINE"))
    cut |= turned & step.is_a(ids, "IFCCIRCLE", "IFCELLIPSE")
    whole = read_curves(space, ids)
    if not (count := int(cut.sum())):
        return whole
    parts = _cut(space, ids[cut], parameters[cut], np.full((count, 2, 3), np.nan), np.ones(count, bool))
    return Paths.joined([whole, parts]).take(np.where(cut, len(ids) + np.cumsum(cut) - 1, np.arange(len(ids))))


def _whole_conics(space: Space, ids: Ints, depth: int) -> Paths:
    oval = space.step.kind(int(ids[0])) == "IFCELLIPSE"
    return _conics(
        space, ids, np.zeros((len(ids), 2)), np.full((len(ids), 2, 3), np.nan), np.ones(len(ids), bool), oval
    )


def _on_surfaces(space: Space, ids: Ints, depth: int) -> Paths:
    return read_curves(space, values.refs(space.step.columns(ids, 1)[0]), depth + 1)


_READERS: dict[str, Callable[[Space, Ints, int], Paths]] = {
    "IFCPOLYLINE": _polylines,
    "IFCINDEXEDPOLYCURVE": _indexed,
    "IFCCOMPOSITECURVE": _composites,
    "IFC2DCOMPOSITECURVE": _composites,
    "IFCTRIMMEDCURVE": _trimmed,
    "IFCCIRCLE": _whole_conics,
    "IFCELLIPSE": _whole_conics,
    "IFCSURFACECURVE": _on_surfaces,
} | dict.fromkeys(SPLINES, read_splines)
