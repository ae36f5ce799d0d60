"""Writing to whatever the output is: a terminal, a file on a Windows code page, or a pipe that has been closed."""

import errno
import io
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import TextIO

from ifccheck.errors import CheckError
from ifccheck.text import for_terminal

QUIET_SECONDS = 0.7
"""Work that is over sooner shows no progress bar."""

_STYLES = {"heading": "bold", "fail": "bold red", "review": "bold yellow", "pass": "bold green", "dim": "dim"}


def prepare() -> None:
    """Redirected output is UTF-8, since no code page holds every name."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


def show(lines: Iterable[tuple[str, str]]) -> None:
    """Prints lines that are already safe, in colour on a terminal."""
    if not _is_terminal(sys.stdout):
        write("".join(f"{text}\n" for _, text in lines))
        return
    from rich.console import Console
    from rich.padding import Padding
    from rich.text import Text

    terminal = Console(highlight=False)
    with terminal:
        for style, text in lines:
            words = Text(text.lstrip(), _STYLES.get(style, ""))
            indent = len(text) - len(words)
            terminal.print(Padding(words, (0, 0, 0, indent), expand=False) if indent else words)


def say(text: str) -> None:
    write(f"{for_terminal(text)}\n")


def write(text: str) -> None:
    try:
        _write(sys.stdout, text)
    except OSError as error:
        # A reader such as `head` that has seen enough changes neither the reports nor the exit code.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise CheckError(f"cannot write the output: {error.strerror}") from error


def complain(message: str) -> None:
    with suppress(OSError):
        _write(sys.stderr, f"ifccheck: {for_terminal(message)}\n")


def flush() -> None:
    """For what others have printed, such as argparse its help."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):
            _write(stream, "")


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        # Or Python would fail on it again, aloud, as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise


def _is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


@contextmanager
def progress_bar(wanted: bool) -> Iterator[Callable[[str, int, int], None] | None]:
    """Gives a function to report to, or None where nobody is watching."""
    if not wanted or not _is_terminal(sys.stderr):
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    # With no thread of its own to refresh it, workers can be forked safely.
    bar = Progress(
        *Progress.get_default_columns()[:3],
        console=Console(stderr=True),
        transient=True,
        auto_refresh=False,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    task = bar.add_task("")
    due, shown = time.monotonic() + QUIET_SECONDS, ""
    with ExitStack() as stack:

        def report(stage: str, done: int, total: int) -> None:
            nonlocal due, shown
            if time.monotonic() >= due or (shown and stage != shown):
                bar.update(task, description=f"{stage:<16}", completed=done, total=max(total, 1))
                if not shown:
                    stack.enter_context(bar)
                bar.refresh()
                due, shown = time.monotonic() + 0.1, stage

        yield report
