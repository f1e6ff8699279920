"""From each repair to all its checks, at their worst over the analyses of the repaired frame."""

from collections import defaultdict
from collections.abc import Iterator

from ifc_sni.codes.seismic import Ductility
from ifc_sni.design.concrete.columns.groups import frame_class
from ifc_sni.fire.condition import aftermath
from ifc_sni.model.element import Kind
from ifc_sni.repair.assessment.actions import Action, verdict
from ifc_sni.repair.declared import Repair, repairs
from ifc_sni.repair.jacket import Jacket, jacket_of, takes_jacket
from ifc_sni.repair.proofs.frp import frp_proofs
from ifc_sni.repair.proofs.jacket_bars import steel_ratio_proof
from ifc_sni.repair.proofs.jacket_beam import JacketedSpan
from ifc_sni.repair.proofs.jacket_column import JacketedColumn
from ifc_sni.repair.proofs.jacket_details import anchorage_proof, concrete_proofs, thickness_proof
from ifc_sni.repair.proofs.lengths import places_in_groups, why_no_lengths
from ifc_sni.repair.proofs.proof import Job, Proof, worst
from ifc_sni.repair.proofs.spans import spans_of, why_no_spans
from ifc_sni.repair.proofs.steel import steel_proofs
from ifc_sni.repair.state import repaired_frames
from ifc_sni.subject import Subject
from ifc_sni.text import Text, phrase

_JACKET_KEYS = (
    "b_mm h_mm bars ties fc_MPa fy_MPa fyt_MPa cover_mm sprayed dowels roughened anchored"
)
_STRAP_KEYS = "strap_thickness_mm strap_width_mm strap_spacing_mm fy_MPa connection_kN anchored"
_FRP_KEYS = (
    "fibre environment ply_mm modulus_MPa rupture_strain wrap_plies wrap strip_width_mm "
    "strip_spacing_mm corner_radius_mm pull_off_MPa sustained_live"
)
_KEYS = {
    ("concrete_jacket", Kind.COLUMN): f"{_JACKET_KEYS} diameter_mm bears",
    ("concrete_jacket", Kind.BEAM): f"{_JACKET_KEYS} top_bars",
    ("steel_jacket", Kind.COLUMN): f"{_STRAP_KEYS} angle_area_mm2",
    ("steel_jacket", Kind.BEAM): f"{_STRAP_KEYS} plate_thickness_mm plate_width_mm",
    ("frp", Kind.COLUMN): _FRP_KEYS,
    ("frp", Kind.BEAM): f"{_FRP_KEYS} plies width_mm",
}
_ANY_MEMBER = ("surface_repair", "replace")
_BY_FORCE = ("jacket.shear", "jacket.ties", "jacket.interface", "jacket.preload")
_NO_ROOM = Text("The jacket is too thin to hold its bars, so it has no strength to check.")


class Proofs:
    """Each member's checks, worked out when they are first asked for."""

    def __init__(self, subject: Subject) -> None:
        self._subject = subject
        self._found: dict[int, list[Proof]] = {}

    def of(self, key: int) -> list[Proof]:
        """Return the checks of a member that has a repair."""
        if key not in self._found:
            self._found[key] = prove(self._subject, self._subject.get(repairs)[key])
        return self._found[key]


def proofs(subject: Subject) -> Proofs:
    """Return the checks of the declared repairs. Use it as `subject.get(proofs)`."""
    return Proofs(subject)


def jobs_of(subject: Subject, repair: Repair) -> list[Job]:
    """Return a repair in each analysis of the repaired building."""
    return [Job(subject, frame, repair) for frame in subject.get(repaired_frames)]


