"""Slabs on beams and walls. The default floor is 150 thick, with Ø10 at 200 each way in both faces."""

import pytest

from ifccheck.rules.given import LoadCase
from sample_models import CUTS, Floor, Frame, Slab, describe
from sample_models.bars import bent, hooked, mat, row, straight
from sample_models.concrete import box
from tests.plates.figures import ACI, IRAQ, figures
from tests.support import fails, not_applicable, passes, reviews


def relaid(floor, name, start, end, z, hooks=(0, 0), toward=(0, 0, -1)):
    """With one layer along x replaced by 21 bars between two values of x."""
    bar = hooked((start, 0, z), (end, 0, z), 10, toward, hooks)
    return floor.build().without(name).plus(row(bar, (0, 200, 0), 21))


def balcony(z, start=-1200):
    """It reaches 1500 from a thick wall, with its main bars at the level z."""
    slab, wall = (
        box("Slab", "S1", (-1300, 0, -150), (1500, 4000, 0)),
        box("Wall", "W1", (-1300, 0, -6000), (0, 6000, -150)),
    )
    bars = row(straight((start, 100, z), (1475, 100, z), 12), (0, 150, 0), 26)
    return describe(slab, wall, bars, row(straight((100, 25, z - 12), (100, 3975, z - 12), 10), (200, 0, 0), 7))


@pytest.mark.parametrize(
    ("code", "two_way", "slab", "expected"),
    [
        ("bnbc-draft", True, Slab(spacing=310), ("8.1.6.6", 310, 300)),
        ("bnbc-draft", False, Slab(thickness=120, spacing=370), ("8.1.6.5", 370, 360)),
        ("bnbc-draft", False, Slab(spacing_y=460), ("8.1.6.7", 460, 450)),
        ("bnbc-2020", True, Slab(spacing_y=310), ("8.1.6.6", 310, 300)),
        (ACI, True, Slab(spacing=310), ("8.7.2.2", 310, 300)),
        (ACI, False, Slab(spacing=310), ("24.3.2", 310, 300)),
        (ACI, False, Slab(spacing=500, spacing_y=200), ("7.7.2.3", 500, 450)),
        (IRAQ, False, Slab(spacing=310), ("5.7.5", 310, 300)),
        (IRAQ, False, Slab(spacing_y=360), ("5.10.4", 360, 350)),
    ],
)
def test_bars_too_far_apart(code, two_way, slab, expected):
    assert figures(fails(Floor(two_way=two_way, slab=slab), "slab-bar-spacing", code)) == expected


@pytest.mark.parametrize(
    "floor",
    [
        Floor(two_way=True, slab=Slab(spacing=300)),
        Floor(slab=Slab(spacing=450, spacing_y=450)),
        Floor(on="walls", bays=2, two_way=True, slab=Slab(openings=((800, 1000, 2000, 2600),))),
        Floor(two_way=True, slab=Slab(welded=True, top_hook=0)),
    ],
)
def test_spacing_at_the_limit_and_round_openings(floor):
    passes(floor, "slab-bar-spacing")


def test_bent_up_bars_are_no_fault():
    corners = [(-100, -25), (600, -25), (700, -125), (2300, -125), (2400, -25), (3100, -25)]
    floor = Floor(two_way=True).build().without("bottom x").without("top x")
    tops = [straight((start, 0, -25), (start + 800, 0, -25), 10) for start in (-100, 2300)]
    bars = [straight((-100, 0, -125), (3100, 0, -125), 10), bent([(x, 200, z) for x, z in corners], 10), *tops]
    passes(floor.plus(*(row(bar, (0, 400, 0), 10) for bar in bars)), "slab-bar-spacing")


def test_missing_top_bars_are_found_at_the_support():
    floor = Floor(two_way=True).build().without(lambda bar: "top x" in bar.name and 1700 < bar.offset[1] < 2100)
    assert figures(fails(floor, "slab-bar-spacing")) == ("8.1.6.6", 600, 300)


def test_unknown_supports_leave_the_limit_open():
    slab = describe(box("Slab", "S1", (0, 0, 0), (4000, 4000, 150)), mat((25, 25), (3975, 3975), 25, 12, 350))
    assert reviews(slab, "slab-bar-spacing")[0].needs == ("how the slab spans",)
    not_applicable(slab, "slab-bar-spacing", on_ground=True)


@pytest.mark.parametrize(("code", "rule"), [("bnbc-draft", "slab-bar-spacing"), (ACI, "slab-least-steel")])
def test_a_cantilever_needs_its_steel_on_top(code, rule):
    passes(balcony(-26), rule, code)
    assert "top bars" in fails(balcony(-112), rule, code)[0].message


