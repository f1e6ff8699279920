"""The load factors of SNI 03-2847-2002."""

from collections.abc import Iterable

from ifc_sni.codes.combination import (
    Combination,
    Terms,
    distinct,
    quake_terms,
    roof_cases,
    times,
    wind_terms,
)

STATES_COMBINATIONS = True


def strength_combinations(
    cases: Iterable[str], *, sds: float = 0.0, rho: float = 1.0, orthogonal: bool = False
) -> list[Combination]:
    """Return the combinations of the cases that are present. There is no vertical earthquake."""
    present = list(cases)
    roofs = roof_cases(present)
    winds = [times(1.6, wind) for wind in wind_terms(present)]
    quakes = [times(rho, quake) for quake in quake_terms(present, orthogonal)]
    rows: list[list[Terms]] = [
        [{"D": 1.4}],
        [{"D": 1.2, "L": 1.6, roof: 0.5} for roof in roofs],
        [{"D": 1.2, **wind, "L": 1.0, roof: 0.5} for roof in roofs for wind in winds],
        [{"D": 0.9, **wind} for wind in winds],
        [{"D": 1.2, **quake, "L": 1.0} for quake in quakes],
        [{"D": 0.9, **quake} for quake in quakes],
    ]
    return distinct(rows, present)
