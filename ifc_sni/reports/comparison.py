"""A comparison of options, as a table and a chart."""

import csv
import json
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from lxml import etree
from lxml.builder import ElementMaker
from lxml.html import builder
from rich.console import Console
from rich.table import Table

from ifc_sni.engine.figures import Outcome
from ifc_sni.engine.results import DISCLAIMER
from ifc_sni.language import say
from ifc_sni.reports.cleaning import clean
from ifc_sni.reports.plain_page import plain_page
from ifc_sni.reports.staging import Writer
from ifc_sni.reports.terminal import literal
from ifc_sni.text import Text

_LABELS = {
    "dead_load_kN": Text("Dead load (kN)"),
    "W_kN": Text("Seismic weight (kN)"),
    "T_x_s": Text("Period x (s)"),
    "T_y_s": Text("Period y (s)"),
    "V_x_kN": Text("Base shear x (kN)"),
    "V_y_kN": Text("Base shear y (kN)"),
    "drift_x_mm": Text("Largest drift x (mm)"),
    "drift_y_mm": Text("Largest drift y (mm)"),
    "worst_column_ratio": Text("Worst column ratio"),
    "worst_beam_ratio": Text("Worst beam ratio"),
    "worst_slab_ratio": Text("Worst slab ratio"),
    "worst_steel_ratio": Text("Worst steel member ratio"),
    "worst_foundation_ratio": Text("Worst foundation ratio"),
    "fail": Text("Checks that fail"),
    "not_checked": Text("Not checked"),
    "issues": Text("Issues"),
    "concrete_m3": Text("Concrete (m³)"),
    "column_concrete_m3": Text("Concrete in columns (m³)"),
    "column_bars_t": Text("Column bars needed (t)"),
    "beam_bars_t": Text("Beam bars needed (t)"),
    "structural_steel_t": Text("Structural steel (t)"),
}
_SVG = ElementMaker(
    namespace="http://www.w3.org/2000/svg", nsmap={None: "http://www.w3.org/2000/svg"}
)
_ACROSS, _WIDTH, _NAME, _BAR, _ROW = 3, 370, 130, 170, 20


def comparison_writers(outcomes: Sequence[Outcome]) -> dict[str, Writer]:
    """Return the writers of `compare.json`, `.csv`, `.svg` and `.html`."""
    return {
        "compare.json": partial(_write_json, outcomes),
        "compare.csv": partial(_write_csv, outcomes),
        "compare.svg": lambda path: path.write_bytes(etree.tostring(_chart(outcomes))),
        "compare.html": lambda path: path.write_bytes(_page(outcomes)),
    }


def print_comparison(
    console: Console, outcomes: Sequence[Outcome], written: Sequence[Path]
) -> None:
    """Show the table, with an option in each column."""
    heading, *rows = _rows(outcomes)
    table = Table(box=None)
    for index, cell in enumerate(heading):
        table.add_column(literal(cell), justify="right" if index else "left")
    for row in rows:
        table.add_row(*map(literal, row))
    console.print(table)
    wrote = Text("Wrote {files}", files=", ".join(map(str, written)))
    for line in (*_notes(outcomes), wrote, DISCLAIMER):
        console.print(literal(line))


def _name(outcome: Outcome) -> str:
    return ", ".join(map(str, outcome.settings.values())) or say(Text("as stated"))


def _number(value: float | None) -> str:
    if value is None:
        return "-"
    is_whole = isinstance(value, int) or value >= 100
    return say(Text("{value:,.0f}" if is_whole else "{value:.2f}", value=value))


def _shown(outcomes: Sequence[Outcome]) -> list[str]:
    return [key for key in _LABELS if key == "fail" or any(each.figures[key] for each in outcomes)]


def _rows(outcomes: Sequence[Outcome]) -> Iterator[list[str]]:
    yield [", ".join(outcomes[0].settings), *map(_name, outcomes)]
    for sizes in zip(*(each.columns for each in outcomes), strict=True):
        yield [Text("Columns (mm)"), *sizes]
    for key in _shown(outcomes):
        yield [_LABELS[key], *(_number(each.figures[key]) for each in outcomes)]


def _notes(outcomes: Sequence[Outcome]) -> Iterator[str]:
    if not any(each.figures["W_kN"] for each in outcomes):
        yield Text("Gravity only: state the site's earthquake for periods, base shears and drifts.")
    for note in dict.fromkeys(note for each in outcomes for note in each.notes):
        names = [_name(each) for each in outcomes if note in each.notes]
        yield (
            note
            if len(names) == len(outcomes)
            else Text("{options}: {note}", options="; ".join(names), note=note)
        )


def _write_json(outcomes: Sequence[Outcome], path: Path) -> None:
    options = [
        {"values": each.settings, **each.figures, "columns": each.columns, "notes": each.notes}
        for each in outcomes
    ]
    path.write_text(
        json.dumps({"format": 1, "options": options}, indent=1, allow_nan=False), encoding="utf-8"
    )


def _write_csv(outcomes: Sequence[Outcome], path: Path) -> None:
    """The values have passed the project file's validation, so none can be a formula."""
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*outcomes[0].settings, *_LABELS, "columns"])
        for each in outcomes:
            figures = (
                None if (value := each.figures[key]) is None else round(value, 3) for key in _LABELS
            )
            writer.writerow([*each.settings.values(), *figures, "; ".join(each.columns)])


def _chart(outcomes: Sequence[Outcome]) -> Any:
    """Draw a small bar chart of each figure, every one from zero."""
    keys, height = _shown(outcomes), _ROW * (len(outcomes) + 2)
    size = _ACROSS * _WIDTH, height * -(-len(keys) // _ACROSS)
    chart = _SVG.svg(
        _SVG.rect(width="100%", height="100%", fill="white"),
        width=str(size[0]),
        height=str(size[1]),
        style="font:12px sans-serif",
    )
    for index, key in enumerate(keys):
        down, across = divmod(index, _ACROSS)
        place = f"translate({across * _WIDTH} {down * height})"
        chart.append(_SVG.g(*_bars(outcomes, key), transform=place))
    return chart


def _bars(outcomes: Sequence[Outcome], key: str) -> Iterator[Any]:
    yield _SVG.text(say(_LABELS[key]), x=str(_NAME), y="16", style="font-weight:bold")
    largest = max(each.figures[key] or 0 for each in outcomes) or 1
    for row, each in enumerate(outcomes, start=1):
        value, y = each.figures[key], row * _ROW + 4
        length = _BAR * (value or 0) / largest
        is_bad = key in ("fail", "issues") or (key.endswith("ratio") and (value or 0) > 1)
        yield _SVG.text(
            clean(_name(each))[-20:], x=str(_NAME - 6), y=str(y + 12), style="text-anchor:end"
        )
        yield _SVG.rect(
            x=str(_NAME),
            y=str(y),
            width=f"{length:.1f}",
            height="16",
            fill="#c0392b" if is_bad else "#3b6ea5",
        )
        yield _SVG.text(_number(value), x=f"{_NAME + length + 5:.1f}", y=str(y + 12))


def _page(outcomes: Sequence[Outcome]) -> bytes:
    heading, *rows = ([clean(say(cell)) for cell in row] for row in _rows(outcomes))
    table = builder.TABLE(
        builder.TR(*map(builder.TH, heading)), *(builder.TR(*map(builder.TD, row)) for row in rows)
    )
    notes = (builder.P(clean(say(note))) for note in (*_notes(outcomes), DISCLAIMER))
    return plain_page(Text("Comparison of options"), table, *notes, _chart(outcomes))
