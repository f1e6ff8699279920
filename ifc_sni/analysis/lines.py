"""Centre lines, and the marks along them where they are tied to others."""

import math
from bisect import bisect_left
from dataclasses import dataclass, field
from enum import IntEnum
from operator import attrgetter

import numpy as np

from ifc_sni.analysis.options import Properties
from ifc_sni.model.building import Building, Run
from ifc_sni.model.element import Axis, Element, Kind
from ifc_sni.model.source import Floats

Point = tuple[float, float, float]

_LEVEL = 0.02  # the sine of the steepest slope that is still a level beam


class Role(IntEnum):
    """What a line stands for. Of lines equally far from the ground, the first sets the joint."""

    COLUMN = 0
    ARM = 1  # runs along a wall at one level, and keeps its section plane
    PIER = 2
    BEAM = 3
    BRACE = 4
    STRIP = 5  # the equivalent beam of a slab


_ROLES = {Kind.COLUMN: Role.COLUMN, Kind.BEAM: Role.BEAM}


class Hold(IntEnum):
    """Why a mark is there. Where marks merge, the strongest says where."""

    END = 0
    TOUCH = 1
    CARRIES = 2
    RESTS = 3
    FLOOR = 4
    FIXED = 5


@dataclass(slots=True, order=True)
class Mark:
    """A place on a line. Marks with one `tie` are one joint, and so are those within `reach`."""

    hold: Hold
    station: float
    reach: float
    tie: int


_HOLD, _STATION = attrgetter("hold"), attrgetter("station")


@dataclass(slots=True, eq=False)
class Line:
    """A member, a run of beams, or a part of a wall or slab, before it is split into bars."""

    role: Role
    elements: tuple[Element, ...]
    origin: Point
    direction: Point
    up: Floats
    length: float
    depth: int  # how many elements lie between it and the ground
    run: Run | None = None
    properties: Properties | None = None  # where they are not those of the element's section
    width: float = 0.0  # of a pier
    pinned: tuple[bool, bool] = (False, False)
    within_joint: bool = False
    marks: list[Mark] = field(default_factory=list)
    # Once the marks have merged:
    stations: list[float] = field(default_factory=list)
    joints: list[int] = field(default_factory=list)
    first_bar: int = 0

    def at(self, station: float) -> Point:
        """Return the point at a distance from the origin."""
        (x, y, z), (dx, dy, dz) = self.origin, self.direction
        return x + station * dx, y + station * dy, z + station * dz

    def station(self, point: Point) -> float:
        """Return how far along the line a point lies."""
        (x, y, z), (dx, dy, dz) = self.origin, self.direction
        return (point[0] - x) * dx + (point[1] - y) * dy + (point[2] - z) * dz

    def nearest(self, station: float) -> int:
        """Return the index of the joint nearest to a station."""
        stations = self.stations
        after = bisect_left(stations, station, hi=len(stations) - 1)
        return after - (after > 0 and station - stations[after - 1] <= stations[after] - station)

    def extent(self, element: Element) -> tuple[float, float]:
        """Return the stations between which one of the line's elements lies."""
        if len(self.elements) == 1 or element.axis is None:
            return 0.0, self.length
        one, other = (self.station(as_point(end)) for end in (element.axis.start, element.axis.end))
        return min(one, other), max(one, other)

    def element_at(self, station: float) -> Element:
        """Return the element that lies at a station, or nearest to it."""
        if len(self.elements) == 1:
            return self.elements[0]

        def distance(element: Element) -> float:
            low, high = self.extent(element)
            return max(low - station, station - high)

        return min(self.elements, key=distance)


def as_point(vector: Floats) -> Point:
    """Plain floats are several times quicker than an array of three."""
    x, y, z = vector.tolist()
    return x, y, z


def cosine(first: Line, second: Line) -> float:
    """Return the cosine of the angle between two lines."""
    (ax, ay, az), (bx, by, bz) = first.direction, second.direction
    return ax * bx + ay * by + az * bz


