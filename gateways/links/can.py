"""A CAN endpoint on any python-can interface, which opens again whatever happens to the adapter."""

import asyncio
import contextlib
import errno
import fcntl
import logging
import os
import socket
import time
from collections import Counter, deque
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Protocol

from gateways.links.can_errors import describe

if TYPE_CHECKING:
    import can

MAX_STANDARD_ID = 0x7FF
RETRY_S = 0.25
SEND_S = 0.02
RECEIVE_S = 0.002
POLL_S = 0.1
MAX_FAILED_SENDS = 40
"""In a row; then the adapter is opened anew."""
MAX_EMPTY_READS = 4
"""In a row; then what slcan has gathered without finding a line end is dropped."""
BURST_FRAMES = 4
"""Of a long message at a time. Linux queues 10 frames, and the cyclic ones need their room."""
FRAME_BITS = 150
STREAM_S = 0.5
"""A long message whose next frame cannot be sent for this long is dropped."""
HOLD_S = 0.05
"""How long a cyclic frame waits for room behind a long message."""
_BUS_OFF = 0x40
"""CAN_ERR_BUSOFF in the identifier of a SocketCAN error frame."""
_ERROR_CODES = ("errno", "error_code")

OnFrame = Callable[[int, bytes], None]
Report = Callable[[str, str], None]
"""Takes the name of an event, and its cause."""


class CanPort(Protocol):
    """An identifier above 0x7FF is an extended one."""

    on_frame: OnFrame

    def send(self, identifier: int, data: bytes) -> None:
        """Never raises and never waits for long: a frame that cannot go is dropped."""

    def stream(self, identifier: int, data: bytes) -> None:
        """A frame of a long message. These keep their order, and wait for room."""

    @property
    def streaming(self) -> bool:
        """Whether such frames still wait."""

    async def run(self) -> None:
        """Until cancelled."""


