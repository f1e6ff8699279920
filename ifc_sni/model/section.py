"""The cross-section of a column, beam, brace or pile."""

from dataclasses import dataclass
from enum import StrEnum

from shapely import MultiPolygon, Polygon


class Shape(StrEnum):
    """The outlines that are recognised. Any other is a general polygon."""

    RECTANGLE = "rectangle"
    CIRCLE = "circle"
    TEE = "T"
    ELL = "L"  # thick-walled, as in concrete
    I = "I"  # noqa: E741
    CHANNEL = "channel"
    ANGLE = "angle"
    HOLLOW_RECTANGLE = "hollow_rectangle"
    HOLLOW_CIRCLE = "hollow_circle"
    POLYGON = "polygon"


@dataclass(frozen=True, slots=True)
class Section:
    """Equal sections compare and hash equal, so work can be done once for each.

    The outline lies in the member's (side, up) plane, about the centre of its bounding box.
    """

    shape: Shape
    b: float  # overall width, along `Axis.side`
    h: float  # overall depth, along `Axis.up`
    area: float
    i_major: float  # for bending in the plane of h
    i_minor: float
    outline: Polygon | MultiPolygon
    web: float | None = None  # thickness of the web, or of a tube's wall
    flange: float | None = None
    web_along_b: bool = False  # an I, T or channel laid on its side

    def __hash__(self) -> int:
        # Hashing the outline would take ten times as long.
        return hash((self.b, self.h, self.area))
