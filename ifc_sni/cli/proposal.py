"""Adding the proposed bar schedule and repairs to a run's files."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from pathlib import Path

from ifc_sni.engine.proposals import has_proposed_bars, proposed_schedule
from ifc_sni.engine.repairs import proposed_repairs
from ifc_sni.engine.results import Results
from ifc_sni.reports.staging import Writer


def proposal_writer(results: Results, out: Path, inputs: Sequence[Path]) -> dict[str, Writer]:
    """Return the writers of what is proposed, each under a number if its file is an input."""
    writers: dict[str, Writer] = {}
    if has_proposed_bars(results):
        name = _free_name("proposed-schedule", "csv", out, inputs)
        writers[name] = partial(_write, proposed_schedule, results)
    if results.repairs:
        name = _free_name("proposed-repairs", "toml", out, inputs)
        writers[name] = partial(_write, proposed_repairs, results)
    return writers


def _write(propose: Callable[[Results], str | None], results: Results, path: Path) -> None:
    path.write_text(propose(results) or "", encoding="utf-8")


def _free_name(stem: str, suffix: str, out: Path, inputs: Sequence[Path]) -> str:
    names = (f"{stem}{f'-{n}' if n > 1 else ''}.{suffix}" for n in count(1))
    free = (n for n in names if not ((out / n).exists() and any(map((out / n).samefile, inputs))))
    return next(free)
