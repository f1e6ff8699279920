"""FRP along a beam's soffit, or round a beam or column."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from ifc_sni.assumption import Assumption
from ifc_sni.codes import aci440_2r_17 as aci
from ifc_sni.design.concrete.beams import SpanDesign
from ifc_sni.design.concrete.beams.design import MIDDLE, Face
from ifc_sni.design.concrete.columns.findings import Limit, Numbers
from ifc_sni.design.concrete.columns.strength import surface_of
from ifc_sni.design.concrete.columns.types import Group
from ifc_sni.loads import gravity_loads
from ifc_sni.model.section import Shape
from ifc_sni.repair.proofs.bonded import Bonded, Web
from ifc_sni.repair.proofs.lengths import axial_proof, interaction_proof
from ifc_sni.repair.proofs.proof import TESTS, Job, Proof, worst
from ifc_sni.repair.proofs.spans import flexure_proof, gravity_on, spans_of, stirrup_shear
from ifc_sni.text import Text
from ifc_sni.units import KN, KNM

LEAST_PULL_OFF = 1.4
_WIDEST_STRIPS = 600.0
_MORE = Text("Use more plies, or a concrete jacket.")
_WEATHER = Assumption(
    "retrofit.environment",
    "exterior",
    Text("FRP whose exposure is not stated is taken as outside."),
)


def frp_proofs(job: Job) -> Iterator[Proof]:
    """Yield every check of an FRP repair."""
    frp, entry = _Frp(job), job.entry
    yield _substrate(job)
    on_soffit = frp.is_beam and (entry.plies or not entry.wrap_plies)
    topics = ["frp.flexure"] if on_soffit else []
    if entry.wrap_plies or not frp.is_beam:
        topics += ["frp.shear"] if frp.is_beam else ["frp.shear", "frp.confinement"]
    keys = ["fibre", "ply_mm", "modulus_MPa", "rupture_strain"]
    keys += ["plies", "width_mm"] if on_soffit else ["wrap_plies"]
    if entry.strip_width_mm or entry.strip_spacing_mm:
        keys += ["strip_width_mm", "strip_spacing_mm"]
    topics.append("frp.limit")
    if missing := job.lacks(topics, *keys) or frp.obstacles(topics):
        yield from missing
        return
    if entry.environment is None:
        job.subject.assume(_WEATHER)
    for proof in frp.proofs():
        proof.remedy = proof.remedy or _MORE
        proof.assumed = {*proof.assumed, *([] if entry.environment else [_WEATHER.key])}
        yield proof.doubted(job.core.doubt, TESTS)


def _substrate(job: Job) -> Proof:
    def say_fc(least: float, has: float) -> Text:
        template = "The concrete has {has:.3g} MPa, and FRP needs {least:g}."
        return Text(template, has=has, least=least)

    def say_bond(least: float, has: float) -> Text:
        template = "Its pull-off strength is {has:g} MPa, and FRP needs {least:g}."
        return Text(template, has=has, least=least)

    clause, pull_off = aci.STRENGTHENING_LIMIT._replace(number=""), job.entry.pull_off_MPa
    limits = [Limit(aci.MIN_SUBSTRATE_FC, job.core.fc, "MPa", clause, say_fc)]
    if pull_off is not None:
        limits.append(Limit(LEAST_PULL_OFF, pull_off, "MPa", clause, say_bond))
    remedy = Text("Cut back to sound concrete and make good, or use a concrete jacket.")
    proof = job.ruled("frp.substrate", limits, remedy=remedy, assumed=job.core.assumed)
    if pull_off is None:
        reason = Text("No pull-off strength is stated for the prepared surface.")
        proof.doubted(reason, Text("pull_off_MPa in [[retrofit]]"))
    return proof.doubted(job.core.doubt, TESTS)


def _most_from_strips(web: Web, width: float, spacing: float) -> float:
    """Return the most Vf for which strips are close enough that no crack passes between them.

    ACI 440.2R-17, 11.4.2, spaces their centres as stirrups: at d/2, or at d/4 beyond half of the
    limit on Vs. The gap of d/4 is that of the 2008 edition.
    """
    widest = min(web.d / 2, _WIDEST_STRIPS)
    if spacing <= max(width, widest / 2):
        return math.inf
    if spacing > min(widest, width + web.d / 4):
        return 0.0
    return max(web.most_vs / 2 - web.vs, 0.0)


@dataclass(frozen=True, eq=False)
class _Frp(Bonded):
    def proofs(self) -> Iterator[Proof]:
        entry = self.job.entry
        if self.is_beam and entry.plies:
            yield from self.flexure("frp.flexure", self._soffit)
        if entry.wrap_plies:
            yield from self.shear("frp.shear", self._strips)
        for group in self.groups:
            yield from self._confinement(group)
        limits = map(self._column_limit, self.groups)
        yield worst((*limits, *(p for each in spans_of(self.job) for p in self._beam_limits(each))))

    def laminate(self, plies: int | None) -> aci.Laminate:
        entry = cast(Any, self.job.entry)
        kept = aci.environmental_factor(
            fibre=entry.fibre, environment=entry.environment or "exterior"
        )
        strain = kept * entry.rupture_strain
        return aci.Laminate(
            plies=plies or 0, ply=entry.ply_mm, modulus=entry.modulus_MPa, rupture_strain=strain
        )

    def _soffit(self, design: SpanDesign, face: Face) -> Proof:
        job, shape, bars = self.job, design.shape, face.bars
        assert bars and face.strength
        laminate, width = self.laminate(job.entry.plies), min(job.entry.width_mm or 0.0, shape.bw)
        dead, service = (
            float(gravity_on(job.response, design, 1.0, live).zone_moments()[0, MIDDLE, :, 1].max())
            for live in (0.0, 1.0)
        )
        # The flange counts only while the neutral axis lies within it.
        for b in (max(shape.flange_width, shape.bw), shape.bw):
            beam = aci.Beam(b=b, h=shape.h, d=face.d, fc=shape.fc, steel=bars.area, fy=bars.fy)
            eps_bi = aci.initial_strain(beam, moment=0.0 if job.entry.propped else dead)
            state = aci.flexural_strength(beam, laminate, width=width, eps_bi=eps_bi)
            if state.c <= shape.flange_thickness:
                break
        proof = flexure_proof(job, "frp.flexure", design, face, state.design)
        stress = aci.service_stresses(beam, laminate, width=width, eps_bi=eps_bi, moment=service)
        creep = aci.CREEP_RUPTURE_RATIO[job.entry.fibre or ""] * laminate.rupture_strain
        ratio = max(stress.ratio, stress.frp / (creep * laminate.modulus))
        proof.values = {
            "c_mm": state.c,
            "phi": state.phi,
            "frp_strain": state.frp_strain,
            "initial_strain": eps_bi,
            "service_stress_ratio": ratio,
        }
        if ratio > 1 and not proof.fails:
            proof.outcome = Numbers(service / KNM, service / ratio / KNM, "kNm")
            template = "In service its bars, concrete or FRP reach {ratio:.2f} times their limit."
            proof.message, proof.combination = Text(template, ratio=ratio), "D+L"
        return proof

    def _strips(self, web: Web) -> tuple[float, float]:
        entry = self.job.entry
        width, spacing = entry.strip_width_mm or 1.0, entry.strip_spacing_mm or 1.0
        found = aci.shear_strength(
            self.laminate(entry.wrap_plies),
            scheme=cast(Any, entry.wrap or ("u" if self.is_beam else "full")),
            fc=max(self.job.core.fc, 1e-3),
            depth=web.depth,
            width=width,
            spacing=spacing,
        )
        return min(found.vf, _most_from_strips(web, width, spacing)), found.psi

    def _confinement(self, group: Group) -> Iterator[Proof]:
        job, kind, entry = self.job, group.type, self.job.entry
        section, main, radius = kind.section, kind.bars.main, entry.corner_radius_mm
        assert main
        circular, why = section.shape is Shape.CIRCLE, None
        if not circular and radius is None:
            yield from job.lacks(["frp.confinement"], "corner_radius_mm")
            return
        if entry.wrap not in (None, "full") or (entry.strip_spacing_mm or 0) > (
            entry.strip_width_mm or 0
        ):
            why = Text("Only a full and continuous wrap confines.")
        elif not circular:
            why = aci.wrap_obstacle(b=section.b, h=section.h, corner_radius=radius or 0.0)
            if section.shape is not Shape.RECTANGLE:
                why = Text("A wrap confines only a rectangle or a circle.")
        for check, bending in ((axial_proof, False), (interaction_proof, True)):
            found = aci.confine(
                self.laminate(entry.wrap_plies),
                fc=kind.fc,
                b=section.b,
                h=section.h,
                corner_radius=None if circular else radius,
                steel_ratio=main.area / section.area,
                bending=bending,
            )
            fcc = kind.fc if why else found.fcc
            proof = check(
                job, "frp.confinement", group, surface_of(job.code, section, fcc, main), 1
            )
            proof.where = proof.where if bending else Text("axial load")
            proof.values = {**proof.values, "fcc_MPa": fcc, "pressure_MPa": found.pressure}
            if why or not found.counts:
                reason = why or Text("The wrap's pressure is under 0.08 f'c, so it adds nothing.")
                proof.message = Text("{result} {reason}", result=proof.message, reason=reason)
                proof.effect = None
            yield proof

    @property
    def _factors(self) -> tuple[float, float]:
        sustained = bool(self.job.entry.sustained_live)
        return (
            aci.strengthening_limit(dead=1.0, live=0.0),
            aci.strengthening_limit(dead=0.0, live=1.0, sustained=sustained),
        )

    def _column_limit(self, group: Group) -> Proof:
        job, kind, (dead, live) = self.job, group.type, self._factors
        assert kind.bars.main
        load = job.frame.get(gravity_loads).takedown[job.member.key]
        most = surface_of(job.code, kind.section, kind.fc, kind.bars.main).max_compression
        return self._limit((dead * load.D + live * (load.L + load.Lr)) / KN, most / KN, "kN")

    def _beam_limits(self, design: SpanDesign) -> Iterator[Proof]:
        job = self.job
        demands = gravity_on(job.response, design, *self._factors)
        moment, sagging = demands.zone_moments()[0, MIDDLE, :, 1].max(), design.strengths.bending
        if job.entry.plies and (state := sagging[MIDDLE][1]):
            yield self._limit(moment / KNM, state.design / KNM, "kNm")
        clear = demands.places[:, -1]
        start, end = (
            np.minimum(each, clear / 2) for each in design.bars.hoop_zones or [clear / 4] * 2
        )
        between = demands.largest(demands.shear, demands.shear_by, start, clear - end)[0][0]
        loads = (demands.shear[0, 0], between, demands.shear[0, -1])
        for zone, load in enumerate(loads) if job.entry.wrap_plies else ():
            shear = design.shear[zone]
            vs = min(
                stirrup_shear(job, design.bars.sections[zone].stirrups, shear.d), shear.most_vs
            )
            strength = job.code.PHI_SHEAR * (design.shear[MIDDLE].vc + vs)
            yield self._limit(load / KN, strength / KN, "kN")

    def _limit(self, demand: float, capacity: float, unit: str) -> Proof:
        template = "With its FRP lost it must carry {load:,.0f} {unit}, and can take {most:,.0f}."
        return self.job.proof(
            "frp.limit",
            Numbers(float(demand), float(capacity), unit),
            Text(template, load=demand, unit=unit, most=capacity),
            combination="{:g}D+{:g}L".format(*self._factors),
            remedy=Text("It is too weak for FRP: use a concrete jacket."),
            assumed=self.job.response.assumed | self.job.core.assumed,
        )
