"""A process's access to the bus of its train."""

import asyncio
import secrets
from collections.abc import Callable
from typing import Any, Self

import msgspec

from evc.bus import keyring, topics
from evc.bus.connection import Connection
from evc.bus.endpoint import Endpoint
from evc.bus.roster import OBSERVER, roster
from evc.bus.safety_layer import MAX_BYTES, VERSION, Fault, Rejected, SafeMessage, seal, unseal
from evc.bus.topics import Channel, E, PeerE, PeerS, S, Topic
from evc.errors import InputError
from evc.runtime import tasks
from evc.runtime.config import Config
from evc.runtime.logs import Logger, silent
from evc.runtime.monitor import Monitor

RELAXED = 4
"""A link that is not vital has this many times the time-out."""
RELAXED_IDLE_S = 0.25
RELAXED_EVENTS = 32
"""What the EVC takes at a time from a peer that is not vital, unless `join` is given another limit."""

_CAUSES = {
    Fault.OVERSIZED: "an oversized message",
    Fault.FORGED: "a message that is corrupted, forged or signed with another key",
    Fault.MALFORMED: "a message that this version cannot read",
    Fault.REPEATED: "a repeated or overtaken message",
    Fault.STALE: "a message that is delayed, replayed or from a second instance of its source",
    Fault.LOST: "a gap in the sequence",
}


