"""Which spans can be checked as beams, and the section, supports and flange of each."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from ifc_sni.analysis.stretches import End
from ifc_sni.design import depths, members
from ifc_sni.design.bars import BeamBars, installed_bars
from ifc_sni.design.bars.layout import web_of
from ifc_sni.design.concrete.beams.flexure import BeamShape, Code
from ifc_sni.loads import Action, Panel, slab_panels
from ifc_sni.model.building import Building, Span, Support
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.material import Family
from ifc_sni.model.section import Section, Shape
from ifc_sni.response import FrameResponse
from ifc_sni.subject import Subject
from ifc_sni.text import Text

_NEARLY_SOLID = 0.97  # of its bounding box: a rectangle with chamfers
_UPRIGHT = 0.17  # sine of the most that a section may be rolled about its axis
_WIDEST_PRACTICAL = 151.0
_CUT_AWAY = 50.0
_SIZE = re.compile(r"(?<!\d)(\d{2,4}) ?[xX×/] ?(\d{2,4})(?!\d)")
_FLUSH = 60.0  # a slab this near the top of a beam is its flange


@dataclass(slots=True, eq=False)
class BeamSpan:
    """One span with forces."""

    row: int
    span: Span
    host: Element
    elements: tuple[Element, ...]  # the host first
    label: str  # which of its host's spans it is, if there are several
    shape: BeamShape
    installed: BeamBars
    columns: tuple[Element | None, Element | None]  # that it frames into, at each end
    carriers: tuple[Element | None, Element | None]  # None at a free tip or on the ground
    doubt: str = ""  # why beam theory, or these forces, may not describe it
    practical: bool = False  # a lintel or balok praktis, which works with its wall
    excuse: str = ""  # why it may be stronger than it seems, so that it cannot be failed

    @property
    def supported(self) -> tuple[bool, bool]:
        """Whether each end has a support."""
        return self.span.start_support is not None, self.span.end_support is not None

    @property
    def framed(self) -> bool:
        """Whether it is a beam of the moment frame."""
        return any(self.columns) and not (self.span.cantilever or self.practical)

    @property
    def walls(self) -> list[bool]:
        """Whether each end is cast into a concrete wall."""
        return [
            bool(each and each.kind is Kind.WALL and each.material.family is Family.CONCRETE)
            for each in self.carriers
        ]

    @property
    def propped(self) -> list[bool]:
        """Whether each end is held from below, and does not hang in another beam or from above."""
        return [
            bool(each and each.kind is not Kind.BEAM and each.bottom < self.host.bottom - 1)
            for each in self.carriers
        ]

    def support_depth(self, end: int) -> float:
        """Return the size of an end's support along the span."""
        span = self.span
        return 2 * (span.end - span.end_face if end else span.start_face - span.start)


def find_spans(
    subject: Subject, code: Code, response: FrameResponse
) -> tuple[list[BeamSpan], dict[int, str]]:
    """Return the spans, and the reason for each concrete beam that has none."""
    building, stretches, bars = subject.building, response.stretches, subject.get(installed_bars)
    beams = building.structure(Kind.BEAM, family=Family.CONCRETE)
    obstacles = {beam.key: why for beam in beams if (why := _obstacle(subject, response, beam))}
    spans, pinned = [], (stretches.ends == End.PINNED).tolist()
    for row in response.rows(Kind.BEAM, Family.CONCRETE).tolist():
        span = stretches.spans[row]
        if span is None or span.clear <= 0:
            continue
        host = bars.host(span)
        if host.key in obstacles or host.material.family is not Family.CONCRETE:
            continue
        others = (building.elements[key] for key in span.elements if key != host.key)
        found = BeamSpan(
            row,
            span,
            host,
            (host, *others),
            _label(building, host, span),
            _shape(host.bar[1], members.concrete_strength(host).value),
            bars.beam(span),
            (
                None if pinned[row][0] else _column(building, span.start_support),
                None if pinned[row][1] else _column(building, span.end_support),
            ),
            (_carrier(building, span.start_support), _carrier(building, span.end_support)),
            practical=depths.confines_masonry(building, host),
        )
        found.doubt, found.excuse = _doubt(code, found), excuse(host, practical=found.practical)
        spans.append(found)
    _add_flanges(subject, code, spans)
    covered = {element.key for each in spans for element in each.elements}
    for beam in beams:
        if beam.key not in covered:
            obstacles.setdefault(beam.key, _no_span(building, beam))
    return spans, obstacles


def excuse(beam: Element, *, practical: bool) -> str:
    """Return why a beam may be stronger than its solid shows, if it may."""
    if practical:
        return Text("It carries no floor, so it is taken for a lintel or balok praktis.")
    part, section = beam.part, beam.bar[1]
    for b, h in _named_sizes(" ".join((part.type_name, part.profile_name, part.name))):
        if abs(b - section.b) < 5 and h > section.h + _CUT_AWAY:
            template = (
                "Its name says {named:,.0f} mm deep, but something has cut its solid to {h:,.0f}."
            )
            return Text(template, named=h, h=section.h)
    return ""


@lru_cache(maxsize=4096)
def _named_sizes(names: str) -> list[tuple[float, float]]:
    pairs = [(float(b), float(h)) for b, h in _SIZE.findall(names)]
    return [(10 * b, 10 * h) if b < 100 else (b, h) for b, h in pairs]


