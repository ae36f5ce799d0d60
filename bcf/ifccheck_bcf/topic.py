"""One topic: a view on its markup, so that whatever this library does not know stays where it is."""

import hashlib
import uuid
from collections.abc import Collection, Iterable
from copy import deepcopy
from dataclasses import dataclass
from datetime import datetime, timedelta

from ifccheck_bcf import layout, tree
from ifccheck_bcf.errors import BcfError
from ifccheck_bcf.tree import Node, add, add_unless_blank, clean, text_of
from ifccheck_bcf.viewpoint import NOBODY, Viewpoint

MARKUP = "markup.bcf"


@dataclass(frozen=True)
class Comment:
    guid: str
    author: str
    text: str
    date: datetime | None
    viewpoint: str


@dataclass(frozen=True)
class ModelFile:
    name: str
    date: str = ""
    project: str = ""
    """The IfcProject's GlobalId."""


class _Text:
    """An element or attribute of Topic. Blank means absent, and setting the same value changes nothing."""

    def __init__(self, name: str, attribute: bool = False) -> None:
        self.name, self.attribute = name, attribute

    def __get__(self, topic: "Topic", owner: type) -> str:
        return topic.node.get(self.name, "").strip() if self.attribute else text_of(topic.node, self.name)

    def __set__(self, topic: "Topic", value: str) -> None:
        value = clean(value)
        if value == self.__get__(topic, Topic):
            return
        topic.changed = True
        if self.attribute:
            topic.node.set(self.name, value)
        elif value:
            tree.child(topic.node, self.name, layout.TOPIC).text = value
        else:
            tree.detach(tree.child(topic.node, self.name, layout.TOPIC))


