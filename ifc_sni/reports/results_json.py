"""results.json: strict JSON with one record to a line, so that two runs can be diffed."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from functools import lru_cache
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import orjson

from ifc_sni.engine.check import CheckResult
from ifc_sni.engine.results import ElementRecord, Finding, Results
from ifc_sni.engine.rule import Rule
from ifc_sni.model.material import Material
from ifc_sni.model.section import Section

FORMAT = 1

Record = dict[str, Any]

_OPTIONS = orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS
_BATCH = 256  # records to one write
_citation = lru_cache(maxsize=1024)(str)


def write_json(results: Results, path: Path) -> None:
    """Write the results. A number that is not finite becomes null."""
    with path.open("wb") as file:
        for index, (key, value) in enumerate(_document(results).items()):
            file.write((b",\n" if index else b"{\n") + _encode(key) + b": ")
            if isinstance(value, Iterator):
                _write_records(file, value)
            else:
                file.write(_encode(value))
        file.write(b"\n}\n")


def _document(results: Results) -> Record:
    summary, loads = results.summary, results.loads
    topics = {id(check): finding.guid for finding in results.findings for check in finding.checks}
    return {
        "format": FORMAT,
        "version": version("ifc-sni"),
        "summary": {
            "pass": summary.passed,
            "fail": summary.failed,
            "not_checked": summary.not_checked,
            **({"waived": summary.waived} if summary.waived else {}),
        },
        "files": ({"name": file.name, "schema": file.schema} for file in results.files),
        "assumptions": (
            {"key": assumption.key, "value": assumption.value, "reason": assumption.reason}
            for assumption in results.assumptions
        ),
        "editions": dict(results.editions),
        "warnings": iter(results.warnings),
        "notes": iter(results.notes),
        "errors": (
            {"rule": e.rule, "message": e.message, "location": e.location, "count": e.count}
            for e in results.errors
        ),
        "findings": (_finding(finding, results.guids) for finding in results.findings),
        "rules": map(_rule, results.rules),
        "elements": map(_element, results.elements),
        "skipped": (
            {
                "guid": part.guid,
                "name": part.name,
                "category": part.category,
                "reason": part.reason,
                "unreadable": part.unreadable,
            }
            for part in results.skipped
        ),
        "loads": {"applied_kN": loads.applied_kN, "grounded_kN": loads.grounded_kN},
        "seismic": results.seismic,
        "wind": results.wind,
        "repairs": map(asdict, results.repairs),
        "checks": (_check(check, topics.get(id(check))) for check in results.checks),
    }


def _finding(finding: Finding, guids: Mapping[int, str]) -> Record:
    return {
        "guid": finding.guid,
        "status": finding.status,
        "priority": finding.priority,
        "title": finding.title,
        "description": finding.description,
        "rules": finding.rules,
        "storeys": finding.storeys,
        "needs": finding.needs,
        "waived": finding.waived,
        "guids": [guids[key] for key in finding.keys],
        "related": [guids[key] for key in finding.related],
    }


def _rule(rule: Rule) -> Record:
    clause = str(rule.clause or "")
    return {"id": rule.id, "title": rule.title, "clause": clause, "priority": rule.priority}


def _element(element: ElementRecord) -> Record:
    return {
        "guid": element.guid,
        "name": element.name,
        "storey": element.storey,
        "kind": element.kind,
        "material": element.material.family,
        "material_properties": _material(element.material),
        "section": _section(element.section) if element.section else None,
        "thickness_mm": _millimetres(element.thickness),
        "supported_by": element.supported_by,
        "grounded": element.grounded,
        "takedown_kN": element.takedown_kN,
        "forces": dict(element.forces.items()),
    }


@lru_cache(maxsize=1024)
def _material(material: Material) -> Record:
    properties = {
        "name": material.name,
        "grade": material.grade,
        "fc_MPa": material.fc,
        "fy_MPa": material.fy,
        "fyt_MPa": material.fyt,
        "fu_MPa": material.fu,
        "assumed": sorted(material.assumed),
    }
    return {key: value for key, value in properties.items() if value}


@lru_cache(maxsize=1024)
def _section(section: Section) -> Record:
    sizes = {
        "b_mm": section.b,
        "h_mm": section.h,
        "web_mm": section.web,
        "flange_mm": section.flange,
        "area_mm2": section.area,
    }
    known = {key: _millimetres(size) for key, size in sizes.items() if size is not None}
    return {"shape": section.shape, **known}


def _millimetres(size: float | None) -> float | None:
    return None if size is None else round(float(size), 2)


def _check(check: CheckResult, finding: str | None) -> Record:
    record = {
        "rule": check.rule,
        "guids": check.guids,
        "where": check.where,
        "status": check.status,
        "mode": check.mode,
        "demand": check.demand,
        "capacity": check.capacity,
        "unit": check.unit,
        "ratio": check.ratio,
        "combination": check.combination,
        "clause": _citation(check.clause),
        "message": check.message,
        "values": check.values,
        "assumed": check.assumed,
    }
    if finding:
        record.update(finding=finding, remedy=check.remedy, needs=check.needs)
    if check.waived:
        record["waived"] = check.waived
    return record


def _write_records(file: BinaryIO, records: Iterator[Any]) -> None:
    separator = b"\n"
    file.write(b"[")
    while lines := [_encode(record) for record in islice(records, _BATCH)]:
        file.writelines((separator, b",\n".join(lines)))
        separator = b",\n"
    file.write(b"]")


def _encode(value: Any) -> bytes:
    try:
        # Allowing keys that are not strings slows down every record, so it is the second try.
        return orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY)
    except orjson.JSONEncodeError:
        pass
    try:
        return orjson.dumps(value, option=_OPTIONS)
    except orjson.JSONEncodeError:
        return orjson.dumps(_plain(value), option=_OPTIONS)


def _plain(value: Any) -> Any:
    """Mend what JSON cannot hold: half a surrogate pair in a name, or a plugin's own type."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {_plain(str(key)): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if value is None or isinstance(value, bool | int | float):
        return value
    return str(value).encode(errors="replace").decode()
