"""Each element's checks, summed up in one verdict."""

import math
from collections import defaultdict
from typing import NamedTuple

from ifc_sni.engine.check import CheckResult, Status
from ifc_sni.engine.results import Results


class Verdict(NamedTuple):
    """How one element fared. With no check of its own, it is not checked."""

    status: Status = Status.NOT_CHECKED
    governing: CheckResult | None = None  # the worst failure, or else the highest ratio
    failed: tuple[str, ...] = ()  # rule ids
    not_checked: tuple[str, ...] = ()


def element_verdicts(results: Results) -> dict[int, Verdict]:
    """Return a verdict for each structural element, and for any other part that has a check."""
    best: dict[int, CheckResult | None] = {}  # of the passes, which are nearly all
    others: dict[int, list[CheckResult]] = defaultdict(list)
    passed = Status.PASS
    for check in results.checks:
        if check.status is not passed:
            for key in check.keys if check.status is Status.NOT_CHECKED else check.at_fault:
                best.setdefault(key, None)
                others[key].append(check)
        elif check.together or check.ratio is None:
            for key in check.at_fault:
                best.setdefault(key, None)
        elif check.keys:
            held = best.get(check.keys[0])
            if held is None or check.ratio > (held.ratio or 0.0):
                best[check.keys[0]] = check
    verdicts = dict.fromkeys([element.key for element in results.elements], Verdict())
    return verdicts | {key: _verdict(check, others.get(key)) for key, check in best.items()}


def _verdict(nearest_pass: CheckResult | None, others: list[CheckResult] | None) -> Verdict:
    if not others:
        return Verdict(Status.PASS, nearest_pass)
    failed = [check for check in others if check.status is Status.FAIL]
    open_rules = {check.rule for check in others if check.status is Status.NOT_CHECKED}
    worst = max(failed, key=lambda c: math.inf if c.ratio is None else c.ratio, default=None)
    return Verdict(
        Status.FAIL if failed else Status.NOT_CHECKED,
        worst or nearest_pass,
        tuple(sorted({check.rule for check in failed})),
        tuple(sorted(open_rules)),
    )
