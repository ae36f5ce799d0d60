"""A passing and a failing model for each rule on joints. The usual beam is 350 × 800, with three Ø20 on each face."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.geometry.centreline import Centreline
from ifccheck.provisions.registry import load_code
from ifccheck.rules.engine import judge
from ifccheck.rules.given import Given, LoadCase
from ifccheck.rules.rule import all_rules
from ifccheck.structure.build import build_structure
from sample_models import Beam, Column, Export, Fitting, Frame, Joint, RoundColumn, Slab
from sample_models.frame import CUTS
from tests.support import DEFAULTS, fails, judged, not_applicable, passes, reviews

DRAFT, GAZETTE, ACI, IRAQ = "bnbc-draft", "bnbc-2020", "aci-318m-19", "iraq-1987"
HEAVY = Beam(width=400, top=(4, 4), bottom=(4, 4), top_bar=28, bottom_bar=28)


def at(findings, name):
    [finding] = [finding for finding in findings if finding.member_name == name]
    return finding


def first_joint(**changes):
    return Frame(storeys=2, joints={"A1/1": changes})


@pytest.mark.parametrize(
    ("rule", "code"),
    [("joint-hoop-spacing", DRAFT), ("joint-hoop-spacing", IRAQ), ("joint-confinement", GAZETTE), ("joint-shear", ACI),
     ("joint-anchorage", ACI), ("joint-hook-direction", ACI), ("joint-size", ACI), ("joint-outside-bars", DRAFT),
     ("joint-concrete", IRAQ)],
)  # fmt: skip
def test_a_sound_frame_passes(rule, code):
    assert len(passes(Frame(storeys=2), rule, code)) >= 2


@pytest.mark.parametrize(
    ("code", "frame", "clause"),
    [(DRAFT, "special", "8.3.7.2(a)"), (DRAFT, "none", "8.1.13.1"),
     (ACI, "special", "18.8.3.1"), (ACI, "intermediate", "18.4.4.4"), (ACI, "none", "15.3.1.4")],
)  # fmt: skip
def test_a_joint_without_hoops_fails_once(code, frame, clause):
    rules = ["joint-hoop-spacing", "joint-confinement", "column-first-hoop", "column-hoop-spacing"]
    [finding] = [f for f in judged(first_joint(hoops=False), code, rules, frame=frame).findings if f.status == "fail"]
    assert (finding.clause, finding.member_name, finding.member_kind) == (clause, "C A1/1", "joint")


def test_an_intermediate_joint_needs_the_least_shear_steel():
    # 0.35 × 600/420 = 500 mm²/m, against four sets of two Ø6 legs in 800 mm.
    [finding] = fails(first_joint(hoop=6, crossties=False, spacing=800), "joint-hoop-spacing", frame="intermediate")
    assert (finding.clause, finding.measured, finding.required) == ("8.3.10.5(c)", pytest.approx(282.7, abs=0.1), 500)


def test_wide_hoops_in_a_joint():
    [finding] = fails(first_joint(spacing=160), "joint-hoop-spacing")
    assert finding.required == 100 < finding.measured <= 160


def test_a_joint_without_crossties():
    [finding] = fails(first_joint(crossties=False), "joint-confinement", ACI)
    assert (finding.clause, finding.measured) == ("18.8.3.1", pytest.approx(226.2, abs=0.1))


@pytest.mark.parametrize(("width", "relieved"), [(450, True), (440, False)])
def test_four_wide_beams_halve_the_hoops(width, relieved):
    frame = Frame(nx=2, ny=2, beam=Beam(width=width), joints={"B2/1": {"spacing": 150, "hoop": 10}})
    result = judged(frame, DRAFT, ["joint-hoop-spacing", "joint-confinement"])
    assert any(finding.status == "fail" for finding in result.findings) != relieved


def test_plain_ties_run_up_to_the_slab_unless_beams_surround_the_column():
    frame = Frame(nx=2, ny=2, slab=Slab(), joint=Joint(hoops=False), column=Column(first_hoop=20))
    found = fails(frame, "joint-hoop-spacing", frame="none")
    assert len(found) == 8
    # From 20 below the soffit to the slab's bottom bars: 20 + 650 + 20.
    assert (at(found, "C B1/1").clause, at(found, "C B1/1").measured) == ("8.1.9.4(d)", 690)
    low = replace(frame, column=Column(first_hoop=60))
    assert at(fails(low, "joint-hoop-spacing", IRAQ, frame="none"), "C B2/1").required == 75


@pytest.mark.parametrize(
    ("code", "changes", "clause", "measured", "required"),
    [
        (DRAFT, {"embedment": 220}, "8.3.7.4(a)", 220, 284),
        # The far face of the core is at 560, less a Ø12 hoop, a Ø20 column bar and one diameter.
        (DRAFT, {"embedment": 480}, "8.3.7.1(c)", 480, 508),
        # A hook that has its 284 only within the modelling tolerance must still reach the far face.
        (DRAFT, {"embedment": 283.6}, "8.3.7.1(c)", 283.6, 508),
        # A top bar over deep concrete: 560 + 1.6 × (3.25 × 284 − 560)
        (ACI, {"end_hook": 0, "embedment": 540}, "18.8.5.3", 540, 1141),
        (ACI, {"end_tail": 100, "embedment": 540}, "18.8.5.3", 540, 1141),
    ],
)
def test_beam_bars_that_end_in_a_joint(code, changes, clause, measured, required):
    finding = fails(Frame(beam=Beam(**changes)), "joint-anchorage", code)[0]
    assert (finding.clause, finding.measured, finding.required) == (clause, measured, pytest.approx(required, abs=1))


@pytest.mark.parametrize("column", [{"gravity_only": True}, {"frame": "intermediate"}])
def test_a_special_beam_is_anchored_in_a_column_that_is_not_special(column):
    members = {"C A1/1": column, "C B1/1": column}
    short = Frame(beam=Beam(end_hook=0, embedment=160))
    not_applicable(short, "joint-anchorage", members=members)
    [finding] = fails(short, "beam-bar-anchorage", members=members)
    assert finding.measured == 160 < 300 <= finding.required
    passes(Frame(), "beam-bar-anchorage", members=members)
    not_applicable(short, "beam-bar-anchorage")


@pytest.mark.parametrize("embedment", [-1, 0.001, 1.5, 3])
def test_top_bars_that_stop_at_the_joints_face_fail_one_rule(embedment):
    frame = Frame(beam=Beam(end_hook=0, embedment=embedment))
    found = judged(frame, DRAFT, ["joint-anchorage", "beam-bar-anchorage"]).findings
    assert len({finding.rule for finding in found if finding.status == "fail"}) == 1


@pytest.mark.parametrize(("code", "rule"), [(ACI, "column-first-hoop"), (DRAFT, "joint-hoop-spacing")])
def test_ties_that_stop_well_below_a_tied_joint_fail_once(code, rule):
    def in_top_metre(bar):
        level = (bar.path.points + bar.offset)[:, 2].mean()
        return bar.name.startswith("C A1/1") and "main" not in bar.name and level > 1800

    frame = Frame(storeys=2, column=Column(splice=None)).build().without(in_top_metre)
    rules = ["column-first-hoop", "column-hoop-spacing", "joint-hoop-spacing"]
    [finding] = judged(frame, code, rules, frame="none").findings
    assert (finding.rule, finding.status, finding.member_name) == (rule, "fail", "C A1/1")
    assert finding.measured > 1000


@pytest.mark.parametrize("face", ["top", "bottom"])
def test_each_grade_of_bar_is_long_enough_for_compression(face):
    frame = Frame().build()
    bars = tuple(replace(bar, material="Grade 550") if face in bar.name else bar for bar in frame.bars)
    finding = reviews(replace(frame, bars=bars), "joint-anchorage", export=Export())[0]
    # 0.24 × 550 × 20/√30, against 519 less the bend. At fy = 420 it is 368.
    assert (finding.measured, finding.required) == (pytest.approx(439, abs=1), pytest.approx(482, abs=1))


def test_a_beam_without_bars_does_not_hide_weak_columns_the_other_way():
    weak = Column(bar=16, width=400, depth=400)
    frame = Frame(nx=2, ny=1, storeys=2, column=weak, beam=HEAVY).build()
    for bare, name in (("B A1-B1/1", "C A1/1"), ("B A1-A2/1", "C A1/1")):
        assert at(fails(frame.without(bare), "joint-strong-column", ACI), name).clause == "18.7.3.2"


def test_an_inner_layer_hooks_within_the_outer_one():
    passes(Frame(beam=Beam(top=(3, 2), layer_gap=40)), "joint-anchorage")


def test_a_spiral_reaches_the_beams_steel():
    spiral = RoundColumn(shape="spiral", hoop=6)
    # All that is left open is whether the joint passes moment, and so needs ties of its own.
    found = reviews(Frame(column=spiral, joint=Joint(hoops=False)), "joint-hoop-spacing", IRAQ, frame="none")
    assert {(finding.clause, finding.needs) for finding in found} == {
        ("11.10.1.2", ("the transfer of moment to the column",))
    }


def test_a_hook_is_no_help_in_compression():
    # 0.24 × 420 × 20/√30 = 368, or 276 within close hoops; the hook itself needs 284.
    small = Frame(column=Column(width=400, depth=400, bars_x=3, bars_y=3, hoop=10))
    assert fails(small, "joint-anchorage")[0].title.startswith("Bars too short for compression")


def test_hoops_of_any_size_shorten_acis_length_in_compression():
    """Ø16 needs 0.24 × 420 × 16/√30 = 294, or 221 within hoops at 100. Plain ties earn that only from No. 13 up."""

    def joint(spacing, hook_angle=135):
        column = Column(width=400, depth=400, bars_x=3, bars_y=3, bar=16, hoop=10, hook_angle=hook_angle)
        return Frame(column=column, beam=Beam(width=300, top_bar=16, bottom_bar=16), joint=Joint(spacing=spacing))

    [doubt] = {f.needs for f in reviews(joint(100), "joint-anchorage", ACI, frame="intermediate")}
    assert doubt == ("credit for the joint's hoops in compression",)
    for model in (joint(125), joint(100, hook_angle=90)):
        finding = fails(model, "joint-anchorage", ACI, frame="intermediate")[0]
        assert (finding.clause, finding.required) == ("18.4.4.3", pytest.approx(294.5, abs=0.1))


def test_four_wide_beams_do_not_relax_acis_spacing_of_legs():
    """Without crossties, the held bars are the corner ones, 600 − 2 × (40 + 20 + 15) apart."""
    bare = Frame(nx=2, ny=2, storeys=2, beam=Beam(width=450), joints={"B2/1": {"crossties": False, "hoop": 20}})
    finding = at(fails(bare, "joint-confinement", ACI), "C B2/1")
    assert (finding.required, finding.clause) == (350, "18.8.3.1")


def test_column_bars_that_end_at_a_shallow_roof_need_hooks():
    assert fails(Frame(beam=Beam(depth=600)), "joint-anchorage")[0].clause == "8.3.7.4(b)"
    passes(Frame(beam=Beam(depth=600), column=Column(top_hook=90)), "joint-anchorage")


def test_bars_through_an_interior_joint_need_no_anchorage():
    passes(Frame(nx=2, storeys=2), "joint-anchorage", ACI)


def test_headed_bars_are_developed_for_more_than_yield():
    frame = Frame(beam=Beam(end_hook=0, embedment=530, top=(2,), bottom=(2,)), storeys=2).build()
    ends = [
        bar.centreline.points[[0, -1]] for bar in frame.bars if bar.name.startswith("B ") and "hoop" not in bar.name
    ]
    heads = [
        Fitting(tuple(end), tuple(end + np.array([side * 15, 0, 0])), 50, "head")
        for pair in ends
        for end, side in zip(sorted(pair, key=tuple), (1, -1), strict=True)
    ]
    fails(frame, "joint-anchorage", ACI)
    passes(frame.plus(heads), "joint-anchorage", ACI)
    assert fails(frame.plus(heads), "joint-anchorage", ACI, fc=10, fy=550)[0].clause.startswith("18.8")


def test_hooks_that_turn_away():
    frame = Frame(storeys=2).build()

    def flipped(bar):
        line = bar.centreline
        level = line.points[len(line.points) // 2, 2]
        mirror = lambda points: points * (1, 1, -1) + (0, 0, 2 * level)  # noqa: E731
        return replace(bar, path=Centreline(mirror(line.points), mirror(line.middles)), offset=(0, 0, 0))

    bars = tuple(flipped(bar) if bar.name == "B A1-B1/1 bottom" else bar for bar in frame.bars)
    found = fails(replace(frame, bars=bars), "joint-hook-direction", ACI)
    assert [len(finding.bars) for finding in found] == [3, 3]


def test_joint_shear_is_the_bars_forces_less_the_column_shear():
    found = fails(Frame(nx=2, storeys=2, beam=HEAVY), "joint-shear", ACI)
    # Sixteen Ø28 at 525 MPa pull 5172 kN. At the roof no column relieves it, and 0.85 × 1.0√30 × 360,000 resists.
    roof = at(found, "C B1/2")
    assert (roof.measured, roof.required) == pytest.approx((5172e3, 1676e3), rel=1e-3)
    # Below, two moments of about 2586 kN × 0.63 m over a storey of 3.6 m take off 905 kN, and the factor is 1.2.
    floor = at(found, "C B1/1")
    assert (floor.measured, floor.required) == pytest.approx((4267e3, 2011e3), rel=0.01)


def test_a_beam_off_centre_has_less_joint():
    # Aj = 600 × 2 × (300 − 100)
    assert passes(Frame(beam=Beam(offset=100)), "joint-shear")[0].required == pytest.approx(0.85 * 30**0.5 * 240e3)


def test_a_round_joint_counts_as_the_square_of_equal_area():
    finding = passes(Frame(column=RoundColumn()), "joint-shear")[0]
    assert finding.required == pytest.approx(0.85 * 30**0.5 * 282.7e3, rel=0.01)


def test_joint_shear_outside_an_earthquake_frame_waits_for_the_moments():
    reviews(Frame(nx=2, beam=HEAVY), "joint-shear", ACI, frame="none")
    forces = dict.fromkeys(("B A1-B1/1", "B B1-C1/1"), LoadCase(mu=-300e6))
    passes(Frame(nx=2, beam=HEAVY), "joint-shear", ACI, frame="none", forces=forces)


def test_large_bars_through_a_small_joint():
    frame = Frame(nx=2, beam=Beam(top_bar=32))
    [finding] = fails(frame, "joint-size", GAZETTE)
    assert (finding.clause, finding.measured, finding.required) == ("8.3.7.1(d)", 600, 640)
    assert fails(Frame(beam=Beam(depth=1300)), "joint-size", ACI)[0].required == 650
    reviews(Frame(beam=Beam(depth=1300)), "joint-size", ACI, frame="none")


def test_weak_floor_concrete_needs_special_measures():
    strong = {"C A1/2": {"fc": 50}}
    [finding] = reviews(Frame(storeys=2), "joint-concrete", ACI, members=strong)
    assert (finding.measured, finding.required) == (30, 35)
    assert fails(Frame(), "joint-concrete", ACI, fy=550, lightweight=True)[0].clause == "18.8.2.3.1"


def test_the_bars_of_a_wide_beam_that_miss_the_core():
    wide = Beam(width=900, top=(4,), bottom=(4,))
    assert "4 bars" in at(fails(Frame(nx=2, beam=wide), "joint-outside-bars"), "C B1/1").message
    assert "C B2/1" not in {
        f.member_name for f in judged(Frame(nx=2, ny=2, beam=wide), DRAFT, "joint-outside-bars").findings
    }


def test_strong_beams_on_weak_columns():
    frame = Frame(nx=2, storeys=2, beam=HEAVY)
    assert at(fails(frame, "joint-strong-column", ACI), "C B1/1").clause == "18.7.3.2"
    # With no axial load each column gives 404 kN·m, against 1.2 × 2 × 283 from the usual beams.
    unloaded = {f"C {grid}/{storey}": LoadCase(pu=0) for grid in ("A1", "B1", "C1") for storey in (1, 2)}
    finding = at(passes(Frame(nx=2, storeys=2), "joint-strong-column", ACI, forces=unloaded), "C B1/1")
    assert (finding.measured, finding.required) == pytest.approx((808e6, 679e6), rel=0.015)


def test_slab_bars_add_to_the_beams():
    unloaded = {f"C B2/{storey}": LoadCase(pu=0) for storey in (1, 2)}
    found = judged(Frame(nx=2, ny=2, storeys=2, slab=Slab(bar=16)), ACI, "joint-strong-column", unloaded).findings
    assert at(found, "C B2/1").status == "fail"


def test_bnbc_accepts_a_weak_column_that_is_confined_throughout():
    forces = {"C B1/1": LoadCase(pu=2e6), "C B1/2": LoadCase(pu=1e6)}
    confined = Frame(nx=2, storeys=2, beam=HEAVY)
    assert not judged(confined, DRAFT, "joint-strong-column", forces).findings
    open_middle = replace(confined, columns={"B1/1": {"spacing": 120, "splice": None}})
    assert at(fails(open_middle, "joint-strong-column", forces=forces), "C B1/1").clause == "8.3.5.2(b)"
    not_applicable(open_middle, "joint-strong-column", frame="intermediate")


def test_the_other_codes_on_the_clean_reference_frame(shared_model):
    structure = build_structure(shared_model("frames/clean-indexed.ifczip"))
    rules = [name for name in all_rules() if name.startswith(("column", "joint"))]
    given = Given(defaults={name: (value, "[defaults]") for name, value in DEFAULTS.items()})
    findings = judge(structure, [load_code(GAZETTE), load_code(IRAQ)], given, rules).findings
    failures = Counter(
        (f.code, f.rule, round(f.measured), round(f.required, 1)) for f in findings if f.status == "fail"
    )
    assert failures == {
        # All twelve bars of the 36 columns lap at mid-height, where the hoops are at 144.
        (GAZETTE, "column-lap-share", 1, 0.5): 36,
        (GAZETTE, "column-hoop-spacing", 144, 100): 36,
        # At the roof: 800 + 1.6 × (2.5 × 420 × 25/(5.4√30) − 800)
        (GAZETTE, "joint-anchorage", 750, 940.0): 9,
    }


def test_how_the_concrete_is_cut_changes_nothing():
    rules = ["joint-hoop-spacing", "joint-shear", "joint-anchorage", "joint-strong-column", "column-hoop-spacing"]
    frame = Frame(ny=1, slab=Slab(spacing=450), joints={"A1/1": {"hoops": False}}, beam=Beam(embedment=400))

    def outcome(cut):
        result = judged(replace(frame, cut=cut), ACI, rules)
        return sorted(
            (f.rule, f.status, round(f.measured), round(f.required)) for f in (*result.findings, *result.passes)
        )

    first, *others = map(outcome, CUTS)
    assert others == [first] * len(others)
