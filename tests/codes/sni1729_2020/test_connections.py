import numpy as np
import pytest

from ifc_sni.codes import sni1729_2020 as sni
from ifc_sni.units import KN, KNM
from tests.codes.sni1729_2020.cases import agrees


def test_single_bolt(worked_case):
    case = worked_case("steel-22")
    i = case["inputs"]
    d, ply, grade = i["db_mm"], {"t": i["t_mm"], "fu": i["Fu_MPa"]}, sni.BOLT_GRADES["A325"]
    nominal = {
        "phi_shear_kN": sni.bolt_shear_strength(diameter=d, fnv=grade.fnv),
        "phi_bearing_kN": sni.bearing_strength(diameter=d, **ply),
        "phi_tearout_kN": sni.tearout_strength(
            clear=i["edge_distance_mm"] - sni.standard_hole(diameter=d) / 2, **ply
        ),
    }
    nominal["phiRn_kN"] = min(nominal.values())
    nominal["phi_tension_kN"] = sni.bolt_tensile_strength(diameter=d, fnt=grade.fnt)
    agrees(case, **{name: sni.PHI_BOLT * rn / KN for name, rn in nominal.items()})


def test_block_shear(worked_case):
    case = worked_case("steel-23")
    i = case["inputs"]
    t, hole = i["t_mm"], i["hole_mm"]
    agv = t * i["shear_length_mm"]
    anv = sni.net_area(ag=agv, t=t, hole=hole, holes=i["holes_on_shear_plane"])
    ant = sni.net_area(
        ag=t * i["tension_length_mm"], t=t, hole=hole, holes=i["holes_on_tension_plane"]
    )
    rn = sni.block_shear_strength(fy=i["Fy_MPa"], fu=i["Fu_MPa"], agv=agv, anv=anv, ant=ant)
    agrees(case, Agv_mm2=agv, Anv_mm2=anv, Ant_mm2=ant, phiRn_kN=sni.PHI_RUPTURE * rn / KN)


def test_flush_end_plate(worked_case):
    case = worked_case("steel-24")
    i = case["inputs"]
    u, y = sni.flush_end_plate(
        **{name: i[f"{name}_mm"] for name in ("d", "tf", "bp", "g", "pt", "pb")}
    )
    plate = sni.PHI_FLEXURE * sni.end_plate_strength(fy=i["Fpy_MPa"], t=i["tp_mm"], y=y) / KNM
    levers = 2 * (i["d_mm"] - i["tf_mm"] / 2 - i["pt_mm"]) - i["pb_mm"]
    bolt = sni.bolt_tensile_strength(diameter=i["db_mm"], fnt=i["Fnt_MPa"])
    bolts = sni.PHI_BOLT * sni.end_plate_bolt_strength(bolt=bolt, levers=levers) / KNM
    agrees(
        case,
        u_mm=u,
        Y_mm=y,
        tp_required_mm=i["tp_mm"] * np.sqrt(i["Mu_kNm"] / plate),
        phiMpl_kNm=plate,
        phiMnp_kNm=bolts,
        passes=bool(min(plate, bolts) >= i["Mu_kNm"]),
    )


def test_fillet_weld(worked_case):
    case = worked_case("steel-25")
    i = case["inputs"]
    rn = sni.PHI_WELD * sni.fillet_strength(
        leg=i["leg_mm"], length=i["length_mm"], fexx=i["FEXX_MPa"]
    )
    agrees(case, phiRn_N_per_mm=rn / i["length_mm"], phiRn_kN=rn / KN)


