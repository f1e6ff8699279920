"""How a kind of row declares its columns, and how one cell is read."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, get_type_hints

from ifc_sni.model.element import Kind
from ifc_sni.project.notation import parse_reinforcement, parse_spaced
from ifc_sni.project.override import read_kind
from ifc_sni.project.quantities import Quantity, parse_size
from ifc_sni.project.sheets.grid import Number, Struck, Uncalculated
from ifc_sni.text import Text

BLANKS = frozenset({"", "'", "-", "--", "–", "—", "?", "n/a", "na", "n.a."})
TOTALS = frozenset({"total", "jumlah", "average", "rata-rata"})

_HOLD_LENGTHS = (parse_size, parse_spaced, parse_reinforcement)
_PLACE = ("file", "sheet", "row")
_BETWEEN_READINGS = re.compile(
    r"[;|\n]|,\s|(?<=\d)\s*/\s*(?=[\dK])|(?<=\d)\s+(?=\d|K[- ]?\d)", re.IGNORECASE
)


@dataclass(frozen=True)
class Column:
    """One column. Its field's name is a header for it, and so is each of `headers`."""

    read: Callable[..., Any]
    headers: str = ""  # parted by |
    many: bool = False  # a cell may list several readings
    label: bool = False  # it tells which member is meant, and nothing about it
    remark: bool = False  # free text, so several columns of it are joined
    otherwise: str = ""  # the field that takes a cell which this one cannot read

    def value(self, cell: str, unit: str) -> Any:
        """Return a cell's value, or raise ValueError with a sentence for the user."""
        if isinstance(cell, Uncalculated):
            template = "the formula has no stored result; open the workbook and save it again"
            raise ValueError(Text(template))
        if isinstance(cell, Struck) and self.read is not str:
            template = "{text!r} is struck through; delete it, or take the line off"
            raise ValueError(Text(template, text=str(cell)))
        # A leading apostrophe is how a spreadsheet is told that a cell is text.
        text = cell.removeprefix("'")
        if not isinstance(self.read, Quantity):
            return self.read(text, unit) if self.read in _HOLD_LENGTHS else self.read(text)
        if isinstance(cell, Number):
            number = self.read(float(cell), cell.unit or unit)
            return (number,) if self.many else number
        if self.many:
            return tuple(self.read(reading, unit) for reading in _readings(text))
        return self.read(text, unit)


def _readings(cell: str) -> list[str]:
    if re.fullmatch(r"\d\s\d{3}([.,]\d+)?", cell):
        return [cell]  # thousands, not two readings
    if re.fullmatch(r"[\d.]{2,}(,[\d.]{2,}){2,}", cell):
        return _between_commas(cell)
    return [piece for piece in _BETWEEN_READINGS.split(cell) if piece.strip()] or [cell]


def _between_commas(cell: str) -> list[str]:
    """Split 30,32,31,33, but not 11,50,12,50, whose every other comma may be a decimal mark."""
    pieces = cell.split(",")
    if len(pieces) % 2 == 0 and all(piece.isdigit() and len(piece) == 2 for piece in pieces):
        wholes, decimals = (sum(map(int, pieces[start::2])) for start in (0, 1))
        if not math.isclose(wholes, decimals, rel_tol=0.25):
            template = "{text!r} could be read two ways: part the readings with semicolons"
            raise ValueError(Text(template, text=cell))
    return pieces


@dataclass(frozen=True, kw_only=True)
class Row:
    """What the rows of every sheet share. None, or an empty tuple, is a blank cell."""

    file: str = ""
    sheet: str = ""  # the worksheet, in a workbook
    row: int = 0
    element: Annotated[
        str | None,
        Column(
            str,
            "elements|elemen|mark|tag|name|member|element name|kode|nama|nama elemen|kode elemen",
            label=True,
        ),
    ] = None
    global_id: Annotated[str | None, Column(str, "guid|ifc guid", label=True)] = None
    kind: Annotated[
        Kind | None, Column(read_kind, "type|tipe|jenis", label=True, otherwise="type_name")
    ] = None
    type_name: Annotated[str | None, Column(str, "nama tipe", label=True)] = None
    storey: Annotated[str | None, Column(str, "story|level|floor|lantai|lt", label=True)] = None
    description: Annotated[str | None, Column(str, "deskripsi|uraian", label=True, remark=True)] = (
        None
    )
    serial: Annotated[str | None, Column(str, "no|nomor", label=True)] = None

    @property
    def name(self) -> str | None:
        """The most exact of the names that the row gives."""
        return self.global_id or self.element or self.type_name

    @property
    def names_something(self) -> bool:
        """Whether the row says which members it is about."""
        return self.name is not None

    @property
    def place(self) -> Text:
        """Where the row is in its file."""
        return place_of(self.sheet, self.row)

    def stated(self) -> dict[str, Any]:
        """Return what the row says about its members, by field."""
        row_type: type = type(self)
        values = {name: getattr(self, name) for name in _statements(row_type)}
        return {name: value for name, value in values.items() if value not in (None, ())}


def place_of(sheet: str, row: int) -> Text:
    """Return what to call a row in a message."""
    if sheet:
        return Text("worksheet {sheet!r}, row {row}", sheet=sheet, row=row)
    return Text("row {row}", row=row)


@cache
def columns_of(row_type: type) -> dict[str, Column]:
    """Return the columns that a kind of row declares, by field."""
    hints = get_type_hints(row_type, include_extras=True)
    return {name: hint.__metadata__[0] for name, hint in hints.items() if name not in _PLACE}


@cache
def _statements(row_type: type) -> list[str]:
    return [name for name, column in columns_of(row_type).items() if not column.label]
