"""Figures here are those that the builder was given."""

import pytest

from ifccheck.measure.cage import bars_of, section
from ifccheck.measure.cores import gaps_within
from ifccheck.measure.hoops import first_hoop, sets_in, zones
from sample_models import BAR_STYLES, Beam, Export, Frame, RoundColumn, Splice, describe
from sample_models.bars import bent
from sample_models.concrete import box
from tests.support import structure_of


def place(frame, kind, export=None):
    return next(each for each in structure_of(frame, export).places if each.kind == kind)


@pytest.mark.parametrize("style", BAR_STYLES)
def test_a_beam_in_every_exporters_style(style):
    beam = Beam(first_hoop=70, end_spacing=120, end_zone=1200, embedment=400, end_bend=130, end_tail=250)
    span = place(Frame(beam=beam), "beam", Export(bars=style, turn=23))
    assert [first_hoop(span, end)[1] for end in (0, 1)] == pytest.approx([70, 70], abs=0.3)
    first = zones(span)[0]
    assert (first.spacing, first.end - span.start) == pytest.approx((120, 1270), abs=0.3)
    for hook in first.sets[0].pattern.pieces[0].hooks:
        assert (hook.angle, hook.after) == pytest.approx((135, 75), abs=1)
    assert len(bars_of(span)) == 6
    for bar in bars_of(span):
        hook = bar.ends[0].hook
        assert (span.start - bar.start, hook.angle, hook.bend_diameter, hook.tail) == pytest.approx(
            (400, 90, 130, 250), abs=1
        )


def test_a_section_counts_a_lapped_pair_once():
    span = place(Frame(beam=Beam(bottom=(3, 2), top_splice=Splice())), "beam")
    cut = section(span, (span.start + span.end) / 2)
    assert (cut.top.sum(), cut.bottom.sum()) == (3, 5)
    # The outer layer is 63 from the soffit and the second 50 further in.
    assert cut.layout.d_bottom == pytest.approx(800 - (3 * 63 + 2 * 113) / 5, abs=0.5)


def test_stacked_hoops_and_crossties_are_one_set():
    span = place(Frame(nx=0), "column")
    assert {round(gap.spacing) for gap in gaps_within(span, span.start, span.start + 600)} == {100}
    assert {tuple(len(legs) for legs in hoops.pattern.legs) for hoops in sets_in(span)} == {(4, 4)}
    assert all(len(hoops.bars) == 5 and hoops.pattern.closed for hoops in sets_in(span))


@pytest.mark.parametrize(("stirrup", "closed"), [("u", False), ("capped u", True)])
def test_a_stirrup_is_closed_by_its_cap(stirrup, closed):
    assert {hoops.pattern.closed for hoops in sets_in(place(Frame(beam=Beam(stirrup=stirrup)), "beam"))} == {closed}


def test_each_turn_of_a_spiral_is_a_set():
    span = place(Frame(nx=0, column=RoundColumn(shape="spiral", end_spacing=60)), "column")
    longest = max(zones(span), key=lambda zone: len(zone.sets))
    assert longest.spacing == pytest.approx(60, abs=0.5)
    assert longest.sets[0].pattern.spiral and longest.sets[0].pattern.round


def test_bars_drawn_twice_add_no_steel():
    column = Frame(nx=0).build()
    span = place(column.plus(column.bars), "column")
    assert len(section(span, span.start + 100).bars) == 12
    assert {len(hoops.bars) for hoops in sets_in(span)} == {5}


def test_both_legs_of_a_hairpin_are_steel():
    hairpin = bent([(60, 60, 50), (60, 60, 1900), (340, 60, 1900), (340, 60, 50)], 16)
    span = place(describe(box("Column", "C", (0, 0, 0), (400, 400, 2000)), hairpin), "column")
    assert abs(section(span, 0).yz).round().tolist() == [[140, 140]] * 2


@pytest.mark.parametrize("width", [250, 300, 320])
def test_narrow_beams(width):
    """The tails of a U all but meet, and a tall hoop's corners all but lie on a circle."""
    for stirrup, closed in (("u", False), ("capped u", True), ("hoop", True)):
        pattern = sets_in(place(Frame(beam=Beam(width=width, stirrup=stirrup)), "beam"))[0].pattern
        assert (pattern.closed, pattern.round, len(pattern.legs[1])) == (closed, False, 2)
