"""The burnt campus block in Padang."""

from pathlib import Path

import pytest

import ifc_sni
from ifc_sni import pipeline
from ifc_sni.loads import gravity_loads
from ifc_sni.project import load_project
from sample_models import Beam, Rectangle, grid_frame, write
from sample_models.fire_campus import building
from tests.rules.fire.burning import Checks

FOLDER = Path(building.__file__).parent
HEAVY_COLUMN, HEAVY_BEAM = "K1-B3", "B1-L2-3-AB"


def campus(survey):
    results = ifc_sni.check(
        FOLDER / "model.ifc",
        FOLDER / "project.toml",
        schedule=FOLDER / "schedule.csv",
        survey=FOLDER / survey,
        select="fire,seismic",
    )
    return Checks(building.build(), results)


@pytest.fixture(scope="module")
def full():
    return campus("survey-b.csv")


def test_hammer_strengths_alone_are_flagged_and_not_reduced_again():
    checks = campus("survey-a.csv")
    assert checks.names("fire.evidence", "not_checked") == checks.names("fire.evidence")
    assert "hammer" in checks.one("fire.evidence", HEAVY_COLUMN).message
    assert any(c.status == "fail" and "0.627" in c.message for c in checks.all)  # SDS is 0.903
    upper = checks.one("fire.residual.axial", "K2-B3")
    assert (upper.status, upper.values["fc_MPa"]) == ("not_checked", 28.22)


def test_the_heavily_damaged_columns(full, worked_case):
    expected = worked_case("fire-08")["expected"]
    values = full.one("fire.residual.axial", HEAVY_COLUMN).values
    assert values["Po_before_kN"] == pytest.approx(expected["Po_unheated_kN"], rel=1e-3)
    assert values["Po_kN"] == pytest.approx(expected["Po_residual_kN"], rel=5e-3)
    assert values["EI_major_kept"] == pytest.approx(expected["EI_ratio_depth_h"], rel=0.01)
    assert values["EI_minor_kept"] == pytest.approx(expected["EI_ratio_depth_b"], rel=0.01)


def test_the_heavily_damaged_beams_failed_before_the_fire(full, worked_case):
    expected = worked_case("fire-09")["expected"]
    faces = {check.where: check for check in full.of("fire.residual.flexure", HEAVY_BEAM)}
    hogging, sagging = faces["end top"], faces["span bottom"]
    assert hogging.status == "fail" and hogging.values["failed_before_fire"]
    assert hogging.values["Mn_before_kNm"] == pytest.approx(expected["Mn_unheated_kNm"], rel=0.01)
    # The case leaves out the bars of the other face and the flange, which can only add.
    assert expected["Mn_hogging_kNm"] < hogging.values["Mn_kNm"] < 1.06 * expected["Mn_hogging_kNm"]
    assert expected["Mn_sagging_kNm"] < sagging.values["Mn_kNm"] < sagging.values["Mn_before_kNm"]
    assert sagging.values["bar_peak_C"] == pytest.approx(expected["corner_bar_peak_C"], rel=0.01)
    shear = full.worst("fire.residual.shear", HEAVY_BEAM).values
    assert shear["Vs_kN"] == pytest.approx(expected["Vs_kN"], rel=0.01)
    assert full.one("fire.damage", HEAVY_BEAM).values["prop_now"]


def test_a_jacket_that_may_not_be_anchored_does_not_clear_its_column(full):
    check = full.one("fire.residual.interaction", "K1-C1")
    assert check.status == "fail" and "until it can be checked" in check.remedy


def test_an_unharmed_member_is_not_said_to_be_weakened(full):
    unharmed = [c for c in full.all if c.rule == "fire.damage" and c.values["damage_class"] == 0]
    assert not any("has left it too weak" in check.message for check in unharmed)
    overloaded = [check for check in unharmed if "neighbours overload it" in check.message]
    assert overloaded and all("shed load" in c.remedy for c in overloaded if c.status == "fail")


def test_every_member_of_the_full_survey_is_classed(full):
    assert not full.names("fire.damage", "not_checked") | full.names("fire.evidence", "not_checked")


def test_the_load_that_the_study_takes_down_a_column(tmp_path, worked_case):
    kgf, spacing = 9.80665, 19.2e6 / 7100
    frame = grid_frame(
        (0, 7100, 14_200),
        (0, spacing, 2 * spacing),
        column=Rectangle(300, 500),
        beam=Rectangle(300, 450),
        slab=120,
    )
    frame = [
        each for each in frame if not (isinstance(each, Beam) and each.start[0] == each.end[0])
    ]
    pressures = {"superimposed": 116, "live": 250, "roof_superimposed": 106, "roof_live": 270}
    settings = {
        "materials": {"concrete_kN_m3": 2.4 * kgf},
        "loads": {f"{name}_kPa": load * kgf / 1e3 for name, load in pressures.items()}
        | {"centre_line_weight": True, "live_reduction": False},
        "override": [{"elements": ["B-B1-B2-1", "B-B2-B3-1"], "wall_kN_m": 0.8875 * kgf}],
    }
    write(frame, tmp_path / "frame.ifc")
    source = pipeline.read_model(tmp_path / "frame.ifc")
    subject = pipeline.make_subject(source, load_project(settings))
    (key,) = (key for key, each in subject.building.elements.items() if each.label == "K-B2-1")
    dead, live, roof, *_ = subject.get(gravity_loads).axial(key).reduced
    # The study leaves out the upper column's 1,440 kgf, and factors the roof's load as a floor's.
    factored = (1.2 * dead + 1.6 * (live + roof)) / kgf - 1.2 * 1440
    assert factored == pytest.approx(
        worked_case("fire-11")["expected"]["base_before_kgf"], rel=0.002
    )
