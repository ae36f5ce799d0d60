"""Each provision on both sides of its break points. The expected values are worked by hand from the clauses."""

import math

import pytest

from ifccheck.provisions import Limit
from ifccheck.provisions.registry import load_code
from ifccheck.provisions.units import INCH, POUND, PSI

USUAL = {
    "duty": "special", "frame": "special", "ductile": True, "sways": True, "yields": True, "fc": 25, "fcu": 25,
    "fy": 420, "fyt": 420, "lightweight": False, "precast": False, "bw": 300, "d": 500, "h": 560, "hf": 0,
    "ag": 168_000, "rho": 0.008, "axial": 0, "top": False, "deep": False, "cantilever": False, "braced": False,
    "twisted": False, "column_like": False, "concrete": True, "db": 20, "dt": 10, "welded": False,
    "ends": True, "perimeter": False, "closed": True, "tension_flange": 0, "surplus": 1, "between": 10,
    "coupling": False,
}  # fmt: skip


def result(code_id, name, **facts):
    code = load_code(code_id)
    found = code.provisions[name]
    assert set(facts) <= set(found.parameters)
    offered = USUAL | code.all_constants | facts
    return found.function(*(offered[parameter] for parameter in found.parameters))


def agrees(code_id, name, facts, expected):
    """`expected` is None, a value, or a value and its clause."""
    got = result(code_id, name, **facts)
    if isinstance(expected, tuple) and isinstance(got, Limit):
        expected, clause = expected
        assert load_code(code_id).clause_for(name, got.clause) == clause
    value = got.value if isinstance(got, Limit) else got
    assert value == (
        expected if expected is None or isinstance(expected, bool | str) else pytest.approx(expected, 1e-3)
    )


def cases(*rows):
    return pytest.mark.parametrize(("name", "facts", "expected"), rows)


