"""Clauses that bind a member only by way of another clause, and figures that hang on a second reading."""

import pytest

from ifccheck.provisions.registry import load_code
from ifccheck.rules.given import LoadCase
from sample_models import Beam, Column, Frame, Splice
from tests.beams.models import beam, figures, side_bars
from tests.support import fails, judged, not_applicable, passes, reviews

ACI, GAZETTE, IRAQ = "aci-318m-19", "bnbc-2020", "iraq-1987"
GRAVITY = {"gravity_only": True}
approx = pytest.approx


def limit_of(code_id, name, **facts):
    code = load_code(code_id)
    found = code.provisions[name]
    offered = code.all_constants | facts
    return found.function(*(offered[parameter] for parameter in found.parameters))


def test_the_gazette_numbers_the_strength_factors_one_lower():
    assert load_code(GAZETTE).clause_for("flexure_phi", "8.3.3.3") == "8.3.3.2"
    assert load_code(GAZETTE).clause_for("least_fc", "8.3.3.4") == "8.3.3.3"


@pytest.mark.parametrize("code", [GAZETTE, ACI])
def test_a_gravity_member_that_may_yield_has_a_special_frames_materials(code):
    assert reviews(Frame(), "concrete-strength", code, fc=20, **GRAVITY)[0].required == 21
    reviews(Frame(), "steel-grade", code, fy=600, **GRAVITY)
    passes(Frame(), "concrete-strength", code, fc=21, **GRAVITY)


def test_the_draft_asks_nothing_of_a_gravity_members_materials():
    not_applicable(Frame(), "concrete-strength", fc=20, **GRAVITY)


@pytest.mark.parametrize(("code", "tension"), [("bnbc-draft", False), (GAZETTE, True), (ACI, True)])
def test_a_gravity_column_that_may_yield_has_tension_laps(code, tension):
    """Under pure compression 0.071 × 420 × 20 = 596 would do; class B is 1.3 × 420 × 20/(1.1 × √30 × 2.5) = 725."""
    frame = Frame(nx=0, column=Column(splice=Splice(length=620)))
    forces = {"C A1/1": LoadCase(pu=2000e3, mu=0.0)}
    (reviews if tension else passes)(frame, "lap-length", code, forces=forces, **GRAVITY)


@pytest.mark.parametrize(("code", "clause"), [("bnbc-draft", "8.3.9.2(a)"), (GAZETTE, "8.3.5.4(a)iii")])
def test_the_hooks_of_a_loaded_gravity_column(code, clause):
    facts = {"member": "column", "framed": True, "frame": "special", "gravity_only": True}
    assert limit_of(code, "seismic_ties", **facts, loaded=True) == clause
    assert limit_of(code, "seismic_ties", **facts, loaded=False) is None


def test_the_gazette_keeps_couplers_from_a_yielding_gravity_beams_ends():
    frame = Frame(beam=Beam(top_splice=Splice(coupler=True, at=600)))
    [finding] = reviews(frame, "beam-coupler-position", GAZETTE, coupler_type="1", **GRAVITY)
    assert (finding.required, finding.clause) == (1600, "8.3.12.3(b)")
    not_applicable(frame, "beam-coupler-position", coupler_type="1", **GRAVITY)


def test_the_gazettes_figures_on_laps_bind_gravity_members_that_may_yield():
    frame = Frame(beam=Beam(top_splice=Splice()), column=Column(spacing=120))
    assert figures(reviews(frame, "beam-lap-share", GAZETTE, **GRAVITY)) == (1, 0.5, "8.3.12.3(b)")
    assert figures(reviews(frame, "column-lap-share", GAZETTE, **GRAVITY)) == (1, 0.5, "8.3.5.3(b)")
    facts = {"detailing": "yielding in D", "part": "lap", "side": 600, "db": 20, "dt": 12, "hx": 200, "spiral": False}
    assert limit_of(GAZETTE, "column_hoop_spacing", **facts).value == 100


@pytest.mark.parametrize(("db", "tie"), [(32, 10), (32.26, 10), (35.8, 12)])
def test_a_beams_compression_bars_have_a_columns_ties(db, tie):
    assert limit_of("bnbc-draft", "beam_compression_tie_size", db=db).value == tie


@pytest.mark.parametrize(("code", "lost"), [("bnbc-draft", False), (GAZETTE, True)])
def test_vc_in_a_yielding_gravity_beam(code, lost):
    facts = {"duty": "gravity in D", "sway": 2.0, "gravity": 1.0, "pu": 0.0, "ag": 1e5, "fc": 30}
    assert limit_of(code, "beam_concrete_shear_lost", **facts) is lost


def test_the_joint_of_a_yielding_gravity_column_has_an_intermediate_joints_details():
    facts = {"detailing": "yielding in D", "db": 20, "fy": 420, "fc": 25, "lightweight": False, "coating": "none"}
    spacing = limit_of(ACI, "joint_hoop_spacing", **facts, four_beams=False, exempt=False, side=600, hx=200)
    assert (spacing.value, spacing.clause) == (160, "18.4.4.4")
    assert limit_of(ACI, "joint_hook_length", **facts).value == approx(420 * 20 / (5.4 * 5))
    shear = limit_of(ACI, "joint_shear", **facts, aj=1000, column_continues=True, beam_continues=True, confined=True)
    assert (shear.value, shear.clause) == (0.75 * 2.0 * 5 * 1000, "15.4.2.3")


