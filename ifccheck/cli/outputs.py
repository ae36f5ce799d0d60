"""The reports that a command is asked for, checked against one another and against its inputs."""

import os
from argparse import Namespace
from collections.abc import Sequence
from itertools import combinations
from pathlib import Path

from ifccheck.errors import CheckError
from ifccheck.files import PathLike, ensure_writable, read_bytes, refuse_overwriting, same_file
from ifccheck.settings.load import flag

STANDARD_OUTPUT = "-"


def checked_outputs(arguments: Namespace, names: Sequence[str], inputs: Sequence[PathLike]) -> dict[str, str]:
    """The files to write, by flag. One that cannot be written is refused now, before the long work."""
    outputs = {name: path for name in names if (path := getattr(arguments, name))}
    for name, path in list(outputs.items()):
        if path != STANDARD_OUTPUT:
            refuse_overwriting(path, inputs)
            ensure_writable(path)
        elif outputs.pop(name) and name != "json":
            raise CheckError(f"{flag(name)} needs a file: only --json can go to standard output")
    for one, other in combinations(outputs, 2):
        if same_file(outputs[one], outputs[other]) and not same_file(outputs[one], os.devnull):
            raise CheckError(f"{flag(one)} and {flag(other)} both name {outputs[one]}")
    return outputs


def earlier_reports(arguments: Namespace, outputs: dict[str, str]) -> str | None:
    """Checks --baseline and --previous, and returns the baseline. Each may be replaced by its own kind alone."""
    if arguments.previous and "bcf" not in outputs:
        raise CheckError("--previous needs --bcf, to say where the updated archive goes")
    for earlier, kind in ((arguments.baseline, "json"), (arguments.previous, "bcf")):
        for name, path in outputs.items():
            if earlier and name != kind:
                refuse_overwriting(path, [earlier])

    def first_night(earlier: str, kind: str) -> bool:
        return kind in outputs and same_file(earlier, outputs[kind]) and not Path(earlier).exists()

    if arguments.previous and first_night(arguments.previous, "bcf"):
        arguments.previous = None
    if arguments.previous and not Path(arguments.previous).is_file():
        read_bytes(arguments.previous, 0)
    baseline: str | None = arguments.baseline
    return None if baseline and first_night(baseline, "json") else baseline
