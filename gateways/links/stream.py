"""A byte stream to a device, over a serial port or TCP, that comes back by itself after a failure."""

import asyncio
import socket
import time
from collections.abc import Callable
from typing import Self, cast

from evc.errors import InputError
from evc.runtime import tasks
from evc.runtime.address import Address, join
from evc.runtime.logs import Logger

MAX_BUFFER = 2**20
"""Unsent bytes. A device that falls further behind loses its connection."""
RETRY_S = (0.05, 0.1, 0.1, 0.1, 0.2, 0.2, 0.2, 0.5)
CONNECT_S = 3.0
TAKEOVER_S = 1.0
SLICE_BYTES = 4096
"""A gateway parses so much in one turn of its loop, so that noise does not hold up its life signs."""


class Link:
    """Use as `async with Link(address, log, on_data, on_state) as link`.

    `on_data` gets bytes as they come. `on_state` gets True for each new connection and False at its end:
    reset any parser there. Neither may block.

    A listener has one client at a time, and keeps it against a new one unless it has given no sign of life
    for `patience_s`; where a device need never speak, that is infinite. Connecting is a sign of life, and so
    is any byte. With `vouched` it is not a byte but a call of `vouch`, and bytes come in slices.
    With `handover_s`, one newcomer waits that long for the place before it is refused.
    """

    def __init__(
        self,
        address: Address,
        log: Logger,
        on_data: Callable[[bytes], None],
        on_state: Callable[[bool], None] | None = None,
        patience_s: float | None = None,
        vouched: bool = False,
        handover_s: float = 0.0,
    ) -> None:
        self.vouched = vouched
        self._handover_s = handover_s
        self._next: _Connection | None = None
        self._patience_s = TAKEOVER_S if patience_s is None else patience_s
        self.address = address
        self.port = address.port
        """The port in use, where the address asks for any with port 0."""
        self.trouble = "no device has connected" if address.listens else "not connected yet"
        """Why there is no connection."""
        self._log = log
        self._on_data = on_data
        self._on_state = on_state
        self._current: _Connection | None = None
        self._server: asyncio.Server | None = None
        self._task: asyncio.Task[None] | None = None

    async def __aenter__(self) -> Self:
        """Raises InputError if a listener cannot have its port. Anything else is tried until it works."""
        if not self.address.listens:
            self._task = tasks.spawn(self._keep_connected(), str(self.address))
            return self
        try:
            self._server = await asyncio.get_running_loop().create_server(
                lambda: _Connection(self), self.address.host, self.address.port
            )
        except OSError as error:
            place = join(self.address.host, self.address.port)
            raise InputError(f"cannot listen on {place}: {self.address.remedy(error)}") from None
        self.port = self._server.sockets[0].getsockname()[1]
        self._log.info("device_awaited", message=f"listening on {join(self.address.host, self.port)}")
        return self

    async def __aexit__(self, *_: object) -> None:
        if self._server is not None:
            self._server.close()
        if self._next is not None:
            self._end_wait(self._next)
        current, self._current = self._current, None
        if current is not None:
            current.writable.set()
            current.transport.close()
        await tasks.stop(self._task)

    @property
    def connected(self) -> bool:
        return self._current is not None

    @property
    def unsent(self) -> int:
        """The bytes that the operating system has not yet taken."""
        return 0 if self._current is None else self._current.transport.get_write_buffer_size()

    @property
    def connected_for_s(self) -> float:
        return 0.0 if self._current is None else time.monotonic() - self._current.began_s

    def vouch(self) -> None:
        """What has just come was valid, so the connection is a device's."""
        if self._current is not None:
            self._current.heard_s = time.monotonic()

    def write(self, data: bytes) -> bool:
        """Send without waiting. False means that there is no connection, and that nothing was sent."""
        if self._current is None or self._current.transport.is_closing():
            return False
        if self.unsent + len(data) > MAX_BUFFER:
            self.drop("the other end does not read")
            return False
        self._current.transport.write(data)
        return True

    async def drain(self) -> bool:
        """Wait until the operating system has all that was written. False: the connection ended first."""
        current = self._current
        if current is not None:
            await current.writable.wait()
        return current is not None and current is self._current and not current.transport.is_closing()

    def drop(self, reason: str) -> None:
        """End the connection; a new one follows."""
        if (current := self._current) is not None:
            current.transport.abort()
            self._ended(current, reason)

    def _began(self, connection: "_Connection") -> None:
        if self.address.listens and not self.address.admits(host := _host_of(connection.transport)):
            self._log.warning("device_refused", message=f"{self.address} does not admit {host}")
            connection.transport.abort()
            return
        if self._current is not None:
            if time.monotonic() - self._current.heard_s < self._patience_s:
                if self._handover_s and self._next is None:
                    self._next = connection
                    connection.transport.pause_reading()
                    asyncio.get_running_loop().call_later(self._handover_s, self._end_wait, connection)
                else:
                    self._refuse(connection)
                return
            self.drop("another device has connected")
        self._current = connection
        self._log.info("device_connected", message=f"{self.address} is connected")
        if self._on_state:
            self._on_state(True)

    def _end_wait(self, connection: "_Connection") -> None:
        if connection is self._next:
            self._next = None
            self._refuse(connection)

    def _refuse(self, connection: "_Connection") -> None:
        self._log.warning("device_refused", message=f"{self.address} already has a device")
        connection.transport.abort()

    def _received(self, connection: "_Connection", data: bytes) -> None:
        if connection is self._current:
            self._on_data(data)

    def _ended(self, connection: "_Connection", reason: str) -> None:
        if connection is self._current:
            self._current, self.trouble = None, reason
            connection.writable.set()
            self._log.warning("device_disconnected", message=f"{self.address}: {reason}")
            if self._on_state:
                self._on_state(False)
            waiting, self._next = self._next, None
            if waiting is not None and not waiting.transport.is_closing():
                waiting.transport.resume_reading()
                self._began(waiting)

    async def _keep_connected(self) -> None:
        failures, logged = 0, ""
        while True:
            connection = _Connection(self)
            try:
                await self._open(connection)
            except OSError as error:
                self.trouble = self.address.remedy(error)
                if self.trouble != logged:
                    logged = self.trouble
                    self._log.warning("device_unreachable", message=f"{self.address}: {logged}; trying again")
            else:
                opened_s, logged = time.monotonic(), ""
                await connection.closed.wait()
                if time.monotonic() - opened_s > RETRY_S[-1]:
                    failures = 0
            await asyncio.sleep(RETRY_S[min(failures, len(RETRY_S) - 1)])
            failures += 1

    async def _open(self, connection: "_Connection") -> None:
        if self.address.is_serial:
            from gateways.links.serial_port import open_serial

            await open_serial(self.address, connection)
        else:
            async with asyncio.timeout(CONNECT_S):
                loop = asyncio.get_running_loop()
                await loop.create_connection(lambda: connection, self.address.host, self.address.port)


