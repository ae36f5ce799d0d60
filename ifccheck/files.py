"""Reading and writing a user's files, so that nothing is lost and a failure names its cause."""

import errno
import os
import stat
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ifccheck.errors import CheckError

PathLike = str | os.PathLike[str]

MODEL_SUFFIXES = (".ifc", ".ifczip")

_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.ENOENT: "no such file or folder",
    errno.ENOTDIR: "part of its path is a file, not a folder",
    errno.EISDIR: "it is a folder",
    errno.EROFS: "the disk is read-only",
    errno.EACCES: "permission is denied, or another program has it open",
}


def cause(error: OSError | ValueError) -> str:
    """Why a file could not be read or written, in a few words."""
    if isinstance(error, OSError):
        return _CAUSES.get(error.errno or 0) or (error.strerror or str(error)).lower()
    return str(error)


def read_bytes(path: PathLike, most_mb: float) -> bytes:
    most = int(most_mb * 1e6)
    try:
        with Path(path).open("rb") as file:
            data = file.read(most + 1)
    except (OSError, ValueError) as error:
        raise CheckError(f"cannot read {path}: {cause(error)}") from error
    if len(data) > most:
        raise CheckError(f"cannot read {path}: it is larger than {most_mb:g} MB")
    return data


def write_atomically(path: PathLike, data: bytes) -> None:
    """Whatever happens, the file is left either as it was or whole. Of two runs that overlap, the later one wins."""
    try:
        if _is_stream(Path(path)):
            Path(path).write_bytes(data)
        else:
            _write_and_swap(Path(os.path.realpath(path)), data)
    except (OSError, ValueError) as error:
        raise CheckError(f"cannot write {path}: {cause(error)}") from error


def write_report(path: PathLike, data: bytes, inputs: Iterable[PathLike]) -> None:
    refuse_overwriting(path, inputs)
    write_atomically(path, data)


def ensure_writable(path: PathLike) -> None:
    """Fails now as `write_atomically` would later, and leaves nothing behind."""
    try:
        target = Path(os.path.realpath(path))
        if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
            raise OSError(errno.EISDIR, "")
        if _is_stream(Path(path)):
            return
        _refuse_read_only(target)
        probe = _beside(next(folder for folder in target.parents if folder.exists()) / target.name)
        try:
            probe.touch(exist_ok=False)
        finally:
            with suppress(OSError):
                probe.unlink()
    except StopIteration:
        raise CheckError(f"cannot write {path}: no such drive") from None
    except (OSError, ValueError) as error:
        raise CheckError(f"cannot write {path}: {cause(error)}") from error


def refuse_overwriting(path: PathLike, inputs: Iterable[PathLike]) -> None:
    """No report may take the place of an input, nor of any model: `--json *.ifc` is an easy slip."""
    if any(same_file(path, other) for other in inputs):
        raise CheckError(f"cannot write {path}: it is an input of this run")
    if Path(path).suffix.lower() in MODEL_SUFFIXES:
        raise CheckError(f"cannot write {path}: it is the name of a model, not of a report")


def same_file(one: PathLike, other: PathLike) -> bool:
    """Whether two paths lead to one file, which need not exist yet."""
    try:
        return Path(one).samefile(other)
    except OSError:
        return os.path.normcase(os.path.realpath(one)) == os.path.normcase(os.path.realpath(other))


def typed_path(folder: Path, typed: str) -> Path:
    """A path from a settings file in `folder`, which may have been written on another system."""
    return folder / os.path.expanduser(typed.replace("\\", "/"))  # noqa: PTH111 (it never raises)


def _is_stream(path: Path) -> bool:
    """A device or a pipe, which must be written to and never replaced."""
    return path.exists() and not path.is_file() and not path.is_dir()


def _beside(target: Path) -> Path:
    return target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")


def _refuse_read_only(target: Path) -> None:
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError(errno.EPERM, "it is read-only")


def _write_and_swap(target: Path, data: bytes) -> None:
    _refuse_read_only(target)
    if not target.parent.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
    temporary = _beside(target)
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            temporary.chmod(stat.S_IMODE(target.stat().st_mode))
        _swap(temporary, target)
    finally:
        with suppress(OSError):
            temporary.unlink()


def _swap(temporary: Path, target: Path) -> None:
    # Windows refuses for as long as a virus scanner or another run has the old file open.
    for pause in (0.05, 0.2, 0.5, 1.0):
        with suppress(PermissionError):
            temporary.replace(target)
            return
        time.sleep(pause)
    temporary.replace(target)