def _obstacle(subject: Subject, response: FrameResponse, beam: Element) -> str:
    if reason := members.obstacle(subject, beam) or response.omitted.get(beam.key):
        return reason
    axis, section = beam.bar
    if depths.is_prestressed(beam):
        return Text("It is named as prestressed, and these rules are for reinforced concrete.")
    flanged = section.shape in (Shape.TEE, Shape.ELL) and section.web and not section.web_along_b
    if not flanged and section.area < _NEARLY_SOLID * section.b * section.h:
        return Text("Its section is not a rectangle, a T or an L.")
    if abs(axis.side[2]) > _UPRIGHT:
        return Text("Its section is tilted, so it bends about both axes.")
    return ""


def _no_span(building: Building, beam: Element) -> Text:
    if building.runs[beam.key].spans:
        return Text("It has no clear span between its supports.")
    return Text("It bears along its whole length on a wall or the ground, so it has no span.")


def _label(building: Building, host: Element, span: Span) -> str:
    own = [each for each in building.runs[host.key].spans if host.key in each.elements]
    return Text("span {n}", n=own.index(span) + 1) if len(own) > 1 else ""


def _carrier(building: Building, support: Support | None) -> Element | None:
    return building.elements.get(support.carrier) if support else None


def _column(building: Building, support: Support | None) -> Element | None:
    column = _carrier(building, support)
    if column is None or column.kind is not Kind.COLUMN or column.section is None:
        return None
    framing = column.material.family is Family.CONCRETE and column.section.h > _WIDEST_PRACTICAL
    return column if framing else None


@lru_cache(maxsize=4096)
def _is_deep(code: Code, clear: float, h: float) -> bool:
    return bool(code.is_deep_beam(ln=clear, h=h))


def _doubt(code: Code, each: BeamSpan) -> str:
    span, h = each.span, each.shape.h
    if span.doubt:
        return Text("Its span is in doubt: {why}", why=span.doubt)
    if span.cantilever and span.clear <= h:
        return Text("It projects no further than its depth, so it is a bracket and not a beam.")
    if not span.cantilever and _is_deep(code, span.clear, h):
        return Text(
            "It is so short for its depth that it is a deep beam ({clause}) "
            "and needs a strut-and-tie design.",
            clause=str(code.clauses.DEEP_BEAM),
        )
    if len(each.elements) > 1 and any(e.section and e.section.h < h - 10 for e in each.elements):
        return Text("Its depth changes within the span.")
    return ""


@lru_cache(maxsize=4096)
def _shape(section: Section, fc: float) -> BeamShape:
    """A ledge at the bottom is left out."""
    bw = web_of(section)[0]
    top = shapely.LineString([(-section.b, 0.49 * section.h), (section.b, 0.49 * section.h)])
    width = section.outline.intersection(top).length
    if width > bw + 1 and section.flange:
        return BeamShape(bw, section.h, fc, width, section.flange)
    return BeamShape(bw, section.h, fc)


def _add_flanges(subject: Subject, code: Code, spans: list[BeamSpan]) -> None:
    """Give each level span the flange of the solid concrete slab on each side of its middle."""
    elements = subject.building.elements
    panels: dict[float, list[Panel]] = defaultdict(list)
    for key, found in subject.get(slab_panels).items():
        slab = elements[key]
        if (
            slab.material.family is Family.CONCRETE
            and slab.normal is None
            and depths.is_solid(slab)
        ):
            panels[round(slab.top)] += found
    levels: dict[float, list[BeamSpan]] = defaultdict(list)
    for each in spans:
        if abs(each.host.bar[0].direction[2]) < 0.01:
            axis = each.host.bar[0]
            levels[round(axis.start[2] + each.shape.h / 2)].append(each)
    for level, beams in levels.items():
        near = [panel for top in panels if abs(top - level) <= _FLUSH for panel in panels[top]]
        for each, sides in zip(beams, _beside(subject.building, beams, near), strict=True):
            slabs = [elements[panel.slab] for panel in sides]
            thickness = min((s.core_thickness or s.thickness or 0.0 for s in slabs), default=0.0)
            weakest = min((slab.material.fc or 0.0 for slab in slabs), default=0.0)
            if thickness and not each.shape.flange_width:
                gaps = tuple(
                    round(panel.clear_span * (2 if panel.action is Action.CANTILEVER else 1))
                    for panel in sides
                )
                each.shape = _flanged(
                    code, each.shape, thickness, weakest, round(each.span.clear), gaps
                )


def _beside(building: Building, beams: list[BeamSpan], panels: list[Panel]) -> list[list[Panel]]:
    runs = [building.runs[each.host.key].axis for each in beams]
    along = np.array([(each.span.start + each.span.end) / 2 for each in beams])[:, None]
    middles = np.array([run.start for run in runs]) + along * [run.direction for run in runs]
    across = np.array([each.shape.bw / 2 + 100 for each in beams])[:, None]
    reach = across * [each.host.bar[0].side for each in beams]
    points = shapely.points(np.concatenate((middles + reach, middles - reach))[:, :2])
    found = shapely.STRtree([panel.polygon for panel in panels]).query(points, "intersects")
    sides: list[list[Panel]] = [[] for _ in beams]
    for point, panel in dict(found.T.tolist()).items():
        sides[point % len(beams)].append(panels[panel])
    return sides


@lru_cache(maxsize=4096)
def _flanged(
    code: Code, shape: BeamShape, thickness: float, slab_fc: float, ln: float, gaps: tuple[int, ...]
) -> BeamShape:
    overhang = sum(
        float(
            code.flange_overhang(
                hf=thickness, web_gap=gap, ln=ln, one_sided=len(gaps) == 1, bw=shape.bw
            )
        )
        for gap in gaps
    )
    # A slab of weaker concrete acts as a narrower flange of the beam's own.
    width = shape.bw + round(overhang * min(slab_fc / shape.fc, 1.0))
    return shape._replace(flange_width=width, flange_thickness=min(round(thickness), shape.h))
