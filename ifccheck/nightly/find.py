"""Finds the projects of a batch among the folders, models and manifests that were named."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ifccheck.errors import CheckError
from ifccheck.files import MODEL_SUFFIXES, PathLike, cause, same_file
from ifccheck.nightly.manifest import read_manifest
from ifccheck.nightly.options import BatchOptions
from ifccheck.nightly.project import Project
from ifccheck.settings.find import FILE_NAME


def find_projects(paths: Sequence[PathLike], options: BatchOptions) -> list[Project]:
    options = replace(options, out=_absolute(options.out))
    named: list[Project] = []
    found: list[Project] = []
    for given, path in {_absolute(given): given for given in paths}.items():
        if given.is_dir():
            found += _in_folder(given, options)
        elif not given.exists():
            raise CheckError(f"cannot read {path}: no such file or folder")
        elif given.suffix.lower() in MODEL_SUFFIXES:
            found.append(_project(given.stem, [given], options))
        else:
            named += read_manifest(given, options)
    projects = named + _told_apart(list({project.models or project.home: project for project in found}.values()))
    for folder, count in Counter(project.folder.name.casefold() for project in projects).items():
        if count > 1:
            raise CheckError(f"{count} projects are named {folder}: give each its own name in a manifest")
    return projects


def _absolute(path: PathLike) -> Path:
    return Path(os.path.abspath(path))  # noqa: PTH100 (a link keeps its own name and settings)


def _project(name: str, models: Sequence[Path], options: BatchOptions) -> Project:
    return Project(name or "project", tuple(models), options, models[0].parent)


def _empty(name: str, folder: Path, options: BatchOptions, why: str) -> Project:
    return Project(name or "project", (), options, folder, problem=f"cannot check {folder}: {why}")


def _in_folder(folder: Path, options: BatchOptions, trail: tuple[str, ...] = ()) -> Iterator[Project]:
    """A folder of models is one structure, unless it was named itself and has no settings. `trail` leads down to it."""
    name = " - ".join(trail) or folder.name
    try:
        entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith((".", "~$")))
        models = [entry for entry in entries if entry.suffix.lower() in MODEL_SUFFIXES and not entry.is_dir()]
        # A project's own subfolders hold its old exports.
        folders = [] if trail and models else [entry for entry in entries if _may_enter(entry, options.out, trail)]
    except OSError as error:
        yield _empty(name, folder, options, cause(error))
        return
    has_settings = any(entry.name == FILE_NAME for entry in entries)
    if options.each_model or not (trail or has_settings):
        yield from (_project(" - ".join((*trail, model.stem)), [model], options) for model in models)
    elif models:
        yield _project(name, models, options)
    inner = [project for below in folders for project in _in_folder(below, options, (*trail, below.name))]
    yield from inner
    # An export that did not arrive must not pass in silence.
    if not models and not inner and (has_settings or not trail):
        yield _empty(name, folder, options, "it holds no .ifc or .ifczip file")


def _may_enter(entry: Path, out: Path, trail: tuple[str, ...]) -> bool:
    """Links are followed at the top only, so that none can lead round in a circle."""
    if not entry.is_dir() or same_file(entry, out):
        return False
    return not entry.is_symlink() or not (trail or entry.parent.resolve().is_relative_to(entry.resolve()))


def _told_apart(projects: list[Project]) -> list[Project]:
    """Projects of one name take in the names of their folders, until they differ."""
    names = [project.name for project in projects]
    for depth in range(8):
        counts = Counter(name.casefold() for name in names)
        for index, project in enumerate(projects):
            above = (project.models[0] if project.models else project.home).parents
            if (
                counts[names[index].casefold()] > 1
                and depth < len(above)
                and above[depth].name not in ("", project.name)
            ):
                names[index] = f"{above[depth].name} - {names[index]}"
    return [replace(project, name=name) for project, name in zip(projects, names, strict=True)]
