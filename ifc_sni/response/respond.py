"""From a subject to the response of its frame."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np

from ifc_sni.analysis.results import Result, analyse, vibrate, with_p_delta
from ifc_sni.analysis.solver import UnstableError
from ifc_sni.analysis.structure import Structure
from ifc_sni.aside import meanwhile
from ifc_sni.codes.sni1727_2020 import Combination
from ifc_sni.loads import gravity_loads
from ifc_sni.loads.occupancy import ROOF
from ifc_sni.model.source import Floats
from ifc_sni.response.basis import seismic_basis
from ifc_sni.response.cases import Cases
from ifc_sni.response.combinations import Combinations
from ifc_sni.response.defaults import Defaults
from ifc_sni.response.discontinuities import bearing_stretches
from ifc_sni.response.frame import FrameResponse
from ifc_sni.response.gravity import Gravity, gravity_cases, reductions
from ifc_sni.response.model import Changes, analytical_model
from ifc_sni.response.quake import Quake
from ifc_sni.response.rows import service_combinations, spell_out
from ifc_sni.response.shaking import Shaking
from ifc_sni.response.standards import standards
from ifc_sni.response.storeys import Storeys, find_storeys
from ifc_sni.response.system import choose_system
from ifc_sni.response.wind import Wind, wind_loading, wind_speed
from ifc_sni.subject import Subject


def frame_response(subject: Subject) -> FrameResponse:
    """Return the response of the building as modelled. Ask for it with `subject.get`."""
    return respond(subject, Changes())


def respond(subject: Subject, changes: Changes) -> FrameResponse:
    """Analyse the frame under every load that the project file gives enough for."""
    codes = standards(subject)
    defaults, inferred, cases = Defaults(subject), Defaults(subject), Cases()
    # The frame needs no loads, so it is made first: they may still be underway.
    linear = analytical_model(subject, changes, defaults)
    with meanwhile(partial(gravity_cases, subject, linear, changes.weight)) as placed:
        linear.solver.factorise()
        gravity = placed()
    takedown = subject.get(gravity_loads)
    reduced = reductions(takedown, subject.building, linear.stretches)
    storeys = find_storeys(linear, gravity, reduced)
    system = choose_system(subject, storeys, inferred)
    structure = _second_order(linear, gravity) if subject.project.analysis.p_delta else linear
    basis, speed = subject.get(seismic_basis), wind_speed(subject)
    sways = len(storeys.floors) and (basis or speed)

    def solve(case: str) -> Result:
        return analyse(structure, gravity.loading.combined(gravity.factors(case)))

    # One case at a time on each thread, which bounds the memory.
    with ThreadPoolExecutor(2) as threads:
        vibration = threads.submit(vibrate, structure, storeys.floors) if sways else None
        for case, result in zip(gravity.cases, threads.map(solve, gravity.cases), strict=True):
            cases.add([case], result)
    modes = vibration.result() if vibration else None

    quake = wind = None
    if modes:
        if speed:
            wind, loading = wind_loading(subject, storeys, modes, speed)
            cases.add(wind.cases, analyse(structure, loading))
        if basis and system:
            shaking = Shaking(subject, structure, storeys, modes, basis, system)
            quake = shaking.run(cases, inferred.keys)

    recipe = _Recipe(takedown.cases, tuple(cases.forces), gravity.patterned, quake, wind)
    rho = quake.rho if quake else 1.0

    def amplified(factor: float) -> Combinations:
        rows = recipe.make(codes.strength_combinations, factor)
        return rows.where(rows.seismic)

    founded = [takedown.tributary[key] for key in linear.foundations.tolist()]
    return FrameResponse(
        structure=structure,
        storeys=storeys,
        gravity=gravity,
        forces=cases.forces,
        deflections=cases.deflections,
        reactions=cases.reactions,
        element_forces=cases.element_forces,
        imbalance=cases.imbalance,
        live_factor=reduced[:, 0],
        roof_factor=reduced[:, 1],
        foundation_factors=np.reshape([(f.live_factor, f.roof_factor) for f in founded], (-1, 2)),
        strength=recipe.make(codes.strength_combinations, rho, _boost(storeys, quake)),
        service=recipe.make(partial(service_combinations, codes), rho),
        amplified=amplified,
        second_order=structure is not linear,
        buckles=bool(subject.project.analysis.p_delta) and structure is linear,
        worker_load=codes.loads.concentrated_load(use=ROOF),
        system=system,
        quake=quake,
        wind=wind,
        assumed=takedown.assumed | defaults.keys,
        system_assumed=inferred.keys | (basis.assumed if basis and inferred.keys else frozenset()),
    )


@dataclass(frozen=True, eq=False)
class _Recipe:
    """What the combinations depend on."""

    gravity: tuple[str, ...]
    cases: tuple[str, ...]
    patterned: bool
    quake: Quake | None
    wind: Wind | None

    def make(
        self, listing: Callable[..., list[Combination]], rho: float, boost: Floats | None = None
    ) -> Combinations:
        quake = self.quake
        present = [*self.gravity, *(["W"] if self.wind else []), *(["Ex", "Ey"] if quake else [])]
        sds = quake.basis.sds if quake and quake.basis.category != "A" else 0.0
        rows = spell_out(
            listing(present, sds=sds, rho=rho, orthogonal=True),
            patterned=self.patterned,
            wind=self.wind,
            modal=bool(quake and quake.modal),
        )
        return Combinations.of(list(rows), self.cases, boost)


def _second_order(linear: Structure, gravity: Gravity) -> Structure:
    """Return the frame softened by factored gravity load, or as it is if it would buckle."""
    factors = 1.2 * gravity.factors("D") + gravity.factors("L")
    try:
        return with_p_delta(linear, gravity.loading, factors)
    except UnstableError:
        return linear


def _boost(storeys: Storeys, quake: Quake | None) -> Floats | None:
    if quake is None or not quake.discontinuities or quake.basis.category in ("A", None):
        return None
    bearing = bearing_stretches(storeys, quake.discontinuities)
    return np.where(bearing, max(quake.system.omega / quake.rho, 1.0), 1.0)
