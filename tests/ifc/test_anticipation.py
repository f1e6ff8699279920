"""A large model is meshed while its shapes are still being vetted."""

import numpy as np
import pytest

from ifc_sni.ifc import meshing, read
from tests.ifc.sketch import Sketch, bounds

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


@pytest.mark.parametrize("add", [with_a_cyclic_placement, with_a_deep_placement, with_no_body])
def test_what_was_meshed_before_a_shape_was_found_odd_is_not_used(tmp_path, heard, add):
    s = Sketch()
    s.element()
    add(s)
    assert bounds(read([s.write(tmp_path)]).parts[0].mesh) == pytest.approx(BOX, abs=0.01)
    assert list(heard) == [False, True]
