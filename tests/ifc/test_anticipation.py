"""A large model is meshed while it is still being parsed and vetted."""

import numpy as np
import pytest

from ifc_sni.ifc import meshing, read
from ifc_sni.ifc.selection import likely_products
from tests.ifc.sketch import METRE, MILLIMETRE, Sketch, bounds, converted

BOX = np.array([[-150, -200, 0], [150, 200, 3000]])


@pytest.fixture
def heard(monkeypatch):
    """For each worker that is started, whether its answers were used."""
    used = {}

    class Watched(meshing.Worker):
        def __init__(self, job, **options):
            super().__init__(job, **options)
            used[self] = False

        def answers(self):
            used[self] = True
            return super().answers()

    monkeypatch.setattr(meshing, "Worker", Watched)
    monkeypatch.setattr(meshing, "_WORTH_ANTICIPATING", 1)
    return used.values()


def test_a_sound_model_is_meshed_once(tmp_path, heard):
    s = Sketch()
    s.element()
    (part,) = read([s.write(tmp_path)]).parts
    assert bounds(part.mesh) == pytest.approx(BOX, abs=0.01)
    assert list(heard) == [True]


def test_products_are_guessed_by_their_class_alone():
    text = (
        b"DATA;#7=IFCBEAM('a');\n#80 = IFCWALLSTANDARDCASE ('b');#9=IFCBEAMTYPE('c');"
        b"#10=IFCMECHANICALFASTENER('d');#11=IFCDOOR('IFCSLAB(');#12=IFCSPACE('e');"
    )
    assert likely_products(text) == {7, 80, 12}


@pytest.mark.parametrize(
    ("unit", "millimetres", "used"),
    [
        (MILLIMETRE, 1, [True]),
        (METRE, 1000, [True]),
        (converted("kaki", 0.3048), 304.8, [False, True]),
    ],
)
def test_meshing_before_the_unit_is_known_gives_the_true_size(
    tmp_path, heard, unit, millimetres, used
):
    s = Sketch(units=(unit,))
    s.element(items=[s.box(np.array([300, 400, 3000]) / millimetres)])
    assert bounds(read([s.write(tmp_path)]).parts[0].mesh) == pytest.approx(BOX, abs=0.01)
    assert list(heard) == used


def test_fasteners_are_meshed_apart_without_losing_the_early_work(tmp_path, heard):
    s = Sketch()
    s.element()
    s.element("IFCDISCRETEACCESSORY")
    for part in read([s.write(tmp_path)]).parts:
        assert bounds(part.mesh) == pytest.approx(BOX, abs=0.01)
    assert list(heard) == [True, True]


def test_a_product_that_was_not_guessed_is_still_meshed(tmp_path, heard):
    s = Sketch()
    s.element()
    s.element("IFCELEMENTASSEMBLY", rest="$,$,$")
    _, assembly = read([s.write(tmp_path)]).parts
    assert bounds(assembly.mesh) == pytest.approx(BOX, abs=0.01)
    assert list(heard) == [False, True]


def test_early_work_that_is_cut_short_is_done_again(tmp_path, heard, monkeypatch):
    whole = meshing.Worker.answers

    def answers(worker):
        return whole(worker)[: 50 if len(heard) == 1 else None]

    monkeypatch.setattr(meshing.Worker, "answers", answers)
    s = Sketch()
    s.element()
    assert bounds(read([s.write(tmp_path)]).parts[0].mesh) == pytest.approx(BOX, abs=0.01)
    assert list(heard) == [True, True]


def with_a_cyclic_placement(s):
    place = s.place()
    s.replace(place, f"IFCLOCALPLACEMENT({place},{s.axes()})")
    s.element(place=place)


def with_a_deep_placement(s):
    place = s.place()
    for _ in range(20):
        place = s.add(f"IFCLOCALPLACEMENT({place},{s.axes()})")
    s.element(place=place)


def with_no_body(s):
    s.element(items=[])


def with_a_room_that_contains_itself(s):
    body = s.body(s.box())
    item = s.mapped(body)
    s.replace(body, f"IFCSHAPEREPRESENTATION({s.context},'Body','MappedRepresentation',({item}))")
    s.element("IFCSPACE", items=[item], rest="$,$,$,$")


@pytest.mark.parametrize(
    "add",
    [
        with_a_cyclic_placement,
        with_a_deep_placement,
        with_no_body,
        with_a_room_that_contains_itself,
    ],
)
def test_what_was_meshed_before_a_shape_was_found_odd_is_not_used(tmp_path, heard, add):
    s = Sketch()
    s.element()
    add(s)
    assert bounds(read([s.write(tmp_path)]).parts[0].mesh) == pytest.approx(BOX, abs=0.01)
    assert list(heard) == [False, True]
