"""The grades and load combinations of the office, the four-storey frame and the campus block."""

import numpy as np

from ifc_sni.codes import sksni_t15_1991 as old
from ifc_sni.model.strengths import concrete_grades


def test_grade_constants(case):
    c, holds = case("office-grade-constants")
    fc = np.array(c.fc_MPa)
    most = old.max_flexural_steel(fc=fc, fy=c.fy_MPa, b=1, dt=1, beta1=old.beta1(fc=fc))
    least = old.min_flexural_steel(fc=50, fy=c.fy_MPa, bw=1, d=1)
    holds(beta1=old.beta1(fc=fc), rho_max=most, rho_b=most / 0.75, rho_min=least)
    holds(Ec_MPa=old.elastic_modulus(fc=fc))


def test_a_cube_grade_is_converted(case):
    c, holds = case("frame4-cube-grade")
    (grade,) = concrete_grades(f"K-{c.K_kgf_cm2}")
    # The usual 0.083 K takes 1 kgf/cm² as 0.1 MPa, where the case has 0.0981.
    holds(fc_MPa=grade.fc * 0.980665)


def test_combinations(case):
    c, holds = case("campus-14")
    effects = {"D": c.MD_kNm, "L": c.ML_kNm, "Ex": c.MEx_kNm, "Ey": c.MEy_kNm}
    rows = {row.name: row for row in old.strength_combinations(effects, orthogonal=True)}
    holds(gravity_kNm=rows["1.2D+1.6L"].apply(effects))
    reduced = effects | {"L": 0.9 * c.ML_kNm}
    for word, sign in (("plus", "+"), ("minus", "-")):
        for one, other in ("xy", "yx"):
            name = f"1.05D{sign}1.05E{one}{sign}0.315E{other}+1.05L"
            holds(**{f"{word}_{one}_kNm": rows[name].apply(reduced)})
