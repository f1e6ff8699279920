"""The way from files to results: read the model, understand it, check it."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from ifc_sni.design.concrete.columns.groups import concrete_columns
from ifc_sni.design.concrete.columns.sizing import sizings
from ifc_sni.engine.ahead import ahead
from ifc_sni.engine.collect import collect_results
from ifc_sni.engine.discovery import choose_rules, installed_rules
from ifc_sni.engine.faults import describe_error
from ifc_sni.engine.requirements import requirement_rules
from ifc_sni.engine.results import Results, RuleError
from ifc_sni.engine.rule import Rule
from ifc_sni.engine.run import run_rules
from ifc_sni.engine.terse import is_terse, run_each
from ifc_sni.engine.tracing import force_diagrams, interaction_curves, trace_diagrams
from ifc_sni.errors import InputError
from ifc_sni.loads import gravity_loads, slab_panels
from ifc_sni.model.build import build
from ifc_sni.model.building import Building
from ifc_sni.model.source import Source
from ifc_sni.project import Project, load_project
from ifc_sni.project.matching import hints
from ifc_sni.project.materials import complete_materials
from ifc_sni.project.unmatched import unmatched
from ifc_sni.reading import File, Models, Underway, listed, read_model
from ifc_sni.repair.state import repaired_subject, subject_for
from ifc_sni.reports.annotations import annotations
from ifc_sni.response import frame_response
from ifc_sni.subject import Subject
from ifc_sni.text import Joined, Text, unstopped

T = TypeVar("T")
Progress = Callable[[str], object]


def _silent(step: str) -> None:
    """Report no progress."""


def check(
    model: Models,
    config: File | Mapping[str, Any] | None = None,
    *,
    schedule: File | None = None,
    survey: File | None = None,
    ids: File | Sequence[File] = (),
    select: str | Iterable[str] | None = None,
    ignore: str | Iterable[str] | None = None,
    progress: Progress = _silent,
) -> Results:
    """Check a building. Nothing is written, and the inputs are not changed.

    Args:
        model: A path, an open `ifcopenshell.file`, or a list of them that make one building.
        config: The project file, or a mapping of the same shape.
        schedule: The bar schedule, CSV or xlsx.
        survey: The fire survey, CSV or xlsx.
        ids: IDS files, whose specifications run as rules named `ids.*`.
        select: Rule ids or prefixes to run; all if none.
        ignore: Rule ids or prefixes to leave out.
        progress: Called with the name of each step as it starts.

    Raises:
        InputError: The run cannot be done. It names the file and the cause.
    """
    # The quick steps come first, so that a slip in a setting does not wait for a large model.
    project = load_project(config, schedule=schedule, survey=survey)
    rules = choose_rules(installed_rules() + _ids_rules(ids, model), select or (), ignore or ())
    progress(Text("Reading the model"))
    source = read_model(model)
    progress(Text("Finding what rests on what"))
    fork = isinstance(model, Underway) and model.fork
    return check_subject(make_subject(source, project), rules, progress, fork=fork)


def write_checked(model: Path, results: Results, path: Path) -> None:
    """Write a copy of a model with its elements' results as a property set."""
    from ifc_sni import ifc

    ifc.write_annotated(model, annotations(results), path)


def _ids_rules(ids: File | Sequence[File], model: Models) -> list[Rule]:
    paths = [Path(ids)] if isinstance(ids, str | PathLike) else [Path(each) for each in ids]
    if not paths:
        return []
    from ifc_sni import ifc

    return requirement_rules(ifc.apply_ids(paths, listed(model)))


def make_subject(source: Source, project: Project) -> Subject:
    """Understand a model in the light of what the user states about it."""
    return subject_of(understand(source, project), project)


def understand(source: Source, project: Project) -> Building:
    """Find the structure and what rests on what."""
    building = build(source, hints(project, source.parts))
    if not building.structure():
        raise InputError(", ".join(file.name for file in source.files), _no_structure(building))
    return building


def subject_of(building: Building, project: Project) -> Subject:
    """Complete a building's materials, in place, and make it ready for the rules."""
    subject = Subject(building, project)
    subject.assume(*complete_materials(building, project))
    return subject


def check_subject(
    subject: Subject, rules: Sequence[Rule], progress: Progress = _silent, *, fork: bool = False
) -> Results:
    """Take the loads down, analyse the frame, run the rules and gather the results.

    With `fork`, a copy of this process does some of the work.
    """
    progress(Text("Taking the loads down"))
    errors: list[RuleError] = []
    with ahead(subject, gravity_loads, slab_panels, fork=fork):
        progress(Text("Analysing the frame"))
        with suppress(Exception):  # the subject remembers a failure, for the steps below
            subject.get(frame_response)
            subject.get(slab_panels)
        loads = _attempt(subject, gravity_loads, "loads", errors)
    response = _attempt(subject, frame_response, "analysis", errors) if loads else None
    repaired = _attempt(subject, repaired_subject, "repair", errors) if response else None
    if repaired:
        loads, response = repaired.get(gravity_loads), repaired.get(frame_response)
    final, checks = repaired or subject, []
    own = {rule: subject_for(rule.id, subject, final) for rule in rules}
    terse = [rule for rule in rules if is_terse(rule) and own[rule] is final]
    run_terse, fork = partial(run_each, terse), fork and bool(response)
    with (
        ahead(final, concrete_columns, sizings, interaction_curves, fork=fork),
        ahead(final, force_diagrams, run_terse, fork=fork),
    ):
        for number, rule in enumerate(rules, start=1):
            progress(Text("Rule {n} of {count}: {id}", n=number, count=len(rules), id=rule.id))
            made, faults = (
                final.get(run_terse)[rule.id] if rule in terse else run_rules([rule], own[rule])
            )
            checks += made
            errors += faults
        progress(Text("Grouping the findings"))
        trace = partial(trace_diagrams, checks=checks, repaired=final is not subject)
        diagrams = _attempt(final, trace, "diagrams", errors) if response else None
    notes = [each.message for each in unmatched(subject.project, subject.building)]
    results = collect_results(subject, loads, rules, checks, errors, notes, response)
    return replace(results, diagrams=diagrams) if diagrams else results


def _attempt(
    subject: Subject, derive: Callable[[Subject], T], step: str, errors: list[RuleError]
) -> T | None:
    """If a step breaks down, the rules that do not need it are still worth running."""
    try:
        return subject.get(derive)
    except InputError:
        raise
    except Exception as error:
        errors.append(RuleError(step, *describe_error(error)))
        return None


def _no_structure(building: Building) -> str:
    source = building.source
    counts = Counter(part.class_name or part.category for part in source.parts)
    counts.update({"IfcSpace": len(source.spaces), "IfcReinforcingBar": len(source.bars)})
    held = [Text("{n:,} {name}", n=n, name=name) for name, n in counts.most_common() if n]
    sentences: list[str] = [Text("There is no structure to check.")]
    if held:
        sentences.append(Text("It holds {held}.", held=Joined(", ", held)))
    else:
        sentences.append(Text("It holds no column, beam, slab, wall or footing."))
    if building.skipped:
        reason, _ = Counter(each.reason for each in building.skipped).most_common(1)[0]
        why = unstopped(reason)
        sentences.append(Text("The commonest reason to leave one out: {why}.", why=why))
    sentences += source.notes
    sentences.append(Text("Export the physical structure as solids, not as an analysis model."))
    return Joined(" ", sentences)
