"""Sending what a server lacks of an archive. A second push of the same archive sends nothing."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial

from ifc_sni.reports.bcf.review import same_view
from ifc_sni.reports.bcf.stamp import digest, find_stamp
from ifc_sni.reports.bcf.topic import AUTHOR, Archive, Comment, Topic, Viewpoint, Visualization
from ifc_sni.reports.bcf.visualization import with_camera
from ifc_sni.reports.bcf_api.connection import Connection, Json, ServerError
from ifc_sni.reports.bcf_api.project import below, find_project
from ifc_sni.reports.bcf_api.topics import (
    changed_body,
    find_receipt,
    new_body,
    remote_stamp,
    topic_fields,
)
from ifc_sni.reports.bcf_api.viewpoints import remote_view, viewpoint_body
from ifc_sni.text import Text


@dataclass(slots=True)
class Pushed:
    """What a push did."""

    version: str
    created: int = 0
    updated: int = 0
    viewpoints: int = 0
    comments: int = 0
    notes: list[str] = field(default_factory=list)


def push(archive: Archive, server: str, project_id: str, token: str = "") -> Pushed:
    """Send topics, viewpoints, snapshots and comments. A failure raises `InputError`."""
    with closing(Connection(server, token)) as connection:
        return _Push(connection, project_id).run(archive)


def _by_identity(remote: list[Json]) -> dict[str, Json]:
    """Index a server's topics by each GUID that an archive may know them by."""
    known: dict[str, Json] = {}
    for topic in reversed(remote):
        if stamp := remote_stamp(topic):
            known[stamp.id] = topic
        if receipt := find_receipt(topic):
            known[receipt.guid] = topic
    return known | {topic["guid"].lower(): topic for topic in remote}


def _match(topic: Topic, known: dict[str, Json]) -> Json | None:
    stamp = find_stamp(topic.description, topic.links)
    return known.get(topic.guid) or (known.get(stamp.id) if stamp else None)


def _signed(comment: Comment) -> str:
    """The server credits every comment to the token's owner, so the text names its author."""
    if comment.author in {AUTHOR, ""}:
        return comment.text
    return f"{comment.author}, {comment.date[:10]}: {comment.text}".strip()


class _Push:
    """One archive on its way to one project."""

    def __init__(self, connection: Connection, project_id: str) -> None:
        self.connection = connection
        self.project = find_project(connection, project_id)
        self.topics = f"{self.project.url}/topics"
        self.done = Pushed(self.project.version)
        self._views: dict[str, Visualization] = {}

    def run(self, archive: Archive) -> Pushed:
        known = _by_identity(self.connection.collection(self.topics))
        for topic in archive.topics:
            remote = _match(topic, known)
            url = self._update(topic, remote) if remote else self._create(topic)
            viewpoints = self._send_viewpoints(topic, f"{url}/viewpoints")
            self._send_comments(topic, f"{url}/comments", viewpoints)
        if left := sum(bool(t.references or t.snippet or t.related) for t in archive.topics):
            template = "Documents, snippets and related topics are not sent ({n:,} topics)."
            self.done.notes.append(Text(template, n=left))
        self.done.notes = list(dict.fromkeys(self.done.notes))
        return self.done

    def _translate(self, kind: str, value: str) -> str | None:
        if not value:
            return None
        listed = "user_id_type" if kind == "users" and kind not in self.project.extensions else kind
        word = self.project.value(listed, value)
        if word is None:
            template = "The project's {kind} list has no {value!r}, so that was left out."
            self.done.notes.append(Text(template, kind=listed, value=value))
        return word

    def _post(self, url: str, guid: str, body: Json, find: Callable[[], Json | None]) -> str:
        """Only 3.0 lets a client choose a GUID, and even then the one returned counts."""
        chosen = {"guid": guid} if self.project.version == "3.0" else {}
        return str(self.connection.create(url, chosen | body, find)["guid"])

    def _create(self, topic: Topic) -> str:
        def find() -> Json | None:
            return _match(topic, _by_identity(self.connection.collection(self.topics)))

        body = new_body(topic, topic_fields(topic, self._translate))
        guid = self._post(self.topics, topic.guid, body, find)
        self.done.created += 1
        return below(self.topics, guid)

    def _update(self, topic: Topic, listed: Json) -> str:
        url = below(self.topics, listed["guid"])
        fields = topic_fields(topic, self._translate)
        # PUT replaces the whole topic, so it starts from the server's latest, not from the list.
        if changed_body(topic, fields, listed) and (
            body := changed_body(topic, fields, self.connection.get(url) or listed)
        ):
            self.connection.put(url, body)
            self.done.updated += 1
        return url

    def _send_viewpoints(self, topic: Topic, url: str) -> dict[str, str]:
        """Return the server's GUID for each viewpoint."""
        guids: dict[str, str] = {}
        wanted = [
            replace(each, view=each.view and with_camera(each.view, self.project.version))
            for each in topic.viewpoints
            if each.view or each.snapshot
        ]
        remote = self.connection.collection(url) if wanted else []
        own = {each.guid for each in wanted}

        def find(viewpoint: Viewpoint, among: list[Json] | None = None) -> Json | None:
            listed = self.connection.collection(url) if among is None else among
            claimed = {guid.lower() for guid in (*own, *guids.values())}
            by_guid = (each for each in listed if each["guid"].lower() == viewpoint.guid)
            by_content = (
                each
                for each in listed
                if each["guid"].lower() not in claimed
                and same_view(viewpoint.view or Visualization(), self._view(url, each))
            )
            return next(by_guid, None) or next(by_content, None)

        for viewpoint in wanted:
            if found := find(viewpoint, remote):
                guids[viewpoint.guid] = found["guid"]
                continue
            body = viewpoint_body(topic, viewpoint, self.project.version)
            guids[viewpoint.guid] = self._post(url, viewpoint.guid, body, partial(find, viewpoint))
            self.done.viewpoints += 1
        return guids

    def _view(self, url: str, viewpoint: Json) -> Visualization:
        address = f"{below(url, viewpoint['guid'])}/selection"
        if address not in self._views:
            try:
                selection = self.connection.get(address)
            except ServerError as error:
                if error.status != 404:
                    raise
                selection = None
            self._views[address] = remote_view(viewpoint, selection)
        return self._views[address]

    def _send_comments(self, topic: Topic, url: str, viewpoints: dict[str, str]) -> None:
        wanted = [each for each in topic.comments if each.text or each.viewpoint in viewpoints]
        remote = self.connection.collection(url) if wanted else []
        # One text may be said twice, so each of the server's comments answers for one of ours.
        claimed = {each.guid for each in wanted}

        def find(comment: Comment, among: list[Json] | None = None) -> Json | None:
            listed = self.connection.collection(url) if among is None else among
            texts = {digest(_signed(comment)), digest(comment.text)}
            by_guid = (each for each in listed if each["guid"].lower() == comment.guid)
            by_content = (
                each
                for each in listed
                if each["guid"].lower() not in claimed
                and digest(each.get("comment") or "") in texts
            )
            return next(by_guid, None) or next(by_content, None)

        for comment in wanted:
            if found := find(comment, remote):
                claimed.add(found["guid"].lower())
                continue
            body = {"comment": _signed(comment)}
            if comment.viewpoint in viewpoints:
                body["viewpoint_guid"] = viewpoints[comment.viewpoint]
            claimed.add(self._post(url, comment.guid, body, partial(find, comment)).lower())
            self.done.comments += 1
