"""The `tiu` gateway. Its one decision is to apply the emergency brake when the EVC falls silent."""

import asyncio
import time
from functools import partial
from typing import Any

from msgspec.structs import replace

from evc.bus import topics
from evc.bus.process import Context
from evc.language.bits import Record
from evc.ports.odometry import Odometry
from evc.ports.vehicle import VehicleCommands, VehicleInputs
from evc.ports.vehicle_reports import VehicleText
from gateways.links.can import CanLink, CanPort
from gateways.links.slcan import SlcanAdapter
from gateways.tiu import failures, frames, inputs, outputs, packets, reports
from gateways.tiu.node import INPUTS_TIMEOUT_S, PACKETS, Node
from gateways.tiu.settings import TiuSettings
from gateways.tiu.train_packets import TrainPackets
from gateways.tiu.wire import IN

TICK_S = 0.05
LINE_SHARE = 0.25
"""Of the CAN bus, for the gateway's messages. Long ones come less often than every cycle."""
LINE_BITS_PER_BYTE = 19
CONDITIONS_EVERY_S = 0.2
TEXT_S = 2.0
"""A text stays among the inputs this long after it last came, once the EVC is heard."""
MAX_TEXTS = 8


class Gateway:
    def __init__(self, context: Context[TiuSettings]) -> None:
        settings = context.settings
        self._context = context
        self._report = partial(report, context)
        options = settings.options if settings.in_use[1] is settings.channel else {}
        self.link: CanPort = (
            CanLink(*settings.in_use, settings.bitrate, options, self._report)
            if settings.listens_at is None
            else SlcanAdapter(f"socket://{settings.listens_at}")
        )
        self._bus = context.bus.join(topics.TIU, self._state)
        self._node = Node("EVC", self.link, settings.ids, self._take, self._report, self._bus.timeout_s)
        self._node.on_unproven = self._take_unproven
        self._bus.on_state = self._take_commands
        self._bus.on_link = lambda _: self._command()

        self._odometry = Odometry()
        self._inputs = VehicleInputs()
        self._sample: dict[str, tuple[int, dict[str, Any]]] = {}
        self._last_message = b""
        self._fresh_until_s = dict.fromkeys(("odometry", "inputs", PACKETS), 0.0)
        self._failures: dict[str, bool] = {}
        self._echo = frames.NO_ECHO
        self._trouble: str | None = None
        self._device_up = False
        self._for_silence = False
        self._commanded_s = self._message_due_s = self._conditions_due_s = 0.0
        self._informed: object = None
        self._conditions: object = None
        self._information = b""
        self._train_packets = TrainPackets()
        self._texts_until_s: dict[VehicleText, float] = {}
        context.monitor.link("device", False)

    async def supervise(self) -> None:
        while True:
            self._judge_device()
            if time.monotonic() - self._commanded_s > TICK_S * (0.9 if self._for_silence else 1.5):
                self._command()
            self._node.transport.process()
            self._forget_texts()
            await asyncio.sleep(TICK_S)

    def _state(self) -> topics.TiuState:
        up = self._device_up and not self._missing()
        return topics.TiuState(up, self._odometry, self._inputs, self._failures)

    def _missing(self) -> list[str]:
        now_s = time.monotonic()
        return [name for name, until_s in self._fresh_until_s.items() if now_s > until_s]

    def _judge_device(self) -> None:
        causes = [failure for failure, there in self._failures.items() if there]
        if missing := self._missing():
            causes.append(f"no fresh {' or '.join(missing)}")
        if (trouble := ", and ".join(causes)) == self._trouble:
            return
        was_up, self._device_up, self._trouble = self._device_up, not trouble, trouble
        self._bus.publish()
        self._context.monitor.link("device", self._device_up, detail=trouble)
        if self._device_up:
            self._context.log.info("vehicle_up", message="the vehicle is heard on the CAN bus")
        elif was_up or any(self._failures.values()):
            self._context.log.warning("vehicle_down", message=f"the vehicle is down: {trouble}")

    def _command(self) -> None:
        """A brake applied for silence is held until the odometer shows standstill."""
        commands, before = self._bus.state, self._for_silence
        self._for_silence = commands is None or (before and self._odometry.motion != 0)
        self._commanded_s = time.monotonic()
        payload = frames.write_commands(commands or VehicleCommands(), self._for_silence, self._echo)
        self._node.send("commands", payload)
        if self._for_silence and not before:
            self._context.log.warning("brake_for_silence", message="no fresh command: emergency brake")

    def _take_commands(self, commands: VehicleCommands) -> None:
        self._command()
        self._train_packets.follow(commands)
        self._inform(commands)

    def _inform(self, commands: VehicleCommands) -> None:
        now_s, settings = time.monotonic(), self._context.settings
        if self._node.transport.busy or now_s < self._message_due_s:
            return
        manoeuvre = commands.remote_shunting, commands.manoeuvre_forward
        state = (commands.mode, commands.level, commands.ntc, commands.stms, commands.national, manoeuvre)
        moved = commands.conditions != self._conditions and now_s >= self._conditions_due_s
        if state != self._informed or moved:
            self._informed, self._conditions = state, commands.conditions
            self._information = outputs.write_message(commands)
            self._conditions_due_s = now_s + CONDITIONS_EVERY_S * 0.9
        message = b"".join(self._train_packets.take(self._odometry, now_s)) + self._information
        line_s = len(message) * LINE_BITS_PER_BYTE / settings.bitrate
        # A little early, so that the jitter of the cycle does not cost a whole one.
        self._message_due_s = now_s + max(line_s / LINE_SHARE, settings.packets_every_ms / 1000 - TICK_S / 2)
        self._node.send(PACKETS, message)

    def _forget_texts(self) -> None:
        now_s = time.monotonic()
        if not self._bus.up:
            self._texts_until_s = dict.fromkeys(self._texts_until_s, now_s + TEXT_S)
        self._texts_until_s = {
            text: until_s for text, until_s in self._texts_until_s.items() if until_s > now_s
        }
        if len(self._texts_until_s) != len(self._inputs.texts):
            self._inputs = replace(self._inputs, texts=tuple(self._texts_until_s))

    def _take(self, name: str, payload: bytes, counter: int) -> None:
        now_s, timeout_s = time.monotonic(), self._bus.timeout_s
        if name in frames.ODOMETRY:
            self._sample[name] = counter, frames.FRAMES[name].layout.read(payload)
            parts = self._sample.values()
            if sum(each == counter for each, _ in parts) == len(frames.ODOMETRY):
                self._odometry = frames.read_odometry({k: v for _, part in parts for k, v in part.items()})
                self._sample.clear()
                self._echo = frames.echo_of(counter)
                self._fresh_until_s["odometry"] = now_s + timeout_s
                self._bus.publish()
            return
        if name == PACKETS:
            if not self._take_packets(payload):
                return
        else:
            self._inputs = replace(
                self._inputs, **inputs.read_frame(frames.FRAMES[name].layout.read(payload))
            )
        self._fresh_until_s[name] = now_s + max(INPUTS_TIMEOUT_S, timeout_s)

    def _take_packets(self, message: bytes) -> bool:
        """True if the message holds packet 0. One bad packet spoils it all."""
        if message == self._last_message and not self._texts_until_s:
            return True
        received = self._read(message)
        changes: inputs.Changes = {}
        for packet in received:
            changes |= inputs.read_packet(packet, self._report)
        self._inputs = replace(self._inputs, **{**changes, "texts": self._inputs.texts})
        self._take_reports(received, fresh=True)
        self._last_message = message if "cab" in changes else b""
        return "cab" in changes

    def _take_unproven(self, message: bytes) -> None:
        """What the TIU reports only once counts at any age, unless it ends a failure."""
        self._last_message = b""
        self._take_reports(self._read(message), fresh=False)

    def _read(self, message: bytes) -> list[Record]:
        """A failure counts even if a later packet spoils its message."""
        received = []
        for packet in packets.read_packets(IN, message):
            received.append(packet)
            if packet["NID_PACKET"] == inputs.FAILURE_DETECTION:
                self._latch({failure: True for failure, there in failures.verdicts(packet).items() if there})
        return received

    def _take_reports(self, received: list[Record], fresh: bool) -> None:
        for packet in received:
            number = packet["NID_PACKET"]
            if number == inputs.FAILURE_DETECTION:
                if (result := packet["TIU_EB_TESTS_ON_DEMAND_RESULT"]) < len(failures.TEST_RESULTS):
                    self._context.log.info(
                        "brake_test", message=f"the brake test: {failures.TEST_RESULTS[result]}"
                    )
                if fresh:
                    self._latch(failures.verdicts(packet))
            elif len(packet) == 1:
                self._report("packet_unknown", f"packet {number} is skipped: its number is reserved")
            elif changes := reports.read_packet(packet):
                self._texts_until_s |= dict.fromkeys(changes.get("texts", ()), time.monotonic() + TEXT_S)
                self._texts_until_s = dict(list(self._texts_until_s.items())[-MAX_TEXTS:])
                self._inputs = replace(self._inputs, **{**changes, "texts": tuple(self._texts_until_s)})

    def _latch(self, verdicts: dict[str, bool]) -> None:
        self._failures |= verdicts
        self._judge_device()


def report(context: Context[Any], event: str, cause: str) -> None:
    if event == "can_opened":
        context.log.info(event, message=f"{cause} is open")
    else:
        context.monitor.count(event)
        context.log.warning(event, message=cause)


async def run(context: Context[TiuSettings]) -> None:
    gateway = Gateway(context)
    for warning in context.settings.warnings():
        context.log.warning("configuration", message=f"tiu.{warning}")
    import can  # noqa: F401 (loaded before the process calls itself ready)

    context.ready()
    await context.until_stopped(gateway.link.run(), gateway.supervise())
