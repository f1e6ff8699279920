"""Flexure of rectangles with tension steel, and its limits. Other sections need mechanics."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2019.materials import (
    BLOCK_INTENSITY,
    CRUSHING_STRAIN,
    TENSION_CONTROLLED_STRAIN,
)

MIN_FLEXURAL_STRAIN = 0.004  # 9.3.3.1, and 7.3.3.1 and 8.3.3.1 for slabs


def stress_block_depth(*, steel: Real, fy: Real, fc: Real, b: Real) -> Real:
    """Return a, for tension steel of area `steel` that yields. SNI 2847:2019, 22.2.2.4."""
    require_positive(fy=fy, fc=fc, b=b)
    return steel * fy / (BLOCK_INTENSITY * fc * b)


def nominal_moment(*, steel: Real, fy: Real, fc: Real, b: Real, d: Real) -> Real:
    """Return Mn if the steel yields, which `tension_strain` tells. SNI 2847:2019, 22.2."""
    return steel * fy * (d - stress_block_depth(steel=steel, fy=fy, fc=fc, b=b) / 2)


def tension_strain(*, c: Real, dt: Real) -> Real:
    """Return εt at depth `dt`, with the neutral axis at `c`. SNI 2847:2019, 22.2.1.2."""
    require_positive(c=c)
    return CRUSHING_STRAIN * (dt - c) / c


def required_flexural_steel(*, mu: Real, phi: Real, fy: Real, fc: Real, b: Real, d: Real) -> Real:
    """Return As for a moment of either sign; infinity if none will do. SNI 2847:2019, 22.2."""
    require_positive(phi=phi, fy=fy, fc=fc, b=b, d=d)
    stress = BLOCK_INTENSITY * fc
    spare = 1 - 2 * np.abs(mu) / (phi * stress * b * d**2)
    return choose(spare < 0, np.inf, stress * b * d / fy * (1 - np.sqrt(greatest(spare, 0.0))))


def min_flexural_steel(*, fc: Real, fy: Real, bw: Real, d: Real, required: Real = np.inf) -> Real:
    """Return As,min, or a third more than `required` if less. SNI 2847:2019, 9.6.1.2, 9.6.1.3."""
    require_positive(fc=fc, fy=fy, bw=bw, d=d)
    return least(greatest(0.25 * np.sqrt(fc), 1.4) * bw * d / fy, 4 / 3 * required)


def tension_flange_width(*, bw: Real, bf: Real) -> Real:
    """Return the width for As,min of a determinate beam with its flange in tension.

    SNI 2847:2019, 9.6.1.2.
    """
    return least(greatest(bf, bw), 2 * bw)


def min_flexural_strain(*, fy: Real) -> Real:
    """Return the least εt of a beam or slab, whatever its grade. SNI 2847:2019, 9.3.3.1."""
    return MIN_FLEXURAL_STRAIN


def ductile_strain(*, fy: Real) -> Real:
    """Return the εt from which a beam has its full φ and needs no compression bars."""
    return TENSION_CONTROLLED_STRAIN


def max_flexural_steel(*, fc: Real, fy: Real, b: Real, dt: Real, beta1: Real) -> Real:
    """Return the As that leaves εt = 0.004 with no compression bars. SNI 2847:2019, 9.3.3.1."""
    require_positive(fc=fc, fy=fy, b=b, dt=dt)
    c = dt * CRUSHING_STRAIN / (CRUSHING_STRAIN + min_flexural_strain(fy=fy))
    return BLOCK_INTENSITY * fc * b * beta1 * c / fy


def flange_overhang(
    *, hf: Real, web_gap: Real, ln: Real, one_sided: Flag = False, bw: Real = 0.0
) -> Real:
    """Return the effective flange beyond each web face. SNI 2847:2019, Table 6.3.2.1.

    Only earlier editions count the web's width `bw`.
    """
    return least(choose(one_sided, least(6 * hf, ln / 12), least(8 * hf, ln / 8)), web_gap / 2)


def is_deep_beam(*, ln: Real, h: Real) -> Flag:
    """Return whether plane sections no longer describe the beam. SNI 2847:2019, 9.9."""
    return ln <= 4 * h
