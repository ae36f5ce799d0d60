"""Both sides of each break point. The expected figures are worked from the clauses: √30 = 5.477, √4000 = 63.25."""

import math

import pytest

from ifccheck.provisions import Limit, at_least
from ifccheck.provisions.registry import load_code
from ifccheck.provisions.units import INCH, PSI

BNBC, ACI, US, IRAQ = "bnbc-draft", "aci-318m-19", "aci-318-19", "iraq-1987"

USUAL = {
    "fc": 30, "fcu": 36, "fy": 420, "fyt": 420, "coating": "none", "lightweight": False, "plain": False,
    "frame": "special", "gravity_only": False, "framed": True, "member": "beam", "loaded": False,
    "db": 20, "de": 20, "cover": 50, "clear": 100, "cb": 60, "spacing": 120, "edge": 50, "below": 0, "wire": False,
    "tie_share": 0, "dt": 0, "tie_spacing": math.inf, "spiral": False, "hoops": False, "tie_ratio": 0, "stress": 1,
    "angle": 90, "side_cover": 50, "tail_cover": 50, "face_cover": 100, "ties_along": math.inf,
    "ties_on_tail": math.inf, "hook_ties": 0, "head_ties": 0, "in_core": False, "for_cover": 1.0,
    "ld": at_least("", 600), "ldc": 0, "larger": 0, "in_tension": 0, "tie": False, "closed": False,
    "circular": False, "crosstie": False, "clause": "8.3.4.3(c)", "from_face": 0, "depth": 500, "length": 3600,
}  # fmt: skip
GRADE_60 = {"fy": 60_000 * PSI, "fyt": 60_000 * PSI, "fc": 4000 * PSI, "db": 0.75 * INCH, "de": 0.75 * INCH}
TIGHT = {"cover": 20, "clear": 40, "cb": 30}


def ask(code, name, **facts):
    loaded = load_code(code)
    found = loaded.provisions[name]
    offered = USUAL | (GRADE_60 if code == US else {}) | loaded.all_constants | facts
    answer = found.function(**{key: offered[key] for key in found.parameters})
    for limit in answer.values() if isinstance(answer, dict) else answer if isinstance(answer, tuple) else [answer]:
        assert not isinstance(limit, Limit) or limit.clause.startswith(found.clauses)
    return answer


def table(name, rows):
    """A test of one provision. A row is the code, the facts that differ from `USUAL`, and the answer."""

    @pytest.mark.parametrize(("code", "facts", "expected"), rows)
    def test(code, facts, expected):
        answer = ask(code, name, **facts)
        if isinstance(answer, tuple):
            answer = tuple(limit.value for limit in answer)
        elif isinstance(answer, Limit):
            answer = answer.value / (INCH if code == US else 1)
        assert answer == (expected if isinstance(expected, str | None) else pytest.approx(expected, rel=1e-3))

    return test


