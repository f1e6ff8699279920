"""Reading a topic's folder, of any version from 1.0 to 3.0."""

import math
from collections.abc import Callable, Iterator
from typing import TypeVar

from ifc_sni.reports.bcf.nodes import Node, as_guid, flag_at, moment, parse, text_at, texts_at
from ifc_sni.reports.bcf.topic import (
    FIRST_SNAPSHOT,
    FIRST_VIEW,
    MARKUP,
    Comment,
    ModelFile,
    Reference,
    Snippet,
    Topic,
    Viewpoint,
)
from ifc_sni.reports.bcf.visualization import read_view
from ifc_sni.text import Text

T = TypeVar("T")


def read_entry(name: str, data: bytes, read: Callable[[Node], T]) -> T:
    """Read one XML entry. A fault in it raises ValueError with the entry's name."""
    try:
        return read(parse(data))
    except ValueError as error:
        raise ValueError(Text("{entry} is damaged: {why}", entry=name, why=error.args[0])) from None


def read_topic(folder: str, files: dict[str, bytes]) -> Topic:
    """Read a topic from the files of its folder."""
    root = read_entry(f"{folder}/{MARKUP}", files[MARKUP], _markup)
    node = root.find("Topic")
    guid = as_guid(text_at(node, "@Guid") or folder)
    # Up to 2.0 the comments carry the status, and in 1.0 the date and the author too.
    return Topic(
        guid=guid,
        type=text_at(node, "@TopicType") or _latest(root, "Status"),
        status=text_at(node, "@TopicStatus") or _latest(root, "VerbalStatus"),
        server_id=text_at(node, "@ServerAssignedId"),
        title=text_at(node, "Title"),
        priority=text_at(node, "Priority"),
        index=text_at(node, "Index"),
        created=text_at(node, "CreationDate") or text_at(root, "Comment/Date"),
        author=text_at(node, "CreationAuthor") or text_at(root, "Comment/Author"),
        modified=text_at(node, "ModifiedDate"),
        modified_by=text_at(node, "ModifiedAuthor"),
        due=text_at(node, "DueDate"),
        assignee=text_at(node, "AssignedTo"),
        stage=text_at(node, "Stage"),
        description=text_at(node, "Description"),
        links=texts_at(node, "(.|ReferenceLinks)/ReferenceLink/text()"),
        labels=texts_at(node, "Labels//text()"),
        related=tuple(map(as_guid, texts_at(node, "(RelatedTopic|RelatedTopics)//@Guid"))),
        models=tuple(map(_model, root.iterfind("Header//File"))),
        snippet=_snippet(node.find("BimSnippet")),
        references=tuple(_references(node, guid)),
        comments=tuple(_comments(root, guid)),
        viewpoints=tuple(_viewpoints(root, guid, folder, files)),
        folder=folder,
        files=files,
    )


def _markup(root: Node) -> Node:
    if root.find("Topic") is None:
        raise ValueError(Text("it holds no topic"))
    return root


def _latest(root: Node, tag: str) -> str:
    """Return a field of the most recent comment, which need not be the last one listed."""

    def when(comment: Node) -> float:
        date = moment(text_at(comment, "Date"))
        return date.timestamp() if date else -math.inf

    comments = sorted(root.findall("Comment"), key=when)
    return text_at(comments[-1], tag) if comments else ""


def _guid(node: Node, topic: str, number: int) -> str:
    return as_guid(text_at(node, "@Guid") or f"{topic} {node.tag} {number}")


def _model(node: Node) -> ModelFile:
    return ModelFile(
        name=text_at(node, "Filename"),
        project=text_at(node, "@IfcProject"),
        structure=text_at(node, "@IfcSpatialStructureElement"),
        external=flag_at(node, "@isExternal|@IsExternal", default=True),
        date=text_at(node, "Date"),
        reference=text_at(node, "Reference"),
    )


def _snippet(node: Node | None) -> Snippet | None:
    if node is None:
        return None
    return Snippet(
        text_at(node, "@SnippetType"),
        text_at(node, "Reference"),
        text_at(node, "ReferenceSchema"),
        flag_at(node, "@isExternal|@IsExternal"),
    )


def _references(topic: Node, guid: str) -> Iterator[Reference]:
    nodes = topic.xpath(".//DocumentReference|DocumentReferences[ReferencedDocument]")
    for number, node in enumerate(nodes):
        target, external = text_at(node, "ReferencedDocument"), flag_at(node, "@isExternal")
        yield Reference(
            _guid(node, guid, number),
            text_at(node, "Description"),
            url=target if external else text_at(node, "Url"),
            inside="" if external else target or text_at(node, "DocumentGuid"),
        )


def _comments(root: Node, guid: str) -> Iterator[Comment]:
    for number, node in enumerate(root.xpath("Comment|Topic/Comments/Comment")):
        viewpoint = text_at(node, "Viewpoint/@Guid")
        yield Comment(
            guid=_guid(node, guid, number),
            date=text_at(node, "Date"),
            author=text_at(node, "Author"),
            text=text_at(node, "Comment"),
            viewpoint=viewpoint and as_guid(viewpoint),
            modified=text_at(node, "ModifiedDate"),
            modified_by=text_at(node, "ModifiedAuthor"),
        )


def _viewpoints(root: Node, guid: str, folder: str, files: dict[str, bytes]) -> Iterator[Viewpoint]:
    listed = [
        (
            _guid(node, guid, number),
            *(text_at(node, tag) for tag in ("Viewpoint", "Snapshot", "Index")),
        )
        for number, node in enumerate(root.xpath("Viewpoints[*[not(*)]]|Topic/Viewpoints/*"))
    ]
    if not listed and (FIRST_VIEW in files or FIRST_SNAPSHOT in files):  # 1.0 lists none
        listed = [(as_guid(f"{guid} viewpoint"), FIRST_VIEW, FIRST_SNAPSHOT, "")]
    # A viewer may crash on a file that is named but absent, so such a name is dropped.
    present = {name.lower(): name for name in files} | {name: name for name in files}
    for own_guid, file, snapshot, index in listed:
        file, snapshot = (present.get(n) or present.get(n.lower(), "") for n in (file, snapshot))
        view = read_entry(f"{folder}/{file}", files[file], read_view) if file else None
        yield Viewpoint(own_guid, file, snapshot, index, view)
