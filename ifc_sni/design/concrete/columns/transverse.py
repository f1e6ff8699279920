"""Columns' shear, ties and confinement, with the ties in force."""

from collections.abc import Callable, Iterator

import numpy as np

from ifc_sni.assumption import all_keys
from ifc_sni.codes.seismic import Ductility
from ifc_sni.design.bars import Hoops
from ifc_sni.design.concrete.beams.stirrups import frame_gap
from ifc_sni.design.concrete.columns.bending import PLANES, located, unchecked
from ifc_sni.design.concrete.columns.design import Batch, column_batches
from ifc_sni.design.concrete.columns.findings import Finding, Limit, Ruling, rulings
from ifc_sni.design.concrete.columns.groups import concrete_columns, frame_class
from ifc_sni.design.concrete.columns.hoops import is_confinable
from ifc_sni.design.concrete.columns.remedies import other_ties
from ifc_sni.design.concrete.columns.shear import (
    HINGES,
    Governing,
    hinge_clause,
    shear_cases,
    shear_steel_limits,
    shear_strength,
)
from ifc_sni.design.concrete.columns.ties import confinement_limits, tie_limits
from ifc_sni.model.section import Shape
from ifc_sni.response import frame_response
from ifc_sni.response.basis import site_needs
from ifc_sni.subject import Subject
from ifc_sni.text import Text
from ifc_sni.units import KN

_HINGES = Text("hinges at both ends")
_ENLARGE = Text("Enlarge it, or raise f'c.")


def shear_findings(subject: Subject) -> Iterator[Finding]:
    """Check each length at its ends and between them, in both planes."""
    yield from unchecked(subject)
    for batch in subject.get(column_batches):
        yield from _shear(subject, batch)


def tie_findings(subject: Subject) -> Iterator[Finding]:
    """Check the size, spacing and legs of each length's ties, and propose its bars."""
    yield from unchecked(subject)
    for batch in subject.get(column_batches):
        kind, main = batch.group.type, batch.main
        limits = [
            limit
            for ties, end in _zones(batch)
            if ties
            for limit in tie_limits(kind, main, ties, end=end)
        ]
        assumed = subject.get(frame_response).system_assumed
        for finding in _detailing(batch, limits, 1, assumed):
            finding.proposed = batch.proposal
            yield finding


def confinement_findings(subject: Subject) -> Iterator[Finding]:
    """Check the hoops of each length in a special frame."""
    if in_special_frame(subject):
        yield from unchecked(subject)
    for batch in subject.get(column_batches):
        group, kind = batch.group, batch.group.type
        if gap := frame_gap(kind.code, kind.ductility):
            yield from (
                Finding((group.elements[n],), None, gap.reason, group.places[n], clause=gap.clause)
                for n in batch.chosen
            )
        if not kind.special:
            continue
        if not is_confinable(kind):
            reason = Text("Confinement is checked only in rectangles and circles.")
            yield from (
                Finding((group.elements[n],), None, reason, group.places[n]) for n in batch.chosen
            )
            continue
        pu = group.quake_axial[1][batch.chosen].max(axis=1)
        limits = [
            limit
            for ties, end in _zones(batch)
            if ties
            for limit in confinement_limits(kind, batch.main, ties, pu, end=end)
        ]
        leading = 2 if kind.section.shape is Shape.RECTANGLE and batch.ends else 1
        assumed = subject.get(frame_response).system_assumed | kind.fc_assumed
        lo = kind.code.column_hoop_zone(
            larger_side=max(kind.section.b, kind.section.h),
            lu=group.restraint.length[batch.chosen].max(axis=1),
        )
        findings = _detailing(batch, limits, leading, assumed | _tie_assumed(batch))
        for finding, load, zone in zip(findings, pu.tolist(), np.ravel(lo).tolist(), strict=True):
            finding.values = {**finding.values, "Pu_kN": load / KN, "lo_mm": zone}
            yield finding


def in_special_frame(subject: Subject) -> bool:
    """Return whether there are concrete columns, and the frame is a special one."""
    columns = subject.get(concrete_columns)
    if not (columns.groups or columns.unfit or columns.unanalysed):
        return False
    return frame_class(subject.get(frame_response)) is Ductility.SPECIAL


def _zones(batch: Batch) -> tuple[tuple[Hoops | None, bool], ...]:
    return (batch.ends, True), (batch.middle, False)


def _tie_assumed(batch: Batch) -> frozenset[str]:
    cover = batch.group.type.bars.cover.assumed
    return cover.union(*(ties.assumed for ties, _ in _zones(batch) if ties))


