"""The default wall is 4000 long, 3000 high and 250 thick, with Ø12 at 200 each way in each face."""

from dataclasses import replace

import numpy as np
import pytest

from ifccheck.rules.given import LoadCase
from sample_models import Export, Wall, describe
from sample_models.bars import ACROSS_X, bent, crosstie, hoop, row, straight
from sample_models.concrete import box
from sample_models.wall import Boundary
from tests.plates.figures import ACI, IRAQ, figures
from tests.support import fails, not_applicable, passes, reviews

GAZETTE = "bnbc-2020"
WINDOW = ((1400, 900, 2600, 2100),)
SLENDER = Wall(length=3000, height=7000, thickness=400)
CONFINED = Wall(thickness=400, boundary=Boundary(bars=5))


def under(**forces):
    return {"forces": {"W1": LoadCase(**forces)}}


@pytest.mark.parametrize(
    ("code", "wall", "expected"),
    [
        ("bnbc-draft", Wall(horizontal_spacing=460), ("8.1.6.5", 460, 450)),
        ("bnbc-draft", Wall(thickness=120, curtains=1, horizontal_spacing=380), ("8.1.6.5", 380, 360)),
        (ACI, Wall(horizontal_spacing=460), ("11.7.3.1", 460, 450)),
        (IRAQ, Wall(horizontal_spacing=360), ("14.2.2.5", 360, 350)),
    ],
)
def test_bars_too_far_apart(code, wall, expected):
    assert figures(fails(wall, "wall-bar-spacing", code)) == expected


def test_doors_and_windows_are_not_gaps():
    wall = Wall(length=6000, openings=((800, 0, 1800, 2100), (3000, 900, 4500, 2100)), footing=None)
    passes(wall, "wall-bar-spacing", export=Export(turn=64))


def test_a_gap_in_one_curtain():
    wall = (
        Wall()
        .build()
        .without(lambda bar: "horizontal" in bar.name and bar.offset[1] < 0 and 1250 < bar.offset[2] < 1650)
    )
    assert figures(fails(wall, "wall-bar-spacing")) == ("8.1.6.5", 600, 450)


def test_a_short_wall_under_shear_needs_closer_bars():
    wall = Wall(length=1200, horizontal_spacing=300)
    passes(wall, "wall-bar-spacing", ACI, **under(vu=100e3))
    assert figures(fails(wall, "wall-bar-spacing", ACI, **under(vu=400e3))) == ("11.7.3.1", 300, 240)


def test_least_steel_turns_on_the_shear():
    rule, wall = "wall-least-steel", Wall(horizontal_spacing=400)  # 2 × 113.1 / (400 × 250) = 0.00226
    passes(Wall(), rule, **under(vu=1e6))
    passes(wall, rule, **under(vu=450e3))  # 0.083 × √30 × 1e6 = 454.6 kN
    assert figures(fails(wall, rule, **under(vu=460e3))) == ("8.3.6.2(a)", 0.002262, 0.0025)
    assert reviews(wall, rule)[0].needs == ("Vu",)
    assert figures(fails(wall, rule, IRAQ)) == ("14.2.2.3", 0.002262, 0.0025)
    not_applicable(wall, rule, frame="intermediate")


def test_a_squat_wall_needs_as_much_vertical_steel():
    assert fails(Wall(horizontal_spacing=120), "wall-least-steel", ACI, **under(vu=1e6))[0].clause == "18.10.4.3"


def test_curtains():
    rule, single = "wall-curtains", Wall(curtains=1)
    passes(Wall(), rule, **under(vu=1e6))
    not_applicable(single, rule, **under(vu=930e3))  # 0.17 × √30 × 1e6 = 931 kN
    assert figures(fails(single, rule, **under(vu=940e3))) == ("8.3.6.2(b)", 1, 2)
    assert fails(replace(single, thickness=260), rule, ACI, frame="none")[0].clause == "11.7.2.3"
    assert fails(single, rule, IRAQ)[0].clause == "14.2.2.4"
    reviews(single, rule, IRAQ, exposure="buried")
    assert figures(fails(Wall(cover=80), rule, IRAQ)) == ("14.2.2.4", 92, 250 / 3)


