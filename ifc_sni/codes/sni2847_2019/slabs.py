"""Thickness, least steel and design moments of slabs."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive

FLAT_SLAB_STIFFNESS = 0.2  # up to this αfm the beams count for nothing, Table 8.3.1.2
EDGE_BEAM_STIFFNESS = 0.8  # the αf that makes an edge beam, 8.3.1.1 and 8.3.1.2.1


def slab_beam_overhang(*, projection: Real, h: Real) -> Real:
    """Return the slab on each side that counts in a beam's αf. SNI 2847:2019, 8.4.1.8."""
    return least(projection, 4 * h)


def min_flat_slab_thickness(
    *, ln: Real, fy: Real, free_edge: Flag = False, drop_panels: Flag = False
) -> Real:
    """Return h without interior beams. SNI 2847:2019, Table 8.3.1.1.

    `ln` is the long clear span; `free_edge` marks an exterior panel with no edge beam. Between
    the table's grades the thickness is interpolated, and beyond 520 MPa extrapolated.
    """
    require_positive(ln=ln, fy=fy)
    row = choose(free_edge, 0.0, 1.0) + choose(drop_panels, 1.0, 0.0)
    mild, usual, high = (
        ln / np.interp(row, (0, 1, 2), ratios)
        for ratios in ((33, 36, 40), (30, 33, 36), (28, 31, 34))
    )
    below = usual + (mild - usual) * least((420 - fy) / 140, 1.0)
    above = usual + (high - usual) * (fy - 420) / 100
    return greatest(choose(fy <= 420, below, above), choose(drop_panels, 100.0, 125.0))


def min_two_way_thickness(
    *, ln: Real, beta: Real, alpha_fm: Real, fy: Real, free_edge: Flag = False
) -> Real:
    """Return h with beams on all sides. SNI 2847:2019, Table 8.3.1.2 and 8.3.1.2.1.

    `ln` is the long clear span and `beta` that over the short one. `free_edge` marks a
    discontinuous edge whose beam has αf below 0.8.
    """
    require_positive(ln=ln, beta=beta, fy=fy)
    restraint = 5 * beta * (np.clip(alpha_fm, FLAT_SLAB_STIFFNESS, 2) - FLAT_SLAB_STIFFNESS)
    by_span = ln * (0.8 + fy / 1400) / (36 + restraint) * choose(free_edge, 1.1, 1.0)
    return choose(
        alpha_fm <= FLAT_SLAB_STIFFNESS,
        min_flat_slab_thickness(ln=ln, fy=fy, free_edge=free_edge),
        greatest(by_span, choose(alpha_fm > 2, 90.0, 125.0)),
    )


def min_slab_steel_ratio(*, fy: Real) -> Real:
    """Return As,min over b h. SNI 2847:2019, Tables 7.6.1.1, 8.6.1.1 and 24.4.3.2."""
    require_positive(fy=fy)
    return choose(fy < 420, 0.0020, greatest(0.0018 * 420 / fy, 0.0014))


def max_slab_bar_spacing(*, h: Real, two_way: Flag = False) -> Real:
    """Return the spacing of main bars. SNI 2847:2019, 7.7.2.3 and 8.7.2.2."""
    return least(choose(two_way, 2.0, 3.0) * h, 450.0)


def max_shrinkage_bar_spacing(*, h: Real) -> Real:
    """Return the spacing of shrinkage and temperature bars. SNI 2847:2019, 24.4.3.3."""
    return least(5 * h, 450.0)


def one_way_shear(*, wu: Real, ln: Real, first: Flag = False) -> Real:
    """Return Vu at a support, more at the first inner one. SNI 2847:2019, 6.5."""
    return choose(first, 1.15, 1.0) * wu * ln / 2


def static_moment(*, qu: Real, l2: Real, ln: Real) -> Real:
    """Return Mo of a strip of width `l2`, by direct design. SNI 2847:2019, 8.10.3.2."""
    return qu * l2 * ln**2 / 8


def static_moment_shares(*, end_span: Flag, beams: Flag) -> tuple[Real, Real, Real]:
    """Return Mo's shares: outer hogging, sagging, inner hogging. SNI 2847:2019, 8.10.4."""
    return (
        choose(end_span, choose(beams, 0.16, 0.26), 0.65),
        choose(end_span, choose(beams, 0.57, 0.52), 0.35),
        choose(end_span, 0.70, 0.65),
    )


def inner_transfer_moment(*, dead: Real, live: Real, l2: Real, ln: Real, shorter: Real) -> Real:
    """Return Msc at an inner column between two clear spans. SNI 2847:2019, 8.10.7.2."""
    return 0.07 * l2 * ((dead + 0.5 * live) * ln**2 - dead * shorter**2)


def edge_transfer_moment(*, mo: Real) -> Real:
    """Return the gravity Msc at an edge column, by direct design. SNI 2847:2019, 8.10.7."""
    return 0.3 * mo


def is_drop_panel(*, projection: Real, h: Real, reach: Real, span: Real) -> Flag:
    """Return whether a thickening round a column is a drop panel. SNI 2847:2019, 8.2.4."""
    return np.logical_and(projection >= h / 4, reach >= span / 6)


def column_strip_share(*, l2_over_l1: Real, alpha_f: Real, sagging: Flag) -> Real:
    """Return its share of sagging or inner hogging moment. SNI 2847:2019, 8.10.5."""
    flat = choose(sagging, 0.60, 0.75)
    stiff = np.interp(l2_over_l1, (0.5, 1, 2), (0.90, 0.75, 0.45))
    return flat + (stiff - flat) * least(alpha_f * l2_over_l1, 1.0)


def beam_share(*, l2_over_l1: Real, alpha_f: Real) -> Real:
    """Return the beam's share of the column strip's moment. SNI 2847:2019, 8.10.5."""
    return 0.85 * least(alpha_f * l2_over_l1, 1.0)
