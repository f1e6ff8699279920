"""The limits on the spacing of stirrups, and stirrups that can be built."""

import math
from collections.abc import Iterable
from functools import lru_cache

from ifc_sni.codes.edition import Gap, gap_in
from ifc_sni.codes.seismic import Ductility
from ifc_sni.design.concrete.beams.design import MIDDLE, SpanDesign
from ifc_sni.design.concrete.beams.flexure import Code
from ifc_sni.project.notation import SpacedBars, bar_area

_NARROW = 200.0
_CLOSEST, _COMFORTABLE, _WIDEST = 40.0, 75.0, 300.0
_LEAST_LEG_GAP, _MOST_LEG_GAP = 50.0, 350.0


def usual_diameter(bw: float) -> float:
    """Return the size of proposed stirrups."""
    return 10.0 if bw >= _NARROW else 8.0


def hoop_spacing(code: Code, design: SpanDesign, zone: int, hoop: float) -> float | None:
    """Return the widest spacing in an intermediate or special frame; None without the main bars."""
    section, d = design.bars.sections[zone], design.shear[zone].d
    if not is_hinge(design, zone):
        return _span_spacing(code, d)
    if section.top is None or section.bottom is None:
        return None
    top, bottom = section.top.smallest, section.bottom.smallest  # zero with no bars
    db = min(top, bottom) or top or bottom or hoop
    return _hinge_spacing(code, design.frame, d, db, hoop)


@lru_cache(maxsize=64)
def frame_gap(code: Code, frame: Ductility | None) -> Gap | None:
    """Return the gap, if the edition's rules for such a frame are not held."""
    intermediate = frame is Ductility.INTERMEDIATE
    return gap_in(code, "max_intermediate_beam_hoop_spacing") if intermediate else None


def is_hinge(design: SpanDesign, zone: int) -> bool:
    """Return whether a zone is at a column."""
    return zone != MIDDLE and design.beam.columns[zone // 2] is not None


def choose_stirrups(
    code: Code, places: Iterable[tuple[SpanDesign, int]], diameter: float
) -> SpacedBars | None:
    """Return the fewest legs and the widest spacing that serve some zones, if any do."""
    widest, legs, most_legs = _WIDEST, 2, 8
    shear_steel, twisted = 0.0, []
    for design, zone in places:
        shear, torsion, shape = design.shear[zone], design.torsion[zone], design.shape
        widest = min(widest, shear.spacing, torsion.spacing)
        ductile_legs, room = _legs(shape.bw - 2 * design.bars.cover.value - diameter)
        most_legs = min(most_legs, room)
        if design.tie_beam:
            widest = min(widest, shape.bw / 2, shape.h / 2)
        if design.ductile and not frame_gap(code, design.frame):
            widest = min(widest, hoop_spacing(code, design, zone, diameter) or widest)
            legs = max(legs, ductile_legs)
        shear_steel = max(shear_steel, shear.for_strength, shear.minimum)
        if torsion.leg or torsion.shear_steel:
            twisted.append(torsion)
    found = None
    for count in range(legs, max(most_legs, legs) + 1):
        leg = shear_steel / count
        for torsion in twisted:
            leg = max(leg, torsion.shear_steel / count + torsion.leg)
        spacing = min(widest, bar_area(diameter) / leg) if leg else widest
        step = 25 if spacing >= 100 else 5
        if spacing >= _CLOSEST:
            rounded = float(step * math.floor(spacing / step))
            found = _stirrups(diameter, rounded, count)
            if spacing >= min(_COMFORTABLE, widest):
                break
    return found


@lru_cache(maxsize=4096)
def _legs(inner: float) -> tuple[int, int]:
    """Return the fewest legs across a width in a ductile frame, and the most that fit."""
    return math.ceil(inner / _MOST_LEG_GAP) + 1, max(int(inner / _LEAST_LEG_GAP) + 1, 2)


@lru_cache(maxsize=4096)
def _stirrups(diameter: float, spacing: float, legs: int) -> SpacedBars:
    return SpacedBars(diameter, spacing, stated_legs=None if legs == 2 else legs)


@lru_cache(maxsize=4096)
def _span_spacing(code: Code, d: float) -> float:
    return float(code.max_frame_stirrup_spacing(d=d))


@lru_cache(maxsize=4096)
def _hinge_spacing(code: Code, frame: Ductility, d: float, db: float, hoop: float) -> float:
    if frame is Ductility.SPECIAL:
        return float(code.max_special_beam_hoop_spacing(d=d, db=db, hoop=hoop))
    return float(code.max_intermediate_beam_hoop_spacing(d=d, db=db, hoop=hoop))
