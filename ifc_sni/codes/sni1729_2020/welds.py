"""Fillet welds with equal legs."""

import numpy as np

from ifc_sni.codes.elementwise import Real, choose
from ifc_sni.codes.guards import require_positive

ELECTRODES = {"E60": 415.0, "E70": 485.0, "E80": 550.0}  # FEXX
MIN_WELD_LENGTH = 4.0  # legs, J2.2b


def fillet_strength(*, leg: Real, length: Real, fexx: Real, angle: Real = 0.0) -> Real:
    """Return Rn of the weld metal, loaded at an angle in radians. SNI 1729:2020, J2.4."""
    require_positive(leg=leg, length=length, fexx=fexx)
    return 0.6 * fexx * (1 + 0.5 * np.abs(np.sin(angle)) ** 1.5) * leg / np.sqrt(2) * length


def effective_weld_length(*, leg: Real, length: Real) -> Real:
    """Return the length that counts in an end-loaded weld. SNI 1729:2020, J2.2b."""
    reduced = length * np.minimum(1.2 - 0.002 * length / leg, 1.0)
    return choose(length > 300 * leg, 180 * leg, reduced)


def min_fillet_leg(*, t: Real) -> Real:
    """Return it for the thinner part joined. SNI 1729:2020, Table J2.4."""
    return choose(t <= 6, 3.0, choose(t <= 13, 5.0, choose(t <= 19, 6.0, 8.0)))
