"""Turning parts into measured elements."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ifc_sni.model.building import Hint, Skipped
from ifc_sni.model.element import MEMBERS, Element, Kind
from ifc_sni.model.geometry.members import UPRIGHT, MemberShape
from ifc_sni.model.geometry.shapes import Form, Forms, moved_areas, moved_axis
from ifc_sni.model.geometry.vectors import slope
from ifc_sni.model.grades import Materials, layer_family
from ifc_sni.model.material import Family, Material
from ifc_sni.model.recognise.kinds import FITTING, LeftOut, first_kind, left_out_by_class
from ifc_sni.model.source import Category, Floats, Part
from ifc_sni.text import Text

NO_HINT = Hint()
_NO_SOLID = LeftOut(Text("its body encloses no volume"), unreadable=True)
# A missing body matters only where structure may be hiding behind it.
_NEVER_STRUCTURE = (Category.PROXY, Category.COVERING, Category.CURTAIN_WALL)


@dataclass(slots=True)
class Inventory:
    """Every part, either as an element or with the reason why it is none."""

    hints: Mapping[int, Hint]
    elements: dict[int, Element] = field(default_factory=dict)
    skipped: list[Skipped] = field(default_factory=list)
    fittings: list[Part] = field(default_factory=list)

    def hint(self, element: Element) -> Hint:
        """Return what the user states about an element."""
        return self.hints.get(element.key, NO_HINT)

    def leave_out(self, part: Part, why: LeftOut) -> None:
        """Record that a part is not an element, or is one no longer."""
        self.elements.pop(part.key, None)
        self.skipped.append(Skipped(part, why.reason, why.unreadable))
        if why.fitting and part.mesh is not None:
            self.fittings.append(part)

    def of_kind(self, *kinds: Kind) -> list[Element]:
        """Return the elements of some kinds."""
        return [element for element in self.elements.values() if element.kind in kinds]


def take_inventory(parts: list[Part], hints: Mapping[int, Hint]) -> Inventory:
    """Measure each part on its own."""
    inventory, forms, materials = Inventory(hints), Forms(), Materials()
    for part in parts:
        try:
            outcome = _element(part, hints.get(part.key, NO_HINT), forms, materials)
        except Exception as error:  # one odd solid must not stop the rest being checked
            reason = Text("its body could not be measured ({error})", error=repr(error))
            outcome = LeftOut(reason, unreadable=True)
        if isinstance(outcome, LeftOut):
            inventory.leave_out(part, outcome)
        else:
            inventory.elements[part.key] = outcome
    _place_footprints(list(inventory.elements.values()))
    return inventory


def _place_footprints(elements: list[Element]) -> None:
    """Move each footprint from its form's origin to its part, all in one call."""
    offsets = [each.part.mesh.vertices[0] for each in elements if each.part.mesh is not None]
    areas = moved_areas([each.footprint for each in elements], np.reshape(offsets, (-1, 3)))
    for element, area in zip(elements, areas, strict=True):
        element.footprint = area


def _element(part: Part, hint: Hint, forms: Forms, materials: Materials) -> Element | LeftOut:
    if hint.ignore:
        return LeftOut(Text("ignored by the project file"))
    if hint.kind is None and (excluded := left_out_by_class(part)) is not None:
        return excluded
    if part.mesh is None or not len(part.mesh.faces):
        reason = part.unreadable or Text("it has no body")
        return LeftOut(reason, unreadable=part.category not in _NEVER_STRUCTURE)
    form, offset = forms.of(part.mesh)
    if not form.has_surface or _is_sheet(part, form):
        # Fabrication models mark features of a cast unit with bodies of no size.
        is_marker = part.assembly_guid and part.load_bearing is False
        return (
            FITTING
            if is_marker
            else replace(_NO_SOLID, unreadable=part.category not in _NEVER_STRUCTURE)
        )
    material = materials.of(part)
    if hint.family is not None and hint.family is not material.family:
        material = Material(hint.family, material.name)
    kind = hint.kind or first_kind(part, form, material.family)
    if isinstance(kind, LeftOut):
        return kind
    lift = float(offset[2])
    element = Element(
        part,
        kind,
        material,
        structural=kind is not Kind.FINISH,
        footprint=form.hull,
        bottom=form.bottom + lift,
        top=form.top + lift,
        volume=form.volume or 0.0,
    )
    measured = (
        _as_member(element, form, offset) if kind in MEMBERS else _as_plate(element, form, offset)
    )
    return element if measured else _NO_SOLID


def _is_sheet(part: Part, form: Form) -> bool:
    """Roofing and decking may be a fraction of a millimetre thick; nothing else may."""
    may_be_thin = part.category in (Category.ROOF, Category.SLAB, Category.COVERING)
    return form.sizes[0] < (0.2 if may_be_thin else 1.5)


def _member_shape(element: Element, form: Form) -> MemberShape | None:
    if element.kind in (Kind.COLUMN, Kind.PILE):
        return form.as_post
    if element.kind is Kind.BEAM and slope(form.length_direction) > UPRIGHT:
        return form.as_level_bar
    return form.as_bar


def _as_member(element: Element, form: Form, offset: Floats) -> bool:
    shape = _member_shape(element, form)
    if shape is None:
        return False
    element.axis = moved_axis(shape.axis, offset)
    element.section = shape.section
    element.irregular = shape.irregular
    element.curved = shape.curved
    element.footprint = form.footprint if shape.curved else form.hull
    element.volume = form.volume or shape.section.area * shape.axis.length
    if _is_mostly_cut_away(element):
        element.irregular = Text("a cut has removed most of its extrusion")
    return True


def _is_mostly_cut_away(member: Element) -> bool:
    """Exporters sometimes keep the wrong side of a cut, and leave only a sliver of the end."""
    extrusion, area = member.part.extrusion, member.part.extruded_area
    if extrusion is None or not area:
        return False
    length = float(np.linalg.norm(extrusion))
    return member.volume < 0.2 * area * length and member.bar[0].length < 0.3 * length


def _as_plate(element: Element, form: Form, offset: Floats) -> bool:
    if element.kind is Kind.WALL:
        thickness, axis = form.as_wall
        element.axis = None if axis is None else moved_axis(axis, offset)
    elif element.kind is Kind.STAIR:
        thickness, element.normal = form.as_stair
    else:
        thickness, element.normal = form.as_slab
    element.footprint = form.footprint
    element.thickness = thickness
    element.core_thickness = _core_thickness(element, thickness)
    height = element.top - element.bottom if element.kind is Kind.WALL else thickness
    # Cuts through a mesh with a face missing show nothing; the full prism errs on the heavy side.
    element.volume = form.volume or form.sliced_volume or element.footprint.area * height
    return thickness > 0.2


def _core_thickness(element: Element, overall: float) -> float:
    layers = [layer for layer in element.part.materials if layer.thickness]
    total = sum(layer.thickness or 0.0 for layer in layers)
    if len(layers) < 2 or abs(total - overall) > 0.1 * overall + 5:
        return overall
    family = element.material.family
    core = [
        layer for layer in layers if family is not Family.OTHER and layer_family(layer) is family
    ]
    thickest = max(layer.thickness or 0.0 for layer in core or layers)
    # A thin skin of concrete on an unnamed core does not make the skin the structure.
    return thickest if thickest >= 50 else max(layer.thickness or 0.0 for layer in layers)
