"""The depth at which a beam or slab needs no deflection calculation."""

import re
from functools import cache
from types import ModuleType
from typing import NamedTuple

from ifc_sni.codes.clause import Clause
from ifc_sni.model.building import Building, Span
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.material import Family
from ifc_sni.text import Text

_ENDS = (Text("simply supported"), Text("continuous at one end"), Text("continuous at both ends"))
_CANTILEVER = Text("a cantilever")
_WIDEST_PRACTICAL = 150.0
_PRACTICAL = re.compile(r"praktis|lintel|latei|latai|ring ?bal")
_NOT_SOLID = re.compile(
    r"bonde[ck]|(metal|steel|floor|composite) ?deck|hollow|\bhcs\b|waffle|ribbed"
    r"|berongga|berusuk|kanaalplaat|gewelf"
)
_PRESTRESSED = re.compile(r"pre-?stress|post-?tension|prategang|pratekan|double.?tee|\btt ?\d")


class Depth(NamedTuple):
    """A least depth, and the working."""

    required: float
    span: float
    condition: Text
    clause: Clause
    alpha_fm: float | None = None
    doubt: str = ""  # why the span may not be what it seems


def beam_depths(code: ModuleType, building: Building, beam: Element, fy: float) -> list[Depth]:
    """Return what each span needs; none if it bears along its whole length."""
    spans = [span for span in building.runs[beam.key].spans if beam.key in span.elements]
    return [_span_depth(code, span, fy) for span in spans if span.clear > 0]


def confines_masonry(building: Building, beam: Element) -> bool:
    """Return whether it is a lintel or balok praktis: slight or so named, and carrying no frame."""
    slight = beam.section is not None and beam.section.b <= _WIDEST_PRACTICAL + 1
    if not (slight or _PRACTICAL.search(_names(beam))):
        return False
    carried = (building.elements[support.carried] for support in building.carried_by(beam.key))
    return not any(
        load.structural and load.kind is not Kind.WALL and load.material.family is Family.CONCRETE
        for load in carried
    )


def is_prestressed(member: Element) -> bool:
    """Return whether its names say so. The tables of depth are not for such members."""
    return bool(_PRESTRESSED.search(_names(member)))


def is_solid(slab: Element) -> bool:
    """Return whether nothing in its names says that it is hollow, ribbed or cast on a deck."""
    return not _NOT_SOLID.search(_names(slab))


def _span_depth(code: ModuleType, span: Span, fy: float) -> Depth:
    ends = span.start_continuous + span.end_continuous
    length = span.clear if span.cantilever else span.length
    required = length * _depth_per_span(code, fy, ends, span.cantilever)
    condition = _CANTILEVER if span.cantilever else _ENDS[ends]
    return Depth(required, length, condition, code.clauses.BEAM_DEPTH, doubt=span.doubt)


@cache
def _depth_per_span(code: ModuleType, fy: float, ends: int, cantilever: bool) -> float:
    return float(code.min_beam_depth(span=1.0, fy=fy, continuous_ends=ends, cantilever=cantilever))


def _names(element: Element) -> str:
    """In lower case: patterns that ignore case are several times slower."""
    part = element.part
    names = f"{part.name} {part.type_name} {part.predefined_type}"
    for layer in part.materials:
        names += f" {layer.name}"
    return names.lower()
