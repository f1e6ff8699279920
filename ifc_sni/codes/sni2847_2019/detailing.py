"""Cover, bar spacing, development and splices. Bars are deformed and uncoated."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2019.materials import capped_root

MIN_LAYER_GAP = 25.0  # 25.2.2


def min_cover(
    *, db: Real, slab_or_wall: Flag = False, exposed: Flag = False, against_earth: Flag = False
) -> Real:
    """Return the clear cover to the outermost bar. SNI 2847:2019, Table 20.6.1.3.1.

    `exposed` is to weather or earth; `against_earth` is cast against it and left there.
    """
    outside = choose(db > 16, 50.0, 40.0)
    inside = choose(np.logical_and(slab_or_wall, db <= 36), 20.0, 40.0)
    return choose(against_earth, 75.0, choose(exposed, outside, inside))


def min_beam_bar_gap(*, db: Real, aggregate: Real) -> Real:
    """Return the clear gap between bars of one layer. SNI 2847:2019, 25.2.1."""
    return greatest(25.0, db, 4 / 3 * aggregate)


def min_column_bar_gap(*, db: Real, aggregate: Real) -> Real:
    """Return the clear gap between a column's bars. SNI 2847:2019, 25.2.3."""
    return greatest(40.0, 1.5 * db, 4 / 3 * aggregate)


def max_crack_control_spacing(*, fy: Real, cover: Real) -> Real:
    """Return the spacing of tension bars, with fs = ⅔ fy. SNI 2847:2019, 24.3.2.

    `cover` is clear, to the tension bars themselves.
    """
    require_positive(fy=fy)
    relief = 280 / (2 / 3 * fy)
    return least(380 * relief - 2.5 * cover, 300 * relief)


def development_length(
    *, db: Real, fy: Real, fc: Real, top: Flag = False, well_spaced: Flag = True
) -> Real:
    """Return ld of a straight bar in tension. SNI 2847:2019, Table 25.4.2.2.

    A `top` bar has over 300 mm of fresh concrete below it. `well_spaced` is clear cover of db and
    a clear gap of 2 db, or of db with minimum stirrups.
    """
    require_positive(db=db, fy=fy, fc=fc)
    small = db <= 19
    divisor = choose(well_spaced, choose(small, 2.1, 1.7), choose(small, 1.4, 1.1))
    return greatest(fy * choose(top, 1.3, 1.0) * db / (divisor * capped_root(fc)), 300.0)


def hook_development_length(*, db: Real, fy: Real, fc: Real) -> Real:
    """Return ldh of a standard hook. SNI 2847:2019, 25.4.3.1."""
    require_positive(db=db, fy=fy, fc=fc)
    return greatest(0.24 * fy * db / capped_root(fc), 8 * db, 150.0)


def tension_lap_length(*, ld: Real) -> Real:
    """Return a class B lap. SNI 2847:2019, 25.5.2.1."""
    return greatest(1.3 * ld, 300.0)
