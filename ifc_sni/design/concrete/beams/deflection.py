"""Deflections with cracking and creep, scaled from those of the frame analysis."""

import math
from collections.abc import Sequence

import numpy as np

from ifc_sni.analysis import stretches
from ifc_sni.analysis.frame import M
from ifc_sni.assumption import Assumption
from ifc_sni.design.concrete.beams.demands import CLEAR
from ifc_sni.design.concrete.beams.design import Deflection, SpanDesign
from ifc_sni.design.concrete.beams.flexure import Code, cracking_moment
from ifc_sni.design.concrete.beams.strengths import Strengths
from ifc_sni.model.source import Floats
from ifc_sni.response import FrameResponse
from ifc_sni.text import Text

_SUSTAINED = 0.25
_SERVICE_STIFFNESS = 1.4  # over that of the analysis, which is for factored loads
FINISHES = Assumption(
    "concrete.beam.deflection",
    Text("span/240"),
    Text(
        "Beams are taken to carry nothing that deflection would damage, "
        "and a quarter of the live load to be sustained."
    ),
)
_FACES_AND_MIDDLE = [stretches.START_FACE, stretches.MIDDLE, stretches.END_FACE]


def add_deflections(code: Code, response: FrameResponse, designs: Sequence[SpanDesign]) -> None:
    """Fill in the deflection of each span whose bars are known wherever it cracks."""
    rows = [design.beam.row for design in designs]
    forces = {case: response.forces[case][rows][..., M] for case in ("D", "L", "Lr")}
    sags = {case: -response.sag(case, rows)[..., 2] for case in forces}
    if "L odd" in response.forces:
        _load_alternate_spans(response, rows, forces, sags)
    distinct: dict[Strengths, int] = {}
    like = [distinct.setdefault(design.strengths, len(distinct)) for design in designs]
    sections = np.array([_sections(code, each) for each in distinct])[like]
    cantilever = np.array([design.beam.span.cantilever for design in designs])
    modulus = code.elastic_modulus(fc=np.array([design.shape.fc for design in designs]))
    stiffness = response.stretches.rigidity[rows, 0] / modulus
    live_moment = forces["L"] + forces["Lr"]
    under_dead = _inertia(code, sections, forces["D"], cantilever)
    under_all = _inertia(code, sections, forces["D"] + live_moment, cantilever)

    overhangs = {index: designs[index] for index in np.flatnonzero(cantilever).tolist()}
    parts = {case: _own_and_tilt(response, overhangs, forces[case], sags[case]) for case in forces}

    def largest(live: float, roof: float, inertia: Floats) -> Floats:
        own, tilt = parts["D"] + live * parts["L"] + roof * parts["Lr"]
        sag = own * (stiffness / inertia)[:, None] + np.maximum(tilt, 0) / _SERVICE_STIFFNESS
        return np.maximum(sag.max(axis=1), 0)

    dead = largest(0, 0, under_dead)
    live = np.maximum(largest(1, 1, under_all) - dead, 0)
    # Once the full load has cracked the beam, the sustained load acts on that stiffness.
    sustained = largest(_SUSTAINED, 0, under_all)
    ratios = np.array([_compression_ratio(design) for design in designs])
    creep = code.long_term_multiplier(compression_ratio=ratios) * sustained
    roof = np.abs(forces["Lr"]).max(axis=1) > 10 * np.abs(forces["L"]).max(axis=1)
    live_ratio = np.where(roof, code.SPAN_RATIO_ROOF_LIVE, code.SPAN_RATIO_FLOOR_LIVE)
    table = np.column_stack((dead, live, creep, under_all, live_ratio))
    for design, row in zip(designs, table.tolist(), strict=True):
        if design.fits and not math.isnan(sum(row)):
            design.deflection = _governing(code, design, *row)


def _load_alternate_spans(
    response: FrameResponse, rows: list[int], forces: dict[str, Floats], sags: dict[str, Floats]
) -> None:
    """Give each span the live load, on all, odd or even spans, that makes it sag most."""
    odd = response.forces["L odd"][rows][..., M], -response.sag("L odd", rows)[..., 2]
    moments, sagging = (
        np.stack((full["L"], part, full["L"] - part))
        for full, part in zip((forces, sags), odd, strict=True)
    )
    worst = sagging.max(axis=2).argmax(axis=0), np.arange(len(rows))
    forces["L"], sags["L"] = moments[worst], sagging[worst]


def _own_and_tilt(
    response: FrameResponse, overhangs: dict[int, SpanDesign], moments: Floats, sags: Floats
) -> Floats:
    """Return the sag from bending, and that from the turning of a cantilever's root."""
    parts, frame = np.stack((sags, np.zeros_like(sags))), response.stretches
    for index, design in overhangs.items():
        row, tip = design.beam.row, -1 if design.beam.supported[0] else 0
        stations = frame.stations[row]
        turning = -moments[index] * np.abs(stations - stations[tip]) / frame.rigidity[row, 0]
        parts[0, index] = np.trapezoid(turning[CLEAR], stations[CLEAR])
        parts[1, index] = sags[index, tip] - np.trapezoid(turning, stations)
    return parts


def _governing(
    code: Code,
    design: SpanDesign,
    dead: float,
    live: float,
    creep: float,
    inertia: float,
    ratio: float,
) -> Deflection:
    span, value = design.beam.span, live
    length = span.clear if span.cantilever else span.length
    long_term = (live + creep) * code.SPAN_RATIO_ROBUST_FINISHES >= live * ratio
    if long_term:
        value, ratio = live + creep, code.SPAN_RATIO_ROBUST_FINISHES
    return Deflection(value, length / ratio, ratio, long_term, dead, live, creep, inertia)


def _sections(code: Code, own: Strengths) -> list[tuple[float, float, float]]:
    """Return Mcr, Ig and Icr at the start, middle and end; NaN for Icr of unknown bars."""
    return [
        (*cracking_moment(code, own.shape, sagging=zone == 1), np.nan if icr is None else icr)
        for zone, icr in enumerate(own.cracked)
    ]


def _inertia(code: Code, sections: Floats, moments: Floats, cantilever: np.ndarray) -> Floats:
    """Return Ie: the mean of the span's and its hogging ends', or that at a cantilever's root."""
    mcr, ig, icr = np.moveaxis(sections, 2, 0)
    ma = np.maximum(-moments[:, _FACES_AND_MIDDLE], 0)
    ma[:, 1] = np.maximum(moments.max(axis=1), 0)
    each = code.effective_inertia(mcr=mcr, ma=ma, ig=ig, icr=np.where(ma > mcr, icr, ig))
    ends, hogs = each[:, ::2], ma[:, ::2] > np.minimum(mcr[:, ::2], 0.25 * ma[:, 1:2])
    mean = np.where(hogs, ends, each[:, 1:2]).mean(axis=1)
    # An end that barely cracks must not lend its gross stiffness to a span that does.
    in_span = np.minimum((each[:, 1] + mean) / 2, np.where(hogs.all(axis=1), np.inf, each[:, 1]))
    return np.where(cantilever, ends.min(axis=1), in_span)


def _compression_ratio(design: SpanDesign) -> float:
    bars, span = design.bars, design.beam.span
    root = bars.start if span.start_support else bars.end
    compressed = root.bottom if span.cantilever else bars.middle.top
    return compressed.area / (design.shape.bw * design.shear[1].d) if compressed else 0.0
