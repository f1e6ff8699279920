"""From what is found of columns, joints and walls to checks."""

from collections.abc import Iterable, Iterator
from types import ModuleType

from ifc_sni.codes.clause import Clause
from ifc_sni.design.concrete.columns.findings import Finding
from ifc_sni.engine.check import CheckResult
from ifc_sni.response.standards import standards
from ifc_sni.subject import Subject


def cited(subject: Subject) -> ModuleType:
    """Return the clauses of the edition that the project is checked to."""
    clauses: ModuleType = standards(subject).concrete.clauses
    return clauses


def checks(findings: Iterable[Finding], clause: Clause) -> Iterator[CheckResult]:
    """Yield a check for each finding, citing `clause` unless it has its own."""
    for finding in findings:
        target, outcome, message = finding.elements, finding.outcome, finding.message
        if outcome is None:
            check = CheckResult.not_checked(target, message, needs=finding.needs)
        elif outcome is True:
            check = CheckResult.passed(target, message)
        elif outcome is False:
            check = CheckResult.failed(target, message, remedy=finding.remedy)
        else:
            demand, capacity, unit = outcome
            check = CheckResult.compare(
                target,
                demand=demand,
                capacity=capacity,
                unit=unit,
                message=message,
                remedy=finding.remedy,
            )
        check.where, check.combination = finding.where, finding.combination
        check.mode, check.clause = finding.mode, finding.clause or clause
        check.values, check.assumed = finding.values, finding.assumed
        check.proposed = finding.proposed or None
        yield check
