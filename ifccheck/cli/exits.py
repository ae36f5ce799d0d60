"""Runs a command, and turns whatever stops it into one line and an exit code."""

import os
import signal
import threading
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ifccheck.cli import console
from ifccheck.cli.parser import parse
from ifccheck.errors import CheckError

COULD_NOT_CHECK = 2


def exit_code(argv: Sequence[str]) -> int:
    """Exit 1 means that the model fails, so no error of ours may leave with it."""
    console.prepare()
    try:
        with _termination_as_interrupt():
            arguments = parse(argv)
            from ifccheck.cli import commands

            return commands.run(arguments)
    except SystemExit as leaving:
        return 0 if not leaving.code else COULD_NOT_CHECK
    except CheckError as error:
        console.complain(str(error))
    except MemoryError:
        console.complain("there is not enough memory for this model")
    except Exception as error:
        if os.environ.get("IFCCHECK_DEBUG"):
            traceback.print_exc()
        console.complain(f"internal error, {type(error).__name__}: {error} (set IFCCHECK_DEBUG=1 for the details)")
    return COULD_NOT_CHECK


@contextmanager
def _termination_as_interrupt() -> Iterator[None]:
    """A scheduler's request to stop then clears away temporary files and workers, as Ctrl-C does."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    process = os.getpid()

    def stop(number: int, frame: object) -> None:
        if os.getpid() != process:
            # A forked worker inherits this handler, and must simply end.
            os._exit(128 + number)
        raise KeyboardInterrupt

    before = signal.signal(signal.SIGTERM, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
