"""Members in compression."""

from collections.abc import Sequence

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni1729_2020.basis import E, shear_modulus
from ifc_sni.codes.sni1729_2020.slenderness import Plate, Wall, compression_limit

ADVISED_COMPRESSION_SLENDERNESS = 200.0  # user note to E2

_IMPERFECTION = {Wall.WEB: (0.18, 1.31), Wall.TUBE: (0.20, 1.38)}  # c1 and c2, Table E7.1
_OF_OUTSTANDS = (0.22, 1.49)


def flexural_buckling_stress(*, slenderness: Real, e: Real = E) -> Real:
    """Return Fe for Lc/r. SNI 1729:2020, E3."""
    require_positive(slenderness=slenderness, e=e)
    return np.pi**2 * e / slenderness**2


def torsional_buckling_stress(*, cw: Real, j: Real, polar: Real, lcz: Real, e: Real = E) -> Real:
    """Return Fez. `polar` is Ag ro², the polar moment about the shear centre. SNI 1729:2020, E4."""
    require_positive(j=j, polar=polar, lcz=lcz)
    return (np.pi**2 * e * cw / lcz**2 + shear_modulus(e) * j) / polar


def flexural_torsional_stress(*, fe: Real, fez: Real, h: Real) -> Real:
    """Return Fe where twist couples with flexure about the axis of symmetry. SNI 1729:2020, E4."""
    require_positive(fe=fe, fez=fez, h=h)
    total = fe + fez
    return total / (2 * h) * (1 - np.sqrt(np.maximum(1 - 4 * fe * fez * h / total**2, 0.0)))


def critical_stress(*, fy: Real, fe: Real) -> Real:
    """Return Fcr. SNI 1729:2020, E3."""
    require_positive(fy=fy, fe=fe)
    return choose(fy / fe <= 2.25, 0.658 ** least(fy / fe, 2.25) * fy, 0.877 * fe)


def single_angle_slenderness(*, length: Real, ra: Real, space_truss: bool = False) -> Real:
    """Return Lc/r of an angle loaded through one leg. SNI 1729:2020, E5."""
    require_positive(length=length, ra=ra)
    ratio = length / ra
    if space_truss:
        return choose(ratio <= 75, 60 + 0.8 * ratio, 45 + ratio)
    return choose(ratio <= 80, 72 + 0.75 * ratio, 32 + 1.25 * ratio)


def built_up_slenderness(*, slenderness: Real, between: Real, snug: bool = False) -> Real:
    """Return (Lc/r)m of angles back to back. `between` is a/ri. SNI 1729:2020, E6.1."""
    if snug:
        return np.hypot(slenderness, between)
    return choose(between <= 40, slenderness, np.hypot(slenderness, 0.5 * between))


def effective_area(plates: Sequence[Plate], *, ag: Real, fy: Real, fcr: Real, e: Real = E) -> Real:
    """Return Ae, less the parts of slender plates that buckle. SNI 1729:2020, E7."""
    area = ag
    for plate in plates:
        limit = compression_limit(plate, fy=fy, e=e)
        if plate.wall is Wall.PIPE:
            return ag * choose(plate.ratio <= limit, 1.0, pipe_share(plate, fy=fy, e=e))
        c1, c2 = _IMPERFECTION.get(plate.wall, _OF_OUTSTANDS)
        root = c2 * limit / plate.ratio * np.sqrt(fy / fcr)
        slender = plate.ratio > limit * np.sqrt(fy / fcr)
        kept = choose(slender, least((1 - c1 * root) * root, 1.0), 1.0)
        area = area - plate.number * (1 - kept) * plate.width * plate.thickness
    return area


def pipe_share(plate: Plate, *, fy: Real, e: Real = E) -> Real:
    """Return the effective share of a slender round tube. SNI 1729:2020, E7.2."""
    return least(0.038 * e / (fy * plate.ratio) + 2 / 3, 1.0)


def compressive_strength(
    plates: Sequence[Plate], *, ag: Real, fy: Real, fe: Real, e: Real = E
) -> Real:
    """Return Pn for the least elastic buckling stress. SNI 1729:2020, E3 and E7."""
    fcr = critical_stress(fy=fy, fe=fe)
    return fcr * effective_area(plates, ag=ag, fy=fy, fcr=fcr, e=e)
