"""The connection to the broker: TLS, login, reconnection, and publishing without delay."""

import asyncio
import contextlib
import logging
import secrets
import select
import socket
import ssl
import time
from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

import aiomqtt

from evc.bus import keyring
from evc.bus.budget import Budget
from evc.errors import InputError
from evc.runtime.logs import Logger
from evc.runtime.sections import BusSettings

T = TypeVar("T")

KEEPALIVE_S = 4
RETRY_S = (0.05, 0.1, 0.1, 0.1, 0.2, 0.2, 0.2, 0.2, 0.5)
MAX_BACKLOG = 64
"""Messages that wait for a broker that does not read. Later ones are dropped, as they would be stale."""
MESSAGES_PER_WINDOW = 100
FLOOD_S = 1.0
FLOOD_MESSAGES = 32
"""A rationed connection that stays behind this long, over so many messages, drops its backlog."""

_SILENT = logging.getLogger("evc.mqtt")
_SILENT.disabled = True


class _Client(aiomqtt.Client):
    """aiomqtt with a direct path each way.

    Its own `publish` writes in a later turn of the loop, and it spends a task on each message. A brake
    command must not queue behind other work, so this class alone reaches the paho client underneath.
    """

    deliver: Callable[[str, bytes], None]
    budget: Budget | None = None
    flooded = False
    _posting = _paused = False
    _behind = 0
    _caught_up_s = 0.0
    _backlog = 0

    def post(self, topic: str, payload: bytes) -> None:
        paho = self._client
        if paho.want_write():
            self._backlog += 1
            if self._backlog <= MAX_BACKLOG:
                paho.publish(topic, payload)
            return
        self._backlog = 0
        self._posting = True
        try:
            paho.publish(topic, payload)
            paho.loop_write()
        finally:
            self._posting = False
        if paho.want_write() and (sock := paho.socket()) is not None:
            self._on_socket_register_write(paho, None, sock)

    async def lost(self) -> None:
        await asyncio.wait([self._disconnected])
        self._disconnected.exception()

    def abort(self) -> None:
        """Close without a handshake, for which a frozen broker would keep us waiting."""
        with contextlib.suppress(OSError):
            self._client.disconnect()
            self._client.loop_write()
            if isinstance(sock := self._client.socket(), socket.socket):
                sock.shutdown(socket.SHUT_RDWR)
        self._disconnected.add_done_callback(lambda done: done.cancelled() or done.exception())

    def _on_message(self, client: Any, userdata: Any, message: Any) -> None:
        # Nothing of ours is retained. paho holds a lock here that publishing needs too.
        with contextlib.suppress(UnicodeDecodeError):
            if not message.retain:
                self._loop.call_soon(self.deliver, message.topic, message.payload)
        if self.budget is not None and not self._disconnected.done():
            self._ration(self.budget, client.socket(), len(message.payload))

    def _ration(self, budget: Budget, sock: socket.socket, size: int) -> None:
        budget.spend(size)
        unread = select.poll()
        unread.register(sock, select.POLLIN)
        self._behind = self._behind + 1 if unread.poll(0) else 0
        if self._behind <= 1:
            self._caught_up_s = time.monotonic()
        elif self._behind > FLOOD_MESSAGES and time.monotonic() - self._caught_up_s > FLOOD_S:
            self.flooded = True
            self._disconnected.set_result(None)
        if not self._paused and (pause_s := budget.pause_s()):
            self._paused = True
            self._loop.remove_reader(sock.fileno())
            self._loop.call_later(pause_s, self._resume)

    def _resume(self) -> None:
        self._paused = False
        if (sock := self._client.socket()) is not None:
            self._loop.add_reader(sock.fileno(), self._read)

    def _read(self) -> None:
        try:
            self._client.loop_read()
            while isinstance(sock := self._client.socket(), ssl.SSLSocket) and sock.pending():
                self._client.loop_read()
        except Exception as error:
            if not self._disconnected.done():
                self._disconnected.set_exception(error)

    async def _wait_for(self, fut: Awaitable[T], timeout: float | None) -> T:
        # aiomqtt uses `asyncio.wait_for`, which in Python 3.11 loses a cancellation that meets the result.
        try:
            async with asyncio.timeout(KEEPALIVE_S):
                return await fut
        except TimeoutError:
            raise aiomqtt.MqttError("Operation timed out") from None

    def _on_socket_close(self, client: Any, userdata: Any, sock: Any) -> None:
        # A process that ends while it connects has its socket closed after its loop.
        if not self._loop.is_closed():
            super()._on_socket_close(client, userdata, sock)

    def _on_socket_unregister_write(self, client: Any, userdata: Any, sock: Any) -> None:
        if not self._loop.is_closed():
            super()._on_socket_unregister_write(client, userdata, sock)

    def _on_socket_register_write(self, client: Any, userdata: Any, sock: Any) -> None:
        def register() -> None:
            if sock.fileno() >= 0 and client.want_write():
                self._loop.add_writer(sock.fileno(), client.loop_write)

        if not self._posting:
            self._loop.call_soon_threadsafe(register)


