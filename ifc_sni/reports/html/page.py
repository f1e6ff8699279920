"""Putting the page together."""

import base64
import hashlib
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata, resources
from importlib.util import find_spec
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from ifc_sni.engine.results import DISCLAIMER, Results, SkippedRecord
from ifc_sni.engine.wording import ratio_figure, setting
from ifc_sni.errors import InputError
from ifc_sni.language import numerals
from ifc_sni.reports.html.checks import check_block
from ifc_sni.reports.html.diagrams import diagram_block
from ifc_sni.reports.html.labels import LABELS
from ifc_sni.reports.html.members import member_block
from ifc_sni.reports.html.overview import Tally, finding_row, headline, tallies
from ifc_sni.reports.html.packing import Block, Say, pack
from ifc_sni.reports.terminal import omission_rows, scope_lines
from ifc_sni.text import Text, phrase

# They share one scope, and each may use those before it.
_SCRIPTS = (
    *("data", "dom", "state", "colours", "charts", "checks", "diagrams", "panel"),
    *("plan", "scene", "viewer", "table", "lists", "main"),
)


def write_html(results: Results, path: Path, say: Say = str) -> None:
    """Write the report. Every label and sentence goes through `say`; users' names do not."""
    labels = {name: say(label) for name, label in LABELS.items()}
    rules = tallies(results)
    # Compression runs beside the building of the next block.
    with ThreadPoolExecutor(2) as pool:
        jobs = [
            pool.submit(pack, name, *column)
            for name, block in _blocks(results, rules, labels, say)
            for column in block.items()
        ]
    scripts = [_plotly(), *(_asset(f"{name}.js") for name in _SCRIPTS)]
    templates = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # each template is rendered once
    )
    templates.filters.update(
        say=say,
        setting=lambda assumption: say(setting(assumption)),
        cited=lambda clause: say(phrase(str(clause))),
        ratio=lambda ratio: numerals(ratio_figure(ratio)),
        figure=lambda value: numerals(f"{value:.3g}"),
        fixed=_fixed,
    )
    templates.globals["t"] = labels
    page = templates.get_template("page.html").render(
        results=results,
        title=", ".join(file.name for file in results.files),
        version=metadata.version("ifc-sni"),
        headline=headline(results),
        scope=scope_lines(results),
        omissions=omission_rows(results.checks),
        left_out=_left_out(results),
        tallies=rules,
        disclaimer=DISCLAIMER,
        policy=_policy(scripts),
        style=_asset("screen.css") + _asset("print.css"),
        columns=[job.result() for job in jobs],
        scripts=scripts,
    )
    path.write_bytes(page.encode(errors="replace"))


def _blocks(
    results: Results, rules: list[Tally], labels: dict[str, str], say: Say
) -> Iterator[tuple[str, Block]]:
    """The page unpacks `checks` and `diagrams` only when a member is picked."""
    yield "diagrams", diagram_block(results.diagrams, say)
    yield "checks", check_block(results.checks, say)
    yield "model", member_block(results, say)
    leading = [each.checks[0] for each in results.findings]
    yield "leading", check_block(leading, say)
    yield "governing", check_block([each.governing for each in rules], say)
    yield (
        "run",
        {
            "labels": labels,
            "findings": [finding_row(each, say) for each in results.findings],
            "rules": [each.rule.id for each in rules],
            "assumptions": {each.key: say(setting(each)) for each in results.assumptions},
            "seismic": results.seismic,
            "spectrum": results.diagrams.spectrum.tolist(),
        },
    )


def _left_out(results: Results) -> list[list[SkippedRecord]]:
    """Group the parts that are not structure by reason, the unreadable first."""
    groups = defaultdict(list)
    for part in sorted(results.skipped, key=lambda part: not part.unreadable):
        groups[part.reason].append(part)
    return list(groups.values())


def _fixed(value: float | None, places: int = 2) -> str:
    return "–" if value is None else numerals(f"{value:,.{places}f}")


def _policy(scripts: list[str]) -> str:
    """Allow no request, and no script but the page's own."""
    digests = (base64.b64encode(hashlib.sha256(each.encode()).digest()) for each in scripts)
    allowed = " ".join(f"'sha256-{digest.decode()}'" for digest in digests)
    return (
        f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; "
        "img-src data: blob:; base-uri 'none'; form-action 'none'"
    )


def _asset(name: str) -> str:
    return (resources.files(__package__) / "assets" / name).read_text(encoding="utf-8")


def _plotly() -> str:
    """Read the library that plotly ships, without importing plotly."""
    spec = find_spec("plotly")
    if spec is None or spec.origin is None:
        cause = Text("The html report needs plotly. Install it, or leave html out.")
        raise InputError("--format", cause)
    return (Path(spec.origin).parent / "package_data/plotly.min.js").read_text(encoding="utf-8")
