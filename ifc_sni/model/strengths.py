"""Strength grades as they are written in names: K-300, fc' 25, C30/37, BJ 37, BjTS 420."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from ifc_sni.text import Text

FC_RANGE = (7.0, 120.0)  # MPa
FY_RANGE = (170.0, 700.0)
KSI = 6.894757  # MPa
KG_PER_CM2 = 0.0980665  # MPa
_K_FACTOR = 0.083
_K_GRADES = range(100, 1001)
# Cube to cylinder strength, as the classes of EN 206 pair them.
_CYLINDER_OF_CUBE = {
    10: 8, 15: 12, 20: 16, 25: 20, 30: 25, 37: 30, 45: 35, 50: 40, 55: 45, 60: 50, 67: 55,
    75: 60, 85: 70, 95: 80, 105: 90, 115: 100,
}  # fmt: skip
_CUBE_FACTOR = 0.8

_START = r"(?<![a-z0-9])"
_NUMBER = r"(\d{1,5}(?:[.,]\d{1,2})?)"
_END = r"(?![\d]|[.,]\d|\s*[x×*/]\s*\d|\s*[cm]m(?![a-z]))"  # a size is no grade
_FC = r"f\s*['’′`]?\s*c\s*['’′`]?"


@dataclass(frozen=True, slots=True)
class ConcreteGrade:
    """A cylinder strength in MPa, and how it was found."""

    fc: float
    label: str


def fc_from_k(k: float) -> float:
    """Return f'c in MPa for a K-grade, the cube strength in kg/cm², as is usual in Indonesia."""
    return _K_FACTOR * k


def _number(written: str) -> float:
    return float(written.replace(",", "."))


def _stated(match: re.Match[str]) -> ConcreteGrade | None:
    fc = _number(match[1])
    return ConcreteGrade(fc, Text("f'c = {fc:g} MPa", fc=fc))


def _k_grade(match: re.Match[str]) -> ConcreteGrade | None:
    k = int(match[1])
    label = Text(
        "K-{k} (f'c = {factor} × {k} = {fc:.1f} MPa)", k=k, factor=_K_FACTOR, fc=fc_from_k(k)
    )
    return ConcreteGrade(fc_from_k(k), label) if k in _K_GRADES else None


def _converted(match: re.Match[str], fc: float) -> ConcreteGrade:
    return ConcreteGrade(fc, Text("{grade} (f'c = {fc:.1f} MPa)", grade=match[0], fc=fc))


def _class(match: re.Match[str]) -> ConcreteGrade | None:
    cylinder, cube = int(match[1]), int(match[2])
    paired = _CYLINDER_OF_CUBE.get(cube) == cylinder or (cylinder, cube) in ((28, 35), (32, 40))
    return _converted(match, float(cylinder)) if paired else None


def _cube(match: re.Match[str]) -> ConcreteGrade | None:
    cube = int(match[1])
    fc = _CUBE_FACTOR * cube
    label = Text(
        "{grade}, taken as a cube strength (f'c = {factor} × {cube} = {fc:.1f} MPa)",
        grade=match[0],
        factor=_CUBE_FACTOR,
        cube=cube,
        fc=fc,
    )
    return ConcreteGrade(fc, label) if cube % 5 == 0 and 15 <= cube <= 80 else None


_Reader = Callable[[re.Match[str]], ConcreteGrade | None]
# Pattern, reader, and whether the same letters could be an element's mark.
_CONCRETE: tuple[tuple[str, _Reader, bool], ...] = (
    (rf"{_FC}[\s=:_-]*{_NUMBER}{_END}(?!\s*(?:kg|psi|ksi))", _stated, True),
    (rf"{_NUMBER}\s*(?:mpa|n/mm[2²])", _stated, False),
    (r"c\s?(\d{1,3})\s?[/_-]\s?(\d{2,3})(?!\d)", _class, True),
    (rf"k[\s._-]{{0,3}}(\d{{3,4}}){_END}", _k_grade, True),
    (rf"h[amp]-?(\d\d){_END}", lambda m: _converted(m, float(m[1])), True),
    (r"(\d{4,5})\s*psi", lambda m: _converted(m, int(m[1]) * KSI / 1e3), False),
    (rf"{_NUMBER}\s*ksi", lambda m: _converted(m, _number(m[1]) * KSI), False),
    (
        rf"{_FC}[\s=:]*{_NUMBER}\s*kgf?/cm[2²]",
        lambda m: _converted(m, _number(m[1]) * KG_PER_CM2),
        False,
    ),
    (rf"[cbв](\d\d){_END}(?![_-]\d\d(?!\d))", _cube, True),
)
_ANY_CONCRETE = re.compile(rf"{_START}(?:{'|'.join(row[0] for row in _CONCRETE)})", re.IGNORECASE)
_SAYS_GRADE = re.compile(r"(?:mutu(?: beton)?|grade|混凝土)[\s:=_-]*$", re.IGNORECASE)
_SAYS_CONCRETE = re.compile(r"(?:beton|concrete)[\s,:=(_-]*$", re.IGNORECASE)


