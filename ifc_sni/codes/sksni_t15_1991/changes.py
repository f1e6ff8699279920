"""Members by SK SNI T-15-1991-03, where it differs from 2002. Arguments are as in 2019."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2002 import MAX_FY_SHEAR, PHI_TIED
from ifc_sni.codes.sni2847_2019 import min_cover as later_cover

PHI_SHEAR = 0.60
PHI_BEARING = 0.70

# It gives no cracked stiffness for the analysis, and frames were analysed on gross sections.
INERTIA_BEAM = INERTIA_COLUMN = INERTIA_FLAT_SLAB = 1.0
INERTIA_WALL_UNCRACKED = 1.0
BRACED_STABILITY_INDEX = 0.04

FLAT_SLAB_STIFFNESS = 0.0  # any beam counts, 3.2.5(3.3)

_BUCKLING_STIFFNESS = 0.4  # of Ec Ig, 3.3.11


def beta1(*, fc: Real) -> Real:
    """Return the stress block's depth over the neutral axis depth. 3.3.2."""
    require_positive(fc=fc)
    return np.clip(0.85 - 0.008 * (fc - 30), 0.65, 0.85)


def min_flexural_steel(*, fc: Real, fy: Real, bw: Real, d: Real, required: Real = np.inf) -> Real:
    """Return As,min, or a third more than `required` if less. 3.3.5."""
    require_positive(fy=fy, bw=bw, d=d)
    return least(1.4 * bw * d / fy, 4 / 3 * required)


def tension_flange_width(*, bw: Real, bf: Real) -> Real:
    """Return the width for As,min: the web's, whatever the flange. 3.3.5."""
    return bw


def min_shear_steel(*, fc: Real, bw: Real, fyt: Real) -> Real:
    """Return Av,min/s. 3.4.5."""
    require_positive(bw=bw, fyt=fyt)
    return bw / (3 * least(fyt, MAX_FY_SHEAR))


def punching_strength(*, fc: Real, beta: Real, alpha_s: Real, d: Real, bo: Real) -> Real:
    """Return the stress vc, which does not depend on the perimeter's length. 3.4.11."""
    require_positive(fc=fc, beta=beta)
    return least(1 / 3, (1 + 2 / beta) / 6) * np.sqrt(fc) + 0.0 * bo


def min_two_way_thickness(
    *, ln: Real, beta: Real, alpha_fm: Real, fy: Real, free_edge: Flag = False
) -> Real:
    """Return h with beams on all sides. 3.2.5(3.3)."""
    require_positive(ln=ln, beta=beta, fy=fy)
    restraint = np.clip(5 * beta * (alpha_fm - 0.12 * (1 + 1 / beta)), 0, 9 * beta)
    by_span = ln * (0.8 + fy / 1500) / (36 + restraint) * choose(free_edge, 1.1, 1.0)
    return greatest(by_span, choose(alpha_fm >= 2, 90.0, 120.0))


def min_flat_slab_thickness(
    *, ln: Real, fy: Real, free_edge: Flag = False, drop_panels: Flag = False
) -> Real:
    """Return h without beams: the same expression, less a tenth with drop panels. 3.2.5(3.3)."""
    require_positive(ln=ln, fy=fy)
    by_span = ln * (0.8 + fy / 1500) / 36 * choose(free_edge, 1.1, 1.0)
    return choose(drop_panels, greatest(0.9 * by_span, 100.0), greatest(by_span, 120.0))


def min_slab_steel_ratio(*, fy: Real) -> Real:
    """Return As,min over b h. 3.16.12."""
    return 0.002


def max_slab_bar_spacing(*, h: Real, two_way: Flag = False) -> Real:
    """Return the spacing of main bars; in two-way slabs by 3.6.4."""
    return choose(two_way, least(2 * h, 250.0), least(3 * h, 500.0))


def max_shrinkage_bar_spacing(*, h: Real) -> Real:
    """Return the spacing of shrinkage and temperature bars. 3.16.12."""
    return least(5 * h, 500.0)


def min_cover(
    *, db: Real, slab_or_wall: Flag = False, exposed: Flag = False, against_earth: Flag = False
) -> Real:
    """Return the clear cover to the outermost bar, which is less than later against earth."""
    usual = later_cover(db=db, slab_or_wall=slab_or_wall, exposed=exposed)
    return choose(against_earth, 70.0, usual)


def development_length(
    *, db: Real, fy: Real, fc: Real, top: Flag = False, well_spaced: Flag = True
) -> Real:
    """Return ld of a straight bar in tension, which goes by its area."""
    require_positive(db=db, fy=fy, fc=fc)
    basic = greatest(0.02 * np.pi * db**2 / 4 * fy / np.sqrt(fc), 0.06 * db * fy)
    return greatest(basic * choose(top, 1.4, 1.0) * greatest(2 - 400 / fy, 1.0), 300.0)


def braced_slenderness_limit(*, end_ratio: Real) -> Real:
    """Return the k lu/r up to which slenderness is ignored. 3.3.11."""
    return 34 + 12 * end_ratio


def braced_magnifier(*, cm: Real, pu: Real, pc: Real) -> Real:
    """Return δb, with φ of a tied column; infinity where it buckles. 3.3.11."""
    require_positive(pc=pc)
    reserve = 1 - pu / (PHI_TIED * pc)
    return choose(reserve > 0, greatest(cm / choose(reserve > 0, reserve, 1.0), 1.0), np.inf)


def sway_magnifier(*, q: Real) -> Real:
    """Return δs = 1/(1 - ΣPu/φΣPc); infinity where the storey is unstable. 3.3.11.

    The storey's ΣPc comes from its drift: `q` is ΣPu/ΣPc on gross sections.
    """
    return braced_magnifier(cm=1.0, pu=q, pc=_BUCKLING_STIFFNESS)
