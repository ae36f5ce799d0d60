"""A floor 12,000 by 6000 and 160 thick, with Ø10 at 200 each way in each face, so that ρ = 0.004909."""

from dataclasses import replace

import numpy as np
import pytest

import ifccheck
from ifccheck.rules.given import LoadCase
from sample_models import Export, Floor, Frame, Slab, Wall, describe, write_ifc
from sample_models.bars import as_sheet, straight
from sample_models.flat_slab import FlatSlab
from tests.buildings.detailing import beam, slab, spread
from tests.plates.figures import ACI, figures
from tests.support import fails, judged, not_applicable, passes, reviews

GAZETTE = "bnbc-2020"


def floor(*others, side=12000):
    return describe(slab((0, 0), (side, 6000)), *others)


def under(**forces):
    return {"forces": {"S": LoadCase(**{f"{name}_in_plane": value for name, value in forces.items()})}}


@pytest.mark.parametrize("code", ["bnbc-draft", GAZETTE])
def test_shear_in_a_floors_plane(code):
    # At worst 0.6 × 960,000 × (0.17√30 + 2.062) = 1724 kN. At best 0.75 × 1,920,000 × (0.25√30 + 2.062) = 4941 kN.
    rule = "diaphragm-shear"
    not_applicable(floor(), rule, code)
    passes(floor(), rule, code, **under(vu=1710e3))
    reviews(floor(), rule, code, **under(vu=1740e3))
    assert figures(fails(floor(), rule, code, export=Export(turn=31), **under(vu=5e6))) == ("8.3.8.3", 5e6, 4941e3)


def test_only_deformed_mesh_counts_at_more_than_420():
    # At 500 MPa: 0.75 × 1,920,000 × (0.25√30 + 2.454) = 5506 kN.
    rule, mesh = "diaphragm-shear", replace(floor(), bars=tuple(as_sheet("M", floor().bars)))
    assert figures(fails(floor(), rule, fy=500, **under(vu=6e6)))[2] == 4941e3
    assert figures(fails(mesh, rule, fy=500, **under(vu=6e6)))[2] == 5506e3
    assert figures(fails(mesh, rule, fy=500, plain=True, **under(vu=6e6)))[2] == 4941e3


def test_a_diaphragm_has_steel_each_way():
    one_way = floor().without(lambda bar: np.ptp(bar.path.points[:, 0]) < 1)
    assert fails(one_way, "diaphragm-shear", **under(vu=1e5))


def test_the_laps_of_a_diaphragm():
    # 420 × 10/(5.4 × √30) = 142, so the floor governs: 2.5 × 150.
    def lapped(length):
        return floor(
            straight((50, 3050, 3920), (6000, 3050, 3920), 10),
            straight((6000 - length, 3060, 3920), (11950, 3060, 3920), 10),
        )

    rule = "diaphragm-lap-length"
    passes(lapped(380), rule, **under(vu=1e5))
    assert figures(fails(lapped(340), rule, **under(vu=1e5))) == ("8.3.6.2(d)", 340, 375)
    not_applicable(lapped(340), rule)
    not_applicable(lapped(340), rule, frame="intermediate", **under(vu=1e5))


def edged(spacing):
    """A square floor, with a beam 350 by 600 of six Ø20 along each edge."""
    edges = [((0, 175), 0), ((0, 5825), 0), ((175, 0), 90), ((5825, 0), 90)]
    cage = {"reach": (300, 300), "stations": spread(400, 5600, spacing)}
    return floor(
        *(beam(f"B{n}.", (*xy, 4000), [(350, 5650)], turn, **cage) for n, (xy, turn) in enumerate(edges)), side=6000
    )


def test_chords_carry_the_moment_as_a_couple():
    # A beam alone gives 0.9 × 1885 × 420 = 712.5 kN, which is a moment of 4275 kN·m.
    rule = "diaphragm-chords"
    passes(edged(200), rule, **under(mu=4.2e9))
    assert figures(reviews(edged(200), rule, **under(mu=4.5e9))) == ("8.3.6.3(d)", 750e3, 712.5e3)
    assert figures(fails(edged(200), rule, **under(mu=4.2e9, pu=-2e6)))[:2] == ("8.3.6.3(d)", 2700e3)
    not_applicable(edged(200), rule, GAZETTE, **under(mu=4.5e9))


