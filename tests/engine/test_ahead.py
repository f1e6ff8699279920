import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import ifc_sni
from ifc_sni.assumption import Assumption
from ifc_sni.engine.ahead import ahead
from ifc_sni.engine.discovery import installed_rules
from ifc_sni.pipeline import check_subject, make_subject
from ifc_sni.project import load_project
from ifc_sni.reading import read_model
from ifc_sni.reports.results_json import write_json
from tests.engine.made import beams

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

SAMPLES = Path(__file__).parents[2] / "sample_models"


@pytest.fixture
def subject():
    return beams(("a", "B1", "L1"), ("b", "B1", "L1"))


def first_beam(subject):
    subject.assume(Assumption("t.first", 1, "because"))
    return os.getpid(), subject.building.elements[0]


def second_beam(subject):
    subject.assume(Assumption("t.second", 2, "because"))
    return os.getpid(), subject.building.elements[1]


def test_a_result_comes_from_the_copy_with_this_process_s_own_elements(subject):
    with ahead(subject, first_beam, fork=True):
        process, element = subject.get(first_beam)
    assert process != os.getpid()
    assert element is subject.building.elements[0]


def test_only_what_is_asked_for_brings_its_assumptions(subject):
    with ahead(subject, first_beam, second_beam, fork=True):
        subject.get(first_beam)
    assert {"t.first", "t.second"} & subject.assumptions.keys() == {"t.first"}
    assert subject.get(second_beam)[0] == os.getpid()


def test_one_copy_does_not_take_the_answer_of_another(subject):
    def after_first(subject):
        return subject.get(first_beam)[0] == os.getpid()

    with ahead(subject, first_beam, fork=True), ahead(subject, after_first, fork=True):
        assert subject.get(after_first)
        assert subject.get(first_beam)[0] != os.getpid()


@pytest.mark.parametrize(
    "mishap",
    [lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: 1 / 0, lambda: lambda: "unpicklable"],
)
def test_what_the_copy_fails_at_is_worked_out_here(subject, mishap):
    here = os.getpid()

    def derive(_):
        return "here" if os.getpid() == here else mishap()

    with ahead(subject, derive, fork=True):
        assert subject.get(derive) == "here"


@pytest.mark.parametrize("sample", ["faulty_frame", "fire_campus"])
def test_the_command_on_two_cores_gives_what_one_process_does(tmp_path, sample):
    model, config = SAMPLES / sample / "model.ifc", SAMPLES / sample / "project.toml"
    arguments = ["check", model, "--config", config, "--format", "json", "--out", tmp_path]
    subprocess.run([sys.executable, "-m", "ifc_sni", *arguments], capture_output=True)
    write_json(ifc_sni.check(model, config), tmp_path / "alone.json")
    assert (tmp_path / "results.json").read_bytes() == (tmp_path / "alone.json").read_bytes()


def faulty_frame():
    folder = SAMPLES / "faulty_frame"
    return make_subject(read_model(folder / "model.ifc"), load_project(folder / "project.toml"))


def test_a_whole_check_takes_all_that_it_sent_ahead(monkeypatch):
    """A result that cannot be pickled would only make the run slower, and so go unnoticed."""
    fetched = []

    def fetch(wait):
        fetched.append(wait())
        return fetched[-1]

    monkeypatch.setattr("ifc_sni.engine.ahead._or_nothing", fetch)
    results = check_subject(faulty_frame(), installed_rules(), fork=True)
    assert not results.errors
    assert len(fetched) == 3


def test_a_plugin_s_rule_runs_in_this_process_whatever_its_id():
    processes = []

    @ifc_sni.rule("model.office_marks", title="Marks")
    def note(subject):
        processes.append(os.getpid())
        return []

    check_subject(faulty_frame(), [note], fork=True)
    assert processes == [os.getpid()]
