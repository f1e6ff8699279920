"""The lightest bars, stirrups and dowels for a beam's jacket, under the forces of one analysis."""

from collections.abc import Iterator
from itertools import product

from ifc_sni.codes.edition import gap_in
from ifc_sni.codes.seismic import Ductility
from ifc_sni.design.concrete.beams.anchorage import development
from ifc_sni.design.concrete.beams.design import MIDDLE
from ifc_sni.design.concrete.beams.flexure import minimum_steel
from ifc_sni.design.concrete.beams.strengths import faces
from ifc_sni.design.concrete.columns.findings import widest_spacing
from ifc_sni.project.notation import BarGroup, Bars, SpacedBars
from ifc_sni.repair.declared import Repair
from ifc_sni.repair.jacket import STRENGTH_FACTOR, jacket_of
from ifc_sni.repair.proofs.dispatch import jobs_of
from ifc_sni.repair.proofs.jacket_beam import JacketedSpan
from ifc_sni.repair.proofs.proof import Job
from ifc_sni.repair.proofs.spans import spans_of, stirrup_shear, why_no_spans
from ifc_sni.repair.search.jackets import (
    CLOSEST_TIES,
    Faults,
    buildable,
    dowels_for,
    larger,
    spaced,
    tie_weight,
    wider,
)
from ifc_sni.subject import Subject

_SIZES = (16.0, 19.0, 22.0, 25.0)
_TOP_COUNTS = (2, 4, 6)  # in pairs, one in each side of the jacket
_WIDEST, _CLOSEST, _INSET = 200.0, 70.0, 60.0
_MARGIN = 1.03  # the forces shift a little as the other repairs settle
_MORE_BARS = {"concrete.beam.torsion", "concrete.beam.deflection"}


def with_least_bars(repair: Repair) -> Repair:
    """Return a jacket with the bars to start from."""
    top = Bars((BarGroup(_TOP_COUNTS[0], _SIZES[0]),))
    return repair.changed(bars=_bottoms(repair)[0], top_bars=top, ties=SpacedBars(10.0, 100.0))


def better_beam(trial: Subject, repair: Repair, faults: Faults) -> Repair | None:
    """Return the next jacket to analyse; None if there is none."""
    jobs, jacket = jobs_of(trial, repair), jacket_of(trial, repair)
    if jacket is None or jacket.obstacle or why_no_spans(jobs[0]):
        return None
    spans = [JacketedSpan(job, jacket, design) for job in jobs for design in spans_of(job)]
    found = _completed(spans, repair, 1.0)
    if found and found.stated == repair.stated and faults.keys() & _MORE_BARS:
        found = _completed(spans, repair, 1.2)
    if found and (not faults or found.stated != repair.stated):
        return found
    # Depth alone brings more shear from hinges, as fast as it brings strength.
    crushes = found is None and not all(_web_holds(s, zone) for s in spans for zone in range(3))
    grown = wider(repair) if crushes else larger(repair)
    return with_least_bars(grown) if grown else None


