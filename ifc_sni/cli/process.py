"""Settings for a process that runs one command and ends. The library leaves these alone."""

import gc
import os
import sys
from contextlib import suppress

_MB = 2**20
# glibc's M_TRIM_THRESHOLD, M_MMAP_THRESHOLD and M_ARENA_MAX.
_KEEP_FREED_MEMORY = {-1: 256 * _MB, -3: 32 * _MB, -8: 1}


def tune_process() -> None:
    """Trade a little memory for time."""
    # The matrices are small or sparse: threads only take time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A run keeps nearly all that it makes, and searching that for garbage doubles the rules' time.
    gc.set_threshold(5_000_000, 20, 100)
    # A thread that comes back from numpy or SuperLU should not wait long for its turn.
    sys.setswitchinterval(0.0005)
    if sys.platform == "linux":
        # Otherwise each large array is handed back to the system, and faulted in again.
        with suppress(ImportError, OSError, AttributeError):
            import ctypes

            mallopt = ctypes.CDLL(None).mallopt
            for option, value in _KEEP_FREED_MEMORY.items():
                mallopt(option, value)
