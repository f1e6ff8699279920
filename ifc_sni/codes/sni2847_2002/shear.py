"""Shear and torsion by SNI 03-2847-2002, which has fractions where later editions round."""

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2002.changes import MAX_FY_SHEAR
from ifc_sni.codes.sni2847_2019.materials import capped_root


def concrete_shear_strength(
    *, fc: Real, bw: Real, d: Real, axial_stress: Real = 0.0, lam: Real = 1.0
) -> Real:
    """Return Vc. `axial_stress` is Nu/Ag, positive in compression."""
    require_positive(fc=fc, bw=bw, d=d, lam=lam)
    axial = greatest(1 + axial_stress * choose(axial_stress >= 0, 1 / 14, 0.3), 0.0)
    return axial * lam * capped_root(fc) * bw * d / 6


def max_stirrup_shear(*, fc: Real, bw: Real, d: Real) -> Real:
    """Return the Vs beyond which the web crushes."""
    require_positive(fc=fc, bw=bw, d=d)
    return 2 / 3 * np.sqrt(fc) * bw * d


def min_shear_steel(*, fc: Real, bw: Real, fyt: Real) -> Real:
    """Return Av,min/s."""
    require_positive(fc=fc, bw=bw, fyt=fyt)
    return greatest(np.sqrt(fc) / 16, 1 / 3) * bw / least(fyt, MAX_FY_SHEAR)


def max_stirrup_spacing(*, vs: Real, fc: Real, bw: Real, d: Real) -> Real:
    """Return the spacing allowed where `vs` is required."""
    return least(d / 2, 600.0) * choose(vs > max_stirrup_shear(fc=fc, bw=bw, d=d) / 2, 0.5, 1.0)


def shear_friction_strength(*, avf: Real, fy: Real, friction: Real, fc: Real, area: Real) -> Real:
    """Return Vn across a plane of `area`."""
    require_positive(fy=fy, friction=friction, fc=fc, area=area)
    return least(friction * avf * least(fy, MAX_FY_SHEAR), least(0.2 * fc, 5.5) * area)


def punching_strength(*, fc: Real, beta: Real, alpha_s: Real, d: Real, bo: Real) -> Real:
    """Return the stress vc; `beta` is the column's long side over its short one."""
    require_positive(fc=fc, beta=beta, d=d, bo=bo)
    return least(1 / 3, (1 + 2 / beta) / 6, (2 + alpha_s * d / bo) / 12) * capped_root(fc)


def threshold_torsion(*, fc: Real, acp: Real, pcp: Real) -> Real:
    """Return Tth; torsion below φ Tth is ignored."""
    return cracking_torsion(fc=fc, acp=acp, pcp=pcp) / 4


def cracking_torsion(*, fc: Real, acp: Real, pcp: Real) -> Real:
    """Return Tcr; compatibility torsion may be cut to φ Tcr."""
    require_positive(fc=fc, acp=acp, pcp=pcp)
    return capped_root(fc) * acp**2 / pcp / 3


def max_shear_torsion_stress(*, vc: Real, fc: Real, bw: Real, d: Real) -> Real:
    """Return the limit on the web stress under shear with torsion, before φ."""
    return (vc + max_stirrup_shear(fc=fc, bw=bw, d=d)) / (bw * d)


def max_wall_shear(*, fc: Real, h: Real, d: Real) -> Real:
    """Return the limit on an ordinary wall's in-plane Vn."""
    return 5 / 6 * np.sqrt(fc) * h * d