# fy db/√f'c is 1533.6 for Ø20 and 1456.9 for Ø19.
test_straight_length = table("straight_length", [
    (BNBC, {}, 1533.6 / 2.75),
    (BNBC, TIGHT, 1533.6 / 1.7),
    (BNBC, TIGHT | {"clear": 39, "cb": 29.5}, 1533.6 / (1.1 * 1.475)),
    (BNBC, TIGHT | {"clear": 20, "cb": 20, "tie_share": 0.1}, 1533.6 / 1.7),
    (BNBC, TIGHT | {"clear": 19, "cb": 19.5, "tie_share": 0.1}, 1533.6 / (1.1 * 1.175)),
    (BNBC, {"cover": 5, "cb": 15}, 1533.6 / 1.1),
    (BNBC, TIGHT | {"tie_share": 0.25}, 1533.6 / 2.2),
    (BNBC, {"db": 19, "de": 19}, 1456.9 * 0.8 / 2.75),
    (BNBC, {"db": 19, "de": 19, "cover": 19, "cb": 28.5}, 1456.9 / 2.1),
    (BNBC, {"db": 19, "de": 19, "cover": 5, "cb": 14.5}, 1456.9 / 1.4),
    (BNBC, {"below": 300}, 557.7),
    (BNBC, {"below": 301}, 557.7 * 1.3),
    (BNBC, {"coating": "epoxy", "cover": 60, "clear": 120}, 557.7 * 1.2),
    (BNBC, {"coating": "epoxy", "cover": 59, "clear": 120}, 557.7 * 1.5),
    (BNBC, {"coating": "epoxy", "cover": 60, "clear": 119}, 557.7 * 1.5),
    (BNBC, {"coating": "epoxy", "below": 400}, 557.7 * 1.7),
    (BNBC, {"coating": "zinc"}, 557.7),
    (BNBC, {"lightweight": True}, 557.7 / 0.75),
    (BNBC, {"fc": 100}, 8400 / 8.3 / 2.75),
    (BNBC, {"de": 40}, 1533.6 / 1.7),
    (ACI, {}, 557.7),
    (ACI, {"fy": 550}, 557.7 * 550 / 420 * 1.15),
    (ACI, {"fy": 500}, 557.7 * 500 / 420 * 1.15),
    (ACI, {"fy": 690}, 557.7 * 690 / 420 * 1.3),
    (ACI, {"db": 19, "de": 19, "cover": 19, "cb": 28.5}, 1456.9 / 2.1),
    (ACI, {"fc": 100}, 8400 / 8.3 / 2.75),
    (US, TIGHT | {"cb": 25}, 28.46),
    (US, {"cover": 5, "cb": 14}, 42.69),
    (US, {"below": 304}, 17.08),
    (US, {"below": 305}, 17.08 * 1.3),
    (IRAQ, {"fy": 410}, 492),
    (IRAQ, {"fy": 410, "db": 32}, 1099.1),
    (IRAQ, {"fy": 410, "db": 42}, 2050),
    (IRAQ, {"fy": 410, "db": 56}, 2596.7),
    (IRAQ, {"fy": 410, "db": 8, "wire": True}, 218.7),
    (IRAQ, {"fy": 500}, 600 * 1.18),
    (IRAQ, {"fy": 410, "below": 301}, 492 * 1.4),
    (IRAQ, {"fy": 410, "spacing": 150, "edge": 75}, 492 * 0.8),
    (IRAQ, {"fy": 410, "spacing": 149, "edge": 75}, 492),
    (IRAQ, {"fy": 410, "spacing": 150, "edge": 74}, 492),
    (IRAQ, {"fy": 410, "spiral": True, "dt": 6, "tie_spacing": 100}, 492 * 0.75),
    (IRAQ, {"fy": 410, "spiral": True, "dt": 6, "tie_spacing": 101}, 492),
])  # fmt: skip

test_tension_development = table("tension_development", [
    *((code, {"stress": stress}, ld) for code in (BNBC, ACI, IRAQ) for stress, ld in ((1.25, 750), (0.4, 300))),
    (US, {"stress": 0.4}, 12),
])  # fmt: skip

test_compression_development = table("compression_development", [
    (BNBC, {}, 368.1),
    (BNBC, {"fc": 40}, 361.2),
    (BNBC, {"db": 10}, 200),
    (BNBC, {"dt": 12, "tie_spacing": 100}, 276.1),
    (BNBC, {"dt": 10, "tie_spacing": 100}, 368.1),
    (BNBC, {"dt": 12, "tie_spacing": 101}, 368.1),
    (BNBC, {"dt": 6, "tie_spacing": 100, "spiral": True}, 276.1),
    (ACI, {"dt": 12, "tie_spacing": 100}, 368.1),
    (ACI, {"dt": 12.7, "tie_spacing": 100}, 276.1),
    (ACI, {"dt": 10, "tie_spacing": 100, "hoops": True}, 276.1),
    (ACI, {"dt": 10, "tie_spacing": 101, "hoops": True}, 368.1),
    (US, {}, 14.23),
    (US, {"fc": 6000 * PSI}, 13.5),
    (IRAQ, {}, 420),
    (IRAQ, {"fcu": 49}, 378),
    (IRAQ, {"dt": 6, "tie_spacing": 100, "spiral": True}, 315),
    (IRAQ, {"dt": 12, "tie_spacing": 100}, 420),
])  # fmt: skip