def test_each_curtain_keeps_its_distance_from_its_face():
    wall = Wall().build()
    moved = tuple(replace(bar, offset=np.add(bar.offset, (0, 10, 0))) if "W1" in bar.name else bar for bar in wall.bars)
    passes(wall, "wall-curtains", IRAQ)
    # One curtain is now 35 from its face, and the other 15.
    assert figures(fails(replace(wall, bars=moved), "wall-curtains", IRAQ)) == ("14.2.2.4", 15, 20)


def test_thickness():
    thin = Wall(thickness=110, curtains=1, height=3600)
    passes(Wall(), "wall-thickness", ACI)
    assert figures(reviews(thin, "wall-thickness", ACI)) == ("11.3.1.1", 110, 144)
    assert figures(fails(thin, "wall-thickness", IRAQ, bearing=False)) == ("14.2.5", 110, 120)


def test_heavy_vertical_steel_needs_ties():
    passes(Wall(), "wall-vertical-ties", ACI)
    heavy = Wall(vertical_bar=20)
    assert reviews(heavy, "wall-vertical-ties", ACI)[0].required == 0.01
    ties = [
        crosstie((x, -100, z), (x, 100, z), 8, (1, 0, 0)) for x in range(200, 4000, 400) for z in range(200, 3000, 400)
    ]
    not_applicable(heavy.build().plus(ties), "wall-vertical-ties", ACI)


def test_bars_round_openings():
    rule = "wall-opening-bars"
    passes(Wall(openings=WINDOW), rule, ACI)
    passes(Wall(openings=((1400, 0, 2400, 2100),), footing=None), rule, IRAQ)
    assert figures(fails(Wall(openings=WINDOW, trimmer=0), rule, ACI)) == ("11.7.5.1", 0, 2)
    assert fails(Wall(openings=WINDOW, trimmer=12), rule, ACI)[0].measured == 0
    assert figures(fails(Wall(openings=WINDOW, trimmer_extension=500), rule, IRAQ)) == ("14.2.2.7", 500, 600)


def test_shear():
    # Vn = 1e6 × (0.25 × √30 + 0.004524 × 420) = 3269 kN.
    passes(Wall(), "wall-shear", **under(vu=1900e3))
    reviews(Wall(), "wall-shear", **under(vu=2200e3))
    assert figures(fails(Wall(), "wall-shear", **under(vu=2500e3))) == ("8.3.8.3", 2500e3, 2452e3)
    assert figures(fails(Wall(), "wall-shear", ACI, frame="none", **under(vu=2500e3))) == ("11.5.4.3", 2500e3, 2452e3)
    assert fails(Wall(openings=WINDOW), "wall-shear", **under(vu=1900e3))[0].required == pytest.approx(
        0.7 * 2452e3, rel=0.03
    )
    assert reviews(Wall(), "wall-shear")[0].needs == ("Vu",)


@pytest.mark.parametrize("code", ["bnbc-draft", GAZETTE])
def test_bnbc_counts_web_bars_at_no_more_than_420(code):
    # At 500 MPa, φVn would be 0.75 × 1e6 × (0.25 × √30 + 0.004524 × 500) = 2723 kN.
    assert figures(fails(Wall(), "wall-shear", code, fy=500, **under(vu=2500e3)))[1:] == (2500e3, 2452e3)


def test_a_slender_walls_shear_is_amplified():
    # ns = 0.00028 × 7000 = 1.96, so ωv = 1.096.
    assert fails(SLENDER, "wall-shear", ACI, **under(vu=1500e3))[0].measured == pytest.approx(
        1.5 * 1.096 * 1500e3, rel=0.001
    )


