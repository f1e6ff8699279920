"""Saying briefly what went wrong in code, for those who should not see a traceback."""

from ifc_sni.errors import origin_of


def describe_error(error: BaseException) -> tuple[str, str]:
    """Return a raised exception in one line, and the file and line that raised it."""
    message = " ".join(f"{type(error).__name__}: {error}".split())
    return message, origin_of(error)
