"""Frames and walls in an earthquake: SNI 03-2847-2002, chapter 23, where it differs from 2013."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least


def hinge_gravity(*, sds: float) -> dict[str, float]:
    """Return the factors on the gravity load that acts with hinges."""
    return {"D": 1.2, "L": 1.0}


def hinge_shear_limit(*, column: bool, special: bool, omega: float) -> float | None:
    """Return the factor on the earthquake that caps the shear from hinges, if any does."""
    return None if special else 2.0


def is_short_ordinary_column(*, lu: Real, c1: Real) -> Flag:
    """Return false: an ordinary frame's columns take no shear from hinges."""
    return np.zeros(np.broadcast(lu, c1).shape, dtype=np.bool_)[()]


def min_special_beam_width(*, h: Real) -> Real:
    """Return the least bw."""
    return greatest(0.3 * h, 250.0)


def max_special_beam_overhang(*, c1: Real, c2: Real, h: Real) -> Real:
    """Return how far a beam of depth `h` may project past each column side."""
    return 0.75 * h


def max_special_beam_hoop_spacing(*, d: Real, db: Real, hoop: Real) -> Real:
    """Return the spacing in the hoop zone."""
    return least(d / 4, 8 * db, 24 * hoop, 300.0)


def column_hoop_zone(*, larger_side: Real, lu: Real) -> Real:
    """Return lo."""
    return greatest(larger_side, lu / 6, 500.0)


def joint_shear_coefficient(*, confined_faces: Real, opposite: Flag = False) -> Real:
    """Return γ; `opposite` is whether two confined faces are."""
    partly = np.logical_or(confined_faces == 3, np.logical_and(confined_faces == 2, opposite))
    return choose(confined_faces >= 4, 1.7, choose(partly, 1.25, 1.0))


def wall_shear_coefficient(*, aspect: Real) -> Real:
    """Return αc for `aspect` hw/lw."""
    return np.interp(aspect, (1.5, 2.0), (1 / 4, 1 / 6))


def max_special_wall_shear(*, acv: Real, fc: Real, all_piers: Flag = False) -> Real:
    """Return the limit on Vn of one pier, or of all that share a force."""
    return choose(all_piers, 2 / 3, 5 / 6) * acv * np.sqrt(fc)


def needs_two_curtains(*, vu: Real, acv: Real, fc: Real, aspect: Real) -> Flag:
    """Return whether a special wall does."""
    return np.abs(vu) > acv * np.sqrt(fc) / 6


def max_boundary_hoop_spacing(*, least_side: Real, db: Real, so: Real) -> Real:
    """Return the spacing of a boundary element's hoops."""
    return least(least_side / 4, 6 * db, so)
