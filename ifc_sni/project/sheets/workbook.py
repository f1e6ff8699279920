"""The cells of an xlsx workbook, as a spreadsheet shows them."""

import io
import re
import warnings
from datetime import datetime, time
from functools import lru_cache
from typing import Any

from ifc_sni.errors import InputError
from ifc_sni.project.sheets import limits
from ifc_sni.project.sheets.grid import Grid, Number, Struck, Uncalculated, tidy
from ifc_sni.project.sheets.package import take_stock
from ifc_sni.project.sheets.units import known_unit
from ifc_sni.text import Text

_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


def worksheets(data: bytes, file: str) -> list[Grid]:
    """Return each worksheet, with a merged cell's value in every cell that it covers."""
    try:
        has_formulas = take_stock(data, file).formulas
        values = _load(data, data_only=True)
        formulas = _load(data, data_only=False) if has_formulas else values
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged workbook
        cause = Text("it is damaged, or not an xlsx workbook; save it as xlsx or CSV")
        raise InputError(file, cause) from error
    return [_worksheet(sheet, formulas[sheet.title], file) for sheet in values.worksheets]


def _load(data: bytes, *, data_only: bool) -> Any:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which are not read
        return openpyxl.load_workbook(io.BytesIO(data), data_only=data_only, keep_links=False)


def _worksheet(sheet: Any, formulas: Any, file: str) -> Grid:
    # The public iterators make every cell up to the last formatted one, which may be a million
    # rows down.
    texts = {place: _text(cell, formulas.cell(*place)) for place, cell in sheet._cells.items()}
    for span in sheet.merged_cells.ranges:
        texts.update(dict.fromkeys(span.cells, texts.get((span.min_row, span.min_col), "")))
    filled = sorted(place for place, text in texts.items() if text)
    widths = dict(filled)
    if sum(widths.values()) > limits.CELLS_WITH_GAPS:
        raise limits.too_many_cells(file)
    rows = {number: [""] * width for number, width in widths.items()}
    for number, column in filled:
        rows[number][column - 1] = texts[number, column]
    return Grid(list(rows), list(rows.values()), sheet.title, hidden=sheet.sheet_state != "visible")


def _text(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        # A formula that gives empty text is stored with the type "str" and no value.
        pending = source.data_type == "f" and cell.data_type != "str"
        return Uncalculated(source.value) if pending else ""
    if cell.font.strike:
        return Struck(tidy(str(value)))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return tidy(str(value))
    percent, unit = _shown_as(cell.number_format)
    number = Number(f"{value * 100:.12g}" if percent else f"{value:.15g}")
    number.unit = unit
    return number


@lru_cache(maxsize=256)
def _shown_as(number_format: str) -> tuple[bool, str]:
    """Return whether a format shows a percentage, and any unit that it writes, as 0 "cm" does."""
    positive = number_format.partition(";")[0]
    written = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(positive))
    return "%" in _LITERAL.sub("", number_format), known_unit(written.strip(" -"))
