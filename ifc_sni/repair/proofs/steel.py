"""Steel straps or a casing, angles at a column's corners, and a plate under a beam."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ifc_sni.codes import en1998_3_2005 as en
from ifc_sni.design.bars import Bar, BarSet
from ifc_sni.design.concrete.beams import SpanDesign
from ifc_sni.design.concrete.beams.design import Face
from ifc_sni.design.concrete.beams.flexure import bending
from ifc_sni.design.concrete.columns.findings import Numbers
from ifc_sni.design.concrete.columns.strength import surface_of
from ifc_sni.design.concrete.columns.types import Group
from ifc_sni.model.section import Shape
from ifc_sni.repair.jacket import MONOLITHIC, STRENGTH_FACTOR
from ifc_sni.repair.proofs.bonded import Bonded, Web
from ifc_sni.repair.proofs.lengths import axial_proof, interaction_proof
from ifc_sni.repair.proofs.proof import TESTS, Job, Proof
from ifc_sni.repair.proofs.spans import flexure_proof
from ifc_sni.text import Text
from ifc_sni.units import KN

_STRAPS = ("strap_thickness_mm", "strap_width_mm", "strap_spacing_mm")
_PLATE = ("plate_thickness_mm", "plate_width_mm")
_MORE = Text("Use more steel or a stronger connection, or a concrete jacket.")
_OPEN = Text("Straps round a beam work only if they are closed through the slab.")


def steel_proofs(job: Job) -> Iterator[Proof]:
    """Yield every check of a steel repair."""
    steel, entry = _Steel(job), job.entry
    plated = steel.is_beam and any(getattr(entry, key) for key in _PLATE)
    angled = not steel.is_beam and entry.angle_area_mm2
    for proof in (
        *(steel.straps() if not plated or any(getattr(entry, key) for key in _STRAPS) else ()),
        *(steel.plate() if plated else ()),
        *(steel.angles() if angled else ()),
    ):
        proof.remedy = proof.remedy or _MORE
        is_strength = proof.topic != "steel_jacket.spacing"
        yield proof.doubted(job.core.doubt if is_strength else "", TESTS)


@dataclass(frozen=True, eq=False)
class _Steel(Bonded):
    def straps(self) -> Iterator[Proof]:
        job, entry, section = self.job, self.job.entry, self.job.member.bar[1]
        topics = ["steel_jacket.shear", "steel_jacket.spacing"]
        thickness, width, spacing = (getattr(entry, key) for key in _STRAPS)
        if missing := job.lacks(topics, *_STRAPS, "fy_MPa"):
            yield from missing
            return
        most = max(min(section.b, section.h) / 2, width)
        template = "Its straps are {has:,.0f} mm apart; at most {most:,.0f} is allowed."
        message, remedy = Text(template, has=spacing, most=most), Text("Put them closer.")
        yield job.proof(topics[1], Numbers(spacing, most, "mm"), message, remedy=remedy)

        def added(web: Web) -> tuple[float, float]:
            given = {"thickness": thickness, "width": width, "spacing": spacing}
            return en.strap_shear_strength(h=web.size, fy=entry.fy_MPa or 0.0, **given), 1.0

        for proof in self.obstacles(topics[:1]) or self.shear(topics[0], added):
            loose = self.is_beam and not entry.anchored
            yield proof.doubted(_OPEN if loose else "", Text("anchored in [[retrofit]]"))

    def plate(self) -> Iterator[Proof]:
        topics = ["steel_jacket.flexure"]
        missing = self.job.lacks(topics, *_PLATE, "fy_MPa", "connection_kN")
        yield from missing or self.obstacles(topics) or self.flexure(topics[0], self._plated)

    def angles(self) -> Iterator[Proof]:
        job, topics = self.job, ["steel_jacket.axial", "steel_jacket.interaction"]
        if job.member.bar[1].shape is not Shape.RECTANGLE:
            yield from job.unknown(topics, Text("Corner angles need a rectangular column."))
        elif missing := job.lacks(topics, *_STRAPS, "fy_MPa", "connection_kN"):
            yield from missing
        else:
            yield from self.obstacles(topics) or (p for g in self.groups for p in self._angled(g))

    def _with_steel(self, own: BarSet, area: float, places: list[tuple[float, float]]) -> BarSet:
        """Add each piece as a bar that carries no more than its connection does."""
        entry = self.job.entry
        fy = min(entry.fy_MPa or 0.0, (entry.connection_kN or 0.0) * KN / area) * STRENGTH_FACTOR
        self.job.subject.assume(MONOLITHIC)
        added = tuple(Bar(*place, math.sqrt(4 * area / math.pi), fy) for place in places)
        return replace(own, bars=own.bars + added)

    def _plated(self, design: SpanDesign, face: Face) -> Proof:
        job, shape, entry = self.job, design.shape, self.job.entry
        assert face.bars
        area = (entry.plate_thickness_mm or 0.0) * min(entry.plate_width_mm or 0.0, shape.bw)
        tension = self._with_steel(face.bars, area, [(0.0, -shape.h / 2)])
        state = bending(job.code, shape, tension, design.bars.middle.top, sagging=True)
        proof = flexure_proof(job, "steel_jacket.flexure", design, face, state.design)
        proof.values = {"plate_force_kN": tension.bars[-1].fy * area / KN, "phi": state.phi}
        proof.assumed = {*proof.assumed, MONOLITHIC.key}
        if state.eps_t < job.code.min_flexural_strain(fy=face.fy) and not proof.fails:
            proof.outcome = False
            proof.message = Text("With the plate it is over-reinforced, and would crush.")
            proof.remedy = Text("Use a smaller plate, or a concrete jacket.")
        return proof

    def _angled(self, group: Group) -> Iterator[Proof]:
        job, kind, section = self.job, group.type, group.type.section
        assert kind.bars.main
        corners = [
            (x * (section.b / 2 - 1), y * (section.h / 2 - 1)) for x in (-1, 1) for y in (-1, 1)
        ]
        bars = self._with_steel(kind.bars.main, job.entry.angle_area_mm2 or 0.0, corners)
        surface = surface_of(job.code, section, kind.fc, bars)
        for check, topic in ((axial_proof, "axial"), (interaction_proof, "interaction")):
            proof = check(job, f"steel_jacket.{topic}", group, surface, 1.0)
            proof.assumed = {*proof.assumed, MONOLITHIC.key, *kind.assumed}
            yield proof
