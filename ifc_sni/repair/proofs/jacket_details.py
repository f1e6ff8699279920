"""What jackets on columns and on beams both need: thickness, concrete, room, and the interface."""

from collections.abc import Iterator

from ifc_sni.codes import aci562_16
from ifc_sni.codes.clause import Clause
from ifc_sni.codes.edition import gap_in
from ifc_sni.design.bars import BarSet
from ifc_sni.design.concrete.columns.findings import Limit, Numbers
from ifc_sni.project.notation import bar_area
from ifc_sni.repair.jacket import Jacket
from ifc_sni.repair.proofs.proof import TESTS, Job, Proof
from ifc_sni.text import Text

PRACTICE = Clause("Jacketing practice, after IS 15988", "")
CAST, SPRAYED = 100.0, 75.0
STRONGER_BY = 5.0
WIDEST_DOWELS = 500.0
_INNER_GAP = 20.0  # for concrete to pass between the new bars and the old face
_ANCHORED = Text("anchored in [[retrofit]]")
_PLAIN = Text("Its main bars are plain; only spirals may be.")


def thickness_proof(job: Job, jacket: Jacket) -> Proof:
    """Check that it can be cast or sprayed, and that its bars fit in it."""
    least, bars = SPRAYED if job.entry.sprayed else CAST, job.entry.bars
    if bars:
        least = max(least, jacket.inset + bars.largest + _INNER_GAP)
    has = max(jacket.thickness, 0.0)
    message = Text("It is {has:,.0f} mm thick, and needs {least:,.0f}.", has=has, least=least)
    if jacket.thickness <= 0:
        message = Text("The jacket does not enclose the member.")
    remedy = Text(
        "Make it at least {b:,.0f} × {h:,.0f} mm overall.",
        b=jacket.core.b + 2 * least,
        h=jacket.core.h + (1 if jacket.on_beam else 2) * least,
    )
    return job.proof("jacket.thickness", Numbers(least, has, "mm"), message, remedy=remedy)


def concrete_proofs(job: Job, *, special: bool) -> Iterator[Proof]:
    """Check its concrete against the core's, and against the least allowed."""
    if job.entry.fc_MPa is None:
        yield from job.lacks(["jacket.concrete"], "fc_MPa")
        return
    code, core, fc = job.code, job.core, job.entry.fc_MPa
    # Where an edition's own limits are not held, concrete.material.* says so.
    floor = 0.0 if gap_in(code, "MIN_FC") else code.MIN_FC_SPECIAL if special else code.MIN_FC
    least = max(core.sound_fc + STRONGER_BY, floor)
    template = "Its concrete is {fc:.3g} MPa round a core of {core:.3g}; it should be {least:.3g}."
    yield job.proof(
        "jacket.concrete",
        Numbers(least, fc, "MPa"),
        Text(template, fc=fc, core=core.sound_fc, least=least),
        clause=code.clauses.CONCRETE_STRENGTH if least == floor else PRACTICE,
        remedy=Text("Specify f'c of at least {least:.3g} MPa.", least=least),
        values={"core_fc_MPa": core.sound_fc},
        assumed=core.assumed,
    )


def grade_limits(job: Job, bars: BarSet, *, special: bool) -> list[Limit]:
    """Return the limits on the grade and surface of new main bars."""
    code = job.code

    def say(fy: float, most: float) -> Text:
        return Text(
            "Its bars have fy = {fy:g} MPa; the most allowed is {most:g}.", fy=fy, most=most
        )

    most = code.MAX_FY_SPECIAL if special and not gap_in(code, "MAX_FY_SPECIAL") else code.MAX_FY
    deformed = sum(not bar.plain for bar in bars.bars)
    return [
        Limit(bars.fy, most, "MPa", code.clauses.BAR_GRADE, say),
        Limit(bars.count, deformed, "bars", code.clauses.DEFORMED_BARS, lambda *_: _PLAIN),
    ]


