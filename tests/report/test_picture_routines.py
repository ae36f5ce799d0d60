"""The quick routines behind the pictures, each against a slow and obvious one."""

import io
from dataclasses import replace

import numpy as np
import pytest
import shapely
from PIL import Image, ImageDraw

from ifccheck.geometry.frame import Frame
from ifccheck.report.html.plates import rows_of
from ifccheck.report.picture import Studio
from ifccheck.report.picture.boxes import BoxIndex
from ifccheck.report.picture.canvas import painted
from ifccheck.report.picture.cut import cuts
from ifccheck.report.picture.figure import Dot, Figure, Fill, Ink, Line, Text, colours, rectangle
from ifccheck.report.picture.mesh import Mesh
from ifccheck.report.picture.palette import palette
from ifccheck.report.picture.raster import blended, png
from ifccheck.report.picture.strokes import Strokes
from tests.staged import BEAM, beam_model, thin_cover, wide_hoops


@pytest.fixture(scope="module")
def model():
    return beam_model()


def test_each_pixel_is_the_colour_nearest_the_mean_of_its_four_inks():
    random = np.random.default_rng(1)
    canvas = np.zeros((1200, 1600), np.uint8)
    for x, y, wide, high, ink in random.integers((-40, -40, 1, 1, 0), (1600, 1200, 400, 400, 16), (300, 5)):
        canvas[max(y, 0) : y + high, max(x, 0) : x + wide] = ink
    inks = np.array([list(bytes.fromhex(colour[1:])) for colour in colours(False)], np.float32)
    entries = np.frombuffer(palette(False), np.uint8).reshape(-1, 3).astype(np.float32)
    fours = canvas.reshape(600, 2, 800, 2).swapaxes(1, 2).reshape(-1, 4)
    cases = np.unique(np.ravel_multi_index([*fours.T, blended(canvas).ravel()], (16, 16, 16, 16, 256)))
    for *four, chosen in zip(*np.unravel_index(cases, (16, 16, 16, 16, 256)), strict=True):
        misses = np.linalg.norm(entries - inks[four].mean(axis=0), axis=1)
        assert misses[chosen] < misses.min() + 1.8, "the palette is rounded to whole numbers"


@pytest.mark.parametrize("width", [1, 1.5, 2, 4])
@pytest.mark.parametrize(
    "points", [[50, 20, 50, 200], [50, 200, 60, 20], [20, 50, 200, 50], [200, 60, 20, 50], rectangle(20, 30, 200, 90)]
)
def test_a_line_lies_where_pillow_would_put_it_and_is_as_heavy(points, width):
    plain = Image.new("L", (420, 420))
    ImageDraw.Draw(plain).line([2 * value for value in points], 1, round(2 * width))
    ours, theirs = (np.argwhere(canvas) for canvas in (painted([Line(1, width, points)]), np.asarray(plain)))
    assert len(ours) == pytest.approx(len(theirs), rel=0.03)
    for edge in (np.min, np.max):
        assert edge(ours, axis=0) == pytest.approx(edge(theirs, axis=0), abs=1)


@pytest.mark.parametrize("points", [rectangle(20.3, 30, 200, 90.6), [20, 20, 90, 20, 90, 50, 150, 50, 150, 120]])
def test_a_fill_with_square_corners_covers_what_the_polygon_does(points):
    plain = Image.new("L", (1600, 1200))
    ImageDraw.Draw(plain).polygon([2 * value for value in points], 1)
    assert np.array_equal(painted([Fill(1, points)]), np.asarray(plain))


@pytest.mark.parametrize(("x", "y"), [(-30, 5), (760, 603), (-500, 300), (300, -50), (900, 700)])
def test_words_are_cut_off_at_the_edge_of_the_page(x, y):
    def lettered(x, y):
        return np.asarray(
            Image.open(io.BytesIO(png(Figure([Text(Ink.TEXT, Ink.PAPER, 14, False, x, y, "Hoops at 215")]))))
        )

    whole = np.pad(lettered(400, 300), 1000)
    assert whole.any()
    assert np.array_equal(lettered(x, y), whole[1300 - y :, 1400 - x :][:600, :800])


@pytest.mark.parametrize("count", [0, 1, 32, 1000])
def test_the_index_finds_every_box_that_meets_another(count):
    random = np.random.default_rng(count)
    low = random.uniform(-9000, 9000, (count + 20, 3))
    boxes, wanted = np.split(np.stack([low, low + random.uniform(0, 9000, low.shape)], axis=1), [count])
    index = BoxIndex(boxes)
    for box in (*wanted, np.array([[-1e5] * 3, [1e5] * 3])):
        meeting = np.flatnonzero(((boxes[:, 0] <= box[1]) & (boxes[:, 1] >= box[0])).all(axis=1))
        assert index.meeting(box, box[0], count).tolist() == meeting.tolist()


def test_clipped_strokes_and_their_distances_are_those_of_shapely():
    ends = np.random.default_rng(2).integers(-9, 9, (200, 2, 3)) * [10.0, 10.0, 0]
    strokes, lines = Strokes.between(ends), shapely.linestrings(ends[..., :2])
    inside = strokes.clipped(np.array([[-35.0, -45, -1], [55, 25, 1]]))
    lengths = shapely.length(shapely.intersection(lines, shapely.box(-35, -45, 55, 25)))
    assert np.bincount(inside.bar, inside.lengths(), 200) == pytest.approx(lengths, abs=1e-6)
    assert strokes.distances(np.array([7.0, 3, 99]), 2) == pytest.approx(shapely.distance(lines, shapely.Point(7, 3)))


def test_a_convex_solid_is_cut_as_any_other_is(model):
    beam, random = model.solids[BEAM], np.random.default_rng(4)
    convex = Mesh(beam.vertices, beam.faces)
    pair = Mesh(
        np.vstack([beam.vertices, beam.vertices + np.array([0, 900, 0])]), np.vstack([beam.faces, beam.faces + 8])
    )
    assert convex.is_convex and not pair.is_convex
    for _ in range(10):
        frame = Frame(np.array([1500.0, 0, 250]), np.linalg.qr(random.normal(size=(3, 3)))[0])
        hull, both = cuts([convex, pair], frame, 0)
        own = min(shapely.get_parts(both), key=shapely.Point(0, 0).distance)
        assert hull.area > 1e5 and hull.symmetric_difference(own).area < 1e-3


def test_subjects_have_the_same_content_only_if_just_their_headings_differ(model):
    def content(finding):
        return Studio(model).subject(finding).content()

    shown = thin_cover(model)
    assert content(shown) == content(replace(thin_cover(model), code="aci-318m-19", clause="20.5", title="Other"))
    others = (
        wide_hoops(model),
        replace(shown, required=50),
        replace(shown, code="aci-318-19"),
        replace(shown, sketch=replace(shown.sketch, point=shown.sketch.point + 1)),
        replace(shown, sketch=replace(shown.sketch, bars=(0,))),
    )
    assert len({content(finding) for finding in (shown, *others)}) == 6


def test_the_page_gets_marks_in_half_pixels_and_paths_as_steps():
    marks = [Line(5, 1.5, [10, 20, 15, 18]), Dot(8, 2, 3.5, 4), Fill(2, [1, 1, 4, 1, 4, 6.5])]
    heading = Text(Ink.TEXT, Ink.PAPER, 19, True, 18, 25, "Title")
    assert rows_of(Figure([*marks, heading])) == [
        ("L", 5, 3, 20, 40, 10, -4),
        ("D", 8, 4, 7, 8),
        ("F", 2, 2, 2, 6, 0, 0, 11),
    ]
