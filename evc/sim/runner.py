"""Plays a scenario against a kernel in virtual time."""

from collections.abc import Iterable, Iterator

import msgspec
from msgspec.structs import replace

from evc.kernel.onboard import Onboard
from evc.language.modes import Mode
from evc.ports import radio
from evc.ports.cycle import PERIOD_S, Inputs, Outputs
from evc.ports.display import Display
from evc.ports.odometry import Odometry
from evc.ports.status import Status
from evc.ports.stored import StoredData
from evc.ports.vehicle import VehicleCommands
from evc.sim.air import RealAir, open_air
from evc.world.causes import Causes
from evc.world.player import Player
from evc.world.scenario import Scenario
from evc.world.stage import Stage, StepFailed
from evc.world.steps import Step
from evc.world.track import BtmDelay, Track

Cycle = tuple[float, Inputs, Outputs]

_UNPOWERED = Outputs(VehicleCommands(), Status(Mode.NP, emergency_brake=True), Display())


class Simulation:
    """One run of a scenario. Once `cycles` is exhausted, `failure` is None if it passed."""

    def __init__(self, scenario: Scenario, *, carried: bool = False) -> None:
        """With `carried`, the caller moves the train. Raises InputError if a real RBC cannot be called."""
        self.scenario = scenario
        self.stage = Stage(scenario, carried=carried)
        self._player = Player(self.stage)
        self._track = Track(
            scenario.line.transmitters, scenario.onboard.antenna_m, self.stage.trackside.aspects
        )
        self._btm = BtmDelay(scenario.btm_delay_s)
        self._onboard: Onboard | None = None
        self._stored: StoredData | None = None
        self._odometry = Odometry()
        self._air = open_air(self.stage)
        self._count = 0
        self._causes = Causes()

    @property
    def running_times(self) -> str:
        return self._player.run.report()

    @property
    def failure(self) -> str | None:
        """With the on-board's last trip, brake and rejection, one of which is often the cause."""
        failure = self._player.failure
        return None if failure is None else f"{failure}{self._causes}"

    @property
    def onboard(self) -> Onboard | None:
        """None without power."""
        return self._onboard

    @property
    def stored(self) -> StoredData | None:
        return self._stored

    def cycles(self) -> Iterator[Cycle]:
        """The time, inputs and outputs of each cycle, those without power included."""
        try:
            while self.advance():
                yield self.cycle()
        finally:
            self.close()

    def load(self, script: Iterable[Step]) -> None:
        """Drop what is left of the steps, and any failure, and go on with these."""
        self._player = Player(self.stage, script)

    def advance(self) -> bool:
        """Let the steps prepare the next cycle. False once they have ended, or failed."""
        return self._player.advance()

    def cycle(self, now_s: float | None = None) -> Cycle:
        """Run one cycle, by default a period after the last."""
        stage = self.stage
        if now_s is None:
            self._count += 1
            now_s = self._count * PERIOD_S
        stage.now_s = now_s
        inputs = self._inputs()
        outputs = self._step(now_s, inputs) if stage.powered else self._power_off()
        self._take(outputs)
        self._player.observed()
        return now_s, inputs, outputs

    def close(self) -> None:
        """Release the connections to an RBC of the user's own."""
        if isinstance(self._air, RealAir):
            self._air.hang_up()

    def step_kernel(self, onboard: Onboard, now_s: float, inputs: Inputs) -> Outputs:
        """For a subclass that measures or watches the kernel alone."""
        return onboard.step(now_s, inputs)

    def _step(self, now_s: float, inputs: Inputs) -> Outputs:
        if self._onboard is None:
            # Through JSON, as on a disk: what cannot be written there does not survive here either.
            kept = msgspec.json.decode(msgspec.json.encode(self._stored), type=StoredData | None)
            self._onboard = Onboard(self.scenario.onboard, kept)
        return self.step_kernel(self._onboard, now_s, inputs)

    def _power_off(self) -> Outputs:
        self._onboard = None
        self._air.hang_up()
        return _UNPOWERED

    def _inputs(self) -> Inputs:
        stage = self.stage
        before, self._odometry = self._odometry, stage.train.odometry()
        detected = self._track.passed(before.reading, self._odometry.reading)
        balises = self._btm.due(stage.now_s, detected) + stage.btm_events
        messages = self._air.events()
        inputs = Inputs(
            odometry=self._odometry,
            vehicle=stage.train.inputs,
            balises=tuple(balises),
            radio=tuple(messages),
            driver=tuple(stage.actions),
            health=stage.health,
            ato=() if stage.ato is None else tuple(stage.ato.step(stage.now_s)),
        )
        if stage.stms.units:
            inputs = replace(inputs, stm=stage.stms.step(stage.now_s, self._odometry.speed_mps))
        stage.btm_events.clear()
        stage.actions.clear()
        return inputs

    def _take(self, outputs: Outputs) -> None:
        stage = self.stage
        stage.status, stage.display = outputs.status, outputs.display
        stage.train.obey(outputs.vehicle)
        for record in outputs.records:
            stage.recorded.add(record.message)
        if outputs.diagnostics:
            self._causes.hear(f"{stage.now_s:.2f} s", outputs.diagnostics)
        for request in outputs.radio:
            self._serve(request)
        if stage.ato is not None:
            stage.train.ato_demand_mps2 = stage.ato.demand_mps2
            for message in outputs.ato:
                stage.ato.receive(stage.now_s, message)
        for order in outputs.stm:
            stage.stms.deliver(order)
        if outputs.stored is not None:
            self._stored = outputs.stored

    def _serve(self, request: radio.RadioRequest) -> None:
        try:
            self._air.serve(request)
        except StepFailed as failure:
            self._player.fail(str(failure))
