"""Columns under axial load with bending about both axes, and the limit on slenderness."""

import math
from collections.abc import Iterator
from types import ModuleType

import numpy as np

from ifc_sni.assumption import all_keys
from ifc_sni.design.concrete.columns.demands import Demands
from ifc_sni.design.concrete.columns.findings import WITHIN, Finding, Numbers
from ifc_sni.design.concrete.columns.groups import concrete_columns
from ifc_sni.design.concrete.columns.remedies import enlarged, more_steel
from ifc_sni.design.concrete.columns.sizing import NONE_FITS, Sizing, cage_surface, sizings
from ifc_sni.design.concrete.columns.types import ColumnType, Group
from ifc_sni.model.source import Floats
from ifc_sni.response import FrameResponse, frame_response
from ifc_sni.subject import Subject
from ifc_sni.text import Text
from ifc_sni.units import KN, KNM

PLACES = (Text("foot"), Text("head"), Text("between its ends"))
PLANES = (Text("major axis"), Text("minor axis"))
BUCKLES = Text("It buckles: its load is too near Pc, or its storey is unstable in sway.")
OVERSWAYS = Text(
    "Its storey sways so much that 1/(1 - Q) passes 1.5, beyond which that magnifier may not be "
    "used. Stiffen the storey, or run a second-order analysis."
)
STOUTER = Text("Enlarge it, or hold it sideways at closer levels.")

_USUAL_RATIO = 0.03
_SCALES = np.geomspace(1.01, 5.0, 80)
_NO_MOMENT = 0.5 * KNM


def located(length: str, place: str) -> str:
    """Return a place within one of an element's storey lengths."""
    return Text("{length}, {place}", length=length, place=place) if length else place


def withhold(finding: Finding, code: ModuleType) -> None:
    """Take back the pass of a member whose sway magnifier is beyond its limit."""
    numbers = finding.outcome
    if isinstance(numbers, Numbers) and numbers.demand <= WITHIN * numbers.capacity:
        finding.outcome, finding.message, finding.needs = None, OVERSWAYS, "analysis.p_delta"
        finding.clause, finding.remedy = code.clauses.MOMENT_MAGNIFICATION, ""


def unchecked(subject: Subject) -> Iterator[Finding]:
    """Say why some columns have no frame forces to check."""
    columns = subject.get(concrete_columns)
    for column, reason in columns.unfit + columns.unanalysed:
        yield Finding((column,), None, reason)


def interaction_findings(subject: Subject) -> Iterator[Finding]:
    """Check each length with its bars, or with the most that fit."""
    yield from unchecked(subject)
    for group, sizing in subject.get(sizings).items():
        yield from _interaction(subject.get(frame_response), group, sizing)


def governing_forces(
    demands: Demands, ratios: Floats
) -> Iterator[tuple[float, list[float], int, int]]:
    """Yield each member's worst ratio, with its (P, Mx, My), combination and place."""
    worst = demands.worst(ratios)
    columns = (ratios, demands.forces.T, demands.combination, demands.place)
    return zip(*(values[worst].tolist() for values in columns), strict=True)


def along_the_load(ratio: float, axial: float, mx: float, my: float) -> Numbers:
    """Return the load and the strength in its own direction, as a moment if it has one."""
    moment = math.hypot(mx, my)
    demand, unit = (moment / KNM, "kNm") if moment > _NO_MOMENT else (abs(axial) / KN, "kN")
    return Numbers(demand, demand / ratio if ratio else 1.0, unit)


def _interaction(response: FrameResponse, group: Group, sizing: Sizing) -> Iterator[Finding]:
    kind, demands, main = group.type, group.demands, group.type.bars.main
    bars, name, ratios = sizing.bars, str(sizing.bars), sizing.ratios
    combinations, rows = demands.combinations, group.rows.tolist()
    required, growth = sizing.required.tolist(), demands.slenderness.growth.tolist()
    for n, (ratio, (pu, mx, my), by, place) in enumerate(governing_forces(demands, ratios)):
        finding = Finding(
            (group.elements[n],),
            False,
            BUCKLES,
            located(group.places[n], PLACES[place]),
            kind.mode,
            combinations.name(by, rows[n]),
            assumed=all_keys(kind.assumed, response.leans_on(combinations, by)),
        )
        if math.isinf(ratio):
            finding.clause, finding.remedy = kind.code.clauses.MOMENT_MAGNIFICATION, STOUTER
            finding.values = {"Pu_kN": pu / KN}
            yield finding
            continue
        steel = None if math.isnan(required[n]) else required[n]
        finding.outcome = along_the_load(ratio, pu, mx, my)
        finding.message = _message(kind, name, (pu, mx, my), ratio, steel)
        finding.values = {
            "Pu_kN": pu / KN,
            "Mu_major_kNm": mx / KNM,
            "Mu_minor_kNm": my / KNM,
            "largest_magnifier": growth[n],
            "bars": name,
            "fc_MPa": kind.fc,
            "fy_MPa": bars.fy,
            "required_steel_mm2": steel,
            "provided_steel_mm2": main.area if main else None,
        }
        if ratio > WITHIN:
            finding.remedy = _remedy(group, n, steel, int(sizing.rung[n]), (pu, mx, my))
        elif kind.bars.known and not main:
            finding.outcome, finding.needs = None, Text("main bars of columns")
        if demands.oversways[n]:
            withhold(finding, kind.code)
        yield finding


