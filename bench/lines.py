"""Line files. Exit status 1 if a target is missed.

python -m bench.lines build           the cost of building 100, 300 and 1,000 km
python -m bench.lines real            the lines of the vectors, from import to their end
python -m bench.lines random [COUNT]  the property tests, with more seeds
"""

import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import yaml

from evc.world.reading import load_scenario
from tests.support.command import evc
from tests.support.lines import assert_runs_true, overrun, random_line, saved
from tests.support.needs import VECTORS

LIMIT_S, LIMIT_MB = 10, 300
LINEAR = 1.5
"""The most that a kilometre of the longest line may cost, over one of the shortest."""


def long_line(km: int, level: str) -> dict[str, object]:
    """As dense as the real lines: a gradient in each 200 m, a speed in each 1,500 m, a stop in each 10 km."""
    rng, length_m = random.Random(km), km * 1000
    return {
        "length_m": length_m,
        "levels": [{"from_m": 0, "level": level}],
        "speeds": [{"from_m": at, "kmh": rng.randint(60, 200)} for at in range(0, length_m, 1500)],
        "gradients": [
            {"from_m": at, "permille": rng.randint(-150, 150) / 10} for at in range(0, length_m, 200)
        ],
        "stops": [{"name": f"Stop {at}", "at_m": at} for at in range(0, length_m, 10_000)],
    }


def cost(*arguments: object) -> tuple[float, float]:
    """The CPU seconds and the peak megabytes of a command, in a process of its own."""
    process = subprocess.Popen([sys.executable, "-m", "evc", *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"evc {' '.join(map(str, arguments))} ended with status {process.returncode}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def building_s(path: Path) -> float:
    """Without the start of a command, which varies by more than 100 km cost."""
    started_s = time.process_time()
    load_scenario(path)
    return time.process_time() - started_s


def build(folder: Path) -> bool:
    met = True
    for level in "12":
        each_km_ms = []
        for km in (100, 300, 1000):
            path = saved(folder, long_line(km, level))
            each_km_ms.append(min(building_s(path) for _ in range(3)) / km * 1000)
            print(f"level {level}, {km} km: {each_km_ms[-1]:.2f} ms a kilometre")
        seconds, mb = cost("line", "build", path, "--json")
        print(f"level {level}, evc line build of {km} km: {seconds:.1f} s, {mb:.0f} MB")
        met &= seconds < LIMIT_S and mb < LIMIT_MB and each_km_ms[-1] <= LINEAR * each_km_ms[0]
    return met


def real_lines() -> Iterator[tuple[Path, list[str]]]:
    for level in "12":
        for path in sorted(VECTORS.glob("lines/ttobench/*.json")):
            yield path, ["--level", level]
        places = ["--from", "West_station", "--to", "South_East_station"]
        yield VECTORS / "lines" / "railjson" / "small_infra.json", ["--level", level, *places]


def real(folder: Path) -> bool:
    path = folder / "line.yaml"
    for source, flags in real_lines():
        result = evc("line", "import", source, "-o", path, *flags)
        assert result.status == 0, result.err
        assert evc("line", "check", path).status == 0
        journey = assert_runs_true(path, yaml.safe_load(path.read_text()))
        print(source.stem, *flags[:2], journey.running_times.partition(" (")[0], flush=True)
    return True


def random_lines(folder: Path) -> bool:
    for seed in range(int(sys.argv[2]) if len(sys.argv) > 2 else 200):
        document = random_line(seed)
        print(json.dumps({"seed": seed, "gradients": len(document["gradients"])}), flush=True)
        assert_runs_true(saved(folder, document), document)
        assert overrun(folder, seed) >= 0
    return True


if __name__ == "__main__":
    parts = {"build": build, "real": real, "random": random_lines}
    if len(sys.argv) < 2 or sys.argv[1] not in parts:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as name:
        sys.exit(not parts[sys.argv[1]](Path(name)))