test_bundle_factor = table(
    "bundle_factor", [(code, {"bundle": n}, f) for code in (BNBC, ACI, IRAQ) for n, f in ((2, 1), (3, 1.2), (4, 1.33))]
)

# ACI, Ø20: 420 × 0.8857 × 89.44/(23 × 5.477) = 264.1.
test_hook_development = table("hook_development", [
    (BNBC, {"side_cover": 64}, 368.1),
    (BNBC, {"side_cover": 65}, 257.6),
    (BNBC, {"side_cover": 65, "tail_cover": 49}, 368.1),
    (BNBC, {"side_cover": 65, "tail_cover": 49, "angle": 180}, 257.6),
    (BNBC, {"side_cover": 65, "db": 40}, 736.1),
    (BNBC, {"ties_along": 60}, 294.5),
    (BNBC, {"ties_along": 61}, 368.1),
    (BNBC, {"ties_on_tail": 60}, 294.5),
    (BNBC, {"ties_on_tail": 60, "angle": 180}, 368.1),
    (BNBC, {"ties_along": 60, "face_cover": 64}, 368.1),
    (BNBC, {"coating": "epoxy", "lightweight": True}, 588.9),
    (BNBC, {"stress": 0.3}, 160),
    (BNBC, {"db": 8}, 150),
    (ACI, {"side_cover": 120}, 264.1),
    (ACI, {"side_cover": 119}, 264.1 * 1.25),
    (ACI, {"side_cover": 65, "in_core": True}, 264.1),
    (ACI, {"side_cover": 64, "in_core": True}, 264.1 * 1.25),
    (ACI, {"side_cover": 120, "spacing": 119}, 264.1 * 1.6),
    (ACI, {"side_cover": 120, "spacing": 60, "hook_ties": 0.4}, 264.1),
    (ACI, {"side_cover": 120, "stress": 0.5}, 264.1),
    (ACI, {"side_cover": 120, "fc": 49}, 233.3),
    (US, {"side_cover": 120}, 9.71),
    (IRAQ, {"fy": 410}, 366.7),
    (IRAQ, {"fy": 205}, 183.3),
    (IRAQ, {"fy": 410, "ties_along": 60}, 293.3),
    (IRAQ, {"fy": 410, "for_cover": 0.7, "side_cover": 60}, 256.7),
    (IRAQ, {"fy": 410, "for_cover": 0.7, "side_cover": 59}, 366.7),
])  # fmt: skip

test_ties_round_end_hook = table("ties_round_end_hook", [
    *((code, {"face_cover": cover}, s) for code in (BNBC, ACI) for cover, s in ((64, 60), (65, None))),
    (US, {"face_cover": 63}, 2.25),
    (US, {"face_cover": 64}, None),
])  # fmt: skip

test_head_development = table("head_development", [
    (BNBC, {}, 291.4),
    (BNBC, {"fc": 60}, 252.3),
    (BNBC, {"coating": "epoxy"}, 349.7),
    (ACI, {"side_cover": 120}, 196.0),
    (ACI, {"side_cover": 120, "spacing": 119}, 313.5),
    (ACI, {"side_cover": 120, "spacing": 119, "head_ties": 0.3}, 313.5),
    (ACI, {"side_cover": 120, "spacing": 119, "head_ties": 0.3, "in_core": True}, 196.0),
    (US, {"side_cover": 120}, 7.12),
])  # fmt: skip


@pytest.mark.parametrize(
    ("code", "facts", "clear", "barred"),
    [(BNBC, {}, 80, False), (BNBC, {"fy": 500}, 80, True), (ACI, {"fy": 550}, 40, False),
     (BNBC, {"lightweight": True}, 80, True), (ACI, {"lightweight": True}, 40, True)],
)  # fmt: skip
def test_head_conditions(code, facts, clear, barred):
    limits = ask(code, "head_conditions", **facts)
    assert [round(limits[key].value) for key in ("db", "bearing", "cover", "clear")] == [36, 1257, 40, clear]
    assert ("barred" in limits) == barred


