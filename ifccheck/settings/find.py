"""Which files hold a model's settings."""

import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ifccheck.errors import CheckError
from ifccheck.files import PathLike, same_file, typed_path
from ifccheck.settings.document import Document, Table
from ifccheck.settings.values import BadValue, texts

FILE_NAME = "ifccheck.toml"


def find_settings(models: Sequence[PathLike], config: PathLike | bool | None = None) -> Path | None:
    """The file that `config` names, none for False, or else the nearest one beside the models or above them."""
    if not isinstance(config, bool | None):
        return Path(config)
    if config is False:
        return None
    found = [path for model in models if (path := _nearest(model))]
    for other in found[1:]:
        if not same_file(found[0], other):
            raise CheckError(f"the models have different settings, {found[0]} and {other}: choose with --config")
    return found[0] if found else None


def settings_files(models: Sequence[PathLike], config: PathLike | bool | None = None) -> list[Path]:
    """What a check would read besides the models: the settings, and the force tables that they name."""
    path = find_settings(models, config)
    return [path, *force_files(Document(path).root)] if path else []


def force_files(root: Table) -> tuple[Path, ...]:
    """From `forces = "table.csv"`, or from `file` under `[forces]`."""
    table, key = (root.table("forces"), "file") if root.has_table("forces") else (root, "forces")
    return table.get(key, partial(_paths, root.document.path.parent)) if key in table else ()


def _paths(folder: Path, raw: object) -> tuple[Path, ...]:
    if any(letter < " " for item in (raw if isinstance(raw, list) else [raw]) for letter in str(item)):
        raise BadValue("a backslash in double quotes starts an escape: write the path with forward slashes")
    return tuple(typed_path(folder, name) for name in texts(raw))


def _nearest(model: PathLike) -> Path | None:
    for folder in Path(os.path.abspath(model)).parents:  # noqa: PTH100 (a link's settings lie beside the link)
        if os.path.isfile(path := folder / FILE_NAME):  # noqa: PTH113 (it never raises)
            return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
    return None