@lru_cache(maxsize=4096)
def concrete_grades(text: str, *, may_be_mark: bool = False) -> tuple[ConcreteGrade, ...]:
    """Return the grades in a text, the most explicit first.

    In an element's name (`may_be_mark`), "C30", "K300", "FC12" and "C20/25" are marks or sizes,
    unless what stands before them says that a grade follows.
    """
    if not _ANY_CONCRETE.search(text):
        return ()
    found = []
    for pattern, reader, like_mark in _concrete_patterns():
        for match in pattern.finditer(text):
            if may_be_mark and like_mark and not _plainly_grade(match, reader):
                continue
            if (grade := reader(match)) and FC_RANGE[0] <= grade.fc <= FC_RANGE[1]:
                found.append(grade)
    return tuple(found)


@lru_cache(maxsize=1)
def _concrete_patterns() -> list[tuple[re.Pattern[str], _Reader, bool]]:
    return [
        (re.compile(rf"{_START}(?<!\d[.,]){pattern}", re.IGNORECASE), reader, like_mark)
        for pattern, reader, like_mark in _CONCRETE
    ]


def _plainly_grade(match: re.Match[str], reader: _Reader) -> bool:
    written, before = match[0], match.string[: match.start()]
    if _SAYS_GRADE.search(before):
        return True
    if reader is _stated:
        return not re.fullmatch(r"(?i)fc[ -]?\d+", written) or "mpa" in match.string.lower()
    if reader is _class:
        return bool(_SAYS_CONCRETE.search(before))
    if reader is _k_grade and "-" in written:
        usual = int(match[1]) % 25 == 0
        return bool(_SAYS_CONCRETE.search(before)) or (usual and any(map(str.isdigit, before)))
    return False


# Pattern, and fy and fu in MPa for the thinnest plates. BJ grades are those of SNI 03-1729-2002.
_STEELS = {
    "bj34": (210, 340), "bj37": (240, 370), "bj41": (250, 410), "bj50": (290, 500),
    "bj55": (410, 550), "st37": (235, 360), "st52": (355, 510),
    "ss400": (245, 400), "ss490": (285, 490), "ss540": (400, 540), "sm400": (245, 400),
    "sm490y": (365, 490), "sm490": (325, 490), "sm520": (365, 520), "sm570": (460, 570),
    "sn400": (235, 400), "sn490": (325, 490), "stk400": (235, 400), "stkr400": (245, 400),
    "a36": (250, 400), "a53": (240, 415), "a992": (345, 450), "a572gr50": (345, 450),
    "a572grade50": (345, 450), "a500grb": (290, 400), "a500grc": (315, 425),
    "s235": (235, 360), "s275": (275, 410), "s355": (355, 470), "s420": (420, 520),
    "s460": (460, 540), "q235": (235, 370), "q345": (345, 470), "q355": (355, 470),
    "q390": (390, 490), "q420": (420, 520), "g550": (550, 550),
    "steel43275": (275, 410), "steel50355": (355, 470),
}  # fmt: skip
_GAP = r"[\s._-]{0,3}"
_STEEL_PATTERNS = [
    (re.compile(_START + _GAP.join(name) + _END, re.IGNORECASE), float(fy), float(fu))
    for name, (fy, fu) in _STEELS.items()
]
_BAR = re.compile(
    rf"{_START}(?:(?:bj{_GAP}t{_GAP}[sdp]|u|ca|sd|sr|grade|gr|hrb|hpb|b|fy[\s=:]*){_GAP}(\d{{2,3}})"
    rf"|(\d{{3}})\s*mpa){_END}",
    re.IGNORECASE,
)
_ASTM_BARS = {40: 280.0, 60: 420.0, 75: 520.0, 80: 550.0}
_OLD_BARS = (22, 24, 25, 28, 30, 32, 35, 39, 40, 42, 48, 50, 55, 60)  # kg/mm²


@lru_cache(maxsize=4096)
def steel_grade(text: str) -> tuple[float, float] | None:
    """Return fy and fu in MPa for a structural steel, such as "BJ 37" or "fy=240 fu=370"."""
    fy, fu = (
        re.search(rf"{_START}f{letter}\s*[=:]?\s*{_NUMBER}", text, re.IGNORECASE) for letter in "yu"
    )
    if fy and fu:
        unit = KSI if _number(fu[1]) <= 120 and not re.search("(?i)bj|kg", text) else 1.0
        stated = round(_number(fy[1]) * unit, 1), round(_number(fu[1]) * unit, 1)
        if FY_RANGE[0] <= stated[0] <= FY_RANGE[1] and stated[0] <= stated[1] <= 2.5 * stated[0]:
            return stated
    return min(((fy, fu) for name, fy, fu in _STEEL_PATTERNS if name.search(text)), default=None)


@lru_cache(maxsize=4096)
def bar_grade(text: str) -> float | None:
    """Return fy in MPa for a reinforcing steel, such as "BjTS 420B", "U-40" or "BjTP 24"."""
    for match in _BAR.finditer(text):
        number, prefix = int(match[1] or match[2]), match[0].lower()
        if number >= 100:
            fy = float(number)
        elif prefix.startswith("gr"):
            fy = _ASTM_BARS.get(number, 0.0)
        else:
            old = number in _OLD_BARS and prefix.startswith(("bj", "u", "ca", "s"))
            fy = 10.0 * number if old else 0.0
        if FY_RANGE[0] <= fy <= FY_RANGE[1]:
            return fy
    return None
