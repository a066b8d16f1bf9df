"""Runs many scenarios, with the checker on, spread over the cores or a cluster."""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from msgspec import Struct

from evc.errors import InputError
from evc.ports.cycle import Inputs, Outputs
from evc.sim.checked import CheckedSimulation
from evc.sim.workers import cores, spread
from evc.world.scenario import Scenario

Watcher = Callable[[float, Inputs, Outputs], None]

SUFFIXES = (".yaml", ".yml")
MIN_FOR_POOL = 4


class Result(Struct, frozen=True):
    source: str
    title: str
    failure: str | None
    seconds: float
    running_times: str = ""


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


def run_one(scenario: Scenario, watchers: Sequence[Watcher] = (), *, check: bool = True) -> Result:
    started = time.perf_counter()
    simulation = CheckedSimulation(scenario, check=check)
    for cycle in simulation.cycles():
        for watcher in watchers:
            watcher(*cycle)
    seconds = time.perf_counter() - started
    return Result(scenario.source, scenario.title, simulation.failure, seconds, simulation.running_times)


def run_all(
    scenarios: Sequence[Scenario], jobs: int | None = None, *, cluster: str | None = None, check: bool = True
) -> Iterator[Result]:
    """The results in the order of the scenarios."""
    # A real RBC would take two runs at once for the same train calling twice.
    real_rbc = any(each.line.rbc for each in scenarios)
    if real_rbc and cluster is not None:
        raise InputError("--cluster cannot run a scenario with an RBC of your own")
    jobs = 1 if real_rbc or len(scenarios) < MIN_FOR_POOL else min(jobs or cores(), len(scenarios))
    return spread(partial(run_one, check=check), scenarios, jobs, cluster)
