"""Distances between straight members, taken as oriented boxes, for many pairs at once."""

from collections.abc import Sequence

import numpy as np

from ifc_sni.model.element import Element
from ifc_sni.model.source import Floats, Ints


class Bars:
    """The boxes of a list of elements. Rows of those that are no straight member mean nothing."""

    def __init__(self, elements: Sequence[Element]) -> None:
        count = len(elements)
        self.straight = np.zeros(count, bool)
        self.starts = np.zeros((count, 3))
        self.frames = np.zeros((count, 3, 3))
        self.sizes = np.zeros((count, 3))
        axes = {row: each.axis for row, each in enumerate(elements) if each.axis is not None}
        vectors = [v for a in axes.values() for v in (a.start, a.direction, a.side, a.up)]
        table = np.concatenate([np.zeros(0), *vectors]).reshape(-1, 4, 3)
        self.starts[list(axes)], self.frames[list(axes)] = table[:, 0], table[:, 1:]
        sizes = {
            row: (axis.length, section.b, section.h)
            for row, axis in axes.items()
            if (section := elements[row].section) is not None and not elements[row].curved
        }
        self.straight[list(sizes)] = True
        self.sizes[list(sizes)] = np.reshape(list(sizes.values()), (-1, 3))
        self.directions = self.frames[:, 0]
        self.centres = self.starts + self.directions * self.sizes[:, :1] / 2
        self._levels = np.array([(element.bottom, element.top) for element in elements])

    def gaps(self, first: Ints, second: Ints) -> Floats:
        """Return the clear distance of each pair by separating axes; zero where they overlap."""
        offset = self.centres[second] - self.centres[first]
        a, b = self.frames[first], self.frames[second]
        half_a, half_b = self.sizes[first] / 2, self.sizes[second] / 2
        cosines = np.abs(a @ b.transpose(0, 2, 1))
        from_a = np.abs(_apply(a, offset)) - half_a - _apply(cosines, half_b)
        from_b = np.abs(_apply(b, offset)) - half_b - _apply(cosines.transpose(0, 2, 1), half_a)
        across = np.cross(a[:, 0], b[:, 0])
        sine = np.linalg.norm(across, axis=1)
        across /= np.maximum(sine, 1e-9)[:, None]
        widths = np.abs(_apply(a, across)) * half_a + np.abs(_apply(b, across)) * half_b
        skew = np.where(sine > 0.01, np.abs((offset * across).sum(axis=1)) - widths.sum(axis=1), 0)
        apart = [np.linalg.norm(np.maximum(clear, 0), axis=1) for clear in (from_a, from_b)]
        return np.max([*apart, skew], axis=0)

    def nearest_stations(self, first: Ints, second: Ints) -> tuple[Floats, Floats]:
        """Return where each pair's centre lines come closest; mid-overlap if they are parallel."""
        a, b = self.directions[first], self.directions[second]
        length_a, length_b = self.sizes[first, 0], self.sizes[second, 0]
        offset = self.starts[second] - self.starts[first]
        cosine, on_a, on_b = (a * b).sum(axis=1), (offset * a).sum(axis=1), (offset * b).sum(axis=1)
        sine_squared = 1 - cosine**2
        ends = np.clip([on_a, on_a + cosine * length_b], 0, length_a)
        crossing = (on_a - cosine * on_b) / np.maximum(sine_squared, 1e-9)
        station_a = np.clip(np.where(sine_squared > 1e-3, crossing, ends.mean(axis=0)), 0, length_a)
        station_b = np.clip(cosine * station_a - on_b, 0, length_b)
        return np.clip(on_a + cosine * station_b, 0, length_a), station_b

    def points(self, rows: Ints, stations: Floats) -> Floats:
        """Return points on the centre lines."""
        return self.starts[rows] + self.directions[rows] * stations[:, None]

    def stations(self, rows: Ints, points: Floats) -> Floats:
        """Return where points project onto the centre lines."""
        return ((points - self.starts[rows]) * self.directions[rows]).sum(axis=1)

    def levels_over(self, rows: Ints, plan_points: Floats) -> Floats:
        """Return the (low, high) level of each member over a point in plan."""
        direction = self.directions[rows]
        run_squared = np.maximum((direction[:, :2] ** 2).sum(axis=1), 1e-9)
        offset = plan_points[:, :2] - self.starts[rows, :2]
        station = (offset * direction[:, :2]).sum(axis=1) / run_squared
        middle = self.starts[rows, 2] + np.clip(station, 0, self.sizes[rows, 0]) * direction[:, 2]
        half = (np.abs(self.frames[rows, 1:, 2]) * self.sizes[rows, 1:]).sum(axis=1) / 2
        half = np.where(run_squared < 1e-4, np.inf, half / run_squared)
        overall = self._levels[rows]
        local = np.stack([middle - half, middle + half], axis=1)
        return np.clip(local, overall[:, :1], overall[:, 1:])


def _apply(matrices: Floats, vectors: Floats) -> Floats:
    return np.einsum("nij,nj->ni", matrices, vectors)


def distance_to(member: Element, points: Floats) -> float:
    """Return the least distance from some points to a member's box."""
    axis, section = member.bar
    local = (points - axis.at(axis.length / 2)) @ np.array([axis.direction, axis.side, axis.up]).T
    outside = np.abs(local) - np.array([axis.length, section.b, section.h]) / 2
    return float(np.linalg.norm(np.maximum(outside, 0), axis=1).min())
