"""Which elements touch, and which only nearly do."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ifc_sni.model.element import Element, Kind
from ifc_sni.model.geometry.meetings import find_meetings
from ifc_sni.model.material import Family

# Authoring tools set beams back by 13 or 25 mm; bolted and nailed joints leave a little more.
CONTACT = 30.0
_JOINTED_CONTACT = 55.0
# Beyond this, two elements have nothing to do with each other.
NEAR = 300.0


@dataclass(slots=True, eq=False)
class Touch:
    """A neighbour, as one element sees it. Levels and stations are those at the meeting."""

    other: Element
    gap: float
    point: list[float]
    low: float
    high: float
    other_low: float
    other_high: float
    station: float
    other_station: float

    @property
    def other_is_under(self) -> bool:
        """Whether the neighbour reaches lower, and does not merely hang beside."""
        return self.other_low < self.low - CONTACT

    @property
    def sits_on_other(self) -> bool:
        """Whether this element begins about where the neighbour ends."""
        return self.other_low < self.low and self.low >= self.other_high - 2 * CONTACT


class Touches:
    """For each element's key, the neighbours that it touches and those that it is near."""

    def __init__(self, elements: Iterable[Element]) -> None:
        listed = list(elements)
        self.touching: dict[int, list[Touch]] = {element.key: [] for element in listed}
        self.near: dict[int, list[Touch]] = {element.key: [] for element in listed}
        if not listed:
            return
        met = find_meetings(listed, NEAR)
        tolerances = np.array([_tolerance(element) for element in listed])
        touching = met.gaps <= tolerances[met.pairs].max(axis=1)
        for table, chosen in ((self.touching, touching), (self.near, ~touching)):
            own = list(table.values())
            first, second = met.pairs[chosen].T.tolist()
            gaps, points = met.gaps[chosen].tolist(), met.points[chosen].tolist()
            low, high, other_low, other_high = met.levels[chosen].reshape(-1, 4).T.tolist()
            at, other_at = met.stations[chosen].T.tolist()
            element = listed.__getitem__
            ahead = (map(element, second), gaps, points, low, high, other_low, other_high)
            back = (map(element, first), gaps, points, other_low, other_high, low, high)
            both = map(Touch, *ahead, at, other_at), map(Touch, *back, other_at, at)
            for i, j, seen_from_i, seen_from_j in zip(first, second, *both, strict=True):
                own[i].append(seen_from_i)
                own[j].append(seen_from_j)

    def of(self, element: Element, *kinds: Kind) -> list[Touch]:
        """Return what an element touches, or only the structure of some kinds that it touches."""
        touches = self.touching[element.key]
        if not kinds:
            return touches
        return [touch for touch in touches if touch.other.kind in kinds and touch.other.structural]

    def bridge(self, element: Element, touch: Touch) -> None:
        """Count a near neighbour as touching."""
        for key, other in ((element.key, touch.other), (touch.other.key, element)):
            self.touching[key] += [near for near in self.near[key] if near.other is other]
            self.near[key] = [near for near in self.near[key] if near.other is not other]

    def drop(self, element: Element) -> None:
        """Forget an element."""
        for table in (self.touching, self.near):
            for touch in table.pop(element.key):
                key = touch.other.key
                table[key] = [kept for kept in table[key] if kept.other is not element]


def _tolerance(element: Element) -> float:
    is_cast = element.material.family in (Family.CONCRETE, Family.MASONRY)
    return CONTACT if is_cast and element.kind is not Kind.STAIR else _JOINTED_CONTACT


def end_zone(member: Element) -> float:
    """Return the length at each end of a member within which a contact belongs to that end."""
    axis, section = member.bar
    return min(max(section.h, 450.0), 0.3 * axis.length)


def which_end(member: Element, station: float) -> int | None:
    """Return 0 at a member's start, 1 at its end, and None between."""
    zone = end_zone(member)
    if station <= zone:
        return 0
    return 1 if station >= member.bar[0].length - zone else None


def plan_overlap(first: Element, second: Element) -> float:
    """Return the share of the smaller footprint that the other covers."""
    smaller = min(first.footprint.area, second.footprint.area)
    return float(first.footprint.intersection(second.footprint).area / smaller)
