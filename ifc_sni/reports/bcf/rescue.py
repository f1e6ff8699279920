"""Keeping an archive that holds people's work from being overwritten."""

import hashlib
import uuid
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from shutil import copyfile

from ifc_sni.engine.results import Results
from ifc_sni.errors import InputError
from ifc_sni.reports.bcf.fate import State
from ifc_sni.reports.bcf.findings import TYPES, WAIVED
from ifc_sni.reports.bcf.read import read_archive
from ifc_sni.reports.bcf.stamp import digest, find_stamp, split
from ifc_sni.reports.bcf.topic import AUTHOR, CLOSED, MARKUP, OPEN, Archive, Topic
from ifc_sni.reports.staging import Writer
from ifc_sni.text import Text


def rescue(
    results: Results, previous: Archive | None, outputs: Iterable[Path]
) -> tuple[Results, dict[str, Writer]]:
    """If an output replaces work that `previous` lacks, add a note and a writer of its copy."""
    target = _archive_among(outputs)
    if target is None:
        return results, {}
    checksum = _checksum(target)
    held = _work_in(target, checksum)
    if held is not None and held <= set(_work(previous) if previous else ()):
        return results, {}
    name = f"{target.stem}.kept-{checksum[:8]}.bcf"
    note = Text(
        "{file} held work from other tools, such as comments, that this run does not carry on. "
        "It is kept as {copy}: give that as --previous to carry it on.",
        file=target.name,
        copy=target.with_name(name),
    )
    return replace(results, notes=[note, *results.notes]), {name: partial(copyfile, target)}


def prepare_rescue(outputs: Iterable[Path]) -> None:
    """Read the archive while there is time to spare. `rescue` reads it again if it has changed."""
    if target := _archive_among(outputs):
        _work_in(target, _checksum(target))


def _archive_among(outputs: Iterable[Path]) -> Path | None:
    return next((path for path in outputs if path.suffix == ".bcf" and path.is_file()), None)


def _checksum(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        cause = Text("It cannot be read: {why}.", why=error.strerror or error)
        raise InputError(path, cause) from error


@lru_cache(maxsize=1)
def _work_in(path: Path, checksum: str) -> frozenset[Hashable] | None:
    """Return None where there is no telling what it holds."""
    try:
        return frozenset(_work(read_archive(path)))
    except InputError:
        return None


def _work(archive: Archive) -> Iterator[Hashable]:
    yield from archive.files.items()
    for topic in archive.topics:
        yield from ((topic.guid, each) for each in _additions(topic) if each)


def _additions(topic: Topic) -> Iterator[Hashable]:
    """Yield what a run would not have written. Empty values mean nothing."""
    yield from (topic.assignee, topic.due, topic.stage, topic.snippet, *topic.references)
    yield from ((each.author, each.text) for each in topic.comments if each.author != AUTHOR)
    stamp = find_stamp(topic.description, topic.links)
    if stamp is None:
        yield topic.title, topic.description, topic.status, topic.priority, topic.labels
        yield from (each.guid for each in topic.viewpoints)
        return
    above, below = split(topic.description)
    families = {rule.partition(".")[0] for rule in stamp.rules.split(",")}
    yield below
    yield digest(above) != stamp.text and above
    yield digest(topic.title) != stamp.title and topic.title
    yield topic.priority != stamp.priority and topic.priority
    yield topic.type not in TYPES.values() and topic.type
    yield topic.status != (CLOSED if stamp.state == State.MENDED else OPEN) and topic.status
    yield from set(topic.labels) - families - {WAIVED}
    yield from set(topic.links) - {str(stamp)}
    # Our viewpoints' GUIDs are made from their content (version 5), and viewers' are random.
    yield from (each.guid for each in topic.viewpoints if uuid.UUID(each.guid).version != 5)
    listed = {name for each in topic.viewpoints for name in (each.file, each.snapshot)}
    yield from (n for n in topic.files.keys() - listed - {MARKUP} if not n.startswith("original-"))
