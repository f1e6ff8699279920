"""What FRP and steel both do to a member whose section they leave as it is."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ifc_sni.design.concrete.beams import SpanDesign
from ifc_sni.design.concrete.beams.design import MIDDLE, Face
from ifc_sni.design.concrete.columns.bending import PLANES
from ifc_sni.design.concrete.columns.findings import Numbers
from ifc_sni.design.concrete.columns.shear import HINGES as BY_HINGES
from ifc_sni.design.concrete.columns.shear import shear_cases, shear_loads
from ifc_sni.design.concrete.columns.slenderness import stiffness_of
from ifc_sni.design.concrete.columns.types import Group
from ifc_sni.model.element import Kind
from ifc_sni.model.section import Shape
from ifc_sni.repair.assessment.rating import Effect
from ifc_sni.repair.proofs.lengths import lengths_of, places_in_groups, why_no_lengths
from ifc_sni.repair.proofs.proof import HINGES, OLD_BARS, Job, Proof, worst
from ifc_sni.repair.proofs.spans import (
    flexure_proof,
    shear_proof,
    spans_of,
    stirrup_shear,
    why_no_spans,
)
from ifc_sni.text import Text
from ifc_sni.units import KN

_NO_BARS = Text("The member's own bars and ties are not all known.")


class Web(NamedTuple):
    """A member along one shear."""

    size: float  # overall, below any slab
    depth: float  # to the bars, below any slab
    d: float
    vs: float  # of its own ties
    most_vs: float


Added = Callable[[Web], tuple[float, float]]  # gives the force added, and its factor


@dataclass(frozen=True, eq=False)
class Bonded:
    """A member at the strength that the fire left it, with its cover made good."""

    job: Job

    @property
    def is_beam(self) -> bool:
        """Otherwise it is a column."""
        return self.job.member.kind is Kind.BEAM

    @cached_property
    def groups(self) -> list[Group]:
        """A column's lengths, as slender as the fire left them."""
        job, found = self.job, []
        gross = stiffness_of(job.code, job.member.bar[1], job.member.material.fc or 0.0)
        left = gross._replace(inertia=gross.inertia * np.maximum(job.core.stiffness[1:], 0.05))
        for group, chosen in job.frame.get(places_in_groups).get(job.member.key, ()):
            found.append(lengths_of(job, group, chosen, group.type, left))
        return found

    def obstacles(self, topics: list[str]) -> list[Proof]:
        """Say why nothing can be checked. Empty if it can."""
        job = self.job
        if reason := why_no_spans(job) if self.is_beam else why_no_lengths(job):
            return job.unknown(topics, reason)
        if self.is_beam:
            known = all(
                all(face.strength for face in design.faces if face.mu)
                and all(each.stirrups for each in design.bars.sections)
                and design.mode == "verify"
                and (all(design.ends) or not design.ductile)
                for design in spans_of(job)
            )
        else:
            bars = [group.type.bars for group in self.groups]
            known = all(each.main and each.ties_end and each.ties_middle for each in bars)
        return [] if known else job.unknown(topics, _NO_BARS, OLD_BARS)

    def flexure(
        self, topic: str, strengthened: Callable[[SpanDesign, Face], Proof]
    ) -> Iterator[Proof]:
        """Check each face. What is on the soffit ends at the supports, so counts only between."""
        for design in spans_of(self.job):
            for face in design.faces:
                if face.zone == MIDDLE and face.sagging and face.bars and face.bars.bars:
                    yield strengthened(design, face)
                elif face.strength:
                    proof = flexure_proof(self.job, topic, design, face, face.strength.design)
                    proof.remedy = Text("Nothing on the soffit helps here: use a concrete jacket.")
                    proof.effect = None
                    yield proof

    def shear(self, topic: str, added: Added) -> Iterator[Proof]:
        """Check shear. The old ties and what is added share the limit on stirrups."""
        if self.is_beam:
            for design in spans_of(self.job):
                yield worst(self._beam_shear(topic, design, zone, added) for zone in range(3))
        else:
            yield worst(each for g in self.groups for each in self._column_shear(topic, g, added))

    def _beam_shear(self, topic: str, design: SpanDesign, zone: int, added: Added) -> Proof:
        job, shear, slab = self.job, design.shear[zone], design.shape.flange_thickness
        vs = min(stirrup_shear(job, design.bars.sections[zone].stirrups, shear.d), shear.most_vs)
        size, depth = (max(each - slab, 1.0) for each in (design.shape.h, shear.d))
        force, factor = added(Web(size, depth, shear.d, vs, shear.most_vs))
        strength = job.code.PHI_SHEAR * (shear.vc + vs + factor * min(force, shear.most_vs - vs))
        proof = shear_proof(job, topic, design, zone, strength)
        proof.values = {"Vc_kN": shear.vc / KN, "Vs_kN": vs / KN, "added_kN": force / KN}
        return proof

    def _column_shear(self, topic: str, group: Group, added: Added) -> Iterator[Proof]:
        job, code, kind = self.job, self.job.code, group.type
        section, bars, combinations = kind.section, kind.bars, group.demands.combinations
        assert bars.main and bars.ties_end and bars.ties_middle
        cases = shear_cases(group, shear_loads(job.frame, group), np.arange(len(group)), bars.main)
        most = code.max_stirrup_shear(fc=kind.fc, bw=cases.bw, d=cases.d)
        for ties, vc in ((bars.ties_end, cases.vc_end), (bars.ties_middle, cases.vc_middle)):
            legs = (ties.legs_h, ties.legs_b) if section.shape is Shape.RECTANGLE else (2, 2)
            given = {"av": np.multiply(legs, ties.leg_area), "s": ties.spacing, "fyt": ties.fy}
            vs = np.minimum(code.stirrup_shear_strength(d=cases.d, **given), most)
            webs = map(Web, (section.h, section.b), cases.d, cases.d, vs, most)
            force, factor = np.transpose(list(map(added, webs)))
            force = force * (np.pi / 4 if section.shape is Shape.CIRCLE else 1.0)
            strength = code.PHI_SHEAR * (vc + vs + factor * np.minimum(force, most - vs))
            at = np.unravel_index((cases.vu / strength).argmax(), cases.vu.shape)
            vu, by, plane = float(cases.vu[at]) / KN, int(cases.by[at]), int(at[2])
            template = "Its shear is {vu:,.0f} kN; repaired, its strength is {most:,.0f} kN."
            yield job.proof(
                topic,
                Numbers(vu, float(strength[at]) / KN, "kN"),
                Text(template, vu=vu, most=strength[at] / KN),
                where=PLANES[plane],
                combination=HINGES
                if by == BY_HINGES
                else combinations.name(by, int(group.rows[at[1]])),
                values={
                    "Vc_kN": vc[at] / KN,
                    "Vs_kN": vs[plane] / KN,
                    "added_kN": force[plane] / KN,
                },
                assumed=kind.assumed | job.response.leans_on(combinations, max(by, 0)),
                effect=Effect.SHEAR,
            )
