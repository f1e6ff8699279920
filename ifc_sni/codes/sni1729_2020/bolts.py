"""Bolts. Strengths are nominal and for one bolt."""

from typing import NamedTuple

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni1729_2020.basis import PHI_BOLT

PHI_SLIP = 1.0  # standard holes, J3.8
SLIP_COEFFICIENTS = {"A": 0.30, "B": 0.50}  # by class of surface, J3.8


class BoltGrade(NamedTuple):
    """Stresses of Table J3.2, and the tensile strength of a bolt that can be pretensioned."""

    fnt: float
    fnv: float  # with threads in the shear plane
    fnv_shank: float  # with threads excluded
    fu: float | None


_GROUP_A, _GROUP_B = BoltGrade(620.0, 372.0, 469.0, 830.0), BoltGrade(780.0, 469.0, 579.0, 1040.0)
# The standard does not list the ISO classes, which take 0.75, 0.45 and 0.563 of their own Fu.
BOLT_GRADES = {
    "A307": BoltGrade(310.0, 186.0, 186.0, None),
    "A325": _GROUP_A,
    "A490": _GROUP_B,
    "4.6": BoltGrade(300.0, 180.0, 180.0, None),
    "8.8": BoltGrade(600.0, 360.0, 450.0, 800.0),
    "10.9": BoltGrade(750.0, 450.0, 563.0, 1000.0),
}

_DIAMETERS = (12.0, 16.0, 20.0, 22.0, 24.0, 27.0, 30.0, 36.0)
_STRESS_AREAS = (84.3, 157.0, 245.0, 303.0, 353.0, 459.0, 561.0, 817.0)  # of metric threads
_EDGES = (18.0, 22.0, 26.0, 28.0, 30.0, 34.0, 38.0, 46.0)


def bolt_area(*, diameter: Real) -> Real:
    """Return Ab, of the unthreaded shank."""
    require_positive(diameter=diameter)
    return np.pi * diameter**2 / 4


def standard_hole(*, diameter: Real) -> Real:
    """Return the hole's diameter. SNI 1729:2020, Table J3.3M."""
    return diameter + choose(diameter < 24, 2.0, 3.0)


def bolt_shear_strength(*, diameter: Real, fnv: Real, planes: Real = 1) -> Real:
    """Return Rn in shear. SNI 1729:2020, J3.6."""
    return fnv * bolt_area(diameter=diameter) * planes


def bolt_tensile_strength(*, diameter: Real, fnt: Real) -> Real:
    """Return Rn in tension. SNI 1729:2020, J3.6."""
    return fnt * bolt_area(diameter=diameter)


def tensile_stress_with_shear(*, fnt: Real, fnv: Real, frv: Real) -> Real:
    """Return F'nt under a factored shear stress. SNI 1729:2020, J3.7."""
    return greatest(least(1.3 * fnt - fnt * frv / (PHI_BOLT * fnv), fnt), 0.0)


def bearing_strength(*, diameter: Real, t: Real, fu: Real) -> Real:
    """Return Rn of a ply in bearing, where the hole may not deform. SNI 1729:2020, J3.10."""
    require_positive(diameter=diameter, t=t, fu=fu)
    return 2.4 * diameter * t * fu


def tearout_strength(*, clear: Real, t: Real, fu: Real) -> Real:
    """Return Rn for the clear distance from the hole to an edge or hole. SNI 1729:2020, J3.10."""
    require_positive(t=t, fu=fu)
    return 1.2 * greatest(clear, 0.0) * t * fu


def pretension(*, diameter: Real, fu: Real) -> Real:
    """Return Tb, 0.7 of the strength of the thread. SNI 1729:2020, Table J3.1M."""
    shares = np.divide(_STRESS_AREAS, bolt_area(diameter=np.array(_DIAMETERS)))
    return 0.7 * fu * np.interp(diameter, _DIAMETERS, shares) * bolt_area(diameter=diameter)


def slip_resistance(*, tb: Real, mu: Real, planes: Real = 1, tension: Real = 0.0) -> Real:
    """Return Rn without fillers, under a factored tension per bolt. SNI 1729:2020, J3.8, J3.9."""
    require_positive(tb=tb, mu=mu)
    return mu * planes * greatest(1.13 * tb - tension, 0.0)


def min_bolt_spacing(*, diameter: Real) -> Real:
    """Return it centre to centre. SNI 1729:2020, J3.3."""
    return 8 / 3 * diameter


def max_bolt_spacing(*, t: Real) -> Real:
    """Return it for painted steel. SNI 1729:2020, J3.5."""
    return least(24 * t, 305.0)


def min_edge_distance(*, diameter: Real) -> Real:
    """Return it from the centre of a standard hole. SNI 1729:2020, Table J3.4M."""
    return choose(diameter > 36, 1.25 * diameter, np.interp(diameter, _DIAMETERS, _EDGES))


def max_edge_distance(*, t: Real) -> Real:
    """Return it from the centre of a hole. SNI 1729:2020, J3.5."""
    return least(12 * t, 150.0)
