"""Parse a cleaned file and find out what the parser passed over."""

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from ifc_sni.errors import InputError
from ifc_sni.ifc.entity import Entity
from ifc_sni.text import Text

_REPEATED = re.compile(r"Overwriting instance with name (#\d+)")
_DANGLING = re.compile(r"reference #\d+ used by instance #(\d+) at attribute index (\d+)")
_UNKNOWN = re.compile(r"Entity with name '(.*)' not found in schema.* at offset (\d+)")
_MISCOUNTED = re.compile(r"Expected (\d+) attribute values, found (\d+) for instance #(\d+)")
_RECORD = re.compile(rb"\s*#(\d+)")
_STRUCTURAL = re.compile(r"IFC(COLUMN|BEAM|MEMBER|SLAB|WALL|FOOTING|PILE)(?!\w*TYPE$)")


@dataclass(frozen=True, slots=True)
class Flaws:
    """The records that the parser kept, though it could not read all of them."""

    dangling: list[tuple[Entity, int]]  # with the attribute that refers to a missing record
    garbled: list[Entity]  # a word such as NaN was skipped, and the values after it moved up
    overlong: list[Entity]  # with more values than their class has


def parse(name: str, path: Path, notes: list[str]) -> tuple[Entity, Flaws]:
    """Return the model and its flaws. The parser tells of them only in the words of its log."""
    log = ifcopenshell.logger()
    log.output_format(log.FMT_INMEMORY)
    try:
        model = ifcopenshell.open(path, logger=log)
    except (ifcopenshell.Error, OSError, RuntimeError) as error:
        why = next((entry.message for entry in log), str(error))
        raise InputError(name, Text("the file is damaged: {why}.", why=why[:200])) from error
    # The native file writes to its log for as long as it lives, but holds no reference to it.
    model.kept_log = log
    messages = "\n".join(entry.message for entry in log)
    if repeated := _REPEATED.search(messages):
        cause = Text("the file is damaged: two records are numbered {id}.", id=repeated[1])
        raise InputError(name, cause)
    unknown = _UNKNOWN.findall(messages)
    classes = {word for word, _ in unknown if word.upper().startswith("IFC")}
    _report_unknown_classes(name, sorted(classes), notes)
    garbled = _records_at(path, [int(offset) for word, offset in unknown if word not in classes])
    if garbled:
        template = "{file} holds words in place of values in {count:,} records, first in #{id}."
        notes.append(Text(template, file=name, count=len(garbled), id=garbled[0]))
    dangling = [(int(user), int(index)) for user, index in _DANGLING.findall(messages)]
    if dangling:
        notes.append(
            Text(
                "{file} refers {count:,} times to records that it does not hold, first in #{id}.",
                file=name,
                count=len(dangling),
                id=dangling[0][0],
            )
        )
    counts = _MISCOUNTED.findall(messages)
    overlong = [int(key) for expected, found, key in counts if int(found) > int(expected)]
    users = [(model.by_id(user), index) for user, index in dangling]
    return model, Flaws(users, _kept(model, garbled), _kept(model, overlong))


def _report_unknown_classes(name: str, classes: list[str], notes: list[str]) -> None:
    for unknown in classes:
        if _STRUCTURAL.match(unknown.upper()):
            cause = Text("the file's schema has no class {name}. Export again.", name=unknown[:60])
            raise InputError(name, cause)
    if classes:
        notes.append(
            Text(
                "{file} holds records that its schema lacks, and they were left out: {names}.",
                file=name,
                names=", ".join(unknown[:60] for unknown in classes[:5]),
            )
        )


def _records_at(path: Path, offsets: list[int]) -> list[int]:
    data = path.read_bytes() if offsets else b""
    found = (_RECORD.match(data, data.rfind(b";", 0, offset) + 1) for offset in offsets)
    return sorted({int(record[1]) for record in found if record})


def _kept(model: Entity, keys: list[int]) -> list[Entity]:
    records = []
    for key in keys:
        with suppress(RuntimeError):
            records.append(model.by_id(key))
    return records
