import pytest

from ifc_sni.errors import InputError
from tests.rules.retrofit.repairing import (
    BEAM,
    COLUMN,
    SCHEDULE,
    SOUND,
    all_of,
    of,
    project,
    run,
    sheet,
)

SHEET = {"method": "frp", "fibre": "carbon", "environment": "interior", "ply_mm": 0.167}
SHEET |= {"modulus_MPa": 230_000, "rupture_strain": 0.015, "pull_off_MPa": 1.5}
SOFFIT = SHEET | {"plies": 2, "width_mm": 300, "propped": True}
WRAP = SHEET | {"wrap_plies": 4, "corner_radius_mm": 30}
STRAPS = {"method": "steel_jacket", "fy_MPa": 240, "strap_thickness_mm": 6}
STRAPS |= {"strap_width_mm": 50, "strap_spacing_mm": 150}
PLATE = {"method": "steel_jacket", "fy_MPa": 240, "plate_thickness_mm": 8, "plate_width_mm": 200}
PLATE |= {"connection_kN": 200}
ANGLES = STRAPS | {"angle_area_mm2": 940, "connection_kN": 100}


@pytest.fixture
def checked(tmp_path):
    schedule = sheet(tmp_path, "schedule", *SCHEDULE, f"{COLUMN},,,,,D10-150,12D13,40")

    def check(name, keys, roof_kpa=1.0, fc=20, **options):
        concrete = {"override": [{"elements": [COLUMN], "fc_MPa": fc}]}
        options = {"schedule": schedule, "select": "retrofit"} | options
        return run(project(name, keys, roof_kpa, **concrete), **options)

    return check


def test_confinement_and_straps_match_the_worked_case(checked, worked_case):
    expected = worked_case("fire-17")["expected"]
    results = checked(COLUMN, WRAP)
    axial = of(results, "retrofit.frp.confinement", COLUMN, "axial load")
    assert axial.capacity == pytest.approx(expected["phiPn_kN"], rel=0.005)
    # Unwrapped: 0.52 × (17 × 148 407 + 400 × 1593) = 1643 kN.
    assert of(results, "retrofit.frp.limit", COLUMN).capacity == pytest.approx(1643, rel=0.005)
    shear = of(
        checked(COLUMN, STRAPS | {"strap_spacing_mm": 200}), "retrofit.steel_jacket.shear", COLUMN
    )
    size = {"major axis": 500, "minor axis": 300}[shear.where]
    assert shear.values["added_kN"] == pytest.approx(expected["Vj_straps_kN"] * size / 500)


def test_a_soffit_by_hand(checked):
    # Debonding at 0.41 √(24.9 / 76 820) = 0.00738 gives 170.1 kN; 4D19 give 453.6 kN at d = 540.5.
    # With a lever short by about 20 mm: 0.9 × (453.6 × 0.520 + 0.85 × 170.1 × 0.580) = 287.8.
    frp = of(checked(BEAM, SOFFIT), "retrofit.frp.flexure", BEAM, "span bottom")
    assert frp.values["frp_strain"] == pytest.approx(0.00738, rel=1e-3)
    assert frp.capacity == pytest.approx(287.8, rel=0.01)
    # The connection governs, at 0.9 × 200 kN: 0.9 × (453.6 × 0.530 + 180 × 0.590) = 312.
    plate = of(checked(BEAM, PLATE), "retrofit.steel_jacket.flexure", BEAM, "span bottom")
    assert plate.capacity == pytest.approx(312, rel=0.04)


def test_the_limit_takes_the_wide_stirrups_in_the_span(checked, tmp_path):
    # 0.75 × (0.17 √24.9 × 300 × 540.5 + 157.1 × 400 × 540.5 / 400) = 166.8 kN; the ends have 358.
    schedule = sheet(tmp_path, "wide", *SCHEDULE[:2], SCHEDULE[2].replace("-100", "-100/400"))
    results = checked(BEAM, SHEET | {"wrap_plies": 1}, schedule=schedule)
    assert of(results, "retrofit.frp.limit", BEAM).capacity == pytest.approx(166.8, rel=0.005)


