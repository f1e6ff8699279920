"""Beams of ordinary, intermediate and special moment frames."""

import math
from collections.abc import Iterator
from functools import lru_cache

from ifc_sni.codes.seismic import Ductility
from ifc_sni.codes.sni2847_2019 import clauses
from ifc_sni.design.concrete.beams import BeamDesigns, SpanDesign
from ifc_sni.design.concrete.beams.flexure import Code, effective_depth, minimum_steel
from ifc_sni.design.concrete.beams.stirrups import hoop_spacing, is_hinge
from ifc_sni.engine.check import CheckResult
from ifc_sni.engine.rule import rule
from ifc_sni.text import Text
from ifc_sni.units import KNM

from .shear import NO_STIRRUPS, better_stirrups
from .spans import BARS, beams_with_bars, concrete_beams, each_span, place, section_assumed, worst

_UNKNOWN = Text("Its top and bottom bars are not all known.")
_SHORT = (
    Text("Its clear span must be at least four times its effective depth."),
    Text("Make it shallower, or leave it out of the special frame."),
)
_NARROW = (Text("Its width must be at least 0.3 h or 250 mm."), Text("Widen it."))
_WIDE = (
    Text("It must not project far beyond the sides of its column."),
    Text("Narrow it, or enlarge the column."),
)
_ROUNDING = 0.5


@rule(
    "concrete.beam.size",
    title="Beam proportions outside the limits of a special frame",
    clause=clauses.SPECIAL_BEAM_SIZE,
    over=concrete_beams,
)
@each_span(despite_doubt=True)
def beam_size(designs: BeamDesigns, design: SpanDesign) -> Iterator[CheckResult]:
    """Find special-frame beams that are too short, too narrow, or too wide for their columns.

    The clear span is at least 4 d, and the width at least the lesser of 0.3 h and 250 mm.
    """
    if design.frame is not Ductility.SPECIAL or design.beam.span.doubt:
        return
    code, shape, clear = designs.code, design.shape, design.beam.span.clear
    span, width = _least_size(code, design.shear[1].d, shape.h)
    limits = [(span, clear, _SHORT), (width, shape.bw, _NARROW)]
    for column in design.beam.columns:
        if column and shape.bw > min(column.bar[1].b, column.bar[1].h):
            along = abs(column.bar[0].up @ design.beam.host.bar[0].direction) > math.sqrt(0.5)
            c1, c2 = (column.bar[1].h, column.bar[1].b)[:: 1 if along else -1]
            limits.append(
                (shape.bw, c2 + 2 * code.max_special_beam_overhang(c1=c1, c2=c2, h=shape.h), _WIDE)
            )
    demand, capacity, (message, remedy) = max(limits, key=lambda limit: limit[0] / limit[1])
    yield CheckResult.compare(
        design.beam.elements,
        demand=capacity if 0 < demand - capacity < _ROUNDING else demand,
        capacity=capacity,
        unit="mm",
        message=message,
        remedy=remedy,
        where=design.beam.label,
        clause=code.clauses.SPECIAL_BEAM_SIZE,
        assumed=designs.response.system_assumed,
    )


@rule(
    "concrete.beam.continuous_bars",
    title="Frame beam lacks continuous bars",
    clause=clauses.ORDINARY_BEAM_BARS,
    over=beams_with_bars,
)
@each_span()
def continuous_bars(designs: BeamDesigns, design: SpanDesign) -> list[CheckResult]:
    """Find beams of a moment frame without two bars along the whole of the top and the bottom."""
    if design.frame is None:
        return []
    code, target = designs.code, design.beam.elements
    special = design.frame is Ductility.SPECIAL
    clause = code.clauses.SPECIAL_BEAM_STEEL if special else code.clauses.ORDINARY_BEAM_BARS
    counts = [
        (face.count, zone, sagging)
        for zone, section in enumerate(design.bars.sections)
        for sagging, face in ((False, section.top), (True, section.bottom))
        if face
    ]
    count, zone, sagging = min(counts, default=(code.MIN_CONTINUOUS_BARS, 0, False))
    if len(counts) < 6 and count >= code.MIN_CONTINUOUS_BARS:
        where = design.beam.label
        return [CheckResult.not_checked(target, _UNKNOWN, needs=BARS, where=where, clause=clause)]
    check = CheckResult.compare(
        target,
        demand=code.MIN_CONTINUOUS_BARS,
        capacity=count,
        unit="bars",
        message=Text("The fewest bars in a face is {count}.", count=count),
        remedy=Text("Run two bars along the whole of the top and of the bottom."),
        where=place(design, zone, sagging),
        clause=clause,
        assumed=designs.response.system_assumed,
    )
    return [check]


