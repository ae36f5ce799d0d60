"""The three verdicts, the sources of inputs, and the words of a finding, on a rule made for the purpose."""

import sys
from dataclasses import replace
from types import ModuleType
from typing import Annotated

import pytest

from ifccheck.provisions import Code, Lost, at_least, at_most, provision
from ifccheck.rules import engine
from ifccheck.rules.given import Given, LoadCase, Tighter
from ifccheck.rules.rule import Check, NotChecked, Rule
from ifccheck.rules.verdict import meets
from ifccheck.rules.wording import Wording
from ifccheck.structure.build import build_structure
from sample_models import describe
from sample_models.bars import straight
from sample_models.concrete import box
from tests.support import model_of

BEAM = describe(box("Beam", "B{0}", (0, 0, 0), (3000, 300, 500)), straight((50, 60, 60), (2950, 60, 60), 20))


@pytest.fixture
def run(monkeypatch):
    def run(function, limit=None, given=None, stated=None):
        module = ModuleType("a_code")
        module.limit = provision("1.1")(limit or (lambda fc: at_least("1.1", {"3000/f'c": 3000 / fc, "floor": 50})))
        module.limit.__module__ = module.__name__
        monkeypatch.setitem(sys.modules, "a_code", module)
        rule = Rule(
            "trial",
            "Too short",
            "",
            "strength",
            ("beam",),
            ("limit",),
            (),
            "optional",
            "section",
            False,
            False,
            function,
        )
        monkeypatch.setattr(engine, "all_rules", lambda: {"trial": rule})
        model = model_of(BEAM)
        model.solids[0] = replace(model.solids[0], element=replace(model.solids[0].element, stated=stated or {}))
        result = engine.judge(build_structure(model), [Code("a", "A code", "A", "a_code")], given or Given())
        return next(iter([*result.findings, *result.passes]), None)

    return run


def length(value):
    return lambda span, ask: [Check(value, ask("limit"), "{measured} in {name}", {"name": span.member.name})]


@pytest.mark.parametrize(
    ("measured", "status", "required"),
    [(49.4, "fail", 50), (49.6, "review", 176.47), (175.9, "review", 176.47), (176, "pass", 176.47)],
)
def test_a_missing_input_is_tried_at_both_bounds(run, measured, status, required):
    # f'c lies between 17 and 70: the limit is then 176.5 or 50, less the tolerance of 0.5.
    finding = run(length(measured))
    assert (finding.status, finding.required) == (status, required)
    assert finding.needs == (("f'c",) if status == "review" else ())


def test_the_message_shows_the_working_and_keeps_names_as_text(run):
    finding = run(length(80), given=Given(defaults={"fc": (30, "--fc")}))
    assert finding.message == "80 mm in B{0}; at least 100 mm = max(3000/f'c = 100, 50). A 1.1"
    assert finding.title == "Too short (80 mm, at least 100 mm)"


def test_only_the_inputs_that_matter_are_named(run):
    finding = run(length(100), lambda fc, fy, aggregate: at_least("1.1", fy / 4 + fc / 1000 + aggregate / 1000))
    assert finding.needs == ("fy",)


def test_an_input_comes_from_the_first_source_that_has_it(run):
    def used(**sources):
        [fc] = run(length(500), **sources).inputs
        return fc.value, fc.source

    flags = Given(defaults={"fc": (20, "--fc")})
    entry = replace(flags, overrides=lambda element, kind: {"fc": (40, "[[members]]")})
    assert used(given=flags) == (20, "--fc")
    assert used(given=flags, stated={"fc": 30}) == (30, "the model")
    assert used(given=entry, stated={"fc": 30}) == (40, "[[members]]")


def test_a_member_may_state_the_grade_of_its_steel(run):
    assert run(length(5), lambda fy: at_least("1.1", fy), stated={"fy": 500}).required == 500


def test_a_cube_strength_only_bounds_the_cylinder_strength(run):
    # f'c is 30 to 34.8 for fcu = 40, so the limit is 100 to 86.
    assert [run(length(value), stated={"fcu": 40}).status for value in (85, 95, 100)] == ["fail", "review", "pass"]


