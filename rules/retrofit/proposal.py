"""Repairs for the members that need one."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import partial

from ifc_sni.engine.check import CheckResult, Status
from ifc_sni.engine.discovery import installed_rules
from ifc_sni.engine.repairs import without_superseded
from ifc_sni.engine.rule import Priority, Rule, rule
from ifc_sni.engine.run import run_rules
from ifc_sni.engine.waivers import apply_waivers
from ifc_sni.fire.condition import aftermath
from ifc_sni.model.element import Element
from ifc_sni.project.notation import Bars, SpacedBars
from ifc_sni.repair.core import core_of
from ifc_sni.repair.declared import Repair, repairs
from ifc_sni.repair.jacket import takes_jacket
from ifc_sni.repair.search.jackets import Faults
from ifc_sni.repair.search.ladder import DETAILING
from ifc_sni.repair.search.plan import Plan, search
from ifc_sni.repair.search.quantities import quantities
from ifc_sni.repair.state import repaired_subject, subject_for
from ifc_sni.subject import Subject
from ifc_sni.text import Text

_ID = "retrofit.proposal"
_EACH_ROUND = (
    *("concrete.column.", "concrete.beam.", "concrete.frame.", "concrete.joint."),
    *("fire.damage", "fire.residual.", "fire.redistribution", "retrofit."),
)
_AT_THE_END = ("concrete.", "fire.", "foundation.", "retrofit.", "seismic.", "steel.", "wind.")
_OF_ONE_MEMBER = ("concrete.", "fire.damage", "fire.r", "retrofit.", "steel.")
_NO_JACKET = Text("FRP does not mend old detailing, and no jacket that can be checked will do.")
_STRENGTHS = ("axial", "interaction", "flexure", "shear")


@rule(_ID, title="No repair found", priority=Priority.HIGH)
def proposal(subject: Subject) -> Iterator[CheckResult]:
    """Propose the smallest repair for each member that is damaged, too weak, or badly repaired.

    It runs where there is a survey or a declared repair. It tries a surface repair, then FRP, then
    concrete jackets of growing size, and analyses the frame again until all the repairs pass
    together. They are written to proposed-repairs.toml. A proposal mends nothing until it is
    declared, so the member's own checks still fail.
    """
    if not (subject.get(aftermath) or subject.get(repairs)):
        return
    rules = [each for each in installed_rules() if each.id != _ID]
    plan = search(subject, partial(_faults, rules))
    if not (plan.proposed or plan.hopeless):
        yield CheckResult.passed((), Text("No member needs a further repair."))
        return
    final = _run(rules, plan.trial, _AT_THE_END)
    by_member = defaultdict(list)
    for check in final:
        by_member[check.keys[:1]].append(check)
    for key, repair in plan.proposed.items():
        yield _proposed(plan, repair, by_member[key,])
    for key, obstacle in plan.hopeless.items():
        yield _given_up(subject, subject.building.elements[key], obstacle)
    yield _whole(plan, final)


def _run(rules: list[Rule], trial: Subject, prefixes: tuple[str, ...]) -> list[CheckResult]:
    """Run some rules just as they would run with the trial's repairs in the project file."""
    checks, repaired = [], trial.get(repaired_subject)
    for each in rules:
        if each.id.startswith(prefixes):
            made, errors = run_rules([each], subject_for(each.id, trial, repaired))
            if errors:
                raise RuntimeError(f"{each.id}: {errors[0].message} ({errors[0].location})")
            checks += made
    checks = without_superseded(checks)
    apply_waivers(trial, rules, checks)
    return checks


def _failures(checks: Iterable[CheckResult]) -> list[CheckResult]:
    return [check for check in checks if check.status is Status.FAIL and not check.waived]


def _faults(rules: list[Rule], trial: Subject) -> dict[int, Faults]:
    found: dict[int, Faults] = defaultdict(dict)
    for check in _failures(_run(rules, trial, _EACH_ROUND)):
        for key in check.keys[:1]:
            found[key][check.rule] = max(found[key].get(check.rule, 0.0), check.ratio or math.inf)
    return found


