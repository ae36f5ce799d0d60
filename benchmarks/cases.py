"""Each case: what ifccheck does, what it is set against, and the figure that it must reach."""

import json
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from benchmarks.models import generated
from benchmarks.timing import BenchmarkError, Run, timed

IFCCHECK = (sys.executable, "-m", "ifccheck")
SPAWNING = (
    sys.executable,
    "-c",
    "import multiprocessing; multiprocessing.set_start_method('spawn'); from ifccheck.cli import program; program()",
)
"""ifccheck with its helpers started as they are on Windows and macOS."""
INPUTS = (
    "--no-config", "--code", "bnbc-draft", "--frame", "special", "--fc", "30", "--fy", "420", "--aggregate", "20",
    "--exposure", "interior",
)  # fmt: skip


@dataclass(frozen=True)
class Row:
    ours: Run
    baseline: str = ""
    theirs: Run | None = None
    figure: str = ""
    target: str = ""
    met: bool | None = None


@dataclass
class Bench:
    """Runs each command `repeat` times, keeps its quickest run, and shares that between cases."""

    cache: Path
    house: Path | None = None
    repeat: int = 1
    spawn: bool = False
    _runs: dict[object, Run] = field(default_factory=dict)
    bars: dict[Path, int] = field(default_factory=dict)
    """As ifccheck counted them."""

    def best(self, key: object, run: Callable[[], Run]) -> Run:
        if key not in self._runs:
            self._runs[key] = min((run() for _ in range(self.repeat)), key=lambda one: one.seconds)
        return self._runs[key]

    def check(self, model: Path, output: str = "json") -> Run:
        return self.best((model, output), partial(self._check, model, output))

    def _check(self, model: Path, output: str) -> Run:
        # A fresh folder each time, or a later run would update the BCF archive instead of writing one.
        with tempfile.TemporaryDirectory(dir=self.cache) as folder:
            report = Path(folder) / f"report.{output}"
            run = timed(
                [*(SPAWNING if self.spawn else IFCCHECK), "check", str(model), *INPUTS, f"--{output}", str(report)],
                exits=(0, 1),
            )
            if not report.exists():
                raise BenchmarkError("ifccheck wrote no report")
            if output == "json":
                self.bars[model] = json.loads(report.read_bytes())["summary"]["bars"]
        return run

    def bare_open(self, model: Path) -> Run:
        command = [sys.executable, "-c", "import sys, ifcopenshell; ifcopenshell.open(sys.argv[1])", str(model)]
        return self.best((model, "open"), partial(timed, command))

    def ifcclash(self, model: Path) -> Run:
        """25 mm clearance among the bars."""
        bars = {"file": str(model), "mode": "i", "selector": "IfcReinforcingBar"}
        sets = [{"name": "bars", "a": [bars], "mode": "clearance", "clearance": 0.025, "check_all": False}]
        with tempfile.TemporaryDirectory(dir=self.cache) as folder:
            request, result = Path(folder) / "sets.json", Path(folder) / "clashes.json"
            request.write_text(json.dumps(sets), encoding="ascii")
            command = [sys.executable, "-m", "ifcclash", str(request), "-o", str(result)]
            return self.best((model, "ifcclash"), partial(timed, command))


def _house(output: str, times: float, bench: Bench) -> Row:
    if bench.house is None:
        raise BenchmarkError("give the model with --house")
    ours, target = bench.check(bench.house, output), f"{times} times faster"
    if find_spec("ifcclash") is None:
        return Row(ours, "ifcclash is not installed", target=target)
    theirs = bench.ifcclash(bench.house)
    ratio = theirs.seconds / ours.seconds
    return Row(ours, "ifcclash", theirs, f"{ratio:.1f} times faster", target, ratio >= times)


def _against_open(name: str, bench: Bench) -> Row:
    model = generated(name, bench.cache)
    ours, theirs = bench.check(model), bench.bare_open(model)
    figure = f"{ours.seconds / theirs.seconds:.1f} times as long, {bench.bars[model]:,} bars"
    if name != "frame-100k":
        return Row(ours, "ifcopenshell.open", theirs, figure)
    met = ours.seconds <= 6 * theirs.seconds and ours.mebibytes <= 2048
    return Row(ours, "ifcopenshell.open", theirs, figure, "6 times, 2 GiB", met)


def _scaling(bench: Bench) -> Row:
    large, small = (generated(name, bench.cache) for name in ("frame-100k", "frame-10k"))
    ours, theirs = bench.check(large), bench.check(small)
    ratio = (ours.seconds / bench.bars[large]) / (theirs.seconds / bench.bars[small])
    return Row(ours, "frame-10k", theirs, f"{ratio:.2f} times the time per bar", "1.2 times", ratio <= 1.2)


def _million(bench: Bench) -> Row:
    model = generated("frame-1m", bench.cache)
    ours = bench.check(model)
    met = ours.seconds <= 360 and ours.mebibytes <= 12 * 1024
    return Row(ours, figure=f"{bench.bars[model]:,} bars", target="360 s, 12 GiB", met=met)


def _help(bench: Bench) -> Row:
    ours = bench.best("help", partial(timed, [*IFCCHECK, "--help"]))
    return Row(ours, target="0.3 s", met=ours.seconds <= 0.3)


CASES: dict[str, Callable[[Bench], Row]] = {
    "help": _help,
    "house-json": partial(_house, "json", 15),
    "house-bcf": partial(_house, "bcf", 6),
    **{name: partial(_against_open, name) for name in ("frame-10k", "frame-100k")},
    "scaling": _scaling,
    **{name: partial(_against_open, name) for name in ("raft", "core-wall", "piles", "meshed", "all-failing")},
    "frame-1m": _million,
}


def usual_cases(house: Path | None) -> Sequence[str]:
    return [name for name in CASES if name != "frame-1m" and (house or not name.startswith("house"))]
