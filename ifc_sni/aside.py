"""Doing one piece of work on the second core while this process gets on with another."""

import multiprocessing
import signal
import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import TypeVar

from ifc_sni.errors import InputError

T = TypeVar("T")
Item = TypeVar("Item")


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


@contextmanager
def aside(work: Callable[[], T], if_killed: InputError, *, fork: bool) -> Iterator[Callable[[], T]]:
    """Start the work in a copy of this process, and give a function that waits for its result.

    Without `fork`, or where copying a process is not safe, the work is done when it is asked for.
    """
    if not fork or sys.platform != "linux":
        yield work
        return
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_serve, args=(work, receiver, sender))
    child.start()
    sender.close()

    def wait() -> T:
        try:
            result, error = receiver.recv()
        except (EOFError, OSError):
            raise if_killed from None
        if error is not None:
            raise error
        return result

    try:
        yield wait
    finally:
        child.kill()
        child.join()
        receiver.close()


def _serve(work: Callable[[], object], receiver: Connection, sender: Connection) -> None:
    # With this end closed, a child whose parent was killed fails to send, and so ends too.
    receiver.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        answer: tuple[object, Exception | None] = work(), None
    except Exception as error:
        # A traceback does not survive pickling; a note does.
        error.add_note(
            "{0.filename}:{0.lineno}".format(traceback.extract_tb(error.__traceback__)[-1])
        )
        answer = None, error
    with suppress(BrokenPipeError):
        sender.send(answer)