@pytest.mark.parametrize("cut", CUTS)
def test_the_gap_is_the_same_however_the_frame_is_cut(cut):
    [finding] = fails(Frame(nx=1, ny=1, slab=Slab(spacing=320), cut=cut), "slab-bar-spacing")
    assert (finding.measured, finding.required) == (pytest.approx(320, abs=0.1), 300)


def test_least_steel():
    lean = Floor(slab=Slab(top_mat=False, spacing_y=300))  # 78.54 / 0.3 = 261.8 against 0.0018 × 150,000 = 270
    assert figures(fails(lean, "slab-least-steel")) == ("8.1.11.2(a)", 261.8, 270)
    assert figures(fails(lean, "slab-least-steel", ACI)) == ("24.4.3.2", 261.8, 270)
    one_mat = Floor(slab=Slab(top_mat=False))
    passes(one_mat, "slab-least-steel")
    assert figures(fails(one_mat, "slab-least-steel", brick_aggregate=True)) == ("8.1.11.2(b)", 392.7, 405)
    assert figures(fails(one_mat, "slab-least-steel", IRAQ, fy=410, hot_weather=True)) == ("5.10.3", 392.7, 438.9)
    passes(one_mat, "slab-least-steel", IRAQ, fy=410, hot_weather=False)


def test_only_aci_wants_the_least_steel_in_one_face():
    floor = Floor(slab=Slab(spacing=300))
    passes(floor, "slab-least-steel")
    assert figures(fails(floor, "slab-least-steel", ACI)) == ("7.6.1.1", 261.8, 270)


def test_shrinkage_bars_that_only_butt():
    def split(overlap):
        halves = (
            straight((300, -135, -115), (300, 2000 + overlap, -115), 10),
            straight((310, 2000, -115), (310, 4135, -115), 10),
        )
        return (
            Floor(slab=Slab(top_mat=False))
            .build()
            .without("bottom y")
            .plus(*(row(bar, (200, 0, 0), 13) for bar in halves))
        )

    passes(split(400), "slab-shrinkage-splice")
    assert fails(split(-20), "slab-shrinkage-splice")[0].clause == "8.1.11.2(d)"


def test_bottom_bars_enter_the_support():
    rule = "slab-bottom-bars-into-support"
    passes(relaid(Floor(), "bottom x", 100, 2900, -125), rule)
    # 21 bars of 78.54 cross mid-span, and a third of that is 550.
    assert figures(fails(relaid(Floor(), "bottom x", 200, 2900, -125), rule)) == ("8.2.8.1", 0, 549.8)
    assert fails(relaid(Floor(two_way=True), "bottom x", 100, 2900, -125), rule, ACI)[0].clause == "8.7.4.1.1"


def test_integrity_steel():
    rule, hooked_ends = "slab-integrity-steel", Floor(bays=2, slab=Slab(bottom_hook=180))
    passes(hooked_ends, rule)
    passes(hooked_ends, rule, ACI)
    not_applicable(Floor(two_way=True), rule)
    assert "anchored" in fails(relaid(Floor(), "bottom x", 50, 2950, -125), rule)[0].message

    def parted(overlap):
        left = relaid(hooked_ends, "bottom x", -135, 3000 + overlap, -125, (180, 0), toward=(0, 0, 1))
        right = hooked((3000 - overlap, 10, -125), (6135, 10, -125), 10, (0, 0, 1), (0, 180))
        return left.plus(row(right, (0, 200, 0), 21))

    passes(parted(250), rule)
    # Laps of 320 and of 100, both within the beam of 350. No lap may be shorter than 300.
    passes(parted(160), rule, ACI)
    assert figures(fails(parted(50), rule, ACI)) == ("7.7.7", 0, 412.3)
    assert [finding.clause for finding in fails(parted(-40), rule)] == ["8.1.12.2(a)"] * 2
    assert figures(fails(parted(-40), rule, ACI)) == ("7.7.7", 0, 412.3)


def test_top_bars_are_anchored():
    rule, short = "slab-top-anchorage", relaid(Floor(two_way=True), "top x", 0, 3000, -25)
    passes(Floor(two_way=True), rule, ACI)
    assert figures(fails(short, rule, ACI)) == ("8.7.4.1.1", 175, 300)
    assert reviews(short, rule)[0].needs == ("restraint at the slab's edge",)
    assert figures(fails(balcony(-26, start=-200), rule))[:2] == ("8.2.9.1", 200)


def test_top_bars_reach_into_the_span():
    def over_the_middle(reach, **options):
        return relaid(Floor(bays=2, **options), "top x", 2825 - reach, 3175 + reach, -25)

    passes(over_the_middle(900), "slab-top-extension")  # 0.25 × 2650 + 2650/16 = 828
    reviews(over_the_middle(600), "slab-top-extension")
    assert figures(fails(over_the_middle(400), "slab-top-extension")) == ("8.2.9.3", 400, 430.6)
    # 0.3 × 3000 from the support's centre is 725 from its face.
    assert figures(fails(over_the_middle(700, two_way=True), "slab-top-extension", IRAQ)) == ("13.3.1.2(e)", 700, 725)


