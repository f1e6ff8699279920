"""Connecting plates, and the flanges and webs that they load."""

from typing import NamedTuple

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni1729_2020.basis import PHI_FLEXURE, E
from ifc_sni.codes.sni1729_2020.compression import critical_stress, flexural_buckling_stress

PHI_SHEAR_YIELD = 1.0  # J4.2, and web local yielding, J10.2


class YieldLines(NamedTuple):
    """The mechanism of a flush end plate."""

    u: Real  # from the inner bolt row to the last yield line
    y: Real  # Mpl = Fpy tp² Y


def shear_yielding(*, fy: Real, agv: Real) -> Real:
    """Return Rn of a plate's gross section. SNI 1729:2020, J4.2(a)."""
    return 0.6 * fy * agv


def shear_rupture(*, fu: Real, anv: Real) -> Real:
    """Return Rn of its net section. SNI 1729:2020, J4.2(b)."""
    return 0.6 * fu * anv


def block_shear_strength(
    *, fy: Real, fu: Real, agv: Real, anv: Real, ant: Real, ubs: Real = 1.0
) -> Real:
    """Return Rn. `ubs` is 0.5 where the tension is not uniform. SNI 1729:2020, J4.3."""
    require_positive(fy=fy, fu=fu, agv=agv)
    return least(shear_rupture(fu=fu, anv=anv), shear_yielding(fy=fy, agv=agv)) + ubs * fu * ant


def whitmore_width(*, length: Real, width: Real) -> Real:
    """Return the width of gusset that a joint loads, spreading at 30°. User note to J4.1."""
    return width + 2 * length * np.tan(np.pi / 6)


def plate_compressive_strength(*, fy: Real, width: Real, t: Real, lc: Real, e: Real = E) -> Real:
    """Return Pn of a gusset or splice plate. SNI 1729:2020, J4.4."""
    slenderness = lc * np.sqrt(12) / t
    fcr = critical_stress(fy=fy, fe=flexural_buckling_stress(slenderness=slenderness, e=e))
    return choose(slenderness <= 25, fy, fcr) * width * t


def prying_factor(
    *, bolt: Real, t: Real, fu: Real, a: Real, b: Real, p: Real, diameter: Real, hole: Real
) -> Real:
    """Return the share of a bolt's design tension that prying leaves. The tee-stub model.

    Args:
        bolt: Design tensile strength of one bolt.
        a: From the bolt to the plate's edge.
        b: From the bolt to the face of the stem.
        p: Length of plate for each bolt.
    """
    require_positive(bolt=bolt, t=t, a=a, lever=b - diameter / 2, net=p - hole)
    inner, outer = b - diameter / 2, least(a, 1.25 * b) + diameter / 2
    thin = t**2 * PHI_FLEXURE * p * fu / (4 * bolt * inner)  # (t/tc)²
    delta = 1 - hole / p
    alpha = np.clip((1 / thin - 1) / (delta * (1 + inner / outer)), 0.0, 1.0)
    return least(thin * (1 + delta * alpha), 1.0)


def flush_end_plate(*, d: Real, tf: Real, bp: Real, g: Real, pt: Real, pb: Real) -> YieldLines:
    """Return the yield lines for two tension rows, the first `pt` below the top of the beam.

    A textbook model, which the standard does not give. `pb` is the pitch and `g` the gauge.
    """
    require_positive(bp=bp, g=g, pf=pt - tf, inner=d - pt - pb)
    outer, inner, pf = d - pt, d - pt - pb, pt - tf
    u = 0.5 * np.sqrt(bp * g * inner / outer)
    return YieldLines(u, bp / 2 * (outer / pf + inner / u) + 2 * (pf + pb + u) * outer / g)


def one_row_end_plate(
    *, d: Real, tf: Real, bp: Real, g: Real, pt: Real, outer: float | None = None
) -> Real:
    """Return Y for one row inside the flange, and perhaps one at `outer` beyond it.

    The yield lines of AISC Design Guides 4 and 16, which the standard does not give.
    """
    require_positive(bp=bp, g=g, pf=pt - tf, lever=d - pt)
    s, h1 = 0.5 * np.sqrt(bp * g), d - tf / 2 - pt
    pf = least(pt - tf, s)
    inside: Real = bp / 2 * h1 * (1 / pf + 1 / s) + 2 / g * h1 * (pf + s)
    return inside if outer is None else inside + bp / 2 * ((d - tf / 2 + outer) / outer - 0.5)


def end_plate_strength(*, fy: Real, t: Real, y: Real) -> Real:
    """Return Mpl of an end plate with the yield-line length Y."""
    return fy * t**2 * y


def end_plate_bolt_strength(*, bolt: Real, levers: Real, per_row: int = 2) -> Real:
    """Return Mnp without prying. `levers` sums the rows' distances to the compression flange."""
    return per_row * bolt * levers


def flange_bending_strength(*, fy: Real, tf: Real) -> Real:
    """Return Rn of a flange under a pull across it. SNI 1729:2020, J10.1."""
    return 6.25 * fy * tf**2


def web_yielding_strength(*, fy: Real, tw: Real, k: Real, bearing: Real, at_end: bool) -> Real:
    """Return Rn of a web under a concentrated force. SNI 1729:2020, J10.2."""
    return fy * tw * ((2.5 if at_end else 5.0) * k + bearing)
