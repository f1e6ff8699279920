"""What each source says of one member, and which wins."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from ifc_sni.assumption import Assumption
from ifc_sni.design.bars.grades import Grade
from ifc_sni.design.bars.types import BarSet, Comparison, Cover, Hoops, Mat, Origin
from ifc_sni.model.element import MEMBERS, Kind
from ifc_sni.project.notation import Bars
from ifc_sni.project.schedule import ScheduleRow
from ifc_sni.text import Text

Piece = TypeVar("Piece", BarSet, Hoops, Mat)

COVER = Assumption(
    "bars.cover_mm",
    Text("40; 20 in slabs and walls; 75 in foundations"),
    Text("No cover is stated for some concrete members, so the least allowed is taken."),
)
_SAME_SPACING = 0.1  # a set of hoops is stretched or squeezed to fit its length
_SAME_COVER = 5.0

_ANY = {"cover_mm", "fy_MPa", "fyt_MPa"}
_HOOPS = {"stirrups_support", "stirrups_span", "ties", "ties_mid", "spiral"}
_FACES = {"top_support", "bottom_support", "top_span", "bottom_span"}
_MATS = {"top_x", "top_y", "bottom_x", "bottom_y"}
_WALL = {"vertical", "horizontal", "curtains", "boundary_bars", "boundary_ties"}


@dataclass(slots=True)
class Sources:
    """The statements about one member. It notes each comparison that it makes."""

    schedule: ScheduleRow | None
    properties: ScheduleRow | None
    main: Grade
    ties: Grade
    comparisons: list[Comparison] = field(default_factory=list)

    def pick(
        self,
        what: Text,
        measured: Piece | None,
        read: Callable[[ScheduleRow, Grade], Piece | None],
        grade: Grade,
    ) -> Piece | None:
        """Return the most explicit of the schedule's, the modelled and the properties' bars."""
        scheduled, stated = (
            read(row, grade._replace(origin=origin)) if row else None
            for row, origin in (
                (self.schedule, Origin.SCHEDULE),
                (self.properties, Origin.PROPERTIES),
            )
        )
        found = [piece for piece in (scheduled, measured, stated) if piece is not None]
        self.comparisons += [
            Comparison(what, str(used), used.origin, str(other), other.origin, _agree(used, other))
            for used in found[:1]
            for other in found[1:]
        ]
        return found[0] if found else None

    def cover(self, measured: float | None, default: float) -> Cover:
        """Return the most explicit cover, or the default."""
        stated = (
            (self.schedule.cover_mm if self.schedule else None, Origin.SCHEDULE),
            (measured, Origin.MODEL),
            (self.properties.cover_mm if self.properties else None, Origin.PROPERTIES),
        )
        found = [(value, origin) for value, origin in stated if value is not None]
        if not found:
            return Cover(default, None, frozenset({COVER.key}))
        used, used_origin = found[0]
        self.comparisons += [
            Comparison(
                Text("cover"),
                _mm(used),
                used_origin,
                _mm(value),
                origin,
                abs(value - used) <= _SAME_COVER,
            )
            for value, origin in found[1:]
        ]
        return Cover(used, used_origin)


def misplaced(row: ScheduleRow, kind: Kind) -> set[str]:
    """Return the columns of a row that say nothing of this kind of element."""
    stated = row.stated()
    counted = {name for name in _FACES if isinstance(stated.get(name), Bars)}
    if kind is Kind.BEAM:
        usable = counted | _HOOPS | {"side_bars"}
    elif kind in MEMBERS:
        usable = _HOOPS | {"bars"}
    elif kind is Kind.WALL:
        usable = _WALL
    else:
        usable = _MATS | (_FACES if kind is Kind.FOOTING else _FACES - counted)
    return set(stated) - usable - _ANY


def _mm(length: float) -> Text:
    return Text("{length:.0f} mm", length=length)


def _agree(first: BarSet | Hoops | Mat, second: BarSet | Hoops | Mat) -> bool:
    """Compare sizes, numbers and spacings. Models seldom say whether a bar is plain."""
    if isinstance(first, BarSet) or isinstance(second, BarSet):
        return _sizes(first) == _sizes(second)
    if (
        isinstance(first, Hoops)
        and isinstance(second, Hoops)
        and first.legs_h not in (second.legs_h, second.legs_b)
    ):
        return False
    alike = math.isclose(first.spacing, second.spacing, rel_tol=_SAME_SPACING)
    return alike and _sizes(first) == _sizes(second)


def _sizes(piece: BarSet | Hoops | Mat) -> list[int]:
    return sorted(
        round(each.diameter) for each in (piece.bars if isinstance(piece, BarSet) else [piece])
    )
