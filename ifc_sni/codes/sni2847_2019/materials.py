"""Concrete, bars, strength reduction and stiffness."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, least
from ifc_sni.codes.guards import require_positive

STEEL_MODULUS = 200_000.0  # 20.2.2.2
CRUSHING_STRAIN = 0.003  # 22.2.2.1
BLOCK_INTENSITY = 0.85  # 22.2.2.4.1
TENSION_CONTROLLED_STRAIN = 0.005  # Table 21.2.2

# Table 19.2.1.1
MIN_FC = 17.0
MIN_FC_SPECIAL = 21.0

# Table 20.2.2.4a
MAX_FY = 550.0
MAX_FY_SPECIAL = 420.0
MAX_FY_SHEAR = 420.0
MAX_FY_CONFINEMENT = 700.0

# Tables 21.2.1 and 21.2.2, and 21.2.4
PHI_TENSION = 0.90
PHI_TIED = 0.65
PHI_SPIRAL = 0.75
PHI_SHEAR = 0.75
PHI_SHEAR_BRITTLE = 0.60  # special systems, where shear gives way before flexure
PHI_JOINT = 0.85  # also diagonally reinforced coupling beams
PHI_BEARING = 0.65
PHI_PLAIN = 0.60

# Shares of the gross inertia, Table 6.6.3.1.1(a)
INERTIA_COLUMN = 0.70
INERTIA_BEAM = 0.35
INERTIA_WALL_UNCRACKED = 0.70
INERTIA_FLAT_SLAB = 0.25


def elastic_modulus(*, fc: Real) -> Real:
    """Return Ec of normal-weight concrete. SNI 2847:2019, 19.2.2.1."""
    require_positive(fc=fc)
    return 4700 * np.sqrt(fc)


def rupture_modulus(*, fc: Real) -> Real:
    """Return fr. SNI 2847:2019, 19.2.3.1."""
    require_positive(fc=fc)
    return 0.62 * np.sqrt(fc)


def beta1(*, fc: Real) -> Real:
    """Return the stress block's depth over the neutral axis depth. SNI 2847:2019, 22.2.2.4.3."""
    require_positive(fc=fc)
    return choose(fc >= 55, 0.65, least(0.85, 0.85 - 0.05 * (fc - 28) / 7))


def phi_compression(*, spiral: Flag = False) -> Real:
    """Return φ of a compression-controlled section. SNI 2847:2019, Table 21.2.2."""
    return choose(spiral, PHI_SPIRAL, PHI_TIED)


def phi_flexure(*, eps_t: Real, fy: Real, spiral: Flag = False) -> Real:
    """Return φ for moment and axial force. SNI 2847:2019, Table 21.2.2.

    `eps_t` is the strain of the outermost tension bar, positive in tension.
    """
    require_positive(fy=fy)
    eps_y = fy / STEEL_MODULUS
    ductility = np.clip((eps_t - eps_y) / (TENSION_CONTROLLED_STRAIN - eps_y), 0, 1)
    lowest = phi_compression(spiral=spiral)
    return lowest + (PHI_TENSION - lowest) * ductility


def phi_column(*, eps_t: Real, fy: Real, load: Real, spiral: Flag = False) -> Real:
    """Return φ of a column or wall. Earlier editions go by `load`, which is Pn/(f'c Ag)."""
    return phi_flexure(eps_t=eps_t, fy=fy, spiral=spiral)


def capped_root(fc: Real) -> Real:
    """Return √f'c held to 8.3 MPa, as in shear, torsion and development."""
    return least(np.sqrt(fc), 8.3)
