"""What a topic remembers from run to run.

Tools drop files and XML that they do not know, and servers replace GUIDs and authors. So the
memory is one line of the description, repeated as a reference link in case that is rewritten.
"""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass, fields
from urllib.parse import parse_qsl, urlencode

from ifc_sni.language import say
from ifc_sni.reports.bcf.nodes import as_guid
from ifc_sni.reports.bcf.topic import Topic, Visualization
from ifc_sni.reports.cleaning import clean
from ifc_sni.text import Text

_PREFIX = "urn:ifc-sni:topic?"
_STAMP = re.compile(re.escape(_PREFIX) + r"([\w%&=.,+~-]+);")


@dataclass(frozen=True, slots=True)
class Stamp:
    """The last run's view of a topic. Its priority, title and text show what people changed."""

    id: str  # the topic's GUID when it was first issued
    own: str = ""  # its finding's own GUID, where that differs
    status: str = ""
    rules: str = ""  # separated by commas, like the views
    views: str = ""  # a digest of what each current viewpoint selects
    state: str = ""
    turn: int = 0  # how often a run has closed or reopened it
    priority: str = ""
    title: str = ""  # a digest, like the text
    text: str = ""

    def __str__(self) -> str:
        stated = {name: value for name, value in asdict(self).items() if value}
        return f"{_PREFIX}{urlencode(stated, safe=',')};"


def digest(text: str) -> str:
    """Return a short sign of a text, whatever a tool does to its spacing."""
    return hashlib.sha256("".join(clean(text).split()).encode()).hexdigest()[:8]


def selected(view: Visualization) -> frozenset[str]:
    """Return the GlobalIds that a viewpoint selects."""
    return frozenset(each.ifc_guid or each.tool_id for each in view.selection)


def selection_digest(view: Visualization) -> str:
    """Return a sign of what a viewpoint selects, in whatever order."""
    return digest(",".join(sorted(selected(view))))


def find_stamp(description: str, links: Iterable[str] = ()) -> Stamp | None:
    """Return the stamp of a topic, or None if it is someone else's."""
    match = _STAMP.search(" ".join([description, *links]))
    stated = dict(parse_qsl(match[1])) if match else {}
    if "id" not in stated:
        return None
    guid, turn = as_guid(stated.pop("id")), stated.pop("turn", "")
    known = {field.name: stated[field.name] for field in fields(Stamp) if field.name in stated}
    return Stamp(guid, turn=int(turn) if re.fullmatch("[0-9]{1,9}", turn) else 0, **known)


def split(description: str) -> tuple[str, str]:
    """Return the text above the stamp, and what people wrote below it."""
    match = _STAMP.search(description)
    if match is None:
        return description.strip(), ""
    return description[: match.start()].strip(), description[match.end() :].strip()


def described(description: str, before: Stamp | None, text: str, after: Stamp) -> str:
    """Return a description with a new text and stamp. What people wrote in it stays."""
    above, below = split(description)
    edited = ""
    if before and before.text == after.text:
        text = above
    elif above and digest(above) not in {after.text, before and before.text}:
        edited = Text("The description as it was edited earlier:\n{text}", text=above)
    return "\n\n".join(filter(None, [text, str(after), say(edited), below]))


def restamp(topic: Topic, before: Stamp | None, text: str, after: Stamp) -> None:
    """Put a stamp in both of its places."""
    topic.description = described(topic.description, before, text, after)
    topic.links = (*(link for link in topic.links if not link.startswith(_PREFIX)), str(after))
