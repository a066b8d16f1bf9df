"""One random mission. It is made up as it runs, and leaves a scenario that repeats it cycle for cycle."""

from collections.abc import Iterator
from pathlib import Path
from random import Random

import yaml
from msgspec import Struct

from evc.check import tables
from evc.language.version import Version
from evc.missions.aims import AIMS
from evc.missions.hands import Hands, Steps
from evc.missions.happenings import HAPPENINGS
from evc.missions.layout import Data, Layout
from evc.missions.reach import Reach
from evc.missions.setting import setting
from evc.sim.checked import CheckedSimulation, Finding
from evc.world.reading import parse_scenario
from evc.world.reading.document import Document
from evc.world.reading.line import LineReader
from evc.world.reading.steps import StepReader
from evc.world.scenario import Scenario
from evc.world.steps import Step
from evc.world.track import Track, Transmitter

CYCLES = 6000
"""After this many, a mission begins nothing new."""
LONGEST = 2 * CYCLES


class Outcome(Struct):
    seed: int
    cycles: int
    """Of the kernel: those without power do not count."""
    reach: Reach
    finding: Finding | None
    scenario: Data


def as_text(scenario: Data) -> str:
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    return yaml.dump(scenario, Dumper=dumper, sort_keys=False, default_flow_style=None, width=110)


def as_scenario(scenario: Data) -> Scenario:
    return parse_scenario(as_text(scenario), needs_steps=False)


def run_mission(seed: int, envelope: str | None = None) -> Outcome:
    return Mission(seed, envelope).run()


class Mission(CheckedSimulation):
    def __init__(self, seed: int, envelope: str | None = None) -> None:
        self._seed, self._random = seed, Random(seed)
        self._data = {"title": f"Random mission {seed}", **setting(self._random, envelope)}
        super().__init__(as_scenario(self._data))
        self._version = self._data["track"]["version"]
        self._data["track"] |= {"groups": [], "loops": []}
        self._data["steps"] = []
        self._document = Document("", f"mission {seed}")
        self._layout = Layout(self._random, self.scenario.onboard.antenna_m)
        self._hands = Hands(self._random, self.stage, self._layout, self._version)
        self._transmitters: list[Transmitter] = []
        self._ran = 0
        self.load(self._script())

    def run(self) -> Outcome:
        """A step that the on-board does not go along with ends the mission, and is no fault."""
        reach, before = Reach(), None
        for _, _, outputs in self.cycles():
            if before is not None and (outputs.diagnostics or outputs.status.mode is not before.status.mode):
                reach.note(before, outputs, len(self.stage.trackside.connected))
            before = outputs
        if self.finding is None and self.failure is not None:
            self._data["steps"].pop()
        return Outcome(self._seed, self._ran, reach, self.finding, self._data)

    def advance(self) -> bool:
        if self._ran >= LONGEST or not super().advance():
            return False
        self._ran += self.stage.powered
        low_m, high_m = self._layout.laid_m
        if not low_m < self.stage.train.antenna_m < high_m:
            self._lay_groups()
        return True

    def _lay_groups(self) -> None:
        for site in self._layout.reached(self.stage.train.antenna_m):
            group = self._hands.group(site)
            laid = {"groups": [group], "loops": self._hands.loops(site, group)}
            for key, items in laid.items():
                self._data["track"][key] += items
            self._transmitters += self._line(laid).read().transmitters
        self._track = Track(self._transmitters, self.scenario.onboard.antenna_m)

    def _line(self, track: Data) -> LineReader:
        return LineReader(
            self._document,
            Path(),
            {"version": self._version, **track},
            envelope=Version.parse(self._data["onboard"]["envelope"]),
        )

    def _script(self) -> Iterator[Step]:
        reader, steps = StepReader(self._document, self._line({})), self._data["steps"]
        for step in self._plot():
            steps.append(step)
            yield reader.read(len(steps) - 1, step)

    def _plot(self) -> Steps:
        """A random walk on the table of transitions, with happenings between its steps."""
        hands, random, onboard = self._hands, self._random, self.scenario.onboard
        table = tables.transitions(onboard.envelope)
        eventful = random.choice((0.3, 0.6, 0.85))
        # Each mission has its own habits, so that the rare is frequent in some.
        weights = [weight * random.choice((0.2, 1, 1, 4)) for weight, _ in HAPPENINGS]
        aims = {mode: aim for mode, aim in AIMS.items() if mode != "SM" or ("SB", mode) in table}
        likings = {mode: weight * random.choice((0.2, 1, 1, 4)) for mode, (weight, _) in aims.items()}
        while self._ran < CYCLES:
            exits = [to for left, to in table if left == hands.mode and (to != "AD" or onboard.ato)] or ["NP"]
            exits += ["SM"] * (hands.mode == "SM")  # A new authorisation is no transition.
            if hands.mode not in ("SF", "IS") and hands.chance(eventful):
                yield from random.choices(HAPPENINGS, weights)[0][1](hands)
            elif self.stage.health.failure and hands.mode in ("SF", "IS"):
                break  # The fault stays, so no more can be reached.
            else:
                ran = self._ran
                yield from AIMS[random.choices(exits, [likings[mode] for mode in exits])[0]][1](hands)
                if self._ran == ran:
                    yield {"wait_s": 0.1}
        for ending in random.choice((("SF", "IS"), ("SF", "NP"), ("IS",), ("NP",))):
            yield from AIMS[ending][1](hands)
