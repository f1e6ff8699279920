"""The beams of the office, the four-storey frame and the campus block."""

import numpy as np
import pytest
import shapely

from ifc_sni.codes import sksni_t15_1991 as old
from ifc_sni.codes import sni2847_2019 as new
from ifc_sni.design.bars import Bar, BarSet, Origin
from ifc_sni.design.bars.grades import Grade
from ifc_sni.design.bars.layout import bars_per_layer, beam_layout
from ifc_sni.design.concrete.beams.flexure import (
    BeamShape,
    bending,
    effective_depth,
    required_steel,
)
from ifc_sni.model.section import Section, Shape
from ifc_sni.project.notation import BarGroup, Bars, bar_area
from ifc_sni.units import KN, KNM
from tests.codes.concrete_studies.demands import (
    elastic,
    spacing,
    with_hinges,
)


def row(count, diameter, fy, up):
    return BarSet(tuple(Bar(0.0, up, diameter, fy) for _ in range(count)), Origin.SCHEDULE)


def singly(b, d, fc, fy, count, diameter, **flange):
    shape = BeamShape(b, d + 50, fc, **flange)
    return shape, bending(old, shape, row(count, diameter, fy, shape.h / 2 - d), sagging=True)


def layered(code, c, **given):
    shape = BeamShape(c.b_mm, c.h_mm, c.fc_MPa)
    top, bottom = (
        row(each["count"], each["dia_mm"], c.fy_MPa, c.h_mm / 2 - each["depth_mm"])
        for each in c.layers
    )
    return bending(code, shape, bottom, top, sagging=True, **given)


@pytest.mark.parametrize("id", ["office-beam-hogging", "office-beam-sagging"])
def test_doubly_reinforced_beam(case, id):
    c, holds = case(id)
    state = layered(old, c)
    mkap = old.hinge_moment(mn=state.mn, mpr=0.0, fy=c.fy_MPa)
    holds(Mn_kNm=state.mn / KNM, phiMn_kNm=state.design / KNM, Mkap_kNm=mkap / KNM)


def test_the_same_beam_in_2019(case):
    c, holds = case("office-beam-2019")
    state, probable = layered(new, c), layered(new, c, overstrength=new.PROBABLE_STRESS_RATIO)
    holds(c_mm=state.c, eps_t=state.eps_t, phi=state.phi, phiMn_kNm=state.design / KNM)
    holds(beta1=new.beta1(fc=c.fc_MPa), Mpr_kNm=probable.mn / KNM)


def test_compression_steel(case):
    c, holds = case("campus-16")
    top = row(c.n_comp, c.bar_mm, c.fy_MPa, 350 - c.d_comp_mm)
    bottom = row(c.n_tension, c.bar_mm, c.fy_MPa, 350 - c.d_mm)
    state = bending(old, BeamShape(c.b_mm, 700, c.fc_MPa), bottom, top, sagging=True)
    mkap = old.hinge_moment(mn=state.mn, mpr=0.0, fy=c.fy_MPa)
    holds(c_mm=state.c, Mn_kNm=state.mn / KNM, Mkap_kNm=mkap / KNM)


def test_bar_fit(case):
    c, holds = case("office-beam-bar-fit")
    inset, bars = c.cover_mm + c.stirrup_mm, Bars((BarGroup(c.count, c.bar_mm),))
    grade = Grade(400.0, Origin.SCHEDULE)
    b, h = c.b_mm, c.h_mm
    outline = shapely.box(-b / 2, -h / 2, b / 2, h / 2)
    section = Section(Shape.RECTANGLE, b, h, b * h, b * h**3 / 12, h * b**3 / 12, outline)
    placed = beam_layout(section, bars, inset, grade, top=True)
    holds(
        bars_per_layer=bars_per_layer(c.b_mm - 2 * inset, c.bar_mm),
        layers=len({bar.up for bar in placed.bars}),
        d_mm=effective_depth(BeamShape(c.b_mm, c.h_mm, 30), placed),
    )


@pytest.mark.parametrize("id", ["frame4-beam-support", "frame4-beam-support-true-grade"])
def test_singly_reinforced_beam(case, id):
    c, holds = case(id)
    shape, state = singly(c.b_mm, c.d_mm, c.fc_MPa, c.fy_MPa, c.count, c.bar_mm)
    steel = required_steel(old, shape, c.Mu_kNm * KNM, d=c.d_mm, fy=c.fy_MPa, sagging=True)
    holds(As_required_mm2=steel, Mn_kNm=state.mn / KNM, moment_ratio=c.Mu_kNm * KNM / state.design)


def test_campus_beam(case):
    c, holds = case("campus-15")
    shape, state = singly(c.b_mm, c.d_mm, c.fc_MPa, c.fy_MPa, c.n_bars, c.bar_mm)
    steel = required_steel(old, shape, c.Mu_kNm * KNM, d=c.d_mm, fy=c.fy_MPa, sagging=True)
    holds(As_req_mm2=steel, Mn_kNm=state.mn / KNM, ratio=c.Mu_kNm * KNM / state.design)


