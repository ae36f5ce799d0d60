"""Bar spacing and steel per metre, as an engineer would read them off the drawing."""

import math
import random
from itertools import pairwise

import pytest
import shapely

from ifccheck.measure.layers import layers
from ifccheck.measure.mat_spacing import least_amount, total_amount, widest_gap
from ifccheck.measure.mats import curtains, mat_of
from ifccheck.measure.slab_setting import spannings
from ifccheck.measure.walls import openings, piers
from sample_models import Export, Floor, Slab, Wall, describe
from sample_models.bars import bent, mat, row, straight
from sample_models.concrete import box, upright
from tests.support import structure_of

PLATE = box("Slab", "S1", (0, 0, 0), (6000, 4000, 150))
TEN_AT_200 = 392.7


def panels(model, kind="slab", export=None):
    return [place for place in structure_of(model, export).places if place.kind == kind]


def along_x(ys, start=25, end=5975, z=25, db=10):
    return [straight((start, y, z), (end, y, z), db) for y in ys]


def way_of(*bars):
    return mat_of(panels(describe(PLATE, *bars))[0]).ways[0]


@pytest.mark.parametrize("export", [None, Export(turn=37, shift=(4e5, -2e5, 0))])
def test_each_layer_has_its_spacing(export):
    [panel] = panels(Floor(slab=Slab(spacing=150, spacing_y=250)), export=export)
    found = {layer.name: round(layer.spacing, 1) for layer in layers(panel)}
    assert found == {"bottom, short way": 150, "top, short way": 150, "bottom, long way": 250, "top, long way": 250}


def test_beams_and_openings_are_not_gaps():
    found = panels(Floor(bays=3, two_way=True, slab=Slab(openings=((900, 1000, 2100, 2500),))))
    assert len(found) == 3
    assert {round(layer.spacing) for panel in found for layer in layers(panel)} == {200}


def test_missing_bars_leave_a_gap_but_not_a_lower_amount():
    way = way_of(along_x(y for y in range(100, 4000, 200) if y not in (1900, 2100)))
    gap = widest_gap(way, "bottom")
    assert gap.width == pytest.approx(600)
    assert sorted(end[1] for end in gap.ends) == pytest.approx([1700, 2300])
    assert least_amount(way, "bottom").per_metre == pytest.approx(TEN_AT_200, abs=0.1)


def test_a_bare_strip_at_the_edge_is_a_gap():
    gap = widest_gap(way_of(along_x(range(900, 4000, 200))), "bottom")
    assert (gap.width, len(gap.bars)) == (pytest.approx(900), 1)


def test_staggered_bars_are_close_in_the_middle_and_open_at_the_ends():
    way = way_of(along_x(range(100, 4000, 300), end=5000), along_x(range(250, 4000, 300), start=1000))
    assert widest_gap(way, "bottom", (-1000, 1000)).width == pytest.approx(150)
    assert widest_gap(way, "bottom").width == pytest.approx(300)


def test_a_lapped_pair_counts_once():
    way = way_of(along_x(range(100, 4000, 200), end=3400), along_x(range(110, 4000, 200), start=2600))
    assert least_amount(way, "bottom", (-100, 100)).per_metre == pytest.approx(TEN_AT_200, rel=0.01)


def test_twin_bars_count_twice():
    way = way_of(along_x(range(100, 4000, 200)), along_x(range(110, 4000, 200)))
    assert least_amount(way, "bottom").per_metre == pytest.approx(2 * TEN_AT_200, rel=0.01)


def test_top_steel_over_the_supports_adds_nothing_in_between():
    ys = range(100, 4000, 200)
    way = way_of(along_x(ys), along_x(ys, end=1500, z=125), along_x(ys, start=4500, z=125))
    assert total_amount(way).per_metre == pytest.approx(TEN_AT_200, rel=0.01)
    assert total_amount(way_of(along_x(ys), along_x(ys, z=125))).per_metre == pytest.approx(2 * TEN_AT_200, rel=0.01)