def test_axial_load_and_moment():
    # With 42 Ø12 spread evenly, Mn ≈ 0.5 As fy lw (1 − c/lw) = 0.5 × 4750 × 420 × 4000 × 0.923 = 3680 kN·m.
    # Their centroid lies 60 off the middle, which takes 4750 × 420 × 60 = 120 from that in one direction.
    passes(Wall(), "wall-strength", ACI, **under(pu=0, mu=3100e6))
    assert fails(Wall(), "wall-strength", ACI, **under(pu=0, mu=3500e6))[0].required == pytest.approx(
        0.9 * 3560e6, rel=0.02
    )


def test_an_iraqi_wall_may_be_designed_as_a_column():
    """The empirical method gives 0.3 × 37.5 × 1e6 × (1 − (k 3000/8000)²): 4922 kN at k = 2, and 10,238 kN at 0.8.

    As a column, it carries up to 0.67/1.5 × 37.5 × (1e6 − 4750) + 420/1.15 × 4750 = 18,405 kN.
    """
    passes(Wall(), "wall-strength", IRAQ, **under(pu=4.9e6))
    assert figures(reviews(Wall(), "wall-strength", IRAQ, **under(pu=11e6))) == ("14.2.4.2", 11e6, 4.922e6)
    assert figures(fails(Wall(), "wall-strength", IRAQ, **under(pu=19e6))) == ("14.2.3", 19e6, 18.405e6)


def test_when_a_boundary_element_is_needed():
    rule = "wall-boundary-element"
    not_applicable(Wall(), rule, **under(pu=3e6, mu=1.9e9))  # 3 + 2.85 MPa, against 6
    assert fails(Wall(), rule, **under(pu=3e6, mu=2.1e9))[0].clause == "8.3.6.3(a)"
    assert fails(Wall(), rule, ACI, **under(pu=3e6, mu=2.1e9))[0].clause == "18.10.6.3"
    assert reviews(Wall(), rule)[0].needs == ("Pu",)
    # c is about 470, against lw/(600 × 0.007) = 952, or 333 under a drift of 0.02.
    not_applicable(Wall(), rule, GAZETTE, **under(pu=1e6, mu=4e9, drift=0.005))
    assert fails(Wall(), rule, GAZETTE, **under(pu=1e6, mu=4e9, drift=0.02))[0].clause == "8.3.6.6(b)"


def test_a_boundary_element_may_stop_only_under_a_lower_stress():
    """On 1e6 mm², against 0.15 × 30 = 4.5 MPa. The lowest storey has no boundary element to carry on."""
    rule, lower = "wall-boundary-element", Wall().build()
    upper = [replace(bar.moved(z=3000), name="W2 bar") for bar in lower.bars if "horizontal" in bar.name]
    upper += row(straight((60, 0, 3000), (60, 0, 5950), 12), (194, 0, 0), 21)
    walls = lower.plus(box("Wall", "W2", (0, -125, 3000), (4000, 125, 6000)), upper)
    walls = walls.plus(box("Slab", "S", (0, 125, 2850), (4000, 3000, 3000)))

    def loaded(pu):
        return {"forces": {name: LoadCase(pu=pu, mu=0) for name in ("W1", "W2")}}

    not_applicable(walls, rule, **loaded(4.4e6))
    [finding] = reviews(walls, rule, **loaded(4.6e6))
    assert (finding.member_name, finding.needs) == ("W2", ("a boundary element in the storey below",))


def test_a_boundary_elements_hoops():
    def judge(boundary, code=GAZETTE, verdict=fails):
        wall = replace(CONFINED, boundary=boundary) if isinstance(boundary, Boundary) else boundary
        return verdict(wall, "wall-boundary-element", code, **under(pu=4e6, mu=6e9, drift=0.02))

    judge(CONFINED, verdict=passes)
    assert figures(judge(Boundary(bars=5, hoop=16, spacing=130, depth=390))) == ("8.3.6.6(d)(iii)", 130, 120)
    assert figures(judge(Boundary(bars=5, depth=180))) == ("8.3.6.6(d)(iv)", 180, 300)
    assert judge(Boundary(bars=2))[0].clause == "8.3.6.6(d)(i)"
    assert judge(CONFINED.build().without("crosstie"))[0].clause == "8.3.6.6(d)(iii)"
    assert judge(CONFINED, ACI)[0].clause == "18.10.6.4(i)"
    # 4000 + 6000/3.6 kN must go down one end.
    assert figures(judge(CONFINED, "bnbc-draft"))[:2] == ("8.3.6.3(c)", 5667e3)


