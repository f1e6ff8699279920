"""From the proofs of a repair to checks."""

from collections.abc import Iterator

from ifc_sni.codes.clause import Clause
from ifc_sni.engine.check import CheckResult
from ifc_sni.model.element import Element, Kind
from ifc_sni.repair.assessment.mending import ratings_before_repair
from ifc_sni.repair.declared import repairs
from ifc_sni.repair.proofs.dispatch import proofs
from ifc_sni.repair.proofs.jacket_details import awaits_anchorage
from ifc_sni.repair.proofs.proof import Proof
from ifc_sni.subject import Subject
from ifc_sni.text import Text

from ..concrete._findings import checks
from ..fire._checks import finite, spoken

_COLUMN, _BEAM = "concrete.column.", "concrete.beam."


def repaired(subject: Subject) -> list[Element]:
    """Return the members that have a repair."""
    return [repair.member for repair in subject.get(repairs).values()]


def checks_of(
    subject: Subject,
    member: Element,
    topic: str,
    clause: Clause | None = None,
    *,
    columns: tuple[str, ...] = (),
    beams: tuple[str, ...] = (),
    others: tuple[str, ...] = (),
) -> Iterator[CheckResult]:
    """Yield a member's checks on one topic. They supersede the ordinary rules that are named."""
    own = [proof for proof in subject.get(proofs).of(member.key) if proof.topic == topic]
    prefix, names = (_BEAM, beams) if member.kind is Kind.BEAM else (_COLUMN, columns)
    # An answer for only some of its places leaves the ordinary checks standing.
    whole = all(proof.outcome is not None for proof in own)
    for proof, check in zip(own, checks(own, clause or Clause("", "")), strict=True):
        check.mode = "verify"
        check.clause = check.clause if str(check.clause) else ""
        if whole or awaits_anchorage(proof):
            check.supersedes = (*(prefix + name for name in names), *others)
        if proof.effect and check.ratio is not None:
            _add_states(subject, member, proof, check)
        yield check


def _add_states(subject: Subject, member: Element, proof: Proof, check: CheckResult) -> None:
    check.values = {**check.values, "ratio_repaired": check.ratio}
    rated = [r for r in ratings_before_repair(subject, member.key) if r.effect is proof.effect]
    if rated := [each for each in rated if each.where == proof.where] or rated:
        before = max((each.before for each in rated), key=lambda use: use.ratio)
        after = max((each.after for each in rated), key=lambda use: use.ratio)
        ratios = {
            "ratio_before_fire": finite(before.ratio),
            "ratio_after_fire": finite(after.ratio),
        }
        check.values = {**ratios, **check.values}
        check.message = Text(
            "{result} Demand over strength is {before} before the fire, {after} after it, "
            "and {repaired:.2f} repaired.",
            result=check.message,
            before=spoken(before),
            after=spoken(after),
            repaired=check.ratio,
        )
