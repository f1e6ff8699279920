"""Reinforcement as Indonesian drawings write it: 5D19, 3D19+2D16, Ø10-150, 2P10-100/150."""

import math
import re
import unicodedata
from dataclasses import dataclass, field, replace

from ifc_sni.text import Text

DIAMETER_RANGE = (4.0, 60.0)
SPACING_RANGE = (25.0, 1000.0)
MOST_BARS = 400
MOST_LEGS = 30
CENTIMETRES_BELOW = 40.0  # no stirrup or mat is as close as this in mm
MADE_PLAIN = frozenset({6, 8, 12})
MADE_DEFORMED = frozenset({13, 19, 22, 25, 29, 32, 36, 40})

# With AutoCAD's codes for the sign, and its UTF-8 and Mac OS bytes shown as Windows-1252.
_PLAIN_SIGN = re.compile(
    r"(?:Ã˜|Ã¸|%%c|\\U\+(?:2205|2300|00[DF]8)|dia(?:meter)?|phi|[ØφϕɸфǾɵө⌀∅⊘θ𝜙𝜑¯oP])\.?",
    re.IGNORECASE,
)
_DASH = re.compile(r"(?:[-‐‑‒–—−@]|jarak|c/c)(?: ?@)?", re.IGNORECASE)
_NUMBER = r"[0-9]{1,4}(?:[.,][0-9]{1,2})?"
_BAR = (
    rf"(?:(?P<count>[0-9]{{1,3}}) ?[-x×]? ?)?(?P<sign>[DSPM]) ?[-.]? ?(?P<size>{_NUMBER}) ?(?:mm)?"
)
_AT = r"(?:-|/(?= ?(?:[4-9][0-9]|[0-9]{3})))"  # D10/150 is a spacing, but D10/13 may be two sizes
_COUNTED = re.compile(_BAR, re.IGNORECASE)
_SPACED = re.compile(
    rf"{_BAR} ?{_AT} ?(?P<ends>{_NUMBER})(?: ?/ ?(?P<middle>{_NUMBER}))? ?(?P<unit>mm|cm)?",
    re.IGNORECASE,
)


def bar_area(diameter: float) -> float:
    """Return the area of one bar, mm²."""
    return math.pi * diameter**2 / 4


@dataclass(frozen=True, slots=True)
class BarGroup:
    """Bars of one size: 5D19."""

    count: int
    diameter: float
    plain: bool = False

    @property
    def area(self) -> float:
        """Of all the bars, mm²."""
        return self.count * bar_area(self.diameter)

    def __str__(self) -> str:
        return f"{self.count}{'P' if self.plain else 'D'}{self.diameter:g}"


@dataclass(frozen=True, slots=True)
class Bars:
    """Bars given by their number: 3D19+2D16."""

    groups: tuple[BarGroup, ...]

    @property
    def count(self) -> int:
        """Of all sizes."""
        return sum(group.count for group in self.groups)

    @property
    def area(self) -> float:
        """Of all the bars, mm²."""
        return sum(group.area for group in self.groups)

    @property
    def largest(self) -> float:
        """The largest diameter."""
        return max(group.diameter for group in self.groups)

    @property
    def smallest(self) -> float:
        """The smallest diameter."""
        return min(group.diameter for group in self.groups)

    @property
    def plain(self) -> bool:
        """Whether any of the bars is plain."""
        return any(group.plain for group in self.groups)

    def __str__(self) -> str:
        return "+".join(map(str, self.groups))


@dataclass(frozen=True, slots=True)
class SpacedBars:
    """Stirrups, ties or one direction of a mat: 4D10-100, P10-100/150, M8-150."""

    diameter: float
    spacing: float  # near the supports, where two are given
    plain: bool = False
    stated_legs: int | None = None
    mid_spacing: float | None = None  # at midspan, where two are given
    mesh: bool = False  # welded, and alike in both directions
    taken_as_cm: bool = field(default=False, compare=False)  # written with no unit

    @property
    def legs(self) -> int:
        """Of a stirrup or tie: two unless stated."""
        return self.stated_legs or 2

    @property
    def area(self) -> float:
        """Of all the legs of one stirrup or tie, mm²."""
        return self.legs * bar_area(self.diameter)

    @property
    def widest_spacing(self) -> float:
        """The larger of the spacings given."""
        return max(self.spacing, self.mid_spacing or 0.0)

    def at_ends(self) -> "SpacedBars":
        """Return the bars at their spacing near the supports."""
        return replace(self, mid_spacing=None)

    def at_middle(self) -> "SpacedBars":
        """Return the bars at their spacing at midspan."""
        return replace(self, spacing=self.mid_spacing or self.spacing, mid_spacing=None)

    def __str__(self) -> str:
        sign = "M" if self.mesh else "P" if self.plain else "D"
        middle = f"/{self.mid_spacing:g}" if self.mid_spacing else ""
        return f"{self.stated_legs or ''}{sign}{self.diameter:g}-{self.spacing:g}{middle}"


