"""A depth buffer in numpy.

Triangles are cut into rows by their edge planes through the eye, so one that reaches behind the
eye needs no clipping. Each pixel keeps one integer, nearness in the high bits and the triangle in
the low, and a single `maximum.at` settles what is in front.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ifc_sni.model.source import Floats, Ints
from ifc_sni.reports.snapshot.camera import FOCAL_LENGTH, HEIGHT, WIDTH, Camera
from ifc_sni.reports.snapshot.stage import ranges

ID_BITS = 26
NEARNESS = 2.0**29  # of a surface at the camera's own distance; it doubles at half the distance
_NEAREST = 2.0**36
_BATCH = 1 << 15  # pixels; small batches stay in the processor's cache
_COUNT = np.arange(_BATCH + WIDTH)


@dataclass(frozen=True, slots=True, eq=False)
class Layer:
    """The nearest triangle at each pixel of a window of the picture."""

    window: tuple[slice, slice]
    pixels: Ints  # 0 where empty, else nearness << ID_BITS | the triangle's place + 1


EMPTY = Layer((slice(0, 0), slice(0, 0)), np.zeros((0, 0), dtype=np.int64))


def rasterise(camera: Camera, corners: Floats, lead: Floats) -> Layer:
    """Draw triangles, each as if it were `lead` mm nearer than it is."""
    local = camera.local(corners.reshape(-1, 3)).reshape(-1, 3, 3).T.copy() / camera.distance
    # Homogeneous pixel coordinates, (corner, triangle), with pixel centres at whole numbers.
    w = local[2]
    x = FOCAL_LENGTH * local[0] + (WIDTH - 1) / 2 * w
    y = (HEIGHT - 1) / 2 * w - FOCAL_LENGTH * local[1]
    i, j = [1, 2, 0], [2, 0, 1]
    edges = np.array(
        [y[i] * w[j] - w[i] * y[j], w[i] * x[j] - x[i] * w[j], x[i] * y[j] - y[i] * x[j]]
    )
    volume = (edges[2] * w).sum(axis=0)
    seen = np.abs(volume) > 1e-9
    edges /= np.where(seen, volume, 1)  # now a·column + b·row + c ≥ 0 inside, for each edge
    top, rows = _rows(x, y, w)
    triangle, row, start, count = _spans(edges, top, rows * seen)
    if not len(row):
        return EMPTY

    a, b, c = edges.sum(axis=1) * (NEARNESS * (1 + lead / camera.distance))
    slope = a[triangle]
    first = slope * start + b[triangle] * row + c[triangle]
    last = np.clip(first + slope * (count - 1), 1, _NEAREST)
    first = np.clip(first, 1, _NEAREST)
    steps = ((last - first) / np.maximum(count - 1, 1)).astype(np.int64) << ID_BITS
    values = (first.astype(np.int64) << ID_BITS) + triangle + 1

    # A border of one empty pixel lets the outline be found inside the window.
    up, down = max(row.min() - 1, 0), min(row.max() + 2, HEIGHT)
    left, right = max(start.min() - 1, 0), min((start + count).max() + 1, WIDTH)
    pixels = np.zeros((down - up, right - left), dtype=np.int64)
    _fill(pixels.ravel(), (row - up) * (right - left) + start - left, count, values, steps)
    return Layer((slice(up, down), slice(left, right)), pixels)


def _rows(x: Floats, y: Floats, w: Floats) -> tuple[Ints, Ints]:
    """Return the first row that each triangle may cover, and how many."""
    behind = w <= 1e-9
    level = y / np.where(behind, 1, w)
    crosses = behind.any(axis=0)
    top = np.where(crosses, 0, np.ceil(level.min(axis=0))).clip(0, HEIGHT)
    end = np.where(crosses, HEIGHT, np.floor(level.max(axis=0)) + 1).clip(0, HEIGHT)
    off = behind.all(axis=0) | (x < -w).all(axis=0) | (x > WIDTH * w).all(axis=0)
    off |= (y < -w).all(axis=0) | (y > HEIGHT * w).all(axis=0)
    return top.astype(np.int64), ((end - top) * ~off).astype(np.int64)


def _spans(edges: Floats, top: Ints, rows: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    """Return the triangle, row, first column and length of each run of covered pixels."""
    a, b, c = edges
    a = np.where(np.abs(a) < 1e-12, 1e-12, a)
    triangle = np.repeat(np.arange(len(rows)), rows)
    row = ranges(top, rows)
    level = row.astype(np.float64)
    left, right = np.zeros(len(row)), np.full(len(row), WIDTH - 1.0)
    for opens, slope, offset in zip(a > 0, -b / a, -c / a, strict=True):
        crossing = np.repeat(slope, rows) * level + np.repeat(offset, rows)
        on_left = np.repeat(opens, rows)
        np.maximum(left, crossing, out=left, where=on_left)
        np.minimum(right, crossing, out=right, where=~on_left)
    # The slack keeps rounding from opening a crack between neighbours.
    left, right = np.ceil(left - 1e-6), np.floor(right + 1e-6)
    keep = np.flatnonzero(left <= right)
    start = left[keep].astype(np.int64)
    return triangle[keep], row[keep], start, right[keep].astype(np.int64) - start + 1


def _fill(pixels: Ints, starts: Ints, counts: Ints, values: Ints, steps: Ints) -> None:
    """Write runs whose value grows by a step for each pixel, keeping the greatest."""
    before = np.cumsum(counts) - counts
    within = before % _BATCH
    bounds = np.searchsorted(before, np.arange(0, before[-1] + _BATCH + 1, _BATCH))
    # The product may wrap round; it unwraps when the steps are added back.
    starts, values = starts - within, values - steps * within
    for first, end in pairwise(bounds.tolist()):
        count = counts[first:end]
        value = np.repeat(steps[first:end], count)
        place = _COUNT[within[first] :][: len(value)]
        value *= place
        value += np.repeat(values[first:end], count)
        index = np.repeat(starts[first:end], count)
        index += place
        np.maximum.at(pixels, index, value)
