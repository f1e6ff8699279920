"""The load combinations of SNI 1727:2020."""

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


def strength_combinations(
    cases: Iterable[str], *, sds: float = 0.0, rho: float = 1.0, orthogonal: bool = False
) -> list[Combination]:
    """Return the combinations for strength design of the cases that are present.

    SNI 1727:2020 2.3, with the earthquake rows of SNI 1726:2019 4.2.2. The factor on L stays 1.0
    where the standard would allow 0.5.

    Args:
        cases: Names of the load cases.
        sds: Short-period design acceleration SDS, g, for the vertical effect.
        rho: Redundancy factor, or the overstrength factor where that applies.
        orthogonal: Add 30 % of the other direction to each earthquake (SNI 1726:2019 7.5.3).
    """
    present = list(cases)
    roofs = roof_cases(present)
    winds, quakes = wind_terms(present), quake_terms(present, orthogonal)
    rows: list[list[Terms]] = [
        [{"D": 1.4}],
        [{"D": 1.2, "L": 1.6, roof: 0.5} for roof in roofs],
        [
            {"D": 1.2, roof: 1.6, **other}
            for roof in roofs
            if roof in present
            for other in [{"L": 1.0}, *(times(0.5, wind) for wind in winds)]
        ],
        [{"D": 1.2, **wind, "L": 1.0, roof: 0.5} for roof in roofs for wind in winds],
        [{"D": 0.9, **wind} for wind in winds],
        [{"D": 1.2 + 0.2 * sds, **times(rho, quake), "L": 1.0} for quake in quakes],
        [{"D": 0.9 - 0.2 * sds, **times(rho, quake)} for quake in quakes],
    ]
    return distinct(rows, present)


def service_combinations(
    cases: Iterable[str], *, sds: float = 0.0, rho: float = 1.0, orthogonal: bool = False
) -> list[Combination]:
    """Return the combinations for allowable stress design of the cases that are present.

    SNI 1727:2020 2.4, with the earthquake rows of SNI 1726:2019 4.2.3. The arguments are those of
    `strength_combinations`.
    """
    present = list(cases)
    roofs = roof_cases(present)
    winds, quakes = wind_terms(present), quake_terms(present, orthogonal)
    rows: list[list[Terms]] = [
        [{"D": 1.0}],
        [{"D": 1.0, "L": 1.0}],
        [{"D": 1.0, roof: 1.0} for roof in roofs],
        [{"D": 1.0, "L": 0.75, roof: 0.75} for roof in roofs],
        [{"D": 1.0, **times(0.6, wind)} for wind in winds],
        [{"D": 1.0, **times(0.45, w), "L": 0.75, roof: 0.75} for roof in roofs for w in winds],
        [{"D": 0.6, **times(0.6, wind)} for wind in winds],
        [{"D": 1 + 0.14 * sds, **times(0.7 * rho, quake)} for quake in quakes],
        [{"D": 1 + 0.105 * sds, **times(0.525 * rho, quake), "L": 0.75} for quake in quakes],
        [{"D": 0.6 - 0.14 * sds, **times(0.7 * rho, quake)} for quake in quakes],
    ]
    return distinct(rows, present)
