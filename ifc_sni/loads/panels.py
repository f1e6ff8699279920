"""Describes each bay of each slab: its spans, its edges and how it carries its load."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ifc_sni.loads.bays import flat_bays
from ifc_sni.loads.network import cross
from ifc_sni.loads.panel import Action, Edge, Panel
from ifc_sni.loads.plate import Face, Plate
from ifc_sni.loads.takedown import levels, plates
from ifc_sni.model.building import GROUND, Building
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.source import Floats
from ifc_sni.subject import Subject
from ifc_sni.text import Text

_NARROWEST = 400.0  # clear span of the smallest panel or overhang
_ALONG = np.cos(np.radians(10))
_RECTANGULAR = 0.7  # least share of its bounding rectangle that a regular panel fills
_MOSTLY = 0.7
_BEYOND = 500.0  # how far past its support a slab must go on to be continuous


@dataclass(frozen=True, slots=True, eq=False)
class _Side:
    ends: Floats  # (2, 2), anticlockwise round the panel
    outward: Floats
    supports: tuple[int, ...]  # positions in the slab's list of supports
    inset: float  # from the side to the face of its support; the slab may stop at that face
    outset: float  # from the side out to the support's centre line


@dataclass(frozen=True, eq=False)
class _Bay:
    """A panel in the plate's coordinates, apart from the slab that it belongs to."""

    action: Action
    polygon: Polygon
    spans: tuple[float, float, float, float]
    direction: Floats  # of the first span
    sides: list[_Side]
    posts: tuple[int, ...]

    @cached_property
    def axes(self) -> Floats:
        """Unit rows along the span and to its left."""
        return np.array([self.direction, [-self.direction[1], self.direction[0]]])

    @cached_property
    def centre(self) -> Floats:
        """Of the rectangle round it."""
        corners = shapely.get_coordinates(self.polygon) @ self.axes.T
        return np.asarray((corners.min(axis=0) + corners.max(axis=0)) / 2 @ self.axes)

    @cached_property
    def rim(self) -> tuple[list[tuple[tuple[int, ...], int, float]], Floats, Floats]:
        """The sides, shortest first: supports, facing and length; ends; three points beyond."""
        sides = sorted(self.sides, key=_length)
        described, probes = [], []
        for side in sides:
            along, left = self.axes @ side.outward
            faces = int(along > 0) if abs(along) > 0.7 else 2 + int(left > 0)
            described.append((side.supports, faces, _length(side)))
            points = side.ends[0] + np.outer([0.2, 0.5, 0.8], side.ends[1] - side.ends[0])
            probes.append(points + side.outward * (side.outset + _BEYOND))
        return described, np.array([side.ends for side in sides]), np.array(probes)

    @cached_property
    def cuts(self) -> tuple[float, float]:
        """The shares of its width and of its span that openings take."""
        holes = [shapely.get_coordinates(ring) @ self.axes.T for ring in self.polygon.interiors]
        if not holes:
            return 0.0, 0.0
        taken = []
        for axis in (1, 0):
            bands = [shapely.box(hole[:, axis].min(), 0, hole[:, axis].max(), 1) for hole in holes]
            taken.append(round(shapely.union_all(bands).area / self.spans[axis], 3))
        return taken[0], taken[1]

    @cached_property
    def doubt(self) -> str:
        """Why two spans do not describe it."""
        if self.action is Action.CANTILEVER:
            return ""
        outline = Polygon(self.polygon.exterior)
        if outline.area < _RECTANGULAR * shapely.oriented_envelope(outline).area:
            return Text("The panel is far from rectangular, so it has no single pair of spans.")
        if self.action is not Action.FLAT and not all(map(self._is_held, (1, -1))):
            return Text("The ends of its span are held along only part of their length.")
        return ""

    def _is_held(self, sign: int) -> bool:
        end = [side for side in self.sides if sign * side.outward @ self.direction > 0.45]
        held = sum(_length(side) for side in end if side.supports)
        return held > _MOSTLY * sum(map(_length, end))


def slab_panels(subject: Subject) -> dict[int, list[Panel]]:
    """Return the panels of each structural slab; none for one that is loose or on the ground."""
    building = subject.building
    known: dict[tuple[object, ...], list[_Bay]] = {}
    found: dict[int, list[Panel]] = {}
    for slab in building.structure(Kind.SLAB):
        supports = building.supports[slab.key]
        carriers = [building.elements.get(support.carrier) for support in supports]
        found[slab.key] = []
        spans = any(
            carrier and (support.line or carrier.kind is not Kind.SLAB)
            for carrier, support in zip(carriers, supports, strict=True)
        )
        if not spans or slab.footprint.area <= 0:
            continue
        plate, origin = subject.get(plates).of(slab)
        halves = tuple(_half_width(carrier) for carrier in carriers)
        if (plate, halves) not in known:
            plans = [_plan(carrier, origin) for carrier in carriers]
            known[plate, halves] = [
                bay for face in plate.faces for bay in _bays(plate, face, halves, plans)
            ]
        floor = subject.get(levels).plate(slab)
        found[slab.key] = _panels(building, slab, known[plate, halves], origin, floor)
    return found


