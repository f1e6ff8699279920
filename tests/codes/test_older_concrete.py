"""What differs in 2013, 2002 and 1991, by hand. The 1991 studies are in concrete_studies/."""

import pytest
import shapely

from ifc_sni import mechanics
from ifc_sni.codes import sksni_t15_1991, sni2847_2002, sni2847_2013, sni2847_2019
from ifc_sni.design.concrete.columns.strength import design_surface, reinforced
from tests.mechanics.centres import bars_on_rectangle

CODES = (sni2847_2019, sni2847_2013, sni2847_2002, sksni_t15_1991)


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("beta1", {"fc": 40}, (0.7643, 0.7643, 0.7786, 0.77)),
        ("phi_flexure", {"eps_t": 0.01, "fy": 400}, (0.9, 0.9, 0.8, 0.8)),
        ("design_axial_strength", {"po": 1, "spiral": True}, (0.6375, 0.6375, 0.595, 0.595)),
        # 0.85 × 25 × 0.85/400 = 0.04516, times 3/7, or times 0.75 × 0.6
        (
            "max_flexural_steel",
            {"fc": 25, "fy": 400, "b": 1, "dt": 1, "beta1": 0.85},
            (0.019353, 0.019353, 0.02032, 0.02032),
        ),
        # 0.25 × 7/400 against 1.4/400
        ("min_flexural_steel", {"fc": 49, "fy": 400, "bw": 20, "d": 20}, (1.75, 1.75, 1.75, 1.4)),
        ("concrete_shear_strength", {"fc": 36, "bw": 1, "d": 1}, (1.02, 1.02, 1, 1)),
        # fyt is held to 420, or to 400
        ("stirrup_shear_strength", {"av": 1, "s": 1, "fyt": 500, "d": 1}, (420, 420, 400, 400)),
        # A long perimeter: 0.083 × 3 × 6, 3/12 × 6, and no such limit in 1991
        (
            "punching_strength",
            {"fc": 36, "beta": 1, "alpha_s": 40, "d": 100, "bo": 4000},
            (1.494, 1.494, 1.5, 2),
        ),
        ("moment_gradient_factor", {"end_ratio": 1}, (0.2, 0.2, 0.4, 0.4)),
        ("braced_magnifier", {"cm": 1, "pu": 0.3, "pc": 1}, (1.667, 1.667, 1.667, 1.857)),
        # 6000 × (0.8 + 300/1400 or /1500)/(36 + 13.5)
        (
            "min_two_way_thickness",
            {"ln": 6000, "beta": 1.5, "alpha_fm": 3, "fy": 300},
            (122.94, 122.94, 121.21, 121.21),
        ),
        ("max_special_beam_hoop_spacing", {"d": 900, "db": 29, "hoop": 10}, (150, 150, 225, 200)),
        # Pu = 0.5 Ag f'c: 0.2 × 2 × 15/0.8/400 in 2019; then 0.09, 0.09 and 0.12 times 30/400
        (
            "min_hoop_ratio",
            {"ag": 1, "ach": 0.8, "fc": 30, "fyt": 400, "pu": 15, "held_bars": 4},
            (0.01875, 0.00675, 0.00675, 0.009),
        ),
        ("joint_shear_coefficient", {"confined_faces": 3}, (1.2, 1.2, 1.25, 1.5)),
        ("hinge_moment", {"mn": 100, "mpr": 122, "fy": 420}, (122, 122, 122, 140)),
    ],
)
def test_each_edition_has_its_own_numbers(name, given, expected):
    assert [getattr(code, name)(**given) for code in CODES] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("load", "phi"), [(-100e3, 0.8), (0, 0.8), (200e3, 0.725), (600e3, 0.65)])
def test_before_2013_a_columns_phi_goes_by_its_load(load, phi):
    """0.1 f'c Ag is 400 kN, and φ falls straight from 0.80 to 0.65 on the way there."""
    concrete = mechanics.Regions([(shapely.box(-200, -200, 200, 200), 25.0)])
    centres = bars_on_rectangle(b=400, h=400, inset=60, along_b=3, along_h=3)
    section = reinforced(sksni_t15_1991, concrete, mechanics.Bars(centres, area=284, fy=400), 25.0)
    state = section.strength_at_axial(load)
    assert state.phi == pytest.approx(phi, abs=1e-3)
    surface = design_surface(sksni_t15_1991, section)
    assert surface.moment_at(load) == pytest.approx(phi * state.moment, rel=0.01)
