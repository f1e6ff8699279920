import numpy as np
import pytest

from ifc_sni.codes import sni1729_2015
from ifc_sni.codes import sni1729_2020 as sni
from ifc_sni.codes.sni1729_2020 import Plate, Wall
from ifc_sni.units import KN, KNM
from tests.codes.sni1729_2020.cases import agrees


@pytest.mark.parametrize("name", ["steel-06", "steel-07", "steel-08", "steel-29"])
def test_lateral_torsional_buckling(worked_case, name):
    case = worked_case(name)
    i = case["inputs"]
    fy, sx, iy = i["Fy_MPa"], i["Sx_mm3"], i["Iy_mm4"]
    cw = i.get("Cw_mm6", iy * i["ho_mm"] ** 2 / 4)
    shape = {
        "rts": sni.effective_radius(iy=iy, cw=cw, sx=sx),
        "torsion": sni.torsion_ratio(j=i["J_mm4"], sx=sx, iy=iy, cw=cw),
    }
    mn = sni.lateral_torsional_strength(
        fy=fy, zx=i["Zx_mm3"], sx=sx, ry=i["ry_mm"], lb=i["Lb_mm"], cb=i["Cb"], **shape
    )
    flange = (
        {"flange_class": sni.flexure_class(Plate(Wall.FLANGE, i["bf_mm"] / 2, i["tf_mm"]), fy=fy)}
        if "bf_mm" in i
        else {}
    )
    agrees(
        case,
        Lp_mm=sni.plastic_length(ry=i["ry_mm"], fy=fy),
        Lr_mm=sni.inelastic_length(fy=fy, **shape),
        phiMn_kNm=sni.PHI_FLEXURE * mn / KNM,
        **flange,
    )


def test_web_shear(worked_case):
    case = worked_case("steel-09")
    i = case["inputs"]
    web = {
        "web_ratio": (i["d_mm"] - 2 * i["tf_mm"] - 2 * i["r_mm"]) / i["tw_mm"],
        "fy": i["Fy_MPa"],
    }
    phi, cv = sni.web_shear_phi(rolled=True, **web), sni.web_shear_coefficient(**web)
    vn = sni.shear_strength(fy=i["Fy_MPa"], aw=i["d_mm"] * i["tw_mm"], cv=cv)
    agrees(case, h_over_tw=web["web_ratio"], phi=phi, Cv1=cv, phiVn_kN=phi * vn / KN)


@pytest.mark.parametrize("name", ["steel-10", "steel-11", "steel-12"])
def test_composite_sagging(worked_case, name):
    case = worked_case(name)
    i = case["inputs"]
    steel = {
        "area": i["As_mm2"],
        "d": i["d_mm"],
        "bf": i["bf_mm"],
        "tf": i["tf_mm"],
        "fy": i["Fy_MPa"],
    }
    state = sni.sagging_strength(
        **steel, fc=i["fc_MPa"], be=i["be_mm"], ts=i["ts_mm"], studs=i.get("sum_Qn_kN", np.inf) * KN
    )
    assert state.steel_depth < i["tf_mm"]
    axis = "steel flange" if state.steel_depth > 1e-6 else "slab"
    agrees(
        case, C_kN=state.force / KN, a_mm=state.block, pna=axis, phiMn_kNm=0.9 * state.moment / KNM
    )


def test_a_composite_beam_without_studs_has_the_plastic_moment_of_its_steel():
    # Zx = 200 × 13 × 387 + 8 × 374² / 4 = 1 285 952
    state = sni.sagging_strength(
        area=8192, d=400, bf=200, tf=13, tw=8, fy=240, fc=25, be=1000, ts=120, studs=0.0
    )
    assert state.moment == pytest.approx(240 * 1_285_952)


