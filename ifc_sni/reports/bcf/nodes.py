"""Building XML that stays valid whatever text it is given, and reading XML without trusting it."""

import re
import uuid
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import TypeAlias

from lxml import etree

from ifc_sni.reports.cleaning import clean
from ifc_sni.text import Text

Node: TypeAlias = etree._Element

_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_DATE_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?")


def is_ifc_guid(text: str) -> bool:
    """Whether the BCF schemas accept this as a GlobalId."""
    return _IFC_GUID.fullmatch(text) is not None


def as_guid(text: str) -> str:
    """Return a GUID in lower case. Any other id always gives the same GUID."""
    try:
        return str(uuid.UUID(text))
    except ValueError:
        return str(uuid.uuid5(uuid.NAMESPACE_OID, clean(text)))


def moment(text: str) -> datetime | None:
    """Read a date. One with no zone is UTC."""
    try:
        date = datetime.fromisoformat(text)
        return date.astimezone(UTC) if date.tzinfo else date.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None


def as_date(text: str) -> str:
    """Return a date in the form that the schemas accept, or nothing if it is none."""
    if (date := moment(text)) is None:
        return ""
    return text if _DATE_TIME.fullmatch(text) else date.isoformat().replace("+00:00", "Z")


def add(parent: Node, tag: str, **attributes: str) -> Node:
    """Append an element, with those attributes that are not blank."""
    stated = {name: text for name, value in attributes.items() if (text := clean(value))}
    return etree.SubElement(parent, tag, stated)


def add_text(parent: Node, tag: str, text: str) -> None:
    """Append an element of text, unless that is blank, which BCF 3.0 forbids."""
    if text := clean(text):
        etree.SubElement(parent, tag).text = text


def add_texts(parent: Node, tag: str, texts: Iterable[str]) -> None:
    """Append an element for each text."""
    for text in texts:
        add_text(parent, tag, text)


def serialise(root: Node) -> bytes:
    """Return a document as UTF-8."""
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def parse(data: bytes) -> Node:
    """Return a document without its namespaces. No entity is expanded and nothing is fetched."""
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise ValueError(Text("it is not well-formed XML ({why})", why=error.msg)) from None
    if root.getroottree().docinfo.doctype:
        raise ValueError(Text("it has a document type declaration, which BCF never needs"))
    for node in root.xpath("//*[namespace-uri()]"):
        node.tag = node.tag.rpartition("}")[2]
    return root


def text_at(node: Node, path: str) -> str:
    """Return the first text or attribute on an XPath, or nothing."""
    return str(node.xpath(f"string({path})")).strip()


def texts_at(node: Node, path: str) -> tuple[str, ...]:
    """Return the texts or attributes on an XPath that are not blank."""
    return tuple(text for found in node.xpath(path) if (text := str(found).strip()))


def flag_at(node: Node, path: str, *, default: bool = False) -> bool:
    """Return a boolean."""
    text = text_at(node, path).lower()
    return text in {"true", "1"} if text else default
