"""The columns and joints of the office, the four-storey frame and the campus block."""

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

from ifc_sni import mechanics
from ifc_sni.codes import sksni_t15_1991 as old
from ifc_sni.codes import sni2847_2019 as new
from ifc_sni.design.concrete.columns.strength import reinforced
from ifc_sni.project.notation import bar_area
from ifc_sni.units import KN, KNM
from tests.codes.concrete_studies.demands import (
    elastic,
    spacing,
    with_hinges,
)
from tests.mechanics.centres import bars_on_rectangle


def column(b, h, fc, fy, centres, area):
    concrete = mechanics.Regions([(shapely.box(-b / 2, -h / 2, b / 2, h / 2), fc)])
    return reinforced(old, concrete, mechanics.Bars(centres, area=area, fy=fy), fc, nominal=True)


def two_faces(c, edge, steel):
    up = c.h_mm / 2 - edge
    return column(c.b_mm, c.h_mm, c.fc_MPa, c.fy_MPa, [(0, up), (0, -up)] * 6, steel / 12)


def test_column_moment_from_hinges(case):
    c, holds = case("office-column-capacity-moment")
    for way in "xy":
        moment, span, clear = (
            getattr(c, name.format(way))
            for name in ("sum_Mkap_{}_kNm", "span_{}_m", "clear_span_{}_m")
        )
        mu = old.column_hinge_moment(
            faces=c.alpha * moment,
            axes=c.alpha * moment * span / clear,
            clear_ratio=c.clear_height_m / c.storey_height_m,
            roof=False,
        )
        holds(**{f"Mu_{way}_kNm": mu})
    holds(Mu_x_cap_kNm=elastic(c.MD_kNm + c.ML_kNm, c.ME_x_kNm))


def test_column_load_from_hinges(case):
    c, holds = case("office-edge-column-axial")
    levels, gravity = len(c.sum_Mkap_per_level_kNm), c.PD_kN + c.PL_kN
    load = old.column_hinge_load(shears=sum(c.sum_Mkap_per_level_kNm) / c.span_m, levels=levels)
    holds(Rv=old.level_reduction(levels=levels), P_from_beam_hinges_kN=load)
    holds(Pu_kN=load + with_hinges(gravity), Pu_cap_kN=elastic(gravity, c.PE_kN))


def test_campus_column_actions(case):
    c, holds = case("campus-21")
    mkap = old.hinge_moment(mn=np.array(c.Mn_beams_kNm), mpr=0.0, fy=400)
    alpha = c.ME_this_end_kNm / (c.ME_this_end_kNm + c.ME_other_end_kNm)
    axes, gravity = alpha * sum(mkap * c.spans_m / c.clear_spans_m), c.ND_kN + c.NL_kN
    other = old.OTHER_DIRECTION
    holds(
        Mu_kNm=old.column_hinge_moment(faces=0, axes=axes, clear_ratio=c.hn_m / c.h_m, roof=False),
        Mu_cap_kNm=elastic(c.MD_kNm + c.ML_kNm, c.ME_this_end_kNm + other * c.ME_cross_kNm),
        Nu_kN=old.column_hinge_load(shears=sum(mkap / c.spans_m), levels=1) + with_hinges(gravity),
        Nu_cap_kN=elastic(gravity, c.NE_kN + other * c.NE_cross_kN),
    )


@pytest.mark.parametrize("id", ["office-column-interaction", "frame4-column-interaction"])
def test_interaction_diagram(case, id):
    c, holds = case(id)
    section = two_faces(c, c.edge_to_bar_mm, c.Ast_mm2)
    po = old.squash_load(fc=c.fc_MPa, ag=c.b_mm * c.h_mm, ast=c.Ast_mm2, fy=c.fy_MPa)
    holds(Po_kN=po / KN, phiPn_max_kN=old.design_axial_strength(po=po) / KN)
    holds(Mn_pure_bending_kNm=section.strength_at_axial().moment / KNM)
    for name, share in (("balanced", 1), ("at_1p5cb", 1.5), ("at_0p5cb", 0.5)):
        state = section.strength_at_strain((0.003 + c.fy_MPa / 200_000) / share - 0.003)
        holds(**{f"Pn_{name}_kN": state.axial / KN, f"Mn_{name}_kNm": state.moment / KNM})


def test_required_column_steel(case):
    c, holds = case("office-column-required-steel")

    def spare(steel):
        state = two_faces(c, c.edge_to_bar_mm, steel).strength_at_axial(c.Pu_kN * KN / old.PHI_TIED)
        return old.PHI_TIED * state.moment - c.Mu_kNm * KNM

    holds(Ast_strength_mm2=brentq(spare, 2000, 10_000, xtol=1))


@pytest.mark.parametrize("id", ["office-column-weak-axis", "frame4-column-check"])
def test_column_at_its_load(case, id):
    c, holds = case(id)
    centres = [
        (0, c.h_mm / 2 - each["depth_mm"]) for each in c.layers for _ in range(each["count"])
    ]
    section = column(c.b_mm, c.h_mm, c.fc_MPa, c.fy_MPa, centres, bar_area(c.layers[0]["dia_mm"]))
    mn = section.strength_at_axial(c.Pu_kN * KN / old.PHI_TIED).moment / KNM
    holds(Mn_kNm=mn, moment_ratio=c.Mu_kNm / (old.PHI_TIED * mn))


