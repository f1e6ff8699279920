"""Depths that need no deflection calculation, and the calculation itself."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive

# Span over deflection, Table 24.2.2
SPAN_RATIO_ROOF_LIVE = 180.0
SPAN_RATIO_FLOOR_LIVE = 360.0
SPAN_RATIO_ROBUST_FINISHES = 240.0


def min_beam_depth(
    *, span: Real, fy: Real, continuous_ends: Real, cantilever: Flag = False
) -> Real:
    """Return h for a beam with 0, 1 or 2 continuous ends. SNI 2847:2019, Table 9.3.1.1."""
    require_positive(span=span, fy=fy)
    ratio = choose(cantilever, 8.0, np.interp(continuous_ends, (0, 1, 2), (16, 18.5, 21)))
    return span / ratio * (0.4 + fy / 700)


def min_one_way_thickness(
    *, span: Real, fy: Real, continuous_ends: Real, cantilever: Flag = False
) -> Real:
    """Return h for a solid one-way slab. SNI 2847:2019, Table 7.3.1.1.

    The factor for fy is read as applying above 420 MPa only, so weaker bars earn no reduction.
    """
    require_positive(span=span, fy=fy)
    ratio = choose(cantilever, 10.0, np.interp(continuous_ends, (0, 1, 2), (20, 24, 28)))
    return span / ratio * greatest(0.4 + fy / 700, 1.0)


def cracking_moment(*, fr: Real, ig: Real, yt: Real) -> Real:
    """Return Mcr; `yt` is from the centroid to the tension face. SNI 2847:2019, 24.2.3.5."""
    require_positive(yt=yt)
    return fr * ig / yt


def effective_inertia(*, mcr: Real, ma: Real, ig: Real, icr: Real) -> Real:
    """Return Ie under the service moment `ma`. SNI 2847:2019, 24.2.3.5."""
    require_positive(mcr=mcr)
    uncracked = (mcr / greatest(np.abs(ma), mcr)) ** 3
    return least(uncracked * ig + (1 - uncracked) * icr, ig)


def long_term_multiplier(*, compression_ratio: Real = 0.0, months: Real = 60.0) -> Real:
    """Return creep and shrinkage deflection over the immediate. SNI 2847:2019, 24.2.4.1."""
    xi = np.interp(months, (3, 6, 12, 60), (1.0, 1.2, 1.4, 2.0))
    return xi / (1 + 50 * compression_ratio)
