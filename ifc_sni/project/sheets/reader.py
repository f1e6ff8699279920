"""From a file to typed rows, for any kind of sheet."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, Generic, TypeVar

from ifc_sni.errors import InputError
from ifc_sni.project.files import decode, read_bytes
from ifc_sni.project.notation import SpacedBars
from ifc_sni.project.sheets import captions
from ifc_sni.project.sheets.columns import BLANKS, Row, columns_of, place_of
from ifc_sni.project.sheets.grid import Grid, csv_readings
from ifc_sni.project.sheets.header import Header, Heading, header_at, spellings
from ifc_sni.project.sheets.workbook import worksheets
from ifc_sni.project.words import nearest
from ifc_sni.text import Text

R = TypeVar("R", bound=Row)

HEADER_WITHIN_ROWS = 100
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def read_sheet(path: Path, row_type: type[R]) -> tuple[list[R], list[str]]:
    """Return the rows that say something, and notes on whatever was not read as it stands."""
    reader = _Reader[R](str(path), row_type)
    rows = [row for grid in reader.tables(read_bytes(path)) for row in reader.rows(grid)]
    if not rows:
        reader.note("{file}: no row gives a value for a member")
    return rows, list(dict.fromkeys(reader.notes))


class _Reader(Generic[R]):
    def __init__(self, file: str, row_type: type) -> None:
        self.file = file
        self.row_type = row_type
        self.columns = columns_of(self.row_type)
        self.notes: list[str] = []

    def note(self, template: str, **fields: Any) -> None:
        self.notes.append(Text(template, file=self.file, **fields))

    def tables(self, data: bytes) -> list[Grid]:
        """Return the grids that hold a table."""
        if data.startswith(_OLD_OFFICE):
            cause = Text("it is an old xls workbook, or has a password; save it as xlsx or CSV")
            raise InputError(self.file, cause)
        if data.startswith(_ZIP):
            grids = [grid for grid in worksheets(data, self.file) if self.is_table(grid)]
        else:
            best = max(csv_readings(decode(data, self.file), self.file), key=self.known_columns)
            if best.open_quote:
                template = "row {row} opens a quotation mark that is never closed"
                raise InputError(self.file, Text(template, row=best.open_quote))
            grids = [best] if self.known_columns(best) else []
        if not grids:
            cause = Text("it has no header row with a column named 'element' or 'elemen'")
            raise InputError(self.file, cause)
        return grids

    def is_table(self, grid: Grid) -> bool:
        if grid.hidden:
            self.note("{file}: worksheet {sheet!r} is hidden and was not read", sheet=grid.sheet)
        elif self.known_columns(grid):
            return True
        elif grid.rows:
            template = "{file}: worksheet {sheet!r} has no 'element' column and was not read"
            self.note(template, sheet=grid.sheet)
        return False

    def known_columns(self, grid: Grid) -> int:
        indices = range(min(len(grid.rows), HEADER_WITHIN_ROWS))
        headers = (header_at(grid.rows, index, self.row_type, first=True) for index in indices)
        return max((len(header.fields) for header in headers if header), default=0)

    def rows(self, grid: Grid) -> Iterator[R]:
        header, index, first = None, 0, 0
        while index < len(grid.rows):
            if found := header_at(grid.rows, index, self.row_type, first=header is None):
                header, first = found, index + found.depth
                self.note_unknown(header)
            elif header and index == first and captions.numbers_columns(grid.rows[index], header):
                template = "{file}, {place} only numbers the columns and was not read"
                self.note(template, place=place_of(grid.sheet, grid.numbers[index]))
            elif header and (row := self.row(grid, index, header)):
                if row.storey is None and captions.names_storey(grid.sheet):
                    self.note_storey(grid.sheet)
                yield row
            index += found.depth if found else 1

    def note_storey(self, heading: str) -> None:
        template = (
            "{file}: the heading {text!r} does not limit the rows under it to that storey; "
            "fill in a 'storey' column for that"
        )
        self.note(template, text=str(heading))

    def note_unknown(self, header: Header) -> None:
        known = spellings(self.row_type)
        for text in (head.text for head in header.headings if head.text and not head.field):
            if close := nearest(text, known, cutoff=0.75):
                template = "{file}: column {column!r} was not read; did you mean {nearest}?"
                self.note(template, column=text, nearest=known[close[0]])
            else:
                self.note("{file}: column {column!r} is not known and was not read", column=text)

    def row(self, grid: Grid, index: int, header: Header) -> R | None:
        cells, number = grid.rows[index], grid.numbers[index]
        place = place_of(grid.sheet, number)
        if captions.is_storey_heading(cells, header):
            self.note_storey(next(filter(None, cells)))
            return None
        if captions.is_caption(cells, header):
            text = next(filter(None, cells))
            self.note("{file}, {place}: {text!r} was not read", place=place, text=str(text))
            return None
        if grid.separator and _overflows(cells, len(header.headings), grid.separator):
            template = (
                "{place} has more cells than the header; "
                "put quotation marks round a value that holds {separator!r}"
            )
            raise InputError(self.file, Text(template, place=place, separator=grid.separator))
        values: dict[str, Any] = {}
        for position, cell in enumerate(cells):
            heading = header.headings[position] if position < len(header.headings) else Heading("")
            if cell.lower() not in BLANKS:
                self.cell(values, cell, heading, place)
        row: R = self.row_type(file=self.file, sheet=grid.sheet, row=number, **values)
        if not row.stated():
            return None
        if not row.names_something:
            template = "{place} names no element; fill in its 'element' column"
            raise InputError(self.file, Text(template, place=place))
        return row

    def cell(self, values: dict[str, Any], cell: str, heading: Heading, place: str) -> None:
        if heading.field is None:
            if not heading.text:
                template = "{file}, {place}: {cell!r} is under no header and was not read"
                self.note(template, place=place, cell=str(cell))
            return
        try:
            field, value = self.value(heading.field, cell, heading.unit)
            values[field] = self.joined(field, values[field], value) if field in values else value
        except ValueError as error:
            template = "{place}, column {column!r}: {why}"
            cause = Text(template, place=place, column=heading.text, why=error.args[0])
            raise InputError(self.file, cause) from None
        if isinstance(value, SpacedBars) and value.taken_as_cm:
            template = "{file}: the spacing in {cell!r} was taken as centimetres: {bars}"
            self.note(template, cell=cell, bars=str(value))

    def value(self, field: str, cell: str, unit: str) -> tuple[str, Any]:
        column = self.columns[field]
        try:
            return field, column.value(cell, unit)
        except ValueError as first_fault:
            if not column.otherwise:
                raise
            try:
                return column.otherwise, self.columns[column.otherwise].value(cell, unit)
            except ValueError as second_fault:
                template = "{first}; {second}"
                faults = Text(template, first=first_fault.args[0], second=second_fault.args[0])
                raise ValueError(faults) from None

    def joined(self, field: str, earlier: Any, later: Any) -> Any:
        """Return the value of a field that has two columns."""
        if self.columns[field].many:
            return earlier + later
        if earlier != later and self.columns[field].remark:
            return f"{earlier}; {later}"
        if earlier != later:
            template = "another column also gives {field}, and differs; rename or remove one"
            raise ValueError(Text(template, field=field))
        return later


def _overflows(cells: list[str], width: int, separator: str) -> bool:
    if any(cells[width:]):
        return True
    # A bare decimal comma moves the rest along, even where only blanks fall off the end.
    split_number = any(left[-1:].isdigit() and right.isdigit() for left, right in pairwise(cells))
    return separator == "," and len(cells) > width and split_number
