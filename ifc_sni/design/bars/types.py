"""Reinforcement as the checks use it. Equal values hash equal, and None means not known."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from ifc_sni import mechanics
from ifc_sni.project.notation import BarGroup, Bars, SpacedBars, bar_area


class Origin(StrEnum):
    """Where bars are stated, the most explicit first."""

    SCHEDULE = "schedule"
    MODEL = "modelled bars"
    PROPERTIES = "properties"
    PROPOSED = "proposal"


class Bar(NamedTuple):
    """One longitudinal bar, about the centre of the section's bounding box."""

    side: float
    up: float
    diameter: float
    fy: float
    plain: bool = False

    @property
    def area(self) -> float:
        """In mm²."""
        return bar_area(self.diameter)


@dataclass(frozen=True)
class BarSet:
    """Longitudinal bars: one face of a beam, or all of a column. Empty if known to be none."""

    bars: tuple[Bar, ...]
    origin: Origin
    assumed: frozenset[str] = frozenset()

    @property
    def count(self) -> int:
        """Of all sizes."""
        return len(self.bars)

    @cached_property
    def area(self) -> float:
        """Of all the bars."""
        return sum(bar.area for bar in self.bars)

    @cached_property
    def force(self) -> float:
        """At yield, each bar at its own grade."""
        return sum(bar.area * bar.fy for bar in self.bars)

    @cached_property
    def level(self) -> float:
        """The height of the centroid."""
        return sum(bar.area * bar.up for bar in self.bars) / self.area if self.bars else 0.0

    @cached_property
    def fy(self) -> float:
        """The mean yield strength; zero with no bars."""
        return round(self.force / self.area, 6) if self.bars else 0.0

    @cached_property
    def largest(self) -> float:
        """The largest diameter; zero with no bars."""
        return max((bar.diameter for bar in self.bars), default=0.0)

    @cached_property
    def smallest(self) -> float:
        """The smallest diameter; zero with no bars."""
        return min((bar.diameter for bar in self.bars), default=0.0)

    @property
    def plain(self) -> bool:
        """Whether any bar is plain."""
        return any(bar.plain for bar in self.bars)

    @cached_property
    def notation(self) -> Bars:
        """As a schedule writes them, the largest first."""
        sizes = sorted(Counter((bar.diameter, bar.plain) for bar in self.bars).items())
        return Bars(tuple(BarGroup(count, *size) for size, count in reversed(sizes)))

    def for_mechanics(self) -> mechanics.Bars:
        """Return them for a `ReinforcedSection`."""
        return mechanics.Bars(
            [(bar.side, bar.up) for bar in self.bars],
            area=[bar.area for bar in self.bars],
            fy=[bar.fy for bar in self.bars],
        )

    @cached_property
    def _written(self) -> str:
        return str(self.notation) or "0"

    def __str__(self) -> str:
        return self._written

    @cached_property
    def _hash(self) -> int:
        return hash(self.bars)

    def __hash__(self) -> int:
        return self._hash


@dataclass(frozen=True, slots=True)
class Hoops:
    """Stirrups, ties or a spiral."""

    diameter: float
    spacing: float
    legs_h: int  # parallel to the depth h: they carry the major shear, and confine the width b
    legs_b: int  # parallel to the width b
    fy: float
    origin: Origin
    plain: bool = False
    spiral: bool = False
    assumed: frozenset[str] = frozenset()

    @property
    def leg_area(self) -> float:
        """Of one leg."""
        return bar_area(self.diameter)

    @property
    def notation(self) -> SpacedBars:
        """As a schedule writes them, with the legs that are parallel to h."""
        legs = None if self.legs_h == 2 else self.legs_h
        return SpacedBars(self.diameter, self.spacing, self.plain, legs)

    def __str__(self) -> str:
        return _written_hoops(self)


@lru_cache(maxsize=1024)
def _written_hoops(hoops: Hoops) -> str:
    return str(hoops.notation)


