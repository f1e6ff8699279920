"""Load combinations, as data.

The cases are D, L, Lr and R; any whose name starts with W is wind, and with E an earthquake
effect QE. Each wind and earthquake case acts alone, with either sign.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations, product

Terms = dict[str, float]


@dataclass(frozen=True, slots=True)
class Combination:
    """Factors by load case. `row` is its number in the standard's list."""

    name: str
    factors: Mapping[str, float]
    row: int

    @property
    def seismic(self) -> bool:
        """Whether an earthquake acts."""
        return any(case.startswith("E") for case in self.factors)

    @property
    def wind(self) -> bool:
        """Whether wind acts."""
        return any(case.startswith("W") for case in self.factors)

    def apply(self, effects: Mapping[str, float]) -> float:
        """Return the factored sum of the effects of the cases."""
        return sum(factor * effects[case] for case, factor in self.factors.items())


def roof_cases(cases: Sequence[str]) -> list[str]:
    """Return the roof loads that take turns. With none, Lr stands in so that each row is made."""
    return [case for case in ("Lr", "R") if case in cases] or ["Lr"]


def wind_terms(cases: Sequence[str]) -> list[Terms]:
    """Return each wind case with either sign."""
    return [{case: sign} for case in cases if case.startswith("W") for sign in (1.0, -1.0)]


def quake_terms(cases: Sequence[str], orthogonal: bool) -> list[Terms]:
    """Return each earthquake with either sign, and with 30 % of the other direction if asked.

    Cases that share their first two letters, such as Ex and Ex2, act in one direction.
    """
    names = [case for case in cases if case.startswith("E")]
    pairs = [(one, other) for one, other in permutations(names, 2) if one[:2] != other[:2]]
    if not (orthogonal and pairs):
        return [{name: sign} for name in names for sign in (1.0, -1.0)]
    return [
        {one: full, other: part}
        for one, other in pairs
        for full, part in product((1.0, -1.0), (0.3, -0.3))
    ]


def times(factor: float, terms: Terms) -> Terms:
    """Multiply every factor."""
    return {case: factor * value for case, value in terms.items()}


def distinct(rows: list[list[Terms]], present: Sequence[str]) -> list[Combination]:
    """Name each row's combinations, without the absent cases, and keep the first of each name."""
    found: dict[str, Combination] = {}
    for number, row in enumerate(rows, start=1):
        for terms in row:
            factors = {case: factor for case, factor in terms.items() if case in present}
            name = "".join(_signed_terms(factors)).removeprefix("+")
            if factors:
                found.setdefault(name, Combination(name, factors, number))
    return list(found.values())


def _signed_terms(factors: Terms) -> Iterator[str]:
    for case, factor in factors.items():
        size = round(abs(factor), 3)
        yield f"{'-' if factor < 0 else '+'}{'' if size == 1 else size}{case}"
