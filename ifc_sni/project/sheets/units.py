"""The units that a header, a row below it or a cell's format may name."""

import re
import unicodedata

_UNIT = (
    r"mm|cm|m|mpa|n/mm2|kgf?/cm2|k|min|minutes|menit|mnt|jam|hours|°?c|km/s|m/s|m_s|%|percent"
    r"|deg|derajat|buah|batang"
)
_TRAILING = re.compile(rf"(?:^|[\s_,]+)({_UNIT})$")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]\W*$")


def split_unit(text: str) -> tuple[str, str]:
    """Return a header's words, and what is in brackets or is a unit at its end."""
    plain = unicodedata.normalize("NFKC", text[:200]).casefold()
    if match := _BRACKETED.search(plain) or _TRAILING.search(plain):
        return plain[: match.start()], match[1].replace(" ", "").replace("^", "")
    return plain, ""


def known_unit(text: str) -> str:
    """Return the unit that the text is, or nothing."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    return plain if re.fullmatch(_UNIT, plain) else ""
