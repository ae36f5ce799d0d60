"""IfcOpenShell's geometry kernel, for the solids that the reader does not build itself.

The kernel can crash or hang on a damaged solid, so it runs in a child process that is given one solid at a time.
"""

import contextlib
import os
import queue
import re
import struct
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import IO

import numpy as np

from ifccheck.geometry.meshes import Mesh
from ifccheck.ifc.space import FARTHEST, Space
from ifccheck.ifc.step import STRING_OR_REFERENCE, Damaged, missing

WORKER = [sys.executable, "-P", str(Path(__file__).with_name("kernel_worker.py"))]
_START_SECONDS = 120
_FIRST_ID = 100
_FILE = """ISO-10303-21;
HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('{schema}'));ENDSEC;
DATA;
#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#2=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
#3=IFCMEASUREWITHUNIT(IFCRATIOMEASURE({length:.17E}),#1);
#4=IFCMEASUREWITHUNIT(IFCRATIOMEASURE({angle:.17E}),#2);
#5=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);
#6=IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0);
#7=IFCCONVERSIONBASEDUNIT(#5,.LENGTHUNIT.,'length',#3);
#8=IFCCONVERSIONBASEDUNIT(#6,.PLANEANGLEUNIT.,'angle',#4);
#9=IFCUNITASSIGNMENT((#7,#8));
#10=IFCPROJECT('0000000000000000000001',$,'',$,$,$,$,$,#9);
"""


class Kernel:
    """A context manager. The child starts with the first solid, and never outlives the `with` block."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._child: subprocess.Popen[bytes] | None = None
        self._listener: threading.Thread | None = None
        self._replies: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()

    def __enter__(self) -> "Kernel":
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def mesh(self, space: Space, item: int, deflection: float) -> Mesh:
        """The item's surface, to within `deflection` mm."""
        text = _alone(space, item)
        solid = f"its solid #{item} ({space.step.kind(item)})"
        try:
            reply = self._ask(struct.pack("<qdd", len(text), deflection, self._seconds) + text)
        except TimeoutError:
            self._stop()
            raise Damaged(f"the geometry kernel did not finish {solid} in {self._seconds:g} s") from None
        if reply is None:
            self._stop()
            raise Damaged(f"the geometry kernel crashed on {solid}")
        (count,) = struct.unpack_from("<q", reply)
        vertices = np.frombuffer(reply, "<f8", count, 8).reshape(-1, 3) * 1000
        faces = np.frombuffer(reply[8 + 8 * count :], "<i8").reshape(-1, 3)
        if not len(faces) or not (np.abs(vertices) < FARTHEST).all():
            raise Damaged(f"the geometry kernel could not build {solid}")
        return Mesh(vertices, faces)

    def _ask(self, request: bytes) -> bytes | None:
        child = self._child or self._start()
        assert child.stdin
        try:
            child.stdin.write(request)
            child.stdin.flush()
        except OSError:
            return None
        return self._reply(self._seconds)

    def _start(self) -> "subprocess.Popen[bytes]":
        # A host such as Blender finds its packages through sys.path alone.
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(str(entry) for entry in sys.path if entry)}
        try:
            self._child = child = subprocess.Popen(
                WORKER,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=environment,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            self._replies = queue.SimpleQueue()
            self._listener = threading.Thread(target=_listen, args=(child.stdout, self._replies), daemon=True)
            self._listener.start()
            if self._reply(_START_SECONDS) is not None:
                return child
        except OSError:
            pass
        self._stop()
        raise Damaged("it needs the geometry kernel (ifcopenshell), which could not be started")

    def _reply(self, seconds: float) -> bytes | None:
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            # Short waits, because Windows does not deliver Ctrl-C during one.
            with contextlib.suppress(queue.Empty):
                return self._replies.get(timeout=0.1)
        raise TimeoutError

    def _stop(self) -> None:
        child, self._child = self._child, None
        if child and child.stdin:
            child.kill()
            child.wait()
            with contextlib.suppress(OSError):
                child.stdin.close()
        if self._listener and self._listener.is_alive():
            self._listener.join(timeout=5)


def _listen(stream: IO[bytes], replies: "queue.SimpleQueue[bytes | None]") -> None:
    with stream:
        while len(head := stream.read(8)) == 8:
            (size,) = struct.unpack("<q", head)
            if len(reply := stream.read(size)) < size:
                break
            replies.put(reply)
    replies.put(None)


def _alone(space: Space, item: int) -> bytes:
    """An IFC file that holds the item, as #100, and all that it refers to."""
    step = space.step
    numbers, lines, wanted = {item: _FIRST_ID}, [], [item]

    def renumbered(match: re.Match[bytes]) -> bytes:
        if not match[1]:
            return b"''"
        if (id := int(match[1])) not in numbers:
            numbers[id] = _FIRST_ID + len(numbers)
            wanted.append(id)
        return b"#%d" % numbers[id]

    for id in wanted:
        if not (kind := step.kind(id)):
            raise Damaged(missing("solid's part", id))
        arguments = STRING_OR_REFERENCE.sub(renumbered, step.arguments(np.array([id]))[0])
        lines.append(b"#%d=%s(%s;\n" % (numbers[id], kind.encode(), arguments))
    named = step.header("FILE_SCHEMA").text(0).upper()
    schema = "IFC2X3" if named.startswith("IFC2") else "IFC4X3_ADD2" if re.match("IFC4X[3-9]", named) else "IFC4"
    head = _FILE.format(schema=schema, length=space.length, angle=space.angle).encode()
    return head + b"".join(lines) + b"ENDSEC;\nEND-ISO-10303-21;\n"
