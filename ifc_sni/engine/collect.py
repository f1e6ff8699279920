"""Gathering what a run found into `Results`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ifc_sni.engine.check import CheckResult, Status
from ifc_sni.engine.findings import make_findings
from ifc_sni.engine.repairs import note_proposals, repair_records, without_superseded
from ifc_sni.engine.results import (
    ElementRecord,
    LoadTotals,
    Results,
    RuleError,
    Scene,
    SkippedRecord,
    Solid,
    Summary,
)
from ifc_sni.engine.rule import Rule
from ifc_sni.engine.waivers import apply_waivers
from ifc_sni.loads import GravityLoads, Load
from ifc_sni.model.building import GROUND, Building
from ifc_sni.model.element import Element
from ifc_sni.response import FrameResponse
from ifc_sni.response.records import ElementForces, force_records, seismic_record, wind_record
from ifc_sni.response.standards import edition_warnings
from ifc_sni.subject import Subject
from ifc_sni.text import Text
from ifc_sni.units import KN

_ALWAYS_SHOWN = ("D", "L", "Lr")


def collect_results(
    subject: Subject,
    loads: GravityLoads | None,
    rules: Sequence[Rule],
    checks: list[CheckResult],
    errors: list[RuleError],
    notes: Iterable[str] = (),
    response: FrameResponse | None = None,
) -> Results:
    """Return the results of rules that have run, with the loads and forces if there are any."""
    forces = force_records(response) if response else {}
    building = subject.building
    assumptions = {each.key: each for each in building.assumptions} | subject.assumptions
    checks = without_superseded(checks)
    note_proposals(checks)
    notes = [*apply_waivers(subject, rules, checks), *notes]
    counts = Counter(check.status for check in checks)
    waived = sum(bool(check.waived) for check in checks)
    return Results(
        summary=Summary(
            counts[Status.PASS], counts[Status.FAIL], counts[Status.NOT_CHECKED], waived
        ),
        checks=checks,
        findings=make_findings(checks, rules, building, assumptions),
        assumptions=[assumptions[key] for key in sorted(assumptions)],
        notes=list(dict.fromkeys([*notes, *subject.project.notes, *building.source.notes])),
        editions=subject.project.codes.model_dump(),
        warnings=list(subject.get(edition_warnings)),
        errors=errors,
        elements=[_element(each, building, loads, forces) for each in building.structure()],
        skipped=sorted(_skipped(building), key=lambda record: record.key),
        loads=_totals(loads),
        seismic=seismic_record(response) if response else None,
        wind=wind_record(response) if response else None,
        repairs=repair_records(checks),
        rules=list(rules),
        files=building.source.files,
        guids={part.key: part.guid for part in building.source.parts},
        scene=Scene(dict(_solids(building)), building.source.origin, building.angle),
    )


def _element(
    element: Element,
    building: Building,
    loads: GravityLoads | None,
    forces: dict[int, ElementForces],
) -> ElementRecord:
    carriers = tuple(key for key in building.graph.successors(element.key) if key != GROUND)
    return ElementRecord(
        key=element.key,
        guid=element.part.guid,
        name=element.label,
        storey=element.storey,
        kind=element.kind,
        material=element.material,
        section=element.section,
        thickness=element.thickness,
        supported_by=tuple(building.source.parts[key].guid for key in carriers),
        grounded=element.key in building.grounded,
        takedown_kN=_kilonewtons(loads.takedown[element.key], loads) if loads else {},
        forces=forces.get(element.key, {}),
        carriers=carriers,
        footprint=element.footprint,
    )


def _totals(loads: GravityLoads | None) -> LoadTotals:
    if loads is None:
        return LoadTotals()
    return LoadTotals(_kilonewtons(loads.applied, loads), _kilonewtons(loads.grounded, loads))


def _kilonewtons(load: Load, loads: GravityLoads) -> dict[str, float]:
    cases = dict.fromkeys((*_ALWAYS_SHOWN, *loads.cases))
    return {case: float(getattr(load, case)) / KN for case in cases}


def _skipped(building: Building) -> Iterator[SkippedRecord]:
    load_alone = Text("It is not structure, and counts as load alone.")
    left_out = [(each.part, each.reason, each.unreadable) for each in building.skipped]
    left_out += [
        (e.part, load_alone, False) for e in building.elements.values() if not e.structural
    ]
    for part, reason, unreadable in left_out:
        yield SkippedRecord(part.key, part.guid, part.label, part.category, reason, unreadable)


def _solids(building: Building) -> Iterator[tuple[int, Solid]]:
    for part in building.source.parts:
        if part.mesh is None:
            continue
        element = building.elements.get(part.key)
        yield (
            part.key,
            Solid(
                guid=part.guid,
                mesh=part.mesh,
                kind=element.kind if element else None,
                storey=element.storey if element else part.storey,
                structural=bool(element and element.structural),
                name=part.label,
                file=part.file,
            ),
        )
