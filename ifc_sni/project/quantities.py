"""Numbers as people type them: with a decimal comma, a unit, or as a grade."""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field

from ifc_sni.model.grades import bar_grade, fc_from_k
from ifc_sni.model.strengths import KG_PER_CM2
from ifc_sni.text import Text

LENGTH_UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0}
STRESS_UNITS = {"mpa": 1.0, "n/mm2": 1.0}

_NUMBER = re.compile(r"([-+]?(?:[0-9]*[.,])?[0-9]+(?:e[-+]?[0-9]{1,3})?) ?([^-+±~:/0-9., ].*)?")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_K_GRADE = re.compile(r"k ?[-.]? ?([0-9].*)")
_CYLINDER = re.compile(r"f ?['’`]? ?c ?['’`]? ?[-=:]? ?")
_BAR_GRADE = re.compile(r"(?:bj ?t[spd]|u|fy) ?[-=]? ?[0-9]{2,3} ?[ab]?")
_NEVER_CENTIMETRES = 150  # for the lesser side of a member, though mm are likely
_CUBE_UNITS = frozenset({"k", "kg/cm2", "kgf/cm2"})


def _tidy(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).casefold()
    return " ".join(re.sub("[‐‑‒–—−]", "-", plain).split())


def split_number(text: str) -> tuple[float, str]:
    """Return a number and the unit after it, or raise ValueError with a sentence for the user."""
    match = _NUMBER.fullmatch(re.sub(r"^([0-9]{1,2}) (?=[0-9]{3}\b)", r"\1", _tidy(text)))
    if not match:
        raise ValueError(Text("{text!r} is not a number", text=text))
    if _THOUSANDS.fullmatch(match[1]):
        whole, rest = re.split("[.,]", match[1])
        decimals = rest[:2] if rest.endswith("0") else f"{rest}0"
        template = "{text!r} could be read two ways: write {whole}{rest} or {whole}.{decimals}"
        raise ValueError(Text(template, text=text, whole=whole, rest=rest, decimals=decimals))
    return float(match[1].replace(",", ".")), (match[2] or "").replace(" ", "")


@dataclass(frozen=True)
class Quantity:
    """Reads a number within a range. `units` converts others to the first, which is the usual."""

    low: float
    high: float
    units: Mapping[str, float] = field(default_factory=dict)

    def __call__(self, value: object, unit: str = "") -> float:
        """Return the value. `unit` applies where the value names none of its own."""
        number, unit = self.split(value, unit)
        if unit and unit not in self.units:
            raise ValueError(Text("the unit {unit!r} cannot be used here", unit=unit))
        return self.within_range(number * self.units.get(unit, 1.0))

    def split(self, value: object, unit: str) -> tuple[float, str]:
        """Return the bare number and its unit."""
        if isinstance(value, str):
            number, own_unit = split_number(value)
            return number, own_unit or unit
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise ValueError(Text("{text!r} is not a number", text=str(value)))
        return (float(value) if abs(value) < 1e300 else math.inf), unit

    def within_range(self, number: float) -> float:
        """Return the number, if it is one that a building could have."""
        if not math.isfinite(number):
            raise ValueError(Text("it must be a finite number"))
        if not self.low <= number <= self.high:
            template = "{number:g} is outside the range {low:g} to {high:g}"
            raise ValueError(Text(template, number=number, low=self.low, high=self.high))
        return number


def length(low: float, high: float) -> Quantity:
    """Return a reader of lengths, in mm."""
    return Quantity(low, high, LENGTH_UNITS)


class FromKGrade(float):
    """A cylinder strength in MPa that remembers the K-grade it was written as."""

    k: float


@dataclass(frozen=True)
class ConcreteStrength(Quantity):
    """Reads f'c in MPa from 25, fc' 25 or K-300."""

    def __call__(self, value: object, unit: str = "") -> float:
        if isinstance(value, str):
            if k_grade := _K_GRADE.fullmatch(_tidy(value)):
                value, unit = k_grade[1], "k"
            elif cylinder := _CYLINDER.match(_tidy(value)):
                value, unit = _tidy(value)[cylinder.end() :], "mpa"
        number, unit = self.split(value, unit)
        if unit in _CUBE_UNITS:
            return self._from_k(number)
        if self.high < number <= 1000:
            template = '{number:g} MPa is surely a K-grade: write "K-{number:g}", or f\'c in MPa'
            raise ValueError(Text(template, number=number))
        return Quantity(self.low, self.high, STRESS_UNITS)(number, unit)

    def _from_k(self, k: float) -> float:
        strength = FromKGrade(fc_from_k(k))
        strength.k = k
        if not self.low <= strength <= self.high:
            template = "K-{k:g} is f'c = {fc:.1f} MPa, outside the range {low:g} to {high:g}"
            raise ValueError(Text(template, k=k, fc=strength, low=self.low, high=self.high))
        return strength


@dataclass(frozen=True)
class BarStrength(Quantity):
    """Reads a yield strength in MPa from 420, BjTS 420B or U-24."""

    def __call__(self, value: object, unit: str = "") -> float:
        if isinstance(value, str) and _BAR_GRADE.fullmatch(_tidy(value)):
            value, unit = bar_grade(_tidy(value)) or value, ""
        return super().__call__(value, unit)


@dataclass(frozen=True)
class PulseVelocity(Quantity):
    """Reads m/s. No concrete is as slow as 10 m/s, so a bare number below that is in km/s."""

    def __call__(self, value: object, unit: str = "") -> float:
        number, unit = self.split(value, unit)
        return super().__call__(number, unit or ("km/s" if number < 10 else ""))


def parse_size(text: str, unit: str = "") -> tuple[float, float]:
    """Read width and depth in mm from 300x500, or from 30/50, which is in centimetres.

    `unit` is the column's. Its mm settles nothing, since 30/50 is written under `size_mm` too.
    """
    sides = [split_number(side) for side in re.split("[x×/*]", text, flags=re.IGNORECASE)]
    if len(sides) != 2:
        raise ValueError(Text("{text!r} is not a size like 300x500", text=text))
    (width, width_unit), (depth, depth_unit) = sides
    if unit == "cm":
        doubtful = min(width, depth) >= _NEVER_CENTIMETRES
    else:
        doubtful = unit != "m" and min(width, depth) < 100 <= max(width, depth)
    if doubtful and not depth_unit:
        raise ValueError(Text("{text!r} could be in mm or cm: add the unit", text=text))
    unit = depth_unit or (unit if unit in ("cm", "m") else "cm" if width < 100 else "mm")
    side = length(50, 5000)
    return side(width, width_unit or unit), side(depth, unit)


_BAR_UNITS = {**STRESS_UNITS, "kg/cm2": KG_PER_CM2, "kgf/cm2": KG_PER_CM2}

specified_fc = ConcreteStrength(5, 99)
measured_fc = ConcreteStrength(0, 99)
specified_fy = BarStrength(200, 700, _BAR_UNITS)
measured_fy = BarStrength(100, 900, _BAR_UNITS)
