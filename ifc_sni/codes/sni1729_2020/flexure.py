"""I-sections and channels in flexure."""

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni1729_2020.basis import E, along
from ifc_sni.codes.sni1729_2020.slenderness import Plate, Wall, flexure_limits


def moment_gradient(*, peak: Real, quarter: Real, middle: Real, three_quarter: Real) -> Real:
    """Return Cb from the moments in an unbraced length. SNI 1729:2020, F1."""
    peak = np.abs(peak)
    shape = 2.5 * peak + 3 * np.abs(quarter) + 4 * np.abs(middle) + 3 * np.abs(three_quarter)
    return greatest(12.5 * peak / greatest(shape, 1e-9), 1.0)


def plastic_length(*, ry: Real, fy: Real, e: Real = E) -> Real:
    """Return Lp. SNI 1729:2020, F2.2."""
    require_positive(ry=ry, fy=fy)
    return 1.76 * ry * np.sqrt(e / fy)


def effective_radius(*, iy: Real, cw: Real, sx: Real) -> Real:
    """Return rts. SNI 1729:2020, F2.2."""
    require_positive(iy=iy, cw=cw, sx=sx)
    return np.sqrt(np.sqrt(iy * cw) / sx)


def torsion_ratio(*, j: Real, sx: Real, iy: Real, cw: Real) -> Real:
    """Return J c/(Sx ho), with the channel's c, which is 1 for an I. SNI 1729:2020, F2.2."""
    require_positive(j=j, sx=sx, iy=iy, cw=cw)
    return j * np.sqrt(iy / cw) / (2 * sx)


def inelastic_length(*, rts: Real, torsion: Real, fy: Real, e: Real = E) -> Real:
    """Return Lr, given `torsion_ratio`. SNI 1729:2020, F2.2."""
    strain = 0.7 * fy / e
    return 1.95 * rts / strain * np.sqrt(torsion + np.sqrt(torsion**2 + 6.76 * strain**2))


def lateral_torsional_strength(
    *,
    fy: Real,
    zx: Real,
    sx: Real,
    ry: Real,
    rts: Real,
    torsion: Real,
    lb: Real,
    cb: Real = 1.0,
    e: Real = E,
) -> Real:
    """Return Mn for yielding and lateral-torsional buckling. SNI 1729:2020, F2."""
    require_positive(zx=zx, sx=sx, cb=cb)
    mp, lp = fy * zx, plastic_length(ry=ry, fy=fy, e=e)
    lr = inelastic_length(rts=rts, torsion=torsion, fy=fy, e=e)
    squared = (greatest(lb, lp) / rts) ** 2
    elastic = sx * np.pi**2 * e / squared * np.sqrt(1 + 0.078 * torsion * squared)
    return least(mp, cb * choose(lb <= lr, along(lb, lp, lr, mp, 0.7 * fy * sx), elastic))


def flange_buckling_strength(flange: Plate, *, fy: Real, z: Real, s: Real, e: Real = E) -> Real:
    """Return Mn for local buckling of the compression flange. SNI 1729:2020, F3.2."""
    compact, slender = flexure_limits(flange, fy=fy, e=e)
    inelastic = along(flange.ratio, compact, slender, fy * z, 0.7 * fy * s)
    elastic = 0.9 * e * flange.kc * s / flange.ratio**2
    return least(fy * z, choose(flange.ratio <= slender, inelastic, elastic))


def girder_strength(
    flange: Plate, web: Plate, *, fy: Real, sx: Real, lb: Real, cb: Real = 1.0, e: Real = E
) -> Real:
    """Return Mn of a doubly symmetric I whose web is not compact. SNI 1729:2020, F5.

    The user note to F4 allows this for a noncompact web too.
    """
    aw = web.width * web.thickness / (2 * flange.width * flange.thickness)
    rt, root = 2 * flange.width / np.sqrt(12 * (1 + aw / 6)), np.sqrt(e / fy)
    aw = min(aw, 10.0)
    rpg = least(1 - aw / (1200 + 300 * aw) * (web.ratio - 5.7 * root), 1.0)
    lp, lr = 1.1 * rt * root, np.pi * rt * root / np.sqrt(0.7)
    elastic = np.pi**2 * e * (rt / greatest(lb, lp)) ** 2
    lateral = cb * choose(lb <= lr, along(lb, lp, lr, fy, 0.7 * fy), elastic)
    return rpg * sx * least(lateral, flange_buckling_strength(flange, fy=fy, z=1.0, s=1.0, e=e))


def minor_axis_strength(flange: Plate, *, fy: Real, zy: Real, sy: Real, e: Real = E) -> Real:
    """Return Mn of an I or a channel about its minor axis. SNI 1729:2020, F6."""
    require_positive(fy=fy, zy=zy, sy=sy)
    mp = fy * least(zy, 1.6 * sy)
    compact, slender = flexure_limits(flange._replace(wall=Wall.FLANGE), fy=fy, e=e)
    inelastic = along(flange.ratio, compact, slender, mp, 0.7 * fy * sy)
    return least(mp, choose(flange.ratio <= slender, inelastic, 0.69 * e * sy / flange.ratio**2))
