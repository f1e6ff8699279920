"""The permanent and the temporary loadings of PPIUG 1983, which have no factors."""

from collections.abc import Iterable

from ifc_sni.codes.combination import (
    Combination,
    Terms,
    distinct,
    quake_terms,
    roof_cases,
    wind_terms,
)


def service_combinations(
    cases: Iterable[str], *, orthogonal: bool = False, **_: object
) -> list[Combination]:
    """Return dead and live load; then each with wind or earthquake, and without the live load."""
    present = list(cases)
    roofs = roof_cases(present)
    permanent = [{"D": 1.0, "L": 1.0, roof: 1.0} for roof in roofs]
    passing = [*wind_terms(present), *quake_terms(present, orthogonal)]
    rows: list[list[Terms]] = [
        permanent,
        [gravity | each for gravity in permanent for each in passing],
        [{"D": 1.0} | each for each in passing],
    ]
    return distinct(rows, present)
