from dataclasses import replace

import pytest

from ifc_sni.codes import sni2847_2019 as sni
from ifc_sni.fire.section import Stiffness
from ifc_sni.pipeline import make_subject, read_model
from ifc_sni.project import load_project
from ifc_sni.repair.proofs.jacket_column import jacketed_surface
from ifc_sni.repair.state import jackets
from sample_models import Bar, Box, Rectangle, find, grid_frame, to_ifc
from tests.rules.retrofit.repairing import (
    COLUMN,
    FRAME,
    SCHEDULE,
    SOUND,
    STUDY,
    all_of,
    failing,
    of,
    project,
    run,
    sheet,
)

SPECIAL = {"building": {"system": "SRPMK"}}


def jacket(rule, keys, roof_kpa=1.0, where=None, survey=None, **tables):
    rule = f"retrofit.jacket.{rule}"
    results = run(project(COLUMN, keys, roof_kpa, **tables), select=rule, survey=survey)
    return of(results, rule, COLUMN, where)


@pytest.fixture(scope="module")
def study():
    return run(project(COLUMN, STUDY, **SPECIAL), select="retrofit")


def test_the_section_matches_the_worked_cases(worked_case):
    subject = make_subject(read_model(to_ifc(FRAME)), load_project(project(COLUMN, STUDY)))
    (found,) = subject.get(jackets).values()
    surface = jacketed_surface(sni, found.section, 24.9, found.core, 28.22, found.main)
    moments = surface.moment_at(909.4e3, [1, 0], [0, 1]) / 1e6
    expected = worked_case("fire-13")["expected"]
    assert moments == pytest.approx(
        [expected["phiMn_at_Pu_depth_h_kNm"], expected["phiMn_at_Pu_depth_b_kNm"]], rel=0.01
    )
    ratio = (28.22 / 24.9) ** 0.5
    inertia = found.transformed(ratio, Stiffness(0.43, 0.43, 0.43)).i_major
    assert 0.8 * inertia / (ratio * found.core.i_major) == pytest.approx(
        worked_case("fire-15")["expected"]["EI_over_unheated_core"], rel=0.005
    )


def test_the_studys_jacket_is_strong_enough_but_badly_detailed(study, worked_case):
    expected = worked_case("fire-14")["expected"]
    whole = worked_case("fire-13")["expected"]["phiPn_max_kN"]
    axial = of(study, "retrofit.jacket.axial", COLUMN)
    assert (axial.status, axial.capacity) == ("pass", pytest.approx(0.9 * whole, rel=1e-3))
    assert of(study, "retrofit.jacket.interaction", COLUMN).status == "pass"
    assert of(study, "retrofit.jacket.thickness", COLUMN).status == "pass"
    steel = of(study, "retrofit.jacket.steel_ratio", COLUMN)
    assert (steel.status, steel.remedy) == ("fail", f"Use {expected['bars_needed']}D16.")
    assert steel.values["steel_ratio"] == pytest.approx(expected["steel_ratio"], rel=1e-3)
    hoops = of(study, "retrofit.jacket.ties", COLUMN, "confinement")
    assert (hoops.demand, hoops.capacity) == pytest.approx(
        (expected["Ash_required_across_h_mm2"], expected["Ash_provided_mm2"]), rel=1e-3
    )
    assert "584 mm apart; at most 350" in hoops.message
    assert f"at most {expected['s_max_hinge_mm']} " in hoops.message
    concrete = of(study, "retrofit.jacket.concrete", COLUMN)
    assert (concrete.status, concrete.demand) == ("fail", pytest.approx(33.22))
    assert of(study, "retrofit.jacket.interface", COLUMN).status == "not_checked"


def test_shear_by_hand(study):
    # In a special frame, a lightly loaded column has no Vc. Vs = 157.08 × 400 × d / 150.
    check = of(study, "retrofit.jacket.shear", COLUMN)
    d = {"major axis": 642, "minor axis": 442}[check.where]
    assert check.capacity == pytest.approx(0.9 * 0.75 * 157.08 * 400 * d / 150e3, rel=1e-3)


@pytest.mark.parametrize(
    ("rule", "changes", "status"),
    [
        ("steel_ratio", {}, "pass"),
        ("steel_ratio", {"bars": "40D32"}, "fail"),  # 9.2 %
        ("steel_ratio", {"bars": "14P19"}, "fail"),
        ("steel_ratio", {"bars": None}, "not_checked"),
        ("ties", {}, "pass"),
        ("ties", {"ties": "5D10-310"}, "fail"),  # 16 × 19 = 304
        ("ties", {"ties": None}, "not_checked"),
        ("shear", {}, "pass"),
        ("shear", {"ties": None}, "not_checked"),
        ("thickness", {"b_mm": 480}, "fail"),
        ("thickness", {"b_mm": 480, "sprayed": True}, "pass"),  # 40 + 10 + 19 + 20 = 89
        ("thickness", {"b_mm": 700, "h_mm": 500}, "pass"),
        ("thickness", {"b_mm": 250}, "fail"),
        ("thickness", {"b_mm": None}, "not_checked"),
        ("thickness", {"b_mm": None, "diameter_mm": 790}, "pass"),  # the diagonal is 583
        ("concrete", {}, "pass"),
        ("concrete", {"fc_MPa": None}, "not_checked"),
        ("axial", {"b_mm": 320}, "not_checked"),
        ("interaction", {"fc_MPa": None}, "not_checked"),
        ("interaction", {"anchored": False}, "not_checked"),
        ("interface", {"dowels": "D13-600"}, "fail"),
        ("interface", {"dowels": None}, "not_checked"),
    ],
)
def test_each_outcome(rule, changes, status):
    assert jacket(rule, SOUND | changes).status == status


