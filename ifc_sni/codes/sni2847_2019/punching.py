"""Two-way shear round a column, with the moment that it transfers."""

from typing import NamedTuple

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2019.materials import capped_root


class CriticalSection(NamedTuple):
    """The perimeter at d/2 from a rectangular column, for bending in the direction of c1."""

    b1: Real
    b2: Real
    bo: Real
    alpha_s: Real
    jc: Real
    c_inner: Real  # from the perimeter's centroid to its side away from the free edge
    c_outer: Real  # and to its other end
    offset: Real  # of that centroid from the column's, away from the free edge


def critical_section(
    *, c1: Real, c2: Real, d: Real, edge_1: Real = np.inf, edge_2: Real = np.inf
) -> CriticalSection:
    """Return the shortest perimeter, run out to a free edge if need be. SNI 2847:2019, 22.6.4.1.

    `edge_1` and `edge_2` are from the column's face to the nearest free edge along c1 and c2.
    In a footing a shorter perimeter may enclose more soil: check the closed one too.
    """
    require_positive(c1=c1, c2=c2, d=d)
    closed_1, closed_2 = c1 + d, c2 + d
    open_1, open_2 = c1 + d / 2 + edge_1, c2 + d / 2 + edge_2
    # An edge within d/2 leaves no room for a closed side.
    whole_1 = choose(edge_1 < d / 2, np.inf, closed_1)
    whole_2 = choose(edge_2 < d / 2, np.inf, closed_2)
    perimeters = np.broadcast_arrays(
        2 * (whole_1 + whole_2), 2 * open_1 + whole_2, whole_1 + 2 * open_2, open_1 + open_2
    )
    shortest = np.argmin(perimeters, axis=0)
    cut_1, cut_2 = shortest % 2 == 1, shortest >= 2
    b1, b2 = choose(cut_1, open_1, closed_1), choose(cut_2, open_2, closed_2)
    along, across = choose(cut_2, 1.0, 2.0), choose(cut_1, 1.0, 2.0)
    bo = along * b1 + across * b2
    inner = (along * b1**2 / 2 + (across - 1) * b2 * b1) / bo
    outer = b1 - inner
    sides = along * (d * b1**3 / 12 + b1 * d**3 / 12 + b1 * d * (b1 / 2 - inner) ** 2)
    jc = sides + b2 * d * (inner**2 + (across - 1) * outer**2)
    return CriticalSection(
        b1, b2, bo, 10 * (along + across), jc, inner, outer, closed_1 / 2 - inner
    )


def punching_strength(*, fc: Real, beta: Real, alpha_s: Real, d: Real, bo: Real) -> Real:
    """Return the stress vc; `beta` is the column's long side over its short one.

    SNI 2847:2019, Table 22.6.5.2.
    """
    require_positive(fc=fc, beta=beta, d=d, bo=bo)
    return least(0.33, 0.17 * (1 + 2 / beta), 0.083 * (2 + alpha_s * d / bo)) * capped_root(fc)


def shear_transfer_share(*, b1: Real, b2: Real) -> Real:
    """Return γv, the share of the moment carried by shear. SNI 2847:2019, 8.4.4.2."""
    require_positive(b1=b1, b2=b2)
    return 1 - 1 / (1 + 2 / 3 * np.sqrt(b1 / b2))


def punching_stress(*, vu: Real, d: Real, section: CriticalSection, msc: Real = 0.0) -> Real:
    """Return the greatest stress on the perimeter. SNI 2847:2019, 8.4.4.2.

    `msc` is about the perimeter's centroid, positive where it adds shear on the inner side.
    """
    lever = choose(msc >= 0, section.c_inner, section.c_outer)
    share = shear_transfer_share(b1=section.b1, b2=section.b2)
    return np.abs(vu) / (section.bo * d) + share * np.abs(msc) * lever / section.jc
