"""Shear, torsion and the spacing of stirrups."""

import math
from collections.abc import Iterator

from ifc_sni.assumption import all_keys
from ifc_sni.codes.seismic import Ductility
from ifc_sni.codes.sni2847_2019 import clauses
from ifc_sni.design.bars import Hoops
from ifc_sni.design.concrete.beams import BeamDesigns, SpanDesign
from ifc_sni.design.concrete.beams.design import HINGES
from ifc_sni.design.concrete.beams.stirrups import choose_stirrups, frame_gap
from ifc_sni.engine.check import CheckResult, Details, Status
from ifc_sni.engine.rule import Priority, rule
from ifc_sni.text import Text
from ifc_sni.units import KN, M

from .spans import BARS, beams_with_bars, concrete_beams, each_span, place, under, worst

NO_STIRRUPS = Text("Its stirrups here are not known.")


@rule(
    "concrete.beam.shear",
    title="Beam too weak in shear",
    clause=clauses.SHEAR_STRENGTH,
    priority=Priority.HIGH,
    over=concrete_beams,
)
@each_span(accounts_for_all=True)
def beam_shear(designs: BeamDesigns, design: SpanDesign) -> Iterator[CheckResult]:
    """Find beams whose shear exceeds φ (Vc + Vs), or what any stirrups could carry.

    Shear is taken at d from a support that presses from below. In intermediate and special frames
    it is at least that when both ends yield, from the installed or proposed bars, and in a special
    frame Vc may be left out near the ends. With no bars known, the capacity is the limit of the
    section, and the check gives the stirrups needed.
    """
    if design.mode == "design":
        zone = max(
            range(3),
            key=lambda n: design.shear[n].vu / (design.shear[n].vc + design.shear[n].most_vs),
        )
        yield _shear(designs, design, zone)
        return
    checks = [_shear(designs, design, zone) for zone in range(3)]
    yield from [check for check in checks if check.status is not Status.PASS] or worst(checks)


@rule(
    "concrete.beam.stirrup_spacing",
    title="Stirrups too few or too far apart",
    clause=clauses.STIRRUP_SPACING,
    over=beams_with_bars,
)
@each_span()
def stirrup_spacing(designs: BeamDesigns, design: SpanDesign) -> list[CheckResult]:
    """Find stirrups that a crack could pass between, or that give less than Av,min.

    The limit is d/2, halved under heavy shear, and ph/8 under torsion. None applies where the
    shear is so low that no stirrups are required.
    """
    return worst(_spacing(designs, design, zone) for zone in range(3) if design.shear[zone].minimum)


def better_stirrups(designs: BeamDesigns, design: SpanDesign, zone: int) -> Text:
    """Return a remedy: stirrups that meet every limit in a zone."""
    own = design.bars.sections[zone].stirrups
    for diameter in (max(own.diameter, 10.0) if own else 10.0, 13.0):
        if found := choose_stirrups(designs.code, [(design, zone)], diameter):
            return Text("Use {stirrups}.", stirrups=str(found))
    return Text("No stirrups fit: enlarge the beam.")


