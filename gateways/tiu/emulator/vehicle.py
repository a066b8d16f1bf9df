"""The emulated vehicle's end of the CAN bus. It brakes by itself when the commands stop."""

import time
from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from evc.ports.vehicle import VehicleCommands, VehicleInputs
from evc.world.train import Train
from gateways.links.can import CanLink, CanPort, Report
from gateways.links.slcan import SlcanAdapter
from gateways.tiu import frames, inputs, packets
from gateways.tiu.node import PACKETS, Node
from gateways.tiu.settings import Identifiers, TiuSettings
from gateways.tiu.wire import OUT

INPUTS_EVERY_S = 0.24
_BYPASSED = VehicleCommands(emergency_brake=False, isolated=True)


def emulator_port(settings: TiuSettings, report: Report) -> CanPort:
    if settings.listens_at is not None:
        return CanLink("slcan", f"socket://{settings.listens_at}", settings.bitrate, {}, report)
    if settings.emulator_interface == "slcan":
        return SlcanAdapter(settings.emulator)
    return CanLink(settings.emulator_interface, settings.emulator, settings.bitrate, {}, report)


class Vehicle:
    """Call `transmit` in every period, once the train has moved."""

    def __init__(
        self, train: Train, port: CanPort, ids: Identifiers, timeout_s: float, report: Report
    ) -> None:
        self.on_brake: Callable[[], None] | None = None
        """Called at the moment either brake changes."""
        self.for_silence = True
        self._train = train
        self._timeout_s = timeout_s
        self._report = report
        self._node = Node("VEHICLE", port, ids, self._take, report, timeout_s)
        self._sampled_s: dict[int, float] = {}
        """When the sample was sent that each echo stands for."""
        self._commands = VehicleCommands()
        self._heard_s = self._sent_s = float("-inf")
        self._sent: tuple[VehicleInputs, bytes, bytes] | None = None
        self._message = b""
        self._latest: dict[int, bytes] = {}

    @property
    def information(self) -> list[dict[str, Any]]:
        """The packets of the gateway's last message: mode, level and track conditions."""
        return list(packets.read_packets(OUT, self._message))

    def latest(self, number: int) -> dict[str, Any] | None:
        """The last packet of that number, from whichever message had one."""
        return next(packets.read_packets(OUT, self._latest.get(number, b"")), None)

    def transmit(self) -> None:
        self.obey()
        node, now_s, state = self._node, time.monotonic(), self._train.inputs
        for name, payload in frames.write_odometry(self._train.odometry()).items():
            self._sampled_s[frames.echo_of(node.send(name, payload))] = now_s
        node.transport.process()
        if node.transport.busy:
            return
        if self._sent is None or self._sent[0] != state:
            self._sent = state, inputs.write_frame(state), inputs.write_message(state)
        elif now_s - self._sent_s < INPUTS_EVERY_S:
            return
        self._sent_s = now_s
        node.send("inputs", self._sent[1])
        node.send(PACKETS, self._sent[2])

    def _take(self, name: str, payload: bytes, _: int) -> None:
        if name == PACKETS:
            self._latest |= {data[0]: data for data in packets.split(payload)}
            self._message = payload
            return
        echo, now_s = frames.read_echo(payload), time.monotonic()
        age_s = now_s - self._sampled_s.get(echo, float("-inf"))
        if echo != frames.NO_ECHO and age_s > self._timeout_s:
            self._report("can_frame_refused", "a command is stale: it echoes an old odometry sample")
            return
        self._commands, self._heard_s = frames.read_commands(payload), now_s
        self.obey()

    def obey(self) -> None:
        """Apply the last commands, or the brake if they are too old."""
        train, before = self._train, self._train.commands
        silent = time.monotonic() - self._heard_s > self._timeout_s
        if silent and not self.for_silence:
            self._report("brake_for_silence", "no fresh CAN frame: the vehicle applies its emergency brake")
        self.for_silence = silent or (self.for_silence and train.velocity_mps != 0)
        commands = replace(self._commands, emergency_brake=True) if self.for_silence else self._commands
        # The isolation switch takes the on-board out of the brake circuit (4.4.3.1.1).
        train.obey(_BYPASSED if train.inputs.isolation else commands)
        after = train.commands
        changed = (after.emergency_brake, after.service_brake) != (
            before.emergency_brake,
            before.service_brake,
        )
        if changed and self.on_brake:
            self.on_brake()