@cases(
    ("beam_hoop_spacing", {}, (125, "8.3.4.3(b)")),
    ("beam_hoop_spacing", {"d": 736}, 160),
    ("beam_hoop_spacing", {"d": 1000, "db": 32, "dt": 8}, 192),
    ("beam_hoop_spacing", {"d": 1400, "db": 40, "dt": 16}, 300),
    ("beam_hoop_spacing", {"duty": "intermediate"}, (125, "8.3.10.4(b)")),
    ("beam_first_hoop", {}, 50),
    ("beam_hinge_length", {}, 1120),
    ("beam_hinge_length", {"duty": "ordinary"}, None),
    ("beam_stirrup_spacing", {}, (250, "8.3.4.3(c)")),
    ("beam_stirrup_spacing", {"duty": "intermediate"}, (250, "8.3.10.4(c)")),
    ("beam_stirrup_spacing", {"duty": "gravity in D"}, None),
    ("beam_axial_load", {}, 420e3),
    ("beam_clear_span", {}, 2000),
    ("beam_width", {"h": 830}, (250, "8.3.4.1(d)")),
    ("beam_width", {"h": 840}, (252, "8.3.4.1(c)")),
    ("beam_overhang", {}, 420),
    ("beam_least_steel_throughout", {}, (500, "8.3.4.2(a)")),
    ("beam_least_steel_throughout", {"duty": "ordinary"}, (500, "8.3.9.1")),
    ("beam_least_steel_throughout", {"duty": "intermediate"}, None),
    ("beam_steel_ratio", {}, 0.025),
    ("beam_continuous_bars", {"duty": "gravity"}, (2, "8.3.9.1")),
    ("beam_continuous_bars", {"duty": "none"}, None),
    ("beam_moment_ratio", {"at_face": True}, 1 / 2),
    ("beam_moment_ratio", {"at_face": False}, 1 / 4),
    ("beam_moment_ratio", {"duty": "intermediate", "at_face": True}, 1 / 3),
    ("beam_moment_ratio", {"duty": "intermediate", "at_face": False}, 1 / 5),
    ("beam_lap_distance", {}, (1120, "8.3.4.2(c)")),
    ("beam_lap_hoop_spacing", {"d": 396}, 99),
    ("beam_lap_hoop_spacing", {"d": 404}, 100),
    ("beam_coupler_distance", {"coupler_type": "1"}, 1120),
    ("beam_coupler_distance", {"coupler_type": "2"}, None),
    ("beam_coupler_distance", {"coupler_type": "2", "welded": True}, 1120),
    ("beam_coupler_stagger", {}, 600),
    ("beam_hinge_stress", {}, 525),
    ("beam_hinge_stress", {"duty": "intermediate"}, 420),
    ("beam_hinge_stress", {"duty": "ordinary", "yields": False}, None),
    ("beam_design_shear", {"sway": 100, "gravity": 60, "vu": 90}, 160),
    ("beam_design_shear", {"duty": "intermediate", "sway": 100, "gravity": 60, "vu": 159}, 159),
    ("beam_design_shear", {"duty": "intermediate", "sway": 100, "gravity": 60, "vu": 161}, 160),
    ("beam_concrete_shear_lost", {"sway": 100, "gravity": 100, "pu": 209e3}, True),
    ("beam_concrete_shear_lost", {"sway": 100, "gravity": 101, "pu": 0}, False),
    ("beam_concrete_shear_lost", {"sway": 100, "gravity": 0, "pu": 211e3}, False),
    ("beam_shear_capacity", {"av_per_s": 1}, 0.75 * (127_500 + 210_000)),
    ("beam_shear_capacity", {"av_per_s": 1, "fyt": 500, "concrete": False}, 0.75 * 210_000),
    ("beam_shear_capacity", {"av_per_s": 3, "concrete": False}, 0.75 * 495_000),
    ("beam_compression_tie_spacing", {"side": 400}, 320),
    ("beam_compression_tie_spacing", {"side": 400, "dt": 6}, 288),
    ("beam_compression_tie_spacing", {"side": 250}, 250),
    ("beam_compression_tie_size", {"db": 32}, 10),
    ("beam_compression_tie_size", {"db": 36}, 12),
    ("beam_integrity_steel", {"greatest": 1200, "perimeter": True}, (300, "8.1.12.2(b)")),
    ("beam_integrity_steel", {"greatest": 1200, "perimeter": True, "top": True}, 200),
    ("beam_integrity_steel", {"greatest": 1200, "closed": False}, (300, "8.1.12.2(c)")),
    ("beam_integrity_steel", {"greatest": 1200}, None),
    ("beam_integrity_steel", {"greatest": 1200, "perimeter": True, "precast": True}, None),
    ("beam_bar_extension", {"point": 900}, 1400),
    ("beam_bar_extension", {"point": 900, "d": 200}, 1140),
    ("beam_cutoff_shear", {"strength": 120, "doubled": False}, 80),
    ("beam_cutoff_shear", {"strength": 120, "doubled": True, "db": 36}, 90),
    ("beam_cutoff_shear", {"strength": 120, "doubled": True, "db": 40}, 80),
    ("beam_cutoff_stirrups", {"share_cut": 0.5}, (123, 125)),
    ("beam_bottom_share", {"simple_member": True}, 1 / 3),
    ("beam_bottom_share", {"simple_member": False}, 1 / 4),
    ("beam_bottom_anchorage", {"length": 700, "duty": "ordinary"}, (700, "8.2.8.2")),
    ("beam_bottom_anchorage", {"length": 700, "duty": "none"}, None),
    ("beam_bottom_anchorage", {"length": 700, "duty": "none", "deep": True}, (700, "8.2.8.4")),
    ("beam_bottom_anchorage", {"length": 700, "duty": "none", "closed": False}, (700, "8.1.12.2(c)")),
    ("beam_end_development", {"moment": 100e6, "vu": 200e3, "la": 50, "confined": True}, 700),
    ("beam_end_development", {"moment": 100e6, "vu": 200e3, "la": 50, "confined": False}, 550),
    ("beam_is_deep", {"ln": 2240}, True),
    ("beam_is_deep", {"ln": 2241}, False),
)
def test_bnbc_draft(name, facts, expected):
    agrees("bnbc-draft", name, facts, expected)