def test_composite_hogging(worked_case):
    case = worked_case("steel-13")
    i = case["inputs"]
    d, tf, tw, pull = i["d_mm"], i["tf_mm"], i["tw_mm"], i["Asr_mm2"] * i["Fyr_MPa"]
    zx = i["bf_mm"] * tf * (d - tf) + tw * (d - 2 * tf) ** 2 / 4
    web = {"tw": tw, "fy": i["Fy_MPa"], "tension": pull}
    mn = sni.hogging_strength(zx=zx, d=d, tf=tf, lever=i["bar_above_steel_top_mm"], **web)
    agrees(case, pna_above_steel_centroid_mm=sni.hogging_axis(**web), phiMn_kNm=0.9 * mn / KNM)


def test_studs(worked_case):
    case = worked_case("steel-14")
    i = case["inputs"]
    stud = {"diameter": i["d_stud_mm"], "fc": i["fc_MPa"], "ec": i["Ec_MPa"]}
    rg, rp = sni.stud_factors(deck=False)
    qn = sni.stud_strength(**stud, fu=i["Fu_MPa"], rg=rg, rp=rp)
    agrees(
        case,
        Qn_concrete_kN=sni.stud_concrete_strength(**stud) / KN,
        Qn_kN=qn / KN,
        studs_per_half_span=sni.studs_required(shear=i["Vh_kN"] * KN, qn=qn),
        length_at_least_4d=i["stud_length_mm"] >= sni.MIN_STUD_LENGTH * i["d_stud_mm"],
    )


def test_transformed_section(worked_case):
    case = worked_case("steel-15")
    i = case["inputs"]
    axis, itr = sni.transformed_section(
        area=i["As_mm2"], ix=i["Ix_mm4"], d=i["d_mm"], be=i["be_mm"], ts=i["ts_mm"], ec=i["Ec_MPa"]
    )
    agrees(case, na_below_slab_top_mm=axis, Itr_mm4=itr)


def test_sway_length_factor(worked_case):
    case = worked_case("steel-16")
    i = case["inputs"]
    columns, beams = (
        np.divide(i[f"{kind}_I_mm4"], i[f"{kind}_L_mm"]).sum() for kind in ("column", "beam")
    )
    agrees(case, GA=columns / beams, K=sni.sway_length_factor(ga=columns / beams, gb=i["GB"]))


@pytest.mark.parametrize("name", ["steel-17", "steel-18"])
def test_compression(worked_case, name):
    case = worked_case(name)
    i = case["inputs"]
    slenderness = max(i["Lcx_mm"] / i["rx_mm"], i["Lcy_mm"] / i["ry_mm"])
    modes = {"Fe_flexural_MPa": sni.flexural_buckling_stress(slenderness=slenderness)}
    if "Lcz_mm" in i:
        modes["Fe_torsional_MPa"] = sni.torsional_buckling_stress(
            cw=i["Cw_mm6"], j=i["J_mm4"], polar=i["Ix_mm4"] + i["Iy_mm4"], lcz=i["Lcz_mm"]
        )
    web, steel, fe = (
        [Plate(Wall.WEB, i["h_mm"], i["tw_mm"])],
        {"ag": i["Ag_mm2"], "fy": i["Fy_MPa"]},
        min(modes.values()),
    )
    fcr = sni.critical_stress(fy=i["Fy_MPa"], fe=fe)
    agrees(
        case,
        slenderness=slenderness,
        Ae_mm2=sni.effective_area(web, fcr=fcr, **steel),
        Fcr_MPa=fcr,
        phiPn_kN=sni.PHI_COMPRESSION * sni.compressive_strength(web, fe=fe, **steel) / KN,
        **modes,
    )


def test_amplifiers(worked_case):
    case = worked_case("steel-19")
    i = case["inputs"]
    cm, pe1 = (
        sni.equivalent_moment_factor(end_ratio=i["M1_over_M2"]),
        sni.euler_load(inertia=i["I_mm4"], length=i["L_mm"]),
    )
    storey = sni.storey_buckling_load(
        shear=i["H_kN"],
        height=i["L_mm"],
        drift=i["drift_mm"],
        framed_share=i["Pmf_kN"] / i["Pstory_kN"],
    )
    agrees(
        case,
        Cm=cm,
        Pe1_kN=pe1 / KN,
        B1=sni.member_amplifier(cm=cm, pr=i["Pr_kN"] * KN, pe1=pe1),
        Pe_story_kN=storey,
        B2=sni.sway_amplifier(p_storey=i["Pstory_kN"], pe_storey=storey),
    )
    assert sni.member_amplifier(cm=0.4, pr=2.0, pe1=1.0) == np.inf


