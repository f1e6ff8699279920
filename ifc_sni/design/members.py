"""What every check on a concrete member starts from."""

from functools import lru_cache
from typing import NamedTuple

from ifc_sni.model.element import Element
from ifc_sni.project.matching import schedule_by_element
from ifc_sni.project.schedule import ScheduleRow
from ifc_sni.subject import Subject
from ifc_sni.text import Text

FC_KEY = "materials.fc_MPa"
FY_KEY = "materials.fy_MPa"


class Strength(NamedTuple):
    """A material strength, and the keys of the assumptions behind it."""

    value: float
    assumed: frozenset[str] = frozenset()


def schedule(subject: Subject) -> dict[int, ScheduleRow]:
    """Return the bar schedule's row for each element that has one."""
    return schedule_by_element(subject.project, subject.building)


def obstacle(subject: Subject, member: Element) -> Text | None:
    """Return why a member's size or load cannot be relied on, if so."""
    if member.key not in subject.building.grounded:
        return Text("It has no load path to the ground, so its spans and loads are not known.")
    if member.irregular:
        return Text("One section does not describe it: {why}", why=member.irregular)
    if member.section is None and member.thickness is None:
        return Text("Its section could not be measured.")
    return None


def concrete_strength(member: Element) -> Strength:
    """Return f'c."""
    return _completed(member, member.material.fc, FC_KEY)


def main_yield(subject: Subject, member: Element) -> Strength:
    """Return fy of the main bars: the schedule's, or else the member's."""
    row = subject.get(schedule).get(member.key)
    if row and row.fy_MPa:
        return Strength(row.fy_MPa)
    return _completed(member, member.material.fy, FY_KEY)


def _completed(member: Element, value: float | None, key: str) -> Strength:
    if value is None:
        raise ValueError(f"{member.label} has no {key}")
    return _strength(value, member.material.assumed, key)


@lru_cache(maxsize=1024)
def _strength(value: float, assumed: frozenset[str], key: str) -> Strength:
    return Strength(value, assumed & {key})
