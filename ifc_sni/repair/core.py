"""The old member inside a repair, as the fire left it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, partial

from ifc_sni.design import members
from ifc_sni.design.bars import BarSet, Hoops
from ifc_sni.fire.condition import aftermath
from ifc_sni.fire.section import ResidualSection, Stiffness
from ifc_sni.model.element import Element
from ifc_sni.subject import Subject
from ifc_sni.text import Text

_SOUND = Stiffness(1.0, 1.0, 1.0)
_NO_ROW = Text("It is in the fire zone, and the survey has no row for it.")


@dataclass(frozen=True, slots=True, eq=False)
class Core:
    """A concrete column or beam."""

    fc: float  # the mean over its whole original area
    sound_fc: float  # where the fire did not reach, or as it was measured afterwards
    stiffness: Stiffness = _SOUND
    doubt: str = ""  # why its strength may fail a repair, but not pass it
    left: ResidualSection | None = None  # None if it is not known to be harmed
    buckled: int = 0
    assumed: frozenset[str] = frozenset()
    _kept: dict[tuple[BarSet, float], BarSet] = field(default_factory=dict, init=False, repr=False)

    def bars(self, sound: BarSet | None, *, raised: float = 0.0) -> BarSet | None:
        """Return the old bars that still count, at the strength left, and moved up."""
        if sound is None or not sound.bars:
            return sound
        if (sound, raised) not in self._kept:
            self._kept[sound, raised] = self._counted(sound, raised)
        return self._kept[sound, raised]

    def _counted(self, sound: BarSet, raised: float) -> BarSet:
        kept = list(sound.bars)
        if self.left:
            centres = [bar[:2] for bar in kept]
            yields = self.left.yield_at(centres, [bar.fy for bar in kept]).tolist()
            each = zip(kept, yields, self.left.holds(centres), strict=True)
            kept = [bar._replace(fy=fy) for bar, fy, held in each if held]
            kept = sorted(kept, key=lambda bar: (-bar.diameter, bar.fy))[self.buckled :]
        return replace(sound, bars=tuple(bar._replace(up=bar.up + raised) for bar in kept))

    def hoops(self, sound: Hoops | None, cover: float) -> Hoops | None:
        """Return the old hoops at the strength of their hottest corner."""
        if sound is None or self.left is None:
            return sound
        inset = cover + sound.diameter / 2
        x0, y0, x1, y1 = self.left.outline.bounds
        corners = [(x, y) for x in (x0 + inset, x1 - inset) for y in (y0 + inset, y1 - inset)]
        return replace(sound, fy=float(self.left.yield_at(corners, sound.fy).min()))


def core_of(subject: Subject, member: Element) -> Core:
    """Return what is left of a concrete member. Outside any fire zone, that is all of it."""
    return subject.get(_cores)(member.key)


def _cores(subject: Subject) -> Callable[[int], Core]:
    """No repair changes them, so every trial of a search shares them."""
    return cache(partial(_core, subject))


def _core(subject: Subject, key: int) -> Core:
    member = subject.building.elements[key]
    after, fc = subject.get(aftermath), members.concrete_strength(member)
    found = after.conditions.get(member.key)
    if found is None:
        doubt = _NO_ROW if member.key in after.unsurveyed else ""
        return Core(fc.value, fc.value, doubt=doubt, assumed=fc.assumed)
    if found.destroyed:
        return Core(0.0, fc.value, Stiffness(0.0, 0.0, 0.0))
    doubt, left = found.obstacle or found.provisional or "", found.concrete
    if left is None or found.intact:
        return Core(fc.value, fc.value, doubt=doubt, assumed=fc.assumed)
    return Core(
        math.floor(100 * left.kept * left.fc + 1e-6) / 100,
        left.measured_fc or left.fc,
        left.stiffness,
        doubt,
        left,
        found.evidence.buckled_bars,
        frozenset() if left.measured_fc else fc.assumed,
    )
