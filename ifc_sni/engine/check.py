"""The outcome of one check on one element."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal, Protocol, Self, TypedDict, Unpack

from ifc_sni.codes.clause import Clause
from ifc_sni.text import Text

Mode = Literal["design", "verify"]
Working = Mapping[str, float | str | bool | None]

# Rounding in the geometry must not fail a member that is exactly at its limit.
_ROUNDING = 1e-6


class Status(StrEnum):
    """The three outcomes."""

    PASS = "pass"
    FAIL = "fail"
    NOT_CHECKED = "not_checked"


_PASS = Status.PASS  # looking up a member of an enum is slow


class Keyed(Protocol):
    """An element, or a part that did not become one."""

    @property
    def key(self) -> int:
        """Its number in this run."""


Target = Keyed | Sequence[Keyed]


class _RareDetails(TypedDict, total=False):
    title: str
    cause: str
    explains: Sequence[Keyed]
    together: bool
    proposed: Mapping[str, str]


class Details(_RareDetails, total=False):
    """What any check may say besides its verdict. See `CheckResult` for each."""

    where: str
    mode: Mode
    combination: str
    clause: Clause | str
    remedy: str
    values: Working
    assumed: Iterable[str]


@dataclass(slots=True)
class CheckResult:
    """Build one with `compare`, `passed`, `failed` or `not_checked`.

    Numbers are in the units that users read: `unit`, or the unit in a value's name.
    """

    status: Status
    keys: tuple[int, ...]  # the element at fault first; none for the whole building
    message: str = ""
    demand: float | None = None
    capacity: float | None = None  # includes φ
    unit: str = ""
    ratio: float | None = None  # above 1 fails; None where there is no capacity at all
    needs: str = ""  # the input that would let a check run
    where: str = ""  # the place in the member, or the storey and direction
    mode: Mode | None = None
    combination: str = ""
    clause: Clause | str = ""  # the rule's own unless given
    title: str = ""  # what is wrong, in a few words with no numbers; the rule's own unless given
    remedy: str = ""
    cause: str = ""  # findings that name one cause make one topic, apart from all others
    explains: Sequence[Keyed] = ()  # elements whose other findings follow from this cause
    together: bool = False  # all its elements are at fault, as the columns of a storey that drifts
    values: Working = field(default_factory=dict)
    assumed: Iterable[str] = ()  # keys of the assumptions that it leans on
    proposed: Mapping[str, str] | None = None  # cells of the first element's row in a bar schedule
    retrofit: Mapping[str, object] | None = None  # keys of a repair proposed for the first element
    supersedes: Sequence[str] = ()  # rules whose checks of the first element give way to this one
    rule: str = ""  # the engine fills in this and the GlobalIds
    guids: tuple[str, ...] = ()
    waived: str = ""  # why the project file accepts this failure

    @property
    def at_fault(self) -> tuple[int, ...]:
        """The elements that a failure belongs to; the others are only involved."""
        return self.keys if self.together else self.keys[:1]

    @classmethod
    def compare(
        cls,
        target: Target,
        *,
        demand: float,
        capacity: float,
        unit: str,
        message: str = "",
        where: str = "",
        mode: Mode | None = None,
        combination: str = "",
        clause: Clause | str = "",
        remedy: str = "",
        values: Working | None = None,
        assumed: Iterable[str] = (),
        **details: Unpack[_RareDetails],
    ) -> Self:
        """Pass if the demand is within the capacity. For a minimum, the demand is the minimum."""
        # A tower has very many of these, and handing keywords on would double their cost.
        keys, demand, capacity = _keys(target), float(demand), float(capacity)
        if 0 <= demand < math.inf and math.isfinite(capacity):
            ratio = demand / capacity if capacity > 0 else (0.0 if demand == capacity else None)
            status = _PASS if ratio is not None and ratio <= 1 + _ROUNDING else Status.FAIL
            if ratio is not None and status is _PASS:
                ratio, remedy = 1.0 if ratio > 1 else ratio, ""
            check = cls(status, keys, message, demand, capacity, unit, ratio, **details)
        else:
            reason = Text(
                "The demand ({demand}) or the capacity ({capacity}) is not a usable number.",
                demand=demand,
                capacity=capacity,
            )
            check = cls(Status.NOT_CHECKED, keys, reason, **details)
        check.where, check.mode, check.combination = where, mode, combination
        check.clause, check.remedy, check.assumed = clause, remedy, assumed
        if values is not None:
            check.values = values
        return check

    @classmethod
    def passed(cls, target: Target, message: str, **details: Unpack[Details]) -> Self:
        """Pass a check that has no numbers to compare."""
        return cls(Status.PASS, _keys(target), message, **details)

    @classmethod
    def failed(cls, target: Target, message: str, **details: Unpack[Details]) -> Self:
        """Fail a check that has no numbers to compare."""
        return cls(Status.FAIL, _keys(target), message, **details)

    @classmethod
    def not_checked(
        cls, target: Target, reason: str, *, needs: str = "", **details: Unpack[Details]
    ) -> Self:
        """Say why a check could not be made, and which input would unlock it."""
        return cls(Status.NOT_CHECKED, _keys(target), reason, needs=needs, **details)


def _keys(target: Target) -> tuple[int, ...]:
    # Naming the usual types first spares the slow test of an abstract class.
    if not isinstance(target, (tuple, list, Sequence)):
        return (target.key,)
    if len(target) == 1:
        return (target[0].key,)
    return tuple(dict.fromkeys([item.key for item in target]))
