"""Sends a batch's projects to a Dask cluster. Its workers must see the same files at the same paths."""

import time
from collections.abc import Generator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ifccheck.errors import CheckError
from ifccheck.nightly.history import Run
from ifccheck.nightly.project import Project
from ifccheck.nightly.runner import blank_run, run_project

CONNECT_SECONDS = 20.0
# Long enough for a cluster that starts its workers on demand.
NO_WORKER_SECONDS = 600.0


def run_on_cluster(projects: Sequence[Project], address: str) -> Generator[tuple[Project, Run], None, None]:
    """As each finishes. The scheduler itself hands the project of a worker that dies to another."""
    try:
        from distributed import Client, wait
    except ImportError as error:
        raise CheckError("--scheduler needs Dask: install ifccheck[cluster]") from error
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise CheckError(f"cannot reach a Dask scheduler at {address}: {error}") from error
    with client, client.as_current():
        # Each thread of a worker takes a project, so each check keeps to one core.
        waiting = {client.submit(run_project, project, 1, pure=False): project for project in projects}
        last_worker = time.monotonic()
        while waiting:
            with suppress(Exception):
                # A timeout, or a lost scheduler, which cancels the futures.
                wait(list(waiting), timeout=1, return_when="FIRST_COMPLETED")
            for future in [future for future in waiting if future.done()]:
                project = waiting.pop(future)
                yield project, _result(future, project)
            if _has_workers(client):
                last_worker = time.monotonic()
            elif time.monotonic() - last_worker > NO_WORKER_SECONDS:
                for project in waiting.values():
                    yield project, replace(blank_run(project), note=f"the cluster at {address} has no workers")
                return


def _has_workers(client: Any) -> bool:
    try:
        return bool(client.nthreads())
    except Exception:
        return False


def _result(future: Any, project: Project) -> Run:
    try:
        run: Run = future.result()
    except Exception as error:
        # A project that keeps killing its workers, a worker without ifccheck, or a scheduler that went away.
        note = f"on the cluster: {type(error).__name__}: {' '.join(str(error).split())}"
        return replace(blank_run(project), state="crashed", note=note[:400])
    return run