test_least_ktr = table("least_ktr", [
    (ACI, {"fy": 500}, None),
    (ACI, {"fy": 550, "spacing": 200}, 10),
    (ACI, {"fy": 550, "member": "slab", "spacing": 149}, 10),
    (ACI, {"fy": 550, "member": "slab", "spacing": 150}, None),
])  # fmt: skip

test_deformed_fabric_length = table("deformed_fabric_length", [
    (BNBC, {"db": 8, "spacing": 200, "fy": 480}, 300),
    (BNBC, {"db": 8, "spacing": 50, "fy": 480}, 480),
    (ACI, {"db": 8, "spacing": 30, "fy": 480}, 600),
    (IRAQ, {"db": 8, "spacing": 100, "fy": 410}, 145.1),
    (IRAQ, {"db": 8, "spacing": 50, "fy": 410}, 185.5),
])  # fmt: skip

test_plain_fabric_length = table("plain_fabric_length", [
    (BNBC, {"db": 8, "spacing": 100}, 127.2),
    (ACI, {"db": 8, "spacing": 100}, 127.2),
    (US, {"db": INCH / 4, "spacing": 4 * INCH}, 3.143),
    (IRAQ, {"db": 8, "spacing": 100}, 126.7),
])  # fmt: skip

SHORT = at_least("", 50)
test_deformed_fabric_development = table("deformed_fabric_development", [
    (code, {"ld": SHORT, "last_wire": wire}, ld) for code in (BNBC, ACI, IRAQ) for wire, ld in ((25, 200), (200, 250))
])  # fmt: skip
test_plain_fabric_development = table("plain_fabric_development", [
    (code, {"ld": SHORT, "pitch": pitch}, ld) for code in (BNBC, ACI, IRAQ) for pitch, ld in ((75, 150), (200, 250))
])  # fmt: skip
test_deformed_fabric_lap = table("deformed_fabric_lap", [
    (BNBC, {}, (780, 50)), (ACI, {"ld": SHORT}, (200, 50)), (IRAQ, {}, (1020, 50)),
])  # fmt: skip
test_plain_fabric_lap = table("plain_fabric_lap", [
    (code, {"ld": SHORT, "pitch": pitch, "doubled": doubled}, lap)
    for code in (BNBC, ACI, IRAQ)
    for pitch, doubled, lap in ((200, False, 250), (75, False, 150), (200, True, 75))
])  # fmt: skip

test_lap_class = table("lap_class", [
    *((code, {"share": share, "doubled": doubled}, grade) for code in (BNBC, ACI)
      for share, doubled, grade in ((0.5, True, "A"), (0.51, True, "B"), (0.5, False, "B"))),
    *((IRAQ, {"share": share, "doubled": doubled}, grade)
      for share, doubled, grade in ((0.75, True, "A"), (0.76, True, "B"), (0.5, False, "B"), (0.51, False, "C"))),
])  # fmt: skip

test_column_lap_class = table("column_lap_class", [
    *((code, {"share": share, "stagger": stagger, "low_stress": low}, grade) for code in (BNBC, ACI)
      for share, stagger, low, grade in
      ((0.5, 600, True, "A"), (0.5, 599, True, "B"), (0.6, 600, True, "B"), (0.5, 600, False, "B"))),
    (IRAQ, {"share": 1, "low_stress": False}, "C"),
])  # fmt: skip

test_tension_lap = table("tension_lap", [
    *((code, facts, lap) for code in (BNBC, ACI, IRAQ) for facts, lap in (
        ({"grade": "A"}, 600), ({"grade": "B"}, 780), ({"grade": "B", "larger": 900}, 900),
        ({"grade": "B", "ld": at_least("", 200)}, 300))),
    (IRAQ, {"grade": "C"}, 1020),
    (US, {"grade": "B", "ld": SHORT}, 12),
])  # fmt: skip

