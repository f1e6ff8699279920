import json
import tomllib
from pathlib import Path

import pytest
from typer.testing import CliRunner

import ifc_sni
from ifc_sni.cli.app import app
from sample_models import Rectangle, fire_campus, grid_frame, guid_of, write
from tests.rules.retrofit.repairing import (
    BEAM,
    COLUMN,
    FRAME,
    SCHEDULE,
    SOUND,
    STUDY,
    failing,
    fed_back,
    of,
    project,
    run,
    sheet,
)

SITE = {"site": {"Ss": 0.8, "S1": 0.35, "site_class": "SD"}, "building": {"system": "SRPMK"}}
HEADER = "element,grade,fire_minutes,faces,core_fc_MPa"
BURNT = (f"{COLUMN},heavy,120,4,9", f"{BEAM},heavy,120,3,", "K-A1-1,moderate,30,4,")


def proposed(results):
    names = {element.guid: element.name for element in results.elements}
    return {names[record.guid]: record for record in results.repairs}


@pytest.mark.parametrize(
    ("tables", "bars", "rows"),
    [
        pytest.param({}, True, BURNT, id="gravity"),
        pytest.param(SITE, True, BURNT, id="earthquake"),
        pytest.param({}, False, (f"{COLUMN},heavy,,,", f"{BEAM},heavy,,,"), id="grades-alone"),
        pytest.param(SITE, False, BURNT, id="earthquake-without-bars"),
    ],
)
def test_proposals_fed_back_pass(tmp_path, tables, bars, rows):
    sheets = {"survey": sheet(tmp_path, "survey", HEADER, *rows)}
    if bars:
        sheets["schedule"] = sheet(tmp_path, "schedule", *SCHEDULE)
    config = project(roof_kpa=6, **tables)
    first = run(config, search=True, **sheets)
    assert "fire.damage" in failing(first)
    assert {proposed(first)[name].entry["method"] for name in (COLUMN, BEAM)} == {"concrete_jacket"}
    second = run(fed_back(config, first), search=True, **sheets)
    (forecast,) = (c for c in first.checks if c.rule == "retrofit.proposal" and not c.keys)
    assert forecast.values["still_failing"] == second.summary.failed
    assert not {rule for rule in failing(second) if rule.startswith("concrete.")}
    assert not {rule for rule in failing(second) if rule.startswith(("fire.", "retrofit."))}
    assert not second.repairs


def test_the_command_writes_repairs_that_clear_the_run(tmp_path):
    model, config, out = tmp_path / "model.ifc", tmp_path / "project.toml", tmp_path / "out"
    write(FRAME, model)
    config.write_text("[loads]\nroof_superimposed_kPa = 8\n")
    survey = sheet(tmp_path, "survey", HEADER, f"{COLUMN},heavy,120,4,4", BURNT[2])
    command = ["check", model, "--config", config, "--survey", survey, "--out", out]
    command = [*map(str, command), "--format", "json"]
    assert CliRunner().invoke(app, command).exit_code == 1
    text = (out / "proposed-repairs.toml").read_text(encoding="utf-8")
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    jacket, surface = sorted(tomllib.loads(text)["retrofit"], key=lambda entry: entry["method"])
    assert (jacket["elements"], jacket["b_mm"], jacket["h_mm"]) == ([guid_of(COLUMN)], 500, 700)
    assert surface["method"] == "surface_repair"
    (record,) = (each for each in results["repairs"] if each["guid"] == guid_of(COLUMN))
    # The ring is 0.2 m² over 3.4 m, and at most the whole core is made good. 1 % of bars is 110 kg.
    assert 0.68 < record["concrete_m3"] < 0.68 + 0.601
    assert 110 < record["steel_kg"] < 300
    failed = [
        c for c in results["checks"] if c["status"] == "fail" and c["guids"] == [guid_of(COLUMN)]
    ]
    values = next(c["values"] for c in failed if c["rule"] == "fire.damage")
    assert (
        values["ratio_after_fire"] > 1 > max(values["ratio_before_fire"], values["ratio_repaired"])
    )
    assert any("with the proposed repair" in each["description"] for each in results["findings"])
    config.write_text(config.read_text() + text, encoding="utf-8")
    assert CliRunner().invoke(app, command).exit_code == 0


def test_a_failing_jacket_is_bettered_and_a_slightly_weak_beam_gets_frp(tmp_path):
    schedule = sheet(tmp_path, "schedule", *SCHEDULE, f"{BEAM},5D19,3D19,3D19,3D16,D10-100,,40")
    config = project(COLUMN, STUDY, 8)
    first = run(config, search=True, schedule=schedule)
    found = proposed(first)
    assert (found[COLUMN].entry["fc_MPa"], found[BEAM].entry["method"]) == (35, "frp")
    assert found[BEAM].frp_m2 == pytest.approx(found[BEAM].entry["plies"] * 0.3 * 5.65, rel=0.02)
    second = run(
        fed_back(config, first), schedule=schedule, select="retrofit,concrete.beam.flexure"
    )
    assert second.ok(strict=True)


