"""Finding a table's header, which may lie under a title and run over merged rows."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import permutations, zip_longest

from ifc_sni.project.sheets.columns import BLANKS, columns_of
from ifc_sni.project.sheets.units import known_unit, split_unit
from ifc_sni.project.words import squeeze

NAMING = frozenset({"element", "global_id"})
LOCATING = frozenset({"kind", "type_name", "storey", "room"})

_FILLER = re.compile(r"\b(?:tulangan|tul|penulangan|reinforcement|rebar)\b")


@dataclass(frozen=True, slots=True)
class Heading:
    """The head of one column. `field` is None where it is not known."""

    text: str
    field: str | None = None
    unit: str = ""


@dataclass(frozen=True, slots=True)
class Header:
    """The heads of a table's columns."""

    headings: list[Heading]
    depth: int  # rows that it takes, from the one that names the element down

    @property
    def fields(self) -> set[str]:
        """The fields that it has columns for."""
        return {heading.field for heading in self.headings if heading.field}


def header_at(rows: list[list[str]], index: int, row_type: type, *, first: bool) -> Header | None:
    """Return the header that a row is part of, if it is. A later one must be unmistakable."""
    row = rows[index]
    if not any(_heading(cell, row_type).field in NAMING | LOCATING for cell in row if cell):
        return None
    header = _combine([row], 1, row_type)
    if index and (first or not rows[index - 1][0]):
        header = _better(header, _combine(rows[index - 1 : index + 1], 1, row_type))
    for depth in (2, 3):
        band = rows[index : index + depth]
        if len(band) < depth or not _is_subheading(band[-1], row, row_type):
            break
        deeper = _combine(band, depth, row_type)
        if _only_units(band[-1], row):
            header = deeper
        elif deeper.fields - header.fields:
            header = _better(deeper, header)
    return header if _is_convincing(header, row_type, first) else None


def _better(preferred: Header, other: Header) -> Header:
    return other if len(other.fields) > len(preferred.fields) else preferred


def _is_convincing(header: Header, row_type: type, first: bool) -> bool:
    columns = columns_of(row_type)
    states = any(not columns[field].label for field in header.fields)
    if header.fields & NAMING:
        return first or states
    written = [heading for heading in header.headings if heading.text]
    return states and 2 * sum(bool(heading.field) for heading in written) > len(written)


def _is_subheading(lower: list[str], top: list[str], row_type: type) -> bool:
    """A row of members names one where a subheading leaves the cell merged with that above."""
    return all(
        cell in BLANKS or cell == above
        for cell, above in zip(lower, top, strict=False)
        if _heading(above, row_type).field in NAMING | LOCATING
    )


def _only_units(lower: list[str], top: list[str]) -> bool:
    pairs = zip_longest(lower, top, fillvalue="")
    own = [split_unit(cell) for cell, above in pairs if cell not in BLANKS and cell != above]
    return all(unit and not words for words, unit in own)


def _combine(band: list[list[str]], depth: int, row_type: type) -> Header:
    width = max(map(len, band)) if depth > 1 else len(band[-1])
    padded = [row + [""] * (width - len(row)) for row in band]
    # CSV leaves blank what a merged cell covered, so a group's name carries on to the right.
    for upper, lower in zip(padded[-2::-1], padded[:0:-1], strict=True):
        for column in range(1, width):
            if not upper[column] and lower[column] and lower[column - 1]:
                upper[column] = upper[column - 1]
    stacks = ([row[column] for row in padded] for column in range(width))
    return Header([_stacked(stack, row_type) for stack in stacks], depth)


def _stacked(stack: list[str], row_type: type) -> Heading:
    labels = list(dict.fromkeys(label for label in stack if label not in BLANKS))
    whole = " ".join(labels)
    # A group's name may add nothing, but a subheading is never dropped.
    for start in range(len(labels)):
        heading = _heading(" ".join(labels[start:]), row_type)
        if heading.field:
            return Heading(whole, heading.field, heading.unit or split_unit(labels[0])[1])
    return Heading(whole)


@lru_cache(maxsize=4096)
def _heading(text: str, row_type: type) -> Heading:
    known = spellings(row_type)
    words, unit = split_unit(text)
    if field := known.get(squeeze(text)):
        return Heading(text, field, known_unit(unit))
    for letters in (squeeze(words), squeeze(_FILLER.sub("", words))):
        if field := known.get(letters):
            return Heading(text, field, unit)
    # Readings may have a column each: "rebound 1", "rebound 2".
    field = known.get(squeeze(words).rstrip("0123456789"))
    return Heading(text, field if field and columns_of(row_type)[field].many else None, unit)


@cache
def spellings(row_type: type) -> dict[str, str]:
    """Return the field that each header means, with the header's words in any order."""
    columns = columns_of(row_type)
    # A field's name without its unit gives way to a header of another field.
    known = {squeeze(split_unit(field)[0]): field for field in columns}
    for field, column in columns.items():
        for header in filter(None, [field, *column.headers.split("|")]):
            orders = permutations(re.split("[ _]", header))
            known.update({squeeze("".join(order)): field for order in orders})
    return known
