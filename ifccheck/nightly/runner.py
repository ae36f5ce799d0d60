"""Checks one project of a batch in a process of its own, on this machine or on a cluster's worker."""

import json
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

import psutil
from filelock import FileLock, Timeout

from ifccheck.errors import CheckError
from ifccheck.files import cause
from ifccheck.nightly import guard
from ifccheck.nightly.fingerprint import fingerprint_of
from ifccheck.nightly.history import Run, State, add_to_history, read_history
from ifccheck.nightly.project import Project

# -P keeps a stray .py file among the models from being imported.
CHECK = (sys.executable, "-P", "-m", "ifccheck", "check")
_GUARD = (sys.executable, "-P", "-m", guard.__name__)

BCF, REPORT, LOG = "issues.bcf", "report.json", "log.txt"
OUTPUTS = {"--html": "report.html", "--junit": "junit.xml", "--markdown": "summary.md"}
# The report is the next run's baseline, so it takes its place only once the whole run has succeeded.
_FRESH_REPORT = ".report.new.json"
_LOCK_GRACE_SECONDS = 60


class Stopped(Exception):
    """The batch was interrupted."""


def run_project(project: Project, cores: int | None = None, stop: threading.Event | None = None) -> Run:
    """Whatever goes wrong with the project is in the result, and is not raised."""
    stop = stop or threading.Event()
    try:
        with _locked(project, stop):
            started = time.monotonic()
            run = blank_run(project)
            try:
                run = _skip_or_check(project, run, cores, stop)
            except (CheckError, OSError, ValueError) as error:
                run = replace(run, note=_reason(error))
            run = replace(run, seconds=round(time.monotonic() - started, 1))
            add_to_history(project.folder, run)
            return run
    except (CheckError, OSError) as error:
        return replace(blank_run(project), note=_reason(error))


def blank_run(project: Project) -> Run:
    return Run(project.name, datetime.now().astimezone().isoformat(timespec="seconds"))


def _reason(error: Exception) -> str:
    return f"cannot use {error.filename or 'a file'}: {cause(error)}" if isinstance(error, OSError) else str(error)


@contextmanager
def _locked(project: Project, stop: threading.Event) -> Iterator[None]:
    """An overlapping run waits its turn. The system frees the lock of one that is killed."""
    project.folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(project.folder / ".lock")
    deadline = time.monotonic() + project.options.time_limit + _LOCK_GRACE_SECONDS
    while not lock.is_locked:
        if stop.is_set():
            raise Stopped
        if time.monotonic() > deadline:
            raise CheckError("another run has been checking it for longer than its time limit")
        with suppress(Timeout):
            lock.acquire(timeout=0.2)
    try:
        yield
    finally:
        for leftover in (*project.folder.glob(".*.tmp"), project.folder / _FRESH_REPORT):
            with suppress(OSError):
                leftover.unlink()
        lock.release()


def _skip_or_check(project: Project, run: Run, cores: int | None, stop: threading.Event) -> Run:
    if project.problem:
        raise CheckError(project.problem)
    fingerprint = _fingerprint_in_time(project, stop)
    if fingerprint is None:
        note = f"its files could not be read in {project.options.time_limit:g} s"
        return replace(run, state="timed out", note=note)
    run = replace(run, fingerprint=fingerprint)
    last = next(reversed(read_history(project.folder)), None)
    if last and _still_holds(project, last, run.fingerprint):
        # Against itself as a baseline, nothing in an unchanged model is new.
        state = "passed" if project.options.new_only and not last.sharp_drop else last.state
        return replace(last, started=run.started, state=state, skipped=True, new=0, reopened=0, worse=0, fixed=0)
    fresh = project.folder / _FRESH_REPORT
    fresh.unlink(missing_ok=True)
    code = _guarded(project, _command(project, cores), stop)
    # Python itself exits 1 when it crashes, so only a report shows that the check was made.
    if code not in (0, 1) or not fresh.exists():
        state, note = _mishap(project, code)
        return replace(run, state=state, note=note)
    run = _with_figures(replace(run, state="failed" if code else "passed"), fresh)
    fresh.replace(project.folder / REPORT)
    return run


