"""The provisions in which SNI 2847:2013 differs from 2019. Arguments are as in that edition."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive

MIN_FC_SPECIAL = 20.0  # chapter 21


def flange_overhang(
    *, hf: Real, web_gap: Real, ln: Real, one_sided: Flag = False, bw: Real = 0.0
) -> Real:
    """Return the effective flange beyond each web face. A whole T is at most a quarter span."""
    tee = least(8 * hf, greatest(ln / 4 - bw, 0.0) / 2)
    return least(choose(one_sided, least(6 * hf, ln / 12), tee), web_gap / 2)


def is_highly_loaded(*, pu: Real, ag: Real, fc: Real) -> Flag:
    """Return false: the rules for heavily loaded columns, and the third Ash, came in 2019."""
    return np.zeros(np.shape(pu), dtype=np.bool_)[()]


def min_joint_depth(*, db: Real, beam_depth: Real) -> Real:
    """Return hc for beam bars that pass through. SNI 2847:2013, 21.7."""
    return 20 * db


def needs_two_curtains(*, vu: Real, acv: Real, fc: Real, aspect: Real) -> Flag:
    """Return whether a special wall does, by its shear alone. SNI 2847:2013, 21.9."""
    return np.abs(vu) > 0.17 * acv * np.sqrt(fc)


def boundary_neutral_axis_limit(*, lw: Real, displacement: Real, hw: Real) -> Real:
    """Return the c from which special boundary elements are needed. SNI 2847:2013, 21.9."""
    require_positive(lw=lw, hw=hw)
    return lw / (600 * greatest(np.abs(displacement) / hw, 0.007))


def min_boundary_thickness(*, hu: Real) -> Real:
    """Return zero: a least thickness came in 2019."""
    return 0.0 * hu


def boundary_hoop_ratio(*, ag: Real, ach: Real, fc: Real, fyt: Real) -> Real:
    """Return Ash/(s bc) of a boundary element, whatever its cover. SNI 2847:2013, 21.9."""
    require_positive(fc=fc, fyt=fyt)
    return 0.09 * fc / fyt


def max_boundary_held_spacing(*, h: Real) -> Real:
    """Return hx within a boundary element. SNI 2847:2013, 21.9."""
    return 350.0
