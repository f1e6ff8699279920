"""Whether a repair suits its member, and what it does to the burnt members round it."""

from collections.abc import Iterator

from ifc_sni.engine.check import CheckResult, Status
from ifc_sni.engine.rule import Priority, rule
from ifc_sni.fire.condition import aftermath
from ifc_sni.model.element import Element
from ifc_sni.repair.assessment.mending import ratings_before_repair, repaired_ratings
from ifc_sni.repair.assessment.rating import Rating
from ifc_sni.repair.declared import repairs
from ifc_sni.repair.proofs.dispatch import proofs
from ifc_sni.subject import Subject
from ifc_sni.text import Text

from ._checks import checks_of, repaired


@rule(
    "retrofit.method",
    title="Repair does not suit the member",
    priority=Priority.HIGH,
    over=repaired,
)
def method(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Find repairs that do less than the damage calls for, or that cannot be checked.

    A destroyed member must be replaced, and a weakened one needs more than a surface repair.
    Jackets and FRP are checked on concrete columns and beams. A key that the method has no use for
    is reported.
    """
    return checks_of(subject, member, "method")


@rule(
    "retrofit.frame.residual",
    title="Burnt member overloaded in the repaired frame",
    priority=Priority.HIGH,
)
def residual(subject: Subject) -> Iterator[CheckResult]:
    """Find burnt members that were strong enough until the repairs of others changed their load."""
    conditions = subject.get(aftermath).conditions
    for key, rated in subject.get(repaired_ratings).items():
        if key not in conditions or conditions[key].intact:
            continue
        earlier = {(each.effect, each.where): each for each in ratings_before_repair(subject, key)}
        pairs = [(each, earlier.get((each.effect, each.where), each)) for each in rated]
        held = [
            (now, then)
            for now, then in pairs
            if (then is now or not then.after.fails) and not _answered(subject, now)
        ]
        if not held:
            continue
        now, then = max(held, key=lambda pair: pair[0].after.ratio)
        ratios = {
            "ratio_before_fire": then.before.ratio,
            "ratio_after_fire": then.after.ratio,
            "ratio_repaired": now.after.ratio,
        }
        message = Text(
            "Demand over strength ({effect}) is {ratio_before_fire:.2f} before the fire, "
            "{ratio_after_fire:.2f} after it, and {ratio_repaired:.2f} in the repaired frame.",
            effect=now.effect,
            **ratios,
        )
        check = CheckResult.compare(
            now.member,
            demand=now.after.demand,
            capacity=now.after.capacity,
            unit=now.unit,
            message=message,
            where=now.where,
            combination=now.after.combination,
            clause=now.clause,
            remedy=Text("Strengthen it too."),
            values=ratios,
            assumed=now.assumed,
        )
        if reason := now.void if check.status is Status.FAIL else now.doubt:
            check = CheckResult.not_checked(now.member, reason, needs=now.needs, values=ratios)
        yield check


def _answered(subject: Subject, rating: Rating) -> bool:
    """Whether the member's own repair is checked for that strength, in the same frame."""
    key = rating.member.key
    own = subject.get(proofs).of(key) if key in subject.get(repairs) else ()
    return any(proof.effect is rating.effect and proof.outcome is not None for proof in own)
