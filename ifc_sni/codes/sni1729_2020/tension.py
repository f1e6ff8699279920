"""Members in tension."""

from ifc_sni.codes.elementwise import Real, greatest
from ifc_sni.codes.guards import require_positive

HOLE_DAMAGE = 2.0  # added to a hole's width, B4.3b
THREADED_AREA = 0.75  # of a rod's gross area, Table J3.2


def net_area(*, ag: Real, t: Real, hole: Real, holes: Real, stagger: Real = 0.0) -> Real:
    """Return An. `stagger` is the sum of s²/4g along the path. SNI 1729:2020, B4.3b."""
    require_positive(ag=ag, t=t)
    return greatest(ag - (holes * (hole + HOLE_DAMAGE) - stagger) * t, 0.0)


def shear_lag(*, eccentricity: Real, length: Real, connected_share: Real = 0.0) -> Real:
    """Return U, no less than the connected share of the area. SNI 1729:2020, D3, Table D3.1."""
    require_positive(length=length)
    return greatest(1 - eccentricity / length, connected_share)


def tensile_yielding(*, fy: Real, ag: Real) -> Real:
    """Return Pn of the gross section. SNI 1729:2020, D2(a)."""
    require_positive(fy=fy, ag=ag)
    return fy * ag


def tensile_rupture(*, fu: Real, an: Real, u: Real = 1.0) -> Real:
    """Return Pn of the effective net section. SNI 1729:2020, D2(b)."""
    require_positive(fu=fu)
    return fu * u * an
