"""Measuring each distinct solid once, however many parts repeat it."""

from functools import cached_property

import numpy as np
import shapely

from ifc_sni.model.element import Axis
from ifc_sni.model.geometry import plates
from ifc_sni.model.geometry.cuts import Area
from ifc_sni.model.geometry.members import MemberShape, measure_member
from ifc_sni.model.geometry.solid import Solid
from ifc_sni.model.geometry.vectors import Z
from ifc_sni.model.source import Floats, Mesh


class Form(Solid):
    """A solid with its first vertex at the origin, seen in each way that a part may need."""

    @cached_property
    def as_bar(self) -> MemberShape | None:
        """Along its length."""
        return measure_member(self, self.length_direction)

    @cached_property
    def as_post(self) -> MemberShape | None:
        """Upright if it is a vertical prism, however squat; otherwise along its length."""
        upright = self.areas[np.abs(self.normals[:, 2]) < 0.02].sum()
        level = self.areas[np.abs(self.normals[:, 2]) > 0.9998].sum()
        if upright + level > 0.97 * self.areas.sum() and self.height > 0.2 * self.sizes[2]:
            return measure_member(self, Z)
        return self.as_bar

    @cached_property
    def as_level_bar(self) -> MemberShape | None:
        """Along its greatest length in plan, as for a beam that is deeper than it is long."""
        across = self.face_across(Z)
        return measure_member(self, max((across, np.cross(Z, across)), key=self.extent))

    @cached_property
    def as_slab(self) -> tuple[float, Floats | None]:
        """Thickness and normal."""
        normal = plates.slab_normal(self)
        return plates.slab_thickness(self, normal), normal

    @cached_property
    def as_stair(self) -> tuple[float, Floats | None]:
        """Waist and normal."""
        return plates.stair_waist(self)

    @cached_property
    def as_wall(self) -> tuple[float, Axis | None]:
        """Thickness and axis."""
        return plates.wall_shape(self)

    @cached_property
    def sliced_volume(self) -> float:
        """The volume where the surface does not give one."""
        return plates.sliced_volume(self)


class Forms:
    """The distinct solids of one building."""

    def __init__(self) -> None:
        self._known: dict[bytes, Form] = {}

    def of(self, mesh: Mesh) -> tuple[Form, Floats]:
        """Return a mesh's form and the offset that puts the form in place."""
        offset = mesh.vertices[0]
        relative = mesh.vertices - offset
        # The shift keeps round dimensions away from the edges of the rounding steps.
        identity = np.floor(relative * 10 + 0.37).tobytes() + mesh.faces.tobytes()
        if (form := self._known.get(identity)) is None:
            form = self._known[identity] = Form(Mesh(relative, mesh.faces))
        return form, offset


def moved_axis(axis: Axis, offset: Floats) -> Axis:
    """Return an axis shifted by an offset."""
    return Axis(axis.start + offset, axis.direction, axis.side, axis.up, axis.length)


def moved_areas(areas: list[Area], offsets: Floats) -> list[Area]:
    """Return plan outlines, each shifted by its offset."""
    shifts = np.repeat(offsets[:, :2], shapely.get_num_coordinates(areas), axis=0)
    return list(shapely.transform(areas, lambda xy: xy + shifts))
