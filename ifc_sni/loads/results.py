"""What the takedown finds. Forces are in N, downwards positive; areas in mm²; pressures in MPa."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from shapely import Geometry

from ifc_sni.codes.sni1727_2020 import Combination
from ifc_sni.model.source import Floats, Ints

CASES = ("D", "L", "Lr", "R")


class Load(NamedTuple):
    """A force or a pressure in each gravity case: dead, live, roof live and rain."""

    D: float = 0.0
    L: float = 0.0
    Lr: float = 0.0
    R: float = 0.0


class Tributary(NamedTuple):
    """What an element, a span or a length of column carries."""

    load: Load  # unfactored and unreduced
    floor_area: float  # summed over the floors carried
    roof_area: float
    floors: int
    live_factor: float  # multiplies all of L, the part that may not be reduced allowed for
    roof_factor: float  # multiplies Lr

    @property
    def reduced(self) -> Load:
        """The load with L and Lr reduced."""
        dead, live, roof, rain = self.load
        return Load(dead, live * self.live_factor, roof * self.roof_factor, rain)


@dataclass(frozen=True, slots=True)
class Factored:
    """The largest factored gravity load, and what it is made of."""

    force: float
    combination: str
    tributary: Tributary


class AreaLoad(NamedTuple):
    """Part of a slab or stair under one pressure, self-weight included."""

    plan: Geometry
    use: str
    load: Load


@dataclass(frozen=True, slots=True, eq=False)
class SurfaceLoad:
    """The pressures on a slab or stair, per unit of plan area."""

    self_weight: float  # with its own finishing layers
    floor: Load  # the heaviest on its floor area, self-weight and finishes included; or zeros
    roof: Load  # the same on its roof area
    floor_area: float
    roof_area: float
    standing: Load  # force of the walls, stairs and columns that stand on it clear of its supports
    uses: tuple[str, ...]  # rows of the live-load table
    areas: tuple[AreaLoad, ...]
    points: Floats  # (n, 6): x, y and the force in each of CASES, of what is `standing`


@dataclass(frozen=True, slots=True, eq=False)
class FrameLoads:
    """Every load once, where it first reaches a grounded column, beam, brace, bearing wall or
    foundation. Each row is uniform between its two points, or a point load where they coincide.

    Points on a member lie on or beside its centre line, and may lie beyond the end of its solid,
    inside the joint. `forces.sum(0) + to_ground + GravityLoads.loose` is the applied load.
    """

    keys: Ints  # (n,) the receiving element
    start: Floats  # (n, 3)
    end: Floats  # (n, 3)
    forces: Floats  # (n, 4) total force in each of CASES, unreduced
    weighed: Floats  # (n,) the live load that counts as seismic weight
    roof_area: Floats  # (n,) in plan
    to_ground: Load  # reaches the ground through none of them: slabs on grade and what they bear


class Stretch(NamedTuple):
    """Loads along one element, in the order that they accumulate from the top down."""

    heights: Sequence[float]  # at which loads arrive, highest first
    tributaries: Sequence[Tributary]  # just below each height, without the element's own weight
    weight: float
    bottom: float
    top: float


@dataclass(frozen=True, slots=True, eq=False)
class GravityLoads:
    """The takedown. Every element has an entry in `takedown`, `self_weight` and `tributary`."""

    cases: tuple[str, ...]  # those of CASES that are not zero everywhere
    combinations: Sequence[Combination]  # for strength, of those cases
    applied: Load  # equals grounded plus loose
    grounded: Load
    loose: Load
    takedown: Mapping[int, Load]  # unfactored and unreduced: all that it hands to its supports
    self_weight: Mapping[int, float]  # without what it shares with another element
    tributary: Mapping[int, Tributary]  # a beam's factors are those of its least reduced span
    spans: Mapping[int, Sequence[Tributary]]  # by beam, one for each of its `Run.spans`
    stretches: Mapping[int, Stretch]  # columns, piles, walls and footings
    surfaces: Mapping[int, SurfaceLoad]  # slabs and stairs
    frame: FrameLoads
    assumed: frozenset[str]  # keys of the assumptions that the loads lean on

    def axial(self, key: int, height: float | None = None) -> Tributary:
        """Return what a column, pile, wall or footing carries at a height, or else at its foot.

        A load that arrives exactly at that height is included. Ask at mid-storey for the live
        factor of one storey of a full-height column.
        """
        stretch = self.stretches.get(key)
        if height is None or stretch is None:
            return self.tributary[key]
        arrived = sum([level >= height for level in stretch.heights])
        above = stretch.tributaries[arrived - 1] if arrived else Tributary(Load(), 0, 0, 0, 1, 1)
        share = (stretch.top - height) / max(stretch.top - stretch.bottom, 1.0)
        dead = above.load.D + stretch.weight * min(max(share, 0.0), 1.0)
        return Tributary(Load(dead, *above.load[1:]), *above[1:])

    def factored(self, key: int, height: float | None = None) -> Factored:
        """Return the governing strength combination of `axial`, with live load reduced."""
        tributary = self.axial(key, height)
        effects = tributary.reduced._asdict()
        governing = max(self.combinations, key=lambda combination: combination.apply(effects))
        return Factored(governing.apply(effects), governing.name, tributary)
