"""The rules for beams of moment frames. `portal` gives the figures that the expected values are worked from."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ifccheck.rules.given import LoadCase
from sample_models import Frame, RoundColumn, Splice, describe
from sample_models.concrete import box, haunched, rectangle, swept
from tests.beams.models import bars, beam, figures, portal
from tests.support import fails, judged, not_applicable, passes, reviews

ACI = "aci-318m-19"
B = "B A1-B1/1"
COLUMNS = ("Column", "Column")


@pytest.mark.parametrize(
    ("code", "most", "clause"),
    [("bnbc-draft", 160, "8.3.4.3(b)"), (ACI, 120, "18.6.4.4"), ("nznsee-beams", 100, "E5.0")],
)
def test_hoop_spacing(code, most, clause):
    passes(portal(end_spacing=most), "beam-hoop-spacing", code)
    assert figures(fails(portal(end_spacing=most + 2), "beam-hoop-spacing", code)) == (most + 2, most, clause)


def test_wide_hoops_are_one_finding_with_its_working():
    [finding] = [
        f for f in judged(portal(end_spacing=215)).findings if f.rule.startswith("beam") and f.status == "fail"
    ]
    assert "at most 160 mm = min(d/4 = 184, 8db = 160, 24dt = 240, 300)" in finding.message
    assert finding.sketch.zones


def test_one_missing_hoop_is_found():
    gappy = portal().build().without(lambda bar: "B A1" in bar.name and "hoop" in bar.name and bar.offset[0] == 850)
    [finding] = fails(gappy, "beam-hoop-spacing")
    assert (finding.measured, finding.location[0]) == (200, approx(0.85))


def test_hoop_zone_must_be_long_enough():
    passes(portal(end_zone=1550), "beam-hoop-spacing")
    assert figures(fails(portal(end_zone=1450), "beam-hoop-spacing")) == (1450, 1600, "8.3.4.3(a)")


def test_a_frame_beam_without_hoops_fails_once():
    bare = portal().build().without(f"{B} hoop")
    rules = ["beam-hoop-spacing", "beam-first-hoop", "beam-stirrup-spacing"]
    assert [f.title for f in judged(bare, rule=rules).findings] == ["Beam hoops missing"]


def test_hoops_without_main_bars_are_not_passed():
    assert reviews(beam(on=COLUMNS, top=None, bottom=None), "beam-hoop-spacing")[0].not_checked


def test_hoop_rules_follow_the_frame_type():
    wide = portal(end_spacing=215)
    assert fails(wide, "beam-hoop-spacing", frame="intermediate")[0].clause == "8.3.10.4(b)"
    not_applicable(wide, "beam-hoop-spacing", frame="ordinary")
    not_applicable(wide, "beam-hoop-spacing", gravity_only=True)
    assert reviews(wide, "beam-hoop-spacing", frame=None)[0].needs == ("frame type",)


@pytest.mark.parametrize("on", [("Beam", "Beam"), ("Wall", "Wall"), ("Column", None)])
def test_a_beam_that_no_column_bends_has_no_hinges(on):
    not_applicable(beam(on=on, ln=2000, top=(3, 20), hoops=250), "beam-hoop-spacing")


def test_only_the_column_end_of_a_beam_on_a_girder_hinges():
    stations = [*range(50, 1200, 100), *range(1400, 5000, 200)]
    passes(beam(on=("Column", "Beam"), top=(3, 20), hoops=stations), "beam-hoop-spacing")
    fails(beam(on=("Beam", "Column"), top=(3, 20), hoops=stations), "beam-hoop-spacing")


def test_a_beam_whose_supports_are_not_modelled_is_a_review():
    reviews(beam(on=(None, None), hoops=250), "beam-hoop-spacing")


def test_a_haunch_sets_the_length_of_its_hoop_zone():
    stations = [*range(50, 1200, 100), *range(1400, 3700, 200), *range(3850, 5000, 100)]
    level = beam(on=COLUMNS, top=(3, 20), hoops=stations)
    passes(level, "beam-hoop-spacing")
    deeper = level.with_member("B", lambda _: haunched("B", (0, 0, 560), (5000, 0, 560), 300, 560, 800, 1000))
    assert "Hoops at 250 mm within 159" in fails(deeper, "beam-hoop-spacing")[0].message


def test_first_hoop():
    passes(portal(), "beam-first-hoop")
    passes(Frame(column=RoundColumn()), "beam-first-hoop")
    assert figures(fails(portal(first_hoop=52), "beam-first-hoop", ACI)) == (52, 50, "18.6.4.4")


def test_stirrups_between_the_hinge_zones():
    passes(portal(spacing=368), "beam-stirrup-spacing")
    assert figures(fails(portal(spacing=400), "beam-stirrup-spacing")) == (400, 368.5, "8.3.4.3(c)")
    assert fails(portal(spacing=400), "beam-stirrup-spacing", ACI, gravity_only=True)[0].clause == "18.14.3.2(a)"


def test_hinge_zones_need_closed_hoops():
    passes(portal(stirrup="capped u"), "beam-stirrup-closed", torsion=False)
    assert fails(portal(stirrup="u"), "beam-stirrup-closed")[0].clause == "8.3.4.3(a)"
    assert fails(portal(stirrup="u"), "beam-stirrup-closed", "iraq-1987")[0].clause == "9.2.4.2"


def test_lap_position():
    passes(portal(top_splice=Splice(1000, at=2100)), "beam-lap-position")
    assert figures(fails(portal(top_splice=Splice(1000, at=2090)), "beam-lap-position")) == (1590, 1600, "8.3.4.2(c)")
    assert (
        fails(portal(bottom_splice=Splice(1000, at=4500)), "beam-lap-position", "bnbc-2020")[0].clause == "8.3.4.2(b)"
    )


def test_a_lap_through_a_joint_is_found_once():
    [finding] = fails(Frame(nx=2, beams={"A1-B1/1": {"bottom_splice": Splice(1200, at=5650)}}), "beam-lap-position")
    assert "inside column" in finding.message


def test_hook_tails_that_pass_each_other_are_no_lap():
    top = bars(2, 20, 500, -350, 5350, hooks=(90, 90))
    bottom = bars(2, 20, 60, -330, 5330, hooks=(90, 90), toward=(0, 0, 1))
    not_applicable(beam(top, bottom, on=COLUMNS, top=None, bottom=None), "beam-lap-position")


def test_nznsee_keeps_top_laps_one_and_a_half_depths_away():
    passes(portal(top_splice=Splice(1000, at=1610)), "beam-lap-position", "nznsee-beams")
    assert figures(fails(portal(top_splice=Splice(1000, at=1600)), "beam-lap-position", "nznsee-beams"))[:2] == (
        1100,
        1105.5,
    )
    reviews(portal(bottom_splice=Splice(1000, at=1270)), "beam-lap-position", "nznsee-beams")


def test_hoops_over_laps():
    passes(portal(top_splice=Splice(1200)), "beam-lap-hoops")
    assert figures(fails(portal(top_splice=Splice(1200), lap_spacing=200), "beam-lap-hoops", ACI)) == (
        200,
        100,
        "18.6.3.3",
    )


def test_share_lapped():
    passes(portal(top=(4,), top_splice=Splice(1200, every=2)), "beam-lap-share", "bnbc-2020")
    assert figures(fails(portal(top_splice=Splice(1200)), "beam-lap-share", "bnbc-2020"))[:2] == (1, 0.5)


def test_coupler_position():
    near = portal(top_splice=Splice(at=1000, coupler=True))
    passes(portal(top_splice=Splice(coupler=True)), "beam-coupler-position", coupler_type="1")
    assert figures(fails(near, "beam-coupler-position", coupler_type="1")) == (1000, 1600, "8.3.4.2(d)")
    not_applicable(near, "beam-coupler-position", coupler_type="2")
    reviews(near, "beam-coupler-position")
    fails(near, "beam-coupler-position", ACI, coupler_type="2", fy=550)


def test_coupler_stagger():
    passes(portal(top_splice=Splice(coupler=True, stagger=600)), "beam-coupler-stagger")
    assert figures(fails(portal(top_splice=Splice(coupler=True, stagger=500)), "beam-coupler-stagger"))[:2] == (
        500,
        600,
    )


def test_coupled_bars_are_continuous_and_butted_ones_may_not_be():
    coupled = portal(top_splice=Splice(coupler=True)).build()
    passes(coupled, "beam-continuous-bars")
    reviews(replace(coupled, fittings=()), "beam-continuous-bars")


def test_continuous_bars():
    passes(portal(top=(2,), top_splice=Splice()), "beam-continuous-bars")
    stubs = bars(2, 20, 500, -350, 1500) + bars(2, 20, 500, 3500, 5350)
    [finding] = fails(beam(stubs, on=COLUMNS, top=None), "beam-continuous-bars")
    assert (*figures([finding]), finding.location[0]) == (0, 2, "8.3.4.2(a)", approx(2.5))
    assert fails(beam(stubs, on=COLUMNS, top=None), "beam-continuous-bars", ACI, frame="ordinary")[0].clause == "18.3.2"


def test_proportions():
    passes(portal(), "beam-clear-span")
    assert figures(fails(Frame(span_x=3500), "beam-clear-span")) == (2900, 4 * 737, "8.3.4.1(b)")
    passes(portal(width=240, top=(2,), bottom=(2,)), "beam-width", ACI)
    assert figures(fails(portal(width=240, top=(2,), bottom=(2,)), "beam-width")) == (240, 250, "8.3.4.1(d)")


def test_overhang():
    wide = beam(on=COLUMNS, width=1100)
    passes(wide, "beam-overhang")
    assert figures(fails(wide, "beam-overhang", ACI)) == (350, 300, "18.6.2.1(c)")
    reviews(wide, "beam-overhang", "bnbc-2020")
    assert figures(fails(beam(on=COLUMNS, width=1300), "beam-overhang"))[:2] == (450, 420)


def test_eccentricity():
    passes(portal(offset=100), "beam-overhang", "nznsee-beams")
    assert figures(fails(portal(offset=160), "beam-overhang", "nznsee-beams"))[:2] == (160, 150)


def test_axial_load():
    passes(portal(), "beam-axial-load", forces={B: LoadCase(pu=830e3)})
    assert fails(portal(), "beam-axial-load", forces={B: LoadCase(pu=850e3)})[0].required == 0.1 * 350 * 800 * 30


def test_under_aci_a_beam_in_compression_is_tied_like_a_column():
    rule, pressed = "beam-column-ties", {"forces": {B: LoadCase(pu=850e3)}}
    not_applicable(portal(), rule, ACI, forces={B: LoadCase(pu=830e3)})
    passes(portal(top=(2,), bottom=(2,)), rule, ACI, frame="intermediate", **pressed)
    assert figures(fails(portal(hoop=8), rule, ACI, frame="intermediate", **pressed)) == (8, 9.5, "18.4.2.6")
    # The legs of a plain hoop hold bars 674 apart down the web.
    assert figures(fails(portal(), rule, ACI, gravity_only=True, **pressed)) == (674, 350, "18.14.3.2(a)")
    # In a square beam, Ash = 0.3 × (160,000/102,400 − 1) × 100 × 320 × 30/420 = 386, of which two legs give 157.
    square = portal(width=400, depth=400)
    assert figures(fails(square, rule, ACI, **pressed)) == (approx(157.1, abs=0.1), approx(385.7, abs=0.1), "18.6.4.7")
    assert fails(portal(), "beam-stirrup-spacing", ACI, forces={B: LoadCase(pu=850e3)})[0].required == 120


def test_spare_steel_does_not_shorten_the_anchorage_of_a_special_beam():
    """The bars stop just beyond the column, and ld = 420 × 1.3 × 25/(1.1 × √30 × 1.8) = 1259."""
    stub = box("Beam", "K", (5400, -150, 0), (6400, 150, 560))
    model = beam(stub, bars(3, 25, 500, -350, 5500, hooks=(90, 0)), on=COLUMNS, top=None)
    spare = {"forces": {"B": LoadCase(mu=-40e6, as_required=300)}}
    assert figures(fails(model, "beam-bar-anchorage", **spare)) == (500, approx(1259, abs=1), "8.2.9.1")
    found = judged(model, rule="beam-bar-anchorage", frame="intermediate", **spare).findings
    assert not [finding for finding in found if finding.status == "fail" and "top bar" in finding.message]


def test_least_and_most_steel():
    passes(portal(top_splice=Splice()), "beam-least-steel")
    assert figures(fails(portal(top=(2,)), "beam-least-steel"))[:2] == approx((628.3, 1.4 * 350 * 737 / 420), 1e-3)
    passes(beam(on=COLUMNS, top=(4, 32)), "beam-most-steel")
    assert figures(fails(beam(on=COLUMNS, top=(3, 40)), "beam-most-steel"))[:2] == approx((3770 / 150e3, 0.025), 1e-3)


def test_lapped_bars_count_once():
    lapped, whole = (passes(portal(top_splice=splice), "beam-most-steel")[0] for splice in (Splice(), None))
    assert lapped.measured == approx(whole.measured, 0.03)


def test_moment_ratio():
    passes(portal(top=(5,)), "beam-moment-ratio")
    # 942 against 2454 mm², at much the same lever arm.
    heavy = portal(top=(5,), top_bar=25)
    assert figures(fails(heavy, "beam-moment-ratio")) == (approx(0.40, abs=0.015), 0.5, "8.3.4.2(b)")
    passes(heavy, "beam-moment-ratio", frame="intermediate")


def test_moment_ratio_along_the_span():
    extra = [bar for ends in ((-350, 1500), (3500, 5350)) for bar in bars(3, 25, 450, *ends)]
    [finding] = fails(beam(extra, on=COLUMNS, bottom=(4, 20)), "beam-moment-ratio")
    assert finding.required == 0.25
    assert "top bars near midspan" in finding.message


def test_capacity_shear():
    """Mpr = 942 × 525 × (737 − 28) = 351 kN·m, so sway gives 130 kN. Hoops at 100 give φVs = 365 kN."""
    passes(portal(), "beam-capacity-shear", forces={B: LoadCase(wu=40)})
    light = portal(hoop=8, end_spacing=160, spacing=160)
    [finding] = fails(light, "beam-capacity-shear", forces={B: LoadCase(wu=40)})
    assert (finding.measured, finding.required) == approx((0.75 * 100.5 * 420 * 737 / 160, 238e3), 0.02)
    assert "Vc = 0" in finding.message
    # With more gravity load, the concrete counts again.
    passes(light, "beam-capacity-shear", forces={B: LoadCase(wu=55)})
    assert reviews(light, "beam-capacity-shear")[0].needs == ("the gravity load",)
    assert fails(portal(hoop=6, end_spacing=160, top=(4, 4), bottom=(4, 4)), "beam-capacity-shear")


@pytest.mark.parametrize("code", ["bnbc-2020", ACI])
def test_a_gravity_beam_that_yields_loses_vc_at_its_ends(code):
    """As above, φVs = 0.75 × 100.5 × 420 × 737/160 = 146 kN against 238, and φVc would add 180."""
    light = portal(hoop=8, end_spacing=160, spacing=160)
    gravity = {"gravity_only": True, "forces": {B: LoadCase(wu=40)}}
    [finding] = reviews(light, "beam-capacity-shear", code, **gravity)
    assert (finding.measured, finding.required) == approx((146e3, 238e3), 0.02)
    passes(light, "beam-capacity-shear", **gravity)


def test_the_shear_of_analysis_is_a_floor():
    assert fails(portal(), "beam-capacity-shear", forces={B: LoadCase(vu=600e3)})[0].required == 600e3


def test_a_sloping_beam_is_measured_along_its_axis():
    rise = np.array([[0.96, 0, -0.28], [0, 1, 0], [0.28, 0, 0.96]])

    def sloping(spacing):
        level = beam(on=COLUMNS, top=(3, 20), hoops=range(100, 5000, spacing))
        turned = [replace(bar, path=bar.centreline.placed(rise, np.zeros(3)), offset=(0, 0, 0)) for bar in level.bars]
        columns = [box("Column", f"C{x}", (x, -200, -3000), (x + 400, 200, 2500)) for x in (-400, 4700)]
        return describe(swept("Beam", "B", rectangle(-150, 0, 150, 560), (0, 0, 0), (4800, 0, 1400)), columns, turned)

    passes(sloping(125), "beam-hoop-spacing")
    assert figures(fails(sloping(140), "beam-hoop-spacing"))[:2] == (140, 125)


def test_the_ledge_of_an_l_beam_is_not_its_web():
    ledge = [(-150, 0), (450, 0), (450, 120), (150, 120), (150, 560), (-150, 560)]
    model = beam(on=COLUMNS, top=(3, 20)).with_member("B", lambda _: swept("Beam", "B", ledge, (0, 0, 0), (5000, 0, 0)))
    assert passes(model, "beam-width")[0].measured == 300
    assert passes(model, "beam-overhang")[0].measured == 0


def test_an_intermediate_frame_may_use_the_shear_of_analysis():
    light = portal(hoop=6, end_spacing=140, top=(4, 4), bottom=(4, 4))
    forces = {B: LoadCase(wu=40, vu=200e3)}
    passes(light, "beam-capacity-shear", forces=forces, frame="intermediate")
    reviews(light, "beam-capacity-shear", "bnbc-2020", forces=forces, frame="intermediate")


FOOTINGS = ("Footing", "Footing")


@pytest.mark.parametrize("code", ["bnbc-2020", ACI])
def test_a_grade_beam_is_sized_by_the_distance_between_columns(code):
    """The pads are 5000 apart, and the columns at their middles 5000 + 2 × 800."""
    model = beam(on=FOOTINGS)
    for name, x in (("S0", -2000), ("S1", 5000)):
        pad = box("Footing", name, (x, -1000, -600), (x + 2000, 1000, 560))
        model = model.with_member(name, lambda _, pad=pad: pad)
        model = model.plus(box("Column", f"C{name}", (x + 800, -200, 560), (x + 1200, 200, 3500)))
    assert figures(fails(model, "grade-beam-size", code))[:2] == approx((300, 330))


def test_a_grade_beam_that_columns_may_bend_has_its_bars_held():
    [finding] = reviews(beam(on=FOOTINGS, width=600, bottom=(4, 20)), "beam-bar-restraint", "bnbc-2020")
    assert finding.needs == ("bending of the grade beam by columns",)


def test_grade_beams():
    passes(beam(on=FOOTINGS, ln=6000), "grade-beam-size", "bnbc-2020")
    assert figures(fails(beam(on=FOOTINGS, ln=6400), "grade-beam-size", "bnbc-2020")) == (300, 320, "8.3.11.3(b)")
    not_applicable(beam(ln=6400), "grade-beam-size", "bnbc-2020")
    passes(beam(on=FOOTINGS, hoops=150), "beam-stirrup-spacing", "bnbc-2020")
    assert figures(fails(beam(on=FOOTINGS), "beam-stirrup-spacing", ACI)) == (200, 150, "18.13.4")
    assert fails(beam(on=FOOTINGS, closed=False), "beam-stirrup-closed", ACI)
    assert fails(beam(on=FOOTINGS, top=None), "beam-continuous-bars", ACI)[0].clause == "18.13.4"
    assert fails(beam(on=FOOTINGS), "beam-bar-anchorage", ACI)[0].clause == "18.13.4"
