"""Checks many projects. One that crashes or hangs does not stop the others."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, suppress

from ifccheck.cores import usable_cores
from ifccheck.errors import CheckError
from ifccheck.files import PathLike, ensure_writable
from ifccheck.nightly.cluster import run_on_cluster
from ifccheck.nightly.find import find_projects
from ifccheck.nightly.history import Run, add_to_history, read_history
from ifccheck.nightly.index import INDEX, write_index
from ifccheck.nightly.options import BatchOptions
from ifccheck.nightly.project import Project
from ifccheck.nightly.runner import run_project
from ifccheck.text import counted, for_terminal

_INDEX_SECONDS = 30


def run_batch(paths: Sequence[PathLike], options: BatchOptions, say: Callable[[str], object] = print) -> int:
    """Returns 2 if any project could not be checked, or else 1 if any fails, or else 0."""
    projects = find_projects(paths, options)
    ensure_writable(options.out / INDEX)
    results = run_on_cluster(projects, options.scheduler) if options.scheduler else _run_here(projects, options.jobs)
    runs, indexed = [], time.monotonic()
    with closing(results):
        for project, run in results:
            _make_sure_of_record(project, run)
            runs.append(run)
            say(for_terminal(_line(run)))
            # Also on the way, so that a batch that is cut short still shows what it did.
            if time.monotonic() - indexed > _INDEX_SECONDS:
                write_index(options.out)
                indexed = time.monotonic()
    write_index(options.out)
    states = ", ".join(f"{count:,} {state}" for state, count in Counter(run.state for run in runs).most_common())
    say(for_terminal(f"{counted(len(runs), 'project')}: {states}. See {options.out / INDEX}"))
    return max((run.exit_code for run in runs), default=2)


def _run_here(projects: Sequence[Project], jobs: int) -> Generator[tuple[Project, Run], None, None]:
    jobs = max(1, min(jobs, len(projects)))
    cores = max(1, usable_cores() // jobs) if jobs > 1 else None
    stop = threading.Event()
    pool = ThreadPoolExecutor(jobs)
    try:
        waiting = {pool.submit(run_project, project, cores, stop): project for project in projects}
        while waiting:
            # With no timeout, Windows would hold back Ctrl-C until a project ended.
            done = wait(waiting, timeout=0.2, return_when="FIRST_COMPLETED").done
            for future in [future for future in waiting if future in done]:
                yield waiting.pop(future), future.result()
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)


def _make_sure_of_record(project: Project, run: Run) -> None:
    """A worker that died, or that cannot see the results folder, has recorded nothing there."""
    if run not in read_history(project.folder):
        with suppress(CheckError):
            add_to_history(project.folder, run)


def _line(run: Run) -> str:
    if run.exit_code == 2:
        return f"{run.project}: {run.state}: {run.note}"
    changes = "unchanged, skipped" if run.skipped else run.changes()
    figures = f"{counted(run.failures, 'failure')}, {counted(run.reviews, 'review')}"
    return f"{run.project}: {run.state}: {figures}{f' ({changes})' if changes else ''}. {run.note}".rstrip()
