"""The provisions in which SNI 1729:2015 and SNI 7860:2015 differ from the 2020 editions."""

from collections.abc import Sequence

import numpy as np

from ifc_sni.codes import sni1729_2020 as later
from ifc_sni.codes.elementwise import choose, greatest, least
from ifc_sni.codes.sni1729_2020 import E, Plate, Real, Wall

cite = later.Citations("SNI 1729:2015", "SNI 7860:2015")

# Qs = a - b λ√(Fy/E) up to a limit, then c E/(Fy λ²).
_OUTSTANDS = {
    Wall.FLANGE: (1.415, 0.74, 1.03, 0.69),
    Wall.WELDED_FLANGE: (1.415, 0.65, 1.17, 0.90),
    Wall.LEG: (1.34, 0.76, 0.91, 0.53),
    Wall.STEM: (1.908, 1.22, 1.03, 0.69),
}


def compressive_strength(
    plates: Sequence[Plate], *, ag: Real, fy: Real, fe: Real, e: Real = E
) -> Real:
    """Return Pn, with the factor Q for slender plates. SNI 1729:2015, E3 and E7."""
    stress = later.critical_stress(fy=fy, fe=fe)
    qs: Real = 1.0
    qa: Real = 1.0
    for plate in plates:
        slender = plate.ratio > later.compression_limit(plate, fy=fy, e=e)
        if plate.wall is Wall.PIPE:
            qa = choose(slender, later.pipe_share(plate, fy=fy, e=e), 1.0)
        elif plate.wall in _OUTSTANDS:
            qs = least(qs, choose(slender, _outstand_factor(plate, fy, e), 1.0))
        else:
            qa = qa - choose(slender, _lost_area(plate, stress, e) / ag, 0.0)
    return later.critical_stress(fy=qs * qa * fy, fe=fe) * ag


def _outstand_factor(plate: Plate, fy: Real, e: Real) -> Real:
    a, b, limit, c = _OUTSTANDS[plate.wall]
    ratio = plate.ratio * np.sqrt(fy / e / (plate.kc if plate.wall is Wall.WELDED_FLANGE else 1))
    return choose(ratio <= limit, a - b * ratio, c / ratio**2)


def _lost_area(plate: Plate, stress: Real, e: Real) -> Real:
    limit, c = (1.49, 0.34) if plate.wall is Wall.WEB else (1.40, 0.38)
    stocky = np.sqrt(e / stress) / plate.ratio
    kept = choose(stocky <= 1 / limit, least(1.92 * stocky * (1 - c * stocky), 1.0), 1.0)
    return plate.number * (1 - kept) * plate.width * plate.thickness


def web_shear_coefficient(*, web_ratio: Real, fy: Real, e: Real = E) -> Real:
    """Return Cv, with kv = 5 and no strength after buckling. SNI 1729:2015, G2.1."""
    return later.shear_buckling_coefficient(ratio=web_ratio, kv=5.0, fy=fy, e=e)


def tee_strength(
    *,
    fy: Real,
    zx: Real,
    sx: Real,
    d: Real,
    iy: Real,
    ry: Real,
    j: Real,
    lb: Real,
    stem_in_tension: bool,
    double_angle: bool = False,
    e: Real = E,
) -> Real:
    """Return Mn of a tee or double angle, which has no inelastic range. SNI 1729:2015, F9."""
    mcr = later.tee_buckling_moment(d=d, iy=iy, j=j, lb=lb, stem_in_tension=stem_in_tension, e=e)
    return least(fy * zx, (1.6 if stem_in_tension else 1.0) * fy * sx, mcr)


def tee_stem_strength(stem: Plate, *, fy: Real, sx: Real, e: Real = E) -> Real:
    """Return Mn for local buckling of a tee's stem. SNI 1729:2015, F9.4."""
    ratio = stem.ratio * np.sqrt(fy / e)
    return fy * sx * choose(ratio <= 1.03, least(2.55 - 1.84 * ratio, 1.0), 0.69 / ratio**2)


def ductile_limit(plate: Plate, *, highly: bool, fy: Real, ry: Real, axial: Real = 0.0) -> Real:
    """Return λhd or λmd, which do not depend on Ry. SNI 7860:2015, Table D1.1."""
    if plate.wall is Wall.PIPE:
        return (0.038 if highly else 0.044) * E / fy
    if plate.wall is Wall.TUBE:
        factor: Real = 0.55 if highly else 0.64
    elif plate.wall is not Wall.WEB:
        factor = 0.30 if highly else 0.38
    elif highly:
        factor = choose(axial <= 0.125, 2.45 * (1 - 0.93 * axial), 0.77 * (2.93 - axial))
    else:
        factor = choose(axial <= 0.125, 3.76 * (1 - 2.75 * axial), 1.12 * (2.33 - axial))
    return (greatest(factor, 1.49) if plate.wall is Wall.WEB else factor) * np.sqrt(E / fy)


def ductile_bracing_length(*, radius: Real, fy: Real, ry: Real, highly: bool) -> Real:
    """Return the largest Lb of a ductile beam. SNI 7860:2015, D1.2."""
    return (0.086 if highly else 0.17) * radius * E / fy
