"""A beam in a concrete jacket. Its old main bars count where they are known; its stirrups never."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ifc_sni.codes.edition import gap_in
from ifc_sni.codes.seismic import Ductility
from ifc_sni.design.bars import BarSet, BeamBars, Hoops, installed_bars
from ifc_sni.design.concrete.beams import SpanDesign, beam_designs
from ifc_sni.design.concrete.beams.design import MIDDLE, Face
from ifc_sni.design.concrete.beams.flexure import BeamShape, Bending, bending, minimum_steel
from ifc_sni.design.concrete.beams.stirrups import is_hinge
from ifc_sni.design.concrete.beams.strengths import faces
from ifc_sni.design.concrete.columns.findings import Limit, Numbers
from ifc_sni.repair.bars import jacketed_bars
from ifc_sni.repair.jacket import STRENGTH_FACTOR, Jacket
from ifc_sni.repair.proofs.jacket_details import (
    PROP,
    grade_limits,
    interface_proof,
    needing_anchorage,
    propped_proof,
)
from ifc_sni.repair.proofs.proof import OLD_BARS, TESTS, Job, Proof, worst
from ifc_sni.repair.proofs.spans import (
    flexure_proof,
    gravity_on,
    place,
    shear_proof,
    stirrup_shear,
)
from ifc_sni.text import Text
from ifc_sni.units import KNM, M

_LEVER = 0.9  # of d
_NO_BARS = Text("Its old bars here are not known, and the jacket adds none.")
_HINGE_BARS = Text("Its old bars are not known, and they add to the shear when its ends yield.")


@dataclass(frozen=True, eq=False)
class JacketedSpan:
    """One span with its forces. Other bars can be tried under the same forces."""

    job: Job
    jacket: Jacket
    design: SpanDesign

    @cached_property
    def old(self) -> BeamBars:
        """The bars as they were built."""
        return self.job.subject.get(installed_bars).beam(self.design.beam.span)

    @cached_property
    def bars(self) -> BeamBars:
        """Old and new together."""
        return jacketed_bars(self.old, self.job.core, self.jacket)

    def proofs(self) -> Iterator[Proof]:
        """Yield every check of the span."""
        yield from map(self.flexure, self.design.faces)
        yield from (self.steel_ratio(), self.preload(), self.interface())
        yield from (worst(self.shear(zone) for zone in range(3)), self.ties())

    def bending(self, zone: int, sagging: bool) -> Bending | None:
        """Return a face's strength as if cast whole, if its bars are known."""
        tension, opposite = faces(self.bars.sections[zone], sagging)
        if tension is None:
            return None
        return bending(self.job.code, self.design.shape, tension, opposite, sagging=sagging)

    def flexure(self, face: Face) -> Proof:
        """Check one face. A doubtful core cannot pass what the jacket alone would fail."""
        job, state = self.job, self.bending(face.zone, face.sagging)
        if state is None:
            where = place(self.design, face)
            return job.proof("jacket.flexure", None, _NO_BARS, needs=OLD_BARS, where=where)
        strength = STRENGTH_FACTOR * state.design
        proof = flexure_proof(job, "jacket.flexure", self.design, face, strength)
        proof.values = {"Mn_kNm": state.mn / KNM, "phi": state.phi, "d_mm": state.d}
        proof.remedy = Text("Use more bars in this face, or a deeper jacket.")
        if job.core.doubt and face.mu > self.alone(face):
            proof.doubted(job.core.doubt, TESTS)
        if job.entry.anchored is None and face.zone != MIDDLE and not self._holds_loose(face):
            needing_anchorage(proof)
        return proof

    def _holds_loose(self, face: Face) -> bool:
        """Whether an end is strong enough with the new bars stopped short of it."""
        job, loose = self.job, self.job.repair.changed(anchored=False)
        jacket = replace(self.jacket, entry=loose.entry)
        span = JacketedSpan(replace(job, repair=loose), jacket, self.design)
        return not face.mu or span.flexure(face).passes

    def alone(self, face: Face) -> float:
        """Return the design strength of the jacket's two sides and its own bars."""
        jacket = self.jacket
        if not (jacket.anchored or face.zone == MIDDLE):
            return 0.0
        sides = BeamShape(jacket.section.b - jacket.core.b, jacket.section.h, jacket.fc)
        tension, opposite = (jacket.main, jacket.top)[:: 1 if face.sagging else -1]
        state = bending(self.job.code, sides, tension, opposite, sagging=face.sagging)
        return STRENGTH_FACTOR * state.design

    def shear(self, zone: int) -> Proof:
        """Check one zone."""
        job, design, shear = self.job, self.design, self.design.shear[zone]
        vs = stirrup_shear(job, self.bars.sections[zone].stirrups, shear.d)

        def strength(share: float) -> float:
            nominal = share * shear.vc + min(vs, share * shear.most_vs)
            return float(STRENGTH_FACTOR * job.code.PHI_SHEAR * nominal)

        proof = shear_proof(job, "jacket.shear", design, zone, strength(1.0))
        proof.remedy = Text("Use closer or larger stirrups, or a larger jacket.")
        if job.core.doubt and shear.vu > strength(self.trusted):
            proof.doubted(job.core.doubt, TESTS)
        ends = (each for at in self.old.sections[::2] for each in (at.top, at.bottom))
        return proof.doubted(_HINGE_BARS if design.ductile and not all(ends) else "", OLD_BARS)

    @property
    def trusted(self) -> float:
        """The share of the web's strength in shear that is beyond doubt."""
        jacket = self.jacket
        return (jacket.shear_fc(0.0) / self.design.shape.fc) ** 0.5 if self.job.core.doubt else 1.0

    def ties(self) -> Proof:
        """Check the stirrups' spacing and least area, and those of hoops in a ductile frame."""
        zones = ((zone, each.stirrups) for zone, each in enumerate(self.bars.sections))
        limits = [each for zone, hoops in zones if hoops for each in self.hoop_limits(zone, hoops)]
        remedy = Text("Use closer or larger stirrups.")
        where, assumed = self.design.beam.label, self.job.response.system_assumed
        return self.job.ruled(
            "jacket.ties", limits, leading=len(limits), remedy=remedy, where=where, assumed=assumed
        )

    def hoop_limits(self, zone: int, hoops: Hoops) -> list[Limit]:
        """Return what a zone asks of its stirrups besides strength. They hold the new bars."""
        code, design, shear = self.job.code, self.design, self.design.shear[zone]
        clause, widest = code.clauses.STIRRUP_SPACING, min(shear.spacing, shear.d / 2)
        db = min(each.smallest for each in (self.jacket.main, self.jacket.top) if each.bars)
        if design.ductile and is_hinge(design, zone):
            if design.frame is Ductility.SPECIAL:
                clause = code.clauses.SPECIAL_BEAM_HOOPS
                hinge = code.max_special_beam_hoop_spacing(d=shear.d, db=db, hoop=hoops.diameter)
            elif gap := gap_in(code, "max_intermediate_beam_hoop_spacing"):
                clause, hinge = gap.clause, widest
            else:
                clause = code.clauses.INTERMEDIATE_BEAM_HOOPS
                hinge = code.max_intermediate_beam_hoop_spacing(
                    d=shear.d, db=db, hoop=hoops.diameter
                )
            widest = min(widest, float(hinge))
        given = hoops.legs_h * hoops.leg_area / hoops.spacing
        least = hoops.spacing * given / max(shear.minimum, 1e-9)
        area_clause = code.clauses.MIN_SHEAR_STEEL
        return [
            Limit(hoops.spacing, widest, "mm", clause, _say_spacing, widest),
            Limit(shear.minimum * M, given * M, "mm²/m", area_clause, _say_stirrups, least),
        ]

    def steel_ratio(self) -> Proof:
        """Check the least steel and the least strain of each face in tension, and the new bars."""
        job, code, design = self.job, self.job.code, self.design
        limits = []
        for face in design.faces:
            tension = faces(self.bars.sections[face.zone], face.sagging)[0]
            state = self.bending(face.zone, face.sagging)
            if face.mu and tension and tension.bars and state:
                top = design.beam.span.cantilever and not face.sagging
                least = minimum_steel(code, design.shape, state.d, tension.fy, cantilever_top=top)
                least = min(least, 4 / 3 * face.for_strength / STRENGTH_FACTOR)
                strain, eps_t = code.min_flexural_strain(fy=tension.fy), max(state.eps_t, 0.0)
                limits += [
                    Limit(least, tension.area, "mm²", code.clauses.BEAM_MIN_STEEL, _say_least),
                    Limit(strain, eps_t, "", code.clauses.BEAM_STRAIN, _say_strain),
                ]
        leading, special = max(len(limits), 1), design.frame is Ductility.SPECIAL
        limits += grade_limits(job, self.jacket.main, special=special)
        main = self.jacket.main
        pitch = (self.jacket.section.b - 2 * self.jacket.inset) / max(main.count - 1, 1)
        if not gap_in(code, "max_crack_control_spacing"):
            widest = code.max_crack_control_spacing(fy=main.fy, cover=self.jacket.inset)
            limits.append(Limit(pitch, widest, "mm", code.clauses.CRACK_CONTROL, _say_pitch))
        remedy = Text("Balance its top and bottom bars, or use a deeper jacket.")
        where = design.beam.label
        return job.ruled("jacket.steel_ratio", limits, leading=leading, where=where, remedy=remedy)

    def preload(self) -> Proof:
        """Check the old beam alone under its dead load and that of the wet jacket."""
        job, core = self.job, self.job.core
        if job.entry.propped:
            return propped_proof(job)
        before = job.subject.get(beam_designs).by_row.get(self.design.beam.row)
        moments = gravity_on(job.response, self.design, 1.0, 0.0).zone_moments()[0].max(axis=1)
        left, proofs = jacketed_bars(self.old, core, None), []
        for zone, sagging in ((0, False), (MIDDLE, True), (2, False)):
            moment = float(moments[zone, int(sagging)])
            proofs.append(
                self._unpropped(before, faces(left.sections[zone], sagging), moment, sagging)
            )
        return worst(proofs).doubted(core.doubt, TESTS)

    def _unpropped(
        self,
        before: SpanDesign | None,
        bars: tuple[BarSet | None, BarSet | None],
        moment: float,
        sagging: bool,
    ) -> Proof:
        job, (tension, opposite), strength = self.job, bars, 0.0
        if moment and (before is None or tension is None):
            reason = Text("Its old bars are not known, and it is not said to be propped.")
            return job.proof("jacket.preload", None, reason, needs=OLD_BARS)
        if before and tension and job.core.fc:
            shape = before.shape._replace(fc=job.core.fc)
            strength = bending(job.code, shape, tension, opposite, sagging=sagging).design
        numbers = Numbers(moment / KNM, strength / KNM, "kNm")
        template = (
            "Alone, the old beam carries {load:,.1f} kNm of dead load and can take {most:,.1f}."
        )
        message = Text(template, load=numbers.demand, most=numbers.capacity)
        more = {"where": self.design.beam.label, "assumed": job.response.assumed}
        return job.proof("jacket.preload", numbers, message, combination="D", remedy=PROP, **more)

    def interface(self) -> Proof:
        """Check the whole shear flow, V / 0.9 d, over the old soffit and sides."""
        core, design = self.jacket.core, self.design
        perimeter = core.b + 2 * (core.h - design.shape.flange_thickness)
        stress = max(zone.vu / (_LEVER * zone.d) for zone in design.shear) / perimeter
        area = perimeter * design.beam.span.clear
        proof = interface_proof(self.job, self.jacket, stress, area, {})
        proof.where = design.beam.label
        return proof


def _say_spacing(has: float, most: float) -> Text:
    template = "Its stirrups are {has:,.0f} mm apart; at most {most:,.0f} is allowed."
    return Text(template, has=has, most=most)


def _say_stirrups(least: float, has: float) -> Text:
    template = "It needs at least {least:,.0f} mm² of stirrups a metre, and has {has:,.0f}."
    return Text(template, least=least, has=has)


def _say_least(least: float, has: float) -> Text:
    return Text("A face needs {least:,.0f} mm² of bars, and has {has:,.0f}.", least=least, has=has)


def _say_pitch(has: float, most: float) -> Text:
    template = "Its bottom bars are {has:,.0f} mm apart; at most {most:,.0f} is allowed."
    return Text(template, has=has, most=most)


def _say_strain(least: float, has: float) -> Text:
    return Text("Its bars reach a strain of {has:.4f}, and need {least:g}.", least=least, has=has)