def _shear(designs: BeamDesigns, design: SpanDesign, zone: int) -> CheckResult:
    code, shear, stirrups = designs.code, design.shear[zone], design.bars.sections[zone].stirrups
    target, phi, vu = design.beam.elements, code.PHI_SHEAR, shear.vu / KN
    combination, assumed = under(designs, design, shear.by)
    most = phi * (shear.vc + shear.most_vs) / KN
    values: dict[str, float | str] = {
        "Vc_kN": shear.vc / KN,
        "d_mm": shear.d,
        "phi": phi,
        "required_stirrups_mm2_per_m": max(shear.for_strength, shear.minimum) * M,
    }
    details: Details = {
        "where": place(design, zone),
        "combination": combination,
        "clause": code.clauses.SHEAR_STRENGTH
        if shear.by != HINGES
        else _hinge_clause(designs, design),
        "values": values,
        "assumed": all_keys(assumed, stirrups.assumed) if stirrups else assumed,
    }
    gap = frame_gap(code, design.frame)
    if vu > most:
        details["clause"] = code.clauses.SHEAR_SECTION
        width = 50 * math.ceil(design.shape.bw * vu / most / 50)
        template = "More stirrups will not help: widen it to {width:,.0f} mm, or deepen it."
        details["remedy"] = Text(template, width=width)
        capacity, message = most, Text("{vu:,.0f} kN of shear would crush the web.", vu=vu)
    elif design.mode == "design":
        torsion = design.torsion[zone]
        if stirrups is None and (not design.fits or torsion.stress > torsion.most_stress):
            return CheckResult.not_checked(target, Text("It must first be enlarged."), **details)
        if stirrups is None:
            details["remedy"] = Text("Enlarge the beam.")
            message = Text("The stirrups that it needs are too close together to be built.")
            return CheckResult.failed(target, message, **details)
        template = "{vu:,.0f} kN of shear: use stirrups {stirrups}."
        capacity, message = most, Text(template, vu=vu, stirrups=str(stirrups))
    elif stirrups is None:
        return CheckResult.not_checked(target, NO_STIRRUPS, needs=BARS, **details)
    else:
        vs = _stirrup_shear(designs, stirrups, shear.d)
        capacity = min(phi * (shear.vc + vs) / KN, most)
        values |= {"Vs_kN": vs / KN, "fyt_MPa": stirrups.fy, "bars_from": stirrups.origin}
        template = "It carries {vu:,.0f} kN of shear, with stirrups {stirrups}."
        message = Text(template, vu=vu, stirrups=str(stirrups))
        if vu > capacity:
            details["remedy"] = better_stirrups(designs, design, zone)
        elif reason := _lacks_main_bars(design):
            return CheckResult.not_checked(target, reason, needs=BARS, **details)
    if gap and vu <= capacity:
        details["clause"] = gap.clause
    return CheckResult.compare(
        target, demand=vu, capacity=capacity, unit="kN", message=message, **details
    )


def _hinge_clause(designs: BeamDesigns, design: SpanDesign) -> str:
    cited = designs.code.clauses
    special = design.frame is Ductility.SPECIAL
    return cited.SPECIAL_BEAM_SHEAR if special else cited.INTERMEDIATE_BEAM_SHEAR


def _stirrup_shear(designs: BeamDesigns, stirrups: Hoops, d: float) -> float:
    av = stirrups.legs_h * stirrups.leg_area
    return float(
        designs.code.stirrup_shear_strength(av=av, s=stirrups.spacing, fyt=stirrups.fy, d=d)
    )


def _lacks_main_bars(design: SpanDesign) -> str:
    if design.ductile and not all(design.ends):
        return Text(
            "The shear when both ends yield needs the top and bottom bars at both supports."
        )
    if not any(face.bars for face in design.faces):
        return Text("Its main bars are not known, so neither is its effective depth.")
    return ""


def _spacing(designs: BeamDesigns, design: SpanDesign, zone: int) -> CheckResult:
    stirrups, target = design.bars.sections[zone].stirrups, design.beam.elements
    if stirrups is None:
        return CheckResult.not_checked(target, NO_STIRRUPS, needs=BARS, where=place(design, zone))
    shear, cited = design.shear[zone], designs.code.clauses
    widest, clause = min(
        (shear.spacing, cited.STIRRUP_SPACING),
        (stirrups.legs_h * stirrups.leg_area / shear.minimum, cited.MIN_SHEAR_STEEL),
        (design.torsion[zone].spacing, cited.TORSION_SPACING),
    )
    template = "Stirrups {stirrups} may be at most {widest:,.0f} mm apart."
    return CheckResult.compare(
        target,
        demand=stirrups.spacing,
        capacity=widest,
        unit="mm",
        message=Text(template, stirrups=str(stirrups), widest=widest),
        remedy=better_stirrups(designs, design, zone) if stirrups.spacing > widest else "",
        where=place(design, zone),
        clause=clause,
        values={"d_mm": shear.d, "minimum_stirrups_mm2_per_m": shear.minimum * M},
        assumed=under(designs, design, shear.by)[1] | stirrups.assumed,
    )