def test_a_lone_iraqi_panel_needs_long_top_bars_only_if_it_is_restrained():
    """0.2 × 3000 from the support's centre is 425 from its face."""
    short = relaid(Floor(two_way=True), "top x", -135, 475, -25)
    [finding] = reviews(short, "slab-top-extension", IRAQ)
    assert (figures([finding]), finding.needs) == (("13.3.1.2(f)", 300, 425), ("restraint at the slab's edge",))


def test_a_two_way_slab_is_not_held_to_a_one_way_clause():
    short = relaid(Floor(bays=2, two_way=True), "bottom x", -135, 2800, -125)
    assert fails(short, "slab-bottom-bars-into-support", ACI)[0].clause == "8.7.4.2"


def test_corner_steel():
    passes(Floor(two_way=True), "slab-corner-steel", ACI)
    bare = Floor(two_way=True, slab=Slab(top_mat=False))
    assert figures(fails(bare, "slab-corner-steel", ACI)) == ("8.7.3.1", 0, 730)
    assert reviews(bare, "slab-corner-steel", IRAQ)[0].required == 530
    passes(Floor(two_way=True), "slab-corner-steel", IRAQ)


def test_thickness():
    passes(Floor(), "slab-thickness", ACI)
    assert figures(reviews(Floor(span_x=4000), "slab-thickness", ACI)) == ("7.3.1.1", 150, 190)  # (3650 + 150)/20
    assert fails(Floor(span_x=4000), "slab-thickness", ACI, deflection_checked=False)[0].required == 190
    not_applicable(Floor(span_x=4000), "slab-thickness", ACI, deflection_checked=True)
    passes(Floor(span_x=2400), "slab-thickness", IRAQ)
    assert reviews(Floor(span_x=6000), "slab-thickness", IRAQ)[0].clause == "8.1.6.2"


def test_the_tables_of_thickness_do_not_serve_under_brittle_finishes():
    for code in (ACI, IRAQ):
        assert reviews(Floor(span_x=2400), "slab-thickness", code, brittle_finishes=True)[0].not_checked
    passes(Floor(two_way=True), "slab-thickness", ACI, brittle_finishes=True)


def test_greatest_steel():
    heavy = Floor(slab=Slab(bar=20, spacing=75, top_hook=0))  # 4189 / (1000 × 120)
    passes(Floor(), "slab-greatest-steel", ACI)
    assert fails(heavy, "slab-greatest-steel", ACI)[0].clause == "7.3.3.1"
    assert figures(fails(heavy, "slab-greatest-steel", IRAQ)) == ("9.1.5", 0.0349, 0.23 * 37.5 / 420)


def test_moment_and_shear_per_metre():
    def under(**forces):
        return {"forces": {"S1": LoadCase(**forces)}}

    # a = 392.7 × 420 / (0.85 × 30 × 1000) = 6.47, so φMn = 0.9 × 164,934 × (125 − 3.23) = 18.07 kN·m.
    passes(Floor(), "slab-moment", ACI, **under(mu=18e6))
    assert figures(fails(Floor(), "slab-moment", ACI, **under(mu=-19e6))) == ("7.5.1.1", 19e6, 18.07e6)
    assert figures(fails(Floor(), "slab-moment", IRAQ, **under(as_required=450))) == ("9.2.2", 392.7, 450)
    assert reviews(Floor(), "slab-moment", ACI)[0].needs == ("Mu",)
    # 0.75 × 0.66 × 0.00314^(1/3) × √30 × 125,000 = 49.6 kN.
    passes(Floor(), "slab-shear", ACI, **under(vu=49e3))
    assert figures(fails(Floor(), "slab-shear", ACI, **under(vu=51e3))) == ("7.6.3.1", 51e3, 49.63e3)


def test_a_ribbed_slab_is_not_judged_as_a_solid_one():
    def ribbed(gap):
        voids = [box("Opening", "", (x, -10, -10), (x + gap, 4010, 250)) for x in range(150, 5000, gap + 150)]
        slab = box("Slab", "S1", (0, 0, 0), (6000, 4000, 320)).without(*voids)
        return describe(slab, mat((25, 25), (5975, 3975), 275, 8, 200))

    assert reviews(ribbed(600), "slab-bar-spacing")[0].not_checked
    passes(ribbed(600), "joist-proportions", IRAQ)
    assert figures(reviews(ribbed(900), "joist-proportions", IRAQ)) == ("13.5.3", 900, 800)
