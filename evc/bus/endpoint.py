"""One end of a channel as a process uses it: callbacks, life signs and link supervision on the event loop."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from typing import Generic

from evc.bus.protocol import ChannelEnd
from evc.bus.safety_layer import Fault, SafeMessage
from evc.bus.topics import Channel, E, PeerE, PeerS, S
from evc.ports.health import LinkState

RETRY_S = 0.5


class Endpoint(Generic[S, E, PeerS, PeerE]):
    """Made by `Bus.join`. Set the callbacks that you need straight after it; they must not block."""

    def __init__(
        self,
        channel: Channel[S, E, PeerS, PeerE],
        state: Callable[[], S],
        timeout_s: float,
        idle_s: float | None,
        post: Callable[[SafeMessage], None],
        report: Callable[[Fault, int], None],
        announce: Callable[[bool], None],
    ) -> None:
        self.on_state: Callable[[PeerS], None] | None = None
        """Called with the state of each fresh, authentic message."""
        self.on_event: Callable[[PeerE], None] | None = None
        """Called once for each event, in order. Use this, `take` or `consume`."""
        self.on_link: Callable[[bool], None] | None = None
        """Called with False at the moment the peer has been silent for the time-out, True when it is back."""
        self.on_restart: Callable[[], None] | None = None
        """Called when a new run of the peer takes over, before its first state and event."""
        self.timeout_s = timeout_s
        self.end = ChannelEnd(channel, timeout_s, report)
        self._state = state
        self._idle_s = idle_s
        self._post = post
        self._announce = announce
        self._loop = asyncio.get_running_loop()
        self._up = False
        self._sent_s = float("-inf")
        self._arrived = asyncio.Event()
        self._expiry: asyncio.TimerHandle | None = None
        self._soon: asyncio.Handle | None = None
        self._beat = None if idle_s is None else self._loop.call_later(0, self._keep_alive, idle_s)

    @property
    def link(self) -> LinkState:
        return self.end.link(time.monotonic())

    @property
    def up(self) -> bool:
        return self.link is LinkState.UP

    @property
    def state(self) -> PeerS | None:
        """The peer's state, or None unless it is fresh."""
        return self.end.state if self.up else None

    def publish(self, cycle: int | None = None) -> None:
        """Send the state now, with all waiting events and acknowledgements."""
        self._sent_s = time.monotonic()
        self._post(self.end.compose(self._sent_s, self._state(), cycle))

    def send(self, event: E) -> int:
        """Send an event, and again until the peer has applied it. A restart of the peer drops it.

        The result is its number, which `end.acknowledged` will reach.
        """
        number = self.end.queue(event)
        self._publish_soon()
        return number

    def take(self) -> list[PeerE]:
        """The events that have arrived, which are thereby acknowledged."""
        events = []
        while self.end.unapplied:
            events.append(self.end.next_event())
            self.end.applied()
        if events:
            self._publish_soon()
        return events

    async def consume(self, handler: Callable[[PeerE], Awaitable[bool | None]]) -> None:
        """For ever, hand each event to `handler` and then acknowledge it. After False it is tried again."""
        while True:
            while not self.end.unapplied:
                self._arrived.clear()
                await self._arrived.wait()
            if await handler(self.end.next_event()) is False:
                await asyncio.sleep(RETRY_S)
            else:
                self.end.applied()
                self._publish_soon()

    def receive(self, message: SafeMessage) -> bool:
        """For the bus: take in an authentic message, and say whether it was fresh."""
        now_s, restarts = time.monotonic(), self.end.restarts
        self._check_link(now_s)
        if not self.end.accept(now_s, message):
            return False
        if self._expiry is None:
            self._watch()
        if self.end.restarts != restarts and self.on_restart:
            self.on_restart()
        self._check_link(now_s)
        if self.on_state:
            self.on_state(self.end.state)  # type: ignore[arg-type]
        if self.on_event:
            for event in self.take():
                self.on_event(event)
        elif self.end.unapplied:
            self._arrived.set()
        if self.end.owes_answer:
            self._publish_soon()
        return True

    def close(self) -> None:
        self._idle_s = None
        for handle in (self._beat, self._expiry, self._soon):
            if handle is not None:
                handle.cancel()

    def _watch(self) -> None:
        now_s = time.monotonic()
        # The loop's timers may fire up to a millisecond early.
        remaining_s = self.end.fresh_until_s - now_s
        self._expiry = self._loop.call_later(remaining_s + 0.001, self._watch) if remaining_s > 0 else None
        self._check_link(now_s)

    def _check_link(self, now_s: float) -> None:
        up = self.end.link(now_s) is LinkState.UP
        if up != self._up:
            self._up = up
            if self.on_link:
                self.on_link(up)
            self._announce(up)

    def _keep_alive(self, idle_s: float) -> None:
        remaining_s = self._sent_s + idle_s - time.monotonic()
        due = remaining_s < 0.002
        self._beat = self._loop.call_later(idle_s if due else remaining_s, self._keep_alive, idle_s)
        if due:
            self.publish()

    def _publish_soon(self) -> None:
        if self._idle_s is not None and self._soon is None:
            self._soon = self._loop.call_soon(self._publish_now)

    def _publish_now(self) -> None:
        self._soon = None
        self.publish()
