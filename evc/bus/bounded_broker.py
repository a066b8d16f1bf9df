"""amqtt's broker with the bounds that it lacks, so that no client can make it grow or hold up another.

amqtt never enforces a keep-alive, queues without limit for a client that does not read, and keeps every
session for ever. It takes connections through adapters, and ours set the limits.
"""

import asyncio
import contextlib
from typing import Any

from amqtt.adapters import ReaderAdapter, WriterAdapter
from amqtt.broker import Broker

from evc.bus.budget import Budget
from evc.runtime.logs import Logger

MAX_CLIENTS = 256
MAX_STRANGERS = 32
"""Connections that have not yet sent CONNECT. The oldest makes room for a new one."""
CONNECT_S = 5.0
MAX_PACKET_BYTES = 2**20
MAX_UNSENT_BYTES = 2**21
MAX_QUEUED = 16
"""Messages on their way through the broker. Beyond them, no client is read."""
MAX_FILTERS = 256
MAX_RETAINED = 256
MAX_RETAINED_BYTES = 2**14
MAX_UNRELEASED = 32
"""Messages of QoS 2 whose sender has not completed them."""
PACKETS_PER_WINDOW = 60
"""Above what the EVC sends at its shortest period."""

_REFUSED = 0x80


class BoundedBroker(Broker):  # type: ignore[misc]
    """It delivers at QoS 0, and keeps no session beyond its connection."""

    def __init__(self, log: Logger) -> None:
        plugins = {"amqtt.plugins.authentication.AnonymousAuthPlugin": {"allow_anonymous": True}}
        super().__init__({"listeners": {"default": {"type": "external"}}, "plugins": plugins})
        self.log = log
        self._clients: dict[_Client, None] = {}

    @property
    def queued(self) -> int:
        return int(self._broadcast_queue.qsize())

    async def serve(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        client = _Client(self, reader, writer)
        strangers = [other for other in self._clients if other.session is None and not other.dropped]
        if len(strangers) >= MAX_STRANGERS:
            strangers[0].drop()
        elif len(self._clients) >= MAX_CLIENTS:
            client.drop(f"there are already {MAX_CLIENTS} clients")
            return
        self._clients[client] = None
        try:
            await self.external_connected(client, client, "default")
        except Exception as error:  # amqtt lets through whatever a malformed CONNECT raises.
            client.drop(f"it does not speak MQTT 3.1.1: {error!r}")
        finally:
            del self._clients[client]
            client.drop()

    def drop_all(self) -> None:
        for client in self._clients:
            client.drop()

    async def add_subscription(self, subscription: tuple[str, int], session: Any) -> int:
        held = sum(owner is session for owners in self.subscriptions.values() for owner, _ in owners)
        if held >= MAX_FILTERS:
            return _REFUSED
        return int(await super().add_subscription((subscription[0], 0), session))

    async def retain_message(self, session: Any, topic: str, data: bytes, qos: int | None = None) -> None:
        room = topic in self.retained_messages or len(self.retained_messages) < MAX_RETAINED
        if not data or (room and len(data) <= MAX_RETAINED_BYTES):
            await super().retain_message(session, topic, data, qos)

    async def _handle_client_session(self, reader: "_Client", writer: Any, session: Any, *rest: Any) -> None:
        # MQTT 3.1.1, 3.1.2.10: one and a half times the keep-alive. amqtt's own timer would only interrupt.
        reader.session, reader.silence_s = session, 1.5 * session.keep_alive or None
        session.clean_session, session.keep_alive = True, 0
        try:
            await super()._handle_client_session(reader, writer, session, *rest)
        finally:
            # A later connection with the same identifier may have taken the session's place.
            if self.sessions.get(session.client_id, (None, None))[1] is rest[0]:
                await self._cleanup_session(session.client_id)
            for topic_filter in [each for each, owners in self.subscriptions.items() if not owners]:
                del self.subscriptions[topic_filter]


class _Client(ReaderAdapter, WriterAdapter):  # type: ignore[misc]
    """amqtt sees whole packets only, and never waits for a client to read."""

    def __init__(
        self, broker: BoundedBroker, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        self.session: Any = None
        self.silence_s: float | None = CONNECT_S
        self.dropped = False
        self._broker, self._reader, self._writer = broker, reader, writer
        self._packet = bytearray()
        self._budget = Budget(PACKETS_PER_WINDOW)

    def drop(self, cause: str = "") -> None:
        if cause and not self.dropped:
            name = self.session.client_id[:80] if self.session else "a client"
            self._broker.log.warning("client_dropped", message=f"{name} is dropped: {cause}")
        self.dropped = True
        self._writer.transport.abort()

    async def read(self, n: int = -1) -> bytes:
        if n and not self._packet:
            self._packet += await self._next_packet()
        data = bytes(self._packet if n < 0 else self._packet[:n])
        del self._packet[: len(data)]
        return data

    def feed_eof(self) -> None:
        self.drop()

    def write(self, data: bytes) -> None:
        if self._writer.is_closing():
            return
        if self._writer.transport.get_write_buffer_size() > MAX_UNSENT_BYTES:
            self.drop("it does not read")
        else:
            self._writer.write(data)

    async def drain(self) -> None:
        """`write` has the bound."""

    async def close(self) -> None:
        self.drop()

    def get_peer_info(self) -> tuple[str, int] | None:
        peer = self._writer.get_extra_info("peername")
        return (peer[0], peer[1]) if peer else None

    def get_ssl_info(self) -> None:
        return None

    async def _next_packet(self) -> bytes:
        """Nothing once the connection is over."""
        session = self.session
        if pause_s := self._budget.pause_s():
            await asyncio.sleep(pause_s)
        while session and self._broker.queued + session.delivered_message_queue.qsize() > MAX_QUEUED:
            if self.dropped:
                break
            await asyncio.sleep(0.001)
        if session and len(session.inflight_in) > MAX_UNRELEASED:
            self.drop("it does not complete its messages of QoS 2")
        try:
            async with asyncio.timeout(self.silence_s):
                with contextlib.suppress(OSError, EOFError):
                    return b"" if self.dropped else await self._read_packet()
        except TimeoutError:
            self.drop("it is silent beyond its keep-alive" if session else "")
        return b""

    async def _read_packet(self) -> bytes:
        head = await self._reader.readexactly(2)
        while head[-1] & 0x80 and len(head) < 5:
            head += await self._reader.readexactly(1)
        size = sum((byte & 0x7F) << 7 * place for place, byte in enumerate(head[1:]))
        if size > MAX_PACKET_BYTES:
            self.drop(f"its packet of {size} bytes is over the limit of {MAX_PACKET_BYTES}")
            return b""
        self._budget.spend(size)
        return head + await self._reader.readexactly(size)
