"""The earthquake analysis: static first, then modal where it is asked for or required."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ifc_sni.analysis.modes import Modes
from ifc_sni.analysis.results import Peak, analyse, shake
from ifc_sni.analysis.structure import Structure
from ifc_sni.aside import meanwhile
from ifc_sni.codes.edition import gap_in
from ifc_sni.codes.seismic import Irregularity, System
from ifc_sni.model.element import Kind
from ifc_sni.model.material import Family
from ifc_sni.model.source import Floats
from ifc_sni.response import irregularities
from ifc_sni.response.basis import Basis
from ifc_sni.response.cases import Cases
from ifc_sni.response.defaults import Defaults
from ifc_sni.response.discontinuities import find_discontinuities
from ifc_sni.response.irregularities import Measure
from ifc_sni.response.quake import Modal, Quake
from ifc_sni.response.standards import standards
from ifc_sni.response.static import lateral_force, seismic_weights
from ifc_sni.response.storeys import Storeys, accumulate, along_axes, own_direction
from ifc_sni.response.system import MOST
from ifc_sni.subject import Subject
from ifc_sni.text import Text
from ifc_sni.units import GRAVITY

_TINY = 1e-9  # mm
_FRAMES_ALONE = 0.9  # of the storey shears
_LARGEST_STABILITY = 0.5  # beyond any limit; it keeps 1 / (1 - θ) finite


class _Sway(NamedTuple):
    """Elastic movements (floors, 2) in the direction of the force. Edges are on a first axis."""

    drift: Floats
    edge_drifts: Floats
    edge_displacements: Floats


class Shaking:
    """Analyses one frame. `structure` is the one to solve, with P-delta if that is included."""

    def __init__(
        self,
        subject: Subject,
        structure: Structure,
        storeys: Storeys,
        modes: Modes,
        basis: Basis,
        system: System,
    ) -> None:
        self._subject, self._structure, self._storeys = subject, structure, storeys
        self._modes, self._basis, self._system = modes, basis, system
        self._code, self._floors = standards(subject).seismic, storeys.floors
        self._defaults = Defaults(subject)
        self._directions = tuple(
            lateral_force(subject, storeys, basis, system, axis, modes.fundamental(axis))
            for axis in range(2)
        )
        self._forces = np.column_stack([each.forces for each in self._directions])
        across = np.ptp(self._floors.extents, axis=1)[:, ::-1]
        twists = self._floors.rigid[:, None] & (basis.category != "A")
        self._arms = self._code.ACCIDENTAL_ECCENTRICITY * across * twists

    def run(self, cases: Cases, assumed: frozenset[str]) -> Quake:
        """Add Ex and Ey, and their accidental torsion Tx and Ty, to the cases."""
        basis, floors = self._basis, self._floors
        direct, twist = self._sways(self._forces, 1.0)
        measures = self._measures(direct, twist)
        discontinuities = find_discontinuities(self._storeys)
        found = {each.kind for group in measures.values() for each in group if each.kind}
        found |= {Irregularity.DISCONTINUITY} if discontinuities else set()
        at_edges, amplifier = self._torsion(found, direct, twist)
        permitted = self._static_permitted(found)
        is_modal = self._is_modal(permitted)

        pushes = self._pushes(self._forces, amplifier)
        shares = np.column_stack([each.drift_share for each in self._directions])
        push = partial(analyse, self._structure, floors.push(pushes), deflections=False)
        with meanwhile(push) as static:
            direct, twist = self._sways(self._forces * shares, amplifier)
            peaks = self._peaks() if is_modal else []
            cases.add(("Ex", "Ey", "Tx", "Ty"), static(), deflections=False)
        forces = self._forces
        modal: tuple[Modal, ...] = ()
        if is_modal:
            direct, forces, modal = self._modal(cases, peaks)
        rho, stability = self._redundancy(found), self._stability()
        second_order = self._structure is not floors.structure
        magnifier = 1.0 if second_order else self._magnify(cases, stability)
        centre = np.abs(direct.drift)
        edge = (np.abs(direct.edge_drifts) + np.abs(twist.edge_drifts)).max(axis=0)
        checked = np.where(floors.rigid[:, None] & at_edges, np.maximum(edge, centre), centre)
        return Quake(
            basis=basis,
            system=self._system,
            rho=rho,
            weights=seismic_weights(self._subject, self._storeys),
            storeys=self._count(),
            figures=self._code.system_figures(self._system),
            directions=self._directions,
            modal=modal,
            static_permitted=permitted,
            forces=forces,
            drift=self._design(centre * magnifier),
            checked_drift=self._design(checked * magnifier),
            at_edges=at_edges,
            drift_limit=self._drift_limit(rho, modal),
            stability=stability,
            torsion_amplifier=amplifier,
            measures=measures,
            discontinuities=discontinuities,
            irregularities=frozenset(found),
            assumed=assumed | basis.assumed | self._defaults.keys,
        )

    def _pushes(self, forces: Floats, amplifier: Floats | float) -> Floats:
        torques = np.zeros((2, len(forces), 3))
        torques[:, :, 2] = (forces * self._arms * amplifier).T
        return np.concatenate([along_axes(forces), torques])

    def _sways(self, forces: Floats, amplifier: Floats | float) -> tuple[_Sway, _Sway]:
        """Return the sway under the forces, and that under their accidental torsion."""
        floors = self._floors
        loads = floors.push(self._pushes(forces, amplifier)).loads
        motion = floors.motion(self._structure.solver.displacements(loads.nodal))
        corners = floors.extents.swapaxes(0, 1)
        levers = (corners - floors.centre)[:, :, ::-1] * (-1, 1)

        def sway(pair: Floats) -> _Sway:
            return _Sway(
                own_direction(floors.drifts(pair)),
                np.array([own_direction(floors.drifts(pair, corner)) for corner in corners]),
                own_direction(pair) + pair[:, :, 2].T * levers,
            )

        return sway(motion[:2]), sway(motion[2:])

    def _measures(self, direct: _Sway, twist: _Sway) -> dict[str, list[Measure]]:
        code, storeys, floors = self._code, self._storeys, self._floors
        drift = np.maximum(np.abs(direct.drift), _TINY)
        stiffness = accumulate(floors, self._forces) / drift
        largest, mean = _extremes(direct.edge_drifts, twist.edge_drifts)
        waived = not gap_in(code, "stiffness_and_mass_waived") and all(
            code.stiffness_and_mass_waived(drift_ratios=ratios, category=self._basis.category)
            for ratios in (drift / floors.height[:, None])[~storeys.appendage].T.tolist()
        )
        # Each test, with the limit without which an edition cannot make it. They run when read.
        tests = {
            "torsion": (
                "TORSION_LIMIT",
                irregularities.torsion(code, storeys, (largest / mean).max(axis=0)),
            ),
            "soft_storey": (
                "least_storey_stiffness",
                () if waived else irregularities.soft_storeys(code, storeys, stiffness),
            ),
            "mass": ("MASS_LIMIT", () if waived else irregularities.masses(code, storeys)),
            "geometry": ("GEOMETRY_LIMIT", irregularities.widths(code, storeys)),
            "reentrant_corner": ("REENTRANT_LIMIT", irregularities.corners(code, storeys)),
        }
        return {
            name: [] if gap_in(code, limit) else [*test] for name, (limit, test) in tests.items()
        }

    def _torsion(
        self, found: set[Irregularity], direct: _Sway, twist: _Sway
    ) -> tuple[bool, Floats]:
        """Return whether drift is taken at the edges, and what multiplies accidental torsion."""
        code, rigid = self._code, self._floors.rigid[:, None]
        if gap_in(code, "torsion_amplifier"):
            return False, np.where(rigid, self._design_eccentricity(direct, twist), 1.0)
        if not code.amplifies_torsion(found, category=self._basis.category):
            return False, np.ones_like(self._forces)
        largest, mean = _extremes(direct.edge_displacements, twist.edge_displacements)
        each = np.vectorize(code.torsion_amplifier)(largest=largest, mean=mean)
        return True, np.where(rigid, each.max(axis=0), 1.0)

    def _design_eccentricity(self, direct: _Sway, twist: _Sway) -> Floats:
        """Return the lever over the accidental one. A floor's own twist tells its eccentricity."""
        own, accidental = (np.ptp(sway.edge_displacements, axis=0) for sway in (direct, twist))
        arms = np.maximum(self._arms, _TINY)
        width = arms / self._code.ACCIDENTAL_ECCENTRICITY
        e = np.minimum(arms * own / np.maximum(accidental, _TINY), width)
        return self._code.added_eccentricity(e=e, b=width) / arms

    def _count(self) -> int:
        """Return the number of storeys."""
        depth = np.ones(len(self._floors), dtype=np.int64)
        for floor, below in enumerate(self._floors.below.tolist()):
            depth[floor] += depth[below] if below >= 0 else 0
        return int(depth[~self._storeys.appendage].max())

    def _static_permitted(self, found: set[Irregularity]) -> bool:
        basis = self._basis
        return self._code.static_permitted(
            found,
            category=basis.category,
            risk=basis.risk,
            storeys=self._count(),
            height=self._storeys.height,
            period=max(each.period for each in self._directions),
            ts=basis.mapped and basis.mapped.ts,
        )

    def _is_modal(self, static_permitted: bool) -> bool:
        asked = self._subject.project.analysis.seismic
        if any(each.stated for each in self._directions) or self._basis.category == "A":
            return False
        return asked == "modal" or (asked != "static" and not static_permitted)

    def _peaks(self) -> list[Peak]:
        """Return the response to the design spectrum in each direction."""
        code, modes = self._code, self._modes
        sa = [code.spectral_acceleration(self._basis.spectrum, period=t) for t in modes.periods]
        accelerations = np.array(sa) * GRAVITY * self._basis.importance / self._system.R
        return [
            shake(self._structure, self._floors, modes, accelerations, axis, code.DAMPING)
            for axis in range(2)
        ]

    def _modal(self, cases: Cases, peaks: list[Peak]) -> tuple[_Sway, Floats, tuple[Modal, ...]]:
        """Replace the static cases with scaled modal ones. Torsion then has no sign either."""
        code, floors, modes = self._code, self._floors, self._modes
        drift, shears = np.zeros((2, len(floors), 2))
        edges, found = np.zeros((2, len(floors), 2)), []
        for axis, peak in enumerate(peaks):
            name, static = "xy"[axis], self._directions[axis]
            shear = float(peak.base_shear[axis])
            scale = code.modal_scale(static=static.shear, modal=shear)
            for table, values in (
                (cases.forces, peak.forces),
                (cases.element_forces, peak.element_forces),
                (cases.reactions, peak.reactions),
            ):
                table[f"E{name}"][:] = values * scale
                np.abs(table[f"T{name}"], out=table[f"T{name}"])
            shears[:, axis] = peak.shears[:, axis] * scale
            for_drift = code.modal_scale(static=static.least_drift_shear, modal=shear)
            drift[:, axis] = peak.drifts[:, axis] * for_drift
            for side in range(2):
                by_mode = floors.drifts(peak.modal_motion, floors.extents[:, side])
                edges[side, :, axis] = peak.combine(by_mode)[:, axis] * for_drift
            mass = min(float(modes.mass_ratios[:, axis].sum()), 1.0)
            found.append(Modal(len(modes.periods), mass, shear, scale))
        return _Sway(drift, edges, edges), -np.diff(shears, axis=0, append=0), tuple(found)

    def _redundancy(self, found: set[Irregularity]) -> float:
        if gap_in(self._code, "redundancy"):
            return 1.0
        usual = self._code.redundancy(category=self._basis.category)
        stated = self._subject.project.building.redundancy
        if usual == 1 or Irregularity.EXTREME_TORSION in found:
            return max(usual, stated or 1.0)
        reason = Text("The conditions for ρ = 1.0 are not tested.")
        return self._defaults.get("building.redundancy", usual, reason)

    def _stability(self) -> Floats:
        """Return θ from first-order drift, which is what its limit applies to."""
        return self._storeys.load[:, None] * self._storeys.flexibility

    def _magnify(self, cases: Cases, stability: Floats) -> Floats:
        """Allow for P-delta by 1 / (1 - θ) in the storeys where it is not negligible."""
        threshold = np.inf
        if not gap_in(self._code, "p_delta_threshold"):
            threshold = self._code.p_delta_threshold(
                storeys=self._count(), height=self._storeys.height
            )
        counted = np.where(stability > threshold, stability, 0.0)
        magnifier = 1 / (1 - np.minimum(counted, _LARGEST_STABILITY))
        by_stretch = np.vstack([magnifier, np.ones(2)])[self._storeys.of_stretch]
        for axis, name in enumerate("xy"):
            for case in (f"E{name}", f"T{name}"):
                cases.forces[case] *= by_stretch[:, axis, None, None]
                cases.reactions[case] *= magnifier[0, axis]
        return magnifier

    def _design(self, elastic: Floats) -> Floats:
        return self._code.design_drift(
            elastic=elastic, cd=self._system.Cd, importance=self._basis.importance
        )

    def _drift_limit(self, rho: float, modal: tuple[Modal, ...]) -> Floats:
        storeys, system = self._storeys, self._system
        masonry = storeys.shares(Kind.WALL, Family.MASONRY) > MOST
        framed = (storeys.shares(Kind.COLUMN) > _FRAMES_ALONE) & (system.frame is not None)
        limits = [
            self._code.drift_limit(
                height=self._floors.height,
                risk=self._basis.risk,
                category=self._basis.category,
                moment_frame=system.moment_frame or framed[axis],
                rho=rho,
                masonry=masonry[axis],
                system=system,
                scale=modal[axis].scale if modal else 1.0,
            )
            for axis in range(2)
        ]
        return np.column_stack(limits)


def _extremes(direct: Floats, twist: Floats) -> tuple[Floats, Floats]:
    """Return the larger and the mean of two edges' movements, for each sense of the torsion."""
    both = np.array([direct + twist, direct - twist])
    return np.abs(both).max(axis=1), np.maximum(np.abs(both.mean(axis=1)), _TINY)