@rule(
    "concrete.beam.steel_ratio",
    title="Beam steel outside the limits of a special frame",
    clause=clauses.SPECIAL_BEAM_STEEL,
    over=beams_with_bars,
)
@each_span()
def steel_ratio(designs: BeamDesigns, design: SpanDesign) -> list[CheckResult]:
    """Find special-frame beams with less than As,min, or more than 2.5 %, in either face."""
    if design.frame is not Ductility.SPECIAL:
        return []
    code, shape, target = designs.code, design.shape, design.beam.elements
    limits, known = [], 0
    for zone, section in enumerate(design.bars.sections):
        for sagging, face in ((False, section.top), (True, section.bottom)):
            known += face is not None
            if face and face.bars:
                d = effective_depth(shape, face)
                most = code.MAX_SPECIAL_BEAM_STEEL_RATIO * shape.bw * d
                least = minimum_steel(code, shape, d, face.fy)
                limits += [
                    (least, face.area, zone, sagging, True),
                    (face.area, most, zone, sagging, False),
                ]
    demand, capacity, zone, sagging, too_little = max(
        limits, key=lambda limit: limit[0] / limit[1], default=(0, 1, 0, False, True)
    )
    if not limits or (known < 6 and demand <= capacity):
        return [CheckResult.not_checked(target, _UNKNOWN, needs=BARS, where=design.beam.label)]
    if too_little:
        message = Text(
            "Each face needs {least:,.0f} mm²; this has {area:,.0f}.", least=demand, area=capacity
        )
        remedy = Text("Add {area:,.0f} mm² of bars.", area=demand - capacity)
    else:
        message = Text(
            "A face may have {most:,.0f} mm²; this has {area:,.0f}.", most=capacity, area=demand
        )
        remedy = Text("Enlarge the beam.")
    check = CheckResult.compare(
        target,
        demand=demand,
        capacity=capacity,
        unit="mm²",
        message=message,
        remedy=remedy,
        where=place(design, zone, sagging),
        clause=code.clauses.SPECIAL_BEAM_STEEL,
        assumed=section_assumed(design) | designs.response.system_assumed,
    )
    return [check]


@rule(
    "concrete.beam.moment_ratio",
    title="Frame beam too weak for reversed moments",
    clause=clauses.SPECIAL_BEAM_MOMENTS,
    over=beams_with_bars,
)
@each_span()
def moment_ratio(designs: BeamDesigns, design: SpanDesign) -> list[CheckResult]:
    """Find frame beams whose strengths are out of proportion.

    At a column, sagging Mn is at least half of hogging Mn, and anywhere Mn is at least a quarter
    of the largest at a column. In an intermediate frame the shares are a third and a fifth.
    """
    if not design.ductile:
        return []
    code, target, special = designs.code, design.beam.elements, design.frame is Ductility.SPECIAL
    mn = {
        (zone, bool(sagging)): state.mn
        for zone, pair in enumerate(design.strengths.bending)
        for sagging, state in enumerate(pair)
        if state
    }
    if len(mn) < 6:
        return [CheckResult.not_checked(target, _UNKNOWN, needs=BARS, where=design.beam.label)]
    hinges = [zone for zone in range(3) if is_hinge(design, zone)]
    largest = max(mn[zone, sagging] for zone in hinges for sagging in (False, True))
    least = dict.fromkeys(mn, float(code.min_span_strength(largest=largest, special=special)))
    for zone in hinges:
        at_face = code.min_face_sagging_strength(hogging=mn[zone, False], special=special)
        least[zone, True] = max(least[zone, True], float(at_face))
    spot = max(mn, key=lambda spot: least[spot] / max(mn[spot], 1.0))
    cited = code.clauses
    check = CheckResult.compare(
        target,
        demand=least[spot] / KNM,
        capacity=mn[spot] / KNM,
        unit="kNm",
        message=Text(
            "Mn here is {mn:,.0f} kNm; the largest at a column is {largest:,.0f}.",
            mn=mn[spot] / KNM,
            largest=largest / KNM,
        ),
        remedy=Text("Add bars here until Mn is {least:,.0f} kNm.", least=least[spot] / KNM),
        where=place(design, *spot),
        clause=cited.SPECIAL_BEAM_MOMENTS if special else cited.INTERMEDIATE_BEAM_MOMENTS,
        assumed=section_assumed(design) | designs.response.system_assumed,
    )
    return [check]


@rule(
    "concrete.beam.hoops",
    title="Frame beam hoops too far apart",
    clause=clauses.SPECIAL_BEAM_HOOPS,
    over=beams_with_bars,
)
@each_span()
def beam_hoops(designs: BeamDesigns, design: SpanDesign) -> list[CheckResult]:
    """Find intermediate and special frame beams whose hoops would not confine a hinge.

    Within 2 h of a column the limit is the least of d/4, 6 db and 150 mm, or in an intermediate
    frame of d/4, 8 db, 24 hoop diameters and 300 mm. Elsewhere it is d/2.
    """
    if not design.ductile:
        return []
    return worst(_hoops(designs, design, zone) for zone in range(3))


@lru_cache(maxsize=4096)
def _least_size(code: Code, d: float, h: float) -> tuple[float, float]:
    return float(code.min_special_beam_span(d=d)), float(code.min_special_beam_width(h=h))


def _hoops(designs: BeamDesigns, design: SpanDesign, zone: int) -> CheckResult:
    hoops, target, where = (
        design.bars.sections[zone].stirrups,
        design.beam.elements,
        place(design, zone),
    )
    if hoops is None:
        return CheckResult.not_checked(target, NO_STIRRUPS, needs=BARS, where=where)
    widest = hoop_spacing(designs.code, design, zone, hoops.diameter)
    if widest is None:
        return CheckResult.not_checked(target, _UNKNOWN, needs=BARS, where=where)
    cited, special = designs.code.clauses, design.frame is Ductility.SPECIAL
    return CheckResult.compare(
        target,
        demand=hoops.spacing,
        capacity=widest,
        unit="mm",
        message=Text(
            "Hoops {hoops} may be at most {widest:,.0f} mm apart.", hoops=str(hoops), widest=widest
        ),
        remedy=better_stirrups(designs, design, zone) if hoops.spacing > widest else "",
        where=where,
        clause=cited.SPECIAL_BEAM_HOOPS if special else cited.INTERMEDIATE_BEAM_HOOPS,
        values={"d_mm": design.shear[zone].d},
        assumed=design.bars.cover.assumed | designs.response.system_assumed,
    )