def test_base_plate(worked_case):
    case = worked_case("steel-26")
    i = case["inputs"]
    plate, pu, mu = {"n": i["N_mm"], "b": i["B_mm"]}, i["Pu_kN"] * KN, i["Mu_kNm"] * KNM
    area = i["N_mm"] * i["B_mm"]
    root = sni.confinement(**plate, pedestal_n=i["pedestal_N_mm"], pedestal_b=i["pedestal_B_mm"])
    fp_max = sni.design_bearing_stress(fc=i["fc_MPa"], confinement=root)
    reach = sni.plate_cantilever(
        **plate, d=i["d_mm"], bf=i["bf_mm"], bearing_ratio=pu / (fp_max * area)
    )
    bearing = sni.base_bearing(pu=pu, mu=mu, **plate, fp_max=fp_max, anchor=340)
    assert bearing.tension == 0
    agrees(
        case,
        sqrt_A2_A1=root,
        phiPp_kN=fp_max * area / KN,
        l_mm=reach,
        e_mm=(i["N_mm"] - bearing.length) / 2,
        e_crit_mm=sni.critical_eccentricity(pu=pu, **plate, fp_max=fp_max),
        fp_MPa=bearing.pressure,
        tp_axial_only_mm=sni.thickness_for_bearing(
            cantilever=reach, pressure=pu / area, fy=i["Fy_MPa"]
        ),
        tp_required_mm=sni.thickness_for_bearing(
            cantilever=reach, pressure=bearing.pressure, fy=i["Fy_MPa"]
        ),
    )


def test_a_lifting_base_plate_is_in_equilibrium_or_says_that_it_cannot_be():
    plate = {"n": 600.0, "b": 400.0, "fp_max": 15.0, "anchor": 250.0}
    length, pressure, tension = sni.base_bearing(pu=200e3, mu=150e6, **plate)
    thrust = length * pressure * 400
    assert thrust - tension == pytest.approx(200e3)
    assert thrust * (300 - length / 2) + tension * 250 == pytest.approx(150e6)
    assert np.isnan(sni.base_bearing(pu=200e3, mu=2000e6, **plate).tension)
    # Under uplift alone, each side takes half.
    assert sni.base_bearing(pu=-100e3, mu=0.0, **plate) == pytest.approx((0, 0, 50e3))


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        # Table J3.1M: 91, 142 and 205 kN
        (sni.pretension(diameter=np.array([16, 20, 24]), fu=830), [91e3, 142e3, 205e3]),
        (sni.slip_resistance(tb=142e3, mu=0.3), 48_138),  # 0.3 × 1.13 × 142 000
        (sni.tensile_stress_with_shear(fnt=620, fnv=372, frv=200), 361.6),  # 806 - 620 × 200 / 279
        (sni.min_edge_distance(diameter=np.array([20, 40])), [26, 50]),
        (sni.min_fillet_leg(t=np.array([6, 10, 19, 25])), [3, 5, 6, 8]),
        # 0.6 × 485 × 1.5 × 4.243
        (sni.fillet_strength(leg=6, length=1, fexx=485, angle=np.pi / 2), 1852),
        (sni.effective_weld_length(leg=5, length=1000), 800),  # 1.2 - 0.002 × 200
        (sni.whitmore_width(length=100, width=60), 175.5),
        # b' = 40, tc² = 4 × 1e5 × 40 / (0.9 × 100 × 370) = 480.5; α' > 1; 144 / 480.5 × 1.78
        (
            sni.prying_factor(bolt=1e5, t=12, fu=370, a=40, b=50, p=100, diameter=20, hole=22),
            0.5335,
        ),
        (sni.prying_factor(bolt=1e5, t=25, fu=370, a=40, b=50, p=100, diameter=20, hole=22), 1),
        # Lc/r = 69.3, Fe = 411.2, Fcr = 188.0
        (sni.plate_compressive_strength(fy=240, width=200, t=10, lc=200), 376e3),
        (sni.PHI_BOLT * sni.anchor_shear_strength(diameter=19.05, fu=400), 38.5e3),
        # √(4 × 200 000 × 50 / (0.9 × 240 × 400))
        (sni.thickness_for_anchors(tension=200e3, lever=50, b=400, fy=240), 21.52),
    ],
)
def test_other_provisions_match_hand_calculations(found, expected):
    assert found == pytest.approx(expected, rel=4e-3)
