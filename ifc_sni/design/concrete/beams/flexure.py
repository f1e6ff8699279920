"""The strength of a rectangular, T or L beam in bending, and the steel that a moment needs."""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from types import ModuleType
from typing import NamedTuple

from ifc_sni.design.bars import BarSet
from ifc_sni.mechanics.roots import find_root

Code = ModuleType  # an edition of the concrete standard

_CACHED = 65_536


class BeamShape(NamedTuple):
    """A web, and the flange that acts with its top."""

    bw: float
    h: float
    fc: float
    flange_width: float = 0.0  # overall; none if no more than bw
    flange_thickness: float = 0.0

    def compressed(self, depth: float, *, sagging: bool) -> tuple[float, float]:
        """Return the area within a depth of the compressed face, and its moment about that face."""
        depth = min(depth, self.h)
        overhang = max(self.flange_width - self.bw, 0.0) if sagging else 0.0
        flange = min(depth, self.flange_thickness)
        return self.bw * depth + overhang * flange, (self.bw * depth**2 + overhang * flange**2) / 2

    def gross(self) -> tuple[float, float]:
        """Return the depth of the centroid below the top, and Ig."""
        area, moment = self.compressed(self.h, sagging=True)
        overhang = max(self.flange_width - self.bw, 0.0)
        about_top = (self.bw * self.h**3 + overhang * self.flange_thickness**3) / 3
        return moment / area, about_top - moment**2 / area


class Bending(NamedTuple):
    """The state at crushing."""

    mn: float
    phi: float
    eps_t: float
    d: float  # to the centroid of the tension bars
    c: float

    @property
    def design(self) -> float:
        """φ Mn."""
        return self.phi * self.mn


@lru_cache(maxsize=_CACHED)
def bending(
    code: Code,
    shape: BeamShape,
    tension: BarSet,
    compression: BarSet | None = None,
    *,
    sagging: bool,
    overstrength: float = 1.0,
) -> Bending:
    """Return the strength by strain compatibility. A face with no bars has none."""
    if not tension.bars:
        return Bending(0.0, code.PHI_TENSION, 0.0, effective_depth(shape, tension), 0.0)
    layers = _layers(shape, (tension, compression), sagging)
    stress, ratio = code.BLOCK_INTENSITY * shape.fc, _block_ratio(code, shape.fc)
    crushing = code.STEEL_MODULUS * code.CRUSHING_STRAIN

    def forces(c: float) -> tuple[float, float]:
        area, moment = shape.compressed(ratio * c, sagging=sagging)
        force, moment = stress * area, stress * moment
        for (depth, diameter, fy), steel in layers.items():
            limit = overstrength * fy
            bar = min(max(crushing * (1 - depth / c), -limit), limit)
            displaced = min(max((ratio * c - depth) / diameter + 0.5, 0.0), 1.0)
            force += steel * (bar - displaced * stress)
            moment += steel * (bar - displaced * stress) * depth
        return force, moment

    c = find_root(lambda c: forces(c)[0], 1e-6, 2 * shape.h, within=1e-6)
    eps_t = code.CRUSHING_STRAIN * (max(depth for depth, _, _ in layers) / c - 1)
    controlled = eps_t >= code.ductile_strain(fy=tension.fy)
    phi = code.PHI_TENSION if controlled else float(code.phi_flexure(eps_t=eps_t, fy=tension.fy))
    return Bending(-forces(c)[1], phi, eps_t, effective_depth(shape, tension), c)


def effective_depth(shape: BeamShape, tension: BarSet) -> float:
    """Return d."""
    return shape.h / 2 + abs(tension.level)


def required_steel(
    code: Code, shape: BeamShape, mu: float, *, d: float, fy: float, sagging: bool
) -> float:
    """Return the tension steel for a moment, in a section that is kept tension-controlled.

    What the concrete cannot then balance goes to a couple with compression bars.
    """
    return steel_for_moment(code, shape, d=d, fy=fy, sagging=sagging)(mu)


