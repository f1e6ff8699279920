"""Opening the user's small files, in whatever encoding they were saved."""

import codecs
from pathlib import Path

from ifc_sni.errors import InputError
from ifc_sni.text import Text

MOST_MEGABYTES = 20

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)
} | {0xDC9D: "Ø"}  # unused in Windows-1252, and the sign in Excel's "CSV (MS-DOS)"


def read_bytes(path: Path) -> bytes:
    """Return a file's content, unless it is far larger than any project file or sheet."""
    limit = MOST_MEGABYTES * 2**20
    try:
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except FileNotFoundError:
        raise InputError(path, Text("there is no such file")) from None
    except OSError as error:
        raise InputError(path, Text("it cannot be read: {why}", why=error.strerror)) from None
    if len(data) > limit:
        raise InputError(path, Text("it is over the limit of {most} MB", most=MOST_MEGABYTES))
    return data


def decode(data: bytes, file: str) -> str:
    """Return the text, with its line ends made alike.

    A byte that is not UTF-8 is Windows-1252, the code page of Indonesian and English Windows.
    These files have too few letters beyond ASCII for a statistical guess to do better.
    """
    encoding = _unicode_encoding(data)
    try:
        text = data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError:
        text = None
    if text is None or "\0" in text:
        raise InputError(file, Text("it is not a text file; save it as UTF-8"))
    text = text.translate(_STRAY_BYTES)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if data[1::2].count(0) > len(data) / 4:
        return "utf-16-le"
    return "utf-16-be" if data[::2].count(0) > len(data) / 4 else "utf-8"
