"""Runs the chosen cases and prints a Markdown table. Exit 1: a target was missed. Exit 2: a case could not be run."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from benchmarks.cases import CASES, Bench, Row, usual_cases
from benchmarks.timing import BenchmarkError, Run, hold_to_two_cores

HEADINGS = ("case", "ifccheck", "baseline", "its run", "result", "target", "met")


def _arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"{', '.join(CASES)} (default: all but frame-1m)")
    parser.add_argument("--house", type=Path, metavar="MODEL", help="a real export, for the cases against ifcclash")
    parser.add_argument("--cache", type=Path, default=Path(".benchmark_cache"), metavar="DIR", help="for the models")
    parser.add_argument("--repeat", type=int, default=1, metavar="N", help="keep the quickest of N runs")
    parser.add_argument("--spawn", action="store_true", help="start helper processes as Windows and macOS do")
    arguments = parser.parse_args(argv)
    if unknown := [name for name in arguments.cases if name not in CASES]:
        parser.error(f"no case {unknown[0]!r}; the cases are {', '.join(CASES)}")
    if arguments.repeat < 1:
        parser.error("--repeat must be at least 1")
    return arguments


def _cost(run: Run | None) -> str:
    return f"{run.seconds:.2f} s, {run.mebibytes:.0f} MiB" if run else ""


def _cells(row: Row) -> list[str]:
    met = {True: "yes", False: "NO", None: ""}[row.met]
    return [_cost(row.ours), row.baseline, _cost(row.theirs), row.figure, row.target, met]


def _print(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _arguments(argv)
    arguments.cache.mkdir(parents=True, exist_ok=True)
    bench, worst = Bench(arguments.cache, arguments.house, arguments.repeat, arguments.spawn), 0
    print(f"Whole processes on {hold_to_two_cores()} cores, the quickest of {arguments.repeat}.\n")
    _print(*HEADINGS)
    _print(*["---"] * len(HEADINGS))
    for name in arguments.cases or usual_cases(arguments.house):
        try:
            row = CASES[name](bench)
        except BenchmarkError as error:
            _print(name, f"not measured: {error}", *[""] * (len(HEADINGS) - 2))
            worst = 2
        else:
            _print(name, *_cells(row))
            worst = max(worst, int(row.met is False))
    return worst


if __name__ == "__main__":
    raise SystemExit(main())
