"""What a column, pile or footing stands on."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifc_sni.model.building import Support
from ifc_sni.model.connect.bearing import at_point, on_ground
from ifc_sni.model.connect.ground import Ground
from ifc_sni.model.connect.near_misses import NearMisses
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.material import Family
from ifc_sni.model.touches import CONTACT, NEAR, Touch, Touches, plan_overlap

_FIRM = (Kind.COLUMN, Kind.FOOTING, Kind.PILE, Kind.WALL)
_FLOORS = (Kind.BEAM, Kind.SLAB, Kind.FINISH)
_DEEPEST_JOINT = 1500.0
# Less than this share of the smaller section in line, and the load goes through the floor.
_IN_LINE = 0.4
_GROUT = 45.0
_BASE_PLATE = 85.0


def firm_supports(column: Element, touches: Touches, misses: NearMisses) -> list[Support]:
    """Return the column, foundation or wall under a column, seen through any floor between."""
    for touch in _candidates(column, touches):
        lower = touch.other
        if not _is_under(lower, column, touch):
            continue
        top = touch.other_high if lower.kind is Kind.WALL else lower.top
        gap = _void(column, lower, top, touches)
        if gap > NEAR and lower.kind is not Kind.COLUMN:
            continue
        foot = column.bar[0].start
        if gap > _packing(column, lower):
            misses.record(column, replace(touch, point=[*foot[:2], column.bottom - gap / 2]), gap)
        point = (
            lower.bar[0].at(min(lower.bar[0].station(foot), lower.bar[0].length))
            if lower.section
            else foot
        )
        return [Support(column.key, lower.key, point, gap=gap)]
    return []


def _packing(column: Element, lower: Element) -> float:
    """Return the gap that grout or an unmodelled base plate may fill."""
    if column.material.family is not Family.CONCRETE:
        return _BASE_PLATE
    return CONTACT + 0.5 if lower.kind is Kind.COLUMN else _GROUT


def _candidates(column: Element, touches: Touches) -> Iterator[Touch]:
    def firm(found: list[Touch]) -> list[Touch]:
        found = [
            touch
            for touch in found
            if touch.other.kind in _FIRM
            and touch.other.structural
            and touch.other.bottom < column.top
        ]
        return sorted(
            found, key=lambda touch: (_FIRM.index(touch.other.kind), _reach(touch.other, column))
        )

    yield from firm(touches.of(column))
    yield from firm(touches.near[column.key])
    floors = _floors_at_foot(column, touches) or _floors_just_below(column, touches)
    for floor in sorted(floors, key=lambda touch: touch.other.kind):
        yield from firm(touches.of(floor.other))


def _reach(lower: Element, column: Element) -> float:
    return abs(lower.top - column.bottom)


def _is_under(lower: Element, column: Element, touch: Touch) -> bool:
    if lower is column or lower.top < column.bottom - _DEEPEST_JOINT:
        return False
    if lower.kind is Kind.FOOTING:
        stands = lower.top < column.top - CONTACT
    else:
        # A column cast into a wall stands on it only if the wall goes on below.
        stands = lower.bottom < column.bottom - 3 * CONTACT
        stands &= lower.kind is Kind.WALL or lower.top < column.top - CONTACT
    if not stands:
        return False
    if lower.section is not None and _are_concentric(column, lower):
        return True
    return plan_overlap(column, lower) >= (0.1 if _leans(column) or _leans(lower) else _IN_LINE)


def _are_concentric(column: Element, lower: Element) -> bool:
    (x, y, _), (head_x, head_y, _) = column.bar[0].start.tolist(), lower.bar[0].end.tolist()
    return abs(x - head_x) + abs(y - head_y) < 50


def _leans(element: Element) -> bool:
    return element.section is not None and element.bar[0].direction[2] < 0.999


def _floors_at_foot(column: Element, touches: Touches) -> list[Touch]:
    return [
        touch
        for touch in touches.of(column)
        if touch.other.kind in _FLOORS and touch.other_low <= column.bottom + CONTACT
    ]


def _void(column: Element, lower: Element, top: float, touches: Touches) -> float:
    """Return the height between the two that no slab or beam fills."""
    if column.bottom - top <= CONTACT:
        return max(column.bottom - top, 0.0)
    floors = _floors_at_foot(column, touches) or _floors_just_below(column, touches)
    floors += touches.of(lower) if lower.section else []
    fills = sorted(
        (touch.other_low, touch.other_high)
        for touch in floors
        if touch.other.kind in _FLOORS and _fills(touch, column, top)
    )
    void, reached = 0.0, top
    for low, high in [*fills, (column.bottom, column.bottom)]:
        void += max(min(low, column.bottom) - reached, 0.0)
        reached = max(reached, high)
    return void


def _fills(floor: Touch, column: Element, top: float) -> bool:
    if floor.other.kind is not Kind.BEAM or abs(floor.other_low - top) <= CONTACT:
        return True
    return plan_overlap(column, floor.other) > 0.05


def soft_supports(
    column: Element, touches: Touches, ground: Ground, misses: NearMisses
) -> list[Support]:
    """Return the ground, or else the beams or slab, under a column with nothing firm below."""
    floors = [touch for touch in _floors_at_foot(column, touches) if touch.other.structural]
    if ground.holds(column):
        slabs = [
            touch
            for touch in floors
            if touch.other.kind is Kind.SLAB
            and touch.sits_on_other
            and ground.is_slab_on_grade(touch.other)
        ]
        return [at_point(column, _at_foot(column, slabs[0]))] if slabs else [on_ground(column)]
    if not floors:
        floors = _floors_just_below(column, touches)
        nearest = min(floors, key=lambda touch: touch.gap, default=None)
        if nearest is not None and nearest.gap > _packing(column, nearest.other):
            misses.record(column, _at_foot(column, nearest))
    slabs = [touch for touch in floors if touch.other.kind is Kind.SLAB]
    beams = [touch for touch in floors if touch.other.kind is Kind.BEAM]
    if slabs and not beams:
        beams = _beams_under_slab(column, slabs, touches)
    return [at_point(column, _at_foot(column, touch)) for touch in _passing(beams) or slabs[:1]]


def _at_foot(column: Element, touch: Touch) -> Touch:
    return replace(touch, point=column.bar[0].start.tolist())


def _floors_just_below(column: Element, touches: Touches) -> list[Touch]:
    return [
        touch
        for touch in touches.near[column.key]
        if touch.other.kind in (Kind.BEAM, Kind.SLAB)
        and touch.other_high < column.bottom
        and touch.other.footprint.distance(column.footprint) <= CONTACT
    ]


def _beams_under_slab(column: Element, slabs: list[Touch], touches: Touches) -> list[Touch]:
    soffit = min(touch.other_low for touch in slabs)
    return [
        replace(touch, gap=0.0)
        for touch in _floors_just_below(column, touches)
        if touch.other.kind is Kind.BEAM and touch.other_high >= soffit - CONTACT
    ]


def _passing(beams: list[Touch]) -> list[Touch]:
    """Prefer the beams that run under the column to those that end against it."""
    passing = [
        touch for touch in beams if 600 < touch.other_station < touch.other.bar[0].length - 600
    ]
    return passing or beams


def foundation_supports(foundation: Element, touches: Touches) -> list[Support]:
    """Return the piles or the lower step under a footing, or else the ground."""
    if foundation.kind is Kind.FOOTING:
        piles = [touch for touch in touches.of(foundation, Kind.PILE) if touch.other_is_under]
        if piles:
            return [
                Support(foundation.key, touch.other.key, touch.other.bar[0].end) for touch in piles
            ]
        for touch in touches.of(foundation, Kind.FOOTING):
            is_step = (
                touch.other.footprint.area >= foundation.footprint.area and touch.sits_on_other
            )
            if is_step and plan_overlap(foundation, touch.other) > 0.8:
                return [Support(foundation.key, touch.other.key, np.array(touch.point))]
    return [on_ground(foundation)]
