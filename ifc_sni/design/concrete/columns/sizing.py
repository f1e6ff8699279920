"""The least main steel that carries a column's axial load and bending."""

from dataclasses import dataclass

import numpy as np

from ifc_sni.design.bars import BarSet
from ifc_sni.design.concrete.columns.findings import WITHIN
from ifc_sni.design.concrete.columns.groups import concrete_columns
from ifc_sni.design.concrete.columns.strength import surface_of
from ifc_sni.design.concrete.columns.types import ColumnType, Group
from ifc_sni.mechanics import InteractionSurface
from ifc_sni.model.source import Floats, Ints
from ifc_sni.subject import Subject

NONE_FITS = -1


@dataclass(frozen=True, eq=False)
class Sizing:
    """For each length in a group."""

    required: Floats  # Ast, at least the minimum; NaN where no cage is enough
    rung: Ints  # the lightest of the type's cages that is enough, or NONE_FITS
    bars: BarSet  # those that it has, or else the most that fit
    ratios: Floats  # of each set of forces, with those bars


def sizings(subject: Subject) -> dict[Group, Sizing]:
    """Return the steel that each group needs. Use it as `subject.get(sizings)`."""
    return {group: _size(group) for group in subject.get(concrete_columns).groups}


def cage_surface(kind: ColumnType, rung: int, scale: float = 1.0) -> InteractionSurface:
    """Return the design surface of a type with one of its cages."""
    return surface_of(kind.code, kind.section, kind.fc, kind.cages[rung], kind.spiral, scale)


def steel_for_axial(kind: ColumnType, compression: Floats, tension: Floats) -> Floats:
    """Return the Ast that the axial load alone needs, at least the minimum."""
    code, fy = kind.code, (kind.bars.main or kind.main_grade).fy
    pushed = code.required_axial_steel(
        pu=compression, fc=kind.fc, ag=kind.section.area, fy=fy, spiral=kind.spiral
    )
    pulled = tension / (code.PHI_TENSION * code.axial_tension_strength(ast=1.0, fy=fy))
    return np.asarray(np.maximum(np.maximum(pushed, pulled), kind.least_steel))


def _size(group: Group) -> Sizing:
    """Climb the cages with only those forces that the last one could not carry."""
    kind, demands, count = group.type, group.demands, len(group)
    required, rung = np.full(count, kind.least_steel), np.zeros(count, np.int64)
    lightest = cage_surface(kind, 0, kind.least_steel / kind.cages[0].area)
    ratios = lightest.ratio(*demands.forces)
    before, area = ratios[demands.worst(ratios)], kind.least_steel
    sets = np.flatnonzero((ratios > 1) & np.isfinite(before)[demands.member])
    for number, cage in enumerate(kind.cages):
        if not sets.size:
            break
        ratios = cage_surface(kind, number).ratio(*demands.forces[:, sets])
        now = np.zeros(count)
        np.maximum.at(now, demands.member[sets], ratios)
        met = np.flatnonzero((now > 0) & (now <= 1))
        # Strength is close to linear in the steel.
        share = (1 - 1 / before[met]) / (1 / now[met] - 1 / before[met])
        required[met], rung[met] = area + share * (cage.area - area), number
        before[now > 0], area, sets = now[now > 0], cage.area, sets[ratios > 1]
    lost = before > WITHIN
    axial = steel_for_axial(kind, group.takedown, np.zeros(count))
    rung = np.maximum(rung, np.searchsorted([cage.area for cage in kind.cages], axial))
    rung[lost | (rung == len(kind.cages))] = NONE_FITS
    required = np.where(lost, np.nan, np.maximum(required, axial))
    bars = kind.bars.main or kind.cages[-1]
    surface = surface_of(kind.code, kind.section, kind.fc, bars, kind.spiral)
    return Sizing(required, rung, bars, surface.ratio(*demands.forces))
