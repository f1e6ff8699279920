"""Run the command line as a user does, then print the seconds of each stage as one JSON line."""

import json
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import pairwise

from ifc_sni import cli
from ifc_sni.cli.process import tune_process

STAGES = {
    "Reading": "read",
    "Finding": "connect",
    "Taking": "analysis",  # the takedown runs beside it
    "Analysing": "analysis",
    "Rule": "rules",
    "Grouping": "findings",
    "Writing": "reports",
}
marks = [("start", time.perf_counter())]


@contextmanager
def stopwatch() -> Iterator[Callable[[str], None]]:
    yield lambda step: marks.append((STAGES[step.split()[0]], time.perf_counter()))


def main() -> None:
    tune_process()  # as in the command itself, before the console brings numpy in
    from ifc_sni.cli import console

    console.progress = stopwatch
    with suppress(SystemExit):
        cli.main()
    seconds: dict[str, float] = defaultdict(float)
    for (stage, start), (_, end) in pairwise([*marks, ("end", time.perf_counter())]):
        seconds[stage] += end - start
    print(json.dumps(seconds))


if __name__ == "__main__":
    main()
