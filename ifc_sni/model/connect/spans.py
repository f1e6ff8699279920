"""Dividing each run into spans between its supports."""

import math
from collections import defaultdict
from dataclasses import dataclass

from ifc_sni.model.building import GROUND, Run, Span, Support
from ifc_sni.model.connect.runs import extent_on, in_line
from ifc_sni.model.element import Element, Kind
from ifc_sni.model.geometry.vectors import dot
from ifc_sni.model.touches import Touches
from ifc_sni.text import Text

_DEEPEST = 1000.0
_SHORTEST = 300.0  # a shorter gap or overhang is part of the support


@dataclass(slots=True)
class _Seat:
    """The stretch of a run that one support, or several side by side, takes up."""

    first_face: float
    last_face: float
    first_centre: float
    last_centre: float
    first: Support
    last: Support


class Spanner:
    """Fills in the supports and spans of runs."""

    def __init__(
        self,
        elements: dict[int, Element],
        touches: Touches,
        supports: dict[int, list[Support]],
        runs: dict[int, Run],
    ) -> None:
        self._elements, self._touches, self._supports, self._runs = (
            elements,
            touches,
            supports,
            runs,
        )
        self._beams_on: dict[tuple[int, int], list[Element]] = defaultdict(list)
        for key in runs:
            for support in supports[key]:
                # A full-height column carries the beams of every floor: file them by level.
                for level in {_band(support, -_DEEPEST), _band(support, _DEEPEST)}:
                    self._beams_on[support.carrier, level].append(elements[key])

    def fill(self, run: Run) -> None:
        """Work out one run."""
        found = [support for key in run.elements for support in self._supports[key]]
        seats = sorted(
            (self._seat(run, support) for support in found), key=lambda seat: seat.first_face
        )
        run.supports = [seat.first for seat in seats]
        seats = _merged(seats)
        if not seats:
            return
        ends: list[_Seat | None] = [*seats]
        if seats[0].first_face > _SHORTEST:
            ends.insert(0, None)
        if seats[-1].last_face < run.axis.length - _SHORTEST:
            ends.append(None)
        last = len(ends) - 2
        run.spans = [
            self._span(run, ends[index], ends[index + 1], index == 0, index == last)
            for index in range(last + 1)
        ]

    def _seat(self, run: Run, support: Support) -> _Seat:
        first, last = extent_on(run.axis, support)
        if support.line is not None:
            inset = min(self._elements[support.carried].bar[1].h, last - first) / 2
            return _Seat(first, last, first + inset, last - inset, support, support)
        half = (
            0.0 if support.carrier == GROUND else half_width(run, self._elements[support.carrier])
        )
        return _Seat(first - half, first + half, first, first, support, support)

    def _span(
        self, run: Run, left: _Seat | None, right: _Seat | None, is_first: bool, is_last: bool
    ) -> Span:
        start, start_face = (left.last_centre, left.last_face) if left else (0.0, 0.0)
        end, end_face = (right.first_centre, right.first_face) if right else (run.axis.length,) * 2
        return Span(
            self._pieces(run, start_face, end_face),
            start,
            end,
            start_face,
            end_face,
            left.last if left else None,
            right.first if right else None,
            start_continuous=left is not None and (not is_first or self._goes_on(run, left, -1)),
            end_continuous=right is not None and (not is_last or self._goes_on(run, right, 1)),
            doubt="" if left and right else self._doubt(run, 0 if left is None else 1),
        )

    def _pieces(self, run: Run, start: float, end: float) -> tuple[int, ...]:
        if len(run.elements) == 1:
            return run.elements
        axes = {key: self._elements[key].bar[0] for key in run.elements}
        ends = {
            key: sorted((run.axis.station(axis.start), run.axis.station(axis.end)))
            for key, axis in axes.items()
        }
        return (
            tuple(key for key, (first, last) in ends.items() if first < end and last > start)
            or run.elements
        )

    def _goes_on(self, run: Run, seat: _Seat, way: int) -> bool:
        """Whether the beam is built in, or another continues it beyond the support."""
        support = seat.first if way < 0 else seat.last
        beam = self._elements[support.carried]
        if (
            seat.last_face - seat.first_face > max(2 * beam.bar[1].h, 1000)
            and support.carrier != GROUND
        ):
            return True
        edge = seat.first_face if way < 0 else seat.last_face
        for other in self._beams_on[support.carrier, _band(support, 0.0)]:
            if self._runs[other.key] is run or (axis := other.bar[0]).cosine(run.axis) < 0.99:
                continue
            beyond = way * (run.axis.station(axis.xyz(axis.length / 2)) - edge)
            if 0 < beyond < axis.length / 2 + 600 and in_line(beam, other):
                return True
        return False

    def _doubt(self, run: Run, end: int) -> str:
        tip = run.axis.at(end * run.axis.length).tolist()
        piece = self._elements[run.elements[-end]]
        for touch in self._touches.of(piece, Kind.COLUMN, Kind.BEAM, Kind.BRACE):
            other = touch.other
            if other.key in run.elements or math.dist(touch.point, tip) > 800:
                continue
            others = self._runs[other.key].elements if other.key in self._runs else (other.key,)
            rests = [support.carrier for key in others for support in self._supports[key]]
            if not rests and other.kind is Kind.COLUMN:
                return Text("its end meets {other}, which has no load path", other=other.label)
            if rests and not set(rests) & set(run.elements):
                return Text(
                    "its end leans on {other}, and neither carries the other", other=other.label
                )
        return ""


def half_width(run: Run, carrier: Element) -> float:
    """Return the distance along a run from the centre of a support to its face."""
    if carrier.axis is None:
        return 0.0
    along = run.axis.direction
    across = abs(dot(carrier.axis.side, along))
    if carrier.kind in (Kind.COLUMN, Kind.PILE):
        section, deep = carrier.bar[1], abs(dot(carrier.axis.up, along))
        return min(section.b / max(across, 1e-6), section.h / max(deep, 1e-6)) / 2
    width = carrier.section.b if carrier.section is not None else carrier.thickness or 0.0
    return width / 2 / across if across > 0.3 else 0.0


def _band(support: Support, shift: float) -> int:
    return int((support.point.item(2) + shift) // (2 * _DEEPEST))


def _merged(seats: list[_Seat]) -> list[_Seat]:
    merged: list[_Seat] = []
    for seat in seats:
        if not merged or seat.first_face > merged[-1].last_face + _SHORTEST:
            merged.append(seat)
        elif seat.last_face > merged[-1].last_face:
            merged[-1].last_face, merged[-1].last_centre, merged[-1].last = (
                seat.last_face,
                seat.last_centre,
                seat.last,
            )
    return merged
