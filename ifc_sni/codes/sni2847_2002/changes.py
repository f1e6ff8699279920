"""Members by SNI 03-2847-2002, where it differs from 2013. Arguments are as in 2019."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2019 import CRUSHING_STRAIN, STEEL_MODULUS
from ifc_sni.codes.sni2847_2019.materials import capped_root

PHI_TENSION = 0.80
PHI_TIED = 0.65
PHI_SPIRAL = 0.70
PHI_SHEAR_BRITTLE = 0.55
PHI_JOINT = 0.80
PHI_PLAIN = 0.55

MAX_FY_SHEAR = 400.0
MAX_FY_CONFINEMENT = 400.0

_USUAL_FY = 400.0  # the grade that the tables are for
_BALANCED_SHARE = 0.75
_LIGHT_LOAD = 0.1  # of f'c Ag


def beta1(*, fc: Real) -> Real:
    """Return the stress block's depth over the neutral axis depth."""
    require_positive(fc=fc)
    return np.clip(0.85 - 0.05 * (fc - 30) / 7, 0.65, 0.85)


def rupture_modulus(*, fc: Real) -> Real:
    """Return fr."""
    require_positive(fc=fc)
    return 0.7 * np.sqrt(fc)


def phi_flexure(*, eps_t: Real, fy: Real, spiral: Flag = False) -> Real:
    """Return φ for bending alone, which does not depend on the strain."""
    return np.full(np.shape(eps_t), PHI_TENSION)[()]


def phi_column(*, eps_t: Real, fy: Real, load: Real, spiral: Flag = False) -> Real:
    """Return φ, which rises to that for bending as φ Pn falls from 0.1 f'c Ag to zero."""
    lowest = choose(spiral, PHI_SPIRAL, PHI_TIED)
    rising = PHI_TENSION / (1 + (PHI_TENSION - lowest) * greatest(load, 0.0) / _LIGHT_LOAD)
    return greatest(rising, lowest)


def min_flexural_strain(*, fy: Real) -> Real:
    """Return εt at 0.75 ρb, where the neutral axis is three quarters as deep as at balance."""
    require_positive(fy=fy)
    return (CRUSHING_STRAIN + fy / STEEL_MODULUS) / _BALANCED_SHARE - CRUSHING_STRAIN


def ductile_strain(*, fy: Real) -> Real:
    """Return the εt from which a beam needs no compression bars."""
    return min_flexural_strain(fy=fy)


def is_deep_beam(*, ln: Real, h: Real) -> Flag:
    """Return whether ln/d is under 5, with d taken as 0.9 h."""
    return ln < 5 * 0.9 * h


def min_beam_depth(
    *, span: Real, fy: Real, continuous_ends: Real, cantilever: Flag = False
) -> Real:
    """Return h for a beam with 0, 1 or 2 continuous ends."""
    require_positive(span=span, fy=fy)
    ratio = choose(cantilever, 8.0, np.interp(continuous_ends, (0, 1, 2), (16, 18.5, 21)))
    return span / ratio * _by_grade(fy)


def min_one_way_thickness(
    *, span: Real, fy: Real, continuous_ends: Real, cantilever: Flag = False
) -> Real:
    """Return h for a solid one-way slab."""
    require_positive(span=span, fy=fy)
    ratio = choose(cantilever, 10.0, np.interp(continuous_ends, (0, 1, 2), (20, 24, 28)))
    return span / ratio * _by_grade(fy)


def min_flat_slab_thickness(
    *, ln: Real, fy: Real, free_edge: Flag = False, drop_panels: Flag = False
) -> Real:
    """Return h without interior beams, from the table for 300, 400 and 500 MPa."""
    require_positive(ln=ln, fy=fy)
    row = choose(free_edge, 0.0, 1.0) + choose(drop_panels, 1.0, 0.0)
    mild, usual, high = (
        ln / np.interp(row, (0, 1, 2), ratios)
        for ratios in ((33, 36, 40), (30, 33, 36), (28, 31, 34))
    )
    step = greatest((fy - _USUAL_FY) / 100, -1.0)
    by_span = usual + step * choose(step < 0, usual - mild, high - usual)
    return greatest(by_span, choose(drop_panels, 100.0, 120.0))


def min_two_way_thickness(
    *, ln: Real, beta: Real, alpha_fm: Real, fy: Real, free_edge: Flag = False
) -> Real:
    """Return h with beams on all sides."""
    require_positive(ln=ln, beta=beta, fy=fy)
    restraint = 5 * beta * (np.clip(alpha_fm, 0.2, 2) - 0.2)
    by_span = ln * (0.8 + fy / 1500) / (36 + restraint) * choose(free_edge, 1.1, 1.0)
    return choose(
        alpha_fm <= 0.2,
        min_flat_slab_thickness(ln=ln, fy=fy, free_edge=free_edge),
        greatest(by_span, choose(alpha_fm > 2, 90.0, 120.0)),
    )


def min_slab_steel_ratio(*, fy: Real) -> Real:
    """Return As,min over b h."""
    require_positive(fy=fy)
    return choose(fy < _USUAL_FY, 0.0020, greatest(0.0018 * _USUAL_FY / fy, 0.0014))


def max_slab_bar_spacing(*, h: Real, two_way: Flag = False) -> Real:
    """Return the spacing of main bars."""
    return least(choose(two_way, 2.0, 3.0) * h, 500.0)


def moment_gradient_factor(*, end_ratio: Real, transverse_load: Flag = False) -> Real:
    """Return Cm, which is at least 0.4."""
    return choose(transverse_load, 1.0, greatest(0.6 - 0.4 * end_ratio, 0.4))


def development_length(
    *, db: Real, fy: Real, fc: Real, top: Flag = False, well_spaced: Flag = True
) -> Real:
    """Return ld of a straight bar in tension."""
    require_positive(db=db, fy=fy, fc=fc)
    factor = choose(db <= 19, 12 / 25, 3 / 5) * choose(well_spaced, 1.0, 1.5)
    return greatest(factor * fy * choose(top, 1.3, 1.0) * db / capped_root(fc), 300.0)


def hook_development_length(*, db: Real, fy: Real, fc: Real) -> Real:
    """Return ldh of a standard hook."""
    require_positive(db=db, fy=fy, fc=fc)
    return greatest(100 * db / capped_root(fc) * fy / _USUAL_FY, 8 * db, 150.0)


def min_wall_steel_ratios(*, db: Real, fy: Real, high_shear: Flag = False) -> tuple[Real, Real]:
    """Return the vertical and horizontal ratio."""
    fine = np.logical_and(db <= 16, fy >= _USUAL_FY)
    return (
        choose(high_shear, 0.0025, choose(fine, 0.0012, 0.0015)),
        choose(high_shear, 0.0025, choose(fine, 0.0020, 0.0025)),
    )


def max_wall_bar_spacing(*, h: Real) -> Real:
    """Return the spacing either way in a wall."""
    return least(3 * h, 500.0)


def _by_grade(fy: Real) -> Real:
    return choose(fy == _USUAL_FY, 1.0, 0.4 + fy / 700)
