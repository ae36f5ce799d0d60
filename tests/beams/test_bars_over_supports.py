"""Top bars that meet over an inner support, from the span on each side."""

from sample_models import Floor, Frame
from sample_models.bars import coupler, hooked
from sample_models.concrete import box
from tests.beams.models import DOWN, UP, bars, beam
from tests.support import fails, passes, reviews

RULE, ACI = "beam-bar-anchorage", "aci-318m-19"


def two_spans(past, aside=0):
    """The middle column runs from 5700 to 6300, and each span's Ø20 top bars go `past` its own face."""
    top = []
    for y in (-90, 0, 90):
        top.append(hooked((5700 + past, y, 3537), (-209, y, 3537), 20, DOWN, (0, 90)))
        top.append(hooked((6300 - past, y + aside, 3537), (12209, y + aside, 3537), 20, DOWN, (0, 90)))
    return Frame(nx=2).build().without("top").plus(top)


def test_bars_that_overlap_only_within_a_column_are_anchored_there():
    # Top bars over deep concrete need 1.3 × 557.7 at best, unless they are far more than the moment needs.
    found = reviews(two_spans(400, aside=20), RULE, frame="ordinary")
    assert [finding.measured for finding in found] == [400, 400]
    assert all(finding.required > 724 for finding in found)


def test_two_top_bars_of_an_ordinary_aci_frame_develop_fy_whatever_the_moment():
    found = fails(two_spans(400, aside=20), RULE, ACI, frame="ordinary")
    assert [(finding.measured, finding.clause) for finding in found] == [(400, "18.3.2")] * 2
    assert all(finding.required > 724 for finding in found)
    passes(two_spans(900, aside=20), RULE, ACI, frame="ordinary")


def test_a_perimeter_beams_top_bars_develop_fy_where_they_end():
    """The beam is free to turn, so only integrity asks for this. Ø20 needs at least 1.3 × 557.7 straight."""

    def edge_beam(hooks):
        slab = box("Slab", "S", (-400, 150, 410), (5400, 3500, 560))
        steel = bars(2, 20, 500, -350, 5350, hooks=hooks), bars(3, 16, 60, -350, 5350, hooks=(90, 90), toward=UP)
        return beam(slab, *steel, top=None, bottom=None)

    finding = fails(edge_beam((0, 0)), RULE, ACI, frame="none")[0]
    assert (finding.measured, finding.clause) == (350, "9.7.7.4") and finding.required > 724
    passes(edge_beam((90, 90)), RULE, ACI, frame="none", fc=40)


def test_a_lap_that_runs_into_the_spans_carries_the_bars_on():
    passes(two_spans(900, aside=20), RULE, frame="ordinary")


def test_bars_that_meet_end_to_end_in_a_column_need_couplers():
    butted = two_spans(298)
    assert {finding.measured for finding in reviews(butted, RULE, frame="ordinary")} == {298}
    couplers = [coupler((6000, y, 3537), (1, 0, 0), 20) for y in (-90, 0, 90)]
    passes(butted.plus(couplers), RULE, frame="ordinary")


def two_bays(past):
    """The middle beam runs from 2825 to 3175, and each bay's Ø10 top bars go `past` its own face."""
    floor = Floor(bays=2).build()
    lines = [(bar.path.points + bar.offset)[:, 1].mean() for bar in floor.bars if bar.name == "S1 top x"]
    left = [hooked((2825 + past, y, -25), (-130, y, -25), 10, DOWN, (0, 90)) for y in lines]
    right = [hooked((3175 - past, y + 10, -25), (6130, y + 10, -25), 10, DOWN, (0, 90)) for y in lines]
    return floor.without("S1 top x").plus(left, right)


def test_slab_bars_that_overlap_only_within_a_beam_are_anchored_there():
    found = fails(two_bays(260), "slab-top-anchorage")
    assert [(finding.measured, finding.required) for finding in found] == [(260, 300)] * 2
    passes(two_bays(500), "slab-top-anchorage")