def test_heavy_end_bars_are_tied():
    rule = "wall-end-ties"
    not_applicable(Wall(), rule, GAZETTE)
    passes(CONFINED, rule, GAZETTE)
    loose = replace(CONFINED, boundary=Boundary(spacing=250))
    assert figures(fails(loose, rule, GAZETTE)) == ("8.3.6.6(e)(i)", 250, 200)
    assert figures(fails(loose, rule, ACI)) == ("18.10.6.5(b)", 250, 120)
    assert fails(CONFINED.build().without("hoop"), rule, ACI)[0].measured == 3000


def test_horizontal_bars_grip_the_edge():
    rule, plain = "wall-edge-hooks", Wall(end_hook=0)
    passes(Wall(), rule, **under(vu=1e6))
    assert fails(plain, rule, **under(vu=1e6))[0].clause == "8.3.6.3(f)"
    assert fails(plain, rule, GAZETTE, **under(vu=1e6))[0].clause == "8.3.6.6(e)(ii)"
    not_applicable(plain, rule, ACI, **under(vu=4e5))
    levels = [bar.offset[2] + 12 for bar in plain.build().bars if "horizontal" in bar.name and bar.offset[1] < 0]
    ends = [[(far, 94), (near, 94), (near, -94), (far, -94)] for near, far in ((31, 700), (3969, 3300))]
    u_bars = [bent([(x, y, z) for x, y in corners], 12) for z in levels for corners in ends]
    passes(plain.build().plus(u_bars), rule, **under(vu=1e6))


def test_a_slender_walls_end_steel():
    # Within 450 of the end: 2 rows of 2 Ø12 on 180,000 mm², against 0.5 × √30 / 420.
    assert figures(fails(SLENDER, "wall-end-steel", ACI)) == ("18.10.2.4(a)", 0.002513, 0.00652)
    passes(replace(SLENDER, boundary=Boundary(spacing=300)), "wall-end-steel", ACI)
    not_applicable(Wall(), "wall-end-steel", ACI)


def lapped(wall, length):
    starters = [straight((x, 0, -400), (x, 0, length), 12) for x in range(100, int(wall.length), 200)]
    above = [straight((x + 12, 0, 0), (x + 12, 0, wall.height - 25), 12) for x in range(100, int(wall.length), 200)]
    return wall.build().without("vertical").plus(starters, above)


def test_laps_in_a_special_wall():
    passes(SLENDER, "wall-lap-position", ACI)
    assert figures(fails(lapped(SLENDER, 700), "wall-lap-position", ACI)) == ("18.10.2.3(c)", 0, 6000)
    # 2.5 × 420 × 12 / (5.4 × √30) = 426.
    passes(lapped(Wall(), 430), "wall-lap-length")
    assert figures(fails(lapped(Wall(), 400), "wall-lap-length")) == ("8.3.6.2(d)", 400, 426)
    passes(lapped(Wall(), 600), "wall-lap-length", ACI)
    assert fails(lapped(Wall(), 280), "wall-lap-length", ACI)[0].clause == "18.10.2.3(b)"