def prove(subject: Subject, repair: Repair) -> list[Proof]:
    """Check a repair under the forces that the subject's repairs give."""
    jobs = jobs_of(subject, repair)
    method = _method(jobs[0])
    if method.fails or repair.entry.method in _ANY_MEMBER or not takes_jacket(repair.member):
        return [method]
    check = {"frp": frp_proofs, "steel_jacket": steel_proofs}.get(repair.entry.method, _jacket)
    is_column, alike = repair.member.kind is Kind.COLUMN, defaultdict(list)
    for proof in (each for job in jobs for each in check(job)):
        # A column's governing place moves from one analysis to the other.
        where = proof.effect if is_column and proof.effect else proof.where
        alike[proof.topic, where].append(proof.doubted(repair.doubt))
    return [method, *map(worst, alike.values())]


def _method(job: Job) -> Proof:
    member, method = job.member, job.entry.method
    name = phrase(method.replace("_", " "))
    surveyed = member.key in job.subject.get(aftermath).conditions
    action = verdict(job.subject, member.key).action if surveyed else None
    if action is Action.REPLACE and method != "replace":
        message = Text("The fire destroyed it, so no {method} can mend it.", method=name)
        return job.proof("method", False, message, remedy=Text("Replace it."))
    if action is Action.STRENGTHEN and method == "surface_repair":
        message = Text("It must be strengthened, and a surface repair adds no strength.")
        return job.proof("method", False, message, remedy=Text("Jacket it, or replace it."))
    if method not in _ANY_MEMBER and not takes_jacket(member):
        template = (
            "A {method} is checked on concrete columns and beams, not on a {material} {kind}."
        )
        reason = Text(template, method=name, material=member.material.family, kind=member.kind)
        return job.proof("method", None, reason)
    usable = {"method", "propped", *_KEYS.get((method, member.kind), "").split()}
    if unused := ", ".join(key for key in job.repair.stated if key not in usable):
        template = "A {method} on a {kind} has no use for {keys}."
        reason = Text(template, method=name, kind=member.kind, keys=unused)
        return job.proof("method", None, reason, needs=Text("the right method in [[retrofit]]"))
    return job.proof("method", True, Text("Its repair is: {method}.", method=name))


def _jacket(job: Job) -> Iterator[Proof]:
    jacket, on_beam = jacket_of(job.subject, job.repair), job.member.kind is Kind.BEAM
    forces = ["jacket.flexure"] if on_beam else ["jacket.axial", "jacket.interaction"]
    forces += _BY_FORCE
    special = _is_special(job)
    yield from concrete_proofs(job, special=special)
    if jacket is None:
        yield from job.lacks([*forces, "jacket.steel_ratio", "jacket.thickness"], "b_mm", "h_mm")
        return
    for proof in _sized(job, jacket, forces, special=special):
        proof.assumed = jacket.assumed.union(proof.assumed)
        yield proof


def _sized(job: Job, jacket: Jacket, forces: list[str], *, special: bool) -> Iterator[Proof]:
    yield thickness_proof(job, jacket)
    if special:
        yield anchorage_proof(job)
    if jacket.on_beam or not job.entry.bars:
        forces = [*forces, "jacket.steel_ratio"]
    else:
        yield steel_ratio_proof(job, jacket, special=special)
    if not jacket.acts:
        yield from job.lacks(forces, "bars", "fc_MPa") or job.unknown(forces, _NO_ROOM)
    elif jacket.on_beam and (missing := job.lacks(forces, "ties")):
        yield from missing
    elif reason := jacket.obstacle or (why_no_spans if jacket.on_beam else why_no_lengths)(job):
        yield from job.unknown(forces, reason)
    elif jacket.on_beam:
        for design in spans_of(job):
            yield from JacketedSpan(job, jacket, design).proofs()
    else:
        for lengths in JacketedColumn.all_of(job, jacket):
            yield from lengths.proofs()


def _is_special(job: Job) -> bool:
    if job.member.kind is Kind.BEAM:
        return any(design.frame is Ductility.SPECIAL for design in spans_of(job))
    if groups := job.frame.get(places_in_groups).get(job.member.key):
        return any(group.type.special for group, _ in groups)
    return frame_class(job.response) is Ductility.SPECIAL
