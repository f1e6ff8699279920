"""The cells of a sheet before anything is made of them, and those of a CSV file."""

import csv
import io
import re
import unicodedata
from dataclasses import dataclass

from ifc_sni.errors import InputError
from ifc_sni.project.sheets import limits
from ifc_sni.text import Text

SEPARATORS = ",;\t|"

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad"))
_END = "\0"


class Number(str):
    """A cell that a workbook stores as a number, so its decimal mark is not in doubt."""

    unit = ""  # the one that its format shows


class Struck(str):
    """A cell whose text is struck through."""


class Uncalculated(str):
    """A formula whose result the workbook does not store."""


@dataclass(frozen=True, slots=True)
class Grid:
    """The rows that hold anything, each with its number in the file."""

    numbers: list[int]
    rows: list[list[str]]
    sheet: str = ""
    separator: str = ""
    hidden: bool = False
    open_quote: int | None = None  # the row of a quotation mark that is never closed


def csv_readings(text: str, file: str) -> list[Grid]:
    """Return the file split by each separator that it may be using."""
    if declared := re.match(r'"?sep=(.)"?[,;\t ]*(?=\n|$)', text, re.IGNORECASE):
        return [_split(text[declared.end() :], declared[1], file)]
    return [_split(text, mark, file) for mark in SEPARATORS if mark in text or mark == ","]


def _split(text: str, separator: str, file: str) -> Grid:
    numbers, rows, line = [], [], 1
    try:
        lines = io.StringIO(f"{text}\n{_END}")
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")
        for cells in reader:
            if any(row := [tidy(cell) for cell in cells]):
                numbers.append(line)
                rows.append(row)
            if len(rows) > limits.ROWS + 1:
                template = "it is over the limit of {most:,} rows"
                raise InputError(file, Text(template, most=limits.ROWS))
            line = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        cause = Text("row {row} cannot be read as CSV: {why}", row=line, why=str(error))
        raise InputError(file, cause) from None
    # An open quotation mark swallows the rest of the file, and the end mark with it.
    open_quote = None if rows[-1] == [_END] else numbers[-1]
    return Grid(numbers[:-1], rows[:-1], separator=separator, open_quote=open_quote)


def tidy(text: str) -> str:
    """Return a cell's text without invisible characters or outer spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE)).replace("\xa0", " ")
    return text.strip()