def _still_holds(project: Project, last: Run, fingerprint: str) -> bool:
    outputs = [project.bcf or project.folder / BCF, *(project.folder / name for name in (REPORT, *OUTPUTS.values()))]
    return (
        not project.options.force
        and last.exit_code < 2
        and last.fingerprint == fingerprint
        and date.today().isoformat() <= (last.holds_until or date.max.isoformat())
        and all(path.exists() for path in outputs)
    )


def _fingerprint_in_time(project: Project, stop: threading.Event) -> str | None:
    """A read from a dead network share never returns, so it is made in a thread that can be left behind."""
    reading: Future[str] = Future()

    def read() -> None:
        try:
            reading.set_result(fingerprint_of(project))
        except Exception as error:
            reading.set_exception(error)

    threading.Thread(target=read, daemon=True).start()
    deadline = time.monotonic() + project.options.time_limit
    while not wait([reading], timeout=0.1).done:
        if stop.is_set():
            raise Stopped
        if time.monotonic() > deadline:
            return None
    return reading.result()


def _command(project: Project, cores: int | None) -> list[str]:
    folder = project.folder
    outputs = {"--bcf": project.bcf or BCF, "--json": _FRESH_REPORT, **OUTPUTS}
    if project.options.new_only and (folder / REPORT).exists():
        outputs["--baseline"] = REPORT
    return [
        *CHECK,
        *map(str, project.models),
        *([f"--jobs={cores}"] if cores else []),
        *project.options.flags,
        *(f"{flag}={folder / name}" for flag, name in outputs.items()),
    ]


def _guarded(project: Project, command: list[str], stop: threading.Event) -> int:
    limits = (os.getpid(), project.options.time_limit, project.options.memory_limit)
    with (project.folder / LOG).open("wb") as log:
        process = subprocess.Popen(
            [*_GUARD, *map(str, limits), *command],
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            cwd=project.home,
            env={**os.environ, "PYTHONIOENCODING": "utf-8"},
            # Ctrl-C is for the batch to handle, so that it is not recorded as the project's crash.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
    try:
        while process.poll() is None:
            if stop.wait(0.05):
                raise Stopped
        return process.returncode
    finally:
        if process.poll() is None:
            with suppress(psutil.Error):
                watcher = psutil.Process(process.pid)
                watcher.suspend()
                guard.kill([watcher, *watcher.children(True)])
            process.kill()
            process.wait()


def _mishap(project: Project, code: int) -> tuple[State, str]:
    if code == guard.TIMED_OUT:
        return "timed out", f"stopped after {project.options.time_limit:g} s"
    if code == guard.OUT_OF_MEMORY:
        return "out of memory", f"stopped above {project.options.memory_limit:g} MB"
    lines = (project.folder / LOG).read_bytes()[-4000:].decode(errors="replace").strip().splitlines()
    errors = [line.removeprefix("ifccheck: ") for line in lines if line.startswith("ifccheck: ")] if code == 2 else []
    return "not checked" if code == 2 else "crashed", (errors or lines or [f"exit code {code}"])[-1][:400]


def _with_figures(run: Run, path: Path) -> Run:
    report = json.loads(path.read_bytes())
    summary, gate, topics = report["summary"], report["gate"], report["topics"]
    # A project with no code passes its model checks alone, which the index must not leave unsaid.
    warnings = [f"Warning: {warning}." for warning in report["warnings"]]
    return replace(
        run,
        note=" ".join([*gate["drops"], *gate["expired_waivers"], *gate["stale_waivers"], *warnings])[:400],
        members=summary["members"],
        bars=summary["bars"],
        failures=summary["fail"],
        reviews=summary["review"],
        new=len(topics["new"]),
        reopened=len(topics["reopened"]),
        worse=len(topics["worse"]),
        fixed=len(topics["fixed"]),
        accepted=len(topics["accepted"]),
        sharp_drop=bool(gate["drops"]) and gate["failed"],
        holds_until=gate["holds_until"] or "",
    )
