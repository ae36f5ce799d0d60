"""What is worked out once for many, against the plain way of doing it."""

import numpy as np
import pytest

from ifccheck.measure.depths import Nearby
from sample_models import Frame, Slab
from tests.support import structure_of


def test_nearby_boxes():
    rng = np.random.default_rng(0)
    low = rng.uniform(-40_000, 40_000, (3000, 3))
    high = low + rng.uniform(0, 9000, (3000, 3))
    nearby = Nearby(low, high, np.eye(3))
    for centre in rng.uniform(-40_000, 40_000, (60, 3)):
        for points in centre + rng.uniform(-1, 1, (3, 2, 3)) * rng.choice([700, 30_000], (3, 1, 3)):
            meets = ((low <= points.max(axis=0) + 900) & (high >= points.min(axis=0) - 900)).all(axis=1)
            assert nearby.around(points, 900).tolist() == np.flatnonzero(meets).tolist()


def test_many_points_are_held_as_one_would_be():
    structure = structure_of(Frame(nx=1, ny=1, slab=Slab()))
    rng, corners = np.random.default_rng(1), structure.body.shape.vertices
    points = corners[rng.integers(len(corners), size=4000)] + rng.normal(size=(4000, 3)) * rng.choice(
        [1, 200], (4000, 1)
    )
    held = structure.body.holds(points, structure.members)
    assert 500 < held.sum() < 3500
    assert held.tolist() == structure.body.contains(points).tolist()


def test_each_bar_is_laid_where_its_own_centreline_lies():
    structure = structure_of(Frame(nx=1, ny=1))
    bars = np.random.default_rng(2).permutation(len(structure.model.bars))[:80]
    (points, chords, lengths), bar = structure.steel.spread(
        bars, lambda shape: np.column_stack([shape.points[:-1], np.diff(shape.points, axis=0), shape.lengths]), "pvn"
    )
    lines = [structure.model.bars.centreline(row) for row in bars]
    assert bar.tolist() == [row for row, line in zip(bars, lines, strict=True) for _ in line.lengths]
    assert points == pytest.approx(np.vstack([line.points[:-1] for line in lines]))
    assert points + chords == pytest.approx(np.vstack([line.points[1:] for line in lines]))
    assert lengths == pytest.approx(np.concatenate([line.lengths for line in lines]))