def strongly_shaken(anchored):
    config = project(COLUMN, SOUND | {"anchored": anchored}, **SPECIAL)
    config["site"] = {"Ss": 1.5, "S1": 0.6, "site_class": "SD"}
    config["building"] = config["building"] | {"risk_category": "IV"}
    return config


@pytest.mark.parametrize(
    ("old_bars", "anchored", "status"),
    [
        ("4D10", True, "pass"),
        ("4D10", None, "not_checked"),
        ("4D10", False, "fail"),
        ("12D25", None, "pass"),
    ],
)
def test_bending_passes_on_new_bars_only_if_they_are_said_to_be_anchored(
    tmp_path, old_bars, anchored, status
):
    # The one stiff column draws the earthquake. Under 300 kN, 4D10 give at most
    # (300 + 126) kN × 0.25 m = 106 kNm about its minor axis; 14D19 or 12D25 give over 300.
    schedule = sheet(tmp_path, "schedule", *SCHEDULE, f"{COLUMN},,,,,D10-150,{old_bars},40")
    config = strongly_shaken(anchored)
    results = run(config, select="retrofit.jacket", schedule=schedule)
    check = of(results, "retrofit.jacket.interaction", COLUMN)
    assert (check.status, "anchored" in check.needs) == (status, status == "not_checked")
    asked = of(results, "retrofit.jacket.anchorage", COLUMN).status
    assert asked == ("not_checked" if anchored is None else "pass")


def test_the_ordinary_check_does_not_pass_on_bars_that_may_not_be_anchored(tmp_path):
    schedule = sheet(tmp_path, "schedule", *SCHEDULE, f"{COLUMN},,,,,D10-150,4D10,40")
    config = strongly_shaken(anchored=None)
    ordinary = "concrete.column.interaction"
    alone = of(run(config, select=ordinary, schedule=schedule), ordinary, COLUMN)
    assert "retrofit.anchored" in alone.assumed
    both = run(config, select=f"{ordinary},retrofit.jacket.interaction", schedule=schedule)
    own = [(check.rule, check.status) for check in both.checks if check.keys == alone.keys]
    assert own == [("retrofit.jacket.interaction", "not_checked")]


@pytest.mark.parametrize(("roughened", "friction"), [(True, 1.0), (False, 0.6)])
def test_interface_by_hand(roughened, friction):
    check = jacket("interface", SOUND | {"roughened": roughened, "propped": True})
    pu = jacket("axial", SOUND).demand
    share = 200 / (200 + 150 * (28.22 / 35) ** 0.5)
    assert check.values["jacket_load_kN"] == pytest.approx(share * pu, rel=1e-3)
    assert check.capacity == pytest.approx(0.75 * friction * 132.73 * 400 / 200**2, rel=1e-3)


@pytest.mark.parametrize(
    ("row", "roof_kpa", "status", "capacity"),
    [
        # The jacket alone: 0.9 × 0.52 × (21.165 × 197 185 + 400 × 2815) = 2480 kN.
        # A core of 10 MPa adds 0.468 × 8.5 × 150 000 = 597 kN.
        ("heavy,10,", 40, "pass", 3077),
        ("heavy,10,", 50, "fail", 3077),
        ("heavy,,10", 40, "not_checked", None),  # a hammer alone
    ],
)
def test_a_burnt_core_stays_weak(tmp_path, row, roof_kpa, status, capacity):
    survey = sheet(tmp_path, "survey", "element,grade,core_fc_MPa,hammer_fc_MPa", f"{COLUMN},{row}")
    check = jacket("axial", STUDY, roof_kpa, survey=survey)
    assert (check.status, check.capacity) == (
        status,
        capacity and pytest.approx(capacity, rel=1e-3),
    )


@pytest.mark.parametrize(("propped", "status"), [(None, "fail"), (True, "pass")])
def test_a_weak_core_must_be_propped(tmp_path, propped, status):
    survey = sheet(tmp_path, "survey", "element,grade,core_fc_MPa", f"{COLUMN},heavy,10")
    check = jacket("preload", STUDY | {"propped": propped}, 20, survey=survey)
    capacity = None if propped else pytest.approx(0.52 * 0.85 * 10 * 150)
    assert (check.status, check.capacity) == (status, capacity)