@pytest.mark.parametrize("code", ["bnbc-draft", "aci-318m-19", "iraq-1987"])
@pytest.mark.parametrize(
    ("d", "db", "ln", "expected"), [(500, 20, 6000, 500), (300, 32, 6000, 384), (300, 20, 6400, 400)]
)
def test_a_third_of_the_top_steel_passes_the_inflection(code, d, db, ln, expected):
    share, limit = result(code, "beam_top_extension", point=1000, d=d, db=db, ln=ln)
    assert (share, limit.value) == (1 / 3, 1000 + expected)


@cases(
    ("beam_least_steel_throughout", {"fc": 31}, 500),
    ("beam_least_steel_throughout", {"fc": 36}, 535.7),
    ("beam_least_steel_throughout", {"duty": "gravity in D"}, (500, "8.3.12.2(a)")),
    ("beam_overhang", {"h_or_c1": 600, "c2": 500}, 450),
    ("beam_overhang", {"h_or_c1": 600, "c2": 300}, 300),
    ("beam_hoop_spacing", {"d": 736}, (160, "8.3.4.3(b)")),
    ("beam_lap_distance", {}, (1120, "8.3.4.2(b)")),
    ("beam_lap_distance", {"duty": "gravity in D"}, (1120, "8.3.12.3(b)")),
    ("beam_lap_distance", {"duty": "gravity in D", "yields": False}, None),
    ("beam_coupler_stagger", {}, (600, "8.3.4.2(b)")),
    ("beam_moment_ratio", {"at_face": True}, (0.5, "8.3.4.2(a)")),
    ("beam_moment_ratio", {"at_face": True, "duty": "intermediate"}, (1 / 3, "8.3.10.4(a)")),
    ("beam_stirrup_spacing", {"duty": "gravity in D"}, (250, "8.3.12.2(a)")),
    ("beam_design_shear", {"duty": "intermediate", "sway": 100, "gravity": 60, "vu_doubled": 150}, 150),
    ("beam_design_shear", {"duty": "intermediate", "sway": 100, "gravity": 60, "vu_doubled": 170}, 160),
    ("grade_beam_side", {"ln": 8000}, 400),
    ("grade_beam_side", {"ln": 10_000}, 450),
    ("grade_beam_side", {"ln": 8000, "frame": "intermediate"}, None),
    ("grade_beam_tie_spacing", {"side": 500}, 250),
    ("grade_beam_tie_spacing", {"side": 700}, 300),
)
def test_bnbc_2020(name, facts, expected):
    agrees("bnbc-2020", name, facts, expected)


