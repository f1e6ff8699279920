"""The real command, in a process with little memory, time or disk."""

import os
import signal
import subprocess
import sys
import zipfile

import pytest

from sample_models import grid_frame, write

resource = pytest.importorskip("resource", reason="needs POSIX resource limits")

MEMORY = 1500 * 2**20
CPU_SECONDS = 30


def check(folder, model, *options, file_bytes=None, seed="0", before=""):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
        if file_bytes:
            resource.setrlimit(resource.RLIMIT_FSIZE, (file_bytes, file_bytes))

    command = [
        sys.executable,
        "-c",
        f"{before}\nfrom ifc_sni.cli import main; main()",
        "check",
        model,
        *options,
    ]
    environment = os.environ | {"PYTHONHASHSEED": seed}
    return subprocess.run(
        command, cwd=folder, preexec_fn=cap, env=environment, capture_output=True, text=True
    )


def oversized(path):
    with path.open("wb") as file:
        file.truncate(3_000_000_000)  # sparse


def highly_packed(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("m.ifc", b" " * 50_000_000)


def deeply_nested(path):
    write(grid_frame(), path)
    record = b"#999999=IFCCARTESIANPOINT(" + b"(" * 100_000 + b")" * 100_001 + b";\n"
    path.write_bytes(path.read_bytes().replace(b"DATA;", b"DATA;\n" + record, 1))


@pytest.mark.parametrize("make", [oversized, highly_packed, deeply_nested])
def test_a_file_beyond_a_limit_is_refused_within_the_caps(tmp_path, make):
    make(tmp_path / "big.ifc")
    done = check(tmp_path, "big.ifc")
    assert done.returncode == 2
    assert "big.ifc" in done.stderr
    assert "limit" in done.stderr
    assert not (tmp_path / "ifc-sni-out").exists()


def outputs(folder):
    return {
        path.name: path.read_bytes()
        for path in (folder / "ifc-sni-out").iterdir()
        if path.is_file()
    }


@pytest.fixture(scope="module")
def earlier(tmp_path_factory):
    folder = tmp_path_factory.mktemp("earlier")
    write(grid_frame((0, 5000), (0, 4000), (3500,)), folder / "first.ifc")
    write(grid_frame((0, 4000), (0, 4000), (3000,)), folder / "second.ifc")
    assert check(folder, "first.ifc").returncode == 0
    return folder


@pytest.mark.parametrize(("formats", "room"), [("json,bcf,html", 200_000), ("xlsx", 20_000)])
def test_a_full_disk_leaves_the_earlier_outputs_whole(earlier, formats, room):
    before = outputs(earlier)
    # Room for the model's working copy, but not for the report.
    done = check(earlier, "second.ifc", "--format", formats, file_bytes=room)
    assert (done.returncode, outputs(earlier)) == (2, before)
    assert "cannot be written" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="only there is the model read in a child")
def test_a_crash_of_the_parser_is_a_clear_error(earlier):
    before = outputs(earlier)
    crash = "import os, ifcopenshell; ifcopenshell.open = lambda *_, **__: os._exit(139)"
    done = check(earlier, "second.ifc", before=crash)
    assert (done.returncode, outputs(earlier)) == (2, before)
    assert "second.ifc: The IFC parser crashed" in done.stderr


@pytest.mark.parametrize("error", ["MemoryError", 'RuntimeError("can\'t start new thread")'])
def test_running_out_of_memory_is_a_clear_error(earlier, error):
    before = outputs(earlier)
    starve = (
        f"import ifc_sni.pipeline\ndef build(*_): raise {error}\nifc_sni.pipeline.build = build"
    )
    done = check(earlier, "second.ifc", before=starve)
    assert (done.returncode, outputs(earlier)) == (2, before)
    assert "second.ifc: There is not enough memory" in done.stderr


def test_a_run_killed_while_writing_leaves_the_earlier_outputs_whole(earlier):
    before = outputs(earlier)
    die = "import os; me = os.getpid(); os.fsync = lambda _: os.kill(me, 9)"
    assert check(earlier, "second.ifc", before=die).returncode == -signal.SIGKILL
    assert outputs(earlier) == before


def test_another_process_gives_the_same_results(earlier):
    before = outputs(earlier)["results.json"]
    check(earlier, "first.ifc", seed="77")
    assert outputs(earlier)["results.json"] == before