def pier(length, spacing=None):
    """Between two windows 1700 high, with hoops from 350 below them to 450 above."""
    left, right = 3000 - length / 2, 3000 + length / 2
    wall = Wall(length=6000, openings=((left - 1000, 600, left, 2300), (right, 600, right + 1000, 2300))).build()
    one = hoop((3000, 0, 250), length - 60, 200, 10)
    return wall.plus(row(one, (0, 0, spacing), 2500 // spacing + 1)) if spacing else wall


def test_piers_are_hooped():
    assert figures(fails(pier(700), "wall-pier-hoops", ACI)) == ("18.10.8.1", 2300, 150)
    assert figures(fails(pier(700, 200), "wall-pier-hoops", GAZETTE)) == ("8.3.6.8(a)", 200, 150)
    passes(pier(700, 150), "wall-pier-hoops", ACI)


def test_a_stocky_pier_is_a_column():
    """600 is no more than 2.5 × 250, so its ends need hoops at 250/4."""
    assert figures(fails(pier(600, 150), "wall-pier-hoops", ACI)) == ("18.10.8.1", 150, 62.5)
    assert reviews(pier(600, 60), "wall-pier-hoops", ACI)[0].not_checked


def coupled(diagonal_bars=4, reach=1200, spacing=100, tie=16):
    parts = [box("Wall", "W1", (-3000, -150, 0), (0, 150, 4000)), box("Wall", "W2", (1200, -150, 0), (4200, 150, 4000))]
    parts += [box("Beam", "B1", (0, -150, 2000), (1200, 150, 2900))]
    parts += [straight((-reach, y, z), (1200 + reach, y, z), 16) for y in (-80, 80) for z in (2060, 2840)]
    for z in (2190, 2360, 2540, 2710):
        parts += row(crosstie((60, -105, z), (60, 105, z), tie, (0, 0, 1)), (spacing, 0, 0), 1100 // spacing + 1)
    parts += row(hoop((50, 0, 2450), 210, 820, tie, ACROSS_X), (spacing, 0, 0), 1100 // spacing + 1)
    for sign in (1, -1):
        for y, up in [(30, 40), (-60, 40), (30, -40), (-60, -40)][:diagonal_bars]:
            rise = sign * 0.4 * (600 + reach)
            parts.append(straight((-reach, sign * y, 2450 + up - rise), (1200 + reach, sign * y, 2450 + up + rise), 25))
    return describe(parts)


def test_coupling_beams():
    def sheared(vu):
        return {"forces": {"B1": LoadCase(vu=vu)}}

    rule = "coupling-beam-diagonals"  # 0.33 × √30 × 270,000 = 488 kN
    assert fails(coupled(0), rule, ACI, **sheared(500e3))[0].clause == "18.10.7.2"
    not_applicable(coupled(0), rule, GAZETTE, **sheared(480e3))
    passes(coupled(), rule, ACI, **sheared(500e3))
    assert figures(fails(coupled(3), rule, GAZETTE, **sheared(100e3))) == ("8.3.6.7(d)(ii)", 3, 4)
    assert figures(fails(coupled(spacing=220), rule, ACI, **sheared(500e3))) == ("18.10.7.4(d)", 220, 150)
    # 0.3 × (270,000/172,200 − 1) × 100 × 820 × 30/420 = 998, against six Ø10 legs.
    assert figures(fails(coupled(tie=10), rule, ACI, **sheared(500e3))) == ("18.10.7.4(d)", 471.2, 998)
    # 0.85 × 2 × 1963 × 420 × 0.3714 = 521 kN.
    assert figures(fails(coupled(), rule, ACI, **sheared(550e3))) == ("18.10.7.4(a)", 550e3, 520.7e3)


def test_a_coupling_beam_without_diagonals_is_a_frame_beam():
    rule, open_hoops = "beam-hoop-spacing", coupled(0, spacing=200)
    assert figures(fails(open_hoops, rule, ACI)) == ("18.6.4.4", 200, 6 * 16)
    passes(coupled(0, spacing=90), rule, ACI)
    not_applicable(coupled(spacing=200), rule, ACI)
    not_applicable(open_hoops, rule, ACI, gravity_only=True)
    not_applicable(open_hoops, rule, ACI, frame="intermediate")
    not_applicable(open_hoops, "beam-clear-span", ACI)
    # Each end gives about 402 × 1.25 × 420 × 0.82 = 173 kN·m, over a span of 1.2 m.
    [shear] = fails(coupled(0, spacing=300, tie=8), "beam-capacity-shear", ACI, forces={"B1": LoadCase(wu=0.0)})
    assert (shear.clause, shear.required) == ("18.6.5.1", pytest.approx(288e3, rel=0.05))


def test_a_boundary_elements_bars_are_spaced_as_a_columns():
    """Ø20 at 55 are 35 clear: enough in a wall's web, but not among hoops."""
    crowded = replace(CONFINED, boundary=Boundary(pitch=55))
    assert figures(fails(crowded, "clear-spacing", ACI)) == ("25.2.3", 35, 40)
    passes(crowded.build().without("hoop"), "clear-spacing", ACI)
    passes(crowded, "clear-spacing", IRAQ)
    passes(replace(CONFINED, boundary=Boundary(pitch=60)), "clear-spacing", ACI)


def test_a_coupling_beams_bars_are_developed():
    passes(coupled(reach=2000), "coupling-beam-anchorage", ACI)
    assert fails(coupled(reach=500), "coupling-beam-anchorage", GAZETTE)[0].clause == "8.3.6.7(d)(ii)"
    assert figures(fails(coupled(0, reach=300), "coupling-beam-anchorage", ACI))[:2] == ("18.10.2.5", 300)


def test_the_trimmers_of_two_openings_are_not_a_lap():
    not_applicable(Wall(length=6000, openings=((1000, 900, 2200, 2100), (3400, 900, 4600, 2100))), "wall-lap-length")


def test_a_floor_through_a_boundary_element_is_strong_enough():
    ties = [
        crosstie((x, -175, z), (x, 175, z), 10, (1, 0, 0)) for x in (1300, 2000, 2700) for z in range(100, 3000, 200)
    ]
    model = CONFINED.build().plus(ties, box("Slab", "S1", (0, -2000, 3000), (4000, 2000, 3200)))
    found = fails(model, "wall-boundary-element", ACI, members={"S1": {"fc": 10}}, **under(pu=4e6, mu=6e9, drift=0.02))
    assert figures(found) == ("18.10.6.4(h)", 10, 21)


@pytest.mark.parametrize(
    ("code", "clause"), [("bnbc-draft", "8.3.8.3(g)"), (GAZETTE, "8.3.8.3(g)"), (ACI, "18.10.4.5")]
)
def test_the_cap_on_a_coupling_beams_shear(code, clause):
    # 0.83 × √30 × 270,000 = 1227 kN, times a φ of 0.60 or 0.75.
    passes(coupled(0), "coupling-beam-shear", code, forces={"B1": LoadCase(vu=730e3)})
    found = fails(coupled(0), "coupling-beam-shear", code, forces={"B1": LoadCase(vu=930e3)})
    assert figures(found) == (clause, 930e3, 920.6e3)


def test_a_slender_walls_end_steel_stops_by_halves():
    def stopped(*tops):
        """0.00652 × 450 × 400 = 1174 mm² is needed at each end, and the web's own bars give 452 of it."""
        added = [
            straight((x, y, -400), (x, y, top), 25)
            for x in (200, 2800)
            for y, top in zip((-100, 100), tops, strict=True)
        ]
        return SLENDER.build().plus(added)

    passes(stopped(6000, 6400), "wall-end-steel", ACI)
    assert figures(fails(stopped(6000, 6000), "wall-end-steel", ACI)) == ("18.10.2.4(c)", 0.6145, 0.5)


def test_a_boundary_element_near_a_footings_edge_carries_its_hoops_down():
    """The footing is 800 deep, so the clause binds within 400 of its edge. A hooked Ø28 bar needs
    0.7 × 0.24 × 420 × 28/√30 = 361.
    """

    def on(width):
        return replace(
            CONFINED, boundary=Boundary(bars=5, bar=28), footing=replace(CONFINED.footing, width=width, thickness=800)
        )

    loads = under(pu=4e6, mu=6e9, drift=0.02)
    passes(on(1220), "wall-boundary-element", GAZETTE, **loads)
    assert figures(fails(on(1180), "wall-boundary-element", GAZETTE, **loads)) == ("8.3.11.2(c)", 330, 360.7)
