"""Every rule on a few buildings under every code, with and without forces, against what the pages say of it."""

from functools import cache

import pytest

from ifccheck.provisions.registry import load_code
from ifccheck.rules.given import LoadCase
from ifccheck.rules.rule import MODEL, all_rules
from sample_models import Floor, Frame, RoundColumn, Wall
from scripts.code_heads import HEADS
from scripts.ledger import declared, remarks, within
from tests.support import judged

LOADS = LoadCase("U1", pu=900e3, vu=120e3, mu=60e6, tu=30e6, wu=30.0, as_required=500.0, drift=0.01)
CODES = [code_id for code_id in HEADS if code_id != "aci-318-19"]
"""The two editions of ACI 318 share their clauses."""
RUNS = [
    (Frame(), {"frame": "special"}),
    (Frame(pad=None), {"frame": "intermediate"}),
    (Frame(pad=None, column=RoundColumn(shape="spiral")), {"frame": "ordinary"}),
    (Frame(pad=None), {"frame": "special", "gravity_only": True}),
    (Wall(openings=((1400, 900, 2600, 2100),)), {"frame": "special"}),
    (Floor(), {"frame": "none"}),
]


@cache
def outcomes(loaded):
    found = []
    for structure, inputs in RUNS:
        description = structure.build()
        forces = {member.name: LOADS for member in description.members} if loaded else None
        result = judged(description, CODES, forces=forces, **inputs)
        found += [finding for finding in (*result.findings, *result.passes) if finding.code != MODEL]
    return found


def judging(loaded):
    return {finding.rule for finding in outcomes(loaded) if not finding.not_checked}


@pytest.mark.parametrize("code_id", CODES)
def test_a_finding_cites_a_declared_clause(code_id):
    code = load_code(code_id)
    mine = [finding for finding in (*outcomes(False), *outcomes(True)) if finding.code == code_id]
    judged_by = {(finding.rule, finding.clause) for finding in mine if not finding.not_checked}
    assert len(judged_by) > 15
    assert {pair for pair in judged_by if not any(within(pair[1], clause) for clause in declared(code))} == set()
    listed = [*declared(code), *remarks(code, "NOT_CHECKED")]
    skipped = {finding.clause for finding in mine if finding.not_checked and finding.clause}
    assert {clause for clause in skipped if not any(within(clause, other) for other in listed)} == set()


def test_a_rule_that_needs_forces_judges_nothing_without_them():
    needing = {name for name, rule in all_rules().items() if rule.forces == "needed"}
    assert len(needing & judging(True)) > 8
    assert needing & judging(False) == set()


def test_a_rule_that_judges_only_with_forces_says_that_it_needs_them():
    assert {name for name in judging(True) - judging(False) if all_rules()[name].forces != "needed"} == set()
