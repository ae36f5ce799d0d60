import io
import math
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from ifccheck.report.picture import FIELD_OF_VIEW, Studio
from ifccheck.report.picture.drawing import drawing
from ifccheck.report.picture.figure import Dot, Figure, Fill, Ink, Line, Text, colours, rectangle
from ifccheck.report.picture.framing import framing_of
from ifccheck.report.picture.lettering import legible, width_of, wrapped
from ifccheck.report.picture.raster import png
from ifccheck.rules.finding import Sketch, Zone
from sample_models.bars import bent, coupler, mat, row, straight
from sample_models.concrete import box, cylinder
from tests.staged import BEAM, ELEVATION, FAR_WALL, HOOPS, beam_model, finding, short_lap, thin_cover, wide_hoops

FAULTS = (wide_hoops, thin_cover, short_lap)


@pytest.fixture(scope="module")
def model():
    return beam_model()


def pixels(data):
    return np.asarray(Image.open(io.BytesIO(data)).convert("RGB")).astype(int)


def colour(ink, review=False):
    return list(bytes.fromhex(colours(review)[ink][1:]))


def projected(shot, point):
    """As a BCF viewer would place a point in an 800 by 600 view."""
    reach = np.asarray(point, float) - shot.position
    half_width = (reach @ shot.direction) * math.tan(math.radians(FIELD_OF_VIEW / 2))
    assert half_width > 0, "behind the camera"
    right = np.cross(shot.direction, shot.up)
    return 400 + 400 * (reach @ right) / half_width, 300 - 300 * (reach @ shot.up) / (half_width / shot.aspect)


def marks_of(model, shown, kind):
    studio = Studio(model)
    subject = studio.subject(shown)
    return [
        mark
        for mark in drawing(studio.stage, subject, framing_of(studio.stage, subject)).marks
        if isinstance(mark, kind)
    ]


def words_of(model, shown):
    return [text.words for text in marks_of(model, shown, Text)]


def resketched(shown, **changes):
    return replace(shown, sketch=replace(shown.sketch, **changes))


@pytest.mark.parametrize("fault", FAULTS)
def test_the_camera_is_level_near_and_has_the_dimension_well_in_view(model, fault):
    shown = fault(model)
    shot = Studio(model).shot(shown)
    assert [np.linalg.norm(shot.direction), np.linalg.norm(shot.up), shot.up @ shot.direction] == pytest.approx(
        [1, 1, 0]
    )
    assert np.cross(shot.direction, shot.up)[2] == pytest.approx(0) and shot.up[2] > 0
    assert np.linalg.norm(shot.position - shown.sketch.point) < 3000
    for end in shown.sketch.dimension:
        x, y = projected(shot, end)
        assert 60 < x < 740 and 70 < y < 540
        assert (shot.box[0] < end).all() and (end < shot.box[1]).all()


def test_the_snapshot_is_drawn_from_the_camera_and_no_bar_covers_the_offender():
    curtain = [bar for y in (-125, 125) for bar in row(straight((0, y, 30), (3000, y, 30), 20), (0, 0, 20), 8)]
    model = beam_model(curtain)
    shown, studio = resketched(short_lap(model), bars=(0,), zones=()), Studio(model)
    shot, image = studio.shot(shown), pixels(studio.snapshot(shown))
    for along in (750, 900, 1100, 1500):
        x, y = projected(shot, (along, -100, 45))
        assert image[int(y), int(x)].tolist() == colour(Ink.FAULT)
    x, y = projected(shot, (1700, -100, 45))
    assert image[int(y), int(x)].tolist() != colour(Ink.FAULT), "beyond the bar's end"


def test_only_the_concrete_in_the_way_is_hidden():
    screens = (
        box("Wall", "near", (900, -500, -900), (2400, -400, 1500)),
        box("Wall", "far", (900, 400, -900), (2400, 500, 1500)),
    )
    model = beam_model(*screens)
    shot = Studio(model).shot(resketched(short_lap(model), zones=()))
    before, behind = (3, 4) if shot.position[1] < 0 else (4, 3)
    assert {BEAM, before} <= set(shot.hidden)
    assert not {behind, FAR_WALL} & set(shot.hidden)


