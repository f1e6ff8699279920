"""Where, and how closely, each pair of neighbouring elements meets."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifc_sni.model.element import Element, Kind
from ifc_sni.model.geometry.bars import Bars
from ifc_sni.model.geometry.cuts import heights
from ifc_sni.model.geometry.neighbours import close_pairs
from ifc_sni.model.source import Floats, Ints


@dataclass(frozen=True, slots=True)
class Meetings:
    """One row for each pair. The middle axis of `levels` and `stations` is (first, second)."""

    pairs: Ints  # (n, 2) indices
    gaps: Floats
    points: Floats  # (n, 3)
    levels: Floats  # (n, 2, 2): the low and high of each element at the point
    stations: Floats  # (n, 2), for elements that have an axis


def find_meetings(elements: Sequence[Element], reach: float) -> Meetings:
    """Measure every pair that comes within reach."""
    first, second = close_pairs(elements, reach)
    bars = Bars(elements)
    count = len(first)
    gaps, points, levels = np.zeros(count), np.zeros((count, 3)), np.zeros((count, 2, 2))
    stations = np.zeros((count, 2))

    both = bars.straight[first] & bars.straight[second]
    a, b = first[both], second[both]
    gaps[both] = bars.gaps(a, b)
    on_a, on_b = bars.nearest_stations(a, b)
    at_a, at_b = bars.points(a, on_a), bars.points(b, on_b)
    points[both] = (at_a + at_b) / 2
    levels[both] = np.stack([bars.levels_over(a, at_a), bars.levels_over(b, at_b)], axis=1)
    stations[both] = np.stack([on_a, on_b], axis=1)

    a, b = first[~both], second[~both]
    if len(a):
        gaps[~both], points[~both], levels[~both] = _Plans(elements, bars, reach).meet(a, b)
        at = points[~both]
        stations[~both] = np.stack([bars.stations(a, at), bars.stations(b, at)], axis=1)

    close = gaps <= reach
    pairs = np.stack([first, second], axis=1)
    return Meetings(pairs[close], gaps[close], points[close], levels[close], stations[close])


class _Plans:
    """Elements as outlines in plan with a range of levels over each point."""

    def __init__(self, elements: Sequence[Element], bars: Bars, reach: float) -> None:
        self.elements, self.bars, self.reach = elements, bars, reach
        self.outlines = np.array([element.footprint for element in elements], dtype=object)
        shapely.prepare(self.outlines)
        self.areas = shapely.area(self.outlines)
        self.middles = shapely.get_coordinates(shapely.centroid(self.outlines))
        self.overall = np.array([(element.bottom, element.top) for element in elements])
        self.prisms = self._are_prisms()
        self.floors = np.array([element.kind in (Kind.SLAB, Kind.FINISH) for element in elements])

    def _are_prisms(self) -> np.ndarray:
        rise, (bottom, top) = np.abs(self.bars.directions[:, 2]), self.overall.T
        level_or_plumb = (rise * self.bars.sizes[:, 0] < 10) | (rise > 0.9999)
        volumes = np.array([element.volume for element in self.elements])
        fullness = volumes / np.maximum(self.areas * (top - bottom), 1.0)
        return np.where(self.bars.straight, level_or_plumb, fullness > 0.97)

    def meet(self, first: Ints, second: Ints) -> tuple[Floats, Floats, Floats]:
        """Return the gap, point and levels of each pair."""
        swap = self.areas[first] < self.areas[second]
        larger, smaller = np.where(swap, second, first), np.where(swap, first, second)
        plan_gaps = np.zeros(len(first))
        apart = ~shapely.intersects(self.outlines[larger], self.outlines[smaller])
        plan_gaps[apart] = shapely.distance(
            self.outlines[first[apart]], self.outlines[second[apart]]
        )
        plan = self.middles[smaller]
        levels = np.stack([self.overall[first], self.overall[second]], axis=1)
        prisms = self.prisms[first] & self.prisms[second]
        # What a level floor touches is placed by that element's own position.
        located = (plan_gaps <= self.reach) & ~(prisms & (self.floors[first] | self.floors[second]))
        rows = np.flatnonzero(located)
        regions = self._shared(first[rows], second[rows], plan_gaps[rows])
        found = ~shapely.is_empty(regions)
        rows, regions = rows[found], regions[found]
        plan[rows] = shapely.get_coordinates(shapely.centroid(regions))
        for row, region in zip(rows[~prisms[rows]], regions[~prisms[rows]], strict=True):
            if (closest := self._closest(first[row], second[row], region)) is not None:
                plan[row], levels[row] = closest
        lowest_top, highest_bottom = levels[:, :, 1].min(axis=1), levels[:, :, 0].max(axis=1)
        gaps = np.hypot(plan_gaps, np.maximum(highest_bottom - lowest_top, 0))
        return gaps, np.column_stack([plan, (lowest_top + highest_bottom) / 2]), levels

    def _shared(self, first: Ints, second: Ints, plan_gaps: Floats) -> np.ndarray:
        grown = (
            shapely.buffer(self.outlines[rows], plan_gaps / 2 + 5, join_style="mitre")
            for rows in (first, second)
        )
        return shapely.intersection(*grown)

    def _closest(
        self, first: int, second: int, region: shapely.Geometry
    ) -> tuple[Floats, Floats] | None:
        """Sample the shared region for where two shaped solids come closest."""
        samples = _samples(region)
        levels = np.stack([self._levels_over(row, samples) for row in (first, second)], axis=1)
        known = ~np.isnan(levels).any(axis=(1, 2))
        if not known.any():
            return None
        samples, levels = samples[known], levels[known]
        above = levels[:, 0, 0] - levels[:, 1, 1]
        below = levels[:, 1, 0] - levels[:, 0, 1]
        clear = np.maximum(np.maximum(above, below), 0)
        if clear.min() > 0 and (above > 0).any() and (below > 0).any():
            return _piercing(samples, levels, above, below)
        touching = np.flatnonzero(clear <= clear.min() + 10)
        centre = samples[touching].mean(axis=0)
        central = touching[np.linalg.norm(samples[touching] - centre, axis=1).argmin()]
        return centre, levels[central]

    def _levels_over(self, row: int, samples: Floats) -> Floats:
        if self.prisms[row]:
            return np.tile(self.overall[row], (len(samples), 1))
        if self.bars.straight[row]:
            return self.bars.levels_over(np.full(len(samples), row), samples)
        inner = self.outlines[row].buffer(-2)
        inner = self.outlines[row] if inner.is_empty else inner
        inside = shapely.get_coordinates(shapely.shortest_line(inner, shapely.points(samples)))[::2]
        mesh = self.elements[row].part.mesh
        assert mesh is not None
        return np.stack(heights(mesh.vertices[mesh.faces], inside), axis=1)


def _samples(region: shapely.Geometry) -> Floats:
    edge = shapely.get_coordinates(region.segmentize(max(region.length / 24, 150)))
    edge = edge[:: len(edge) // 48 + 1]
    return np.vstack([edge, shapely.get_coordinates(region.point_on_surface())])


def _piercing(
    samples: Floats, levels: Floats, above: Floats, below: Floats
) -> tuple[Floats, Floats]:
    """Interpolate the place where one solid passes through the other between two samples."""
    over, under = (
        np.where(above > 0, above, np.inf).argmin(),
        np.where(below > 0, below, np.inf).argmin(),
    )
    share = above[over] / (above[over] - above[under])
    return (
        samples[over] + share * (samples[under] - samples[over]),
        levels[over] + share * (levels[under] - levels[over]),
    )
