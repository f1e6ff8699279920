"""Check the text of a STEP file and put it in the one form that every parser reads alike."""

import codecs
import re

from ifc_sni.errors import InputError
from ifc_sni.ifc import limits
from ifc_sni.text import Text

_QUOTED = rb"'(?:[^'\\]++|''|\\\\|\\S\\'(?![,)]|'[^,)])|\\)*+'"
_STRING = re.compile(b"(%b)" % _QUOTED)
_STRING_OR_COMMENT = re.compile(rb"%b|/\*.*?(?:\*/|\Z)" % _QUOTED, re.DOTALL)
_NEEDS_ESCAPING = re.compile(rb"[^ -\[\]-~]")
_ESCAPE_OR_RAW = re.compile(
    r"(\\X2\\(?:[0-9A-Fa-f]{4})+\\X0\\|\\X4\\(?:[0-9A-Fa-f]{8})+\\X0\\|\\X\\[0-9A-Fa-f]{2})"
    r"|(\\\\|\\S\\[ -~]|\\P[A-I]\\)|(\\)|([^ -~])"
)
_SWALLOWED_RECORD = re.compile(rb";\s*\n#\d+\s*=\s*IFC")
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_SUPPORTED = {
    rb"IFC2X3(_TC1)?": b"IFC2X3",
    rb"IFC4(_?ADD[12](_TC1)?)?": b"IFC4",
    rb"IFC4X3(_ADD[12]|_TC1)?": b"IFC4X3_ADD2",
}
# IFC4X3 dropped these subtypes, and exporters still write them.
_DROPPED_SUBTYPE = re.compile(
    rb"(=\s*IFC(?:BEAM|COLUMN|MEMBER|PLATE|SLAB|OPENING))(?:STANDARD|ELEMENTED)CASE(?=\s*\()"
)
# Zeros are left by a copy that broke off, and the angle brackets by a merge conflict.
_DEBRIS = b"\0<>"
_ORDINARY = bytes(set(range(256)) - set(b"();" + _DEBRIS))


def clean(name: str, data: bytes, notes: list[str]) -> bytes:
    """Return the file in ASCII, without comments, or refuse it if it is not whole."""
    data = _without_byte_order_mark(data).strip(b" \t\r\n\0\x1a")
    if not data:
        raise InputError(name, Text("the file is empty."))
    if b"ISO-10303-21" not in data[:4096].upper():
        raise InputError(name, Text("this is not an IFC file in the usual text form (STEP)."))
    pieces = _split(data)
    strings = [piece if piece.startswith(b"'") else b"" for piece in pieces[1::2]]
    if b"END-ISO-10303-21" not in data[-4096:]:
        cause = Text("the file is cut short (truncated): its last line is missing. Export again.")
        raise InputError(name, cause)
    joined = b"".join(strings)
    _require_sound_records(name, b"".join(pieces[::2]), joined)
    if not joined.isascii():
        notes.append(
            Text("{file} holds unescaped letters, read as UTF-8 or else Windows-1252.", file=name)
        )
    if _NEEDS_ESCAPING.search(joined):
        strings = [_escaped(s) if _NEEDS_ESCAPING.search(s) else s for s in strings]
    if strings != pieces[1::2]:  # each copy of a large file counts
        pieces[1::2] = strings
        data = b"".join(pieces)
    return _with_known_schema(name, data.lstrip())


def _split(data: bytes) -> list[bytes]:
    """Return code and strings or comments by turns. Past the last comment it is much quicker."""
    pieces, done, last = [], 0, data.rfind(b"/*")
    while done <= last and (found := _STRING_OR_COMMENT.search(data, done)):
        pieces += [data[done : found.start()], found[0]]
        done = found.end()
    return pieces + _STRING.split(data[done:])


def _without_byte_order_mark(data: bytes) -> bytes:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace").encode()
    for encoding in ("utf-16-le", "utf-16-be"):
        if data.startswith("ISO".encode(encoding)):
            return data.decode(encoding, "replace").encode()
    return data.removeprefix(codecs.BOM_UTF8)


def _require_sound_records(name: str, code: bytes, strings: bytes) -> None:
    """A parser meets a stray quote or bracket by dropping records, and deep lists by crashing."""
    if b"'" in code or _SWALLOWED_RECORD.search(strings):
        raise InputError(name, Text("the file is damaged: a text has no closing quote."))
    brackets = code.translate(None, _ORDINARY)
    if any(byte in brackets for byte in _DEBRIS):
        cause = Text("the file is damaged: it holds something other than records. Export again.")
        raise InputError(name, cause)
    for _ in range(limits.LIST_NESTING):
        shorter = brackets.replace(b"()", b"")
        if len(shorter) == len(brackets):
            break
        brackets = shorter
    if b"()" in brackets:
        cause = Text("lists are nested over the limit of {limit} deep.", limit=limits.LIST_NESTING)
        raise InputError(name, cause)
    if brackets.strip(b";"):
        raise InputError(name, Text("the file is damaged: a record's brackets do not match."))


def _escaped(string: bytes) -> bytes:
    try:
        decoded = string.decode()
    except UnicodeDecodeError:
        decoded = string.decode("cp1252", "replace")
    return _ESCAPE_OR_RAW.sub(_escape, decoded).encode()


def _escape(match: re.Match[str]) -> str:
    hexadecimal, other_escape, backslash, raw = match.groups()
    if hexadecimal:
        return hexadecimal.upper()
    if other_escape or backslash:
        return other_escape or "\\\\"
    if raw in "\r\n":
        return ""
    return f"\\X2\\{ord(raw):04X}\\X0\\" if ord(raw) <= 0xFFFF else f"\\X4\\{ord(raw):08X}\\X0\\"


def _with_known_schema(name: str, data: bytes) -> bytes:
    found = _SCHEMA.search(data)
    if not found:
        raise InputError(name, Text("the file's header names no schema."))
    for pattern, schema in _SUPPORTED.items():
        if re.fullmatch(pattern, found[1].strip().upper()):
            if schema.startswith(b"IFC4X3"):
                data = _DROPPED_SUBTYPE.sub(_supertype, data)
            if found[1] == schema:
                return data
            return data[: found.start(1)] + schema + data[found.end(1) :]
    cause = Text(
        "the schema is {schema}. Export as IFC2X3, IFC4 or IFC4X3.", schema=found[1][:40].decode()
    )
    raise InputError(name, cause)


def _supertype(match: re.Match[bytes]) -> bytes:
    return match[1].replace(b"OPENING", b"OPENINGELEMENT")
