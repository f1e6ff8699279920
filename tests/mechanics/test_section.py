import numpy as np
import pytest
import shapely

from ifc_sni.codes import sni2847_2019 as sni
from ifc_sni.mechanics import (
    Bars,
    Cells,
    InteractionSurface,
    Regions,
    ReinforcedSection,
)
from tests.mechanics.centres import bars_in_layers, bars_on_circle, bars_on_rectangle
from tests.mechanics.sections import bar_area, block, box, reinforced


def layered(given):
    b, h = given["b_mm"], given["h_mm"]
    levels = [h / 2 - depth for depth in given["bar_depths_mm"]]
    centres = bars_in_layers(width=b - 131, levels=levels, counts=given["bar_counts"])
    bars = Bars(centres, area=bar_area(given["bar_diameter_mm"]), fy=given["fy_MPa"])
    return reinforced(box(b, h), given["fc_MPa"], bars)


def grid(b, h, size):
    x, y = np.meshgrid(np.arange(size / 2, b, size) - b / 2, np.arange(size / 2, h, size) - h / 2)
    return np.column_stack((x.ravel(), y.ravel()))


def cage():
    centres = bars_on_rectangle(b=500, h=700, inset=58, along_b=4, along_h=5)
    return Bars(centres, area=bar_area(16), fy=400)


@pytest.mark.parametrize("name", ["flexure-4d19", "flexure-transition"])
def test_beam_cases(worked_case, name):
    case = worked_case(name)
    given = case["inputs"]
    fc, fy = given["fc_MPa"], given["fy_MPa"]
    state = layered(given).strength_at_axial(0)
    d = np.average(given["bar_depths_mm"], weights=given["bar_counts"])
    found = {
        "beta1": sni.beta1(fc=fc),
        "Ec_MPa": sni.elastic_modulus(fc=fc),
        "c_mm": state.c,
        "eps_t": state.eps_t,
        "phi": state.phi,
        "Mn_kNm": state.mx / 1e6,
        "phiMn_kNm": state.phi * state.moment / 1e6,
        "As_min_mm2": sni.min_flexural_steel(fc=fc, fy=fy, bw=given["b_mm"], d=d),
        "strain_limit_ok": state.eps_t >= sni.MIN_FLEXURAL_STRAIN,
    }
    assert found == pytest.approx(case["expected"], rel=case["tolerance"])


def test_column_case(worked_case):
    case = worked_case("column-20d25")
    section = layered(case["inputs"])
    po = sni.squash_load(fc=30, ag=600 * 600, ast=section.bars.area.sum(), fy=420)
    surface = InteractionSurface(section, axial_cap=sni.design_axial_strength(po=po))
    balanced, limit = section.strength_at_strain(0.0021), section.strength_at_strain(0.005)
    bent = section.strength_at_axial(0)
    found = {
        "Po_kN": po / 1e3,
        "phiPn_max_kN": 1e-3 / surface.ratio(1, 0, 0),
        "balanced_phiPn_kN": balanced.phi * balanced.axial / 1e3,
        "balanced_phiMn_kNm": balanced.phi * balanced.mx / 1e6,
        "tension_limit_phiPn_kN": limit.phi * limit.axial / 1e3,
        "tension_limit_phiMn_kNm": limit.phi * limit.mx / 1e6,
        "pure_bending_phiMn_kNm": bent.phi * bent.mx / 1e6,
        "phiPnt_kN": surface.max_tension / 1e3,
        "phiMn_at_Pu_kNm": surface.moment_at(3500e3) / 1e6,
    }
    assert found == pytest.approx(case["expected"], rel=case["tolerance"])


