"""Doing one piece of work on the second core while this process gets on with another."""

import copyreg
import io
import multiprocessing
import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import wait as wait_for_any
from typing import IO, Any, TypeVar

from ifc_sni.errors import keep_origin

T = TypeVar("T")
Item = TypeVar("Item")

_PIPE_BYTES = 2**20  # the most that Linux usually allows
_underway: list[IO[bytes]] = []  # where the running copies will answer


def on_two_cores(work: Callable[[Item], T], items: Sequence[Item]) -> list[T]:
    """Return `work(item)` for each, in order. Only work on large arrays gains by it."""
    if len(items) < 2:
        return [work(item) for item in items]
    with ThreadPoolExecutor(2) as threads:
        return list(threads.map(work, items))


@contextmanager
def meanwhile(work: Callable[[], T]) -> Iterator[Callable[[], T]]:
    """Start the work in a thread, and give a function that waits for its result."""
    with ThreadPoolExecutor(1) as thread:
        yield thread.submit(work).result


def can_fork() -> bool:
    """Whether copying a process is safe here."""
    return sys.platform == "linux"


@contextmanager
def aside(
    work: Callable[[], T],
    if_killed: Exception,
    *,
    fork: bool,
    shared: Iterable[object] = (),
    queued: bool = False,
) -> Iterator[Callable[[], T]]:
    """Start the work in a copy of this process, and give a function that waits for its result.

    Without `fork`, or where no copy can be made, the work is done when it is asked for. Where the
    result refers to a `shared` object, it comes back with the original and not a copy. Work that is
    `queued` starts once the earlier copies have done theirs, so that this process keeps a core.
    """
    originals = {id(each): each for each in shared} if fork else {}
    task = partial(_after, list(_underway), work) if queued else work
    started = _start(task, originals) if fork and can_fork() else None
    if started is None:
        yield work
        return
    child, answers = started

    def wait() -> T:
        try:
            result, error = _Receiver(answers, originals).load()
        except (EOFError, OSError, pickle.UnpicklingError):
            raise if_killed from None
        if error is not None:
            raise error
        return result

    _underway.append(answers)
    try:
        yield wait
    finally:
        _underway.remove(answers)
        child.kill()
        child.join()
        answers.close()


def _after(earlier: list[IO[bytes]], work: Callable[[], T]) -> T:
    for answers in earlier:
        wait_for_any([answers.fileno()])  # until its copy begins to answer, or dies
    return work()


def _start(
    work: Callable[[], object], originals: dict[int, object]
) -> tuple[multiprocessing.process.BaseProcess, IO[bytes]] | None:
    import fcntl

    reading, writing = os.pipe()
    with suppress(OSError):
        fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
    context = multiprocessing.get_context("fork")
    child = context.Process(target=_serve, args=(work, originals, reading, writing))
    try:
        child.start()
    except OSError:  # short of memory, or of processes
        os.close(reading)
        return None
    finally:
        os.close(writing)
    return child, os.fdopen(reading, "rb", _PIPE_BYTES)


def _serve(
    work: Callable[[], object], originals: dict[int, object], reading: int, writing: int
) -> None:
    # With this end closed, a child whose parent was killed fails to send, and so ends too.
    os.close(reading)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The old streams may be locked for good, by a spinner's thread that was not copied.
    with suppress(OSError):
        sys.stdout, sys.stderr = _unbuffered(1), _unbuffered(2)
    try:
        result = work()
        answer = _pickled((result, None), originals)
    except Exception as error:
        answer = _pickled((None, keep_origin(error)), originals)
    with suppress(BrokenPipeError), os.fdopen(writing, "wb") as pipe:
        pipe.write(answer)
    os._exit(0)  # taking a large result apart takes time


def _unbuffered(descriptor: int) -> io.TextIOWrapper:
    raw = io.FileIO(descriptor, "w", closefd=False)
    return io.TextIOWrapper(raw, errors="backslashreplace", write_through=True)


def _pickled(answer: object, originals: dict[int, object]) -> memoryview:
    def by_reference(obj: object) -> Any:
        if id(obj) in originals:
            return _original, (id(obj),)
        return obj.__reduce_ex__(pickle.HIGHEST_PROTOCOL)

    stream = io.BytesIO()
    pickler = pickle.Pickler(stream, pickle.HIGHEST_PROTOCOL)
    # Unlike `persistent_id`, this costs nothing for objects of other types.
    types = dict.fromkeys(map(type, originals.values()), by_reference)
    pickler.dispatch_table = copyreg.dispatch_table | types
    pickler.dump(answer)
    return stream.getbuffer()


def _original(address: int) -> object:
    """Stand for a shared object in a pickle. A copied process has it at the same address."""
    raise pickle.UnpicklingError("only the process that shared it can restore it")


class _Receiver(pickle.Unpickler):
    def __init__(self, file: IO[bytes], originals: dict[int, object]) -> None:
        super().__init__(file)
        self._originals = originals

    def find_class(self, module: str, name: str) -> Any:
        found = super().find_class(module, name)
        return self._originals.__getitem__ if found is _original else found
