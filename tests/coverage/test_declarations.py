"""The generated pages are true only if the rules and provisions declare what they really do."""

import re

import pytest

from ifccheck.provisions import Limit, Lost
from ifccheck.provisions.registry import load_code
from ifccheck.report.explain import caveats
from ifccheck.rules.rule import all_rules
from scripts.code_heads import HEADS
from scripts.ledger import declared, in_order, ledger, remarks, rules_under, within
from tests.coverage.reach import reads_forces, strings_in, strings_reached
from tests.coverage.texts import CLAUSES, clauses_in

each_code = pytest.mark.parametrize("code", [load_code(code_id) for code_id in HEADS], ids=lambda code: code.id)
CLAUSE = re.compile(r"E?\d+(\.\d+)+(\([a-z]+\))*[ivx]*")


def test_a_rule_declares_forces_exactly_if_it_reads_them():
    assert {name for name, rule in all_rules().items() if bool(rule.forces) != reads_forces(rule.function)} == set()


def test_forces_are_seen_through_helpers():
    """The first reads them only in another module's function, and the second never does."""
    assert reads_forces(all_rules()["beam-torsion-bars"].function)
    assert not reads_forces(all_rules()["clear-spacing"].function)


def test_a_rule_asks_for_each_provision_that_it_judges_by():
    unasked = {name: set(rule.provisions) - strings_reached(rule.function) for name, rule in all_rules().items()}
    assert {name: left for name, left in unasked.items() if left} == {}


def test_a_rule_names_only_provisions_that_exist():
    known = {name for code_id in HEADS for name in load_code(code_id).provisions}
    assert {name for rule in all_rules().values() for name in (*rule.provisions, *rule.uses)} - known == set()


@each_code
def test_no_provision_is_dead(code):
    asked = {
        name for rule in rules_under(code) for name in strings_reached(rule.function) & {*rule.provisions, *rule.uses}
    }
    assert set(code.provisions) - asked == set()


@each_code
def test_a_provision_cites_only_clauses_that_are_listed(code):
    listed = [*declared(code), *remarks(code, "NOT_CHECKED")]
    cited = {
        code.clause_for(name, text)
        for name, provision in code.provisions.items()
        for text in strings_in(provision.function)
        if CLAUSE.fullmatch(text)
    }
    assert len(cited) > 5
    assert [clause for clause in cited if not any(within(clause, c) or within(c, clause) for c in listed)] == []


@each_code
def test_no_clause_is_both_judged_and_not_visible(code):
    assert set(remarks(code, "NOT_VISIBLE")) & {*declared(code), *remarks(code, "NOT_CHECKED")} == set()


@each_code
def test_every_clause_of_the_text_is_accounted_for(code, shared):
    listed, found = [entry.clause for entry in ledger(code)], set(CLAUSES[code.id](shared))
    assert len(found) >= {"nznsee-beams": 18, "iraq-1987": 700}.get(code.id, 320)
    assert in_order(c for c in found if not any(within(c, other) or within(other, c) for other in listed)) == []


@pytest.mark.parametrize("code_id", ["bnbc-draft", "bnbc-2020"])
def test_every_listed_clause_of_bnbc_is_in_the_text(code_id, shared):
    found = set(CLAUSES[code_id](shared))
    listed = [re.sub(r"(?<=\))\(?[ivx]+\)?$", "", entry.clause) for entry in ledger(load_code(code_id))]
    unseen = re.compile(r"8\.1\.\d\b") if code_id == "bnbc-2020" else None
    assert [clause for clause in listed if clause not in found and not (unseen and unseen.match(clause))] == []


def test_aci_clauses_are_read_from_their_abbreviations():
    assert clauses_in("25.6.1.1 to .3") == ["25.6.1.1", "25.6.1.2", "25.6.1.3"]
    assert clauses_in("Table 18.7.5.4(a), (b)") == ["18.7.5.4(a)", "18.7.5.4(b)"]
    assert clauses_in("18.7.5.2(a) to (c), 2.3") == ["18.7.5.2(a)", "18.7.5.2(b)", "18.7.5.2(c)", "2.3"]


def test_aci_provisions_say_where_they_rest_on_secondary_sources_or_recall(shared):
    code = load_code("aci-318-19")
    said = {name: " ".join(caveats(name, code)) for name in code.provisions if code.provisions[name].clauses}
    assert [name for name, text in said.items() if "secondary" not in text and "recall" not in text] == []
    rows = (line.split("|") for line in (shared / "codes/aci-318-19-figures.md").read_text("utf-8").splitlines())
    recalled = {c for row in rows if len(row) == 7 and re.search(r"\bU\b", row[5]) for c in clauses_in(row[1])}
    assert len(recalled) > 50
    silent = [
        clause
        for clause, names in declared(code).items()
        if clause in recalled and not any("recall" in said[name] for name in names)
    ]
    assert silent == []


def test_what_the_gazette_does_not_show_is_said_to_be_unseen():
    code = load_code("bnbc-2020")
    for clause, names in declared(code).items():
        for name in names if re.match(r"8\.1\.\d\b", clause) else ():
            assert any("not seen" in text and clause in on for text, on in caveats(name, code).items()), (clause, name)


WHERE_IT_MATTERS = {
    "db": 26, "bundled": False, "angle": 90, "side_cover": 80, "tail_cover": 80, "ties_along": 999, "ties_on_tail": 999,
    "stress": 1, "fy": 500, "fyt": 410, "fcu": 30, "vu": 150e3, "concrete": 80e3, "bw": 300, "d": 500, "h": 200,
    "hf": 0, "flanges": 0, "rho": 0.01, "x1": 200, "y1": 500, "at_per_s": 0.5, "dc": 50, "area_per_bar": 9000,
    "exposure": "weather", "spiral": True, "triangular": False, "ag": 160e3, "ach": 100e3, "face": "interior",
    "build": "slab", "link": False, "precast": True, "shell": True, "hot_weather": False, "ln": 6000, "span": 6500,
    "drops": False, "vertical": True, "lw": 900, "shear": 0.2, "wire": False, "lc": 2000, "acv": 1e6, "rho_t": 0.003,
    "sways": True, "ductile": True, "cantilever": True, "flanged": False, "c1": 400, "c2": 600, "ast": 2000,
}  # fmt: skip
OWN_FACTS = {"cover": {"db": 18}, "beam_slenderness": {"h": 1500}}


def lost_figures():
    for code in map(load_code, HEADS):
        for name, provision in code.own.items():
            gives_a_limit = provision.function.__annotations__["return"] in (Limit, Limit | None)
            for parameter, mark in provision.lost.items():
                if gives_a_limit and isinstance(mark, Lost):
                    yield pytest.param(name, provision, parameter, id=f"{code.id} {name}")


@pytest.mark.parametrize(("name", "provision", "parameter"), list(lost_figures()))
def test_a_lost_figure_is_never_quoted_as_the_codes_own(name, provision, parameter):
    facts = (
        WHERE_IT_MATTERS | OWN_FACTS.get(name, {}) | {key: mark.readings[-1] for key, mark in provision.lost.items()}
    )
    limits = [
        provision.function(*((facts | {parameter: reading})[key] for key in provision.parameters))
        for reading in provision.lost[parameter].readings
    ]
    assert len({limit.value for limit in limits}) > 1
    # Where the lost figure only says whether a clause binds, the limit that holds otherwise is the code's own.
    assert sum("lost" not in limit.note for limit in limits) == (name in ("wall_bar_spacing", "wall_least_steel"))
