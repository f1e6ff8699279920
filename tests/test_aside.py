import io
import os
import signal
import sys
import time

import pytest

from ifc_sni.aside import aside
from ifc_sni.errors import InputError, origin_of

KILLED = InputError("model.ifc", "crashed")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


def refuse():
    raise InputError("model.ifc", "empty")


@pytest.mark.parametrize("fork", [False, True])
def test_work_is_done_in_another_process_only_if_asked(fork):
    with aside(os.getpid, KILLED, fork=fork) as wait:
        assert (wait() != os.getpid()) is fork


def test_a_refusal_comes_back_whole():
    with aside(refuse, KILLED, fork=True) as wait, pytest.raises(InputError, match="ifc: empty"):
        wait()


def test_a_crash_becomes_an_error():
    with (
        aside(lambda: os.kill(os.getpid(), signal.SIGKILL), KILLED, fork=True) as wait,
        pytest.raises(InputError, match="crashed"),
    ):
        wait()


def test_a_fault_in_the_copy_is_traced_to_its_line():
    with aside(lambda: 1 / 0, KILLED, fork=True) as wait, pytest.raises(ZeroDivisionError) as fault:
        wait()
    assert origin_of(fault.value).startswith("tests/test_aside.py:")


def test_work_is_done_here_if_no_copy_can_be_made(monkeypatch):
    def no_room():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", no_room)
    with aside(os.getpid, KILLED, fork=True) as wait:
        assert wait() == os.getpid()


def test_a_copy_prints_past_the_streams_that_a_spinner_may_hold(monkeypatch, capfd):
    monkeypatch.setattr(sys, "stdout", io.StringIO())
    with aside(lambda: print("from the copy", end=""), KILLED, fork=True) as wait:
        wait()
    assert capfd.readouterr().out == "from the copy"


@pytest.mark.parametrize("end", [lambda: None, lambda: os.kill(os.getpid(), signal.SIGKILL)])
def test_queued_work_starts_when_the_earlier_copy_has_finished_or_died(tmp_path, end):
    done = tmp_path / "done"

    def earlier():
        time.sleep(0.1)
        done.touch()
        end()

    with (
        aside(earlier, KILLED, fork=True),
        aside(done.exists, KILLED, fork=True, queued=True) as wait,
    ):
        assert wait()
