"""Working out on the second core what a subject is about to be asked for."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

from ifc_sni.aside import aside, can_fork
from ifc_sni.assumption import Assumption
from ifc_sni.response.standards import standards
from ifc_sni.subject import Subject

Derive = Callable[[Subject], Any]
_Found = list[tuple[Any, list[Assumption]]]  # in the order asked for
_LARGE = 1000  # elements; with fewer, this process would only wait for the last copy in a queue


@contextmanager
def ahead(subject: Subject, *derives: Derive, fork: bool) -> Iterator[None]:
    """Within a block, have `subject.get` take some results from a copy of this process.

    Each result brings the assumptions of those before it too, so list first what is always asked
    for. Whatever the copy fails at is worked out here, and so is a result that is asked for later.
    """
    if not (fork and can_fork()):
        yield
        return
    codes = standards(subject)
    editions = (codes.seismic, codes.loads, codes.concrete, codes.steel)
    shared = (*subject.building.elements.values(), *editions)
    is_large = len(subject.building.elements) > _LARGE
    work = partial(_work_out, subject, derives)
    with aside(work, ChildProcessError(), fork=True, shared=shared, queued=is_large) as wait:
        if wait is not work:
            found = cache(partial(_or_nothing, wait))
            for place, derive in enumerate(derives):
                subject._underway[derive] = partial(_adopt, derive, found, place)
        try:
            yield
        finally:
            for derive in derives:
                subject._underway.pop(derive, None)


def _work_out(subject: Subject, derives: tuple[Derive, ...]) -> _Found:
    subject._underway.clear()  # the answers of other copies are for the parent alone
    before = dict(subject.assumptions)
    found = []
    for derive in derives:
        value = subject.get(derive)
        made = [each for key, each in subject.assumptions.items() if each is not before.get(key)]
        found.append((value, made))
    return found


def _or_nothing(wait: Callable[[], _Found]) -> _Found:
    try:
        return wait()
    except Exception:  # if it is a real fault, it comes again with its traceback
        return []


def _adopt(derive: Derive, found: Callable[[], _Found], place: int, subject: Subject) -> Any:
    if not found():
        return derive(subject)
    value, assumptions = found()[place]
    subject.assume(*assumptions)
    return value
