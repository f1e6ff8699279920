"""What each concrete element is made of, and whether it is part of a special seismic system."""

from typing import NamedTuple

from ifc_sni.codes.seismic import Ductility
from ifc_sni.design import depths
from ifc_sni.design.bars import BarSet, InstalledBars, installed_bars
from ifc_sni.design.bars.grades import PLAIN
from ifc_sni.design.concrete.beams import beam_designs
from ifc_sni.design.concrete.beams.flexure import Code
from ifc_sni.model.building import Building
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.material import Family
from ifc_sni.subject import Subject

_WIDEST_PRACTICAL = 151.0
_YIELDS = frozenset({"materials.fy_MPa", PLAIN.key})


class MaterialUse(NamedTuple):
    """One element."""

    element: Element
    special: bool
    fy: float  # the highest of its main bars
    fy_assumed: bool
    plain: bool  # a beam or column with plain main bars
    assumed: frozenset[str]


def material_uses(subject: Subject) -> tuple[Code, list[MaterialUse]]:
    """Return the edition, and each concrete element but those that only confine masonry."""
    designs, bars, building = (
        subject.get(beam_designs),
        subject.get(installed_bars),
        subject.building,
    )
    response = designs.response
    special = {
        Kind.COLUMN: response.frame_class is Ductility.SPECIAL,
        Kind.WALL: bool(response.system and response.system.walls is Ductility.SPECIAL),
    }
    framed = {
        element.key
        for design in designs.by_row.values()
        if design.frame is Ductility.SPECIAL
        for element in design.beam.elements
    }
    uses = []
    for element in building.structure(family=Family.CONCRETE):
        if _practical(building, element):
            continue
        known, grade = _main_bars(building, bars, element), bars.main_grade(element.key)
        in_system = special.get(element.kind, element.key in framed)
        uses.append(
            MaterialUse(
                element,
                in_system,
                max((each.fy for each in known), default=grade.fy),
                any(each.assumed & _YIELDS for each in known) if known else bool(grade.assumed),
                any(each.plain for each in known),
                response.system_assumed if in_system else frozenset(),
            )
        )
    return designs.code, uses


def _practical(building: Building, element: Element) -> bool:
    slight = element.section is not None and element.section.h <= _WIDEST_PRACTICAL
    framing = element.kind is Kind.BEAM or (element.kind is Kind.COLUMN and slight)
    return framing and depths.confines_masonry(building, element)


def _main_bars(building: Building, bars: InstalledBars, element: Element) -> list[BarSet]:
    if element.section is None or not bars.may_have_bars(element.key):
        return []
    if element.kind is Kind.BEAM:
        spans = (span for span in building.runs[element.key].spans if element.key in span.elements)
        sections = (each for span in spans if span.clear > 0 for each in bars.beam(span).sections)
        found = [face for each in sections for face in (each.top, each.bottom)]
    else:
        found = [bars.column(element.key).main]
    return [each for each in found if each and each.bars]
