"""Deflection, and the depth at which it need not be calculated."""

import math
from collections.abc import Iterator
from functools import lru_cache

from ifc_sni.assumption import all_keys
from ifc_sni.codes.sni2847_2019 import clauses
from ifc_sni.design import depths, members
from ifc_sni.design.concrete.beams import BeamDesigns, SpanDesign, beam_designs
from ifc_sni.design.concrete.beams.deflection import FINISHES
from ifc_sni.design.concrete.beams.spans import excuse
from ifc_sni.engine.check import CheckResult, Status, Working
from ifc_sni.engine.rule import rule
from ifc_sni.model.element import Element
from ifc_sni.response.standards import standards
from ifc_sni.subject import Subject
from ifc_sni.text import Text

from .spans import BARS, NO_FIT, concrete_beams, each_span, section_assumed, worst

# Sizes come from geometry, so a fraction of a millimetre must not fail a member.
_ROUNDING = 0.5
_FINISHES = frozenset({FINISHES.key})


@rule(
    "concrete.beam.deflection",
    title="Beam deflects too much",
    clause=clauses.DEFLECTION,
    over=concrete_beams,
)
@each_span()
def beam_deflection(designs: BeamDesigns, design: SpanDesign) -> Iterator[CheckResult]:
    """Find beams that sag more than span/360 under live load, or span/240 with creep.

    The stiffness is Ie of the cracked section, with the installed or proposed bars. A roof may sag
    span/180 under live load. The limit of span/480 for brittle finishes is not applied.
    """
    yield _deflection(designs, design)


@rule(
    "concrete.beam.depth",
    title="Beam too shallow for its span",
    clause=clauses.BEAM_DEPTH,
    over=concrete_beams,
)
def beam_depth(subject: Subject, beam: Element) -> Iterator[CheckResult]:
    """Find beams that are shallow for their span, and not shown by calculation to be stiff enough.

    At fy = 420 MPa the depth that needs no calculation is the centre-line span over 16, 18.5 or 21,
    with no, one or two continuous ends, or a cantilever's projection over 8. A shallower beam
    passes only if its calculated deflection does. One that bears all along has no span.
    """
    if reason := members.obstacle(subject, beam):
        yield CheckResult.not_checked(beam, reason)
        return
    fy = members.main_yield(subject, beam)
    needs = depths.beam_depths(standards(subject).concrete, subject.building, beam, fy.value)
    if not needs:
        return
    check = _by_table(beam, needs, fy)
    if check.status is Status.FAIL:
        why = excuse(beam, practical=depths.confines_masonry(subject.building, beam))
        unproven = CheckResult.not_checked(beam, why) if why else check
        check = _by_calculation(subject, beam, check) or unproven
    yield check


def _by_table(beam: Element, needs: list[depths.Depth], fy: members.Strength) -> CheckResult:
    """A span that is in doubt can neither fail a beam nor be passed over."""
    if depths.is_prestressed(beam):
        return CheckResult.not_checked(beam, Text("The tables are not for prestressed members."))
    depth = beam.bar[1].h
    unmet = [need for need in needs if need.required > depth + _ROUNDING]
    certain = [need for need in unmet if not need.doubt]
    if unmet and not certain:
        return CheckResult.not_checked(
            beam, Text("Its span is in doubt: {why}", why=unmet[0].doubt)
        )
    need = max(certain or needs, key=lambda need: need.required)
    message, remedy, values = _table_wording(need, depth, fy.value)
    return CheckResult.compare(
        beam,
        demand=need.required if unmet else min(need.required, depth),
        capacity=depth,
        unit="mm",
        message=message,
        remedy=remedy,
        clause=need.clause,
        values=values,
        assumed=fy.assumed,
    )


@lru_cache(maxsize=4096)
def _table_wording(need: depths.Depth, depth: float, fy: float) -> tuple[Text, Text, Working]:
    message = Text(
        "It is {depth:,.0f} mm deep; a span of {span:,.0f} mm, {condition}, "
        "needs {required:,.0f} mm.",
        depth=depth,
        span=need.span,
        condition=need.condition,
        required=need.required,
    )
    remedy = Text(
        "Deepen it to {depth:,.0f} mm, or shorten the span.",
        depth=50 * math.ceil(need.required / 50 - 1e-6),
    )
    return message, remedy, {"span_mm": need.span, "condition": need.condition, "fy_MPa": fy}


def _by_calculation(subject: Subject, beam: Element, shallow: CheckResult) -> CheckResult | None:
    """Return a pass if the deflection of each of its spans was calculated and is within limits."""
    designs = subject.get(beam_designs)
    run = subject.building.runs[beam.key]
    own = [
        design
        for key in run.elements
        for design in designs.by_element.get(key, ())
        if beam.key in design.beam.span.elements
    ]
    if any(design.beam.doubt for design in own) or len(own) < sum(
        beam.key in span.elements and span.clear > 0 for span in run.spans
    ):
        return None
    (check,) = worst(_deflection(designs, design) for design in own)
    if check.status is not Status.PASS:
        return None
    template = "It is shallower than the {depth:,.0f} mm that needs no calculation. {deflection}"
    check.message = Text(template, depth=shallow.demand, deflection=check.message)
    check.values = {**shallow.values, **check.values, "table_depth_mm": shallow.demand}
    check.keys, check.mode = (beam.key,), own[0].mode
    return check


def _deflection(designs: BeamDesigns, design: SpanDesign) -> CheckResult:
    found, target, where = design.deflection, design.beam.elements, design.beam.label
    if not design.fits:
        return CheckResult.not_checked(target, NO_FIT, where=where)
    if found is None:
        reason = Text("It cracks where its bars are not known.")
        return CheckResult.not_checked(target, reason, needs=BARS, where=where)
    sizes = {"value": found.value, "ratio": found.span_ratio}
    if found.long_term:
        message = Text(
            "With creep it sags {value:,.1f} mm; the limit is span/{ratio:.0f}.", **sizes
        )
    else:
        message = Text("Live load sags it {value:,.1f} mm; the limit is span/{ratio:.0f}.", **sizes)
    remedy = ""
    if found.value > found.limit:
        # Cracked stiffness grows about as the square of the depth.
        depth = 50 * math.ceil(design.shape.h * math.sqrt(found.value / found.limit) / 50)
        remedy = Text("Add bars, or deepen it to about {depth:,.0f} mm.", depth=depth)
    return CheckResult.compare(
        target,
        demand=found.value,
        capacity=found.limit,
        unit="mm",
        message=message,
        remedy=remedy,
        where=where,
        combination="D+L+Lr",
        clause=designs.code.clauses.DEFLECTION,
        values={
            "dead_mm": found.dead,
            "live_mm": found.live,
            "creep_mm": found.creep,
            "Ie_mm4": found.inertia,
        },
        assumed=all_keys(section_assumed(design), designs.response.assumed, _FINISHES),
    )
