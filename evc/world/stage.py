"""What the steps of a scenario act on and look at, the same in virtual and in real time."""

from collections.abc import Callable, Generator
from functools import cached_property
from typing import Any

from msgspec.structs import replace

from evc.language.modes import Mode
from evc.ports.balise import BtmEvent
from evc.ports.cycle import PERIOD_S
from evc.ports.display import Display
from evc.ports.driver import DriverAction
from evc.ports.health import Health
from evc.ports.status import Status
from evc.ports.train import TrainData
from evc.world.ato import EmulatedAto
from evc.world.carried import CarriedTrain
from evc.world.dynamics import Dynamics
from evc.world.radio_watch import RadioWatch
from evc.world.rbc import Trackside
from evc.world.scenario import Scenario
from evc.world.stm import Stms
from evc.world.terrain import survey
from evc.world.train import Train

Cycles = Generator[None, None, None]
"""A running step. It yields once for each cycle, after it has set the train's motion for that cycle."""

EPSILON_S = 1e-6


class StepFailed(Exception):
    """The text gives the expected and the observed value."""


class Stage:
    """A harness sets the time and what it observes of the on-board, and carries out what is queued here."""

    def __init__(self, scenario: Scenario, patience_s: float = 0.0, *, carried: bool = False) -> None:
        """With `carried`, somebody else moves the train."""
        self.scenario = scenario
        self.patience_s = patience_s
        """How long an offer or an effect may take to cross the links; zero in virtual time."""
        vehicle = CarriedTrain if carried else Train
        self.train: Train = vehicle(scenario.onboard.antenna_m, scenario.odometry_error_percent)
        self.train_data = scenario.onboard.train
        self.trackside = (
            Trackside(scenario, PERIOD_S if patience_s else 0.0)
            if scenario.line.rbc is None
            else RadioWatch(scenario, scenario.line.rbc, lambda: self.now_s)
        )
        self.ato = EmulatedAto(scenario.journey) if scenario.onboard.ato else None
        self.stms = Stms(scenario.onboard.stm, scenario.stms)
        self.now_s = 0.0
        self.dt_s = PERIOD_S
        self.status = Status(Mode.NP)
        self.display = Display()
        self.recorded: set[int] = set()
        """NID_MESSAGE of the records since the last `expect`."""
        self.actions: list[DriverAction] = []
        """The harness removes each once it is done."""
        self.powered = True
        self.health = Health()
        self.btm_events: list[BtmEvent] = []

    @cached_property
    def dynamics(self) -> Dynamics:
        return Dynamics(self.train, self.scenario.onboard.brakes, survey(self.scenario))

    @property
    def entered_train_data(self) -> TrainData:
        """The train is what the driver has said that it is."""
        entries = self.display.entries
        return entries.train_data if entries.train_data and entries.train_data_valid else self.train_data

    def follow_lever(self, lever: float) -> None:
        """One cycle with the desk's lever between -1 and 1. In AD the ATO drives, until the lever brakes."""
        train = self.train
        if self.ato is not None and lever < 0:
            self.ato.obey("lever")
        elif train.commands.automatic_driving and train.ato_demand_mps2 is not None:
            train.follow_ato(self.dt_s)
            return
        self.dynamics.run(self.now_s, self.dt_s, lever, self.entered_train_data)

    def power_on(self) -> None:
        """The STMs and the ATO start anew with the on-board."""
        self.powered = True
        self.stms.restart()
        if self.ato is not None:
            self.ato.obey("restart")

    def set_health(self, **changes: Any) -> None:
        self.health = replace(self.health, **changes)

    def cycle(self) -> Cycles:
        """One cycle at the present speed."""
        self.train.run(self.dt_s, self.train.velocity_mps)
        yield

    def wait(self, seconds: float) -> Cycles:
        """At least one cycle."""
        end_s = self.now_s + seconds
        yield from self.cycle()
        while self.now_s < end_s - EPSILON_S:
            yield from self.cycle()

    def until(self, condition: Callable[[], object], seconds: float) -> Generator[None, None, bool]:
        """Run until the condition holds, and say whether it did in time."""
        end_s = self.now_s + seconds
        while not condition():
            if self.now_s >= end_s - EPSILON_S:
                return False
            yield from self.cycle()
        return True
