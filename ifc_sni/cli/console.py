"""The terminal: where text goes, progress, and how a run that cannot be done ends."""

import codecs
import io
import sys
import time
import traceback
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import typer
from rich.console import Console

from ifc_sni.engine.faults import describe_error
from ifc_sni.errors import InputError
from ifc_sni.reports.terminal import literal
from ifc_sni.text import Text

CANNOT_RUN = 2

_QUIET_SECONDS = 3.0
_STAND_INS = {"×": "x", "≤": "<=", "≥": ">=", "√": "sqrt", "−": "-", "→": "->", "Ø": "dia "}


def output(*, stderr: bool = False) -> Console:
    """Return a console that can print anything in whatever encoding it has."""
    stream = sys.stderr if stderr else sys.stdout
    if isinstance(stream, io.TextIOWrapper):
        codecs.register_error("ifc-sni", _spell_out)
        stream.reconfigure(errors="ifc-sni")
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Show each step on stderr: as a spinner, or in a log as a line every few seconds."""
    console = output(stderr=True)
    if console.is_terminal:
        with console.status("", spinner="line") as status:
            yield lambda step: status.update(literal(step))
        return
    start = last = time.monotonic()

    def log(step: str) -> None:
        nonlocal last
        if (now := time.monotonic()) - last >= _QUIET_SECONDS:
            last = now
            console.print(literal(Text("{seconds:.0f} s: {step}", seconds=now - start, step=step)))

    yield log


@contextmanager
def refusals(*files: str | Path) -> Iterator[None]:
    """End with one message and status 2, which no pipeline can mistake for a failed check."""
    try:
        yield
    except BrokenPipeError:
        raise
    except Exception as error:
        traceback.clear_frames(error.__traceback__)  # frees the memory that may have run out
        message = literal(Text("ifc-sni: {error}", error=explain(error, *files)), "red")
        output(stderr=True).print(message, soft_wrap=True)
        raise typer.Exit(CANNOT_RUN) from None


def explain(error: Exception, *files: str | Path) -> InputError:
    """Return any error as one that names a file and a cause."""
    if isinstance(error, InputError):
        return error
    return InputError(", ".join(map(str, files)), _unforeseen(error))


def _unforeseen(error: Exception) -> str:
    # A thread fails to start when there is no room for its stack.
    if isinstance(error, MemoryError) or str(error) == "can't start new thread":
        return Text("There is not enough memory to check it.")
    message, location = describe_error(error)
    return Text(
        "The run broke down at {location} ({message}). Please report this as a bug.",
        location=location,
        message=message,
    )


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_stand_in, error.object[error.start : error.end])), error.end


def _stand_in(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK") and "LETTER" in name:
        return name.split()[-1].lower()
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _STAND_INS.get(character) or plain or "?"
