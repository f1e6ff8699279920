"""Strength in bending, and the limits on the amount of steel."""

import math
from collections.abc import Iterator

from ifc_sni.codes.sni2847_2019 import clauses
from ifc_sni.design.concrete.beams import BeamDesigns, SpanDesign
from ifc_sni.design.concrete.beams.design import MIDDLE, Face
from ifc_sni.design.concrete.beams.sizing import DIAMETERS
from ifc_sni.engine.check import CheckResult, Status
from ifc_sni.engine.rule import Priority, rule
from ifc_sni.project.notation import BarGroup, bar_area
from ifc_sni.text import Text
from ifc_sni.units import KNM

from .spans import (
    BARS,
    beams_with_bars,
    concrete_beams,
    each_span,
    place,
    section_assumed,
    under,
    worst,
)


@rule(
    "concrete.beam.flexure",
    title="Beam too weak in bending",
    clause=clauses.BEAM_STRENGTH,
    priority=Priority.HIGH,
    over=concrete_beams,
)
@each_span(accounts_for_all=True)
def beam_flexure(designs: BeamDesigns, design: SpanDesign) -> Iterator[CheckResult]:
    """Find beams whose factored moment exceeds φ Mn.

    The top is checked at each support's face and the bottom in the span, as is any other face that
    comes into tension. Strength is by strain compatibility, with the flange and compression bars.
    With no bars known, the capacity is that of the most steel that fits, and the check gives the
    steel needed and bars that provide it.
    """
    proposal, clause = design.proposal, designs.code.clauses.BEAM_STRENGTH
    judge = _design if design.mode == "design" else _verify
    for face in design.faces:
        if _goes_without_saying(design, face):
            continue
        check = judge(design, face)
        if check is None:
            continue
        if design.flexural_doubt and check.status is Status.PASS:
            remedy = "" if design.fits else _enlarge(design, face)
            check = CheckResult.not_checked(
                design.beam.elements, design.flexural_doubt, remedy=remedy
            )
        check.where, check.values = place(design, face.zone, face.sagging), _working(design, face)
        check.combination, check.assumed = under(designs, design, face.by)
        check.clause, check.proposed, proposal = clause, proposal, None
        yield check


@rule(
    "concrete.beam.min_steel",
    title="Beam has less than the minimum steel",
    clause=clauses.BEAM_MIN_STEEL,
    over=beams_with_bars,
)
@each_span()
def beam_min_steel(designs: BeamDesigns, design: SpanDesign) -> list[CheckResult]:
    """Find faces in tension with less than As,min, which would break as soon as they crack.

    A face with a third more steel than its moment needs is exempt (9.6.1.3). The top of a
    flanged cantilever takes As,min on the lesser of the flange's width and twice the web's.
    """
    return worst(_minimum(designs, design, face) for face in design.faces if face.mu)


@rule(
    "concrete.beam.strain",
    title="Beam over-reinforced",
    clause=clauses.BEAM_STRAIN,
    priority=Priority.HIGH,
    over=beams_with_bars,
)
@each_span()
def beam_strain(designs: BeamDesigns, design: SpanDesign) -> list[CheckResult]:
    """Find sections whose concrete would crush before the bars stretch to a strain of 0.004.

    Before 2013 the limit is the strain at three quarters of the balanced steel.
    """
    return worst(
        _strain(designs, design, face)
        for face in design.faces
        if face.mu and (face.bars is None or face.bars.bars)
    )


def _goes_without_saying(design: SpanDesign, face: Face) -> bool:
    """Slight hogging in the middle of a span is met by any bars that are proposed for the top."""
    slight = face.zone == MIDDLE and not face.sagging and face.for_strength < face.minimum
    return slight and design.mode == "design" and design.fits and all(design.beam.supported)


def _working(design: SpanDesign, face: Face) -> dict[str, float | str | None]:
    shape, strength = design.shape, face.strength if design.fits else None
    values: dict[str, float | str | None] = {
        "required_steel_mm2": face.required,
        "strength_steel_mm2": face.for_strength,
        "b_mm": max(shape.bw, shape.flange_width) if face.sagging else shape.bw,
        "d_mm": face.d,
        "fc_MPa": shape.fc,
        "fy_MPa": face.fy,
    }
    if strength and face.bars:
        if design.mode == "design":
            values["proposed_bars"] = str(face.bars)
        else:
            values |= {
                "provided_steel_mm2": face.bars.area,
                "bars": str(face.bars),
                "bars_from": face.bars.origin,
                "Mn_kNm": strength.mn / KNM,
                "phi": strength.phi,
                "eps_t": strength.eps_t,
            }
    return values


def _design(design: SpanDesign, face: Face) -> CheckResult:
    most, mu, remedy = design.sizer.most(face.sagging), face.mu / KNM, ""
    if design.fits and face.strength:
        most = max(most, face.strength.design)
        template = "{mu:,.1f} kNm needs {steel:,.0f} mm² of bars: use {bars}."
        message = Text(template, mu=mu, steel=face.required, bars=str(face.bars))
    else:
        template = (
            "{mu:,.1f} kNm needs {steel:,.0f} mm² of bars; those that fit give {most:,.1f} kNm."
        )
        message = Text(template, mu=mu, steel=face.required, most=most / KNM)
        remedy = _enlarge(design, face)
        hardest = max(
            design.faces, key=lambda each: each.mu / (design.sizer.most(each.sagging) or 1)
        )
        if face is hardest and face.mu <= most:
            message = Text("No bars fit that carry its moments and meet the other limits too.")
            return CheckResult.failed(design.beam.elements, message, remedy=remedy)
    return CheckResult.compare(
        design.beam.elements,
        demand=mu,
        capacity=most / KNM,
        unit="kNm",
        message=message,
        remedy=remedy,
    )


