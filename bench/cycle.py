"""Compare the kernel's cycle times with the C++ baseline of README.md. Exit status 1 if a goal is missed.

Each run is `evc bench` in a new process, between two runs of the yardstick. The best of each figure counts.
"""

import argparse
import cProfile
import gc
import json
import re
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

from bench.yardstick import yardstick_us
from evc.kernel.onboard import Onboard
from evc.sim.runner import Simulation
from evc.world.reading import load_scenario

HERE = Path(__file__).parent
FIGURES = ("median_us", "p99_us", "worst_us")
TO_PEER = {"nominal": (2.0, 2.0, 1.0), "heavy": (0.2, 0.1, 0.03)}
"""The goals for `FIGURES`, as ratios to the baseline."""
FULL_STORES_YARDSTICKS = 25.0
"""The goal for the worst cycle of that load."""


def bench(load: str) -> dict[str, float]:
    command = [sys.executable, "-m", "evc", "bench", str(HERE / f"{load}.yaml"), "--json"]
    run = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    if run.returncode:
        sys.exit(run.returncode)
    return json.loads(run.stdout)


def profile(load: str) -> None:
    """The profiler's own time by part of the kernel, over all cycles and for the one with the most calls."""
    scenario = load_scenario(HERE / f"{load}.yaml")
    cycles = [(now_s, inputs) for now_s, inputs, _ in Simulation(scenario).cycles()]
    onboard, overall, worst = Onboard(scenario.onboard), Counter(), (0, Counter())
    gc.freeze()
    for now_s, inputs in cycles:
        profiler = cProfile.Profile(time.thread_time)
        profiler.runcall(onboard.step, now_s, inputs)
        entries, parts = profiler.getstats(), Counter()
        for entry in entries:
            found = re.search(r"evc/(?:kernel/)?(\w+)/", getattr(entry.code, "co_filename", ""))
            name = "built-ins" if isinstance(entry.code, str) else found[1] if found else "kernel"
            parts["cycle and outputs" if name == "kernel" else name] += entry.inlinetime
        overall += parts
        worst = max(worst, (sum(entry.callcount for entry in entries), parts), key=lambda each: each[0])
    print(f"{'':<18} all cycles  worst cycle ({worst[0]} calls)")
    for name, seconds in overall.most_common():
        print(f"{name:<18} {seconds / overall.total():10.0%} {worst[1][name] / worst[1].total():12.0%}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5, choices=range(1, 51), metavar="N")
    parser.add_argument(
        "--profile", nargs="?", const="heavy", metavar="LOAD", help="print where its time goes"
    )
    options = parser.parse_args()
    if options.profile:
        profile(options.profile)
        return 0
    yardsticks, runs = [yardstick_us()], {"nominal": [], "heavy": [], "full-stores": []}
    for _ in range(options.runs):
        for load, results in runs.items():
            results.append(bench(load))
            yardsticks.append(yardstick_us())
    best = {load: {name: min(r[name] for r in results) for name in FIGURES} for load, results in runs.items()}

    print(f"yardstick {min(yardsticks):.0f} µs")
    for load, figures in best.items():
        print(f"{load:<12}", ", ".join(f"{name[:-3]} {value:.0f} µs" for name, value in figures.items()))
    peer = json.loads((HERE / "peer.json").read_text())
    scale = peer["yardstick_us"] / min(yardsticks)
    results = [
        (f"{load} {name[:-3]} / baseline", best[load][name] * scale / peer[load][name], goal)
        for load, goals in TO_PEER.items()
        for name, goal in zip(FIGURES, goals, strict=True)
    ]
    yardsticks_worst = best["full-stores"]["worst_us"] / min(yardsticks)
    results.append(("full-stores worst / yardstick", yardsticks_worst, FULL_STORES_YARDSTICKS))
    for what, ratio, goal in results:
        print(f"{what:<30} {ratio:5.2g}  goal {goal:g} or less: {'met' if ratio <= goal else 'MISSED'}")
    return any(ratio > goal for _, ratio, goal in results)


if __name__ == "__main__":
    sys.exit(main())
