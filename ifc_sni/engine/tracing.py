"""Tracing the diagrams from the analysis and the design."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ifc_sni.design.concrete.columns.sizing import Sizing, sizings
from ifc_sni.design.concrete.columns.strength import surface_of
from ifc_sni.design.concrete.columns.types import Group
from ifc_sni.engine.check import CheckResult
from ifc_sni.engine.diagrams import Diagrams, ForceDiagrams, InteractionDiagram
from ifc_sni.mechanics import InteractionSurface
from ifc_sni.model.source import Floats
from ifc_sni.response import FrameResponse, frame_response
from ifc_sni.response.standards import standards
from ifc_sni.subject import Subject
from ifc_sni.units import KN, KNM, M

_FORCE_UNITS = np.array([KN, KN, KNM, KN, KNM, KNM])
_RAYS = np.linspace(0, np.pi, 61)
_LONGEST_PERIOD = 4.0


def trace_diagrams(subject: Subject, checks: Sequence[CheckResult], *, repaired: bool) -> Diagrams:
    """Return the diagrams behind the checks that were made."""
    response = subject.get(frame_response)
    return Diagrams(
        subject.get(force_diagrams),
        list(_interactions(subject, checks)),
        _spectrum(subject, response),
        repaired,
    )


def force_diagrams(subject: Subject) -> ForceDiagrams | None:
    """Return the envelope of every stretch. Ask for it with `subject.get`."""
    response, datum = subject.get(frame_response), subject.building.source.origin[2]
    stretches = response.stretches
    rows = np.flatnonzero(~stretches.bedded)  # forces in the others are nominal
    if not rows.size:
        return None
    envelope = response.envelope(rows)
    station = envelope.peak.argmax(axis=1)[:, None]
    extremes = np.stack([envelope.high, envelope.low], axis=1) / _FORCE_UNITS
    return ForceDiagrams(
        elements=[stretches.elements[row] for row in rows.tolist()],
        levels_m=(np.column_stack([stretches.start[rows, 2], stretches.end[rows, 2]]) + datum) / M,
        stations_m=stretches.stations[rows] / M,
        extremes=np.moveaxis(extremes, 3, 1),
        governing=np.take_along_axis(envelope.peak_by, station, axis=1)[:, 0],
        combinations=response.strength.names,
    )


def interaction_curves(subject: Subject) -> dict[Group, Floats]:
    """Return each group's design strength about its two axes. Ask for it with `subject.get`."""
    curves = {}
    for group, sizing in subject.get(sizings).items():
        kind = group.type
        surface = surface_of(kind.code, kind.section, kind.fc, sizing.bars, kind.spiral)
        curves[group] = np.array([_curve(surface, 1.0, 0.0), _curve(surface, 0.0, 1.0)])
    return curves


def _interactions(subject: Subject, checks: Sequence[CheckResult]) -> Iterator[InteractionDiagram]:
    reported = defaultdict(list)
    for check in checks:
        if check.rule == "concrete.column.interaction" and check.ratio is not None:
            reported[check.keys[0]].append(check.ratio)
    if reported:
        for group, sizing in subject.get(sizings).items():
            yield _interaction(group, sizing, subject.get(interaction_curves)[group], reported)


def _interaction(
    group: Group, sizing: Sizing, curves: Floats, reported: dict[int, list[float]]
) -> InteractionDiagram:
    kind, demands = group.type, group.demands
    bars, ratios = sizing.bars, sizing.ratios
    axial, major, minor = demands.forces
    measures = (ratios, axial, -axial, np.abs(major), np.abs(minor))
    sets = np.column_stack([demands.worst(measure) for measure in measures])
    worst = ratios[sets[:, 0]]
    # A diagram is kept only if a check bears it out: a buckled column has none.
    kept = [
        n
        for n, (element, ratio) in enumerate(zip(group.elements, worst.tolist(), strict=True))
        if any(math.isclose(ratio, each, rel_tol=1e-4) for each in reported.get(element.key, ()))
    ]
    sets = sets[kept]
    return InteractionDiagram(
        bars=str(bars),
        installed=bool(kind.bars.main),
        curves=curves,
        keys=np.array([group.elements[n].key for n in kept], np.int64),
        places=[group.places[n] for n in kept],
        ratios=worst[kept],
        demands=np.stack([np.hypot(major[sets], minor[sets]) / KNM, axial[sets] / KN], axis=-1),
    )


def _curve(surface: InteractionSurface, major: float, minor: float) -> Floats:
    """Follow rays from the origin out to the surface."""
    axial = surface.max_compression * np.cos(_RAYS)
    moment = 2 * np.sin(_RAYS) / surface.ratio(0.0, major * KNM, minor * KNM) * KNM
    sides = [surface.ratio(axial, s * major * moment, s * minor * moment) for s in (1, -1)]
    return np.array([moment / KNM, axial / KN]) / np.maximum(*sides)


def _spectrum(subject: Subject, response: FrameResponse) -> Floats:
    if response.quake is None:
        return np.zeros((2, 0))
    spectrum, code = response.quake.basis.spectrum, subject.get(standards).seismic
    longest = max(_LONGEST_PERIOD, *(1.2 * each.model_period for each in response.quake.directions))
    periods = np.union1d(np.linspace(0, longest, 81), spectrum.periods).tolist()
    return np.array([periods, [code.spectral_acceleration(spectrum, period=t) for t in periods]])
