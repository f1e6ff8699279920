"""How a slab, stair or roof sheet divides among its supports. Like slabs are worked out once."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely import Geometry, Polygon

from ifc_sni.loads.cells import Cells, deck_bearers, tributary_cells
from ifc_sni.loads.network import Network, cross, faces, network
from ifc_sni.model.building import Building, Support
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.material import Family
from ifc_sni.model.source import Floats, Ints

_DECK = re.compile(r"(metal|steel|floor|composite)\W?deck|bond[ei]c?k|hollow\W?core|\bhcs\b|plank")
_NOSING = 400.0  # an overhang shorter than this is no cantilever
_BESIDE = 10.0


@dataclass(frozen=True, slots=True, eq=False)
class Face:
    """One panel or overhang, with what holds it up."""

    polygon: Polygon
    segments: Ints  # of the network
    posts: Ints
    cells: slice  # of the plate


@dataclass(frozen=True, eq=False)
class Plate:
    """Cells of a slab, in plan coordinates from the first corner of its footprint."""

    network: Network
    faces: list[Face]
    supports: Ints  # (n,) position in the slab's list of supports
    strips: Floats  # (n, 2, 2)
    loaded: Floats
    shapes: np.ndarray
    areas: Floats
    one_way: bool

    @cached_property
    def tree(self) -> shapely.STRtree:
        """Index of the cells."""
        return shapely.STRtree(self.shapes)

    @cached_property
    def by_support(self) -> tuple[Ints, list[tuple[int, slice]]]:
        """The cells in the order of their supports, and each loaded support's part of that."""
        order = np.argsort(self.supports, kind="stable")
        supports, firsts = np.unique(self.supports[order], return_index=True)
        parts = map(slice, firsts.tolist(), [*firsts[1:].tolist(), None])
        return order, list(zip(supports.tolist(), parts, strict=True))

    @cached_property
    def spanned(self) -> Geometry:
        """The area between the supports."""
        return shapely.multipoints(self.strips.reshape(-1, 2)).convex_hull

    @cached_property
    def cantilever_areas(self) -> Floats:
        """The part of each cell that hangs out beyond the supports."""
        whole = shapely.GeometryCollection([face.polygon for face in self.faces]).envelope
        return self.areas_within(whole - self.spanned.buffer(_NOSING, join_style="mitre"))

    @cached_property
    def rims(self) -> tuple[Ints, Floats, Floats, Floats]:
        """Strips that the slab stops short of: which, their lengths, middles and the gaps.

        Each gap is a vector from the slab's edge to the strip.
        """
        lengths = np.hypot(*(self.strips[:, 1] - self.strips[:, 0]).T)
        sites, gaps = self.strips.mean(axis=1), np.zeros((len(lengths), 2))
        for face in self.faces:
            links = shapely.shortest_line(face.polygon, shapely.points(sites[face.cells]))
            ends = shapely.get_coordinates(links)
            gaps[face.cells] = ends[1::2] - ends[::2]
        along = (self.strips[:, 1] - self.strips[:, 0]) / np.maximum(lengths, 1e-9)[:, None]
        across = np.column_stack([-along[:, 1], along[:, 0]])
        widths = (gaps * across).sum(axis=1)
        short = np.flatnonzero(np.abs(widths) > _BESIDE)
        return short, lengths[short], sites[short], (across * widths[:, None])[short]

    def areas_within(self, zone: Geometry) -> Floats:
        """Return how much of each cell lies in a zone."""
        areas = np.zeros(len(self.areas))
        shapely.prepare(zone)
        near = self.tree.query(zone, "intersects")
        inside = shapely.contains(zone, self.shapes[near])
        areas[near[inside]] = self.areas[near[inside]]
        areas[near[~inside]] = shapely.area(shapely.intersection(self.shapes[near[~inside]], zone))
        return areas

    def nearest_strips(self, points: Floats) -> tuple[Ints, Floats]:
        """Return the strip nearest to each point, and the nearest place on it."""
        lines = shapely.linestrings(self.strips)
        nearest = shapely.STRtree(lines).nearest(shapely.points(points))
        start, along = self.strips[nearest, 0], np.diff(self.strips[nearest], axis=1)[:, 0]
        share = ((points - start) * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-9)
        return nearest, start + np.clip(share, 0, 1)[:, None] * along

    def spread(self, points: Floats, loads: Floats) -> Floats:
        """Return what each cell's strip takes of loads that stand out on the panels."""
        taken = np.zeros((len(self.areas), loads.shape[1]))
        tree = shapely.STRtree([face.polygon for face in self.faces])
        homes = tree.nearest(shapely.points(points))
        for index in np.unique(homes):
            face, here = self.faces[index], homes == index
            strips = self.strips[face.cells]
            weights = (
                _by_distance(points[here], strips, self.supports[face.cells])
                if len(face.posts)
                else _by_lever(points[here], strips)
            )
            taken[face.cells] = (weights / weights.sum(axis=1, keepdims=True)).T @ loads[here]
        return taken


