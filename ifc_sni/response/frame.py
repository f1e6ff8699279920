"""The analysed frame, as those who design its members need it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifc_sni.analysis.floors import Floors
from ifc_sni.analysis.frame import Flags, N
from ifc_sni.analysis.stretches import End, Stretches
from ifc_sni.analysis.structure import Structure
from ifc_sni.aside import on_two_cores
from ifc_sni.codes.seismic import Ductility, System
from ifc_sni.model.element import Kind
from ifc_sni.model.material import Family
from ifc_sni.model.source import Floats, Ints
from ifc_sni.response.combinations import QUAKE, Combinations, Envelope, Row
from ifc_sni.response.gravity import Gravity
from ifc_sni.response.quake import Quake
from ifc_sni.response.storeys import Storeys
from ifc_sni.response.wind import Wind
from ifc_sni.text import Text

Rows = Ints | Sequence[int]

_CHUNK = 256  # stretches combined at once, which bounds the memory
# Which of a combination's three signs each of the six forces, and of the six reactions, takes.
_FORCE_SIGNS, _REACTION_SIGNS = [0, 1, 1, 2, 2, 0], [1, 2, 0, 2, 1, 0]


@dataclass(frozen=True, eq=False)
class FrameResponse:
    """Forces by load case are unfactored and unreduced. Signs are those of `analysis.frame`."""

    structure: Structure
    storeys: Storeys
    gravity: Gravity
    forces: Mapping[str, Floats]  # (stretches, stations, 6)
    deflections: Mapping[str, Floats]  # (stretches, stations, 3), of gravity and wind
    reactions: Mapping[str, Floats]  # (foundations, 6)
    element_forces: Mapping[str, Floats]  # (members, 3, 6)
    imbalance: Mapping[str, float]  # the share of each static case that the reactions miss
    live_factor: Floats
    roof_factor: Floats
    foundation_factors: Floats  # (foundations, 2): the same two
    strength: Combinations
    service: Combinations
    amplified: Callable[[float], Combinations]  # the seismic rows, with a factor in place of ρ
    second_order: bool
    buckles: bool  # P-delta was asked for, and the frame cannot stand under it
    worker_load: float  # on a roof, in place of the uniform Lr
    system: System | None
    quake: Quake | None
    wind: Wind | None
    assumed: frozenset[str]
    system_assumed: frozenset[str]

    @property
    def stretches(self) -> Stretches:
        """The beam spans, storeys of columns, braces and wall piers."""
        return self.structure.stretches

    @property
    def floors(self) -> Floors:
        """The raised floors, with their seismic weights."""
        return self.storeys.floors

    @property
    def storey(self) -> Ints:
        """The storey that each stretch is in, or a beam is over; -1 for none."""
        return self.storeys.of_stretch

    @property
    def frame_class(self) -> Ductility:
        """How the moment frame must be detailed."""
        return (self.system and self.system.frame) or Ductility.ORDINARY

    @cached_property
    def overstrength(self) -> Combinations:
        """The seismic strength combinations with Ω0 in place of ρ."""
        return self.amplified(self.system.omega if self.system else 1.0)

    @cached_property
    def omitted(self) -> dict[int, Text]:
        """The members and walls that have no forces, and why."""
        return {key: each.reason for each in self.structure.omissions for key in each.elements}

    def rows(self, kind: Kind, family: Family | None = None) -> Ints:
        """Return the stretches of one kind, and perhaps of one material."""
        rows = np.flatnonzero(self.stretches.kind == kind)
        if family is None:
            return rows
        elements = self.structure.layout.net.building.elements
        keys = self.stretches.element[rows].tolist()
        return rows[np.array([elements[key].material.family is family for key in keys], np.bool_)]

    def leans_on(self, combinations: Combinations, index: int) -> frozenset[str]:
        """Return the keys of the assumptions behind the forces of one combination."""
        if self.quake and combinations.seismic[index]:
            return self._with_quake
        return self._with_wind if combinations.wind[index] else self.assumed

    def custom(self, *factors: Mapping[str, float]) -> Combinations:
        """Return combinations of any factors by case."""
        names = [
            "+".join(f"{'' if value == 1 else f'{value:.3g}'}{case}" for case, value in row.items())
            for row in factors
        ]
        rows = [Row(n.replace("+-", "-"), row) for n, row in zip(names, factors, strict=True)]
        return Combinations.of(rows, list(self.forces))

    def combine(
        self,
        rows: Rows,
        combinations: Combinations | None = None,
        stations: Sequence[int] | None = None,
    ) -> Floats:
        """Return the forces that act together: (combinations, rows, stations, 6)."""
        chosen = self.strength if combinations is None else combinations
        return np.moveaxis(
            self._combined(np.asarray(rows, np.int64), chosen, stations), (0, 3), (3, 0)
        )

    def envelope(self, rows: Rows, combinations: Combinations | None = None) -> Envelope:
        """Return the largest and least of each force at each station."""
        chosen = self.strength if combinations is None else combinations
        index = np.asarray(rows, np.int64)
        shape = (len(index), self.stretches.stations.shape[1], 6)
        extremes, by = np.zeros((2, *shape)), np.zeros((2, *shape), dtype=np.int16)

        def fill(first: int) -> None:
            part = slice(first, first + _CHUNK)
            values = self._combined(index[part], chosen, None)
            for side, which in enumerate((values.argmax(axis=3), values.argmin(axis=3))):
                picked = np.take_along_axis(values, which[..., None], axis=3)[..., 0]
                extremes[side, part] = np.moveaxis(picked, 0, 2)
                by[side, part] = np.moveaxis(which, 0, 2)

        on_two_cores(fill, range(0, len(index) if len(chosen) else 0, _CHUNK))
        return Envelope(chosen, extremes[0], extremes[1], by[0], by[1])

    def combine_reactions(self, combinations: Combinations | None = None) -> Floats:
        """Return the reactions that act together: (combinations, foundations, 6)."""
        chosen = self.strength if combinations is None else combinations
        values = np.array([self.reactions[case] for case in chosen.cases])
        for number, case in enumerate(chosen.cases):
            if case.startswith("L"):
                values[number, :, 2] *= self.foundation_factors[:, int(case == "Lr")]
            elif case.startswith(QUAKE) and self.quake and self.quake.modal:
                # Modal reactions have no sign, but Fy and Mx oppose each other when both overturn.
                values[number, :, 3] *= -1
        return np.einsum("jck,cfj->kfj", self._weights(chosen, _REACTION_SIGNS), values)

    def sag(self, case: str, rows: Rows) -> Floats:
        """Return (rows, stations, 3): deflections from the chord, or from a cantilever's root."""
        index, stretches = np.asarray(rows, np.int64), self.stretches
        moved, free = self.deflections[case][index], self._free_ends[index]
        along = stretches.stations[index] / stretches.length[index, None]
        along = np.where(free[:, 1:], 0.0, np.where(free[:, :1], 1.0, along))[..., None]
        return moved - moved[:, :1] * (1 - along) - moved[:, -1:] * along

    def stability(self, rows: Rows, combinations: Combinations | None = None) -> Floats:
        """Return (combinations, rows, 2): ΣPu Δ / (V h) of the storey, major and minor plane."""
        chosen = self.strength if combinations is None else combinations
        index, storeys = np.asarray(rows, np.int64), self.storeys
        load = sum(np.outer(chosen.factor(case), p) for case, p in storeys.carried.items())
        by_storey = np.asarray(load)[:, :, None] * storeys.flexibility
        padded = np.pad(by_storey, ((0, 0), (0, 1), (0, 0)))[:, self.storey[index]]
        planes = self.stretches.axes[index][:, [2, 1], :2] @ storeys.turn
        return np.einsum("krd,rpd->krp", padded, planes**2)

    @cached_property
    def _upright(self) -> Flags:
        return np.isin(self.stretches.kind, (Kind.COLUMN, Kind.WALL))

    @cached_property
    def _free_ends(self) -> Flags:
        free = (self.stretches.ends == End.FREE).tolist()
        for row, span in enumerate(self.stretches.spans):
            if span:
                free[row] = span.start_support is None, span.end_support is None
        return np.array(free, np.bool_).reshape(-1, 2)

    @cached_property
    def _with_quake(self) -> frozenset[str]:
        return self.assumed | (self.quake.assumed if self.quake else frozenset())

    @cached_property
    def _with_wind(self) -> frozenset[str]:
        return self.assumed | (self.wind.assumed if self.wind else frozenset())

    def _weights(self, chosen: Combinations, signs: list[int]) -> Floats:
        """Return (6, cases, combinations)."""
        unsigned = np.array([case.startswith(QUAKE) for case in chosen.cases])
        flips = np.where(unsigned[:, None], chosen.signs.T[signs][:, None], 1.0)
        return flips * chosen.factors.T

    def _combined(self, rows: Ints, chosen: Combinations, stations: Sequence[int] | None) -> Floats:
        """Return (6, rows, stations, combinations)."""
        places = np.arange(self.stretches.stations.shape[1]) if stations is None else stations
        used = np.flatnonzero(chosen.factors.any(axis=0))
        values = np.empty((6, len(rows), len(places), len(used)))
        # The moments in a column come from one floor, so only its axial load is reduced.
        reduced = ~self._upright[rows] | (np.arange(6) == N)[:, None]
        for column, case in enumerate(chosen.cases[each] for each in used):
            own = np.moveaxis(self.forces[case][rows][:, places], 2, 0)
            if case.startswith("L"):
                factor = self.roof_factor if case == "Lr" else self.live_factor
                own *= np.where(reduced, factor[rows], 1.0)[:, :, None]
            elif case.startswith(QUAKE) and chosen.boost is not None:
                own *= chosen.boost[rows, None]
            values[..., column] = own
        flat = values.reshape(6, len(rows) * len(places), len(used))
        combined = flat @ self._weights(chosen, _FORCE_SIGNS)[:, used]
        return combined.reshape(6, len(rows), len(places), len(chosen))
