"""The batch with real processes, and a stand-in for the check that fails, crashes or hangs to order."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest
from lxml import html

from ifccheck.errors import CheckError
from ifccheck.nightly import cluster, runner
from ifccheck.nightly.batch import run_batch
from ifccheck.nightly.guard import is_alive
from ifccheck.nightly.history import Run, add_to_history, read_history
from ifccheck.nightly.index import write_index
from ifccheck.nightly.options import BatchOptions

STAND_IN = (sys.executable, "-S", str(Path(__file__).with_name("stand_in.py")))


class Office:
    def __init__(self, root):
        self.models, self.out = root / "models", root / "out"

    def export(self, **acts):
        for name, act in acts.items():
            (self.models / name).mkdir(parents=True, exist_ok=True)
            (self.models / name / "m.ifc").write_text(act)

    def batch(self, **options):
        return run_batch([self.models], BatchOptions(self.out, **options), say=lambda line: None)

    def checks(self, name):
        log = self.models / name / "m.runs"
        return [json.loads(line) for line in log.read_text().splitlines()] if log.exists() else []

    def last(self, name):
        return read_history(self.out / name)[-1]

    def left_running(self, name):
        pids = {pid for check in self.checks(name) for pid in check["pids"]}
        return [process for process in psutil.process_iter() if process.pid in pids and is_alive(process)]


@pytest.fixture
def office(tmp_path, monkeypatch):
    monkeypatch.setattr(runner, "CHECK", STAND_IN)
    return Office(tmp_path)


def until(condition):
    deadline = time.monotonic() + 50
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_warning_reaches_the_index(office):
    office.export(a="warn")
    assert office.batch() == 0
    assert "no code is chosen" in (office.out / "index.html").read_text(encoding="utf-8")


@pytest.mark.skipif(os.name == "nt", reason="it needs a named pipe")
def test_a_file_that_never_answers_costs_only_its_project(office):
    office.export(a="pass", b="pass")
    (office.models / "a" / "ifccheck.toml").write_text('forces = "forces.csv"')
    os.mkfifo(office.models / "a" / "forces.csv")
    assert office.batch(time_limit=3, jobs=2) == 2
    assert [office.last(name).state for name in "ab"] == ["timed out", "passed"]
    # Lets the reading thread go, as later tests fork only while no other is about.
    (office.models / "a" / "forces.csv").write_text("")


def test_a_crash_stops_no_other_project_and_shows_in_the_exit_code(office):
    office.export(a="raise", b="die", c="refuse", d="greedy", e="fail 2", f="pass")
    assert office.batch(jobs=2, memory_limit=100) == 2
    assert [(office.last(name).state, office.last(name).note) for name in "abcdef"] == [
        ("crashed", "RuntimeError: a bug"),
        ("crashed", "the process ended with code 139"),
        ("not checked", "the model has no bars"),
        ("out of memory", "stopped above 100 MB"),
        ("failed", ""),
        ("passed", ""),
    ]
    assert not office.left_running("d")


def test_a_hang_is_stopped_at_its_own_limit_with_its_helpers(office):
    office.export(a="hang", b="pass")
    manifest = office.models / "all.toml"
    manifest.write_text('projects = [{name="a", models="a/m.ifc", time_limit=2}, {name="b", models="b/m.ifc"}]')
    assert run_batch([manifest], BatchOptions(office.out)) == 2
    assert (office.last("a").state, office.last("b").state) == ("timed out", "passed")
    assert not office.left_running("a")


def test_unchanged_projects_are_skipped_and_keep_their_verdict(office, monkeypatch):
    office.export(a="fail 2")
    settings, forces = office.models / "ifccheck.toml", office.models / "forces.csv"

    def checked(**options):
        before = len(office.checks("a"))
        assert office.batch(**options) == 1
        return len(office.checks("a")) > before

    assert checked()
    os.utime(office.models / "a/m.ifc", (0, 0))
    assert not checked() and (office.last("a").skipped, office.last("a").failures, office.last("a").new) == (True, 2, 0)
    forces.write_text("1")
    for change in (
        lambda: office.export(a="fail 3"),
        lambda: settings.write_text('forces = "forces.csv"'),
        lambda: forces.write_text("2"),
        lambda: monkeypatch.setattr("ifccheck.nightly.fingerprint.__version__", "99"),
        (office.out / "a/issues.bcf").unlink,
    ):
        change()
        assert checked() and not checked()
    assert checked(force=True) and checked(flags=("--fc=30",))


def test_a_crash_or_an_expired_waiver_is_never_skipped(office):
    office.export(a="raise", b="waived 2020-01-01", c="waived 2999-01-01")
    assert [office.batch(), office.batch()] == [2, 2]
    assert [len(office.checks(name)) for name in "abc"] == [2, 2, 1]


def test_new_only_takes_the_last_whole_report_as_its_baseline(office):
    office.export(a="fail 1")
    assert [office.batch(new_only=True), office.batch(new_only=True)] == [1, 0]
    report = (office.out / "a/report.json").read_bytes()
    office.export(a="raise")
    assert office.batch(new_only=True) == 2 and (office.out / "a/report.json").read_bytes() == report
    assert [check["flags"].get("--baseline") for check in office.checks("a")] == [
        None,
        str(office.out / "a/report.json"),
    ]


def test_overlapping_runs_take_turns(office):
    office.export(a="slow", b="slow")
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(lambda _: office.batch(jobs=2), range(2))) == [0, 0]
    for name in "ab":
        assert [run.skipped for run in read_history(office.out / name)] == [False, True]
        assert len(office.checks(name)) == 1


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_a_batch_that_is_interrupted_or_killed_leaves_no_process_and_no_lock(office, name):
    office.export(a="hang-once")
    script = (
        "import signal, sys; from ifccheck.nightly import runner; from ifccheck.cli import main;"
        f"signal.signal(signal.SIGINT, signal.default_int_handler); runner.CHECK = {STAND_IN!r}; sys.exit(main())"
    )
    with subprocess.Popen([sys.executable, "-c", script, "batch", office.models, "--out", office.out]) as batch:
        until(lambda: office.checks("a"))
        batch.send_signal(getattr(signal, name))
    assert batch.returncode == {"SIGINT": 130, "SIGKILL": -9}[name]
    until(lambda: not office.left_running("a"))
    assert read_history(office.out / "a") == []
    (office.models / "a/m.ifc").write_text("pass")
    assert office.batch() == 0


def test_the_index_shows_state_and_trend_worst_first_with_names_as_text(tmp_path):
    name = '<script>alert("x")</script> বিম'
    for failures in (8, 4, 0):
        add_to_history(
            tmp_path / "a#1",
            Run(name, "2026-01-02T03:04:05+06:00", "failed" if failures else "passed", failures=failures),
        )
    add_to_history(tmp_path / "b", Run("b", "2026-01-02T03:04:05+06:00", "timed out", note=name))
    (tmp_path / "a#1/report.html").touch()
    (tmp_path / "damaged").mkdir()
    (tmp_path / "damaged/history.json").write_text("{")
    write_index(tmp_path)
    page = html.fromstring((tmp_path / "index.html").read_text("utf-8"))
    assert page.xpath("//bdi/text()") == ["b", name] and not page.xpath("//script")
    assert page.xpath("//span[contains(@class, 'state')]/text()") == ["timed out", "passed"]
    assert [float(height) for height in page.xpath("//rect/@height")] == [34, 18, 2]
    assert page.xpath("//a/@href") == ["./a%231/report.html"]


@pytest.fixture
def dask(office):
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    loopback = {"scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False}}
    with (
        distributed.LocalCluster(**options, **loopback) as local,
        distributed.Client(local, set_as_default=False) as client,
    ):
        client.run(exec, f"from ifccheck.nightly import runner; runner.CHECK = {STAND_IN!r}", {})
        yield client


def test_a_cluster_finishes_the_batch_when_a_worker_is_killed(office, dask):
    office.export(a="hang-once", b="fail 1", c="pass")
    workers = set(dask.run(os.getpid).values())
    # The nanny would start a fresh worker, which would not know the stand-in.
    dask.run(
        lambda dask_worker: setattr(dask_worker, "status", type(dask_worker.status).closing_gracefully), nanny=True
    )
    with ThreadPoolExecutor(1) as pool:
        code = pool.submit(office.batch, scheduler=dask.scheduler.address)
        until(lambda: office.checks("a"))
        [worker] = [p for p in psutil.Process(office.checks("a")[0]["pids"][0]).parents() if p.pid in workers]
        worker.kill()
        assert code.result() == 1
    assert [office.last(name).state for name in "abc"] == ["passed", "failed", "passed"]
    assert len(office.checks("a")) == 2 and len(read_history(office.out / "a")) == 1
    until(lambda: not office.left_running("a"))


def test_a_cluster_with_no_workers_does_not_hang_the_batch(office, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "NO_WORKER_SECONDS", 0)
    office.export(a="pass")
    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as local:
        assert office.batch(scheduler=local.scheduler_address) == 2
    assert "has no workers" in office.last("a").note


def test_a_scheduler_that_does_not_answer_is_named(office, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    office.export(a="pass")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(CheckError, match="cannot reach a Dask scheduler at tcp://127"):
            office.batch(scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
