"""Sections for the tests of mechanics."""

import numpy as np
import shapely

from ifc_sni.codes import sni2847_2019 as sni
from ifc_sni.mechanics import Bars, Regions, ReinforcedSection, StressBlock
from tests.mechanics.centres import bars_on_rectangle

SHAPES = ["rectangle", "wall", "T", "L", "circle"]


def bar_area(diameter):
    return np.pi * diameter**2 / 4


def box(b, h):
    return shapely.box(-b / 2, -h / 2, b / 2, h / 2)


def block(fc):
    return StressBlock(sni.BLOCK_INTENSITY, float(sni.beta1(fc=fc)), sni.CRUSHING_STRAIN)


def reinforced(outline, fc, bars, *, design=True):
    def phi(eps_t, axial):
        return sni.phi_flexure(eps_t=eps_t, fy=bars.fy.max())

    return ReinforcedSection(Regions([(outline, fc)]), bars, block(fc), phi if design else None)


def random_section(shape, seed):
    """Return an outline, its f'c, and unequal bars of two grades."""
    rng = np.random.default_rng([seed, SHAPES.index(shape)])
    b, h = rng.uniform(450, 900, 2)
    if shape == "wall":
        b, h = 250, 4 * h
    outline = {
        "T": box(260, h) | shapely.box(-b / 2, h / 2 - 200, b / 2, h / 2),
        "L": box(b, h) - shapely.box(250 - b / 2, 250 - h / 2, b, h),
        "circle": shapely.Point(0, 0).buffer(b / 2, quad_segs=8),
    }.get(shape, box(b, h))
    if shape in ("rectangle", "wall"):
        rows = max(int(h / rng.uniform(150, 450)), 2)
        centres = bars_on_rectangle(b=b, h=h, inset=60, along_b=2, along_h=rows)
    else:
        cage = outline.buffer(-60, join_style="mitre").exterior
        centres = shapely.get_coordinates(cage.interpolate(np.arange(10) / 10, normalized=True))
    area = bar_area(rng.choice([16, 19, 22, 25, 29], len(centres)))
    bars = Bars(centres, area=area, fy=rng.choice([280, 420], len(centres)))
    return outline, rng.uniform(20, 50), bars
