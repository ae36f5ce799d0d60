"""The zip file, held in memory as names and bytes. Nothing is ever unpacked to disk."""

import io
import re
import struct
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass

from ifccheck_bcf.errors import BcfError

_UNSAFE_NAME = re.compile(r"^/|^[A-Za-z]:|(^|/)\.\.[. ]*(/|$)|[\x00-\x1f]")
_PACKED_ALREADY = (".png", ".jpg", ".jpeg")
_QUICKEST = 1
"""The level of compression. The pictures make up most of an archive, so a higher one gains little."""
_SMALL_MB = 20
XML_SUFFIXES = (".bcf", ".bcfv", ".bcfp", ".version", ".extensions", ".xml", ".xsd")


@dataclass(frozen=True)
class Limits:
    unpacked_mb: float = 2000
    expansion: float = 200
    """How many times its own size an archive may unpack to, once that is past 20 MB."""
    files: int = 1_000_000
    xml_mb: float = 100
    """The size of one XML file."""


def unpack(data: bytes, limits: Limits) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
            _refuse_excess(entries, len(data), limits)
            files = {_safe_name(entry): _read(archive, entry) for entry in entries}
    except (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, ValueError, OverflowError) as error:
        raise BcfError(f"it is not a whole zip archive ({' '.join(str(error).split())[:120]})") from error
    except NotImplementedError as error:
        raise BcfError(f"it uses a zip feature that BCF does not have ({error})") from error
    return _without_wrapper({name: content for name, content in files.items() if name and not name.endswith("/")})


def pack(files: Mapping[str, bytes]) -> bytes:
    """The same files give the same bytes. Each folder gets an entry of its own, as the standard asks."""
    buffer = io.BytesIO()
    folders = {""}
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            folder = name[: name.rfind("/") + 1]
            if folder not in folders:
                folders.add(folder)
                archive.writestr(_entry(folder, 0o40755 << 16 | 0x10), b"")
            method = zipfile.ZIP_STORED if name.lower().endswith(_PACKED_ALREADY) else zipfile.ZIP_DEFLATED
            archive.writestr(_entry(name, 0o100644 << 16), content, method, _QUICKEST)
    return buffer.getvalue()


def _entry(name: str, attributes: int) -> zipfile.ZipInfo:
    entry = zipfile.ZipInfo(name, (1980, 1, 1, 0, 0, 0))
    entry.create_system, entry.external_attr = 3, attributes
    return entry


def _refuse_excess(entries: list[zipfile.ZipInfo], packed: int, limits: Limits) -> None:
    size = sum(entry.file_size for entry in entries)
    if len(entries) > limits.files:
        raise BcfError(f"it holds more than {limits.files:,} files")
    if size > limits.unpacked_mb * 1e6:
        raise BcfError(f"it unpacks to more than {limits.unpacked_mb:g} MB")
    if size > max(_SMALL_MB * 1e6, limits.expansion * packed):
        raise BcfError(f"it unpacks to more than {limits.expansion:g} times its size")
    for entry in entries:
        if entry.file_size > limits.xml_mb * 1e6 and entry.filename.lower().endswith(XML_SUFFIXES):
            raise BcfError(f"{entry.filename!r} is larger than {limits.xml_mb:g} MB")


def _safe_name(entry: zipfile.ZipInfo) -> str:
    name = entry.orig_filename.replace("\\", "/")
    while name.startswith("./"):
        name = name[2:]
    if _UNSAFE_NAME.search(name):
        raise BcfError(f"it holds the unsafe path {name[:120]!r}")
    if not entry.flag_bits & 0x800 and not name.isascii():
        # Many tools write UTF-8 names and do not say so.
        try:
            return name.encode("cp437").decode()
        except UnicodeError:
            return name
    return name


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.flag_bits & 1:
        raise BcfError("it is encrypted")
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # Only deflate can be stopped at the size that the entry declares.
        raise NotImplementedError(f"compression method {entry.compress_type}")
    with archive.open(entry) as file:
        content = file.read(entry.file_size + 1)
    if len(content) != entry.file_size:
        raise EOFError(f"{entry.filename!r} is cut off")
    return content


def _without_wrapper(files: dict[str, bytes]) -> dict[str, bytes]:
    """Someone who unpacks an archive and zips the folder again puts everything one level down."""
    versions = [name for name in files if name.rpartition("/")[2] == "bcf.version"]
    if len(versions) != 1:
        return files
    moved = {name.removeprefix(versions[0].removesuffix("bcf.version")): content for name, content in files.items()}
    return moved if len(moved) == len(files) else files