class Connection:
    """With `on_flood` it is rationed: it reads at a bounded rate, however much comes."""

    def __init__(
        self,
        settings: BusSettings,
        user: str,
        log: Logger,
        deliver: Callable[[str, bytes], None],
        on_flood: Callable[[], None] | None = None,
    ) -> None:
        self._on_flood = on_flood
        self.connected = asyncio.Event()
        self.trouble = "no answer yet"
        """Why there is no connection."""
        self._settings = settings
        self._user = user
        self._log = log
        self._deliver = deliver
        self._tls = _tls_context(settings) if settings.broker.tls else None
        self._password = keyring.Keyring(settings.keys).password(user) if settings.broker.tls else None
        self._filters: list[str] = []
        self._filters_changed = asyncio.Event()
        self._client: _Client | None = None

    def subscribe(self, topic_filter: str) -> None:
        if topic_filter not in self._filters:
            self._filters.append(topic_filter)
            self._filters_changed.set()

    def post(self, topic: str, payload: bytes) -> None:
        """Publish at QoS 0. Without a connection the message is lost, as any may be."""
        if self._client is not None:
            self._client.post(topic, payload)

    async def run(self) -> None:
        """Stay connected until cancelled."""
        failures, logged = 0, ""
        while True:
            client = self._new_client()
            try:
                await client.__aenter__()
                failures, logged = 0, ""
                await self._serve(client)
                self.trouble = "the connection was lost"
            except aiomqtt.MqttError as error:
                self.trouble = _explained(str(error))
            finally:
                self._client = None
                self.connected.clear()
                client.abort()
            if client.flooded and self._on_flood is not None:
                self._on_flood()
            if self.trouble != logged:
                logged = self.trouble
                message = f"the broker {self._settings.broker} is unreachable: {self.trouble}; trying again"
                self._log.warning("broker_unreachable", message=message)
            await asyncio.sleep(RETRY_S[min(failures, len(RETRY_S) - 1)])
            failures += 1

    def _new_client(self) -> _Client:
        name = keyring.login(self._settings.train, self._user)
        client = _Client(
            self._settings.broker.host,
            self._settings.broker.port,
            username=None if self._password is None else name,
            password=self._password,
            # Not predictable, since a broker throws out the client whose identifier another one takes.
            identifier=f"{name}.{secrets.token_hex(6)}",
            logger=_SILENT,
            timeout=KEEPALIVE_S,
            keepalive=KEEPALIVE_S,
            tls_context=self._tls,
            socket_options=[(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)],
        )
        client.deliver = self._deliver
        client.budget = None if self._on_flood is None else Budget(MESSAGES_PER_WINDOW)
        return client

    async def _serve(self, client: _Client) -> None:
        tasks = [asyncio.create_task(client.lost()), asyncio.create_task(self._keep_subscribed(client))]
        try:
            done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
            for task in done:
                task.result()
        finally:
            for task in tasks:
                task.cancel()

    async def _keep_subscribed(self, client: _Client) -> None:
        subscribed = 0
        while True:
            self._filters_changed.clear()
            if new := self._filters[subscribed:]:
                subscribed += len(new)
                await client.subscribe([(topic_filter, 0) for topic_filter in new])
            if self._client is None:
                self._client = client
                self.connected.set()
                self._log.info("broker_connected", message=f"connected to {self._settings.broker}")
            await self._filters_changed.wait()


def _tls_context(settings: BusSettings) -> ssl.SSLContext:
    authority = None if settings.keys is None else keyring.authority_path(settings.keys)
    try:
        return ssl.create_default_context(cafile=authority)
    except OSError as error:
        cause = "is not a certificate" if isinstance(error, ssl.SSLError) else error.strerror
        raise InputError(f"{authority}: {cause}; `evc keys` makes it") from None


def _explained(error: str) -> str:
    folded = error.lower()
    for sign, text in (
        ("refused", "nothing listens there; start the broker, or correct bus.broker"),
        ("not authorized", "it refuses our login; give it the passwords from `evc keys`, and use mqtts://"),
        ("bad user name", "it refuses our login; give it the passwords from `evc keys`"),
        ("mismatch", "its certificate is for another host; run `evc keys` with --host"),
        ("certificate", "its certificate is not from the authority in bus.keys, or a clock is wrong"),
        ("timed out", "it does not answer; check the network, and mqtt:// against mqtts://"),
    ):
        if sign in folded:
            return text
    return error
