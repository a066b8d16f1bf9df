"""Many missions, from consecutive seeds."""

import re
from collections.abc import Generator
from functools import partial
from itertools import count
from pathlib import Path

from msgspec import Struct, field

from evc.missions.mission import Outcome, as_text, run_mission
from evc.missions.reach import Reach
from evc.missions.shrinking import Shrinker
from evc.runtime.output import open_output
from evc.sim.workers import spread


class Fault(Struct):
    """All failures of one kind."""

    first: Outcome
    text: str
    seeds: list[int]


class Campaign(Struct):
    missions: int = 0
    cycles: int = 0
    reach: Reach = field(default_factory=Reach)
    faults: dict[str, Fault] = {}

    def add(self, outcome: Outcome) -> None:
        self.missions += 1
        self.cycles += outcome.cycles
        self.reach.add(outcome.reach)
        if (found := outcome.finding) is not None:
            self.faults.setdefault(found.kind, Fault(outcome, found.text, [])).seeds.append(outcome.seed)


def outcomes(
    seed: int, missions: int | None, envelope: str | None, jobs: int | None, cluster: str | None
) -> Generator[Outcome, None, None]:
    """In the order of their seeds, and without end if `missions` is None."""
    seeds = count(seed) if missions is None else range(seed, seed + missions)
    return spread(partial(run_mission, envelope=envelope), seeds, jobs, cluster)


def save(outcome: Outcome, folder: Path, shrink: bool) -> Path:
    """Write the scenario that repeats a mission. That of a failure says what it shows."""
    scenario, name = outcome.scenario, f"mission-{outcome.seed}"
    if outcome.finding is not None:
        shrinker = Shrinker(scenario, outcome.finding)
        if shrink:
            shrinker.shrink()
        scenario = {"title": scenario["title"], "notes": shrinker.finding.text} | shrinker.scenario
        name += "-" + "-".join(re.findall(r"[\w.]+", outcome.finding.kind))
    path = folder / f"{name}.yaml"
    with open_output(path) as file:
        file.write(as_text(scenario).encode())
    return path