@pytest.mark.parametrize("name", ["steel-20", "steel-21"])
def test_interaction(worked_case, name):
    case = worked_case(name)
    i = case["inputs"]
    axial = i["Pr_kN"] / i["Pc_kN"]
    ratio = sni.interaction(
        axial=axial, flexure=i["Mrx_kNm"] / i["Mcx_kNm"] + i["Mry_kNm"] / i["Mcy_kNm"]
    )
    agrees(
        case, equation=sni.interaction_equation(axial=axial), ratio=ratio, passes=bool(ratio <= 1)
    )


def test_tension(worked_case):
    case = worked_case("steel-27")
    i = case["inputs"]
    an = sni.net_area(ag=i["Ag_mm2"], t=i["t_mm"], hole=i["hole_mm"], holes=i["holes_in_section"])
    u = sni.shear_lag(eccentricity=i["xbar_mm"], length=i["connection_length_mm"])
    yields = sni.PHI_YIELD * sni.tensile_yielding(fy=i["Fy_MPa"], ag=i["Ag_mm2"]) / KN
    tears = sni.PHI_RUPTURE * sni.tensile_rupture(fu=i["Fu_MPa"], an=an, u=u) / KN
    agrees(
        case, An_mm2=an, U=u, phi_yield_kN=yields, phi_rupture_kN=tears, phiPn_kN=min(yields, tears)
    )


def test_single_angle(worked_case):
    case = worked_case("steel-28")
    i = case["inputs"]
    slenderness = sni.single_angle_slenderness(length=i["L_mm"], ra=i["ra_mm"])
    steel = {"fy": i["Fy_MPa"], "fe": sni.flexural_buckling_stress(slenderness=slenderness)}
    pn = sni.compressive_strength(
        [Plate(Wall.LEG, i["b_mm"], i["t_mm"], 2)], ag=i["Ag_mm2"], **steel
    )
    agrees(
        case,
        effective_slenderness=slenderness,
        Fcr_MPa=sni.critical_stress(**steel),
        phiPn_kN=0.9 * pn / KN,
    )


def test_square_tube(worked_case):
    case = worked_case("steel-31")
    i = case["inputs"]
    wall = Plate(Wall.TUBE, i["B_mm"] - 3 * i["t_design_mm"], i["t_design_mm"])
    mn = sni.box_strength(wall, wall, fy=i["Fy_MPa"], z=i["Z_mm3"], s=i["S_mm3"])
    agrees(
        case,
        b_over_t=wall.ratio,
        flange_class=sni.flexure_class(wall, fy=i["Fy_MPa"]),
        phiMn_kNm=0.9 * mn / KNM,
    )


