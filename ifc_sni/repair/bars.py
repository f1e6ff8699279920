"""The bars of the building as repaired."""

from dataclasses import replace
from typing import NamedTuple

from ifc_sni.design.bars import BarSet, BeamBars, BeamSection, ColumnBars, Origin
from ifc_sni.design.bars.installed import InstalledBars
from ifc_sni.model.building import Span
from ifc_sni.repair.core import Core
from ifc_sni.repair.jacket import STRENGTH_FACTOR, Jacket
from ifc_sni.subject import Subject


class Change(NamedTuple):
    """An old member, and the jacket round it if one acts."""

    core: Core
    jacket: Jacket | None


class RepairedBars(InstalledBars):
    """A jacket's bars, and the old ones at the strength that the fire left them."""

    def __init__(self, repaired: Subject, old: InstalledBars, changes: dict[int, Change]) -> None:
        super().__init__(repaired)
        self._old, self._changes = old, changes
        self._spans: dict[Span, BeamBars] = {}

    def may_have_bars(self, key: int) -> bool:
        """Return whether any source could know of an element's bars."""
        return key in self._changes or super().may_have_bars(key)

    def column(self, key: int, low: float | None = None, high: float | None = None) -> ColumnBars:
        """Return a column's bars. A jacket's are reduced by the monolithic factor."""
        old = self._old.column(key, low, high)
        if key not in self._changes:
            return old
        core, jacket = self._changes[key]
        if jacket is None:
            ties = (core.hoops(each, old.cover.value) for each in (old.ties_end, old.ties_middle))
            return ColumnBars(core.bars(old.main), next(ties), next(ties), old.cover)
        bars = tuple(bar._replace(fy=STRENGTH_FACTOR * bar.fy) for bar in jacket.main.bars)
        main = jacket.leaning(replace(jacket.main, bars=bars))
        return ColumnBars(main, jacket.hoops(end=True), jacket.hoops(end=False), jacket.cover)

    def beam(self, span: Span) -> BeamBars:
        """Return a span's bars, old and new together."""
        if span not in self._spans:
            old, change = self._old.beam(span), self._changes.get(self.host(span).key)
            if change:
                old = jacketed_bars(old, change.core, change.jacket)
            self._spans[span] = old
        return self._spans[span]


def jacketed_bars(old: BeamBars, core: Core, jacket: Jacket | None) -> BeamBars:
    """Return a span's bars within a jacket, or with none. Old stirrups count only with none."""
    if jacket is None:

        def left(each: BeamSection) -> BeamSection:
            stirrups = core.hoops(each.stirrups, old.cover.value)
            return BeamSection(core.bars(each.top), core.bars(each.bottom), stirrups)

        start, middle, end = map(left, old.sections)
        return replace(old, start=start, middle=middle, end=end, eighths=(*map(left, old.eighths),))
    raised, sections = (jacket.section.h - jacket.core.h) / 2, []
    added = jacket.leaning(jacket.top), jacket.leaning(jacket.main)
    for each, at_end in zip(old.sections, (True, False, True), strict=True):
        counts = jacket.anchored or not at_end
        top, bottom = (
            together(core.bars(own, raised=raised), new if counts else None)
            for own, new in zip((each.top, each.bottom), added, strict=True)
        )
        sections.append(BeamSection(top, bottom, jacket.hoops(end=at_end)))
    return BeamBars(sections[0], sections[1], sections[2], jacket.cover)


def together(old: BarSet | None, new: BarSet | None) -> BarSet | None:
    """Return two sets of bars as one; None if there are no new ones and the old are not known."""
    if not (new and new.bars):
        return replace(old, origin=Origin.SCHEDULE) if old else None
    if old is None:
        return new
    return BarSet(new.bars + old.bars, Origin.SCHEDULE, new.assumed | old.assumed)