def test_the_design_category_gives_the_frame_type(run):
    def limit(frame):
        return at_least("1.1", 100) if frame == "special" else None

    assert run(length(10), limit, Given(defaults={"sdc": ("D", "[defaults]")})).status == "fail"
    assert run(length(10), limit, Given(defaults={"sdc": ("B", "[defaults]")})) is None
    assert run(length(10), limit).needs == ("frame type",)


def test_a_lost_figure_gives_a_review_between_its_readings(run):
    def limit(cap: Annotated[float, Lost("1.1", 38, 40)]):
        return at_most("1.1", cap, "ratio")

    assert [run(length(value), limit).status for value in (38, 39, 41)] == ["pass", "review", "fail"]


def test_forces_come_from_the_table_or_from_bounds(run):
    def rule(span, ask):
        yield Check(max(ask.force("pu", 0, 9e6)), at_most("1.1", 1e6, "N"), "{measured}")

    assert run(rule).needs == ("Pu",)
    forces = {BEAM.members[0].guid: (LoadCase(pu=5e5), LoadCase(pu=2e6))}
    assert run(rule, given=Given(forces=forces)).measured == 2e6


def test_a_failure_shows_the_most_lenient_limit_and_says_so(run):
    for measured in (10, 0, -5):
        finding = run(length(measured))
        assert finding.required == 50
        assert finding.message.endswith("A 1.1. That is at best, with f'c = 70 MPa.")


def test_a_firms_limit_in_another_unit_is_not_applied(run):
    assert run(length(500), given=Given(tightened={"trial": Tighter("at least", 900, "MPa")})).status == "pass"


def test_a_firms_limit_only_tightens(run):
    known = {"fc": (30, "--fc")}
    assert run(length(110), given=Given(defaults=known, tightened={"trial": Tighter("at least", 120)})).required == 120
    assert run(length(90), given=Given(defaults=known, tightened={"trial": Tighter("at least", 80)})).status == "fail"


@pytest.mark.parametrize("outcome", [NotChecked("it is round"), Check(float("nan"), at_least("1.1", 1), "")])
def test_what_could_not_be_checked_is_no_pass(run, outcome):
    finding = run(lambda span, ask: [Check(5, at_least("1.1", 1), ""), outcome])
    assert (finding.status, finding.not_checked) == ("review", True)


def test_a_rule_that_breaks_costs_only_its_place(run):
    with pytest.warns(engine.RuleFault):
        finding = run(length(5), lambda unheard_of: None)
    assert finding.not_checked
    assert "unheard_of" in finding.message


def test_an_id_does_not_depend_on_values(run):
    assert run(length(10)).id == run(length(500)).id


@pytest.mark.parametrize(
    ("units", "value", "unit", "words"),
    [
        ("si", 214.96, "mm", "215 mm"),
        ("si", 6.3, "bar", "Ø6.3"),
        ("si", 0.001796, "ratio", "0.0018"),
        ("si", 2.5e8, "Nmm", "250 kN·m"),
        ("inch-pound", 38.1, "mm", "1.5 in"),
        ("inch-pound", 27.579, "MPa", "4000 psi"),
        ("inch-pound", 25.4, "bar", "No. 8"),
    ],
)
def test_figures_read_in_the_codes_units(units, value, unit, words):
    assert Wording(units).figure(value, unit) == words


def test_noise_does_not_decide_how_a_half_is_rounded():
    assert {Wording().figure(368.5 + noise, "mm") for noise in (-1e-10, 0, 1e-10)} == {"368 mm"}


@pytest.mark.parametrize(("measured", "met"), [(99.6, True), (99.4, False), (float("nan"), False)])
def test_meets_allows_what_the_engine_allows(measured, met):
    assert meets(measured, at_least("1.1", 100), tolerance=0.5) is met
    assert meets(measured, None, tolerance=0.5)
