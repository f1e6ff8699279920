"""Everything about a part except its shape."""

from collections.abc import Mapping
from dataclasses import dataclass

from ifc_sni.ifc.document import Document
from ifc_sni.ifc.entity import MALFORMED, Entity, text
from ifc_sni.ifc.materials import Layers
from ifc_sni.ifc.selection import Chosen
from ifc_sni.model.source import Category, Part, Value

_MARKS = (
    "Mark",
    "Type Mark",
    "Tanda",
    "Kode",
    "Assembly/Cast unit Mark",
    "Assembly mark",
    "Part mark",
    "Reference",
)
_BEARING = ("LoadBearing", "Load Bearing", "Loadbearing", "Load_Bearing")
_TRUTH = {
    **dict.fromkeys(("true", "t", ".t.", "yes", "ya", "1", "1.0"), True),
    **dict.fromkeys(("false", "f", ".f.", "no", "tidak", "0", "0.0"), False),
}
_GLAZING = ("MULLION", "CURTAIN_PANEL")


@dataclass(frozen=True, slots=True)
class Labels:
    """What an element and its type say about it."""

    properties: Mapping[str, Value]
    layers: Layers = ()
    profile_name: str = ""
    type_name: str = ""
    predefined_type: str = ""

    @property
    def load_bearing(self) -> bool | None:
        """The flag, however it is spelt."""
        stated = next((self.properties[n] for n in _BEARING if n in self.properties), "")
        return _TRUTH.get(str(stated).lower())


class Labeller:
    """Reads the labels of a file's elements, and those of each type once."""

    def __init__(self, document: Document, storeys: Mapping[int, str]) -> None:
        self._document = document
        self._storeys = storeys
        self._types: dict[int, Labels] = {}
        self._parents: dict[int, Labels] = {}
        self._predefined_index: dict[str, int | None] = {}
        self.spoilt = 0  # elements whose labels could not be read

    def part(self, chosen: Chosen) -> Part:
        """Return the part, as yet without key or shape."""
        element = chosen.element
        own = self.labels(element)
        line = [own, *map(self._parent, chosen.ancestors)]
        glazed = chosen.category in (Category.MEMBER, Category.PLATE) and (
            own.predefined_type in _GLAZING
            or any(ancestor.is_a() == "IfcCurtainWall" for ancestor in chosen.ancestors)
        )
        group = chosen.ancestors[0] if chosen.ancestors else None
        return Part(
            key=-1,
            guid=text(element[0]),
            category=Category.CURTAIN_WALL if glazed else chosen.category,
            class_name=element.is_a(),
            file=self._document.file.name,
            name=text(element[2]),
            tag=text(element[7]),
            mark=next(filter(None, (text(own.properties.get(name)) for name in _MARKS)), ""),
            type_name=own.type_name,
            profile_name=own.profile_name,
            predefined_type=own.predefined_type,
            storey=self.storey(element),
            assembly="" if group is None else text(group[2]),
            assembly_guid="" if group is None else text(group[0]),
            load_bearing=next((b for one in line if (b := one.load_bearing) is not None), None),
            materials=next((one.layers for one in line if one.layers), ()),
            properties=self._with_diameter(element, own.properties),
        )

    def _with_diameter(self, element: Entity, stated: Mapping[str, Value]) -> Mapping[str, Value]:
        """Add a bolt's nominal diameter, which IFC keeps as an attribute."""
        diameter = element[8] if element.is_a() == "IfcMechanicalFastener" else None
        if not isinstance(diameter, float):
            return stated
        return {**stated, "NominalDiameter": diameter * self._document.measures.length}

    def storey(self, product: Entity) -> str | None:
        """Return the name of the storey that a product is filed under."""
        key = self._document.relations.storey(product.id())
        return None if key is None else self._storeys[key]

    def labels(self, element: Entity) -> Labels:
        """Return an element's labels, its own outranking its type's."""
        try:
            return self._merged(element)
        except MALFORMED:
            self.spoilt += 1
            return Labels({})

    def _merged(self, element: Entity) -> Labels:
        relations, key = self._document.relations, element.id()
        own = self._stated(element, relations.property_sets.get(key, ()))
        kind = relations.type.get(key)
        if kind is None:
            return own
        if kind.id() not in self._types:
            self._types[kind.id()] = self._stated(kind, kind.HasPropertySets or ())
        shared = self._types[kind.id()]
        return Labels(
            {**shared.properties, **own.properties},
            own.layers or shared.layers,
            own.profile_name or shared.profile_name,
            text(kind[2]) or own.type_name,
            own.predefined_type or shared.predefined_type,
        )

    def _stated(self, entity: Entity, sets: list[Entity] | tuple[Entity, ...]) -> Labels:
        document = self._document
        layers, profile = document.materials.of(document.relations.material.get(entity.id()), sets)
        properties = document.properties.of_sets(sets)
        return Labels(properties, layers, profile, text(entity[4]), self._predefined(entity))

    def _predefined(self, entity: Entity) -> str:
        if (name := entity.is_a()) not in self._predefined_index:
            names = entity.get_attribute_names()
            found = (i for i, n in enumerate(names) if n in ("PredefinedType", "ShapeType"))
            self._predefined_index[name] = next(found, None)
        index = self._predefined_index[name]
        value = "" if index is None else text(entity[index])
        return "" if value == "NOTDEFINED" else value

    def _parent(self, parent: Entity) -> Labels:
        if parent.id() not in self._parents:
            self._parents[parent.id()] = self.labels(parent)
        return self._parents[parent.id()]
