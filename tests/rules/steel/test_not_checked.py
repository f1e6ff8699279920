"""Where a steel rule may neither pass nor fail a member."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from shapely import Polygon

from sample_models import Angle, Box, IShape, Outline, Tee, find, without
from tests.rules.steel.steelwork import (
    FAIL,
    H200,
    NOT_CHECKED,
    PASS,
    WF400,
    frame,
    joists,
    run,
    shed,
)
from tests.rules.steel.test_composite import STUDS, floor
from tests.rules.steel.test_modelled_connections import tab
from tests.rules.steel.test_roofs import TRUSS

OLD = {"concrete": "SK SNI T-15-1991-03", "loads": "PPIUG 1983", "seismic": "PPKGURG 1987"}
PPBBI = OLD | {"steel": "PPBBI 1984"}


@pytest.mark.parametrize("edition", ["PPBBI 1984", "AISC ASD 1989"])
@pytest.mark.parametrize(
    ("wall", "load", "status"),
    [
        # A box of 300 × 300 × 3: b/t = (300 − 3 × 2.79) / 2.79 = 104.5 against 1.40 √(E/Fy) = 40.4,
        # so it is trusted to (40.4 / 104.5)² = 0.15. Sx = 326e3 allows 52 kNm at 160 MPa, or 47.
        (3, 1, PASS),  # 4.7 kNm
        (3, 8, NOT_CHECKED),  # 30 kNm
        (3, 16, FAIL),  # 59 kNm
        (9, 30, PASS),  # b/t = 32.8; 112 kNm of 133
    ],
)
def test_thin_plates_do_not_pass_by_allowable_stress(edition, wall, load, status):
    model, codes = joists(Box(300, 300, wall)), OLD | {"steel": edition}
    found = run(model, overrides={"J0": {"wall_kN_m": load}}, codes=codes)
    assert found.statuses("member.flexure") == {status}


def test_a_thin_web_does_not_pass_in_shear_by_allowable_stress():
    # h/t = 560 / 4 = 140 against 2.24 √(E/Fy) = 64.7 is trusted to 0.21 of 92.8 × 2400 = 223 kN.
    # In bending it is within 5.70 √(E/Fy) = 165.
    model = joists(IShape(250, 600, 4, 20), 2000)
    light, heavy = (run(model, overrides={"J0": {"wall_kN_m": w}}, codes=PPBBI) for w in (40, 100))
    assert (light.one("member.shear").status, light.one("member.shear").capacity) == (
        PASS,
        approx(222.7, rel=0.005),
    )
    assert heavy.statuses("member.shear") == {NOT_CHECKED}
    assert heavy.statuses("member.flexure") == {PASS}


@pytest.mark.parametrize(("wall", "status"), [(3, NOT_CHECKED), (9, PASS)])
def test_a_thin_column_does_not_pass_by_allowable_stress(wall, status):
    # Each column has over 30 kN × 3 = 90 kN; the thin one is trusted with 0.15 × 160 × 3317 = 80.
    found = run(frame(Box(300, 300, wall)), codes=PPBBI, loads={"roof_superimposed_kPa": 9})
    assert found.statuses("member.compression") == {status}
    assert status is PASS or PASS not in found.statuses("member.interaction")


@pytest.mark.parametrize(("load", "status"), [(0.1, PASS), (0.4, NOT_CHECKED), (1.2, FAIL)])
def test_a_long_tee_does_not_pass_by_allowable_stress(load, status):
    # T 60 × 150 × 10 × 10 has S = 50.3e3 and is allowed 8.1 kNm. Over 9 m, with Iy = 0.192e6,
    # J = 66e3 and B = 0.065, it tips at 1.95 E √(Iy J) × 1.07 / Lb = 5.2 kNm, 0.43 of first yield.
    # So it is trusted with 3.5 kNm. The loads give 2.6, 5.6 and 13.7.
    model = joists(Tee(60, 150, 10, 10), 9000)
    found = run(model, overrides={"J0": {"wall_kN_m": load}}, codes=PPBBI)
    assert found.statuses("member.flexure") == {status}


def test_what_an_allowable_stress_edition_does_not_hold_is_not_checked():
    special = {"site": {"Ss": 0.8, "S1": 0.4, "site_class": "SD"}, "building": {"system": "SRPMK"}}
    found = run(frame(H200, WF400), codes={"steel": "AISC ASD 1989"}, **special)
    ductile = ("seismic.plates", "seismic.bracing", "seismic.strong_column")
    for rule in ("frame.stability", "section.plates", *ductile):
        assert found.statuses(rule) == {NOT_CHECKED}, rule


def test_wet_concrete_cannot_be_placed_without_live_load():
    found = run(floor(), overrides={"J1": STUDS}, loads={"roof_live_kPa": 0})
    assert found.statuses("composite.construction") == {NOT_CHECKED}


def test_a_truss_on_one_bearing_has_no_span():
    assert run(without(TRUSS, "K9000")).statuses("truss.deflection") == {NOT_CHECKED}


def test_a_purlin_of_two_parts_is_not_failed_for_the_sag_of_one():
    model = shed(Angle(60, 60, 6))
    one = find(model, "P1")
    ends = {end: tuple(np.add(getattr(one, end), (70, 0, 23))) for end in ("start", "end")}
    found = run([*model, replace(one, name="twin", **ends)])
    assert found.statuses("purlin.deflection", "P1") == {NOT_CHECKED}
    assert found.statuses("purlin.deflection", "P2") == {FAIL}


def test_a_name_is_not_compared_with_a_section_of_no_known_form():
    triangle = Outline(Polygon(((-100, -80), (100, -80), (0, 160))))
    model = joists(triangle, type_name="WF 350x175x7x11")
    assert run(model).statuses("section.name") == {NOT_CHECKED}


def test_a_modelled_tab_under_a_moment_may_have_welded_flanges():
    found = run(tab(), overrides={"J0": {"wall_kN_m": 20, "pinned": "none"}})
    assert found.statuses("connection.rigidity") == {NOT_CHECKED}
