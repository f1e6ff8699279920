"""Get the bytes of a model from an .ifc or .ifczip file, within the limits."""

import zipfile
import zlib
from pathlib import Path

from ifc_sni.errors import InputError
from ifc_sni.ifc import limits
from ifc_sni.text import Text

MB = 1_000_000
_ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    RuntimeError,
    ValueError,
)


def load(path: Path) -> bytes:
    """Return the model in a file. An archive is known by its content and unpacked in memory."""
    try:
        if path.is_dir():
            raise InputError(path, Text("this is a folder. Name the .ifc or .ifczip file in it."))
        if not path.exists():
            raise InputError(path, Text("there is no such file."))
        if not path.is_file():
            raise InputError(path, Text("this is not an ordinary file."))
        _require_within(path, path.stat().st_size, limits.FILE_BYTES)
        with path.open("rb") as stream:
            packed = stream.read(2) == b"PK"
        return _unpack(path) if packed else path.read_bytes()
    except OSError as error:
        cause = Text("the file cannot be read: {why}.", why=error.strerror or str(error))
        raise InputError(path, cause) from error


def _require_within(path: Path, size: int, limit: int) -> None:
    if size > limit:
        cause = Text(
            "the model is {size:,.0f} MB, over the limit of {limit:,.0f} MB. "
            "Export the structure alone.",
            size=size / MB,
            limit=limit / MB,
        )
        raise InputError(path, cause)


def _unpack(path: Path) -> bytes:
    try:
        with zipfile.ZipFile(path) as archive:
            member = _only_model(path, archive)
            _require_within(path, member.file_size, limits.UNPACKED_BYTES)
            if member.file_size > max(10 * MB, limits.PACKING_RATIO * path.stat().st_size):
                cause = Text(
                    "the archive unpacks to over {limit} times its size, which is the limit.",
                    limit=limits.PACKING_RATIO,
                )
                raise InputError(path, cause)
            # Only these two methods stop unpacking at the size asked for.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError(path, Text("the archive is not packed by deflate. Unpack it."))
            with archive.open(member) as stream:
                return stream.read(member.file_size + 1)
    except _ZIP_ERRORS as error:
        raise InputError(path, Text("the archive is damaged or locked by a password.")) from error


def _only_model(path: Path, archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    models = [
        member
        for member in archive.infolist()
        if member.filename.lower().endswith(".ifc") and not _is_finder_data(member.filename)
    ]
    if not models:
        raise InputError(path, Text("the archive holds no .ifc file."))
    if len(models) > 1:
        cause = Text(
            "the archive holds {count} .ifc files. Unpack it and name those of the building.",
            count=len(models),
        )
        raise InputError(path, cause)
    return models[0]


def _is_finder_data(name: str) -> bool:
    """Whether it is the twin that macOS keeps for each file."""
    return name.startswith("__MACOSX") or name.rpartition("/")[2].startswith("._")
