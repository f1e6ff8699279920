"""The sizes of jacket that are tried, and what every proposed jacket has."""

import math
from collections.abc import Iterable

from ifc_sni.model.element import Element, Kind
from ifc_sni.project.notation import SpacedBars, bar_area
from ifc_sni.project.retrofit import Retrofit
from ifc_sni.repair.core import core_of
from ifc_sni.repair.declared import Repair
from ifc_sni.repair.jacket import USUAL_COVER
from ifc_sni.repair.proofs.jacket_details import CAST, STRONGER_BY, WIDEST_DOWELS
from ifc_sni.repair.proofs.proof import Job, Proof
from ifc_sni.subject import Subject

Faults = dict[str, float]  # the worst ratio of each rule that a member fails

CLOSEST_TIES = 60.0
_STEP = 50.0
_THICKEST = 300.0  # on each face of a column
_DEEPEST = 500.0  # under a beam
_GRADE = 420.0
_LEAST_FC = 25.0
_DOWELS, _CLOSE_DOWELS = (13.0, 16.0, 19.0), 150.0
_MARGIN = 1.05  # the forces shift a little as the other repairs settle


def thinnest(subject: Subject, member: Element) -> Repair:
    """Return the thinnest jacket, with no bars yet."""
    section = member.bar[1]
    least = max(core_of(subject, member).sound_fc + STRONGER_BY, member.material.fc or 0.0)
    fc = 5 * math.ceil(least / 5 - 1e-9)
    entry = Retrofit.model_construct(
        method="concrete_jacket",
        b_mm=_rounded_up(section.b + 2 * CAST),
        h_mm=_rounded_up(section.h + (1 if member.kind is Kind.BEAM else 2) * CAST),
        fc_MPa=max(fc, _LEAST_FC),
        fy_MPa=_GRADE,
        fyt_MPa=_GRADE,
        cover_mm=USUAL_COVER,
        roughened=True,
        anchored=True,
    )
    return Repair(member, entry)


def larger(repair: Repair) -> Repair | None:
    """Return the next size, or None beyond what is sensible to build."""
    section, b, h = repair.member.bar[1], repair.entry.b_mm or 0.0, repair.entry.h_mm or 0.0
    if repair.member.kind is Kind.COLUMN:
        fits = b + _STEP - section.b <= 2 * _THICKEST
        return repair.changed(b_mm=b + _STEP, h_mm=h + _STEP) if fits else None
    if h + _STEP - section.h > _DEEPEST:
        return None
    return repair.changed(b_mm=max(b, _rounded_up(0.4 * (h + _STEP))), h_mm=h + _STEP)


def wider(repair: Repair) -> Repair | None:
    """Return a beam's jacket a step thicker all round, or None beyond what is sensible to build."""
    grown, b = larger(repair), (repair.entry.b_mm or 0.0) + 2 * _STEP
    fits = b - repair.member.bar[1].b <= 2 * _THICKEST
    return grown.changed(b_mm=b) if grown and fits else None


def buildable(spacing: float) -> float:
    """Return a spacing rounded down to one that is set out on site."""
    step = 25.0 if spacing >= 100 else 10.0
    return step * math.floor(min(spacing, 300.0) / step + 1e-9)


def dowels_for(job: Job, interfaces: Iterable[Proof]) -> SpacedBars:
    """Return the thinnest dowels that need not be crowded."""
    stress = _MARGIN * max(float(proof.values["stress_MPa"] or 0.0) for proof in interfaces)
    friction = job.code.PHI_SHEAR * job.code.FRICTION_ROUGHENED * _GRADE
    for diameter in _DOWELS:
        widest = math.sqrt(friction * bar_area(diameter) / max(stress, 1e-6))
        spacing = max(25.0 * math.floor(min(widest, WIDEST_DOWELS) / 25), 100.0)
        if spacing >= _CLOSE_DOWELS:
            break
    return SpacedBars(diameter, spacing)


def spaced(diameter: float, legs: int, ends: float, middle: float) -> SpacedBars:
    """Return ties as they are written, the closer at the ends."""
    ends = min(ends, middle)
    return SpacedBars(
        diameter,
        ends,
        stated_legs=None if legs == 2 else legs,
        mid_spacing=None if middle == ends else middle,
    )


def tie_weight(ties: SpacedBars) -> float:
    """Return a measure of the steel in ties, and of the trouble that close ones give."""
    crowding = max(90.0 / ties.spacing, 1.0)
    return ties.area * (1 / ties.spacing + 1 / ties.widest_spacing) * crowding


def _rounded_up(size: float) -> float:
    return _STEP * math.ceil(size / _STEP - 0.02)
