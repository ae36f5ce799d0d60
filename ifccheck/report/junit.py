"""JUnit XML, for the test page of a CI service: a suite for each rule, and a case for each finding."""

from collections import Counter, defaultdict

from ifccheck.report.naming import headline, where
from ifccheck.report.standing import Gate
from ifccheck.rules.finding import Finding
from ifccheck.rules.result import Judgement
from ifccheck.text import counted
from ifccheck_bcf.tree import Node, add, element, serialise


def junit_report(judgement: Judgement, gate: Gate) -> bytes:
    """Only what fails the run is a failure. Reviews and excused failures are skipped, with the reason."""
    root = element("testsuites", name=f"ifccheck {judgement.model.name}")
    passed = Counter((item.code, item.rule) for item in judgement.passes)
    found: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for finding in judgement.findings:
        found[finding.code, finding.rule].append(finding)
    failing = set(gate.failing)
    for key in sorted({*judgement.ran, *found}):
        name = ".".join(key)
        suite = add(root, "testsuite", name=name)
        for finding in found[key]:
            _add_finding(suite, name, finding, finding.id in failing, gate.excuse(finding.id))
        if passed[key] or not found[key]:
            # One case under one name, since CI services choke on a building's tens of thousands of passes.
            case = add(suite, "testcase", classname=name, name="places that pass")
            if passed[key]:
                add(case, "system-out", counted(passed[key], "place"))
            else:
                add(case, "skipped", message="The rule applies to nothing in this model")
    _add_gate(root, gate)
    for node in (*root, root):
        counts = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
        for attribute, tag in counts.items():
            node.set(attribute, str(len(node.findall(f".//{tag}"))))
    return serialise(root)


def _add_finding(suite: Node, name: str, finding: Finding, fails: bool, excuse: str) -> None:
    case = add(suite, "testcase", classname=name, name=f"{where(finding)} [{finding.id}]")
    if fails:
        add(case, "failure", f"{finding.message}\n{finding.remedy}", message=headline(finding), type=finding.status)
    else:
        why = excuse or ("Review" if finding.status == "review" else "Below the threshold")
        add(case, "skipped", message=f"{why}. {finding.message}")


def _add_gate(root: Node, gate: Gate) -> None:
    idle = gate.expired_waivers + gate.stale_waivers
    if not gate.has_baseline and not idle:
        return
    suite = add(root, "testsuite", name="gate")
    if gate.has_baseline:
        case = add(suite, "testcase", classname="gate", name="the export is as complete as the baseline")
        if gate.drops:
            add(case, "failure" if gate.failed else "skipped", message=" ".join(gate.drops))
    for line in idle:
        add(add(suite, "testcase", classname="gate", name=line), "skipped", message=line)
