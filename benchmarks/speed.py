"""Time `ifc-sni check` against the yardstick, in one run.

python -m benchmarks.speed                     the tower, a tenth of it, and a small sample
python -m benchmarks.speed ../shared/corpus    real exports: files, or folders of them

The yardstick is what ifcopenshell's default kernel, on two threads, takes only to open and mesh
the same file. Each measurement is a new process, so starting Python is counted on both sides.
"""

import compileall
import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

SITE = '[site]\nSs = 1.0\nS1 = 0.4\nsite_class = "SD"\n[analysis]\nseismic = "modal"\n'
ROOT = Path(__file__).parents[1]
SAMPLE = ROOT / "sample_models" / "sound_frame"
ROUNDS = 7  # of the towers and the sample; a shared machine's speed drifts


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float  # the largest resident size of the process or of any child
    output: str


def measure(*arguments: object) -> Cost:
    """Run Python on some arguments."""
    start = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.PIPE, text=True
    )
    output = child.stdout.read() if child.stdout else ""
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in (0, 1):
        raise RuntimeError(f"{arguments} ended with status {child.returncode}")
    per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return Cost(time.perf_counter() - start, usage.ru_maxrss / per_megabyte, output)


def report(name: str, model: Path, folder: Path, config: Path | None, rounds: int = 1) -> Cost:
    """Print one row of the table, for the round with the middle ratio."""
    arguments = ["check", model, "--out", folder / name, *(["--config", config] if config else [])]
    pairs = [
        (
            measure("-m", "benchmarks.stages", *arguments),
            measure("-m", "benchmarks.yardstick", model),
        )
        for _ in range(rounds)
    ]
    pairs.sort(key=lambda pair: pair[0].seconds / pair[1].seconds)
    ratios = [f"{ours.seconds / theirs.seconds:.2f}" for ours, theirs in pairs]
    spread = f" ({ratios[0]} to {ratios[-1]})" if rounds > 1 else ""
    product, yardstick = pairs[rounds // 2]
    stages = json.loads(product.output.splitlines()[-1])
    by_stage = ", ".join(f"{stage} {seconds:.1f}" for stage, seconds in stages.items())
    print(
        f"| {name} | {product.seconds:.1f} | {yardstick.seconds:.1f} "
        f"| {ratios[rounds // 2]}{spread} | {product.megabytes:,.0f} | {by_stage} |",
        flush=True,
    )
    return product


def towers(folder: Path) -> None:
    config = folder / "site.toml"
    config.write_text(SITE)
    costs = []
    for storeys in (40, 4):
        model = folder / f"tower-{storeys}.ifc"
        # Written by a child: on Linux a child's peak memory starts from its parent's.
        measure("-m", "sample_models.tower", str(storeys), model)
        costs.append(report(model.stem, model, folder, config, ROUNDS))
    report("sound_frame", SAMPLE / "model.ifc", folder, SAMPLE / "project.toml", ROUNDS)
    whole, tenth = costs
    print(
        f"\nTen times the members: {whole.seconds / tenth.seconds:.1f} times the time, "
        f"{whole.megabytes / tenth.megabytes:.1f} times the memory."
    )
    print(f"--help: {min(measure('-m', 'ifc_sni', '--help').seconds for _ in range(3)):.2f} s")


def main(paths: Sequence[Path]) -> None:
    # As pip leaves an installed package. A checkout may have been told to write no bytecode.
    for package in ("ifc_sni", "rules"):
        compileall.compile_dir(ROOT / package, quiet=2)
    print("| Model | ifc-sni (s) | Yardstick (s) | Ratio | Memory (MB) | By stage (s) |")
    print("| --- | --- | --- | --- | --- | --- |")
    with TemporaryDirectory() as scratch:
        if not paths:
            towers(Path(scratch))
        for path in paths:
            for model in sorted(path.glob("*.ifc")) if path.is_dir() else [path]:
                report(model.stem, model, Path(scratch), None)


if __name__ == "__main__":
    main([Path(argument) for argument in sys.argv[1:]])
