import math

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from ifc_sni import mechanics
from ifc_sni.codes import sni2847_2019 as code
from ifc_sni.design.bars import Bar, BarSet, Origin
from ifc_sni.design.concrete.beams.flexure import (
    BeamShape,
    bending,
    cracked_inertia,
    required_steel,
)


def row(count, diameter, up, fy=420.0):
    return BarSet((Bar(0.0, up, diameter, fy),) * count, Origin.SCHEDULE)


def test_the_four_storey_study_beam():
    # 300 × 600, d = 550, f'c = 17.5 and fy = 320: 266.2 kNm, or 276.4 with 3D19 in compression.
    shape, top, bottom = BeamShape(300, 600, 17.5), row(6, 19, 250, 320), row(3, 19, -250, 320)
    assert bending(code, shape, top, sagging=False).mn == pytest.approx(266.2e6, rel=1e-3)
    assert bending(code, shape, top, bottom, sagging=False).mn == pytest.approx(276.4e6, rel=1e-3)
    tee = shape._replace(flange_width=1500, flange_thickness=150)
    assert bending(code, tee, row(4, 19, -250, 320), sagging=True).mn == pytest.approx(
        196.7e6, rel=1e-3
    )


@given(
    bw=st.integers(200, 600),
    h=st.integers(350, 1000),
    fc=st.integers(17, 60),
    overhang=st.integers(0, 400),
    bars=st.integers(2, 14),
    sagging=st.booleans(),
)
def test_strength_agrees_with_the_general_section_solver(bw, h, fc, overhang, bars, sagging):
    sign = -1 if sagging else 1
    tension, opposite = row(bars, 25, sign * (h / 2 - 65)), row(2, 16, -sign * (h / 2 - 55))
    flange = shapely.box(-bw / 2 - overhang, h / 2 - 100, bw / 2 + overhang, h / 2)
    outline = shapely.box(-bw / 2, -h / 2, bw / 2, h / 2)
    section = mechanics.ReinforcedSection(
        mechanics.Regions([(outline.union(flange) if sagging else outline, fc)]),
        BarSet(tension.bars + opposite.bars, Origin.SCHEDULE).for_mechanics(),
        mechanics.StressBlock(0.85, float(code.beta1(fc=fc)), 0.003),
    )
    expected = section.strength_at_axial(towards=-sign * math.pi / 2)
    shape = BeamShape(bw, h, fc, bw + 2 * overhang, 100)
    found = bending(code, shape, tension, opposite, sagging=sagging)
    assert found.mn == pytest.approx(abs(expected.mx), rel=2e-3)


@pytest.mark.parametrize(
    ("shape", "mu", "expected"),
    [
        # Rn = 2.540; ρ = 0.05060 (1 − √(1 − 0.2391)) = 0.006460
        pytest.param(BeamShape(300, 600, 25), 200e6, 1046.6, id="rectangle"),
        # The overhangs take 510 kN at 500 mm; the web 300.6 kNm, with a = 95.8.
        pytest.param(BeamShape(300, 600, 25, 600, 80), 500e6, 2668.3, id="block-below-flange"),
        # At c = 202.5 the concrete gives 1097.3 kN and 498.1 kNm; 279.7 kNm is left for 480 mm.
        pytest.param(BeamShape(300, 600, 25), 700e6, 3999.9, id="compression-steel"),
    ],
)
def test_required_steel(shape, mu, expected):
    assert required_steel(code, shape, mu, d=540, fy=420, sagging=True) == pytest.approx(
        expected, rel=1e-3
    )


def test_cracked_inertia():
    # n As = 8.511 × 1134.1 = 9652; 150 c² = 9652 (540 − c) gives c = 157.0.
    found = cracked_inertia(code, BeamShape(300, 600, 25), row(4, 19, -240), None, sagging=True)
    assert found == pytest.approx(100 * 157.0**3 + 9652 * 383.0**2, rel=1e-3)
