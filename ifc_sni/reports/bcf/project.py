"""The files at an archive's root: its version, project, documents, and the values topics take."""

from contextlib import suppress

from lxml import etree

from ifc_sni.engine.rule import Priority
from ifc_sni.reports.bcf.markup import UNKNOWN
from ifc_sni.reports.bcf.nodes import (
    Node,
    add,
    add_text,
    add_texts,
    as_guid,
    parse,
    text_at,
    texts_at,
)
from ifc_sni.reports.bcf.read_topic import read_entry
from ifc_sni.reports.bcf.topic import AUTHOR, CLOSED, OPEN, Archive, Document, Version
from ifc_sni.reports.cleaning import clean

STAMP = "bcf.version"

_PROJECT, _DOCUMENTS = "project.bcfp", "documents.xml"
_SCHEMA, _EXTENSIONS = "extensions.xsd", "extensions.xml"
_XS = "http://www.w3.org/2001/XMLSchema"
# The type that 2.1 redefines, and the list and item that 3.0 has in its place.
_LISTS = {
    "TopicType": ("TopicTypes", "TopicType"),
    "TopicStatus": ("TopicStatuses", "TopicStatus"),
    "Priority": ("Priorities", "Priority"),
    "TopicLabel": ("TopicLabels", "TopicLabel"),
    "UserIdType": ("Users", "User"),
    "SnippetType": ("SnippetTypes", "SnippetType"),
    "Stage": ("Stages", "Stage"),
}


def root_files(archive: Archive, version: Version) -> dict[str, Node]:
    """Return each document by its name in the archive."""
    stamp = etree.Element("Version", VersionId=version)
    project = etree.Element("ProjectExtension" if version == "2.1" else "ProjectInfo")
    add_text(add(project, "Project", ProjectId=archive.project_id), "Name", archive.project_name)
    files = {STAMP: stamp, _PROJECT: project}
    if archive.documents:
        files[_DOCUMENTS] = _document_list(archive)
    if version == "2.1":
        add_text(stamp, "DetailedVersion", version)
        add_text(project, "ExtensionSchema", _SCHEMA)
        return files | {_SCHEMA: _extension_schema(_allowed(archive))}
    return files | {_EXTENSIONS: _extension_lists(_allowed(archive))}


def take_root_files(archive: Archive) -> None:
    """Move what the root files say from an archive's `files` into its fields."""
    files, schema = archive.files, _SCHEMA
    if _PROJECT in files:
        root = read_entry(_PROJECT, files.pop(_PROJECT), lambda root: root)
        archive.project_id = text_at(root, "Project/@ProjectId")
        archive.project_name = text_at(root, "Project/Name")
        schema = text_at(root, "ExtensionSchema") or _SCHEMA
    for name in (schema, _SCHEMA, _EXTENSIONS):
        # These are often malformed in the field, and the values in use are listed anew anyway.
        with suppress(KeyError, ValueError):
            root = parse(files.pop(name))
            for kind, (plural, _) in _LISTS.items():
                path = f".//simpleType[@name='{kind}']//enumeration/@value|{plural}/*/text()"
                archive.allowed.setdefault(kind, []).extend(texts_at(root, path))
    if _DOCUMENTS in files:
        for node in read_entry(_DOCUMENTS, files.pop(_DOCUMENTS), lambda r: r.iter("Document")):
            document = Document(text_at(node, "Filename"), text_at(node, "Description"))
            archive.documents[as_guid(text_at(node, "@Guid"))] = document


def _allowed(archive: Archive) -> dict[str, list[str]]:
    """List the values that a reviewer may want, those declared before, and those in use."""
    values: dict[str, list[str]] = {kind: [] for kind in _LISTS} | {
        "TopicType": ["Error", "Warning"],
        "TopicStatus": [OPEN, "In Progress", "Resolved", CLOSED],
        "Priority": [*Priority],
        "UserIdType": [AUTHOR],
    }
    for kind, declared in archive.allowed.items():
        values[kind] += declared
    for topic in archive.topics:
        values["TopicType"].append(topic.type or UNKNOWN)
        values["TopicStatus"].append(topic.status)
        values["Priority"].append(topic.priority)
        values["TopicLabel"] += topic.labels
        values["UserIdType"] += [topic.author or UNKNOWN, topic.modified_by, topic.assignee]
        for comment in topic.comments:
            values["UserIdType"] += [comment.author or UNKNOWN, comment.modified_by]
        values["SnippetType"] += [topic.snippet.type] if topic.snippet else []
        values["Stage"].append(topic.stage)
    values["TopicLabel"].sort()
    return {name: list(dict.fromkeys(filter(None, map(clean, v)))) for name, v in values.items()}


def _extension_schema(allowed: dict[str, list[str]]) -> Node:
    root = etree.Element(f"{{{_XS}}}schema", nsmap={"xs": _XS})
    redefine = add(root, f"{{{_XS}}}redefine", schemaLocation="markup.xsd")
    for name, values in allowed.items():
        # The 2.1 markup schema has no type for snippets, so that one is defined, not redefined.
        new = name == "SnippetType"
        if values or not new:
            simple = add(root if new else redefine, f"{{{_XS}}}simpleType", name=name)
            restriction = add(simple, f"{{{_XS}}}restriction", base="xs:string" if new else name)
            for value in values:
                add(restriction, f"{{{_XS}}}enumeration", value=value)
    return root


def _extension_lists(allowed: dict[str, list[str]]) -> Node:
    root = etree.Element("Extensions")
    for name, (plural, singular) in _LISTS.items():
        add_texts(add(root, plural), singular, allowed[name])
    return root


def _document_list(archive: Archive) -> Node:
    root = etree.Element("DocumentInfo")
    listed = add(root, "Documents")
    for guid, document in archive.documents.items():
        node = add(listed, "Document", Guid=guid)
        add_text(node, "Filename", document.name or guid)
        add_text(node, "Description", document.description)
    return root