def _by_lever(points: Floats, strips: Floats) -> Floats:
    """Weigh by angle subtended over distance, which keeps the resultant where the load stands.

    These are mean value coordinates; between two parallel supports they are the lever rule.
    """
    offsets = strips.mean(axis=1)[None] - points[:, None]
    distances = np.maximum(np.linalg.norm(offsets, axis=2), 1.0)
    return (np.abs(cross(offsets, (strips[:, 1] - strips[:, 0])[None])) + 1e-6) / distances**3


def _by_distance(points: Floats, strips: Floats, supports: Ints) -> Floats:
    """Weigh the nearest place on each of the four nearest supports by inverse square distance."""
    sites, each = strips.mean(axis=1), np.arange(len(points))
    weights = np.zeros((len(points), len(sites)))
    from scipy.spatial import KDTree

    for support in np.unique(supports):
        own = np.flatnonzero(supports == support)
        distance, nearest = KDTree(sites[own]).query(points)
        weights[each, own[nearest]] = 1 / np.maximum(distance, 1.0) ** 2
    fourth = np.sort(weights, axis=1)[:, -min(4, len(sites))]
    return np.where(weights >= 0.999 * fourth[:, None], weights, 0.0)


class Plates:
    """The plates of one building."""

    def __init__(self, building: Building) -> None:
        self._building = building
        self._plates: dict[tuple[object, ...], Plate] = {}
        self._cells: dict[tuple[bytes, ...], Cells] = {}
        self._radii: dict[int, float] = {}
        self._placed: dict[int, tuple[Plate, Floats]] = {}

    def of(self, slab: Element) -> tuple[Plate, Floats]:
        """Return the plate of a slab that has supports, and the origin of its coordinates."""
        if slab.key not in self._placed:
            self._placed[slab.key] = self._place(slab)
        return self._placed[slab.key]

    def _place(self, slab: Element) -> tuple[Plate, Floats]:
        supports = self._building.supports[slab.key]
        lines = [support.line for support in supports]
        corners, owners = shapely.get_coordinates([slab.footprint, *lines], return_index=True)
        origin = corners[0]
        points = np.array([support.point for support in supports])[:, :2] - origin
        radii = tuple(map(self._radius, supports))
        outline = np.rint(np.concatenate([corners - origin, points])).astype(int)
        likeness = (outline.tobytes(), owners.tobytes(), radii, _is_deck(slab))
        if likeness not in self._plates:
            footprint = shapely.transform(slab.footprint, lambda xy: xy - origin)
            net = _network(supports, origin, np.column_stack([points, radii]))
            self._plates[likeness] = self._plate(footprint, net, _is_deck(slab))
        return self._plates[likeness], origin

    def _radius(self, support: Support) -> float:
        if support.carrier not in self._radii:
            carrier = self._building.elements.get(support.carrier)
            section = carrier.section if carrier and carrier.kind is not Kind.BEAM else None
            self._radii[support.carrier] = (
                _half_diagonal(section.b, section.h) if section else 100.0
            )
        return self._radii[support.carrier]

    def _plate(self, footprint: Geometry, net: Network, one_way: bool) -> Plate:
        polygons = faces(footprint, net.segments)
        clear = np.flatnonzero(net.clear)
        anchors = shapely.points(np.vstack([net.segments.mean(axis=1), net.posts[clear, :2]]))
        slack = np.concatenate([np.full(len(net.segments), _BESIDE), net.posts[clear, 2]])
        anchor, home = shapely.STRtree(polygons).query(
            anchors, "dwithin", distance=shapely.distance(anchors, footprint) + slack
        )
        found, parts, supports, count = [], [], [], 0
        for index, polygon in enumerate(polygons):
            near = anchor[home == index]
            if not len(near):
                near = np.argsort(shapely.distance(anchors, polygon))[:1]
            segments = near[near < len(net.segments)]
            posts = clear[near[near >= len(net.segments)] - len(net.segments)]
            if one_way and len(segments):
                segments = segments[deck_bearers(net.segments[segments], self._building.angle)]
            cells, corner = self._panel(polygon, net.segments[segments], net.posts[posts, :2])
            holders = np.concatenate([net.segment_supports[segments], net.post_supports[posts]])
            supports.append(holders[cells.sources])
            parts.append((cells, corner))
            found.append(Face(polygon, segments, posts, slice(count, count + len(cells.areas))))
            count += len(cells.areas)
        areas = np.concatenate([cells.areas for cells, _ in parts])
        return Plate(
            net,
            found,
            np.concatenate(supports),
            np.concatenate([cells.strips + corner for cells, corner in parts]),
            np.concatenate([cells.loaded + corner for cells, corner in parts]),
            np.concatenate([shapely.transform(c.shapes, corner.__add__) for c, corner in parts]),
            areas * footprint.area / areas.sum(),
            one_way,
        )

    def _panel(self, polygon: Polygon, segments: Floats, posts: Floats) -> tuple[Cells, Floats]:
        outline = shapely.get_coordinates(polygon)
        corner = outline[0]
        likeness = tuple(
            np.rint(points - corner).astype(int).tobytes() for points in (outline, segments, posts)
        )
        if likeness not in self._cells:
            moved = shapely.transform(polygon, lambda xy: xy - corner)
            self._cells[likeness] = tributary_cells(moved, segments - corner, posts - corner)
        return self._cells[likeness], corner


@lru_cache(maxsize=1024)
def _half_diagonal(b: float, h: float) -> float:
    return float(np.hypot(b, h)) / 2


def _is_deck(slab: Element) -> bool:
    if slab.material.family is not Family.CONCRETE:
        return True
    names = [slab.part.name, slab.part.type_name, *(layer.name for layer in slab.part.materials)]
    return bool(_DECK.search(" ".join(names).casefold()))


def straight_pieces(line: Geometry | None) -> Floats:
    """Return a bearing line as an (n, 2, 2) array, without pieces too short to have a direction."""
    points, owners = shapely.get_coordinates(shapely.get_parts(line), return_index=True)
    pieces = np.stack([points[:-1], points[1:]], axis=1)[owners[:-1] == owners[1:]]
    return np.asarray(pieces[np.hypot(*(pieces[:, 1] - pieces[:, 0]).T) > _BESIDE])


def _network(supports: list[Support], origin: Floats, posts: Floats) -> Network:
    pieces = [straight_pieces(support.line) - origin for support in supports]
    counts = np.array([len(lines) for lines in pieces])
    owners = np.repeat(np.arange(len(supports)), counts)
    return network(np.concatenate(pieces), owners, posts[counts == 0], np.flatnonzero(counts == 0))
