"""IFC's coordinate systems as 4 x 4 matrices, in the file's units."""

from functools import lru_cache

import numpy as np

from ifc_sni.ifc.entity import Entity
from ifc_sni.model.source import Floats

Ratios = tuple[float, ...] | None
IDENTITY = np.eye(4)
IDENTITY.flags.writeable = False


def point(coordinates: tuple[float, ...]) -> Floats:
    """Return a point or direction of two or three coordinates as one of three."""
    return np.array((*coordinates, 0.0)[:3], dtype=float)


def apply(matrix: Floats, points: Floats) -> Floats:
    """Move points by a matrix."""
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def axes(placement: Entity | None) -> Floats:
    """Return the matrix of an IfcAxis2Placement2D or 3D."""
    if placement is None:
        return IDENTITY
    if placement.is_a() == "IfcAxis2Placement2D":
        matrix = rotation(None, _ratios(placement[1])).copy()
    else:
        matrix = rotation(_ratios(placement[1]), _ratios(placement[2])).copy()
    at = placement[0][0]
    matrix[:3, 3] = (*at, 0.0) if len(at) == 2 else at  # more than three raises ValueError
    return matrix


def mapping(item: Entity) -> Floats:
    """Return the matrix that takes an IfcMappedItem's source to where it is used."""
    target = item[1]
    solid = target.is_a("IfcCartesianTransformationOperator3D")
    matrix = rotation(_ratios(target[4]) if solid else None, _ratios(target[0])).copy()
    if (second := _ratios(target[1])) and point(second) @ matrix[:3, 1] < 0:
        matrix[:3, 1] *= -1  # mirrored
    scale = target[3] or 1.0
    if target.is_a() == "IfcCartesianTransformationOperator3DnonUniform":
        matrix[:3, :3] *= (scale, target.Scale2 or scale, target.Scale3 or scale)
    else:
        matrix[:3, :3] *= scale
    matrix[:3, 3] = point(target[2][0])
    return matrix @ axes(item[0][0])


@lru_cache(maxsize=4096)
def rotation(axis: Ratios, reference: Ratios) -> Floats:
    """Return the read-only matrix whose Z is `axis` and whose X leans towards `reference`."""
    z = _unit(point(axis or (0.0, 0.0, 1.0)))
    x = point(reference or ((0.0, 1.0, 0.0) if abs(z[0]) > 1 - 1e-12 else (1.0, 0.0, 0.0)))
    x = _unit(x - (x @ z) * z)
    matrix = np.eye(4)
    matrix[:3, 0], matrix[:3, 2] = x, z
    matrix[:3, 1] = z[[1, 2, 0]] * x[[2, 0, 1]] - z[[2, 0, 1]] * x[[1, 2, 0]]
    matrix.flags.writeable = False
    return matrix


def _ratios(direction: Entity | None) -> Ratios:
    return None if direction is None else direction[0]


def _unit(vector: Floats) -> Floats:
    length = float(vector @ vector) ** 0.5
    if not 1e-9 < length < np.inf:
        raise ValueError("a direction has no length")
    return vector / length
