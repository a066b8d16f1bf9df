"""ISO-TP (ISO 15765-2) over a CAN port, driven by the frames that arrive and by the caller's period."""

import asyncio
from collections import deque
from collections.abc import Callable

import isotp

from gateways.links.can import MAX_STANDARD_ID, CanPort, Report

MAX_MESSAGE_BYTES = 1024
_PARAMETERS = {
    "blocksize": 0,
    "stmin": 0,
    "tx_padding": 0xCC,
    "max_frame_size": MAX_MESSAGE_BYTES,
    "rx_flowcontrol_timeout": 200,
    "rx_consecutive_frame_timeout": 500,
}


class IsoTp:
    def __init__(
        self,
        port: CanPort,
        send_id: int,
        receive_id: int,
        on_message: Callable[[bytes], None],
        report: Report,
    ) -> None:
        self._extended = max(send_id, receive_id) > MAX_STANDARD_ID
        self._port = port
        self._timer: asyncio.TimerHandle | None = None
        self._receive_id = receive_id
        self._on_message = on_message
        self._arrived: deque[isotp.CanMessage] = deque()
        modes = isotp.AddressingMode
        self._layer = isotp.TransportLayerLogic(
            lambda timeout: self._arrived.popleft() if self._arrived else None,
            lambda frame: port.stream(frame.arbitration_id, bytes(frame.data)),
            isotp.Address(
                modes.Normal_29bits if self._extended else modes.Normal_11bits, send_id, receive_id
            ),
            lambda error: report("isotp_error", str(error)),
            _PARAMETERS,
        )
        self._layer.logger.disabled = True

    @property
    def busy(self) -> bool:
        return bool(self._layer.transmitting()) or self._port.streaming

    def send(self, message: bytes) -> None:
        self._layer.send(message)
        self.process()

    def take(self, data: bytes) -> None:
        """A frame with the identifier that is received."""
        self._arrived.append(isotp.CanMessage(self._receive_id, len(data), data, self._extended))
        self.process()

    def process(self) -> None:
        """Call it in every period too: it runs the time-outs."""
        self._layer.process()
        while self._layer.available():
            self._on_message(bytes(self._layer.recv() or b""))
        if self._timer is None and (delay_s := self._layer.next_cf_delay()) is not None:
            self._timer = asyncio.get_running_loop().call_later(max(delay_s, 0.001), self._separated)

    def _separated(self) -> None:
        """The separation time that the other side has asked for is over."""
        self._timer = None
        self.process()