# With Fy = 200, √(E/Fy) = 31.623.
@pytest.mark.parametrize(
    ("found", "expected"),
    [
        # 12.5 / (2.5 + 2.25 + 4 + 2.25)
        (sni.moment_gradient(peak=1, quarter=0.75, middle=1, three_quarter=0.75), 1.1364),
        # 240 - 100 × (20 - 12.017) / (31.623 - 12.017)
        (sni.flange_buckling_strength(Plate(Wall.FLANGE, 200, 10), fy=200, z=1.2, s=1), 199.28),
        # 0.9 × 200 000 × 0.5 / 40²
        (
            sni.flange_buckling_strength(Plate(Wall.FLANGE, 400, 10, kc=0.5), fy=200, z=1.2, s=1),
            56.25,
        ),
        # Zy is held to 1.6 Sy; a slender flange gives 0.69 × 200 000 / 40²
        (sni.minor_axis_strength(Plate(Wall.FLANGE, 100, 10), fy=200, zy=1.8, sy=1), 320),
        (sni.minor_axis_strength(Plate(Wall.FLANGE, 400, 10), fy=200, zy=1.5, sy=1), 86.25),
        # aw = 1.2, Rpg = 1 - 1.2 / 1560 × (200 - 180.25)
        (
            sni.girder_strength(
                Plate(Wall.FLANGE, 150, 24), Plate(Wall.WEB, 1314.5, 6.5727), fy=200, sx=1, lb=0
            ),
            196.96,
        ),
        # (0.021 × 200 000 / 100 + 200) × 1
        (sni.pipe_strength(Plate(Wall.PIPE, 500, 5), fy=200, z=1.28, s=1), 242),
        # (1.92 - 1.17 × √0.25) My, and (0.92 - 0.17 × 0.5) Mcr
        (sni.angle_lateral_strength(my=1.0, mcr=4.0), 1.335),
        (sni.angle_lateral_strength(my=2.0, mcr=1.0), 0.835),
        # 200 × (2.43 - 1.72 × 20 / 31.623)
        (sni.angle_leg_strength(Plate(Wall.LEG, 100, 5), fy=200, sc=1), 268.44),
        # B = 2.3 × 0.02 × 10 = 0.46; 1.95 × 200 000 / 5000 × 1e5 × (0.46 + 1.1007)
        (sni.tee_buckling_moment(d=100, iy=1e6, j=1e4, lb=5000, stem_in_tension=True), 12.174e6),
        (sni.tee_buckling_moment(d=100, iy=1e6, j=1e4, lb=5000, stem_in_tension=False), 4.998e6),
        # 200 × (1.52 - 0.274 × 1)
        (sni.bar_strength(fy=200, z=1.5, s=1, slenderness=1000), 249.2),
        # 300 / 1.6 × (1 - √(1 - 4 × 20 000 × 0.8 / 300²))
        (sni.flexural_torsional_stress(fe=100, fez=200, h=0.8), 86.72),
        # √(100² + 30²)
        (sni.built_up_slenderness(slenderness=100, between=60), 104.40),
        # 1.10 × √5340 / 120; and by the older edition 1.51 × 5000 / 120²
        (sni.web_shear_coefficient(web_ratio=120, fy=200), 0.6699),
        (sni1729_2015.web_shear_coefficient(web_ratio=120, fy=200), 0.5243),
        # 0.32 × √(1000 / 1.5); and 0.30 × 31.623
        (sni.ductile_limit(Plate(Wall.FLANGE, 1, 1), highly=True, fy=200, ry=1.5), 8.262),
        (sni1729_2015.ductile_limit(Plate(Wall.FLANGE, 1, 1), highly=True, fy=200, ry=1.5), 9.487),
        # Ca = 0.2: 0.88 × 2.48 × 25.82
        (sni.ductile_limit(Plate(Wall.WEB, 1, 1), highly=True, fy=200, ry=1.5, axial=0.3), 56.35),
        # Qs = 1.34 - 0.76 × 20 / 31.623 = 0.8593; 0.8593 × 200 × 0.658^0.8593
        (
            sni1729_2015.compressive_strength([Plate(Wall.LEG, 100, 5)], ag=1, fy=200, fe=200),
            119.95,
        ),
    ],
)
def test_other_branches_match_hand_calculations(found, expected):
    assert found == pytest.approx(expected, rel=1e-3)


def test_formulas_take_arrays_and_refuse_nonsense():
    # 0.877 × 50, and 0.658 × 240
    assert sni.critical_stress(fy=240.0, fe=np.array([50.0, 240.0])) == pytest.approx(
        [43.85, 157.92]
    )
    with pytest.raises(ValueError, match="fy"):
        sni.critical_stress(fy=0.0, fe=100.0)


def test_the_older_edition_has_every_name_and_cites_itself():
    assert all(hasattr(sni1729_2015, name) for name in sni.__all__)
    assert str(sni1729_2015.cite("E3")) == "SNI 1729:2015 E3"
    assert str(sni1729_2015.cite.seismic("D1.1")) == "SNI 7860:2015 D1.1"
