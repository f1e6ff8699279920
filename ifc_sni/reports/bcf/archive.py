"""Packing topics into a BCF archive."""

import io
import os
import uuid
import zipfile
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import get_args

from ifc_sni.engine.results import Results
from ifc_sni.errors import InputError
from ifc_sni.model.source import SourceFile
from ifc_sni.reports.bcf.convert import converted
from ifc_sni.reports.bcf.markup import markup
from ifc_sni.reports.bcf.nodes import serialise
from ifc_sni.reports.bcf.project import root_files
from ifc_sni.reports.bcf.review import reviewed
from ifc_sni.reports.bcf.topic import MARKUP, Archive, Topic, Version
from ifc_sni.reports.bcf.visualization import write_view
from ifc_sni.reports.cleaning import clean
from ifc_sni.text import Text

_PROJECTS = uuid.UUID("8b0d3f0e-6c57-4f0b-9a55-1f2f6f7c1d42")
_UNIX = 3
_FOLDER, _FILE = 0o40755 << 16 | 0x10, 0o100644 << 16


def bcf_bytes(results: Results, version: Version = "2.1", previous: Archive | None = None) -> bytes:
    """Return an archive with one topic for each finding, and all else that `previous` holds."""
    if version not in get_args(Version):
        raise ValueError(f"The BCF version must be 2.1 or 3.0, not {version!r}.")
    archive = converted(previous, version) if previous else Archive(version)
    archive.topics = reviewed(results, archive.topics, version, _now())
    first = results.files[0] if results.files else SourceFile("")
    identity = uuid.uuid5(_PROJECTS, clean(first.project_guid or first.name))
    archive.project_id = archive.project_id or str(identity)
    archive.project_name = archive.project_name or clean(first.project_name) or first.name
    return pack(archive, version)


def pack(archive: Archive, version: Version) -> bytes:
    """Return the bytes of an archive. The same topics give the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as packed:
        for name, data in _entries(archive, version):
            entry = zipfile.ZipInfo(name)
            entry.create_system = _UNIX
            entry.external_attr = _FOLDER if entry.is_dir() else _FILE
            stored = entry.is_dir() or name.endswith(".png")
            packed.writestr(entry, data, zipfile.ZIP_STORED if stored else zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _entries(archive: Archive, version: Version) -> Iterator[tuple[str, bytes]]:
    made = {name: serialise(root) for name, root in root_files(archive, version).items()}
    yield from (made | archive.files).items()
    for topic in archive.topics:
        folder = topic.folder or topic.guid
        yield f"{folder}/", b""
        for name, data in sorted(_files(topic, version).items()):
            yield f"{folder}/{name}", data


def _files(topic: Topic, version: Version) -> dict[str, bytes]:
    files = dict(topic.files)
    if MARKUP not in files:
        files[MARKUP] = serialise(markup(topic, version))
    for each in topic.viewpoints:
        if each.view and each.file not in files:
            files[each.file] = serialise(write_view(each.view, each.guid, version))
    return files


def _now() -> str:
    """Return the time, or the one that SOURCE_DATE_EPOCH fixes for repeatable output."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        now = datetime.fromtimestamp(int(epoch), UTC) if epoch else datetime.now(UTC)
    except (ValueError, OverflowError, OSError):
        cause = Text("{value!r} is not a number of seconds since 1970.", value=epoch)
        raise InputError("SOURCE_DATE_EPOCH", cause) from None
    return f"{now:%Y-%m-%dT%H:%M:%SZ}"
