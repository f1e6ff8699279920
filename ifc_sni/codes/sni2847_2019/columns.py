"""Axial strength of columns, and the limits on their bars, ties and spirals."""

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2019.materials import (
    BLOCK_INTENSITY,
    MAX_FY,
    MAX_FY_CONFINEMENT,
    phi_compression,
)

# 10.6.1.1
MIN_COLUMN_STEEL_RATIO = 0.01
MAX_COLUMN_STEEL_RATIO = 0.08

# 10.7.3.1
MIN_BARS_TIED = 4
MIN_BARS_SPIRAL = 6

MAX_UNHELD_BAR_GAP = 150.0  # clear, to a bar in a tie's corner, 25.7.2.3

# Clear pitch, 25.7.3
MIN_SPIRAL_GAP = 25.0
MAX_SPIRAL_GAP = 75.0


def squash_load(*, fc: Real, ag: Real, ast: Real, fy: Real) -> Real:
    """Return Po, with fy held to 550 MPa. SNI 2847:2019, 22.4.2.2."""
    require_positive(fc=fc, ag=ag, fy=fy)
    return BLOCK_INTENSITY * fc * (ag - ast) + least(fy, MAX_FY) * ast


def design_axial_strength(*, po: Real, spiral: Flag = False) -> Real:
    """Return φ Pn,max. SNI 2847:2019, 22.4.2.1."""
    return phi_compression(spiral=spiral) * choose(spiral, 0.85, 0.80) * po


def required_axial_steel(*, pu: Real, fc: Real, ag: Real, fy: Real, spiral: Flag = False) -> Real:
    """Return the Ast at which φ Pn,max is `pu`, with no minimum. SNI 2847:2019, 22.4.2."""
    require_positive(fc=fc, ag=ag, fy=fy)
    po = pu / design_axial_strength(po=1.0, spiral=spiral)
    stress = BLOCK_INTENSITY * fc
    return greatest((po - stress * ag) / (least(fy, MAX_FY) - stress), 0.0)


def axial_tension_strength(*, ast: Real, fy: Real) -> Real:
    """Return Pnt. SNI 2847:2019, 22.4.3.1."""
    return least(fy, MAX_FY) * ast


def min_tie_diameter(*, db: Real) -> Real:
    """Return the tie for a largest bar `db`. SNI 2847:2019, 25.7.2.2."""
    return choose(db <= 32, 10.0, 13.0)


def max_tie_spacing(*, db: Real, tie: Real, least_side: Real) -> Real:
    """Return the spacing of ties of diameter `tie`. SNI 2847:2019, 25.7.2.1."""
    return least(16 * db, 48 * tie, least_side)


def min_spiral_ratio(*, ag: Real, ach: Real, fc: Real, fyt: Real) -> Real:
    """Return ρs; `ach` is the core to the outside of the spiral. SNI 2847:2019, 25.7.3."""
    require_positive(ach=ach, fc=fc, fyt=fyt)
    return 0.45 * (ag / ach - 1) * fc / least(fyt, MAX_FY_CONFINEMENT)
