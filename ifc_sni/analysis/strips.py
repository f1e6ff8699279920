"""Equivalent beams, where a slab with no beam under it joins columns or carries something."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import shapely

from ifc_sni.analysis.lines import Hold, Line, Mark, Point, Role, line_between
from ifc_sni.analysis.network import Network
from ifc_sni.analysis.plates import Plate
from ifc_sni.analysis.sections import rectangle
from ifc_sni.model.element import Element
from ifc_sni.model.material import Family

_NEIGHBOURS = 10
_NEAREST_LINES = 4
_SHORTEST = 400.0  # mm: nearer points are one joint
_FRAMED = 600.0  # a column with a beam this near to the floor needs no strips
_BLOCKED = math.cos(math.radians(80))  # a third point sees the strip under more than this angle
_WITHIN = 0.7  # the least share of a strip that must lie in the slab


class _Place(NamedTuple):
    key: int
    point: Point
    bare: bool  # no beam holds it at this level
    stands: bool = False  # on the slab, instead of carrying it


def add_strips(net: Network, standing: Mapping[int, list[tuple[int, Point]]]) -> None:
    """Span each plate between neighbouring points, of which at least one has no beam."""
    elements = net.building.elements
    in_plates = {slab for plate in net.plates for slab in plate.slabs}
    for plate in net.plates:
        feet = [
            _Place(key, (*point[:2], plate.level), bare=True, stands=True)
            for slab in plate.slabs
            for key, point in standing.get(slab, ())
        ]
        _span(net, plate, feet)
    for key in standing.keys() - in_plates:
        slab = elements[key]
        plate = Plate((key,), slab.top, slab.core_thickness or slab.thickness or 0, slab.footprint)
        if slab.structural and plate.thickness:
            _span(net, plate, [_Place(*foot, bare=True, stands=True) for foot in standing[key]])


def _span(net: Network, plate: Plate, feet: list[_Place]) -> None:
    places, carriers = _carrying_places(net, plate)
    places += feet
    bare = [place for place in places if place.bare]
    if not bare:
        return
    for place in bare:
        near = [_projection(net, key, level, place.point) for key, level in carriers.items()]
        near.sort(key=lambda other: math.dist(other.point, place.point))
        places += near[:_NEAREST_LINES]
    places = _distinct(net, places)
    slab = net.building.elements[plate.slabs[0]]
    area = plate.outline.buffer(_SHORTEST)
    beams = _beams_at(net, plate)
    pairs = [
        (one, other)
        for one, other in _neighbours(places)
        if places[one].stands
        or places[other].stands
        or not _inside(beams, places[one], places[other])
    ]
    inside = [pair for pair in pairs if _inside(area, places[pair[0]], places[pair[1]])]
    # What stands on the slab must be carried, however odd the slab's shape.
    served = {index for pair in inside for index in pair}
    lonely = {index for index, place in enumerate(places) if place.stands} - served
    for one, other in inside + [pair for pair in pairs if not lonely.isdisjoint(pair)]:
        net.strips.append(_strip(net, slab, plate.thickness, places[one], places[other]))


def _beams_at(net: Network, plate: Plate) -> shapely.Polygon:
    """Return the ground that a floor's beams cover. No strip is wanted there."""
    beams = [
        shapely.LineString([line.origin[:2], line.at(line.length)[:2]])
        for line in net.members.values()
        if line.role is Role.BEAM and abs(line.origin[2] - plate.level) <= _FRAMED
    ]
    return shapely.union_all(shapely.buffer(beams, _SHORTEST, cap_style="square"))


def _carrying_places(net: Network, plate: Plate) -> tuple[list[_Place], dict[int, float]]:
    """Return the columns under a plate, and the level of each beam and wall under it."""
    places, carriers, level = [], {}, plate.level
    for slab in plate.slabs:
        for support in net.building.supports[slab]:
            level = net.levels[slab] if slab in net.levels else float(support.point[2])
            line = net.members.get(support.carrier)
            if line is not None and line.role is Role.COLUMN:
                station = line.station((float(support.point[0]), float(support.point[1]), level))
                places.append(_Place(support.carrier, line.at(station), not _framed(line, station)))
            elif support.carrier in net:
                carriers[support.carrier] = level
    return places, carriers


def _framed(column: Line, station: float) -> bool:
    """Whether the column has beams there: two, or one if no slab could be cast into it."""
    holds = [mark.hold for mark in column.marks if abs(mark.station - station) <= _FRAMED]
    return holds.count(Hold.CARRIES) >= (
        2 if column.elements[0].material.family is Family.CONCRETE else 1
    )


def _projection(net: Network, key: int, level: float, point: Point) -> _Place:
    if key in net.walls:
        wall = net.walls[key]
        return _Place(key, (*wall.plan.at(wall.station(point))[:2], level), bare=False)
    line = net.members[key]
    return _Place(key, line.at(min(max(line.station(point), 0.0), line.length)), bare=False)


def _distinct(net: Network, places: list[_Place]) -> list[_Place]:
    """Keep one of any places that nearly coincide, carriers first, and stand the feet on it."""
    places = sorted(places, key=lambda place: place.stands)
    from scipy.spatial import KDTree

    tree = KDTree([place.point[:2] for place in places])
    kept: dict[int, _Place] = {}
    for index, near in enumerate(tree.query_ball_tree(tree, _SHORTEST)):
        place = places[index]
        twin = next((kept[other] for other in sorted(near) if other in kept), None)
        if twin is None:
            kept[index] = place
        elif place.stands and twin.key != place.key:
            net.join(place.key, twin.key, place.point, (Hold.RESTS, Hold.CARRIES))
    return list(kept.values())


def _neighbours(places: list[_Place]) -> list[tuple[int, int]]:
    """Return the pairs with no third place between them: a grid's sides, but not its diagonals."""
    points = np.array([place.point[:2] for place in places])
    if len(points) < 2:
        return []
    from scipy.spatial import KDTree

    nearest = KDTree(points).query(points, min(_NEIGHBOURS + 1, len(points)))[1][:, 1:]
    pairs = set()
    for one in (index for index, place in enumerate(places) if place.bare):
        around = nearest[one]
        back = points[one] - points[around]
        across = points[around, None] - points[around]
        lengths = np.linalg.norm(across, axis=2) * np.linalg.norm(back, axis=1)
        blocked = ((across * back).sum(axis=2) < _BLOCKED * lengths).any(axis=1)
        for other in around[~blocked].tolist():
            if places[other].key != places[one].key:
                pairs.add((min(one, other), max(one, other)))
    return sorted(pairs)


def _inside(area: shapely.Polygon, one: _Place, other: _Place) -> bool:
    path = shapely.LineString([one.point[:2], other.point[:2]])
    return bool(area.intersection(path).length >= _WITHIN * path.length)


def _strip(net: Network, slab: Element, thickness: float, one: _Place, other: _Place) -> Line:
    """The width is Hwang and Moehle's (2000): twice the column's size plus a third of the span."""
    strip = line_between(Role.STRIP, slab, one.point, other.point, len(net.building.elements))
    columns = 0.0
    for place, station in ((one, 0.0), (other, strip.length)):
        tie = net.new_tie()
        strip.marks.append(Mark(Hold.RESTS, station, 0.0, tie))
        net.attach(place.key, place.point, Hold.RESTS if place.stands else Hold.TOUCH, tie)
        element = net.building.elements[place.key]
        columns += math.sqrt(element.section.area) if element.section else element.thickness or 0
    strip.properties = rectangle(columns + strip.length / 3, thickness)
    return strip
