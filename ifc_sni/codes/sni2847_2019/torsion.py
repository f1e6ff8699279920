"""Torsion of solid sections, with struts at 45°.

`acp` and `pcp` are the section's area and perimeter; `aoh` and `ph` those of the stirrup's
centre line.
"""

from typing import NamedTuple

import numpy as np

from ifc_sni.codes.elementwise import Real, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2019.materials import MAX_FY_SHEAR, capped_root


class TwistedWeb(NamedTuple):
    """A rectangle, with the sides of its stirrup's centre line."""

    fc: Real
    bw: Real
    h: Real
    d: Real
    hoop_width: Real
    hoop_height: Real
    fy: Real
    fyt: Real


class TorsionNeeds(NamedTuple):
    """What torsion with shear asks of a web."""

    leg: Real  # At/s
    vc: Real  # the concrete's share of the shear that acts with it
    bars: Real  # Al
    stress: Real
    most_stress: Real  # with φ
    spacing: Real


def torsion_needs(*, tu: Real, vu: Real, vc: Real, phi: Real, web: TwistedWeb) -> TorsionNeeds:
    """Return the steel and stress from a torque above the threshold. SNI 2847:2019, 22.7."""
    aoh, ph = web.hoop_width * web.hoop_height, 2 * (web.hoop_width + web.hoop_height)
    leg = required_torsion_stirrups(tu=tu, phi=phi, aoh=aoh, fyt=web.fyt)
    steel = {"at_per_s": leg, "ph": ph, "fyt": web.fyt, "fy": web.fy}
    fewest = min_torsion_bars(fc=web.fc, acp=web.bw * web.h, bw=web.bw, **steel)
    return TorsionNeeds(
        leg,
        vc,
        greatest(required_torsion_bars(**steel), fewest),
        shear_torsion_stress(vu=vu, tu=tu, bw=web.bw, d=web.d, aoh=aoh, ph=ph),
        phi * max_shear_torsion_stress(vc=vc, fc=web.fc, bw=web.bw, d=web.d),
        max_torsion_spacing(ph=ph),
    )


def threshold_torsion(*, fc: Real, acp: Real, pcp: Real) -> Real:
    """Return Tth; torsion below φ Tth is ignored. SNI 2847:2019, 22.7.4.1."""
    require_positive(fc=fc, acp=acp, pcp=pcp)
    return 0.083 * capped_root(fc) * acp**2 / pcp


def cracking_torsion(*, fc: Real, acp: Real, pcp: Real) -> Real:
    """Return Tcr; compatibility torsion may be cut to φ Tcr. SNI 2847:2019, 22.7.3.2."""
    require_positive(fc=fc, acp=acp, pcp=pcp)
    return 0.33 * capped_root(fc) * acp**2 / pcp


def required_torsion_stirrups(*, tu: Real, phi: Real, aoh: Real, fyt: Real) -> Real:
    """Return At/s of one leg. SNI 2847:2019, 22.7.6.1."""
    require_positive(phi=phi, aoh=aoh, fyt=fyt)
    return np.abs(tu) / (phi * 2 * 0.85 * aoh * least(fyt, MAX_FY_SHEAR))


def required_torsion_bars(*, at_per_s: Real, ph: Real, fyt: Real, fy: Real) -> Real:
    """Return Al, which adds to the flexural steel. SNI 2847:2019, 22.7.6.1."""
    require_positive(ph=ph, fyt=fyt, fy=fy)
    return at_per_s * ph * least(fyt, MAX_FY_SHEAR) / least(fy, MAX_FY_SHEAR)


def min_torsion_bars(
    *, fc: Real, acp: Real, at_per_s: Real, bw: Real, ph: Real, fyt: Real, fy: Real
) -> Real:
    """Return Al,min. SNI 2847:2019, 9.6.4.3."""
    stirrups = greatest(at_per_s, 0.175 * bw / least(fyt, MAX_FY_SHEAR))
    credit = required_torsion_bars(at_per_s=stirrups, ph=ph, fyt=fyt, fy=fy)
    return greatest(0.42 * np.sqrt(fc) * acp / least(fy, MAX_FY_SHEAR) - credit, 0.0)


def shear_torsion_stress(*, vu: Real, tu: Real, bw: Real, d: Real, aoh: Real, ph: Real) -> Real:
    """Return the web stress under shear with torsion. SNI 2847:2019, 22.7.7.1."""
    require_positive(bw=bw, d=d, aoh=aoh, ph=ph)
    return np.hypot(vu / (bw * d), tu * ph / (1.7 * aoh**2))


def max_shear_torsion_stress(*, vc: Real, fc: Real, bw: Real, d: Real) -> Real:
    """Return the limit on that stress, before φ. SNI 2847:2019, 22.7.7.1."""
    require_positive(fc=fc, bw=bw, d=d)
    return vc / (bw * d) + 0.66 * np.sqrt(fc)


def max_torsion_spacing(*, ph: Real) -> Real:
    """Return the spacing of closed stirrups. SNI 2847:2019, 9.7.6.3.3."""
    return least(ph / 8, 300.0)