def test_where_nothing_will_do_it_says_so(tmp_path):
    schedule = sheet(tmp_path, "schedule", *SCHEDULE, f"{COLUMN},,,,,D10-150,4D13,40")
    survey = sheet(tmp_path, "survey", HEADER, f"{COLUMN},severe,,,")
    weak = {"override": [{"elements": [COLUMN], "fc_MPa": 8}]}
    results = run(project(roof_kpa=15, **weak), search=True, schedule=schedule, survey=survey)
    assert of(results, "retrofit.proposal", COLUMN).status == "not_checked"
    assert not proposed(results)[COLUMN].entry


@pytest.mark.parametrize(
    ("jackets", "method", "status"),
    [(True, "concrete_jacket", "pass"), (False, "frp", "not_checked")],
)
def test_frp_leaves_old_detailing_only_where_no_jacket_will_do(
    tmp_path, monkeypatch, jackets, method, status
):
    # 2D16 + 1D10 are 481 mm², under As,min = 1.4 × 300 × 542 / 400 = 569.
    if not jackets:
        monkeypatch.setattr("ifc_sni.repair.search.beams.better_beam", lambda *_: None)
    row = f"{BEAM},5D19,3D19,3D19,2D16+1D10,D10-100,,40"
    schedule = sheet(tmp_path, "schedule", *SCHEDULE, row)
    results = run(project(COLUMN, SOUND, 6), search=True, schedule=schedule)
    check = of(results, "retrofit.proposal", BEAM)
    assert (proposed(results)[BEAM].entry["method"], check.status) == (method, status)
    assert ("still fails concrete.beam.min_steel" in check.message) != jackets


def test_a_jacket_whose_web_would_crush_grows_wider(tmp_path):
    # Round an untested core only the jacket's sides are trusted, and depth adds to the shear.
    model = grid_frame((0, 4000), (0, 4000), (4000,), beam=Rectangle(300, 450))
    name, config = "B-A1-A2-1", project(roof_kpa=6, **SITE)
    sheets = {
        "survey": sheet(tmp_path, "survey", "element,grade,hammer_fc_MPa", f"{name},heavy,18"),
        "schedule": sheet(tmp_path, "schedule", SCHEDULE[0], "B1,4D19,4D19,4D19,4D19,P8-200,,40"),
    }
    results = run(config, model, search=True, **sheets)
    assert proposed(results)[name].entry["b_mm"] > 300 + 2 * 100
    assert of(results, "retrofit.proposal", name).status == "pass"


def test_a_building_with_no_fire_and_no_repair_gets_no_proposal():
    assert not run(project(roof_kpa=40), search=True, select="retrofit").checks


def test_the_padang_jacket_has_the_faults_that_are_known_of_it():
    folder = Path(fire_campus.__file__).parent
    results = ifc_sni.check(
        folder / "model.ifc",
        folder / "project.toml",
        schedule=folder / "schedule.csv",
        survey=folder / "survey-a.csv",
        select="retrofit.jacket",
    )
    outcomes = {}
    for check in results.checks:
        outcomes.setdefault(check.rule.rpartition(".")[2], set()).add(check.status)
    assert outcomes == {
        **{name: {"pass"} for name in ("axial", "thickness")},
        "interaction": {"pass", "not_checked"},  # some need new bars that may not be anchored
        **{name: {"fail"} for name in ("steel_ratio", "ties", "concrete", "shear")},
        **{name: {"not_checked"} for name in ("interface", "preload", "anchorage")},
    }
    # The study's φ Pn,max, times the monolithic factor
    axial = of(results, "retrofit.jacket.axial", "K1-B3")
    assert axial.capacity == pytest.approx(0.9 * 4406.5, rel=1e-3)


def test_padangs_repairs_fed_back_leave_only_what_they_say():
    folder = Path(fire_campus.__file__).parent
    config = tomllib.loads((folder / "project.toml").read_text(encoding="utf-8"))
    sheets = {"schedule": folder / "schedule.csv", "survey": folder / "survey-b.csv"}
    first = ifc_sni.check(folder / "model.ifc", config, select="retrofit.proposal", **sheets)
    second = ifc_sni.check(
        folder / "model.ifc", fed_back(config, first), ignore="retrofit.proposal", **sheets
    )
    assert all(record.entry for record in first.repairs)
    # Old stirrups, and the SDS that the study misprints.
    old = {"concrete.beam.hoops", "concrete.beam.stirrup_spacing", "seismic.spectrum"}
    assert failing(second) == old
    left = {check.guids[0] for check in second.checks if check.status == "fail" and check.guids}
    for name, record in proposed(first).items():
        # A corridor beam has 2.0 m clear: under 4 h once a jacket makes it 550 deep.
        corridor, check = name.endswith("-BC"), of(first, "retrofit.proposal", name)
        assert (record.guid in left) == (check.status != "pass") == corridor
        assert (record.entry["method"] == "frp") == corridor
        assert ("still fails concrete.beam.hoops" in check.message) == corridor
