"""A column in a concrete jacket. Its old bars and ties add no strength."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from types import ModuleType
from typing import Any

import numpy as np

from ifc_sni import mechanics
from ifc_sni.codes import aci562_16
from ifc_sni.design.bars import BarSet, ColumnBars, Hoops, installed_bars
from ifc_sni.design.concrete.columns.bending import PLANES
from ifc_sni.design.concrete.columns.cages import cages_for
from ifc_sni.design.concrete.columns.findings import Limit, Numbers
from ifc_sni.design.concrete.columns.hoops import is_confinable
from ifc_sni.design.concrete.columns.shear import HINGES as BY_HINGES
from ifc_sni.design.concrete.columns.shear import (
    ShearCases,
    ShearLoads,
    shear_cases,
    shear_loads,
    shear_steel_limits,
    shear_strength,
)
from ifc_sni.design.concrete.columns.slenderness import stiffness_of
from ifc_sni.design.concrete.columns.strength import design_surface, reinforced
from ifc_sni.design.concrete.columns.ties import confinement_limits, tie_limits
from ifc_sni.design.concrete.columns.types import ColumnType, Group
from ifc_sni.loads import gravity_loads
from ifc_sni.model.section import Section
from ifc_sni.repair.assessment.rating import Effect
from ifc_sni.repair.bars import together
from ifc_sni.repair.jacket import STIFFNESS_FACTOR, STRENGTH_FACTOR, Jacket
from ifc_sni.repair.proofs.jacket_details import (
    PROP,
    interface_proof,
    needing_anchorage,
    propped_proof,
)
from ifc_sni.repair.proofs.lengths import (
    axial_proof,
    interaction_proof,
    lengths_of,
    places_in_groups,
)
from ifc_sni.repair.proofs.proof import HINGES, OLD_BARS, TESTS, Job, Proof
from ifc_sni.repair.state import jacket_length
from ifc_sni.text import Text
from ifc_sni.units import KN

_LOOSE = Text("Its new bars stop at the floors, and its old bars are not known.")


@lru_cache(maxsize=1024)
def jacketed_surface(
    code: ModuleType, section: Section, fc: float, core: Section, core_fc: float, bars: BarSet
) -> mechanics.InteractionSurface:
    """Return the design surface as if cast whole. The core counts for no more than the jacket."""
    ring = section.outline.difference(core.outline)
    concrete = mechanics.Regions([(core.outline, min(core_fc, fc)), (ring, fc)])
    steel = bars.for_mechanics()
    steel = mechanics.Bars(steel.centres, area=steel.area, fy=np.minimum(steel.fy, code.MAX_FY))
    return design_surface(code, reinforced(code, concrete, steel, fc))


@dataclass(frozen=True, eq=False)
class JacketedColumn:
    """Lengths of one column with their forces. Other bars can be tried under the same forces."""

    job: Job
    jacket: Jacket
    group: Group
    loads: ShearLoads

    @classmethod
    def all_of(cls, job: Job, jacket: Jacket) -> Iterator["JacketedColumn"]:
        """Yield a column's lengths. Its jacket must act."""
        code = job.code
        gross = stiffness_of(code, jacket.section, jacket.fc)
        whole = jacket.transformed(_modular_ratio(job, jacket), job.core.stiffness)
        inertia = STIFFNESS_FACTOR * np.array([whole.i_major, whole.i_minor])
        for group, chosen in job.frame.get(places_in_groups)[job.member.key]:
            kind = _typed(group.type, jacket)
            own = lengths_of(job, group, chosen, kind, gross._replace(inertia=inertia))
            yield cls(job, jacket, own, shear_loads(job.frame, own))

    def rebarred(self, job: Job, jacket: Jacket) -> "JacketedColumn":
        """Return it with another jacket of the same size and concrete."""
        group = replace(self.group, type=_typed(self.group.type, jacket))
        return JacketedColumn(job, jacket, group, self.loads)

    def proofs(self) -> Iterator[Proof]:
        """Yield every check that depends on its forces."""
        axial, interaction = self.strengths()
        yield from (axial, interaction, self.preload(), self.interface())
        if missing := self.job.lacks(["jacket.shear", "jacket.ties"], "ties"):
            yield from missing
        else:
            yield self.shear()
            yield from self.ties()

    def strengths(self) -> tuple[Proof, Proof]:
        """Check axial load, alone and with bending."""
        jacket, job = self.jacket, self.job
        axial = self._on_core(lambda fc: self._strength(axial_proof, "axial", fc, jacket.main))
        interaction = self._interaction(jacket.main if jacket.anchored else self.old_bars)
        if job.entry.anchored is None and interaction.passes:
            loose = self._interaction(self.old_bars or self._least_old_bars())
            if not loose.passes:
                needing_anchorage(interaction)
        return axial, interaction

    def shear(self) -> Proof:
        """Check shear in both planes, that from hinges included."""
        return self._on_core(self._shear)

    def ties(self) -> Iterator[Proof]:
        """Check the ties, and in a special frame the hoops' confinement."""
        job, kind, main, count = self.job, self.group.type, self.jacket.main, len(self.group)
        zones = [(hoops, end) for end in (True, False) if (hoops := self.jacket.hoops(end=end))]
        more: dict[str, Any] = {
            "assumed": job.response.system_assumed,
            "values": {"ties": str(job.entry.ties)},
        }
        remedy = Text("Use closer or larger ties, with more legs drilled through the core.")
        limits = [each for h, end in zones for each in tie_limits(kind, main, h, end=end)]
        yield job.ruled("jacket.ties", limits, count, remedy=remedy, **more)
        if is_confinable(kind):
            limits = [each for hoops, end in zones for each in self._confinement(hoops, end=end)]
            where = Text("confinement")
            yield job.ruled("jacket.ties", limits, count, 2, where=where, remedy=remedy, **more)

    def hoop_limits(self, hoops: Hoops, *, end: bool) -> list[Limit]:
        """Return all that is asked of some ties, with no trust in a doubtful core."""
        kind, core = self.group.type, self.job.core
        limits = [
            *tie_limits(kind, self.jacket.main, hoops, end=end),
            *(self._confinement(hoops, end=end) if is_confinable(kind) else ()),
        ]
        weak, cases = self._shear_cases(0.0 if core.doubt else core.fc)
        limits.append(shear_strength(weak, cases, hoops, end=end).limit)
        return limits + shear_steel_limits(weak, cases, hoops, end=end)

    def preload(self) -> Proof:
        """Check the old column alone under the dead load that it has when the jacket is cast."""
        job, code, core = self.job, self.job.code, self.job.core
        if job.entry.propped:
            return propped_proof(job)
        bars, area = self.old_bars, self.jacket.core.area
        steel, force = (bars.area, bars.force) if bars and core.fc else (0.0, 0.0)
        po = code.BLOCK_INTENSITY * core.fc * (area - steel) + force
        strength = float(code.design_axial_strength(po=po)) / KN if po else 0.0
        numbers = Numbers(self._preload / KN, strength, "kN")
        template = (
            "Alone, the old column carries {load:,.0f} kN of dead load and can take {most:,.0f}."
        )
        message = Text(template, load=numbers.demand, most=strength)
        proof = job.proof("jacket.preload", numbers, message, combination="D", remedy=PROP)
        proof.assumed = job.response.assumed | core.assumed
        return proof.doubted(core.doubt, TESTS)

    def interface(self) -> Proof:
        """Check the load and the shear that pass between the core and the jacket."""
        job, jacket, core, whole = self.job, self.jacket, self.jacket.core, self.jacket.section
        axial, major, minor = (_modular_ratio(job, jacket) * each for each in job.core.stiffness)
        pu = max(float(self.group.demands.axial.max()), float(self.group.takedown.max()))
        load = aci562_16.jacket_load(
            pu=pu, preload=self._preload, ea_core=axial * core.area, ea_jacket=jacket.ring_area
        )
        perimeter, length = core.outline.length, jacket_length(job.subject, job.member)
        shortest = min(length, float(self.group.restraint.length.min()))
        along = aci562_16.axial_interface_stress(
            load=0.0 if job.entry.bears else load, perimeter=perimeter, length=shortest
        )
        across = max(
            self._across(0, (whole.b, whole.h), (core.b, core.h), major),
            self._across(1, (whole.h, whole.b), (core.h, core.b), minor),
        )
        values = {
            "preload_kN": self._preload / KN,
            "jacket_load_kN": load / KN,
            "from_axial_load_MPa": along,
            "from_shear_MPa": across,
        }
        return interface_proof(job, jacket, along + across, perimeter * length, values)

    @cached_property
    def old_bars(self) -> BarSet | None:
        """At the strength that the fire left them."""
        job = self.job
        return job.core.bars(job.subject.get(installed_bars).column(job.member.key).main)

    @cached_property
    def _preload(self) -> float:
        job = self.job
        dead = job.subject.get(gravity_loads).takedown[job.member.key].D
        return 0.0 if job.entry.propped else dead

    @cached_property
    def _cases(self) -> ShearCases:
        """Old bars raise the moments at which hinges form, so here they count."""
        main = together(self.old_bars, self.jacket.main) or self.jacket.main
        return shear_cases(self.group, self.loads, np.arange(len(self.group)), main)

    def _least_old_bars(self) -> BarSet | None:
        """Return the least that the old column may have been built with, as the fire left it."""
        job, key = self.job, self.job.member.key
        installed, most = job.subject.get(installed_bars), job.code.MAX_COLUMN_STEEL_RATIO
        cover, grade = installed.column(key).cover.value, installed.main_grade(key)
        cages = cages_for(job.code, self.jacket.core, cover, grade, most, special=False)
        return job.core.bars(cages[0])

    def _interaction(self, bars: BarSet | None) -> Proof:
        if not (bars and bars.count >= 3):
            return self.job.proof("jacket.interaction", None, _LOOSE, needs=OLD_BARS)
        return self._on_core(lambda fc: self._strength(interaction_proof, "interaction", fc, bars))

    def _across(
        self, plane: int, whole: tuple[float, float], core: tuple[float, float], ratio: float
    ) -> float:
        """Return V Q/(I b) at the core's face.

        The analysed shear is all put through the core's width. That from hinges is shared with
        the jacket's sides by stiffness, or a weak core would rule out any jacket round it.
        """
        (b, h), (core_b, core_h), vu = whole, core, self._cases.vu[..., plane]
        share = min(ratio * core_b / (ratio * core_b + b - core_b), 1.0)
        shear = max(float(vu[:-1].max()), share * float(vu[-1].max()))
        return aci562_16.flexural_interface_stress(
            vu=shear, b=b, h=h, core_b=core_b, core_h=core_h, modular_ratio=ratio
        )

    def _on_core(self, check: Callable[[float], Proof]) -> Proof:
        """A doubtful core cannot pass a check that the jacket alone would fail."""
        core = self.job.core
        proof = check(core.fc)
        proof.values = {**proof.values, "core_fc_MPa": core.fc, "fc_MPa": self.jacket.fc}
        proof.assumed = core.assumed.union(proof.assumed)
        if core.doubt and proof.passes and check(0.0).fails:
            proof.doubted(core.doubt, TESTS)
        return proof

    def _strength(
        self, check: Callable[..., Proof], topic: str, core_fc: float, bars: BarSet
    ) -> Proof:
        job, jacket = self.job, self.jacket
        surface = jacketed_surface(job.code, jacket.section, jacket.fc, jacket.core, core_fc, bars)
        proof = check(job, f"jacket.{topic}", self.group, surface, STRENGTH_FACTOR)
        proof.remedy = proof.remedy or Text("Use more bars, or a larger jacket.")
        return proof

    def _shear_cases(self, core_fc: float) -> tuple[ColumnType, ShearCases]:
        """The monolithic factor is put on the demand, so that the ordinary limits serve."""
        fc, cases = self.jacket.shear_fc(core_fc), self._cases
        kept = (fc / self.jacket.fc) ** 0.5
        return replace(self.group.type, fc=fc), cases._replace(
            vu=cases.vu / STRENGTH_FACTOR,
            vc_end=cases.vc_end * kept,
            vc_middle=cases.vc_middle * kept,
        )

    def _shear(self, core_fc: float) -> Proof:
        job, (kind, cases) = self.job, self._shear_cases(core_fc)
        zones = [(hoops, end) for end in (True, False) if (hoops := self.jacket.hoops(end=end))]
        found = [shear_strength(kind, cases, hoops, end=end) for hoops, end in zones]
        zone = max(found, key=lambda each: float(each.limit.ratio.max()))
        n, combinations = int(zone.limit.ratio.argmax()), self.group.demands.combinations
        vu, most = (STRENGTH_FACTOR * float(np.ravel(each)[n]) for each in zone.limit[:2])
        by, plane = int(zone.by[n]), int(zone.plane[n])
        template = "Its shear is {vu:,.0f} kN; with {ties} its strength is {most:,.0f} kN."
        proof = job.proof(
            "jacket.shear",
            Numbers(vu, most, "kN"),
            Text(template, vu=vu, ties=str(job.entry.ties), most=most),
            where=PLANES[plane],
            combination=HINGES if by == BY_HINGES else combinations.name(by, self.group.rows[n]),
            remedy=Text("Use closer or larger ties, or a larger jacket."),
            values={"Vc_kN": zone.vc[n] / KN, "Vs_kN": zone.vs[n] / KN, "d_mm": cases.d[plane]},
            assumed=job.response.leans_on(combinations, max(by, 0)) | job.response.system_assumed,
            effect=Effect.SHEAR,
        )
        limits = [each for h, end in zones for each in shear_steel_limits(kind, cases, h, end=end)]
        least = job.ruled("jacket.shear", limits, len(self.group), remedy=proof.remedy)
        return least if least.fails and not proof.fails else proof

    def _confinement(self, hoops: Hoops, *, end: bool) -> list[Limit]:
        pu = self.group.quake_axial[1].max(axis=1)
        return confinement_limits(self.group.type, self.jacket.main, hoops, pu, end=end)


def _typed(kind: ColumnType, jacket: Jacket) -> ColumnType:
    bars = ColumnBars(jacket.main, jacket.hoops(end=True), jacket.hoops(end=False), jacket.cover)
    return replace(
        kind,
        section=jacket.section,
        fc=jacket.fc,
        bars=bars,
        main_grade=jacket.main_grade,
        tie_grade=jacket.tie_grade,
    )


def _modular_ratio(job: Job, jacket: Jacket) -> float:
    modulus = job.code.elastic_modulus
    return float(modulus(fc=job.member.material.fc) / modulus(fc=jacket.fc))