class CanLink:
    def __init__(
        self, interface: str, channel: str, bitrate: int, options: Mapping[str, Any], report: Report
    ) -> None:
        self.on_frame: OnFrame = lambda identifier, data: None
        self.faults: Counter[str] = Counter()
        self._arguments = {"interface": interface, "channel": channel, "bitrate": bitrate, **options}
        if interface == "slcan":
            self._arguments.setdefault("sleep_after_open", 0)
            # python-can would filter in software, and the receivers ignore foreign frames anyway.
            self._arguments.pop("can_filters", None)
        self._slcan = interface == "slcan"
        self._burst_s = 2 * BURST_FRAMES * FRAME_BITS / bitrate
        self._stream: deque[tuple[int, bytes]] = deque()
        self._held: dict[int, tuple[float, bytes]] = {}
        self._moved_s = float("-inf")
        """When a long message began, or last had a frame sent."""
        self._pump: asyncio.TimerHandle | None = None
        self._lost_for: str | None = None
        """Why the adapter was last lost, unless a frame has come since."""
        self._quiet = False
        """It is lost again and again for that one cause, which is not worth more lines."""
        self._report = report
        self._bus: can.BusABC | None = None
        self._lost = asyncio.Event()
        self._failed_sends = self._empty_reads = 0

    @property
    def open(self) -> bool:
        return self._bus is not None

    @property
    def streaming(self) -> bool:
        return bool(self._stream)

    def send(self, identifier: int, data: bytes) -> None:
        if self._bus is None:
            return
        self._held.pop(identifier, None)
        if (cause := self._transmit(identifier, data, SEND_S)) is None:
            return
        if time.monotonic() - self._moved_s < HOLD_S:
            self._held[identifier] = time.monotonic() + HOLD_S, data
            self._pump_later()
        else:
            self._send_failed(cause)

    def stream(self, identifier: int, data: bytes) -> None:
        if self._bus is not None:
            if not self._stream:
                self._moved_s = time.monotonic()
            self._stream.append((identifier, data))
            if self._pump is None:
                self._pump = asyncio.get_running_loop().call_later(0, self._send_waiting)

    def _send_waiting(self) -> None:
        now_s, self._pump = time.monotonic(), None
        # slcan would write half a frame rather than wait.
        wait_s = SEND_S if self._slcan else 0.001
        for identifier, (until_s, data) in tuple(self._held.items()):
            if now_s > until_s:
                self._send_failed("the send queue stays full")
            elif self._transmit(identifier, data, wait_s) is not None:
                continue
            self._held.pop(identifier, None)
        for _ in range(0 if self._held else min(BURST_FRAMES, len(self._stream))):
            if (cause := self._transmit(*self._stream[0], wait_s)) is not None:
                if now_s - self._moved_s > STREAM_S:
                    self._stream.clear()
                    self._send_failed(cause)
                break
            self._stream.popleft()
            self._moved_s = now_s
        if self._stream or self._held:
            self._pump_later()

    def _pump_later(self) -> None:
        if self._pump is None:
            self._pump = asyncio.get_running_loop().call_later(self._burst_s, self._send_waiting)

    def _transmit(self, identifier: int, data: bytes, wait_s: float) -> str | None:
        """Why the frame has not gone."""
        import can

        if self._bus is None:
            return "the adapter is closed"
        extended = identifier > MAX_STANDARD_ID
        try:
            self._bus.send(can.Message(arbitration_id=identifier, data=data, is_extended_id=extended), wait_s)
        except Exception as error:  # Each driver raises errors of its own.
            return self._explained(error)
        self._failed_sends = 0
        return None

    def _send_failed(self, cause: str) -> None:
        self._fault("can_send_error", cause)
        self._failed_sends += 1
        if self._failed_sends >= MAX_FAILED_SENDS:
            self._lose("no frame can be sent")

    def _explained(self, error: BaseException) -> str:
        codes = {getattr(each, key, None) for each in (error, error.__cause__) for key in _ERROR_CODES}
        if self._arguments["interface"] == "socketcan" and codes & {errno.ENETDOWN, errno.ENODEV}:
            remedy = bring_up(str(self._arguments["channel"]), self._arguments["bitrate"])
            return f"the CAN interface is {'down' if errno.ENETDOWN in codes else 'absent'}; run: {remedy}"
        if errno.ENOBUFS in codes:
            return "the send queue is full: no other node acknowledges, or the bus is overloaded"
        return _cause(error)

    async def run(self) -> None:
        import can

        # Faults are reported here, once and with their cause.
        logging.getLogger("can").setLevel(logging.ERROR)
        last_cause, channel = None, str(self._arguments["channel"])
        while True:
            with contextlib.ExitStack() as stack:
                try:
                    if self._slcan and channel.startswith("/"):
                        stack.callback(os.close, await asyncio.to_thread(_claim, channel.split("@")[0]))
                    bus = await asyncio.to_thread(can.Bus, ignore_config=True, **self._arguments)
                except Exception as error:
                    if last_cause != (cause := self._explained(error)):
                        self._fault("can_unavailable", f"{channel}: {cause}")
                    last_cause = cause
                else:
                    last_cause = None
                    await self._serve(bus)
            await asyncio.sleep(RETRY_S)

    async def _serve(self, bus: "can.BusABC") -> None:
        loop = asyncio.get_running_loop()
        self._bus, self._failed_sends = bus, 0
        self._lost.clear()
        if not self._quiet:
            self._report("can_opened", str(self._arguments["channel"]))
        descriptor = _descriptor(bus)
        try:
            if descriptor is None:
                await asyncio.to_thread(self._poll, bus, loop)
            else:
                _send_at_once(descriptor)
                loop.add_reader(descriptor, self._read, bus)
                await self._lost.wait()
        finally:
            self._bus = None
            self._stream.clear()
            self._held.clear()
            if descriptor is not None:
                loop.remove_reader(descriptor)
            await asyncio.to_thread(_close, bus)

    def _read(self, bus: "can.BusABC") -> None:
        import can

        try:
            message = bus.recv(RECEIVE_S)
        except (can.CanError, OSError) as error:
            if not isinstance(error.__cause__, UnicodeDecodeError):
                self._lose(self._explained(error))
                return
            self._garbage(bus)
        except (ValueError, IndexError):
            self._garbage(bus)
        else:
            self._empty_reads = self._empty_reads + 1 if message is None else 0
            if message is not None:
                self._take(message)
            elif self._slcan and self._empty_reads > MAX_EMPTY_READS:
                self._garbage(bus)

    def _garbage(self, bus: "can.BusABC") -> None:
        self._fault("can_garbage", "the adapter sent something that is no frame")
        self._empty_reads = 0
        # slcan keeps bytes that it could not decode, and would fail on them for ever. Its own
        # flush() would also discard the good frames that wait in the port, so it is the last resort.
        gathered = getattr(bus, "_buffer", None)
        if isinstance(gathered, bytearray):
            gathered.clear()
        else:
            with contextlib.suppress(Exception):
                bus.flush()  # type: ignore[attr-defined]

    def _poll(self, bus: "can.BusABC", loop: asyncio.AbstractEventLoop) -> None:
        """For a driver that offers no descriptor; runs in a thread."""
        while self._bus is bus:
            try:
                message = bus.recv(POLL_S)
            except Exception as error:
                loop.call_soon_threadsafe(self._lose, self._explained(error))
                return
            if message is not None:
                loop.call_soon_threadsafe(self._take, message)

    def _take(self, message: "can.Message") -> None:
        if not message.is_error_frame:
            if self._quiet:
                self._report("can_opened", str(self._arguments["channel"]))
            self._quiet, self._lost_for = False, None
            if not message.is_remote_frame:
                self.on_frame(message.arbitration_id, bytes(message.data))
        elif message.arbitration_id & _BUS_OFF:
            self._fault("can_bus_off", "the controller is bus-off; on SocketCAN, `restart-ms` restarts it")
            self._lose("bus-off")
        else:
            self._fault("can_error_frame", describe(message.arbitration_id, bytes(message.data)))

    def _lose(self, cause: str) -> None:
        if self._bus is not None:
            self._bus = None
            self._lost.set()
            self._quiet, self._lost_for = cause == self._lost_for, cause
            self._fault("can_lost", cause)

    def _fault(self, event: str, cause: str) -> None:
        self.faults[event] += 1
        if not self._quiet or event == "can_unavailable":
            self._report(event, cause)


