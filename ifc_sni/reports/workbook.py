"""results.xlsx: the results as sheets to filter and sort. It holds no formula."""

import errno
import math
import os
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from itertools import islice
from pathlib import Path
from typing import Any

from lxml import etree
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ifc_sni.engine.results import DISCLAIMER, Results
from ifc_sni.engine.verdicts import element_verdicts
from ifc_sni.language import say
from ifc_sni.reports.cleaning import clean

Row = Sequence[object]

_ROWS = 1_048_575  # a worksheet's limit, less the heading
_CHARACTERS = 32_767  # a cell's limit
_WIDE = {"title", "description", "message", "remedy", "reason", "values", "value"}


def write_workbook(results: Results, path: Path) -> None:
    """Write the summary, findings, elements, checks, assumptions and skipped parts."""
    try:
        _workbook(results).save(path)
    except etree.SerialisationError as error:
        # Each sheet goes through a temporary file, and lxml names a full disk "IO_ENOSPC".
        code = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
        raise OSError(code, os.strerror(code)) from None


def _workbook(results: Results) -> Any:
    book = Workbook(write_only=True)
    for title, rows in (
        ("Summary", _summary(results)),
        ("Findings", _findings(results)),
        ("Elements", _elements(results)),
        ("Checks", _checks(results)),
        ("Assumptions", _assumptions(results)),
        ("Skipped", _skipped(results)),
    ):
        headings, page = next(rows), list(islice(rows, _ROWS))
        _add_sheet(book, title, headings, page)
        while page := list(islice(rows, _ROWS)):
            _add_sheet(book, title, headings, page)
    return book


def _add_sheet(book: Any, title: str, headings: Row, rows: list[Row]) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{len(rows) + 1}"
    for column, heading in enumerate(headings, start=1):
        sheet.column_dimensions[get_column_letter(column)].width = 70 if heading in _WIDE else 22
    cells = [WriteOnlyCell(sheet, heading) for heading in headings]
    for cell in cells:
        cell.font = Font(bold=True)
    sheet.append(cells)
    for row in rows:
        sheet.append([_cell(sheet, value) for value in row])


def _cell(sheet: Any, value: object) -> object:
    if isinstance(value, float):
        return round(float(value), 4) if math.isfinite(value) else None
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, str) and not isinstance(value, StrEnum):
        value = say(value)
    text = clean(str(value))[:_CHARACTERS]
    if not text.startswith(("=", "#")):
        return text
    # openpyxl would store these as a formula or an error value.
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    return cell


def _joined(words: Iterable[str]) -> str:
    return ", ".join(words)


def _summary(results: Results) -> Iterator[Row]:
    yield "item", "value"
    yield "files", _joined(file.name for file in results.files)
    yield "pass", results.summary.passed
    yield "fail", results.summary.failed
    yield "waived", results.summary.waived
    yield "not_checked", results.summary.not_checked
    for name, totals in (
        ("applied", results.loads.applied_kN),
        ("grounded", results.loads.grounded_kN),
    ):
        yield from ((f"{name} {case} (kN)", load) for case, load in totals.items())
    yield from (("error", f"{error.rule}: {error.message}") for error in results.errors)
    yield from (("note", note) for note in results.notes)
    yield "note", DISCLAIMER


def _findings(results: Results) -> Iterator[Row]:
    yield "status", "priority", "title", "rules", "storeys", "elements", "description", "topic"
    for each in results.findings:
        rules, storeys = _joined(each.rules), _joined(each.storeys)
        yield (
            each.status,
            each.priority,
            each.title,
            rules,
            storeys,
            len(each.keys),
            each.description,
            each.guid,
        )


def _elements(results: Results) -> Iterator[Row]:
    yield (
        *("name", "storey", "kind", "material", "shape", "b_mm", "h_mm", "thickness_mm"),
        *("grounded", "D_kN", "L_kN", "Lr_kN", "status", "ratio", "governing rule", "guid"),
    )
    verdicts = element_verdicts(results)
    for each in results.elements:
        section, verdict = each.section, verdicts[each.key]
        worst = verdict.governing
        yield (
            *(each.name, each.storey, each.kind, each.material.family),
            *((section.shape, section.b, section.h) if section else (None,) * 3),
            *(each.thickness, each.grounded),
            *(each.takedown_kN.get(case) for case in ("D", "L", "Lr")),
            *(verdict.status, worst and worst.ratio, worst and worst.rule, each.guid),
        )


def _checks(results: Results) -> Iterator[Row]:
    yield (
        *("rule", "element", "storey", "where", "status", "mode", "demand", "capacity", "unit"),
        *(
            "ratio",
            "combination",
            "clause",
            "message",
            "remedy",
            "waived",
            "values",
            "assumed",
            "guid",
        ),
    )
    names = {each.key: (each.name, None) for each in results.skipped}
    labels = names | {each.key: (each.name, each.storey) for each in results.elements}
    for each in results.checks:
        label = labels.get(each.keys[0] if each.keys else -1, (None, None))
        values = _joined(
            f"{name} = {value:.6g}" if isinstance(value, float) else f"{name} = {value}"
            for name, value in each.values.items()
        )
        yield (
            *(each.rule, *label, each.where, each.status, each.mode),
            *(
                each.demand,
                each.capacity,
                each.unit,
                each.ratio,
                each.combination,
                str(each.clause),
            ),
            *(
                each.message,
                each.remedy,
                each.waived,
                values,
                _joined(each.assumed),
                _joined(each.guids[:1]),
            ),
        )


def _assumptions(results: Results) -> Iterator[Row]:
    yield "key", "assumed", "reason"
    yield from ((each.key, each.value, each.reason) for each in results.assumptions)


def _skipped(results: Results) -> Iterator[Row]:
    yield "name", "category", "reason", "guid"
    yield from ((each.name, each.category, each.reason, each.guid) for each in results.skipped)
