import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from ifc_sni import mechanics
from ifc_sni.codes import sni2847_2019 as sni
from ifc_sni.fire import materials
from ifc_sni.fire.heat.concrete import strip
from ifc_sni.fire.heat.grid import Face
from ifc_sni.fire.section import ResidualSection, ResidualSteel
from ifc_sni.project.notation import bar_area
from tests.mechanics.centres import bars_in_layers, bars_on_rectangle

ALL_FACES = frozenset(Face)
COLUMN = ResidualSection(strip(500, 300), 28.22, ALL_FACES, minutes=60)
CAGE = mechanics.Bars(
    bars_on_rectangle(b=300, h=500, inset=56.5, along_b=3, along_h=5),
    area=bar_area(13),
    fy=400,
)


def reinforced(section, bars):
    block = mechanics.StressBlock(0.85, float(sni.beta1(fc=section.fc)), 0.003)
    return mechanics.ReinforcedSection(section.concrete(), section.bars(bars), block)


def moment(section, bars, axial=0.0, towards=math.pi / 2):
    return reinforced(section, bars).strength_at_axial(axial, towards=towards).moment / 1e6


def squash(section, bars):
    return mechanics.InteractionSurface(reinforced(section, bars)).max_compression / 1e3


def test_materials_keep_what_the_case_gives(worked_case):
    case = worked_case("fire-07")
    peak = case["inputs"]["peak_C"]
    found = {
        "concrete_strength": materials.concrete_strength(peak),
        "concrete_modulus": materials.concrete_modulus(peak),
        "hot_rolled_bar_yield": materials.bar_yield(peak),
        "cold_worked_bar_yield": materials.bar_yield(peak, cold_worked=True),
        "structural_steel_yield": [ResidualSteel(each).strength(240) for each in peak],
        "bolt_8_8_strength": [ResidualSteel(each).bolts for each in peak],
    }
    for name, expected in case["expected"].items():
        assert found[name] == pytest.approx(expected, rel=1e-4), name


def test_no_material_gains_from_heat():
    peak = np.arange(20, 1401)
    for factor in (
        materials.concrete_strength(peak),
        materials.bar_yield(peak),
        materials.bar_yield(peak, cold_worked=True),
        materials.steel_yield(peak),
        materials.steel_modulus(peak),
        materials.bolt_strength(peak),
    ):
        assert factor[0] == 1 and factor[-1] >= 0 and (np.diff(factor) <= 1e-12).all()


def test_a_burnt_column(worked_case):
    sound, steel = replace(COLUMN, minutes=0), CAGE.area.sum()
    cool = (COLUMN.temperatures.cells < 500).mean() * COLUMN.left.area
    isotherm = sni.squash_load(fc=28.22, ag=cool, ast=steel, fy=400) / 1e3
    found = {
        "Po_unheated_kN": squash(sound, CAGE),
        "mean_k_res": COLUMN.kept,
        "Po_residual_kN": squash(COLUMN, CAGE),
        "phiPn_max_residual_kN": sni.design_axial_strength(po=squash(COLUMN, CAGE)),
        "Po_500C_isotherm_kN": isotherm,
        "Mn_unheated_kNm": moment(sound, CAGE, 500e3),
        "Mn_residual_kNm": moment(COLUMN, CAGE, 500e3),
        "EA_ratio": COLUMN.stiffness.axial,
        "EI_ratio_depth_h": COLUMN.stiffness.major,
        "EI_ratio_depth_b": COLUMN.stiffness.minor,
    }
    assert found == pytest.approx(worked_case("fire-08")["expected"], rel=0.01)


def test_a_burnt_beam(worked_case):
    beam = ResidualSection(strip(450, 300), 21.08, ALL_FACES - {Face.TOP}, minutes=90)
    bottom, top = (
        mechanics.Bars(
            bars_in_layers(width=188, levels=[level], counts=[5]),
            area=bar_area(12),
            fy=400,
        )
        for level in (-169, 169)
    )
    leg = [(-105, -169)]
    fyt = beam.yield_at(leg, 240)[0]
    found = {
        "corner_bar_peak_C": beam.peak_at(bottom.centres).max(),
        "Mn_unheated_kNm": moment(replace(beam, minutes=0), bottom),
        "Mn_sagging_kNm": moment(beam, bottom),
        "Mn_hogging_kNm": moment(beam, top, towards=-math.pi / 2),
        "mean_k_res": beam.kept,
        "Vc_kN": sni.concrete_shear_strength(fc=beam.mean_fc, bw=300, d=394) / 1e3,
        "stirrup_peak_C": beam.peak_at(leg)[0],
        "Vs_kN": sni.stirrup_shear_strength(av=2 * bar_area(10), s=150, fyt=fyt, d=394) / 1e3,
    }
    assert found == pytest.approx(worked_case("fire-09")["expected"], rel=0.01)


def test_a_burnt_slab(worked_case):
    below = frozenset({Face.BOTTOM})
    slab = ResidualSection(strip(120), 21.08, below, minutes=90, cold_worked=True, plate=True)
    mesh = mechanics.Bars([(0, -36)], area=bar_area(8) * 1000 / 150, fy=500)
    found = {
        "bar_peak_C": slab.peak_at(mesh.centres)[0],
        "fy_residual_MPa": slab.bars(mesh).fy[0],
        "Mn_unheated_kNm": moment(replace(slab, minutes=0), mesh),
        "Mn_sagging_kNm": moment(slab, mesh),
        "depth_300C_peak_from_original_soffit_mm": slab.damaged_depth,
    }
    assert found == pytest.approx(worked_case("fire-10")["expected"], rel=0.01)


def test_spalling_alone_costs_its_area_and_inertia():
    chipped = replace(COLUMN, minutes=0, spalled_depth=25)
    # 250 × 450 is left of 300 × 500.
    assert chipped.stiffness == pytest.approx((0.75, 0.75 * 0.9**2, 0.75 * (250 / 300) ** 2))


def test_bars_that_buckled_or_lost_their_concrete_do_not_count():
    assert len(COLUMN.bars(CAGE, buckled=1).area) == 11
    assert replace(COLUMN, spalled_depth=60).bars(CAGE) is None


def test_a_measured_strength_is_not_reduced_again():
    cored = replace(COLUMN, minutes=120, measured_fc=15.0, tested_fy=380.0)
    steel = 12 * bar_area(13)
    assert squash(cored, CAGE) * 1e3 == pytest.approx(0.85 * 15 * (150_000 - steel) + 380 * steel)


OUTLINES = st.sampled_from([strip(200, 200), strip(300, 200), shapely.Point(0, 0).buffer(120)])
FIRES = st.tuples(st.sampled_from([0, 10, 30, 90]), st.sampled_from([0, 20]), st.integers(1, 4))


@settings(max_examples=15)
@given(OUTLINES, FIRES, FIRES)
def test_more_fire_never_leaves_more_strength(outline, first, second):
    centres = bars_on_rectangle(b=120, h=120, inset=0, along_b=2, along_h=2)
    bars, kept = mechanics.Bars(centres, area=201, fy=420), []
    for pick in (min, max):
        minutes, lost, faces = map(pick, first, second)
        section = ResidualSection(outline, 25, frozenset(list(Face)[:faces]), minutes, lost)
        strengths = (section.kept, moment(section, bars), section.bars(bars).fy.sum())
        kept.append(np.array([*strengths, *section.stiffness]))
    assert (kept[1] <= kept[0] * 1.002).all()