def test_concrete_that_holds_the_camera_is_hidden():
    model = beam_model(box("Footing", "mass", (-9000, -9000, -9000), (9000, 9000, 9000)))
    assert 3 in Studio(model).shot(thin_cover(model)).hidden


def test_a_turned_model_gives_the_same_drawing(model):
    cos, sin = math.cos(0.6), math.sin(0.6)
    turn = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    bars = replace(model.bars, rotation=turn @ model.bars.rotation, position=model.bars.position @ turn.T)
    turned = replace(model, bars=bars, solids=[replace(s, vertices=s.vertices @ turn.T) for s in model.solids])
    shown = thin_cover(model)
    sketch = shown.sketch
    moved = resketched(
        shown,
        point=turn @ sketch.point,
        axes=sketch.axes @ turn.T,
        dimension=tuple(turn @ end for end in sketch.dimension),
    )
    assert (np.abs(pixels(Studio(model).drawing(shown)) - pixels(Studio(turned).drawing(moved))) > 90).mean() < 0.002


def test_a_section_gives_its_size_its_bars_as_dots_and_a_detail_of_the_cover(model):
    shown = thin_cover(model)
    words = words_of(model, shown)
    assert {"25 mm", "at least 40 mm", "300", "500", "Ø10"} <= set(words)
    assert any(word.startswith("Detail") for word in words)
    first, second = [dot for dot in marks_of(model, shown, Dot) if dot.ink == Ink.OUTLINE and dot.radius > 4]
    assert abs(first.x - second.x) == pytest.approx(2 * first.radius, abs=0.3), "two Ø20 bars in contact"


def test_a_section_leaves_out_bars_that_stop_short_of_it(model):
    ends = np.array([1770.0, -125, 250]), np.array([1770.0, -150, 250])
    shown = resketched(thin_cover(model), point=ends[0], dimension=ends, bars=(HOOPS[8],))
    assert len([dot for dot in marks_of(model, shown, Dot) if dot.ink == Ink.OUTLINE and dot.radius > 4]) == 1


def test_an_elevation_gives_the_run_of_hoops_against_its_zone(model):
    words = words_of(model, wide_hoops(model))
    assert {"215 mm", "at most 160 mm", "end zone"} <= set(words)
    assert any(word.endswith(" × 215") for word in words)


def test_the_measured_the_required_and_the_forbidden_lengths_are_to_one_scale(model):
    lines, fills = (marks_of(model, short_lap(model), kind) for kind in (Line, Fill))
    measured, required = (
        max(np.ptp(line.points[::2]) for line in lines if line.ink == ink and line.width == 2)
        for ink in (Ink.FAULT_DARK, Ink.LIMIT)
    )
    [forbidden] = [np.ptp(fill.points[::2]) for fill in fills if fill.ink == Ink.BAN_TINT]
    assert [required / measured, forbidden / measured] == pytest.approx([900 / 600, 1200 / 600])


def test_the_bars_of_a_lap_are_drawn_side_by_side_though_one_is_behind_the_other(model):
    image = pixels(Studio(model).drawing(short_lap(model)))[60:]
    first, second = ((image == colour(ink)).all(axis=2).sum(axis=1) for ink in (Ink.FAULT, Ink.FAULT_DARK))
    assert min(first.max(), second.max()) > 300
    assert 2 < abs(first.argmax() - second.argmax()) < 12


def test_the_cover_required_of_an_exposed_bar_is_laid_off_into_the_concrete(model):
    ends = np.array([1340.0, -150, 250]), np.array([1340.0, -160, 250])
    shown = replace(resketched(thin_cover(model), dimension=ends), measured=-10)
    studio = Studio(model)
    framing = framing_of(studio.stage, studio.subject(shown))
    assert framing.frame.world(framing.limit)[:, 1] == pytest.approx([-150, -110])


def test_a_figure_that_no_dimension_shows_is_put_in_words(model):
    shown = resketched(wide_hoops(model), caption="130 kN, at least 238 kN")
    shown = replace(shown, measured=130e3, required=238e3, unit="N", message="φVn is 130 kN; at least 238 kN. BNBC 8")
    assert {"φVn is 130 kN", "at least 238 kN", "215"} <= set(words_of(model, shown))


