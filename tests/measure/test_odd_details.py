"""Ordinary detailing in which one bar or one hoop is easily misread."""

from dataclasses import replace

import numpy as np
import pytest

from ifccheck.geometry.centreline import Centreline
from ifccheck.measure.hoops import hoop_sets
from sample_models import Beam, Column, Frame, Splice, describe
from sample_models.bars import ACROSS_X, hooked, hoop, row, straight
from sample_models.concrete import box
from tests.support import fails, passes, structure_of

UP = (0, 0, 1)


def beam_hoops(frame):
    return [bar for bar in frame.bars if bar.name.startswith("B") and "hoop" in bar.name]


@pytest.mark.parametrize("size", [500, 600])
def test_the_short_sides_of_inner_hoops_are_no_legs(size):
    core = size - 80
    narrow = core - (core - 49) / 2
    sides = (core, core), (narrow, core), (core, narrow)
    hoops = [row(hoop((0, 0, 50 + 12 * n), *side, 12), (0, 0, 100), 29) for n, side in enumerate(sides)]
    column = describe(box("Column", "C", (-size / 2, -size / 2, 0), (size / 2, size / 2, 3000)), *hoops)
    assert [len(legs) for legs in hoop_sets(structure_of(column).lines[0])[0].pattern.legs] == [4, 4]


def test_an_inner_hoop_does_not_stand_in_for_a_missing_outer_one():
    frame = Frame(beam=Beam(top=(4,), bottom=(4,))).build()
    outer = beam_hoops(frame)
    frame = frame.plus(hoop((bar.offset[0] + 10, 0, 3200), 115, 720, 10, ACROSS_X) for bar in outer)
    passes(frame, "beam-hoop-spacing")
    assert fails(frame.without(lambda bar: bar is outer[4]), "beam-hoop-spacing")[0].measured == 200


def test_one_odd_beam_among_like_ones_keeps_its_own_hoops():
    frame = Frame(nx=1, ny=1, storeys=2).build()
    odd = [bar for bar in beam_hoops(frame) if bar.name.startswith("B A2-B2/2")][4]
    [finding] = fails(frame.without(lambda bar: bar is odd).plus(odd.moved(x=-70)), "beam-hoop-spacing")
    assert (finding.member_name, finding.measured) == ("B A2-B2/2", 170)


@pytest.mark.parametrize("clear", [15, 22])
def test_neighbouring_laps_need_clear_space(clear):
    ys = (-30 - clear / 2, 10 + clear / 2)
    left = [hooked((-190, y, 2863), (3600, y, 2863), 20, UP, (90, 0)) for y in ys]
    right = [hooked((2400, y + 20, 2863), (6190, y + 20, 2863), 20, UP, (0, 90)) for y in ys]
    [finding] = fails(Frame().build().without("B1/1 bottom").plus(left, right), "clear-spacing")
    assert finding.measured == clear


def test_side_bars_do_not_stand_in_for_missing_top_bars():
    stretches = (-219, 2400, (90, 0)), (3600, 6219, (0, 90))
    tops = [hooked((a, y, 3537), (b, y, 3537), 20, hooks=hooks) for y in (-112, 0, 112) for a, b, hooks in stretches]
    sides = [straight((-150, y, z), (6150, y, z), 20) for y in (-115, 115) for z in (3310, 3090)]
    [finding] = fails(Frame().build().without("B1/1 top").plus(tops, sides), "beam-continuous-bars")
    assert (finding.measured, finding.required) == (0, 2)


def test_a_small_bar_sets_the_hoop_spacing_where_it_enters_the_hinge_zone():
    frame = Frame(beam=Beam(bottom=(2,), bottom_bar=25, end_spacing=110)).build()
    # The zone runs from the face at 300 to 1900.
    passes(frame.plus(straight((1950, 0, 2860), (4050, 0, 2860), 12)), "beam-hoop-spacing")
    [finding] = fails(frame.plus(straight((1300, 0, 2860), (4700, 0, 2860), 12)), "beam-hoop-spacing")
    assert (finding.measured, finding.required) == (110, 8 * 12)


def test_the_gap_inside_couplers_is_no_section_without_bars():
    def drawn_back(bar):
        points, middles = bar.path.points.copy(), bar.path.middles.copy()
        for end, inner in ((0, 1), (-1, -2)):
            if "main" in bar.name and abs(points[end, 2] + bar.offset[2] - 1400) < 1:
                points[end, 2] += 15 * np.sign(points[inner, 2] - points[end, 2])
        return replace(bar, path=Centreline(points, middles))

    frame = Frame(column=Column(splice=Splice(coupler=True))).build()
    findings = passes(replace(frame, bars=tuple(map(drawn_back, frame.bars))), "column-steel-ratio")
    # 12 Ø20 in 600 by 600.
    assert [finding.measured for finding in findings] == pytest.approx([12 * 314.16 / 360_000] * 2, rel=1e-3)