def meeting(first: Line, second: Line, near: Point) -> tuple[float, float]:
    """Return the stations at which two lines cross, or pass `near` if they cross far from it."""
    cos = cosine(first, second)
    one, other = first.station(near), second.station(near)
    if abs(cos) < 0.995:
        along, back = first.station(second.origin), second.station(first.origin)
        crossing = (along + cos * back) / (1 - cos * cos)
        if abs(crossing - one) <= 1500:
            return crossing, back + cos * crossing
    return one, other


def line_between(role: Role, element: Element, start: Point, end: Point, depth: int) -> Line:
    """Return a line whose section stands upright."""
    length = math.dist(start, end)
    dx, dy, dz = ((b - a) / length for a, b in zip(start, end, strict=True))
    return Line(role, (element,), start, (dx, dy, dz), np.array([0.0, 0.0, 1.0]), length, depth)


def depths(building: Building) -> dict[int, int]:
    """Return the length of each element's longest path to the ground."""
    found: dict[int, int] = {}
    for key in reversed(building.order):
        carriers = [found.get(support.carrier, 0) for support in building.supports.get(key, ())]
        found[key] = 1 + max(carriers, default=0)
    return found


def member_lines(
    building: Building, members: list[Element], levels: dict[int, float], depth: dict[int, int]
) -> dict[int, Line]:
    """Return the line of each column, brace and beam. The pieces of a run share one."""
    chords = _truss_chords(building)
    included = {member.key for member in members}
    lines: dict[int, Line] = {}
    for member in members:
        if member.key in lines or member.axis is None:
            continue
        run = building.runs.get(member.key)
        keys = [key for key in run.elements if key in included] if run else [member.key]
        axis = run.axis if run else member.axis
        pieces = tuple([building.elements[key] for key in keys])
        x, y, z, dx, dy, dz = axis.plain
        if run:
            z += _lift(axis, pieces, levels, chords)
        role, deepest = _ROLES.get(member.kind, Role.BRACE), max(map(depth.__getitem__, keys))
        line = Line(role, pieces, (x, y, z), (dx, dy, dz), axis.up, axis.length, deepest, run)
        lines.update(dict.fromkeys(keys, line))
    return lines


def _truss_chords(building: Building) -> set[int]:
    braces = {brace.key for brace in building.structure(Kind.BRACE)}
    if not braces:
        return set()
    pairs = ((contact.first, contact.second) for contact in building.contacts)
    return {key for pair in pairs if not braces.isdisjoint(pair) for key in pair}


def _lift(
    axis: Axis, pieces: tuple[Element, ...], levels: dict[int, float], chords: set[int]
) -> float:
    """A level beam lies at its floor, or else at its top. Rafters and chords keep their axes."""
    _, _, height, _, _, slope = axis.plain
    if abs(slope) > _LEVEL:
        return 0.0
    middle = height + slope * axis.length / 2
    floors = [levels[piece.key] for piece in pieces if piece.key in levels]
    if floors:
        return max(floors) - middle
    if any(piece.key in chords for piece in pieces):
        return 0.0
    return max(piece.top for piece in pieces) - abs(slope) * axis.length / 2 - middle


def merge_marks(marks: list[Mark], limit: float) -> list[list[Mark]]:
    """Group marks about the strongest, which comes first in its group. No reach exceeds `limit`."""
    groups: list[list[Mark]] = []
    for mark in sorted(sorted(marks, key=_STATION), key=_HOLD, reverse=True):
        best, least, station = None, limit, mark.station
        for group in groups:
            gap = abs(group[0].station - station)
            if gap <= least and (gap <= mark.reach or gap <= group[0].reach):
                best, least = group, gap
        if best is None:
            groups.append([mark])
        else:
            best.append(mark)
    return sorted(groups, key=lambda group: group[0].station)
