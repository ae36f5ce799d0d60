"""What each command does. Each returns its exit code."""

import os
import warnings
from argparse import Namespace
from collections.abc import Sequence
from glob import glob
from pathlib import Path
from typing import Any

from ifccheck.cli import console
from ifccheck.cli.outputs import STANDARD_OUTPUT, checked_outputs, earlier_reports
from ifccheck.cli.parser import BCF_SWITCHES, INPUT_FLAGS
from ifccheck.cores import usable_cores
from ifccheck.errors import CheckError
from ifccheck.files import PathLike, ensure_writable, refuse_overwriting, same_file, write_atomically
from ifccheck.provisions.code import Code
from ifccheck.provisions.registry import code_ids, load_code
from ifccheck.settings import keys
from ifccheck.settings.document import plain_key
from ifccheck.settings.find import FILE_NAME, find_settings, settings_files
from ifccheck.settings.load import flag, from_flags, load_settings, with_flags
from ifccheck.settings.model import Settings
from ifccheck.settings.values import BadValue
from ifccheck.text import utf8
from ifccheck.workers import collector_paused

MOST_JOBS = 8
"""By default. More processes than this cost memory and gain little."""

_OPTIONS = ("code", "select", "ignore", "tolerance", "clash_allowance", "fail_on")


def run(arguments: Namespace) -> int:
    # The work is spread over processes, and the arrays are too small to repay a thread pool's start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    command = {"check": check, "measure": measure, "init": init, "rules": rules, "explain": explain, "batch": batch}
    with warnings.catch_warnings():
        if not os.environ.get("IFCCHECK_DEBUG"):
            # Python's warnings are for programmers. A rule that meets an error says so in a finding.
            warnings.showwarning = lambda *_, **__: None
        return command[arguments.command](arguments)


@collector_paused()
def check(arguments: Namespace) -> int:
    models = _expanded(arguments.models)
    bcf = {name: getattr(arguments, f"bcf_{name}") for name in ("version", "coordinates", "author", *BCF_SWITCHES)}
    from_flags(bcf, keys.BCF, "bcf_")
    inputs: list[PathLike] = [*models, *settings_files(models, arguments.config), *(arguments.forces or ())]
    outputs = checked_outputs(arguments, ("bcf", "html", "junit", "markdown", "json"), inputs)
    baseline = earlier_reports(arguments, outputs)

    from ifccheck import api

    jobs = _jobs(arguments)
    with console.progress_bar(not arguments.quiet) as progress:
        result = api.check(
            models,
            config=arguments.config,
            forces=arguments.forces,
            baseline=baseline,
            jobs=jobs,
            progress=progress,
            **_options(arguments),
            **_inputs(arguments),
        )
        if "bcf" in outputs:
            result.write_bcf(outputs["bcf"], previous=arguments.previous, jobs=jobs, progress=progress, **bcf)
        if "html" in outputs:
            result.write_html(outputs["html"], jobs=jobs, progress=progress)
    # The JSON is last: it may be the next run's baseline, and must not move on unless the rest was written.
    for name, write in (
        ("junit", result.write_junit),
        ("markdown", result.write_markdown),
        ("json", result.write_json),
    ):
        if name in outputs:
            write(outputs[name])
    topics = f": {result._topics.summary()}" if result._topics else ""
    _finish(arguments, result, [f"{path}{topics if name == 'bcf' else ''}" for name, path in outputs.items()])
    return int(result.failed)


@collector_paused()
def measure(arguments: Namespace) -> int:
    models = _expanded(arguments.models)
    outputs = checked_outputs(
        arguments, ("json", "csv", "member_csv"), [*models, *settings_files(models, arguments.config)]
    )

    from ifccheck import api

    with console.progress_bar(not arguments.quiet) as progress:
        found = api.measure(models, config=arguments.config, jobs=_jobs(arguments), progress=progress)
    for name, path in outputs.items():
        getattr(found, f"write_{name}")(path)
    _finish(arguments, found, list(outputs.values()))
    return 0


def _finish(arguments: Namespace, result: Any, written: Sequence[str]) -> None:
    if arguments.json == STANDARD_OUTPUT:
        from ifccheck.report.json_report import dumped

        console.write(dumped(result.to_json()).decode())
    elif not arguments.quiet:
        console.show(result._lines(arguments.all))
        for path in written:
            console.say(f"Wrote {path}")
    for warning in result.warnings:
        console.complain(f"warning: {warning}")