def _message(
    kind: ColumnType, bars: str, forces: tuple[float, ...], ratio: float, steel: float | None
) -> Text:
    pu, mx, my = forces[0] / KN, abs(forces[1]) / KNM, abs(forces[2]) / KNM
    if kind.bars.main:
        return Text(
            "It carries {pu:,.0f} kN with {mx:,.0f} and {my:,.0f} kNm, which is {ratio:.2f} times "
            "its strength with {bars}.",
            pu=pu,
            mx=mx,
            my=my,
            ratio=ratio,
            bars=bars,
        )
    if steel is None or ratio > WITHIN:
        return Text(
            "It carries {pu:,.0f} kN with {mx:,.0f} and {my:,.0f} kNm, which is {ratio:.2f} times "
            "its strength with {bars}, the most that fits.",
            pu=pu,
            mx=mx,
            my=my,
            ratio=ratio,
            bars=bars,
        )
    return Text(
        "It carries {pu:,.0f} kN with {mx:,.0f} and {my:,.0f} kNm, and needs {steel:,.0f} mm² of "
        "bars ({percent:.1f} %); up to {bars} would fit.",
        pu=pu,
        mx=mx,
        my=my,
        steel=steel,
        percent=100 * steel / kind.section.area,
        bars=bars,
    )


def _remedy(
    group: Group, n: int, steel: float | None, rung: int, forces: tuple[float, ...]
) -> Text:
    kind = group.type
    if steel and rung != NONE_FITS and (remedy := more_steel(kind, steel, kind.cages[rung])):
        return remedy
    # A like section s times the size carries s² times the force and s³ times the moment.
    off = [abs(cage.area / kind.section.area - _USUAL_RATIO) for cage in kind.cages]
    pu, mx, my = forces
    ratios = cage_surface(kind, off.index(min(off))).ratio(
        pu / _SCALES**2, mx / _SCALES**3, my / _SCALES**3
    )
    return enlarged(kind, float(_SCALES[min(int(np.count_nonzero(ratios > 1)), len(_SCALES) - 1)]))


def slenderness_findings(subject: Subject) -> Iterator[Finding]:
    """Check how much each length's moments grow as it deflects."""
    yield from unchecked(subject)
    for group in subject.get(concrete_columns).groups:
        response, code = subject.get(frame_response), group.type.code
        combinations, most = group.demands.combinations, code.MAX_SECOND_ORDER_RATIO
        columns = (group.rows, group.restraint.length, *group.demands.slenderness)
        listed = zip(*(values.tolist() for values in columns), strict=True)
        for n, (row, lu, growth, ratio, q, sway, braced, plane, by) in enumerate(listed):
            finding = Finding(
                (group.elements[n],),
                False,
                BUCKLES,
                located(group.places[n], PLANES[plane]),
                combination=combinations.name(by, row),
                remedy=STOUTER,
                values={"lu_mm": lu[plane], "k_lu_over_r": ratio, "Q": q},
                assumed=all_keys(group.type.fc_assumed, response.leans_on(combinations, by)),
            )
            if math.isfinite(growth):
                finding.outcome = Numbers(growth, most, "")
                finding.values = {**finding.values, "delta_s": sway, "delta": braced}
                finding.message = Text(
                    "With k lu/r = {ratio:.0f}, deflection multiplies its moment by {growth:.2f}; "
                    "at most {most:g} is allowed.",
                    ratio=ratio,
                    growth=growth,
                    most=most,
                )
            if group.demands.oversways[n]:
                withhold(finding, code)
            yield finding