def test_a_hard_pressed_edge_is_confined():
    # 6000 kN on 960,000 mm² is 6.25 MPa, against 0.2 × 30.
    rule = "diaphragm-chords"
    passes(floor(side=6000), rule, **under(pu=5.7e6))
    assert fails(floor(side=6000), rule, **under(pu=6e6))[0].clause == "8.3.6.3(a)"
    assert figures(fails(edged(400), rule, **under(pu=6e6))) == ("8.3.6.3(b)", 400, 87.5)


def test_edges_are_confined_only_in_a_building_of_special_frames():
    pressed = {"frame": "intermediate", **under(pu=6e6)}
    passes(floor(side=6000), "diaphragm-chords", **pressed)
    assert "diaphragm Pu" in reviews(floor(side=6000), "forces-not-judged", **pressed)[0].message


def test_the_table_gives_a_floors_forces(tmp_path):
    table = tmp_path / "forces.csv"
    table.write_text("Name,Diaphragm Vu (kN),Diaphragm moment (kN·m)\nS,-50000,10\n", encoding="utf-8")
    found = ifccheck.check(write_ifc(floor(), tmp_path / "floor.ifc"), code="bnbc-draft", forces=table).findings
    assert [(f.status, f.measured) for f in found if f.rule == "diaphragm-shear"] == [("fail", 5e7)]


def test_a_flat_slab_of_an_intermediate_frame_carries_its_shear():
    # φVc = 0.75 × 0.33 × √30 × 4 × (500 + 168) × 168 = 608.5 kN.
    def loaded(pu):
        return {
            "forces": {member.name: LoadCase(pu=pu) for member in FlatSlab().build().members if member.name != "S1"}
        }

    rule = "flat-slab-punching"
    passes(FlatSlab(), rule, frame="intermediate", **loaded(50e3))
    assert fails(FlatSlab(), rule, frame="intermediate", **loaded(700e3))[0].clause == "8.3.10.3"
    not_applicable(FlatSlab(), rule, **loaded(700e3))
    not_applicable(FlatSlab(), rule, GAZETTE, frame="intermediate", **loaded(700e3))


def test_a_two_way_slab_on_stiff_beams():
    # 5650 × (0.8 + 420/1400)/(36 + 9 × 5650/4650) = 132.4.
    def on_beams(thickness):
        return Floor(span_x=5000, span_y=6000, two_way=True, slab=Slab(thickness=thickness))

    passes(on_beams(135), "slab-thickness", ACI)
    assert figures(reviews(on_beams(130), "slab-thickness", ACI)) == ("8.3.1.2", 130, 132.4)


def test_a_force_that_no_rule_judges_is_said_once_for_each_kind():
    rule = "forces-not-judged"
    forces = {"B A1-B1/1": LoadCase(mu=5e9), "B B1-C1/1": LoadCase(tu=1e9, vu=1e3), "C A1/1": LoadCase(pu=9e7)}
    found = reviews(Frame(nx=2), rule, forces=forces)
    assert len(found) == 2
    assert all(finding.not_checked for finding in found)
    assert any("the Mu, Tu of this and 1 more" in finding.message for finding in found)
    not_applicable(Frame(nx=2), rule, ACI, forces=forces)
    not_applicable(Frame(nx=2), rule)
    assert "required steel" in reviews(Wall(), rule, ACI, forces={"W1": LoadCase(as_required=9e3)})[0].message


@pytest.mark.parametrize("code", ["bnbc-draft", GAZETTE, ACI, "iraq-1987", "nznsee-beams"])
@pytest.mark.parametrize("frame", ["special", "ordinary"])
def test_an_impossible_shear_never_passes_in_silence(code, frame):
    rules = ["forces-not-judged", "wall-shear", "beam-capacity-shear", "beam-shear-strength", "column-shear"]
    for model, name in ((Frame(), "B A1-B1/1"), (Frame(), "C A1/1"), (Wall(), "W1")):
        found = judged(model, code, [*rules, "column-capacity-shear"], {name: LoadCase(vu=5e7)}, frame=frame).findings
        assert any(f.member_name == name and (f.status == "fail" or f.rule == rules[0]) for f in found), name


def test_the_forces_of_a_smaller_element_in_the_same_panel_are_not_checked():
    shared = floor(slab((12000, 0), (13500, 6000), name="Strip"))
    [finding] = reviews(shared, "diaphragm-chords", forces={"Strip": LoadCase(pu_in_plane=1e6)})
    assert finding.not_checked and "Strip has forces of its own" in finding.message