test_compression_lap = table("compression_lap", [
    *((code, facts, lap) for code in (BNBC, ACI) for facts, lap in (
        ({}, 596.4), ({"fy": 500}, 820), ({"fc": 21}, 596.4), ({"fc": 20}, 795.2), ({"db": 10}, 300),
        ({"db": 10, "fc": 20}, 400), ({"tie_ratio": 0.0015}, 495), ({"tie_ratio": 0.0014}, 596.4),
        ({"spiral": True}, 447.3), ({"spiral": True, "db": 10}, 300), ({"larger": 700}, 700))),
    (ACI, {"fy": 690, "in_tension": 1500}, 1500),
    (ACI, {"fy": 550, "in_tension": 1500}, 950),
    (US, {}, 22.5),
    (US, {"fy": 80_000 * PSI}, 36),
    (US, {"fc": 3000 * PSI}, 22.5),
    (IRAQ, {"fy": 410}, 615),
    (IRAQ, {"fy": 500}, 820),
    (IRAQ, {"fy": 410, "fcu": 24}, 820),
    (IRAQ, {"fy": 410, "ldc": 700}, 700),
])  # fmt: skip

test_largest_lapped_bar = table("largest_lapped_bar", [
    (BNBC, {"smaller": 36, "compression": False}, 35),
    (BNBC, {"smaller": 36, "compression": True}, None),
    (BNBC, {"smaller": 40, "compression": True}, 35),
    (ACI, {"smaller": 36, "compression": True}, None),
    (ACI, {"smaller": 43, "compression": True}, 36),
    (IRAQ, {"smaller": 35, "compression": True}, None),
    (IRAQ, {"smaller": 42, "compression": True}, 35),
])  # fmt: skip

test_lap_offset = table("lap_offset", [
    *((code, {"lap": lap}, offset) for code in (BNBC, ACI, IRAQ) for lap, offset in ((700, 140), (800, 150))),
    (US, {"lap": 800}, 6),
])  # fmt: skip

test_main_hook = table("main_hook", [
    *((code, {}, (90, 240)) for code in (BNBC, ACI, IRAQ)),
    *((code, {"angle": 180}, (90, 80)) for code in (BNBC, ACI, IRAQ)),
    *((code, {"angle": 180, "db": 12}, (90, tail)) for code, tail in ((BNBC, 65), (ACI, 65), (US, 63.5), (IRAQ, 60))),
])  # fmt: skip

test_tie_hook = table("tie_hook", [
    *((code, facts, (90, tail)) for code in (BNBC, ACI, IRAQ) for facts, tail in (
        ({"db": 16}, 96), ({"db": 20}, 240), ({"db": 20, "angle": 135}, 120), ({"db": 20, "angle": 180}, 80))),
    (BNBC, {"db": 10}, (90, 60)),
    (BNBC, {"db": 10, "closed": True}, (135, 75)),
    (ACI, {"db": 10}, (90, 75)),
])  # fmt: skip

test_seismic_hook = table("seismic_hook", [
    (BNBC, {"db": 10, "clause": "8.3.4.3(c)"}, (135, 75)),
    (BNBC, {"db": 8, "clause": "8.3.9.2(a)"}, (135, 60)),
    (BNBC, {"db": 8, "clause": "8.3.9.2(a)", "crosstie": True}, (135, 75)),
    (ACI, {"db": 16}, (135, 96)),
    (ACI, {"db": 10, "circular": True}, (90, 75)),
    (US, {"db": 10}, (135, 76.2)),
])  # fmt: skip
test_crosstie_hook = table("crosstie_hook", [(BNBC, {"db": 10}, (90, 60)), (ACI, {"db": 10}, (90, 75))])

test_bend_diameter = table("bend_diameter", [
    *((code, facts, inside) for code in (BNBC, ACI, IRAQ) for facts, inside in (
        ({"db": 25}, 150), ({"db": 28}, 224), ({"db": 43}, 430), ({"db": 16, "tie": True}, 64),
        ({"db": 20, "tie": True}, 120), ({"db": 16}, 96))),
    (BNBC, {"db": 40}, 320),
    (ACI, {"db": 40}, 400),
    (BNBC, {"angle": 10}, None),
    (IRAQ, {"angle": 10}, 120),
    (BNBC, {"db": 7, "tie": True, "wire": True}, 14),
    (BNBC, {"db": 8, "tie": True, "wire": True}, 32),
    (ACI, {"db": 8, "tie": True, "wire": True, "plain": True}, 16),
])  # fmt: skip

