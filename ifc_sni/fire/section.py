"""What a fire has left of a concrete or steel section."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ifc_sni import mechanics
from ifc_sni.codes.en1991_1_2_2002 import AMBIENT
from ifc_sni.codes.sni2847_2019 import STEEL_MODULUS
from ifc_sni.fire import materials
from ifc_sni.fire.heat.concrete import PINK_CELSIUS, Field, Heating, peak_temperatures
from ifc_sni.fire.heat.grid import Faces, Outline, spalled
from ifc_sni.model.source import Floats


class Stiffness(NamedTuple):
    """EA and EI over those before the fire."""

    axial: float
    major: float
    minor: float


@dataclass(frozen=True)
class ResidualSection:
    """Concrete after a fire, and what the fire does to bars in it. Equal ones share their work.

    Coordinates are the section's own. A plate is a strip 1 m wide, with y across its thickness.
    """

    outline: Outline  # before the fire
    fc: float  # before the fire
    faces: Faces
    minutes: float = 0.0
    spalled_depth: float = 0.0
    measured_fc: float | None = None  # after the fire: it stands for all the concrete that is left
    tested_fy: float | None = None  # likewise for the bars
    cold_worked: bool = False
    plate: bool = False

    @cached_property
    def left(self) -> Outline:
        """The outline less what has spalled. It may be empty."""
        return spalled(self.outline, self.spalled_depth, self.faces)

    @property
    def heated(self) -> bool:
        """Whether any temperature is worked out for it."""
        return self.minutes > 0 and not self.left.is_empty

    @property
    def heating(self) -> Heating:
        """The fire on what is left; the spalled layer is taken to have fallen at once."""
        return Heating(self.left, self.faces, self.minutes, self.plate)

    @property
    def temperatures(self) -> Field:
        """The highest that each point reached."""
        return peak_temperatures(self.heating)

    @cached_property
    def mean_fc(self) -> float:
        """The mean strength over `left`."""
        if self.left.is_empty:
            return 0.0
        if self._uniform_fc is not None:
            return self._uniform_fc
        return self.fc * float(materials.concrete_strength(self.temperatures.cells).mean())

    @property
    def kept(self) -> float:
        """The concrete's strength times its area, over that before the fire."""
        return self.mean_fc * self.left.area / (self.fc * self.outline.area)

    @property
    def damaged_depth(self) -> float:
        """How far in from the old surface a repair must cut: to the 300 °C line, at a face."""
        depths = (self.temperatures.depth_of(PINK_CELSIUS, face) for face in self.faces)
        return self.spalled_depth + (min(depths) if self.heated else 0.0)

    def concrete(self) -> mechanics.Concrete:
        """Return it for strain compatibility. `mean_fc` must be above zero."""
        return _concrete(self)

    def peak_at(self, points: ArrayLike) -> Floats:
        """Return the highest temperature at points (n, 2)."""
        points = np.reshape(points, (-1, 2))
        return self.temperatures.at(points) if self.heated else np.full(len(points), AMBIENT)

    def yield_at(self, points: ArrayLike, fy: ArrayLike) -> Floats:
        """Return the yield strength left in bars. A test never raises it above their grade."""
        peak, fy = self.peak_at(points), np.asarray(fy, dtype=float)
        if self.tested_fy is not None:
            return np.broadcast_to(np.minimum(fy, self.tested_fy), peak.shape)
        return fy * materials.bar_yield(peak, cold_worked=self.cold_worked)

    def holds(self, points: ArrayLike) -> np.ndarray:
        """Return which bars still have their centre in the concrete, and so some bond."""
        x, y = np.reshape(points, (-1, 2)).T
        lost = shapely.intersects_xy(self.outline, x, y) & ~shapely.intersects_xy(self.left, x, y)
        return np.asarray(~lost)

    def bars(self, sound: mechanics.Bars, *, buckled: int = 0) -> mechanics.Bars | None:
        """Return the bars that still count; None if none does. The largest, hottest buckle."""
        peak = self.peak_at(sound.centres)
        counts = self.holds(sound.centres)
        counts[np.lexsort((-peak, -sound.area))[:buckled]] = False
        if not counts.any():
            return None
        return mechanics.Bars(
            sound.centres[counts],
            area=sound.area[counts],
            fy=self.yield_at(sound.centres, sound.fy)[counts],
            modulus=STEEL_MODULUS * materials.steel_modulus(peak[counts]),
        )

    @cached_property
    def stiffness(self) -> Stiffness:
        """That of the concrete alone, and never above 1."""
        if self.mean_fc <= 0:
            return Stiffness(0.0, 0.0, 0.0)
        if self._uniform_fc is None:
            factors = materials.concrete_modulus(self.temperatures.cells)
            points = self.temperatures.grid.centres
            softened = _spread(points, factors) / _spread(points, np.ones(len(points)))
        else:
            # Heat costs far more stiffness than strength; concrete that is merely weak does not.
            softened = np.full(3, (self._uniform_fc / self.fc) ** (2.0 if self.heated else 0.5))
        kept = softened * _moments(self.left) / _moments(self.outline)
        return Stiffness(*np.minimum(kept, 1.0).tolist())

    @property
    def _uniform_fc(self) -> float | None:
        if self.measured_fc is not None:
            return self.measured_fc
        return None if self.heated else self.fc