class Bus:
    """Use as `async with Bus(config, name, log) as bus`. It connects, and reconnects, in the background.

    `name` is the source of what this process publishes: one of the train's roster.
    Under any other name it can only observe.
    """

    def __init__(self, config: Config, name: str, log: Logger, monitor: Monitor | None = None) -> None:
        self.on_cycle: Callable[[int], None] | None = None
        """Called with the EVC's cycle number, whenever a fresh message gives it."""
        self._config = config
        self._name = name
        self._log = log
        self._monitor = monitor or Monitor()
        # From zero, or Prometheus would not see the first of a kind as an increase.
        for kind in (*Fault, "outages", "floods"):
            self._monitor.count(f"bus_{kind}", 0)
        self._keys = keyring.Keyring(config.bus.keys)
        self.roster = roster(config)
        self._user = name if name in self.roster.users else OBSERVER
        self._connection = Connection(config.bus, self._user, log, self._deliver)
        self._lanes: dict[str, Connection] = {}
        """The EVC hears each peer that is not vital on a rationed connection of its own."""
        self._receivers: dict[str, list[Callable[[bytes], None]]] = {}
        self._taps: list[Callable[[str, bytes], None]] = []
        self._joined: list[tuple[Endpoint[Any, Any, Any, Any], str, Callable[[bytes], None]]] = []
        self._tasks: list[asyncio.Task[None]] = []

    async def __aenter__(self) -> Self:
        for connection in (self._connection, *self._lanes.values()):
            self._tasks.append(tasks.spawn(connection.run(), "broker"))
        return self

    async def __aexit__(self, *_: object) -> None:
        self.leave_channels()
        self._receivers.clear()
        await tasks.stop(*self._tasks)

    @property
    def monitor(self) -> Monitor:
        return self._monitor

    @property
    def connected(self) -> bool:
        return self._connection.connected.is_set()

    @property
    def trouble(self) -> str:
        """Why the broker is not connected."""
        return f"the broker {self._config.bus.broker} is unreachable: {self._connection.trouble}"

    @property
    def forged(self) -> bool:
        """Whether any message has failed its HMAC."""
        return self._monitor.counters[f"bus_{Fault.FORGED}"] > 0

    async def wait_connected(self, timeout_s: float) -> None:
        """Raises InputError, with the cause, if the broker has not accepted us by then."""
        try:
            async with asyncio.timeout(timeout_s):
                await self._connection.connected.wait()
        except TimeoutError:
            raise InputError(self.trouble) from None

    def join(
        self,
        channel: Channel[S, E, PeerS, PeerE],
        state: Callable[[], S],
        paced: bool = False,
        max_bytes: int = MAX_BYTES,
        max_events: int | None = None,
    ) -> Endpoint[S, E, PeerS, PeerE]:
        """Take one end of a channel. `state` is asked for whenever a message leaves.

        Messages leave on `publish`, for each event and acknowledgement, and as life signs when the link is
        idle. With `paced` they leave on `publish` alone, so that they stop when their caller does.

        The limits bound the time that one message of the peer can take. A message over `max_bytes` is
        rejected unread; events beyond `max_events` stay unacknowledged, and so come again.
        """
        key = self._keys.key(channel.out.key)
        out, back = self._full(channel.out), self._full(channel.back)
        peer, wanted = channel.back.source, channel.back is not topics.BENCH.out
        timeout_s = self._config.bus.timeout_ms / 1000 * (1 if channel.vital else RELAXED)
        # A little over a period, so that a sender that publishes once a period needs no life signs.
        idle_s = self._config.service.period_ms / 1000 * 1.2 if channel.vital else RELAXED_IDLE_S
        if max_events is None and self._name == topics.EVC and not channel.vital:
            max_events = RELAXED_EVENTS

        def announce(up: bool) -> None:
            self._monitor.link(peer, up, wanted)
            if up:
                self._log.info("link_up", message=f"{peer} is heard on the bus")
            else:
                self._monitor.count("bus_outages")
                message = f"no fresh message from {peer} for {timeout_s * 1000:.0f} ms"
                self._log.warning("link_down", message=message)

        endpoint = Endpoint(
            channel,
            state,
            timeout_s,
            None if paced else min(idle_s, timeout_s / 3),
            post=lambda message: self._connection.post(out, seal(key, out, message)),
            report=lambda fault, count: self._report(channel.back.name, fault, count),
            announce=announce,
        )
        if max_events is not None:
            endpoint.end.max_unapplied = max_events
        endpoint.end.on_rival = lambda cause: self._monitor.doubt(peer, cause)

        def receive(payload: bytes) -> None:
            if len(payload) > max_bytes:
                raise Rejected(Fault.OVERSIZED)
            message = unseal(key, back, peer, payload)
            if max_events is not None and len(message.events) > max_events:
                message = msgspec.structs.replace(message, events=message.events[:max_events], more=True)
            if endpoint.receive(message) and message.cycle is not None and self.on_cycle:
                self.on_cycle(message.cycle)

        self._monitor.link(peer, False, wanted)
        self._joined.append((endpoint, back, receive))
        self._listen(back, receive, None if channel.vital else peer)
        return endpoint

    def leave_channels(self) -> None:
        """Give up every end. To the peers, whoever joins next is a new run of this process."""
        for endpoint, name, receiver in self._joined:
            endpoint.close()
            self._receivers[name].remove(receiver)
        self._joined.clear()

    def broadcaster(self, topic: Topic[S, None]) -> Callable[[S], None]:
        """A function that publishes a state to whoever observes the topic."""
        key, name, start, seq = self._keys.key(topic.key), self._full(topic), secrets.token_hex(8), 0

        def broadcast(state: S) -> None:
            nonlocal seq
            seq += 1
            body = msgspec.Raw(msgspec.json.encode(state))
            payload = seal(key, name, SafeMessage(VERSION, topic.source, start, seq, state=body))
            self._connection.post(name, payload)
            if name in self._receivers:
                self._deliver(name, payload)

        return broadcast

    def observe(self, topic: Topic[S, Any], callback: Callable[[S], None]) -> None:
        """Follow the states on any topic. They are authentic and in order, but not known to be fresh."""
        key, name = self._keys.key(topic.key), self._full(topic)
        decode = msgspec.json.Decoder(topic.state).decode
        newest: dict[str, int] = {}

        def receive(payload: bytes) -> None:
            message = unseal(key, name, topic.source, payload)
            if message.seq <= newest.get(message.start, 0):
                raise Rejected(Fault.REPEATED)
            newest[message.start] = message.seq
            if len(newest) > 1000:
                del newest[next(iter(newest))]
            try:
                state = decode(message.state)
            except msgspec.DecodeError:
                raise Rejected(Fault.MALFORMED) from None
            callback(state)

        if topic.source == self._name and topic.key == topics.STATUS_KEY:
            # A process hears its own broadcasts directly, and so also without a broker.
            self._receivers.setdefault(name, []).append(receive)
        else:
            self._listen(name, receive, "observed topics")

    def tap(self, callback: Callable[[str, bytes], None]) -> None:
        """Pass on all of this train's traffic, unchecked, with the full topic."""
        self._taps.append(callback)
        self._connection.subscribe(topics.full_name(self._config.bus.train, "#"))

    def _full(self, topic: Topic[Any, Any]) -> str:
        return topics.full_name(self._config.bus.train, topic.name)

    def _listen(self, name: str, receiver: Callable[[bytes], None], lane: str | None) -> None:
        receivers = self._receivers.setdefault(name, [])
        receivers.append(receiver)
        if lane is None or self._name != topics.EVC:
            self._connection.subscribe(name)
        elif len(receivers) == 1:
            self._lane(lane).subscribe(name)

    def _lane(self, name: str) -> Connection:
        def flooded() -> None:
            self._monitor.count("bus_floods")
            self._log.warning("bus_flood", message=f"{name}: more comes than is read; the backlog is dropped")

        if name not in self._lanes:
            # The main connection reports the broker's outages.
            self._lanes[name] = Connection(self._config.bus, self._user, silent(), self._deliver, flooded)
            if self._tasks:
                self._tasks.append(tasks.spawn(self._lanes[name].run(), f"broker, for {name}"))
        return self._lanes[name]

    def _deliver(self, name: str, payload: bytes) -> None:
        for tap in self._taps:
            tap(name, payload)
        for receiver in self._receivers.get(name, ()):
            try:
                receiver(payload)
            except Rejected as rejection:
                self._report(name.split("/", 2)[2], rejection.fault, 1)

    def _report(self, name: str, fault: Fault, count: int) -> None:
        before = self._monitor.counters.get(f"bus_{fault}", 0)
        self._monitor.count(f"bus_{fault}", count)
        # Only when the total doubles: under a flood, even a suppressed line would cost too much.
        if (before + count).bit_length() > before.bit_length():
            self._log.warning(f"bus_{fault}", message=f"{name}: {_CAUSES[fault]} ({before + count} so far)")
