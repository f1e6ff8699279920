"""One check, from its input files to its reports."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from ifc_sni.aside import aside
from ifc_sni.engine.results import Results
from ifc_sni.errors import InputError
from ifc_sni.reading import Underway, read_model
from ifc_sni.reports.formats import DEFAULT_FORMATS, Options, choose_formats
from ifc_sni.reports.staging import check_destination, write_together
from ifc_sni.text import Text


@dataclass(frozen=True, slots=True)
class Job:
    """What `ifc-sni check` is asked to do."""

    models: Sequence[Path]
    out: Path
    config: Path | None = None
    schedule: Path | None = None
    survey: Path | None = None
    ids: Sequence[Path] = ()
    select: Sequence[str] = ()
    ignore: Sequence[str] = ()
    formats: str = DEFAULT_FORMATS
    options: Options = field(default_factory=Options)
    previous: Path | None = None

    @property
    def inputs(self) -> list[Path]:
        """The files that the results depend on, and that no report may replace."""
        return list(
            filter(None, [*self.models, self.config, self.schedule, self.survey, *self.ids])
        )


def run_job(
    job: Job, announce: Callable[[str], object], *, fork: bool = False
) -> tuple[Results, list[Path]]:
    """Check the building, write every report or none, and return the results and the files.

    With `fork`, copies of this process read the model, share the work and write the reports.
    """
    crash = InputError(
        ", ".join(map(str, job.models)), Text("The IFC parser crashed on it, or ran out of memory.")
    )
    with aside(partial(read_model, job.models), crash, fork=fork) as wait:
        return _run(job, Underway(job.models, wait, fork), announce)


def _run(
    job: Job, models: Underway, announce: Callable[[str], object]
) -> tuple[Results, list[Path]]:
    from ifc_sni import pipeline
    from ifc_sni.cli.proposal import proposal_writer
    from ifc_sni.reports.bcf import follow, prepare_rescue, read_archive, rescue

    formats = choose_formats(job.formats)
    reports = {each.file: each.write for each in formats if each.write is not None}
    copies = _copy_names(job.models) if len(reports) < len(formats) else {}
    check_destination(job.out, [*reports, *copies], job.inputs)
    earlier = read_archive(job.previous) if job.previous else None
    outputs = [job.out / name for name in reports]
    prepare_rescue(outputs)
    results = pipeline.check(
        models,
        job.config,
        schedule=job.schedule,
        survey=job.survey,
        ids=job.ids,
        select=job.select,
        ignore=job.ignore,
        progress=announce,
    )
    announce(Text("Writing the reports"))
    results = follow(results, earlier) if earlier else results
    results, writers = rescue(results, earlier, outputs)
    options = job.options._replace(previous=earlier)
    writers |= {name: partial(write, results, options) for name, write in reports.items()}
    writers |= {
        name: partial(pipeline.write_checked, model, results) for name, model in copies.items()
    }
    writers |= proposal_writer(results, job.out, job.inputs)
    apart = [*reports, *copies][1:] if models.fork else []
    return results, write_together(job.out, writers, apart=apart)


def _copy_names(models: Sequence[Path]) -> dict[str, Path]:
    """Name each model's checked copy; models of one name, from different folders, are numbered."""
    names: dict[str, Path] = {}
    for number, model in enumerate(models, start=1):
        name = f"{model.stem}.checked.ifc"
        names[f"{model.stem}-{number}.checked.ifc" if name in names else name] = model
    return names
