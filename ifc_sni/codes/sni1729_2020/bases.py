"""Column bases. The plate is `n` long, in the plane of the moment, and `b` wide."""

from typing import NamedTuple

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni1729_2020.basis import PHI_BEARING, PHI_BOLT, PHI_FLEXURE
from ifc_sni.codes.sni1729_2020.bolts import bolt_area


class Bearing(NamedTuple):
    """A uniform block of pressure under a plate. NaN where the plate is too small to balance."""

    length: Real
    pressure: Real
    tension: Real  # in all the anchors of the lifted side


def confinement(*, n: Real, b: Real, pedestal_n: Real, pedestal_b: Real) -> Real:
    """Return √(A2/A1), with A2 similar to the plate. SNI 1729:2020, J8."""
    require_positive(n=n, b=b, pedestal_n=pedestal_n, pedestal_b=pedestal_b)
    return least(pedestal_n / n, pedestal_b / b, 2.0)


def design_bearing_stress(*, fc: Real, confinement: Real = 1.0) -> Real:
    """Return fp,max, with φc. SNI 1729:2020, J8."""
    require_positive(fc=fc)
    return PHI_BEARING * 0.85 * fc * least(confinement, 2.0)


def critical_eccentricity(*, pu: Real, n: Real, b: Real, fp_max: Real) -> Real:
    """Return the Mu/Pu up to which the anchors carry no tension."""
    return n / 2 - pu / (2 * fp_max * b)


def base_bearing(*, pu: Real, mu: Real, n: Real, b: Real, fp_max: Real, anchor: Real) -> Bearing:
    """Balance a compression and a moment. `anchor` is from the plate's centre to the anchors."""
    require_positive(n=n, b=b, fp_max=fp_max)
    mu, q, reach = greatest(mu, -mu), fp_max * b, anchor + n / 2
    seated = (pu > 0) & (mu <= pu * critical_eccentricity(pu=pu, n=n, b=b, fp_max=fp_max))
    whole = n - 2 * mu / greatest(pu, 1e-9)
    spare = reach**2 - 2 * (mu + pu * anchor) / q
    lifted: Real = reach - np.sqrt(choose(spare >= 0, spare, np.nan))
    # Under uplift with little moment nothing bears, and both rows of anchors pull.
    hung = -pu / 2 + mu / (2 * greatest(anchor, 1e-9))
    tension = choose(lifted < 0, hung, q * lifted - pu)
    lifted = choose(np.logical_not(seated) & (tension < 0), np.nan, greatest(lifted, 0.0))
    return Bearing(
        choose(seated, whole, lifted),
        choose(seated, pu / (b * greatest(whole, 1e-9)), choose(lifted == 0, 0.0, fp_max)),
        choose(seated, 0.0, choose(np.isnan(lifted), np.nan, tension)),
    )


def plate_cantilever(*, n: Real, b: Real, d: Real, bf: Real, bearing_ratio: Real) -> Real:
    """Return the longest of m, n and λn' under an I. `bearing_ratio` is Pu/φPp."""
    x = np.clip(4 * d * bf / (d + bf) ** 2 * bearing_ratio, 0.0, 1.0)
    lam = least(2 * np.sqrt(x) / (1 + np.sqrt(1 - x)), 1.0)
    return greatest((n - 0.95 * d) / 2, (b - 0.8 * bf) / 2, lam * np.sqrt(d * bf) / 4)


def thickness_for_bearing(
    *, cantilever: Real, pressure: Real, fy: Real, length: Real = np.inf
) -> Real:
    """Return the plate that a pressure needs, acting over `length` from the edge."""
    loaded = least(length, cantilever)
    return np.sqrt(4 * pressure * loaded * (cantilever - loaded / 2) / (PHI_FLEXURE * fy))


def thickness_for_anchors(*, tension: Real, lever: Real, b: Real, fy: Real) -> Real:
    """Return the plate that anchors need, `lever` from the centre of the flange."""
    return np.sqrt(4 * tension * lever / (PHI_FLEXURE * fy * b))


def anchor_tensile_strength(*, diameter: Real, fu: Real) -> Real:
    """Return Rn of a threaded rod. SNI 1729:2020, J9 and Table J3.2."""
    return 0.75 * fu * bolt_area(diameter=diameter)


def rod_strength(*, diameter: Real, fu: Real, **_: object) -> Real:
    """Return φRn of a threaded sag rod or tie. SNI 1729:2020 J3.6."""
    return PHI_BOLT * anchor_tensile_strength(diameter=diameter, fu=fu)


def anchor_shear_strength(*, diameter: Real, fu: Real) -> Real:
    """Return Rn with threads in the shear plane. SNI 1729:2020, J9 and Table J3.2."""
    return 0.45 * fu * bolt_area(diameter=diameter)
