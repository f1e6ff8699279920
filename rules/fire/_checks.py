"""From a member's ratings to checks."""

import math

from ifc_sni.engine.check import CheckResult, Details, Status
from ifc_sni.fire.condition import Condition, aftermath
from ifc_sni.model.element import Element
from ifc_sni.repair.assessment.mending import mending
from ifc_sni.repair.assessment.rating import Rating, Use
from ifc_sni.repair.proofs.proof import HINGES
from ifc_sni.subject import Subject
from ifc_sni.text import Text

RELIEVE = Text("Repair the damaged members that shed load onto it, or strengthen it.")

_NO_ROW = Text(
    "It is in the fire zone, and the survey has no row for it. "
    "If the fire spared it, give it the grade none."
)
_WAS_WEAK = Text("It was already too weak before the fire.")
_STILL_WEAK = Text("Too weak, as it was before the fire")
_WAS_SOUND = Text("The fire is the cause.")
_STRONGER_HINGES = Text("The repair strengthens it in bending, so its hinges bring more shear.")
_UNPROVEN = Text("Its repair is not counted until it can be checked: state what that check needs.")
_MORE = 1.05
_ASSUMED_BARS = Text("Its bars are not known, and are taken as those that its design calls for.")


def concerned(subject: Subject) -> list[Element]:
    """Return the members that are surveyed, or that should be."""
    after = subject.get(aftermath)
    return [
        subject.building.elements[key] for key in sorted({*after.conditions, *after.unsurveyed})
    ]


def not_surveyed(member: Element) -> CheckResult:
    """Say that a member has no row, which does not make it sound."""
    return CheckResult.not_checked(member, _NO_ROW, needs=Text("a row in the survey"))


def finite(ratio: float | None) -> float | None:
    """Return a ratio, or None where there is no strength to divide by."""
    return ratio if ratio is not None and math.isfinite(ratio) else None


def spoken(use: Use) -> str:
    """Return a ratio as it is written in a sentence."""
    return Text("{ratio:.2f}", ratio=use.ratio) if math.isfinite(use.ratio) else Text("unbounded")


def repaired_use(subject: Subject, rating: Rating) -> Use | None:
    """Return a strength as its member's declared repair leaves it."""
    repair = mending(subject, rating.member)
    return repair.use(rating.effect, rating.where) if repair else None


def check_of(subject: Subject, rating: Rating, found: Condition | None) -> CheckResult:
    """Judge a strength after the fire, or as repaired where it would not pass without that."""
    repaired = repaired_use(subject, rating)
    relies = repaired is not None and bool(rating.after.fails or rating.doubt)
    judged = repaired if repaired and relies else rating.after
    details = Details(
        where=rating.where,
        mode=rating.mode,
        combination=judged.combination,
        clause=rating.clause,
        values=_values(rating, found, repaired),
        assumed=rating.assumed,
    )
    if rating.before.fails:
        details["title"] = _STILL_WEAK
    message = _message(rating, repaired)
    check = CheckResult.compare(
        rating.member,
        demand=judged.demand,
        capacity=judged.capacity,
        unit=rating.unit,
        message=message,
        **details,
    )
    reason = rating.void if check.status is Status.FAIL else "" if relies else rating.doubt
    if not reason:
        if check.status is Status.FAIL:
            repair = mending(subject, rating.member)
            unproven = repair is not None and rating.effect in repair.unproven
            check.remedy = _UNPROVEN if unproven else _remedy(rating, found, repaired)
        return check
    message = Text("{result} That is provisional. {reason}", result=message, reason=reason)
    return CheckResult.not_checked(rating.member, message, needs=rating.needs, **details)


def _values(
    rating: Rating, found: Condition | None, repaired: Use | None
) -> dict[str, float | str | bool | None]:
    values = {
        "ratio_before_fire": finite(rating.before.ratio),
        "ratio_after_fire": finite(rating.after.ratio),
        **({"ratio_repaired": finite(repaired.ratio)} if repaired else {}),
        "failed_before_fire": rating.before.fails,
        "demand_after_fire": rating.after.demand,
        "capacity_after_fire": rating.after.capacity,
        "service_ratio": finite(rating.service_ratio),
        "load_in_damaged_frame": finite(rating.shed),
        **rating.values,
    }
    if found:
        values |= {
            "basis": found.basis,
            "provisional": bool(found.provisional),
        }
    return values


def _message(rating: Rating, repaired: Use | None) -> Text:
    ratios = {"before": spoken(rating.before), "after": spoken(rating.after)}
    if repaired:
        template = (
            "Demand over strength is {before} before the fire, {after} after it, "
            "and {repaired} repaired."
        )
        message = Text(template, repaired=spoken(repaired), **ratios)
    else:
        message = Text(
            "Demand over strength is {before} before the fire and {after} after it.", **ratios
        )
    if (
        repaired
        and repaired.combination == HINGES
        and repaired.demand > _MORE * rating.after.demand
    ):
        message = Text("{first} {second}", first=message, second=_STRONGER_HINGES)
    if not rating.after.fails:
        return message
    cause = _WAS_WEAK if rating.before.fails else _WAS_SOUND
    if rating.mode == "design" and rating.doubt:
        return Text("{ratios} {cause} {bars}", ratios=message, cause=cause, bars=_ASSUMED_BARS)
    return Text("{ratios} {cause}", ratios=message, cause=cause)


def _remedy(rating: Rating, found: Condition | None, repaired: Use | None) -> Text:
    if repaired:
        return Text("The declared repair is not enough: make it stronger.")
    if found and found.destroyed:
        return Text("Prop it now, then replace it.")
    if (rating.service_ratio or 0.0) > 1:
        return Text("Prop it now, then strengthen it.")
    if rating.mode == "design" and rating.doubt:
        return Text("Find its bars and test its materials. Unless they are better, strengthen it.")
    if found is None or found.intact:
        if not rating.before.fails:
            return RELIEVE
    elif found.provisional:
        return Text("Test its materials, and strengthen it if they confirm this.")
    return Text("Strengthen it.")
