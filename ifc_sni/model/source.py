"""What a reader hands over: plain solids with their labels, before anything is inferred.

Lengths are mm, Z is up, and coordinates are relative to `Source.origin`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from enum import StrEnum
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Value = str | float | bool


class Category(StrEnum):
    """The class that the modeller gave a part. It is a hint: exporters often get it wrong."""

    COLUMN = "column"
    BEAM = "beam"
    MEMBER = "member"
    SLAB = "slab"
    WALL = "wall"
    STAIR = "stair"  # flights and ramps
    ROOF = "roof"
    FOOTING = "footing"
    PILE = "pile"
    PROXY = "proxy"
    PLATE = "plate"
    FASTENER = "fastener"
    COVERING = "covering"
    CURTAIN_WALL = "curtain wall"


@dataclass(frozen=True, slots=True, eq=False)
class Mesh:
    """Triangles. The mesh may be open, and its faces may be wound either way."""

    vertices: Floats  # (n, 3)
    faces: Ints  # (m, 3)

    def __reduce__(self) -> tuple[Callable[..., "Mesh"], tuple[bytes, bytes]]:
        # Small arrays pickle slowly, and a model passes from the reader's process this way.
        vertices, faces = np.asarray(self.vertices, np.float64), np.asarray(self.faces, np.int64)
        return _unpacked, (vertices.tobytes(), faces.tobytes())


def _unpacked(vertices: bytes, faces: bytes) -> Mesh:
    return Mesh(
        np.ndarray((len(vertices) // 24, 3), np.float64, vertices).copy(),
        np.ndarray((len(faces) // 24, 3), np.int64, faces).copy(),
    )


@dataclass(frozen=True, slots=True)
class MaterialLayer:
    """One material of a part. Only layered walls and slabs have a thickness."""

    name: str
    category: str = ""
    thickness: float | None = None
    properties: Mapping[str, Value] = field(default_factory=dict)


@dataclass(slots=True, eq=False)
class Part:
    """One physical element of the export.

    Typed numbers among the properties are in mm, MPa and kg/m³; bare ones are as written.
    """

    key: int  # unique in the run, unlike the GlobalId
    guid: str
    category: Category
    class_name: str = ""  # for messages only
    file: str = ""
    name: str = ""
    tag: str = ""
    mark: str = ""
    type_name: str = ""
    profile_name: str = ""
    predefined_type: str = ""
    storey: str | None = None  # where it is filed, which need not be where it is
    assembly: str = ""  # name of the nearest parent that groups it
    assembly_guid: str = ""
    load_bearing: bool | None = None
    materials: tuple[MaterialLayer, ...] = ()
    properties: Mapping[str, Value] = field(default_factory=dict)
    mesh: Mesh | None = None
    unreadable: str = ""  # why there is no mesh
    extrusion: Floats | None = None  # direction times depth, where the body is one extrusion
    extruded_area: float | None = None  # that extrusion's profile area, before any cut

    @property
    def label(self) -> str:
        """What to call it in a message."""
        return self.name or self.mark or self.type_name or f"{self.category} {self.guid}"

    def __reduce__(self) -> tuple[type["Part"], tuple[object, ...]]:
        return Part, _PART_VALUES(self)  # quicker than restoring each slot by name


_PART_VALUES = attrgetter(*(each.name for each in fields(Part)))


@dataclass(frozen=True, slots=True, eq=False)
class ModelledBar:
    """One reinforcing bar as drawn. An element that holds a set gives one of these for each."""

    guid: str
    diameter: float
    path: Floats  # (n, 3) centre line
    grade: str = ""
    plain: bool | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Space:
    """A room."""

    guid: str
    name: str
    long_name: str
    storey: str | None
    mesh: Mesh


@dataclass(frozen=True, slots=True)
class Storey:
    """A named level, at the height of its placement."""

    name: str
    elevation: float


@dataclass(frozen=True, slots=True)
class SourceFile:
    """One file of the building."""

    name: str
    schema: str = ""
    project_guid: str = ""
    project_name: str = ""


@dataclass(slots=True, eq=False)
class Source:
    """One building, from one file or several."""

    files: list[SourceFile]
    parts: list[Part]  # parts[i].key == i
    storeys: list[Storey] = field(default_factory=list)  # lowest first
    spaces: list[Space] = field(default_factory=list)
    bars: list[ModelledBar] = field(default_factory=list)
    origin: Floats = field(default_factory=lambda: np.zeros(3))  # add it for world coordinates
    notes: list[str] = field(default_factory=list)  # oddities of the files that users should see
