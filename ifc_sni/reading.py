"""The way to the IFC layer. Its libraries are imported on first use, by whichever process reads."""

from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from ifc_sni.errors import InputError
from ifc_sni.model.source import Source
from ifc_sni.text import Text


class OpenModel(Protocol):
    """An `ifcopenshell.file`."""

    def by_type(self, type: str, /) -> Any:
        """Return the entities of a class."""


File = str | PathLike[str]
Model = File | OpenModel


class Underway(NamedTuple):
    """Models that another process is already reading."""

    models: Sequence[Model]
    wait: Callable[[], Source]
    fork: bool  # the caller has its process to itself, so later steps may copy it too


Models = Model | Sequence[Model] | Underway


def read_model(model: Models) -> Source:
    """Read one model, or several as one building. The source can serve many subjects."""
    if isinstance(model, Underway):
        return model.wait()
    from ifc_sni import ifc

    return ifc.read(listed(model))


def listed(model: Models) -> list[Any]:
    """Return the paths and open files that make the building."""
    given = model.models if isinstance(model, Underway) else model
    models = list(given) if isinstance(given, list | tuple) else [given]
    if not models:
        raise InputError("model", Text("No model was given."))
    return [Path(each) if isinstance(each, PathLike) else each for each in models]