def _bottoms(repair: Repair) -> list[Bars]:
    inner = (repair.entry.b_mm or 0.0) - 2 * _INSET
    return _options(range(2 + int((inner - 1) // _WIDEST), 2 + int(inner // _CLOSEST)))


def _options(counts: range | tuple[int, ...]) -> list[Bars]:
    every = (Bars((BarGroup(count, size),)) for count, size in product(counts, _SIZES))
    return sorted(every, key=lambda bars: bars.area)


def _tried(spans: list[JacketedSpan], repair: Repair) -> list[JacketedSpan]:
    jacket = jacket_of(spans[0].job.subject, repair)
    assert jacket
    return [JacketedSpan(Job(s.job.subject, s.job.frame, repair), jacket, s.design) for s in spans]


def _completed(spans: list[JacketedSpan], repair: Repair, growth: float) -> Repair | None:
    """Return it with enough of everything, and no fewer bars than it has."""
    for key, sagging, options in (
        ("top_bars", False, _options(_TOP_COUNTS)),
        ("bars", True, _bottoms(repair)),
    ):
        least = getattr(repair.entry, key).area * (growth if sagging else 1.0) - 1
        trials = (repair.changed(**{key: bars}) for bars in options if bars.area >= least)
        enough = (t for t in trials if all(_carries(span, sagging) for span in _tried(spans, t)))
        found = next(enough, None) if sagging else _first_anchored(spans, enough)
        if found is None:
            return None
        repair = found
    tried = _tried(spans, repair.changed(propped=None))
    ties = min(_stirrups(tried), key=tie_weight, default=None)
    if ties is None or any(span.steel_ratio().fails for span in tried):
        return None
    return repair.changed(
        ties=ties,
        dowels=dowels_for(tried[0].job, (span.interface() for span in tried)),
        propped=not all(span.preload().passes for span in tried) or None,
    )


def _first_anchored(spans: list[JacketedSpan], options: Iterator[Repair]) -> Repair | None:
    """Return the first whose top bars have room for their hooks, or else the first."""
    first = None
    for repair in options:
        if all(map(_hooks_fit, _tried(spans, repair))):
            return repair
        first = first or repair
    return first


def _hooks_fit(span: JacketedSpan) -> bool:
    code, design = span.job.code, span.design
    if gap_in(code, "hook_development_length"):
        return True
    ends = (f for f in design.faces if f.mu and f.zone != MIDDLE and not f.sagging)
    tops = (face._replace(bars=span.bars.sections[face.zone].top) for face in ends)
    hooks = (development(code, design, face) for face in tops)
    return all(hook.needed <= hook.available for hook in hooks if hook)


def _carries(span: JacketedSpan, sagging: bool) -> bool:
    """Whether the top or the bottom is enough, for its moments and for a ductile frame."""
    design, code = span.design, span.job.code
    for face in (each for each in design.faces if each.sagging == sagging):
        state = span.bending(face.zone, sagging)
        strength = STRENGTH_FACTOR * state.design if state else 0.0
        if span.job.core.doubt:
            strength = min(strength, span.alone(face))
        if strength < _MARGIN * face.mu:
            return False
    for zone, section in enumerate(span.bars.sections):
        bars, own = faces(section, sagging)[0], span.bending(zone, sagging)
        if not (bars and own):
            return False
        top = design.beam.span.cantilever and not sagging
        least = minimum_steel(code, design.shape, own.d, bars.fy, cantilever_top=top)
        if design.frame is not Ductility.SPECIAL:
            needs = (f.for_strength for f in design.faces if f[:2] == (zone, sagging))
            least = min(least, _MARGIN * 4 / 3 * max(needs, default=0.0) / STRENGTH_FACTOR)
        if bars.area < least:
            return False
        if design.ductile:
            ends = (span.bending(end, False) for end in (0, 2))
            hogging = max(state.mn for state in ends if state)
            if own.mn < hogging / (2 if sagging and zone != 1 else 4):
                return False
    return True


def _stirrups(spans: list[JacketedSpan]) -> Iterator[SpacedBars]:
    """Four legs are a pair of stirrups side by side."""
    for diameter, legs in product((10.0, 13.0), (2, 4)):
        trial = SpacedBars(diameter, 100.0, stated_legs=legs)
        start, middle, end = (min(_widest(s, zone, trial) for s in spans) for zone in range(3))
        if min(start, middle, end) >= CLOSEST_TIES:
            yield spaced(diameter, legs, buildable(min(start, end)), buildable(middle))


def _needed_of_stirrups(span: JacketedSpan, zone: int) -> float:
    shear = span.design.shear[zone]
    nominal = _MARGIN * shear.vu / (STRENGTH_FACTOR * span.job.code.PHI_SHEAR)
    return float(nominal - span.trusted * shear.vc)


def _web_holds(span: JacketedSpan, zone: int) -> bool:
    return _needed_of_stirrups(span, zone) <= span.trusted * span.design.shear[zone].most_vs


def _widest(span: JacketedSpan, zone: int, trial: SpacedBars) -> float:
    design, hoops = span.design, span.jacket.as_built(trial)
    shear, torsion = design.shear[zone], design.torsion[zone]
    if not _web_holds(span, zone):
        return 0.0
    needed = _needed_of_stirrups(span, zone)
    leg = _MARGIN * (torsion.shear_steel / hoops.legs_h + torsion.leg)
    return min(
        float(widest_spacing(span.hoop_limits(zone, hoops), 1)[0]),
        hoops.spacing * stirrup_shear(span.job, hoops, shear.d) / max(needed, 1e-9),
        hoops.leg_area / max(leg, 1e-9),
        torsion.spacing,
        min(design.shape.bw, design.shape.h) / 2,
    )
