"""The mobile terminal: serves the kernel's requests with TCP connections, and reports what comes of them."""

import asyncio
from collections.abc import Callable
from functools import partial

from evc.errors import InputError
from evc.ports import radio
from evc.ports.cycle import PERIOD_S
from evc.ports.radio import ANY_RBC, Peer
from evc.runtime import tasks
from evc.runtime.address import network_remedy
from evc.runtime.logs import Logger
from evc.runtime.monitor import Monitor
from evc.world.own_rbc import ZERO_MAC_WARNING
from gateways.rtm.connection import Connection, dial
from gateways.rtm.keys import KeyRing, read_keys
from gateways.rtm.settings import RtmSettings
from gateways.rtm.wire.channel import Channel, ChannelEvent, Delivered, Opened, Released
from gateways.rtm.wire.euroradio import T_ESTAB_S, Caller, NoKey
from gateways.rtm.wire.mac import KEY_BYTES
from gateways.rtm.wire.plain import PlainChannel

RETRY_S = 1.0
"""The kernel calls again as soon as it hears of a failure (3.5.3.7 a), so no call ends sooner than this."""
MAX_BACKLOG = 32
"""Events that the EVC has not yet taken. Beyond them, nothing more is read from any socket."""
MAX_CALLS = 4


class _Call:
    def __init__(self, peer: Peer) -> None:
        self.peer = peer
        self.connection: Connection | None = None
        """Once the peer is authenticated."""
        self.task: asyncio.Task[None] | None = None


class Terminal:
    def __init__(
        self,
        settings: RtmSettings,
        nid_engine: int,
        emit: Callable[[radio.RadioEvent], object],
        backlog: Callable[[], int],
        log: Logger,
        monitor: Monitor,
    ) -> None:
        """Raises InputError if the key file is needed and cannot be read."""
        self.set_up_s = T_ESTAB_S
        self._settings = settings
        self._nid_engine = nid_engine
        self._emit = emit
        self._backlog = backlog
        self._log = log
        self._monitor = monitor
        self._keys: KeyRing | None = read_keys(settings.keys) if settings.needs_keys else None
        self._calls: dict[Peer, _Call] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._trouble = ""
        if settings.accept_zero_mac:
            log.warning("zero_mac_accepted", message=ZERO_MAC_WARNING)
            monitor.warnings.append(f"accept_zero_mac: {ZERO_MAC_WARNING}")
        self._show()

    def serve(self, request: radio.RadioRequest) -> None:
        match request:
            case radio.Register(network):
                networks = self._settings.networks
                self._emit(radio.Registration(network, not networks or network in networks, networks))
            case radio.Connect(peer):
                self._connect(peer)
            case radio.Disconnect(peer):
                self._hang_up(peer)
            case radio.Send(peer, text):
                call = self._calls.get(peer)
                if call is not None and call.connection is not None:  # Else the kernel is about to hear why.
                    call.connection.send(bytes.fromhex(text))
                    self._monitor.count("radio_messages_sent")

    def hang_up_all(self) -> None:
        for peer in tuple(self._calls):
            self._hang_up(peer)

    async def close(self) -> None:
        self.hang_up_all()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def _connect(self, peer: Peer) -> None:
        """A repeated request leaves the call as it is."""
        if (call := self._calls.get(peer)) is not None:
            if call.connection is not None:
                self._emit(radio.Connected(peer))
            return
        if len(self._calls) >= MAX_CALLS:
            self._hang_up(next(iter(self._calls)), tell="the terminal is needed for another call")
        call = self._calls[peer] = _Call(peer)
        call.task = tasks.spawn(self._run(call), f"the call to {peer}")
        self._tasks.add(call.task)
        call.task.add_done_callback(self._tasks.discard)
        self._show()

    def _hang_up(self, peer: Peer, tell: str = "") -> None:
        if (call := self._calls.pop(peer, None)) is None:
            return
        if call.connection is not None:
            call.connection.release()
            self._log.info("radio_released", message=f"the connection to {peer} is released")
        if call.task is not None and call.task is not asyncio.current_task():
            call.task.cancel()
        if tell:
            self._emit(radio.Disconnected(peer, tell))
        self._show()

    async def _run(self, call: _Call) -> None:
        loop = asyncio.get_running_loop()
        not_before_s = loop.time() + RETRY_S
        cause = await self._carry(call)
        established, call.connection = call.connection is not None, None
        trouble = f"{call.peer}: {cause}"
        if established or trouble != self._trouble:
            self._log.warning("radio_lost" if established else "radio_call_failed", message=trouble)
        self._monitor.count("radio_connections_lost" if established else "radio_calls_failed")
        self._trouble = trouble
        self._show()
        await asyncio.sleep(not_before_s - loop.time())
        self._hang_up(call.peer, tell=str(cause))

    async def _carry(self, call: _Call) -> Released:
        route = self._settings.route(call.peer)
        if route is None:
            return Released("the configuration has no address for it: see rtm.peers and rtm.link")
        peer, address, protocol = route
        if protocol == "plain" and peer == ANY_RBC:
            return Released("the plain framing cannot tell who answers: set short_number in rtm.peers")
        channel: Channel = (
            PlainChannel(peer)
            if protocol == "plain"
            else Caller(self._nid_engine, peer, self._key, accept_zero_mac=self._settings.accept_zero_mac)
        )
        loop = asyncio.get_running_loop()
        deadline_s = loop.time() + self.set_up_s
        try:
            async with asyncio.timeout_at(deadline_s):
                reader, writer = await dial(address.host, address.port)
            connection = Connection(channel, reader, writer)
        except OSError as error:
            return Released(f"{address}: {network_remedy(error)}")
        return await connection.run(partial(self._take, call, connection), deadline_s - loop.time())

    def _key(self, peer: Peer) -> bytes:
        """The file is read for each call, so that keys can be changed while the train runs."""
        if not self._settings.needs_keys:
            return bytes(KEY_BYTES)
        try:
            self._keys = read_keys(self._settings.keys)
        except InputError as error:
            self._log.warning("keys_unreadable", message=f"the keys read before stay in use: {error}")
        if self._keys is None:
            raise NoKey("there is no key file")
        return self._keys.find(peer)

    async def _take(self, call: _Call, connection: Connection, event: ChannelEvent) -> None:
        if isinstance(event, Opened):
            called, call.connection, self._trouble = call.peer, connection, ""
            if event.peer != called:
                self._hang_up(event.peer)
                call.peer = event.peer
                self._calls[call.peer] = self._calls.pop(called)
            self._emit(radio.Connected(called, None if event.peer == called else event.peer))
            self._log.info("radio_connected", message=f"connected to {event.peer}")
            self._show()
        elif isinstance(event, Delivered):
            self._emit(radio.Received(call.peer, event.message.hex()))
            self._monitor.count("radio_messages_received")
        else:
            self._emit(radio.Corrupted(call.peer, event.cause))
            self._log.warning("radio_message_discarded", message=f"{call.peer}: {event.cause}")
            self._monitor.count("radio_messages_discarded")
        while self._backlog() >= MAX_BACKLOG:  # noqa: ASYNC110
            await asyncio.sleep(PERIOD_S)

    def _show(self) -> None:
        connected = [str(call.peer) for call in self._calls.values() if call.connection is not None]
        detail = ", ".join(connected) or (self._trouble if self._calls else "no call is wanted")
        self._monitor.link("device", bool(connected), wanted=bool(self._calls), detail=detail)