def parse_bars(text: str) -> Bars:
    """Read counted bars, or raise ValueError with a sentence for the user."""
    groups = []
    for piece in _tidy(text).split("+"):
        match = _COUNTED.fullmatch(piece.strip())
        if not match or not match["count"] or match["sign"] in "Mm":
            raise ValueError(Text("{text!r} is not a number of bars like 5D19+2D16", text=text))
        groups.append(BarGroup(_count(match, MOST_BARS), _diameter(match), _is_plain(match)))
    return Bars(tuple(groups))


def parse_spaced(text: str, unit: str = "") -> SpacedBars:
    """Read bars at a spacing, or raise ValueError with a sentence for the user.

    `unit` is the column's. Only cm matters, since no bare spacing can be under 40 mm.
    """
    match = _SPACED.fullmatch(_tidy(text))
    if not match:
        raise ValueError(Text("{text!r} is not bars at a spacing like D10-150", text=text))
    written = [_decimal(match[name]) for name in ("ends", "middle") if match[name]]
    unit = (match["unit"] or ("cm" if unit == "cm" else "")).lower()
    taken_as_cm = not unit and max(written) < CENTIMETRES_BELOW
    spacings = [value * (10 if taken_as_cm or unit == "cm" else 1) for value in written]
    low, high = SPACING_RANGE if unit else (CENTIMETRES_BELOW, SPACING_RANGE[1])
    if not all(low <= spacing <= high for spacing in spacings):
        template = "the spacing in {text!r} must be from {low:g} to {high:g} mm"
        raise ValueError(Text(template, text=text, low=low, high=high))
    return SpacedBars(
        diameter=_diameter(match),
        spacing=spacings[0],
        plain=_is_plain(match),
        stated_legs=_count(match, MOST_LEGS) if match["count"] else None,
        mid_spacing=spacings[1] if match["middle"] else None,
        mesh=match["sign"] in "Mm",
        taken_as_cm=taken_as_cm,
    )


def parse_reinforcement(text: str, unit: str = "") -> Bars | SpacedBars:
    """Read either form, for a place where a beam has counted bars and a slab spaced ones."""
    spaced = re.search(rf"[0-9] ?(?:mm)? ?{_AT} ?[0-9]", _tidy(text), re.IGNORECASE)
    return parse_spaced(text, unit) if spaced else parse_bars(text)


def _tidy(text: str) -> str:
    signed = _PLAIN_SIGN.sub("P", unicodedata.normalize("NFC", text))
    return " ".join(_DASH.sub("-", unicodedata.normalize("NFKC", signed)).split())


def _decimal(text: str) -> float:
    return float(text.replace(",", "."))


def _count(match: re.Match[str], most: int) -> int:
    count = int(match["count"])
    if not 1 <= count <= most:
        template = "the number in front of {text!r} must be from 1 to {most}"
        raise ValueError(Text(template, text=match[0], most=most))
    return count


def _diameter(match: re.Match[str]) -> float:
    diameter = _decimal(match["size"])
    low, high = DIAMETER_RANGE
    if not low <= diameter <= high:
        template = "the diameter in {text!r} must be from {low:g} to {high:g} mm"
        raise ValueError(Text(template, text=match[0], low=low, high=high))
    return diameter


def _is_plain(match: re.Match[str]) -> bool:
    if match["sign"] != "d":
        return match["sign"] in "Pp"
    # Some offices write a small d for plain bars. The size settles it if it is made only one way.
    diameter = _diameter(match)
    if diameter not in MADE_PLAIN | MADE_DEFORMED:
        template = "a small d is ambiguous: write D{size:g} for deformed or P{size:g} for plain"
        raise ValueError(Text(template, size=diameter))
    return diameter in MADE_PLAIN