@lru_cache(maxsize=_CACHED)
def steel_for_moment(
    code: Code, shape: BeamShape, *, d: float, fy: float, sagging: bool
) -> Callable[[float], float]:
    """Return `required_steel` as a function of the moment alone."""
    phi, stress, hf = code.PHI_TENSION, code.BLOCK_INTENSITY * shape.fc, shape.flange_thickness
    c = d * code.CRUSHING_STRAIN / (code.CRUSHING_STRAIN + code.ductile_strain(fy=fy))
    area, moment = shape.compressed(_block_ratio(code, shape.fc) * c, sagging=sagging)
    singly, lever = stress * (area * d - moment), d - hf / 2
    whole = max(shape.bw, shape.flange_width) if sagging else shape.bw
    in_flange = stress * whole * hf * lever if hf < d else math.inf

    def steel(mu: float) -> float:
        mn, width, overhang = mu / phi, whole, 0.0
        if mn > singly:
            return float(stress * area / fy + (mn - singly) / (fy * max(2 * d - shape.h, d / 2)))
        if mn > in_flange:
            width, overhang = shape.bw, stress * (whole - shape.bw) * hf
        a = d - math.sqrt(max(d * d - 2 * (mn - overhang * lever) / (stress * width), 0.0))
        return float(overhang + stress * width * a) / fy

    return steel


@lru_cache(maxsize=_CACHED)
def minimum_steel(
    code: Code, shape: BeamShape, d: float, fy: float, *, cantilever_top: bool = False
) -> float:
    """Return As,min, with no waiver. A cantilever needs more where its flange is in tension."""
    bw = shape.bw
    if cantilever_top:
        bw = code.tension_flange_width(bw=bw, bf=shape.flange_width)
    return float(code.min_flexural_steel(fc=shape.fc, fy=fy, bw=bw, d=d))


@lru_cache(maxsize=_CACHED)
def cracking_moment(code: Code, shape: BeamShape, *, sagging: bool) -> tuple[float, float]:
    """Return Mcr and Ig. In hogging the flange is left out."""
    top, ig = shape.gross() if sagging else (shape.h / 2, shape.bw * shape.h**3 / 12)
    fr = code.rupture_modulus(fc=shape.fc)
    return float(code.cracking_moment(fr=fr, ig=ig, yt=shape.h - top)), ig


@lru_cache(maxsize=_CACHED)
def cracked_inertia(
    code: Code, shape: BeamShape, tension: BarSet, compression: BarSet | None, *, sagging: bool
) -> float:
    """Return Icr of the transformed section."""
    if not tension.bars:
        return 0.0
    n = code.STEEL_MODULUS / float(code.elastic_modulus(fc=shape.fc))
    layers = _layers(shape, (tension, compression), sagging)

    def steel(c: float, power: int) -> float:
        return sum(
            (n - (depth < c)) * area * (c - depth) ** power
            for (depth, _, _), area in layers.items()
        )

    def first_moment(c: float) -> float:
        area, moment = shape.compressed(c, sagging=sagging)
        return area * c - moment + steel(c, 1)

    c = find_root(first_moment, 0.0, shape.h, within=1e-3)
    overhang = max(shape.flange_width - shape.bw, 0.0) if sagging else 0.0
    below = max(c - shape.flange_thickness, 0.0)
    return (shape.bw * c**3 + overhang * (c**3 - below**3)) / 3 + steel(c, 2)


@lru_cache(maxsize=256)
def _block_ratio(code: Code, fc: float) -> float:
    return float(code.beta1(fc=fc))


def _layers(
    shape: BeamShape, faces: tuple[BarSet | None, ...], sagging: bool
) -> dict[tuple[float, float, float], float]:
    """Return the area of bars by their depth from the compressed face, diameter and grade."""
    layers: dict[tuple[float, float, float], float] = defaultdict(float)
    for bar in (bar for face in faces if face for bar in face.bars):
        layers[shape.h / 2 + (-bar.up if sagging else bar.up), bar.diameter, bar.fy] += bar.area
    return layers
