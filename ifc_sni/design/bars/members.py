"""The bars of a beam span or a length of column, from all sources."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifc_sni.design.bars.cage import Cage
from ifc_sni.design.bars.grades import Grade
from ifc_sni.design.bars.layout import beam_layout, column_layout, hoops_of, unplaced
from ifc_sni.design.bars.sources import Sources
from ifc_sni.design.bars.types import BarSet, BeamBars, BeamSection, ColumnBars, Hoops, Origin
from ifc_sni.model.building import Span
from ifc_sni.model.section import Section
from ifc_sni.project.notation import Bars
from ifc_sni.project.schedule import ScheduleRow
from ifc_sni.text import Text

USUAL_HOOP = 10.0  # the diameter that places main bars where the hoops are not known
FRAME_COVER = 40.0
_SIDE_BAND = 0.2  # of h each side of mid-depth: bars there are side bars
_TWO_LAYERS = 110.0  # from a face: in a shallow beam, bars within this are that face's
_PLACES = (Text("at the start"), Text("in the middle"), Text("at the end"))


def beam_bars(
    sources: Sources, section: Section, span: Span, cage: Cage | None, crossings: Sequence[float]
) -> BeamBars:
    """Return the bars of a span. `crossings` are the stations where other beams meet it."""
    eighths, side = _measured_eighths(cage, section, span) if cage else ((), None)
    stirrups, zones = _measured_stirrups(cage, section, span, crossings) if cage else _NO_STIRRUPS
    cover = sources.cover(cage.cover() if cage else None, FRAME_COVER)
    at_support = (span.start_support is not None, False, span.end_support is not None)
    if span.cantilever and not eighths:
        # A cantilever's bars run from its root to its tip unless the row says otherwise.
        sources.schedule, sources.properties = map(
            _run_through, (sources.schedule, sources.properties)
        )
    start, middle, end = (
        _section(
            sources,
            section,
            (eighths[4 * n] if eighths else BeamSection())._replace(stirrups=stirrups[n]),
            cover.value,
            _PLACES[n],
            support=at_support[n],
        )
        for n in range(3)
    )
    side = sources.pick(
        Text("side bars"),
        side,
        lambda row, grade: unplaced(row.side_bars, grade) if row.side_bars else None,
        sources.main,
    )
    drawn = [bool(each.top and each.top.origin is Origin.MODEL) for each in (start, end)]
    faces = ((span.start_face, 1.0), (span.end_face, -1.0))
    hoops = [each.stirrups for each in (start, middle, end)]
    return BeamBars(
        start,
        middle,
        end,
        cover,
        side,
        eighths=eighths,
        hoop_zones=zones if all(each and each.origin is Origin.MODEL for each in hoops) else None,
        anchorages=tuple(
            cage.anchorages(*face) if cage and modelled else ()
            for face, modelled in zip(faces, drawn, strict=True)
        ),
        comparisons=tuple(sources.comparisons),
    )


def column_bars(
    sources: Sources, section: Section, reach: tuple[float, float], cage: Cage | None, cover: float
) -> ColumnBars:
    """Return the bars between two stations: of modelled ones, the weakest along the length."""
    low, high = reach
    main = ends = middle = None
    if cage:
        zone = min(max(section.h, section.b, (high - low) / 6, 450.0), (high - low) / 2)
        both = (cage.hoops(low, low + zone), cage.hoops(high - zone, high))
        ends = min(filter(None, both), key=_hoop_area, default=None)
        middle = cage.hoops(low + zone, high - zone) if 2 * zone < high - low - 1 else ends
        cuts = [cage.main_bars(low + share * (high - low)) for share in (0.5, 0.1, 0.9)]
        # Starter bars alone, which stop short of the middle, are not the column's bars.
        main = min(cuts, key=lambda cut: cut.area) if cuts[0].count >= 3 else None
    used = sources.cover(cage.cover() if cage else None, cover)
    ends = _pick_hoops(sources, Text("ties at the ends"), ends, support=True)
    middle = _pick_hoops(sources, Text("ties in the middle"), middle, support=False)
    inset = used.value + max((each.diameter for each in (ends, middle) if each), default=USUAL_HOOP)
    main = sources.pick(
        Text("main bars"),
        main,
        lambda row, grade: column_layout(section, row.bars, inset, grade) if row.bars else None,
        sources.main,
    )
    return ColumnBars(main, ends, middle, used, tuple(sources.comparisons))


def _run_through(row: ScheduleRow | None) -> ScheduleRow | None:
    if row is None:
        return None
    ends, middle = row.stirrups()
    return replace(
        row,
        top_span=row.top_span or row.top_support,
        bottom_span=row.bottom_span or row.bottom_support,
        stirrups_span=middle or ends,
    )


def _hoop_area(hoops: Hoops) -> float:
    return hoops.legs_h * hoops.leg_area / hoops.spacing


def _pick_hoops(
    sources: Sources, what: Text, measured: Hoops | None, *, support: bool
) -> Hoops | None:
    def read(row: ScheduleRow, grade: Grade) -> Hoops | None:
        stated = row.stirrups()[0 if support else 1]
        return (
            hoops_of(stated, grade, row.spiral is not None and row.ties is None) if stated else None
        )

    return sources.pick(what, measured, read, sources.ties)


def _section(
    sources: Sources,
    section: Section,
    measured: BeamSection,
    cover: float,
    place: Text,
    *,
    support: bool,
) -> BeamSection:
    stirrups = _pick_hoops(
        sources, Text("stirrups {place}", place=place), measured.stirrups, support=support
    )
    inset = cover + (stirrups.diameter if stirrups else USUAL_HOOP)

    def face(name: str, what: Text, drawn: BarSet | None) -> BarSet | None:
        def read(row: ScheduleRow, grade: Grade) -> BarSet | None:
            bars = getattr(row, f"{name}_{'support' if support else 'span'}")
            if not isinstance(bars, Bars):
                return None
            return beam_layout(section, bars, inset, grade, top=name == "top")

        return sources.pick(what, drawn, read, sources.main)

    return BeamSection(
        face("top", Text("top bars {place}", place=place), measured.top),
        face("bottom", Text("bottom bars {place}", place=place), measured.bottom),
        stirrups,
    )


def _measured_eighths(
    cage: Cage, section: Section, span: Span
) -> tuple[tuple[BeamSection, ...], BarSet | None]:
    def band(cut: BarSet, low: float, high: float) -> BarSet:
        bars = tuple(bar for bar in cut.bars if low * section.h <= bar.up < high * section.h)
        return replace(cut, bars=bars)

    # Bars stop short of a free tip by their cover.
    first = span.start_face + (1.0 if span.start_support else min(150.0, span.clear / 8))
    last = span.end_face - (1.0 if span.end_support else min(150.0, span.clear / 8))
    cuts = [cage.main_bars(station) for station in np.linspace(first, last, 9)]
    limit = min(max(0.5 - _TWO_LAYERS / section.h, 0.0), _SIDE_BAND)
    sections = tuple(BeamSection(band(cut, limit, 1), band(cut, -1, -limit)) for cut in cuts)
    top, bottom = band(cuts[4], limit, 1).count, band(cuts[4], -1, -limit).count
    # With no stirrups, bars in one face alone may be those of a slab.
    if not (top + bottom if cage.has_hoops else min(top, bottom) >= 2):
        return (), None
    return sections, band(cuts[4], -limit, limit)


_Stirrups = tuple[Sequence[Hoops | None], tuple[float, float] | None]
_NO_STIRRUPS: _Stirrups = ((None, None, None), None)


def _measured_stirrups(
    cage: Cage, section: Section, span: Span, crossings: Sequence[float]
) -> _Stirrups:
    low, high = span.start_face, span.end_face
    reach = min(2 * section.h, span.clear / 2)
    start, end = cage.hoops(low, low + reach, crossings), cage.hoops(high - reach, high, crossings)
    if not (start and end):
        return _NO_STIRRUPS
    longest = max(reach, span.clear / 4)
    first = min(max(cage.zone(low, 1.0, start.spacing, crossings), reach), longest)
    last = min(max(cage.zone(high, -1.0, end.spacing, crossings), reach), longest)
    # Legs or bars may change within a zone, so each is read again over its whole length.
    stretches = ((low, low + first), (low + first - 2, high - last + 2), (high - last, high))
    return [cage.hoops(*stretch, crossings) for stretch in stretches], (first, last)
