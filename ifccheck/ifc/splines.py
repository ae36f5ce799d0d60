"""B-spline curves, as polylines that follow them closely."""

import numpy as np

from ifccheck.geometry.arrays import Floats, Ints, cross, norm, unit
from ifccheck.geometry.paths import Paths
from ifccheck.ifc import values
from ifccheck.ifc.space import Space
from ifccheck.ifc.step import Entity

SPLINES = ("IFCBSPLINECURVEWITHKNOTS", "IFCRATIONALBSPLINECURVEWITHKNOTS", "IFCBEZIERCURVE", "IFCRATIONALBEZIERCURVE")
_SAGITTA = 0.1
_HIGHEST_DEGREE = 25
_MOST_HALVINGS = 7


def read_splines(space: Space, ids: Ints, depth: int) -> Paths:
    found = [_polyline(space, space.step.entity(id)) for id in ids.tolist()]
    return Paths.through(np.vstack(found), np.repeat(np.arange(len(ids)), [len(one) for one in found]), len(ids))


def _polyline(space: Space, curve: Entity) -> Floats:
    """No points at all if the curve is ill formed."""
    controls, nothing = space.points(np.array(curve.refs(1), np.int64)), np.zeros((0, 3))
    if not 1 <= curve.number(0) <= min(_HIGHEST_DEGREE, len(controls) - 1):
        return nothing
    degree = int(curve.number(0))
    if "BEZIER" in curve.kind:
        distinct = np.arange((len(controls) - 1) // degree + 1.0)
        repeats, weights_at = degree + np.isin(distinct, distinct[[0, -1]]) * 1.0, 5
    else:
        repeats, distinct, weights_at = _listed(curve, 5), _listed(curve, 6), 8
    weights = _listed(curve, weights_at) if "RATIONAL" in curve.kind else np.ones(len(controls))
    sized = len(repeats) == len(distinct) and len(weights) == len(controls)
    if not (sized and repeats.min() >= 1 and np.floor(repeats).sum() == len(controls) + degree + 1):
        return nothing
    knots = np.repeat(distinct, repeats.astype(np.int64))
    at = np.unique(knots[degree : len(controls) + 1])
    if not (np.diff(distinct) >= 0).all() or len(at) < 2:
        return nothing
    lifted = np.column_stack([controls * weights[:, None], weights])
    for halving in range(_MOST_HALVINGS):
        middles = (at[:-1] + at[1:]) / 2
        points, between = _de_boor(lifted, knots, degree, at), _de_boor(lifted, knots, degree, middles)
        coarse = norm(cross(between - points[:-1], unit(np.diff(points, axis=0)))) > _SAGITTA
        # The middle of an S lies on its chord, so every span is halved at least twice.
        at = np.union1d(at, middles[coarse | (halving < 2)])
    return _de_boor(lifted, knots, degree, at)


def _listed(curve: Entity, position: int) -> Floats:
    return values.number_list(curve.raw(position))


def _de_boor(lifted: Floats, knots: Floats, degree: int, at: Floats) -> Floats:
    span = np.clip(np.searchsorted(knots, at, "right") - 1, degree, len(lifted) - 1)
    points = lifted[span[:, None] + np.arange(-degree, 1)]
    for level in range(1, degree + 1):
        first = span[:, None] + np.arange(level - degree, 1)
        part = ((at[:, None] - knots[first]) / (knots[first + degree + 1 - level] - knots[first]))[..., None]
        points = (1 - part) * points[:, :-1] + part * points[:, 1:]
    found: Floats = points[:, 0, :3] / points[:, 0, 3:]
    return found
