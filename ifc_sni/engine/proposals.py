"""The bars that checks propose, as a schedule that `--schedule` reads back."""

import csv
import io

from ifc_sni.engine.results import Results
from ifc_sni.project.schedule import ScheduleRow
from ifc_sni.project.sheets.columns import columns_of
from ifc_sni.project.templates import as_text


def has_proposed_bars(results: Results) -> bool:
    """Return whether `proposed_schedule` has anything to say."""
    return any(check.proposed and check.guids for check in results.checks)


def proposed_schedule(results: Results) -> str | None:
    """Return CSV with one row for each element that bars were proposed for, or None if none was."""
    rows: dict[str, dict[str, str]] = {}
    for check in results.checks:
        if check.proposed and check.guids:
            rows[check.guids[0]] = {**check.proposed, **rows.get(check.guids[0], {})}
    if not rows:
        return None
    used = {column for cells in rows.values() for column in cells}
    columns = [column for column in columns_of(ScheduleRow) if column in used]
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(["element", "global_id", *columns, "description"])
    for element in results.elements:
        if cells := rows.pop(element.guid, None):
            about = ", ".join(filter(None, (element.kind.value, element.storey)))
            names = (as_text(element.name), as_text(element.guid))
            writer.writerow([*names, *(cells.get(column, "") for column in columns), about])
    text = stream.getvalue()
    # Excel takes a file for UTF-8 only if it is marked so.
    return text if text.isascii() else f"\ufeff{text}"
