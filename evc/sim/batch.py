"""Runs many scenarios, spread over the cores."""

import os
import signal
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from msgspec import Struct

from evc.errors import InputError
from evc.ports.cycle import Inputs, Outputs
from evc.sim.runner import Simulation
from evc.world.scenario import Scenario

Watcher = Callable[[float, Inputs, Outputs], None]

SUFFIXES = (".yaml", ".yml")
MIN_FOR_POOL = 4


class Result(Struct, frozen=True):
    source: str
    title: str
    failure: str | None
    seconds: float


def find_scenarios(paths: Sequence[Path]) -> list[Path]:
    """The files named, and the YAML files in and below the folders named."""
    found: list[Path] = []
    for path in paths:
        if not path.is_dir():
            found.append(path)
            continue
        files = [each for each in path.rglob("*") if each.suffix.lower() in SUFFIXES and not each.is_dir()]
        # Editors and macOS leave hidden files beside the real ones.
        files = sorted(each for each in files if not each.name.startswith("."))
        if not files:
            raise InputError(f"{path}: this folder holds no scenario (*.yaml)")
        found += files
    return found


def run_one(scenario: Scenario, watchers: Sequence[Watcher] = ()) -> Result:
    started = time.perf_counter()
    simulation = Simulation(scenario)
    for cycle in simulation.cycles():
        for watcher in watchers:
            watcher(*cycle)
    return Result(scenario.source, scenario.title, simulation.failure, time.perf_counter() - started)


def run_all(scenarios: Sequence[Scenario], jobs: int | None = None) -> Iterator[Result]:
    """The results in the order of the scenarios."""
    jobs = min(jobs or _cores(), len(scenarios))
    # A real RBC would take two runs at once for the same train calling twice.
    if jobs < 2 or len(scenarios) < MIN_FOR_POOL or any(each.line.rbc for each in scenarios):
        yield from map(run_one, scenarios)
        return
    from multiprocessing import Pool

    with Pool(jobs, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        yield from pool.imap(run_one, scenarios)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