def test_t_beam(case):
    c, holds = case("frame4-t-beam")
    gap, fc, fy = c.beam_spacing_mm - c.bw_mm, c.fc_MPa, c.fy_MPa
    width = c.bw_mm + 2 * old.flange_overhang(hf=c.hf_mm, web_gap=gap, ln=c.span_mm, bw=c.bw_mm)
    flange = {"flange_width": width, "flange_thickness": c.hf_mm}
    holds(
        b_eff_mm=width,
        Mn_kNm=singly(c.bw_mm, c.d_mm, fc, fy, c.count, c.bar_mm, **flange)[1].mn / KNM,
        As_min_mm2=old.min_flexural_steel(fc=fc, fy=fy, bw=c.bw_mm, d=c.d_mm),
        h_min_simple_span_mm=old.min_beam_depth(span=c.span_mm, fy=fy, continuous_ends=0),
    )


def test_installed_areas(case):
    c, holds = case("frame4-required-against-installed")
    areas = [row(count, size, 320, 0).area for count, size in zip(c.count, c.bar_mm, strict=True)]
    holds(installed_mm2=areas, ratio=np.divide(c.required_mm2, areas))


def test_beam_stirrups(case):
    c, holds = case("frame4-beam-shear")
    web, av = {"fc": c.fc_MPa, "bw": c.b_mm, "d": c.d_mm}, c.legs * bar_area(c.stirrup_mm)
    holds(
        s_strength_in_hinge_mm=spacing(av, c.Vu_hinge_kN * KN, 0.0, c.fyt_MPa, c.d_mm),
        s_d_over_4_mm=old.max_special_beam_hoop_spacing(d=c.d_mm, db=19, hoop=c.stirrup_mm),
        Vc_kN=old.concrete_shear_strength(**web) / KN,
        s_max_outside_mm=old.max_stirrup_spacing(vs=0.0, **web),
    )


def test_gravity_beam_shear(case):
    c, holds = case("campus-19")
    web, av = {"fc": c.fc_MPa, "bw": c.b_mm, "d": c.d_mm}, c.legs * bar_area(c.stirrup_mm)
    vc = old.concrete_shear_strength(**web)
    holds(Vc_kN=vc / KN, s_req_mm=spacing(av, c.Vu_kN * KN, vc, c.fyt_MPa, c.d_mm))
    holds(s_max_mm=old.max_stirrup_spacing(vs=c.Vu_kN * KN / old.PHI_SHEAR - vc, **web))


def test_office_beam_capacity_shear(case):
    c, holds = case("office-beam-capacity-shear")
    sway = old.sway_shear(m1=c.Mkap_neg_kNm, m2=c.Mkap_pos_kNm, clear=c.ln_m)
    vu = old.BEAM_HINGE_SHARE * sway + with_hinges(c.VD_kN + c.VL_kN)
    holds(
        Vu_kN=vu,
        Vu_cap_kN=elastic(c.VD_kN + c.VL_kN, c.VE_kN),
        s_strength_mm=spacing(c.legs * bar_area(c.stirrup_mm), vu * KN, 0.0, c.fyt_MPa, c.d_mm),
        Vs_max_kN=old.max_stirrup_shear(fc=c.fc_MPa, bw=c.b_mm, d=c.d_mm) / KN,
    )


def test_campus_beam_capacity_shear(case):
    c, holds = case("campus-17")
    m1, m2 = (old.hinge_moment(mn=mn, mpr=0.0, fy=400) for mn in (c.Mn_neg_kNm, c.Mn_pos_kNm))
    gravity, leg = with_hinges(c.VD_kN + c.VL_kN), bar_area(c.stirrup_mm)
    face = old.BEAM_HINGE_SHARE * old.sway_shear(m1=m1, m2=m2, clear=c.ln_m) + gravity
    near, far = (
        face - gravity * x / (500 * c.ln_m) for x in (c.d_mm, old.beam_hoop_zone(h=c.h_mm))
    )
    vc = old.concrete_shear_strength(fc=c.fc_MPa, bw=c.b_mm, d=c.d_mm)
    holds(
        Vu_face_kN=face,
        Vu_cap_kN=elastic(c.VD_kN + c.VL_kN, c.VE_kN),
        s_hinge_mm=spacing(c.legs_hinge * leg, near * KN, 0.0, c.fyt_MPa, c.d_mm),
        s_outside_mm=spacing(c.legs_outside * leg, far * KN, vc, c.fyt_MPa, c.d_mm),
    )


def test_torsion(case):
    c, holds = case("campus-18")
    phi, vu, inset = old.PHI_SHEAR, c.Vu_kN * KN, 2 * c.cover_mm + c.stirrup_mm
    gross = {"fc": c.fc_MPa, "acp": c.b_mm * c.h_mm, "pcp": 2 * (c.b_mm + c.h_mm)}
    tu = min(c.Tu_kNm * KNM, phi * old.cracking_torsion(**gross))
    hoop = c.b_mm - inset, c.h_mm - inset
    web = old.TwistedWeb(c.fc_MPa, c.b_mm, c.h_mm, c.d_mm, *hoop, c.fy_MPa, c.fyt_MPa)
    vc = old.concrete_shear_strength(fc=c.fc_MPa, bw=c.b_mm, d=c.d_mm)
    needs = old.torsion_needs(tu=tu, vu=vu, vc=vc, phi=phi, web=web)
    av = old.required_shear_steel(vu=vu, vc=needs.vc, phi=phi, fyt=c.fyt_MPa, d=c.d_mm)
    holds(T_threshold_kNm=phi * old.threshold_torsion(**gross) / KNM, T_design_kNm=tu / KNM)
    holds(Vc_kN=needs.vc / KN, At_s_mm2_per_mm=needs.leg, Av_s_mm2_per_mm=av, Al_mm2=needs.bars)
    holds(s_req_mm=bar_area(c.stirrup_mm) / (needs.leg + av / 2))
