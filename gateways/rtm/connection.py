"""A channel on a TCP socket, for either end."""

import asyncio
import contextlib
import socket
from collections.abc import Awaitable, Callable
from typing import Any

from evc.ports.cycle import PERIOD_S
from evc.ports.radio import Peer
from gateways.rtm.wire.channel import Channel, ChannelEvent, Opened, Released

EVENTS_PER_PERIOD = 4
"""A peer that sends faster is read more slowly, so that its backlog stays in its own buffers."""
MAX_UNSENT_BYTES = 64 * 1024
READ_BYTES = 4096

_TCP_OPTIONS = (
    ("TCP_NODELAY", 1),
    ("TCP_KEEPIDLE", 10),
    ("TCP_KEEPINTVL", 2),
    ("TCP_KEEPCNT", 2),
    ("TCP_USER_TIMEOUT", 11_000),
)
"""The recommended values of SUBSET-037-1 Table 6, with which a dead link shows within 16 s."""
MAX_SEGMENT_BYTES = 1416
"""Of the same table."""


async def dial(host: str, port: int) -> tuple[asyncio.StreamReader, asyncio.StreamWriter]:
    """Raises OSError. The segment size is set before connecting, since the SYN announces it."""
    loop, failure = asyncio.get_running_loop(), OSError("the host has no address")
    for family, kind, protocol, _, place in await loop.getaddrinfo(host, port, type=socket.SOCK_STREAM):
        try:
            with contextlib.ExitStack() as stack:
                link = stack.enter_context(socket.socket(family, kind, protocol))
                link.setblocking(False)
                limit_segments(link)
                await loop.sock_connect(link, place)
                stack.pop_all()
            return await asyncio.open_connection(sock=link)
        except OSError as error:
            failure = error
    raise failure


def limit_segments(link: Any) -> None:
    link.setsockopt(socket.IPPROTO_TCP, socket.TCP_MAXSEG, MAX_SEGMENT_BYTES)


class Connection:
    def __init__(self, channel: Channel, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self.peer: Peer | None = None
        """The RBC or RIU, once the connection is set up."""
        self._channel = channel
        self._reader = reader
        self._writer = writer
        self._cause: Released | None = None
        self._events, self._period_end_s = 0, 0.0
        link = writer.get_extra_info("socket")
        link.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        for name, value in _TCP_OPTIONS:
            if hasattr(socket, name):
                link.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)

    async def run(self, handle: Callable[[ChannelEvent], Awaitable[None]], set_up_s: float) -> Released:
        """Pass on the channel's events until the connection is over, and say why it is."""
        loop = asyncio.get_running_loop()
        late = loop.call_later(set_up_s, self._time_out, set_up_s)
        data = b""
        try:
            while self._cause is None:
                for event in self._channel.feed(data):
                    self._flush()
                    if isinstance(event, Opened):
                        self.peer = event.peer
                        late.cancel()
                    await handle(event)
                    await self._pace(loop)
                    if self._cause is not None:
                        return self._cause
                self._flush()
                if not (data := await self._reader.read(READ_BYTES)):
                    raise self._channel.end_of_stream()
        except Released as cause:
            self._close(cause)
        except OSError as error:
            self._close(Released(f"the connection broke: {error.strerror or error}"))
        finally:
            late.cancel()
            self.release()
        return self._close(Released("released by this end", orderly=True))

    def send(self, message: bytes) -> None:
        if self._cause is None:
            self._channel.send(message)
            self._flush()

    def release(self) -> None:
        """Take leave of the peer, and close."""
        if self._cause is None:
            self._channel.release()
            self._close(Released("released by this end", orderly=True))

    def cut(self, cause: str = "cut by this end") -> None:
        """Close with no farewell."""
        self._cause = self._cause or Released(cause)
        self._writer.transport.abort()

    def _time_out(self, set_up_s: float) -> None:
        if self._cause is None:
            self._channel.time_out()
            self._close(Released(f"the peer was not authenticated within {set_up_s:.0f} s"))

    async def _pace(self, loop: asyncio.AbstractEventLoop) -> None:
        if loop.time() >= self._period_end_s:
            self._events, self._period_end_s = 0, loop.time() + PERIOD_S
        self._events += 1
        if self._events >= EVENTS_PER_PERIOD:
            await asyncio.sleep(self._period_end_s - loop.time())
            self._period_end_s = 0.0

    def _flush(self) -> None:
        output = self._channel.take_output()
        if output and not self._writer.is_closing():
            self._writer.write(output)
            if self._writer.transport.get_write_buffer_size() > MAX_UNSENT_BYTES:
                self.cut(f"the peer has left more than {MAX_UNSENT_BYTES} bytes unread")

    def _close(self, cause: Released) -> Released:
        self._cause = self._cause or cause
        self._flush()
        if not self._writer.is_closing() and self._writer.transport.get_write_buffer_size():
            self._writer.transport.abort()
        self._writer.close()
        return self._cause
