"""Linear and P-delta statics of a frame, factorised once for any number of cases."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.linalg import SuperLU, splu

from ifc_sni.analysis import stiffness
from ifc_sni.analysis.bar_loads import LoadIntegrals, fixed_end_forces, zone_loads
from ifc_sni.analysis.frame import M_MINOR, V_MINOR, Flags, Frame, Loads, M, N, T, V
from ifc_sni.model.source import Floats, Ints

_BATCH = 4096  # stations at a time, so that the work stays in the cache


class UnstableError(Exception):
    """The frame cannot stand: its stiffness is singular, or gravity has used it all up."""


@dataclass(frozen=True, eq=False)
class Solution:
    """The state of a frame in each case."""

    frame: Frame
    displacements: Floats  # (cases, nodes, 6)
    reactions: Floats  # (cases, nodes, 6), exerted on the frame
    residual: Floats  # (cases,): what loads and reactions leave unbalanced, as a share of the load
    end_forces: Floats  # (cases, 12, bars), on each bar in its own axes
    end_movements: Floats  # (cases, 6, bars): the three shifts of each end
    integrals: LoadIntegrals
    totals: Floats  # the integrals over each whole bar

    def along(self, bar: Ints, distance: Floats) -> tuple[Floats, Floats]:
        """Return forces (cases, stations, 6) and displacements (cases, stations, 3) on bars.

        Both are in the bar's own axes. The distance is from the bar's start.
        """
        moved = np.empty((len(self.residual), 3, len(bar)))
        return self._sample(bar, distance, moved), moved.swapaxes(1, 2)

    def forces_along(self, bar: Ints, distance: Floats) -> Floats:
        """Return the forces of `along` alone."""
        return self._sample(bar, distance, None)

    def _sample(self, bars: Ints, distance: Floats, moved: Floats | None) -> Floats:
        forces = np.empty((len(self.residual), 6, len(bars)))
        for first in range(0, len(bars), _BATCH):
            batch = slice(first, first + _BATCH)
            bar = bars[batch]
            x = distance[batch] - self.frame.zones[bar, 0]
            loads = self.integrals.at(bar, x, (0, 1) if moved is None else (0, 1, 3))
            ends = self.end_forces.take(bar, axis=2)
            self._forces(bar, x, ends, loads, forces[:, :, batch])
            if moved is not None:
                self._movements(bar, x, ends, loads, moved[:, :, batch])
        return forces.swapaxes(1, 2)

    def _forces(self, bar: Ints, x: Floats, ends: Floats, loads: Floats, out: Floats) -> None:
        ratio, loaded = x / self.frame.flexible[bar], self.integrals.cases
        out[:, N], out[:, T] = -ends[:, 0], -ends[:, 3]
        for axis, turn, sign, shear, moment in ((2, 4, 1, V, M), (1, 5, -1, V_MINOR, M_MINOR)):
            out[:, shear] = ends[:, axis]
            # Taken between the two end moments, so that a P-delta moment is spread along the bar.
            out[:, moment] = sign * (ends[:, turn] * (1 - ratio) - ends[:, turn + 6] * ratio)
            if axis in self.integrals.axes:
                here, lever = loads[..., axis].swapaxes(1, 2), self.totals[1, bar, :, axis].T
                out[loaded, shear] += here[0]
                out[loaded, moment] += here[1] - ratio * lever
        if 0 in self.integrals.axes:
            out[loaded, N] -= loads[0, :, :, 0].T

    def _movements(self, bar: Ints, x: Floats, ends: Floats, loads: Floats, out: Floats) -> None:
        section, loaded = self.frame.rigidities, self.integrals.cases
        length, shifts = self.frame.flexible[bar], self.end_movements.take(bar, axis=2)
        ratio, bends = x / length, (x > 0) & (x < length)
        out[:] = shifts[:, :3] * (1 - ratio) + shifts[:, 3:] * ratio
        # EI times the deflection under a unit moment, and under one that grows from zero.
        of_even, of_rising = x * (x - length) / 2, x * (x**2 - length**2) / (6 * length)
        for axis, turn, sign, bending, shearing in (
            (2, 4, 1, section.major, section.shear_major),
            (1, 5, -1, section.minor, section.shear_minor),
        ):
            curvature = bends / bending[bar]
            bowed = ends[:, turn] * (of_even - of_rising) - ends[:, turn + 6] * of_rising
            out[:, axis] += sign * bowed * curvature
            if axis in self.integrals.axes:
                here = loads[..., axis].swapaxes(1, 2)
                lever, bow = self.totals[1, bar, :, axis].T, self.totals[3, bar, :, axis].T
                sag = (here[2] - ratio * bow - lever * of_rising) * curvature
                out[loaded, axis] += sag - (here[1] - ratio * lever) * (bends / shearing[bar])


class Solver:
    """A frame's factorised stiffness. Given each bar's tension, it includes P-delta."""

    def __init__(
        self, frame: Frame, tension: Floats | None = None, straight: Flags | bool = False
    ) -> None:
        self.frame = frame
        elastic = stiffness.elastic_matrices(frame)
        self._transforms = stiffness.hinge_transforms(frame, elastic)
        hinged = self._transforms.T @ elastic @ self._transforms
        self._springs = stiffness.HINGE_STIFFNESS * (elastic - hinged)
        self._geometric = None
        if tension is not None:
            geometric = stiffness.geometric_matrices(frame, tension, straight)
            self._geometric = self._transforms.T @ geometric @ self._transforms
            hinged += self._geometric
        self._bars = (hinged + self._springs).tocsr()
        self._gather = stiffness.gather_matrix(frame)
        self._constraints = stiffness.constraint_matrix(frame)
        self._factors: SuperLU | None = None
        # Pivots taken on the diagonal have the signs of the eigenvalues.
        if tension is not None and (self.factorise().U.diagonal() <= 0).any():
            raise UnstableError("the frame buckles under its gravity load")

    def factorise(self) -> SuperLU:
        """Return the factors, made when first needed. SuperLU frees them only in this thread."""
        if self._factors is None:
            reduced = self._gather @ self._constraints
            try:
                self._factors = splu(
                    (reduced.T @ (self._bars @ reduced)).tocsc(),
                    permc_spec="MMD_AT_PLUS_A",
                    diag_pivot_thresh=0.0,
                    options={"SymmetricMode": True},
                )
            except RuntimeError as error:
                raise UnstableError("the stiffness matrix is singular") from error
        return self._factors

    def displace(self, nodal: Floats) -> Floats:
        """Return the displacements under nodal loads. Both are (6 × nodes, cases)."""
        return self._constraints @ self.factorise().solve(self._constraints.T @ nodal)

    def displacements(self, nodal: Floats) -> Floats:
        """Return the displacements alone, under nodal loads. Both are (cases, nodes, 6)."""
        flat = nodal.reshape(len(nodal), self.frame.fixed.size)
        return self.displace(flat.T).T.reshape(nodal.shape)

    def end_forces(self, displacements: Floats, bars: slice) -> Floats:
        """Return (bars, 12, cases) for a range of bars that carry no load along them."""
        rows = self._bars[12 * bars.start : 12 * bars.stop] @ self._gather
        return (rows @ displacements).reshape(-1, 12, displacements.shape[1])

    def reactions(self, displacements: Floats, nodes: Ints) -> Floats:
        """Return (cases, nodes, 6) at some nodes, where bars carry no load along them."""
        held = self._gather[:, (6 * nodes[:, None] + np.arange(6)).ravel()]
        reactions = (held.T.tocsr() @ self._bars @ self._gather) @ displacements
        return reactions.T.reshape(displacements.shape[1], len(nodes), 6) * self.frame.fixed[nodes]

    def unresisted(self, displacements: Floats) -> Floats:
        """Return the part of some displacements that only hinges resist: the mechanisms."""
        return self.displace(self._gather.T @ (self._springs @ (self._gather @ displacements)))

    def hinge_rotations(self, displacements: Floats) -> Floats:
        """Return (bars, end, MAJOR or MINOR, cases)."""
        joints = self._gather @ displacements
        turned = (self._transforms @ joints - joints).reshape(len(self.frame.ends), 12, -1)
        return turned[:, stiffness.HINGE_FREEDOMS]

    def solve(self, loads: Loads) -> Solution:
        """Return the frame's state in every case."""
        frame, cases, bars = self.frame, len(loads.nodal), len(self.frame.ends)
        integrals = LoadIntegrals(frame, loads.on_bars)
        totals = integrals.at(np.arange(bars), frame.flexible)
        shape = (12 * bars, len(integrals.cases))
        clamped = self._transforms.T @ fixed_end_forces(frame, totals).reshape(shape)
        on_zones = zone_loads(frame, integrals, totals).reshape(shape)
        nodal = loads.nodal.reshape(cases, frame.fixed.size).T
        applied = nodal.copy()
        applied[:, integrals.cases] += self._gather.T @ (on_zones - clamped)

        displacements = self.displace(applied)
        movements = self._gather @ displacements
        elastic = self._bars @ movements
        reactions = (self._gather.T @ elastic - applied) * frame.fixed.reshape(-1, 1)
        external = nodal + reactions
        elastic[:, integrals.cases] += clamped
        if self._geometric is not None:
            external -= self._gather.T @ (self._geometric @ movements)

        def by_node(values: Floats) -> Floats:
            return values.T.reshape(cases, len(frame.nodes), 6)

        return Solution(
            frame,
            by_node(displacements),
            by_node(reactions),
            _residual(frame, loads, by_node(external)),
            np.ascontiguousarray(elastic.reshape(bars, 12, cases).T),
            movements.reshape(bars, 12, cases).T.take([0, 1, 2, 6, 7, 8], axis=1),
            integrals,
            totals,
        )


