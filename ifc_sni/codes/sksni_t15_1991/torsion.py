"""Torsion of a rectangle by SK SNI T-15-1991-03, 3.4.6. The concrete carries a share of it."""

import numpy as np

from ifc_sni.codes.elementwise import Real, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2002 import MAX_FY_SHEAR
from ifc_sni.codes.sni2847_2019 import TorsionNeeds, TwistedWeb


def threshold_torsion(*, fc: Real, acp: Real, pcp: Real) -> Real:
    """Return the torque that, times φ, may be ignored."""
    return np.sqrt(fc) * _x2y(acp, pcp) / 20


def cracking_torsion(*, fc: Real, acp: Real, pcp: Real) -> Real:
    """Return the torque to which, times φ, compatibility torsion may be cut."""
    return np.sqrt(fc) * _x2y(acp, pcp) / 9


def torsion_needs(*, tu: Real, vu: Real, vc: Real, phi: Real, web: TwistedWeb) -> TorsionNeeds:
    """Return the steel for a torque above the threshold. The stress is Tu/x²y, up to φ 5 Tc/x²y.

    `vc` is that without torsion. What axial tension takes from it, it takes from Tc too.
    """
    x = least(web.bw, web.h)
    x2y, tu, vu = x * web.bw * web.h, greatest(np.abs(tu), 1.0), greatest(np.abs(vu), 1.0)
    x1, y1 = least(web.hoop_width, web.hoop_height), greatest(web.hoop_width, web.hoop_height)
    fyt, fy = least(web.fyt, MAX_FY_SHEAR), least(web.fy, MAX_FY_SHEAR)
    twist = web.bw * web.d / x2y * tu / vu
    tc = np.sqrt(web.fc) * x2y / 15 / np.hypot(1, 0.4 / twist)
    kept = least(6 * vc / (np.sqrt(web.fc) * web.bw * web.d), 1.0)
    needed = greatest(tu / phi - kept * tc, 0.0) / (least((2 + y1 / x1) / 3, 1.5) * x1 * y1 * fyt)
    credit = greatest(2 * needed, web.bw / (3 * fyt))
    fewest = 2.8 * x / fy / (1 + 1 / (3 * twist)) - credit
    return TorsionNeeds(
        needed,
        vc / np.hypot(1, 2.5 * twist),
        greatest(2 * needed * fyt / fy, fewest) * (x1 + y1),
        tu / x2y,
        phi * 5 * tc / x2y,
        least((x1 + y1) / 4, 300.0),
    )


def _x2y(acp: Real, pcp: Real) -> Real:
    """Return the short side squared times the long one, from the area and perimeter."""
    require_positive(acp=acp, pcp=pcp)
    return acp * (pcp / 4 - np.sqrt(greatest(pcp**2 / 16 - acp, 0.0)))
