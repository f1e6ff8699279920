"""Writing a set of files so that either all of them change or none does."""

import os
import shutil
import tempfile
from collections.abc import Callable, Container, Iterable, Mapping
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

from ifc_sni.aside import aside
from ifc_sni.errors import InputError
from ifc_sni.text import Text

Writer = Callable[[Path], object]


def check_destination(folder: Path, names: Iterable[str], inputs: Iterable[Path] = ()) -> None:
    """Refuse a destination that is bound to fail, or that would replace an input."""
    sources = [path for path in inputs if os.path.exists(path)]  # noqa: PTH110 (never raises)
    try:
        nearest = next(path for path in (folder, *folder.parents) if path.exists())
        if not nearest.is_dir():
            raise InputError(nearest, Text("It is a file, not a folder. Choose another --out."))
        for target in (folder / name for name in names):
            if target.is_dir():
                raise InputError(target, Text("A folder is in the way. Choose another --out."))
            if target.exists() and any(map(target.samefile, sources)):
                raise InputError(target, Text("It is an input of this run. Choose another --out."))
    except OSError as error:
        raise _unwritable(folder, error) from error


def write_together(
    folder: Path, writers: Mapping[str, Writer], *, apart: Container[str] = ()
) -> list[Path]:
    """Write each named file beside its place, then rename them all into place.

    Those that are `apart` are written meanwhile, each by a copy of this process.
    """
    check_destination(folder, writers)
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(
            prefix=".ifc-sni-", dir=folder, ignore_cleanup_errors=True
        ) as stage:
            _write_all(writers, Path(stage), folder, apart)
            _swap(Path(stage), folder, list(writers))
    except BaseException as error:
        for path in made:
            with suppress(OSError):
                path.rmdir()
        if isinstance(error, OSError):
            raise _unwritable(Path(error.filename2 or folder), error) from error
        raise
    return [folder / name for name in writers]


def _write_all(
    writers: Mapping[str, Writer], stage: Path, folder: Path, apart: Container[str]
) -> None:
    killed = _unwritable(folder, OSError(Text("the process that was writing it died")))
    with ExitStack() as running:
        waits = []
        for name in sorted(writers, key=lambda name: name in apart):
            task = partial(_write, writers[name], stage / name, folder / name)
            waits.append(running.enter_context(aside(task, killed, fork=name in apart)))
        for finish in waits:
            finish()


def _write(write: Writer, staged: Path, target: Path) -> None:
    try:
        write(staged)
        _flush(staged)
    except OSError as error:
        raise _unwritable(target, error) from error


def _flush(path: Path) -> None:
    """Some file systems admit to being full only now."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def _swap(stage: Path, folder: Path, names: list[str]) -> None:
    """Rename the staged files, and undo it if one is refused, as when a viewer holds it open."""
    earlier = {name: stage / f"{name}.earlier" for name in names if (folder / name).exists()}
    for name, backup in earlier.items():
        try:
            backup.hardlink_to(folder / name)
        except OSError:
            shutil.copy2(folder / name, backup)
    done = []
    try:
        for name in names:
            (stage / name).replace(folder / name)
            done.append(name)
    except BaseException:
        for name in done:
            if name in earlier:
                earlier[name].replace(folder / name)
            else:
                (folder / name).unlink()
        raise


def _unwritable(path: Path, error: OSError) -> InputError:
    cause = Text(
        "It cannot be written: {why}. Earlier output is as it was.", why=error.strerror or error
    )
    return InputError(path, cause)