test_seismic_ties = table("seismic_ties", [
    (BNBC, {}, "8.3.4.3(c)"),
    (BNBC, {"framed": False}, None),
    (BNBC, {"member": "column"}, "8.3.5.4(a)iii"),
    (BNBC, {"frame": "intermediate"}, None),
    (BNBC, {"member": "column", "frame": "ordinary"}, None),
    (BNBC, {"member": "column", "frame": "ordinary", "loaded": True}, "8.3.9.2(a)"),
    (BNBC, {"member": "column", "gravity_only": True, "loaded": True}, "8.3.9.2(a)"),
    (ACI, {"from_face": 1000}, "18.6.4.1"),
    (ACI, {"from_face": 1001}, "18.6.4.6"),
    (ACI, {"frame": "intermediate", "from_face": 1000}, "18.4.2.4"),
    (ACI, {"frame": "intermediate", "from_face": 1001}, None),
    (ACI, {"frame": "intermediate", "member": "column", "from_face": 600}, "18.4.3.3"),
    (ACI, {"frame": "intermediate", "member": "column", "from_face": 601}, None),
    (ACI, {"member": "column", "from_face": 600}, "18.7.5.2"),
    (ACI, {"member": "column", "from_face": 601}, "18.7.5.5"),
    (ACI, {"gravity_only": True, "member": "column"}, "18.14.3.2(b)"),
    (ACI, {"gravity_only": True}, None),
    (ACI, {"frame": "ordinary", "member": "column"}, None),
])  # fmt: skip

test_stirrup_embedment = table("stirrup_embedment", [
    *((code, facts, length) for code in (BNBC, ACI)
      for facts, length in (({}, 260.7), ({"db": 16}, None), ({"fyt": 280}, None))),
    (US, {}, 9.961),
])  # fmt: skip

test_stirrup_leg = table("stirrup_leg", [
    (IRAQ, {"round_bar": True}, 300),
    (IRAQ, {"round_bar": True, "angle": 135}, 198),
    (IRAQ, {"round_bar": False, "angle": 135}, 300),
    (IRAQ, {"round_bar": True, "angle": 135, "fyt": 275}, None),
])  # fmt: skip
test_straight_stirrup_leg = table("straight_stirrup_leg", [(IRAQ, {}, 600), (IRAQ, {"ld": SHORT}, 480)])

test_stirrup_lap = table("stirrup_lap", [
    (code, {"db": db, "depth": depth, "full_depth": full}, lap if needed else None)
    for code, lap in ((BNBC, 780), (ACI, 780), (IRAQ, 1020))
    for db, depth, full, needed in ((10, 450, True, 0), (12, 450, True, 1), (10, 449, True, 1), (10, 450, False, 1))
])  # fmt: skip

test_held_bars = table("held_bars", [
    *((code, {"member": "column"}, 150) for code in (BNBC, ACI, IRAQ)),
    (US, {"member": "column"}, 6),
    *((code, {"from_face": x}, clear) for code in (BNBC, ACI) for x, clear in ((1000, 150), (1001, None))),
    (BNBC, {"frame": "intermediate"}, None),
    (IRAQ, {}, None),
])  # fmt: skip

test_every_bar_held = table("every_bar_held", [
    (ACI, {"load_ratio": 0.3}, None),
    (ACI, {"load_ratio": 0.31, "from_face": 600}, 200),
    (ACI, {"load_ratio": 0.31, "from_face": 601}, None),
    (ACI, {"load_ratio": 0.31, "framed": False}, None),
    (ACI, {"load_ratio": 0, "fc": 70}, None),
    (ACI, {"load_ratio": 0, "fc": 71}, 200),
    (US, {"load_ratio": 0.31}, 8),
])  # fmt: skip