@dataclass(frozen=True, slots=True)
class Mat:
    """Parallel bars in one face of a slab, stair, footing or wall."""

    diameter: float
    spacing: float
    fy: float
    origin: Origin
    plain: bool = False
    inset: float | None = None  # from the face to the bars' centres, where it was measured
    assumed: frozenset[str] = frozenset()

    @property
    def area(self) -> float:
        """In mm² per mm of width."""
        return bar_area(self.diameter) / self.spacing

    def __str__(self) -> str:
        return str(SpacedBars(self.diameter, round(self.spacing), self.plain))


class Cover(NamedTuple):
    """Clear cover to the outermost bar. Without an origin it is a default, and proves nothing."""

    value: float
    origin: Origin | None
    assumed: frozenset[str] = frozenset()


class Comparison(NamedTuple):
    """What two sources state of one thing. The first is the one used."""

    what: str
    used: str
    used_origin: Origin
    other: str
    other_origin: Origin
    agree: bool


class Anchorage(NamedTuple):
    """How far a modelled bar runs past a support's face."""

    bar: Bar
    length: float
    hooked: bool


class BeamSection(NamedTuple):
    """The bars at one place in a span."""

    top: BarSet | None = None
    bottom: BarSet | None = None
    stirrups: Hoops | None = None


_NOTHING_KNOWN = (BeamSection(),) * 3


@dataclass(frozen=True, slots=True)
class BeamBars:
    """The bars of a span, at the supports' faces and in the middle."""

    start: BeamSection
    middle: BeamSection
    end: BeamSection
    cover: Cover
    side: BarSet | None = None  # on both side faces together
    # The rest is known only of modelled bars.
    eighths: tuple[BeamSection, ...] = ()  # main bars at nine stations from face to face
    hoop_zones: tuple[float, float] | None = None  # how far each end's stirrup spacing holds
    anchorages: tuple[tuple[Anchorage, ...], ...] = ((), ())  # of the top bars, at each end
    comparisons: tuple[Comparison, ...] = field(default=(), compare=False)

    @property
    def sections(self) -> tuple[BeamSection, BeamSection, BeamSection]:
        """Start, middle and end."""
        return self.start, self.middle, self.end

    @property
    def known(self) -> bool:
        """Whether any bar is known."""
        return self.sections != _NOTHING_KNOWN


@dataclass(frozen=True, slots=True)
class ColumnBars:
    """The bars of one length of a column, brace or pile."""

    main: BarSet | None
    ties_end: Hoops | None  # the worse of the two ends
    ties_middle: Hoops | None
    cover: Cover
    comparisons: tuple[Comparison, ...] = field(default=(), compare=False)

    @property
    def known(self) -> bool:
        """Whether any bar is known."""
        return bool(self.main or self.ties_end or self.ties_middle)


@dataclass(frozen=True, slots=True)
class PlateBars:
    """The mats at one place in a slab, stair or footing; bars run along the building's x or y."""

    top_x: Mat | None
    top_y: Mat | None
    bottom_x: Mat | None
    bottom_y: Mat | None
    cover: Cover
    comparisons: tuple[Comparison, ...] = field(default=(), compare=False)

    @property
    def known(self) -> bool:
        """Whether any bar is known."""
        return bool(self.top_x or self.top_y or self.bottom_x or self.bottom_y)


@dataclass(frozen=True, slots=True)
class WallBars:
    """The bars of a wall. The mats are those of one curtain."""

    vertical: Mat | None
    horizontal: Mat | None
    curtains: int | None
    boundary: BarSet | None  # at each end; only their number, sizes and grade have a meaning
    boundary_ties: Hoops | None
    cover: Cover
    comparisons: tuple[Comparison, ...] = field(default=(), compare=False)

    @property
    def known(self) -> bool:
        """Whether any bar is known."""
        return bool(self.vertical or self.horizontal or self.boundary)
