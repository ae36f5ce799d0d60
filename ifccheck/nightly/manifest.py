"""A TOML file that lists the projects of a batch."""

import glob
import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ifccheck.errors import CheckError
from ifccheck.files import MODEL_SUFFIXES, typed_path
from ifccheck.nightly.options import BatchOptions
from ifccheck.nightly.project import Project
from ifccheck.settings import values
from ifccheck.settings.document import Document, Table

_SHARED_KEYS: dict[str, Callable[[Any], Any]] = {
    "time_limit": partial(values.number, unit="", valid=(0.1, 1e7)),
    "memory_limit": partial(values.number, unit="", valid=(1, 1e8)),
    "new_only": values.yes_or_no,
    "code": values.names,
    "config": values.text,
    "flags": values.texts,
}


def read_manifest(path: Path, options: BatchOptions) -> list[Project]:
    root = Document(path).root
    if "projects" not in root:
        raise CheckError(f"{path} is not a manifest: it has no [[projects]]")
    root.allow(["defaults", "projects"])
    root.table("defaults").allow(_SHARED_KEYS)
    defaults = root.table("defaults").read(_SHARED_KEYS)
    if not root.tables("projects"):
        raise root.refuse("projects", "it is empty")
    return [_entry(table, defaults, path.parent, options) for table in root.tables("projects")]


def _entry(table: Table, defaults: dict[str, Any], home: Path, options: BatchOptions) -> Project:
    table.allow(["name", "models", "bcf", *_SHARED_KEYS])
    for key in ("name", "models"):
        if key not in table:
            raise table.refuse(None, f"it needs its {key}")
    given = defaults | table.read(_SHARED_KEYS)
    own = [f"--code={code}" for code in given.pop("code", ())]
    own += [f"--config={typed_path(home, given.pop('config'))}"] if "config" in given else []
    # The manifest speaks of one project, so it overrides a flag that speaks of all.
    replaced = tuple(flag.partition("=")[0] + "=" for flag in own)
    flags = (*(flag for flag in options.flags if not flag.startswith(replaced)), *own, *given.pop("flags", ()))
    matches = {pattern: _matches(home, pattern) for pattern in table.get("models", values.texts)}
    missing = [pattern for pattern, paths in matches.items() if not paths] if matches else ["its empty list of models"]
    return Project(
        table.get("name", values.text),
        tuple(dict.fromkeys(path for paths in matches.values() for path in paths)),
        replace(options, flags=flags, **given),
        home,
        typed_path(home, table.get("bcf", values.text)) if "bcf" in table else None,
        f"no file matches {missing[0]}" if missing else "",
    )


def _matches(home: Path, pattern: str) -> list[Path]:
    if os.path.isfile(literal := typed_path(home, pattern)):  # noqa: PTH113 (it never raises)
        return [literal]
    names = glob.glob(str(typed_path(Path(), pattern)), root_dir=home, recursive=True) if "\0" not in pattern else []  # noqa: PTH207
    return sorted(home / name for name in names if name.lower().endswith(MODEL_SUFFIXES))
