"""Footings, pile caps and tie beams. Shear and flexure are as for slabs."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive

MIN_DOWEL_RATIO = 0.005  # of the column's area, 16.3.4.1


def peak_soil_pressure(*, p: Real, m: Real, length: Real, width: Real) -> Real:
    """Return the edge pressure under a rigid pad; infinity if it lifts or overturns.

    Statics, for SNI 2847:2019, 13.3.1.1. The moment acts along `length`; soil takes no tension.
    """
    require_positive(length=length, width=width)
    offset = np.abs(m) / choose(p > 0, p, 1.0)
    lost = np.logical_or(p <= 0, offset >= length / 2)
    whole = p / (length * width) * (1 + 6 * offset / length)
    partial = 2 * p / (3 * width * choose(lost, 1.0, length / 2 - offset))
    return choose(lost, np.inf, choose(offset <= length / 6, whole, partial))


def footing_moment(*, qu: Real, overhang: Real, width: Real) -> Real:
    """Return Mu at the column's face under even pressure. SNI 2847:2019, 13.2.7.1."""
    return qu * width * overhang**2 / 2


def footing_shear(*, qu: Real, overhang: Real, width: Real, d: Real) -> Real:
    """Return the one-way Vu at d from the column's face. SNI 2847:2019, 13.2.7.2."""
    return qu * width * greatest(overhang - d, 0.0)


def min_footing_depth(*, on_piles: Flag = False) -> Real:
    """Return the least d. SNI 2847:2019, 13.3.1.2 and 13.4.2.1."""
    return choose(on_piles, 300.0, 150.0)


def bearing_strength(*, fc: Real, a1: Real, a2: Real) -> Real:
    """Return Bn of a loaded area `a1` that spreads to `a2`. SNI 2847:2019, 22.8.3.2."""
    require_positive(fc=fc, a1=a1, a2=a2)
    return 0.85 * fc * a1 * least(np.sqrt(a2 / a1), 2.0)


def plain_moment_strength(*, fc: Real, b: Real, h: Real) -> Real:
    """Return Mn of plain concrete. SNI 2847:2019, 14.5.2.1."""
    require_positive(fc=fc, b=b, h=h)
    return 0.42 * np.sqrt(fc) * b * h**2 / 6


def min_tie_beam_side(*, ln: Real) -> Real:
    """Return a tie beam's least side in categories D to F. SNI 2847:2019, 18.13.3.2."""
    return least(ln / 20, 450.0)


def max_tie_beam_spacing(*, least_side: Real) -> Real:
    """Return the spacing of its closed ties. SNI 2847:2019, 18.13.3.2."""
    return least(least_side / 2, 300.0)


def tie_beam_force(*, sds: Real, pu: Real) -> Real:
    """Return its axial force, from the larger column load. SNI 1726:2019, 7.13.7.2."""
    return 0.10 * sds * pu