def test_a_bent_up_bar_is_in_both_faces():
    corners = [(25, 125), (1200, 125), (1300, 25), (4700, 25), (4800, 125), (5975, 125)]
    way = way_of(along_x(range(50, 4000, 300)), row(bent([(x, 200, z) for x, z in corners], 10), (0, 300, 0), 13))
    assert widest_gap(way, "bottom", (-1000, 1000)).width == pytest.approx(150)
    assert widest_gap(way, "both").width == pytest.approx(150)


def test_a_skewed_mat_is_measured_square_to_its_bars():
    inside, (cos, sin) = shapely.box(25, 25, 5975, 3975), (math.cos(0.5), math.sin(0.5))
    lines = ([(u * cos - sin * v, u * sin + cos * v) for u in (-9e3, 9e3)] for v in range(-4000, 4000, 180))
    pieces = [piece for line in lines if (piece := shapely.LineString(line).intersection(inside)).length > 130]
    way = way_of([straight((*piece.coords[0], 25), (*piece.coords[1], 25), 10) for piece in pieces])
    assert widest_gap(way, "bottom", edges=False).width == pytest.approx(180)


def test_a_mesh_at_mid_depth_is_one_layer():
    [panel] = panels(describe(PLATE, mat((25, 25), (5975, 3975), 72, 8, 200)))
    assert [layer.name for layer in layers(panel)] == ["bottom, long way", "bottom, short way"]


def test_radial_bars_are_not_a_mat():
    turns = [(math.cos(i * math.pi / 24), math.sin(i * math.pi / 24)) for i in range(48)]
    disc = upright("Slab", "S1", [(3000 * x, 3000 * y) for x, y in turns], 0, 200)
    spokes = [straight((500 * x, 500 * y, 30), (2900 * x, 2900 * y, 30), 12) for x, y in turns]
    assert mat_of(panels(describe(disc, spokes))[0]).beyond == "its bars are radial or curved"


@pytest.mark.parametrize("seed", range(5))
def test_the_widest_gap_agrees_with_a_plain_search(seed):
    chance = random.Random(seed)
    ys = chance.sample(range(50, 3950, 30), 70)
    bars = [(y, *sorted(chance.sample([25, 1500, 3000, 4500, 5975], 2))) for y in ys]
    way = way_of([straight((start, y, 25), (end, y, 25), 10) for y, start, end in bars])
    cuts = ([0, *sorted(y for y, start, end in bars if start < x < end), 4000] for x in (750, 2250, 3750, 5250))
    assert widest_gap(way, "bottom").width == pytest.approx(max(b - a for cut in cuts for a, b in pairwise(cut)))


@pytest.mark.parametrize(
    ("floor", "expected"),
    [
        (Floor(), ["the short way"]),
        (Floor(on="walls"), ["the short way"]),
        (Floor(two_way=True), ["both ways"]),
        (Floor(two_way=True, span_y=7000), ["the short way"]),
        (
            Floor(two_way=True, span_y=5900),
            ["the short way", "both ways"],
        ),  # 5550/2650 clear, 5900/3000 between centres
    ],
)
def test_how_a_slab_spans(floor, expected):
    [panel] = panels(floor)
    assert [str(each) for each in spannings(panel)] == expected


def test_a_walls_curtains_openings_and_piers():
    [panel] = panels(Wall(openings=((700, 0, 1600, 2100), (2200, 900, 3400, 2100)), footing=None), "wall")
    assert [len(curtains(way)) for way in mat_of(panel).ways] == [2, 2]
    assert sorted(round(x1 - x0) for x0, _, x1, _ in openings(panel)) == [900, 1200]
    assert sorted(round(x1 - x0) for x0, _, x1, _ in piers(panel)) == [600, 600, 700]
    [single] = panels(Wall(curtains=1, openings=((1400, 900, 2600, 2100),)), "wall")
    assert [len(curtains(way)) for way in mat_of(single).ways] == [1, 1]