def interface_proof(
    job: Job, jacket: Jacket, stress: float, area: float, values: dict[str, float]
) -> Proof:
    """Check dowels by shear friction, with no cohesion, against a stress over an area."""
    code, entry, fy = job.code, job.entry, jacket.main_grade.of(plain=False)[0]
    rough, dowels = entry.roughened is not False, entry.dowels
    friction = code.FRICTION_ROUGHENED if rough else code.FRICTION_SMOOTH
    if dowels:
        fy = jacket.main_grade.of(plain=dowels.plain)[0]
    diameter = dowels.diameter if dowels else 13.0
    needed = aci562_16.dowels_needed(
        force=stress * area,
        area=bar_area(diameter),
        fy=min(fy, code.MAX_FY_SHEAR),
        friction=friction,
        phi=code.PHI_SHEAR,
    )
    proof = job.proof("jacket.interface", None, "", assumed=job.response.assumed)
    proof.values = {
        **values,
        "stress_MPa": stress,
        "area_mm2": area,
        "dowels_needed": needed,
        "bond_tests_needed": stress > aci562_16.BOND_TESTS_ABOVE,
        "dowels_needed_by_stress": stress > aci562_16.DOWELS_ABOVE,
    }
    if dowels is None:
        template = (
            "No dowels are stated. The interface carries {stress:.2f} MPa, which needs {count} D13 "
            "in a roughened surface."
        )
        proof.message = Text(template, stress=stress, count=needed)
        proof.needs = Text("dowels and roughened in [[retrofit]]")
        return proof
    spacing = dowels.widest_spacing

    def strength(friction: float) -> float:
        fc = max(min(job.core.fc, jacket.fc), 1e-3)
        given = {"avf": bar_area(diameter), "fy": fy, "fc": fc, "area": spacing**2}
        return float(code.PHI_SHEAR * code.shear_friction_strength(friction=friction, **given))

    capacity = strength(friction) / spacing**2
    proof.outcome, proof.clause = Numbers(stress, capacity, "MPa"), code.clauses.SHEAR_FRICTION
    proof.remedy = Text("Roughen the old surface, and use larger or closer dowels.")
    proof.message = Text(
        "The interface carries {stress:.2f} MPa, and {dowels} can take {capacity:.2f}. Embed them "
        "{depth:,.0f} mm in sound concrete; their anchorage is not checked.",
        stress=stress,
        dowels=str(dowels),
        capacity=capacity,
        depth=10 * diameter,
    )
    if spacing > WIDEST_DOWELS and not proof.fails:
        proof.outcome, proof.clause = Numbers(spacing, WIDEST_DOWELS, "mm"), PRACTICE
        template = "Its dowels are {has:,.0f} mm apart; at most {most:,.0f} is allowed."
        proof.message = Text(template, has=spacing, most=WIDEST_DOWELS)
    if entry.roughened is None and stress * spacing**2 > strength(code.FRICTION_SMOOTH):
        reason = Text("It holds only if the old surface is roughened.")
        proof.doubted(reason, Text("roughened in [[retrofit]]"))
    # Friction is capped at a fifth of the core's strength.
    halved = stress > code.PHI_SHEAR * 0.2 * job.core.fc / 2
    return proof.doubted(job.core.doubt if halved else "", TESTS)


def anchorage_proof(job: Job) -> Proof:
    """Ask whether new bars pass through the joints, whose checks would count on them."""
    if job.entry.anchored is None:
        reason = Text(
            "The checks of its joints count on new bars that are not said to pass through them."
        )
        return job.proof("jacket.anchorage", None, reason, needs=_ANCHORED)
    message = Text("Its new bars stop at the joints, and are not counted there.")
    if job.entry.anchored:
        message = Text("Its new bars are said to be anchored; their embedment is not checked.")
    return job.proof("jacket.anchorage", True, message)


def awaits_anchorage(proof: Proof) -> bool:
    """Whether a jacket's check would pass if its bars were said to be anchored."""
    return proof.outcome is None and proof.needs == _ANCHORED and proof.topic.startswith("jacket.")


def needing_anchorage(proof: Proof) -> Proof:
    """Withdraw a pass that counts on an anchorage which is not stated."""
    reason = Text("It holds only if its new bars are anchored through the joints.")
    return proof.doubted(reason, _ANCHORED)


def propped_proof(job: Job) -> Proof:
    """Pass a member that carries nothing while its jacket is cast."""
    return job.proof("jacket.preload", True, Text("It is propped while its jacket is cast."))


PROP = Text("Prop it until the jacket has hardened, and state propped = true.")
