"""What the run took for granted because neither the model nor the user stated it."""

from dataclasses import dataclass
from functools import lru_cache


@dataclass(frozen=True, slots=True)
class Assumption:
    """A default or an inference. `key` is the project-file key that replaces it, if one does."""

    key: str
    value: float | str | bool | None
    reason: str


@lru_cache(maxsize=4096)
def all_keys(*sets: frozenset[str]) -> frozenset[str]:
    """Return the union of some assumptions' keys. Like checks share one, which saves memory."""
    return frozenset().union(*sets)
