"""Rows within a table that are about no member: comments, totals, headings and footnotes."""

import re
from itertools import pairwise

from ifc_sni.project.sheets.columns import TOTALS
from ifc_sni.project.sheets.header import Header

_STOREY = re.compile(r"(lantai|lt|level|storey)\b", re.IGNORECASE)
_FOOTNOTE = re.compile(r"(catatan|keterangan|ket|notes?|nb)\.? ?:", re.IGNORECASE)
_COLUMN_NUMBER = re.compile(r"[-(]?([0-9]{1,2})\)?")  # a spreadsheet stores (1) as -1


def is_caption(cells: list[str], header: Header) -> bool:
    """Whether the row is a comment, a total, a footnote, or one text merged across the table."""
    written = [cell for cell in cells if cell]
    if re.match(r"#\s", cells[0]) or written[0].lower().rstrip(":") in TOTALS:
        return True
    if len(set(written)) > 1:
        return False
    return bool(_FOOTNOTE.match(written[0])) or len(written) >= max(3, len(header.fields))


def is_storey_heading(cells: list[str], header: Header) -> bool:
    """Whether the row holds only a storey's name, outside the column for storeys."""
    fields = (heading.field for heading in header.headings)
    written = [(cell, field) for cell, field in zip(cells, fields, strict=False) if cell]
    if len({cell for cell in cells if cell}) != 1 or not written:
        return False
    return names_storey(written[0][0]) and [field for _, field in written] != ["storey"]


def names_storey(text: str) -> bool:
    """Whether a heading or a worksheet's title begins with a word for a storey."""
    return bool(_STOREY.match(text))


def numbers_columns(cells: list[str], header: Header) -> bool:
    """Whether the row only counts the columns, 1, 2, 3, as official tables do below the header."""
    found = [_COLUMN_NUMBER.fullmatch(cell) for cell in cells if cell]
    numbers = [int(match[1]) for match in found if match]
    heads = sum(bool(heading.text) for heading in header.headings)
    if not len(numbers) == len(found) >= max(3, heads):
        return False
    return numbers[0] == 1 and all(after == before + 1 for before, after in pairwise(numbers))
