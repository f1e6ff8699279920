"""Commands and flags. Each imports its work when it runs, so that `--help` answers at once."""

import gc
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from ifc_sni.cli.process import tune_process
from ifc_sni.language import Language, speaking
from ifc_sni.reports.formats import DEFAULT_FORMATS, FORMATS, Options

app = typer.Typer(
    help="Check a structural IFC export against the Indonesian standards (SNI).",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


# Given as the context's object when the command has its process to itself. Results that are put in
# it are never taken apart, which for a tower would take a second.
_OWN_PROCESS: list[object] = []


class BcfVersion(StrEnum):
    """The versions that can be written."""

    V2_1 = "2.1"
    V3_0 = "3.0"


def _option(metavar: str, help: str) -> Any:
    # The readers explain an unreadable file better than the parser would.
    return typer.Option(metavar=metavar, help=help, readable=False)


Models = Annotated[
    list[Path],
    typer.Argument(
        metavar="MODEL", help=".ifc or .ifczip. Several are one building.", readable=False
    ),
]
Config = Annotated[Path | None, _option("FILE", "Project file (TOML).")]
Out = Annotated[Path, _option("DIR", "Folder for the reports.")]
Select = Annotated[list[str] | None, _option("IDS", "Run only these rules: concrete.beam,model")]
Ignore = Annotated[list[str] | None, _option("IDS", "Leave out these rules.")]
Formats = Annotated[str, _option("LIST", f"Any of {', '.join(FORMATS)}.")]
Strict = Annotated[bool, typer.Option("--strict", help="Count not_checked as failing.")]
Lang = Annotated[Language, _option("en|id", "Of the terminal and the reports: id is Indonesian.")]
DEFAULT_OUT = Path("ifc-sni-out")


@app.command()
def check(
    context: typer.Context,
    models: Models,
    config: Config = None,
    out: Out = DEFAULT_OUT,
    schedule: Annotated[Path | None, _option("FILE", "Bar schedule (CSV or xlsx).")] = None,
    survey: Annotated[Path | None, _option("FILE", "Fire survey (CSV or xlsx).")] = None,
    ids: Annotated[list[Path] | None, _option("FILE", "Also test against an IDS file.")] = None,
    select: Select = None,
    ignore: Ignore = None,
    format: Formats = DEFAULT_FORMATS,
    strict: Strict = False,
    previous: Annotated[Path | None, _option("FILE.bcf", "Earlier topics to carry on.")] = None,
    bcf_version: Annotated[BcfVersion, _option("2.1|3.0", "Of issues.bcf.")] = BcfVersion.V2_1,
    lang: Lang = Language.ENGLISH,
) -> None:
    """Check a building and write the reports.

    Exit status: 0 nothing fails, 1 a check fails, 2 the run could not be done.
    """
    from ifc_sni.cli.console import output, progress, refusals
    from ifc_sni.cli.job import Job, run_job
    from ifc_sni.reports.terminal import print_summary

    options = Options(bcf_version=bcf_version.value, strict=strict, language=lang)
    job = Job(
        models,
        out,
        config,
        schedule,
        survey,
        ids or (),
        select or (),
        ignore or (),
        format,
        options,
        previous,
    )
    with speaking(lang), refusals(*models):
        with progress() as announce:
            results, written = run_job(job, announce, fork=context.obj is _OWN_PROCESS)
        print_summary(output(), results, written)
    if context.obj is _OWN_PROCESS:
        _OWN_PROCESS.append(results)
    raise typer.Exit(0 if results.ok(strict=strict) else 1)


@app.command()
def batch(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Searched for .ifc and .ifczip.")],
    config: Config = None,
    out: Out = DEFAULT_OUT,
    select: Select = None,
    ignore: Ignore = None,
    format: Formats = DEFAULT_FORMATS,
    strict: Strict = False,
    workers: Annotated[int | None, typer.Option(min=1, help="Default: one for each core.")] = None,
    scheduler: Annotated[str | None, _option("ADDRESS", "Of a Dask cluster to run on.")] = None,
    lang: Lang = Language.ENGLISH,
) -> None:
    """Check each model in a folder, and rank the buildings.

    What has not changed since the last run is skipped. Exit status 1: a model fails or is refused.
    """
    from ifc_sni.cli.batch import check_folder
    from ifc_sni.cli.console import output, progress, refusals
    from ifc_sni.cli.job import Job
    from ifc_sni.reports.index import print_index

    options = Options(strict=strict, language=lang)
    job = Job(
        (), out, config, select=select or (), ignore=ignore or (), formats=format, options=options
    )
    with speaking(lang), refusals(folder):
        with progress() as announce:
            entries = check_folder(folder, job, workers, scheduler, announce)
        print_index(output(), entries)
    is_clean = all(each.status == "pass" and not (strict and each.not_checked) for each in entries)
    raise typer.Exit(0 if is_clean else 1)


class Sized(StrEnum):
    """What `compare` can size."""

    COLUMNS = "columns"


@app.command()
def compare(
    models: Models,
    vary: Annotated[list[str] | None, _option("KEY=A,B", "As materials.fc_MPa=20,30,40.")] = None,
    config: Config = None,
    out: Out = DEFAULT_OUT,
    schedule: Annotated[Path | None, _option("FILE", "Bar schedule (CSV or xlsx).")] = None,
    only: Annotated[list[str] | None, _option("NAMES", "Vary only these: columns, K1.")] = None,
    size: Annotated[Sized | None, _option("columns", "Find the smallest that pass.")] = None,
    max_steel: Annotated[
        float | None, typer.Option(min=1, max=8, metavar="PERCENT", help="In sized columns.")
    ] = None,
    lang: Lang = Language.ENGLISH,
) -> None:
    """Check one model under several values of a project-file key, and compare the results."""
    from ifc_sni.cli.console import output, progress, refusals
    from ifc_sni.comparison import run
    from ifc_sni.reports.comparison import comparison_writers, print_comparison
    from ifc_sni.reports.staging import check_destination, write_together

    if not (vary or size) or (max_steel and not size):
        raise typer.BadParameter("Give --vary, --size or both. --max-steel needs --size.")
    most_steel = max_steel / 100 if max_steel else None
    study = run.Study(models, vary or (), config, schedule, only or (), bool(size), most_steel)
    with speaking(lang), refusals(*models):
        check_destination(out, comparison_writers([]), filter(None, [*models, config, schedule]))
        with progress() as announce:
            outcomes = run.compare(study, announce)
        print_comparison(output(), outcomes, write_together(out, comparison_writers(outcomes)))


@app.command()
def init(
    models: Models,
    out: Annotated[Path, _option("DIR", "Folder for the three files.")] = Path(),
    lang: Lang = Language.ENGLISH,
) -> None:
    """Write a project file, a bar schedule and a fire survey.

    The sheets list the model's members. A file that is already there is kept.
    """
    from ifc_sni.cli.console import refusals
    from ifc_sni.cli.starter import write_starter_files

    with speaking(lang), refusals(*models):
        write_starter_files(models, out)


@app.command()
def rules(
    id: Annotated[str | None, typer.Argument(metavar="[ID]", help="A rule or a prefix.")] = None,
    lang: Lang = Language.ENGLISH,
) -> None:
    """List the rules, or explain one."""
    from ifc_sni.cli.catalogue import show_rules
    from ifc_sni.cli.console import refusals

    with speaking(lang), refusals("rules"):
        show_rules(id)


@app.command()
def push(
    file: Annotated[Path, typer.Argument(metavar="FILE.bcf", readable=False)],
    server: Annotated[str, _option("URL", "The BCF API server.")],
    project: Annotated[str, _option("ID", "The project's id on that server.")],
) -> None:
    """Send topics, viewpoints and comments to a BCF API 2.1 or 3.0 server.

    The bearer token is read from IFC_SNI_TOKEN. A second push makes no duplicates.
    """
    from ifc_sni.cli.console import refusals
    from ifc_sni.cli.push import push_file

    with refusals(file):
        push_file(file, server, project)


def main() -> None:
    """Run the command line."""
    tune_process()
    try:
        app(prog_name="ifc-sni", obj=_OWN_PROCESS)
    finally:
        gc.freeze()