@pytest.mark.parametrize(("in_wall", "boundary", "most"), [(False, 0, 420), (True, 1, 420), (True, 0, None)])
def test_the_draft_limits_the_grade_in_a_walls_boundary_members(in_wall, boundary, most):
    limit = limit_of("bnbc-draft", "greatest_fy", resists="special", in_wall=in_wall, boundary=boundary)
    assert (limit and limit.value) == most


@pytest.mark.parametrize(("aggregate", "gap"), [(18, 25), (30, 40)])
def test_aggregate_passes_between_the_turns_of_an_iraqi_spiral(aggregate, gap):
    assert limit_of(IRAQ, "spiral_least_gap", aggregate=aggregate).value == approx(gap)


def test_an_iraqi_joint_has_the_least_shear_steel():
    """0.4 × 600/410 = 585 mm² a metre."""
    bare = Frame(joints={"A1/1": {"hoops": False}})
    assert figures(fails(bare, "joint-hoop-spacing", IRAQ)) == (0, approx(585.4, abs=0.1), "11.10.1.2")
    facts = {"bw": 600, "fyt": 420, "gravity_only": False, "rigid": True}
    assert limit_of(IRAQ, "joint_least_ties", **facts, surrounded=False, frame="none").value == approx(585.4, abs=0.1)
    assert limit_of(IRAQ, "joint_least_ties", **facts, surrounded=True, frame="ordinary")
    assert limit_of(IRAQ, "joint_least_ties", **facts, surrounded=True, frame="none") is None
    passes(Frame(), "joint-hoop-spacing", IRAQ)


def test_iraqi_torsional_strength():
    """Tc = 0.05 × √37.5 × 300² × 560 = 15.43 kNm, and Ts = 1.413 × 78.54/100 × 210 × 470 × 0.87 × 410 = 39.06 kNm."""
    caged = beam(side_bars([280]), hoops=100)
    [finding] = fails(caged, "beam-torsion-stirrups", IRAQ, forces={"B": LoadCase(tu=56e6)})
    assert (finding.required, finding.clause) == (approx(54.49e6, 0.005), "11.4.11.1")
    assert "lost" in finding.message
    assert reviews(caged, "beam-torsion-stirrups", IRAQ, forces={"B": LoadCase(tu=45e6)})[0].required == approx(
        39.06e6, 0.005
    )


def test_torsion_takes_from_an_iraqi_beams_vc():
    """ρ = 942/150,000, so Vc = 89.2 kN; Vs = 157.1/200 × 0.87 × 410 × 500 = 140.1 kN.

    2.8 Ct Tu/Vu = 2.8 × 150,000/50.4e6 × 30e6/220e3 = 1.136, which leaves at most 1/√(1 + 1.136²) of Vc.
    """
    passes(beam(), "beam-shear-strength", IRAQ, forces={"B": LoadCase(vu=220e3)})
    found = fails(beam(), "beam-shear-strength", IRAQ, forces={"B": LoadCase(vu=220e3, tu=30e6)})
    assert figures(found)[:2] == approx((220e3, 140.1e3 + 89.2e3 * 0.6606), 0.005)


@pytest.mark.parametrize(("code", "clause"), [("bnbc-draft", "8.2.8.3"), (ACI, "9.7.3.8.3"), (IRAQ, "12.10.3")])
def test_bars_at_a_point_of_inflection(code, clause):
    """Mn = 942 × 420 × (737 − 22) = 283 kNm and V = √(2 × 50 × 100e6) = 100 kN, with la = d."""
    spans = Frame(nx=2, pad=None)
    light = {"B A1-B1/1": LoadCase(mu=100e6, wu=50.0)}
    [met] = judged(spans, code, "beam-inflection-development", light).passes
    assert (met.required, met.clause) == (approx(283e6 / 100e3 + 737, 0.08), clause)
    reviews(spans, "beam-inflection-development", code)


def test_large_bars_in_a_shallow_beam_fail_at_a_point_of_inflection():
    """Two Ø36 bars of Grade 420 need over 1.5 m; Mn/V + la is 286 kNm/1000 kN + 12 × 36."""
    spans = Frame(nx=2, pad=None, beam=Beam(depth=450, bottom=(2,), bottom_bar=36))
    heavy = {"B A1-B1/1": LoadCase(mu=250e6, wu=2000.0)}
    assert fails(spans, "beam-inflection-development", forces=heavy)[0].required == approx(718, 0.05)


@pytest.mark.parametrize(("continuous", "share"), [(False, 1.0), (True, 1 / 4)])
def test_all_of_a_two_way_slabs_bottom_steel_enters_an_outer_support(continuous, share):
    assert limit_of(ACI, "slab_bottom_share", two_way=True, simple=False, continuous=continuous).share == share


@pytest.mark.parametrize(("fillers", "least", "clause"), [(False, 50, "13.5.6(a)"), (True, 40, "13.5.5.2")])
def test_the_slab_of_a_joist_floor(fillers, least, clause):
    limit = limit_of(IRAQ, "joist_floor", rib=120, gap=400, fillers=fillers)["topping"]
    assert (limit.value, limit.clause) == (least, clause)


def test_a_slender_walls_end_steel_runs_higher_than_its_hoops():
    facts = {"lw": 3000, "mu": 12e9, "vu": 1e6}
    assert (limit_of(ACI, "wall_end_steel_height", **facts), limit_of(ACI, "wall_hinge_height", **facts)) == (
        4000,
        3000,
    )
