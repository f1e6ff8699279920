"""Steel beams that act with a concrete slab."""

from typing import NamedTuple

import numpy as np

from ifc_sni.codes.elementwise import Real, choose, greatest, least
from ifc_sni.codes.guards import require_positive
from ifc_sni.codes.sni1729_2020.basis import E

MIN_STUD_LENGTH = 4.0  # diameters, I8.2
MAX_STUD_DIAMETER = 2.5  # flange thicknesses, unless the stud is over the web, I8.1
MIN_STUD_SPACING = 6.0  # diameters along the beam, I8.2d
MIN_STUD_GAUGE = 4.0  # diameters across it, and along it in the ribs of a deck
MIN_COMPOSITE_SHARE = 0.25  # of full interaction; commentary to I3.2d
MAX_RIB_HEIGHT = 75.0  # this and the next four: I3.2c
MAX_DECK_STUD_DIAMETER = 19.0
MIN_STUD_ABOVE_DECK = 38.0
MIN_STUD_COVER = 13.0
MIN_SLAB_ABOVE_DECK = 50.0


class Sagging(NamedTuple):
    """The plastic state of a composite beam."""

    moment: Real  # Mn
    force: Real  # C, in the concrete
    block: Real  # a, its depth
    steel_depth: Real  # of steel in compression; zero with the neutral axis in the slab


def effective_overhang(*, span: Real, to_next_beam: Real, to_edge: Real) -> Real:
    """Return the effective width on one side of the beam's centre line. SNI 1729:2020, I3.1a."""
    require_positive(span=span)
    return least(span / 8, to_next_beam / 2, to_edge)


def horizontal_shear(*, area: Real, fy: Real, fc: Real, be: Real, ts: Real) -> Real:
    """Return V' for full interaction. `ts` is the concrete above any deck. SNI 1729:2020, I3.2d."""
    require_positive(area=area, fy=fy, fc=fc, be=be, ts=ts)
    return least(area * fy, 0.85 * fc * be * ts)


def sagging_strength(
    *,
    area: Real,
    d: Real,
    bf: Real,
    tf: Real,
    fy: Real,
    fc: Real,
    be: Real,
    ts: Real,
    tw: Real | None = None,
    rib: Real = 0.0,
    studs: Real = np.inf,
) -> Sagging:
    """Return the plastic strength of an I with a compact web. SNI 1729:2020, I3.2a and I3.2d.

    Args:
        ts: Concrete above the deck, whose ribs are `rib` high.
        tw: The web; without it, all the area outside the flanges is spread over the web's height.
        studs: ΣQn between the greatest moment and a point of none.
    """
    force = least(horizontal_shear(area=area, fy=fy, fc=fc, be=be, ts=ts), studs)
    block, squeezed = force / (0.85 * fc * be), (area - force / fy) / 2
    tw = (area - 2 * bf * tf) / (d - 2 * tf) if tw is None else tw
    fillets = greatest(area - 2 * bf * tf - (d - 2 * tf) * tw, 0.0) / 2
    in_flange = least(squeezed, bf * tf)
    in_fillets = least(squeezed - in_flange, fillets)
    web = (squeezed - in_flange - in_fillets) / tw
    about_top = in_flange**2 / (2 * bf) + in_fillets * tf + web * tw * (tf + web / 2)
    moment = area * fy * d / 2 + force * (rib + ts - block / 2) - 2 * fy * about_top
    return Sagging(moment, force, block, in_flange / bf + web)


def hogging_axis(*, tension: Real, tw: Real, fy: Real) -> Real:
    """Return how far bars that yield lift the neutral axis in the web. SNI 1729:2020, I3.2b."""
    return tension / (2 * tw * fy)


def hogging_strength(
    *, zx: Real, d: Real, tw: Real, tf: Real, fy: Real, tension: Real, lever: Real
) -> Real:
    """Return Mn of a braced, compact beam with bars `lever` above it. SNI 1729:2020, I3.2b.

    Bars beyond those that lift the neutral axis to the flange are not counted.
    """
    tension = least(tension, (d - 2 * tf) * tw * fy)
    lift = hogging_axis(tension=tension, tw=tw, fy=fy)
    return fy * zx + tension * (d / 2 + lever) - tw * fy * lift**2


def stud_concrete_strength(*, diameter: Real, fc: Real, ec: Real) -> Real:
    """Return Qn as the concrete limits it. SNI 1729:2020, I8.2a."""
    require_positive(diameter=diameter, fc=fc, ec=ec)
    return 0.5 * np.pi * diameter**2 / 4 * np.sqrt(fc * ec)


def stud_strength(*, diameter: Real, fc: Real, ec: Real, fu: Real, rg: Real, rp: Real) -> Real:
    """Return Qn of a headed stud. SNI 1729:2020, I8.2a."""
    steel = rg * rp * np.pi * diameter**2 / 4 * fu
    return least(stud_concrete_strength(diameter=diameter, fc=fc, ec=ec), steel)


def stud_factors(*, deck: bool, across: bool = True, per_rib: int = 1) -> tuple[float, float]:
    """Return Rg and Rp, for the weak position in a rib and narrow ribs. SNI 1729:2020, I8.2a."""
    if not deck:
        return 1.0, 0.75
    return ({1: 1.0, 2: 0.85}.get(per_rib, 0.7), 0.6) if across else (0.85, 0.75)


def studs_required(*, shear: Real, qn: Real) -> Real:
    """Return the studs between the greatest moment and a point of none. SNI 1729:2020, I8.2c."""
    require_positive(qn=qn)
    return np.ceil(shear / qn - 1e-9)


def max_stud_spacing(*, slab: Real) -> Real:
    """Return it for the slab's whole thickness. SNI 1729:2020, I8.2d."""
    return least(8 * slab, 900.0)


def transformed_section(
    *, area: Real, ix: Real, d: Real, be: Real, ts: Real, ec: Real, rib: Real = 0.0, e: Real = E
) -> tuple[Real, Real]:
    """Return the elastic axis below the top of the slab, and Itr. Concrete takes no tension."""
    width, steel = be * ec / e, ts + rib + d / 2
    whole = (width * ts**2 / 2 + area * steel) / (width * ts + area)
    cracked = area / width * (np.sqrt(1 + 2 * width * steel / area) - 1)
    axis = choose(whole >= ts, whole, cracked)
    depth = least(axis, ts)
    concrete = width * depth * (depth**2 / 12 + (axis - depth / 2) ** 2)
    return axis, ix + area * (steel - axis) ** 2 + concrete


def partial_inertia(*, ix: Real, itr: Real, share: Real) -> Real:
    """Return I with slip, for ΣQn over V'. Commentary to I3.2 of the parent code."""
    return ix + np.sqrt(least(share, 1.0)) * (itr - ix)
