"""What only a real process shows."""

import os
import signal
import subprocess
import sys
import threading
from dataclasses import replace

import pytest

from ifccheck.cli import console
from sample_models import Beam, Frame, write_ifc

COMMAND = [sys.executable, "-m", "ifccheck"]
HOOPS = ["--code=bnbc-draft", "--frame=special", "--select=beam-hoop-spacing"]


def test_help_loads_nothing_heavy():
    done = subprocess.run([sys.executable, "-X", "importtime", *COMMAND[1:], "--help"], capture_output=True, text=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0 and "check" in done.stdout and "argparse" in loaded
    assert loaded.isdisjoint({"numpy", "ifcopenshell", "shapely", "rich", "lxml", "ifccheck.api"})


def test_names_come_through_whole_and_harmless_on_a_code_page(folder):
    name = "বিম جسر \x1b[2J[red]"
    portal = Frame(beam=Beam(end_spacing=215)).build().with_member("B A1-B1/1", lambda beam: replace(beam, mark=name))
    model = write_ifc(portal, folder / "ভবন 1.IFC")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([*COMMAND, "check", model, *HOOPS], capture_output=True, env=environment)
    assert (done.returncode, done.stderr) == (1, b"")
    assert "ভবন 1.IFC" in done.stdout.decode() and "বিম جسر" in done.stdout.decode() and b"\x1b" not in done.stdout


def test_a_closed_pipe_changes_neither_the_report_nor_the_exit_code(folder):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, "check", "wide.ifc", *HOOPS, "--json=r"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"") and (folder / "r").exists()


@pytest.mark.skipif(os.name == "nt", reason="it needs POSIX signals and a named pipe")
@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_stops_it_cleanly(folder, sent):
    os.mkfifo("forces.csv")
    before = set(folder.iterdir())
    process = subprocess.Popen(
        [*COMMAND, "check", "wide.ifc", "--forces=forces.csv", "--json=r"],
        stderr=subprocess.PIPE,
        # A test run in the background hands on an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    # Opening the pipe waits until the run has reached it.
    with (folder / "forces.csv").open("w"):
        process.send_signal(sent)
        assert process.communicate(timeout=60)[1] == b"ifccheck: interrupted\n"
    assert process.returncode == 130 and set(folder.iterdir()) == before


def test_an_interruption_while_it_starts_is_one_line_too():
    script = """
import sys
def interrupt(event, arguments):
    if event == "import" and arguments[0] == "argparse" and not seen:
        seen.append(1)
        raise KeyboardInterrupt
seen = []
sys.addaudithook(interrupt)
from ifccheck.cli import main
sys.exit(main(["rules"]))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (done.returncode, done.stderr.strip()) == (130, b"ifccheck: interrupted")


def test_the_progress_bar_starts_no_thread_that_would_rule_out_forking(monkeypatch, capsys):
    monkeypatch.setattr(console, "QUIET_SECONDS", 0)
    monkeypatch.setattr(console, "_is_terminal", lambda stream: True)
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    before = set(threading.enumerate())
    with console.progress_bar(True) as report:
        report("Checking", 1, 2)
        assert "50%" in capsys.readouterr().err and set(threading.enumerate()) <= before


@pytest.mark.skipif(os.name == "nt", reason="it needs a POSIX terminal")
def test_a_terminal_gets_colour_and_a_progress_bar(folder):
    screen, terminal = os.openpty()
    script = "from ifccheck.cli import console, main; console.QUIET_SECONDS = 0; raise SystemExit(main())"
    environment = {key: value for key, value in os.environ.items() if key != "NO_COLOR"} | {"TERM": "xterm"}
    process = subprocess.Popen(
        [sys.executable, "-c", script, "check", "wide.ifc", *HOOPS], stdout=terminal, stderr=terminal, env=environment
    )
    os.close(terminal)
    shown = b""
    with pytest.raises(OSError), os.fdopen(screen, "rb", buffering=0) as file:
        while chunk := file.read(4096):
            shown += chunk
        raise OSError("macOS ends with an empty read, and Linux with an error")
    assert process.wait() == 1 and b"Checking" in shown and b"\x1b[1;31mFAIL" in shown