@pytest.mark.parametrize(("roughened", "statuses"), [("yes", {"not_checked"}), ("no", set())])
def test_a_roughened_surface_alone_asks_for_its_jacket(tmp_path, roughened, statuses):
    survey = sheet(tmp_path, "survey", "element,grade,roughened", f"{COLUMN},moderate,{roughened}")
    rule = "retrofit.jacket.axial"
    checks = run(project(), select=rule, survey=survey).checks
    assert {check.status for check in checks if check.rule == rule and check.guids} == statuses


def drawn(**changes):
    outer = {"name": "Jaket", "type_name": "KP", "profile": Rectangle(500, 700), "top": 3400}
    return [*FRAME, replace(find(FRAME, COLUMN), **outer | {"material": "Beton K-300"} | changes)]


def test_a_jacket_weighs_once_whether_declared_or_drawn(tmp_path):
    schedule = sheet(tmp_path, "schedule", "element,bars,ties", "Jaket,14D16,D10-150")
    bare = run(project(), select="retrofit")
    both = project(COLUMN, STUDY)
    for results in (
        run(both, select="retrofit"),
        run(both, drawn(), select="retrofit"),
        run(project(), drawn(), select="retrofit", schedule=schedule),
    ):
        added = results.loads.grounded_kN["D"] - bare.loads.grounded_kN["D"]
        assert added == pytest.approx(0.2 * 3.4 * 24, rel=1e-3)
        assert of(results, "retrofit.jacket.axial", COLUMN).capacity == pytest.approx(3966, abs=2)
        assert not results.notes


def test_a_drawn_jacket_with_no_bars_or_out_of_place_is_not_checked():
    results = run(project(), drawn(), select="retrofit")
    assert of(results, "retrofit.jacket.thickness", COLUMN).status == "pass"
    assert "bars" in of(results, "retrofit.jacket.axial", COLUMN).needs
    shifted = run(project("Jaket", STUDY), drawn(at=(6060, 6000)), select="retrofit")
    assert "not centred" in of(shifted, "retrofit.jacket.axial", COLUMN).message


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (None, {"concrete.column.axial", "concrete.column.interaction"}),
        (SOUND, set()),
        (SOUND | {"bars": None}, {"concrete.column.axial", "concrete.column.interaction"}),
        (SOUND | {"bars": "8D16"}, {"retrofit.jacket.steel_ratio"}),
    ],
)
def test_only_a_sound_jacket_clears_an_overloaded_column(tmp_path, keys, expected):
    schedule = sheet(tmp_path, "schedule", *SCHEDULE, f"{COLUMN},,,,,3D10-100,8D16,40")
    weak = {"override": [{"elements": [COLUMN], "fc_MPa": 17}]}
    config = project(keys and COLUMN, keys and keys | {"propped": True}, 28, **weak)
    results = run(config, schedule=schedule, select="concrete.column,retrofit")
    own = {
        rule
        for rule in failing(results)
        if "fail" in [c.status for c in all_of(results, rule, COLUMN)]
    }
    assert own == expected


def test_drift_is_that_of_the_repaired_frame():
    site = {"site": {"Ss": 1.0, "S1": 0.4, "site_class": "SD"}}
    before = run(project(**site), select="seismic.drift")
    after = run(project("K1", SOUND | {"b_mm": 700}, **site), select="seismic.drift")
    assert after.seismic["W_kN"] > before.seismic["W_kN"]
    assert max(c.demand for c in after.checks) < 0.6 * min(c.demand for c in before.checks)


def test_a_footing_carries_the_jacket():
    model, site = grid_frame(heights=(4000,), footing=(1500, 500)), {"soil_bearing_kPa": 200}
    bare, repaired = (
        of(run(config, model, select="foundation.bearing"), "foundation.bearing", "F-B2")
        for config in (project(site=site), project(COLUMN, SOUND | {"b_mm": 700}, site=site))
    )
    # (0.49 − 0.16) m² × 3.4 m × 24 kN/m³ on 2.25 m², give or take what the beams share out
    assert repaired.demand - bare.demand == pytest.approx(12.0, rel=0.2)


def test_a_hollow_jacket_in_the_model_is_read_as_one():
    results = run(project(), drawn(profile=Box(500, 700, 100)), select="retrofit")
    assert of(results, "retrofit.jacket.thickness", COLUMN).capacity == pytest.approx(100)


def test_modelled_bars_outside_the_core_are_the_jackets():
    old = [(x, y, 13) for x in (-100, 100) for y in (-200, 200)]
    new = [(x, y, 25) for x in (-190, 190) for y in (-290, -100, 100, 290)]
    bars = [
        Bar(f"bar {n}", [(6000 + x, 6000 + y, z) for z in (0, 4000)], diameter)
        for n, (x, y, diameter) in enumerate(old + new)
    ]
    results = run(project(), [*drawn(), *bars], select="retrofit.jacket.steel_ratio")
    check = of(results, "retrofit.jacket.steel_ratio", COLUMN)
    assert check.values["steel_ratio"] == pytest.approx(8 * 490.87 / 350_000, rel=1e-3)
