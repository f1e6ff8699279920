"""One parsed file, with the look-ups that reading it needs."""

import math
from dataclasses import dataclass
from pathlib import Path

from ifc_sni.errors import InputError
from ifc_sni.ifc import parsing
from ifc_sni.ifc.damage import damaged_products
from ifc_sni.ifc.entity import Entity, UnreadableError, all_of, text
from ifc_sni.ifc.materials import Materials
from ifc_sni.ifc.measures import Measures
from ifc_sni.ifc.placements import Placements
from ifc_sni.ifc.properties import Properties
from ifc_sni.ifc.relations import Relations
from ifc_sni.model.source import Floats, SourceFile
from ifc_sni.text import Text


@dataclass(slots=True)
class Document:
    """One IFC file."""

    file: SourceFile
    model: Entity
    damaged: dict[int, str]  # products whose geometry is broken, and how
    measures: Measures
    placements: Placements
    properties: Properties
    materials: Materials
    relations: Relations
    placed: bool  # some writers place nothing, and draw everything in world coordinates

    def all_of(self, class_name: str) -> list[Entity]:
        """Return the entities of a class and its subclasses; none if the schema lacks it."""
        return all_of(self.model, class_name)

    def placement(self, product: Entity) -> Floats:
        """Return a product's world matrix in the file's units, or raise `UnreadableError`."""
        if product.id() in self.damaged:
            raise UnreadableError(self.damaged[product.id()])
        placement = product[5]
        if self.placed and placement is None:
            raise UnreadableError(Text("It has no placement."))
        return self.placements.of(placement)


def open_document(name: str, given: str, path: Path, notes: list[str]) -> Document:
    """Parse the cleaned copy at `path` of the file that the user gave as `given`."""
    model, flaws = parsing.parse(given, path, notes)
    project = next(iter(model.by_type("IfcProject")), None)
    measures = Measures(project)
    if not 0 < measures.length < math.inf:
        raise InputError(given, Text("the file's length unit cannot be worked out."))
    if not measures.declares_length:
        notes.append(Text("{file} states no length unit. Metres were assumed.", file=name))
    elements = model.by_type("IfcElement")
    placed = any(element[5] is not None for element in elements)
    if elements and not placed:
        notes.append(
            Text("{file} places no element. Shapes were taken where they are drawn.", file=name)
        )
    properties = Properties(measures)
    labels = (text(project.GlobalId), text(project.Name)) if project else ()
    return Document(
        SourceFile(name, model.schema, *labels),
        model,
        damaged_products(model, flaws),
        measures,
        Placements(model, measures),
        properties,
        Materials(model, measures, properties),
        Relations(model),
        placed,
    )