@cases(
    ("beam_hoop_spacing", {"d": 736}, (120, "18.6.4.4")),
    ("beam_hoop_spacing", {"d": 736, "fy": 500}, 100),
    ("beam_hoop_spacing", {"d": 736, "db": 28}, 150),
    ("beam_hoop_spacing", {"d": 400}, 100),
    ("beam_hoop_spacing", {"d": 736, "duty": "intermediate"}, (160, "18.4.2.4")),
    ("beam_stirrup_spacing", {}, (250, "18.6.4.6")),
    ("beam_stirrup_spacing", {"column_like": True}, (120, "18.6.4.7")),
    ("beam_stirrup_spacing", {"duty": "gravity"}, None),
    ("beam_column_like", {"pu": 421e3}, "18.6.4.7"),
    ("beam_column_like", {"pu": 419e3}, None),
    ("beam_width", {"h": 800}, 240),
    ("beam_width", {"h": 900}, 250),
    ("beam_overhang", {"c1": 400, "c2": 400}, 300),
    ("beam_overhang", {"c1": 800, "c2": 400}, 400),
    ("beam_steel_ratio", {}, 0.025),
    ("beam_steel_ratio", {"fy": 550}, 0.02),
    ("beam_continuous_steel", {"duty": "ordinary", "greatest": 2000}, (500, "18.3.2")),
    ("beam_continuous_steel", {"duty": "ordinary", "greatest": 2000, "top": True}, None),
    ("beam_coupler_distance", {"coupler_type": "2"}, None),
    ("beam_coupler_distance", {"coupler_type": "2", "fy": 550}, (1120, "18.2.7.2")),
    ("beam_coupler_distance", {"coupler_type": "2", "welded": True}, (1120, "18.2.8")),
    ("beam_least_steel", {"fc": 31}, 500),
    ("beam_least_steel", {"fc": 36}, 535.7),
    ("beam_least_steel", {"fy": 690}, 381.8),
    ("beam_least_steel", {"tension_flange": 900}, 1000),
    ("beam_least_steel", {"surplus": 1.33}, 500),
    ("beam_least_steel", {"surplus": 1.34}, None),
    ("beam_depth", {"span": 6400, "continuous_ends": 0}, 400),
    ("beam_depth", {"span": 7400, "continuous_ends": 1}, 400),
    ("beam_depth", {"span": 8400, "continuous_ends": 2, "fy": 280}, 320),
    ("beam_depth", {"span": 3200, "continuous_ends": 1, "cantilever": True}, 400),
    ("beam_unbraced_length", {"b": 200}, 10_000),
    ("beam_tension_strain", {}, 0.005),
    ("beam_tension_strain", {"fy": 550}, 0.00575),
    ("beam_bar_spacing", {"cc": 50}, 255),
    ("beam_bar_spacing", {"cc": 25}, 300),
    ("beam_skin_depth", {"h": 900}, None),
    ("beam_skin_depth", {"h": 902}, 451),
    ("beam_shear_capacity", {"av_per_s": 1}, 0.75 * (127_500 + 210_000)),
    ("beam_shear_capacity", {"av_per_s": 1, "rho": 0.027}, 0.75 * (148_500 + 210_000)),
    ("beam_shear_capacity", {"av_per_s": 0}, 0.75 * 99_000 * math.sqrt(2 / 3)),
    ("beam_shear_capacity", {"av_per_s": 1, "axial": 3}, 0.75 * (202_500 + 210_000)),
    ("beam_shear_capacity", {"av_per_s": 1, "axial": -9}, 0.75 * 210_000),
    ("beam_shear_capacity", {"av_per_s": 1, "fyt": 550, "concrete": False}, 0.75 * 275_000),
    ("beam_shear_capacity", {"av_per_s": 1, "fyt": 550, "concrete": False, "duty": "none"}, 0.75 * 210_000),
    ("beam_least_stirrups", {"vu": 46e3}, None),
    ("beam_least_stirrups", {"vu": 47e3}, (250, "9.6.3.4")),
    ("beam_least_stirrups", {"vu": 99e3, "fc": 49}, 310),
    ("beam_least_stirrups", {"vu": 0, "twisted": True}, (250, "9.6.4.2")),
    ("beam_least_stirrups", {"vu": 60e3, "hf": 230}, None),
    ("beam_least_stirrups", {"vu": 61e3, "hf": 230}, 250),
    ("beam_shear_spacing", {"vu": 281e3}, 250),
    ("beam_shear_spacing", {"vu": 282e3}, 125),
    ("beam_leg_spacing", {"vu": 281e3}, 500),
    ("beam_leg_spacing", {"vu": 282e3}, 250),
    ("beam_shear_spacing", {"vu": 0, "d": 1400}, 600),
    ("beam_torsion_threshold", {"h": 600}, 5.6025e6),
    ("beam_torsion_stirrup_spacing", {"x1": 200, "y1": 500}, 175),
    ("beam_torsion_stirrup_spacing", {"x1": 500, "y1": 900}, 300),
    ("beam_torsion_bar_size", {"s": 200}, 10),
    ("beam_torsion_bar_size", {"s": 300}, 12.6),
    ("beam_torsion_steel", {"h": 600, "x1": 200, "y1": 500, "at_per_s": 0.1}, 900 - 175),
    ("beam_torsion_steel", {"h": 600, "x1": 200, "y1": 500, "at_per_s": 0.5}, 900 - 700),
    ("beam_torsion", {"x1": 200, "y1": 500, "at_per_s": 0.5, "al": 1400}, 26.775e6),
    ("beam_torsion", {"x1": 200, "y1": 500, "at_per_s": 0.5, "al": 350}, 13.3875e6),
    ("beam_compression_tie_size", {"db": 32}, 9.5),
    ("beam_compression_tie_size", {"db": 36}, 12.7),
    ("beam_bottom_embedment", {"simple": True}, (150, "9.7.3.8.1")),
    ("beam_bottom_anchorage", {"length": 700, "duty": "none", "perimeter": True}, (700, "9.7.7.4")),
    ("deep_beam_web_spacing", {"d": 1400}, 280),
    ("deep_beam_web_spacing", {"d": 1600}, 300),
)
def test_aci_metric(name, facts, expected):
    agrees("aci-318m-19", name, facts, expected)


