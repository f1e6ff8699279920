"""Shear and torsion in the three zones of every span, worked out together."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ifc_sni.analysis.frame import M, V
from ifc_sni.codes.seismic import Ductility
from ifc_sni.design.bars.members import USUAL_HOOP
from ifc_sni.design.concrete.beams.demands import CLEAR, Demands, find_demands
from ifc_sni.design.concrete.beams.design import HINGES, ShearZone, SpanDesign, TorsionZone
from ifc_sni.design.concrete.beams.flexure import Code
from ifc_sni.design.concrete.beams.stirrups import frame_gap
from ifc_sni.model.source import Floats, Ints
from ifc_sni.response import FrameResponse


class _Webs(NamedTuple):
    """Arrays of (spans, 1) or (spans, zones)."""

    bw: Floats
    h: Floats
    fc: Floats
    flange: Floats
    d: Floats
    fyt: Floats
    fy: Floats
    inset: Floats  # to the stirrups' centre line


def add_shear_and_torsion(
    code: Code,
    response: FrameResponse,
    designs: Sequence[SpanDesign],
    demands: Demands,
    grades: Sequence[tuple[float, float]],
    softening: float,
) -> None:
    """Fill in each span's zones.

    `grades` are the yield strengths of main bars and stirrups, for where they are not known.
    `softening` multiplies torsion that equilibrium does not need.
    """
    webs = _webs(designs, grades)
    limits = _zones(designs, demands, webs)
    vu, by = _largest(demands, demands.shear, demands.shear_by, limits)
    axial = -demands.tension[:, None] / (webs.bw * webs.h)
    vc = code.concrete_shear_strength(fc=webs.fc, bw=webs.bw, d=webs.d, axial_stress=axial)
    torsion = _torsion(code, designs, demands, limits, webs, vu, vc, softening)
    ve, without_vc = _hinge_shear(code, response, designs, demands, webs, limits)
    by, vu, vc = np.where(ve > vu, HINGES, by), np.maximum(vu, ve), np.where(without_vc, 0.0, vc)
    phi, size = code.PHI_SHEAR, {"fc": webs.fc, "bw": webs.bw}
    shallow = code.is_shallow_beam(h=webs.h, bw=webs.bw, hf=webs.flange)
    required = np.where(shallow, vu > phi * vc, code.needs_min_shear_steel(vu=vu, vc=vc, phi=phi))
    required |= torsion[0] > torsion[3]
    spacing = code.max_stirrup_spacing(vs=vu / phi - vc, d=webs.d, **size)
    shear = (
        vu,
        by,
        webs.d,
        vc,
        code.max_stirrup_shear(d=webs.d, **size),
        code.required_shear_steel(vu=vu, vc=vc, phi=phi, fyt=webs.fyt, d=webs.d),
        required * code.min_shear_steel(fyt=webs.fyt, **size),
        np.where(required, spacing, np.inf),
    )
    shears = list(map(ShearZone._make, zip(*_flat(shear), strict=True)))
    torsions = list(map(TorsionZone._make, zip(*_flat(torsion), strict=True)))
    for index, design in enumerate(designs):
        design.shear = shears[3 * index : 3 * index + 3]
        design.torsion = torsions[3 * index : 3 * index + 3]


def _flat(columns: Sequence[np.ndarray]) -> list[list[float]]:
    return [column.ravel().tolist() for column in np.broadcast_arrays(*columns)]


def _webs(designs: Sequence[SpanDesign], grades: Sequence[tuple[float, float]]) -> _Webs:
    rows = []
    known: dict[tuple[object, ...], tuple[float, ...]] = {}
    for design, grade in zip(designs, grades, strict=True):
        faces = [(face.zone, id(face.bars), face.d, face.fy) for face in design.faces]
        alike = (design.strengths, grade, *faces)
        if (row := known.get(alike)) is None:
            row = known[alike] = _web(design, *grade)
        rows.append(row)
    return _Webs(*np.split(np.array(rows), [1, 2, 3, 4, 7, 10, 11], axis=1))


def _web(design: SpanDesign, fy: float, fyt: float) -> tuple[float, ...]:
    shape, bars = design.shape, design.bars
    depths: list[list[float]] = [[], [], []]
    for face in design.faces:
        if face.bars and face.bars.bars:
            depths[face.zone].append(face.d)
    fallback = min(face.d for face in design.faces)
    hoops = [section.stirrups for section in bars.sections]
    hoop = max((each.diameter for each in hoops if each), default=USUAL_HOOP)
    return (
        *(shape.bw, shape.h, shape.fc, shape.flange_thickness),
        *(min(zone, default=fallback) for zone in depths),
        *(each.fy if each else fyt for each in hoops),
        min(fy, *(face.fy for face in design.faces)),
        min(bars.cover.value + hoop / 2, 0.4 * min(shape.bw, shape.h)),
    )


def _zones(designs: Sequence[SpanDesign], demands: Demands, webs: _Webs) -> Floats:
    """Return (spans, 4): where the three zones' shears start and end, from the start face."""
    clear = demands.places[:, -1:]
    ductile = np.array([design.ductile for design in designs])[:, None]
    reach = np.repeat(np.maximum(clear / 4, 2 * webs.h * ductile), 2, axis=1)
    for index, design in enumerate(designs):
        if design.bars.hoop_zones:
            reach[index] = design.bars.hoop_zones
    reach = np.minimum(reach, clear / 2)
    # Load within d of a support that presses from below goes straight into it.
    direct = np.array([design.beam.propped for design in designs])
    critical = np.minimum(webs.d[:, ::2] * direct, clear / 2)
    reach = np.maximum(reach, critical)
    return np.column_stack(
        (critical[:, 0], reach[:, 0], clear[:, 0] - reach[:, 1], clear[:, 0] - critical[:, 1])
    )


