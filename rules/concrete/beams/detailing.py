"""Whether a beam's bars fit, are covered and are anchored."""

from collections.abc import Iterator

from ifc_sni.codes.sni2847_2019 import clauses
from ifc_sni.design.bars import Origin
from ifc_sni.design.concrete.beams import BeamDesigns, SpanDesign
from ifc_sni.design.concrete.beams.anchorage import development, hook_room
from ifc_sni.design.concrete.beams.design import MIDDLE, Face
from ifc_sni.design.concrete.beams.fit import tightest_fit, widest_pitch
from ifc_sni.engine.check import CheckResult, Status
from ifc_sni.engine.rule import Priority, rule
from ifc_sni.text import Text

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

_UNKNOWN = Text("Its main bars are not all known.")


@rule(
    "concrete.beam.bar_fit",
    title="Beam bars do not fit",
    clause=clauses.BEAM_BAR_GAP,
    over=beams_with_bars,
)
@each_span()
def bar_fit(designs: BeamDesigns, design: SpanDesign) -> list[CheckResult]:
    """Find bars too close for concrete with 20 mm aggregate to pass between.

    Modelled bars are measured, and bundles are allowed. Bars that are only counted are laid out in
    layers, and must stay in their own half of the depth.
    """
    target = design.beam.elements
    fit = tightest_fit(designs.code, design.shape, design.strengths.bars)
    if fit is None:
        return [CheckResult.not_checked(target, _UNKNOWN, needs=BARS, where=design.beam.label)]
    message = (
        Text(
            "The layers of {bars} take {needed:,.0f} mm of depth; half the beam is {room:,.0f}.",
            bars=fit.bars,
            needed=fit.needed,
            room=fit.room,
        )
        if fit.in_depth
        else Text(
            "{bars} need a clear gap of {needed:,.0f} mm and have {room:,.0f}.",
            bars=fit.bars,
            needed=fit.needed,
            room=fit.room,
        )
    )
    check = CheckResult.compare(
        target,
        demand=fit.needed,
        capacity=fit.room,
        unit="mm",
        message=message,
        remedy=Text("Use fewer, thicker bars, or enlarge the beam."),
        where=place(design, fit.zone, fit.sagging),
        clause=designs.code.clauses.BEAM_BAR_GAP,
        assumed=design.bars.cover.assumed,
    )
    return [check]


@rule(
    "concrete.beam.crack_control",
    title="Beam bars too far apart to control cracks",
    clause=clauses.CRACK_CONTROL,
    priority=Priority.LOW,
    over=beams_with_bars,
)
@each_span()
def crack_control(designs: BeamDesigns, design: SpanDesign) -> list[CheckResult]:
    """Find tension bars so far apart that cracks between them would be wide."""
    return worst(
        _pitch(designs, design, face)
        for face in design.faces
        if face.mu
        and (face.zone == MIDDLE) == face.sagging
        and (face.bars is None or face.bars.bars)
    )


@rule("concrete.beam.cover", title="Beam cover too thin", clause=clauses.COVER, over=concrete_beams)
@each_span(despite_doubt=True)
def beam_cover(designs: BeamDesigns, design: SpanDesign) -> Iterator[CheckResult]:
    """Find beams with less clear cover to the stirrups than an interior beam needs.

    Beams in the weather or the earth need more, which is not checked: the model does not say so.
    """
    cover, target, where = design.bars.cover, design.beam.elements, design.beam.label
    if cover.origin is None:
        if design.mode == "verify":
            reason = Text("Its cover is not known.")
            yield CheckResult.not_checked(
                target, reason, needs=Text("cover_mm, in --schedule"), where=where
            )
        return
    least = float(designs.code.min_cover(db=10.0))
    measured = cover.origin is Origin.MODEL
    yield CheckResult.compare(
        target,
        demand=least,
        capacity=round(cover.value) if measured else cover.value,
        unit="mm",
        message=Text(
            "It has {cover:.0f} mm of cover; indoors it needs {least:.0f}.",
            cover=cover.value,
            least=least,
        ),
        remedy=Text("Give it {least:.0f} mm of cover.", least=least),
        where=where,
        clause=designs.code.clauses.COVER,
        values={"cover_from": cover.origin},
    )


