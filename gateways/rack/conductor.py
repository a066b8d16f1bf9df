"""Plays a stage in real time: moves the emulated vehicle, and watches the on-board over the bus."""

import asyncio
import time
from collections.abc import Awaitable, Callable

from evc.bus import topics
from evc.bus.client import Bus
from evc.bus.endpoint import Endpoint
from evc.bus.topics import BenchAction, BenchEvent, BenchView
from evc.errors import InputError
from evc.language.modes import Mode
from evc.ports.cycle import PERIOD_S
from evc.ports.display import Display
from evc.ports.driver import DriverAction
from evc.ports.status import Status
from evc.world import motion, steps
from evc.world.player import Player
from evc.world.radio_watch import RadioWatch
from evc.world.scenario import Scenario
from evc.world.stage import Stage, StepFailed
from gateways.tiu.emulator.vehicle import Vehicle

PATIENCE_S = 2.0
LONGEST_STEP_S = 0.25
"""After a stall the train runs on from where it was; it does not jump."""
SETTLE_S = 0.15
"""For the effect of an action to come back."""
DEMAND_S = 1.0
"""How long the vehicle follows the last word of an ATO."""
_UNHEARD = Status(Mode.NP, emergency_brake=True)
_LINK_FAULTS = ("vehicle", "btm", "dmi", "jru", "rtm", "failure")


def check_playable(scenario: Scenario, *refused: type) -> None:
    """Raises InputError for a step that only virtual time can carry out, or one of the `refused` kinds."""
    for step in scenario.steps:
        effect = step.effect
        on_a_link = isinstance(effect, steps.Fault) and any(getattr(effect, name) for name in _LINK_FAULTS)
        if on_a_link or isinstance(effect, refused):
            place = f"{scenario.source}: line {step.line}: step {step.number}: {step.key}"
            raise InputError(f"{place}: cannot be played by this command; `evc sim` plays it")


class Conductor:
    def __init__(self, stage: Stage, vehicle: Vehicle | None, bus: Bus, *, onlooker: bool = False) -> None:
        """An `onlooker` plays no steps, and leaves the one place of a bench on the bus to another."""
        self.stage = stage
        self.player = Player(stage)
        self.period_s = PERIOD_S
        self.followers: list[Callable[[], object]] = []
        """Called in each period, once the train has moved."""
        self.idle: Callable[[], None] = self._halt
        """Moves the train for one period while no scenario is playing."""
        self.perform: Callable[[DriverAction], Awaitable[None]] = self._act_on_the_bus
        self.vehicle_on = True
        """Without it the vehicle sends nothing."""
        self._vehicle = vehicle
        self._finished: asyncio.Event | None = None
        self._queued = asyncio.Event()
        self._steps_done = 0
        self._bench: Endpoint[int, BenchAction, BenchView, BenchEvent] | None = None
        if not onlooker:
            self._bench = bus.join(topics.BENCH, lambda: self._steps_done)
            self._bench.on_state = self._see
            self._bench.on_event = self._hear
            self._bench.on_link = self._take_link
        self._demand_until_s = 0.0
        if stage.ato is not None:
            bus.observe(topics.TRACTION, self._take_demand)

    @property
    def ready(self) -> bool:
        """The on-board is seen, and its commands reach the vehicle."""
        return self.stage.status.mode is not Mode.NP and not (self._vehicle and self._vehicle.for_silence)

    @property
    def onboard_blank(self) -> bool | None:
        """Whether the on-board has nothing stored and has heard no vehicle; None while that is not known."""
        view = None if self._bench is None else self._bench.state
        return None if view is None else view.blank

    def ask_for_blank_onboard(self) -> None:
        self._send(topics.StartBlank())

    async def play(self) -> str | None:
        """Play the steps, and give the failure if there is one."""
        self._finished = asyncio.Event()
        await self._finished.wait()
        return self.player.failure

    async def run(self) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._act())
            last_s = due_s = time.monotonic()
            while True:
                due_s = max(due_s + self.period_s, time.monotonic() + self.period_s / 2)
                await asyncio.sleep(due_s - time.monotonic())
                now_s = time.monotonic()
                self._period(min(LONGEST_STEP_S, now_s - last_s))
                last_s = now_s

    def _period(self, dt_s: float) -> None:
        stage, finished = self.stage, self._finished
        stage.dt_s = dt_s
        if time.monotonic() > self._demand_until_s:
            stage.train.ato_demand_mps2 = None
        if finished is None or finished.is_set():
            self.idle()
        elif self.player.advance():
            self._count_steps(self.player.step.number - 1 if self.player.step else 0)
        else:
            self._count_steps(self._steps_done + (self.player.failure is None))
            finished.set()
            stage.train.run(dt_s, stage.train.velocity_mps)
        stage.now_s += dt_s
        if stage.actions:
            self._queued.set()
        if self._vehicle is not None and self.vehicle_on:
            self._vehicle.transmit()
        elif self._vehicle is not None:
            self._vehicle.obey()
        for follower in self.followers:
            follower()

    def _count_steps(self, done: int) -> None:
        if done != self._steps_done and self._bench is not None:
            self._steps_done = done
            self._bench.publish()

    def _halt(self) -> None:
        next(motion.stop(self.stage))

    async def _act(self) -> None:
        actions = self.stage.actions
        while True:
            await self._queued.wait()
            while actions:
                try:
                    await self.perform(actions[0])
                except StepFailed as failure:
                    self.player.fail(str(failure))
                await asyncio.sleep(SETTLE_S)
                del actions[0]
            self._queued.clear()

    async def _act_on_the_bus(self, action: DriverAction) -> None:
        self._send(action)

    def _send(self, action: BenchAction) -> None:
        if self._bench is not None:
            self._bench.send(action)

    def _see(self, view: BenchView) -> None:
        if self.stage.powered:
            self.stage.status, self.stage.display = view.status, view.display
            if self._finished is not None and not self._finished.is_set():
                self.player.observed()

    def _hear(self, event: BenchEvent) -> None:
        if isinstance(event, int):
            self.stage.recorded.add(event)
        elif isinstance(self.stage.trackside, RadioWatch):
            self.stage.trackside.follow(event)

    def _take_demand(self, demand_mps2: float | None) -> None:
        self.stage.train.ato_demand_mps2 = demand_mps2
        self._demand_until_s = time.monotonic() + DEMAND_S

    def _take_link(self, up: bool) -> None:
        if not up:
            self.forget()

    def forget(self) -> None:
        """No expectation may be met by the last status of an on-board that has gone."""
        self.stage.status, self.stage.display = _UNHEARD, Display()
        if isinstance(self.stage.trackside, RadioWatch):
            self.stage.trackside.lose_train()