def _missing(batch: Batch) -> tuple[Text, Text] | None:
    """Return why the bars that are known cannot pass a check, and what it needs."""
    bars = batch.group.type.bars
    if not (batch.ends and batch.middle):
        reason = Text("Its ties are not known over its whole length.")
        return reason, Text("ties of columns")
    if bars.known and not bars.main:
        return Text("Its ties are known, but not its main bars."), Text("main bars of columns")
    return None


def _finding(batch: Batch, position: int, ruling: Ruling | None, sure: bool) -> Finding:
    """A failure stands if it is `sure`, whatever else is not known."""
    group, n = batch.group, batch.chosen[position]
    finding = Finding((group.elements[n],), None, "", group.places[n], group.type.mode)
    missing = _missing(batch)
    if ruling and (not missing or (sure and not ruling.holds)):
        finding.outcome, finding.message, finding.clause = (
            ruling.numbers,
            ruling.message,
            ruling.clause,
        )
        if not ruling.holds:
            finding.remedy = other_ties(batch.mending[position])
    elif missing:
        finding.message, finding.needs = missing
    return finding


def _detailing(
    batch: Batch, limits: list[Limit], leading: int, assumed: frozenset[str]
) -> Iterator[Finding]:
    kind, count = batch.group.type, len(batch.chosen)
    values = {
        "bars": str(batch.main) if kind.bars.main or not kind.bars.known else None,
        "ties": str(batch.ends) if batch.ends else None,
        "ties_mid": str(batch.middle) if batch.middle else None,
    }
    found: list[Ruling | None] = [*rulings(limits, count, leading)] if limits else [None] * count
    for position, ruling in enumerate(found):
        finding = _finding(batch, position, ruling, sure=kind.bars.main is not None)
        finding.values, finding.assumed = values, assumed
        yield finding


def _shear(subject: Subject, batch: Batch) -> Iterator[Finding]:
    response = subject.get(frame_response)
    group, kind, count = batch.group, batch.group.type, len(batch.chosen)
    cases = shear_cases(group, batch.loads, batch.chosen, batch.main)
    zones = [shear_strength(kind, cases, ties, end=end) for ties, end in _zones(batch)]
    limits = [zone.limit for zone in zones]
    for ties, end in _zones(batch):
        limits += shear_steel_limits(kind, cases, ties, end=end) if ties else ()
    crushing = shear_strength(kind, cases, None, end=True).limit.ratio > 1
    details = [_listed(zone) for zone in zones]
    combinations, rows = group.demands.combinations, group.rows[batch.chosen].tolist()
    own, by_hinges = kind.assumed | _tie_assumed(batch), response.assumed | response.system_assumed
    bw, d = cases.bw.tolist(), cases.d.tolist()
    # Without a site, nothing caps the shear from an intermediate frame's hinges.
    uncapped = kind.ductility is Ductility.INTERMEDIATE and response.quake is None
    for position, ruling in enumerate(rulings(limits, count, leading=2)):
        by, plane, vu, vc, vs = details[ruling.limit if ruling.limit < 2 else 0](position)
        finding = _finding(batch, position, ruling, sure=kind.bars.main is not None)
        finding.where = located(finding.where, PLANES[plane])
        finding.values = {
            "Vu_kN": vu,
            "Vc_kN": vc / KN,
            "Vs_kN": vs / KN if batch.ends and batch.middle else None,
            "bw_mm": bw[plane],
            "d_mm": d[plane],
        }
        if by == HINGES:
            finding.combination, finding.assumed = _HINGES, all_keys(own, by_hinges)
            finding.clause = hinge_clause(kind) if ruling.limit < 2 else finding.clause
        else:
            finding.combination = combinations.name(by, rows[position])
            finding.assumed = all_keys(own, response.leans_on(combinations, by))
        if ruling.holds and (gap := frame_gap(kind.code, kind.ductility)):
            finding.clause = gap.clause
        if crushing[position]:
            finding.remedy = _ENLARGE
        if uncapped and by == HINGES and not ruling.holds and finding.outcome:
            analysed = cases._replace(vu=np.where(cases.by == HINGES, 0.0, cases.vu))
            if all(
                shear_strength(kind, analysed, ties, end=end).limit.ratio[position] <= 1
                for ties, end in _zones(batch)
            ):
                finding.outcome, finding.needs = None, site_needs(subject)
                finding.message = Text(
                    "It cannot carry the shear from hinges, but the earthquake's may be less."
                )
        yield finding


def _listed(zone: Governing) -> Callable[[int], tuple[int, int, float, float, float]]:
    columns = (zone.by, zone.plane, np.asarray(zone.limit.demand), zone.vc, zone.vs)
    return list(zip(*(values.tolist() for values in columns), strict=True)).__getitem__
