"""A train with its on-board, track, RBCs and driver in virtual time, for tests and notebooks."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, Self

from msgspec import Struct
from msgspec.structs import asdict, replace

from evc.errors import InputError
from evc.ports.cycle import Inputs, Outputs
from evc.ports.display import Display
from evc.ports.driver import Acknowledge, Action, DriverAction, OpenEntry, Press
from evc.ports.juridical import Record
from evc.ports.settings import OnboardSettings
from evc.ports.status import Status
from evc.ports.stored import DataStatus, StoredData
from evc.ports.train import TrainData
from evc.runtime.convert import convert, dotted, shown
from evc.sim.runner import Simulation
from evc.world.expectations import trace_values
from evc.world.radio_watch import check_step
from evc.world.reading import load_scenario, parse_scenario
from evc.world.reading.script import read_script
from evc.world.scenario import Scenario
from evc.world.steps import DriverStep, Step

__all__ = ["Event", "StepError", "Train"]


class StepError(AssertionError):
    """A step could not be done, or an expectation was not met. The train can go on."""


class Event(Struct, frozen=True):
    """What the on-board said it did, and why."""

    time_s: float
    position_m: float
    name: str
    """Such as `mode_changed`, `brake_applied` or `rejected`."""
    message: str
    clause: str
    severity: str


class Train:
    """It starts powered, in SB, at 0 m. Each method is a step of a scenario, and runs until that is done.

    A wrong argument raises InputError before anything changes; a step that fails raises StepError.
    """

    def __init__(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        text: str | None = None,
        onboard: Mapping[str, object] | None = None,
        **train_data: object,
    ) -> None:
        """From a line file or a scenario, from the `text` of one, or else on a bare track.

        `onboard` and the further keywords change its settings and its Train Data, such as `length_m=400`.
        """
        self._scenario = _changed(_read(path, text), {} if onboard is None else onboard, train_data)
        for step in self._scenario.steps:
            check_step(self._scenario, step)
        self._simulation = Simulation(self._scenario)
        self._stage = self._simulation.stage
        self.events: list[Event] = []
        self.records: list[Record] = []
        """The juridical records."""
        self._course: list[tuple[float, float, float, Status]] = []
        self.outputs: Outputs
        """Of the latest cycle."""
        self._play(())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        place = f"{self.time_s:.2f} s, {self.position_m:.1f} m, {self.speed_kmh:.1f} km/h"
        return f"<Train at {place}, mode {self.status.mode}, level {self.status.level or 'unknown'}>"

    @property
    def time_s(self) -> float:
        return self._stage.now_s

    @property
    def position_m(self) -> float:
        return self._stage.train.position_m

    @property
    def speed_kmh(self) -> float:
        return self._stage.train.speed_kmh

    @property
    def status(self) -> Status:
        return self.outputs.status

    @property
    def display(self) -> Display:
        return self.outputs.display

    @property
    def stored(self) -> StoredData:
        """What would survive a loss of power now."""
        return self._simulation.stored or StoredData()

    @property
    def data_status(self) -> DataStatus:
        """Whether each of the data that a start of mission needs is valid, invalid or unknown."""
        onboard = self._simulation.onboard
        return DataStatus() if onboard is None else onboard.data_status()

    @property
    def trace(self) -> list[dict[str, Any]]:
        """A row for each cycle so far, with the keys of `evc sim --trace`."""
        return [
            {"time_s": time_s, "position_m": position_m, "speed_kmh": speed_kmh, **trace_values(status)}
            for time_s, position_m, speed_kmh, status in self._course
        ]

    def start_mission(self, level: str | int = "1", **keys: object) -> None:
        self.do(start_mission={"level": level, **keys})

    def driver(self, action: str | DriverAction | None = None, **entry: object) -> None:
        """A word such as `"override"`, an entry such as `level="2"`, or an object of `evc.ports.driver`."""
        if (action is None) == (not entry):
            raise InputError('driver: takes one action, such as "start", or one entry, such as level="2"')
        if isinstance(action, DriverAction):
            self._play([Step(1, 0, "driver", _driver_step(action))])
        else:
            self.do(driver=entry or action)

    def move(self, to_m: float, speed_kmh: float, *, stop: bool = False) -> None:
        """Run there whatever the brakes do."""
        self.do(move={"to_m": to_m, "speed_kmh": speed_kmh, "stop": stop})

    def drive(self, to_m: float, **keys: object) -> None:
        """An automatic driver follows the permitted speed, and the train obeys its brakes."""
        self.do(drive={"to_m": to_m, **keys})

    def stop(self) -> None:
        self.do(stop=True)

    def advance(self, seconds: float, *, until: Callable[[], object] | None = None) -> None:
        """Let time pass at the present speed. With `until`, only until that holds, which it must in time."""
        self._play(read_script(self._scenario, [{"wait_s": seconds}]), until)
        if until is not None and not until():
            raise StepError(f"expected the condition within {seconds} s, observed {self!r}")

    def expect(self, **expectations: object) -> None:
        """Run on for 0.5 s, and then check."""
        __tracebackhide__ = True
        self.do(expect=expectations)

    def do(self, *steps: Mapping[str, object], **step: object) -> None:
        """Any steps, as a scenario has them: `do(cab="closed")`, `do({"wait_s": 5}, {"power": "cycle"})`."""
        __tracebackhide__ = True
        self._play(read_script(self._scenario, [*steps, *([step] if step else [])]))

    def play(self) -> None:
        """The steps of the file itself."""
        __tracebackhide__ = True
        self._play(self._scenario.steps)

    def close(self) -> None:
        """Needed only with an RBC of your own, whose connections it releases."""
        self._simulation.close()

    def _play(self, script: Iterable[Step], until: Callable[[], object] | None = None) -> None:
        __tracebackhide__ = True
        simulation = self._simulation
        simulation.load(script)
        while not (until is not None and until()) and simulation.advance():
            now_s, _, self.outputs = simulation.cycle()
            self._course.append((now_s, self.position_m, self.speed_kmh, self.outputs.status))
            self.records += self.outputs.records
            self.events += (
                Event(now_s, self.position_m, said.event, said.words, said.clause, said.severity)
                for said in self.outputs.diagnostics
            )
        if simulation.failure is not None:
            raise StepError(simulation.failure)


def _read(path: object, text: object) -> Scenario:
    if path is not None and text is not None:
        raise InputError("a train is made from `path` or from `text`, not from both")
    if text is not None:
        return parse_scenario(convert(text, str, lambda _: "text"), "text", needs_steps=False)
    if path is None:
        return Scenario()
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path: {shown(path)} is not the name of a file")
    return load_scenario(Path(path), needs_steps=False)


def _changed(scenario: Scenario, onboard: object, train_data: Mapping[str, object]) -> Scenario:
    given = convert(onboard, dict[str, Any], lambda _: "onboard")
    settings = convert(
        asdict(scenario.onboard) | given, OnboardSettings, lambda path: dotted(("onboard", *path))
    )
    data = convert(asdict(settings.train) | dict(train_data), TrainData, dotted)
    return replace(scenario, onboard=replace(settings, train=data))


def _driver_step(action: DriverAction) -> DriverStep:
    (action,) = Inputs(driver=(action,)).driver
    if isinstance(action, Acknowledge | OpenEntry):
        name = type(action).__name__
        raise InputError(f'driver: {name} is for `Inputs`; here say "acknowledge", or give the entry itself')
    offer = action.action if isinstance(action, Press) else action.__struct_config__.tag
    return DriverStep(Action(str(offer)), entry=action)
