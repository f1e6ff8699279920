"""Burnt steel keeps every doubt of its ordinary checks, and its connections are not passed."""

import pytest

from sample_models import Angle, Box, LippedChannel
from tests.rules.fire.burning import run
from tests.rules.steel.steelwork import joists, shed
from tests.rules.steel.test_connections import TAB

BOLTS = "steel.connection.bolt_shear"


@pytest.mark.parametrize(
    ("row", "status"),
    [
        ("J0,light,300,", "pass"),
        ("J0,light,450,", "not_checked"),
        ("J0,light,450,replace", "pass"),
        ("J1,light,300,", "not_checked"),  # J0 is in the fire zone, with no row
    ],
)
def test_a_connection_that_passed_400_degrees_is_not_passed(tmp_path, row, status):
    checks = run(
        tmp_path,
        ["element,grade,peak_temperature_C,retrofit", row],
        model=joists(ys=(0, 2000)),
        schedule=None,
        config={"connection": [TAB | {"elements": ["J0"]}]},
        select=f"{BOLTS},fire.damage",
    )
    assert {check.status.value for check in checks.of(BOLTS, "J0")} == {status}
    assert checks.one("fire.damage", "J0").status == status


def test_a_cold_formed_purlin_is_not_passed_on_its_first_yield(tmp_path):
    rule, model = "fire.residual.interaction", shed(LippedChannel(75, 200, 20, 3.2), bay=2500)
    checks = run(tmp_path, ["element,fire_minutes", "P1,10"], model=model, schedule=None)
    check = checks.one(rule, "P1")
    assert check.status == "not_checked" and check.values["ratio_after_fire"] < 1


def test_two_angles_modelled_apart_are_not_failed_one_by_one(tmp_path):
    checks = run(
        tmp_path,
        ["element,grade", "J,none"],
        model=joists(Angle(60, 60, 6), ys=(0, 70), type_name="J"),
        schedule=None,
        config={"override": [{"elements": ["J"], "wall_kN_m": 2}]},
    )
    assert checks.one("fire.residual.flexure", "J0").status == "not_checked"


def test_thin_plates_do_not_pass_by_allowable_stress(tmp_path):
    # 30 kNm of the 47 allowed, on walls that are trusted with 0.15 of it.
    config = {
        "codes": {"steel": "AISC ASD 1989"},
        "override": [{"elements": ["J0"], "wall_kN_m": 8}],
    }
    model, survey = joists(Box(300, 300, 3)), ["element,peak_temperature_C", "J0,550"]
    checks = run(tmp_path, survey, model=model, schedule=None, config=config)
    check = checks.one("fire.residual.flexure", "J0")
    assert check.status == "not_checked" and check.values["ratio_after_fire"] < 1