def _proposed(plan: Plan, repair: Repair, final: list[CheckResult]) -> CheckResult:
    ratios: dict[str, float] = {}
    for check in final:
        ratio = check.values.get("ratio_repaired", check.ratio)
        if isinstance(ratio, float):
            name = f"ratio_{check.rule.rpartition('.')[2]}"
            ratios[name] = max(ratios.get(name, 0.0), ratio)
    strengths = (ratios.get(f"ratio_{name}") for name in _STRENGTHS)
    values = {
        **quantities(plan.trial, repair)._asdict(),
        "ratio_repaired": max((each for each in strengths if each is not None), default=None),
        **ratios,
    }
    message = Text("Proposed: {repair}.", repair=_described(repair))
    own = [each for each in _failures(final) if each.rule.startswith(_OF_ONE_MEMBER)]
    if own:
        failed = ", ".join(dict.fromkeys(each.rule for each in own))
        reason = Text("{proposal} It still fails {rules}.", proposal=message, rules=failed)
        if repair.entry.method == "frp" and any(each.rule in DETAILING for each in own):
            reason = Text("{first} {second}", first=reason, second=_NO_JACKET)
        check = CheckResult.not_checked(repair.member, reason, values=values)
    else:
        check = CheckResult.passed(repair.member, message, mode="design", values=values)
    check.retrofit = {
        name: str(value) if isinstance(value, Bars | SpacedBars) else value
        for name, value in repair.stated.items()
    }
    return check


def _given_up(subject: Subject, member: Element, obstacle: str) -> CheckResult:
    reason = Text("No repair that was tried will do: redesign it, or relieve it of load.")
    if obstacle:
        reason = Text("{reason} With the last one: {obstacle}", reason=reason, obstacle=obstacle)
    if takes_jacket(member) and (doubt := core_of(subject, member).doubt):
        template = "{reason} FRP is tried only on concrete of known strength. {doubt}"
        reason = Text(template, reason=reason, doubt=doubt)
    check = CheckResult.not_checked(member, reason)
    check.retrofit = {}
    return check


def _described(repair: Repair) -> Text:
    entry = repair.entry
    if entry.method == "frp":
        template = "carbon FRP, in plies: {along} along it and {round} round it"
        return Text(template, along=entry.plies or 0, round=entry.wrap_plies or 0)
    if entry.method != "concrete_jacket":
        return Text("a new member") if entry.method == "replace" else Text("a surface repair")
    bars = str(entry.bars)
    if entry.top_bars:
        bars = Text("{top} above and {bottom} below", top=str(entry.top_bars), bottom=bars)
    return Text(
        "a concrete jacket of {b:.0f} × {h:.0f} mm with {bars}, ties {ties} and dowels {dowels}",
        b=entry.b_mm,
        h=entry.h_mm,
        bars=bars,
        ties=str(entry.ties),
        dowels=str(entry.dowels),
    )


def _whole(plan: Plan, final: list[CheckResult]) -> CheckResult:
    left = Counter(check.rule for check in _failures(final))
    values = {"analyses": plan.analyses, "still_failing": left.total()}
    if left:
        listed = ", ".join(f"{name} ({count})" for name, count in sorted(left.items()))
        reason = Text("With all the proposed repairs, these still fail: {rules}.", rules=listed)
        treated = plan.proposed.keys() | plan.hopeless.keys()
        if apart := sum(treated.isdisjoint(check.keys[:1]) for check in _failures(final)):
            template = (
                "{reason} No repair is proposed for {count} of them. None is sought for old "
                "detailing alone, for drift, or for foundations."
            )
            reason = Text(template, reason=reason, count=apart)
        check = CheckResult.not_checked((), reason, values=values)
    else:
        message = Text("With all the proposed repairs, no check of the structure fails.")
        check = CheckResult.passed((), message, values=values)
    check.retrofit = {}
    return check