def _largest(demands: Demands, values: Floats, by: Ints, limits: Floats) -> tuple[Floats, Ints]:
    found = [demands.largest(values, by, limits[:, n], limits[:, n + 1]) for n in range(3)]
    return np.column_stack([value for value, _ in found]), np.column_stack([by for _, by in found])


def _hinge_shear(
    code: Code,
    response: FrameResponse,
    designs: Sequence[SpanDesign],
    demands: Demands,
    webs: _Webs,
    limits: Floats,
) -> tuple[Floats, np.ndarray]:
    """Return the shear when both ends yield, and where Vc is then left out."""
    moments = code.BEAM_HINGE_SHARE * np.array([_hinge_moments(design) for design in designs])
    if not moments.any() or frame_gap(code, response.frame_class):
        return np.zeros_like(webs.d), np.zeros(webs.d.shape, dtype=bool)
    rows, clear = [design.beam.row for design in designs], demands.places[:, -1:]
    sds = response.quake.basis.sds if response.quake else 0.0
    gravity = response.combine(rows, response.custom(code.hinge_gravity(sds=sds)))[0][:, CLEAR]
    simple = gravity[..., V] - (gravity[:, -1:, M] - gravity[:, :1, M]) / clear
    forward = code.sway_shear(m1=moments[:, :1], m2=moments[:, 3:], clear=clear)
    backward = code.sway_shear(m1=moments[:, 1:2], m2=moments[:, 2:3], clear=clear)
    shear = np.maximum(np.abs(simple + forward), np.abs(simple - backward))
    from_faces = np.column_stack((0 * clear, limits[:, 1:3], clear))
    ve = _largest(demands, shear, demands.shear_by, from_faces)[0] * moments.any(
        axis=1, keepdims=True
    )
    special = response.frame_class is Ductility.SPECIAL
    if response.quake and (
        factor := code.hinge_shear_limit(
            column=False, special=special, omega=response.quake.system.omega
        )
    ):
        most = find_demands(response, rows, webs.h[:, 0], response.amplified(factor))
        ve = np.minimum(ve, _largest(most, most.shear, most.shear_by, from_faces)[0])
    if special:
        sway = np.column_stack((forward, 0 * forward, backward))
        ignored = code.ignores_concrete_shear(
            sway=sway, ve=ve, pu=demands.compression[:, None], ag=webs.bw * webs.h, fc=webs.fc
        )
        return ve, ignored & (sway > 0)
    return ve, np.zeros(ve.shape, dtype=bool)


def _hinge_moments(design: SpanDesign) -> tuple[float, ...]:
    """Return hogging and sagging at the start, then at the end; zero where an end turns freely."""
    start, end = design.ends
    if not (design.ductile and start and end):
        return 0.0, 0.0, 0.0, 0.0
    beam, moments = design.beam, []
    continuous = (beam.span.start_continuous, beam.span.end_continuous)
    for each, *holds in zip((start, end), beam.columns, beam.walls, continuous, strict=True):
        if not any(holds):
            moments += [0.0, 0.0]
        elif design.frame is Ductility.SPECIAL:
            moments += [each.mpr_hogging, each.mpr_sagging]
        else:
            moments += [each.mn_hogging, each.mn_sagging]
    return tuple(moments)


def _torsion(
    code: Code,
    designs: Sequence[SpanDesign],
    demands: Demands,
    limits: Floats,
    webs: _Webs,
    vu: Floats,
    vc: Floats,
    softening: float,
) -> tuple[np.ndarray, ...]:
    """Return the fields of `TorsionZone`. Flanges are left out, which is on the safe side."""
    analysed, by = _largest(demands, demands.torque, demands.torque_by, limits)
    phi, bw, fc = code.PHI_SHEAR, webs.bw, webs.fc
    gross = {"fc": fc, "acp": bw * webs.h, "pcp": 2 * (bw + webs.h)}
    threshold = phi * code.threshold_torsion(**gross)
    equilibrium = np.array([[design.equilibrium_torsion] for design in designs])
    shed = np.minimum(analysed * softening, phi * code.cracking_torsion(**gross))
    tu = np.where(equilibrium, analysed, shed)
    hoop = bw - 2 * webs.inset, webs.h - 2 * webs.inset
    web = code.TwistedWeb(fc, bw, webs.h, webs.d, *hoop, webs.fy, webs.fyt)
    needs = code.torsion_needs(tu=tu, vu=vu, vc=vc, phi=phi, web=web)
    acts = tu > threshold
    return (
        tu,
        analysed,
        by,
        threshold,
        acts * needs.leg,
        acts * code.required_shear_steel(vu=vu, vc=needs.vc, phi=phi, fyt=webs.fyt, d=webs.d),
        acts * needs.bars,
        acts * needs.stress,
        needs.most_stress,
        np.where(acts, needs.spacing, np.inf),
    )
