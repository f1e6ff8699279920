"""Taking stock of a workbook's archive before openpyxl makes an object of all that is in it."""

import io
import zipfile
from contextlib import suppress
from dataclasses import dataclass
from xml.parsers import expat

from ifc_sni.errors import InputError
from ifc_sni.project.sheets import limits
from ifc_sni.text import Text

_XML = (".xml", ".rels")
_RANGES = ("mergeCell", "hyperlink")  # openpyxl makes every cell of these


@dataclass(slots=True)
class Stock:
    """What a workbook's XML holds."""

    file: str
    nodes: int = 0
    cells: int = 0
    formulas: bool = False

    def count(self, tag: str, attributes: dict[str, str]) -> None:
        """Count one XML element, and refuse the workbook as soon as it is over a limit."""
        name = tag.rpartition(":")[2]
        self.nodes += 1
        if name == "c":
            self.cells += 1
        elif name == "f":
            self.formulas = True
        elif name in _RANGES and "ref" in attributes:
            self.cells += _cells_in(attributes["ref"]) - 1
        if self.cells > limits.CELLS or self.nodes > limits.XML_NODES:
            raise limits.too_many_cells(self.file)

    def refuse_doctype(self, *_: object) -> None:
        """Entities are declared there, so with none allowed no parser can expand one."""
        cause = Text("it has a document type declaration, which no spreadsheet writes")
        raise InputError(self.file, cause)


def take_stock(data: bytes, file: str) -> Stock:
    """Read the archive through once, keeping none of it."""
    stock = Stock(file)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > limits.UNPACKED_MEGABYTES * 2**20:
            template = "it unpacks to over the limit of {most} MB"
            raise InputError(file, Text(template, most=limits.UNPACKED_MEGABYTES))
        for member in members:
            if member.filename.lower().endswith(_XML):
                parser = expat.ParserCreate()
                parser.StartElementHandler = stock.count
                parser.StartDoctypeDeclHandler = stock.refuse_doctype
                # openpyxl says whether a damaged part is one that it needs.
                with archive.open(member) as stream, suppress(expat.ExpatError):
                    parser.ParseFile(stream)
    return stock


def _cells_in(span: str) -> int:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(span)
    # A whole row or column states only two of its four bounds.
    columns = abs(right - left) + 1 if left else 16_384
    return int(columns * (abs(bottom - top) + 1 if top else 1_048_576))
