"""The class of each member's damage, what to do about it, and how good the evidence is."""

import math
from collections.abc import Iterator

from ifc_sni.codes.clause import Clause
from ifc_sni.engine.check import CheckResult, Working
from ifc_sni.engine.rule import Priority, rule
from ifc_sni.fire import materials
from ifc_sni.fire.condition import Condition, aftermath
from ifc_sni.fire.survey.rows import collect
from ifc_sni.model.element import Element
from ifc_sni.project.survey import Damage
from ifc_sni.repair.assessment.actions import Action, Verdict, verdict
from ifc_sni.repair.assessment.mending import mending
from ifc_sni.repair.assessment.rating import Rating
from ifc_sni.repair.assessment.ratings import ratings_of
from ifc_sni.subject import Subject
from ifc_sni.text import Text, phrase

from ._checks import RELIEVE, concerned, finite, not_surveyed, repaired_use

_TITLES = {
    Action.SURFACE_REPAIR: Text("Fire damage: repair the surface"),
    Action.STRENGTHEN: Text("Fire damage: strengthen"),
    Action.REPLACE: Text("Fire damage: replace"),
}
_REMEDIES = {
    Action.SURFACE_REPAIR: Text("Cut back to sound material, and make good."),
    Action.STRENGTHEN: Text("Cut back to sound material, and strengthen it."),
    Action.REPLACE: Text("Replace or rebuild it."),
}
_BOND = Text("Its bars passed 300 °C, so have their laps and anchorages looked at.")
_BOLTS = Text("It passed 400 °C: replace its high-strength bolts, and inspect its connections.")
_UNRATED = Text("Its strength with that repair could not be checked.")
_JOINTS = Text("an inspection of burnt connections")
_COUPONS = Text("It passed 650 °C: test samples of its steel.")


@rule(
    "fire.damage",
    title="Damaged by fire",
    clause=Clause("Damage classes after Concrete Society TR68", ""),
    priority=Priority.HIGH,
    over=concerned,
)
def damage(subject: Subject, member: Element) -> Iterator[CheckResult]:
    """Give each member a class and an action, and find those that need more than cleaning.

    The worst of the surveyor's grade and the signs noted sets the class. The action is none,
    surface repair, strengthen or replace, with "prop now" where unfactored gravity load exceeds the
    design strength that is left. A member in the fire zone with no row is not assumed to be sound.
    """
    found = subject.get(aftermath).conditions.get(member.key)
    if found is None:
        yield not_surveyed(member)
        return
    action, prop_now, failing, _ = ruling = verdict(subject, member.key)
    values = _values(subject, member, found, ruling.with_old())
    message = _message(found, ruling.with_old(), values)
    repair = mending(subject, member) if action not in (None, Action.NONE) else None
    if action is None:
        yield CheckResult.not_checked(
            member, message, needs=Text("a grade in the survey"), values=values
        )
    elif action is Action.NONE or (found.damage is Damage.LIGHT and not failing):
        if found.provisional and found.concrete and not found.concrete.heated:
            reason = Text("{result} {reason}", result=message, reason=found.provisional)
            yield CheckResult.not_checked(member, reason, needs=Text("cores"), values=values)
        elif found.hot_joints and not (repair and repair.method == "replace"):
            yield CheckResult.not_checked(member, message, needs=_JOINTS, values=values)
        else:
            yield CheckResult.passed(member, message, values=values)
    elif repair and repair.suits and all(_mended(subject, each) for each in failing):
        template = "{result} A repair is declared: {method}."
        message = Text(template, result=message, method=phrase(repair.method.replace("_", " ")))
        if repair.rated:
            yield CheckResult.passed(member, message, values=values)
        else:
            message = Text("{first} {second}", first=message, second=_UNRATED)
            yield CheckResult.not_checked(member, message, values=values)
    else:
        title, remedy = _TITLES[action], _REMEDIES[action]
        if found.intact and failing:
            remedy = RELIEVE
        if prop_now:
            title = Text("{title}, and prop now", title=title)
            remedy = Text("Prop it now, and keep people from under it. {then}", then=remedy)
        yield CheckResult.failed(member, message, title=title, remedy=remedy, values=values)