@dataclass(frozen=True, slots=True)
class ResidualSteel:
    """A steel member after it has cooled."""

    peak_celsius: float
    tested_fy: float | None = None

    def strength(self, fy: float) -> float:
        """Return the factor on fy and fu. A test never raises it above the steel's grade."""
        if self.tested_fy is not None:
            return min(self.tested_fy / fy, 1.0)
        return float(materials.steel_yield(self.peak_celsius))

    @property
    def modulus(self) -> float:
        """The factor on E."""
        return float(materials.steel_modulus(self.peak_celsius))

    @property
    def bolts(self) -> float:
        """The factor on the strength of high-strength bolts."""
        return float(materials.bolt_strength(self.peak_celsius))


class _Burnt:
    """Concrete whose moments are about the centre it had, where the frame's forces act."""

    def __init__(self, section: ResidualSection, left: mechanics.Concrete) -> None:
        self._section = section
        self.beyond = left.beyond
        self.corners = left.corners
        self.centroid = np.array(section.outline.centroid.coords[0])

    def strength_at(self, points: Floats) -> Floats:
        section = self._section
        strength = section.measured_fc or section.fc * materials.concrete_strength(
            section.peak_at(points)
        )
        return np.asarray(strength * section.holds(points))


@lru_cache(maxsize=256)
def _concrete(section: ResidualSection) -> mechanics.Concrete:
    if section.measured_fc is not None or not section.heated:
        return _Burnt(section, mechanics.Regions([(section.left, section.mean_fc)]))
    field = section.temperatures
    (width, height), peak = field.grid.size, field.cells
    # The cells only approximate a curved outline, so they are given its true area.
    fit = section.left.area / (len(peak) * width * height)
    fc = section.fc * fit * materials.concrete_strength(peak)
    return _Burnt(section, mechanics.Cells(field.grid.centres, width=width, height=height, fc=fc))


def _spread(points: Floats, weights: Floats) -> Floats:
    """Return the sum of some weights, and their second moments in y and x about their centre."""
    arms = points - np.average(points, axis=0, weights=weights)
    return np.array([weights.sum(), *(weights @ arms**2)[::-1]])


def _moments(outline: Outline) -> Floats:
    """Return the area, and the second moments in y and x about the centroid."""
    total = np.zeros(2)
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(outline))):
        corners = shapely.get_coordinates(ring) - outline.centroid.coords[0]
        start, end = corners[:-1], corners[1:]
        cross = start[:, 0] * end[:, 1] - end[:, 0] * start[:, 1]
        total += cross @ (start**2 + start * end + end**2) / 12
    return np.array([outline.area, *total[::-1]])