class _Connection(asyncio.Protocol):
    transport: asyncio.Transport

    def __init__(self, link: Link) -> None:
        self.began_s = self.heard_s = time.monotonic()
        self.writable = asyncio.Event()
        self.closed = asyncio.Event()
        self._link = link

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast(asyncio.Transport, transport)
        self.transport.set_write_buffer_limits(0)
        self.writable.set()
        if (sock := transport.get_extra_info("socket")) is not None:
            _tune(sock)
            # Linux may connect a socket to itself when nothing listens on a local port.
            if transport.get_extra_info("sockname") == transport.get_extra_info("peername"):
                self.transport.abort()
                return
        self._link._began(self)

    def data_received(self, data: bytes) -> None:
        if not self._link.vouched:
            self.heard_s = time.monotonic()
        elif len(data) > SLICE_BYTES:
            self.transport.pause_reading()
            self._slice(memoryview(data))
            return
        self._link._received(self, data)

    def _slice(self, rest: memoryview) -> None:
        if self.transport.is_closing():
            return
        if rest:
            asyncio.get_running_loop().call_soon(self._slice, rest[SLICE_BYTES:])
            self._link._received(self, bytes(rest[:SLICE_BYTES]))
        else:
            self.transport.resume_reading()

    def connection_lost(self, exc: Exception | None) -> None:
        self.closed.set()
        self._link._ended(self, str(getattr(exc, "strerror", None) or exc or "the other end has closed"))

    def pause_writing(self) -> None:
        self.writable.clear()

    def resume_writing(self) -> None:
        self.writable.set()


def _host_of(transport: asyncio.Transport) -> str:
    return str((transport.get_extra_info("peername") or [""])[0])


def _tune(sock: socket.socket) -> None:
    """Send at once, and notice within seconds a peer that vanished without closing."""
    sock.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
    options = {"TCP_NODELAY": 1, "TCP_KEEPIDLE": 2, "TCP_KEEPINTVL": 1, "TCP_USER_TIMEOUT": 10_000}
    for name, value in options.items():
        if hasattr(socket, name):
            sock.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)
