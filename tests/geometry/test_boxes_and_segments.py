"""The fast routines against slow, obvious twins."""

import numpy as np
import pytest
import shapely

from ifccheck.geometry.arrays import components, least_by, ranges
from ifccheck.geometry.boxes import BoxTree
from ifccheck.geometry.centreline import Centreline
from ifccheck.geometry.form import Form
from ifccheck.geometry.outlines import crossings, sides_of
from ifccheck.geometry.segments import between, closest_on_segments, closest_on_triangles


def boxes(rng, count):
    low = rng.integers(0, 2000, (count, 3)) * 5.0
    size = rng.integers(1, 60, (count, 3)) * 5.0 + 2
    size[::7, 0] *= 30
    return low, low + size


def brute_pairs(a, b):
    return np.argwhere(((a[0][:, None] <= b[1]) & (b[0] <= a[1][:, None])).all(axis=2))


@pytest.mark.parametrize(("ours", "theirs"), [(0, 5), (1, 1), (3, 900), (700, 17), (1500, 1500)])
def test_box_pairs(ours, theirs):
    rng = np.random.default_rng(ours)
    a, b = boxes(rng, ours), boxes(rng, theirs)
    assert np.column_stack(BoxTree(*a).pairs(BoxTree(*b))).tolist() == brute_pairs(a, b).tolist()
    own = brute_pairs(b, b)
    assert np.column_stack(BoxTree(*b).pairs()).tolist() == own[own[:, 0] < own[:, 1]].tolist()


def test_closest_points_of_segments():
    a0, a1, b0, b1 = np.random.default_rng(1).uniform(0, 100, (4, 200, 3))
    b1[:50] = b0[:50] + (a1 - a0)[:50] * 0.7
    s, t = closest_on_segments(a0, a1, b0, b1)
    found = np.linalg.norm(between(a0, a1, s) - between(b0, b1, t), axis=1)
    steps = np.linspace(0, 1, 101)[:, None, None]
    sampled = np.linalg.norm((a0 + (a1 - a0) * steps)[:, None] - (b0 + (b1 - b0) * steps), axis=3).min(axis=(0, 1))
    assert (found <= sampled + 1e-9).all()
    assert (found > sampled - 1).all()


@pytest.mark.parametrize(
    ("point", "nearest"),
    [((1, 1, 5), (1, 1, 0)), ((-3, -3, 1), (0, 0, 0)), ((4, 4, 0), (2, 2, 0)), ((2, -1, 2), (2, 0, 0))],
)
def test_closest_point_of_a_triangle(point, nearest):
    triangle = np.array([[[0.0, 0, 0], [4, 0, 0], [0, 4, 0]]])
    assert closest_on_triangles(np.array([point], float), triangle, np.array([[0.0, 0, 1]]))[0] == pytest.approx(
        nearest
    )


def test_array_helpers():
    assert [side.tolist() for side in ranges(np.array([5, 0, 9]), np.array([2, 0, 1]))] == [[5, 6, 9], [0, 0, 2]]
    assert least_by(np.array([4, 1, 4, 1]), np.array([3.0, 9, 2, 8])).tolist() == [3, 2]
    assert components(6, np.array([5, 4, 1]), np.array([4, 3, 2])).tolist() == [0, 1, 1, 3, 3, 3]


def test_a_bend_of_a_quarter_circle():
    diagonal = 50 * np.sqrt(0.5)
    points = np.array([[0.0, 0, 0], [200, 0, 0], [250, 50, 0], [250, 170, 0]])
    line = Centreline(points, np.array([[np.nan] * 3, [200 + diagonal, 50 - diagonal, 0], [np.nan] * 3]))
    assert line.length == pytest.approx(320 + 25 * np.pi)
    on_arc = line.polyline(0.05)[1:-1]
    assert np.linalg.norm(on_arc - [200, 50, 0], axis=1) == pytest.approx(50)
    [bend] = Form(line).bends
    assert (bend.angle, bend.radius, bend.before, bend.after) == pytest.approx((90, 50, 200, 120))


def test_a_sharp_corner_has_no_radius():
    [bend] = Form(Centreline.through(np.array([[0.0, 0, 0], [200, 0, 0], [100, 100, 0]]))).bends
    assert bend.radius is None
    assert bend.angle == pytest.approx(135)


def test_the_least_of_each_group_is_the_first_of_equals():
    rng = np.random.default_rng(2)
    group, values = rng.integers(0, 90, 400), rng.choice([-np.inf, 1.0, 2.0, 3.0, np.nan, np.nan], 400)
    members = [np.flatnonzero(group == each).tolist() for each in np.unique(group)]
    expected = [min(rows, key=lambda row: (np.isnan(values[row]), np.nan_to_num(values[row]))) for rows in members]
    assert least_by(group, values).tolist() == expected
    assert least_by(group[:0], values[:0]).tolist() == []


@pytest.mark.parametrize("seed", range(5))
def test_lines_cross_an_outline_where_shapely_says(seed):
    rng = np.random.default_rng(seed)
    shape = shapely.union_all(shapely.buffer(shapely.points(rng.uniform(0, 900, (6, 2))), 200, quad_segs=2))
    shape = shape.difference(shapely.box(400, 400, 450, 450)) if seed else shape.convex_hull
    origins, direction = rng.uniform(0, 900, (20, 2)), np.array([np.cos(seed), np.sin(seed)])
    for origin, found in zip(origins, crossings(sides_of(shape), origins, direction), strict=True):
        line = shapely.LineString([origin - 5000 * direction, origin + 5000 * direction])
        expected = (shapely.get_coordinates(line.intersection(shape.boundary)) - origin) @ direction
        assert np.sort(found[~np.isnan(found)]) == pytest.approx(np.sort(expected))


def test_a_line_along_a_side_meets_its_two_ends():
    [found] = crossings(sides_of(shapely.box(10, 0, 30, 5)), np.zeros((1, 2)), np.array([1.0, 0.0]))
    assert sorted(found[~np.isnan(found)]) == [10, 30]
