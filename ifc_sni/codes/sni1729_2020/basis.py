"""The constants that every chapter uses, and the line between two limits."""

from ifc_sni.codes.elementwise import Real, greatest

E = 200_000.0
G = 77_200.0

PHI_YIELD = 0.90  # D2
PHI_RUPTURE = 0.75  # D2, J4
PHI_COMPRESSION = 0.90  # E1
PHI_FLEXURE = 0.90  # F1, I3.2
PHI_SHEAR = 0.90  # G1
PHI_TORSION = 0.90  # H3
PHI_BOLT = 0.75  # J3.6, J3.10
PHI_WELD = 0.75  # Table J2.5
PHI_BEARING = 0.65  # J8

TUBE_WALL_FACTOR = 0.93  # design over nominal wall thickness, B4.2


def shear_modulus(e: Real) -> Real:
    """Return G, which falls in step with E."""
    return G * e / E


def along(x: Real, low: Real, high: Real, first: Real, last: Real) -> Real:
    """Return the straight line that is `first` at `low` and `last` at `high`."""
    return first - (first - last) * (x - low) / greatest(high - low, 1e-9)
