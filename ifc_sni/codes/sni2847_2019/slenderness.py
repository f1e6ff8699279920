"""Slender columns by moment magnification.

`end_ratio` is M1/M2, the smaller end moment over the larger: negative in single curvature.
"""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive

SWAY_SLENDERNESS_LIMIT = 22.0  # 6.2.5
BRACED_STABILITY_INDEX = 0.05  # 6.6.4.3
MAX_SECOND_ORDER_RATIO = 1.4  # 6.2.6
MAX_SWAY_MAGNIFIER = 1.5  # beyond it, 1/(1 - Q) may not be used: 6.6.4.6.2


def radius_of_gyration(*, h: Real, circular: Flag = False) -> Real:
    """Return r of a rectangle or circle. SNI 2847:2019, 6.2.5.1."""
    return choose(circular, 0.25, 0.3) * h


def effective_length_factor(*, psi_a: Real, psi_b: Real, sway: Flag) -> Real:
    """Return k from ψ at each end: ΣEI/l of the columns over that of the beams.

    A closed form, within 2 %, of the alignment charts in the commentary to SNI 2847:2019, 6.2.5.
    """
    product, total = psi_a * psi_b, psi_a + psi_b
    braced = (3 * product + 1.4 * total + 0.64) / (3 * product + 2 * total + 1.28)
    return choose(sway, np.sqrt((1.6 * product + 4 * total + 7.5) / (total + 7.5)), braced)


def braced_slenderness_limit(*, end_ratio: Real) -> Real:
    """Return the k lu/r up to which slenderness is ignored. SNI 2847:2019, 6.2.5."""
    return least(34 + 12 * end_ratio, 40.0)


def column_stiffness(*, ec: Real, ig: Real, beta_dns: Real) -> Real:
    """Return (EI)eff; `beta_dns` is the sustained share of Pu. SNI 2847:2019, 6.6.4.4.4."""
    return 0.4 * ec * ig / (1 + beta_dns)


def critical_load(*, ei: Real, k: Real, lu: Real) -> Real:
    """Return Pc. SNI 2847:2019, 6.6.4.4.2."""
    require_positive(ei=ei, k=k, lu=lu)
    return np.pi**2 * ei / (k * lu) ** 2


def moment_gradient_factor(*, end_ratio: Real, transverse_load: Flag = False) -> Real:
    """Return Cm. SNI 2847:2019, 6.6.4.5.3."""
    return choose(transverse_load, 1.0, 0.6 - 0.4 * end_ratio)


def min_column_moment(*, pu: Real, h: Real) -> Real:
    """Return M2,min. SNI 2847:2019, 6.6.4.5.4."""
    return greatest(pu, 0.0) * (15 + 0.03 * h)


def braced_magnifier(*, cm: Real, pu: Real, pc: Real) -> Real:
    """Return δ; infinity where the column buckles. SNI 2847:2019, 6.6.4.5.2."""
    require_positive(pc=pc)
    return _magnifier(cm, 1 - pu / (0.75 * pc))


def braced_design_moment(*, m2: Real, cm: Real, pu: Real, pc: Real, h: Real) -> Real:
    """Return Mc, taking Cm = 1 where M2,min governs. SNI 2847:2019, 6.6.4.5."""
    floor = min_column_moment(pu=pu, h=h)
    magnifier = braced_magnifier(cm=choose(np.abs(m2) < floor, 1.0, cm), pu=pu, pc=pc)
    return magnifier * greatest(np.abs(m2), floor)


def sway_magnifier(*, q: Real) -> Real:
    """Return δs; infinity where the storey is unstable. SNI 2847:2019, 6.6.4.6.2."""
    return _magnifier(1.0, 1 - q)


def _magnifier(cm: Real, reserve: Real) -> Real:
    buckled = reserve <= 0
    return choose(buckled, np.inf, greatest(cm / choose(buckled, 1.0, reserve), 1.0))
