"""The bars of every concrete element, worked out when they are first asked for."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ifc_sni.design.bars.cage import Cage
from ifc_sni.design.bars.drawn import DrawnBars
from ifc_sni.design.bars.grades import PLAIN, Grade
from ifc_sni.design.bars.members import FRAME_COVER, beam_bars, column_bars
from ifc_sni.design.bars.plates import EARTH_COVER, plate_bars, wall_bars
from ifc_sni.design.bars.properties import stated_in
from ifc_sni.design.bars.sources import COVER, Sources, misplaced
from ifc_sni.design.bars.types import BeamBars, ColumnBars, Comparison, Origin, PlateBars, WallBars
from ifc_sni.model.building import Span
from ifc_sni.model.element import MEMBERS, Axis, Element, Kind
from ifc_sni.project.matching import overrides_by_element, schedule_by_element
from ifc_sni.project.schedule import ScheduleRow
from ifc_sni.subject import Subject

_FY, _FYT = "materials.fy_MPa", "materials.fyt_MPa"


class InstalledBars:
    """Bars from the schedule, else as modelled, else from properties, one field at a time."""

    def __init__(self, subject: Subject) -> None:
        self._subject = subject
        self._building = subject.building
        self._schedule = schedule_by_element(subject.project, subject.building)
        self._overrides = overrides_by_element(subject.project, subject.building)
        self._drawn = DrawnBars(subject.building.source.bars)
        self._properties: dict[int, tuple[ScheduleRow | None, list[tuple[str, str]]]] = {}
        self._found: dict[Hashable, Any] = {}

    def host(self, span: Span) -> Element:
        """Return the element at the middle of a span, whose section and marks the span takes."""
        elements = [self._building.elements[key] for key in span.elements]
        if len(elements) == 1:
            return elements[0]
        middle = self._building.runs[span.elements[0]].axis.at((span.start + span.end) / 2)
        return min(
            elements, key=lambda element: _beyond(element.bar[0], element.bar[0].station(middle))
        )

    def beam(self, span: Span) -> BeamBars:
        """Return the bars of a span."""
        if span not in self._found:
            self._found[span] = self._beam(span)
        bars: BeamBars = self._found[span]
        return bars

    def column(self, key: int, low: float | None = None, high: float | None = None) -> ColumnBars:
        """Return the bars of a column, brace or pile, or of its length between two levels."""
        element = self._building.elements[key]
        axis, section = element.bar
        reach = (0.0, axis.length)
        if low is not None and high is not None and abs(axis.direction[2]) > 0.1:
            first, last = sorted(
                (level - axis.start[2]) / axis.direction[2] for level in (low, high)
            )
            if min(last, axis.length) - max(first, 0.0) > 1:
                reach = (max(first, 0.0), min(last, axis.length))
        sources = self._sources(element)
        cage = self._cage([element], element, axis, reach, sources)
        cover = EARTH_COVER if element.kind is Kind.PILE else FRAME_COVER
        alike = (key, reach) if cage else (*_statements(sources), section, cover)
        bars: ColumnBars | None = self._found.get(alike)
        if bars is None:
            bars = self._found[alike] = column_bars(sources, section, reach, cage, cover)
            self._note(bars.cover, bars.main, bars.ties_end, bars.ties_middle)
        return bars

    def plate(
        self, key: int, at: tuple[float, float] | None = None, support: bool = False
    ) -> PlateBars:
        """Return the mats of a slab, stair or footing at a point in plan, by default its middle."""
        element = self._building.elements[key]
        point = (
            (float(at[0]), float(at[1])) if at is not None and self._drawn.diameters.size else None
        )
        if (key, point, support) not in self._found:
            found = plate_bars(
                self._sources(element),
                element,
                self._drawn,
                self._building.angle,
                point,
                support=support,
            )
            self._note(found.cover, found.top_x, found.top_y, found.bottom_x, found.bottom_y)
            self._found[key, point, support] = found
        bars: PlateBars = self._found[key, point, support]
        return bars

    def wall(self, key: int) -> WallBars:
        """Return the bars of a wall."""
        if key not in self._found:
            element = self._building.elements[key]
            found = self._found[key] = wall_bars(self._sources(element), element, self._drawn)
            self._note(
                found.cover, found.vertical, found.horizontal, found.boundary, found.boundary_ties
            )
        bars: WallBars = self._found[key]
        return bars

    def main_grade(self, key: int, origin: Origin = Origin.PROPOSED) -> Grade:
        """Return the grade of an element's main bars."""
        return self._grade(key, origin, "fy", _FY)

    def tie_grade(self, key: int, origin: Origin = Origin.PROPOSED) -> Grade:
        """Return the grade of an element's stirrups or ties."""
        return self._grade(key, origin, "fyt", _FYT)

    def has_statement(self, key: int) -> bool:
        """Return whether the schedule or the properties say anything of an element's bars."""
        row, unread = self._stated(self._building.elements[key])
        return bool(row or unread or key in self._schedule)

    def may_have_bars(self, key: int) -> bool:
        """Return whether any source could know of an element's bars."""
        return bool(self._drawn.diameters.size) or self.has_statement(key)

    def compare_sources(self, element: Element) -> tuple[bool, list[Comparison]]:
        """Return whether two sources state the same thing of an element, and what differs."""
        key = element.key
        found: list[BeamBars | ColumnBars | PlateBars | WallBars]
        if element.kind is Kind.BEAM:
            spans = self._building.runs[key].spans
            found = [self.beam(s) for s in spans if s.clear > 0 and self.host(s) is element]
        elif element.kind is Kind.WALL:
            found = [self.wall(key)]
        elif element.kind in MEMBERS:
            found = [self.column(key)] if element.section else []
        else:
            found = [self.plate(key)]
        pairs = dict.fromkeys(pair for each in found for pair in each.comparisons)
        return bool(pairs), [pair for pair in pairs if not pair.agree]

    def misplaced(self, element: Element) -> list[str]:
        """Return the columns that are filled in for an element but cannot describe its kind."""
        rows = (self._schedule.get(element.key), self._stated(element)[0])
        return sorted({name for row in rows if row for name in misplaced(row, element.kind)})

    def unread(self, key: int) -> list[tuple[str, str]]:
        """Return the name and text of each property that seems to state bars but is unreadable."""
        return self._stated(self._building.elements[key])[1]

    def _grade(self, key: int, origin: Origin, name: str, setting: str) -> Grade:
        material = self._building.elements[key].material
        if key not in self._schedule and key not in self._overrides:
            return _usual_grade(getattr(material, name), origin, material.assumed, setting)
        if scheduled := getattr(self._schedule.get(key), f"{name}_MPa", None):
            return Grade(scheduled, origin, binding=True)
        overridden = getattr(self._overrides.get(key), f"{name}_MPa", None) is not None
        return Grade(getattr(material, name), origin, material.assumed & {setting}, overridden)

    def _stated(self, element: Element) -> tuple[ScheduleRow | None, list[tuple[str, str]]]:
        if element.key not in self._properties:
            self._properties[element.key] = stated_in(element.part.properties)
        return self._properties[element.key]

    def _sources(self, element: Element) -> Sources:
        key = element.key
        grades = self.main_grade(key, Origin.MODEL), self.tie_grade(key, Origin.MODEL)
        return Sources(self._schedule.get(key), self._stated(element)[0], *grades)

    def _beam(self, span: Span) -> BeamBars:
        host = self.host(span)
        axis, section = host.bar
        sources = self._sources(host)
        cage, crossings = None, []
        if self._drawn.diameters.size:
            # Stations are the run's, and the section lies about the host's own axis.
            run = self._building.runs[host.key].axis
            side = axis.side if axis.direction @ run.direction > 0 else -axis.side
            origin = axis.start - run.station(axis.start) * run.direction
            frame = replace(run, start=origin, side=side, up=axis.up)
            elements = [self._building.elements[key] for key in span.elements]
            cage = self._cage(elements, host, frame, (span.start_face, span.end_face), sources)
            crossings = [
                run.station(support.point)
                for key in span.elements
                for support in self._building.carried_by(key)
                if self._building.elements[support.carried].kind in (Kind.BEAM, Kind.COLUMN)
            ]
        supported = (span.start_support is None, span.end_support is None)
        alike = (span, "drawn") if cage else (*_statements(sources), section, supported)
        bars: BeamBars | None = self._found.get(alike)
        if bars is None:
            bars = self._found[alike] = beam_bars(sources, section, span, cage, crossings)
            pieces = (
                piece for each in bars.sections for piece in (each.top, each.bottom, each.stirrups)
            )
            self._note(bars.cover, bars.side, *pieces)
        return bars

    def _cage(
        self,
        elements: Sequence[Element],
        host: Element,
        frame: Axis,
        reach: tuple[float, float],
        sources: Sources,
    ) -> Cage | None:
        section = host.bar[1]
        # A slab may have cut the top off a beam's solid, but not off its bars.
        near = self._drawn.near(elements, reach=max(section.h - (host.top - host.bottom), 0.0))
        if near is None:
            return None
        return Cage(self._drawn, near, (frame, section), reach, (sources.main, sources.ties))

    def _note(self, *pieces: Any) -> None:
        for assumption in (COVER, PLAIN):
            if any(piece and assumption.key in piece.assumed for piece in pieces):
                self._subject.assume(assumption)


def installed_bars(subject: Subject) -> InstalledBars:
    """Return the bars of the building. Use it as `subject.get(installed_bars)`."""
    return InstalledBars(subject)


@lru_cache(maxsize=1024)
def _usual_grade(fy: float, origin: Origin, assumed: frozenset[str], setting: str) -> Grade:
    return Grade(fy, origin, assumed & {setting})


def _statements(sources: Sources) -> tuple[Hashable, ...]:
    # Rows that name one member each differ in their names alone.
    scheduled, stated = sources.schedule, sources.properties
    return (
        scheduled and tuple(scheduled.stated().items()),
        stated and tuple(stated.stated().items()),
        sources.main,
        sources.ties,
    )


def _beyond(axis: Axis, station: float) -> float:
    return max(-station, station - axis.length)
