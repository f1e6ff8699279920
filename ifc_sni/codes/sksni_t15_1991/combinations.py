"""The load factors of SK SNI T-15-1991-03."""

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
    """Return the combinations of the cases that are present. SK SNI T-15-1991-03, 3.2.2.

    A roof's load is a live load like any other. Live load with an earthquake is reduced only as
    far as the caller has reduced the case.
    """
    present = list(cases)
    roofs = roof_cases(present)
    gravities = [{"D": 1.2, "L": 1.6, roof: 1.6} for roof in roofs]
    winds = wind_terms(present)
    quakes = [times(rho, quake) for quake in quake_terms(present, orthogonal)]
    rows: list[list[Terms]] = [
        gravities,
        [times(0.75, gravity | times(1.6, wind)) for gravity in gravities for wind in winds],
        [{"D": 0.9, **times(1.3, wind)} for wind in winds],
        [times(1.05, {"D": 1.0, **quake, "L": 1.0, "Lr": 1.0}) for quake in quakes],
        [times(0.9, {"D": 1.0, **quake}) for quake in quakes],
    ]
    return distinct(rows, present)
