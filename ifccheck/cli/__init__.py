"""The command line. Nothing heavy is imported until a command needs it."""

import os
import sys

INTERRUPTED = 130


def program() -> None:
    """`main` as a whole process, which ends at once: Python would take a second to free a large model piece by piece.

    Every report is closed by then, and every worker has ended.
    """
    code = main()
    from ifccheck.cli.console import flush

    flush()
    os._exit(code)


def main(argv: list[str] | tuple[str, ...] | None = None) -> int:
    """Returns the exit code."""
    try:
        # Here, so that an early Ctrl-C is caught too.
        from ifccheck.cli.exits import exit_code

        return exit_code(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        from ifccheck.cli.console import complain

        complain("interrupted")
        return INTERRUPTED