def _half_width(carrier: Element | None) -> float:
    if carrier is not None and carrier.kind is Kind.WALL:
        return (carrier.core_thickness or carrier.thickness or 0.0) / 2
    return carrier.section.b / 2 if carrier is not None and carrier.section else 0.0


def _plan(carrier: Element | None, origin: Floats) -> Floats:
    return shapely.get_coordinates(carrier.footprint if carrier else None) - origin


def _bays(plate: Plate, face: Face, halves: tuple[float, ...], plans: list[Floats]) -> list[_Bay]:
    net = plate.network
    segments = net.segments[face.segments]
    if len(face.posts):
        near = shapely.dwithin(face.polygon, shapely.points(net.posts[:, :2]), net.posts[:, 2])
        anchors = np.vstack([segments.reshape(-1, 2), net.posts[face.posts, :2]])
        outlines = flat_bays(face.polygon, np.vstack([anchors, net.posts[near, :2]]))
        bays = [_flat(plate, face, outline, halves, plans) for outline in outlines]
    else:
        sides = _sides(plate, face, face.polygon, halves)
        if not _held_across(sides):
            return _overhang(plate, face, face.polygon, shapely.multilinestrings(segments), halves)
        bay = _spanning(face.polygon, sides, plate.one_way)
        bays = [bay] if min(bay.spans[2:]) >= _NARROWEST else []
    return bays + _overhang(plate, face, face.polygon - plate.spanned, plate.spanned, halves)


def _held_across(sides: list[_Side]) -> bool:
    """Whether two supported sides face each other with the slab between them."""
    held = [side for side in sides if side.supports]
    return any(
        one.outward @ other.outward < -0.45 and (one.ends - other.ends).sum(0) @ one.outward > 0
        for one, other in combinations(held, 2)
    )


def _sides(plate: Plate, face: Face, polygon: Polygon, halves: tuple[float, ...]) -> list[_Side]:
    segments = plate.network.segments[face.segments]
    owners = plate.network.segment_supports[face.segments]
    along = segments[:, 1] - segments[:, 0]
    along = along / np.hypot(*along.T)[:, None]
    reach = np.array([halves[owner] for owner in owners]) + 100
    outline = shapely.orient_polygons(Polygon(polygon.exterior).simplify(0.5).simplify(20))
    sides = []
    for start, end in pairwise(shapely.get_coordinates(outline)):
        length = float(np.hypot(*(end - start)))
        direction = (end - start) / length
        stations = np.clip((segments - start) @ direction, 0, length)
        shared = np.abs(stations[:, 1] - stations[:, 0])
        outward = -cross(direction, segments.mean(axis=1) - start)
        under = (np.abs(along @ direction) > _ALONG) & (np.abs(outward) < reach) & (shared > 50)
        if shared[under].sum() < 0.5 * length:
            under[:] = False
        outset = float(outward[under].mean()) if under.any() else 0.0
        inset = min(((halves[owner] - outset) for owner in owners[under]), default=0.0)
        normal = np.array([direction[1], -direction[0]])
        supports = tuple(dict.fromkeys(owners[under].tolist()))
        sides.append(_Side(np.array([start, end]), normal, supports, inset, outset))
    # The short sides of a notch round a column are not edges of the panel.
    return [side for side in sides if _length(side) > _NARROWEST] or sides


def _length(side: _Side) -> float:
    return float(np.hypot(*(side.ends[1] - side.ends[0])))


def _extent(polygon: Polygon, sides: list[_Side], direction: Floats) -> tuple[float, float, int]:
    """Return the centre-line and clear lengths one way, and how many of the two ends are held."""
    stations = shapely.get_coordinates(polygon) @ direction
    centres = clear = float(np.ptp(stations))
    held = 0
    for sign in (1, -1):
        ends = [side for side in sides if side.supports and sign * side.outward @ direction > 0.45]
        if ends:
            farthest = max(ends, key=lambda side: sign * side.ends.mean(axis=0) @ direction)
            centres, clear, held = centres + farthest.outset, clear - farthest.inset, held + 1
    return centres, clear, held


