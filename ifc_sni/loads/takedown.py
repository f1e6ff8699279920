"""Carries every load down the graph, from each element to those that it rests on."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ifc_sni.assumption import Assumption
from ifc_sni.codes.catalogue import Standards
from ifc_sni.loads import frame, sharing
from ifc_sni.loads.levels import Levels
from ifc_sni.loads.plate import Plates
from ifc_sni.loads.pressures import Pressures
from ifc_sni.loads.purlins import Purlin, purlins
from ifc_sni.loads.reduction import Reducer
from ifc_sni.loads.results import CASES, FrameLoads, GravityLoads, Load, Stretch, Tributary
from ifc_sni.loads.rows import (
    AMOUNTS,
    COUNT,
    DEAD,
    FLOOR_AREA,
    NOTHING,
    UNFRAMED,
    make_rows,
)
from ifc_sni.loads.surfaces import SURFACES, Surfaces
from ifc_sni.loads.waiting import Lot, Waiting, top_down
from ifc_sni.loads.weight import Weights, along
from ifc_sni.model.building import GROUND, Run, Span, Support
from ifc_sni.model.element import FOUNDATIONS, Axis, Element, Kind
from ifc_sni.model.source import Floats
from ifc_sni.project.matching import overrides_by_element
from ifc_sni.subject import Subject
from ifc_sni.text import Text
from ifc_sni.units import KN, M

_UPRIGHT = frozenset({Kind.COLUMN, Kind.WALL, *FOUNDATIONS})
_RAISED = 2500.0  # lower beams tie the foundations


def gravity_loads(subject: Subject) -> GravityLoads:
    """Return the takedown. Ask for it as `subject.get(gravity_loads)`."""
    return _Takedown(subject).run()


def frame_loads(subject: Subject) -> FrameLoads:
    """Return the gravity loads on the frame. Ask for them as `subject.get(frame_loads)`."""
    return subject.get(gravity_loads).frame


def plates(subject: Subject) -> Plates:
    """Return the division of slabs among their supports, which the slab panels share."""
    return Plates(subject.building)


def levels(subject: Subject) -> Levels:
    """Return the building's floor levels."""
    return Levels(subject.building)


