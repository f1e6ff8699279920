"""The solids that a product's body is written as."""

import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from ifc_sni.ifc import curves, limits, transforms
from ifc_sni.ifc.entity import MALFORMED, Entity, UnreadableError
from ifc_sni.model.source import Floats
from ifc_sni.text import Text

_BODY_NAMES = ("body", "body-fallback", "facetation", "")
_NOT_SOLID = ("Curve", "Point", "Annotation", "BoundingBox", "GeometricCurveSet")
_NOT_RIVALS = ("body", "axis", "footprint", "box", "annotation", "plan", "boundary", "profile")
_BOOLEANS = ("IfcBooleanResult", "IfcBooleanClippingResult")
_MOST_CUTS = 1000


@dataclass(frozen=True, slots=True)
class Solid:
    """One item of a body, and the matrix that takes it to the product's own coordinates."""

    item: Entity
    kind: str
    matrix: Floats


def body(product: Entity) -> Entity | None:
    """Return the representation that holds the product's solids."""
    return body_and_rival(product)[0]


def body_and_rival(product: Entity) -> tuple[Entity | None, bool]:
    """Return the body, and whether a solid shape such as a clearance or a fallback is beside it."""
    shape = product[6]
    found: dict[str, Entity] = {}
    shapes = () if shape is None else shape[2] or ()
    for representation in shapes:
        if not (representation[2] or "").startswith(_NOT_SOLID):
            found.setdefault((representation[1] or "").lower(), representation)
    rival = len(shapes) > 1 and any(name not in _NOT_RIVALS for name in found)
    for name in _BODY_NAMES:
        if name in found:
            return found[name], rival
    return None, rival


def solids(representation: Entity) -> list[Solid]:
    """Return a representation's items, with mapped ones followed to their source."""
    found: list[Solid] = []
    pending = deque([(representation, transforms.IDENTITY, 0)])
    visited = 0
    while pending:
        representation, matrix, depth = pending.popleft()
        for item in representation[3] or ():
            visited += 1
            if depth > limits.NESTING or visited > limits.BODY_ITEMS:
                raise UnreadableError(Text("Its shape contains itself, or too many other shapes."))
            if (kind := item.is_a()) == "IfcMappedItem":
                pending.append((item[0][1], matrix @ transforms.mapping(item), depth + 1))
            else:
                found.append(Solid(item, item[0].is_a() if kind == "IfcCsgSolid" else kind, matrix))
    return found


def base_extrusion(found: list[Solid]) -> Entity | None:
    """Return the extrusion that the whole body is, or is cut from."""
    if len(found) != 1:
        return None
    item = found[0].item
    for _ in range(_MOST_CUTS):
        if item.is_a() not in _BOOLEANS or item[0] != "DIFFERENCE":
            break
        item = item[1]
    return item if item.is_a() == "IfcExtrudedAreaSolid" else None


def extruded(extrusion: Entity, matrix: Floats) -> tuple[Floats, float]:
    """Return an extrusion's direction times depth, and the factor on its profile's area."""
    frame = (matrix @ transforms.axes(extrusion[1]))[:3, :3]
    vector = frame @ transforms.rotation(extrusion[2][0], None)[:3, 2] * extrusion[3]
    (xx, xy), (_, yy) = (frame[:, :2].T @ frame[:, :2]).tolist()
    return vector, math.sqrt(xx * yy - xy * xy)


def profile_area(profile: Entity, angle_unit: float) -> float | None:
    """Return a profile's area in the file's units, or None where it is not plain to see."""
    try:
        return _area(profile, curves.Angles(angle_unit, step=math.radians(3)))
    except MALFORMED:
        return None


def _area(p: Entity, angles: curves.Angles) -> float | None:
    match p.is_a():
        case "IfcRectangleProfileDef":
            return p[3] * p[4]
        case "IfcRectangleHollowProfileDef":
            corners = _fillet(p.OuterFilletRadius) - _fillet(p.InnerFilletRadius)
            return 2 * p.WallThickness * (p.XDim + p.YDim - 2 * p.WallThickness) - 4 * corners
        case "IfcCircleProfileDef":
            return math.pi * p.Radius**2
        case "IfcCircleHollowProfileDef":
            return math.pi * p.WallThickness * (2 * p.Radius - p.WallThickness)
        case "IfcIShapeProfileDef":
            web = (p.OverallDepth - 2 * p.FlangeThickness) * p.WebThickness
            return 2 * p.OverallWidth * p.FlangeThickness + web + 4 * _fillet(p.FilletRadius)
        case "IfcUShapeProfileDef" | "IfcTShapeProfileDef":
            flanges = 2 if p.is_a() == "IfcUShapeProfileDef" else 1
            web = (p.Depth - flanges * p.FlangeThickness) * p.WebThickness
            return flanges * p.FlangeWidth * p.FlangeThickness + web + 2 * _fillet(p.FilletRadius)
        case "IfcLShapeProfileDef":
            legs = p.Depth + (p.Width or p.Depth) - p.Thickness
            return legs * p.Thickness + _fillet(p.FilletRadius) - 2 * _fillet(p.EdgeRadius)
        case "IfcArbitraryClosedProfileDef":
            return _enclosed(p[2], angles)
        case "IfcArbitraryProfileDefWithVoids":
            return _enclosed(p[2], angles) - sum(_enclosed(void, angles) for void in p[3])
    return None


def _fillet(radius: float | None) -> float:
    return (1 - math.pi / 4) * (radius or 0.0) ** 2


def _enclosed(curve: Entity, angles: curves.Angles) -> float:
    row = curves.points(curve, angles)
    x, y, _ = (row - row[0]).T
    return abs(float(np.dot(x[:-1], y[1:]) - np.dot(x[1:], y[:-1]))) / 2
