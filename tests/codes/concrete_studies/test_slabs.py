"""The slabs of the office, the four-storey frame and the campus block."""

import pytest

from ifc_sni.codes import sksni_t15_1991 as old
from ifc_sni.design.concrete.slabs import strip
from ifc_sni.project.notation import bar_area
from tests.codes.concrete_studies.demands import (
    slab_moment,
    slab_steel,
)


@pytest.mark.parametrize("id", ["office-slab-support-steel", "office-slab-minimum-steel"])
def test_slab_steel(case, id):
    c, holds = case(id)
    moment, fc, fy = c.Mu_kNm_per_m * 1000, c.fc_MPa, c.fy_MPa
    needed = slab_steel(moment, fc, fy, c.d_mm, c.h_mm)
    widest = old.max_slab_bar_spacing(h=c.h_mm, two_way=True)
    holds(
        rho_flexure=strip.required_steel(old, moment, fc, fy, c.d_mm) / c.d_mm,
        As_required_mm2_per_m=needed,
        s_max_mm=min(1000 * bar_area(c.bar_mm) / needed, widest),
        Mn_kNm_per_m=slab_moment(fc, fy, c.bar_mm, c.spacing_mm, c.d_mm),
    )


def test_slab_thickness(case):
    c, holds = case("office-roof-slab-thickness")
    ln, beta = c.clear_long_mm, c.clear_long_mm / c.clear_short_mm
    holds(h_min_mm=old.min_two_way_thickness(ln=ln, beta=beta, alpha_fm=5, fy=c.fy_MPa))


@pytest.mark.parametrize("id", ["campus-10", "campus-11"])
def test_two_way_slab(case, id):
    c, holds = case(id)
    (gravity,) = old.strength_combinations(["D", "L"])
    qu, fc, fy = gravity.apply({"D": c.D_kPa, "L": c.L_kPa}), c.fc_MPa, c.fy_MPa
    short, long = (1000 * span - c.beam_width_mm for span in (c.lx_m, c.ly_m))
    # At twice the span, so that the floors of 90 and 120 mm do not govern.
    stiff, bare = (
        old.min_two_way_thickness(ln=2 * long, beta=long / short, alpha_fm=alpha, fy=fy) / 2
        for alpha in (5, 0)
    )
    holds(qu_kPa=qu, h_lower_mm=stiff, h_upper_mm=bare)
    for way, coefficient, apart, layers in (("x", c.Cx, c.sx_mm, 0.5), ("y", c.Cy, c.sy_mm, 1.5)):
        d, moment = c.h_mm - c.cover_mm - layers * c.bar_mm, qu * c.lx_m**2 * coefficient
        holds(**{f"As{way}_req_mm2_per_m": slab_steel(moment, fc, fy, d, c.h_mm)})
        holds(**{f"Mn{way}_kNm_per_m": slab_moment(fc, fy, c.bar_mm, apart, d)})
