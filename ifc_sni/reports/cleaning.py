"""Users' text, made fit for the formats that are XML inside."""

import re

_UNFIT = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def clean(text: str) -> str:
    """Remove control characters, other than tabs and line feeds, and all that XML forbids."""
    return _UNFIT.sub("", text).strip()