WEB = {"bw": 12 * INCH, "d": 20 * INCH}
GRADE_60 = 60_000 * PSI


@cases(
    ("beam_first_hoop", {}, 2 * INCH),
    ("beam_hoop_spacing", {"d": 30 * INCH, "db": 1.128 * INCH, "fy": GRADE_60}, 6 * INCH),
    ("beam_lap_hoop_spacing", {}, 4 * INCH),
    ("beam_width", {"h": 36 * INCH}, 10 * INCH),
    ("beam_least_steel", {**WEB, "fc": 4000 * PSI, "fy": GRADE_60}, 0.8 * INCH**2),
    ("beam_least_steel", {**WEB, "fc": 6400 * PSI, "fy": GRADE_60}, 0.96 * INCH**2),
    ("beam_bar_spacing", {"cc": 2 * INCH, "fy": GRADE_60}, 10 * INCH),
    ("beam_skin_depth", {"h": 36 * INCH}, None),
    ("beam_skin_depth", {"h": 38 * INCH}, 19 * INCH),
    ("beam_shear_capacity", {**WEB, "av_per_s": 0.02 * INCH, "fc": 3600 * PSI, "fyt": GRADE_60}, 39_600 * POUND),
    ("beam_bottom_embedment", {"simple": False}, 6 * INCH),
    ("grade_beam_side", {"ln": 400 * INCH}, 18 * INCH),
)
def test_aci_inch_pound(name, facts, expected):
    agrees("aci-318-19", name, facts, expected)


