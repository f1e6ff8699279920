"""Torsion, acting together with shear and bending."""

from collections.abc import Iterator

from ifc_sni.assumption import all_keys
from ifc_sni.codes.sni2847_2019 import clauses
from ifc_sni.design.concrete.beams import BeamDesigns, SpanDesign
from ifc_sni.engine.check import CheckResult, Details
from ifc_sni.engine.rule import rule
from ifc_sni.text import Text
from ifc_sni.units import KNM, M

from .shear import NO_STIRRUPS, better_stirrups
from .spans import BARS, concrete_beams, each_span, place, under, worst

_NEGLIGIBLE = Text("Its torsion is small enough to be ignored.")


@rule(
    "concrete.beam.torsion",
    title="Beam too weak in torsion",
    clause=clauses.TORSION_STRENGTH,
    over=concrete_beams,
)
@each_span(accounts_for_all=True)
def beam_torsion(designs: BeamDesigns, design: SpanDesign) -> list[CheckResult]:
    """Find beams that twist beyond what their section, stirrups or long bars can carry.

    Torsion below φ Tth is ignored. Where the torque can pass to other members once the beam cracks,
    it is cut to φ Tcr; where a cantilever depends on it, it is not. Stirrups are taken as closed.
    """
    zones = [zone for zone in range(3) if design.torsion[zone].stress]
    checks = [check for zone in zones for check in _twisted(designs, design, zone)]
    if design.beam.host.key in designs.under_canopies:
        reason = Text(
            "It holds a cantilever slab with no slab behind, whose torque is not analysed."
        )
        checks.append(
            CheckResult.not_checked(design.beam.elements, reason, where=design.beam.label)
        )
    return worst(checks) or [_negligible(designs, design)]


def _under(designs: BeamDesigns, design: SpanDesign, by: int) -> tuple[str, frozenset[str]]:
    combination, assumed = under(designs, design, by)
    softened = assumed if design.equilibrium_torsion else all_keys(assumed, designs.softened)
    return combination, softened


def _negligible(designs: BeamDesigns, design: SpanDesign) -> CheckResult:
    torsion = max(design.torsion)
    combination, assumed = _under(designs, design, torsion.by)
    return CheckResult.compare(
        design.beam.elements,
        demand=torsion.tu / KNM,
        capacity=torsion.threshold / KNM,
        unit="kNm",
        message=_NEGLIGIBLE,
        where=design.beam.label,
        combination=combination,
        clause=designs.code.clauses.TORSION_THRESHOLD,
        assumed=assumed,
    )


def _twisted(designs: BeamDesigns, design: SpanDesign, zone: int) -> Iterator[CheckResult]:
    torsion, stirrups = design.torsion[zone], design.bars.sections[zone].stirrups
    target, tu, cited = design.beam.elements, torsion.tu / KNM, designs.code.clauses
    combination, assumed = _under(designs, design, torsion.by)
    details: Details = {
        "where": place(design, zone),
        "combination": combination,
        "assumed": all_keys(assumed, stirrups.assumed) if stirrups else assumed,
        "values": {
            "Tu_kNm": tu,
            "analysed_Tu_kNm": torsion.analysed / KNM,
            "equilibrium_torsion": design.equilibrium_torsion,
            "required_leg_mm2_per_m": torsion.leg * M,
            "required_steel_mm2": torsion.bars,
        },
    }
    yield CheckResult.compare(
        target,
        demand=torsion.stress,
        capacity=torsion.most_stress,
        unit="MPa",
        message=Text("{tu:,.1f} kNm of torsion acts with shear on its web.", tu=tu),
        remedy=Text("More steel will not help: widen the beam."),
        **(details | {"clause": cited.TORSION_SECTION}),
    )
    if design.mode == "design":
        return
    details["clause"] = cited.TORSION_STRENGTH
    spare = design.spare_steel(zone)
    if stirrups is None:
        yield CheckResult.not_checked(target, NO_STIRRUPS, needs=BARS, **details)
    else:
        template = "{tu:,.1f} kNm of torsion, with shear, loads the outer legs of {stirrups}."
        details["remedy"] = better_stirrups(designs, design, zone)
        yield CheckResult.compare(
            target,
            demand=(torsion.leg + torsion.shear_steel / max(stirrups.legs_h, 2)) * M,
            capacity=stirrups.leg_area / stirrups.spacing * M,
            unit="mm²/m",
            message=Text(template, tu=tu, stirrups=str(stirrups)),
            **details,
        )
    if spare is None:
        yield CheckResult.not_checked(
            target, Text("Its main bars here are not known."), needs=BARS, **details
        )
    else:
        template = "{tu:,.1f} kNm of torsion needs long bars beyond those for bending."
        details["remedy"] = Text("Add {area:,.0f} mm² of side bars.", area=torsion.bars - spare)
        yield CheckResult.compare(
            target,
            demand=torsion.bars,
            capacity=spare,
            unit="mm²",
            message=Text(template, tu=tu),
            **details,
        )
