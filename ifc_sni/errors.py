"""The one error that users are meant to see, and where any other came from."""

from os import PathLike
from pathlib import Path

_ORIGIN = "_ifc_sni_origin"


class InputError(Exception):
    """The run cannot be done. The message names the file and the cause."""

    def __init__(self, file: str | PathLike[str], cause: str) -> None:
        super().__init__(file, cause)
        self.file = str(file)
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.file}: {self.cause}"


def origin_of(error: BaseException) -> str:
    """Return the file and line that raised an error, even in another process."""
    trace = error.__traceback__
    if hasattr(error, _ORIGIN) or trace is None:
        return getattr(error, _ORIGIN, "")
    while trace.tb_next is not None:
        trace = trace.tb_next
    # A failure that the subject remembers is raised again for each element, and would otherwise
    # gather frames each time.
    error.__traceback__ = trace
    return f"{'/'.join(Path(trace.tb_frame.f_code.co_filename).parts[-2:])}:{trace.tb_lineno}"


def keep_origin(error: Exception) -> Exception:
    """Make an error's origin survive pickling, which its traceback does not."""
    vars(error)[_ORIGIN] = origin_of(error)
    return error