@pytest.mark.parametrize("id", ["campus-22", "campus-23"])
def test_campus_column(case, id):
    c, holds = case(id)
    section = two_faces(c, c.edge_mm, sum(c.bars_per_layer) * bar_area(c.bar_mm))
    balanced = section.strength_at_strain(c.fy_MPa / 200_000)
    mn = section.strength_at_axial(c.Pu_kN * KN / old.PHI_TIED).moment / KNM
    holds(Pb_kN=balanced.axial / KN, Mb_kNm=balanced.moment / KNM)
    holds(Mn_at_Pn_kNm=mn, ratio=c.Mu_kNm / (old.PHI_TIED * mn))


def test_biaxial_column(case):
    c, holds = case("campus-24")
    side, each = c.side_mm, c.bars_per_face
    cage = bars_on_rectangle(b=side, h=side, inset=c.edge_mm, along_b=each, along_h=each)
    section = column(side, side, c.fc_MPa, c.fy_MPa, cage, bar_area(c.bar_mm))
    surface, pn = mechanics.InteractionSurface(section), c.Pu_kN * KN / old.PHI_TIED
    holds(Mn_uniaxial_kNm=surface.moment_at(pn) / KNM)
    holds(Mn_resultant_kNm=surface.moment_at(pn, c.Mux_kNm, c.Muy_kNm) / KNM)


def test_moment_magnifier(case):
    c, holds = case("campus-25")
    ec = old.elastic_modulus(fc=c.fc_MPa)
    ei = old.column_stiffness(ec=ec, ig=c.side_mm**4 / 12, beta_dns=c.beta_d)
    pc = old.critical_load(ei=ei, k=c.k, lu=c.lu_mm)
    holds(slenderness=c.k * c.lu_mm / old.radius_of_gyration(h=c.side_mm), Pc_kN=pc / KN)
    holds(delta=old.braced_magnifier(cm=c.Cm, pu=c.Pu_kN * KN, pc=pc))


@pytest.mark.parametrize("id", ["office-column-shear", "frame4-column-shear"])
def test_column_shear(case, id):
    c, holds = case(id)
    vu = old.sway_shear(m1=c.M_top_kNm, m2=c.M_bottom_kNm, clear=c.clear_height_m)
    stress, av = c.Nu_kN * KN / (c.b_mm * c.h_mm), c.legs * bar_area(c.tie_mm)
    vc = old.concrete_shear_strength(fc=c.fc_MPa, bw=c.b_mm, d=c.d_mm, axial_stress=stress)
    widest = old.max_special_column_hoop_spacing(least_side=c.b_mm, db=c.main_bar_mm, hx=0.0)
    holds(Vu_kN=vu, Vc_outside_hinge_kN=vc / KN, s_detailing_in_hinge_mm=widest)
    holds(s_strength_in_hinge_mm=spacing(av, vu * KN, 0.0, c.fyt_MPa, c.d_mm))


def test_campus_column_shear(case):
    c, holds = case("campus-26")
    hinges = old.sway_shear(m1=c.Mu_top_kNm, m2=c.Mu_bottom_kNm, clear=c.hn_m)
    cap, stress = elastic(c.VD_kN + c.VL_kN, c.VE_kN), c.Nu_kN * KN / c.side_mm**2
    vc = old.concrete_shear_strength(fc=c.fc_MPa, bw=c.side_mm, d=c.d_mm, axial_stress=stress)
    holds(V_hinging_kN=hinges, V_cap_kN=cap, Vc_outside_kN=vc / KN)
    holds(s_end_zone_mm=spacing(c.legs * bar_area(c.hoop_mm), cap * KN, 0.0, c.fyt_MPa, c.d_mm))


def test_joint_in_1991(case):
    c, holds = case("campus-27")
    along, across = (
        old.hinge_moment(mn=np.array(mn), mpr=0.0, fy=400)
        for mn in (c.Mn_beams_kNm, c.Mn_cross_kNm)
    )
    vjh = old.joint_demand(
        bars=0.0,
        couples=along.sum() / (c.beam_d_mm / 1000),
        faces=along.sum(),
        axes=sum(along * c.spans_m / c.clear_spans_m),
        across=sum(across * c.cross_spans_m / c.cross_clear_spans_m),
        height=np.mean(c.storeys_m),
    )
    area = old.joint_area(hc=c.hc_mm, column_width=600, bw=350)
    gamma = old.joint_shear_coefficient(confined_faces=4)
    most = old.PHI_JOINT * old.joint_shear_strength(gamma=gamma, fc=c.fc_MPa, aj=1.0)
    holds(Vjh_kN=vjh, vjh_MPa=vjh * KN / area, v_limit_MPa=most)


def test_joint_in_2019(case):
    c, holds = case("office-joint-shear-2019")
    steel, width = (c.top_bars + c.bottom_bars) * bar_area(c.bar_mm), c.column_width_mm
    faces = 4 * new.confines_joint_face(bw=c.beam_width_mm, face=width)
    gamma = new.joint_shear_coefficient(confined_faces=faces)
    aj = new.joint_area(hc=c.column_depth_mm, column_width=width, bw=c.beam_width_mm)
    vj = new.joint_shear(steel=steel, fy=c.fy_MPa, column_shear=c.column_shear_kN * KN)
    strength = new.PHI_JOINT * new.joint_shear_strength(gamma=gamma, fc=c.fc_MPa, aj=aj)
    holds(Vj_kN=vj / KN, Aj_mm2=aj, gamma=gamma, phiVn_kN=strength / KN)