def test_a_tight_bend_is_drawn_with_its_own_circle_and_the_required_one():
    model = beam_model(bent([(2000, 0, 400), (2900, 0, 400), (2900, 0, 100)], 20, bend=60))
    centre, outward = np.array([2860.0, 0, 360]), np.array([1, 0, 1]) * 30 / math.sqrt(2)
    sketch = Sketch(centre + outward, ELEVATION, "elevation", (16,), (BEAM,), (centre + outward, centre - outward))
    lines = marks_of(model, finding(model, sketch, measured=60, required=120, unit="mm"), Line)
    own, least = (
        max(np.ptp(line.points[::2]) for line in lines if line.ink == ink and len(line.points) > 60)
        for ink in (Ink.FAULT_DARK, Ink.LIMIT)
    )
    assert own > 60 and least / own == pytest.approx(2)


def test_a_coupler_at_the_fault_is_drawn_as_an_offender():
    model = beam_model(coupler((2500, -80, 45), (1, 0, 0), 20))
    sketch = Sketch(np.array([2500.0, -80, 45]), ELEVATION, "elevation", (1,), (BEAM,))
    lines = marks_of(model, finding(model, sketch), Line)
    bar = next(line.width for line in lines if line.ink == Ink.FAULT_DARK and np.ptp(line.points[::2]) > 300)
    sleeve = max(lines, key=lambda line: line.width)
    assert sleeve.ink != Ink.OUTLINE and sleeve.width / bar == pytest.approx(model.fittings[0].diameter / 20)


def test_a_beam_that_stops_under_its_slab_is_drawn_to_its_full_depth():
    model = beam_model(box("Slab", "S1", (0, -2000, 500), (3000, 2000, 680)))
    shown = thin_cover(model)
    place = (np.array([[0, -150, 0], [3000, 150, 680]]) - shown.sketch.point) @ shown.sketch.axes.T
    assert "500" in words_of(model, shown)
    assert "680" in words_of(model, resketched(shown, extent=place))


def test_a_plan_outlines_the_column_under_the_slab():
    model = beam_model(box("Slab", "S1", (-2000, -2000, 500), (2000, 2000, 700)))
    lines = marks_of(model, finding(model, Sketch(np.array([0.0, 0, 600]), np.eye(3), "plan", (), (3,))), Line)
    [slab], [supports] = (
        [line.points for line in lines if line[:2] == pen] for pen in ((Ink.FAULT, 3), (Ink.OUTLINE, 2))
    )
    assert np.ptp(supports[1::2]) / np.ptp(slab[1::2]) == pytest.approx(400 / 4000, rel=0.01)


def test_open_and_self_crossing_concrete_is_still_drawn(model):
    random, beam = np.random.default_rng(3), model.solids[BEAM]
    for number in range(20):
        vertices = beam.vertices + random.normal(size=beam.vertices.shape) * (0, 1e-3, 400, 400)[number % 4]
        damaged = replace(beam, vertices=vertices, faces=beam.faces[random.random(len(beam.faces)) > number % 3 / 8])
        broken = replace(model, solids=[damaged, *model.solids[1:]])
        [taken] = Studio(broken).pictures([FAULTS[number % 3](broken)])
        assert (pixels(taken.drawing)[70:] == colour(Ink.FAULT)).all(axis=2).sum() > 500


def test_a_length_is_not_drawn_for_a_limit_that_the_dimension_does_not_measure(model):
    lines = marks_of(model, replace(thin_cover(model), measured=0.4, required=0.6, unit="ratio"), Line)
    assert Ink.LIMIT not in {line.ink for line in lines}


def test_an_inch_pound_finding_is_dimensioned_in_inches(model):
    shown = replace(resketched(thin_cover(model), caption="0.98 in, at least 1.5 in"), code="aci-318-19")
    assert {"11.81", "19.69", "Section, in inches"} <= set(words_of(model, shown))


def test_a_review_is_amber(model):
    image = pixels(Studio(model).drawing(replace(thin_cover(model), status="review")))
    assert (image == colour(Ink.FAULT, review=True)).all(axis=2).sum() > 2000
    assert not (image == colour(Ink.FAULT)).all(axis=2).any()


