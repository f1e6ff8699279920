"""A bay of a slab, as the slab rules see it."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from shapely import Polygon


class Action(StrEnum):
    """How a panel carries its load."""

    TWO_WAY = "two-way"  # on beams or walls, no more than twice as long as it is wide
    ONE_WAY = "one-way"
    FLAT = "flat"  # a bay between columns
    CANTILEVER = "cantilever"


class Edge(NamedTuple):
    """One straight side of a panel."""

    carriers: tuple[int, ...]  # the beams, walls or slabs under it; none along a free edge
    continuous: bool  # a slab goes on beyond it at the same level
    long: bool  # it runs across `Panel.span`, as the long sides of a two-way panel do
    side: int  # which way it faces: 0 against `Panel.direction`, 1 with it, 2 right, 3 left
    length: float
    middle: tuple[float, float]


@dataclass(frozen=True, eq=False)  # with slots it would be slow to pickle
class Panel:
    """Spans are in mm. Strips too narrow to span, such as a slab's nosing, are not panels."""

    slab: int
    action: Action
    polygon: Polygon  # in plan, to the centre lines of its supports or the edge of the slab
    span: float  # centre to centre: the short way, the way a one-way panel spans, or the overhang
    cross_span: float  # the other way
    clear_span: float  # the same two between the faces of the supports
    clear_cross_span: float
    edges: tuple[Edge, ...]
    direction: tuple[float, float]  # of `span`, in plan; towards the tip of a cantilever
    centre: tuple[float, float]  # of the rectangle round it
    cuts: tuple[float, float]  # the shares of its width, and of its span, that openings take
    columns: tuple[int, ...] = ()  # of a flat-slab bay
    exterior: bool = False  # no slab goes on beyond one of its sides
    continuous_ends: int = 0  # over how many of the two ends of `span` the slab is continuous
    doubt: str = ""  # why the spans describe it too badly to fail it on them
