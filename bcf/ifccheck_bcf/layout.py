"""Where each version keeps the parts of a markup file, and in what order."""

from functools import cache
from typing import cast

from lxml import etree

from ifccheck_bcf.tree import Node, child, element, insert

MARKUP = ("Header", "Topic", "Comment", "Viewpoints")
COMMENT = ("Date", "Author", "Comment", "Viewpoint", "ModifiedDate", "ModifiedAuthor")
TOPIC = (
    "ReferenceLink", "ReferenceLinks", "Title", "Priority", "Index", "Labels", "CreationDate", "CreationAuthor",
    "ModifiedDate", "ModifiedAuthor", "DueDate", "AssignedTo", "Stage", "Description", "BimSnippet",
    "DocumentReference", "DocumentReferences", "RelatedTopic", "RelatedTopics", "Comments", "Viewpoints",
)  # fmt: skip

# Each list's path from the root, in 2.1 and in 3.0.
LISTS = {
    "files": ("Header/File", "Header/Files/File"),
    "links": ("Topic/ReferenceLink", "Topic/ReferenceLinks/ReferenceLink"),
    "labels": ("Topic/Labels", "Topic/Labels/Label"),
    "documents": ("Topic/DocumentReference", "Topic/DocumentReferences/DocumentReference"),
    "related": ("Topic/RelatedTopic", "Topic/RelatedTopics/RelatedTopic"),
    "comments": ("Comment", "Topic/Comments/Comment"),
    "viewpoints": ("Viewpoints", "Topic/Viewpoints/ViewPoint"),
}
_ORDER = {"Markup": MARKUP, "Topic": TOPIC}


def items(root: Node, name: str) -> list[Node]:
    """The entries of a list in either version's place, since tools mix the two."""
    return [node for path in _paths(name) for node in cast(list[Node], path(root))]


@cache
def _paths(name: str) -> list[etree.XPath]:
    flat, wrapped = LISTS[name]
    mixed = ["Viewpoints/ViewPoint"] if name == "viewpoints" else []
    return [etree.XPath(path, regexp=False) for path in (f"{flat}[not(Label or ViewPoint)]", wrapped, *mixed)]


def append(root: Node, name: str, version: str, node: Node | None = None) -> Node:
    """Adds an entry to a list where `version` keeps it, under that version's tag."""
    *wrappers, tag = LISTS[name][version == "3.0"].split("/")
    parent = root
    for wrapper in wrappers:
        parent = child(parent, wrapper, _ORDER.get(parent.tag, (wrapper,)))
    node = element(tag) if node is None else node
    node.tag = tag
    return insert(parent, node, _ORDER.get(parent.tag, (tag,)))