@pytest.mark.parametrize(("member", "solids"), [(True, [BEAM]), (False, [0, 1, 2])])
def test_a_finding_with_no_sketch_shows_its_member_or_the_model(model, member, solids):
    shown = finding(model) if member else finding(model, member=None)
    [taken] = Studio(model).pictures([shown])
    places = np.array([projected(taken.shot, vertex) for index in solids for vertex in model.solids[index].vertices])
    assert (places > 0).all() and (places < (800, 600)).all() and np.ptp(places[:, 0]) > 300
    assert taken.drawing is None and taken.shot.hidden == ()
    assert (pixels(taken.snapshot)[70:] < 250).any(axis=2).sum() > 3000


def test_bars_with_no_concrete_are_still_drawn(model):
    bare = replace(model, solids=[])
    sketch = Sketch(np.array([50.0, 0, 250]), ELEVATION, "elevation", (HOOPS[0],))
    whole, one = Studio(bare).pictures([finding(bare), finding(bare, sketch)])
    assert (pixels(whole.snapshot)[70:] < 250).any(axis=2).sum() > 3000
    assert all((pixels(data)[70:] == colour(Ink.FAULT)).all(axis=2).sum() > 100 for data in (one.snapshot, one.drawing))


def test_any_sketch_gives_two_pictures():
    model = beam_model(cylinder("Pile", "P1", (1500, 0, -6000), 600, 6000))
    random, findings = np.random.default_rng(7), []
    for number in range(40):
        point = random.uniform(-1, 1, 3) * 10 ** random.uniform(1, 4.5)
        other = point + random.normal(size=3) * random.choice([0, 1, 100, 9000])
        axes = (ELEVATION, np.eye(3), np.linalg.qr(random.normal(size=(3, 3)))[0])[number % 3]
        sketch = Sketch(
            point, axes, random.choice(["section", "elevation", "plan"]), tuple(range(random.choice([0, 1, 2, 9]))),
            tuple(range(random.choice([0, 1, 4]))), (point, other) if number % 4 else None,
            "x" * random.choice([0, 9, 900]), (Zone(point, other, ""), Zone(other, -point, "zone", True))[: number % 3],
        )  # fmt: skip
        findings.append(
            finding(model, sketch, unit="mm", measured=np.linalg.norm(other - point), required=number * 50.0)
        )
    for taken in Studio(model).pictures(findings):
        assert np.isfinite(taken.shot.position).all()
        assert pixels(taken.snapshot).shape == pixels(taken.drawing).shape == (600, 800, 3)


def test_bars_far_from_the_fault_are_never_unfolded(model):
    large = beam_model(mat((5000, 0), (15000, 10000), 0, 2, 3.5))
    assert len(large.bars) > 5000
    studio, asked = Studio(large), []
    unfold = studio.stage.strokes
    studio.stage.strokes = lambda rows, *more: asked.extend(rows.tolist()) or unfold(rows, *more)
    assert studio.snapshot(wide_hoops(large)) == Studio(model).snapshot(wide_hoops(model))
    assert max(asked) < len(model.bars)


def test_the_raster_blends_an_edge_by_the_share_that_it_covers():
    image = pixels(png(Figure([Fill(Ink.TEXT, rectangle(10.5, 10, 50, 50))])))
    white, dark = np.array(colour(Ink.PAPER)), np.array(colour(Ink.TEXT))
    assert image[30, 9:12] == pytest.approx(np.array([white, (white + dark) / 2, dark]), abs=1)


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        ("ρ ψt Ø20 3 × 100 mm² ≤ √f'c 135°", "ρ ψt Ø20 3 × 100 mm² ≤ √f'c 135°"),
        ("Балка Dầm Träger", "Балка Dầm Träger"),
        ("Tra\u0308ger", "Träger"),
        ("beam বিম ১২, span 2", "beam … …, span 2"),
        ("الطابق الأول · 梁B1", "… · …B1"),
        ("a\x1b[0m\nb\ud800", "a…[0m b…"),
    ],
)
def test_letters_that_the_font_lacks_are_left_out(words, shown):
    assert legible(words) == shown


def test_long_text_is_wrapped_and_cut_to_its_room():
    lines = wrapped("word " * 200, 120, 15)
    assert len(lines) == 3 and lines[-1].endswith("…")
    assert all(80 < width_of(line, 15) <= 120 for line in lines)
