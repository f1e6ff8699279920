"""Collects each load where it first reaches the frame."""

import numpy as np

from ifc_sni.loads.results import FrameLoads, Load
from ifc_sni.loads.rows import AMOUNTS, END, NOTHING, ROOF_AREA, START, UNFRAMED, WEIGHED
from ifc_sni.loads.sharing import station_gradient
from ifc_sni.model.building import Building
from ifc_sni.model.element import Kind
from ifc_sni.model.source import Floats, Ints

_BATCH = 8192  # rows at a time, which bounds the memory


def collect(building: Building, arrivals: dict[int, Floats], to_ground: Load) -> FrameLoads:
    """Flatten the rows that reached each element of the frame."""
    rows = np.concatenate([NOTHING, *arrivals.values()])
    keys = np.repeat(list(arrivals), [len(part) for part in arrivals.values()]).astype(np.int64)
    forces = rows[:, AMOUNTS][:, UNFRAMED]
    new = np.flatnonzero(forces.any(axis=1))
    keys, forces, start, end = keys[new], forces[new], rows[new, START], rows[new, END]
    _move_to_centre_lines(building, keys, start, end)
    return FrameLoads(
        keys, start, end, forces[:, :4], forces[:, WEIGHED], forces[:, ROOF_AREA], to_ground
    )


def _move_to_centre_lines(building: Building, keys: Ints, *points: Floats) -> None:
    """Move the points that lie on beams and braces to their axes, which may slope."""
    members = building.structure(Kind.BEAM, Kind.BRACE)
    axes = {e.key: e.axis for e in members if e.axis and not e.curved}
    lines = np.array([axis.plain for axis in axes.values()]).reshape(-1, 2, 3)
    gradients = np.array([station_gradient(axis) for axis in axes.values()]).reshape(-1, 3)
    numbers = np.full(len(building.source.parts), -1)
    numbers[list(axes)] = np.arange(len(axes))
    lying = np.flatnonzero(numbers[keys] >= 0)
    for on in np.split(lying, range(_BATCH, len(lying), _BATCH)):
        origin, direction = lines.take(numbers[keys[on]], axis=0).swapaxes(0, 1)
        gradient = gradients.take(numbers[keys[on]], axis=0)
        for each in points:
            stations = np.einsum("ij,ij->i", each.take(on, axis=0) - origin, gradient)
            each[on] = origin + stations[:, None] * direction
