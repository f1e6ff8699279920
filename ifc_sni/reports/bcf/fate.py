"""What became of a topic that no finding continues. Only evidence closes it."""

from collections import defaultdict
from enum import StrEnum
from typing import NamedTuple

from ifc_sni.engine.check import Status
from ifc_sni.engine.results import Results
from ifc_sni.reports.bcf.matching import Tracked
from ifc_sni.reports.cleaning import clean
from ifc_sni.text import Text

_BUILDING = ""  # in place of a GlobalId, for a check that names no element


class State(StrEnum):
    """What the last run made of a topic."""

    FOUND = "found"
    WAIVED = "waived"
    MENDED = "mended"
    MOVED = "moved"
    GONE = "gone"
    NOT_RUN = "not_run"
    UNCHECKED = "unchecked"


class Fate(NamedTuple):
    """A state, the comment that explains it, and the topics that hold the fault now."""

    state: State
    comment: str
    successors: tuple[str, ...] = ()


class Evidence:
    """A run's checks, by rule and element."""

    def __init__(self, results: Results, rules: set[str]) -> None:
        """Only the checks of `rules` are indexed."""
        self._ran = {rule.id for rule in results.rules}
        self._present = {clean(guid) for guid in results.guids.values()} | {_BUILDING}
        self._unreadable = {part.guid for part in results.skipped if part.unreadable}
        self._topics = {id(c): finding.guid for finding in results.findings for c in finding.checks}
        # Each status of a rule on an element, with the topic that reports it.
        self._outcomes: dict[str, dict[str, dict[Status, str]]] = defaultdict(dict)
        decided, by_element = set(), set()
        for check in (check for check in results.checks if check.rule in rules):
            guids = check.guids if check.status is Status.NOT_CHECKED else check.guids[:1]
            for guid in guids or (_BUILDING,):
                outcomes = self._outcomes[check.rule].setdefault(clean(guid), {})
                outcomes[check.status] = self._topics.get(id(check), "")
            if check.status is not Status.NOT_CHECKED:
                decided.add(check.rule)
            if check.guids and (check.demand is not None or check.status is Status.PASS):
                by_element.add(check.rule)
        # Such a rule, like those on the model, passes an element by not naming it.
        self._list_faults = decided - by_element
        self._decided = decided

    def fate(self, tracked: Tracked) -> Fate:
        """Judge a topic by its rules and its elements."""
        rules, failed = tracked.rules, tracked.stamp.status == Status.FAIL
        if idle := sorted(rules - self._ran):
            template = "Not checked again: {rules} did not run. This does not mean it is mended."
            return Fate(State.NOT_RUN, Text(template, rules=", ".join(idle)))
        if tracked.elements is None:
            named = {guid for rule in rules for guid in self._outcomes[rule]} or {_BUILDING}
        else:
            named = set(tracked.elements) or {_BUILDING}
        here = sorted(named & self._present)
        if not here:
            template = (
                "Its elements are gone from the model: no GlobalId of theirs is left. This does "
                "not mean it is mended. Close it if they were removed on purpose."
            )
            return Fate(State.GONE, Text(template))
        status = Status.FAIL if failed else Status.NOT_CHECKED
        if successors := self._reported(status, rules, here):
            template = "It remains, and is now reported in topic {topics}."
            return Fate(State.MOVED, Text(template, topics=", ".join(successors)), successors)
        # What was never a fault needs no pass: a rule at work may simply no longer apply to it.
        may_omit = self._list_faults if failed else self._decided
        if not all(self._is_checked(rules, guid, may_omit) for guid in here):
            template = "It could not be checked in this run. This does not mean it is mended."
            successors = self._reported(Status.NOT_CHECKED, rules, here)
            return Fate(State.UNCHECKED, Text(template), successors)
        return Fate(State.MENDED, _mended(len(named) - len(here), failed=failed))

    def _reported(self, status: Status, rules: frozenset[str], guids: list[str]) -> tuple[str, ...]:
        found = (self._outcomes[rule].get(guid, {}).get(status) for rule in rules for guid in guids)
        return tuple(sorted(set(filter(None, found))))

    def _is_checked(self, rules: frozenset[str], guid: str, may_omit: set[str]) -> bool:
        checked = False
        for rule in rules:
            outcomes = self._outcomes[rule]
            # A rule that stopped short says so once, for the whole building.
            if Status.NOT_CHECKED in (outcomes.get(guid) or outcomes.get(_BUILDING, {})):
                return False
            checked |= guid in outcomes or (guid == _BUILDING and bool(outcomes))
            checked |= rule in may_omit and guid not in self._unreadable
        return checked


def _mended(gone: int, *, failed: bool) -> str:
    comment: str = Text("Mended: it no longer fails.")
    if not failed:
        comment = Text("It is no longer left unchecked. Any failure has a topic of its own.")
    if gone:
        template = "{comment} Elements of it that are gone from the model: {gone:,}."
        return Text(template, comment=comment, gone=gone)
    return comment
