"""What a wall stands on, length by length."""

from dataclasses import replace

from ifc_sni.model.building import Support
from ifc_sni.model.connect.bearing import (
    along_line,
    at_point,
    grown,
    on_ground,
    only_lines,
    plan_line,
)
from ifc_sni.model.connect.ground import Ground
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.recognise.walls import runs_along
from ifc_sni.model.touches import CONTACT, Touch, Touches

# An architect's wall often starts at the finished floor, above the structure.
_SCREED = 150.0
_RANKS = (Kind.FOOTING, Kind.WALL, Kind.BEAM, Kind.SLAB, Kind.STAIR)


def under_foot(wall: Element, touches: Touches) -> list[Touch]:
    """Return what lies under a wall's foot, or under the slab there, the firmest first."""
    found = [
        touch
        for touch in [*touches.of(wall), *touches.near[wall.key]]
        if touch.other.kind in _RANKS
        and touch.other.bottom < wall.bottom + CONTACT
        and touch.other_low < touch.low + CONTACT
        and _is_beneath(wall, touch)
    ]
    slabs = [each for each in found if each.other.kind is Kind.SLAB and each.gap <= _SCREED]
    reach = min([wall.bottom - _SCREED, *(slab.other_low - CONTACT for slab in slabs)])
    found = [touch for touch in found if touch.other_high >= reach]
    return sorted(
        found, key=lambda touch: (_rank(wall, touch.other), -round(touch.other_high), touch.gap)
    )


def _is_beneath(wall: Element, touch: Touch) -> bool:
    other = touch.other
    if other.kind is Kind.WALL:
        is_lower = other.bottom < wall.bottom - 3 * CONTACT and touch.other_high < wall.bottom + 600
        if not is_lower or (wall.structural and not other.structural):
            return False
    return bool(other.footprint.distance(wall.footprint) <= CONTACT)


def _rank(wall: Element, carrier: Element) -> int:
    # Infill stands on the floor; it reaches the wall below only where there is no floor.
    if carrier.kind is Kind.WALL and not (carrier.structural and wall.structural):
        return _RANKS.index(Kind.SLAB) - 1 if carrier.structural else len(_RANKS)
    return _RANKS.index(carrier.kind)


def wall_supports(wall: Element, touches: Touches, ground: Ground) -> list[Support]:
    """Share a wall's length among what is under it."""
    remaining = plan_line(wall)
    thickness = wall.thickness or 0.0
    shortest = min(thickness + 300, 0.5 * remaining.length)
    supports, crossing = [], []
    for touch in under_foot(wall, touches):
        carrier = touch.other
        is_linear = carrier.kind in (Kind.BEAM, Kind.WALL) and carrier.axis is not None
        if (
            is_linear
            and wall.axis is not None
            and not carrier.curved
            and not runs_along(carrier, wall)
        ):
            crossing.append(touch)
            continue
        zone = grown(carrier, thickness / 2 + (CONTACT if is_linear else 0))
        line = only_lines(remaining.intersection(zone))
        if line.length >= shortest:
            supports.append(along_line(wall, replace(touch, gap=0.0), line))
            remaining = only_lines(remaining.difference(zone))
    if remaining.length >= shortest and ground.holds(wall):
        supports.append(on_ground(wall, remaining))
    if not supports:
        supports = [at_point(wall, touch) for touch in crossing if touch.other.structural]
    return supports + (_floors_passed(wall, touches) if supports and not wall.structural else [])


def _floors_passed(wall: Element, touches: Touches) -> list[Support]:
    """Infill drawn through several storeys is in fact built on each floor."""
    supports = []
    for touch in touches.of(wall, Kind.BEAM):
        is_between = wall.bottom + 2000 < touch.other_high < wall.top - 2000
        if is_between and runs_along(touch.other, wall):
            line = only_lines(
                plan_line(wall).intersection(grown(touch.other, (wall.thickness or 0) / 2))
            )
            supports += [along_line(wall, touch, line)] if line.length > 500 else []
    return supports
