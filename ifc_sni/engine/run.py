"""Running rules so that a broken one costs only its own checks."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from ifc_sni.codes.catalogue import Standards
from ifc_sni.codes.edition import Gap, GapClause, NotProvided
from ifc_sni.engine.check import CheckResult, Status, Target
from ifc_sni.engine.faults import describe_error
from ifc_sni.engine.results import RuleError
from ifc_sni.engine.rule import Checks, Rule
from ifc_sni.errors import InputError
from ifc_sni.subject import Subject
from ifc_sni.text import Text


def run_rules(rules: Iterable[Rule], subject: Subject) -> tuple[list[CheckResult], list[RuleError]]:
    """Return every check, with its rule, title, clause and GlobalIds, and the rules' errors.

    An `InputError` is the user's to mend, so it ends the run.
    """
    checks: list[CheckResult] = []
    errors: list[RuleError] = []
    for rule in rules:
        run = _Run(rule, subject)
        run.start()
        checks += run.checks
        errors += run.errors()
    return checks, errors


class _GlobalIds(dict[tuple[int, ...], tuple[str, ...]]):
    """By the keys of a check. All the checks of one element share a tuple."""

    def __init__(self, subject: Subject) -> None:
        self._parts = subject.building.source.parts

    def __missing__(self, keys: tuple[int, ...]) -> tuple[str, ...]:
        if keys and min(keys) < 0:
            raise IndexError(f"{min(keys)} is not the key of an element")
        guids = self[keys] = tuple([self._parts[key].guid for key in keys])
        return guids


class _Run:
    """One rule on one subject."""

    def __init__(self, rule: Rule, subject: Subject) -> None:
        self.rule = rule
        self.subject = subject
        self.checks: list[CheckResult] = []
        self._guids = subject.get(_GlobalIds)
        self._clause = rule.clause and Standards.of(subject.project.codes).cite(rule.clause)
        self._counts: Counter[str] = Counter()
        self._messages: dict[str, str] = {}

    def start(self) -> None:
        self._collect((), self._all_checks)

    def errors(self) -> Iterator[RuleError]:
        for location, count in self._counts.items():
            yield RuleError(self.rule.id, self._messages[location], location, count)

    def _all_checks(self, subject: Subject) -> Checks:
        if self.rule.over is None:
            return self.rule.function(subject)
        for target in self.rule.over(subject):
            self._collect(target, self.rule.function, target)
        return ()

    def _collect(self, target: Target, function: Callable[..., Checks], *extra: Target) -> None:
        try:
            for check in function(self.subject, *extra):
                self._keep(check)
        except InputError:
            raise
        except NotProvided as error:
            self._keep(_in_gap(CheckResult.not_checked(target, ""), error.gap))
        except Exception as error:
            self._keep(self._not_checked(target, error))

    def _not_checked(self, target: Target, error: Exception) -> CheckResult:
        message, location = describe_error(error)
        self._counts[location] += 1
        self._messages.setdefault(location, message)
        reason = Text("The rule {rule} broke down: {error}", rule=self.rule.id, error=message)
        return CheckResult.not_checked(target, reason)

    def _keep(self, check: CheckResult) -> None:
        if not isinstance(check, CheckResult):
            raise TypeError(f"a rule yields CheckResult, not {type(check).__name__}")
        guids = self._guids[tuple(check.keys)]
        check.clause = check.clause or self._clause or ""
        if isinstance(check.clause, GapClause):
            check = _in_gap(check, check.clause.gap)
        check.guids = guids
        check.rule = self.rule.id
        check.title = check.title or self.rule.title
        check.assumed = _in_order(frozenset(check.assumed)) if check.assumed else ()
        self.checks.append(check)


@lru_cache(maxsize=1024)
def _in_order(assumed: frozenset[str]) -> tuple[str, ...]:
    return tuple(sorted(assumed))


def _in_gap(check: CheckResult, gap: Gap) -> CheckResult:
    """Keep only what a check was about: the edition gives it no verdict and no numbers."""
    return CheckResult(
        Status.NOT_CHECKED, check.keys, gap.reason, where=check.where, clause=gap.clause
    )
