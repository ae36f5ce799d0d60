"""One project of a batch, and the folder that holds its results."""

import re
import zlib
from dataclasses import dataclass
from pathlib import Path

from ifccheck.nightly.options import BatchOptions

# What Windows allows in no folder's name, and what the batch keeps beside the projects.
_NOT_IN_A_NAME = re.compile(r'[<>:"/\\|?*\x00-\x1f\ud800-\udfff]|^[. ]|[. ]$')
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|index\.html", re.IGNORECASE)
_MOST_NAME = 60


@dataclass(frozen=True)
class Project:
    name: str
    models: tuple[Path, ...]
    options: BatchOptions
    home: Path
    """Where relative paths in its flags start."""
    bcf: Path | None = None
    """Where the team keeps its issues, if not with the other results."""
    problem: str = ""
    """Why it cannot be checked."""

    @property
    def folder(self) -> Path:
        tail = f"~{zlib.crc32(ascii(self.name).encode()):08x}" if len(self.name) > _MOST_NAME else ""
        name = _NOT_IN_A_NAME.sub("_", self.name[:_MOST_NAME] + tail)
        return self.options.out / (f"_{name}" if _RESERVED.fullmatch(name) else name)