@rule(
    "concrete.beam.development",
    title="Beam bars not anchored in the support",
    clause=clauses.HOOK,
    over=concrete_beams,
)
@each_span()
def beam_development(designs: BeamDesigns, design: SpanDesign) -> Iterator[CheckResult]:
    """Find top bars that cannot develop the force that a support's moment puts in them.

    Modelled bars are measured past the face. Other bars are taken to end in a standard hook, which
    must fit in the column where the beam stops. Proposed bars are reported only if they fail.
    """
    if not design.fits or (design.mode == "design" and _runs_on(design)):
        return
    ends = (face for face in design.faces if face.mu and face.zone != MIDDLE and not face.sagging)
    for check in worst(filter(None, (_anchorage(designs, design, face) for face in ends))):
        if design.mode == "verify" or check.status is Status.FAIL:
            yield check


def _runs_on(design: SpanDesign) -> bool:
    """Whether proposed bars pass through both supports, and so end in neither."""
    return design.beam.span.start_continuous and design.beam.span.end_continuous


def _pitch(designs: BeamDesigns, design: SpanDesign, face: Face) -> CheckResult:
    target, where = design.beam.elements, place(design, face.zone, face.sagging)
    if face.bars is None:
        return CheckResult.not_checked(target, _UNKNOWN, needs=BARS, where=where)
    pitch, widest = widest_pitch(designs.code, design.shape, face.bars)
    return CheckResult.compare(
        target,
        demand=pitch,
        capacity=widest,
        unit="mm",
        message=Text("{bars} are {pitch:,.0f} mm apart.", bars=str(face.bars), pitch=pitch),
        remedy=Text("Use more, thinner bars, at most {widest:,.0f} mm apart.", widest=widest),
        where=where,
        clause=designs.code.clauses.CRACK_CONTROL,
        assumed=section_assumed(design),
    )


def _anchorage(designs: BeamDesigns, design: SpanDesign, face: Face) -> CheckResult | None:
    target, where = design.beam.elements, place(design, face.zone, False)
    if face.bars is None:
        stops = hook_room(design.beam, face.zone // 2) is not None
        return CheckResult.not_checked(target, _UNKNOWN, needs=BARS, where=where) if stops else None
    found = development(designs.code, design, face)
    if found is None:
        return None
    if face.bars.plain and found.needed <= found.available:
        reason = Text("The standard gives no development length for plain bars.")
        return CheckResult.not_checked(target, reason, where=where)
    cited, sizes = (
        designs.code.clauses,
        {"size": found.diameter, "needed": found.needed, "room": found.available},
    )
    if not found.measured:
        message = Text(
            "A hooked {size:g} mm bar needs {needed:,.0f} mm; the support has {room:,.0f}.",
            **sizes,
        )
    elif found.hooked:
        message = Text(
            "A hooked {size:g} mm bar needs {needed:,.0f} mm past the face and has {room:,.0f}.",
            **sizes,
        )
    else:
        message = Text(
            "A straight {size:g} mm bar needs {needed:,.0f} mm past the face and has {room:,.0f}.",
            **sizes,
        )
    return CheckResult.compare(
        target,
        demand=found.needed,
        capacity=found.available,
        unit="mm",
        message=message,
        remedy=Text("Use thinner bars, or enlarge the support.")
        if found.hooked
        else Text("Run the bars on, or end them in a standard hook."),
        where=where,
        clause=cited.HOOK if found.hooked else cited.DEVELOPMENT,
        assumed=under(designs, design, face.by)[1],
    )
