"""Both sides of each break point in the clauses on slabs, walls and footings, worked by hand."""

import pytest

from ifccheck.provisions.registry import load_code
from ifccheck.provisions.units import INCH, PSI

DRAFT, GAZETTE, ACI, US, IRAQ = "bnbc-draft", "bnbc-2020", "aci-318m-19", "aci-318-19", "iraq-1987"
USUAL = {
    "fc": 25, "fcu": 25, "fy": 420, "fyt": 420, "lightweight": False, "brick_aggregate": False, "hot_weather": False,
    "precast": False, "bearing": True, "special": True, "vertical": True, "wire": False, "db": 12, "h": 200, "lw": 4000,
    "shear": 0.0, "slenderness": 3.0, "rho_t": 0.0025, "indoors": True, "two_way": False, "part": "critical",
    "scaled": True, "vc": 0.1, "retaining": False, "basement": False, "empirical": True, "one_of_many": False,
    "acv": 1e6, "phi": 0.75, "low": 0.75, "beta": 1.0, "sides": 4, "av_per_s": 0.0, "footing": False, "in_hinge": True,
    "span": 4200, "cantilever": False, "continuous_ends": 0, "drops": False, "bare_edge": False, "centres": False,
    "bo": 2000, "d": 200, "hw": 9000, "overstrength": 1.5, "stress": 9, "continuous": True, "drift": 0.01, "hx": 200,
    "unsupported": 3000, "s": 100, "bc": 310, "dt": 10, "ag": 3e5, "ach": 2e5, "flange": 0, "wall": False,
    "flexural": False, "plain": False,
}  # fmt: skip

