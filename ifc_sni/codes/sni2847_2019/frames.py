"""Beams and columns of moment frames. `db` is the smallest main bar, `hoop` a diameter.

An argument that a function leaves unused is one that earlier editions need.
"""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2019.flexure import nominal_moment
from ifc_sni.codes.sni2847_2019.materials import MAX_FY_CONFINEMENT

PROBABLE_STRESS_RATIO = 1.25  # of fy, in Mpr and in joints, 18.6.5.1 and 18.8.2.1
MIN_CONTINUOUS_BARS = 2  # top and bottom, 18.3.2, 18.4.2.1 and 18.6.3.1
MAX_SPECIAL_BEAM_STEEL_RATIO = 0.025  # 18.6.3.1
MAX_SPECIAL_COLUMN_STEEL_RATIO = 0.06  # 18.7.4.1
STRONG_COLUMN_RATIO = 1.2  # 18.7.3.2
COLUMNS_TAKE_HINGE_FORCES = False  # that ratio serves, in place of forces from the beams' hinges
BEAM_HINGE_SHARE = 1.0  # of the hinges' moments, in a beam's shear


def probable_moment(*, steel: Real, fy: Real, fc: Real, b: Real, d: Real) -> Real:
    """Return Mpr of a rectangle, from its tension steel alone. SNI 2847:2019, 18.6.5.1."""
    return nominal_moment(steel=steel, fy=PROBABLE_STRESS_RATIO * fy, fc=fc, b=b, d=d)


def hinge_moment(*, mn: Real, mpr: Real, fy: Real) -> Real:
    """Return the moment of a special beam's hinge, which is Mpr. SNI 2847:2019, 18.6.5.1."""
    return mpr


def hinge_gravity(*, sds: float) -> dict[str, float]:
    """Return the factors on the gravity load that acts with hinges. SNI 2847:2019, 18.6.5.1."""
    return {"D": 1.2 + 0.2 * sds, "L": 1.0}


def hinge_shear_limit(*, column: bool, special: bool, omega: float) -> float | None:
    """Return the factor on the earthquake that caps the shear from hinges, if any does.

    SNI 2847:2019, 18.3.3, 18.4.2.3 and 18.4.3.
    """
    if special:
        return None
    return omega if column else 2.0


def column_hinge_moment(*, faces: Real, axes: Real, clear_ratio: Real, roof: Flag) -> Real:
    """Return what a column's end takes from the beams' hinges. SNI 2847:2019, 18.7.6.1.

    `faces` is its share of their moments, and `axes` the same carried to the joint's centre.
    """
    return faces


def sway_shear(*, m1: Real, m2: Real, clear: Real) -> Real:
    """Return the shear when both ends hinge. SNI 2847:2019, 18.3.3, 18.4, 18.6.5 and 18.7.6."""
    require_positive(clear=clear)
    return (np.abs(m1) + np.abs(m2)) / clear


def ignores_concrete_shear(*, sway: Real, ve: Real, pu: Real, ag: Real, fc: Real) -> Flag:
    """Return whether Vc = 0 in the hoop zones. SNI 2847:2019, 18.6.5.2 and 18.7.6.2.1."""
    return np.logical_and(sway >= ve / 2, pu < ag * fc / 20)


def is_short_ordinary_column(*, lu: Real, c1: Real) -> Flag:
    """Return whether an ordinary frame's column takes hinge shear. SNI 2847:2019, 18.3.3."""
    return lu <= 5 * c1


def min_special_beam_span(*, d: Real) -> Real:
    """Return the least clear span. SNI 2847:2019, 18.6.2.1."""
    return 4 * d


def min_special_beam_width(*, h: Real) -> Real:
    """Return the least bw. SNI 2847:2019, 18.6.2.1."""
    return least(0.3 * h, 250.0)


def max_special_beam_overhang(*, c1: Real, c2: Real, h: Real = np.inf) -> Real:
    """Return how far a beam may project past each column side. SNI 2847:2019, 18.6.2.1."""
    return least(c2, 0.75 * c1)


def min_face_sagging_strength(*, hogging: Real, special: Flag) -> Real:
    """Return the sagging Mn at a joint's face. SNI 2847:2019, 18.4.2.2 and 18.6.3.2."""
    return hogging / choose(special, 2.0, 3.0)


def min_span_strength(*, largest: Real, special: Flag) -> Real:
    """Return Mn anywhere, from the largest at a face. SNI 2847:2019, 18.4.2.2 and 18.6.3.2."""
    return largest / choose(special, 4.0, 5.0)


