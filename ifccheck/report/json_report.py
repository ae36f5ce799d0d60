"""The JSON report of a check: strict, and the same bytes for the same input."""

import json
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import PurePath
from typing import Any

from ifccheck.ifc.model import Model
from ifccheck.report.naming import located
from ifccheck.report.tally import VERDICTS, by_rule, missing_inputs
from ifccheck.rules.finding import Finding
from ifccheck.rules.result import Judgement
from ifccheck.text import utf8

FORMAT = 1


def heading(model: Model, version: str) -> dict[str, Any]:
    files = [
        {"name": PurePath(file.path).name, "schema": file.schema, "application": file.application}
        for file in model.files
    ]
    return {
        "format": FORMAT,
        "version": version,
        "project": model.name,
        "project_guid": model.project_guid,
        "files": files,
    }


def check_json(judgement: Judgement, version: str, warnings: Sequence[str]) -> dict[str, Any]:
    model, findings = judgement.model, judgement.findings
    statuses = Counter(finding.status for finding in findings)
    return heading(model, version) | {
        "codes": [code.id for code in judgement.codes],
        "summary": {
            "members": len(model.solids),
            "bars": len(model.bars),
            "fail": statuses["fail"],
            "review": statuses["review"],
            "not_checked": sum(finding.not_checked for finding in findings),
            "pass": len(judgement.passes),
            "needs": missing_inputs(findings),
        },
        "warnings": list(warnings),
        "findings": [_finding(finding) for finding in findings],
        "rules": [
            {"code": code, "rule": rule, **{verdict: counts[verdict] for verdict in VERDICTS}}
            for (code, rule), counts in by_rule(judgement).items()
        ],
    }


def _finding(finding: Finding) -> dict[str, Any]:
    return {
        "id": finding.id,
        "rule": finding.rule,
        "code": finding.code,
        "clause": finding.clause,
        "status": finding.status,
        "title": finding.title,
        "message": finding.message,
        "remedy": finding.remedy,
        "protects": finding.protects,
        "member": finding.member,
        "member_name": finding.member_name,
        "member_kind": finding.member_kind,
        "storey": finding.storey,
        "place": finding.place,
        "bars": list(finding.bars),
        "measured": finite(finding.measured),
        "required": finite(finding.required),
        "unit": finding.unit,
        "sense": finding.sense,
        "miss": finite(finding.miss),
        "location": located(finding),
        "needs": list(finding.needs),
        "not_checked": finding.not_checked,
        "inputs": [{"name": used.name, "value": used.value, "source": used.source} for used in finding.inputs],
    }


def finite(value: float | None) -> float | None:
    return float(value) + 0.0 if value is not None and math.isfinite(value) else None


def dumped(report: Mapping[str, Any]) -> bytes:
    """With one row of each table to a line, which suits diff and grep and keeps to json's fast encoder."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode

    def entry(key: str, value: Any) -> str:
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return f" {encode(key)}: [\n  " + ",\n  ".join(map(encode, value)) + "\n ]"
        return f" {encode(key)}: {encode(value)}"

    return utf8("{\n" + ",\n".join(entry(key, value) for key, value in report.items()) + "\n}\n")
