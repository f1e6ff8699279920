"""Second-order effects, and axial force with flexure."""

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, greatest
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni1729_2020.basis import E

STIFFNESS_REDUCTION = 0.8  # direct analysis, C2.3
NOTIONAL_LOAD = 0.002  # of the gravity load, C2.2b
NOTIONAL_LOAD_FOR_TAU = 0.001  # added in place of reducing stiffness by τb, C2.3(c)
NOTIONAL_WITH_LATERAL = 1.7  # above this B2, notional loads join lateral loads too, C2.2b(d)
MAX_SPECIAL_BRACE_SLENDERNESS = 200.0  # SNI 7860:2020, F2.5b
MIN_RM = 0.85  # Appendix 8.2.2, with every column in a moment frame


def euler_load(*, inertia: Real, length: Real, e: Real = E) -> Real:
    """Return Pe1. SNI 1729:2020, Appendix 8.2.1."""
    require_positive(inertia=inertia, length=length)
    return np.pi**2 * e * inertia / length**2


def equivalent_moment_factor(*, end_ratio: Real) -> Real:
    """Return Cm for M1/M2, positive in reverse curvature. SNI 1729:2020, Appendix 8.2.1."""
    return 0.6 - 0.4 * end_ratio


def member_amplifier(*, cm: Real, pr: Real, pe1: Real) -> Real:
    """Return B1, infinite where the member buckles. SNI 1729:2020, Appendix 8.2.1."""
    return choose(pr < pe1, greatest(cm / greatest(1 - pr / pe1, 1e-12), 1.0), np.inf)


def storey_buckling_load(*, shear: Real, height: Real, drift: Real, framed_share: Real) -> Real:
    """Return Pe,story. `framed_share` is Pmf/Pstory. SNI 1729:2020, Appendix 8.2.2."""
    require_positive(shear=shear, height=height, drift=drift)
    return (1 - 0.15 * framed_share) * shear * height / drift


def sway_amplifier(*, p_storey: Real, pe_storey: Real) -> Real:
    """Return B2, infinite where the storey buckles. SNI 1729:2020, Appendix 8.2.2."""
    return member_amplifier(cm=1.0, pr=p_storey, pe1=pe_storey)


def sway_length_factor(*, ga: Real, gb: Real) -> Real:
    """Return K of a column in a sway frame: the alignment chart that goes with Appendix 7."""
    require_positive(ga=ga, gb=gb)
    low: Real = 1e-6
    high: Real = np.pi
    for _ in range(50):  # the chart's equation rises steadily with π/K
        x = (low + high) / 2
        beyond = (ga * gb * x**2 - 36) / (6 * (ga + gb)) > x / np.tan(x)
        low, high = choose(beyond, low, x), choose(beyond, x, high)
    return np.pi / high


def interaction(*, axial: Real, flexure: Real) -> Real:
    """Return the left side of H1-1a or H1-1b. SNI 1729:2020, H1.1 and H1.2.

    Args:
        axial: Pr/Pc.
        flexure: Mrx/Mcx + Mry/Mcy.
    """
    return choose(axial >= 0.2, axial + 8 / 9 * flexure, axial / 2 + flexure)


def interaction_equation(*, axial: float) -> str:
    """Name the equation that `interaction` uses."""
    return "H1-1a" if axial >= 0.2 else "H1-1b"


def torsion_interaction(*, axial: Real, flexure: Real, shear: Real, torsion: Real) -> Real:
    """Return the sum for a tube; torsion up to 20 % is neglected. SNI 1729:2020, H3.2."""
    combined = axial + flexure + (shear + torsion) ** 2
    return choose(torsion > 0.2, combined, interaction(axial=axial, flexure=flexure))


def reduced_column_moment(*, zc: Real, fy: Real, pr: Real, ag: Real) -> Real:
    """Return M*pc of one column at a joint of a special frame. SNI 7860:2020, E3.4a."""
    return zc * greatest(fy - greatest(pr, 0.0) / ag, 0.0)


def probable_beam_moment(*, zb: Real, fy: Real, ry: Real) -> Real:
    """Return the moment at a beam's plastic hinge. SNI 7860:2020, E3.4a."""
    return 1.1 * ry * fy * zb


def expected_yield_ratio(*, fy: Real, tube: bool = False) -> Real:
    """Return Ry of the grade nearest in Table A3.1 of SNI 7860:2020, which lists no BJ steel."""
    mild, strong = (1.6, 1.4) if tube else (1.5, 1.1)
    return choose(fy < 280, mild, choose(fy < 340, greatest(1.3, strong), strong))


def ductile_bracing_length(*, radius: Real, fy: Real, ry: Real, highly: bool) -> Real:
    """Return the largest Lb of a ductile beam. SNI 7860:2020, D1.2."""
    return (0.095 if highly else 0.19) * radius * E / (ry * fy)
