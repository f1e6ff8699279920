"""The thing being checked: a building, what the user states about it, and what follows."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ifc_sni.assumption import Assumption
from ifc_sni.model.building import Building
from ifc_sni.project import Project

T = TypeVar("T")


@dataclass(eq=False)
class Subject:
    """What every rule is given."""

    building: Building
    project: Project
    assumptions: dict[str, Assumption] = field(default_factory=dict)
    _derived: dict[Callable[..., Any], Any] = field(default_factory=dict, repr=False)
    _failures: dict[Callable[..., Any], Exception] = field(default_factory=dict, repr=False)
    # What stands in for a function whose result another process is working out: `engine.ahead`.
    _underway: dict[Callable[..., Any], Callable[["Subject"], Any]] = field(
        default_factory=dict, init=False, repr=False
    )

    def get(self, derive: Callable[["Subject"], T]) -> T:
        """Return `derive(self)`, worked out once however many rules ask for it."""
        if derive not in self._derived:
            if derive in self._failures:
                raise self._failures[derive]
            try:
                self._derived[derive] = self._underway.get(derive, derive)(self)
            except Exception as error:
                self._failures[derive] = error
                raise
        found: T = self._derived[derive]
        return found

    def supposing(
        self, derive: Callable[["Subject"], T], value: T, stale: Collection[Callable[..., Any]]
    ) -> "Subject":
        """Return a copy in which `derive` gives `value`, and what is stale is worked out anew."""
        kept = {each: found for each, found in self._derived.items() if each not in stale}
        return Subject(self.building, self.project, dict(self.assumptions), kept | {derive: value})

    def assume(self, *assumptions: Assumption) -> None:
        """Record defaults and inferences for the report."""
        self.assumptions.update({assumption.key: assumption for assumption in assumptions})