class _Takedown:
    def __init__(self, subject: Subject) -> None:
        self.subject, self.building = subject, subject.building
        stated = subject.project.loads
        self.assumed: set[str] = set()
        self.overrides = overrides_by_element(subject.project, self.building)
        self.levels = subject.get(levels)
        self.pressures = pressures = Pressures(
            subject.project, self.overrides, self.levels, self.assume
        )
        self.weights = Weights(
            self.building, self.assume, centre_lines=bool(stated.centre_line_weight)
        )
        self.surfaces = Surfaces(
            self.building, subject.get(plates), self.levels, pressures, self.weights
        )
        reduce = stated.live_reduction is not False
        self.code = Standards.of(subject.project.codes).loads
        self.reducer = Reducer(self.code, reduce, reduce and stated.roof_live_kPa is None)
        self.unreduced = Reducer(self.code, False, False)
        self.purlins, self.waiting = subject.get(purlins), Waiting()
        self.upright = {key for key, e in self.building.elements.items() if e.kind in _UPRIGHT}
        self.applied, self.loose = np.zeros(COUNT), np.zeros(COUNT)
        self.tributary: dict[int, Tributary] = {}
        self.spans: dict[int, list[Tributary]] = {}
        self.stretches: dict[int, Stretch] = {}
        self.on_frame: dict[int, Floats] = {}

    def assume(self, assumption: Assumption) -> None:
        self.subject.assume(assumption)
        self.assumed.add(assumption.key)

    def run(self) -> GravityLoads:
        building = self.building
        for key in top_down(building):
            element = building.elements[key]
            if key in self.tributary:
                continue
            if element.kind in SURFACES and element.footprint.area > 0:
                self._surface(element)
            elif key in building.runs:
                self._run(building.runs[key])
            else:
                self._single(element)
        return self._results()

    def _surface(self, element: Element) -> None:
        standing, floors = _joined(self.waiting.take(element.key))
        own, finishes, handed = self.surfaces.carry(element, standing)
        self.applied += own
        if own[FLOOR_AREA] > 0 and element.kind is not Kind.STAIR:
            floors |= self.levels.floor_bit(element)
        total = own + finishes + standing[:, AMOUNTS].sum(axis=0)
        self.tributary[element.key] = self.unreduced.tributary(total, floors.bit_count(), None)
        if not handed:
            self.loose += total
        self.waiting.add(handed, floors)

    def _run(self, run: Run) -> None:
        pieces = [
            self._load(self.building.elements[key], self.waiting.take(key)) for key in run.elements
        ]
        rows = pieces[0][0] if len(pieces) == 1 else np.concatenate([piece[0] for piece in pieces])
        floors = 0
        for _, own in pieces:
            floors |= own
        count, total = floors.bit_count(), rows[:, AMOUNTS].sum(axis=0)
        by_span = total[None]
        if len(run.spans) > 1:
            limits = np.array([run.spans[0].start, *(span.end for span in run.spans)])
            by_span = sharing.within_spans(rows, run.axis, limits)
        spans = [
            self.reducer.tributary(
                amounts, count, None if span.cantilever else Kind.BEAM, main=self._is_main(span)
            )
            for span, amounts in zip(run.spans, by_span, strict=False)
        ]
        if len(pieces) == len(spans) == 1:
            self.spans[run.elements[0]], self.tributary[run.elements[0]] = spans, spans[0]
        else:
            self._note_pieces(run, [own_rows for own_rows, _ in pieces], spans, count)
        self._share(self.building.elements[run.elements[0]], rows, floors, run.supports, run.axis)

    def _note_pieces(
        self, run: Run, pieces: list[Floats], spans: list[Tributary], floors: int
    ) -> None:
        live = max((span.live_factor for span in spans), default=1.0)
        roof = max((span.roof_factor for span in spans), default=1.0)
        for key, rows in zip(run.elements, pieces, strict=True):
            whole = self.unreduced.tributary(rows[:, AMOUNTS].sum(axis=0), floors, None)
            self.spans[key] = spans
            self.tributary[key] = Tributary(
                whole.load, whole.floor_area, whole.roof_area, floors, live, roof
            )

    def _is_main(self, span: Span) -> bool:
        start, end = span.start_support, span.end_support
        return bool(start and end and start.carrier in self.upright and end.carrier in self.upright)

    def _single(self, element: Element) -> None:
        key, kind = element.key, element.kind
        lots = self.waiting.take(key)
        if kind in FOUNDATIONS and self._under_columns_alone(key):
            kind = Kind.COLUMN
        if element.kind in _UPRIGHT:
            self.stretches[key] = self._stretch(element, lots, kind)
        rows, floors = self._load(element, lots)
        total = rows[:, AMOUNTS].sum(axis=0)
        self.tributary[key] = self.reducer.tributary(total, floors.bit_count(), kind)
        lever = element.kind in (Kind.BEAM, Kind.BRACE) or (
            element.kind is Kind.WALL and not element.curved
        )
        self._share(
            element, rows, floors, self.building.supports[key], element.axis if lever else None
        )

    def _under_columns_alone(self, key: int) -> bool:
        """Whether a foundation has one column's influence area; tie beams do not alter that."""
        above = [self.building.elements[k].kind for k in self.building.graph.predecessors(key)]
        return Kind.COLUMN in above and Kind.WALL not in above

    def _stretch(self, element: Element, lots: Sequence[Lot], kind: Kind) -> Stretch:
        by_height: dict[float, list[Lot]] = defaultdict(list)
        for lot in lots:
            by_height[float(round(lot[0].item(0, 2)))].append(lot)
        heights = sorted(by_height, reverse=True)
        total, floors, below = np.zeros(COUNT), 0, []
        for height in heights:
            for rows, bits in by_height[height]:
                total += rows[0, AMOUNTS] if len(rows) == 1 else rows[:, AMOUNTS].sum(axis=0)
                floors |= bits
            below.append(self.reducer.tributary(total, floors.bit_count(), kind))
        weight = self.weights.total[element.key]
        return Stretch(heights, below, weight, element.bottom, element.top)

    def _load(self, element: Element, lots: Sequence[Lot]) -> Lot:
        """Add a member's or a wall's own dead load to what it carries."""
        own, force = [self.weights.rows(element)], self.weights.total[element.key]
        override = self.overrides.get(element.key)
        if override and override.wall_kN_m and element.kind is Kind.BEAM and element.axis:
            start, end = self.weights.extent(element, element.axis)
            wall = override.wall_kN_m * KN / M * (end - start)
            own.append(along(element.axis, [(start, end)], wall))
            force += wall
        self.applied[DEAD] += force
        if purlin := self.purlins.get(element.key):
            own += self._roofing(element, purlin)
        rows, floors = _joined(lots, *own)
        if self._is_frame(element):
            self.on_frame[element.key] = rows
        return rows, floors

    def _roofing(self, element: Element, purlin: Purlin) -> list[Floats]:
        """Return the roof that a purlin must carry although the model leaves it out."""
        if not (purlin.bare and purlin.width and element.axis):
            return []
        pressures = self.pressures.unmodelled_roof(
            self.overrides.get(element.key), purlin.normal[2]
        )
        load = pressures * purlin.width * element.axis.length
        self.applied += load
        return [make_rows(element.axis.start, element.axis.end, load[None])]

    def _is_frame(self, element: Element) -> bool:
        return (
            element.structural
            and element.key in self.building.grounded
            and element.kind not in SURFACES
        )

    def _share(
        self,
        element: Element,
        rows: Floats,
        floors: int,
        supports: list[Support],
        axis: Axis | None,
    ) -> None:
        if not supports:
            self.loose += rows[:, AMOUNTS].sum(axis=0)
            return
        framed = self._is_frame(element)
        if axis and len(supports) == 2 and supports[0].line is supports[1].line is None:
            self.waiting.add_spanning(rows, floors, supports, axis, framed=framed)
            return
        bearings = sharing.Bearings(supports)
        if axis is not None:
            taken = sharing.by_lever(rows, axis, bearings.points)
        elif element.kind is Kind.WALL:
            taken = sharing.to_nearest(rows, bearings.points)
        else:
            taken = sharing.as_rigid(rows, bearings.points)
        if framed:
            taken[:, UNFRAMED] = 0.0
        self.waiting.add(bearings.hand_on(taken), floors)

    def _note_bare_beams(self) -> None:
        """Say so where floors or roofing seem to be missing, since the loads are then too low."""
        lowest = min((element.bottom for element in self.building.structure()), default=0.0)
        bare = [
            beam
            for beam in self.building.structure(Kind.BEAM)
            if beam.bottom > lowest + _RAISED
            and self.tributary[beam.key].floor_area + self.tributary[beam.key].roof_area <= 0
        ]
        if bare:
            reason = Text(
                "Beams with no slab or roofing modelled on them carry no finishes or live load."
            )
            self.assume(Assumption("loads.beams_without_floor", len(bare), reason))

    def _results(self) -> GravityLoads:
        grounded = _joined(self.waiting.take(GROUND))[0][:, AMOUNTS].sum(axis=0)
        if untaken := self.waiting.untaken():
            raise ValueError(f"elements {untaken} come before what they carry")
        applied = _load(self.applied)
        cases = tuple(c for c, force in zip(CASES, applied, strict=True) if force > 0 or c == "D")
        if self.subject.project.loads.live_reduction is None and applied.L > 0:
            template = "Live load on main beams and columns is reduced by its use ({clause})."
            if self.reducer.by_area:
                template = "Live load is reduced with the area carried ({clause})."
            reason = Text(template, clause=str(self.code.clauses.LIVE_LOAD_REDUCTION))
            self.assume(Assumption("loads.live_reduction", True, reason))
        self._note_bare_beams()
        for element in self.building.elements.values():
            self.assumed.update(key for key in element.material.assumed if key.endswith("kN_m3"))
        return GravityLoads(
            cases=cases,
            combinations=Standards.of(self.subject.project.codes).strength_combinations(cases),
            applied=applied,
            grounded=_load(grounded),
            loose=_load(self.loose),
            takedown={key: tributary.load for key, tributary in self.tributary.items()},
            self_weight=self.weights.total,
            tributary=self.tributary,
            spans=self.spans,
            stretches=self.stretches,
            surfaces=self.surfaces.loads,
            frame=frame.collect(self.building, self.on_frame, _load(grounded[UNFRAMED])),
            assumed=frozenset(self.assumed),
        )


def _joined(lots: Sequence[Lot], *own: Floats) -> Lot:
    """Return all the rows on an element, and the floors that they come from."""
    parts, floors = [*own], 0
    for rows, bits in lots:
        parts.append(rows)
        floors |= bits
    return np.concatenate(parts or [NOTHING]), floors


def _load(amounts: Floats) -> Load:
    return Load(*amounts[DEAD : len(CASES)].tolist())