@cases(
    ("beam_effective_depth", {"span": 5400, "continuous_ends": 0, "rho_required": 0.01, "fy": 410}, 300),
    ("beam_effective_depth", {"span": 5750, "continuous_ends": 1, "rho_required": 0.005, "fy": 410}, 200),
    (
        "beam_effective_depth",
        {"span": 9100, "continuous_ends": 0, "cantilever": True, "rho_required": 0.01, "fy": 290},
        1000,
    ),
    ("beam_effective_depth", {"span": 10_001, "continuous_ends": 0, "rho_required": 0.01}, None),
    ("beam_crack_stress", {"dc": 50, "area_per_bar": 20_000, "exposure": "interior", "damp": 0.15}, 307.7),
    ("beam_crack_stress", {"dc": 50, "area_per_bar": 20_000, "exposure": "corrosive", "damp": 0.4}, 115.4),
    ("beam_service_stress", {"surplus": 1.2}, 210),
    ("flange_overhang", {"thickness": 50, "gap": 3000, "ln": 7000, "both_sides": True}, 400),
    ("flange_overhang", {"thickness": 50, "gap": 3000, "ln": 7000, "both_sides": False}, 500),
    ("beam_skin_depth", {"h": 750}, None),
    ("beam_skin_depth", {"h": 753}, 502),
    ("beam_skin_spacing", {"bw": 250}, 250),
    ("beam_skin_spacing", {"bw": 350}, 300),
    ("beam_unbraced_length", {"b": 200, "d": 900}, (10_000, "9.1.3.1")),
    ("beam_unbraced_length", {"b": 200, "d": 1250}, 8000),
    ("beam_unbraced_length", {"b": 200, "d": 700, "cantilever": True}, (5000, "9.1.3.2")),
    ("beam_unbraced_length", {"b": 200, "d": 1000, "cantilever": True}, 4000),
    ("beam_least_steel", {}, (500, "9.1.4.1")),
    ("beam_least_steel", {"top": True}, None),
    ("beam_least_steel", {"surplus": 1.34}, None),
    ("beam_least_steel", {"surplus": 1.34, "deep": True}, (500, "9.2.5.3")),
    ("beam_steel_ratio", {"b": 300, "rho_other": 0.005, "d_other": 50, "fcu": 40, "fy": 400}, 0.028),
    ("beam_steel_ratio", {"b": 300, "rho_other": 0.00348, "d_other": 200, "fcu": 40, "fy": 400}, 0.0244),
    ("beam_compression_tie_size", {"db": 20}, 6),
    ("beam_compression_tie_size", {"db": 25}, 8),
    ("beam_compression_tie_size", {"db": 42}, 10),
    ("beam_compression_tie_size", {"db": 56}, 12),
    ("beam_is_deep", {"ln": 1119, "continuous_ends": 0}, True),
    ("beam_is_deep", {"ln": 1120, "continuous_ends": 0}, False),
    ("beam_is_deep", {"ln": 1399, "continuous_ends": 1}, True),
    ("deep_beam_moment", {"steel": 1000, "span": 2000, "h": 1200, "continuous_ends": 0, "fy": 400}, 288e6),
    ("deep_beam_moment", {"steel": 1000, "span": 2000, "h": 2400, "continuous_ends": 0, "fy": 400}, 400e6),
    ("deep_beam_moment", {"steel": 1000, "span": 2000, "h": 1200, "continuous_ends": 2, "fy": 400}, 253.44e6),
    ("deep_beam_moment", {"steel": 1000, "span": 2000, "h": 2400, "continuous_ends": 2, "fy": 400}, 280e6),
    ("deep_beam_web_ratio", {"upright": True, "fy": 410}, 0.0015),
    ("deep_beam_web_ratio", {"upright": False, "fy": 400}, 0.003),
    ("beam_shear_capacity", {"av_per_s": 0}, 82_500),
    ("beam_shear_capacity", {"av_per_s": 0, "rho": 0.013}, 105_000),
    ("beam_shear_capacity", {"av_per_s": 1}, 82_500 + 178_350),
    ("beam_shear_capacity", {"av_per_s": 5}, 5 * 82_500),
    ("beam_shear_capacity", {"av_per_s": 0, "axial": 2.5}, 1.34 * 82_500),
    ("beam_shear_capacity", {"av_per_s": 0, "axial": 5}, 1.5 * 82_500),
    ("beam_shear_capacity", {"av_per_s": 0, "axial": -0.21}, 0),
    ("beam_least_stirrups", {"vu": 41e3}, None),
    ("beam_least_stirrups", {"vu": 42e3, "fyt": 400}, (300, "11.3.5.3")),
    ("beam_least_stirrups", {"vu": 42e3, "hf": 230}, None),
    ("beam_shear_spacing", {"vu": 0, "d": 900, "strict": 0}, 600),
    ("beam_shear_spacing", {"vu": 247e3, "strict": 1}, 166.7),
    ("beam_shear_spacing", {"vu": 248e3, "strict": 1}, 125),
    ("beam_torsion_threshold", {"h": 600, "hf": 100, "flanges": 2}, 7.5e6),
    ("beam_torsion_stirrup_spacing", {"x1": 220, "y1": 700, "british": 0}, 230),
    ("beam_torsion_stirrup_spacing", {"x1": 220, "y1": 700, "british": 1}, 200),
    ("beam_interface_spacing", {"topping": 100}, 400),
    ("beam_interface_spacing", {"topping": 200}, 600),
)
def test_iraq(name, facts, expected):
    agrees("iraq-1987", name, facts, expected)


