"""Reading an archive that another tool wrote. Nothing in it is trusted or extracted."""

import posixpath
import zipfile
import zlib
from collections import Counter
from os import PathLike
from pathlib import Path

from ifc_sni.errors import InputError
from ifc_sni.reports.bcf.nodes import text_at
from ifc_sni.reports.bcf.project import STAMP, take_root_files
from ifc_sni.reports.bcf.read_topic import read_entry, read_topic
from ifc_sni.reports.bcf.topic import MARKUP, Archive
from ifc_sni.text import Text

_MB = 1_000_000
MAX_BYTES = 500 * _MB
MAX_UNPACKED_BYTES = 1000 * _MB
MAX_XML_BYTES = 50 * _MB
MAX_ENTRIES = 50_000
MAX_PACKING_RATIO = 200  # XML packs up to about 50 times, and pictures not at all

_VERSIONS = ("1.0", "2.0", "2.1", "3.0")
_XML = (".bcf", ".bcfv", ".bcfp", ".version", "extensions.xsd", "extensions.xml", "documents.xml")
_UNZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError)


def read_archive(path: str | PathLike[str]) -> Archive:
    """Read BCF 1.0, 2.0, 2.1 or 3.0. A damaged file raises `InputError`."""
    try:
        return _archive(_entries(Path(path)))
    except OSError as error:
        cause = Text("It cannot be read: {why}.", why=error.strerror or error)
    except _UNZIP_ERRORS as error:
        cause = Text("It is not a whole BCF archive: {why}.", why=error)
    except ValueError as error:
        cause = Text("It cannot be read as BCF: {why}.", why=error)
    raise InputError(path, cause)


def _entries(path: Path) -> dict[str, bytes]:
    size = path.stat().st_size
    _within(size, MAX_BYTES, path.name)
    entries: dict[str, bytes] = {}
    with zipfile.ZipFile(path) as archive:
        listed = archive.infolist()
        if len(listed) > MAX_ENTRIES:
            raise ValueError(Text("it has more than {n:,} entries", n=MAX_ENTRIES))
        unpacked = sum(each.file_size for each in listed)
        _within(unpacked, MAX_UNPACKED_BYTES, Text("its content"))
        if unpacked > max(10 * _MB, MAX_PACKING_RATIO * size):
            template = "it unpacks to over the limit of {n} times its size"
            raise ValueError(Text(template, n=MAX_PACKING_RATIO))
        for entry in listed:
            name = entry.filename.replace("\\", "/")
            if name.endswith("/"):
                continue
            name = _as_spelt_by_bcf(_inside(name))
            if name.endswith(_XML):
                _within(entry.file_size, MAX_XML_BYTES, name)
            data = _unpacked(archive, entry)
            if entries.setdefault(name, data) != data:
                raise ValueError(Text("two different entries are named {name}", name=name))
    return entries


def _within(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise ValueError(Text("{what} is over the limit of {n:,g} MB", what=what, n=limit / _MB))


def _inside(name: str) -> str:
    """Entries are handed on to other tools, and those may extract them by name."""
    plain = posixpath.normpath(name)
    if plain.startswith("/") or plain[1:2] == ":" or plain.split("/")[0] in {".", ".."}:
        raise ValueError(Text("the entry {name} points outside the archive", name=name))
    return plain


def _as_spelt_by_bcf(name: str) -> str:
    """On Windows `Markup.bcf` is the same file, and its topic must not be passed over."""
    folder, base = posixpath.split(name)
    return posixpath.join(folder, base.lower()) if base.lower() in (MARKUP, STAMP) else name


def _unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    # Only these two methods can be stopped at the size that the entry declares.
    if entry.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise ValueError(Text("{name} is not packed with deflate", name=entry.filename))
    if entry.flag_bits & 1:
        raise ValueError(Text("{name} is encrypted", name=entry.filename))
    with archive.open(entry) as file:
        return file.read(entry.file_size + 1)


def _archive(entries: dict[str, bytes]) -> Archive:
    # People zip the folder that holds an archive's content, where they should zip the content.
    stamps = [name for name in entries if posixpath.basename(name) == STAMP]
    if top := min(stamps, key=len, default="").removesuffix(STAMP):
        entries = {name.removeprefix(top): data for name, data in entries.items()}
    folders: dict[str, dict[str, bytes]] = {
        posixpath.dirname(name): {} for name in entries if name.endswith(f"/{MARKUP}")
    }
    if not stamps and not folders:
        raise ValueError(Text("it holds neither bcf.version nor a topic"))
    if nested := [folder for folder in folders if "/" in folder]:
        raise ValueError(Text("the topic {name} is not at its root", name=nested[0]))
    archive = Archive(_version(entries.pop(STAMP)) if stamps else "1.0")
    for name, data in entries.items():
        folder, _, rest = name.partition("/")
        if rest and folder in folders:
            folders[folder][rest] = data
        else:
            archive.files[name] = data
    take_root_files(archive)
    archive.topics = [read_topic(folder, files) for folder, files in folders.items()]
    for guid, count in Counter(topic.guid for topic in archive.topics).items():
        if count > 1:
            raise ValueError(Text("two topics have the GUID {guid}", guid=guid))
    return archive


def _version(data: bytes) -> str:
    stated = read_entry(STAMP, data, lambda root: text_at(root, "@VersionId"))
    version = stated if "." in stated else f"{stated}.0"
    if version not in _VERSIONS:
        raise ValueError(Text("its version, {stated!r}, is not one from 1.0 to 3.0", stated=stated))
    return version
