"""Tubes, tees, angles and bars in flexure."""

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni1729_2020.basis import E, along
from ifc_sni.codes.sni1729_2020.flexure import plastic_length
from ifc_sni.codes.sni1729_2020.slenderness import Plate, flexure_limits


def box_strength(flange: Plate, web: Plate, *, fy: Real, z: Real, s: Real, e: Real = E) -> Real:
    """Return Mn of a rectangular tube for yielding and local buckling. SNI 1729:2020, F7.1-F7.3.

    A slender flange's lost width is taken from both flanges, which is on the safe side.
    """
    require_positive(fy=fy, z=z, s=s)
    mp, root = fy * z, np.sqrt(e / fy)
    reserve = mp - fy * s
    kept = least(1.92 * root / flange.ratio * (1 - 0.38 * root / flange.ratio), 1.0)
    lost = (1 - kept) * flange.width * flange.thickness * (web.width + flange.thickness)
    noncompact = mp - reserve * (3.57 * flange.ratio / root - 4.0)
    by_flange = choose(flange.ratio <= 1.40 * root, noncompact, fy * (s - lost))
    by_web = choose(web.ratio <= 2.42 * root, mp, mp - reserve * (0.305 * web.ratio / root - 0.738))
    return least(mp, by_flange, by_web)


def box_lateral_strength(
    *, fy: Real, z: Real, s: Real, ry: Real, j: Real, ag: Real, lb: Real, cb: Real, e: Real = E
) -> Real:
    """Return Mn of a rectangular tube for lateral-torsional buckling. SNI 1729:2020, F7.4."""
    mp, stiffness = fy * z, e * ry * np.sqrt(j * ag)
    lp, lr = 0.13 * stiffness / mp, 2 * stiffness / (0.7 * fy * s)
    elastic = 2 * stiffness / greatest(lb, lp)
    return least(mp, cb * choose(lb <= lr, along(lb, lp, lr, mp, 0.7 * fy * s), elastic))


def pipe_strength(wall: Plate, *, fy: Real, z: Real, s: Real, e: Real = E) -> Real:
    """Return Mn of a round tube. SNI 1729:2020, F8."""
    compact, slender = flexure_limits(wall, fy=fy, e=e)
    local = choose(wall.ratio <= slender, 0.021 * e / wall.ratio + fy, 0.33 * e / wall.ratio) * s
    return choose(wall.ratio <= compact, fy * z, least(fy * z, local))


def tee_buckling_moment(
    *, d: Real, iy: Real, j: Real, lb: Real, stem_in_tension: bool, e: Real = E
) -> Real:
    """Return Mcr of a tee or double angle. SNI 1729:2020, F9.2."""
    lb = greatest(lb, 1.0)
    b = 2.3 * d / lb * np.sqrt(iy / j)
    grown = b + np.sqrt(1 + b**2)
    return 1.95 * e / lb * np.sqrt(iy * j) * (grown if stem_in_tension else 1 / grown)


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
    """Return Mn of a tee or double angle for yielding and buckling. SNI 1729:2020, F9.1, F9.2."""
    my = fy * sx
    mcr = tee_buckling_moment(d=d, iy=iy, j=j, lb=lb, stem_in_tension=stem_in_tension, e=e)
    if not stem_in_tension:
        return (
            least(fy * zx, angle_lateral_strength(my=my, mcr=mcr))
            if double_angle
            else least(mcr, my)
        )
    mp, lp = least(fy * zx, 1.6 * my), plastic_length(ry=ry, fy=fy, e=e)
    lr = 1.95 * e / fy * np.sqrt(iy * j) / sx * np.sqrt(2.36 * fy / e * d * sx / j + 1)
    return least(mp, choose(lb <= lr, along(lb, lp, lr, mp, my), mcr))


def tee_flange_strength(flange: Plate, *, fy: Real, mp: Real, sxc: Real, e: Real = E) -> Real:
    """Return Mn for local buckling of a tee's flange. SNI 1729:2020, F9.3."""
    compact, slender = flexure_limits(flange, fy=fy, e=e)
    inelastic = along(flange.ratio, compact, slender, mp, 0.7 * fy * sxc)
    local = choose(flange.ratio <= slender, inelastic, 0.7 * e * sxc / flange.ratio**2)
    return choose(flange.ratio <= compact, mp, least(mp, local))


def tee_stem_strength(stem: Plate, *, fy: Real, sx: Real, e: Real = E) -> Real:
    """Return Mn for local buckling of a tee's stem. SNI 1729:2020, F9.4."""
    ratio = stem.ratio * np.sqrt(fy / e)
    return fy * sx * choose(ratio <= 1.52, least(1.43 - 0.515 * ratio, 1.0), 1.52 / ratio**2)


def angle_buckling_moment(
    *, ag: Real, rz: Real, t: Real, lb: Real, cb: Real = 1.0, beta: Real = 0.0, e: Real = E
) -> Real:
    """Return Mcr of an angle about its major principal axis. SNI 1729:2020, F10.2.

    `beta` is βw: zero for equal legs, and negative with the long leg in compression.
    """
    lb = greatest(lb, 1.0)
    skew = 4.4 * beta * rz / (lb * t)
    return 9 * e * ag * rz * t * least(cb, 1.5) / (8 * lb) * (np.sqrt(1 + skew**2) + skew)


def angle_lateral_strength(*, my: Real, mcr: Real) -> Real:
    """Return Mn of an angle for yielding and buckling. SNI 1729:2020, F10.1, F10.2."""
    require_positive(my=my, mcr=mcr)
    inelastic = least(1.92 - 1.17 * np.sqrt(my / mcr), 1.5) * my
    return choose(my <= mcr, inelastic, (0.92 - 0.17 * mcr / my) * mcr)


def angle_leg_strength(leg: Plate, *, fy: Real, sc: Real, e: Real = E) -> Real:
    """Return Mn for local buckling of a leg with its toe in compression. SNI 1729:2020, F10.3."""
    ratio = leg.ratio * np.sqrt(fy / e)
    return fy * sc * choose(ratio <= 0.91, least(2.43 - 1.72 * ratio, 1.5), 0.71 / ratio**2)


def bar_strength(
    *, fy: Real, z: Real, s: Real, slenderness: Real = 0.0, cb: Real = 1.0, e: Real = E
) -> Real:
    """Return Mn of a solid bar; `slenderness` is Lb d/t² for a flat on edge. SNI 1729:2020, F11."""
    mp, ratio = fy * least(z, 1.6 * s), greatest(slenderness * fy / e, 1e-9)
    buckling = cb * fy * s * choose(ratio <= 1.9, 1.52 - 0.274 * ratio, 1.9 / ratio)
    return choose(ratio <= 0.08, mp, least(mp, buckling))
