"""What the reader's modules share about IFC entities."""

from typing import Any, TypeAlias

# Where there is one entity for each element, attributes are read by position: it is several
# times faster than by name. The positions used are the same in every supported schema.
Entity: TypeAlias = Any

# What reading raises when a file holds the wrong kind of value, or none where one is required.
MALFORMED = (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError)


class UnreadableError(ValueError):
    """One element cannot be read. The argument is the sentence that says why."""


def all_of(model: Entity, class_name: str) -> list[Entity]:
    """Return the entities of a class and its subclasses; none if the schema lacks it."""
    try:
        return list(model.by_type(class_name))
    except RuntimeError:
        return []


def text(value: object) -> str:
    """Return a label without control characters or outer spaces; "" for anything else."""
    if not isinstance(value, str):
        return ""
    if not value.isprintable():
        value = "".join(c if c.isprintable() else " " for c in value)
    return value.strip()
