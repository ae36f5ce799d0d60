"""The commands and their flags. Values are checked later, by the functions that check the settings."""

import argparse
from collections.abc import Sequence
from typing import Any, NoReturn

from ifccheck import __version__
from ifccheck.errors import CheckError
from ifccheck.text import nearest

INPUT_FLAGS = {
    "fc": ("MPA", 'cylinder strength of the concrete: 30, or "4000 psi"'),
    "fcu": ("MPA", "cube strength of the concrete"),
    "fy": ("MPA", 'yield strength of the bars: 420, or "60 ksi"'),
    "aggregate": ("MM", "largest size of the aggregate"),
    "frame": ("TYPE", "none, ordinary, intermediate or special"),
    "sdc": ("A-F", "seismic design category, in place of --frame"),
    "exposure": ("KIND", "interior, weather, buried, earth, corrosive, or mild to extreme"),
    "cover": ("MM", "specified cover"),
}
BCF_SWITCHES = {
    "reviews": "write reviews as topics too",
    "fold": "fold the same fault in like members into one topic",
    "clipping": "add clipping planes",
    "colouring": "colour the offending bars",
}

_EPILOG = """example:
  ifccheck check model.ifc --code bnbc-draft --frame special --bcf issues.bcf --html report.html

exit codes: 0 nothing fails, 1 something fails, 2 it could not check"""


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when a flag is added.
        super().__init__(allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **options)

    def error(self, message: str) -> NoReturn:
        raise CheckError(f"{message}. See {self.prog} --help")


def parse(argv: Sequence[str]) -> argparse.Namespace:
    parser, commands = build()
    if not argv or argv[0] == "help":
        commands.get("".join(argv[1:2]), parser).print_help()
        raise SystemExit(0 if argv else 2)
    if argv[0] not in commands:
        if not argv[0].startswith("-"):
            meant = f"check {argv[0]}" if "." in argv[0] else nearest(argv[0], commands)
            hint = f"Did you mean ifccheck {meant}? " if meant else ""
            raise CheckError(f"{argv[0]} is not a command. {hint}The commands are {', '.join(commands)}")
        parser.parse_args(argv[:1])
    command = commands.get(argv[0], parser)
    arguments, unknown = command.parse_known_intermixed_args(argv[1:], argparse.Namespace(command=argv[0]))
    if unknown:
        flags = [word for word in command.format_help().split() if word.startswith("--")]
        meant = nearest(unknown[0].partition("=")[0], flags, 0.6) if unknown[0].startswith("-") else None
        hint = f"Did you mean {meant}?" if meant else f"See {command.prog} --help"
        raise CheckError(f"{argv[0]} does not take {unknown[0]}. {hint}")
    return arguments


def build() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    summary = "Checks the reinforcement in IFC models against concrete codes."
    parser = _Parser(prog="ifccheck", description=summary, epilog=_EPILOG)
    parser.add_argument("--version", action="version", version=f"ifccheck {__version__}")
    group = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    commands: dict[str, argparse.ArgumentParser] = {}
    for name, usage, purpose, add_flags in (
        ("check", "MODEL...", "check a model and write its issues", _check),
        ("measure", "MODEL...", "measure cover, spacing, laps, hoops and hooks, with no code", _measure),
        ("init", "MODEL...", "write a commented ifccheck.toml from what a model holds and lacks", _init),
        ("rules", "[RULE...]", "list the rules", _rules),
        ("explain", "RULE", "show a rule's purpose, formula, clauses and remedy", _explain),
        ("batch", "PATH...", "check many projects, each with its own settings", _batch),
    ):
        commands[name] = group.add_parser(
            name,
            help=purpose,
            description=f"{purpose[0].upper()}{purpose[1:]}.",
            usage=f"ifccheck {name} {usage} [options]",
            epilog=_EPILOG if name == "check" else None,
        )
        add_flags(commands[name])
    return parser, commands


