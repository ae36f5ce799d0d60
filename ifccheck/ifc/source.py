"""From a path, an archive or an open ifcopenshell file to the STEP text, or to one line that says why not."""

import codecs
import os
import re
import zipfile
import zlib
from pathlib import Path
from typing import Protocol

from ifccheck.errors import CheckError
from ifccheck.ifc.limits import Limits
from ifccheck.text import unicode_codec

MB = 1_000_000
_ALWAYS_UNPACKED = 20 * MB
"""Small files may compress as well as they like."""


class OpenFile(Protocol):
    """An `ifcopenshell.file`."""

    def to_string(self) -> str: ...


Source = str | os.PathLike[str] | OpenFile


def path_of(source: Source) -> str:
    """Empty for a file that is open in memory."""
    return os.fspath(source) if isinstance(source, str | os.PathLike) else ""


def load(source: Source, label: str, limits: Limits) -> bytes:
    """The whole text, in an encoding of which ASCII is a part."""
    if isinstance(source, str | os.PathLike):
        data = _from_disk(Path(source), label, limits)
    elif hasattr(source, "to_string"):
        data = source.to_string().encode("utf-8", "replace")
        _check_size(len(data), label, limits)
    else:
        raise CheckError(f"a model must be a path or an open ifcopenshell file, not {type(source).__name__}")
    data = _narrowed(data)
    _check_whole(data, label)
    return data


def _from_disk(path: Path, label: str, limits: Limits) -> bytes:
    try:
        if path.is_dir():
            raise CheckError(f"{label} is a folder, not an IFC file")
        if path.exists() and not path.is_file():
            raise CheckError(f"{label} is not a regular file")
        _check_size(path.stat().st_size, label, limits)
        with path.open("rb") as file:
            zipped = file.read(2) == b"PK"
        return _unzipped(path, label, limits) if zipped else path.read_bytes()
    except FileNotFoundError:
        raise CheckError(f"{label}: no such file") from None
    except (OSError, ValueError) as error:
        raise CheckError(f"{label} cannot be read: {getattr(error, 'strerror', None) or error}") from None


def _check_size(size: int, label: str, limits: Limits) -> None:
    if size > limits.file_mb * MB:
        raise CheckError(f"{label} is {size / MB:,.1f} MB, over the limit of {limits.file_mb:g} MB (file_mb)")


def _unzipped(path: Path, label: str, limits: Limits) -> bytes:
    try:
        with zipfile.ZipFile(path) as archive:
            member = _only_model(archive, label)
            _check_size(member.file_size, label, limits)
            if member.file_size > max(limits.expansion * path.stat().st_size, _ALWAYS_UNPACKED):
                raise CheckError(f"{label} unpacks to over {limits.expansion:g} times its size, the limit (expansion)")
            if member.flag_bits & 1:
                raise CheckError(f"{label} is protected by a password")
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                # zipfile unpacks the other methods without a bound, whatever size the archive declares.
                raise CheckError(f"{label} is not compressed with Deflate, as an .ifczip must be; unpack it first")
            with archive.open(member) as file:
                return file.read(member.file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError):
        raise CheckError(f"{label} is a cut-off or damaged zip archive") from None


def _only_model(archive: zipfile.ZipFile, label: str) -> zipfile.ZipInfo:
    # macOS adds a hidden "._name.ifc" beside each file.
    models = [m for m in archive.infolist() if re.search(r"(?i)(^|[/\\])(?!\._)[^/\\]*\.ifc$", m.filename)]
    if not models:
        raise CheckError(f"{label} is a zip archive with no .ifc file in it")
    if len(models) > 1:
        raise CheckError(f"{label} holds {len(models)} .ifc files; unpack it and name those to check")
    return models[0]


def _narrowed(data: bytes) -> bytes:
    """Without a byte-order mark, and as UTF-8 if it was UTF-16 or UTF-32."""
    codec = unicode_codec(data) or "utf-8"
    return data.removeprefix(codecs.BOM_UTF8) if codec == "utf-8" else data.decode(codec, "replace").encode()


def _check_whole(data: bytes, label: str) -> None:
    if not re.search(rb"\S", data):
        raise CheckError(f"{label} is empty")
    if not re.match(rb"(?is)(?:\s|\xef\xbb\xbf|/\*.*?\*/)*+ISO-10303-21\s*;", data):
        if re.match(rb"(?is)\s*<.{0,2000}ifc", data):
            raise CheckError(f"{label} looks like ifcXML, which is not read; export it as .ifc")
        if data.startswith(b"version https://git-lfs"):
            raise CheckError(f"{label} is a Git LFS pointer, not the model itself")
        raise CheckError(f"{label} is not an IFC file: it does not begin with ISO-10303-21")
    gap = rb"(?:\s|/\*.*?\*/)*+"
    if not re.search(rb"(?is)ENDSEC\s*;" + gap + rb"END-ISO-10303-21\s*;?" + gap + rb"[\s\0\x1a]*+\Z", data[-100_000:]):
        raise CheckError(f"{label} is cut off: it does not end with END-ISO-10303-21")
