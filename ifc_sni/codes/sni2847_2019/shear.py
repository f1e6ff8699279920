"""One-way shear and shear friction."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2019.materials import MAX_FY_SHEAR, capped_root

CIRCLE_DEPTH_RATIO = 0.8  # d over the diameter, with bw the diameter, 22.5.2.2

# Table 22.9.4.2
FRICTION_ROUGHENED = 1.0
FRICTION_SMOOTH = 0.6


def concrete_shear_strength(
    *, fc: Real, bw: Real, d: Real, axial_stress: Real = 0.0, lam: Real = 1.0
) -> Real:
    """Return Vc. SNI 2847:2019, 22.5.5.1, 22.5.6.1 and 22.5.7.1, with 22.5.3.1.

    `axial_stress` is Nu/Ag, positive in compression; `lam` is 1 for normal-weight concrete.
    """
    require_positive(fc=fc, bw=bw, d=d, lam=lam)
    axial = greatest(1 + axial_stress / choose(axial_stress >= 0, 14.0, 3.5), 0.0)
    return 0.17 * axial * lam * capped_root(fc) * bw * d


def stirrup_shear_strength(*, av: Real, s: Real, fyt: Real, d: Real) -> Real:
    """Return Vs of all legs `av`, with fyt held to 420 MPa. SNI 2847:2019, 22.5.10.5.3."""
    require_positive(s=s, fyt=fyt, d=d)
    return av * least(fyt, MAX_FY_SHEAR) * d / s


def max_stirrup_shear(*, fc: Real, bw: Real, d: Real) -> Real:
    """Return the Vs beyond which the web crushes. SNI 2847:2019, 22.5.1.2."""
    require_positive(fc=fc, bw=bw, d=d)
    return 0.66 * np.sqrt(fc) * bw * d


def required_shear_steel(*, vu: Real, vc: Real, phi: Real, fyt: Real, d: Real) -> Real:
    """Return Av/s for strength alone, in mm²/mm. SNI 2847:2019, 22.5.10.1."""
    require_positive(phi=phi, fyt=fyt, d=d)
    return greatest(np.abs(vu) / phi - vc, 0.0) / (least(fyt, MAX_FY_SHEAR) * d)


def needs_min_shear_steel(*, vu: Real, vc: Real, phi: Real) -> Flag:
    """Return whether a beam or column needs Av,min. SNI 2847:2019, 9.6.3.1 and 10.6.2.1."""
    return np.abs(vu) > 0.5 * phi * vc


def is_shallow_beam(*, h: Real, bw: Real, hf: Real = 0.0) -> Flag:
    """Return whether a beam needs no Av,min until Vu exceeds φ Vc. SNI 2847:2019, 9.6.3.1.

    `hf` is the thickness of a slab that is cast with it.
    """
    in_slab = choose(hf > 0, least(greatest(2.5 * hf, 0.5 * bw), 600.0), 0.0)
    return h <= greatest(in_slab, 250.0)


def min_shear_steel(*, fc: Real, bw: Real, fyt: Real) -> Real:
    """Return Av,min/s, and (Av + 2 At)/s with torsion. SNI 2847:2019, 9.6.3.3 and 9.6.4.2."""
    require_positive(fc=fc, bw=bw, fyt=fyt)
    return greatest(0.062 * np.sqrt(fc), 0.35) * bw / least(fyt, MAX_FY_SHEAR)


def max_stirrup_spacing(*, vs: Real, fc: Real, bw: Real, d: Real) -> Real:
    """Return the spacing allowed where `vs` is required. SNI 2847:2019, Table 9.7.6.2.2."""
    require_positive(fc=fc, bw=bw, d=d)
    return least(d / 2, 600.0) * choose(vs > 0.33 * np.sqrt(fc) * bw * d, 0.5, 1.0)


def shear_friction_strength(*, avf: Real, fy: Real, friction: Real, fc: Real, area: Real) -> Real:
    """Return Vn across a plane of `area`; `fc` is the weaker side's. SNI 2847:2019, 22.9.4."""
    require_positive(fy=fy, friction=friction, fc=fc, area=area)
    cap = choose(friction >= FRICTION_ROUGHENED, least(3.3 + 0.08 * fc, 11.0), 5.5)
    return least(friction * avf * least(fy, MAX_FY_SHEAR), least(0.2 * fc, cap) * area)
