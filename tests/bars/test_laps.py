"""With f'c 30 and fy 420, a Ø20 bar has ld = 557.7 at K = 2.5, and a Ø12 bar 267.7."""

from dataclasses import replace

import numpy as np
import pytest

from ifccheck.rules.given import LoadCase
from sample_models import Beam, Column, Frame, RoundColumn, Splice, describe
from sample_models.bars import as_sheet, coupler, straight
from sample_models.concrete import box
from tests.beams.models import beam as one_span
from tests.support import fails, judged, not_applicable, passes, reviews

BEAM, COLUMN = "B A1-B1/1", "C A1/1"


def beam(**splices):
    return Frame(beam=Beam(**splices))


def column(length, shape=Column, **splice):
    return Frame(nx=0, column=shape(splice=Splice(length=length, **splice)))


def lapped(y, z, length, db=12, at=2000, gap=0, other=None):
    """Two bars along x that lap side by side."""
    other, aside = other or db, y + (db + (other or db)) / 2 + gap
    return [
        straight((40, y, z), (at + length / 2, y, z), db),
        straight((at - length / 2, aside, z), (3960, aside, z), other),
    ]


def slab(*bars, thickness=200):
    return describe(box("Slab", "S1", (0, 0, 0), (4000, 3000, thickness)), *bars)


def mat(length, z=36, every=1, **lap):
    rows = [(n, 100 + 280 * n) for n in range(11)]
    whole = [straight((40, y, z), (3960, y, z), lap.get("db", 12)) for n, y in rows if n % every]
    return [*whole, *(bar for n, y in rows if not n % every for bar in lapped(y, z, length, **lap))]


@pytest.mark.parametrize(
    ("code", "face", "needed", "clause"),
    [
        ("bnbc-draft", "bottom_splice", 725.0, "8.2.13.1"),
        ("bnbc-2020", "top_splice", 942.5, "8.2.13.1"),
        ("aci-318m-19", "top_splice", 942.5, "25.5.2.1"),
        # 0.06 × 20 × 420 × (2 − 410/420) × 1.4, in class B if the steel is doubled
        ("iraq-1987", "top_splice", 939.1, "12.14.1"),
    ],
)
def test_a_beam_lap_is_class_b_with_the_top_bar_factor(code, face, needed, clause):
    [finding] = fails(beam(**{face: Splice(length=needed - 5)}), "lap-length", code)[:1]
    assert (finding.member_kind, finding.clause) == ("beam", clause)
    assert (finding.measured, finding.required) == pytest.approx((needed - 5, needed), abs=0.2)
    passes(beam(**{face: Splice(length=needed * 1.35 if code == "iraq-1987" else needed + 1)}), "lap-length", code)


def test_class_a_turns_on_the_steel_required():
    staggered = beam(bottom=(4,), width=450, bottom_splice=Splice(length=600, stagger=900))
    assert reviews(staggered, "lap-length")[0].needs == ("the required steel",)
    passes(staggered, "lap-length", forces={BEAM: LoadCase(as_required=620)})
    assert "50% lapped" in fails(staggered, "lap-length", forces={BEAM: LoadCase(as_required=640)})[0].message


def test_a_top_lap_at_midspan_may_be_in_compression_unless_the_frame_sways():
    model = beam(top_splice=Splice(length=650))
    fails(model, "lap-length")
    reviews(model, "lap-length", frame="none")
    [finding] = fails(beam(top_splice=Splice(length=500)), "lap-length", frame="none")
    assert (finding.clause, finding.required) == ("8.2.14.1", pytest.approx(596.4))


def test_column_laps_follow_the_forces_unless_the_frame_is_special():
    model, squat, bent = column(520), LoadCase(pu=2e6, mu=1e8), LoadCase(pu=1e5, mu=6e8)
    assert fails(model, "lap-length", forces={COLUMN: squat})[0].required == pytest.approx(725, abs=0.1)
    reviews(model, "lap-length", frame="none")
    [finding] = passes(model, "lap-length", frame="none", forces={COLUMN: squat})
    assert finding.required == pytest.approx(596.4 * 0.83, abs=0.1)
    fails(model, "lap-length", frame="none", forces={COLUMN: [squat, bent]})


