"""Beam-column joints of special frames. `hc` is the column's side along the shear."""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2019.frames import PROBABLE_STRESS_RATIO


def confines_joint_face(*, bw: Real, face: Real) -> Flag:
    """Return whether a beam is wide enough to confine a face. SNI 2847:2019, 18.8.4.2."""
    return bw >= 0.75 * face


def joint_shear_coefficient(*, confined_faces: Real, opposite: Flag = False) -> Real:
    """Return γ; `opposite` is whether two confined faces are. SNI 2847:2019, Table 18.8.4.1."""
    partly = np.logical_or(confined_faces == 3, np.logical_and(confined_faces == 2, opposite))
    return choose(confined_faces >= 4, 1.7, choose(partly, 1.2, 1.0))


def joint_area(*, hc: Real, column_width: Real, bw: Real, offset: Real = 0.0) -> Real:
    """Return Aj, with the beam's axis `offset` from the column's. SNI 2847:2019, 18.8.4.3."""
    require_positive(hc=hc, column_width=column_width, bw=bw)
    return hc * greatest(least(column_width - 2 * np.abs(offset), bw + hc), 0.0)


def joint_shear_strength(*, gamma: Real, fc: Real, aj: Real) -> Real:
    """Return Vn. SNI 2847:2019, 18.8.4.1."""
    require_positive(fc=fc)
    return gamma * np.sqrt(fc) * aj


def joint_shear(*, steel: Real, fy: Real, column_shear: Real) -> Real:
    """Return Vu, from the top bars on one side plus the bottom bars on the other.

    SNI 2847:2019, 18.8.2.1.
    """
    return PROBABLE_STRESS_RATIO * fy * steel - column_shear


def joint_demand(
    *, bars: Real, couples: Real, faces: Real, axes: Real, across: Real, height: Real
) -> Real:
    """Return Vu in a joint, from sums over its beams. SNI 2847:2019, 18.8.2.1.

    Args:
        bars: The yield force of the bars in tension.
        couples: The hinges' moments, each over its beam's d.
        faces: The hinges' moments.
        axes: The same, carried to the joint's centre.
        across: That of the beams at right angles.
        height: The mean of the storeys below and above.
    """
    return joint_shear(steel=bars, fy=1.0, column_shear=faces / height)


def min_joint_depth(*, db: Real, beam_depth: Real) -> Real:
    """Return hc for beam bars `db` that pass through. SNI 2847:2019, 18.8.2.3 and 18.8.2.4."""
    return greatest(20 * db, beam_depth / 2)


def joint_hook_length(*, db: Real, fy: Real, fc: Real) -> Real:
    """Return ldh of a bar hooked within a joint. SNI 2847:2019, 18.8.5.1."""
    require_positive(db=db, fy=fy, fc=fc)
    return greatest(fy * db / (5.4 * np.sqrt(fc)), 8 * db, 150.0)