def _count(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 1024:
        raise argparse.ArgumentTypeError(f'"{text}" is not a whole number from 1 to 1024')
    return int(text)


def _path(text: str) -> str:
    # An unset variable in a script must not quietly switch a report or a baseline off.
    if not text.strip():
        raise argparse.ArgumentTypeError("the path is empty")
    return text


def _models(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("models", nargs="+", type=_path, metavar="MODEL", help=".ifc or .ifczip files of one structure")
    parser.add_argument("--jobs", type=_count, metavar="N", help="processes to use (default: one a core, up to 8)")


def _config(parser: argparse.ArgumentParser) -> None:
    said = "the settings (default: ifccheck.toml beside the model or above it)"
    parser.add_argument("--config", type=_path, metavar="FILE", help=said)
    parser.add_argument("--no-config", action="store_const", const=False, dest="config", help="use no settings file")


def _code(parser: Any) -> None:
    said = "bnbc-draft, bnbc-2020, aci-318m-19, aci-318-19, iraq-1987, nznsee-beams or your own; may be repeated"
    parser.add_argument("--code", action="append", metavar="ID", help=said)


def _what_to_check(parser: argparse.ArgumentParser) -> None:
    _config(parser)
    rules = parser.add_argument_group("rules")
    _code(rules)
    rules.add_argument("--select", action="append", metavar="RULE", help='run only these: a name, "beam-*" or model')
    rules.add_argument("--ignore", action="append", metavar="RULE", help="leave these out")
    rules.add_argument("--tolerance", metavar="MM", help="modelling tolerance (default: 0.5)")
    rules.add_argument("--clash-allowance", metavar="MM", help="how far two bars may overlap")
    rules.add_argument("--fail-on", metavar="LEVEL", help="review, fail (default), major, critical or never")
    inputs = parser.add_argument_group("inputs, for members of which the model says nothing")
    for name, (metavar, meaning) in INPUT_FLAGS.items():
        inputs.add_argument(f"--{name}", metavar=metavar, help=meaning)
    inputs.add_argument("--set", action="append", metavar="KEY=VALUE", help="any other key of [defaults]")


def _check(parser: argparse.ArgumentParser) -> None:
    _models(parser)
    _what_to_check(parser)
    files = parser.add_argument_group("other files to read")
    files.add_argument("--forces", action="append", type=_path, metavar="FILE", help="forces by member, CSV or XLSX")
    files.add_argument("--baseline", type=_path, metavar="FILE", help="an earlier --json: fail only on new or worse")
    files.add_argument("--previous", type=_path, metavar="FILE", help="the BCF archive to update, if not that of --bcf")
    reports = parser.add_argument_group("reports")
    for name, meaning in (
        ("bcf", "issues for Revit, Bonsai and other BCF tools; an archive that exists is updated"),
        ("html", "one page with drawings and a 3D view"),
        ("json", "every finding; - is standard output"),
        ("junit", "JUnit XML, for CI"),
        ("markdown", "a summary for mail or chat"),
    ):
        reports.add_argument(f"--{name}", type=_path, metavar="OUT", help=meaning)
    _volume(reports, "list every finding in full")
    bcf = parser.add_argument_group("BCF")
    bcf.add_argument("--bcf-version", metavar="2.1|3.0", help="default: 2.1, or that of the archive that is updated")
    bcf.add_argument("--bcf-coordinates", metavar="KIND", help="of the cameras: placement (default) or shared")
    bcf.add_argument("--bcf-author", metavar="NAME", help="of the topics and comments")
    for name, meaning in BCF_SWITCHES.items():
        bcf.add_argument(f"--bcf-{name}", action=argparse.BooleanOptionalAction, help=meaning)


def _volume(parser: Any, everything: str) -> None:
    parser.add_argument("--all", action="store_true", help=everything)
    parser.add_argument("--quiet", action="store_true", help="print only errors and warnings")


def _measure(parser: argparse.ArgumentParser) -> None:
    _models(parser)
    _config(parser)
    parser.add_argument("--json", type=_path, metavar="OUT", help="every measurement; - is standard output")
    parser.add_argument("--csv", type=_path, metavar="OUT", help="a row for each bar")
    parser.add_argument("--member-csv", type=_path, metavar="OUT", help="a row for each measurement of each member")
    _volume(parser, "print every member, however many there are")


def _init(parser: argparse.ArgumentParser) -> None:
    _models(parser)
    _code(parser)
    parser.add_argument("--out", type=_path, metavar="FILE", help="default: ifccheck.toml beside the model")
    parser.add_argument("--force", action="store_true", help="replace a file that exists")


def _rules(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("patterns", nargs="*", metavar="RULE", help='only these: a name, "beam-*" or model')
    _code(parser)


def _explain(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rule", metavar="RULE", help="a name from ifccheck rules")
    _code(parser)


def _batch(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=_path, metavar="PATH", help="folders, models or .toml manifests")
    parser.add_argument("--out", type=_path, metavar="DIR", help="for the reports (default: ifccheck-results)")
    parser.add_argument("--jobs", type=_count, metavar="N", help="projects checked at once")
    parser.add_argument("--time-limit", metavar="SECONDS", help="for each project")
    parser.add_argument("--memory-limit", metavar="MB", help="for each project")
    parser.add_argument("--new-only", action="store_true", help="take each project's last report as its baseline")
    parser.add_argument("--each-model", action="store_true", help="every model in a folder is a project of its own")
    parser.add_argument("--force", action="store_true", help="check unchanged projects too")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="send the work to this Dask cluster")
    _what_to_check(parser)
