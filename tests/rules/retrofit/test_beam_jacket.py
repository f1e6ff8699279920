import pytest

from tests.rules.retrofit.repairing import BEAM, SCHEDULE, of, project, run, sheet

JACKET = {"b_mm": 500, "h_mm": 700, "bars": "4D19", "top_bars": "2D19", "ties": "D10-150"}
JACKET |= {"fc_MPa": 30, "dowels": "D13-250", "roughened": True, "anchored": True}


def checked(changes=None, roof_kpa=1.0, **sheets):
    return run(project(BEAM, JACKET | (changes or {}), roof_kpa), select="retrofit", **sheets)


def test_new_bars_alone_by_hand():
    results = checked()
    # 2D19 at d = 640.5 give 226.8 kN; a = 21.4. The bottom bars, 59.5 from the compressed face,
    # are in tension too, so this is a lower bound: 0.9 × 0.9 × 226.8 × 0.6298 = 115.7 kNm.
    hogging = of(results, "retrofit.jacket.flexure", BEAM, "end top")
    assert hogging.values["d_mm"] == 640.5
    assert 115.7 < hogging.capacity < 1.1 * 115.7
    # Vc = 0.17 × √24.9 × 500 × 640.5 = 271.7 kN and Vs = 157.08 × 400 × 640.5 / 150 = 268.3 kN.
    shear = of(results, "retrofit.jacket.shear", BEAM)
    assert shear.capacity == pytest.approx(0.9 * 0.75 * (271.7 + 268.3), rel=1e-3)
    interface = of(results, "retrofit.jacket.interface", BEAM)
    assert interface.demand == pytest.approx(shear.demand * 1e3 / (0.9 * 640.5 * 1200), rel=1e-3)
    assert of(results, "retrofit.jacket.preload", BEAM).status == "not_checked"


def test_old_bars_count_where_they_are_known(tmp_path):
    results = checked(schedule=sheet(tmp_path, "schedule", *SCHEDULE))
    # 4D19 at 640.5 and 4D19 at 540.5 pull 907 kN; in a flange 1500 wide or more, a < 29 mm.
    sagging = of(results, "retrofit.jacket.flexure", BEAM, "span bottom")
    assert sagging.capacity == pytest.approx(0.81 * 907.3 * 0.577, rel=0.04)
    assert {check.status for check in results.checks} == {"pass"}


@pytest.mark.parametrize(
    ("rule", "where", "changes", "roof_kpa", "status"),
    [
        ("flexure", "end top", {}, 20, "fail"),
        ("flexure", "end top", {"top_bars": None}, 1, "not_checked"),
        ("flexure", "end top", {"anchored": False}, 1, "not_checked"),
        ("flexure", "", {"h_mm": 1500}, 1, "not_checked"),  # a deep beam
        ("shear", None, {"ties": "D10-300"}, 30, "fail"),
        ("shear", None, {"ties": None}, 1, "not_checked"),
        ("ties", None, {"ties": "D10-350"}, 1, "fail"),  # d / 2 = 320
        ("steel_ratio", None, {"bars": "2D13"}, 1, "fail"),
        ("thickness", None, {"h_mm": 650}, 1, "fail"),
        ("interface", None, {"dowels": "D10-500"}, 1, "fail"),
    ],
)
def test_each_outcome(rule, where, changes, roof_kpa, status):
    assert of(checked(changes, roof_kpa), f"retrofit.jacket.{rule}", BEAM, where).status == status


@pytest.mark.parametrize(
    ("old_top", "anchored", "status"),
    [("5D19", None, "pass"), ("2D10", None, "not_checked"), ("2D10", True, "pass")],
)
def test_an_end_passes_on_new_bars_only_if_they_are_said_to_be_anchored(
    tmp_path, old_top, anchored, status
):
    # The end has over 100 kNm. With no new bars 2D10 give about 0.81 × 62.8 kN × 0.63 m = 32 kNm
    # and the old bottom bars under 40 more; 5D19 give 0.81 × 567 × 0.6 = 276.
    schedule = sheet(tmp_path, "schedule", *SCHEDULE[:2], SCHEDULE[2].replace("5D19", old_top))
    results = checked({"anchored": anchored, "top_bars": "4D19"}, 3, schedule=schedule)
    assert of(results, "retrofit.jacket.flexure", BEAM, "end top").status == status
    assert of(results, "retrofit.jacket.flexure", BEAM, "span bottom").status == "pass"


def test_the_ordinary_check_does_not_pass_an_end_that_may_not_be_anchored(tmp_path):
    schedule = sheet(tmp_path, "schedule", *SCHEDULE[:2], SCHEDULE[2].replace("5D19", "2D10"))
    config = project(BEAM, JACKET | {"anchored": None, "top_bars": "4D19"}, 3)
    ordinary = "concrete.beam.flexure"
    alone = of(run(config, select=ordinary, schedule=schedule), ordinary, BEAM, "end top")
    assert (alone.status, "retrofit.anchored" in alone.assumed) == ("pass", True)
    both = run(config, select=f"{ordinary},retrofit.jacket.flexure", schedule=schedule)
    assert {check.rule for check in both.checks if check.keys == alone.keys} == {
        "retrofit.jacket.flexure"
    }
