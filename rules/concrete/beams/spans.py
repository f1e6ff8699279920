"""What the beam rules share: running a check on each span, and naming places."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, wraps

from ifc_sni.assumption import all_keys
from ifc_sni.design.concrete.beams import BeamDesigns, SpanDesign, beam_designs
from ifc_sni.engine.check import CheckResult, Status
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.material import Family
from ifc_sni.subject import Subject
from ifc_sni.text import Text

SpanCheck = Callable[[BeamDesigns, SpanDesign], Iterable[CheckResult]]
BeamCheck = Callable[[Subject, Element], Iterator[CheckResult]]

BARS = Text("its bars, in --schedule")
NO_FIT = Text("No bars that carry its moments fit, so there are none to work from.")
FC = frozenset({"materials.fc_MPa"})

_ORDER = {Status.FAIL: 2, Status.NOT_CHECKED: 1, Status.PASS: 0}
_ZONES = (Text("start"), Text("span"), Text("end"))
_YIELDING = Text("both ends yielding, with gravity")
_FACES = (Text("top"), Text("bottom"))


def concrete_beams(subject: Subject) -> list[Element]:
    """Return the beams of concrete."""
    return subject.get(_concrete_beams)


def _concrete_beams(subject: Subject) -> list[Element]:
    return subject.building.structure(Kind.BEAM, family=Family.CONCRETE)


def beams_with_bars(subject: Subject) -> list[Element]:
    """Return the beams whose bars are known. Proposed bars meet the limits by their choice."""
    return subject.get(_beams_with_bars)


def _beams_with_bars(subject: Subject) -> list[Element]:
    beams = concrete_beams(subject)
    spans = subject.get(beam_designs).by_element if beams else {}
    return [beam for beam in beams if beam.key in spans and spans[beam.key][0].mode == "verify"]


def each_span(
    *, accounts_for_all: bool = False, despite_doubt: bool = False
) -> Callable[[SpanCheck], BeamCheck]:
    """Turn a check of one span into a check of a beam.

    A rule that `accounts_for_all` lists the beams that cannot be checked; the others, which are
    about details, pass over them so that each is not listed a dozen times.
    """

    def make(check: SpanCheck) -> BeamCheck:
        @wraps(check)
        def run(subject: Subject, beam: Element) -> Iterator[CheckResult]:
            designs = subject.get(beam_designs)
            if accounts_for_all and beam.key in designs.obstacles:
                yield CheckResult.not_checked(beam, designs.obstacles[beam.key])
            for design in designs.by_element.get(beam.key, ()):
                span = design.beam
                if span.doubt and not despite_doubt:
                    if accounts_for_all:
                        reason = span.excuse or span.doubt
                        yield CheckResult.not_checked(span.elements, reason, where=span.label)
                    continue
                for result in check(designs, design):
                    result.mode = design.mode
                    if span.excuse and result.status is Status.FAIL:
                        yield CheckResult.not_checked(
                            span.elements, span.excuse, where=result.where
                        )
                    else:
                        yield result

        return run

    return make


def place(design: SpanDesign, zone: int, sagging: bool | None = None) -> str:
    """Return "start top", or "end bottom, span 2" in a beam of several spans."""
    return _place(zone, sagging, design.beam.label)


@lru_cache(maxsize=1024)
def _place(zone: int, sagging: bool | None, label: str) -> str:
    where = _ZONES[zone]
    if sagging is not None:
        where = Text("{zone} {face}", zone=where, face=_FACES[sagging])
    return Text("{where}, {span}", where=where, span=label) if label else where


def section_assumed(design: SpanDesign) -> frozenset[str]:
    """Return the assumptions behind a span's concrete and main bars."""
    return _joined(frozenset(), design.strengths.assumed, design.beam.host.material.assumed)


def under(designs: BeamDesigns, design: SpanDesign, by: int) -> tuple[str, frozenset[str]]:
    """Return a combination's name, and the assumptions of a check under it."""
    response = designs.response
    if by < 0:
        name: str = _YIELDING
        keys = all_keys(response.assumed, response.system_assumed)
    else:
        name = response.strength.name(by, design.beam.row)
        keys = response.leans_on(response.strength, by)
    return name, _joined(keys, design.strengths.assumed, design.beam.host.material.assumed)


@lru_cache(maxsize=1024)
def _joined(
    forces: frozenset[str], bars: frozenset[str], material: frozenset[str]
) -> frozenset[str]:
    return forces | bars | (material & FC)


def worst(checks: Iterable[CheckResult]) -> list[CheckResult]:
    """Return the check that matters most: a failure, then a gap, then the nearest its limit."""
    found = list(checks)
    return [max(found, key=_urgency)] if len(found) > 1 else found


def _urgency(check: CheckResult) -> tuple[int, float]:
    return _ORDER[check.status], math.inf if check.ratio is None else check.ratio
