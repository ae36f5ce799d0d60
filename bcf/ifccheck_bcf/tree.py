"""XML as BCF tools really write it, parsed safely and edited in the schema's order."""

import codecs
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import TypeAlias

from lxml import etree

from ifccheck_bcf.errors import BcfError

Node: TypeAlias = etree._Element

_DECLARATION = re.compile(r"<\?xml\s[^>]{0,200}\?>")
_ENCODING = re.compile(rb"""<\?xml\s[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)""")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CONTROL_REFERENCE = re.compile(r"&#(?:x0*(?:[0-8bcef]|1[0-9a-f])|0*(?:[0-8]|1[124-9]|2[0-9]|3[01]));", re.IGNORECASE)
_BARE_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#[0-9]+|#x[0-9a-fA-F]+);)")
_BARE_LESS_THAN = re.compile(r"<(?=[\s0-9=])")
_GUID = re.compile(r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")
_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")


def clean(text: str) -> str:
    """Text as it will read back from a file: what XML cannot hold is replaced, and the ends are trimmed."""
    if text.isprintable():
        return text.strip()
    return _NOT_XML.sub("\ufffd", text).replace("\r\n", "\n").replace("\r", "\n").strip()


def is_guid(text: str) -> bool:
    return _GUID.fullmatch(text) is not None


def is_ifc_guid(text: str) -> bool:
    return _IFC_GUID.fullmatch(text) is not None


def decode(data: bytes) -> str:
    """By the byte-order mark, then as UTF-8, then as declared: .NET tools declare UTF-16 over UTF-8 bytes."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace")
    declared = _ENCODING.search(data[:400])
    named = [declared[1].decode()] if declared and not declared[1].lower().startswith(b"utf") else []
    for encoding in ("utf-8-sig", *named, "cp1252"):
        try:
            return data.decode(encoding)
        except (ValueError, LookupError):
            continue
    return data.decode("latin-1")


def refuse_entities(data: bytes, name: str) -> None:
    """For a file that is passed on without being parsed."""
    if "<!ENTITY" in decode(data):
        raise BcfError(f"{name} declares XML entities, which are not safe to read")


def parse(data: bytes, name: str) -> Node:
    """Forgives space before the declaration, a wrong encoding, control characters and an unescaped & or <."""
    text = _DECLARATION.sub("", _NOT_XML.sub("\ufffd", decode(data).rstrip("\0")), count=1).lstrip("\ufeff \t\r\n")
    parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True)
    try:
        root = etree.fromstring(text, parser)
    except (etree.XMLSyntaxError, ValueError):
        refuse_entities(data, name)
        mended = _BARE_LESS_THAN.sub("&lt;", _BARE_AMPERSAND.sub("&amp;", _CONTROL_REFERENCE.sub("\ufffd", text)))
        try:
            root = etree.fromstring(mended, parser)
        except (etree.XMLSyntaxError, ValueError) as error:
            raise BcfError(f"{name} is not XML: {' '.join(str(error).split())}") from error
    if root.getroottree().docinfo.internalDTD is not None:
        raise BcfError(f"{name} declares a document type or XML entities, which are not safe to read")
    return root


def parse_bcf(data: bytes, name: str) -> Node:
    """As `parse`, without the default namespace that BCF should not have."""
    root = parse(data, name)
    if root.tag.startswith("{"):
        prefix = root.tag[: root.tag.index("}") + 1]
        for node in root.iter(etree.Element):
            node.tag = node.tag.removeprefix(prefix)
        etree.cleanup_namespaces(root)
    return root


def serialise(root: Node) -> bytes:
    etree.indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="utf-8") + b"\n"


def element(tag: str, **attributes: str) -> Node:
    return etree.Element(tag, {name: clean(value) for name, value in attributes.items()})


def add(parent: Node, tag: str, text: str | None = None, **attributes: str) -> Node:
    node = etree.SubElement(parent, tag)
    for name, value in attributes.items():
        node.set(name, clean(value))
    if text is not None:
        node.text = clean(text)
    return node


def add_unless_blank(parent: Node, tag: str, text: str) -> None:
    if clean(text):
        add(parent, tag, text)


def insert(parent: Node, node: Node, order: Sequence[str]) -> Node:
    """Puts a node after the last sibling that the schema's `order` does not place behind it."""
    ahead = order[: order.index(node.tag) + 1]
    last = next((sibling for sibling in reversed(parent) if sibling.tag in ahead), None)
    if last is None:
        parent.insert(0, node)
    else:
        last.addnext(node)
    return node


def child(parent: Node, tag: str, order: Sequence[str]) -> Node:
    """The child of that name, made if there is none."""
    found = next(parent.iterchildren(tag), None)
    return insert(parent, element(tag), order) if found is None else found


def detach(node: Node) -> Node:
    parent = node.getparent()
    if parent is not None:
        parent.remove(node)
    return node


def keep_in_order(parent: Node, order: Sequence[str]) -> None:
    """Sorts the children as the schema lists them, and drops those that it does not list."""
    parent[:] = sorted((node for node in parent if node.tag in order), key=lambda node: order.index(node.tag))


def text_of(parent: Node, path: str) -> str:
    return (parent.findtext(path) or "").strip()


def read_date(text: str) -> datetime | None:
    """Any ISO 8601 spelling. No zone means UTC."""
    try:
        moment = datetime.fromisoformat(text.strip())
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None


def write_date(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="seconds").replace("+00:00", "Z")