@rule("fire.evidence", title="The survey's evidence is in doubt", priority=Priority.NORMAL)
def evidence(subject: Subject) -> Iterator[CheckResult]:
    """Find members whose evidence disagrees with itself, or is too thin to pass them on.

    The order of trust is: cores and steel tests; the measured depth of damage; the fire's duration
    or peak temperature; a hammer or a grade alone. Each message says which evidence was used.
    """
    for row in subject.get(collect).empty_rooms:
        template = "{place} of the survey names the room {room}, but no member was found round it."
        reason = Text(template, place=row.place, room=row.room)
        yield CheckResult.not_checked((), reason, needs=Text("the names of the members"))
    for key in subject.get(collect).not_structure:
        reason = Text(
            "The survey names it, but it is not structure, so its damage is not assessed."
        )
        yield CheckResult.not_checked(subject.building.elements[key], reason)
    for key, found in subject.get(aftermath).conditions.items():
        member = subject.building.elements[key]
        values = {"basis": found.basis, "provisional": bool(found.provisional)}
        for reason in found.disagreements:
            yield CheckResult.not_checked(
                member, reason, needs=Text("a second survey"), values=values
            )
        if found.provisional and found.provisional not in found.disagreements:
            needs = Text("tests of its materials")
            yield CheckResult.not_checked(member, found.provisional, needs=needs, values=values)
        elif found.basis and not found.disagreements:
            message = Text("Its evidence agrees; the basis is: {basis}.", basis=found.basis)
            yield CheckResult.passed(member, message, values=values)


def _mended(subject: Subject, rating: Rating) -> bool:
    use = repaired_use(subject, rating)
    return use is not None and not use.fails


def _values(
    subject: Subject, member: Element, found: Condition, ruling: Verdict
) -> dict[str, float | str | bool | None]:
    rated = [each for each in ratings_of(subject, member.key) if isinstance(each, Rating)]
    values: dict[str, float | str | bool | None] = {
        "grade": None if found.damage is None else str(found.damage),
        "damage_class": None if found.damage is None else int(found.damage),
        "action": ruling.action,
        "prop_now": ruling.prop_now,
        "provisional": bool(found.provisional),
        **dict(found.evidence.notes),
    }
    if found.evidence.propped is not None:
        values["propped"] = found.evidence.propped
    if rated:
        values["ratio_before_fire"] = finite(max(each.before.ratio for each in rated))
        values["ratio_after_fire"] = finite(max(each.after.ratio for each in rated))
        if any(repaired := [repaired_use(subject, each) for each in rated]):
            uses = (use or each.after for use, each in zip(repaired, rated, strict=True))
            values["ratio_repaired"] = finite(max(use.ratio for use in uses))
    if peaks := [
        peak for each in rated if isinstance(peak := each.values.get("bar_peak_C"), float)
    ]:
        values["bar_peak_C"] = max(peaks)
    if (
        found.concrete
        and not found.destroyed
        and math.isfinite(depth := found.concrete.damaged_depth)
    ):
        values["cut_back_mm"] = depth
    if found.steel:
        values |= {
            "steel_peak_C": found.steel.peak_celsius,
            "bolt_strength_kept": found.steel.bolts,
        }
    return values


def _message(found: Condition, ruling: Verdict, values: Working) -> Text:
    if ruling.action is None:
        return Text("The survey gives it no damage grade.")
    grade = Text("not given") if found.damage is None else str(found.damage)
    action = Text("{action}, prop now", action=ruling.action) if ruling.prop_now else ruling.action
    sentences = [Text("Its damage grade is {grade}. Action: {action}.", grade=grade, action=action)]
    if ruling.failing and not found.destroyed:
        if all(each.before.fails for each in ruling.failing):
            sentences.append(Text("It is too weak, as it was before the fire."))
        elif found.intact:
            sentences.append(Text("It lost no strength, but its burnt neighbours overload it."))
        else:
            sentences.append(Text("The fire has left it too weak."))
    if float(values.get("bar_peak_C") or 0) > materials.BOND_LOST_ABOVE:
        sentences.append(_BOND)
    peak = found.steel.peak_celsius if found.steel else 0.0
    if found.hot_joints:
        sentences.append(_BOLTS)
    if peak > materials.STEEL_TESTED_ABOVE and found.evidence.tested_fy is None:
        sentences.append(_COUPONS)
    message = sentences[0]
    for sentence in sentences[1:]:
        message = Text("{first} {second}", first=message, second=sentence)
    return message