def beam_hoop_zone(*, h: Real) -> Real:
    """Return the length with hoops from each face. SNI 2847:2019, 18.4.2.4 and 18.6.4.1."""
    return 2 * h


def max_intermediate_beam_hoop_spacing(*, d: Real, db: Real, hoop: Real) -> Real:
    """Return the spacing in the hoop zone. SNI 2847:2019, 18.4.2.4."""
    return least(d / 4, 8 * db, 24 * hoop, 300.0)


def max_special_beam_hoop_spacing(*, d: Real, db: Real, hoop: Real = np.inf) -> Real:
    """Return the spacing in the hoop zone. SNI 2847:2019, 18.6.4.4."""
    return least(d / 4, 6 * db, 150.0)


def max_frame_stirrup_spacing(*, d: Real) -> Real:
    """Return the spacing beyond the hoop zone. SNI 2847:2019, 18.4.2.5 and 18.6.4.6."""
    return d / 2


def column_hoop_zone(*, larger_side: Real, lu: Real) -> Real:
    """Return lo. SNI 2847:2019, 18.4.3.3 and 18.7.5.1."""
    return greatest(larger_side, lu / 6, 450.0)


def max_intermediate_column_hoop_spacing(*, least_side: Real, db: Real, hoop: Real) -> Real:
    """Return the spacing within lo. SNI 2847:2019, 18.4.3.3."""
    return least(8 * db, 24 * hoop, least_side / 2, 300.0)


def min_special_column_side(*, larger_side: Real) -> Real:
    """Return the least side. SNI 2847:2019, 18.7.2.1."""
    return greatest(300.0, 0.4 * larger_side)


def confinement_spacing(*, hx: Real) -> Real:
    """Return so, for held bars `hx` apart. SNI 2847:2019, 18.7.5.3."""
    return np.clip(100 + (350 - hx) / 3, 100, 150)


def max_special_column_hoop_spacing(*, least_side: Real, db: Real, hx: Real) -> Real:
    """Return the spacing within lo. SNI 2847:2019, 18.7.5.3."""
    return least(least_side / 4, 6 * db, confinement_spacing(hx=hx))


def max_special_column_tie_spacing(*, db: Real) -> Real:
    """Return the spacing beyond lo. SNI 2847:2019, 18.7.5.5."""
    return least(6 * db, 150.0)


def is_highly_loaded(*, pu: Real, ag: Real, fc: Real) -> Flag:
    """Return whether every bar must be held, and hoops sized for Pu. SNI 2847:2019, 18.7.5.2."""
    return np.logical_or(pu > 0.3 * ag * fc, fc > 70)


def max_held_bar_spacing(*, pu: Real, ag: Real, fc: Real) -> Real:
    """Return the limit on hx. SNI 2847:2019, 18.7.5.2."""
    return choose(is_highly_loaded(pu=pu, ag=ag, fc=fc), 200.0, 350.0)


def min_hoop_ratio(*, ag: Real, ach: Real, fc: Real, fyt: Real, pu: Real, held_bars: Real) -> Real:
    """Return Ash/(s bc), with the core to the outside of the hoop. SNI 2847:2019, 18.7.5.4."""
    require_positive(ach=ach, fc=fc, fyt=fyt, held_bars_beyond_two=held_bars - 2)
    by_area = greatest(0.3 * (ag / ach - 1), 0.09) * fc
    by_load = 0.2 * held_bars / (held_bars - 2) * _confined_stress(pu, ag, ach, fc)
    return greatest(by_area, by_load) / least(fyt, MAX_FY_CONFINEMENT)


def min_special_spiral_ratio(*, ag: Real, ach: Real, fc: Real, fyt: Real, pu: Real) -> Real:
    """Return ρs of a spiral or circular hoops. SNI 2847:2019, 18.7.5.4."""
    require_positive(ach=ach, fc=fc, fyt=fyt)
    by_area = greatest(0.45 * (ag / ach - 1), 0.12) * fc
    by_load = 0.35 * _confined_stress(pu, ag, ach, fc)
    return greatest(by_area, by_load) / least(fyt, MAX_FY_CONFINEMENT)


def _confined_stress(pu: Real, ag: Real, ach: Real, fc: Real) -> Real:
    kf = greatest(fc / 175 + 0.6, 1.0)
    return choose(is_highly_loaded(pu=pu, ag=ag, fc=fc), kf * pu / ach, 0.0)