def test_jacket_case(worked_case):
    case = worked_case("fire-13")
    section = reinforced(box(500, 700), 24.9, cage())
    po = sni.squash_load(fc=24.9, ag=500 * 700, ast=section.bars.area.sum(), fy=400)
    balanced = section.strength_at_strain(0.002)
    strong, weak = InteractionSurface(section).moment_at(909.4e3, [1, 0], [0, 1]) / 1e6
    found = {
        "Po_kN": po / 1e3,
        "phiPn_max_kN": sni.design_axial_strength(po=po) / 1e3,
        "Pb_kN": balanced.axial / 1e3,
        "Mb_kNm": balanced.mx / 1e6,
        "phiMb_kNm": balanced.phi * balanced.mx / 1e6,
        "Mn_pure_bending_kNm": section.strength_at_axial(0).mx / 1e6,
        "phiMn_at_Pu_depth_h_kNm": strong,
        "phiMn_at_Pu_depth_b_kNm": weak,
        "phiMn_at_Pu_depth_h_with_factor_kNm": 0.9 * strong,
    }
    assert found == pytest.approx(case["expected"], rel=case["tolerance"])


def test_tee_whose_block_enters_the_web():
    # T = 4000 × 400 = 1600 kN; the overhangs take 17 × 400 × 100 = 680 kN; the web's 920 kN needs
    # a = 180.39; Mn = 680 × 0.490 + 920 × (0.540 − 0.0902) = 747.02 kNm.
    outline = box(300, 600) | shapely.box(-350, 200, 350, 300)
    bars = Bars([(-80, -240), (80, -240)], area=2000, fy=400)
    assert reinforced(outline, 20, bars).strength_at_axial().mx == pytest.approx(747.02e6, rel=1e-4)


def test_bending_the_other_way_gives_a_negative_moment():
    section = reinforced(box(500, 700), 24.9, cage())
    assert section.strength_at_axial(towards=-np.pi / 2).mx == pytest.approx(-346.23e6, rel=5e-3)


@pytest.mark.parametrize("axial", [5600e3, -1020e3])  # 0.65 Po = 5508 kN; 0.9 fy Ast = 1013 kN
def test_an_axial_load_beyond_the_section_has_no_state(axial):
    assert reinforced(box(500, 700), 24.9, cage()).strength_at_axial(axial) is None


def test_a_weak_core_counts_at_its_own_strength():
    # 0.85 × (10 × 150 000 + 25 × (200 000 − 2815)) + 400 × 2815 = 6591.1 kN
    core = box(300, 500)
    concrete = Regions([(core, 10), (box(500, 700) - core, 25)])
    surface = InteractionSurface(ReinforcedSection(concrete, cage(), block(25)))
    assert surface.max_compression == pytest.approx(6591.1e3, rel=1e-4)


@pytest.mark.parametrize("spalled", [0, 20])
@pytest.mark.parametrize("towards", [0, 0.7, np.pi / 2, 4])
def test_cells_agree_with_exact_polygons(towards, spalled):
    centres = grid(500, 700, 10)
    x, y = np.abs(centres.T)
    fc = np.where((x < 150) & (y < 250), 10, 25) * ((x < 250 - spalled) & (y < 350 - spalled))
    core, left = box(300, 500), box(500 - 2 * spalled, 700 - 2 * spalled)
    cells, exact = (
        ReinforcedSection(concrete, cage(), block(25))
        for concrete in (
            Cells(centres, width=10, height=10, fc=fc),
            Regions([(core, 10), (left - core, 25)]),
        )
    )
    for axial in (-500e3, 0, 2000e3, 4500e3):
        found, expected = (s.strength_at_axial(axial, towards=towards) for s in (cells, exact))
        assert found.moment == pytest.approx(expected.moment, rel=2e-3)
    loads = ([3e6, -5e5, 6e6], [3e8, 1e8, 0], [1e8, -1e8, 0])
    found, expected = (InteractionSurface(s).ratio(*loads) for s in (cells, exact))
    assert found == pytest.approx(expected, rel=3e-3)


def test_bars_on_a_circle_start_at_the_top():
    centres = bars_on_circle(diameter=500, inset=50, count=4)
    assert centres == pytest.approx(np.array([(0, 200), (200, 0), (0, -200), (-200, 0)]), abs=1e-9)


def test_impossible_sections_are_refused():
    for concrete in (
        Regions([(box(300, 300), 25)]),
        Cells(grid(300, 300, 10), width=10, height=10, fc=25),
    ):
        with pytest.raises(ValueError, match="outside the concrete"):
            ReinforcedSection(concrete, cage(), block(25))
    with pytest.raises(ValueError, match="needs bars"):
        Bars([], area=100, fy=400)
