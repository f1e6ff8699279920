"""The products whose geometry is broken in a way that the kernels pass over or hang on."""

from contextlib import suppress
from graphlib import CycleError, TopologicalSorter

from ifc_sni.ifc.entity import MALFORMED, Entity, all_of
from ifc_sni.ifc.parsing import Flaws
from ifc_sni.ifc.usage import products_using
from ifc_sni.text import Text

_PLACEMENT_AND_SHAPE = (5, 6)
# The classes that may hold their own kind, and the attributes in which they do.
_NESTING = {
    "IfcBooleanResult": (1, 2),
    "IfcDerivedProfileDef": (2,),
    "IfcCompositeProfileDef": (2,),
}
# No schema adds a value to these, so one too many is a number split by a decimal comma.
_FIXED = ("IfcRectangleProfileDef", "IfcCircleProfileDef", "IfcExtrudedAreaSolid")


def damaged_products(model: Entity, flaws: Flaws) -> dict[int, str]:
    """Return, by STEP id, the sentence that says what is wrong with each."""
    overlong = [record for record in flaws.overlong if any(map(record.is_a, _FIXED))]
    broken = {
        Text("Its shape is not written as IFC requires."): overlong + _bare_profiles(model),
        Text("Its shape or placement holds a value that is not a number."): [
            record for record in flaws.garbled if not record.is_a("IfcProduct")
        ],
        Text("Its shape contains itself, or too many other shapes."): _cyclic(model),
        Text("Its shape or placement refers to a missing record."): [
            user for user, index in flaws.dangling if _is_needed(user, index)
        ],
    }
    return {key: why for why, records in broken.items() for key in products_using(model, records)}


def _is_needed(user: Entity, index: int) -> bool:
    if user.is_a("IfcProduct"):
        return index in _PLACEMENT_AND_SHAPE
    return not (index == 0 and user.is_a("IfcRepresentation"))  # only its context is lost


def _bare_profiles(model: Entity) -> list[Entity]:
    """Return the profiles that have a name but no outline."""
    return list(model.by_type("IfcProfileDef", include_subtypes=False))


def _cyclic(model: Entity) -> list[Entity]:
    holders = {
        holder.id(): _held(holder, attributes)
        for name, attributes in _NESTING.items()
        for holder in all_of(model, name)
    }
    order = TopologicalSorter(holders)
    try:
        order.prepare()
    except CycleError:
        while ready := order.get_ready():  # all that is clear of the cycles
            order.done(*ready)
            for key in ready:
                holders.pop(key, None)
        return [model.by_id(key) for key in holders]
    return []


def _held(holder: Entity, attributes: tuple[int, ...]) -> list[int]:
    held: list[int] = []
    for index in attributes:
        with suppress(*MALFORMED):
            value = holder[index]
            held += [one.id() for one in value] if isinstance(value, tuple) else [value.id()]
    return held