def _residual(frame: Frame, loads: Loads, external: Floats) -> Floats:
    """Sum forces and moments from the loads as they were given, not as the solver moved them."""
    if not len(frame.nodes):
        return np.zeros(len(external))
    places = frame.nodes - frame.nodes.mean(axis=0)
    size = max(float(np.abs(places).max()), 1.0)
    force = external[:, :, :3].sum(axis=1)
    moment = (external[:, :, 3:] + np.cross(places, external[:, :, :3])).sum(axis=1)
    scale = (np.abs(loads.nodal) / [1, 1, 1, size, size, size]).sum(axis=(1, 2))

    spread, shape = loads.on_bars, (len(external), len(frame.ends))
    owner, middle = spread.case * shape[1] + spread.bar, (spread.start + spread.end) / 2
    starts = places[frame.ends[:, 0]] + frame.offsets[:, 0]

    def by_bar(values: Floats) -> Floats:
        return np.bincount(owner, values, shape[0] * shape[1]).astype(float).reshape(shape)

    for way, part in zip(np.eye(3), spread.force.T, strict=True):
        if part.any():
            sums = by_bar(part)
            force += np.outer(sums.sum(axis=1), way)
            moment += np.cross(sums @ starts + by_bar(part * middle) @ frame.axes[:, 0], way)
            scale += by_bar(np.abs(part)).sum(axis=1)
    unbalanced = np.maximum(np.abs(force), np.abs(moment) / size).max(axis=1)
    return unbalanced / np.where(scale > 0, scale, 1.0)