def init(arguments: Namespace) -> int:
    models = _expanded(arguments.models)
    codes = from_flags({"code": arguments.code}, keys.TOP).get("code", ())
    path = Path(arguments.out or Path(models[0]).parent / FILE_NAME)
    refuse_overwriting(path, models)
    if path.exists() and not arguments.force:
        raise CheckError(f"{path} exists already: --force replaces it, and --out names another file")
    ensure_writable(path)
    above = find_settings(models[:1])

    from ifccheck.pipeline import load_structure
    from ifccheck.settings.template import lacking, template

    with console.progress_bar(True) as progress:
        structure = load_structure(models, Settings(), _jobs(arguments), progress)
    write_atomically(path, utf8(template(structure, codes)))
    console.say(f"Wrote {path}")
    if wanted := [*([] if codes else ["code"]), *lacking(structure)]:
        console.say(f"Open it and set what the model does not say: {', '.join(wanted)}")
    if above and not same_file(above, path) and not arguments.out:
        console.complain(f"warning: for models in this folder it takes the place of {above}")
    return 0


def rules(arguments: Namespace) -> int:
    from ifccheck.report.explain import rule_list
    from ifccheck.rules.rule import all_rules

    names = _rule_names(arguments.patterns or "*")
    console.show(rule_list([all_rules()[name] for name in names], _codes(arguments)))
    return 0


def explain(arguments: Namespace) -> int:
    from ifccheck.report.explain import explanation
    from ifccheck.rules.rule import all_rules

    codes = _codes(arguments)
    lines = [
        line for name in _rule_names(arguments.rule) for line in (("", ""), *explanation(all_rules()[name], codes))
    ]
    console.show(lines[1:])
    return 0


def batch(arguments: Namespace) -> int:
    from ifccheck.nightly.batch import run_batch
    from ifccheck.nightly.options import BatchOptions

    # A mistake in a flag is refused once, here, and not by every project.
    config = Path(arguments.config).absolute() if arguments.config else None
    with_flags(load_settings(config), _options(arguments), _inputs(arguments))
    flags = [f"--config={config}"] if config else ["--no-config"] if arguments.config is False else []
    for name in (*_OPTIONS, *INPUT_FLAGS, "set"):
        value = getattr(arguments, name)
        flags += [f"{flag(name)}={item}" for item in (value if isinstance(value, list) else [value]) if item]
    limits = {name: getattr(arguments, name) for name in ("time_limit", "memory_limit")}
    options = from_flags(limits, dict.fromkeys(limits, keys.positive))
    options |= {name: value for name in ("jobs", "scheduler") if (value := getattr(arguments, name))}
    options |= {name: getattr(arguments, name) for name in ("new_only", "each_model", "force")}
    options |= {"out": Path(arguments.out)} if arguments.out else {}
    paths = [Path(path) for path in _expanded(arguments.paths)]
    return run_batch(paths, BatchOptions(flags=tuple(flags), **options), say=console.say)


def _expanded(paths: Sequence[str]) -> list[str]:
    """Windows leaves wildcards to the program."""

    def matches(path: str) -> list[str]:
        wild = ("*" in path or "?" in path) and not os.path.lexists(path)
        return (sorted(glob(path.replace("[", "[[]"))) if wild else []) or [path]  # noqa: PTH207

    return [match for path in paths for match in matches(path)]


def _jobs(arguments: Namespace) -> int:
    return int(arguments.jobs or min(usable_cores(), MOST_JOBS))


def _options(arguments: Namespace) -> dict[str, Any]:
    return {name: getattr(arguments, name) for name in _OPTIONS}


def _inputs(arguments: Namespace) -> dict[str, Any]:
    inputs = {name: getattr(arguments, name) for name in INPUT_FLAGS}
    for setting in arguments.set or ():
        key, equals, value = setting.partition("=")
        if not equals:
            raise CheckError(f'--set: write "{setting}" as KEY=VALUE, such as hot_weather=true')
        inputs[plain_key(key)] = value
    return from_flags(inputs, keys.DEFAULTS)


def _codes(arguments: Namespace) -> list[Code]:
    """Those asked for, or else every installed code that loads."""
    if arguments.code:
        return [load_code(code_id) for code_id in from_flags({"code": arguments.code}, keys.TOP)["code"]]
    codes = []
    for code_id in code_ids():
        try:
            codes.append(load_code(code_id))
        except CheckError as error:
            console.complain(f"warning: {error}")
    return sorted(codes, key=lambda code: code.base is not None)


def _rule_names(patterns: object) -> list[str]:
    try:
        return sorted(keys.rules(patterns))
    except BadValue as error:
        raise CheckError(str(error)) from error
