"""Shear and torsion of members. Webs have no stiffeners."""

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni1729_2020.basis import PHI_SHEAR, E

KV_WEB = 5.34  # G2.1
KV_TUBE = 5.0  # G4
KV_OUTSTAND = 1.2  # G3, G6


def web_shear_phi(*, web_ratio: Real, fy: Real, rolled: bool, e: Real = E) -> Real:
    """Return φv: 1 for the stocky web of a rolled I. SNI 1729:2020, G1 and G2.1(a)."""
    return choose(rolled & (web_ratio <= 2.24 * np.sqrt(e / fy)), 1.0, PHI_SHEAR)


def web_shear_coefficient(*, web_ratio: Real, fy: Real, e: Real = E) -> Real:
    """Return Cv1 of an I or a channel. SNI 1729:2020, G2.1."""
    require_positive(web_ratio=web_ratio, fy=fy)
    return least(1.10 * np.sqrt(KV_WEB * e / fy) / web_ratio, 1.0)


def shear_buckling_coefficient(*, ratio: Real, kv: Real, fy: Real, e: Real = E) -> Real:
    """Return Cv2. SNI 1729:2020, G2.2."""
    require_positive(ratio=ratio, fy=fy)
    stocky = np.sqrt(kv * e / fy) / ratio
    return choose(stocky >= 1 / 1.37, least(1.10 * stocky, 1.0), 1.51 * stocky**2)


def shear_strength(*, fy: Real, aw: Real, cv: Real = 1.0) -> Real:
    """Return Vn. SNI 1729:2020, G2.1, G3, G4 and G6."""
    require_positive(fy=fy, aw=aw)
    return 0.6 * fy * aw * cv


def pipe_shear_strength(*, fy: Real, ag: Real, ratio: Real, e: Real = E) -> Real:
    """Return Vn of a long round tube. SNI 1729:2020, G5."""
    return least(0.78 * e / ratio**1.5, 0.6 * fy) * ag / 2


def pipe_torsion_stress(*, fy: Real, ratio: Real, e: Real = E) -> Real:
    """Return Fcr of a long round tube in torsion. SNI 1729:2020, H3.1(a)."""
    return least(0.60 * e / ratio**1.5, 0.6 * fy)


def box_torsion_stress(*, fy: Real, ratio: Real, e: Real = E) -> Real:
    """Return Fcr of a rectangular tube in torsion. SNI 1729:2020, H3.1(b)."""
    root = np.sqrt(e / fy)
    inelastic = 0.6 * fy * 2.45 * root / greatest(ratio, 2.45 * root)
    return choose(ratio <= 3.07 * root, inelastic, 0.458 * np.pi**2 * e / ratio**2)
