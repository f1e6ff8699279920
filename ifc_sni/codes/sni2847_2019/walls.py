"""Ordinary and special structural walls. `h` is the thickness and `lw` the length."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2019.frames import min_hoop_ratio
from ifc_sni.codes.sni2847_2019.materials import MAX_FY_SHEAR

MAX_SINGLE_CURTAIN_WALL = 250.0  # 11.7.2.3
WALL_DEPTH_RATIO = 0.8  # d over lw, 11.5.4
MIN_SPECIAL_WALL_RATIO = 0.0025  # 18.10.2.1


def min_wall_thickness(*, unsupported: Real, bearing: Flag = True) -> Real:
    """Return h from the lesser unsupported height or length. SNI 2847:2019, Table 11.3.1.1."""
    return greatest(unsupported / choose(bearing, 25.0, 30.0), 100.0)


def max_wall_shear(*, fc: Real, h: Real, d: Real) -> Real:
    """Return the limit on an ordinary wall's in-plane Vn. SNI 2847:2019, 11.5.4."""
    return 0.83 * np.sqrt(fc) * h * d


def min_wall_steel_ratios(*, db: Real, fy: Real, high_shear: Flag = False) -> tuple[Real, Real]:
    """Return the vertical and horizontal ratio. SNI 2847:2019, Table 11.6.1 and 11.6.2.

    `high_shear` is an in-plane Vu above half of φ Vc.
    """
    fine = np.logical_and(db <= 16, fy >= 420)
    return (
        choose(high_shear, 0.0025, choose(fine, 0.0012, 0.0015)),
        choose(high_shear, 0.0025, choose(fine, 0.0020, 0.0025)),
    )


def max_wall_bar_spacing(*, h: Real) -> Real:
    """Return the spacing either way in an ordinary wall. SNI 2847:2019, 11.7."""
    return least(3 * h, 450.0)


def needs_two_curtains(*, vu: Real, acv: Real, fc: Real, aspect: Real) -> Flag:
    """Return whether a special wall of `aspect` hw/lw does. SNI 2847:2019, 18.10.2.2."""
    return np.logical_or(np.abs(vu) > 0.17 * acv * np.sqrt(fc), aspect >= 2)


def wall_shear_coefficient(*, aspect: Real) -> Real:
    """Return αc for `aspect` hw/lw. SNI 2847:2019, 18.10.4.1."""
    return np.interp(aspect, (1.5, 2.0), (0.25, 0.17))


def max_special_wall_shear(*, acv: Real, fc: Real, all_piers: Flag = False) -> Real:
    """Return the limit on Vn of one pier, or of all that share a force. SNI 2847:2019, 18.10.4."""
    return choose(all_piers, 0.66, 0.83) * acv * np.sqrt(fc)


def special_wall_shear_strength(
    *, acv: Real, fc: Real, aspect: Real, rho_t: Real, fy: Real
) -> Real:
    """Return Vn of one pier, within its limit. SNI 2847:2019, 18.10.4.1."""
    require_positive(acv=acv, fc=fc, fy=fy)
    stress = wall_shear_coefficient(aspect=aspect) * np.sqrt(fc) + rho_t * least(fy, MAX_FY_SHEAR)
    return least(acv * stress, max_special_wall_shear(acv=acv, fc=fc))


def boundary_neutral_axis_limit(*, lw: Real, displacement: Real, hw: Real) -> Real:
    """Return the c from which special boundary elements are needed. SNI 2847:2019, 18.10.6.2."""
    require_positive(lw=lw, hw=hw)
    return lw / (600 * 1.5 * greatest(np.abs(displacement) / hw, 0.005))


def boundary_stress_limit(*, fc: Real, continuing: Flag = False) -> Real:
    """Return the edge stress that calls for one, or continues one. SNI 2847:2019, 18.10.6.3."""
    return choose(continuing, 0.15, 0.2) * fc


def boundary_length(*, c: Real, lw: Real) -> Real:
    """Return its length from the compressed end. SNI 2847:2019, 18.10.6.4."""
    return greatest(c - 0.1 * lw, c / 2)


def min_boundary_thickness(*, hu: Real) -> Real:
    """Return its thickness for an unsupported height `hu`. SNI 2847:2019, 18.10.6.4."""
    return hu / 16


def boundary_hoop_ratio(*, ag: Real, ach: Real, fc: Real, fyt: Real) -> Real:
    """Return Ash/(s bc) of its hoops. SNI 2847:2019, 18.10.6.4."""
    return min_hoop_ratio(ag=ag, ach=ach, fc=fc, fyt=fyt, pu=0.0, held_bars=4)


def max_boundary_hoop_spacing(*, least_side: Real, db: Real, so: Real) -> Real:
    """Return the spacing of its hoops. SNI 2847:2019, 18.10.6.4."""
    return least(least_side / 3, 6 * db, so)


def max_boundary_held_spacing(*, h: Real) -> Real:
    """Return hx within it. SNI 2847:2019, 18.10.6.4."""
    return least(350.0, 2 / 3 * h)
