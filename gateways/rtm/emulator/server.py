"""The sockets and the Euroradio responder around the RBCs and radio infill units of `evc.world`."""

import asyncio
import time
from collections.abc import Callable
from functools import partial

from evc.errors import InputError
from evc.language.errors import CodecError
from evc.ports.radio import ANY_RBC, Disconnected, Peer, Received
from evc.runtime.address import join, network_remedy
from evc.runtime.logs import Logger
from evc.world.rbc import Trackside
from gateways.rtm.connection import Connection, limit_segments
from gateways.rtm.wire.channel import Channel, ChannelEvent, Delivered, Opened
from gateways.rtm.wire.euroradio import T_ESTAB_S, KeyFinder, Responder
from gateways.rtm.wire.plain import PlainChannel

MAX_CALLS = 32
"""TCP connections at a time, those still to be authenticated included."""

Written = Callable[[Peer, bytes, float], None]
"""Is given the sender, a radio message, and `time.monotonic()` just before it went to the socket."""


class RbcServer:
    """Serves one train. With Euroradio, one address answers for every RBC and RIU identity."""

    def __init__(self, trackside: Trackside, log: Logger | None = None) -> None:
        self.on_written: Written | None = None
        self.errors: list[str] = []
        """The first messages of the train that broke their layout."""
        self._trackside = trackside
        self._log = log
        self._servers: list[asyncio.Server] = []
        self._calls: dict[Connection, asyncio.Task[None] | None] = {}
        self._open: dict[Peer, Connection] = {}

    async def listen(self, host: str, port: int, keys: KeyFinder) -> int:
        """Take Euroradio calls, and give the port, which is a free one if 0 was asked for."""
        return await self._listen(host, port, partial(Responder, self._answer, keys))

    async def listen_plain(self, host: str, port: int, peer: Peer = ANY_RBC) -> int:
        """Take calls in the plain framing, which names nobody: all of them reach `peer`."""
        return await self._listen(host, port, partial(PlainChannel, self._trackside.responder(peer)))

    def poll(self, now_s: float, antenna_m: float) -> None:
        """Send what the trackside has to say now. Call it in every period."""
        for event in self._trackside.poll(now_s, antenna_m):
            if isinstance(event, Disconnected):
                self.cut(event.peer)
            elif isinstance(event, Received) and (connection := self._open.get(event.peer)):
                message, written_s = bytes.fromhex(event.hex), time.monotonic()
                connection.send(message)
                if self.on_written is not None:
                    self.on_written(event.peer, message, written_s)

    def cut(self, peer: Peer) -> bool:
        """Break the TCP connection of one RBC or RIU with no farewell. Says whether it had one."""
        connection = self._open.pop(peer, None)
        if connection is not None:
            self._trackside.disconnect(peer)
            connection.cut()
        return connection is not None

    async def close(self) -> None:
        for server in self._servers:
            server.close()
        for connection in self._calls:
            connection.release()
        await asyncio.gather(*filter(None, self._calls.values()), return_exceptions=True)

    async def _listen(self, host: str, port: int, channel: Callable[[], Channel]) -> int:
        try:
            server = await asyncio.start_server(partial(self._serve, channel), host, port)
        except OSError as error:
            raise InputError(
                f"the RBC cannot listen on {join(host, port)}: {network_remedy(error)}"
            ) from None
        self._servers.append(server)
        for listener in server.sockets:
            limit_segments(listener)
        return int(server.sockets[0].getsockname()[1])

    def _answer(self, called: Peer) -> Peer | None:
        return None if self._trackside.state == "unreachable" else self._trackside.responder(called)

    async def _serve(
        self, channel: Callable[[], Channel], reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        if len(self._calls) >= MAX_CALLS:
            stranger = next((call for call in self._calls if call.peer is None), None)
            if stranger is None:
                writer.transport.abort()
                return
            stranger.cut("it had not authenticated itself when its place was needed")
            del self._calls[stranger]
        connection = Connection(channel(), reader, writer)
        self._calls[connection] = asyncio.current_task()
        try:
            cause = await connection.run(partial(self._take, connection), T_ESTAB_S)
        finally:
            self._calls.pop(connection, None)
        peer = connection.peer
        if peer is not None and self._open.get(peer) is connection:
            del self._open[peer]
            self._trackside.disconnect(peer)
        self._note("connection_ended", f"{peer or 'a call'}: {cause}", cause.orderly)

    def _note(self, event: str, message: str, orderly: bool = False) -> None:
        if self._log is not None:
            (self._log.info if orderly else self._log.warning)(event, message=message)

    async def _take(self, connection: Connection, event: ChannelEvent) -> None:
        if isinstance(event, Opened):
            self.cut(event.peer)
            if self._trackside.connect(event.peer):
                self._open[event.peer] = connection
                self._note("connected", f"the train has called {event.peer}", orderly=True)
            else:
                connection.cut("the RBC is unreachable")
        elif not isinstance(event, Delivered):
            self._note("discarded", f"{connection.peer}: {event.cause}")
        elif connection.peer is not None:
            try:
                self._trackside.receive(connection.peer, event.message)
            except CodecError as error:
                cause = f"{connection.peer} cannot read the train's message {event.message.hex()}: {error}"
                self._note("unreadable", cause)
                if len(self.errors) < MAX_CALLS:
                    self.errors.append(cause)