CASES = {
    "slab_bar_spacing": [
        (DRAFT, {"h": 140}, 420), (DRAFT, {"h": 160}, 450), (DRAFT, {"two_way": True, "h": 220}, 440),
        (DRAFT, {"two_way": True, "h": 230}, 450), (DRAFT, {"part": "across", "h": 80}, 400),
        (DRAFT, {"part": "across", "h": 100}, 450), (ACI, {"two_way": True, "h": 140}, 280),
        (ACI, {"two_way": True, "part": "elsewhere", "h": 140}, 420), (US, {}, 18 * INCH),
        (IRAQ, {"h": 170}, 340), (IRAQ, {"h": 180}, 350), (IRAQ, {"part": "across", "h": 110}, 330),
    ],
    "slab_least_steel": [
        (DRAFT, {"fy": 275}, 400), (DRAFT, {"fy": 400}, 400), (DRAFT, {}, 360), (DRAFT, {"fy": 500}, 302.4),
        (DRAFT, {"fy": 550}, 280), (DRAFT, {"brick_aggregate": True}, 540), (ACI, {"fy": 280}, 360),
        (ACI, {"fy": 550}, 360), (IRAQ, {"fy": 380}, 500), (IRAQ, {"fy": 410}, 440), (IRAQ, {"fy": 451}, 400),
        (IRAQ, {"fy": 550}, 340), (IRAQ, {"fy": 550, "scaled": False}, 440),
        (IRAQ, {"fy": 380, "hot_weather": True}, 665),
    ],
    "slab_thickness": [
        (ACI, {}, 210), (ACI, {"continuous_ends": 1}, 175), (ACI, {"continuous_ends": 2}, 150),
        (ACI, {"span": 2000, "cantilever": True, "fy": 280}, 160), (ACI, {"two_way": True}, None),
    ],
    "flat_slab_thickness": [
        (ACI, {"ln": 6600, "bare_edge": True}, 220), (ACI, {"ln": 6600}, 200), (ACI, {"ln": 3000}, 125),
        (ACI, {"ln": 8000, "drops": True, "fy": 280}, 200), (ACI, {"ln": 3000, "drops": True}, 100),
        (IRAQ, {"ln": 7200, "drops": True, "fy": 340}, 200), (IRAQ, {"ln": 7200, "fy": 250}, 200),
        (IRAQ, {"ln": 3000}, 125),
    ],
    "punching_shear": [
        (ACI, {}, 495e3), (ACI, {"beta": 4}, 382.5e3), (ACI, {"bo": 8000}, 1494e3), (ACI, {"d": 750}, 1312.6e3),
        (ACI, {"d": 750, "footing": True}, 1856.3e3), (ACI, {"av_per_s": 5}, 570e3), (ACI, {"av_per_s": 50}, 750e3),
        (IRAQ, {}, 500e3), (IRAQ, {"beta": 4}, 375e3), (IRAQ, {"av_per_s": 50}, 800e3),
        (IRAQ, {"av_per_s": 50, "h": 199}, 500e3),
    ],
    "wall_bar_spacing": [
        (DRAFT, {"h": 140}, 420), (DRAFT, {}, 450), (ACI, {"lw": 900, "shear": 0.63}, 450),
        (ACI, {"lw": 900, "shear": 0.64}, 300), (ACI, {"precast": True, "special": False}, 750),
        (ACI, {"precast": True, "special": False, "indoors": False}, 450),
        (IRAQ, {"lw": 1000, "vertical": False, "shear": 0.19}, 350), (IRAQ, {"h": 150, "flexural": True}, 300),
        (IRAQ, {"lw": 1000, "vertical": False, "shear": 0.21}, 200),
    ],
    "wall_least_steel": [
        # ρt = (2.0/0.75 − 0.25 × 5)/420 is needed, as no more of fy counts for shear.
        (ACI, {"special": False, "shear": 2.0, "slenderness": 0.5, "rho_t": 0.005, "fy": 550}, 0.003373),
        (DRAFT, {"shear": 0.41}, 0.0012), (DRAFT, {"shear": 0.42}, 0.0025), (DRAFT, {"db": 20}, 0.0015),
        (GAZETTE, {"fy": 400}, 0.0015), (GAZETTE, {"fy": 400, "wire": True}, 0.0012),
        (GAZETTE, {"vertical": False, "db": 16}, 0.0020), (GAZETTE, {"vertical": False, "db": 20}, 0.0025),
        (DRAFT, {"shear": 1, "slenderness": 2, "rho_t": 0.004}, 0.004),
        (DRAFT, {"shear": 1, "slenderness": 2.1, "rho_t": 0.004}, 0.0025),
        (ACI, {}, 0.0025), (ACI, {"vertical": False}, 0.0020), (ACI, {"special": False, "precast": True}, 0.0010),
        (ACI, {"special": False, "shear": 0.31}, 0.0012), (ACI, {"special": False, "shear": 0.32}, 0.0025),
        (ACI, {"special": False, "shear": 3, "slenderness": 1.5, "rho_t": 0.0065}, 0.0045),
        (IRAQ, {"fy": 410}, 0.0015), (IRAQ, {"fy": 400}, 0.0020), (IRAQ, {"fy": 400, "vertical": False}, 0.0030),
        (IRAQ, {"shear": 0.21}, 0.0025),
    ],
    "wall_curtains": [
        (DRAFT, {"shear": 0.84}, None), (DRAFT, {"shear": 0.86}, 2), (DRAFT, {"shear": 0.65, "lightweight": True}, 2),
        (ACI, {"slenderness": 2}, 2), (ACI, {"slenderness": 1.9}, None), (ACI, {"special": False, "h": 250}, None),
        (ACI, {"special": False, "h": 252}, 2), (US, {"special": False, "h": 252}, None),
        (ACI, {"special": False, "h": 300, "retaining": True}, None), (IRAQ, {}, None), (IRAQ, {"h": 210}, 2),
    ],
    "wall_thickness": [
        (ACI, {"unsupported": 2000}, 100), (ACI, {}, 120), (ACI, {"basement": True}, 190),
        (ACI, {"unsupported": 3600, "bearing": False}, 120), (ACI, {"empirical": False}, None),
        (IRAQ, {"unsupported": 2000}, 120), (IRAQ, {"basement": True}, 200),
    ],
    "wall_shear": [
        (DRAFT, {"slenderness": 1.5}, 1725e3), (DRAFT, {"slenderness": 1.75}, 1575e3),
        (DRAFT, {"slenderness": 2}, 1425e3), (DRAFT, {"rho_t": 0.02}, 2512.5e3), (GAZETTE, {"rho_t": 0.02}, 2475e3),
        (GAZETTE, {"rho_t": 0.02, "one_of_many": True}, 3112.5e3), (ACI, {"low": 0.6}, 1140e3),
        (US, {"fc": 4900 * PSI, "rho_t": 0.02}, 0.75 * 560 * PSI * 1e6), (IRAQ, {}, 0.8e6 * (0.5 + 0.89175)),
    ],
    "wall_shear_factor": [
        (ACI, {"slenderness": 1.5, "storeys": 3}, 1), (ACI, {"slenderness": 1.6, "storeys": 3, "overstrength": 1}, 1.5),
        (ACI, {"storeys": 6}, 2.25), (ACI, {"storeys": 9}, 2.4), (ACI, {"storeys": 30}, 2.7),
        (ACI, {"storeys": 30, "overstrength": 2}, 3),
    ],
    "wall_boundary_needed": [
        (DRAFT, {"stress": 5.0}, None), (DRAFT, {"stress": 5.1}, 1), (GAZETTE, {"drift": 0, "c": 950}, None),
        (GAZETTE, {"drift": 0, "c": 955}, 1), (ACI, {"c": 440}, None), (ACI, {"c": 450}, 1),
        (ACI, {"c": 100, "slenderness": 1.9}, 1),
    ],
    "wall_boundary_length": [
        (ACI, {"c": 700}, 350), (ACI, {"c": 1000}, 600), (GAZETTE, {"c": 700, "flange": 250}, 550),
    ],
    "wall_boundary_goes_on": [
        (ACI, {"stress": 3.75, "slenderness": 1.9}, 1), (ACI, {"stress": 3.74, "slenderness": 1.9}, None),
        (ACI, {"stress": 4, "continuous": False}, 1), (ACI, {"stress": 4}, None),
    ],
    "wall_boundary_width": [(ACI, {"hu": 3200, "c": 1490}, 200), (ACI, {"hu": 3200, "c": 1500}, 300)],
    "wall_boundary_spacing": [
        (DRAFT, {"side": 300}, 75), (DRAFT, {"side": 500}, 100), (GAZETTE, {"side": 300, "db": 25}, 100),
        (ACI, {"side": 600, "db": 20}, 120), (ACI, {"side": 600, "db": 20, "fy": 550}, 100),
        (ACI, {"side": 600, "db": 20, "fy": 690}, 80), (ACI, {"side": 600, "db": 32, "hx": 320}, 110),
    ],
    "wall_boundary_area": [(DRAFT, {"fc": 28}, 300), (GAZETTE, {"fc": 28}, 180), (ACI, {"fc": 28}, 310)],
    "wall_boundary_legs": [(ACI, {"b": 300}, 200), (ACI, {"b": 600}, 350), (DRAFT, {}, 350)],
    "wall_end_ties": [
        (GAZETTE, {"ratio": 0.0066}, None), (GAZETTE, {"ratio": 0.0067}, 200), (ACI, {"ratio": 0.01, "db": 20}, 120),
        (ACI, {"ratio": 0.01, "db": 20, "in_hinge": False}, 160),
        (ACI, {"ratio": 0.01, "db": 32, "in_hinge": False, "fy": 550}, 150),
    ],
    "coupling_diagonals": [
        (GAZETTE, {"ln": 390, "shear": 1.66}, 1), (GAZETTE, {"ln": 390, "shear": 1.64}, None),
        (ACI, {"ln": 400, "shear": 3}, None),
    ],
    "footing_depth": [
        (ACI, {"on_piles": False}, 150), (US, {"on_piles": True}, 304.8), (IRAQ, {"on_piles": True}, 300),
    ],
    "starter_area": [
        (ACI, {}, 1500), (ACI, {"wall": True}, 360), (ACI, {"wall": True, "db": 20}, 450), (IRAQ, {"wall": True}, 450),
        (IRAQ, {"wall": True, "fy": 340}, 600),
    ],
}  # fmt: skip


@pytest.mark.parametrize(
    ("name", "code", "facts", "expected"), [(name, *case) for name in CASES for case in CASES[name]]
)
def test_limit(name, code, facts, expected):
    code = load_code(code)
    provision, known = code.provisions[name], USUAL | code.all_constants | facts
    found = provision.function(*(known[parameter] for parameter in provision.parameters))
    assert getattr(found, "value", found) == (None if expected is None else pytest.approx(expected, rel=1e-3))