def test_a_spiral_shortens_a_compression_lap():
    model = column(450, lambda splice: RoundColumn(shape="spiral", splice=splice))
    [finding] = passes(model, "lap-length", frame="none", forces={COLUMN: LoadCase(pu=2e6, mu=0)})
    assert finding.required == pytest.approx(596.4 * 0.75, abs=0.1)


def test_staggered_column_laps_at_low_stress_are_class_a():
    model = column(600, stagger=900)
    reviews(model, "lap-length")
    passes(model, "lap-length", forces={COLUMN: LoadCase(pu=1e6, mu=2e8)})
    fails(model, "lap-length", forces={COLUMN: LoadCase(pu=0, mu=6e8)})


@pytest.mark.parametrize(
    ("z", "thickness", "inputs", "needed"),
    [
        (36, 200, {}, 348.0),
        (21, 200, {}, 348.0 * 2.5 / 1.75),
        (164, 200, {}, 348.0),
        (364, 400, {}, 348.0 * 1.3),
        (36, 200, {"coating": "epoxy"}, 348.0 * 1.5),
        (36, 200, {"lightweight": True}, 348.0 / 0.75),
        (36, 200, {"plain": True}, 348.0 * 2),
    ],
)
def test_a_slab_lap_takes_cover_and_depth_from_the_model(z, thickness, inputs, needed):
    [finding] = fails(slab(mat(320, z), thickness=thickness), "lap-length", **inputs)
    assert finding.required == pytest.approx(needed, abs=0.5)
    assert len(finding.bars) == 22


def test_alternate_slab_bars_are_half_whatever_their_number():
    reviews(slab(mat(320, every=2)), "lap-length")


def test_a_lap_of_two_sizes_develops_the_larger_bar():
    assert fails(slab(mat(500, 50, other=20)), "lap-length")[0].required == pytest.approx(557.7, abs=0.1)


def test_a_missing_strength_is_bounded():
    assert reviews(slab(mat(400)), "lap-length", fc=None)[0].needs == ("f'c",)
    fails(slab(mat(250)), "lap-length", fc=None, fy=None)


def test_plain_bars_do_not_pass_a_code_that_has_no_length_for_them():
    assert reviews(slab(mat(900)), "lap-length", "aci-318m-19", plain=True)[0].not_checked


def test_level_wall_bars_are_top_bars():
    bars = [
        straight((x0, y, z), (x1, y, z), 12) for z in (1000, 1300) for x0, x1, y in ((40, 2200, 46), (1800, 3960, 58))
    ]
    wall = describe(box("Wall", "W1", (0, 0, 0), (4000, 200, 3000)), bars)
    assert fails(wall, "lap-length")[0].required == pytest.approx(348.0 * 1.3, abs=0.2)


def test_the_largest_lapped_bar():
    model = Frame(nx=0, column=Column(bar=36, splice=Splice(length=1400)))
    assert fails(model, "lap-bar-size")[0].clause == "8.2.12.2(a)"
    passes(model, "lap-bar-size", "aci-318m-19")


def test_non_contact_laps(lintel):
    def model(gap):
        return lintel(lapped(-87, 63, 500, 12, gap=gap), corners=((-87, 437), (87, 437)))

    passes(model(50), "lap-offset")
    [finding] = fails(model(70), "lap-offset")
    assert (finding.measured, finding.required) == (82, pytest.approx(348 / 5, abs=0.1))
    not_applicable(model(0), "lap-offset")


def test_laps_in_a_bundle_are_staggered(lintel):
    def model(second):
        return lintel(lapped(-40, 63, 800, 20, at=1200), lapped(-40, 83, 800, 20, at=second), corners=())

    passes(model(2800), "lap-in-bundle")
    fails(model(1400), "lap-in-bundle")


def test_grade_550_laps_need_ties():
    [finding] = passes(column(1400), "lap-confinement", "aci-318m-19", fy=550)
    assert finding.measured == pytest.approx(40 * 4 * 113.1 / (100 * 4), abs=0.1)
    sparse = Frame(nx=0, column=Column(hoop=10, tie_every=0, spacing=300, lap_spacing=300))
    fails(sparse, "lap-confinement", "aci-318m-19", fy=550)
    not_applicable(sparse, "lap-confinement", "aci-318m-19")


