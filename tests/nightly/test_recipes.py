"""The commands and examples in docs/nightly.md and docs/bcf.md, run as they are written."""

import json
import re
import shlex
from pathlib import Path

import pytest

from ifccheck.cli import main
from ifccheck.nightly.find import find_projects
from ifccheck.nightly.history import read_history
from ifccheck.nightly.options import BatchOptions
from ifccheck.report.bcf.write import write_bcf
from sample_models import Frame, write_ifc
from sample_models.parameters import Column
from sample_models.samples import SETTINGS
from tests.nightly.scene import covers, topics

DOCS = Path(__file__).parents[2] / "docs"
NIGHTLY = (DOCS / "nightly.md").read_text("utf-8")


def blocks(language, page=NIGHTLY):
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    """One column with too little cover."""
    monkeypatch.chdir(tmp_path)
    Path("ifccheck.toml").write_text(f'select = ["cover"]\n{SETTINGS}')
    Path("projects/tower").mkdir(parents=True)
    for path in ("model.ifc", "projects/tower/tower.ifc"):
        write_ifc(Frame(nx=0, pad=None, column=Column(cover=25)), Path(path))


@pytest.mark.parametrize("command", re.findall(r"ifccheck (check model\.ifc .*)", NIGHTLY))
def test_a_nightly_check_fails_once_and_then_has_nothing_new(command):
    assert [main(shlex.split(command)) for _ in range(2)] == [1, 0]


def test_the_scheduled_batch_checks_and_then_skips():
    [command] = set(re.findall(r"batch projects --out results --new-only", NIGHTLY))
    assert [main(shlex.split(command)) for _ in range(2)] == [1, 0]
    first, second = read_history(Path("results/tower"))
    assert first.failures == first.new == len(topics("results/tower/issues.bcf")) > 0
    assert second.skipped and second.failures == first.failures
    written = {path.name for path in Path("results/tower").glob("[!.]*")}
    assert written == {"issues.bcf", "report.html", "report.json", "junit.xml", "summary.md", "log.txt", "history.json"}
    assert "./tower/report.html" in Path("results/index.html").read_text("utf-8")


def test_the_waiver():
    assert main(["check", "model.ifc", "--json", "a.json"]) == 1
    waiver = blocks("toml")[0].replace("2027", "2999")
    findings = json.loads(Path("a.json").read_bytes())["findings"]
    with Path("ifccheck.toml").open("a") as settings:
        settings.writelines(waiver.replace("3fa9c2d41b07e6a8", finding["id"]) for finding in findings)
    assert main(["check", "model.ifc", "--bcf", "a.bcf"]) == 0
    assert topics("a.bcf") == []


def test_the_manifest():
    Path("all.toml").write_text(blocks("toml")[1])
    assert [project.name for project in find_projects(["all.toml"], BatchOptions())] == ["Tower", "Annex"]


def test_the_library():
    write_bcf(covers(B1=5), "issues.bcf")
    exec(blocks("python", (DOCS / "bcf.md").read_text("utf-8"))[0])
    assert topics("assigned.bcf")[0].assigned_to == "ana@example.com"
