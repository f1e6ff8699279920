"""Climbing from a few records of geometry to the products that are drawn or placed with them."""

from collections.abc import Iterable, Iterator

from ifc_sni.ifc.entity import Entity

_GEOMETRY = (
    "IfcRepresentationItem",
    "IfcRepresentation",
    "IfcRepresentationMap",
    "IfcProductRepresentation",
    "IfcProfileDef",
    "IfcObjectPlacement",
)


def products_using(model: Entity, records: Iterable[Entity]) -> set[int]:
    """Return the ids of the products among the records or above them."""
    return {user.id() for user in climb(model, records, _GEOMETRY) if user.is_a("IfcProduct")}


def climb(model: Entity, records: Iterable[Entity], through: tuple[str, ...]) -> Iterator[Entity]:
    """Yield the records, and what refers to each that is of one of the classes, and so on up."""
    pending = list(records)
    seen: set[int] = set()
    while pending:
        entity = pending.pop()
        if entity.id() not in seen:
            seen.add(entity.id())
            yield entity
            if any(map(entity.is_a, through)):
                pending.extend(model.get_inverse(entity))
