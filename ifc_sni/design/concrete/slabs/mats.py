"""Verifies the mats of a slab, stair or footing against moments, or designs them."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ifc_sni.codes.clause import Clause
from ifc_sni.design.bars import Cover, Mat, PlateBars
from ifc_sni.design.bars.grades import Grade
from ifc_sni.design.concrete.slabs.edition import Code
from ifc_sni.design.concrete.slabs.strip import (
    Strip,
    choose_mat,
    moment_strength,
    required_steel,
)
from ifc_sni.design.concrete.slabs.verdict import Verdict, governing
from ifc_sni.text import Text
from ifc_sni.units import KN, M

MATS = {
    "bottom_x": Text("bottom bars along x"),
    "bottom_y": Text("bottom bars along y"),
    "top_x": Text("top bars along x"),
    "top_y": Text("top bars along y"),
}
_SLAB_BARS = (10.0, 13.0, 16.0, 19.0, 22.0, 25.0)
_FOOTING_BARS = (13.0, 16.0, 19.0, 22.0, 25.0, 29.0, 32.0)
_WIDEST_PROPOSED = 300.0
_SQUARE = math.cos(math.radians(10))


class Plate(NamedTuple):
    """The concrete. In a footing both layers of a face are taken at their mean depth."""

    h: float
    fc: float
    grade: Grade
    cover: Cover
    footing: bool = False


class Need(NamedTuple):
    """What one mat must do at one place. Moments are per mm of width."""

    mat: str  # one of MATS
    moment: float  # a safe value; zero for shrinkage steel
    least: float  # the true moment is no less than this
    widest: float  # spacing
    clauses: tuple[Clause, Clause, Clause]  # of strength, least steel and spacing
    combination: str = ""
    method: str = ""
    doubt: str = ""  # why `least` is below `moment`


Placed = tuple[Need, PlateBars]


class Reinforced(NamedTuple):
    """The findings on some mats. Proposed bars meet the least steel and spacing by design."""

    flexure: Verdict
    least_steel: Verdict | None
    spacing: Verdict | None
    strips: tuple[tuple[Need, Strip | None], ...]  # as installed or proposed
    d: float  # for shear: of the shallowest main bars
    mean_d: float  # of the two layers, for punching


def mats_across(face: str, turn: float) -> tuple[str, ...]:
    """Return the mats that resist bending in a direction, the nearest first; both if it is skew."""
    along, across = abs(math.cos(turn)), abs(math.sin(turn))
    axes = "xy" if along >= across else "yx"
    return tuple(f"{face}_{axis}" for axis in axes[: 1 if max(along, across) > _SQUARE else 2])


def reinforce(code: Code, plate: Plate, placed: Sequence[Placed]) -> Reinforced:
    """Verify the bars if any are known, and otherwise propose some."""
    needs = [need for need, _ in placed]
    outer = max(needs, key=lambda need: need.moment).mat[-1]
    if any(bars.known for _, bars in placed):
        return _verify(code, plate, placed, outer)
    return _design(code, plate, needs, outer)


def _depth(plate: Plate, bars: PlateBars, name: str, outer: str) -> float:
    """The layer that works hardest lies outermost, unless the bars were measured."""
    mat: Mat | None = getattr(bars, name)
    crossing: Mat | None = getattr(bars, _crossing(name))
    if mat and mat.inset is not None:
        return plate.h - mat.inset
    guess = mat or crossing
    own = guess.diameter if guess else _sizes(plate)[1]
    other = crossing.diameter if crossing else own
    beneath = 0.5 if plate.footing else float(name[-1] != outer)
    return plate.h - bars.cover.value - own / 2 - beneath * other


def _crossing(name: str) -> str:
    return name[:-1] + ("y" if name[-1] == "x" else "x")


def _sizes(plate: Plate) -> tuple[float, ...]:
    return _FOOTING_BARS if plate.footing else _SLAB_BARS


def _least_steel(code: Code, plate: Plate, fy: float) -> float:
    return float(code.min_slab_steel_ratio(fy=fy)) * plate.h


def _propose(code: Code, plate: Plate, need: Need, fy: float, depth: float) -> Mat | None:
    """Return bars for a need, where `depth` reaches their outer surface."""
    least = _least_steel(code, plate, fy)
    sizes = [size for size in _sizes(plate) if size <= max(plate.h / 8, _sizes(plate)[0])]
    steel = {
        size: max(required_steel(code, need.moment, plate.fc, fy, depth - size / 2), least)
        for size in sizes
    }
    return choose_mat(steel, min(need.widest, _WIDEST_PROPOSED), plate.grade)


def _design(code: Code, plate: Plate, needs: Sequence[Need], outer: str) -> Reinforced:
    fy, room = plate.grade.fy, plate.h - plate.cover.value
    mats: dict[str, Mat | None] = {}
    for name in sorted(MATS, key=lambda name: name[-1] != outer):
        if own := [need for need in needs if need.mat == name]:
            worst = max(own, key=lambda need: need.moment)
            worst = worst._replace(widest=min(need.widest for need in own))
            crossing = mats.get(_crossing(name))
            beneath = crossing.diameter if crossing else 0.0
            if plate.footing or (name[-1] != outer and not crossing):
                beneath = _sizes(plate)[-1] / (2 if plate.footing else 1)
            mats[name] = _propose(code, plate, worst, fy, room - beneath)
    get = mats.get
    bars = PlateBars(get("top_x"), get("top_y"), get("bottom_x"), get("bottom_y"), plate.cover)
    depths = {name: _depth(plate, bars, name, outer) for name in MATS}
    verdicts = [_fits(code, plate, need, mats[need.mat], depths[need.mat]) for need in needs]
    flexure = governing(verdicts)
    assert flexure is not None
    if all(mats.values()):
        cells = {name: str(mat) for name, mat in mats.items()}
        flexure = replace(flexure, proposed=cells | {"cover_mm": f"{plate.cover.value:g}"})
    strips = tuple(
        (need, Strip(plate.fc, fy, mat.area, depths[need.mat]) if mat else None)
        for need in needs
        for mat in [mats[need.mat]]
    )
    return Reinforced(
        flexure, None, None, strips, *_depths(plate, [(n, bars) for n in needs], outer)
    )


def _depths(plate: Plate, placed: Sequence[Placed], outer: str) -> tuple[float, float]:
    main = [(need.mat, bars) for need, bars in placed if need.moment > 0]
    pairs = [
        (_depth(plate, bars, name, outer), _depth(plate, bars, _crossing(name), outer))
        for name, bars in main or [(placed[0][0].mat, placed[0][1])]
    ]
    return min(own for own, _ in pairs), min(sum(pair) / 2 for pair in pairs)


def _fits(code: Code, plate: Plate, need: Need, mat: Mat | None, d: float) -> Verdict:
    fy = plate.grade.fy
    steel = max(required_steel(code, need.moment, plate.fc, fy, d), _least_steel(code, plate, fy))
    capacity = moment_strength(code, Strip(plate.fc, fy, math.inf, d))
    if mat:
        message = Text(
            "{moment:,.1f} kNm/m needs {steel:,.0f} mm²/m of {mat}: {bars} will do.",
            moment=need.moment / KN,
            steel=steel * M,
            mat=MATS[need.mat],
            bars=str(mat),
        )
    else:
        message = Text(
            "No {mat} fit for {moment:,.1f} kNm/m.", mat=MATS[need.mat], moment=need.moment / KN
        )
        if need.moment <= capacity:
            reason = Text("{why} They would have to be heavier or closer than usual.", why=message)
            return Verdict(reason, needs=Text("a bar schedule"), mode="design")
    verdict = _flexure(code, plate, need, capacity, steel, d, message)
    remedy = "" if mat else _thicken(code, plate, need, d)
    return replace(verdict, mode="design", remedy=remedy).leaning_on(plate.grade.assumed)


def _flexure(
    code: Code, plate: Plate, need: Need, capacity: float, steel: float, d: float, message: str
) -> Verdict:
    for_strength = required_steel(code, need.moment, plate.fc, plate.grade.fy, d)
    verdict = Verdict(
        message,
        need.moment / KN,
        capacity / KN,
        "kNm/m",
        where=MATS[need.mat],
        combination=need.combination,
        clause=need.clauses[0],
        values={
            "method": need.method,
            "h_mm": plate.h,
            "d_mm": d,
            "fc_MPa": plate.fc,
            "width_mm": M,
            "required_steel_mm2": steel * M if math.isfinite(steel) else None,
            "strength_steel_mm2": for_strength * M if math.isfinite(for_strength) else None,
        },
        assumed=plate.cover.assumed,
    )
    return verdict.unless(need.doubt if need.least <= capacity else "")


def _thicken(code: Code, plate: Plate, need: Need, d: float) -> Text:
    """Size it for half the most steel allowed, which leaves room for the added weight."""
    per_square = moment_strength(code, Strip(plate.fc, plate.grade.fy, math.inf, 100.0)) / 100**2
    wanted = plate.h - d + math.sqrt(need.moment / (0.6 * per_square))
    return Text("Thicken it to about {h:,.0f} mm.", h=10 * math.ceil(max(wanted, plate.h + 1) / 10))


def _verify(code: Code, plate: Plate, placed: Sequence[Placed], outer: str) -> Reinforced:
    flexure, steel, spacing = [], [], []
    strips: list[tuple[Need, Strip | None]] = []
    for need, bars in placed:
        mat: Mat | None = getattr(bars, need.mat)
        d = _depth(plate, bars, need.mat, outer)
        strips.append((need, Strip(plate.fc, mat.fy, mat.area, d) if mat else None))
        if mat is None:
            reason = Text("Some bars are known, but not its {mat}.", mat=MATS[need.mat])
            unknown = Verdict(reason, needs=MATS[need.mat], where=MATS[need.mat], mode="verify")
            flexure += [unknown] if need.moment > 0 else []
            steel.append(unknown)
            spacing.append(unknown)
            continue
        here = plate._replace(cover=bars.cover, grade=plate.grade._replace(fy=mat.fy))
        better = _propose(code, plate, need, plate.grade.fy, d + mat.diameter / 2)
        remedy = Text("Use {bars}.", bars=str(better)) if better else _thicken(code, plate, need, d)
        for found, verdict in (
            (flexure, _holds(code, here, need, mat, d)),
            (steel, _enough(code, plate, need, mat, bars)),
            (spacing, _close_enough(need, mat)),
        ):
            found.append(replace(verdict, mode="verify", remedy=remedy).leaning_on(mat.assumed))
    worst = governing(flexure) or steel[0]
    depths = _depths(plate, placed, outer)
    return Reinforced(worst, governing(steel), governing(spacing), tuple(strips), *depths)


def _holds(code: Code, plate: Plate, need: Need, mat: Mat, d: float) -> Verdict:
    capacity = moment_strength(code, Strip(plate.fc, mat.fy, mat.area, d))
    steel = required_steel(code, need.moment, plate.fc, mat.fy, d)
    message = Text(
        "The {mat}, {bars}, resist {capacity:,.1f} kNm/m; the moment is {moment:,.1f} kNm/m.",
        mat=MATS[need.mat],
        bars=str(mat),
        capacity=capacity / KN,
        moment=need.moment / KN,
    )
    steel = max(steel, _least_steel(code, plate, mat.fy))
    verdict = _flexure(code, plate, need, capacity, steel, d, message)
    return replace(verdict, values={**verdict.values, "steel_mm2": mat.area * M})


def _enough(code: Code, plate: Plate, need: Need, mat: Mat, bars: PlateBars) -> Verdict:
    """Bars in tension must reach the least by themselves; a footing's shrinkage bars may add up."""
    both = [getattr(bars, face + need.mat[-2:]) for face in ("top", "bottom")]
    counted = both if plate.footing and not need.moment else [mat]
    steel = sum(each.area for each in counted if each) * M
    least = _least_steel(code, plate, mat.fy) * M
    message = Text(
        "With {bars} for {mat} it has {steel:,.0f} mm²/m; the least is {least:,.0f} mm²/m.",
        mat=MATS[need.mat],
        bars=str(mat),
        steel=steel,
        least=least,
    )
    return Verdict(message, least, steel, "mm²/m", where=MATS[need.mat], clause=need.clauses[1])


def _close_enough(need: Need, mat: Mat) -> Verdict:
    message = Text(
        "The {mat} are {spacing:,.0f} mm apart; the limit is {widest:,.0f} mm.",
        mat=MATS[need.mat],
        spacing=mat.spacing,
        widest=need.widest,
    )
    return Verdict(
        message, round(mat.spacing), need.widest, "mm", where=MATS[need.mat], clause=need.clauses[2]
    )