def bring_up(channel: str, bitrate: object) -> str:
    return f"sudo ip link set {channel} up type can bitrate {bitrate} restart-ms 100"


def _claim(device: str) -> int:
    """python-can opens a serial port without the lock that keeps a second program from sharing its bytes."""
    descriptor = os.open(device, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        os.close(descriptor)
        raise OSError("another program has the port open; stop it") from None
    return descriptor


def _descriptor(bus: "can.BusABC") -> int | None:
    with contextlib.suppress(Exception):
        descriptor = bus.fileno()
        return descriptor if descriptor >= 0 else None
    return None


def _send_at_once(descriptor: int) -> None:
    """If the adapter is reached over TCP, no frame may wait for the next."""
    with contextlib.suppress(OSError):
        line = socket.socket(fileno=descriptor)
        try:
            line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        finally:
            line.detach()


def _close(bus: "can.BusABC") -> None:
    try:
        bus.shutdown()
    except Exception:
        # slcan writes to the adapter before it closes the port, so an unplugged one stays open.
        with contextlib.suppress(Exception):
            bus.serialPortOrig.close()  # type: ignore[attr-defined]


def _cause(error: BaseException) -> str:
    inner = error.__cause__
    return f"{error}: {inner}" if inner and str(inner) not in str(error) else str(error) or repr(error)
