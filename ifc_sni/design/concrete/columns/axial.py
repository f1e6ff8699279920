"""Columns in compression and tension alone."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifc_sni.assumption import all_keys
from ifc_sni.design.concrete.columns.findings import Finding, Numbers
from ifc_sni.design.concrete.columns.groups import column_type, concrete_columns
from ifc_sni.design.concrete.columns.remedies import enlarged, more_steel
from ifc_sni.design.concrete.columns.sizing import steel_for_axial
from ifc_sni.design.concrete.columns.types import ColumnType
from ifc_sni.loads import gravity_loads
from ifc_sni.model.element import Element
from ifc_sni.model.source import Floats
from ifc_sni.response import frame_response
from ifc_sni.subject import Subject
from ifc_sni.text import Text
from ifc_sni.units import KN

_USUAL_RATIO = 0.02


class _Load(NamedTuple):
    element: Element
    where: str
    force: float  # compression is positive
    combination: str
    takedown: float
    analysis: float | None
    assumed: frozenset[str]


def axial_findings(subject: Subject) -> Iterator[Finding]:
    """Check each length under the worse of the takedown and the analysis."""
    columns = subject.get(concrete_columns)
    for column, reason in columns.unfit + columns.practical:
        yield Finding((column,), None, reason)
    if not (columns.groups or columns.unanalysed or columns.stubs):
        return
    gravity, response = subject.get(gravity_loads), subject.get(frame_response)
    for column in [*columns.stubs, *(column for column, _ in columns.unanalysed)]:
        pu = gravity.factored(column.key)
        load = _Load(column, "", pu.force, pu.combination, pu.force, None, gravity.assumed)
        kind = column_type(subject, column)
        required = steel_for_axial(kind, np.array([pu.force]), np.zeros(1))
        yield from _findings(kind, [load], required)
    for group in columns.groups:
        combinations, axial = group.demands.combinations, group.demands.axial
        pushed, pulled = axial.max(axis=2), -axial.min(axis=2)
        most, tension = pushed.max(axis=0), pulled.max(axis=0)
        compression = np.maximum(most, group.takedown)
        pushes, pulls = _strengths(group.type)
        in_tension = tension / pulls > compression / pushes
        by = np.where(in_tension, pulled.argmax(axis=0), pushed.argmax(axis=0)).tolist()
        forces = np.where(in_tension, -tension, compression).tolist()
        loads = []
        both = zip(group.rows.tolist(), group.takedown.tolist(), most.tolist(), strict=True)
        for n, (row, takedown, analysis) in enumerate(both):
            name, assumed = group.takedown_by[n], gravity.assumed
            if forces[n] != takedown:
                name, assumed = (
                    combinations.name(by[n], row),
                    response.leans_on(combinations, by[n]),
                )
            element, where = group.elements[n], group.places[n]
            loads.append(_Load(element, where, forces[n], name, takedown, analysis, assumed))
        yield from _findings(group.type, loads, steel_for_axial(group.type, compression, tension))


def _strengths(kind: ColumnType, steel: float | None = None) -> tuple[float, float]:
    """Return φ Pn,max and φ Pnt. Steel beyond the most allowed earns nothing."""
    code, main, area = kind.code, kind.bars.main, kind.section.area
    steel = min(steel or (main.area if main else area), kind.most_ratio * area)
    fy = (main or kind.main_grade).fy
    po = code.squash_load(fc=kind.fc, ag=area, ast=steel, fy=fy)
    return (
        float(code.design_axial_strength(po=po, spiral=kind.spiral)),
        float(code.PHI_TENSION * code.axial_tension_strength(ast=steel, fy=fy)),
    )


def _findings(kind: ColumnType, loads: Sequence[_Load], required: Floats) -> Iterator[Finding]:
    main, clauses, (pushes, pulls) = kind.bars.main, kind.code.clauses, _strengths(kind)
    own = kind.fc_assumed | (main or kind.main_grade).assumed
    shared = {
        "Ag_mm2": kind.section.area,
        "fc_MPa": kind.fc,
        "fy_MPa": (main or kind.main_grade).fy,
        "spiral": kind.spiral,
        "provided_steel_mm2": main.area if main else None,
    }
    for load, steel in zip(loads, required.tolist(), strict=True):
        force, capacity = abs(load.force), pushes if load.force >= 0 else pulls
        finding = Finding(
            (load.element,),
            Numbers(force / KN, capacity / KN, "kN"),
            _message(kind, load.force, capacity, steel),
            load.where,
            kind.mode,
            load.combination,
            clauses.COLUMN_AXIAL if load.force >= 0 else clauses.COLUMN_TENSION,
            values={
                "takedown_kN": load.takedown / KN,
                "analysis_kN": None if load.analysis is None else load.analysis / KN,
                "required_steel_mm2": steel,
                **shared,
            },
            assumed=all_keys(own, load.assumed),
        )
        if force > capacity:
            usual = _strengths(kind, _USUAL_RATIO * kind.section.area)[load.force < 0]
            finding.remedy = more_steel(kind, steel) or enlarged(kind, (force / usual) ** 0.5)
        elif kind.bars.known and not main:
            finding.outcome, finding.needs = None, Text("main bars of columns")
        yield finding


def _message(kind: ColumnType, force: float, capacity: float, steel: float) -> Text:
    load = Text("It carries {pu:,.0f} kN", pu=force / KN)
    if force < 0:
        load = Text("It is pulled with {pu:,.0f} kN", pu=-force / KN)
    if main := kind.bars.main:
        template = "{load}; with {bars} its strength is {capacity:,.0f} kN."
        return Text(template, load=load, bars=str(main), capacity=capacity / KN)
    return Text(
        "{load}, which needs {steel:,.0f} mm² of bars ({percent:.1f} %); "
        "at most {most:.0f} % is allowed.",
        load=load,
        steel=steel,
        percent=100 * steel / kind.section.area,
        most=100 * kind.most_ratio,
    )
