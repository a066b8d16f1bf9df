"""Plays a scenario against a kernel in virtual time."""

from collections.abc import Iterator

import msgspec
from msgspec.structs import replace

from evc.kernel.onboard import Onboard
from evc.language.errors import CodecError
from evc.language.modes import Mode
from evc.ports import radio
from evc.ports.cycle import PERIOD_S, Inputs, Outputs
from evc.ports.display import Display
from evc.ports.odometry import Odometry
from evc.ports.status import Status
from evc.ports.stored import StoredData
from evc.ports.vehicle import VehicleCommands
from evc.world.causes import Causes
from evc.world.player import Player
from evc.world.scenario import Scenario
from evc.world.stage import Stage
from evc.world.track import BtmDelay, Track

Cycle = tuple[float, Inputs, Outputs]

_UNPOWERED = Outputs(VehicleCommands(), Status(Mode.NP, emergency_brake=True), Display())


class Simulation:
    """One run of a scenario. Once `cycles` is exhausted, `failure` is None if it passed."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.stage = Stage(scenario)
        self._player = Player(self.stage)
        self._track = Track(scenario.line.transmitters, scenario.onboard.antenna_m)
        self._btm = BtmDelay(scenario.btm_delay_s)
        self._onboard: Onboard | None = None
        self._stored: StoredData | None = None
        self._odometry = Odometry()
        self._answers: list[radio.RadioEvent] = []
        self._causes = Causes()

    @property
    def failure(self) -> str | None:
        """With the on-board's last trip, brake and rejection, one of which is often the cause."""
        failure = self._player.failure
        return None if failure is None else f"{failure}{self._causes}"

    def cycles(self) -> Iterator[Cycle]:
        """The time, inputs and outputs of each cycle, those without power included."""
        stage, player = self.stage, self._player
        count = 0
        while player.advance():
            count += 1
            stage.now_s = now_s = count * PERIOD_S
            inputs = self._inputs()
            outputs = self._step(now_s, inputs) if stage.powered else self._power_off()
            self._take(outputs)
            player.observed()
            yield now_s, inputs, outputs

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
        self.stage.trackside.connected.clear()
        return _UNPOWERED

    def _inputs(self) -> Inputs:
        stage = self.stage
        before, self._odometry = self._odometry, stage.train.odometry()
        detected = self._track.passed(before.reading, self._odometry.reading)
        balises = self._btm.due(stage.now_s, detected) + stage.btm_events
        messages = self._answers + stage.trackside.poll(stage.now_s, stage.train.antenna_m)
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
        self._answers.clear()
        return inputs

    def _take(self, outputs: Outputs) -> None:
        stage = self.stage
        stage.status, stage.display = outputs.status, outputs.display
        stage.train.obey(outputs.vehicle)
        for record in outputs.records:
            stage.recorded.add(record.message)
        if outputs.diagnostics:
            self._causes.hear(stage.now_s, outputs.diagnostics)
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
        trackside = self.stage.trackside
        match request:
            case radio.Register(network):
                self._answers.append(radio.Registration(network))
            case radio.Connect(peer):
                responder = trackside.responder(peer)
                if trackside.connect(responder):
                    self._answers.append(radio.Connected(peer, None if responder == peer else responder))
                else:
                    self._answers.append(radio.Disconnected(peer, "the RBC is unreachable"))
            case radio.Disconnect(peer):
                trackside.disconnect(peer)
            case radio.Send(peer, data):
                try:
                    trackside.receive(peer, bytes.fromhex(data))
                except CodecError as error:
                    self._player.fail(f"{peer} cannot read the train's message {data}: {error}")
