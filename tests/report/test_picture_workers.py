"""Pictures on several cores."""

import os
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from ifccheck.report.picture import Studio
from tests.staged import beam_model, wide_hoops

ROOT = Path(__file__).parents[2]

WORK = """
import os, pathlib, time
from ifccheck.report.picture.studio import _pictures

def work(stage, subjects):
    '''The parent waits until a worker has begun, so that both take part.'''
    begun = pathlib.Path("begun")
    if str(os.getpid()) != os.environ["PARENT"]:
        begun.touch()
        if os.environ["WORKER"] == "dies":
            os._exit(1)
    deadline = time.monotonic() + 60
    while not begun.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    return [(os.getpid(), taken.snapshot, taken.drawing) for taken in _pictures(stage, subjects)]
"""
UNGUARDED = """
import multiprocessing, os
from ifccheck.report.picture import Studio, studio
from tests.staged import beam_model, short_lap, thin_cover, wide_hoops
from work import work

os.environ["PARENT"] = str(os.getpid())
multiprocessing.set_start_method("spawn")
studio.WORTH_A_PROCESS, studio.ROLL = 1, 2
model = beam_model()
findings = [fault(model) for fault in (wide_hoops, thin_cover, short_lap)] * 3
shared = Studio(model).each(work, list(map(Studio(model).subject, findings)), 2)
alone = [(taken.snapshot, taken.drawing) for taken in Studio(model).pictures(findings)]
print(len({pid for pid, *_ in shared}), [row[1:] for row in shared] == alone)
"""


@pytest.mark.parametrize(("worker", "processes"), [("lives", 2), ("dies", 1)])
def test_a_script_with_no_main_guard_gets_the_same_bytes_on_two_cores(tmp_path, worker, processes):
    (tmp_path / "work.py").write_text(WORK)
    (tmp_path / "script.py").write_text(UNGUARDED)
    environment = {**os.environ, "WORKER": worker, "PYTHONPATH": os.pathsep.join([str(ROOT), *sys.path])}
    ran = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert (ran.stdout, ran.stderr) == (f"{processes} True\n", "")


def test_an_interruption_leaves_no_process():
    model, before, started = beam_model(), set(psutil.Process().children()), set()

    def interrupt(done, total):
        started.update(set(psutil.Process().children()) - before)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        Studio(model).pictures([wide_hoops(model)] * 150, 2, interrupt)
    assert started and not any(process.is_running() for process in started)