@pytest.mark.parametrize(
    ("stirrups", "width", "spacing", "added"),
    [
        # d = 540.5, so d/4 = 135 and d/2 = 270. A full wrap at a strain of 0.004 over 390.5 mm
        # gives 2 × 0.167 × 230 000 × 0.004 × 390.5 = 120.0 kN, times width over spacing.
        pytest.param("D10-250", 100, 230, 120.0 * 100 / 230, id="gap-within-d/4"),
        pytest.param("D10-250", 100, 240, 0, id="gap-over-d/4"),
        pytest.param("D10-250", 200, 300, 0, id="centres-over-d/2"),
        # 0.33 √24.9 × 300 × 540.5 = 267.0 kN, and D10-150 give 226.4 of it.
        pytest.param("D10-150", 100, 200, 40.6, id="high-shear-centres-over-d/4"),
        pytest.param("D10-150", 100, 125, 96.0, id="high-shear-centres-within-d/4"),
    ],
)
def test_strips_count_only_if_close_enough(checked, tmp_path, stirrups, width, spacing, added):
    schedule = sheet(tmp_path, "own", *SCHEDULE[:2], f"B1,4D19,3D19,3D19,4D19,{stirrups},,40")
    keys = {"wrap_plies": 1, "wrap": "full", "strip_width_mm": width, "strip_spacing_mm": spacing}
    check = of(checked(BEAM, SHEET | keys, schedule=schedule), "retrofit.frp.shear", BEAM)
    assert check.values["added_kN"] == pytest.approx(added, rel=0.005)


@pytest.mark.parametrize(("spacing", "added"), [(130, 104.6 * 50 / 130), (140, 0)])
def test_a_columns_strips_are_spaced_by_its_effective_depth(checked, tmp_path, spacing, added):
    # 400 × 400 has d = 340.5: a gap of 90 is within h/4 and over d/4 = 85.
    # One ply all along gives 2 × 0.167 × 230 000 × 0.004 × 340.5 = 104.6 kN.
    schedule = sheet(tmp_path, "own", *SCHEDULE, "K-A1-1,,,,,D10-300,12D19,40")
    keys = WRAP | {"wrap_plies": 1, "strip_width_mm": 50, "strip_spacing_mm": spacing}
    check = of(checked("K-A1-1", keys, schedule=schedule), "retrofit.frp.shear", "K-A1-1")
    assert check.values["added_kN"] == pytest.approx(added, rel=0.005)


def test_no_face_of_a_plated_beam_passes_on_a_provisional_strength(checked, tmp_path):
    survey = sheet(tmp_path, "survey", "element,grade,hammer_fc_MPa", f"{BEAM},heavy,20")
    checks = all_of(checked(BEAM, PLATE, survey=survey), "retrofit.steel_jacket.flexure", BEAM)
    assert len(checks) > 1
    assert {check.status for check in checks} == {"not_checked"}


def test_angles_by_hand(checked):
    # Four angles at 90 kN, less the concrete that they are taken to displace.
    axial = of(checked(COLUMN, ANGLES), "retrofit.steel_jacket.axial", COLUMN)
    assert axial.capacity == pytest.approx(1643 + 0.52 * 4 * (90 - 17 * 0.94), rel=0.005)