def _verify(design: SpanDesign, face: Face) -> CheckResult | None:
    target, mu = design.beam.elements, face.mu / KNM
    if face.bars is None or face.strength is None:
        if not face.mu:
            return None
        if face.mu > design.sizer.most(face.sagging):
            return _too_much(design, face)
        template = "Its bars here are not known; {mu:,.1f} kNm needs {steel:,.0f} mm²."
        reason = Text(template, mu=mu, steel=face.required)
        return CheckResult.not_checked(target, reason, needs=BARS)
    capacity = face.strength.design
    remedy = _more_bars(design, face) if face.mu > capacity else ""
    template = "{mu:,.1f} kNm needs {steel:,.0f} mm² of bars; it has {area:,.0f} ({bars})."
    if face.mu <= capacity and face.bars.area < face.for_strength:
        template = (
            "{mu:,.1f} kNm needs {steel:,.0f} mm² of bars in one face alone; its {area:,.0f} "
            "({bars}) are enough with those of the other face."
        )
    message = Text(
        template, mu=mu, steel=face.for_strength, area=face.bars.area, bars=str(face.bars)
    )
    return CheckResult.compare(
        target, demand=mu, capacity=capacity / KNM, unit="kNm", message=message, remedy=remedy
    )


def _too_much(design: SpanDesign, face: Face) -> CheckResult:
    return CheckResult.compare(
        design.beam.elements,
        demand=face.mu / KNM,
        capacity=design.sizer.most(face.sagging) / KNM,
        unit="kNm",
        message=Text("Its bars here are not known, but none that fit would be enough."),
        remedy=_enlarge(design, face),
    )


def _more_bars(design: SpanDesign, face: Face) -> Text:
    own = face.bars.largest if face.bars else 0.0
    moments = (0.0, face.mu) if face.sagging else (face.mu, 0.0)
    for size in ([own] if own >= DIAMETERS[0] else []) + [each for each in DIAMETERS if each > own]:
        if counts := design.sizer.fit(size, *moments):
            tension, opposite = counts[::-1] if face.sagging else counts
            bars = str(BarGroup(tension, size))
            if opposite > 2:
                template = "Use {bars}, with {opposite} in the other face."
                return Text(template, bars=bars, opposite=str(BarGroup(opposite, size)))
            return Text("Use {bars}.", bars=bars)
    return _enlarge(design, face)


def _enlarge(design: SpanDesign, face: Face) -> Text:
    most = design.sizer.most(face.sagging)
    if not most:
        return Text("No steel fits: there is no room for two bars in each face. Enlarge it.")
    # Strength grows faster than depth, and slower than its square once the layers are full.
    depth = 50 * math.ceil(design.shape.h * 1.05 * max(face.mu / most, 1.0) ** 0.75 / 50)
    return Text("No steel fits: deepen it to {depth:,.0f} mm, or widen it.", depth=depth)


def _unknown(design: SpanDesign, face: Face) -> CheckResult:
    where = place(design, face.zone, face.sagging)
    reason = Text("Its bars here are not known.")
    return CheckResult.not_checked(design.beam.elements, reason, needs=BARS, where=where)


def _minimum(designs: BeamDesigns, design: SpanDesign, face: Face) -> CheckResult:
    if face.bars is None:
        return _unknown(design, face)
    size = max(face.bars.largest, DIAMETERS[0])
    bars = BarGroup(max(math.ceil(face.minimum / bar_area(size)), 2), size)
    return CheckResult.compare(
        design.beam.elements,
        demand=face.minimum,
        capacity=face.bars.area,
        unit="mm²",
        message=Text(
            "The minimum is {least:,.0f} mm²; it has {area:,.0f} ({bars}).",
            least=face.minimum,
            area=face.bars.area,
            bars=str(face.bars),
        ),
        remedy=Text("Use {bars}.", bars=str(bars)),
        where=place(design, face.zone, face.sagging),
        clause=designs.code.clauses.BEAM_MIN_STEEL,
        values={"d_mm": face.d, "strength_steel_mm2": face.for_strength, "fy_MPa": face.fy},
        assumed=under(designs, design, face.by)[1],
    )


def _strain(designs: BeamDesigns, design: SpanDesign, face: Face) -> CheckResult:
    if face.strength is None:
        return _unknown(design, face)
    least, strain = designs.code.min_flexural_strain(fy=face.fy), face.strength.eps_t
    where, section = place(design, face.zone, face.sagging), design.bars.sections[face.zone]
    if strain < least and (section.top is None or section.bottom is None):
        reason = Text("It is over-reinforced unless it has compression bars, which are not known.")
        return CheckResult.not_checked(design.beam.elements, reason, needs=BARS, where=where)
    return CheckResult.compare(
        design.beam.elements,
        demand=least,
        capacity=max(strain, 0.0),
        unit="",
        message=Text(
            "With {bars} the bars reach a strain of {strain:.4f}.",
            bars=str(face.bars),
            strain=strain,
        ),
        remedy=Text("Add bars in the other face, or enlarge the beam."),
        where=where,
        clause=designs.code.clauses.BEAM_STRAIN,
        values={"c_mm": face.strength.c, "d_mm": face.d},
        assumed=section_assumed(design),
    )
