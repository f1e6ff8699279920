"""The project file as a whole: reading it, and saying what is wrong with it."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_args

from pydantic import Field, ValidationError, field_validator

from ifc_sni.errors import InputError
from ifc_sni.project.connection import Connection
from ifc_sni.project.editions import Codes
from ifc_sni.project.files import decode, read_bytes
from ifc_sni.project.keys import Table
from ifc_sni.project.override import Override
from ifc_sni.project.retrofit import Retrofit
from ifc_sni.project.tables import Analysis, BuildingUse, Loads, Materials, Site
from ifc_sni.project.waiver import Waiver
from ifc_sni.project.words import nearest
from ifc_sni.text import Joined, Text

_DEEPEST = 32
# The parser takes time by the square of a key's dots.
_TOO_DEEP = re.compile(
    rf"^[ \t\[]*+(?:[\w\"'-]++ *+\. *+){{{_DEEPEST}}}|=\s*+(?:\[\s*+){{{_DEEPEST + 1}}}",
    re.MULTILINE,
)


class Settings(Table):
    """Every table of the project file, under its name there."""

    codes: Codes = Field(default_factory=Codes)
    site: Site = Field(default_factory=Site)
    building: BuildingUse = Field(default_factory=BuildingUse)
    materials: Materials = Field(default_factory=Materials)
    loads: Loads = Field(default_factory=Loads)
    analysis: Analysis = Field(default_factory=Analysis)
    override: tuple[Override, ...] = ()
    connection: tuple[Connection, ...] = ()
    retrofit: tuple[Retrofit, ...] = ()
    waive: tuple[Waiver, ...] = ()

    @field_validator("override", "connection", "retrofit", "waive", mode="before")
    @classmethod
    def _single_brackets(cls, value: object) -> object:
        return [value] if isinstance(value, Mapping) else value


def tables() -> dict[str, tuple[type[Table], bool]]:
    """Return each table's class, and whether it repeats."""
    declared: dict[str, Any] = {
        name: field.annotation for name, field in Settings.model_fields.items()
    }
    return {
        name: (get_args(kind)[0], True) if get_args(kind) else (kind, False)
        for name, kind in declared.items()
    }


def read_toml(path: Path) -> dict[str, Any]:
    """Return a project file's tables, not yet validated."""
    text = decode(read_bytes(path), str(path)).replace("\xa0", " ")
    if _TOO_DEEP.search(text):
        raise InputError(path, Text("it is nested over the limit of {most} deep", most=_DEEPEST))
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        template = (
            "it is not valid TOML: {why}. Text needs straight quotation marks, and decimals a point"
        )
        raise InputError(path, Text(template, why=str(error))) from None


def validate(content: Mapping[str, Any], file: str) -> Settings:
    """Return the settings, or raise one error that names each bad key."""
    try:
        return Settings.model_validate(dict(content))
    except ValidationError as error:
        causes = [_explain(fault) for fault in error.errors()]
        raise InputError(file, causes[0] if len(causes) == 1 else Joined("\n", causes)) from None


def _explain(fault: Mapping[str, Any]) -> Text:
    location = fault["loc"]
    place = ".".join(f"#{step + 1}" if isinstance(step, int) else step for step in location)
    place = place.replace(".#", " #")
    if fault["type"] == "extra_forbidden":
        template = "unknown key {key}; did you mean {nearest}?"
        return Text(template, key=place, nearest=_nearest_key(location))
    if fault["type"] in {"model_type", "tuple_type"}:
        return Text("{key} must be a table, with its keys on the lines below it", key=place)
    why = fault["ctx"]["error"].args[0] if fault["type"] == "value_error" else fault["msg"]
    return Text("{key}: {why}", key=place, why=why)


def _nearest_key(location: tuple[Any, ...]) -> str:
    """Prefer a near miss in the same table, then a key that belongs in another."""
    unknown, known = location[-1], tables()
    here = list(known[location[0]][0].model_fields if len(location) > 1 else known)
    homes = {key: name for name in reversed(known) for key in known[name][0].model_fields}
    if close := nearest(unknown, here, cutoff=0.8):
        return close[0]
    if close := nearest(unknown, homes, cutoff=0.9):
        return f"{homes[close[0]]}.{close[0]}"
    return nearest(unknown, here, cutoff=0)[0]
