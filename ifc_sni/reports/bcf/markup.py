"""Writing a topic's `markup.bcf`. The schemas fix the order of every element."""

import re

from lxml import etree

from ifc_sni.reports.bcf.nodes import Node, add, add_text, add_texts, as_date, as_guid, is_ifc_guid
from ifc_sni.reports.bcf.topic import OPEN, Comment, Topic, Version
from ifc_sni.reports.cleaning import clean

# Stand-ins for what the schemas demand and an older archive may lack.
UNKNOWN = "Unknown"
_NO_DATE = "1970-01-01T00:00:00Z"


def markup(topic: Topic, version: Version) -> Node:
    """Return the markup of a topic."""
    old = version == "2.1"
    root = etree.Element("Markup")
    if topic.models:
        header = add(root, "Header")
        _add_models(header if old else add(header, "Files"), topic, old=old)
    node = add(
        root,
        "Topic",
        Guid=topic.guid,
        ServerAssignedId="" if old else topic.server_id,
        TopicType=topic.type or ("" if old else UNKNOWN),
        TopicStatus=topic.status or ("" if old else OPEN),
    )

    def holder(tag: str) -> Node:
        return node if old else add(node, tag)

    add_texts(holder("ReferenceLinks"), "ReferenceLink", topic.links)
    add_text(node, "Title", clean(topic.title) or topic.guid)
    add_text(node, "Priority", topic.priority)
    _add_index(node, topic.index)
    add_texts(holder("Labels"), "Labels" if old else "Label", topic.labels)
    add_text(node, "CreationDate", as_date(topic.created) or _NO_DATE)
    add_text(node, "CreationAuthor", clean(topic.author) or UNKNOWN)
    add_text(node, "ModifiedDate", as_date(topic.modified))
    add_text(node, "ModifiedAuthor", topic.modified_by)
    add_text(node, "DueDate", as_date(topic.due))
    add_text(node, "AssignedTo", topic.assignee)
    add_text(node, "Stage", topic.stage)
    add_text(node, "Description", topic.description)
    _add_snippet(node, topic, old=old)
    if topic.references:
        _add_references(holder("DocumentReferences"), topic, old=old)
    if topic.related:
        related = holder("RelatedTopics")
        for guid in topic.related:
            add(related, "RelatedTopic", Guid=guid)
    comments = root if old else add(node, "Comments")
    for comment in topic.comments:
        _add_comment(comments, comment, old=old)
    viewpoints, tag = (root, "Viewpoints") if old else (add(node, "Viewpoints"), "ViewPoint")
    for viewpoint in topic.viewpoints:
        entry = add(viewpoints, tag, Guid=viewpoint.guid)
        add_text(entry, "Viewpoint", viewpoint.file)
        add_text(entry, "Snapshot", viewpoint.snapshot)
        _add_index(entry, viewpoint.index)
    return root


def _add_index(parent: Node, index: str) -> None:
    if re.fullmatch(r"-?[0-9]{1,9}", index):
        add_text(parent, "Index", index)


def _external(external: bool, *, old: bool) -> dict[str, str]:
    return {"isExternal" if old else "IsExternal": str(external).lower()}


def _add_models(parent: Node, topic: Topic, *, old: bool) -> None:
    for model in topic.models:
        guids = {"IfcProject": model.project, "IfcSpatialStructureElement": model.structure}
        valid = {name: guid for name, guid in guids.items() if is_ifc_guid(guid)}
        node = add(parent, "File", **valid, **_external(model.external, old=old))
        add_text(node, "Filename", model.name)
        add_text(node, "Date", as_date(model.date))
        add_text(node, "Reference", model.reference)


def _add_snippet(parent: Node, topic: Topic, *, old: bool) -> None:
    if snippet := topic.snippet:
        external = _external(snippet.external, old=old)
        node = add(parent, "BimSnippet", SnippetType=snippet.type or UNKNOWN, **external)
        add_text(node, "Reference", snippet.reference or UNKNOWN)
        add_text(node, "ReferenceSchema", snippet.schema or UNKNOWN)


def _add_references(parent: Node, topic: Topic, *, old: bool) -> None:
    for reference in topic.references:
        node = add(parent, "DocumentReference", Guid=reference.guid)
        if old:
            node.attrib.update(_external(bool(reference.url), old=old))
            add_text(node, "ReferencedDocument", reference.url or reference.inside)
        elif reference.inside:
            add_text(node, "DocumentGuid", as_guid(reference.inside))
        else:
            add_text(node, "Url", reference.url)
        add_text(node, "Description", reference.description)


def _add_comment(parent: Node, comment: Comment, *, old: bool) -> None:
    node = add(parent, "Comment", Guid=comment.guid)
    add_text(node, "Date", as_date(comment.date) or _NO_DATE)
    add_text(node, "Author", clean(comment.author) or UNKNOWN)
    if old or clean(comment.text):
        add(node, "Comment").text = clean(comment.text)
    if comment.viewpoint:
        add(node, "Viewpoint", Guid=comment.viewpoint)
    add_text(node, "ModifiedDate", as_date(comment.modified))
    add_text(node, "ModifiedAuthor", comment.modified_by)
