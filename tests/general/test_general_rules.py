"""A passing and a failing model for each rule."""

from dataclasses import replace

import pytest

from sample_models import Beam, Column, Frame, describe
from sample_models.bars import ACROSS_X, coupler, hoop, mat, row, straight
from sample_models.concrete import box
from tests.support import fails, not_applicable, passes, reviews

SLAB = describe(box("Slab", "S", (0, 0, 0), (3000, 3000, 150)), mat((100, 100), (2900, 2900), 30, 10, 150))


def beam(*bars, hoops=True):
    """Each bar is (y, z, diameter) or (y, z, diameter, end)."""
    steel = [straight((60, y, z), (end[0] if end else 5940, y, z), db) for y, z, db, *end in bars]
    ties = row(hoop((100, 0, 300), 320, 520, 10, ACROSS_X), (200, 0, 0), 30) if hoops else []
    return describe(box("Beam", "B", (0, -200, 0), (6000, 200, 600)), steel, ties)


def pipe(start, end, diameter):
    return replace(coupler(start, (1, 0, 0), 10), kind="pipe", start=start, end=end, diameter=diameter)


@pytest.mark.parametrize(
    ("code", "required"), [("bnbc-draft", 40), ("bnbc-2020", 40), ("aci-318-19", 38.1), ("iraq-1987", 40)]
)
def test_cover(code, required):
    passes(Frame(), "cover", code)
    [finding] = fails(Frame(beam=Beam(cover=30)), "cover", code)
    assert (finding.member_kind, finding.measured, finding.required) == ("beam", 30, required)


def test_cover_follows_each_faces_exposure():
    passes(SLAB, "cover", exposure_top="weather")
    [finding] = fails(SLAB, "cover", exposure_bottom="earth")
    assert (finding.measured, finding.required, finding.title[:6]) == (25, 75, "Bottom")
    assert reviews(SLAB, "cover", exposure=None)[0].needs == ("exposure",)


def test_placing_tolerance_applies_only_as_built():
    model = describe(box("Column", "C", (0, 0, 0), (400, 400, 3000)), straight((40, 200, 100), (40, 200, 2900), 20))
    fails(model, "cover")
    passes(model, "cover", as_built=True)
    fails(model, "cover", as_built=True, exposure="weather")


def test_clear_spacing():
    passes(beam((0, 70, 20), (47, 70, 20), (0, 115, 20)), "clear-spacing")
    assert fails(beam((0, 70, 20), (45, 70, 20)), "clear-spacing")[0].required == pytest.approx(26.67)
    assert fails(beam((0, 70, 20), (0, 110, 20)), "clear-spacing")[0].clause == "8.1.6.2"
    assert fails(Frame(nx=0, column=Column(bars_x=8)), "clear-spacing")[0].clause == "8.1.6.3"


def test_a_bundle_is_spaced_as_one_larger_bar():
    [finding] = fails(beam((0, 70, 25), (25, 70, 25), (80, 70, 25)), "clear-spacing")
    assert (finding.measured, finding.required) == pytest.approx((30, 25 * 2**0.5), abs=0.1)


def test_layer_alignment():
    outer = (-120, 70, 20), (120, 70, 20)
    passes(beam(*outer, (120, 120, 20)), "layer-alignment")
    fails(beam(*outer, (0, 120, 20)), "layer-alignment")
    not_applicable(beam(*outer, (0, 300, 12)), "layer-alignment")


def test_bundles():
    pair = (0, 70, 32), (32, 70, 32)
    passes(beam(*pair), "bundle")
    assert fails(beam(*pair, hoops=False), "bundle")[0].clause == "8.1.6.8(b)"
    assert fails(beam((0, 70, 36), (36, 70, 36)), "bundle")[0].clause == "8.1.6.8(c)"
    assert fails(beam(*((y, 70, 20) for y in range(-40, 60, 20))), "bundle")[0].measured == 5


def test_bundle_cut_offs():
    passes(beam((0, 70, 20, 3000), (20, 70, 20, 3800)), "bundle-cut-off")
    assert fails(beam((0, 70, 20, 3000), (20, 70, 20, 3700)), "bundle-cut-off")[0].required == 800


def test_concrete_strength():
    passes(Frame(), "concrete-strength", fc=21)
    assert {f.member_kind for f in fails(Frame(), "concrete-strength", fc=20)} == {"beam", "column"}
    assert fails(Frame(), "concrete-strength", "bnbc-2020", fc=40, lightweight=True)[0].clause == "8.3.3.3"
    fails(SLAB, "concrete-strength", fc=30, exposure="extreme")
    # The Iraqi code takes f'c as 0.8 fcu.
    passes(SLAB, "concrete-strength", "iraq-1987", fc=24, exposure="severe")
    fails(SLAB, "concrete-strength", "iraq-1987", fc=23, exposure="severe")


def test_steel_grade():
    passes(Frame(), "steel-grade")
    fails(Frame(), "steel-grade", fy=500)
    not_applicable(Frame(), "steel-grade", fy=500, frame="intermediate")
    passes(Frame(), "steel-grade", "aci-318m-19", fy=550)
    fails(SLAB, "steel-grade", "aci-318m-19", plain=True)


def test_aggregate_size():
    passes(SLAB, "aggregate-size", "iraq-1987", aggregate=50)
    fails(SLAB, "aggregate-size", "iraq-1987", aggregate=52)
    assert fails(beam((0, 70, 20)), "aggregate-size", "iraq-1987", aggregate=90)[0].required == 80


def test_embedded_pipes():
    def along(y, diameter):
        return pipe((-500, y, 80), (3500, y, 80), diameter)

    passes(SLAB.plus(along(1000, 50), along(1150, 50)), "embedded-pipes", "iraq-1987")
    assert fails(SLAB.plus(along(1000, 60)), "embedded-pipes", "iraq-1987")[0].required == 50
    assert fails(SLAB.plus(along(1000, 50), along(1100, 50)), "embedded-pipes", "iraq-1987")[0].measured == 100
    not_applicable(SLAB.plus(pipe((900, 900, -500), (900, 900, 900), 200)), "embedded-pipes", "iraq-1987")
    downpipe = Frame(nx=0).build().plus(pipe((0, 0, 0), (0, 0, 2800), 150))
    assert fails(downpipe, "embedded-pipes", "iraq-1987")[0].required == 14400


def test_a_pipe_is_found_once_in_any_element_of_a_panel():
    halves = describe(
        box("Slab", "S1", (0, 0, 0), (3000, 2000, 150)), box("Slab", "S2", (0, 2000, 0), (3000, 3000, 150)), SLAB.bars
    )
    passes(halves.plus(pipe((1000, -500, 80), (1000, 3500, 80), 50)), "embedded-pipes", "iraq-1987")
    [finding] = fails(halves.plus(pipe((-500, 2500, 80), (3500, 2500, 80), 60)), "embedded-pipes", "iraq-1987")
    assert (finding.measured, finding.required) == (60, 50)


def test_pipe_cover():
    passes(SLAB.plus(pipe((-500, 1000, 100), (3500, 1000, 100), 50)), "pipe-cover", "iraq-1987")
    [finding] = reviews(SLAB.plus(pipe((-500, 1000, 115), (3500, 1000, 115), 50)), "pipe-cover", "iraq-1987")
    assert (finding.measured, finding.required) == (10, 20)
