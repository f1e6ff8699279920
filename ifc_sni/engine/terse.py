"""The rules that do much work for few checks, and so are worth running in another process."""

from collections.abc import Iterable

from ifc_sni.engine.check import CheckResult
from ifc_sni.engine.results import RuleError
from ifc_sni.engine.rule import Rule
from ifc_sni.engine.run import run_rules
from ifc_sni.subject import Subject

_PREFIXES = ("concrete.slab.", "foundation.", "model.")
_NEEDS_BEAM_DESIGNS = "foundation.tie_beam"


def is_terse(rule: Rule) -> bool:
    """A plugin's rule never is: it may leave something behind for its other rules."""
    is_ours = getattr(rule.function, "__module__", "").startswith("ifc_sni_rules.")
    return is_ours and rule.id.startswith(_PREFIXES) and rule.id != _NEEDS_BEAM_DESIGNS


def run_each(
    rules: Iterable[Rule], subject: Subject
) -> dict[str, tuple[list[CheckResult], list[RuleError]]]:
    """Return each rule's checks and errors, by its id."""
    return {rule.id: run_rules([rule], subject) for rule in rules}