class Topic:
    type = _Text("TopicType", attribute=True)
    status = _Text("TopicStatus", attribute=True)
    title = _Text("Title")
    priority = _Text("Priority")
    description = _Text("Description")
    assigned_to = _Text("AssignedTo")
    due_date = _Text("DueDate")
    creation_date = _Text("CreationDate")
    creation_author = _Text("CreationAuthor")
    modified_date = _Text("ModifiedDate")
    modified_author = _Text("ModifiedAuthor")

    def __init__(self, folder: str, files: dict[str, bytes], version: str) -> None:
        """`files` are those in the topic's folder, by their names within it."""
        self.folder, self.files, self.version = folder, files, version
        self.markup_name = next(name for name in files if name.lower() == MARKUP)
        self.root = tree.parse_bcf(files[self.markup_name], f"{folder}/{MARKUP}")
        node = self.root.find("Topic")
        if node is None:
            raise BcfError(f"{folder}/{MARKUP} has no Topic")
        self.node: Node = node
        self.changed = False

    @classmethod
    def new(cls, guid: str, version: str, title: str, author: str, date: datetime) -> "Topic":
        guid = str(uuid.UUID(guid))
        topic = cls(guid, {MARKUP: f'<Markup><Topic Guid="{guid}"/></Markup>'.encode()}, version)
        topic.type, topic.status, topic.title = "Issue", "Open", clean(title) or "Untitled"
        topic.creation_date, topic.creation_author = tree.write_date(date), clean(author) or "unknown"
        return topic

    @property
    def guid(self) -> str:
        return (self.node.get("Guid") or self.folder).strip("{} ").lower()

    @property
    def labels(self) -> list[str]:
        return self._texts("labels")

    @property
    def links(self) -> list[str]:
        return self._texts("links")

    @property
    def comments(self) -> list[Comment]:
        return [_comment(node) for node in layout.items(self.root, "comments")]

    @property
    def viewpoints(self) -> list[str]:
        """Their GUIDs."""
        return [_guid(node) for node in layout.items(self.root, "viewpoints")]

    def add_label(self, label: str) -> None:
        if clean(label) and clean(label) not in self.labels:
            self._append("labels").text = clean(label)

    def replace_links(self, old: Collection[str], new: Iterable[str]) -> None:
        for node in layout.items(self.root, "links"):
            if (node.text or "").strip() in old:
                tree.detach(node)
                self.changed = True
        for link in new:
            self._append("links").text = clean(link)

    def add_model(self, model: ModelFile) -> None:
        node = self._append("files")
        node.set("IsExternal" if self.version == "3.0" else "isExternal", "true")
        if tree.is_ifc_guid(model.project):
            node.set("IfcProject", model.project)
        add_unless_blank(node, "Filename", model.name)
        if date := tree.read_date(model.date):
            add(node, "Date", tree.write_date(date))

    def add_comment(self, text: str, author: str, date: datetime, viewpoint: str = "") -> None:
        number, when = len(layout.items(self.root, "comments")), tree.write_date(date)
        guid = self._derived_guid(f"comment {number} {when} {text}".encode(errors="replace"))
        node = self._append("comments")
        node.set("Guid", guid)
        add(node, "Date", when)
        add(node, "Author", clean(author) or "unknown")
        add(node, "Comment", clean(text) or "-")
        if viewpoint:
            add(node, "Viewpoint", Guid=viewpoint)

    def add_viewpoint(self, viewpoint: Viewpoint, snapshot: bytes) -> str:
        """Returns its GUID. The first takes the file names that 2.1 readers look for."""
        guid = self._derived_guid(f"{self.viewpoints}".encode() + viewpoint.to_xml("", self.version) + snapshot)
        taken = {name.lower() for name in self.files} & {"viewpoint.bcfv", "snapshot.png"}
        names = (f"{guid}.bcfv", f"{guid}.png") if taken else ("viewpoint.bcfv", "snapshot.png")
        self.files.update(zip(names, (viewpoint.to_xml(guid, self.version), snapshot), strict=True))
        node = self._append("viewpoints")
        node.set("Guid", guid)
        add(node, "Viewpoint", names[0])
        add(node, "Snapshot", names[1])
        return guid

    def hidden_in(self, viewpoint: str) -> set[str]:
        """The IFC GUIDs that a viewpoint lists as hidden. Empty if it cannot be read."""
        names = [
            text_of(node, "Viewpoint") for node in layout.items(self.root, "viewpoints") if _guid(node) == viewpoint
        ]
        try:
            root = tree.parse_bcf(self.files[names[0]], names[0])
        except (LookupError, BcfError):
            return set()
        found = root.findall("Components/Visibility[@DefaultVisibility='true']/Exceptions/Component")
        return {node.get("IfcGuid", "") for node in found} - {"", NOBODY}

    def touch(self, author: str, date: datetime) -> None:
        """Records a change. Servers ignore one that is dated no later than the last, whatever the clocks said."""
        last = tree.read_date(self.modified_date or self.creation_date)
        if last and last.year < datetime.max.year:
            date = max(date, last + timedelta(seconds=1))
        self.modified_date, self.modified_author = tree.write_date(date), author

    def take_comments(self, other: "Topic", except_by: str) -> None:
        """Copies the comments that another copy of this topic has and this one lacks, with their viewpoints."""
        known = {comment.guid for comment in self.comments}
        for node in layout.items(other.root, "comments"):
            comment = _comment(node)
            if comment.guid not in known and comment.author != except_by:
                self._append("comments", deepcopy(node))
                self._take_viewpoint(other, comment.viewpoint)

    def saved_files(self) -> dict[str, bytes]:
        return {**self.files, self.markup_name: tree.serialise(self.root)} if self.changed else self.files

    def _take_viewpoint(self, other: "Topic", guid: str) -> None:
        for node in layout.items(other.root, "viewpoints"):
            if guid and _guid(node) == guid and guid not in self.viewpoints:
                for reference in self._append("viewpoints", deepcopy(node)):
                    name = (reference.text or "").strip()
                    if name in other.files:
                        reference.text = f"{self._derived_guid(guid.encode())}-{name}" if name in self.files else name
                        self.files[reference.text] = other.files[name]

    def _texts(self, name: str) -> list[str]:
        return [text for node in layout.items(self.root, name) if (text := (node.text or "").strip())]

    def _append(self, name: str, node: Node | None = None) -> Node:
        self.changed = True
        return layout.append(self.root, name, self.version, node)

    def _derived_guid(self, content: bytes) -> str:
        """From the content, since servers skip a viewpoint or a comment whose GUID they have seen."""
        return str(uuid.uuid5(uuid.NAMESPACE_URL, f"{self.guid} {hashlib.sha256(content).hexdigest()}"))


def _guid(node: Node | None) -> str:
    return "" if node is None else node.get("Guid", "").lower()


def _comment(node: Node) -> Comment:
    date = tree.read_date(text_of(node, "Date"))
    return Comment(_guid(node), text_of(node, "Author"), text_of(node, "Comment"), date, _guid(node.find("Viewpoint")))