def _spanning(polygon: Polygon, sides: list[_Side], deck: bool) -> _Bay:
    first = max((side for side in sides if side.supports), key=_length).outward
    ways = [(*_extent(polygon, sides, d), d) for d in (first, np.array([-first[1], first[0]]))]
    short, long = sorted(ways, key=lambda way: (way[2] < 2, round(way[0])))
    two_way = not deck and long[2] == 2 and long[0] <= 2.001 * short[0]
    action = Action.TWO_WAY if two_way else Action.ONE_WAY
    return _Bay(action, polygon, (short[0], long[0], short[1], long[1]), short[3], sides, ())


def _flat(
    plate: Plate, face: Face, polygon: Polygon, halves: tuple[float, ...], plans: list[Floats]
) -> _Bay:
    net = plate.network
    inside = shapely.dwithin(polygon, shapely.points(net.posts[:, :2]), 60)
    centres, owners = net.posts[inside, :2], net.post_supports[inside].tolist()
    sides = _sides(plate, face, polygon, halves)

    def reach(point: Floats, direction: Floats) -> float:
        """How far the column at a corner reaches along a side."""
        at = np.flatnonzero(np.hypot(*(centres - point).T) < 60)
        plan = plans[owners[at[0]]] if len(at) else ()
        return max(float(((plan - point) @ direction).max()), 0.0) if len(plan) else 0.0

    ways = []
    for side in sides:
        start, end = side.ends
        direction = (end - start) / _length(side)
        clear = _length(side) - reach(start, direction) - reach(end, -direction)
        ways.append((_length(side), clear, direction))
    # The longest side of a triangle is a diagonal, not a span between neighbours.
    ways = sorted(ways, key=lambda way: way[0])[: 2 if len(ways) == 3 else None]
    long = max(ways, key=lambda way: way[1])
    across = [way for way in ways if abs(way[2] @ long[2]) < 0.7] or ways
    short = max(across, key=lambda way: way[1])
    spans = (short[0], long[0], short[1], long[1])
    return _Bay(Action.FLAT, polygon, spans, short[2], sides, tuple(owners))


def _overhang(
    plate: Plate, face: Face, area: Geometry, roots: Geometry, halves: tuple[float, ...]
) -> list[_Bay]:
    """Return the parts of an area as cantilevers, each measured square to the roots."""
    bays = []
    half = min((halves[i] for i in plate.network.segment_supports[face.segments]), default=0.0)
    for polygon in shapely.get_parts(area):
        if polygon.area < _NARROWEST**2:
            continue
        sides = _sides(plate, face, polygon, halves)
        middles = shapely.points([side.ends.mean(axis=0) for side in sides])
        distances = shapely.distance(middles, roots)
        tip, span = sides[int(distances.argmax())], float(distances.max())
        if span - half >= _NARROWEST:
            spans = (span, _length(tip), span - half, _length(tip))
            bays.append(_Bay(Action.CANTILEVER, polygon, spans, tip.outward, sides, ()))
    return bays


def _panels(
    building: Building, slab: Element, bays: list[_Bay], origin: Floats, floor: Geometry
) -> list[Panel]:
    """Put a plate's bays in place on one slab."""
    if not bays:
        return []
    holders = [support.carrier for support in building.supports[slab.key]]

    def carriers(positions: tuple[int, ...]) -> tuple[int, ...]:
        keys = dict.fromkeys([holders[position] for position in positions])
        keys.pop(GROUND, None)
        return tuple(keys)

    corners, probes = (np.concatenate([bay.rim[n] for bay in bays]) + origin for n in (1, 2))
    placed = zip(
        (shapely.contains_xy(floor, *probes.T).T.sum(axis=1) >= 2).tolist(),
        ((corners[:, 0] + corners[:, 1]) / 2).tolist(),
        strict=True,
    )
    polygons = shapely.transform([bay.polygon for bay in bays], lambda xy: xy + origin)
    panels = []
    for bay, polygon in zip(bays, polygons, strict=True):
        edges = [
            Edge(carriers(held), continuous, faces < 2, faces, length, (x, y))
            for (held, faces, length), (continuous, (x, y)) in zip(bay.rim[0], placed, strict=False)
        ]
        ends = {edge.side: edge.continuous for edge in edges if edge.long}
        panels.append(
            Panel(
                slab.key,
                bay.action,
                polygon,
                *bay.spans,
                tuple(edges),
                tuple(bay.direction.tolist()),
                tuple((bay.centre + origin).tolist()),
                bay.cuts,
                carriers(bay.posts),
                exterior=not all(edge.continuous for edge in edges),
                continuous_ends=sum(ends.values()),
                doubt=bay.doubt or (_folded(slab) if bay.action is Action.CANTILEVER else ""),
            )
        )
    return panels


def _folded(slab: Element) -> str:
    """A roof plane held along its eave alone leans on its neighbours, unless it is an overhang."""
    if slab.normal is None or slab.normal[2] > _ALONG:
        return ""
    return Text("The slab slopes and is held on one side only, so it may lean on its neighbours.")
