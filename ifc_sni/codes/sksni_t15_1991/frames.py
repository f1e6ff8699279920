"""Capacity design of fully ductile frames: SK SNI T-15-1991-03, 3.14.

Mkap is a beam hinge's moment. `omega` is 4/K, which turns the design earthquake into the elastic.
"""

import numpy as np

from ifc_sni.codes.elementwise import Flag, Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni2847_2002 import MAX_FY_CONFINEMENT

COLUMNS_TAKE_HINGE_FORCES = True
BEAM_HINGE_SHARE = 0.7  # of Mkap, wherever it loads another part
OTHER_DIRECTION = 0.3
PHI_JOINT = 1.0  # the limit is on the factored stress itself

_DYNAMIC_MAGNIFIER = 1.3  # ωd


def hinge_moment(*, mn: Real, mpr: Real, fy: Real) -> Real:
    """Return Mkap. 3.14.4."""
    return choose(fy <= 400, 1.25, 1.40) * mn


def hinge_gravity(*, sds: float) -> dict[str, float]:
    """Return the factors on the gravity load that acts with hinges. 3.14.7."""
    return {"D": 1.05, "L": 1.05, "Lr": 1.05}


def hinge_shear_limit(*, column: bool, special: bool, omega: float) -> float | None:
    """Return the factor on the earthquake that caps the shear from hinges. 3.14.7."""
    return omega


def ignores_concrete_shear(*, sway: Real, ve: Real, pu: Real, ag: Real, fc: Real) -> Flag:
    """Return whether Vc = 0 in the hoop zones, as it is wherever hinges form. 3.14.7."""
    return np.greater(sway, 0.0)


def column_hinge_moment(*, faces: Real, axes: Real, clear_ratio: Real, roof: Flag) -> Real:
    """Return Mu at a column's end; `axes` is α Σ(Mkap l/ln) and `clear_ratio` hn/h. 3.14.4."""
    return clear_ratio * BEAM_HINGE_SHARE * choose(roof, 1.0, _DYNAMIC_MAGNIFIER) * axes


def level_reduction(*, levels: Real) -> Real:
    """Return Rv: the beams of many levels do not all yield at once. 3.14.4."""
    return np.clip(1.1 - 0.025 * levels, 0.6, 1.0)


def column_hinge_load(*, shears: Real, levels: Real) -> Real:
    """Return the axial load from hinges; `shears` is Σ(Mkap/l) over the levels above. 3.14.4."""
    return BEAM_HINGE_SHARE * level_reduction(levels=levels) * shears


def max_special_beam_hoop_spacing(*, d: Real, db: Real, hoop: Real) -> Real:
    """Return the spacing in the hoop zone. 3.14.3."""
    return least(d / 4, 8 * db, 24 * hoop, 200.0)


def column_hoop_zone(*, larger_side: Real, lu: Real) -> Real:
    """Return lo. 3.14.4."""
    return greatest(larger_side, lu / 6, 450.0)


def max_special_column_hoop_spacing(*, least_side: Real, db: Real, hx: Real) -> Real:
    """Return the spacing within lo. 3.14.4(4.2)."""
    return least(least_side / 4, 8 * db, 100.0)


def max_special_column_tie_spacing(*, db: Real) -> Real:
    """Return the spacing beyond lo, which is that of any tie round a bar `db`."""
    return 16 * db


def min_hoop_ratio(*, ag: Real, ach: Real, fc: Real, fyt: Real, pu: Real, held_bars: Real) -> Real:
    """Return Ash/(s bc). 3.14.4."""
    require_positive(ach=ach, fc=fc, fyt=fyt)
    return greatest(0.3 * (ag / ach - 1), 0.12) * fc / least(fyt, MAX_FY_CONFINEMENT)


def joint_demand(
    *, bars: Real, couples: Real, faces: Real, axes: Real, across: Real, height: Real
) -> Real:
    """Return Vjh, with the beams' lever arm at 0.9 d. 3.14.6."""
    return BEAM_HINGE_SHARE * (couples / 0.9 - (axes + OTHER_DIRECTION * across) / height)


def joint_shear_coefficient(*, confined_faces: Real, opposite: Flag = False) -> Real:
    """Return the limit on the joint's stress over √f'c, however it is confined. 3.14.6."""
    return np.full(np.shape(confined_faces), 1.5)[()]


def joint_area(*, hc: Real, column_width: Real, bw: Real, offset: Real = 0.0) -> Real:
    """Return bj hc. 3.14.6."""
    require_positive(hc=hc, column_width=column_width, bw=bw)
    return hc * greatest(least(column_width - 2 * np.abs(offset), bw + hc / 2), 0.0)
