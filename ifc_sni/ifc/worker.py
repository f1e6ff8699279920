"""Starting the process that runs a geometry kernel, and collecting its answers."""

import os
import pickle
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

WORKER = Path(__file__).with_name("kernels.py")


class Worker:
    """One job of `kernels.py`, underway."""

    def __init__(self, job: object, *, spare_a_core: bool = False) -> None:
        settings = {"PYTHONPATH": os.pathsep.join(filter(None, map(str, sys.path)))}
        if spare_a_core:  # ifclite would take them all
            settings["RAYON_NUM_THREADS"] = str(max((os.cpu_count() or 1) - 1, 1))
        # A plain subprocess, unlike multiprocessing, may be started from a daemonic pool worker.
        self._process = subprocess.Popen(
            [sys.executable, "-P", str(WORKER)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | settings,
        )
        assert self._process.stdin is not None
        # If it has died already, it gives no answers, and that is dealt with.
        with suppress(OSError), self._process.stdin as pipe:
            pipe.write(pickle.dumps(job))

    def answers(self) -> bytes:
        """Wait for all that it writes. That is cut short if it crashes or runs out of time."""
        assert self._process.stdout is not None
        try:
            return self._process.stdout.read()
        finally:
            self.stop()

    def stop(self) -> None:
        """End it, if it has not ended."""
        with self._process:
            self._process.kill()
