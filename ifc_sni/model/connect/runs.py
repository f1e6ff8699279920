"""Joining beams that were drawn in pieces but act as one."""

import math

import networkx as nx

from ifc_sni.model.building import Run, Support
from ifc_sni.model.element import Axis, Element, Kind
from ifc_sni.model.touches import CONTACT, Touch, Touches, which_end


def in_line(first: Element, second: Element) -> bool:
    """Whether two beams lie on one line, give or take a change of section."""
    (axis, section), (other_axis, other_section) = first.bar, second.bar
    if axis.cosine(other_axis) < 0.998 or first.curved or second.curved:
        return False
    station = min(max(other_axis.station(axis.xyz(axis.length / 2)), 0.0), other_axis.length)
    nearest = other_axis.xyz(station)
    if math.dist(nearest, axis.xyz(axis.station(nearest))) < CONTACT:
        return True
    offset = nearest - axis.start
    return bool(
        abs(offset @ axis.side) < max(section.b, other_section.b) / 2 + CONTACT
        and abs(offset @ axis.up) < max(section.h, other_section.h) / 2
    )


def find_runs(
    beams: list[Element],
    touches: Touches,
    firm: dict[int, list[Support]],
    standing: dict[int, list[Support]],
) -> dict[int, Run]:
    """Return each beam's run.

    Args:
        firm: Each beam's supports on columns, walls and footings.
        standing: Each column's supports, to join beams that meet under a column's foot.
    """
    joints = nx.Graph()
    for beam in beams:
        for end in {0, 1} - _held_ends(beam, firm[beam.key]):
            for other in _continuations(beam, end, touches, standing):
                joints.add_edge(beam.key, other.key)
    by_key = {beam.key: beam for beam in beams}
    runs = {beam.key: Run((beam.key,), beam.bar[0]) for beam in beams}
    for keys in nx.connected_components(joints):
        run = _joined([by_key[key] for key in keys])
        runs.update(dict.fromkeys(keys, run))
    return runs


def _held_ends(beam: Element, supports: list[Support]) -> set[int | None]:
    axis = beam.bar[0]
    return {
        which_end(beam, station) for support in supports for station in extent_on(axis, support)
    }


def extent_on(axis: Axis, support: Support) -> tuple[float, float]:
    """Return the first and last station at which a support lies under an axis."""
    if support.line is None:
        x, y, _ = support.point.tolist()
        station = plan_station(axis, x, y)
        return station, station
    corners = [xy for part in getattr(support.line, "geoms", [support.line]) for xy in part.coords]
    stations = [plan_station(axis, x, y) for x, y in corners]
    return min(stations), max(stations)


def plan_station(axis: Axis, x: float, y: float) -> float:
    """Return the station of an axis that is over or under a point in plan."""
    start_x, start_y, _, along_x, along_y, _ = axis.plain
    run = along_x**2 + along_y**2
    return ((x - start_x) * along_x + (y - start_y) * along_y) / (run if run > 1e-6 else 1e-6)


def _continuations(
    beam: Element, end: int, touches: Touches, standing: dict[int, list[Support]]
) -> list[Element]:
    here = [touch for touch in touches.of(beam) if which_end(beam, touch.station) == end]
    if any(_carries_joint(beam, touch) for touch in here):
        return []
    candidates = [touch.other for touch in here]
    for touch in here:
        # The pieces may be cut apart by a lesser beam, or by a column that stands on them.
        other = touch.other
        stands_on_beam = any(each.carrier == beam.key for each in standing.get(other.key, []))
        if stands_on_beam or (other.kind is Kind.BEAM and not in_line(beam, other)):
            candidates += [beyond.other for beyond in touches.of(other, Kind.BEAM)]
    return [
        other
        for other in dict.fromkeys(candidates)
        if other.kind is Kind.BEAM
        and other is not beam
        and in_line(beam, other)
        and _follows(beam, end, other)
    ]


def _carries_joint(beam: Element, touch: Touch) -> bool:
    other = touch.other
    if other.kind is not Kind.BEAM or which_end(other, touch.other_station) is not None:
        return False
    if in_line(beam, other) or touch.other_low >= touch.high - 2 * CONTACT:
        return False
    return touch.sits_on_other or other.bar[1].h >= beam.bar[1].h - CONTACT


def _follows(beam: Element, end: int, other: Element) -> bool:
    axis, other_axis = beam.bar[0], other.bar[0]
    first, last = sorted((axis.station(other_axis.start), axis.station(other_axis.end)))
    gap, beyond = (first - axis.length, last - axis.length) if end else (-last, -first)
    return gap <= 1200 and beyond > 0


def _joined(pieces: list[Element]) -> Run:
    leader = max(pieces, key=lambda piece: (round(piece.bar[0].length), piece.part.guid)).bar[0]
    ends = {
        piece.key: sorted((leader.station(piece.bar[0].start), leader.station(piece.bar[0].end)))
        for piece in pieces
    }
    first, last = min(start for start, _ in ends.values()), max(end for _, end in ends.values())
    axis = Axis(leader.at(first), leader.direction, leader.side, leader.up, last - first)
    return Run(tuple(sorted(ends, key=ends.__getitem__)), axis)
