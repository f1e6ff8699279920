"""The index of a batch: its buildings, worst first."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal
from urllib.parse import quote

from lxml.html import builder
from rich.console import Console
from rich.table import Table

from ifc_sni.engine.check import Status
from ifc_sni.engine.results import DISCLAIMER, Results
from ifc_sni.engine.rule import Priority
from ifc_sni.language import say
from ifc_sni.reports.cleaning import clean
from ifc_sni.reports.plain_page import plain_page
from ifc_sni.reports.staging import Writer
from ifc_sni.reports.terminal import literal
from ifc_sni.text import Text

_ORDER = ("fail", "refused", "pass")
_RESULTS = {"fail": Text("fail"), "refused": Text("refused"), "pass": Text("pass")}


@dataclass(frozen=True, slots=True)
class Entry:
    """How one model fared."""

    model: str  # its path within the folder, which is also the folder of its reports
    status: Literal["fail", "refused", "pass"]
    critical: int = 0  # findings
    findings: int = 0  # that fail and are not waived
    worst_ratio: float | None = None
    worst: str = ""
    not_checked: int = 0
    reports: list[str] = field(default_factory=list)
    error: str = ""
    unchanged: bool = False


def entry_of(model: str, results: Results, reports: list[str]) -> Entry:
    """Sum up one run."""
    failed = [each for each in results.findings if each.status is Status.FAIL and not each.waived]
    ratios = (
        check.ratio for check in results.checks if check.ratio is not None and not check.waived
    )
    return Entry(
        model,
        "pass" if results.ok() else "fail",
        critical=sum(each.priority is Priority.CRITICAL for each in failed),
        findings=len(failed),
        worst_ratio=max(ratios, default=None),
        worst=say(failed[0].title) if failed else "",
        not_checked=results.summary.not_checked,
        reports=reports,
        error="; ".join(f"{error.rule}: {error.message}" for error in results.errors),
    )


def ranked(entries: Iterable[Entry]) -> list[Entry]:
    """Put failures first: by critical findings, then by worst ratio, then by findings."""
    return sorted(
        entries,
        key=lambda e: (
            _ORDER.index(e.status),
            -e.critical,
            -(e.worst_ratio or 0),
            -e.findings,
            e.model,
        ),
    )


def index_writers(entries: Sequence[Entry]) -> dict[str, Writer]:
    """Return the writers of `index.json` and `index.html`."""

    def write_json(path: Path) -> None:
        buildings = [{"rank": rank} | asdict(entry) for rank, entry in enumerate(entries, start=1)]
        path.write_text(
            json.dumps({"format": 1, "buildings": buildings}, indent=1), encoding="utf-8"
        )

    return {"index.json": write_json, "index.html": lambda path: path.write_bytes(_page(entries))}


def print_index(console: Console, entries: Sequence[Entry]) -> None:
    """Show the ranking on the terminal."""
    table = Table(*map(say, _headings()), box=None)
    for entry in entries:
        table.add_row(*map(literal, _cells(entry)))
    console.print(table)
    skipped = sum(entry.unchanged for entry in entries)
    template = "Checked {n}; skipped {skipped} as unchanged."
    console.print(literal(Text(template, n=len(entries) - skipped, skipped=skipped)))


def _headings() -> list[str]:
    return [
        Text("Model"),
        Text("Result"),
        Text("Issues"),
        Text("Worst ratio"),
        Text("Not checked"),
        Text("Worst issue"),
    ]


def _cells(entry: Entry) -> list[str]:
    ratio = "" if entry.worst_ratio is None else Text("{ratio:.2f}", ratio=entry.worst_ratio)
    counts = (
        ["", "", ""]
        if entry.status == "refused"
        else [str(entry.findings), ratio, str(entry.not_checked)]
    )
    return [entry.model, _RESULTS[entry.status], *counts, entry.error or entry.worst]


def _page(entries: Sequence[Entry]) -> bytes:
    rows = [builder.TR(*(builder.TH(say(each)) for each in (*_headings(), Text("Reports"))))]
    for entry in entries:
        folder = quote(entry.model, errors="surrogateescape")
        links = (
            builder.A(clean(name), href=f"./{folder}/{quote(name, errors='surrogateescape')}")
            for name in entry.reports
        )
        cells = (builder.TD(clean(say(cell))) for cell in _cells(entry))
        rows.append(builder.TR(builder.CLASS(entry.status), *cells, builder.TD(*links)))
    title = Text("Buildings, worst first")
    return plain_page(title, builder.TABLE(*rows), builder.P(say(DISCLAIMER)))
