"""One node of the vehicle's CAN bus: sends and receives protected frames and ISO-TP messages, by name."""

import time
from collections import Counter
from collections.abc import Callable

from msgspec.structs import asdict

from evc.language.errors import CodecError
from gateways.links.can import CanPort, Report
from gateways.links.can_transport import IsoTp
from gateways.tiu.frames import FRAMES
from gateways.tiu.protection import TRAILER_BYTES, Checker, OutOfSequence, Refused, Settling, protect
from gateways.tiu.settings import Identifiers

PACKETS = "packets"
"""The name of an ISO-TP message, beside those of `FRAMES`."""
INPUTS_TIMEOUT_S = 1.0
"""The inputs and the messages come at least every 250 ms; the other frames have the time-out of the bus."""

OnPayload = Callable[[str, bytes, int], None]
"""Takes the name, the payload and the counter of what is fresh. It may raise CodecError."""


class Node:
    """`role` is "EVC" or "VEHICLE"."""

    def __init__(
        self,
        role: str,
        port: CanPort,
        ids: Identifiers,
        take: OnPayload,
        report: Report,
        timeout_s: float = 0.25,
    ) -> None:
        self.on_unproven: Callable[[bytes], None] = lambda message: None
        """Takes an intact ISO-TP message that is not known to be fresh. It may raise CodecError."""
        self._settling = {
            name: Settling(max(timeout_s, INPUTS_TIMEOUT_S) if name in ("inputs", PACKETS) else timeout_s)
            for name in (*FRAMES, PACKETS)
        }
        self._port = port
        self._take = take
        self._report = report
        own, other = (ids.packets_out, ids.packets_in)[:: 1 if role == "EVC" else -1]
        self._ids = {**asdict(ids), PACKETS: own}
        self._counters: Counter[str] = Counter()
        self._frames = {
            self._ids[name]: (name, Checker(self._ids[name]))
            for name, frame in FRAMES.items()
            if frame.sender != role
        }
        self._messages = Checker(other)
        self.transport = IsoTp(port, own, other, self._on_message, report)
        port.on_frame = self._on_frame

    def send(self, name: str, payload: bytes) -> int:
        """Gives the counter that it has."""
        self._counters[name] += 1
        data = protect(self._ids[name], payload, self._counters[name])
        if name == PACKETS:
            self.transport.send(data)
        else:
            self._port.send(self._ids[name], data)
        return self._counters[name] & 0xFF

    def _on_frame(self, identifier: int, data: bytes) -> None:
        if identifier in self._frames:
            self._check(*self._frames[identifier], data)
        elif identifier == self._messages.identifier:
            self.transport.take(data)

    def _on_message(self, data: bytes) -> None:
        self._check(PACKETS, self._messages, data)

    def _check(self, name: str, checker: Checker, data: bytes) -> None:
        try:
            if (payload := self._fresh(name, checker, data)) is not None:
                self._take(name, payload, checker.counter or 0)
        except Refused as refusal:
            self._report("can_frame_refused", str(refusal))
        except CodecError as error:
            self._report("can_frame_refused", f"frame 0x{checker.identifier:X}: {error}")

    def _fresh(self, name: str, checker: Checker, data: bytes) -> bytes | None:
        try:
            payload = checker.payload(data)
        except OutOfSequence as refusal:
            self._report("can_frame_refused", str(refusal))
            payload = None
        if self._settling[name].settled(time.monotonic()) and payload is not None:
            return payload
        if name == PACKETS:
            self.on_unproven(data[:-TRAILER_BYTES])
        return None
