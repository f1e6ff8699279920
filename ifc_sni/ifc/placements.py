"""Where each product stands, worked out here because the meshers fail at it in silence."""

import re
from pathlib import Path

import numpy as np
import shapely

from ifc_sni.ifc import curves, limits, transforms
from ifc_sni.ifc.entity import MALFORMED, Entity, UnreadableError
from ifc_sni.ifc.measures import Measures
from ifc_sni.model.source import Floats
from ifc_sni.text import Text

_TRUSTED_DEPTH = 16
_RECORD = re.compile(rb"#(\d+)\s*=\s*IFC(?:LOCAL|GRID|LINEAR)PLACEMENT\s*\([^;]*;", re.IGNORECASE)


class Placements:
    """World matrices of a file's placements, in the file's units."""

    def __init__(self, model: Entity, measures: Measures) -> None:
        self._model = model
        self._measures = measures
        self._resolved: dict[int, tuple[Floats, int]] = {}  # matrix and depth
        self._unusual: dict[int, Floats] = {}

    def of(self, placement: Entity | None) -> Floats:
        """Return a placement's world matrix, or raise `UnreadableError`."""
        if placement is None:
            return transforms.IDENTITY
        try:
            return self._resolve(placement, 0)[0]
        except MALFORMED as error:
            if isinstance(error, UnreadableError):
                raise
            raise UnreadableError(Text("Its placement cannot be worked out.")) from error

    @property
    def any_unusual(self) -> bool:
        """Whether any placement met so far is one that the meshers cannot be trusted with."""
        return bool(self._unusual)

    def make_plain(self, copy: Path) -> None:
        """Rewrite a working copy with each unusual placement met so far as a plain one."""
        free = self._model.get_max_id() + 1

        def rewrite(record: re.Match[bytes]) -> bytes:
            nonlocal free
            matrix = self._unusual.get(int(record[1]))
            if matrix is None:
                return record[0]
            at, z, x = (",".join(f"{v:.17E}" for v in matrix[:3, column]) for column in (3, 2, 0))
            n, free = free, free + 4
            return (
                f"#{int(record[1])}=IFCLOCALPLACEMENT($,#{n});\n"
                f"#{n}=IFCAXIS2PLACEMENT3D(#{n + 1},#{n + 2},#{n + 3});\n"
                f"#{n + 1}=IFCCARTESIANPOINT(({at}));\n"
                f"#{n + 2}=IFCDIRECTION(({z}));\n#{n + 3}=IFCDIRECTION(({x}));"
            ).encode()

        copy.write_bytes(_RECORD.sub(rewrite, copy.read_bytes()))

    def _resolve(self, placement: Entity, below: int) -> tuple[Floats, int]:
        key = placement.id()
        if key in self._resolved:
            return self._resolved[key]
        self._unusual[key] = transforms.IDENTITY  # stays if it fails, so no mesher meets a cycle
        if below > limits.NESTING:
            raise _too_deep()
        parent, local, plain = self._relative(placement)
        above, depth = (None, 0) if parent is None else self._resolve(parent, below + 1)
        if depth > limits.NESTING:
            raise _too_deep()
        world = local if above is None else above @ local
        (x, y, z), reach = world[:3, 3].tolist(), limits.COORDINATE / self._measures.length
        if not (abs(x) < reach and abs(y) < reach and abs(z) < reach):
            raise UnreadableError(Text("Its placement is farther away than any place on Earth."))
        if plain and depth < _TRUSTED_DEPTH:
            del self._unusual[key]
        else:
            self._unusual[key] = world
        self._resolved[key] = world, depth + 1
        return self._resolved[key]

    def _relative(self, placement: Entity) -> tuple[Entity | None, Floats, bool]:
        """Return the parent placement, the matrix within it, and whether meshers can be trusted."""
        match placement.is_a():
            case "IfcLocalPlacement":
                relative = placement[1]
                if relative is None:
                    raise ValueError("the placement has no position")
                matrix = transforms.axes(relative)
                # Kernels disagree on the default X of a tilted placement.
                plain = relative.is_a() == "IfcAxis2Placement3D" and (
                    matrix[2, 2] == 1 or relative[2] is not None
                )
                return placement[0], matrix, plain
            case "IfcGridPlacement":
                axis = placement.PlacementLocation.IntersectingAxes[0]
                grid = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)[0]
                return grid.ObjectPlacement, self._on_grid(placement), False
            case "IfcLinearPlacement" if placement.CartesianPosition:
                return placement.PlacementRelTo, transforms.axes(placement.CartesianPosition), False
        raise ValueError(f"{placement.is_a()} is not read")

    def _on_grid(self, placement: Entity) -> Floats:
        at = self._crossing(placement.PlacementLocation)
        towards = placement.PlacementRefDirection
        if towards is None:
            x = self._tangent(placement.PlacementLocation, at)
        elif towards.is_a("IfcDirection"):
            x = towards[0]
        else:
            x = tuple(self._crossing(towards) - at)
        matrix = transforms.rotation(None, x).copy()
        matrix[:3, 3] = at
        return matrix

    def _tangent(self, intersection: Entity, at: Floats) -> tuple[float, ...]:
        """Return the direction of the first axis at a crossing, which IFC makes the default X."""
        line = self._grid_line(intersection.IntersectingAxes[0], 0.0)
        along, step = line.project(shapely.Point(at[:2])), 100 / self._measures.length
        ends = shapely.line_interpolate_point(line, [max(along - step, 0.0), along + step])
        before, after = shapely.get_coordinates(ends)
        return tuple(after - before)

    def _crossing(self, intersection: Entity) -> Floats:
        offsets = (*(intersection.OffsetDistances or ()), 0.0, 0.0, 0.0)
        first, second = map(self._grid_line, intersection.IntersectingAxes, offsets)
        x, y = shapely.get_coordinates(first.intersection(second))[0]
        return np.array([x, y, offsets[2]])

    def _grid_line(self, axis: Entity, offset: float) -> shapely.LineString:
        """Return a grid axis, moved to its left by the offset and drawn on past both ends."""
        curve = axis.AxisCurve
        ends = (0.0, 1.0) if curve.is_a("IfcLine") else (None, None)
        angles = curves.Angles(self._measures.angle, step=np.radians(0.25))
        row = curves.points(curve, angles, *ends)[:, :2]
        if not axis.SameSense:
            row = row[::-1]
        if len(row) == 2:
            reach = (
                (row[1] - row[0]) / np.linalg.norm(row[1] - row[0]) * 1e7 / self._measures.length
            )
            row = np.array([row[0] - reach, row[1] + reach])
        line = shapely.LineString(row)
        return line.offset_curve(offset, join_style="mitre") if offset else line


def _too_deep() -> UnreadableError:
    return UnreadableError(
        Text(
            "Its placement is relative to itself, or nested over {limit} deep.",
            limit=limits.NESTING,
        )
    )