@cases(
    ("beam_slenderness", {"flanged": False, "lost": 38}, 4800),
    ("beam_slenderness", {"flanged": True, "lost": 38}, 7200),
    ("beam_slenderness", {"flanged": True, "h": 900, "lost": 38}, 6500),
    ("beam_slenderness", {"flanged": True, "cantilever": True, "lost": 38}, 3000),
    ("beam_slenderness", {"flanged": True, "cantilever": True, "h": 1500, "lost": 40}, 2400),
    ("beam_width", {}, 200),
    ("beam_stirrup_grade", {"dt": 10}, 380),
    ("beam_stirrup_grade", {"dt": 12}, 275),
    ("beam_core_anchorage", {"c1": 600, "area": 314, "hook": 350, "fy": 275, "strict": 0}, 200),
    ("beam_core_anchorage", {"c1": 300, "area": 314, "hook": 350, "fy": 275, "top": True, "strict": 1}, 431.3),
    ("beam_greatest_width", {"c1": 600, "c2": 400, "share": 0.25}, 700),
    ("beam_greatest_width", {"c1": 600, "c2": 400, "share": 0.5}, 800),
    ("beam_eccentricity", {"c2": 600}, 150),
    ("beam_slab_reach", {"interior": True, "cross_beam": True, "hf": 150, "unresolved": 2.5}, 600),
    ("beam_slab_reach", {"interior": True, "cross_beam": False, "hf": 150, "unresolved": 1.5}, 225),
    ("beam_slab_reach", {"interior": False, "cross_beam": True, "hf": 150, "unresolved": 2.5}, 300),
    ("beam_slab_reach", {"interior": False, "cross_beam": False, "hf": 150, "unresolved": 2.5}, 0),
    ("beam_bar_size_for_span", {"ln": 2400, "fy": 275}, 30),
    ("beam_bar_size_for_span", {"ln": 2400, "fy": 380}, 20),
    ("beam_bar_size_for_column", {"c1": 700, "fy": 275}, 28),
    ("beam_bar_size_for_column", {"c1": 700, "fy": 380}, 20),
    ("beam_bar_size_for_slab", {"hf": 120, "fy": 275}, 24),
    ("beam_bar_size_for_slab", {"hf": 120, "fy": 380}, 15),
    ("beam_lap_distance", {"top": True, "h_or_d": 560}, 750),
    ("beam_lap_distance", {"h_or_d": 560}, 560),
    ("beam_overstrength", {"fy": 275}, 340),
    ("beam_overstrength", {"fy": 380}, 530),
    ("beam_hinge_length", {"stressed": 2000}, 1120),
    ("beam_hinge_length", {"stressed": 900}, 900),
    ("beam_hinge_length", {"stressed": 600}, 750),
    ("beam_hoop_spacing", {}, 100),
    ("beam_hoop_spacing", {"db": 16}, 96),
    ("beam_hoop_spacing", {"d": 360}, 90),
    ("beam_held_bar_spacing", {"dt": 8}, 160),
    ("beam_held_bar_spacing", {"dt": 12}, 200),
    ("beam_level_ties", {"layers": 2, "block": 150}, None),
    ("beam_level_ties", {"layers": 3, "block": 100}, 1),
    ("beam_level_ties", {"layers": 1, "block": 151}, 1),
)
def test_nznsee(name, facts, expected):
    agrees("nznsee-beams", name, facts, expected)


@pytest.mark.parametrize(
    ("fc", "printed"),
    [
        (25, (0.0164, 0.0192, 0.0219)),
        (30, (0.0183, 0.0213, 0.0244)),
        (35, (0.0201, 0.0235, 0.0268)),
        (40, (0.0219, 0.0255, 0.0292)),
    ],
)
def test_nznsee_table_ce4_4_1_1(fc, printed):
    """With a steel so weak that 7/fy does not govern."""
    limits = [
        result("nznsee-beams", "beam_steel_ratio", rho=1, rho_other=share, fc=fc, fy=200) for share in (0.5, 0.75, 1)
    ]
    assert [limit.value for limit in limits] == pytest.approx(printed, abs=1e-4)


@pytest.mark.parametrize(("fy", "printed"), [(275, 0.0254), (380, 0.0184)])
def test_nznsee_table_ce4_4_1_2(fy, printed):
    limit = result("nznsee-beams", "beam_steel_ratio", rho=1, rho_other=1, fc=40, fy=fy)
    assert limit.value == pytest.approx(printed, abs=1e-4)


@pytest.mark.parametrize(
    ("tie", "bars", "holds"), [(6.5, [24], True), (6.5, [28], False), (12, [32, 32], True), (12, [32, 32, 32], False)]
)
def test_nznsee_commentary_ties(tie, bars, holds):
    held = sum(math.pi / 4 * bar**2 for bar in bars)
    limit = result("nznsee-beams", "beam_tie_area", held=held, s=100, fy=275, fyt=275)
    assert (math.pi / 4 * tie**2 >= limit.value) is holds
