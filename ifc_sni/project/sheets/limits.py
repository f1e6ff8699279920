"""The most that is read of a sheet. Each limit is far above a real schedule or survey."""

from ifc_sni.errors import InputError
from ifc_sni.text import Text

ROWS = 100_000  # of a CSV file, that hold anything
UNPACKED_MEGABYTES = 100
CELLS = 1_000_000  # of a workbook, that are filled, formatted, merged or linked
CELLS_WITH_GAPS = 10 * CELLS  # of a worksheet, up to the last filled one in each row
XML_NODES = 5 * CELLS


def too_many_cells(file: str) -> InputError:
    """Return the refusal of a workbook that is over a limit on cells."""
    template = (
        "it is over the limit of {most:,} cells, with those that are only formatted or merged; "
        "copy the table to a new workbook, or save it as CSV"
    )
    return InputError(file, Text(template, most=CELLS))
