"""The footings of the office, the four-storey frame and the campus block."""

import pytest

from ifc_sni.codes import sksni_t15_1991 as old
from ifc_sni.codes import sni2847_2019 as new
from ifc_sni.design.concrete.slabs import strip
from ifc_sni.units import KN, KNM
from tests.codes.concrete_studies.demands import slab_moment, slab_steel


def test_soil_pressure(case):
    c, holds = case("campus-28")
    pad = {"length": c.B_m, "width": c.B_m}
    holds(q_max_kPa=old.peak_soil_pressure(p=c.P_kN, m=c.Mx_kNm + c.My_kNm, **pad))
    moment = c.Mx_quake_kNm + c.My_quake_kNm
    holds(q_quake_max_kPa=old.peak_soil_pressure(p=c.P_quake_kN, m=moment, **pad))


def test_pad_in_shear_and_bending(case):
    c, holds = case("campus-29")
    side, fc, fy, d = 1000 * c.B_m, c.fc_MPa, c.fy_MPa, c.d_mm
    overhang, pad = (side - c.column_mm) / 2, {"p": c.Pu_kN * KN, "length": side, "width": side}
    edge = old.peak_soil_pressure(m=c.My_kNm * KNM, **pad)
    vu = old.footing_shear(qu=edge, overhang=overhang, width=side, d=d)
    corner = old.peak_soil_pressure(m=(c.Mx_kNm + c.My_kNm) * KNM, **pad)
    mu = old.footing_moment(qu=corner, overhang=overhang, width=1.0)
    holds(Vu_kN=vu / KN, shear_ratio=vu / (side * strip.shear_strength(old, fc, d)))
    holds(Mu_kNm_per_m=mu / 1000, As_req_mm2_per_m=slab_steel(mu, fc, fy, d, c.h_mm))
    holds(Mn_kNm_per_m=slab_moment(fc, fy, c.bar_mm, c.s_mm, d))


@pytest.mark.parametrize(
    ("id", "code"), [("campus-30", old), ("campus-31", new), ("campus-33", old)]
)
def test_punching(case, id, code):
    c, holds = case(id)
    around = code.critical_section(c1=c.c1_mm, c2=c.c2_mm, d=c.d_mm)
    vu = c.Pu_kN - c.total_Pu_kN * around.b1 * around.b2 / (1e6 * c.B_m * c.L_m)
    vc = code.punching_strength(fc=c.fc_MPa, beta=1, alpha_s=around.alpha_s, d=c.d_mm, bo=around.bo)
    stress = code.punching_stress(vu=vu * KN, d=c.d_mm, section=around)
    holds(bo_mm=around.bo, Vu_kN=vu, Vc_kN=vc * around.bo * c.d_mm / KN)
    holds(ratio=stress / (code.PHI_SHEAR * vc))


def test_combined_footing_along(case):
    c, holds = case("campus-32")
    w, strength = (c.P1_kN + c.P2_kN) / c.L_m, c.B_m * strip.shear_strength(old, c.fc_MPa, c.d_mm)
    vu = c.P1_kN - w * (c.x1_m + (c.column_mm / 2 + c.d_mm) / 1000)
    holds(M_bottom_at_column1_kNm=old.footing_moment(qu=w, overhang=c.x1_m, width=1.0))
    holds(Vc_kN=strength / old.PHI_SHEAR, shear_ratio=vu / strength)


def test_combined_footing_across(case):
    c, holds = case("campus-34")
    side, width = 1000 * c.B_m, c.column_mm + c.d_mm
    q = old.peak_soil_pressure(p=c.P_kN * KN, m=c.M_kNm * KNM, length=side, width=width)
    mu = old.footing_moment(qu=q, overhang=(side - c.column_mm) / 2, width=1.0)
    holds(q_kPa=1000 * q, Mu_kNm_per_m=mu / 1000)
    holds(As_req_mm2_per_m=slab_steel(mu, c.fc_MPa, c.fy_MPa, c.d_mm, c.h_mm))
