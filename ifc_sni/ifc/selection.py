"""Which elements of a file become parts."""

import re
from dataclasses import dataclass, field

from ifc_sni.ifc import bodies
from ifc_sni.ifc.document import Document
from ifc_sni.ifc.entity import MALFORMED, Entity
from ifc_sni.model.source import Category

_CATEGORIES = {
    "IfcColumn": Category.COLUMN,
    "IfcBeam": Category.BEAM,
    "IfcMember": Category.MEMBER,
    "IfcSlab": Category.SLAB,
    "IfcWall": Category.WALL,
    "IfcStair": Category.STAIR,
    "IfcStairFlight": Category.STAIR,
    "IfcRamp": Category.STAIR,
    "IfcRampFlight": Category.STAIR,
    "IfcRoof": Category.ROOF,
    "IfcFooting": Category.FOOTING,
    "IfcPile": Category.PILE,
    "IfcDeepFoundation": Category.PILE,
    "IfcBuildingElementProxy": Category.PROXY,
    "IfcChimney": Category.PROXY,
    "IfcPlate": Category.PLATE,
    "IfcBearing": Category.PLATE,
    "IfcFastener": Category.FASTENER,
    "IfcMechanicalFastener": Category.FASTENER,
    "IfcDiscreteAccessory": Category.FASTENER,
    "IfcCovering": Category.COVERING,
    "IfcCurtainWall": Category.CURTAIN_WALL,
}
_ALWAYS_PARTS = (Category.COLUMN, Category.BEAM)
_FINELY_MESHED = [name for name, kind in _CATEGORIES.items() if kind is not Category.FASTENER]
_LIKELY_CLASS = re.compile(
    rb"IFC(?:%b|SPACE)(?:STANDARDCASE|ELEMENTEDCASE)?\s*\("
    % "|".join(name[3:].upper() for name in _FINELY_MESHED).encode()
)
_NUMBER = re.compile(rb"#(\d{1,9})\s*=\s*\Z")
_NUMBER_REACH = 20  # bytes


@dataclass(slots=True)
class Chosen:
    """An element that becomes a part."""

    element: Entity
    category: Category
    ancestors: list[Entity]
    pieces: list[Entity] = field(default_factory=list)  # its IfcBuildingElementPart children


def likely_products(data: bytes) -> set[int]:
    """Guess from a file's text which products will be meshed, fasteners aside."""
    starts = (found.start() for found in _LIKELY_CLASS.finditer(data))
    numbers = (_NUMBER.search(data, start - _NUMBER_REACH, start) for start in starts)
    return {int(number[1]) for number in numbers if number}


def choose(document: Document) -> list[Chosen]:
    """Return the elements that become parts, in the order of their STEP ids."""
    ancestors = document.relations.ancestors
    chosen = {
        element.id(): Chosen(element, category, ancestors(element.id()))
        for name, category in _CATEGORIES.items()
        for element in document.all_of(name)
    }
    for piece in document.all_of("IfcBuildingElementPart"):
        above = ancestors(piece.id())
        if whole := next((chosen[a.id()] for a in above if a.id() in chosen), None):
            whole.pieces.append(piece)
        else:
            chosen[piece.id()] = Chosen(piece, Category.PROXY, above)
    # Members of a cycle are each other's ancestors, and none of them is a mere container.
    containers = {
        ancestor.id()
        for key, one in chosen.items()
        for ancestor in one.ancestors
        if all(above.id() != key for above in ancestors(ancestor.id()))
    }
    for assembly in document.all_of("IfcElementAssembly"):
        if assembly.id() not in containers and _has_body(assembly) and not _holds_bars(assembly):
            chosen[assembly.id()] = Chosen(assembly, Category.PROXY, ancestors(assembly.id()))
    return [
        one
        for key, one in sorted(chosen.items())
        if key not in containers
        or one.category in _ALWAYS_PARTS
        or one.pieces
        or _has_body(one.element)
    ]


def _has_body(element: Entity) -> bool:
    try:
        return bodies.body(element) is not None
    except MALFORMED:
        return True  # so that it is reported


def _holds_bars(assembly: Entity) -> bool:
    return assembly.PredefinedType == "REINFORCEMENT_UNIT"