def fabric(overlap, overhang=25):
    """Two sheets of Ø8 at 200, the second resting on the first."""

    def sheet(name, start, end, z):
        along = [straight((start, y, z), (end, y, z), 8) for y in range(100, 3000, 200)]
        xs = [end - overhang - 200 * n if name == "A" else start + overhang + 200 * n for n in range(9)]
        return as_sheet(name, [*along, *(straight((x, 50, z + 8), (x, 2950, z + 8), 8) for x in xs)])

    return slab(sheet("A", 40, 2000 + overlap / 2, 34), sheet("B", 2000 - overlap / 2, 3960, 50))


def test_deformed_fabric_laps():
    passes(fabric(200), "mesh-lap")
    assert fails(fabric(180), "mesh-lap")[0].required == 200
    # With no cross wire in the lap, the wires are lapped as bars.
    assert fails(fabric(250, overhang=150), "mesh-lap")[0].required == 300
    reviews(fabric(0), "mesh-lap")
    not_applicable(fabric(180), "lap-length")


@pytest.mark.parametrize(("overlap", "rules"), [(60, ["mesh-lap"]), (235, [])])
def test_the_cross_wires_of_lapped_sheets_may_lie_close(overlap, rules):
    # They are 11 and 14 clear of each other.
    assert [finding.rule for finding in judged(fabric(overlap), rule=["mesh-lap", "clear-spacing"]).findings] == rules


def test_sheets_that_lie_one_over_the_other_are_two_layers():
    lower = [bar for bar in fabric(0).bars if bar.sheet == "A"]
    upper = [replace(bar, sheet="B", name="B", offset=np.add(bar.offset, (0, 0, 24))) for bar in lower]
    [finding] = fails(slab(lower, upper), "clear-spacing")
    assert (finding.measured, finding.required) == (16, 25)


def test_plain_fabric_laps():
    passes(fabric(300), "mesh-lap", plain=True)
    reviews(fabric(200), "mesh-lap", plain=True)
    [finding] = fails(fabric(200), "mesh-lap", plain=True, forces={"S1": LoadCase(as_required=200)})
    assert (finding.measured, finding.required) == (150, 250)


def test_bars_that_meet_end_to_end(lintel):
    def halves(y):
        return [straight((40, y, 63), (2000, y, 63), 20), straight((2000, y, 63), (3960, y, 63), 20)]

    bare = lintel(halves(-87), halves(87), corners=())
    one = bare.plus(coupler((2000, -87, 63), (1, 0, 0), 20))
    reviews(bare, "butt-joint")
    fails(one, "butt-joint")
    passes(one.plus(coupler((2000, 87, 63), (1, 0, 0), 20)), "butt-joint")


def test_end_bearing_needs_a_quarter_of_the_bars_to_run_on():
    def model(every):
        coupled = column(None, coupler=True, every=every).build()
        return replace(coupled, fittings=coupled.fittings[:1])

    squat = {"frame": "none", "forces": {COLUMN: LoadCase(pu=2e6, mu=0)}}
    passes(model(2), "butt-joint", **squat)
    assert fails(model(1), "butt-joint", **squat)[0].clause == "8.2.15.4"
    fails(model(2), "butt-joint")


def test_bars_of_a_tension_tie_that_may_not_be_lapped():
    rule, pulled = "tension-tie-splice", {"forces": {"B": LoadCase(pu=-5e5)}}

    def overlapping(apart):
        bars = (
            straight((-350, -90, 500), (3000, -90, 500), 12),
            straight((2000, apart - 90, 500), (5350, apart - 90, 500), 12),
        )
        return one_span(*bars, top=None)

    fails(overlapping(12), rule, **pulled)
    assert reviews(overlapping(180), rule, **pulled)[0].needs == ("lapping of bars that lie apart",)


def test_a_tension_tie_has_staggered_couplers():
    def coupled(stagger):
        return beam(top=(2,), top_splice=Splice(coupler=True, stagger=stagger))

    pulled = {"forces": {BEAM: LoadCase(pu=-5e5, mu=1e7)}}
    fails(beam(top_splice=Splice()), "tension-tie-splice", **pulled)
    assert fails(coupled(600), "tension-tie-splice", **pulled)[0].measured == 600
    passes(coupled(750), "tension-tie-splice", **pulled)
    not_applicable(beam(top_splice=Splice()), "tension-tie-splice")


def test_staggered_couplers_are_not_laps():
    model = Frame(beam=Beam(top_splice=Splice(coupler=True, stagger=600)), column=Column(splice=None))
    not_applicable(model, "lap-length")