@pytest.mark.parametrize(
    ("rule", "name", "keys", "roof_kpa", "status"),
    [
        ("frp.flexure", BEAM, SOFFIT, 1, "pass"),
        ("frp.flexure", BEAM, SOFFIT, 30, "fail"),
        ("frp.flexure", BEAM, SOFFIT | {"ply_mm": None}, 1, "not_checked"),
        ("frp.limit", BEAM, SOFFIT, 35, "fail"),
        ("frp.shear", BEAM, SHEET | {"wrap_plies": 1}, 1, "pass"),
        ("frp.shear", BEAM, SHEET | {"wrap_plies": 1}, 40, "fail"),
        ("frp.shear", COLUMN, WRAP | {"strip_width_mm": 100}, 1, "not_checked"),
        ("frp.confinement", COLUMN, WRAP, 35, "fail"),
        ("frp.confinement", COLUMN, WRAP | {"corner_radius_mm": None}, 1, "not_checked"),
        ("frp.substrate", BEAM, SOFFIT, 1, "pass"),
        ("frp.substrate", BEAM, SOFFIT | {"pull_off_MPa": 1.2}, 1, "fail"),
        ("frp.substrate", BEAM, SOFFIT | {"pull_off_MPa": None}, 1, "not_checked"),
        ("steel_jacket.spacing", COLUMN, STRAPS, 1, "pass"),
        ("steel_jacket.spacing", COLUMN, STRAPS | {"strap_spacing_mm": 200}, 1, "fail"),
        ("steel_jacket.shear", BEAM, STRAPS, 1, "not_checked"),
        ("steel_jacket.shear", BEAM, STRAPS | {"anchored": True}, 1, "pass"),
        ("steel_jacket.shear", BEAM, STRAPS | {"anchored": True}, 45, "fail"),
        ("steel_jacket.flexure", BEAM, PLATE, 30, "fail"),
        ("steel_jacket.flexure", BEAM, PLATE | {"connection_kN": None}, 1, "not_checked"),
        ("steel_jacket.interaction", COLUMN, ANGLES, 1, "pass"),
        ("steel_jacket.interaction", COLUMN, ANGLES, 35, "fail"),
        ("steel_jacket.axial", COLUMN, ANGLES | {"connection_kN": None}, 1, "not_checked"),
        ("method", "S-A1-1", SOFFIT, 1, "not_checked"),
        ("method", COLUMN, WRAP | {"b_mm": 500}, 1, "not_checked"),
    ],
)
def test_each_outcome(checked, rule, name, keys, roof_kpa, status):
    checks = all_of(checked(name, keys, roof_kpa), f"retrofit.{rule}", name)
    statuses = {check.status for check in checks}
    assert statuses == {status} or status == "fail" in statuses


def test_nothing_is_bonded_to_weak_concrete_or_unknown_bars(checked):
    assert of(checked(COLUMN, WRAP, fc=15), "retrofit.frp.substrate", COLUMN).status == "fail"
    unknown = of(checked(BEAM, SOFFIT, schedule=None), "retrofit.frp.flexure", BEAM)
    assert unknown.status == "not_checked"


@pytest.mark.parametrize(
    ("grade", "method", "status"),
    [
        ("moderate", "surface_repair", "pass"),
        ("heavy", "surface_repair", "fail"),
        ("severe", "concrete_jacket", "fail"),
        ("severe", "replace", "pass"),
    ],
)
def test_the_method_must_match_the_damage(checked, tmp_path, grade, method, status):
    survey = sheet(tmp_path, "survey", "element,grade,fire_minutes", f"{COLUMN},{grade},30")
    results = checked(
        COLUMN, {"method": method}, survey=survey, select="retrofit.method,fire.damage"
    )
    assert of(results, "retrofit.method", COLUMN).status == status
    assert results.ok() == (status == "pass")


def test_half_a_ply_is_refused():
    with pytest.raises(InputError, match="whole number"):
        run(project(BEAM, SOFFIT | {"plies": 1.5}))


@pytest.mark.parametrize(
    ("grade", "rule"),
    [("moderate,30", "retrofit.frame.residual"), ("none,", "fire.residual.flexure")],
)
def test_a_wrap_leaves_a_beams_bending_to_be_judged_in_the_repaired_frame(tmp_path, grade, rule):
    # A U-wrap adds nothing in bending, so it may not change the verdict on it.
    rows = (f"{COLUMN},heavy,120", f"{BEAM},{grade}")
    sheets = {
        "survey": sheet(tmp_path, "survey", "element,grade,fire_minutes", *rows),
        "schedule": sheet(tmp_path, "schedule", *SCHEDULE),
    }
    config = project(COLUMN, SOUND, 6)
    wrap = {"elements": [BEAM], **SHEET, "wrap_plies": 1}
    bare, wrapped = (
        [c.values["ratio_repaired"] for c in all_of(run(each, select=rule, **sheets), rule, BEAM)]
        for each in (config, config | {"retrofit": [*config["retrofit"], wrap]})
    )
    assert bare and wrapped == pytest.approx(bare)
